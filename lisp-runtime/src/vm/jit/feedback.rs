//! What the VM notes, in the instructions themselves, for native code to be specialised to.

use crate::bytecode::{Code, Pc, Role, feedback};
use crate::value::Word;
use crate::vm::run::{far_constant, operand};
use crate::vm::stack::Frame;

#[inline(always)]
pub(in crate::vm) fn note_way(branch: Pc, is_taken: bool) {
    let way = if is_taken { feedback::TAKEN } else { feedback::WENT_ON };
    if branch.instruction().x & way == 0 {
        std::hint::cold_path();
        branch.update(|instruction| instruction.x |= way);
    }
}

/// What kind of operands brought an instruction here. The slow path may take a branch either way.
#[inline(always)]
pub(in crate::vm) fn note_slow_path(pc: Pc, frame: Frame) {
    let instruction = *pc.instruction();
    if instruction.op.roles()[2] == Role::Branch {
        pc.update(|instruction| instruction.x |= feedback::BOTH_WAYS);
    }
    if instruction.op.is_numeric() && instruction.x & feedback::OTHER == 0 {
        let mut operands = instruction
            .fields()
            .filter(|(role, _)| matches!(role, Role::Read | Role::Operand))
            .map(|(_, field)| operand(pc, frame, field));
        let left = operands.next().unwrap_or(Word::ZERO);
        let right = operands.next().unwrap_or(left);
        let seen = match (left.as_float().is_some(), right.as_float().is_some()) {
            (true, true) => feedback::FLOATS,
            (false, true) if left.is_fixnum() => feedback::FIXNUM_AND_FLOAT,
            (true, false) if right.is_fixnum() => feedback::FLOAT_AND_FIXNUM,
            _ => feedback::OTHER,
        };
        // The quick path for floats is open only once they have been noted.
        pc.update(|instruction| {
            instruction.x |= seen | if seen == feedback::OTHER { feedback::FLOATS } else { 0 }
        });
    }
}

/// Notes when the `MakeClosure` at `pc` makes its second closure.
pub(in crate::vm) fn note_closure(pc: Pc) {
    if pc.instruction().x > 0
        && let Some(info) = Code::of_closure(far_constant(pc)).and_then(Code::info)
    {
        info.has_many_closures.set(true);
    }
    pc.update(|instruction| instruction.x = instruction.x.saturating_add(1));
}
