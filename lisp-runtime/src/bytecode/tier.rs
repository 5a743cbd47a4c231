//! How far a procedure or a loop has come on its way to native code, and where that is written.
//!
//! The VM can change tier at two kinds of instruction: the [`Entry`] of a procedure, and the
//! [`BackEdge`] of a loop. Their state lies in the code itself, since the VM reads it at each call
//! or turn. Only this file knows the encoding; `vm::native::tiering` has the policy.
//!
//! The methods write instructions, so no slice from `Code::instructions` may be held across them.

use super::{Code, Instruction, Op, Pc};
use std::cell::Cell;
use std::mem::offset_of;
use std::ptr::NonNull;

/// What runs a procedure or a loop. New code is `Interpreted`, since its word for this is zero.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u16)]
pub enum Tier {
    /// The VM, for good: the JIT is off, or has refused the code.
    Interpreted = 0,
    /// The VM, which counts the calls or turns until the code is hot.
    Warming { runs: u16 },
    /// Native code. `penalty` is what its exits have cost less what it has saved, in steps.
    Native { penalty: u16 },
}

/// Where a piece of machine code starts. Only its owner knows whether that is still there.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(transparent)]
pub struct NativeAddress(pub NonNull<u8>);

/// The calls that a procedure's native code takes. It is the `c` of the `Enter`, so that native
/// code can test any procedure with one load: one that is no closure has a zero word for an entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct NativeArity(u16);

impl NativeArity {
    /// There is no native code.
    pub const NONE: NativeArity = NativeArity(0);
    /// The caller must first make a list of the arguments for the rest parameter.
    pub const WITH_REST: NativeArity = NativeArity(u16::MAX);
    /// Its distance in bytes from the entry.
    pub const OFFSET: i32 = offset_of!(Instruction, c) as i32;

    #[inline(always)]
    pub const fn exactly(count: usize) -> NativeArity {
        NativeArity(count as u16 + 1)
    }

    pub const fn bits(self) -> u16 {
        self.0
    }
}

/// An instruction at which the VM can go over to native code.
pub trait TierPoint: Copy {
    fn pc(self) -> Pc;

    fn tier(self) -> Tier;

    fn set_tier(self, tier: Tier);

    /// Sets whether the VM looks at the tier here, by choosing between the counted instruction and
    /// the plain one. The plain one costs nothing, and leaves the work to the VM in any tier.
    fn set_checked(self, is_checked: bool);
}

/// The first instruction of a code object. Like a `Pc`, it is valid while that is alive.
///
/// | where | what |
/// | --- | --- |
/// | three words before it | the [`Tier`] |
/// | two words before it | the [`NativeAddress`] that native callers jump to, or zero |
/// | its `c` | the [`NativeArity`] |
#[derive(Clone, Copy)]
pub struct Entry(Pc);

impl Entry {
    const TIER_OFFSET: isize = -24;
    /// The distance in bytes from the entry to its native address.
    pub const ADDRESS_OFFSET: i32 = -16;

    #[inline(always)]
    pub fn of(code: Code) -> Entry {
        Entry(code.entry())
    }

    /// # Safety
    /// `pc` must be the entry of a code object, as that of every closure is.
    #[inline(always)]
    pub unsafe fn at(pc: Pc) -> Entry {
        Entry(pc)
    }

    /// The registers that its caller fills, with one for a rest list.
    #[inline(always)]
    pub fn parameter_count(self) -> usize {
        let enter = self.0.instruction();
        usize::from(enter.a) + usize::from(enter.op == Op::EnterWithRest)
    }

    #[inline(always)]
    pub fn native_arity(self) -> NativeArity {
        NativeArity(self.0.instruction().c)
    }

    /// Its native code, if it has any.
    #[inline(always)]
    pub fn native_code(&self) -> Option<NativeAddress> {
        self.address().get().filter(|_| self.native_arity() != NativeArity::NONE)
    }

    /// Sends all calls to the native code at `address`.
    ///
    /// # Safety
    /// That must have been compiled for this entry, and must last until `uninstall`.
    pub unsafe fn install(self, address: NativeAddress) {
        let arity = match self.0.instruction() {
            Instruction { op: Op::EnterWithRest, .. } => NativeArity::WITH_REST,
            Instruction { a, .. } => NativeArity::exactly(a.into()),
        };
        self.address().set(Some(address));
        self.set_native_arity(arity);
        self.set_tier(Tier::Native { penalty: 0 });
    }

    /// Sends the VM's calls to the bytecode, and those of native code that knows its callee to
    /// `stub`.
    ///
    /// # Safety
    /// `stub` must stand in for any procedure, and last as long as the code. It may be `None` only
    /// if nothing has been compiled yet.
    pub unsafe fn uninstall(self, stub: Option<NativeAddress>) {
        self.address().set(stub);
        self.set_native_arity(NativeArity::NONE);
    }

    /// Where native code that knows its callee finds the address to call.
    ///
    /// # Safety
    /// As for `uninstall`.
    pub unsafe fn address_cell(self, stub: NativeAddress) -> *const Option<NativeAddress> {
        self.address().set(self.address().get().or(Some(stub)));
        self.address().as_ptr()
    }

    #[inline(always)]
    fn address(&self) -> &Cell<Option<NativeAddress>> {
        // SAFETY: the word is in the code's prefix, starts as zero, and is written only as this
        // type.
        unsafe { &*self.0.0.byte_offset(Entry::ADDRESS_OFFSET as isize).cast() }
    }

    #[inline(always)]
    fn tier_cell(&self) -> &Cell<Tier> {
        const { assert!(size_of::<Tier>() <= size_of::<Instruction>()) };
        // SAFETY: the word is in the code's prefix, starts as zero, and is written only as this
        // type.
        unsafe { &*self.0.0.byte_offset(Entry::TIER_OFFSET).cast() }
    }

    fn set_native_arity(self, arity: NativeArity) {
        // SAFETY: it is in a code object, and this field is no operand.
        unsafe { self.0.update(|enter| enter.c = arity.0) }
    }
}

impl TierPoint for Entry {
    #[inline(always)]
    fn pc(self) -> Pc {
        self.0
    }

    #[inline(always)]
    fn tier(self) -> Tier {
        self.tier_cell().get()
    }

    #[inline(always)]
    fn set_tier(self, tier: Tier) {
        self.tier_cell().set(tier);
    }

    /// An `EnterWithRest` is always checked, as it takes the slow path anyway.
    fn set_checked(self, is_checked: bool) {
        if matches!(self.0.instruction().op, Op::Enter | Op::CountedEnter) {
            let op = if is_checked { Op::CountedEnter } else { Op::Enter };
            // SAFETY: it is in a code object, and the two instructions have the same operands.
            unsafe { self.0.update(|enter| enter.op = op) }
        }
    }
}

/// The jump back to the head of a loop. Like a `Pc`, it is valid while its code is alive.
///
/// Its `x` says which [`Tier`] the loop is in, and its `a` holds that tier's number.
#[derive(Clone, Copy)]
pub struct BackEdge(Pc);

impl BackEdge {
    const INTERPRETED: u8 = 0;
    const WARMING: u8 = 1;
    const NATIVE: u8 = 2;

    /// # Safety
    /// The instruction at `pc` must be a `Loop` or a `CountedLoop`.
    #[inline(always)]
    pub unsafe fn at(pc: Pc) -> BackEdge {
        BackEdge(pc)
    }

    pub fn all_of(code: Code) -> impl Iterator<Item = BackEdge> {
        (0..code.instructions().len())
            .map(move |index| code.pc(index))
            .filter(|pc| matches!(pc.instruction().op, Op::Loop | Op::CountedLoop))
            .map(BackEdge)
    }
}

impl TierPoint for BackEdge {
    #[inline(always)]
    fn pc(self) -> Pc {
        self.0
    }

    #[inline(always)]
    fn tier(self) -> Tier {
        match self.0.instruction() {
            Instruction { x: BackEdge::WARMING, a, .. } => Tier::Warming { runs: a },
            Instruction { x: BackEdge::NATIVE, a, .. } => Tier::Native { penalty: a },
            _ => Tier::Interpreted,
        }
    }

    #[inline(always)]
    fn set_tier(self, tier: Tier) {
        let fields = match tier {
            Tier::Interpreted => (BackEdge::INTERPRETED, 0),
            Tier::Warming { runs } => (BackEdge::WARMING, runs),
            Tier::Native { penalty } => (BackEdge::NATIVE, penalty),
        };
        // SAFETY: only code objects have loops, and these fields are no operands.
        unsafe { self.0.update(|jump| (jump.x, jump.a) = fields) }
    }

    fn set_checked(self, is_checked: bool) {
        if matches!(self.0.instruction().op, Op::Loop | Op::CountedLoop) {
            let op = if is_checked { Op::CountedLoop } else { Op::Loop };
            // SAFETY: only code objects have loops, and the two instructions have the same
            // operands.
            unsafe { self.0.update(|jump| jump.op = op) }
        }
    }
}
