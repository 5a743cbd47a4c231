//! Records: the instructions on them, and calls of record procedures that have become known.

use super::Translator;
use super::memory::{Region, slot_offset};
use super::objects::any;
use super::slot::{Slot, Type};
use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::types::I64;
use lisp_runtime::bytecode::Op;
use lisp_runtime::value::{Header, Kind, Object, Word, slot, tag};
use lisp_runtime::vm::native::Reason;

impl Translator<'_> {
    pub(super) fn record_instruction(&mut self) {
        let instruction = self.frame.instruction();
        let (a, b, c, field) =
            (instruction.a, instruction.b, instruction.c, 1 + usize::from(instruction.x));
        let type_field =
            if matches!(instruction.op, Op::IfRecord | Op::MakeRecord) { b } else { c };
        let Slot::Constant(record_type) = self.operand(type_field) else {
            return self.leave(Reason::SlowPath);
        };
        let wanted = Type::Record(record_type);
        match instruction.op {
            Op::IfRecord => self.if_type(wanted),
            Op::MakeRecord => {
                let record =
                    self.build(Header::new(Kind::Record, field), Slot::Constant(record_type));
                self.set(a, Slot::Tagged(record, wanted));
            }
            Op::FieldRef => {
                let record = self.checked(self.get(b), wanted);
                let value = self.load_slot(Region::Data, record, tag::OBJECT, field);
                self.set(a, any(value));
            }
            _ => {
                let record = self.checked(self.get(a), wanted);
                self.store_value(self.operand(b), record, slot_offset(tag::OBJECT, field));
            }
        }
    }

    /// The result of calling `procedure`, if it is a record procedure that takes `arguments`.
    pub(super) fn record_call(&mut self, procedure: Object, arguments: &[Slot]) -> Option<Slot> {
        let kind = procedure.kind();
        if !matches!(kind, Kind::Constructor | Kind::Predicate | Kind::Getter | Kind::Setter) {
            return None;
        }
        let record_type = procedure.get(slot::OF_TYPE);
        let wanted = Type::Record(record_type);
        let field = || Some(1 + procedure.get(slot::FIELD).as_count()?);
        let slow_path = |this: &mut Self| this.exit(Reason::SlowPath);
        Some(match (kind, arguments) {
            (Kind::Constructor, _) if procedure.fills_all_fields_in_order(arguments.len()) => {
                let slots = [&[Slot::Constant(record_type)], arguments].concat();
                let header = Header::new(Kind::Record, slots.len());
                Slot::Tagged(self.allocate_object(header, &slots), wanted)
            }
            (Kind::Predicate, &[subject]) => self.is_record(subject, wanted),
            (Kind::Getter, &[subject]) => {
                let (field, record) = (field()?, self.expect(subject, wanted, slow_path));
                any(self.load_slot(Region::Data, record, tag::OBJECT, field))
            }
            (Kind::Setter, &[subject, value]) => {
                let (field, record) = (field()?, self.expect(subject, wanted, slow_path));
                self.store_value(value, record, slot_offset(tag::OBJECT, field));
                Slot::Constant(Word::UNSPECIFIED)
            }
            _ => return None,
        })
    }

    fn is_record(&mut self, subject: Slot, wanted: Type) -> Slot {
        if let Some(truth) = subject.decides(wanted) {
            return Slot::Constant(Word::boolean(truth));
        }
        let (value, other, done) =
            (self.tagged(subject), self.builder.create_block(), self.builder.create_block());
        let result = self.builder.append_block_param(done, I64);
        self.test_type(value, wanted, other);
        let truth = self.word(Word::TRUE);
        self.builder.ins().jump(done, &[truth.into()]);
        self.builder.switch_to_block(other);
        let falsehood = self.word(Word::FALSE);
        self.builder.ins().jump(done, &[falsehood.into()]);
        self.builder.switch_to_block(done);
        any(result)
    }
}
