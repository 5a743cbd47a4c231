//! Type feedback: what the VM has seen at an instruction, for the JIT to speculate on.
//!
//! It is kept in the instruction's `x`, which the VM has at hand. Bits are only ever set.
//!
//! | bits of `x` | in | hold |
//! | --- | --- | --- |
//! | 0 | a branch | no feedback, but `Instruction::branches_if` |
//! | 1 to 4 | a numeric instruction | the [`OperandTypes`] |
//! | 5 | a branch | whether it has been taken |
//! | 6 | a branch | whether it has fallen through |
//! | 0 and 1 | `MakeClosure` | whether it has made a first closure, and a second |

use super::Instruction;

const TAKEN: u8 = 1 << 5;
const FELL_THROUGH: u8 = 1 << 6;
const FIRST_CLOSURE: u8 = 1;
const SECOND_CLOSURE: u8 = 1 << 1;

/// A set of the kinds of operands that a numeric instruction has met.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct OperandTypes(u8);

impl OperandTypes {
    /// The empty set. Fixnums that give a fixnum are not noted, so that they cost the VM nothing.
    pub const FIXNUMS: OperandTypes = OperandTypes(0);
    pub const FLOATS: OperandTypes = OperandTypes(1 << 1);
    pub const FIXNUM_AND_FLOAT: OperandTypes = OperandTypes(1 << 2);
    pub const FLOAT_AND_FIXNUM: OperandTypes = OperandTypes(1 << 3);
    /// All the kinds above, and a bit for any other, such as bignums or fixnums that overflow.
    pub const ANY: OperandTypes = OperandTypes(0b1111 << 1);

    #[inline(always)]
    pub fn contains(self, other: OperandTypes) -> bool {
        self.0 & other.0 == other.0
    }
}

const fn way(is_taken: bool) -> u8 {
    if is_taken { TAKEN } else { FELL_THROUGH }
}

impl Instruction {
    /// For a numeric instruction.
    #[inline(always)]
    pub fn operand_types(&self) -> OperandTypes {
        OperandTypes(self.x & OperandTypes::ANY.0)
    }

    #[inline(always)]
    pub fn note_operand_types(&mut self, seen: OperandTypes) {
        self.x |= seen.0;
    }

    /// For a branch: whether it has ever been taken, or if not `is_taken`, ever fallen through.
    #[inline(always)]
    pub fn has_gone(&self, is_taken: bool) -> bool {
        self.x & way(is_taken) != 0
    }

    #[inline(always)]
    pub fn note_way(&mut self, is_taken: bool) {
        self.x |= way(is_taken);
    }

    /// For a `MakeClosure`: whether it has run more than once.
    #[inline(always)]
    pub fn has_made_many_closures(&self) -> bool {
        self.x & SECOND_CLOSURE != 0
    }

    pub fn note_closure(&mut self) {
        self.x |= if self.x & FIRST_CLOSURE == 0 { FIRST_CLOSURE } else { SECOND_CLOSURE };
    }
}
