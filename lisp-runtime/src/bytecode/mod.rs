//! Register bytecode: the instructions, and the heap objects that hold them.
//!
//! A frame is a run of words on the VM's stack. Register 0 holds the return address, register 1
//! the procedure, and the arguments follow. A call builds the new frame above the registers that
//! are in use, so arguments are never copied.

mod code;
mod disassemble;
#[cfg(feature = "jit")]
mod feedback;
mod instruction;
mod liveness;
mod pc;
mod reliance;
#[cfg(feature = "jit")]
mod tier;

pub(crate) use code::Draft;
pub use code::{CallOperand, Code, InlinedCall};
pub use disassemble::disassemble;
pub use instruction::{Instruction, Op, Role};
pub use pc::Pc;
pub use reliance::Reliance;
#[cfg(feature = "jit")]
pub use {
    feedback::OperandTypes,
    liveness::{RegisterSet, live_registers},
    tier::{BackEdge, Entry, NativeAddress, NativeArity, Tier, TierPoint},
};

pub const RETURN_ADDRESS: u16 = 0;
pub const PROCEDURE: u16 = 1;
pub const FIRST_ARGUMENT: u16 = 2;

/// In the `x` of `Enter`: this is a built-in, so a tail call from a program keeps the caller's
/// frame, and an error in here can point at the call.
pub const KEEPS_CALLER: u8 = 1;
