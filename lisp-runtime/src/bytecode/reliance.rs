//! What happens when a program redefines a built-in that compiled code has inlined.
//!
//! The code is replaced by a copy in which each such call jumps to a real call, added at the end.
//! Every instruction keeps its index, so the old code only has to send frames that are still
//! running to the same place in the copy.

use super::code::{NEXT, PREVIOUS};
use super::{CallOperand, Code, Draft, FIRST_ARGUMENT, InlinedCall, Instruction, Op};
use crate::heap::Heap;
use crate::value::{Object, Word, slot};

pub struct Reliance;

impl Reliance {
    pub fn note(heap: &Heap, cell: Object) {
        cell.set(heap, slot::GLOBAL_RELIANCE, Word::TRUE);
    }

    pub fn clear(heap: &Heap, cell: Object) {
        cell.set(heap, slot::GLOBAL_RELIANCE, Word::ZERO);
    }

    #[inline(always)]
    pub fn exists(cell: Object) -> bool {
        cell.get(slot::GLOBAL_RELIANCE) == Word::TRUE
    }
}

impl Code {
    /// Replaces this code if it relies on the value of `cell`, and gives the replacement.
    pub fn stop_relying_on(self, heap: &Heap, cell: Word) -> Option<Code> {
        let info = self.info()?;
        let relies = |call: &InlinedCall| {
            call.negation.into_iter().chain([call.cell]).any(|index| self.constant(index) == cell)
        };
        if !info.inlined_calls.iter().any(relies) {
            return None;
        }
        let mut draft = Draft {
            instructions: self.instructions().to_vec(),
            constants: self.constants().collect(),
            info: (*info).clone(),
        };
        draft.info.inlined_calls.retain(|call| !relies(call));
        let base = self.frame_size() as u16;
        info.inlined_calls
            .iter()
            .filter(|call| relies(call))
            .for_each(|call| draft.call_out(call, base));
        let replacement = draft.finish(heap, self.name());
        replacement.0.set(heap, PREVIOUS, self.0.word());
        self.0.set(heap, NEXT, replacement.0.word());
        for index in 0..self.instructions().len() {
            if !matches!(self.instructions()[index].op, Op::ReturnPoint | Op::Argument) {
                // SAFETY: the copy that `Migrate` leads to is linked, and no slice of this is held.
                unsafe { self.pc(index).update(|instruction| instruction.op = Op::Migrate) };
            }
        }
        Some(replacement)
    }
}

impl Draft {
    /// Appends the real call, with its frame at `base`.
    fn call_out(&mut self, call: &InlinedCall, base: u16) {
        let (start, end) = (call.start as usize, call.end as usize);
        let branch_target =
            self.instructions[start].target(start).filter(|_| call.result.is_none());
        let is_tail = matches!(self.instructions[end], Instruction { op: Op::Return, a, .. } if Some(a) == call.result);
        self.instructions[start] =
            Instruction::new(Op::Jump, 0, 0, 0).with_far((self.instructions.len() - start) as i32);
        if let Some(position) = self.info.position(start).cloned() {
            self.info.positions.push((self.instructions.len() as u32, position));
        }
        let first = base + FIRST_ARGUMENT;
        self.instructions[0].b = self.instructions[0].b.max(first + 1 + call.operands.len() as u16);
        for (register, operand) in (first..).zip(&call.operands) {
            self.instructions.push(match *operand {
                CallOperand::Register(source) => Instruction::new(Op::Move, register, source, 0),
                CallOperand::Constant(index) => Instruction::new(Op::LoadConstant, register, 0, 0)
                    .with_far(self.distance_to_constant(index)),
            });
        }
        let result = call.result.unwrap_or(first);
        let mut last_call = (call.cell, call.operands.len() as u8);
        if let Some(negation) = call.negation {
            self.call_global(Op::CallGlobal, last_call, base, first);
            last_call = (negation, 1);
        }
        self.call_global(
            if is_tail { Op::TailCallGlobal } else { Op::CallGlobal },
            last_call,
            base,
            result,
        );
        if let Some(target) = branch_target {
            let false_constant = self.constants.len() as u32;
            self.constants.push(Word::FALSE);
            let load = Instruction::new(Op::LoadConstant, base, 0, 0)
                .with_far(self.distance_to_constant(false_constant));
            let skips_if_false = call.branches_if != call.negation.is_some();
            self.instructions.extend([
                load,
                Instruction::new(Op::IfEq, result, base, 2).with_x(skips_if_false.into()),
            ]);
            self.jump_back(target);
        }
        if is_tail {
            // A built-in comes back here, and a jump would cost a step that native code does not.
            return self.instructions.push(Instruction::new(Op::Return, result, 0, 0));
        }
        self.jump_back(end);
    }

    fn call_global(&mut self, op: Op, (cell, count): (u32, u8), base: u16, result: u16) {
        let call = Instruction::new(op, base, 0, 0)
            .with_x(count)
            .with_far(self.distance_to_constant(cell));
        self.instructions.extend([call, Instruction::new(Op::ReturnPoint, base, result, 0)]);
    }

    fn jump_back(&mut self, target: usize) {
        self.instructions.push(
            Instruction::new(Op::Loop, 0, 0, 0)
                .with_far(target as i32 - self.instructions.len() as i32),
        );
    }
}
