//! Built-ins that have no instruction, but whose common cases take less than a call.

use super::Translator;
use super::memory::Region;
use super::objects::{ELEMENTS, any};
use super::slot::{Slot, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use lisp_runtime::library::Primitive;
use lisp_runtime::value::{Header, Kind, Word, tag};
use lisp_runtime::vm::native::{Helper, Reason, float_function};

impl Translator<'_> {
    /// The result of calling `procedure`, if it is such a built-in.
    pub(super) fn built_in_call(&mut self, procedure: Word, arguments: &[Slot]) -> Option<Slot> {
        let primitive = Primitive::of(procedure).filter(|primitive| primitive.is_standard())?;
        // These charge for their work, and fuel must come out as on the VM.
        let is_free = !self.runtime.counts_fuel();
        Some(match (primitive.name, arguments) {
            ("values", &[only]) => only,
            ("values", _) => self.object_of(Kind::Values, arguments),
            ("vector", _) if is_free => self.object_of(Kind::Vector, arguments),
            ("list", _) if is_free && arguments.len() <= 8 => self.list(arguments),
            ("equal?", &[left, right]) if is_free => self.equal(primitive, left, right),
            ("boolean?", &[value]) => self.is_boolean(value),
            ("%callable", &[_, value]) => self.callable(value),
            ("string-set!", &[string, index, character]) => {
                self.string_set(string, index, character)
            }
            ("square", &[Slot::Float(x)]) => Slot::Float(self.builder.ins().fmul(x, x)),
            ("floor", &[Slot::Float(x)]) => {
                Slot::Float(self.rounded(|this| this.builder.ins().floor(x))?)
            }
            ("ceiling", &[Slot::Float(x)]) => {
                Slot::Float(self.rounded(|this| this.builder.ins().ceil(x))?)
            }
            ("truncate", &[Slot::Float(x)]) => {
                Slot::Float(self.rounded(|this| this.builder.ins().trunc(x))?)
            }
            ("round", &[Slot::Float(x)]) => {
                Slot::Float(self.rounded(|this| this.builder.ins().nearest(x))?)
            }
            (name, &[Slot::Float(x)]) => {
                let function = float_function(name)?;
                Slot::Float(self.call_float_function(function, x))
            }
            _ if arguments.iter().any(|slot| slot.is_float()) => return None,
            ("exact-integer?" | "integer?" | "rational?" | "real?" | "exact?", [_]) => {
                self.mostly(Type::Fixnum, primitive, arguments, |this, _| this.word(Word::TRUE))
            }
            ("min", [_, _]) if is_free => {
                self.mostly(Type::Fixnum, primitive, arguments, |this, values| {
                    this.builder.ins().smin(values[0], values[1])
                })
            }
            ("max", [_, _]) if is_free => {
                self.mostly(Type::Fixnum, primitive, arguments, |this, values| {
                    this.builder.ins().smax(values[0], values[1])
                })
            }
            (name, [_, _]) => {
                let order = character_order(name)?;
                self.mostly(Type::Char, primitive, arguments, |this, values| {
                    let holds = this.builder.ins().icmp(order, values[0], values[1]);
                    this.boolean(holds)
                })
            }
            _ => return None,
        })
    }

    pub(super) fn list(&mut self, items: &[Slot]) -> Slot {
        items.iter().rfold(Slot::Constant(Word::NIL), |rest, &item| self.cons(item, rest))
    }

    fn object_of(&mut self, kind: Kind, items: &[Slot]) -> Slot {
        Slot::Tagged(
            self.allocate_object(Header::new(kind, items.len()), items),
            Type::Object(kind),
        )
    }

    fn boolean(&mut self, condition: Value) -> Value {
        let (truth, falsehood) = (self.word(Word::TRUE), self.word(Word::FALSE));
        self.builder.ins().select(condition, truth, falsehood)
    }

    fn is_boolean(&mut self, subject: Slot) -> Slot {
        let (value, truth_bit) = (self.tagged(subject), Word::FALSE.bits() ^ Word::TRUE.bits());
        let has_tag = self.has_tag(value, Word::FALSE.bits(), !truth_bit);
        any(self.boolean(has_tag))
    }

    fn callable(&mut self, subject: Slot) -> Slot {
        if !matches!(subject, Slot::Tagged(_, Type::Closure(_))) {
            let (value, exit) = (self.tagged(subject), self.exit(Reason::SlowPath));
            let is_procedure = self.has_tag(value, tag::PROCEDURE, tag::MASK);
            self.require(is_procedure, true, exit);
        }
        subject
    }

    fn string_set(&mut self, string: Slot, index: Slot, character: Slot) -> Slot {
        let exit = self.exit(Reason::SlowPath);
        let element = self.element_or(exit, Kind::String, string, index, true);
        let (character, flags) =
            (self.expect(character, Type::Char, |_| exit), self.flags(Region::Data));
        let code = self.builder.ins().ushr_imm_u(character, 8);
        self.builder.ins().istore32(flags, code, element, ELEMENTS);
        Slot::Constant(Word::UNSPECIFIED)
    }

    /// `None` where Cranelift would need a library for it.
    fn rounded(&mut self, round: impl FnOnce(&mut Self) -> Value) -> Option<Value> {
        self.platform.isa.has_round().then(|| round(self))
    }

    /// Decides in line if the words are the same or either is no pointer, and calls `equal?`
    /// otherwise.
    fn equal(&mut self, primitive: &'static Primitive, left: Slot, right: Slot) -> Slot {
        self.with_slow_path(primitive, &[left, right], false, |this, values, slow| {
            let (known, is_same) = (
                this.builder.create_block(),
                this.builder.ins().icmp(IntCC::Equal, values[0], values[1]),
            );
            this.require(is_same, false, known);
            for &value in values {
                let may_be_pointer = this.builder.ins().band_imm_u(value, 1);
                this.require(may_be_pointer, true, known);
                let is_immediate = this.has_tag(value, tag::IMMEDIATE, tag::MASK);
                this.require(is_immediate, false, known);
            }
            this.builder.ins().jump(slow, &[]);
            this.builder.switch_to_block(known);
            this.boolean(is_same)
        })
    }

    /// What `fast` computes if all the arguments are of the `usual` type.
    fn mostly(
        &mut self,
        usual: Type,
        primitive: &'static Primitive,
        arguments: &[Slot],
        fast: impl FnOnce(&mut Self, &[Value]) -> Value,
    ) -> Slot {
        self.with_slow_path(primitive, arguments, true, |this, values, slow| {
            for (_, &value) in
                arguments.iter().zip(values).filter(|(slot, _)| !slot.has_type(usual))
            {
                this.test_type(value, usual, slow);
            }
            fast(this, values)
        })
    }

    /// What `fast` computes, unless it goes to the block where `primitive`, which has no effects,
    /// is called.
    fn with_slow_path(
        &mut self,
        primitive: &'static Primitive,
        arguments: &[Slot],
        is_rare: bool,
        fast: impl FnOnce(&mut Self, &[Value], Block) -> Value,
    ) -> Slot {
        let values: Vec<_> = arguments.iter().map(|&slot| self.tagged(slot)).collect();
        let slow = if is_rare { self.cold_block() } else { self.builder.create_block() };
        let (exit, done) = (self.exit(Reason::SlowPath), self.builder.create_block());
        let result = self.builder.append_block_param(done, I64);
        let value = fast(self, &values, slow);
        self.builder.ins().jump(done, &[value.into()]);

        self.builder.switch_to_block(slow);
        values.iter().zip(1..).for_each(|(&value, index)| self.store_scratch(index, value));
        let (primitive, count) = (self.address(primitive), self.integer(values.len()));
        let helper = Helper::TryPrimitive;
        let value = match is_rare {
            true => self.call_preserving(helper, primitive, count),
            false => self.call_helper(helper, &[primitive, count]),
        };
        let has_failed = self.is_exiting(value);
        self.builder.ins().brif(has_failed, exit, &[], done, &[value.into()]);
        self.builder.switch_to_block(done);
        any(result)
    }
}

fn character_order(name: &str) -> Option<IntCC> {
    Some(match name {
        "char<?" => IntCC::UnsignedLessThan,
        "char<=?" => IntCC::UnsignedLessThanOrEqual,
        "char>?" => IntCC::UnsignedGreaterThan,
        "char>=?" => IntCC::UnsignedGreaterThanOrEqual,
        _ => return None,
    })
}
