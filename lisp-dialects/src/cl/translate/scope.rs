//! The local names that are in scope, in each namespace.

use super::Wanted;
use super::values::ValueCount;
use lisp_runtime::heap::Root;
use lisp_runtime::ir::Variable;
use lisp_runtime::syntax::Name;
use rapidhash::RapidHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Namespace {
    Variable,
    Function,
    Block,
    Tag,
    /// The global functions that are being defined.
    Definition,
}

pub(super) struct Local {
    pub variable: Rc<Variable>,
    /// For a block: what is wanted of its result.
    pub wanted: Wanted,
    /// For a function.
    pub results: ValueCount,
    /// The transformer of a macro of `macrolet`, or the constant that an inlined call passes.
    pub known: Option<Root>,
}

#[derive(Default)]
pub(super) struct LexicalScope {
    /// The innermost binding is last.
    bindings: RapidHashMap<(Namespace, Name), Vec<Local>>,
    order: Vec<(Namespace, Name)>,
}

impl Local {
    pub fn of(variable: &Rc<Variable>) -> Local {
        Local {
            variable: Rc::clone(variable),
            wanted: Wanted::Value,
            results: ValueCount::Any,
            known: None,
        }
    }
}

impl LexicalScope {
    pub fn find(&self, space: Namespace, name: &Name) -> Option<&Local> {
        self.bindings.get(&(space, name.clone()))?.last()
    }

    /// Binds the name that the variable of `local` has.
    pub fn add(&mut self, space: Namespace, local: Local) {
        let key = (space, local.variable.name.clone());
        self.bindings.entry(key.clone()).or_default().push(local);
        self.order.push(key);
    }

    pub fn mark(&self) -> usize {
        self.order.len()
    }

    /// Drops what has been added since `mark`.
    pub fn restore(&mut self, mark: usize) {
        for key in self.order.drain(mark..) {
            self.bindings.get_mut(&key).and_then(Vec::pop);
        }
    }
}
