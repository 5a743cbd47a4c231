//! Lisp data as the runtime sees it: one [`Word`] for each value, and a typed view for each kind
//! of object.
//!
//! # The contract for raw words
//!
//! A `Word` has no lifetime, and an object has no type but its kind. So the functions that read and
//! build objects are safe to call only because *the whole crate* keeps these rules, also where it
//! has no `unsafe`. No type enforces them. `Builder::stress_collector` tests the first three.
//!
//! 1. A `Word` that points into the heap is valid until the next collection, and no longer, and only
//!    with that heap. So is a view, a slice borrowed from one, and a `Pc`. What must last is kept in
//!    a [`Root`](crate::heap::Root). An old object stays valid while a root leads to it.
//! 2. Allocation never collects. Only the VM starts a collection, between two instructions or when
//!    asked to, so code that neither runs Lisp nor asks may hold any number of words.
//! 3. Every store of a word into an existing object goes through the heap's write barrier, which
//!    is why setters take the heap. `Heap::store` gets no cell but the slot of an object.
//! 4. An object has the slots that [`slot`] and its [`Kind`] describe, from when Lisp or the
//!    collector can first see it. A slot that holds an address or a record's type is written only
//!    by the code that makes that kind.
//! 5. Memory that is lent as plain bytes or instructions, by `Buffer::with_bytes` or
//!    `Code::instructions`, is not written while the loan lasts.
//! 6. Bytecode is not verified. Only `compile` and `bytecode` fill a `Draft`, and they keep every
//!    register within the frame, every jump and constant within the code, and every box, capture
//!    and cell of the kind that its instruction expects.
//! 7. Words never leave this crate. The host has only roots, whose heap is checked on the way in,
//!    so neither a script nor a safe Rust program can break these rules.
//!
//! A function that needs more of its arguments than this is an `unsafe fn`. The one exception is
//! the VM's own way of naming frames, which the top of `vm/mod.rs` describes.

mod buffer;
mod foreign;
mod header;
mod object;
mod word;

pub use buffer::{Buffer, Bytes, Element, Text};
pub use foreign::{Foreign, ForeignBox, ForeignObject};
pub use header::{Header, Kind};
pub use object::{Object, Pair, Record, RecordType, Symbol, Vector};
pub use word::{Word, tag};

/// The slots of the objects that have a fixed layout, by kind.
pub mod slot {
    /// Every procedure: the address of its first instruction.
    pub const ENTRY: usize = 0;
    /// `Closure`: the first captured value.
    pub const CAPTURES: usize = 1;
    /// `Primitive`: the address of its static description.
    pub const PRIMITIVE: usize = 1;
    /// The address of a `&'static str`.
    pub const PRIMITIVE_NAME: usize = 2;
    /// Every procedure but `Closure`, `Primitive` and `Parameter`: its name, or `#f`.
    pub const NAME: usize = 1;
    /// `HostFunction`: the address of the Rust closure. The object that owns it follows.
    pub const HOST_CLOSURE: usize = 2;
    /// `Constructor`, `Predicate`, `Getter`, `Setter`: the record type.
    pub const OF_TYPE: usize = 2;
    /// `Getter`, `Setter`: the field's index. `Constructor`: a vector with the field index of
    /// each argument.
    pub const FIELD: usize = 3;
    /// `Control`: which one it is.
    pub const CONTROL: usize = 2;
    /// `CaseLambda`: the closure of the first clause.
    pub const CLAUSES: usize = 2;
    /// `Parameter`: the value outside any `parameterize`.
    pub const PARAMETER_VALUE: usize = 1;
    /// `Parameter`: the converter, or `#f`.
    pub const PARAMETER_CONVERTER: usize = 2;

    /// `Box`, `Global`: the value.
    pub const VALUE: usize = 0;
    /// `Global`: the symbol.
    pub const GLOBAL_NAME: usize = 1;
    /// `Global`: whether compiled code relies on the value; see `bytecode::Reliance`.
    pub const GLOBAL_RELIANCE: usize = 2;
    /// `Global`: the name of the built-in to fetch while there is no value, or `#f`.
    pub const GLOBAL_PENDING: usize = 3;
    /// `Global`: whether its value is expected to keep changing.
    pub const GLOBAL_IS_ASSIGNED: usize = 4;

    /// `Code`: the procedure's name; `#f` if it has none, `#t` for a top-level form.
    pub const CODE_NAME: usize = 1;

    /// `Ratio`: the numerator. `Complex`: the real part.
    pub const FIRST_PART: usize = 0;
    /// `Ratio`: the denominator. `Complex`: the imaginary part.
    pub const SECOND_PART: usize = 1;

    /// `Condition`: the message, a string.
    pub const MESSAGE: usize = 0;
    /// `Condition`: the list of irritants.
    pub const IRRITANTS: usize = 1;
    /// `Condition`: a foreign object with what Rust knows of the failure, or `#f`.
    pub const CAUSE: usize = 2;
    /// `Condition`: the calls that were unfinished when it was first raised, or `#f`.
    pub const TRACE: usize = 3;
}
