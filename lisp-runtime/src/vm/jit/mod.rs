//! Native code for hot procedures and loops, by Cranelift.
//!
//! Native code keeps its values in machine registers, makes machine calls, and never collects.
//! For anything else (a collection, a continuation that is kept, an error, a host call, a wrong
//! guess about a type, a full native stack) it *exits*: each native frame writes down its live
//! values on the way out, and those become ordinary frames on the VM's stack. The VM goes on from
//! there, and comes back at the next hot call or loop. So the collector, continuations, backtraces
//! and limits only ever see VM frames.

mod backend;
mod continuation;
mod exit;
pub(super) mod feedback;
mod heat;
mod helpers;
mod stubs;
mod translate;
mod versions;

pub(crate) use heat::DEFAULT_THRESHOLD;

use super::{RunState, Vm};
use crate::value::Word;
use backend::Backend;
use exit::Unwinding;
use rapidhash::RapidHashMap;
use std::cell::{Cell, OnceCell, RefCell};
use versions::Versions;

/// Arguments that travel in machine registers; the rest go through `Jit::scratch`.
const REGISTER_ARGUMENTS: usize = 5;
/// The most registers that a native frame has, with those of the procedures inlined in it.
const MAX_SLOTS: usize = 256;
/// In the `c` of an `EnterWithRest` that has native code.
const COMPILED_WITH_REST: u16 = u16::MAX;

/// The same for a plain `Enter` with `count` parameters.
const fn compiled_marker(count: usize) -> u16 {
    count as u16 + 1
}

/// What native code returns in place of a value when it exits.
const EXITING: u64 = u64::MAX;
/// What `helpers::call` returns to have `Jit::target` called with `Jit::scratch`.
const CALL_TARGET: u64 = u64::MAX - 8;

pub(crate) struct Jit {
    /// Zero when the JIT is off.
    threshold: Cell<u16>,
    /// Native code exits when the machine's stack pointer is below this.
    floor: Cell<usize>,
    /// The call instruction that is going through `helpers::call`, and for a tail call its caller.
    site: Cell<usize>,
    caller: Cell<Word>,
    target: Cell<usize>,
    /// The result of a helper that preserves every register.
    result: Cell<u64>,
    /// A procedure and its arguments, or the values of an exit.
    scratch: [Cell<u64>; MAX_SLOTS],
    unwinding: RefCell<Unwinding>,
    /// While native frames are being dropped: the pending continuation, and its value.
    escape: Cell<Option<(Word, Word)>>,
    /// Zero unless the VM has given up some native code; see `heat`.
    polls_until_retry: Cell<u32>,
    backend: OnceCell<Option<Backend>>,
    /// By the address of the code object.
    versions: RefCell<RapidHashMap<Word, Versions>>,
}

impl Jit {
    pub fn new() -> Jit {
        Jit {
            threshold: Cell::new(0),
            floor: Cell::new(0),
            site: Cell::new(0),
            caller: Cell::new(Word::ZERO),
            target: Cell::new(0),
            result: Cell::new(0),
            scratch: [const { Cell::new(0) }; MAX_SLOTS],
            unwinding: RefCell::default(),
            escape: Cell::new(None),
            polls_until_retry: Cell::new(0),
            backend: OnceCell::new(),
            versions: RefCell::default(),
        }
    }
}
