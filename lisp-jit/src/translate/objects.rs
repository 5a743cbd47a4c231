//! The instructions on variables, pairs, vectors and strings.

use super::Translator;
use super::memory::{Region, slot_offset};
use super::slot::{Slot, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use lisp_runtime::bytecode::{Code, Op, PROCEDURE, Reliance};
use lisp_runtime::value::{Header, Kind, Object, Word, slot, tag};
use lisp_runtime::vm::native::{Helper, Reason, Speculation};

/// The distance in bytes from the word for a vector, a string or a bytevector to its first element.
pub(super) const ELEMENTS: i32 = 8 - tag::OBJECT as i32;

pub(super) fn any(value: Value) -> Slot {
    Slot::Tagged(value, Type::Any)
}

impl Translator<'_> {
    pub(super) fn object_instruction(&mut self) {
        let instruction = self.frame.instruction();
        let (a, b, c) = (instruction.a, instruction.b, instruction.c);
        let result = match instruction.op {
            Op::Move => self.operand(b),
            Op::LoadConstant => Slot::Constant(self.far_constant()),
            Op::LoadGlobal => self.global(),
            Op::SetGlobal | Op::DefineGlobal => return self.set_global(self.get(a)),
            Op::LoadCapture => self.capture(b.into(), instruction.x != 0),
            Op::SetCapture => {
                let closure = self.tagged(self.get(a));
                return self.store_value(
                    self.get(b),
                    closure,
                    slot_offset(tag::PROCEDURE, slot::CAPTURES + usize::from(c)),
                );
            }
            Op::MakeClosure => {
                let model = self.far_constant();
                let Some(object) = model.as_object() else { return self.leave(Reason::SlowPath) };
                let (header, entry) = (object.header(), object.get(slot::ENTRY));
                Slot::Tagged(
                    self.build(header, Slot::Constant(entry)),
                    Code::of_closure(model).map_or(Type::Any, Type::Closure),
                )
            }
            Op::MakeBox => any(self.build(Header::new(Kind::Box, 1), self.operand(b))),
            Op::Unbox => {
                let home = self.tagged(self.get(b));
                any(self.load_slot(Region::Data, home, tag::OBJECT, slot::VALUE))
            }
            Op::SetBox => {
                let home = self.tagged(self.get(a));
                return self.store_value(
                    self.operand(b),
                    home,
                    slot_offset(tag::OBJECT, slot::VALUE),
                );
            }
            Op::CheckBound => {
                let value = self.tagged(self.get(a));
                return self.require_bound(value, Reason::Error);
            }
            Op::Receive => return self.receive(),

            Op::IfEq => return self.if_eq(self.get(a), self.operand(b)),
            Op::IfEqv => return self.if_eqv(self.get(a), self.operand(b)),
            Op::IfPair => return self.if_type(Type::Pair),
            Op::IfTag => return self.if_tag(b.to_le_bytes().map(u64::from)),
            Op::IfKind => match Kind::tested(b as u8) {
                Some(kind) => return self.if_type(Type::Object(kind)),
                None => return self.leave(Reason::SlowPath),
            },
            Op::IfRecord | Op::MakeRecord | Op::FieldRef | Op::FieldSet => {
                return self.record_instruction();
            }
            Op::IfCharEqual => {
                let (left, right) = (
                    self.checked(self.get(a), Type::Char),
                    self.checked(self.operand(b), Type::Char),
                );
                return self.if_eq(any(left), any(right));
            }

            Op::Cons => self.cons(self.operand(b), self.operand(c)),
            Op::Car | Op::Cdr | Op::Cxr => {
                let mut path = match instruction.op {
                    Op::Car => 0b10,
                    Op::Cdr => 0b11,
                    _ => instruction.x,
                };
                // Each bit of `path` below its top one is a step, lowest first: one for `cdr`.
                let (mut value, keeps_nil) = (self.get(b), self.keeps_empty_list());
                while path > 1 {
                    let offset = 8 * i32::from(path & 1) - tag::PAIR as i32;
                    value = any(if keeps_nil && !value.has_type(Type::Pair) {
                        self.part_or_empty_list(value, offset)
                    } else {
                        let pair = self.checked(value, Type::Pair);
                        self.load(Region::Data, pair, offset)
                    });
                    path >>= 1;
                }
                value
            }
            Op::SetCar | Op::SetCdr => {
                let pair = self.checked(self.get(a), Type::Pair);
                self.note_pair_change(pair);
                return self.store_value(
                    self.operand(b),
                    pair,
                    8 * i32::from(instruction.op == Op::SetCdr) - tag::PAIR as i32,
                );
            }
            Op::Length => {
                let Some(kind) = Kind::tested(instruction.x) else {
                    return self.leave(Reason::SlowPath);
                };
                let object = self.checked(self.get(b), Type::Object(kind));
                Slot::Tagged(self.length(object), Type::Fixnum)
            }
            Op::VectorRef => {
                let element = self.element(Kind::Vector, self.get(b), self.operand(c), false);
                any(self.load(Region::Data, element, ELEMENTS))
            }
            Op::VectorSet => {
                let element = self.element(Kind::Vector, self.get(a), self.operand(b), true);
                return self.store_value(self.operand(c), element, ELEMENTS);
            }
            Op::StringRef => {
                let (element, flags) = (
                    self.element(Kind::String, self.get(b), self.operand(c), false),
                    self.flags(Region::Data),
                );
                let code = self.builder.ins().uload32(flags, element, ELEMENTS);
                let shifted = self.builder.ins().ishl_imm_u(code, 8);
                Slot::Tagged(self.builder.ins().bor_imm_u(shifted, tag::CHAR as i64), Type::Char)
            }
            Op::ByteRef => {
                let (element, flags) = (
                    self.element(Kind::Bytevector, self.get(b), self.operand(c), false),
                    self.flags(Region::Data),
                );
                let byte = self.builder.ins().uload8(I64, flags, element, ELEMENTS);
                Slot::Tagged(self.builder.ins().ishl_imm_u(byte, 2), Type::Fixnum)
            }
            Op::ByteSet => {
                let element = self.element(Kind::Bytevector, self.get(a), self.operand(b), true);
                let (value, flags) =
                    (self.checked(self.operand(c), Type::Fixnum), self.flags(Region::Data));
                let (is_byte, error) = (
                    self.builder.ins().icmp_imm_u(IntCC::UnsignedLessThan, value, 256 << 2),
                    self.error_exit(),
                );
                self.require(is_byte, true, error);
                let byte = self.builder.ins().ushr_imm_u(value, 2);
                self.builder.ins().istore8(flags, byte, element, ELEMENTS);
                return;
            }
            Op::CharCode => {
                let character = self.checked(self.get(b), Type::Char);
                Slot::Tagged(self.builder.ins().ushr_imm_u(character, 6), Type::Fixnum)
            }
            _ => return self.leave(Reason::SlowPath),
        };
        self.set(a, result);
    }

    /// For an operand whose other types are errors.
    pub(super) fn checked(&mut self, slot: Slot, wanted: Type) -> Value {
        self.expect(slot, wanted, Self::error_exit)
    }

    /// Whether the procedure that the instruction stands for gives `()` for `()`.
    fn keeps_empty_list(&self) -> bool {
        self.substitute().is_some_and(|primitive| self.runtime.keeps_empty_list(primitive))
    }

    /// The `car` or `cdr` of a dialect, which gives the empty list for the empty list.
    fn part_or_empty_list(&mut self, list: Slot, offset: i32) -> Value {
        let (list, error) = (self.tagged(list), self.error_exit());
        let (other, done) = (self.cold_block(), self.builder.create_block());
        self.test_type(list, Type::Pair, other);
        let part = self.load(Region::Data, list, offset);
        self.builder.ins().jump(done, &[part.into()]);
        self.builder.switch_to_block(other);
        let is_empty = self.builder.ins().icmp_imm_s(IntCC::Equal, list, Word::NIL.bits() as i64);
        self.builder.ins().brif(is_empty, done, &[list.into()], error, &[]);
        self.builder.switch_to_block(done);
        self.builder.append_block_param(done, I64)
    }

    fn require_bound(&mut self, value: Value, reason: Reason) {
        let (is_unbound, exit) = (
            self.builder.ins().icmp_imm_s(IntCC::Equal, value, Word::UNBOUND.bits() as i64),
            self.exit(reason),
        );
        self.require(is_unbound, false, exit);
    }

    /// The value of the current instruction's global: a constant, unless the program assigns it.
    pub(super) fn global(&mut self) -> Slot {
        let cell = self.far_constant();
        let read = |index| cell.as_object().map_or(Word::UNBOUND, |cell| cell.get(index));
        if read(slot::VALUE) != Word::UNBOUND && !read(slot::GLOBAL_IS_ASSIGNED).is_true() {
            self.rely_on(cell);
            return Slot::Constant(read(slot::VALUE));
        }
        let address = self.word(cell);
        let value = self.load_slot(Region::Data, address, tag::OBJECT, slot::VALUE);
        if read(slot::VALUE) == Word::UNBOUND {
            self.require_bound(value, Reason::SlowPath);
        }
        any(value)
    }

    fn set_global(&mut self, value: Slot) {
        let cell = self.far_constant();
        // The VM must make the first assignment, and any that code relies on not happening.
        let is_plain = |cell: &Object| {
            cell.get(slot::GLOBAL_IS_ASSIGNED).is_true() && !Reliance::exists(*cell)
        };
        let Some(object) = cell.as_object().filter(is_plain) else {
            return self.leave(Reason::Guard(Speculation::UnchangedGlobal));
        };
        let address = self.word(cell);
        if object.get(slot::VALUE) == Word::UNBOUND {
            let previous = self.load_slot(Region::Data, address, tag::OBJECT, slot::VALUE);
            self.require_bound(previous, Reason::SlowPath);
        }
        self.store_value(value, address, slot_offset(tag::OBJECT, slot::VALUE));
    }

    /// Captured variables never change, so those of a known closure are constants.
    fn capture(&mut self, index: usize, is_procedure: bool) -> Slot {
        let closure = self.get(PROCEDURE);
        if let Slot::Constant(word) = closure
            && let Some(closure) = word.as_object()
        {
            return Slot::Constant(closure.get(slot::CAPTURES + index));
        }
        let closure = self.tagged(closure);
        let value = self.load_slot(Region::Fixed, closure, tag::PROCEDURE, slot::CAPTURES + index);
        let code = is_procedure.then(|| self.captured_code(index)).flatten();
        Slot::Tagged(value, code.map_or(Type::Any, Type::Closure))
    }

    /// The code of a procedure that the current frame's closures capture, if one of them is known.
    fn captured_code(&mut self, index: usize) -> Option<Code> {
        let samples = &mut self.findings.samples;
        let closure = samples.get(&self.frame.code.object().word())?.as_object()?;
        let captured = closure.get(slot::CAPTURES + index);
        let code = Code::of_closure(captured)?.latest();
        samples.insert(code.object().word(), captured);
        Some(code)
    }

    /// An object of `first` and the `Argument`s that follow the current instruction.
    pub(super) fn build(&mut self, header: Header, first: Slot) -> Value {
        let arguments = self.frame.index + 1..self.frame.index + header.len();
        let instructions = self.frame.code.instructions();
        let slots: Vec<_> = [first]
            .into_iter()
            .chain(arguments.map(|index| self.operand_at(index, instructions[index].a)))
            .collect();
        self.allocate_object(header, &slots)
    }

    pub(super) fn cons(&mut self, car: Slot, cdr: Slot) -> Slot {
        let words = [self.tagged(car), self.tagged(cdr)];
        Slot::Tagged(self.allocate(tag::PAIR, &words), Type::Pair)
    }

    /// `eq?`, decided while compiling if the constants or the types tell.
    fn if_eq(&mut self, left: Slot, right: Slot) {
        match (left, right) {
            (Slot::Constant(left), Slot::Constant(right)) => self.branch(left == right),
            (Slot::Float(_), Slot::Constant(_)) if !right.is_float() => self.branch(false),
            (Slot::Tagged(_, known), Slot::Constant(word))
                if known != Type::Any && !word.is_pointer() && !right.has_type(known) =>
            {
                self.branch(false);
            }
            _ => {
                let (left, right) = (self.tagged(left), self.tagged(right));
                let is_same = self.builder.ins().icmp(IntCC::Equal, left, right);
                self.branch_on(is_same);
            }
        }
    }

    /// `eqv?`, which differs from `eq?` only for numbers that are objects.
    fn if_eqv(&mut self, left: Slot, right: Slot) {
        if [left, right].iter().any(|slot| slot.has_type(Type::Fixnum) || slot.has_type(Type::Char))
        {
            return self.if_eq(left, right);
        }
        let (left, right) = (self.tagged(left), self.tagged(right));
        let (when_true, when_false) = (self.block_when(true), self.block_when(false));
        let is_same = self.builder.ins().icmp(IntCC::Equal, left, right);
        self.require(is_same, false, when_true);
        let is_boxed_number = self.is_boxed_number(left, when_false);
        self.require(is_boxed_number, true, when_false);
        let is_eqv = self.call_preserving(Helper::IsEqv, left, right);
        self.builder.ins().brif(is_eqv, when_true, &[], when_false, &[]);
        self.is_reachable = false;
    }

    /// Goes to `otherwise` unless `value` has a header, and gives whether that is a number's.
    pub(super) fn is_boxed_number(&mut self, value: Value, otherwise: Block) -> Value {
        let is_object = self.has_tag(value, tag::OBJECT, tag::MASK);
        self.require(is_object, true, otherwise);
        let header = self.header(value);
        let kind = self.builder.ins().band_imm_u(header, 0xff);
        let rank = self.builder.ins().iadd_imm_s(kind, -(Kind::Float as i64));
        self.builder.ins().icmp_imm_u(
            IntCC::UnsignedLessThanOrEqual,
            rank,
            Kind::Complex as i64 - Kind::Float as i64,
        )
    }

    fn if_tag(&mut self, [wanted, mask]: [u64; 2]) {
        match wanted {
            0 => self.if_type(Type::Fixnum),
            tag::CHAR => self.if_type(Type::Char),
            _ => {
                let subject = self.tagged(self.get(self.frame.instruction().a));
                let has_tag = self.has_tag(subject, wanted, mask);
                self.branch_on(has_tag);
            }
        }
    }

    /// Branches on the type of register `a`, which is then known on the way where it holds.
    pub(super) fn if_type(&mut self, wanted: Type) {
        let subject = self.get(self.frame.instruction().a);
        if let Some(truth) = subject.decides(wanted) {
            return self.branch(truth);
        }
        self.expect(subject, wanted, |this| this.block_when(false));
        self.branch(true);
    }

    /// As a fixnum: the bits of a header between its flag and its length are zero.
    fn length(&mut self, object: Value) -> Value {
        let header = self.header(object);
        self.builder.ins().ushr_imm_u(header, i64::from(Header::LENGTH_SHIFT - 2))
    }

    /// Checks an access, and gives the address that `ELEMENTS` is added to.
    fn element(&mut self, kind: Kind, object: Slot, index: Slot, is_store: bool) -> Value {
        let error = self.error_exit();
        self.element_or(error, kind, object, index, is_store)
    }

    pub(super) fn element_or(
        &mut self,
        error: Block,
        kind: Kind,
        object: Slot,
        index: Slot,
        is_store: bool,
    ) -> Value {
        let object = self.expect(object, Type::Object(kind), |_| error);
        let index = self.expect(index, Type::Fixnum, |_| error);
        let length = self.length(object);
        // As an unsigned number a negative index is too large, so one comparison is the whole
        // check.
        let is_inside = self.builder.ins().icmp(IntCC::UnsignedLessThan, index, length);
        self.require(is_inside, true, error);
        if is_store {
            let header = self.header(object);
            // In these kinds the header's flag marks a literal, which must not change.
            let is_constant = self.builder.ins().band_imm_u(header, Header::FLAG as i64);
            self.require(is_constant, false, error);
        }
        // The index is a fixnum, four times its value, and elements have eight, four or one bytes.
        let offset = match kind {
            Kind::Vector => self.builder.ins().ishl_imm_u(index, 1),
            Kind::String => index,
            _ => self.builder.ins().ushr_imm_u(index, 2),
        };
        self.builder.ins().iadd(object, offset)
    }
}
