//! Where the VM gathers type feedback; `bytecode::feedback` says how that is kept.
//!
//! A fast path only tests that its case has been noted. All the noting is done out of line, so
//! code whose types are steady pays for it once.

use crate::bytecode::{Code, OperandTypes, Pc, Role};
use crate::value::Word;
use crate::vm::run::{far_constant, operand};
use crate::vm::stack::FramePointer;

/// # Safety
/// `branch` must be a branch, and no reference to it may be used afterwards.
#[inline(always)]
pub(in crate::vm) unsafe fn note_way(branch: Pc, is_taken: bool) {
    // SAFETY: the caller's promise, and feedback changes no operand.
    unsafe {
        if !branch.peek().has_gone(is_taken) {
            std::hint::cold_path();
            branch.update(|instruction| instruction.note_way(is_taken));
        }
    }
}

/// Notes what kind of operands brought an instruction to the slow path.
///
/// # Safety
/// `pc` and `frame` must be a place to run. No reference to the instruction may be used afterwards.
#[inline(always)]
pub(in crate::vm) unsafe fn note_slow_path(pc: Pc, frame: FramePointer) {
    let instruction = pc.instruction();
    // The slow path does not say which way it takes a branch.
    if instruction.op.roles()[2] == Role::Branch {
        // SAFETY: the caller's promise, and feedback changes no operand.
        unsafe {
            pc.update(|branch| [true, false].into_iter().for_each(|way| branch.note_way(way)))
        };
    }
    if instruction.op.is_numeric() && instruction.operand_types() != OperandTypes::ANY {
        let mut operands = instruction
            .fields()
            .filter(|(role, _)| matches!(role, Role::Read | Role::Operand))
            // SAFETY: the field is a register or an operand of this instruction.
            .map(|(_, field)| unsafe { operand(pc, frame, field) });
        let left = operands.next().unwrap_or(Word::ZERO);
        let right = operands.next().unwrap_or(left);
        let seen = match (left.as_float().is_some(), right.as_float().is_some()) {
            (true, true) => OperandTypes::FLOATS,
            (false, true) if left.is_fixnum() => OperandTypes::FIXNUM_AND_FLOAT,
            (true, false) if right.is_fixnum() => OperandTypes::FLOAT_AND_FIXNUM,
            _ => OperandTypes::ANY,
        };
        // SAFETY: the caller's promise, and feedback changes no operand.
        unsafe { pc.update(|instruction| instruction.note_operand_types(seen)) };
    }
}

/// Notes that the `MakeClosure` at `pc` runs. The JIT treats the captures of a closure as constants
/// for as long as it is the only one of its code.
///
/// # Safety
/// `pc` must be at that instruction, and no reference to it may be used afterwards.
pub(in crate::vm) unsafe fn note_closure(pc: Pc) {
    // SAFETY: the caller's promise, and feedback changes no operand.
    unsafe { pc.update(|instruction| instruction.note_closure()) };
    if pc.instruction().has_made_many_closures()
        // SAFETY: the caller's promise.
        && let Some(info) = Code::of_closure(unsafe { far_constant(pc) }).and_then(Code::info)
    {
        info.has_many_closures.set(true);
    }
}
