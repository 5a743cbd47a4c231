//! The local names that are in sight, in each namespace.

use super::Use;
use super::values::Results;
use lisp_runtime::heap::Root;
use lisp_runtime::ir::Variable;
use lisp_runtime::syntax::Name;
use rapidhash::RapidHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Space {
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
    pub wanted: Use,
    /// For a function.
    pub results: Results,
    /// The transformer of a macro of `macrolet`, or the constant that an inlined call passes.
    pub known: Option<Root>,
}

#[derive(Default)]
pub(super) struct Scope {
    /// The innermost binding is last.
    bindings: RapidHashMap<(Space, Name), Vec<Local>>,
    order: Vec<(Space, Name)>,
}

impl Local {
    pub fn of(variable: &Rc<Variable>) -> Local {
        Local {
            variable: Rc::clone(variable),
            wanted: Use::Value,
            results: Results::Any,
            known: None,
        }
    }
}

impl Scope {
    pub fn find(&self, space: Space, name: &Name) -> Option<&Local> {
        self.bindings.get(&(space, name.clone()))?.last()
    }

    /// Binds the name that the variable of `local` has.
    pub fn add(&mut self, space: Space, local: Local) {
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
