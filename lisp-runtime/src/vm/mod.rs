//! The virtual machine.
//!
//! Lisp calls never use the Rust stack. Frames live on the VM's own `Stack`, and move to the
//! heap when `call/cc` captures them or the stack is full.
//!
//! `run` holds the fast paths. Everything else is a slow path that gives `run` the state to go
//! on from, or an error that `raise` turns into a call of the handler. Slow paths name frames by
//! their offset, because the stack can move whenever it grows.
//!
//! # What this module trusts itself for
//!
//! A return address looks like a fixnum, so nothing can check that a place on the stack is a frame.
//! All of `vm` therefore keeps three rules. None of these types leaves it, so no caller outside can
//! break them.
//!
//! 1. The offset of a frame, alone or in a `Call` or a `TraceStart`, names a frame of the innermost
//!    activation, whose return address and procedure are in place.
//! 2. A `RunState` is *a place to run*: its `pc` is in the code of its frame's procedure, or is one
//!    of the static instructions, and the frame has room for the registers that `pc` uses. The
//!    same holds for a `Pc` that is passed with the offset of its frame.
//! 3. No `FramePointer`, and no slice from `Stack::words`, is used after the stack may have grown.
//!
//! A function that takes a raw `FramePointer`, or trusts a word, an address or a `Pc` for more, is
//! unsafe.

mod activation;
mod backtrace;
mod call;
mod continuation;
mod control;
mod evaluation;
mod host_call;
#[cfg(feature = "jit")]
pub mod native;
mod pause;
mod profiler;
mod raise;
mod run;
mod running;
mod safepoint;
mod slow_path;
mod stack;

pub use control::Control;
pub use host_call::{Arguments, host_function};
pub use pause::{Pause, Progress};
pub(crate) use running::running_owner;

use crate::bytecode::{Code, Pc};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::heap::{Root, Weak};
use crate::sorted_map::SortedMap;
use crate::value::Word;
use activation::Activation;
use stack::{FramePointer, Stack};
use std::cell::{Cell, RefCell};

/// Gives the VM the built-ins that are written in Scheme, compiling each on first use.
pub trait Linker {
    fn standard_value(&self, name: &str) -> Result<Word>;
}

/// It must not move once it has run, since native code holds its address.
pub struct Vm {
    pub cx: Context,
    stack: Stack,
    open_evaluations: Cell<usize>,
    /// The innermost call from Rust.
    activation: Cell<Activation>,
    /// The identities of the nested activations that have not returned.
    nested: RefCell<Vec<u64>>,
    activations_started: Cell<u64>,
    /// Set from when an activation finds itself overtaken until it has returned.
    is_overtaken: Cell<bool>,
    /// The overtaken activations whose frames are still there, by their identities.
    abandoned: RefCell<SortedMap<activation::Ending>>,
    has_abandoned: Cell<bool>,
    /// Where a call from Rust may put its frame; `None` while Lisp or a primitive is running.
    free_from: Cell<Option<usize>>,
    /// The frames below those on the stack; see `continuation`.
    link: [Cell<Word>; 3],
    /// The object raised last, its trace and its cause: what a condition holds for itself.
    last_raise: [Cell<Word>; 3],
    /// Why `Op::Stop` was reached.
    failure: Cell<Option<Error>>,
    tickets: RefCell<Vec<raise::ErrorTicket>>,
    /// All code that has inlined the value of a global.
    reliant_code: RefCell<Vec<Weak>>,
    pausing: pause::Pausing,
    profiler: Option<Box<profiler::Profiler>>,
    linker: std::rc::Weak<dyn Linker>,
    #[cfg(feature = "jit")]
    jit: native::Jit,
}

/// Where the dispatch loop is.
#[derive(Clone, Copy)]
struct RunState {
    pc: Pc,
    frame: FramePointer,
}

impl Vm {
    pub fn new(cx: Context, linker: std::rc::Weak<dyn Linker>) -> Vm {
        Vm {
            cx,
            stack: Stack::new(),
            open_evaluations: Cell::new(0),
            activation: Cell::new(Activation::NONE),
            nested: RefCell::default(),
            activations_started: Cell::new(0),
            is_overtaken: Cell::new(false),
            abandoned: RefCell::default(),
            has_abandoned: Cell::new(false),
            free_from: Cell::new(Some(0)),
            link: [const { Cell::new(Word::FALSE) }; 3],
            last_raise: [const { Cell::new(Word::UNBOUND) }; 3],
            failure: Cell::new(None),
            tickets: RefCell::default(),
            reliant_code: RefCell::default(),
            pausing: pause::Pausing::default(),
            profiler: None,
            linker,
            #[cfg(feature = "jit")]
            jit: native::Jit::new(),
        }
    }

    /// Makes freshly compiled code fit to run.
    pub fn adopt(&self, code: &[Code]) {
        let mut reliant_code = self.reliant_code.borrow_mut();
        for code in code {
            self.stack.note_frame_size(code.frame_size());
            #[cfg(feature = "jit")]
            self.jit.watch(*code);
            if code.info().is_some_and(|info| !info.is_library && !info.inlined_calls.is_empty()) {
                if reliant_code.len() == reliant_code.capacity() {
                    reliant_code.retain(|code| code.get().is_some());
                    let kept = reliant_code.len();
                    reliant_code.reserve(kept);
                }
                reliant_code.push(self.cx.heap.weak(code.object()));
            }
        }
    }

    pub fn root(&self, word: Word) -> Root {
        self.cx.heap.root(word)
    }
}
