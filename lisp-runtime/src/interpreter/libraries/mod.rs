//! The libraries that one interpreter knows, each loaded when it is first imported.

mod declarations;
mod files;
mod imports;
mod names;

pub use names::{is_strict_program, library_name};

use super::modules::defines_module;
use crate::error::{Blame, Error, ErrorDetails, ErrorKind, Result};
use crate::expand::{Binding, Core, Driver, Environment, Fallback, Meaning};
use crate::heap::{Account, Graph, Holder, Vertex};
use crate::library::index::{self, STANDARD_LIBRARIES};
use crate::read::read_file;
use crate::rust_stack::with_room;
use crate::slices::try_map;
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
enum LibraryState {
    /// Its body runs when it is first imported.
    Defined(Syntax),
    Loading,
    Loaded(Rc<Exports>),
}

struct Library {
    state: LibraryState,
    /// Counts its source toward the memory limit.
    _account: Account,
}

pub struct Libraries {
    known: RefCell<RapidHashMap<LibraryName, Library>>,
    /// Macros and the names that they insert refer to their top level weakly, so it is kept here
    /// until a collection finds that none of them is left.
    environments: RefCell<Vec<Rc<Environment>>>,
    paths: Vec<PathBuf>,
}

impl Libraries {
    pub fn new(paths: Vec<PathBuf>) -> Libraries {
        Libraries { known: RefCell::default(), environments: RefCell::default(), paths }
    }

    pub fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    /// The top level of a strict program, which has only the means to get libraries.
    pub fn program_environment(&self) -> Rc<Environment> {
        let environment = Environment::new(Fallback::None);
        for &core in &[Core::Import, Core::DefineLibrary] {
            environment.bind(Name::new(core.name()), Binding::Own(Meaning::Core(core)));
        }
        environment
    }
}

impl Holder for Libraries {
    fn describe(&self, graph: &mut Graph, _: Vertex) {
        for environment in &*self.environments.borrow() {
            graph.hold(Vertex::DEAD, environment);
        }
    }

    fn prune(&self, graph: &Graph) {
        self.environments.borrow_mut().retain(|environment| !graph.is_dead(&**environment));
    }
}

/// Finds libraries and included files, for the interpreter and for the checker alike.
pub trait Loader: Driver {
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

    // The rest go through `dyn Loader`, so that their code is built only once.

    fn read_source(&self, path: &Path, fold_case: bool) -> Result<Vec<Syntax>>
    where
        Self: Sized,
    {
        files::read_source(self, path, fold_case)
    }

    fn included_forms(&self, path: &Syntax, fold_case: bool) -> Result<Vec<Syntax>>
    where
        Self: Sized,
    {
        files::included_forms(self, path, fold_case)
    }

    fn import(&self, environment: &Environment, sets: &[Syntax]) -> Result<()>
    where
        Self: Sized,
    {
        imports::import(self, environment, sets)
    }

    /// What the library that `request` names exports. Finds it, and runs its body, if need be.
    fn exports(&self, request: &Syntax) -> Result<Exports>
    where
        Self: Sized,
    {
        exports(self, request)
    }

    fn library_exists(&self, request: &Syntax) -> Result<bool>
    where
        Self: Sized,
    {
        library_exists(self, request)
    }

    fn define_library(&self, form: &Syntax) -> Result<()>
    where
        Self: Sized,
    {
        define_library(self, form)
    }
}

fn library_exists(loader: &dyn Loader, request: &Syntax) -> Result<bool> {
    let name = library_name(request)?;
    Ok(loader.libraries().known.borrow().contains_key(&name)
        || standard_exports(&name).is_some()
        || library_file(loader, &name, request).is_some())
}

fn define_library(loader: &dyn Loader, form: &Syntax) -> Result<()> {
    let Some([_, name, ..]) = form.as_list() else {
        return Err(Core::DefineLibrary.malformed(form));
    };
    let (libraries, name) = (loader.libraries(), library_name(name)?);
    if defines_module(form) && libraries.known.borrow().contains_key(&name) {
        return Ok(());
    }
    let (state, bytes) = (LibraryState::Defined(form.clone()), form.bytes());
    let library = Library { state, _account: loader.cx().heap.account(bytes) };
    // Dropped only once the table is free again.
    let replaced = libraries.known.borrow_mut().insert(name, library);
    drop(replaced);
    loader.cx().charge(bytes / BYTES_PER_STEP)
}

fn standard_exports(name: &[String]) -> Option<Vec<&'static str>> {
    let mut names = Vec::new();
    if name == [EVERYTHING] {
        for entry in index::entries() {
            if !entry.is_private() {
                names.push(entry.name);
            }
        }
        for core in Core::ALL {
            names.push(core.name());
        }
    } else {
        let library = STANDARD_LIBRARIES.iter().find(|library| library.0 == name)?;
        for export in library.1.split_whitespace() {
            names.push(export);
        }
    }
    Some(names)
}

fn exports(loader: &dyn Loader, request: &Syntax) -> Result<Exports> {
    let name = library_name(request)?;
    let known = || loader.libraries().known.borrow().get(&name).map(|it| it.state.clone());
    let shown = || format!("({})", name.join(" "));
    if known().is_none() {
        if let Some(names) = standard_exports(&name) {
            return try_map(&names, |&name| Ok((Name::new(name), Binding::Standard(name))));
        }
        let Some(file) = library_file(loader, &name, request) else {
            let help = format!("put it in {}.sld under a library path", name.join("/"));
            let error = request.error(format!("cannot find the library {}", shown()));
            return loader.missing_library(request, error.with_help(help));
        };
        for form in &read_file(&file, false)? {
            match keyword_form(form) {
                Some(("define-library", _)) => define_library(loader, form)?,
                _ => {
                    return Err(form.error("a library file may hold only `define-library` forms"));
                }
            }
        }
    }
    match known() {
        Some(LibraryState::Loaded(exports)) => Ok(exports.to_vec()),
        Some(LibraryState::Loading) => {
            Err(request.error(format!("the library {} imports itself", shown())))
        }
        Some(LibraryState::Defined(form)) => {
            // Gives the old state, to be dropped once the table is free again.
            let set = |state| {
                let mut known = loader.libraries().known.borrow_mut();
                known.get_mut(&name).map(|library| std::mem::replace(&mut library.state, state))
            };
            set(LibraryState::Loading);
            let loaded =
                with_room(|| instantiate(loader, &form)).unwrap_or_else(|deep| Err(deep.into()));
            set(loaded.as_ref().map_or(LibraryState::Defined(form), |exports| {
                LibraryState::Loaded(Rc::new(exports.clone()))
            }));
            loaded
        }
        None => {
            Err(request.error(format!("the file for {} does not define that library", shown())))
        }
    }
}

/// Stops the evaluation if names or forms that take this much could never fit.
fn check_size(loader: &dyn Loader, bytes: usize) -> Result<()> {
    if bytes > loader.cx().heap.limit().min(crate::syntax::MAX_BYTES) {
        // The names that have been imported stay.
        if loader.cx().heap.is_overfull(0) {
            loader.cx().heap.tolerate_excess();
        }
        return Err(loader.cx().meter.stop(ErrorKind::OutOfMemory));
    }
    Ok(())
}
