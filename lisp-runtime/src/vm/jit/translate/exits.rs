//! The ways out of native code: cold blocks that write the live slots down.

use super::Translator;
use super::slot::Slot;
use crate::bytecode::{RegisterSet, Role};
use crate::library::Primitive;
use crate::vm::jit::exit::{Exit, Reason, Resume, Saved};
use crate::vm::jit::{EXITING, helpers};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};

#[derive(Default)]
pub(super) struct Exits {
    /// Each block, the values that it saves, and the address of its description.
    pending: Vec<(Block, Vec<Value>, usize)>,
    /// Those of the instruction that is being translated.
    current: Vec<(Reason, Block)>,
    /// The slots of the return addresses and procedures of the frames that are inlined.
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
        self.exits.pending.push((block, saved, &raw const *exit as usize));
        self.output.exits.push(exit);
        block
    }

    /// The block that has the VM run the current instruction.
    pub(super) fn exit(&mut self, reason: Reason) -> Block {
        if let Some(&(_, block)) = self.exits.current.iter().find(|known| known.0 == reason) {
            return block;
        }
        let (base, instruction) = (self.frame.base, self.frame.instruction());
        let resume = Resume { pc: self.frame.pc(), frame: base as u16, reason };
        let (live, bases) = (self.frame.live[self.frame.index], self.exits.frame_bases.clone());
        let is_operand = |register: usize| {
            instruction.fields().any(|(role, field)| {
                matches!(role, Role::Read | Role::Operand) && usize::from(field) == register
            })
        };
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

    /// For operands that the instruction cannot take. The standard built-in fails on those, but a
    /// dialect's procedure of the same name may give a result, as `car` of the empty list does.
    pub(super) fn error_exit(&mut self) -> Block {
        self.exit(if self.substitute().is_some() { Reason::Defer } else { Reason::Error })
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

    /// A procedure that calls nothing cannot recurse, so it only counts when fuel must be exact.
    pub(super) fn poll_at_entry(&mut self, has_native_frame: bool) {
        self.exits.start_instruction();
        let may_recurse = has_native_frame
            && self
                .frame
                .code
                .instructions()
                .iter()
                .any(|instruction| instruction.argument_count().is_some());
        if may_recurse || self.vm.cx.meter.counts_fuel() {
            let (is_due, exit) = (self.count_step(), self.exit(Reason::Poll(self.request.code)));
            self.require(is_due, false, exit);
        }
        if may_recurse {
            let (pointer, floor) =
                (self.builder.ins().get_stack_pointer(I64), self.load_field(&self.vm.jit.floor));
            let (is_full, exit) = (
                self.builder.ins().icmp(IntCC::UnsignedLessThan, pointer, floor),
                self.exit(Reason::Defer),
            );
            self.require(is_full, false, exit);
        }
    }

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
        let exiting = self.call_helper(helpers::record_frame as *const (), &[description]);
        self.builder.ins().return_(&[exiting]);
    }
}
