//! The VM's side of native code: when to compile, how to enter, and how to come back. What makes
//! the machine code is a [`NativeCompiler`], which `lisp-jit` provides.
//!
//! Native code keeps its values in machine registers, makes machine calls, and never collects.
//! For anything else (a collection, a continuation that is kept, an error, a host call, a full Rust
//! stack) it *exits*: each native frame writes down its live values on the way out, and those
//! become ordinary frames on the VM's stack. The VM goes on from there, and comes back at the next
//! hot call or loop. So the collector, continuations, backtraces and limits only ever see VM
//! frames, and no native frame exists while the VM runs.
//!
//! Native code *speculates* that what the VM has seen will stay so, and checks that with *guards*.
//! An exit at a guard that fails is a *deoptimisation*, the technique of the Self compilers.
//!
//! | module | job |
//! | --- | --- |
//! | `feedback` | notes what the VM sees |
//! | `tiering` | finds hot code, and judges whether its native code pays |
//! | `compilation` | asks for native code, keeps it and discards it |
//! | `compiler` | the interface to the compiler |
//! | `exit` | enters native code, and rebuilds VM frames when it exits |
//! | `helpers`, `continuation` | what native code calls |
//! | `events`, `log` | tell the user about all this |

mod compilation;
mod compiler;
mod continuation;
mod events;
mod exit;
pub(super) mod feedback;
mod helpers;
mod log;
mod tiering;

pub use compiler::{
    Field, Inlining, NativeCode, NativeCompiler, Refusal, Request, Runtime, StartCompiler, Stubs,
};
pub use events::{Action, DiscardCause, Event, EventSink, ExitCause, Place};
pub use exit::{Exit, Reason, Resume, Saved, Speculation};
pub use helpers::{FloatFunction, Helper, float_function};
pub use log::TextLog;

use super::{RunState, Vm};
use crate::bytecode::NativeAddress;
use crate::value::Word;
use compilation::History;
use exit::ExitedFrames;
use rapidhash::RapidHashMap;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

/// Arguments that travel in machine registers; the rest go through `Field::Scratch`.
pub const REGISTER_ARGUMENTS: usize = 5;
/// The most registers that a native frame has, with those of the procedures inlined in it.
pub const MAX_SLOTS: usize = 256;

/// What native code returns in place of a value when it exits.
pub const EXITING: u64 = u64::MAX;
/// What `Helper::Call` returns to have `Field::Target` called with `Field::Scratch`.
pub const CALL_TARGET: u64 = u64::MAX - 8;

/// How an interpreter uses native code. By default it has none.
#[derive(Default)]
pub struct JitOptions {
    /// It is called when the first code gets hot.
    pub compiler: Option<StartCompiler>,
    /// How often code runs before it is compiled, in place of the default; zero for never.
    pub threshold: Option<u16>,
    pub events: Option<Rc<dyn EventSink>>,
}

pub(super) struct Jit {
    /// Zero when the JIT is off.
    threshold: u16,
    start_compiler: Option<StartCompiler>,
    compiler: OnceCell<Result<Box<dyn NativeCompiler>, Refusal>>,
    /// Those of `compiler`, once that has started.
    stubs: Cell<Option<Stubs>>,
    /// By the address of the code object.
    histories: RefCell<RapidHashMap<Word, History>>,
    /// Zero unless the VM has suspended some native code; see `tiering`.
    safepoints_until_retry: Cell<u32>,
    events: Option<Rc<dyn EventSink>>,

    // Native code reads and writes these, and `Field` says what each holds.
    stack_floor: Cell<usize>,
    call_site: Cell<Word>,
    caller: Cell<Word>,
    target: Cell<Option<NativeAddress>>,
    result: Cell<u64>,
    scratch: [Cell<u64>; MAX_SLOTS],

    exited: RefCell<ExitedFrames>,
    /// While native frames are being dropped: the pending continuation, and its value.
    escape: Cell<Option<(Word, Word)>>,
}

impl Jit {
    pub fn new() -> Jit {
        Jit {
            threshold: 0,
            start_compiler: None,
            compiler: OnceCell::new(),
            stubs: Cell::new(None),
            histories: RefCell::default(),
            safepoints_until_retry: Cell::new(0),
            events: None,
            stack_floor: Cell::new(0),
            call_site: Cell::new(Word::ZERO),
            caller: Cell::new(Word::ZERO),
            target: Cell::new(None),
            result: Cell::new(0),
            scratch: [const { Cell::new(0) }; MAX_SLOTS],
            exited: RefCell::default(),
            escape: Cell::new(None),
        }
    }
}

impl Vm {
    /// Must come before any code is made.
    pub(crate) fn configure_jit(&mut self, options: JitOptions) {
        if options.compiler.is_some() {
            self.jit.threshold = options.threshold.unwrap_or(tiering::DEFAULT_THRESHOLD);
        }
        self.jit.start_compiler = options.compiler;
        self.jit.events = options.events;
    }
}
