//! Arithmetic and comparisons, specialised to the types that the VM has seen at each instruction.
//!
//! A fixnum is its value times four. So sums, differences, remainders, masks and comparisons work
//! on the words as they are, and the machine's overflow is that of fixnums.

use super::Translator;
use super::slot::{Slot, Type};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use lisp_runtime::bytecode::{CallOperand, Op, OperandTypes, Role};
use lisp_runtime::library::Primitive;
use lisp_runtime::value::Word;
use lisp_runtime::vm::native::{EXITING, Helper, Reason, Speculation};

/// Floats hold every integer below this.
const EXACT_IN_FLOAT: i64 = 1 << 53;

fn comparison(op: Op) -> Option<(IntCC, FloatCC)> {
    Some(match op {
        Op::IfEqual => (IntCC::Equal, FloatCC::Equal),
        Op::IfLess => (IntCC::SignedLessThan, FloatCC::LessThan),
        Op::IfLessOrEqual => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
        Op::IfGreater => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
        Op::IfGreaterOrEqual => (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
        _ => return None,
    })
}

fn takes_floats(op: Op) -> bool {
    comparison(op).is_some()
        || matches!(
            op,
            Op::Add
                | Op::Subtract
                | Op::Multiply
                | Op::Divide
                | Op::Negate
                | Op::Abs
                | Op::Sqrt
                | Op::Inexact
        )
}

fn takes_fixnums(op: Op) -> bool {
    !matches!(op, Op::Divide | Op::Sqrt)
}

impl Translator<'_> {
    /// Translates arithmetic or a comparison, in the form that its type feedback calls for.
    pub(super) fn numeric_instruction(&mut self) {
        let instruction = self.frame.instruction();
        let op = instruction.op;
        let reads =
            instruction.fields().filter(|(role, _)| matches!(role, Role::Read | Role::Operand));
        let operands: Vec<_> = reads.map(|(_, field)| self.operand(field)).collect();
        if op == Op::IfNumber {
            return self.if_number(operands[0]);
        }
        let seen =
            if self.request.speculates { instruction.operand_types() } else { OperandTypes::ANY };
        let (left, right) = (operands[0], operands[operands.len() - 1]);
        let is_fixnum = |slot: Slot| slot.has_type(Type::Fixnum);
        // What is known beats what was seen: this may be one of several inlined copies.
        let seen = match seen {
            _ if left.is_float() && right.is_float() => OperandTypes::FLOATS,
            OperandTypes::FIXNUMS if left.is_float() || right.is_float() || !takes_fixnums(op) => {
                match (is_fixnum(left), is_fixnum(right)) {
                    (true, true) => OperandTypes::ANY,
                    (true, _) => OperandTypes::FIXNUM_AND_FLOAT,
                    (_, true) => OperandTypes::FLOAT_AND_FIXNUM,
                    _ => OperandTypes::FLOATS,
                }
            }
            OperandTypes::FLOATS if is_fixnum(left) || is_fixnum(right) => OperandTypes::ANY,
            seen => seen,
        };
        // With one kind of operands, speculate on it: a guard, and then the bare operation. With
        // several, compile code that takes any numbers, and never deoptimises.
        let result = match seen {
            OperandTypes::FIXNUMS => {
                let exit = self.deoptimise(Speculation::Fixnums);
                self.on_fixnums(op, &operands, exit, true)
            }
            OperandTypes::FLOATS
            | OperandTypes::FIXNUM_AND_FLOAT
            | OperandTypes::FLOAT_AND_FIXNUM
                if takes_floats(op) =>
            {
                let left = self.float_operand(left, seen == OperandTypes::FIXNUM_AND_FLOAT, false);
                let right = match operands.len() {
                    1 => left,
                    _ => self.float_operand(
                        self.operand(if comparison(op).is_some() {
                            instruction.b
                        } else {
                            instruction.c
                        }),
                        seen == OperandTypes::FLOAT_AND_FIXNUM,
                        op == Op::Divide,
                    ),
                };
                self.on_floats(op, left, right)
            }
            _ => self.on_anything(op, &operands),
        };
        match result {
            Slot::Tagged(condition, _) if op.roles()[2] == Role::Branch => {
                self.branch_on(condition)
            }
            result => self.set(instruction.a, result),
        }
    }

    fn if_number(&mut self, subject: Slot) {
        if subject.is_float() || subject.has_type(Type::Fixnum) {
            return self.branch(true);
        }
        let value = self.tagged(subject);
        let (when_true, when_false) = (self.block_when(true), self.block_when(false));
        // The tags of fixnums and immediate floats are the even ones.
        let is_not_immediate = self.builder.ins().band_imm_u(value, 1);
        self.require(is_not_immediate, true, when_true);
        let is_number = self.is_boxed_number(value, when_false);
        self.builder.ins().brif(is_number, when_true, &[], when_false, &[]);
        self.is_reachable = false;
    }

    /// The result, or for a test its condition. What does not fit goes to `otherwise`; if that
    /// never comes back, the operands are known to be fixnums from here on.
    fn on_fixnums(&mut self, op: Op, operands: &[Slot], otherwise: Block, is_final: bool) -> Slot {
        let values: Vec<_> = operands.iter().map(|&slot| self.tagged(slot)).collect();
        for (&slot, &value) in
            operands.iter().zip(&values).filter(|(slot, _)| !slot.has_type(Type::Fixnum))
        {
            self.test_type(value, Type::Fixnum, otherwise);
            if is_final {
                self.refine(slot, Slot::Tagged(value, Type::Fixnum));
            }
        }
        let (left, right) = (values[0], values[values.len() - 1]);
        let constant = operands[operands.len() - 1].as_fixnum();
        let checked = |this: &mut Self, (value, overflows): (Value, Value)| {
            this.require(overflows, false, otherwise);
            value
        };
        let value = match op {
            Op::Add => {
                let sum = self.builder.ins().sadd_overflow(left, right);
                checked(self, sum)
            }
            Op::Subtract | Op::Negate | Op::Abs => {
                let minuend = if op == Op::Subtract { left } else { self.word(Word::ZERO) };
                let difference = self.builder.ins().ssub_overflow(minuend, right);
                let difference = checked(self, difference);
                if op == Op::Abs { self.builder.ins().smax(difference, right) } else { difference }
            }
            Op::Multiply => {
                // Only one factor may keep its scale of four.
                let factor = self.builder.ins().sshr_imm_u(right, 2);
                let product = self.builder.ins().smul_overflow(left, factor);
                checked(self, product)
            }
            Op::Quotient | Op::Remainder | Op::Modulo => {
                self.divide(op, left, right, constant, otherwise)
            }
            Op::BitAnd => self.builder.ins().band(left, right),
            Op::BitOr => self.builder.ins().bor(left, right),
            Op::BitXor => self.builder.ins().bxor(left, right),
            Op::Shift => self.shift(left, right, otherwise),
            Op::Inexact => {
                let integer = self.builder.ins().sshr_imm_u(left, 2);
                return Slot::Float(self.builder.ins().fcvt_from_sint(F64, integer));
            }
            Op::IfEven => {
                let lowest = self.builder.ins().band_imm_u(left, 4);
                self.builder.ins().icmp_imm_s(IntCC::Equal, lowest, 0)
            }
            _ => self.builder.ins().icmp(
                comparison(op).map_or(IntCC::Equal, |codes| codes.0),
                left,
                right,
            ),
        };
        Slot::Tagged(value, Type::Fixnum)
    }

    fn divide(
        &mut self,
        op: Op,
        left: Value,
        right: Value,
        constant: Option<i64>,
        otherwise: Block,
    ) -> Value {
        if let Some(divisor) =
            constant.filter(|&divisor| op == Op::Modulo && divisor > 0 && divisor.count_ones() == 1)
        {
            return self.builder.ins().band_imm_s(left, (divisor - 1) << 2);
        }
        // Both are multiples of four, so the divisor is never -1 and nothing but zero traps.
        self.require(right, true, otherwise);
        if op == Op::Quotient {
            let quotient = self.builder.ins().sdiv(left, right);
            if constant.is_none_or(|divisor| divisor == -1) {
                // The scales cancel in a quotient. Only the least fixnum over -1 gives one too
                // large.
                let is_too_large = self.builder.ins().icmp_imm_s(
                    IntCC::SignedGreaterThan,
                    quotient,
                    Word::FIXNUM_MAX,
                );
                self.require(is_too_large, false, otherwise);
            }
            return self.builder.ins().ishl_imm_u(quotient, 2);
        }
        let remainder = self.builder.ins().srem(left, right);
        if op == Op::Remainder {
            return remainder;
        }
        // `modulo` has the sign of the divisor: add that to a remainder of the other sign, unless
        // the remainder is zero.
        let adjusted = self.builder.ins().iadd(remainder, right);
        let signs = if constant.is_some_and(|divisor| divisor > 0) {
            remainder
        } else {
            self.builder.ins().bxor(remainder, right)
        };
        let has_wrong_sign = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, signs, 0);
        let modulo = self.builder.ins().select(has_wrong_sign, adjusted, remainder);
        if signs == remainder {
            modulo
        } else {
            self.builder.ins().select(remainder, modulo, remainder)
        }
    }

    fn shift(&mut self, value: Value, count: Value, otherwise: Block) -> Value {
        // The count may have either sign. Shift up by its positive part and down by its negative
        // part, one of which is zero, so that no branch is needed.
        let count = self.builder.ins().sshr_imm_u(count, 2);
        let rank = self.builder.ins().iadd_imm_s(count, 63);
        let is_small = self.builder.ins().icmp_imm_u(IntCC::UnsignedLessThan, rank, 63 + 62);
        self.require(is_small, true, otherwise);
        let (zero, negated) = (self.word(Word::ZERO), self.builder.ins().ineg(count));
        let (up, down) =
            (self.builder.ins().smax(count, zero), self.builder.ins().smax(negated, zero));
        let raised = self.builder.ins().ishl(value, up);
        // Nothing has been lost at the top if shifting back gives the value again.
        let back = self.builder.ins().sshr(raised, up);
        let is_exact = self.builder.ins().icmp(IntCC::Equal, back, value);
        self.require(is_exact, true, otherwise);
        let lowered = self.builder.ins().sshr(raised, down);
        self.builder.ins().band_imm_s(lowered, !3)
    }

    /// An operand of float arithmetic: a float, or a fixnum that a float holds exactly.
    fn float_operand(&mut self, slot: Slot, is_fixnum: bool, is_divisor: bool) -> Value {
        let deoptimise = |this: &mut Self| this.deoptimise(Speculation::Floats);
        if !is_fixnum {
            return self.expect_float(slot, deoptimise);
        }
        if let Some(integer) = slot
            .as_fixnum()
            .filter(|&integer| integer.abs() < EXACT_IN_FLOAT && !(is_divisor && integer == 0))
        {
            return self.builder.ins().f64const(integer as f64);
        }
        let (tagged, exit) = (self.expect(slot, Type::Fixnum, deoptimise), deoptimise(self));
        let integer = self.builder.ins().sshr_imm_u(tagged, 2);
        // Moved to start at zero, the range takes one unsigned comparison.
        let rank = self.builder.ins().iadd_imm_s(integer, EXACT_IN_FLOAT - 1);
        let is_exact =
            self.builder.ins().icmp_imm_u(IntCC::UnsignedLessThan, rank, 2 * EXACT_IN_FLOAT - 1);
        self.require(is_exact, true, exit);
        // Dividing by an exact zero is an error, where a float zero gives an infinity.
        if is_divisor {
            self.require(integer, true, exit);
        }
        self.builder.ins().fcvt_from_sint(F64, integer)
    }

    fn on_floats(&mut self, op: Op, left: Value, right: Value) -> Slot {
        if let Some((_, condition)) = comparison(op) {
            return Slot::Tagged(self.builder.ins().fcmp(condition, left, right), Type::Any);
        }
        if op == Op::Sqrt {
            let (zero, exit) = (self.builder.ins().f64const(0.0), self.exit(Reason::SlowPath));
            // The root of a negative number is complex, which is for the VM.
            let is_real = self.builder.ins().fcmp(FloatCC::GreaterThanOrEqual, left, zero);
            self.require(is_real, true, exit);
        }
        let builder = self.builder.ins();
        Slot::Float(match op {
            Op::Add => builder.fadd(left, right),
            Op::Subtract => builder.fsub(left, right),
            Op::Multiply => builder.fmul(left, right),
            Op::Divide => builder.fdiv(left, right),
            Op::Negate | Op::Abs => {
                let changed = if op == Op::Abs { builder.fabs(left) } else { builder.fneg(left) };
                // A NaN must keep its sign.
                let is_nan = self.builder.ins().fcmp(FloatCC::Unordered, left, left);
                self.builder.ins().select(is_nan, left, changed)
            }
            Op::Sqrt => builder.sqrt(left),
            _ => left,
        })
    }

    /// Fixnums in line, and the rest through a helper.
    fn on_anything(&mut self, op: Op, operands: &[Slot]) -> Slot {
        let is_test = op.roles()[2] == Role::Branch;
        let exit = self.exit(Reason::SlowPath);
        let (other, done) = (self.builder.create_block(), self.builder.create_block());
        let result = self.builder.append_block_param(done, if is_test { I8 } else { I64 });
        if takes_fixnums(op) && !operands.iter().any(|slot| slot.is_float()) {
            let fast = self.on_fixnums(op, operands, other, false);
            let fast = self.tagged(fast);
            self.builder.ins().jump(done, &[fast.into()]);
        } else {
            self.builder.ins().jump(other, &[]);
        }
        self.builder.switch_to_block(other);
        let value = self.call_numeric_helper(op, operands);
        let has_failed = self.is_exiting(value);
        self.require(has_failed, false, exit);
        let value = match op {
            _ if !is_test => value,
            // The procedure may be `odd?`.
            Op::IfEven if self.is_inverted_test() => {
                self.builder.ins().icmp_imm_s(IntCC::Equal, value, Word::FALSE.bits() as i64)
            }
            _ => self.builder.ins().icmp_imm_s(IntCC::NotEqual, value, Word::FALSE.bits() as i64),
        };
        self.builder.ins().jump(done, &[value.into()]);
        self.builder.switch_to_block(done);
        Slot::Tagged(result, Type::Any)
    }

    fn is_inverted_test(&self) -> bool {
        let branches_if = self
            .frame
            .code
            .info()
            .and_then(|info| Some(info.inlined_call(self.frame.index)?.branches_if));
        branches_if != Some(self.frame.instruction().branches_if())
    }

    /// Calls the runtime's arithmetic, or else the built-in that the instruction stands for.
    fn call_numeric_helper(&mut self, op: Op, operands: &[Slot]) -> Value {
        if self.runtime.has_arithmetic_for(op) {
            let arguments =
                [self.integer(op as usize), self.tagged(operands[0]), self.tagged(operands[1])];
            return self.call_helper(Helper::Arithmetic, &arguments);
        }
        let code = self.frame.code;
        let call = code.info().and_then(|info| info.inlined_call(self.frame.index).cloned());
        let Some((primitive, call)) =
            call.and_then(|call| Some((Primitive::of(code.constant(call.procedure))?, call)))
        else {
            return self.builder.ins().iconst(I64, EXITING as i64);
        };
        for (index, source) in call.operands.iter().enumerate() {
            let operand = match *source {
                CallOperand::Register(register) => self.get(register),
                CallOperand::Constant(constant) => Slot::Constant(code.constant(constant)),
            };
            let value = self.tagged(operand);
            self.store_scratch(1 + index, value);
        }
        let arguments = [self.address(primitive), self.integer(call.operands.len())];
        self.call_helper(Helper::TryPrimitive, &arguments)
    }
}
