//! The libraries that one interpreter knows, each loaded when it is first imported.

mod declarations;
mod files;
mod imports;
mod names;

pub use names::{is_strict_program, library_name};

use super::modules::defines_module;
use crate::error::{Blame, Error, ErrorDetails, ErrorKind, Result};
use crate::expand::{Binding, Core, Environment, Fallback, Host, Meaning};
use crate::heap::{Account, Graph, Holder, Vertex};
use crate::library::index::{self, STANDARD_LIBRARIES};
use crate::native_stack::with_room;
use crate::read::read_file;
use crate::syntax::{Name, Syntax};
use declarations::instantiate;
use files::library_file;
use names::{LibraryName, keyword_form};
use rapidhash::RapidHashMap;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The library that exports every public built-in.
const EVERYTHING: &str = "inline-lisp";
/// Copying this much of names or of syntax counts as one step.
const BYTES_PER_STEP: usize = 32;

pub type Exports = Vec<(Name, Binding)>;

#[derive(Clone)]
enum Library {
    /// Its body runs when it is first imported.
    Defined(Syntax),
    Loading,
    Loaded(Rc<Exports>),
}

pub struct Libraries {
    known: RefCell<RapidHashMap<LibraryName, Library>>,
    /// Macros and the names that they insert refer to their top level weakly, so it is kept here
    /// until a collection finds that none of them is left.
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

impl Holder for Libraries {
    fn describe(&self, graph: &mut Graph, _: Vertex) {
        self.environments.borrow().iter().for_each(|it| graph.hold(Vertex::DEAD, it));
    }

    fn prune(&self, graph: &Graph) {
        self.environments.borrow_mut().retain(|environment| !graph.is_dead(&**environment));
    }
}

/// Finds libraries and included files, for the interpreter and for the checker alike.
pub trait Loader: Host + Sized {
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
        files::read_source(self, path, fold_case)
    }

    fn included_forms(&self, path: &Syntax, fold_case: bool) -> Result<Vec<Syntax>> {
        files::included_forms(self, path, fold_case)
    }

    fn import(&self, environment: &Environment, sets: &[Syntax]) -> Result<()> {
        imports::import(self, environment, sets)
    }

    fn exports(&self, request: &Syntax) -> Result<Exports> {
        exports(self, request)
    }

    fn library_exists(&self, request: &Syntax) -> Result<bool> {
        let name = library_name(request)?;
        Ok(self.libraries().known.borrow().contains_key(&name)
            || standard_exports(&name).is_some()
            || library_file(self, &name, request).is_some())
    }

    fn define_library(&self, form: &Syntax) -> Result<()> {
        let Some([_, name, ..]) = form.as_list() else {
            return Err(Core::DefineLibrary.malformed(form));
        };
        let (libraries, name) = (self.libraries(), library_name(name)?);
        if defines_module(form) && libraries.known.borrow().contains_key(&name) {
            return Ok(());
        }
        // Dropped only once the table is free again.
        let replaced =
            libraries.known.borrow_mut().insert(name.clone(), Library::Defined(form.clone()));
        drop(replaced);
        let bytes = form.bytes();
        libraries.accounts.borrow_mut().insert(name, self.cx().heap.account(bytes));
        self.cx().charge(bytes / BYTES_PER_STEP)
    }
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

fn exports(loader: &impl Loader, request: &Syntax) -> Result<Exports> {
    let name = library_name(request)?;
    let known = || loader.libraries().known.borrow().get(&name).cloned();
    let shown = || format!("({})", name.join(" "));
    if known().is_none() {
        if let Some(exports) = standard_exports(&name) {
            return Ok(exports
                .into_iter()
                .map(|export| (Name::new(export), Binding::Standard(export)))
                .collect());
        }
        let Some(file) = library_file(loader, &name, request) else {
            let help = format!("put it in {}.sld under a library path", name.join("/"));
            let error = request.error(format!("cannot find the library {}", shown()));
            return loader.missing_library(request, error.with_help(help));
        };
        for form in read_file(&file, false)? {
            match keyword_form(&form) {
                Some(("define-library", _)) => loader.define_library(&form)?,
                _ => {
                    return Err(form.error("a library file may hold only `define-library` forms"));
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
            let set = |state| loader.libraries().known.borrow_mut().insert(name.clone(), state);
            set(Library::Loading);
            let loaded =
                with_room(|| instantiate(loader, &form)).unwrap_or_else(|deep| Err(deep.into()));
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

/// Stops the evaluation if names or forms that take this much could never fit.
fn check_size(loader: &impl Loader, bytes: usize) -> Result<()> {
    if bytes > loader.cx().heap.limit().min(crate::syntax::MAX_BYTES) {
        // The names that have been imported stay.
        if loader.cx().heap.is_overfull(0) {
            loader.cx().heap.tolerate_excess();
        }
        return Err(loader.cx().meter.stop(ErrorKind::OutOfMemory));
    }
    Ok(())
}
