//! The program counter, and what lies at a fixed distance from it; `code` has the layout.

use super::Instruction;
use crate::value::Word;

/// The address of an instruction. Like a `Word`, it is valid only for as long as its code is alive.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Pc(pub(super) *const Instruction);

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
        // SAFETY: an instruction is aligned, so its address has no pointer tag.
        unsafe { Word::from_bits(self.0 as u64) }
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

    #[inline(always)]
    pub fn instruction(self) -> Instruction {
        // SAFETY: a `Pc` addresses an instruction.
        unsafe { *self.0 }
    }

    /// The instruction in place, for a fast path that should load each field only if it needs it.
    ///
    /// # Safety
    /// The reference must not be used once the instruction has been updated, or its code freed.
    #[inline(always)]
    pub unsafe fn peek<'a>(self) -> &'a Instruction {
        // SAFETY: a `Pc` addresses an instruction, and the caller bounds the lifetime.
        unsafe { &*self.0 }
    }

    /// # Safety
    /// The instruction must be in a code object, and no reference to it may be used afterwards.
    /// `change` must leave code that the VM can run: in practice it keeps the operands.
    #[inline(always)]
    pub unsafe fn update(self, change: impl FnOnce(&mut Instruction)) {
        // SAFETY: a code object is writable, and the caller rules out other references.
        change(unsafe { &mut *self.0.cast_mut() })
    }

    /// # Safety
    /// `distance` must be one that the instruction gives for a constant.
    #[inline(always)]
    pub unsafe fn constant(self, distance: isize) -> Word {
        // SAFETY: the compiler computed the distance from the layout above.
        unsafe { self.0.cast::<Word>().offset(distance).read() }
    }
}
