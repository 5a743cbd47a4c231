//! What the VM notes, in the instructions themselves, for native code to be specialised to.

use crate::bytecode::{Code, Pc, Role, feedback};
use crate::value::Word;
use crate::vm::run::{far_constant, operand};
use crate::vm::stack::FramePointer;

/// # Safety
/// `branch` must be a branch, and no reference to it may be used afterwards.
#[inline(always)]
pub(in crate::vm) unsafe fn note_way(branch: Pc, is_taken: bool) {
    let way = if is_taken { feedback::TAKEN } else { feedback::WENT_ON };
    // SAFETY: the caller's promise, and these bits of a branch are only feedback.
    unsafe {
        if branch.peek().x & way == 0 {
            std::hint::cold_path();
            branch.update(|instruction| instruction.x |= way);
        }
    }
}

/// What kind of operands brought an instruction here. The slow path may take a branch either way.
///
/// # Safety
/// `pc` and `frame` must be a place to run. No reference to the instruction may be used afterwards.
#[inline(always)]
pub(in crate::vm) unsafe fn note_slow_path(pc: Pc, frame: FramePointer) {
    let instruction = pc.instruction();
    if instruction.op.roles()[2] == Role::Branch {
        // SAFETY: these bits of a branch are only feedback.
        unsafe { pc.update(|instruction| instruction.x |= feedback::BOTH_WAYS) };
    }
    if instruction.op.is_numeric() && instruction.x & feedback::OTHER == 0 {
        let mut operands = instruction
            .fields()
            .filter(|(role, _)| matches!(role, Role::Read | Role::Operand))
            // SAFETY: the field is a register or an operand of this instruction.
            .map(|(_, field)| unsafe { operand(pc, frame, field) });
        let left = operands.next().unwrap_or(Word::ZERO);
        let right = operands.next().unwrap_or(left);
        let seen = match (left.as_float().is_some(), right.as_float().is_some()) {
            (true, true) => feedback::FLOATS,
            (false, true) if left.is_fixnum() => feedback::FIXNUM_AND_FLOAT,
            (true, false) if right.is_fixnum() => feedback::FLOAT_AND_FIXNUM,
            _ => feedback::OTHER,
        };
        // The fast path for floats is open only once they have been noted.
        let seen = seen | if seen == feedback::OTHER { feedback::FLOATS } else { 0 };
        // SAFETY: these bits of a numeric instruction are only feedback.
        unsafe { pc.update(|instruction| instruction.x |= seen) };
    }
}

/// Notes when the `MakeClosure` at `pc` makes its second closure.
///
/// # Safety
/// `pc` must be at that instruction, and no reference to it may be used afterwards.
pub(in crate::vm) unsafe fn note_closure(pc: Pc) {
    if pc.instruction().x > 0
        // SAFETY: the caller's promise.
        && let Some(info) = Code::of_closure(unsafe { far_constant(pc) }).and_then(Code::info)
    {
        info.has_many_closures.set(true);
    }
    // SAFETY: its `x` is only this count.
    unsafe { pc.update(|instruction| instruction.x = instruction.x.saturating_add(1)) };
}
