//! What a random host program holds, and the tape of bytes that makes its choices.
//!
//! Any call may fail. None may give a wrong value, panic unless the host's code did, or leak.

use super::actions;
use inline_lisp::{Lisp, Result, Value};
use std::cell::{Cell, RefCell};
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::pin::Pin;
use std::rc::Rc;

const MAX_ACTIONS: usize = 300;
const MAX_NESTING: usize = 6;

pub type Yielder = corosensei::Yielder<(), ()>;

#[derive(Default)]
pub struct World {
    tape: RefCell<Vec<u8>>,
    actions: Cell<usize>,
    nesting: Cell<usize>,
    pub interpreters: Shelf<Lisp>,
    /// Each with the list of numbers that it is.
    pub values: Shelf<(Value, Vec<u8>)>,
    pub futures: Shelf<Pin<Box<dyn Future<Output = ()>>>>,
    pub coroutines: Shelf<corosensei::Coroutine<(), (), ()>>,
    right_values: Cell<usize>,
    /// Noted, since a panic in a destructor might not get out.
    mistakes: RefCell<Vec<String>>,
}

/// Three places. None is borrowed while what it held is used or dropped.
pub struct Shelf<T>([Cell<Option<T>>; 3]);

impl<T> Default for Shelf<T> {
    fn default() -> Shelf<T> {
        Shelf(Default::default())
    }
}

impl<T> Shelf<T> {
    pub fn take(&self, place: u8) -> Option<T> {
        self.0[usize::from(place % 3)].take()
    }

    pub fn put(&self, place: u8, item: T) {
        drop(self.0[usize::from(place % 3)].replace(Some(item)));
    }

    pub fn get(&self, place: u8) -> Option<T>
    where
        T: Clone,
    {
        self.take(place).inspect(|item| self.put(place, item.clone()))
    }
}

/// The payload of a panic that the tape asked for.
struct Planned;

pub fn planned_panic() {
    resume_unwind(Box::new(Planned));
}

pub fn catch_planned(work: impl FnOnce()) {
    match catch_unwind(AssertUnwindSafe(work)) {
        Err(payload) if !payload.is::<Planned>() => resume_unwind(payload),
        _ => {}
    }
}

struct Nested<'a>(&'a Cell<usize>);

impl Drop for Nested<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

impl World {
    /// Zero once the tape has ended.
    pub fn choose(&self) -> u8 {
        self.tape.borrow_mut().pop().unwrap_or(0)
    }

    fn is_over(&self) -> bool {
        self.tape.borrow().is_empty() || self.actions.get() >= MAX_ACTIONS
    }

    /// Does a few more things. `yielder` is that of the coroutine which the caller is in.
    pub fn act(self: &Rc<World>, yielder: Option<&Yielder>) {
        self.nesting.set(self.nesting.get() + 1);
        let _nested = Nested(&self.nesting);
        for _ in 0..1 + self.choose() % 3 {
            if !self.is_over() && self.nesting.get() <= MAX_NESTING {
                self.actions.set(self.actions.get() + 1);
                actions::any(self, yielder);
            }
        }
    }

    pub fn check<T: PartialEq + Debug>(&self, what: &str, found: Result<T>, expected: T) {
        match found {
            Ok(found) if found == expected => self.right_values.set(self.right_values.get() + 1),
            Ok(found) => self.note(format!("{what}: expected {expected:?}, got {found:?}")),
            Err(_) => {}
        }
    }

    pub fn note(&self, mistake: String) {
        self.mistakes.borrow_mut().push(mistake);
    }
}

/// Runs the program that `tape` spells, and says how many values it found to be right.
pub fn play(tape: &[u8]) -> usize {
    let tape_from_its_end = RefCell::new(tape.iter().rev().copied().collect());
    let world = Rc::new(World { tape: tape_from_its_end, ..World::default() });
    while !world.is_over() {
        catch_planned(|| world.act(None));
    }
    world.tape.take();
    for place in 0..3 {
        drop((world.coroutines.take(place), world.futures.take(place)));
    }
    for lisp in (0..3).filter_map(|place| world.interpreters.take(place)) {
        let found = lisp.eval::<[i32; 2]>("(list 1 2)").map_err(|error| error.to_string());
        assert_eq!(found, Ok([1, 2]), "an interpreter was left unusable by {tape:?}");
    }
    assert_eq!(*world.mistakes.borrow(), [""; 0], "{tape:?}");
    assert_eq!(Rc::strong_count(&world), 1, "a host value was never dropped by {tape:?}");
    world.right_values.get()
}
