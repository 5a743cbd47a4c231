//! Register bytecode: the instructions, and the heap objects that hold them.
//!
//! A frame is a run of words on the VM's stack. Register 0 holds the return address, register 1
//! the procedure, and the arguments follow. A call builds the new frame above the registers that
//! are in use, so arguments are never copied.

mod code;
mod disassemble;
mod instruction;
mod liveness;
mod pc;
mod reliance;

pub(crate) use code::{CallOperand, Code, Draft, InlinedCall};
pub use disassemble::disassemble;
pub(crate) use instruction::{Instruction, Op, Role};
pub(crate) use pc::Pc;
pub(crate) use reliance::Reliance;
#[cfg(feature = "jit")]
pub(crate) use {
    instruction::feedback,
    liveness::{RegisterSet, live_registers},
    pc::NATIVE_ENTRY_OFFSET,
};

pub(crate) const RETURN_ADDRESS: u16 = 0;
pub(crate) const PROCEDURE: u16 = 1;
pub(crate) const FIRST_ARGUMENT: u16 = 2;

/// In the `x` of `Enter`: this is a built-in, so a tail call from a program keeps the caller's
/// frame, and an error in here can point at the call.
pub(crate) const KEEPS_CALLER: u8 = 1;
