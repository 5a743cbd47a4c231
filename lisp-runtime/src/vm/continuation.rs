//! Continuations, and stacks deeper than the stack.
//!
//! To capture, the frames on the stack move to a `Frames` object and the stack starts afresh,
//! linked to it. Capturing again copies only the frames made since, so the cost does not grow
//! with depth. Returning from the bottom frame copies the top frame back. A full stack takes the
//! same way out, so deep recursion is ordinary heap data that old collections never rescan.
//!
//! This is the segmented stack of Hieb, Dybvig and Bruggeman, with its underflow handler, but
//! captured frames are copied to the heap once, as in Clinger's incremental stack/heap strategy.
//! Frames in the heap are never run in place, so any number of continuations can share them.
//!
//! A link is three words: a `Frames` object or `#f`, how many of its words are in use, and the
//! address at which its top frame goes on.

use super::call::Call;
use super::run::{entry_by, return_from};
use super::stack::{FramePointer, HEADROOM};
use super::{RunState, Vm};
use crate::bytecode::{FIRST_ARGUMENT, Instruction, Op, PROCEDURE, Pc, RETURN_ADDRESS};
use crate::context::Dynamic;
use crate::error::{Error, ErrorKind};
use crate::fault::Outcome;
use crate::value::{Kind, Object, Word};
use std::cell::Cell;

/// Recursion past 256 MiB of frames is taken to be endless.
const MAX_DEPTH_WORDS: usize = 32 << 20;

/// The slots of a `Frames` object: its own link, the words of frames below it, then its frames.
const DEPTH: usize = 3;
const FRAMES: usize = 4;

/// The slots of a continuation, after its entry and name.
pub(super) const LINK: usize = 2;
pub(super) const DYNAMIC: usize = 5;
const ACTIVATION: usize = 8;
#[cfg(feature = "jit")]
pub(super) const CONTINUATION_WORDS: usize = 2 + ACTIVATION;
/// In place of the activation, in a continuation that has no frames yet. No activation has it, so
/// calling one that was never completed is an error.
#[cfg(feature = "jit")]
const PENDING: Word = Word::count(usize::MAX >> 4);

static BOTTOM: [Instruction; 2] = [
    Instruction::new(Op::ReturnPoint, 0, FIRST_ARGUMENT, 0),
    Instruction::new(Op::Underflow, 0, 0, 0),
];

/// The return address of the bottom frame on the stack.
#[inline(always)]
pub(super) fn bottom() -> Word {
    Word::from_address(BOTTOM.as_ptr().wrapping_add(1))
}

/// The frames among `words`, top first, given the return address just above them: where each
/// starts, and where it goes on.
///
/// # Safety
/// `words` must be whole frames, of which `address` returns to the last.
#[inline(always)]
pub(super) unsafe fn frames(
    words: &[Cell<Word>],
    mut address: Word,
) -> impl Iterator<Item = (usize, Pc)> {
    // A frame holds no pointer to its caller. Its return address follows a `ReturnPoint`, which
    // says how far below it the caller's frame starts, and that frame's first word is the next
    // return address.
    let mut end = words.len();
    std::iter::from_fn(move || {
        if address == bottom() {
            return None;
        }
        // SAFETY: this is a return address, and the frame that it belongs to keeps its code alive.
        let pc = unsafe { Pc::from_word(address) };
        // SAFETY: it is a return address.
        end -= usize::from(unsafe { return_point(pc) }.a);
        address = words[end].get();
        Some((end, pc))
    })
}

/// # Safety
/// `pc` must be a return address, whose code is neither freed nor updated during `'a`.
#[inline(always)]
unsafe fn return_point<'a>(pc: Pc) -> &'a Instruction {
    // SAFETY: a `ReturnPoint` comes before every return address.
    unsafe { pc.offset(-1).peek() }
}

/// Clears the registers that the frames among `words` will not read again.
///
/// # Safety
/// As for `frames`.
#[inline(always)]
unsafe fn clear_dead_registers(words: &[Cell<Word>], address: Word) {
    // SAFETY: the caller's promise.
    for (start, pc) in unsafe { frames(words, address) } {
        // SAFETY: `frames` gives return addresses.
        let point = unsafe { return_point(pc) };
        // The caller's own registers end where the callee's frame starts. The first two, the return
        // address and the procedure, are always live.
        let tracked = (usize::from(point.a) - 2).min(Instruction::TRACKED_REGISTERS);
        let mut dead = !point.live_mask() & ((1 << tracked) - 1);
        while dead != 0 {
            words[start + 2 + dead.trailing_zeros() as usize].set(Word::ZERO);
            dead &= dead - 1;
        }
    }
}

/// A link that leads to frames, decoded: the first `length` words of the frames in `object`.
#[derive(Clone, Copy)]
pub(super) struct LinkedFrames {
    object: Object,
    length: usize,
    pub address: Word,
}

impl LinkedFrames {
    #[inline(always)]
    pub fn of(link: &[Cell<Word>]) -> Option<LinkedFrames> {
        Some(LinkedFrames {
            object: link[0].get().as_kind(Kind::Frames)?,
            length: link[1].get().as_count()?,
            address: link[2].get(),
        })
    }

    #[inline(always)]
    pub fn words(&self) -> &[Cell<Word>] {
        &self.object.slots()[FRAMES..][..self.length]
    }

    pub fn below(&self) -> Option<LinkedFrames> {
        LinkedFrames::of(self.object.slots())
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.object.get(DEPTH).as_count().unwrap_or(0) + self.length
    }
}

#[inline(always)]
pub(super) fn copy_words(to: &[Cell<Word>], from: &[Cell<Word>]) {
    to.iter().zip(from).for_each(|(to, from)| to.set(from.get()));
}

impl Vm {
    #[inline(always)]
    pub(super) fn has_frames_in_heap(&self) -> bool {
        self.link[0].get().is_true()
    }

    /// The words of frames that the link leads to.
    #[inline(always)]
    fn depth_in_heap(&self) -> usize {
        LinkedFrames::of(&self.link).map_or(0, |below| below.depth())
    }

    /// The words of all the frames of this activation, while it is in a Rust function.
    pub fn stack_depth(&self) -> usize {
        let top = self.free_from.get().unwrap_or_default();
        self.depth_in_heap() + top.saturating_sub(self.activation.get().base)
    }

    /// Clears the registers that the callers of `frame` will not read again.
    pub(super) fn clear_dead_registers_below(&self, frame: usize) {
        let callers = &self.stack.words()[self.activation.get().base..frame];
        // SAFETY: a frame starts with the return address of the one below it.
        unsafe { clear_dead_registers(callers, self.stack.get(frame)) }
    }

    /// Copies `words`, which `address` returns to, into a new object, and links the stack to it.
    /// The memory limit catches up at the next collection.
    ///
    /// # Safety
    /// As for `frames`.
    #[inline(always)]
    unsafe fn link_to(&self, words: &[Cell<Word>], address: Word, depth: usize) {
        // SAFETY: every slot is filled below.
        let object = unsafe { self.cx.heap.blank_object(Kind::Frames, FRAMES + words.len()) };
        // SAFETY: the caller's promise.
        unsafe { clear_dead_registers(words, address) };
        // A new object needs no barrier.
        let (head, frames) = object.slots().split_at(FRAMES);
        copy_words(head, &self.link);
        head[DEPTH].set(Word::count(depth));
        copy_words(frames, words);
        self.link[0].set(object.word());
        self.link[1].set(Word::count(words.len()));
        self.link[2].set(address);
    }

    /// Moves all frames below `call` to the heap, and `call` to the bottom of the stack.
    pub(super) fn move_frames_to_heap(&self, call: &mut Call) -> Outcome<()> {
        let base = self.activation.get().base;
        if call.frame == base {
            return Ok(());
        }
        self.check_depth(call.frame - base)?;
        self.link_frames_below(call.frame);
        self.stack.copy(call.frame + 1, base + 1, 1 + call.count);
        call.frame = base;
        Ok(())
    }

    /// Fails if `words` more words of frames in the heap would be too many.
    #[inline]
    pub(super) fn check_depth(&self, words: usize) -> Outcome<()> {
        if self.depth_in_heap() + words > MAX_DEPTH_WORDS {
            let message = "stack overflow: recursion is too deep";
            return Err(Error::new(ErrorKind::StackOverflow, message).into());
        }
        Ok(())
    }

    /// Copies the frames below `frame` to the heap, and readies the bottom of the stack for it.
    #[inline]
    fn link_frames_below(&self, frame: usize) {
        let base = self.activation.get().base;
        let words = &self.stack.words()[base..frame];
        // SAFETY: a frame starts with the return address of the one below it.
        unsafe { self.link_to(words, self.stack.get(frame), self.depth_in_heap()) };
        self.stack.set(base, bottom());
    }

    /// `call/cc` in place of `frame`, when the nursery has room and the meter is content.
    ///
    /// # Safety
    /// `frame` must be a frame of the innermost activation, which has room for a call of one
    /// argument.
    #[inline(never)]
    pub(super) unsafe fn capture_fast(
        &self,
        frame: FramePointer,
        receiver: Word,
    ) -> Option<RunState> {
        let entry = entry_by(Op::Enter, receiver, 1, false)
            .or_else(|| entry_by(Op::CountedEnter, receiver, 1, false))?;
        let (base, depth) = (self.activation.get().base, self.depth_in_heap());
        let words = &self.stack.words()[base..self.stack.offset(frame)];
        if depth + words.len() > MAX_DEPTH_WORDS
            || !self.cx.heap.has_room(words.len() + 16)
            || !self.take_step()
        {
            return None;
        }
        // With no frames on the stack the link is the continuation already, so a loop that captures
        // in tail position runs in constant space.
        if !words.is_empty() {
            // SAFETY: a frame starts with the return address of the one below it.
            unsafe { self.link_to(words, frame.get(RETURN_ADDRESS), depth) };
        }
        let frame = self.stack.frame(base);
        // SAFETY: the call of `call/cc` took as much room, no lower on the stack.
        unsafe {
            frame.set(RETURN_ADDRESS, bottom());
            frame.set(PROCEDURE, receiver);
            frame.set(FIRST_ARGUMENT, self.continuation());
        }
        Some(RunState { pc: entry, frame })
    }

    /// The continuation of the bottom frame.
    #[inline(always)]
    pub(super) fn continuation(&self) -> Word {
        let activation = Word::count(self.activation.get().id as usize);
        self.new_continuation(self.link.each_ref().map(Cell::get), activation)
    }

    #[inline(always)]
    fn new_continuation(&self, link: [Word; 3], activation: Word) -> Word {
        let dynamic = self.cx.dynamic.each_ref().map(Cell::get);
        let slots = [
            Word::FALSE,
            link[0],
            link[1],
            link[2],
            dynamic[0],
            dynamic[1],
            dynamic[2],
            activation,
        ];
        self.cx.heap.procedure(Kind::Continuation, &slots)
    }

    /// Returns `value` to the frames in the heap, with nothing on the stack. Only one frame comes
    /// back, since the next capture would copy the others again, unless recursion has gone deep.
    #[inline(never)]
    pub(super) fn underflow(&self, value: Word) -> RunState {
        let frame = self.stack.frame(self.activation.get().base);
        let Some(segment) = LinkedFrames::of(&self.link) else {
            // SAFETY: an activation has `HEADROOM` above its base, and `bottom` returns in place.
            return unsafe {
                frame.set(RETURN_ADDRESS, bottom());
                return_from(frame, value)
            };
        };
        let words = segment.words();
        // SAFETY: a link holds whole frames, and the address of the last.
        let mut starts = unsafe { frames(words, segment.address) }.map(|(start, _)| start);
        let mut start = starts.next().unwrap_or(0);
        // Unwinding a deep recursion one frame at a time would cost an underflow for each return.
        if words.len() > 4 * HEADROOM {
            start = starts
                .take_while(|start| words.len() - start <= HEADROOM / 2)
                .last()
                .unwrap_or(start);
        }
        let restored = &words[start..];
        // SAFETY: the stack never shrinks. It had room for the top frame when that ran, and several
        // frames come back only within the `HEADROOM` that every activation has.
        unsafe {
            restored.iter().zip(0..).for_each(|(word, register)| {
                frame.set(register, word.get());
                // Keeps the loop as it is: a call of `memcpy` is slower for a handful of words.
                std::hint::black_box(());
            });
            // The object is never changed, as other continuations may share it. Only the link
            // moves: past the object if it is used up, or else to the frames that are left in it.
            if start == 0 {
                copy_words(&self.link, &segment.object.slots()[..3]);
            } else {
                self.link[1].set(Word::count(start));
                self.link[2].set(frame.get(RETURN_ADDRESS));
            }
            frame.set(RETURN_ADDRESS, bottom());
            // Return as the callee of the top frame would have, from a frame just above it.
            let top = frame.above(restored.len() as u16);
            top.set(RETURN_ADDRESS, segment.address);
            return_from(top, value)
        }
    }

    /// Calls a continuation with one value, when that crosses no `dynamic-wind` or Rust frame.
    #[inline(always)]
    pub(super) fn throw_fast(&self, continuation: Object, value: Word) -> Option<RunState> {
        let activation = Word::count(self.activation.get().id as usize);
        if !self.is_plain_jump(continuation, activation) || !self.take_step() {
            return None;
        }
        Some(self.reinstate(continuation.slots(), value))
    }

    #[inline(always)]
    fn is_plain_jump(&self, continuation: Object, activation: Word) -> bool {
        continuation.slots().get(..=ACTIVATION).is_some_and(|slots| {
            slots[ACTIVATION].get() == activation
                && slots[DYNAMIC + Dynamic::Winders as usize] == *self.cx.dynamic(Dynamic::Winders)
        })
    }

    /// Counts a step, unless the meter would want attention.
    #[inline(always)]
    pub(super) fn take_step(&self) -> bool {
        let ticks = self.cx.meter.ticks.get();
        self.cx.meter.ticks.set(ticks - i64::from(ticks > 0));
        ticks > 0
    }

    #[inline(always)]
    fn reinstate(&self, continuation: &[Cell<Word>], value: Word) -> RunState {
        copy_words(&self.link, &continuation[LINK..DYNAMIC]);
        copy_words(&self.cx.dynamic, &continuation[DYNAMIC..ACTIVATION]);
        self.underflow(value)
    }

    /// Calls a continuation. Gives `None` if `call` has become a call that gets there.
    pub(super) fn throw(&self, continuation: Object, call: &mut Call) -> Outcome<Option<RunState>> {
        self.cx.charge(1)?;
        // SAFETY: they are only copied.
        let value = self.cx.heap.values(unsafe { self.stack.arguments(call.frame, call.count) });
        let target = continuation.get(ACTIVATION).as_count().unwrap_or(0) as u64;
        // Rust frames lie between here and another activation, and only an error can pass those.
        if target != self.activation.get().id {
            return Err(self.leave_for(continuation, value, target).into());
        }
        let winders = continuation.get(DYNAMIC + Dynamic::Winders as usize);
        // The thunks of `dynamic-wind` are Lisp, so the library runs them, and then throws again.
        if winders != self.cx.dynamic(Dynamic::Winders).get() {
            call.count = 3;
            self.stack.reserve(call.end())?;
            copy_words(
                &self.stack.words()[call.frame + 2..],
                &[winders, continuation.word(), value].map(Cell::new),
            );
            self.redirect(call, "%wind-and-throw")?;
            return Ok(None);
        }
        let state = self.reinstate(continuation.slots(), value);
        Ok(Some(self.proceed(state.pc, self.stack.offset(state.frame))))
    }

    pub(super) fn is_resumable_here(&self, continuation: Word) -> bool {
        continuation.as_object().is_some_and(|object| {
            object.get(ACTIVATION) == Word::count(self.activation.get().id as usize)
        })
    }

    /// The error that carries a jump out through the Rust frames in between.
    #[cold]
    fn leave_for(&self, continuation: Object, value: Word, target: u64) -> Error {
        if target != 0 && !self.nested.borrow().contains(&target) {
            return Error::new(
                ErrorKind::Continuation,
                "this continuation goes back into a Rust function that has returned",
            );
        }
        let error = Error::new(
            ErrorKind::Continuation,
            "a continuation is leaving through a Rust function",
        );
        self.with_ticket(error, self.cx.heap.cons(continuation.word(), value), true)
    }
}

/// Continuations that native code has captured; see `native::continuation`.
#[cfg(feature = "jit")]
impl Vm {
    #[inline(always)]
    pub(super) fn pending_continuation(&self) -> Object {
        let word = self.new_continuation([Word::FALSE; 3], PENDING);
        // SAFETY: it is an object.
        unsafe { Object::at(word.start()) }
    }

    /// Whether `continuation` is pending, and calling it crosses no `dynamic-wind`.
    #[inline(always)]
    pub(super) fn is_pending_here(&self, continuation: Object) -> bool {
        self.is_plain_jump(continuation, PENDING)
    }

    #[inline(always)]
    pub(super) fn restore_dynamic(&self, continuation: Object) {
        copy_words(&self.cx.dynamic, &continuation.slots()[DYNAMIC..ACTIVATION]);
    }

    /// Gives a pending continuation the frames below `frame`, and says where that frame is now.
    pub(super) fn complete_continuation(&self, continuation: Object, frame: usize) -> usize {
        let activation = self.activation.get();
        if frame != activation.base {
            self.link_frames_below(frame);
        }
        for (index, word) in self.link.iter().enumerate() {
            continuation.set(&self.cx.heap, LINK + index, word.get());
        }
        continuation.set(&self.cx.heap, ACTIVATION, Word::count(activation.id as usize));
        activation.base
    }
}
