//! Runs `defmacro` transformers, and only the definitions that they need.
//!
//! Nothing is compiled before a macro is used. A transformer that may depend on anything that
//! happens at run time is not run at all: its result could differ from the real one.

use crate::budget::is_limit;
use crate::facts::{Facts, Key, Mutation};
use crate::knowledge::Shared;
use crate::notes::{Needs, clauses};
use lisp_runtime::error::Result;
use lisp_runtime::heap::Root;
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::ir::{Global, Lambda, Node};
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::value::Word;
use rapidhash::RapidHashSet;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

/// The code for a value, which is evaluated at most once.
pub(crate) struct Recipe {
    code: Cell<Option<Lambda>>,
    value: OnceCell<Root>,
    globals: Vec<Rc<Global>>,
    is_procedure: bool,
    /// The least that a program must do to change the value in place.
    spoilt_by: Option<Mutation>,
    /// The walk that found it.
    walk: usize,
}

impl Recipe {
    /// `None` if `code` cannot be evaluated ahead of the program.
    pub fn new(code: Lambda, needs: Needs, walk: usize) -> Option<Rc<Recipe>> {
        let is_procedure = clauses(&code.body).is_some();
        // A closure over an assigned variable has state.
        if needs.has_gaps || needs.assigns_locals && !is_procedure {
            return None;
        }
        let spoilt_by = match &*code.body.node {
            Node::Constant(root) if root.get().is_pair() => Some(Mutation::Pairs),
            Node::Constant(_) | Node::Lambda(_) | Node::CaseLambda(_) => None,
            _ => Some(Mutation::Objects),
        };
        let (code, value, globals) = (Cell::new(Some(code)), OnceCell::new(), needs.globals);
        Some(Rc::new(Recipe { code, value, globals, is_procedure, spoilt_by, walk }))
    }
}

/// Whether the result of a built-in depends on when and where it runs.
fn needs_run_time(built_in: &str) -> bool {
    const PREFIXES: [&str; 7] =
        ["read", "peek-", "random-", "macroexpand", "get-environment-", "eval", "load"];
    const NAMES: [&str; 11] = [
        "char-ready?",
        "u8-ready?",
        "command-line",
        "current-second",
        "current-jiffy",
        "current-input-port",
        "default-random-source",
        "exit",
        "emergency-exit",
        "file-exists?",
        "interaction-environment",
    ];
    PREFIXES.iter().any(|prefix| built_in.starts_with(prefix))
        || NAMES.contains(&built_in)
        || built_in.ends_with("-file")
}

/// Gets one transformer ready to be called.
pub(crate) struct Preparation<'a> {
    pub interpreter: &'a Interpreter,
    pub facts: &'a Facts,
    pub shared: &'a Shared,
    pub walk: usize,
    pub visited: RapidHashSet<*const Recipe>,
}

impl Preparation<'_> {
    /// Evaluates `recipe` and all that it reaches. Gives `None` if that must wait for run time.
    pub fn value(&mut self, recipe: &Rc<Recipe>) -> Result<Option<Word>> {
        if !self.visited.insert(Rc::as_ptr(recipe)) {
            return Ok(recipe.value.get().map(Root::get));
        }
        let mutation = self.facts.doubts.mutation.max(self.shared.doubts.mutation);
        if recipe.spoilt_by.is_some_and(|enough| mutation >= enough) {
            return Ok(None);
        }
        // Making a procedure needs nothing, which lets procedures refer to one another.
        if recipe.is_procedure {
            self.evaluate(recipe)?;
        }
        for global in &recipe.globals {
            if !with_room(|| self.provide(global, recipe.walk == self.walk))?? {
                return Ok(None);
            }
        }
        self.evaluate(recipe)
    }

    fn evaluate(&self, recipe: &Recipe) -> Result<Option<Word>> {
        match recipe.code.take().map(|code| self.interpreter.evaluate(code)) {
            Some(Ok(value)) => Ok(Some(recipe.value.get_or_init(|| value).get())),
            Some(Err(error)) if is_limit(&error) => Err(error),
            _ => Ok(recipe.value.get().map(Root::get)),
        }
    }

    /// Gives `global` its value, if that can be known. Code of other snippets is linked only to
    /// what they define, so that no check leaves a trace for the next.
    fn provide(&mut self, global: &Rc<Global>, is_own: bool) -> Result<bool> {
        let (key, facts, shared) = (Key::of(global), self.facts, self.shared);
        let name = global.name.original();
        let is_changed =
            facts.doubts.changed.contains(name) || shared.doubts.changed.contains(name);
        if is_changed || facts.assigned.contains(&key) || shared.assigned.contains(&key) {
            return Ok(false);
        }
        let recipe = match (facts.definitions.get(&key), shared.definitions.get(&key)) {
            (Some(own), _) if is_own && !facts.doubts.has_loaded => &own.recipe,
            (None, None) => return Ok(global.built_in().is_some_and(|name| !needs_run_time(name))),
            (_, Some(other)) if global.built_in().is_none() && !shared.doubts.has_loaded => {
                &other.recipe
            }
            _ => &None,
        };
        let Some(recipe) = recipe else { return Ok(false) };
        let Some(value) = self.value(recipe)? else { return Ok(false) };
        if global.value() != value {
            self.interpreter.assign(global.cell(&self.interpreter.cx.heap), value);
        }
        Ok(true)
    }
}
