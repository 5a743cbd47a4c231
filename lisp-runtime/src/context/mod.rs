//! What a primitive may touch: the heap, the meter and the dynamic environment.
//!
//! A context has no way to run Lisp or to collect, which is what lets primitives hold words.

mod heartbeat;
mod meter;

pub use meter::{Limits, Meter, Reading};

use crate::error::Error;
use crate::heap::Heap;
use crate::value::{Object, Word, slot};
use std::any::{Any, TypeId};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The parts of the dynamic environment. Each is a list, and a continuation saves them all.
#[derive(Clone, Copy)]
pub enum Dynamic {
    /// The exception handlers, innermost first.
    Handlers,
    /// The entered `dynamic-wind` extents, innermost first.
    Winders,
    /// An association list from parameter objects to their values.
    Parameters,
}

pub struct Context {
    pub meter: Meter,
    pub dynamic: [Cell<Word>; 3],
    /// Whether files, the process environment and `load` are withheld.
    pub is_sandboxed: bool,
    states: RefCell<Vec<(TypeId, Rc<dyn Any>)>>,
    pub heap: Heap,
}

impl Context {
    pub fn new(limits: Limits, is_sandboxed: bool) -> Context {
        Context {
            meter: Meter::new(limits),
            dynamic: [const { Cell::new(Word::NIL) }; 3],
            is_sandboxed,
            states: RefCell::default(),
            heap: Heap::new(),
        }
    }

    /// Pays for work whose length the script decides: about one step for each element. Fails
    /// when a limit or an interrupt stops the evaluation.
    #[inline(always)]
    pub fn charge(&self, steps: usize) -> Result<(), Error> {
        self.meter.charge(steps)
    }

    #[inline(always)]
    pub fn dynamic(&self, part: Dynamic) -> &Cell<Word> {
        &self.dynamic[part as usize]
    }

    /// Whether the program is inside a `parameterize`. `eval` keeps its count in the same list.
    pub fn has_parameter_bindings(&self) -> bool {
        let is_count = |key: Word| key.as_symbol().is_some_and(|it| it.name() == "%evaluations");
        let mut bindings = self.dynamic(Dynamic::Parameters).get().pairs();
        bindings.any(|pair| !pair.car().as_pair().is_some_and(|binding| is_count(binding.car())))
    }

    /// What a parameter object gives here and now.
    pub fn parameter_value(&self, parameter: Object) -> Word {
        let bindings =
            self.dynamic(Dynamic::Parameters).get().pairs().filter_map(|pair| pair.car().as_pair());
        let mut passed = 0;
        let found = bindings.inspect(|_| passed += 1).find(|found| found.car() == parameter.word());
        self.meter.owe(passed / 8);
        found.map_or_else(|| parameter.get(slot::PARAMETER_VALUE), |binding| binding.cdr())
    }

    /// What one part of the library keeps for each interpreter, made on first use.
    pub fn state<T: Default + 'static>(&self) -> Rc<T> {
        let state = self.state_of(TypeId::of::<T>(), || Rc::new(T::default()));
        state.downcast().unwrap_or_else(|_| unreachable!("a state is kept under its own type"))
    }

    fn state_of(&self, wanted: TypeId, make: fn() -> Rc<dyn Any>) -> Rc<dyn Any> {
        for (kind, state) in self.states.borrow().iter() {
            if *kind == wanted {
                return Rc::clone(state);
            }
        }
        let state = make();
        self.states.borrow_mut().push((wanted, Rc::clone(&state)));
        state
    }
}
