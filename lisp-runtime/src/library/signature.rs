//! The one description of a procedure, which the checker, the reference and the REPL all read.
//!
//! It is plain data, so that of a primitive is a constant. `primitive.rs` derives it from a Rust
//! function, and `declaration.rs` reads it from beside a definition in Scheme.

use super::types::Type;

#[derive(Clone, Copy)]
pub struct Signature {
    /// The ways to call it. A call takes the first that accepts its number of arguments.
    pub clauses: &'static [Clause],
    /// Markdown, with the line breaks of the source.
    pub doc: &'static str,
    /// Whether a call that succeeds may run Lisp code, and so collect garbage. That is so for all
    /// that is written in Scheme, and for a primitive that may delegate its call.
    pub may_call_lisp: bool,
}

#[derive(Clone, Copy)]
pub struct Clause {
    /// The required ones, the optional ones, then the one for the rest.
    pub parameters: &'static [Parameter],
    pub result: Type,
    /// Whether the first two arguments may change places, as those of `sort` may.
    pub takes_either_order: bool,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    /// As the source has it. Users see its `spelling`.
    pub name: &'static str,
    pub presence: Presence,
    pub takes: Type,
    /// Whether a literal of another type is an error at compile time. If not, the call still fails
    /// when it runs, but a released checker has let it pass, and what compiled must go on compiling.
    pub is_enforced: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
    Rest,
}

impl Signature {
    pub fn clause_for(&self, count: usize) -> Option<&'static Clause> {
        self.clauses.iter().find(|clause| {
            let (min, max) = clause.arity();
            min <= count && count <= max
        })
    }
}

impl Clause {
    /// The fewest and the most arguments, which is `usize::MAX` if there is a rest parameter.
    pub const fn arity(&self) -> (usize, usize) {
        let (mut remaining, mut required) = (self.parameters, 0);
        while let [parameter, later @ ..] = remaining {
            match parameter.presence {
                Presence::Required => required += 1,
                Presence::Optional => {}
                Presence::Rest => return (required, usize::MAX),
            }
            remaining = later;
        }
        (required, self.parameters.len())
    }

    /// The parameter that receives the argument at `index`.
    pub fn parameter(&self, index: usize) -> Option<&'static Parameter> {
        let rest = self.parameters.last().filter(|last| last.presence == Presence::Rest);
        self.parameters.get(index).or(rest)
    }
}

impl Parameter {
    /// The name as Lisp writes it: `record-type` for Rust's `_record_type`.
    pub fn spelling(&self) -> String {
        self.name.trim_start_matches('_').replace('_', "-")
    }
}
