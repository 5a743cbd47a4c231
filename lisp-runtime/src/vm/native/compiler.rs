//! The interface between the VM and a compiler to machine code: a [`Request`] goes in, and
//! [`NativeCode`] or a [`Refusal`] comes out. The compiler sees the VM only as a [`Runtime`].

use super::Vm;
use crate::bytecode::{Code, Entry, NativeAddress, Op, RegisterSet};
use crate::library::Primitive;
use crate::value::{Object, Word};
use std::any::Any;

/// Longer code would take seconds to compile.
pub(super) const MAX_INSTRUCTIONS: usize = 6000;
/// Liveness is known for no more.
pub(super) const MAX_REGISTERS: usize = RegisterSet::BITS as usize;

/// Makes the compiler of one VM.
pub type StartCompiler = fn(Runtime) -> Result<Box<dyn NativeCompiler>, Refusal>;

/// # Safety
/// The VM runs what this returns. That must do what the bytecode would, use the helpers and fields
/// of the VM as they are documented, and leave only by returning a value or through an
/// [`Exit`](super::Exit). The stubs must last as long as the compiler.
pub unsafe trait NativeCompiler {
    fn stubs(&self) -> Stubs;

    /// `runtime` is the one that the compiler was started with.
    fn compile(&self, runtime: Runtime, request: &Request) -> Result<NativeCode, Refusal>;
}

/// The machine code that the VM needs apart from that of procedures.
#[derive(Clone, Copy)]
pub struct Stubs {
    /// Calls native code with the procedure and the arguments in [`Field::Scratch`].
    pub enter: unsafe extern "C" fn(NativeAddress) -> u64,
    /// Stands in for the native code of any closure, and calls `Helper::NotCompiled`.
    pub not_compiled: NativeAddress,
}

/// Nothing in the heap is young while this is compiled, so the addresses of objects can be built
/// in.
pub struct Request {
    pub code: Code,
    /// The instruction at which the code is entered. At zero it takes the parameters. At the head
    /// of a loop it takes all the registers, for on-stack replacement.
    pub start: usize,
    /// The closure that is running the code now.
    pub closure: Word,
    /// Registers, and the procedure that each is taken to hold on entry.
    pub assumed: Vec<(usize, Word)>,
    pub inlining: Inlining,
    /// Whether to trust the type feedback.
    pub speculates: bool,
    /// Whether to assume that a variable enters a loop with the type that it has on later turns.
    pub speculates_on_loops: bool,
}

#[derive(Clone, Copy)]
pub enum Inlining {
    /// For the first native code of a procedure, which must be cheap to compile.
    Modest,
    Generous,
}

pub struct NativeCode {
    pub address: NativeAddress,
    /// The memory that it takes, with the descriptions of its exits.
    pub bytes: usize,
    /// Frees that memory when it is dropped, which the VM does only while no native frame exists.
    pub memory: Box<dyn Any>,
    /// The cells of the globals whose values it has built in.
    pub relies_on: Vec<Word>,
    /// Whether a later request could get more calls inlined.
    pub could_inline_more: bool,
}

/// Why hot code stays on the VM.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Refusal {
    /// With the number that it has.
    TooManyInstructions(usize),
    /// With the number that it needs.
    TooManyRegisters(usize),
    UnsupportedProcessor,
    NoExecutableMemory,
    /// There is no room on the Rust stack to run the compiler.
    NoStack,
    /// The types at the heads of its loops kept changing from one pass to the next.
    UnsettledLoops,
    /// The code generator reported an error.
    CodeGeneration,
}

impl Refusal {
    /// Refuses code that is too large to compile, whether alone or inlined.
    pub fn check_size(code: Code) -> Result<(), Refusal> {
        match (code.instructions().len(), code.frame_size()) {
            (count, _) if count > MAX_INSTRUCTIONS => Err(Refusal::TooManyInstructions(count)),
            (_, count) if count > MAX_REGISTERS => Err(Refusal::TooManyRegisters(count)),
            _ => Ok(()),
        }
    }
}

/// A word of the VM that native code reads or writes.
#[derive(Clone, Copy)]
pub enum Field {
    /// The steps left in the meter's slice. They must be here whenever Rust runs.
    Ticks,
    /// Native code exits when the machine's stack pointer is below this.
    StackFloor,
    /// For the helpers that make a call: the address of the call instruction.
    CallSite,
    /// For those helpers, at a tail call: the procedure that makes it.
    Caller,
    /// The native code to call after `CALL_TARGET`.
    Target,
    /// The result of a helper that is called so as to preserve every register.
    Result,
    /// One of `MAX_SLOTS` words, for a procedure and its arguments, or for the values of an exit.
    Scratch(usize),
    NurseryStart,
    NurserySize,
    /// The address of the next new object.
    NurseryNext,
    /// No new object may end above this.
    NurseryLimit,
    /// What `NurseryNext` was when a young pointer was last stored; see `heap::escape`.
    LastYoungStore,
}

/// What a compiler may know of the VM.
#[derive(Clone, Copy)]
pub struct Runtime<'vm>(pub(super) &'vm Vm);

impl Runtime<'_> {
    /// The address of the VM, which never moves. Every helper takes it as its first argument.
    pub fn address(self) -> *const u8 {
        std::ptr::from_ref(self.0).cast()
    }

    /// The distance in bytes from the VM's address.
    pub fn offset_of(self, field: Field) -> i32 {
        let Vm { cx, jit, .. } = self.0;
        let address = match field {
            Field::Ticks => cx.meter.ticks.as_ptr().addr(),
            Field::StackFloor => jit.stack_floor.as_ptr().addr(),
            Field::CallSite => jit.call_site.as_ptr().addr(),
            Field::Caller => jit.caller.as_ptr().addr(),
            Field::Target => jit.target.as_ptr().addr(),
            Field::Result => jit.result.as_ptr().addr(),
            Field::Scratch(index) => jit.scratch[index].as_ptr().addr(),
            Field::NurseryStart => cx.heap.nursery.start.as_ptr().addr(),
            Field::NurserySize => cx.heap.nursery.size.as_ptr().addr(),
            Field::NurseryNext => cx.heap.nursery.next.as_ptr().addr(),
            Field::NurseryLimit => cx.heap.nursery.limit.as_ptr().addr(),
            Field::LastYoungStore => cx.heap.last_young_store.as_ptr().addr(),
        };
        address.wrapping_sub(self.address().addr()) as i32
    }

    /// Whether native code must count exactly the steps that the VM would.
    pub fn counts_fuel(self) -> bool {
        self.0.cx.meter.counts_fuel()
    }

    /// Whether `code` has been called often enough to be worth a copy in its caller.
    pub fn is_warm(self, code: Code) -> bool {
        self.0.jit.is_warm(code)
    }

    /// Where a caller of `code` finds the address to call: that of its native code, or of a stub
    /// while it has none.
    pub fn address_cell(self, code: Code) -> *const Option<NativeAddress> {
        let stubs = self.0.jit.stubs.get().expect("only a compiler that has started compiles");
        // SAFETY: the stub stands in for any procedure, and lasts as long as the VM.
        unsafe { Entry::of(code).address_cell(stubs.not_compiled) }
    }

    /// The clause of a `case-lambda` procedure that takes `count` arguments.
    pub fn fitting_clause(self, procedure: Object, count: usize) -> Option<Word> {
        self.0.fitting_clause(procedure, count)
    }

    /// Whether `primitive`, which must take one argument and have no effects, gives `()` for `()`.
    pub fn keeps_empty_list(self, primitive: &Primitive) -> bool {
        (primitive.function)(&self.0.cx, &[Word::NIL]).is_ok_and(|result| result == Word::NIL)
    }

    /// Whether `Helper::Arithmetic` does this operation.
    pub fn has_arithmetic_for(self, op: Op) -> bool {
        crate::vm::slow_path::is_generic_operation(op)
    }
}
