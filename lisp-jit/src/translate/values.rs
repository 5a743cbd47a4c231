//! Multiple values, where they are received.

use super::Translator;
use super::memory::Region;
use super::objects::any;
use super::slot::{Slot, Type};
use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use lisp_runtime::bytecode::Op;
use lisp_runtime::value::{Header, Kind, tag};
use lisp_runtime::vm::Control;
use lisp_runtime::vm::native::{Helper, Reason};

impl Translator<'_> {
    pub(super) fn receive(&mut self) {
        let instruction = self.frame.instruction();
        let (values, count) = (self.get(instruction.b), instruction.c.into());
        let received = match instruction.x {
            0 => self.spread(values, count),
            _ => self.spread_with_rest(values, count),
        };
        received
            .into_iter()
            .zip(instruction.a..)
            .for_each(|(slot, register)| self.set(register, slot));
    }

    /// The call that `call-with-values` comes down to, if its consumer is known.
    pub(super) fn consumer_call(
        &mut self,
        callee: Slot,
        arguments: &[Slot],
    ) -> Option<(Slot, Vec<Slot>)> {
        let (Slot::Constant(callee), &[consumer, values]) = (callee, arguments) else {
            return None;
        };
        let control = Control::of(callee.as_kind(Kind::Control)?)?;
        let code = consumer.code()?;
        let (enter, base) = (code.entry().instruction(), self.slots.len());
        // The VM charges a step for this.
        let fits = matches!(control, Control::ApplyValues)
            && enter.op != Op::EnterWithRest
            && self.has_room_for(base, code)
            && !self.runtime.counts_fuel();
        fits.then(|| (consumer, self.spread(values, enter.a.into())))
    }

    /// Leaves the instruction to the VM unless there are just `count` values.
    fn spread(&mut self, values: Slot, count: usize) -> Vec<Slot> {
        let (values, exit) = (self.tagged(values), self.exit(Reason::SlowPath));
        // One value is itself, and any other number of them is an object of the kind `Values`.
        if count == 1 {
            let single = self.builder.create_block();
            self.test_type(values, Type::Object(Kind::Values), single);
            self.builder.ins().jump(exit, &[]);
            self.builder.switch_to_block(single);
            return vec![any(values)];
        }
        let is_object = self.has_tag(values, tag::OBJECT, tag::MASK);
        self.require(is_object, true, exit);
        let (header, wanted) = (self.header(values), Header::new(Kind::Values, count));
        let fits = self.builder.ins().icmp_imm_s(IntCC::Equal, header, wanted.bits() as i64);
        self.require(fits, true, exit);
        (0..count)
            .map(|index| any(self.load_slot(Region::Data, values, tag::OBJECT, index)))
            .collect()
    }

    fn spread_with_rest(&mut self, values: Slot, required: usize) -> Vec<Slot> {
        let (arguments, exit) =
            ([self.tagged(values), self.integer(required)], self.exit(Reason::SlowPath));
        let result = self.call_helper(Helper::ReceiveWithRest, &arguments);
        let has_failed = self.is_exiting(result);
        self.require(has_failed, false, exit);
        (0..=required).map(|index| any(self.load_scratch(index))).collect()
    }
}
