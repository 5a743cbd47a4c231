//! The first word of every object but a pair: a kind, a flag and a length.

use super::tag;

/// What an object is. [`slot`](super::slot) names the slots of the fixed layouts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug, Hash)]
#[repr(u8)]
pub enum Kind {
    // Raw contents, which the collector does not read.
    String,
    Bytevector,
    /// UTF-8 text. Always in the old generation, so it never moves.
    Symbol,
    /// A float outside the immediate range.
    Float,
    /// The limbs of an integer outside the fixnum range. The flag is its sign.
    Bignum,

    // Slots that hold values.
    Ratio,
    Complex,
    Vector,
    /// Its type, then its fields.
    Record,
    RecordType,
    /// The home of an assigned local variable.
    Box,
    /// The home of a top-level variable. Never moves.
    Global,
    /// Zero, two or more results.
    Values,
    /// An error object.
    Condition,
    /// VM frames, moved to the heap by `call/cc` or by deep recursion.
    Frames,
    /// A Rust value, then the Lisp values that it needs.
    Foreign,
    /// Constants, then instructions. Never moves.
    Code,

    // Procedures.
    Closure,
    Primitive,
    HostFunction,
    /// A built-in that the VM runs itself, such as `apply`.
    Control,
    CaseLambda,
    Continuation,
    Parameter,
    Constructor,
    Predicate,
    Getter,
    Setter,
}

impl Kind {
    /// The kind with this number, if instructions test for it.
    #[cfg(feature = "jit")]
    pub fn tested(number: u8) -> Option<Kind> {
        [Kind::String, Kind::Bytevector, Kind::Symbol, Kind::Vector]
            .into_iter()
            .find(|&kind| kind as u8 == number)
    }

    #[inline(always)]
    pub fn has_slots(self) -> bool {
        self as u8 >= Kind::Ratio as u8
    }

    #[inline(always)]
    pub fn is_number(self) -> bool {
        matches!(self, Kind::Float | Kind::Bignum | Kind::Ratio | Kind::Complex)
    }

    #[inline(always)]
    pub fn is_procedure(self) -> bool {
        self as u8 >= Kind::Closure as u8
    }

    #[inline(always)]
    pub fn tag(self) -> u64 {
        if self.is_procedure() { tag::PROCEDURE } else { tag::OBJECT }
    }
}

/// Bits 0 to 7 hold the kind, bit 8 the flag, and bits 16 and up the length: characters for a
/// string, bytes for a bytevector or symbol, and words for the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Header(u64);

impl Header {
    /// Marks a constant string, vector or bytevector, a negative bignum or an uninterned symbol.
    pub const FLAG: u64 = 1 << 8;
    pub const LENGTH_SHIFT: u32 = 16;
    pub const MAX_LENGTH: usize = u32::MAX as usize;

    #[inline(always)]
    pub const fn new(kind: Kind, length: usize) -> Header {
        Header((length as u64) << Self::LENGTH_SHIFT | kind as u64)
    }

    #[inline(always)]
    pub const fn with_flag(self, flag: bool) -> Header {
        if flag { Header(self.0 | Self::FLAG) } else { self }
    }

    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        // SAFETY: `Header::new` is the only source of the low byte, and takes it from a `Kind`.
        unsafe { std::mem::transmute::<u8, Kind>(self.0 as u8) }
    }

    #[inline(always)]
    pub const fn flag(self) -> bool {
        self.0 & Self::FLAG != 0
    }

    #[inline(always)]
    pub const fn len(self) -> usize {
        (self.0 >> Self::LENGTH_SHIFT) as usize
    }

    /// The object's size with its header. Never under two words, which forwarding needs.
    #[inline(always)]
    pub fn words(self) -> usize {
        let contents = match self.kind() {
            Kind::String => self.len().div_ceil(2),
            Kind::Bytevector | Kind::Symbol => self.len().div_ceil(8),
            _ => self.len(),
        };
        1 + if contents == 0 { 1 } else { contents }
    }
}
