//! The sandboxed interpreter that checks share, so that each built-in is prepared only once.

use crate::CompileBudget;
use crate::transformers::Recipe;
use lisp_runtime::interpreter::Interpreter;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub(crate) struct Session {
    /// The expander knows a `defmacro` transformer by its index here.
    pub transformers: RefCell<Vec<Rc<Recipe>>>,
    walks: Cell<usize>,
    pub budget: CompileBudget,
    pub interpreter: Rc<Interpreter>,
}

impl Session {
    pub fn for_compiler() -> Session {
        let budget = CompileBudget::from_environment();
        Session::new(budget, budget.interpreter())
    }

    pub fn new(budget: CompileBudget, interpreter: Rc<Interpreter>) -> Session {
        Session { transformers: RefCell::default(), walks: Cell::new(0), budget, interpreter }
    }

    /// A number that no earlier walk has had.
    pub fn next_walk(&self) -> usize {
        self.walks.replace(self.walks.get() + 1)
    }
}
