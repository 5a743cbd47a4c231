//! Instruction selection: which instruction stands for which built-in or record procedure.

use crate::bytecode::{Instruction, Op, Role};
use crate::value::{Kind, Object, Word, slot, tag};

/// The instruction that a call becomes.
#[derive(Clone, Copy)]
pub(super) struct Selection {
    /// The instruction, before its operands and its result are filled in.
    pub model: Instruction,
    /// An operand to add after those of the call.
    pub extra: Option<Word>,
    /// For a test: whether the instruction tests the opposite of the procedure.
    pub is_inverted: bool,
}

fn select(op: Op) -> Selection {
    Selection { model: Instruction::new(op, 0, 0, 0), extra: None, is_inverted: false }
}

impl Selection {
    fn with(self, extra: Word) -> Selection {
        Selection { extra: Some(extra), ..self }
    }

    fn with_x(self, x: u8) -> Selection {
        Selection { model: self.model.with_x(x), ..self }
    }

    pub fn is_test(&self) -> bool {
        self.model.op.roles()[2] == Role::Branch
    }
}

/// The instruction for a call of the built-in `name` with `count` operands. Those go to the fields
/// that read, in order, and the result to `a`. An instruction with a `Branch` field is a test.
pub(super) fn select_primitive(name: &str, count: usize) -> Option<Selection> {
    let kind_test = |kind: Kind| Selection {
        model: Instruction::new(Op::IfKind, 0, kind as u16, 0),
        ..select(Op::IfKind)
    };
    let tag_test = |tag: u64, mask: u64| Selection {
        model: Instruction::new(Op::IfTag, 0, (mask << 8 | tag) as u16, 0),
        ..select(Op::IfTag)
    };
    Some(match (name, count) {
        ("+", 2..) => select(Op::Add),
        ("-", 2..) => select(Op::Subtract),
        ("*", 2..) => select(Op::Multiply),
        ("/", 2..) => select(Op::Divide),
        ("1+", 1) => select(Op::Add).with(Word::small(1)),
        ("1-", 1) => select(Op::Subtract).with(Word::small(1)),
        ("quotient" | "truncate-quotient", 2) => select(Op::Quotient),
        ("remainder" | "truncate-remainder", 2) => select(Op::Remainder),
        ("modulo" | "floor-remainder", 2) => select(Op::Modulo),
        ("bitwise-and", 2) => select(Op::BitAnd),
        ("bitwise-ior", 2) => select(Op::BitOr),
        ("bitwise-xor", 2) => select(Op::BitXor),
        ("arithmetic-shift", 2) => select(Op::Shift),
        ("-", 1) => select(Op::Negate),
        ("abs", 1) => select(Op::Abs),
        ("sqrt", 1) => select(Op::Sqrt),
        ("inexact" | "exact->inexact", 1) => select(Op::Inexact),
        ("=", 2) => select(Op::IfEqual),
        ("<", 2) => select(Op::IfLess),
        ("<=", 2) => select(Op::IfLessOrEqual),
        (">", 2) => select(Op::IfGreater),
        (">=", 2) => select(Op::IfGreaterOrEqual),
        ("zero?", 1) => select(Op::IfEqual).with(Word::ZERO),
        ("positive?", 1) => select(Op::IfGreater).with(Word::ZERO),
        ("negative?", 1) => select(Op::IfLess).with(Word::ZERO),
        ("even?", 1) => select(Op::IfEven),
        ("odd?", 1) => Selection { is_inverted: true, ..select(Op::IfEven) },
        ("eq?", 2) => select(Op::IfEq),
        ("eqv?", 2) => select(Op::IfEqv),
        ("char=?", 2) => select(Op::IfCharEqual),
        ("not", 1) => select(Op::IfEq).with(Word::FALSE),
        ("null?", 1) => select(Op::IfEq).with(Word::NIL),
        ("eof-object?", 1) => select(Op::IfEq).with(Word::EOF),
        ("pair?", 1) => select(Op::IfPair),
        ("number?", 1) => select(Op::IfNumber),
        ("%fixnum?", 1) => tag_test(0, tag::NUMBER_MASK),
        ("char?", 1) => tag_test(tag::CHAR, 0xff),
        ("procedure?", 1) => tag_test(tag::PROCEDURE, tag::MASK),
        ("symbol?", 1) => kind_test(Kind::Symbol),
        ("string?", 1) => kind_test(Kind::String),
        ("vector?", 1) => kind_test(Kind::Vector),
        ("cons", 2) => select(Op::Cons),
        ("list", 1) => select(Op::Cons).with(Word::NIL),
        ("car", 1) => select(Op::Car),
        ("cdr", 1) => select(Op::Cdr),
        ("set-car!", 2) => select(Op::SetCar),
        ("set-cdr!", 2) => select(Op::SetCdr),
        ("vector-length", 1) => select(Op::Length).with_x(Kind::Vector as u8),
        ("string-length", 1) => select(Op::Length).with_x(Kind::String as u8),
        ("bytevector-length", 1) => select(Op::Length).with_x(Kind::Bytevector as u8),
        ("vector-ref", 2) => select(Op::VectorRef),
        ("vector-set!", 3) => select(Op::VectorSet),
        ("string-ref", 2) => select(Op::StringRef),
        ("bytevector-u8-ref", 2) => select(Op::ByteRef),
        ("bytevector-u8-set!", 3) => select(Op::ByteSet),
        ("char->integer", 1) => select(Op::CharCode),
        // `cadr` and its kin.
        (_, 1) => {
            let steps = name
                .strip_prefix('c')?
                .strip_suffix('r')
                .filter(|steps| (2..=4).contains(&steps.len()))?;
            let mut path = 1;
            for step in steps.as_bytes() {
                path = match step {
                    b'a' => path << 1,
                    b'd' => path << 1 | 1,
                    _ => return None,
                };
            }
            select(Op::Cxr).with_x(path)
        }
        _ => return None,
    })
}

pub(super) fn select_record_procedure(procedure: Object, count: usize) -> Option<Selection> {
    let field = || u8::try_from(procedure.get(slot::FIELD).as_count()?).ok();
    let selection = match (procedure.kind(), count) {
        (Kind::Predicate, 1) => select(Op::IfRecord),
        (Kind::Getter, 1) => select(Op::FieldRef).with_x(field()?),
        (Kind::Setter, 2) => select(Op::FieldSet).with_x(field()?),
        (Kind::Constructor, _) if procedure.fills_all_fields_in_order(count) => {
            select(Op::MakeRecord).with_x(count as u8)
        }
        _ => return None,
    };
    Some(selection.with(procedure.get(slot::OF_TYPE)))
}
