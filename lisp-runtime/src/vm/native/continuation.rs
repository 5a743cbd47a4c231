//! `call/cc` without an exit, for the many continuations that are only used to escape.
//!
//! Native code gets a *pending* continuation, which has no frames yet, and the call of the receiver
//! marks its place on the Rust stack. When control comes back there, by a return or a throw, the
//! heap can often prove that nothing refers to the continuation any more, and it is forgotten.
//! Otherwise native code exits, and every exit gives the pending continuations their frames.
//!
//! It is lazy capture, with an escape analysis at run time: see `heap::escape`.

use super::exit::Resumption;
use super::{EXITING, Vm};
use crate::bytecode::{Entry, NativeArity, Pc};
use crate::value::{Kind, Object, Word};
use crate::vm::continuation::CONTINUATION_WORDS;

impl Vm {
    /// `call/cc` of a procedure that has native code. `None` if the VM has to do it.
    ///
    /// # Safety
    /// Native code must be running.
    #[inline]
    pub(super) unsafe fn capture_natively(&self, receiver: Word) -> Option<u64> {
        // SAFETY: it is a closure.
        let entry = receiver
            .as_kind(Kind::Closure)
            .map(|_| unsafe { Entry::at(Pc::entry_of(receiver)) })?;
        let takes_one = entry.native_arity() == NativeArity::exactly(1);
        let Some(address) = entry.native_code().filter(|_| takes_one) else {
            super::tiering::count_exiting_call(entry);
            return None;
        };
        if !self.cx.heap.has_room(CONTINUATION_WORDS) || !self.take_step() {
            return None;
        }
        let continuation = self.pending_continuation();
        self.jit.scratch[0].set(receiver.bits());
        self.jit.scratch[1].set(continuation.word().bits());
        // SAFETY: the receiver has native code of one argument, which is in `scratch`.
        let result = unsafe { self.call_native(address) };
        if result == EXITING {
            return Some(self.pass_exit(continuation));
        }
        // SAFETY: native code returns a valid value.
        let value = unsafe { Word::from_bits(result) };
        // The receiver has returned. Besides the heap, only its value and the dynamic environment
        // could hold the continuation.
        let [handlers, winders, parameters] = self.cx.dynamic.each_ref().map(|part| part.get());
        if self.cx.heap.is_forgotten(continuation, &[value, handlers, winders, parameters]) {
            return Some(result);
        }
        // It may be called later, and needs its frames while they still exist. So exit, with a
        // frame on top that only returns the value.
        let mut exited = self.jit.exited.borrow_mut();
        exited.push(1)[0] = value;
        exited.resumption = Some(Resumption::Return);
        exited.note_capture(continuation);
        Some(EXITING)
    }

    /// Ends an escape that was aimed at `continuation`, and lets any other exit go on.
    #[inline]
    fn pass_exit(&self, continuation: Object) -> u64 {
        match self.jit.escape.get() {
            Some((target, value)) if target == continuation.word() => {
                self.jit.escape.set(None);
                self.restore_dynamic(continuation);
                value.bits()
            }
            Some(_) => EXITING,
            None => {
                self.jit.exited.borrow_mut().note_capture(continuation);
                EXITING
            }
        }
    }

    /// Starts to drop the native frames above a pending continuation, if nothing can want them
    /// again. `None` if the VM has to make this call.
    #[inline]
    pub(super) fn escape_natively(&self, continuation: Object, value: Word) -> Option<u64> {
        let is_escape = self.is_pending_here(continuation)
            && self.cx.heap.is_forgotten(continuation, &[value])
            && self.take_step();
        is_escape.then(|| {
            self.jit.escape.set(Some((continuation.word(), value)));
            EXITING
        })
    }
}
