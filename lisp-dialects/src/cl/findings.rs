//! What the translator notes while it only checks a program.

use lisp_check::MAX_ERRORS;
use lisp_runtime::error::Error;
use lisp_runtime::syntax::{Name, Position};
use rapidhash::{RapidHashMap, RapidHashSet};

/// The fewest and the most arguments of a function, if they are known.
type Arity = Option<(usize, usize)>;

/// What the translator has noticed, and what it needs to know to judge a call.
#[derive(Default)]
pub(super) struct CheckNotes {
    pub errors: Vec<Error>,
    /// The functions that are defined anywhere, with their arity if there is one definition.
    pub functions: RapidHashMap<Name, Arity>,
    /// The names that have a meaning, though not known which.
    pub defined: RapidHashSet<Name>,
    /// The names that had no meaning when they were used, and whether as a function.
    pub unknown: Vec<(Name, Position, bool)>,
    /// What has been noted at which line and column: a macro may copy a form any number of times.
    noted: RapidHashSet<(Name, u32, u32, bool)>,
    /// Whether the program may define names in ways that cannot be seen.
    pub is_open: bool,
    /// How many forms that handle errors are around the present one.
    pub guards: usize,
}

impl CheckNotes {
    pub fn note(&mut self, error: Error) {
        let place = |it: &Error| it.location().map(|at| (at.line(), at.column()));
        let is_same = |it: &Error| it.message() == error.message() && place(it) == place(&error);
        if self.guards == 0 && self.errors.len() < MAX_ERRORS && !self.errors.iter().any(is_same) {
            self.errors.push(error);
        }
    }

    pub fn note_defined(&mut self, name: &Name) {
        self.defined.insert(name.clone());
    }

    pub fn note_variable(&mut self, name: &Name, position: &Position) {
        self.note_unknown(name, position, false);
    }

    fn note_unknown(&mut self, name: &Name, position: &Position, is_function: bool) {
        let key = (name.clone(), position.line, position.column, is_function);
        if self.guards == 0 && self.noted.insert(key) {
            self.unknown.push((name.clone(), position.clone(), is_function));
        }
    }

    /// What is known of the arity of a function; `None` if it is not known to be one.
    pub fn note_call(&mut self, name: &Name, position: &Position) -> Option<Arity> {
        let known = self.functions.get(name).copied();
        if known.is_none() {
            self.note_unknown(name, position, true);
        }
        known
    }
}
