//! The ways out of native code: cold blocks that write the live slots down.
//!
//! An exit has the VM run the current instruction from its start, with the slots as they were when
//! the exit was made. So the translation of an instruction must get its exits before it overwrites
//! a register, and must pass all its guards before it has any effect.

use super::Translator;
use super::slot::Slot;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use lisp_runtime::bytecode::{RegisterSet, Role};
use lisp_runtime::library::Primitive;
use lisp_runtime::vm::native::{EXITING, Exit, Field, Helper, Reason, Resume, Saved, Speculation};

#[derive(Default)]
pub(super) struct Exits {
    /// Each block, the values that it saves, and the address of its description.
    pending: Vec<(Block, Vec<Value>, *const Exit)>,
    /// Those of the instruction that is being translated.
    current: Vec<(Reason, Block)>,
    /// Where each inlined frame starts: the slot of its return address, which its procedure
    /// follows.
    pub frame_bases: Vec<usize>,
}

impl Exits {
    pub fn start_instruction(&mut self) {
        self.current.clear();
    }
}

impl Translator<'_> {
    /// Forgets the registers of the current frame that are not in `live`.
    pub(super) fn forget_dead(&mut self, live: RegisterSet) {
        for (register, slot) in self.slots[self.frame.base..].iter_mut().enumerate().skip(2) {
            if live.checked_shr(register as u32).unwrap_or(0) & 1 == 0 {
                *slot = Slot::Dead;
            }
        }
    }

    /// Makes an exit that saves the slots up to `last` for which `is_kept` holds. Constants go into
    /// its description, and cost no code. `emit_exits` fills in the block.
    fn exit_block(
        &mut self,
        last: usize,
        resume: Option<Resume>,
        is_kept: impl Fn(usize) -> bool,
    ) -> Block {
        let (mut exit, mut saved) =
            (Exit { values: Vec::new(), last: last as u16, resume }, Vec::new());
        for (offset, slot) in self
            .slots
            .iter()
            .enumerate()
            .take(last + 1)
            .skip(1)
            .filter(|(offset, _)| is_kept(*offset))
        {
            let (how, value) = match *slot {
                Slot::Dead => continue,
                Slot::Constant(word) => (Saved::Constant(word), None),
                Slot::Float(value) => (Saved::Float, Some(value)),
                Slot::Tagged(value, _) => (Saved::Tagged, Some(value)),
            };
            exit.values.push((offset as u16, how));
            saved.extend(value);
        }
        let (block, exit) = (self.cold_block(), Box::new(exit));
        self.exits.pending.push((block, saved, &raw const *exit));
        self.output.exits.push(exit);
        block
    }

    /// The block that has the VM run the current instruction.
    pub(super) fn exit(&mut self, reason: Reason) -> Block {
        if let Some(&(_, block)) = self.exits.current.iter().find(|known| known.0 == reason) {
            return block;
        }
        let (base, instruction) = (self.frame.base, self.frame.instruction());
        let resume =
            Resume { pc: self.frame.pc(), frame: base as u16, reason, compiled: self.request.code };
        let (live, bases) = (self.frame.live[self.frame.index], self.exits.frame_bases.clone());
        let is_operand = |register: usize| {
            instruction.fields().any(|(role, field)| {
                matches!(role, Role::Read | Role::Operand) && usize::from(field) == register
            })
        };
        // Each value that an exit saves stays alive up to it, and takes a machine register or a
        // spill from the fast path. So keep the least: the words that make frames, the live
        // registers of this frame, and the callers' slots, whose dead ones were cleared at the
        // call. No frame goes on after an error, which needs only its operands and a backtrace.
        let is_kept = |offset: usize| match offset.checked_sub(base) {
            _ if offset == 1 || bases.contains(&offset) || bases.contains(&(offset - 1)) => true,
            Some(register) if reason == Reason::Error => is_operand(register),
            Some(register) => live >> register & 1 == 1,
            None => reason != Reason::Error,
        };
        let block = self.exit_block(base + self.frame.code.frame_size() - 1, Some(resume), is_kept);
        self.exits.current.push((reason, block));
        block
    }

    /// The block to go to when the guard of `speculation` fails.
    pub(super) fn deoptimise(&mut self, speculation: Speculation) -> Block {
        self.exit(Reason::Guard(speculation))
    }

    /// For operands that the instruction cannot take. The standard built-in fails on those, but a
    /// dialect's procedure of the same name may give a result, as `car` of the empty list does.
    pub(super) fn error_exit(&mut self) -> Block {
        self.exit(if self.substitute().is_some() { Reason::SlowPath } else { Reason::Error })
    }

    /// The primitive that the current instruction stands for, unless it is the standard one.
    pub(super) fn substitute(&self) -> Option<&'static Primitive> {
        let code = self.frame.code;
        let procedure = code.constant(code.info()?.inlined_call(self.frame.index)?.procedure);
        Primitive::of(procedure).filter(|primitive| !primitive.is_standard())
    }

    /// Leaves the current instruction to the VM, always.
    pub(super) fn leave(&mut self, reason: Reason) {
        let exit = self.exit(reason);
        self.builder.ins().jump(exit, &[]);
        self.is_reachable = false;
    }

    pub(super) fn is_exiting(&mut self, result: Value) -> Value {
        self.builder.ins().icmp_imm_s(IntCC::Equal, result, EXITING as i64)
    }

    /// Passes an exit on, after a call whose frame is at the slot `base`.
    pub(super) fn check_call(&mut self, result: Value, base: usize) {
        let (unwind, is_exiting) = (self.exit_block(base, None, |_| true), self.is_exiting(result));
        self.require(is_exiting, false, unwind);
    }

    /// Counts a step as the VM does, and gives whether the meter wants attention.
    pub(super) fn count_step(&mut self) -> Value {
        let ticks = self.builder.ins().get_pinned_reg(I64);
        let ticks = self.builder.ins().iadd_imm_s(ticks, -1);
        self.builder.ins().set_pinned_reg(ticks);
        self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, ticks, 0)
    }

    /// The safepoint and the stack check at the start of a procedure. One that calls nothing cannot
    /// recurse, so it only counts a step when fuel must be exact.
    pub(super) fn check_at_entry(&mut self, has_native_frame: bool) {
        self.exits.start_instruction();
        let may_recurse = has_native_frame
            && self
                .frame
                .code
                .instructions()
                .iter()
                .any(|instruction| instruction.argument_count().is_some());
        if may_recurse || self.runtime.counts_fuel() {
            let (is_due, exit) = (self.count_step(), self.exit(Reason::Safepoint));
            self.require(is_due, false, exit);
        }
        if may_recurse {
            let (pointer, floor) =
                (self.builder.ins().get_stack_pointer(I64), self.load_field(Field::StackFloor));
            let (is_full, exit) = (
                self.builder.ins().icmp(IntCC::UnsignedLessThan, pointer, floor),
                self.exit(Reason::StackFull),
            );
            self.require(is_full, false, exit);
        }
    }

    /// Fills in the blocks of all exits. Each stores its values in the scratch words, and they
    /// share one call of the helper that reads those.
    pub(super) fn emit_exits(&mut self) {
        if self.exits.pending.is_empty() {
            return;
        }
        let record = self.cold_block();
        let description = self.builder.append_block_param(record, I64);
        for (block, values, exit) in std::mem::take(&mut self.exits.pending) {
            self.builder.switch_to_block(block);
            values
                .into_iter()
                .enumerate()
                .for_each(|(index, value)| self.store_scratch(index, value));
            let exit = self.address(exit);
            self.builder.ins().jump(record, &[exit.into()]);
        }
        self.builder.switch_to_block(record);
        let exiting = self.call_helper(Helper::RecordFrame, &[description]);
        self.builder.ins().return_(&[exiting]);
    }
}
