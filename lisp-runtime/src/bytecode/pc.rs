//! The program counter, and what lies at a fixed distance from it; `code` has the layout.

use super::Instruction;
use crate::value::Word;

#[cfg(feature = "jit")]
pub(crate) const NATIVE_ENTRY_OFFSET: isize = -2;

/// The address of an instruction in live code.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Pc(pub(super) *const Instruction);

impl Pc {
    #[inline(always)]
    pub const fn of(instruction: &'static Instruction) -> Pc {
        Pc(instruction)
    }

    /// # Safety
    /// `word` must come from `to_word`, and its code must be alive.
    #[inline(always)]
    pub unsafe fn from_word(word: Word) -> Pc {
        Pc(word.to_address())
    }

    #[inline(always)]
    pub fn to_word(self) -> Word {
        Word::from_address(self.0)
    }

    /// The entry point of a procedure. For one that is no closure it holds a zero word.
    ///
    /// # Safety
    /// `procedure` must be a procedure.
    #[inline(always)]
    pub unsafe fn entry_of(procedure: Word) -> Pc {
        // SAFETY: every procedure has its entry in the slot after the header.
        unsafe {
            Pc((procedure.bits().wrapping_sub(crate::value::tag::PROCEDURE) as *const Word)
                .add(1)
                .read()
                .to_address())
        }
    }

    /// # Safety
    /// The result must lie in the same code.
    #[inline(always)]
    pub unsafe fn offset(self, distance: isize) -> Pc {
        Pc(self.0.wrapping_offset(distance))
    }

    /// Valid until the code is freed or replaced.
    #[inline(always)]
    pub fn instruction<'a>(self) -> &'a Instruction {
        // SAFETY: a `Pc` addresses an instruction.
        unsafe { &*self.0 }
    }

    /// Changes an instruction of a code object. No reference to it may be used afterwards.
    #[inline(always)]
    pub fn update(self, change: impl FnOnce(&mut Instruction)) {
        // SAFETY: the instruction is in the heap, since the static ones are never changed.
        change(unsafe { &mut *self.0.cast_mut() })
    }

    /// For the entry of a closure: the address of its native code.
    #[cfg(feature = "jit")]
    #[inline(always)]
    pub fn native<'a>(self) -> &'a std::cell::Cell<usize> {
        // SAFETY: the prefix comes before every entry of a closure.
        unsafe { &*self.0.offset(NATIVE_ENTRY_OFFSET).cast() }
    }

    /// The same for its count of calls; see `vm::jit::heat`.
    #[cfg(feature = "jit")]
    #[inline(always)]
    pub fn heat<'a>(self) -> &'a std::cell::Cell<usize> {
        // SAFETY: as for `native`.
        unsafe { &*self.0.offset(NATIVE_ENTRY_OFFSET - 1).cast() }
    }

    /// # Safety
    /// `distance` must be one that the instruction gives for a constant.
    #[inline(always)]
    pub unsafe fn constant(self, distance: isize) -> Word {
        // SAFETY: the compiler computed the distance from the layout above.
        unsafe { self.0.cast::<Word>().offset(distance).read() }
    }
}
