//! Finds the global behind the name of a function.
//!
//! This and the translator call each other: a function of the library is translated when it is
//! first needed, and that may be in the middle of translating another.

use super::{Translator, services};
use crate::cl::globals::{ClGlobals, new_global, undefined_function};
use crate::cl::library::{self, LibraryEntry, LoadedLibrary};
use crate::cl::primitives::overrides;
use lisp_runtime::compile::Author;
use lisp_runtime::error::Result;
use lisp_runtime::expand::{Driver, Meaning};
use lisp_runtime::heap::Root;
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::ir::Global;
use lisp_runtime::syntax::Name;
use lisp_runtime::value::Word;
use lisp_runtime::vm::{Linker, host_function};
use std::rc::Rc;

impl ClGlobals {
    /// The home of a global function. It starts out as the library's, if that has one.
    pub fn function(&self, lisp: &Interpreter, name: &Name) -> Result<Rc<Global>> {
        if let Some((global, _)) = self.functions.borrow().get(name) {
            return Ok(Rc::clone(global));
        }
        let built_in = match library::find_public(name) {
            Some(entry) if !entry.is_macro() => Some(self.library.value(lisp, entry)?.value()),
            _ => None,
        };
        let (heap, text) = (&lisp.cx.heap, name.text().to_owned());
        let value = built_in.unwrap_or_else(|| {
            let fail =
                Box::new(move |_: &lisp_runtime::vm::Arguments| Err(undefined_function(&text)));
            host_function(heap, None, (0, usize::MAX), fail)
        });
        let global = new_global(heap, name, value);
        let placeholder = built_in.is_none().then(|| heap.root(value));
        self.functions.borrow_mut().insert(name.clone(), (Rc::clone(&global), placeholder));
        Ok(global)
    }

    pub fn function_value(&self, lisp: &Interpreter, name: &Name) -> Result<Option<Word>> {
        let value = self.function(lisp, name)?.value();
        let is_placeholder = |(_, placeholder): &(_, Option<Root>)| {
            placeholder.as_ref().is_some_and(|placeholder| placeholder.get() == value)
        };
        Ok((!self.functions.borrow().get(name).is_some_and(is_placeholder)).then_some(value))
    }

    /// Notes that a definition of the function `name` is about to run.
    pub fn define_function(&self, lisp: &Interpreter, name: &Name) -> Result<Rc<Global>> {
        self.forget_function(name);
        self.function(lisp, name)
    }
}

impl LoadedLibrary {
    /// The global to call a function through. Until the first call, it holds a stub.
    pub fn callee(&self, lisp: &Interpreter, entry: &'static LibraryEntry) -> Result<Rc<Global>> {
        if let Some((global, _)) = self.values.borrow().get(entry.name.as_str()) {
            return Ok(Rc::clone(global));
        }
        let stub = lisp.cx.meter.unmetered(|| {
            let load = self.core(lisp, "cl-load")?;
            let make = lisp.standard_value("%cl-stub")?;
            lisp.invoke(make, [load.value(), lisp.cx.heap.symbol(&entry.name).word()].into_iter())
        })?;
        let global = new_global(&lisp.cx.heap, &Name::new(&entry.name), stub);
        self.values.borrow_mut().insert(&entry.name, (Rc::clone(&global), false));
        Ok(global)
    }

    /// The global that holds a function itself, or the transformer of a macro.
    pub fn value(&self, lisp: &Interpreter, entry: &'static LibraryEntry) -> Result<Rc<Global>> {
        let global = self.callee(lisp, entry)?;
        // Noted first, because it may mention itself.
        let before = self.values.borrow_mut().insert(&entry.name, (Rc::clone(&global), true));
        if before.is_some_and(|(_, has_begun)| has_begun) {
            return Ok(global);
        }
        let keeps_caller = !matches!(entry.name.as_str(), "APPLY" | "FUNCALL" | "EVAL");
        let value = lisp.cx.meter.unmetered(|| {
            let mut translator = Translator::new(lisp, None, 0);
            let code = translator.library_value(entry)?;
            let thunk = translator.compile_as(code, Author::Library { keeps_caller })?;
            lisp.invoke(thunk.get(), [].into_iter())
        });
        let value = value.inspect_err(|_| {
            self.values.borrow_mut().insert(&entry.name, (Rc::clone(&global), false));
        })?;
        lisp.assign(global.cell(&lisp.cx.heap), value);
        Ok(global)
    }

    /// What `core:name` means.
    pub fn core(&self, lisp: &Interpreter, name: &str) -> Result<Rc<Global>> {
        if let Some(global) = self.core.borrow().get(name) {
            return Ok(Rc::clone(global));
        }
        let (heap, key) = (&lisp.cx.heap, Name::new(name));
        let own = name.strip_prefix("cl-").and_then(|name| {
            let primitive = overrides::PRIMITIVES.iter().find(|primitive| primitive.name == name);
            primitive.map(|it| it.to_procedure(heap)).or_else(|| services::named(heap, name))
        });
        let global = match own {
            Some(procedure) => new_global(heap, &key, procedure),
            None => match lisp.library().meaning(&key, lisp)? {
                Meaning::Variable(global) if global.is_known() => global,
                _ => return Err(undefined_function(name)),
            },
        };
        self.core.borrow_mut().insert(name.into(), Rc::clone(&global));
        Ok(global)
    }
}
