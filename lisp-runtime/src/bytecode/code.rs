//! Code objects. They live in the old generation, so the address of an instruction is stable.
//!
//! ```text
//! header | count | name | info | previous | next | constants, last first | tier | native | itself | instructions
//!          \------------------ `count` slots that hold values ---------/
//! ```
//!
//! A closure points at the first instruction, and the collector finds the object in the word
//! before. Instructions reach constants by their distance, so the VM needs no pointer to them.
//! `tier` and `native` are the JIT's; see `tier::Entry`.

use super::{Instruction, Pc, liveness};
use crate::heap::Heap;
use crate::syntax::{Position, note_kept};
use crate::value::{Foreign, ForeignObject, Kind, Object, Word, slot};
use smallvec::SmallVec;

const INFO: usize = 2;
/// The code that this replaces, and the code that replaces this; see `reliance`.
pub(super) const PREVIOUS: usize = 3;
pub(super) const NEXT: usize = 4;
const CONSTANTS: usize = 5;
/// The words between the slots and the instructions.
const PREFIX: usize = 3;

/// An argument of an `InlinedCall`: a register, or a constant by its index.
#[derive(Clone, Copy, PartialEq)]
pub enum CallOperand {
    Register(u16),
    Constant(u32),
}

/// A call of a built-in that became the instructions `start..end`. It says what to call when
/// those cannot handle their operands, or when the name has been redefined.
#[derive(Clone)]
pub struct InlinedCall {
    pub start: u32,
    pub end: u32,
    /// The constants that hold the variable's cell, and the procedure that it held.
    pub cell: u32,
    pub procedure: u32,
    /// The cell of a `not` that was applied to the result.
    pub negation: Option<u32>,
    pub operands: SmallVec<[CallOperand; 3]>,
    /// For a branch: the truth of the procedure's result at which it is taken.
    pub branches_if: bool,
    /// Where the value goes; `None` if it is dropped or only tested.
    pub result: Option<u16>,
}

#[derive(Clone, Default)]
pub struct CodeInfo {
    /// By instruction index, ascending, for each instruction that can fail.
    pub positions: Vec<(u32, Position)>,
    pub inlined_calls: Vec<InlinedCall>,
    pub is_library: bool,
    /// Whether the VM has made a second closure of this code.
    #[cfg(feature = "jit")]
    pub has_many_closures: std::cell::Cell<bool>,
}

impl Foreign for CodeInfo {
    fn type_name(&self) -> &str {
        "code"
    }
}

impl CodeInfo {
    pub fn position(&self, index: usize) -> Option<&Position> {
        let known = self.positions.partition_point(|entry| entry.0 as usize <= index);
        self.positions[..known].last().map(|entry| &entry.1)
    }

    #[inline]
    pub fn inlined_call(&self, index: usize) -> Option<&InlinedCall> {
        let known = self.inlined_calls.partition_point(|call| call.start as usize <= index);
        self.inlined_calls[..known].last()
    }
}

/// Code that is being written.
#[derive(Default)]
pub(crate) struct Draft {
    pub instructions: Vec<Instruction>,
    pub constants: Vec<Word>,
    pub info: CodeInfo,
}

impl Draft {
    /// The distance from the next instruction to the constant with this index.
    pub fn distance_to_constant(&self, index: u32) -> i32 {
        -((self.instructions.len() + PREFIX + 1) as i32 + index as i32)
    }

    pub fn finish(mut self, heap: &Heap, name: Word) -> Code {
        liveness::annotate(&mut self.instructions);
        if self.info.is_library {
            // No error shows a place in the library.
            self.info.positions = Vec::new();
        }
        self.info.positions.iter().for_each(|(_, position)| note_kept(&position.source, heap));
        let info_bytes =
            size_of_val(&self.info.positions[..]) + size_of_val(&self.info.inlined_calls[..]);
        let info = heap.foreign(self.info, &[]);
        info.set_external_bytes(heap, info_bytes);
        let count = CONSTANTS + self.constants.len();
        let mut words = Vec::with_capacity(count + PREFIX + self.instructions.len());
        words.extend([Word::count(count), name, info.word(), Word::FALSE, Word::FALSE]);
        words.extend(self.constants.iter().rev());
        words.resize(count + PREFIX + self.instructions.len(), Word::ZERO);
        let code = Code(heap.old_object(Kind::Code, &words));
        // SAFETY: the object has room for the prefix and the instructions after its `count` slots.
        unsafe {
            let entry = code.entry().0.cast_mut();
            entry.cast::<Word>().sub(1).write(code.0.word());
            entry.copy_from_nonoverlapping(self.instructions.as_ptr(), self.instructions.len());
        }
        code
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Code(pub(super) Object);

impl Code {
    pub fn of(word: Word) -> Option<Code> {
        word.as_kind(Kind::Code).map(Code)
    }

    pub fn of_closure(closure: Word) -> Option<Code> {
        Code::of(closure.as_object()?.code()?)
    }

    /// The version of a closure's code that holds `pc`, and the instruction's index in it.
    #[inline]
    pub fn containing(closure: Word, pc: Pc) -> Option<(Code, usize)> {
        let current = Code::of_closure(closure)?;
        let chain =
            |link| std::iter::successors(Some(current), move |code| Code::of(code.0.get(link)));
        chain(PREVIOUS).chain(chain(NEXT)).find_map(|code| {
            let index =
                (pc.0 as usize).wrapping_sub(code.entry().0 as usize) / size_of::<Instruction>();
            (index < code.instructions().len()).then_some((code, index))
        })
    }

    pub fn object(self) -> Object {
        self.0
    }

    pub fn name(self) -> Word {
        self.0.get(slot::CODE_NAME)
    }

    pub fn info(self) -> Option<ForeignObject<CodeInfo>> {
        self.0.get(INFO).as_foreign()
    }

    #[inline]
    pub fn entry(self) -> Pc {
        Pc(self.0.start().wrapping_add(1 + self.0.slots().len() + PREFIX).cast())
    }

    #[inline]
    pub fn instructions(&self) -> &[Instruction] {
        // SAFETY: the instructions fill the object after its slots and the prefix.
        unsafe {
            std::slice::from_raw_parts(self.entry().0, self.0.len() - self.0.slots().len() - PREFIX)
        }
    }

    pub fn pc(self, index: usize) -> Pc {
        assert!(index < self.instructions().len());
        Pc(self.entry().0.wrapping_add(index))
    }

    /// The registers that a frame of this code needs.
    pub fn frame_size(self) -> usize {
        self.entry().instruction().b.into()
    }

    #[inline]
    pub fn constant(self, index: u32) -> Word {
        self.0.get(self.0.slots().len() - 1 - index as usize)
    }

    /// The constant at `distance` from the instruction at `index`.
    pub fn constant_at(self, index: usize, distance: isize) -> Word {
        self.constant((distance.unsigned_abs() - (index + PREFIX + 1)) as u32)
    }

    pub fn constants(self) -> impl Iterator<Item = Word> {
        self.0.iter().skip(CONSTANTS).rev()
    }

    /// The version that is run now.
    pub fn latest(self) -> Code {
        std::iter::successors(Some(self), |code| Code::of(code.0.get(NEXT))).last().unwrap_or(self)
    }

    /// A closure of this code with room for `captures` values. It never moves, so it can be a
    /// constant, or the model for `MakeClosure`.
    pub fn closure(self, heap: &Heap, captures: usize) -> Object {
        heap.old_object(Kind::Closure, &vec![self.entry().to_word(); 1 + captures])
    }
}
