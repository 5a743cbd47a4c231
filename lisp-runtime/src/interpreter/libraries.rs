//! `define-library` and `import`, and the files that source code asks for.

use super::Interpreter;
use super::modules::defines_module;
use super::program::Program;
use crate::error::{Error, ErrorKind, Result};
use crate::expand::{Binding, Budget, Core, Environment, Expander, Fallback, Host, Meaning};
use crate::heap::Account;
use crate::library::index::{self, STANDARD_LIBRARIES};
use crate::native_stack::with_room;
use crate::read::read_file;
use crate::syntax::{Form, Name, Syntax};
use rapidhash::RapidHashMap;
use std::cell::RefCell;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

/// The library that exports every public built-in.
const EVERYTHING: &str = "inline-lisp";
/// `include-library-declarations` nested deeper than this is taken to be a cycle.
const MAX_DECLARATION_DEPTH: usize = 64;

/// Copying this much of names or of syntax counts as one step.
const BYTES_PER_STEP: usize = 32;

type LibraryName = Vec<String>;
pub(crate) type Exports = Vec<(Name, Binding)>;

#[derive(Clone)]
enum Library {
    /// Its body runs when it is first imported.
    Defined(Syntax),
    Loading,
    Loaded(Rc<Exports>),
}

pub(crate) struct Libraries {
    known: RefCell<RapidHashMap<LibraryName, Library>>,
    /// Macros refer to their top level weakly, so these are kept here.
    environments: RefCell<Vec<Rc<Environment>>>,
    /// The memory of the source of each library that has been defined.
    accounts: RefCell<RapidHashMap<LibraryName, Account>>,
    paths: Vec<PathBuf>,
}

impl Libraries {
    pub fn new(paths: Vec<PathBuf>) -> Libraries {
        Libraries {
            known: RefCell::default(),
            environments: RefCell::default(),
            accounts: RefCell::default(),
            paths,
        }
    }

    pub fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    /// The top level of a strict program, which has only the means to get libraries.
    pub fn program_environment(&self) -> Rc<Environment> {
        let environment = Environment::new(Fallback::None);
        for core in [Core::Import, Core::DefineLibrary] {
            environment.bind(Name::new(core.name()), Binding::Own(Meaning::Core(core)));
        }
        environment
    }
}

pub(crate) fn library_name(syntax: &Syntax) -> Result<LibraryName> {
    let part = |part: &Syntax| match part.form() {
        Form::Symbol(name) => Some(name.text().to_string()),
        Form::Number(number) => number.to_u128().map(|number| number.to_string()),
        _ => None,
    };
    let parts = syntax
        .as_list()
        .filter(|parts| !parts.is_empty())
        .and_then(|parts| parts.iter().map(part).collect());
    parts.ok_or_else(|| syntax.error("expected a library name, such as (scheme base)"))
}

fn standard_exports(name: &[String]) -> Option<Vec<&'static str>> {
    if name == [EVERYTHING] {
        let public = index::entries().filter(|entry| !entry.is_private()).map(|entry| entry.name);
        return Some(public.chain(Core::ALL.iter().map(|core| core.name())).collect());
    }
    STANDARD_LIBRARIES
        .iter()
        .find(|library| library.0 == name)
        .map(|library| library.1.split_whitespace().collect())
}

/// The keyword of a declaration or an import set, and its operands.
fn keyword_form(form: &Syntax) -> Option<(&str, &[Syntax])> {
    let (keyword, operands) = form.as_list()?.split_first()?;
    Some((keyword.as_name()?.text(), operands))
}

fn plain_name(syntax: &Syntax) -> Result<Name> {
    syntax
        .as_name()
        .map(|name| name.original().clone())
        .ok_or_else(|| syntax.error("expected a name"))
}

/// Whether `forms` begin with an `import`, and so see only what they import.
pub(crate) fn is_strict_program(forms: &[Syntax]) -> bool {
    let mut keywords = forms.iter().map(|form| keyword_form(form).map(|(keyword, _)| keyword));
    keywords.find(|keyword| *keyword != Some("define-library")) == Some(Some("import"))
}

impl Loader for Interpreter {
    fn libraries(&self) -> &Libraries {
        &self.libraries
    }

    fn may_read_files(&self) -> bool {
        !self.cx.is_sandboxed
    }

    fn share_externs(&self, module: &Environment, body: &[Syntax]) -> Result<()> {
        self.link_externs(module, body)
    }

    fn take_body(&self, environment: &Rc<Environment>, body: Vec<Syntax>) -> Result<()> {
        self.run_all(Program::new(self, environment, body)?).map(drop)
    }
}

/// Finds libraries and included files, for the interpreter and for the checker alike.
pub(crate) trait Loader: Host + Sized {
    fn libraries(&self) -> &Libraries;
    fn may_read_files(&self) -> bool;
    /// Gives a module the top-level names that its `body` declares.
    fn share_externs(&self, module: &Environment, body: &[Syntax]) -> Result<()>;
    /// Runs or checks the body of a library.
    fn take_body(&self, environment: &Rc<Environment>, body: Vec<Syntax>) -> Result<()>;

    /// The exports to go on with when the library that `request` names is nowhere to be found.
    fn missing_library(&self, _request: &Syntax, error: Error) -> Result<Exports> {
        Err(error)
    }

    /// Lets the checker go on without an import set that fails.
    fn skip_import(&self, error: Error) -> Result<()> {
        Err(error)
    }

    fn read_source(&self, path: &Path, fold_case: bool) -> Result<Vec<Syntax>> {
        if !self.may_read_files() {
            return Err(Error::new(
                ErrorKind::Io,
                format!("cannot read {}: files are not available in the sandbox", path.display()),
            ));
        }
        read_file(path, fold_case)
    }

    /// Looks beside the including file, then in the library paths and the working directory.
    fn included_forms(&self, path: &Syntax, fold_case: bool) -> Result<Vec<Syntax>> {
        let Form::String(name) = path.form() else {
            return Err(path.error("expected a file name, as a string"));
        };
        let beside = path
            .position()
            .source
            .path()
            .and_then(Path::parent)
            .unwrap_or(Path::new(""))
            .join(&**name);
        let elsewhere = self
            .libraries()
            .paths
            .iter()
            .map(|folder| folder.join(&**name))
            .chain([PathBuf::from(&**name)]);
        let found = [beside.clone()]
            .into_iter()
            .chain(elsewhere)
            .find(|file| !self.may_read_files() || file.is_file());
        self.read_source(&found.unwrap_or(beside), fold_case)
            .map_err(|error| error.at(path.position()))
    }

    /// Looks in the library paths, then beside the importing file. The paths are the host's own
    /// choice, so they work in a sandbox too, and a name cannot lead out of them.
    fn library_file(&self, name: &[String], request: &Syntax) -> Option<PathBuf> {
        let is_plain = |part: &String| {
            matches!(Path::new(part).components().collect::<Vec<_>>()[..], [Component::Normal(_)])
        };
        let relative = name.iter().all(is_plain).then(|| name.join("/") + ".sld")?;
        let beside =
            request.position().source.path().and_then(Path::parent).unwrap_or(Path::new(""));
        let folders = self
            .libraries()
            .paths
            .iter()
            .map(PathBuf::as_path)
            .chain([beside].into_iter().filter(|_| self.may_read_files()));
        folders.map(|folder| folder.join(&relative)).find(|file| file.is_file())
    }

    fn library_exists(&self, request: &Syntax) -> Result<bool> {
        let name = library_name(request)?;
        Ok(self.libraries().known.borrow().contains_key(&name)
            || standard_exports(&name).is_some()
            || self.library_file(&name, request).is_some())
    }

    fn define_library(&self, form: &Syntax) -> Result<()> {
        let Some([_, name, ..]) = form.as_list() else {
            return Err(Core::DefineLibrary.malformed(form));
        };
        if defines_module(form)
            && self.libraries().known.borrow().contains_key(&library_name(name)?)
        {
            return Ok(());
        }
        let replaced = self
            .libraries()
            .known
            .borrow_mut()
            .insert(library_name(name)?, Library::Defined(form.clone()));
        drop(replaced);
        let bytes = form.bytes();
        self.libraries()
            .accounts
            .borrow_mut()
            .insert(library_name(name)?, self.cx().heap.account(bytes));
        self.cx().charge(bytes / BYTES_PER_STEP)?;
        Ok(())
    }

    fn import(&self, environment: &Environment, sets: &[Syntax]) -> Result<()> {
        for set in sets {
            let exports = self
                .import_set(set)
                .or_else(|error| self.skip_import(error).map(|()| Vec::new()))?;
            self.cx().charge(1 + exports.len())?;
            for (name, binding) in exports {
                let is_in_place = matches!((&binding, environment.binding(&name)),
                    (Binding::Standard(wanted), Some(Binding::Own(Meaning::Variable(global)))) if global.as_standard() == Some(wanted));
                if !is_in_place {
                    environment.bind(name, binding);
                }
            }
            environment.settle(&self.cx().heap);
            self.check_size(environment.kept_bytes())?;
        }
        Ok(())
    }

    /// Stops the evaluation if names or forms that take this much could never fit.
    fn check_size(&self, bytes: usize) -> Result<()> {
        if bytes > self.cx().heap.limit().min(crate::syntax::MAX_BYTES) {
            // The names that have been imported stay.
            if self.cx().heap.is_overfull(0) {
                self.cx().heap.tolerate_excess();
            }
            return Err(self.cx().meter.stop(ErrorKind::OutOfMemory));
        }
        Ok(())
    }

    fn import_set(&self, set: &Syntax) -> Result<Exports> {
        let (modifier, inner, operands) = match keyword_form(set) {
            Some((
                modifier @ ("only" | "except" | "prefix" | "rename"),
                [inner, operands @ ..],
            )) if inner.as_list().is_some() => (modifier, inner, operands),
            _ => return self.exports(set),
        };
        let mut names = with_room(|| self.import_set(inner))??;
        self.cx().charge(names.len() * (1 + operands.len() / 16))?;
        let index_of = |syntax: &Syntax| {
            let name = plain_name(syntax)?;
            names.iter().position(|export| export.0 == name).ok_or_else(|| {
                syntax.error(format!("`{name}` is not among the names of this import set"))
            })
        };
        match (modifier, operands) {
            ("only", _) => {
                return operands.iter().map(|name| Ok(names[index_of(name)?].clone())).collect();
            }
            ("except", _) => {
                let dropped = operands
                    .iter()
                    .map(|name| Ok(names[index_of(name)?].0.clone()))
                    .collect::<Result<Vec<_>>>()?;
                names.retain(|export| !dropped.contains(&export.0));
            }
            ("prefix", [prefix]) => {
                let prefix = plain_name(prefix)?;
                let lengths = names.iter().map(|export| export.0.bytes() + prefix.text().len());
                let bytes = lengths.sum();
                self.check_size(bytes)?;
                self.cx().charge(bytes / BYTES_PER_STEP)?;
                names
                    .iter_mut()
                    .for_each(|export| export.0 = Name::new(&format!("{prefix}{}", export.0)));
            }
            ("rename", _) => {
                let renames = operands.iter().map(|pair| match pair.as_list() {
                    Some([from, to]) => Ok((index_of(from)?, plain_name(to)?)),
                    _ => Err(pair.error("expected (old-name new-name)")),
                });
                renames
                    .collect::<Result<Vec<_>>>()?
                    .into_iter()
                    .for_each(|(index, to)| names[index].0 = to);
            }
            _ => return Err(set.error("expected (prefix import-set name)")),
        }
        Ok(names)
    }

    fn exports(&self, request: &Syntax) -> Result<Exports> {
        let name = library_name(request)?;
        let known = || self.libraries().known.borrow().get(&name).cloned();
        let shown = || format!("({})", name.join(" "));
        if known().is_none() {
            if let Some(exports) = standard_exports(&name) {
                return Ok(exports
                    .into_iter()
                    .map(|export| (Name::new(export), Binding::Standard(export)))
                    .collect());
            }
            let Some(file) = self.library_file(&name, request) else {
                let help = format!("put it in {}.sld under a library path", name.join("/"));
                let error = request.error(format!("cannot find the library {}", shown()));
                return self.missing_library(request, error.with_help(help));
            };
            for form in read_file(&file, false)? {
                match keyword_form(&form) {
                    Some(("define-library", _)) => self.define_library(&form)?,
                    _ => {
                        return Err(
                            form.error("a library file may hold only `define-library` forms")
                        );
                    }
                }
            }
        }
        match known() {
            Some(Library::Loaded(exports)) => Ok(exports.to_vec()),
            Some(Library::Loading) => {
                Err(request.error(format!("the library {} imports itself", shown())))
            }
            Some(Library::Defined(form)) => {
                let set = |state| self.libraries().known.borrow_mut().insert(name.clone(), state);
                set(Library::Loading);
                let loaded =
                    with_room(|| self.instantiate(&form)).unwrap_or_else(|deep| Err(deep.into()));
                set(loaded.as_ref().map_or(Library::Defined(form), |exports| {
                    Library::Loaded(Rc::new(exports.clone()))
                }));
                loaded
            }
            None => {
                Err(request.error(format!("the file for {} does not define that library", shown())))
            }
        }
    }

    fn instantiate(&self, form: &Syntax) -> Result<Exports> {
        let environment = Environment::new(Fallback::None);
        let (mut exports, mut body) = (Vec::new(), Vec::new());
        self.declare(
            &environment,
            &form.as_list().unwrap_or_default()[2..],
            0,
            &mut exports,
            &mut body,
        )?;
        if defines_module(form) {
            self.share_externs(&environment, &body)?;
        }
        self.take_body(&environment, body)?;
        let exports = exports.iter().map(|export| {
            self.export(&environment, export).or_else(|error| {
                let outside = export.children().last().unwrap_or(export);
                self.observer().ok_or_else(|| error.clone())?.failed_export(error, export);
                Ok((plain_name(outside)?, Binding::Imported(Meaning::unknown())))
            })
        });
        let exports = exports.collect::<Result<_>>()?;
        environment.settle(&self.cx().heap);
        self.libraries().environments.borrow_mut().push(environment);
        Ok(exports)
    }

    fn declare(
        &self,
        environment: &Rc<Environment>,
        declarations: &[Syntax],
        depth: usize,
        exports: &mut Vec<Syntax>,
        body: &mut Vec<Syntax>,
    ) -> Result<()> {
        for declaration in declarations {
            self.cx().charge(declaration.as_list().map_or(0, <[_]>::len))?;
            self.check_size(size_of_val(&exports[..]) + size_of_val(&body[..]))?;
            let included = |paths: &[Syntax], fold_case| {
                paths
                    .iter()
                    .map(|path| self.included_forms(path, fold_case))
                    .collect::<Result<Vec<_>>>()
                    .map(|files| files.concat())
            };
            match keyword_form(declaration) {
                _ if depth > MAX_DECLARATION_DEPTH => {
                    return Err(declaration.error("library declarations are nested too deeply"));
                }
                Some(("export", names)) => exports.extend_from_slice(names),
                Some(("import", sets)) => self.import(environment, sets)?,
                Some(("begin", forms)) => body.extend_from_slice(forms),
                Some((keyword @ ("include" | "include-ci"), paths)) => {
                    body.extend(included(paths, keyword == "include-ci")?)
                }
                Some(("include-library-declarations", paths)) => {
                    self.declare(environment, &included(paths, false)?, depth + 1, exports, body)?
                }
                Some(("cond-expand", clauses)) => {
                    let chosen =
                        Expander::new(self, environment, &Budget::new(), 0).cond_expand(clauses)?;
                    self.declare(environment, chosen, depth + 1, exports, body)?;
                }
                _ => {
                    let error = declaration
                        .error("expected `export`, `import`, `begin`, `include` or `cond-expand`");
                    return Err(error.with_help("a library's definitions go inside (begin ...)"));
                }
            }
        }
        Ok(())
    }

    fn export(&self, environment: &Environment, specification: &Syntax) -> Result<(Name, Binding)> {
        let (inside, outside) = match keyword_form(specification) {
            Some(("rename", [inside, outside])) => (inside, outside),
            _ => (specification, specification),
        };
        let name = inside
            .as_name()
            .filter(|name| environment.binding(name).is_some())
            .cloned()
            .map_or_else(|| plain_name(inside), Ok)?;
        let binding = match environment.binding(&name) {
            Some(Binding::Own(Meaning::Variable(global))) => match global.as_standard() {
                Some(standard) => Some(Binding::Standard(standard)),
                None => global.is_known().then_some(Binding::Imported(Meaning::Variable(global))),
            },
            Some(Binding::Own(meaning)) => Some(Binding::Imported(meaning)),
            other => other,
        };
        let binding = binding.ok_or_else(|| {
            inside.error(format!("`{name}` is exported, but the library does not define it"))
        })?;
        Ok((plain_name(outside)?, binding))
    }
}
