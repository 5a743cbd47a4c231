//! The built-ins that need the VM itself. The library gives each its public name.

use super::call::{Call, check_count};
use super::slow_path::lost;
use super::{RunState, Vm};
use crate::fault::{Fault, Outcome};
use crate::heap::Heap;
use crate::value::{Kind, Object, Word, slot};

#[derive(Clone, Copy)]
pub enum Control {
    Apply,
    /// Calls its first argument with the multiple values that its second is.
    ApplyValues,
    CallWithContinuation,
    /// Leaves the activation, because no handler is left for its argument, which has been raised.
    RaiseAgain,
    /// Raises the error for a handler that returned from its argument, at that argument's place.
    HandlerReturned,
    /// Leaves the activation with the error that its argument holds.
    Leave,
    /// Notes where its argument is being raised.
    NoteRaise,
}

/// Each with its name in the library, its name in messages, and its arity.
const CONTROLS: [(Control, &str, &str, (usize, usize)); 7] = [
    (Control::Apply, "%apply", "apply", (2, usize::MAX)),
    (Control::ApplyValues, "%apply-values", "call-with-values", (2, 2)),
    (Control::CallWithContinuation, "%call/cc", "call-with-current-continuation", (1, 1)),
    (Control::RaiseAgain, "%raise-again", "raise", (1, 1)),
    (Control::HandlerReturned, "%handler-returned", "raise", (1, 1)),
    (Control::Leave, "%leave", "raise", (1, 1)),
    (Control::NoteRaise, "%note-raise", "raise-continuable", (1, 1)),
];

impl Control {
    #[inline(always)]
    pub fn of(procedure: Object) -> Option<Control> {
        Some(CONTROLS.get(procedure.get(slot::CONTROL).as_count()?)?.0)
    }

    pub fn procedure_named(heap: &Heap, name: &str) -> Option<(&'static str, Word)> {
        let (index, control) =
            CONTROLS.iter().enumerate().find(|(_, control)| control.1 == name)?;
        Some((
            control.1,
            heap.procedure(Kind::Control, &[heap.symbol(control.2).word(), Word::count(index)]),
        ))
    }
}

impl Vm {
    /// Gives `None` if `call` has become another call.
    pub(super) fn control(&self, procedure: Object, call: &mut Call) -> Outcome<Option<RunState>> {
        let &(control, _, _, arity) = procedure
            .get(slot::CONTROL)
            .as_count()
            .and_then(|index| CONTROLS.get(index))
            .ok_or_else(lost)?;
        check_count(procedure.word(), arity, call.count)?;
        self.cx.charge(1)?;
        let (first, last) = (self.stack.get(call.frame + 2), self.stack.get(call.end() - 1));
        if matches!(control, Control::Apply | Control::ApplyValues | Control::CallWithContinuation)
            && !first.is_procedure()
        {
            return Err(Fault::wrong_type("a procedure", first).blaming(procedure.word()));
        }
        match control {
            Control::Apply => {
                let length = last.list_length().ok_or_else(|| {
                    crate::library::pay_for_refusal(&self.cx, &[last]);
                    Fault::wrong_type("a proper list", last).blaming(procedure.word())
                })?;
                self.reserve_or_collect(length * size_of::<Word>(), call.end())?;
                let last = self.stack.get(call.end() - 1);
                self.spread(call, length, last.pairs().map(|pair| pair.car()))?;
            }
            Control::ApplyValues => match last.as_kind(Kind::Values) {
                Some(values) => self.spread(call, values.len(), values.iter())?,
                None => self.spread(call, 1, [last].into_iter())?,
            },
            Control::CallWithContinuation => {
                self.replace_caller(call);
                self.move_frames_to_heap(call)?;
                self.stack.set(call.frame + 1, first);
                self.stack.set(call.frame + 2, self.continuation());
            }
            Control::RaiseAgain => return Ok(Some(self.leave(self.uncaught(first)))),
            Control::HandlerReturned => return Err(self.handler_returned(first)),
            Control::Leave => {
                return Ok(Some(
                    self.stop(crate::library::conditions::cause_in(first).ok_or_else(lost)?),
                ));
            }
            Control::NoteRaise => {
                self.note_raise(
                    first,
                    Word::FALSE,
                    super::raise::TraceStart::caller_of(call.frame),
                );
                return Ok(Some(self.finish(call.frame, first)));
            }
        }
        Ok(None)
    }

    /// Makes the first argument the callee, and replaces the last by `length` items.
    fn spread(
        &self,
        call: &mut Call,
        length: usize,
        items: impl Iterator<Item = Word>,
    ) -> Outcome<()> {
        self.cx.charge(length / 8)?;
        self.stack.reserve(call.end() + length)?;
        self.stack.copy(call.frame + 2, call.frame + 1, call.count - 1);
        call.count -= 2;
        self.stack.words()[call.end()..].iter().zip(items).for_each(|(slot, item)| slot.set(item));
        call.count += length;
        Ok(())
    }
}
