//! Calls. The more that is known of the callee, the less is left to do: from a look at its entry
//! for an unknown one, down to a jump or its own body in line.

use super::Translator;
use super::memory::Region;
use super::slot::{Slot, Type};
use crate::stubs::procedure_signature;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use lisp_runtime::bytecode::{
    Code, Entry, FIRST_ARGUMENT, Instruction, KEEPS_CALLER, NativeArity, Op, PROCEDURE,
};
use lisp_runtime::library::Primitive;
use lisp_runtime::value::{Kind, Word, slot, tag};
use lisp_runtime::vm::native::{Field, Helper, Inlining, REGISTER_ARGUMENTS, Reason};
use std::mem::offset_of;

/// Whether a procedure of `size` instructions may be inlined, when `copies` of it are being inlined
/// already and `spent` instructions have been inlined in all.
fn allows(inlining: Inlining, size: usize, copies: usize, spent: usize) -> bool {
    let (in_all, at_once) = match inlining {
        Inlining::Modest => (64, [20, 0]),
        Inlining::Generous => (300, [60, 24]),
    };
    spent + size <= in_all && at_once.get(copies).is_some_and(|&most| size <= most)
}

const MAX_INLINING_DEPTH: usize = 4;

/// How control gets to the callee.
enum Target {
    Itself,
    Address(Value),
    Primitive(&'static Primitive),
}

impl Translator<'_> {
    pub(super) fn call(&mut self) {
        let instruction = self.frame.instruction();
        let count = instruction.argument_count().unwrap_or(0);
        let is_library = self.is_in_library();
        // Only the value tells whether this frame must stay, for the position of an error.
        if instruction.op == Op::TailCallGlobal && !is_library && self.is_unlinked_built_in() {
            return self.leave(Reason::Unlinked);
        }
        let mut callee = match instruction.op {
            Op::CallGlobal | Op::TailCallGlobal => self.global(),
            _ => self.operand(instruction.b),
        };
        let first = self.frame.base + usize::from(instruction.a + FIRST_ARGUMENT);
        let mut arguments = self.slots[first..first + count].to_vec();
        if let Some(call) = self.consumer_call(callee, &arguments) {
            (callee, arguments) = call;
        }
        // A known built-in or record procedure may need no call at all. Its result goes where the
        // `ReturnPoint` after the call says.
        if let Slot::Constant(word) = callee {
            let result = self.built_in_call(word, &arguments);
            if let Some(result) = result.or_else(|| self.record_call(word.as_object()?, &arguments))
            {
                return self.set(self.frame.code.instructions()[self.frame.index + 1].b, result);
            }
            let clause = word
                .as_kind(Kind::CaseLambda)
                .and_then(|procedure| self.runtime.fitting_clause(procedure, arguments.len()));
            callee = clause.map_or(callee, Slot::Constant);
        }
        let code = self.known_code(callee, &mut arguments);
        let keeps_caller = !is_library
            && code.is_some_and(|code| code.entry().instruction().x & KEEPS_CALLER != 0);
        let is_tail = matches!(instruction.op, Op::TailCall | Op::TailCallGlobal) && !keeps_caller;

        // The callee's frame takes the place of this one, or goes above what is still needed.
        let caller = self.get(PROCEDURE);
        let base = self.frame.base + if is_tail { 0 } else { instruction.a.into() };
        if !is_tail {
            self.forget_dead(self.frame.live[self.frame.index + 1]);
            self.slots[base] = Slot::Constant(self.frame.code.pc(self.frame.index + 2).to_word());
        }
        let length = self.slots.len();
        self.slots.truncate(base + 1);
        self.slots.push(callee);
        self.slots.extend(&arguments);

        match code {
            // A tail call of the same code is a loop, whose head follows the `Enter`.
            Some(code) if is_tail && code == self.frame.code => {
                self.slots.resize(length, Slot::Dead);
                return self.jump_back(1);
            }
            Some(code) if self.should_inline(base, code) => self.inline(base, code, is_tail),
            _ => self.call_natively(base, code, is_tail.then_some(caller)),
        }
        if self.is_reachable && is_tail {
            self.return_value(self.slots[base + 1]);
        } else if self.is_reachable {
            let result = self.slots[base + 1];
            self.slots.truncate(base);
            self.slots.resize(length, Slot::Dead);
            self.set(self.frame.code.instructions()[self.frame.index + 1].b, result);
        }
    }

    fn is_unlinked_built_in(&self) -> bool {
        self.far_constant().as_object().is_some_and(|cell| {
            cell.get(slot::VALUE) == Word::UNBOUND && cell.get(slot::GLOBAL_PENDING).is_true()
        })
    }

    /// The code of `callee`, if it is known and takes `arguments`; those for a rest parameter
    /// become a list.
    fn known_code(&mut self, callee: Slot, arguments: &mut Vec<Slot>) -> Option<Code> {
        let code = callee.code()?;
        let (op, required) = (code.entry().instruction().op, code.entry().instruction().a.into());
        if op == Op::EnterWithRest && arguments.len() >= required && arguments.len() < 8 {
            let rest = self.list(&arguments.split_off(required));
            arguments.push(rest);
            return Some(code);
        }
        (op != Op::EnterWithRest && arguments.len() == required).then_some(code)
    }

    /// Also notes if a more generous request, or a warmer callee, would have said yes.
    fn should_inline(&mut self, base: usize, code: Code) -> bool {
        let size = code.instructions().len();
        let copies = self.inlined.iter().filter(|&&outer| outer == code).count();
        let is_possible = self.frame.depth < MAX_INLINING_DEPTH && self.has_room_for(base, code);
        let [now, at_best] = [self.request.inlining, Inlining::Generous].map(|inlining| {
            is_possible && allows(inlining, size, copies, self.inlined_instructions)
        });
        let now = now && self.runtime.is_warm(code);
        self.output.could_inline_more |= at_best && !now;
        now
    }

    /// Translates `code` with its frame at `base`, and leaves its result in the slot after that.
    fn inline(&mut self, base: usize, code: Code, is_tail: bool) {
        self.inlined_instructions += code.instructions().len();
        self.rely_on_inlined_calls(code);
        // What a pass learns of a loop holds only for this copy of it, so name the copy by the way
        // that leads to it.
        let key = rapidhash::v3::rapidhash_v3(
            [self.frame.key, self.frame.index as u64, code.object().word().bits()]
                .map(u64::to_le_bytes)
                .as_flattened(),
        );
        let frame = self.findings.frame(code, base, key, self.frame.depth + 1);
        let caller = std::mem::replace(&mut self.frame, frame);
        self.slots.resize(base + code.frame_size(), Slot::Dead);
        self.inlined.push(code);
        self.exits.frame_bases.push(base);
        self.frame.index = 1;
        self.check_at_entry(false);
        self.walk();
        self.exits.frame_bases.pop();
        self.inlined.pop();
        let returns = std::mem::replace(&mut self.frame, caller).returns;
        // The returns of a tail call are those of its caller. At the outermost frame they have been
        // real returns, and left no edge.
        if is_tail { self.frame.returns.extend(returns) } else { self.merge(returns) }
    }

    /// Calls the procedure after `base` with the slots that follow, and leaves its result in its
    /// place. `caller` is given for a tail call.
    fn call_natively(&mut self, base: usize, code: Option<Code>, caller: Option<Slot>) {
        let callee = self.slots[base + 1];
        let values: Vec<_> =
            self.slots.split_off(base + 1).into_iter().map(|slot| self.tagged(slot)).collect();
        let target = self.target(callee, values[0], code, values.len() - 1, caller);
        let in_registers =
            if matches!(target, Target::Primitive(_)) { 0 } else { 1 + REGISTER_ARGUMENTS };
        values
            .iter()
            .enumerate()
            .skip(in_registers)
            .for_each(|(index, &value)| self.store_scratch(index, value));
        // A tail call in an inlined frame must come back, as the outer frames have more to do.
        let is_jump = caller.is_some() && base == 0;
        // A callee ignores the registers past its parameters, so its signature can be cut short.
        let mut signature = procedure_signature();
        signature.params.truncate(values.len());
        let registers = &values[..values.len().min(in_registers)];
        let call = match target {
            Target::Primitive(primitive) => {
                let arguments = [self.address(primitive), self.integer(values.len() - 1)];
                let result = self.call_helper(Helper::CallPrimitive, &arguments);
                return self.after_call(result, base, is_jump);
            }
            Target::Itself => {
                let mut itself = self.builder.func.dfg.ext_funcs[self.itself].clone();
                itself.signature = self.builder.import_signature(signature);
                let itself = self.builder.import_function(itself);
                if is_jump {
                    self.builder.ins().return_call(itself, registers)
                } else {
                    self.builder.ins().call(itself, registers)
                }
            }
            Target::Address(address) => {
                let signature = self.builder.import_signature(signature);
                match is_jump {
                    true => self.builder.ins().return_call_indirect(signature, address, registers),
                    false => self.builder.ins().call_indirect(signature, address, registers),
                }
            }
        };
        match self.builder.inst_results(call) {
            &[result] => self.after_call(result, base, false),
            _ => self.is_reachable = false,
        }
    }

    /// Takes the result. What a tail call gives is returned as it is, even `EXITING`.
    fn after_call(&mut self, result: Value, base: usize, is_jump: bool) {
        if !is_jump {
            self.check_call(result, base);
        }
        self.slots.push(Slot::Tagged(result, Type::Any));
    }

    /// Finds the code to call for `callee`, whose word is `closure`.
    fn target(
        &mut self,
        callee: Slot,
        closure: Value,
        code: Option<Code>,
        count: usize,
        caller: Option<Slot>,
    ) -> Target {
        if let Some(code) = code {
            if code == self.request.code && self.request.start == 0 {
                return Target::Itself;
            }
            self.rely_on_inlined_calls(code);
            // The callee may be compiled or discarded later, so load its address at each call.
            let address = self.address(self.runtime.address_cell(code));
            return Target::Address(self.load(Region::Fixed, address, 0));
        }
        if let Slot::Constant(word) = callee {
            self.note_site(caller);
            return match Primitive::of(word).filter(|primitive| {
                (primitive.min_arguments..=primitive.max_arguments).contains(&count)
            }) {
                Some(primitive) => Target::Primitive(primitive),
                None => Target::Address(self.address(self.platform.call_stub.0.as_ptr())),
            };
        }
        // An unknown callee: go straight to its native code if it has some for this many arguments,
        // and otherwise through the stub that takes any call.
        let (other, done) = (self.cold_block(), self.builder.create_block());
        let address = self.builder.append_block_param(done, I64);
        let is_procedure = self.has_tag(closure, tag::PROCEDURE, tag::MASK);
        self.require(is_procedure, true, other);
        let entry = self.load_slot(Region::Fixed, closure, tag::PROCEDURE, slot::ENTRY);
        let is_compiled_for_count = self.is_compiled_for(entry, count, caller.is_some());
        self.require(is_compiled_for_count, true, other);
        let native = self.load(Region::Fixed, entry, Entry::ADDRESS_OFFSET);
        self.builder.ins().jump(done, &[native.into()]);
        self.builder.switch_to_block(other);
        self.note_site(caller);
        let stub = self.address(self.platform.call_stub.0.as_ptr());
        self.builder.ins().jump(done, &[stub.into()]);
        self.builder.switch_to_block(done);
        Target::Address(address)
    }

    /// Whether the procedure at `entry` has native code that this call can go straight to.
    fn is_compiled_for(&mut self, entry: Value, count: usize, is_tail: bool) -> Value {
        let flags = self.flags(Region::Fixed);
        let mut arity = self.builder.ins().uload16(I64, flags, entry, NativeArity::OFFSET);
        // A callee that keeps its caller's frame must go through the stub. With that flag above the
        // arity, one comparison tests both.
        if is_tail && !self.is_in_library() {
            let keeps_caller =
                self.builder.ins().uload8(I64, flags, entry, offset_of!(Instruction, x) as i32);
            let misfit = self.builder.ins().ishl_imm_u(keeps_caller, i64::from(u16::BITS));
            arity = self.builder.ins().bor(arity, misfit);
        }
        self.builder.ins().icmp_imm_s(
            IntCC::Equal,
            arity,
            i64::from(NativeArity::exactly(count).bits()),
        )
    }

    fn is_in_library(&self) -> bool {
        self.frame.code.info().is_some_and(|info| info.is_library)
    }

    /// Tells the helpers which call this is.
    fn note_site(&mut self, caller: Option<Slot>) {
        let site = self.word(self.frame.pc().to_word());
        self.store_field(Field::CallSite, site);
        if let Some(caller) = caller {
            let caller = self.tagged(caller);
            self.store_field(Field::Caller, caller);
        }
    }
}
