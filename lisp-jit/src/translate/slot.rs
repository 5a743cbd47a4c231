//! What a register holds while code is translated, and the checks and conversions between those.

use super::Translator;
use super::memory::Region;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use lisp_runtime::bytecode::Code;
use lisp_runtime::value::{Kind, Word, tag};
use lisp_runtime::vm::native::Helper;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slot {
    Dead,
    Constant(Word),
    /// Unboxed: it gets its tag, or its object, only where a word is needed.
    Float(Value),
    /// A word as the VM would hold it.
    Tagged(Value, Type),
}

/// What is known of a tagged word.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Any,
    Fixnum,
    Char,
    Pair,
    Object(Kind),
    /// With its record type.
    Record(Word),
    Closure(Code),
}

/// A slot without its value: what several ways into a block can have in common. These form a
/// lattice, from `Dead` at the bottom through constants and types to `Tagged(Type::Any)`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SlotType {
    Dead,
    Constant(Word),
    Float,
    Tagged(Type),
}

fn type_of(word: Word) -> Type {
    match word.kind() {
        _ if word.is_fixnum() => Type::Fixnum,
        _ if word.is_pair() => Type::Pair,
        _ if word.as_char().is_some() => Type::Char,
        Some(Kind::Record) => {
            word.as_record().map_or(Type::Any, |record| Type::Record(record.record_type().word()))
        }
        Some(Kind::Closure) => Code::of_closure(word).map_or(Type::Any, Type::Closure),
        Some(kind) if !kind.is_procedure() && kind != Kind::Float => Type::Object(kind),
        _ => Type::Any,
    }
}

impl Slot {
    pub fn slot_type(self) -> SlotType {
        match self {
            Slot::Dead => SlotType::Dead,
            Slot::Constant(word) => SlotType::Constant(word),
            Slot::Float(_) => SlotType::Float,
            Slot::Tagged(_, known) => SlotType::Tagged(known),
        }
    }

    pub fn is_float(self) -> bool {
        self.slot_type().general() == SlotType::Float
    }

    pub fn has_type(self, wanted: Type) -> bool {
        self.slot_type().general() == SlotType::Tagged(wanted)
    }

    /// Whether it is of type `wanted`, if that is known.
    pub fn decides(self, wanted: Type) -> Option<bool> {
        match self {
            Slot::Tagged(_, Type::Any) | Slot::Dead => None,
            _ => Some(self.has_type(wanted)),
        }
    }

    /// The code that a call of it runs, if that is known.
    pub fn code(self) -> Option<Code> {
        match self {
            Slot::Constant(word) => Code::of_closure(word).map(Code::latest),
            Slot::Tagged(_, Type::Closure(code)) => Some(code.latest()),
            _ => None,
        }
    }

    pub fn as_fixnum(self) -> Option<i64> {
        if let Slot::Constant(word) = self { word.as_fixnum() } else { None }
    }

    /// Constants are old, since a collection comes before compiling.
    pub fn may_be_young(self) -> bool {
        !matches!(
            self,
            Slot::Constant(_)
                | Slot::Tagged(_, Type::Fixnum | Type::Char | Type::Object(Kind::Symbol))
        )
    }
}

impl SlotType {
    /// Forgets which constant it is.
    fn general(self) -> SlotType {
        match self {
            SlotType::Constant(word) if word.as_float().is_some() => SlotType::Float,
            SlotType::Constant(word) => SlotType::Tagged(type_of(word)),
            other => other,
        }
    }

    /// The least type that covers both. A register that is dead on one way in is never read on
    /// that way.
    pub fn join(self, other: SlotType) -> SlotType {
        match (self, other) {
            (SlotType::Dead, slot_type) | (slot_type, SlotType::Dead) => slot_type,
            _ if self == other => self,
            _ if self.general() == other.general() => self.general(),
            _ => SlotType::Tagged(Type::Any),
        }
    }
}

impl Translator<'_> {
    pub(super) fn word(&mut self, word: Word) -> Value {
        self.builder.ins().iconst(I64, word.bits() as i64)
    }

    pub(super) fn address<T>(&mut self, address: *const T) -> Value {
        self.builder.ins().iconst(I64, address as i64)
    }

    /// A plain number, with no tag.
    pub(super) fn integer(&mut self, integer: usize) -> Value {
        self.builder.ins().iconst(I64, integer as i64)
    }

    /// The word for `slot`. For an unboxed float that may allocate.
    pub(super) fn tagged(&mut self, slot: Slot) -> Value {
        match slot {
            Slot::Dead => self.word(Word::ZERO),
            Slot::Constant(word) => self.word(word),
            Slot::Tagged(value, _) => value,
            Slot::Float(float) => self.box_float(float),
        }
    }

    fn box_float(&mut self, float: Value) -> Value {
        let bits = self.builder.ins().bitcast(I64, MemFlagsData::new(), float);
        // This is `Word::immediate_float`: the bias and the rotation bring two bits of the exponent
        // down, and they come out as the tag just for the floats that can be immediate.
        let biased = self.builder.ins().iadd_imm_s(bits, tag::FLOAT_BIAS as i64);
        let rotated = self.builder.ins().rotl_imm_u(biased, i64::from(tag::FLOAT_ROTATION));
        let is_immediate = self.has_tag(rotated, tag::FLOAT, tag::NUMBER_MASK);
        self.unless_slow(is_immediate, rotated, |this| {
            this.call_preserving(Helper::BoxFloat, bits, bits)
        })
    }

    /// `fast` if `is_fast`, and otherwise what `slow` computes, out of line.
    pub(super) fn unless_slow(
        &mut self,
        is_fast: Value,
        fast: Value,
        slow: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let (cold, done) = (self.cold_block(), self.builder.create_block());
        let result = self.builder.append_block_param(done, self.builder.func.dfg.value_type(fast));
        self.builder.ins().brif(is_fast, done, &[fast.into()], cold, &[]);
        self.builder.switch_to_block(cold);
        let slow = slow(self);
        self.builder.ins().jump(done, &[slow.into()]);
        self.builder.switch_to_block(done);
        result
    }

    pub(super) fn has_tag(&mut self, value: Value, tag: u64, mask: u64) -> Value {
        let untagged = self.builder.ins().iadd_imm_s(value, -(tag as i64));
        let bits = self.builder.ins().band_imm_u(untagged, mask as i64);
        self.builder.ins().icmp_imm_s(IntCC::Equal, bits, 0)
    }

    /// Goes on if the tagged `value` is of type `wanted`, and otherwise to `otherwise`.
    pub(super) fn test_type(&mut self, value: Value, wanted: Type, otherwise: Block) {
        let (tag, mask) = match wanted {
            Type::Any | Type::Closure(_) => return,
            Type::Fixnum => (0, tag::NUMBER_MASK),
            Type::Char => (tag::CHAR, 0xff),
            Type::Pair => (tag::PAIR, tag::MASK),
            Type::Object(_) | Type::Record(_) => (tag::OBJECT, tag::MASK),
        };
        let has_tag = self.has_tag(value, tag, mask);
        self.require(has_tag, true, otherwise);
        let kind = match wanted {
            Type::Object(kind) => kind,
            Type::Record(_) => Kind::Record,
            _ => return,
        };
        let header = self.header(value);
        let found = self.builder.ins().ireduce(I8, header);
        let has_kind = self.builder.ins().icmp_imm_u(IntCC::Equal, found, kind as i64);
        self.require(has_kind, true, otherwise);
        if let Type::Record(record_type) = wanted {
            let found = self.load_slot(Region::Fixed, value, tag::OBJECT, 0);
            let has_type =
                self.builder.ins().icmp_imm_s(IntCC::Equal, found, record_type.bits() as i64);
            self.require(has_type, true, otherwise);
        }
    }

    /// Replaces `slot` in every register that holds the same value.
    pub(super) fn refine(&mut self, slot: Slot, refined: Slot) {
        if let Slot::Tagged(value, _) = slot {
            let same = self
                .slots
                .iter_mut()
                .filter(|other| matches!(other, Slot::Tagged(found, _) if *found == value));
            same.for_each(|other| *other = refined);
        }
    }

    /// The tagged value of `slot`, checked to be of type `wanted` unless that is known.
    pub(super) fn expect(
        &mut self,
        slot: Slot,
        wanted: Type,
        otherwise: impl FnOnce(&mut Self) -> Block,
    ) -> Value {
        let value = self.tagged(slot);
        if !slot.has_type(wanted) {
            let otherwise = otherwise(self);
            self.test_type(value, wanted, otherwise);
            self.refine(slot, Slot::Tagged(value, wanted));
        }
        value
    }

    /// The unboxed value of `slot`, checked to be a float unless that is known.
    pub(super) fn expect_float(
        &mut self,
        slot: Slot,
        otherwise: impl FnOnce(&mut Self) -> Block,
    ) -> Value {
        match slot {
            Slot::Float(float) => return float,
            Slot::Constant(word) if slot.is_float() => {
                return self.builder.ins().f64const(word.as_float().unwrap_or_default());
            }
            _ => {}
        }
        let (value, otherwise) = (self.tagged(slot), otherwise(self));
        // Decode it as an immediate float first, and only if it is none, look for a float object.
        let rotated = self.builder.ins().rotr_imm_u(value, i64::from(tag::FLOAT_ROTATION));
        let bits = self.builder.ins().iadd_imm_s(rotated, -(tag::FLOAT_BIAS as i64));
        let is_immediate = self.has_tag(value, tag::FLOAT, tag::NUMBER_MASK);
        let bits = self.unless_slow(is_immediate, bits, |this| {
            this.test_type(value, Type::Object(Kind::Float), otherwise);
            this.load_slot(Region::Fixed, value, tag::OBJECT, 0)
        });
        let float = self.builder.ins().bitcast(F64, MemFlagsData::new(), bits);
        self.refine(slot, Slot::Float(float));
        float
    }
}
