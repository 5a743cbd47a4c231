//! Which instruction stands for which built-in or record procedure.

use crate::bytecode::{Instruction, Op, Role};
use crate::value::{Kind, Object, Word, slot, tag};

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub model: Instruction,
    /// An operand to add after those of the call.
    pub extra: Option<Word>,
    /// For a test: whether the instruction tests the opposite of the procedure.
    pub is_inverted: bool,
}

fn plan(op: Op) -> Plan {
    Plan { model: Instruction::new(op, 0, 0, 0), extra: None, is_inverted: false }
}

impl Plan {
    fn with(self, extra: Word) -> Plan {
        Plan { extra: Some(extra), ..self }
    }

    fn with_x(self, x: u8) -> Plan {
        Plan { model: self.model.with_x(x), ..self }
    }

    pub fn is_test(&self) -> bool {
        self.model.op.roles()[2] == Role::Branch
    }
}

pub(super) fn plan_primitive(name: &str, count: usize) -> Option<Plan> {
    let kind_test = |kind: Kind| Plan {
        model: Instruction::new(Op::IfKind, 0, kind as u16, 0),
        ..plan(Op::IfKind)
    };
    let tag_test = |tag: u64, mask: u64| Plan {
        model: Instruction::new(Op::IfTag, 0, (mask << 8 | tag) as u16, 0),
        ..plan(Op::IfTag)
    };
    Some(match (name, count) {
        ("+", 2..) => plan(Op::Add),
        ("-", 2..) => plan(Op::Subtract),
        ("*", 2..) => plan(Op::Multiply),
        ("/", 2..) => plan(Op::Divide),
        ("1+", 1) => plan(Op::Add).with(Word::small(1)),
        ("1-", 1) => plan(Op::Subtract).with(Word::small(1)),
        ("quotient" | "truncate-quotient", 2) => plan(Op::Quotient),
        ("remainder" | "truncate-remainder", 2) => plan(Op::Remainder),
        ("modulo" | "floor-remainder", 2) => plan(Op::Modulo),
        ("bitwise-and", 2) => plan(Op::BitAnd),
        ("bitwise-ior", 2) => plan(Op::BitOr),
        ("bitwise-xor", 2) => plan(Op::BitXor),
        ("arithmetic-shift", 2) => plan(Op::Shift),
        ("-", 1) => plan(Op::Negate),
        ("abs", 1) => plan(Op::Abs),
        ("sqrt", 1) => plan(Op::Sqrt),
        ("inexact" | "exact->inexact", 1) => plan(Op::Inexact),
        ("=", 2) => plan(Op::IfEqual),
        ("<", 2) => plan(Op::IfLess),
        ("<=", 2) => plan(Op::IfLessOrEqual),
        (">", 2) => plan(Op::IfGreater),
        (">=", 2) => plan(Op::IfGreaterOrEqual),
        ("zero?", 1) => plan(Op::IfEqual).with(Word::ZERO),
        ("positive?", 1) => plan(Op::IfGreater).with(Word::ZERO),
        ("negative?", 1) => plan(Op::IfLess).with(Word::ZERO),
        ("even?", 1) => plan(Op::IfEven),
        ("odd?", 1) => Plan { is_inverted: true, ..plan(Op::IfEven) },
        ("eq?", 2) => plan(Op::IfEq),
        ("eqv?", 2) => plan(Op::IfEqv),
        ("char=?", 2) => plan(Op::IfCharEqual),
        ("not", 1) => plan(Op::IfEq).with(Word::FALSE),
        ("null?", 1) => plan(Op::IfEq).with(Word::NIL),
        ("eof-object?", 1) => plan(Op::IfEq).with(Word::EOF),
        ("pair?", 1) => plan(Op::IfPair),
        ("number?", 1) => plan(Op::IfNumber),
        ("%fixnum?", 1) => tag_test(0, tag::NUMBER_MASK),
        ("char?", 1) => tag_test(tag::CHAR, 0xff),
        ("procedure?", 1) => tag_test(tag::PROCEDURE, tag::MASK),
        ("symbol?", 1) => kind_test(Kind::Symbol),
        ("string?", 1) => kind_test(Kind::String),
        ("vector?", 1) => kind_test(Kind::Vector),
        ("cons", 2) => plan(Op::Cons),
        ("list", 1) => plan(Op::Cons).with(Word::NIL),
        ("car", 1) => plan(Op::Car),
        ("cdr", 1) => plan(Op::Cdr),
        ("set-car!", 2) => plan(Op::SetCar),
        ("set-cdr!", 2) => plan(Op::SetCdr),
        ("vector-length", 1) => plan(Op::Length).with_x(Kind::Vector as u8),
        ("string-length", 1) => plan(Op::Length).with_x(Kind::String as u8),
        ("bytevector-length", 1) => plan(Op::Length).with_x(Kind::Bytevector as u8),
        ("vector-ref", 2) => plan(Op::VectorRef),
        ("vector-set!", 3) => plan(Op::VectorSet),
        ("string-ref", 2) => plan(Op::StringRef),
        ("bytevector-u8-ref", 2) => plan(Op::ByteRef),
        ("bytevector-u8-set!", 3) => plan(Op::ByteSet),
        ("char->integer", 1) => plan(Op::CharCode),
        (_, 1) => {
            let steps = name
                .strip_prefix('c')?
                .strip_suffix('r')
                .filter(|steps| (2..=4).contains(&steps.len()))?;
            plan(Op::Cxr).with_x(steps.bytes().try_fold(1, |path, step| {
                Some(path << 1 | b"ad".iter().position(|&known| known == step)? as u8)
            })?)
        }
        _ => return None,
    })
}

pub(super) fn plan_record_procedure(procedure: Object, count: usize) -> Option<Plan> {
    let field = || u8::try_from(procedure.get(slot::FIELD).as_count()?).ok();
    let plan = match (procedure.kind(), count) {
        (Kind::Predicate, 1) => plan(Op::IfRecord),
        (Kind::Getter, 1) => plan(Op::FieldRef).with_x(field()?),
        (Kind::Setter, 2) => plan(Op::FieldSet).with_x(field()?),
        (Kind::Constructor, _) if procedure.fills_all_fields_in_order(count) => {
            plan(Op::MakeRecord).with_x(count as u8)
        }
        _ => return None,
    };
    Some(plan.with(procedure.get(slot::OF_TYPE)))
}
