//! From a fault to a call of the exception handler, or to an error for the Rust caller.
//!
//! Nothing returns from a failed operation, so its frames are dropped once the backtrace has been
//! noted. The handler runs on an empty stack, in the dynamic environment of the failure.

use super::call::Call;
use super::continuation::{bottom, copy_words};
use super::{RunState, Vm};
use crate::bytecode::{Instruction, Op, Pc};
use crate::context::Dynamic;
use crate::error::{Error, ErrorKind};
use crate::fault::{Cause, Fault};
use crate::heap::Root;
use crate::library::conditions;
use crate::print::{brief, procedure_name};
use crate::value::{Kind, Word, slot};
use std::cell::Cell;
use std::sync::{Arc, Weak};

static STOP: Instruction = Instruction::new(Op::Stop, 0, 0, 0);

/// Where a backtrace starts: at `pc` in the frame, or at the call that built the frame.
#[derive(Clone, Copy)]
pub(super) struct TraceStart {
    pub frame: usize,
    pub pc: Option<Pc>,
}

impl TraceStart {
    pub fn inside(frame: usize, pc: Pc) -> TraceStart {
        TraceStart { frame, pc: Some(pc).filter(|pc| pc.to_word() != bottom()) }
    }

    pub fn caller_of(frame: usize) -> TraceStart {
        TraceStart { frame, pc: None }
    }
}

/// What an [`Error`] stands for while it passes through Rust, which it cannot hold itself.
pub(super) struct ErrorTicket {
    holder: Weak<()>,
    /// The raised object, or a pair of a continuation and its value.
    payload: Root,
    is_jump: bool,
}

impl Fault {
    /// Puts the name of the procedure that complains before the message.
    #[cold]
    pub(super) fn blaming(self, procedure: Word) -> Fault {
        self.on_behalf_of(procedure_name(procedure).as_deref().unwrap_or("an anonymous procedure"))
    }
}

impl Vm {
    #[cold]
    #[inline(never)]
    pub(super) fn raise(&self, fault: Fault, origin: TraceStart) -> RunState {
        if self.is_overtaken.get() {
            return self.stop(super::activation::overtaken());
        }
        if let Some(paused) = self.pause_if_requested(origin) {
            return paused;
        }
        // What has failed may have worked for long without a charge.
        self.cx.meter.look_soon();
        let heap = &self.cx.heap;
        let (object, cause) = match *fault.0 {
            Cause::Raise(object) => (object, Word::FALSE),
            Cause::Misuse { error, irritants } | Cause::Blamed { error, irritants } => {
                (conditions::from_error(heap, error, &irritants), Word::FALSE)
            }
            Cause::Exhausted(refusal) if heap.limit() != usize::MAX => {
                self.cx.meter.stop(ErrorKind::OutOfMemory);
                return self.stop(self.located(refusal.into(), origin));
            }
            Cause::Exhausted(refusal) => {
                (conditions::from_error(heap, refusal.into(), &[]), Word::FALSE)
            }
            Cause::Delegate(_) => return self.stop(super::slow_path::lost()),
            Cause::Error(error) => {
                if let Err(stopped) = self.cx.meter.check_stopped() {
                    return self.stop(self.located(
                        if error.kind() == stopped.kind() { error } else { stopped },
                        origin,
                    ));
                }
                match self.redeem(&error) {
                    Some((jump, true)) => return self.resume_jump(jump, error),
                    Some((object, false)) => (object, conditions::hold(heap, error)),
                    None if error.exit_code().is_some() => return self.leave(error),
                    None => (conditions::from_error(heap, error, &[]), Word::FALSE),
                }
            }
        };
        self.note_raise(object, cause, origin);
        if self.cx.dynamic(Dynamic::Handlers).get() == Word::NIL {
            return self.leave(self.uncaught(object));
        }
        self.restart("%call-handler", &[object])
    }

    /// Remembers where `object` was raised. A condition that is raised again keeps its first place.
    pub(super) fn note_raise(&self, object: Word, cause: Word, origin: TraceStart) {
        let heap = &self.cx.heap;
        match object.as_kind(Kind::Condition) {
            Some(condition) if cause.is_true() || !condition.get(slot::TRACE).is_true() => {
                condition.set(heap, slot::TRACE, self.trace(origin));
                if cause.is_true() {
                    condition.set(heap, slot::CAUSE, cause);
                }
            }
            Some(_) => {}
            None => {
                copy_words(&self.last_raise, &[object, self.trace(origin), cause].map(Cell::new))
            }
        }
    }

    pub(super) fn handler_returned(&self, object: Word) -> Fault {
        let mut error = self.uncaught(object);
        error.0.message.insert_str(0, "a handler returned from a raise that cannot be continued: ");
        (error.0.complaint, error.0.diagnosis) = (None, None);
        Fault(Box::new(Cause::Blamed { error, irritants: vec![object] }))
    }

    /// The error for an object that no handler took.
    pub(super) fn uncaught(&self, object: Word) -> Error {
        let (trace, cause) = match object.as_kind(Kind::Condition) {
            Some(condition) => (condition.get(slot::TRACE), condition.get(slot::CAUSE)),
            None if self.last_raise[0].get() == object => {
                (self.last_raise[1].get(), self.last_raise[2].get())
            }
            None => (Word::FALSE, Word::FALSE),
        };
        let error = conditions::cause_in(cause).unwrap_or_else(|| {
            let message = conditions::describe(object)
                .unwrap_or_else(|| format!("uncaught exception: {}", brief(object)));
            Error::new(ErrorKind::Raised, message)
        });
        self.with_ticket(super::backtrace::extend(error, trace), object, false)
    }

    fn located(&self, error: Error, origin: TraceStart) -> Error {
        super::backtrace::extend(error, self.trace(origin))
    }

    /// Ends the activation at once.
    pub(super) fn stop(&self, error: Error) -> RunState {
        self.failure.set(Some(error));
        RunState { pc: Pc::of(&STOP), frame: self.stack.frame(self.activation.get().base) }
    }

    /// Ends the activation after the exit thunks of the `dynamic-wind`s that it has entered.
    pub(super) fn leave(&self, error: Error) -> RunState {
        let winders = self.outer_winders();
        if winders == self.cx.dynamic(Dynamic::Winders).get() {
            return self.stop(error);
        }
        self.restart("%wind-and-leave", &[winders, conditions::hold(&self.cx.heap, error)])
    }

    fn resume_jump(&self, jump: Word, error: Error) -> RunState {
        match jump.as_pair().filter(|jump| self.is_resumable_here(jump.car())) {
            Some(jump) => self.restart("%apply-values", &[jump.car(), jump.cdr()]),
            None => self.leave(error),
        }
    }

    /// Drops the activation's frames, and calls the library procedure `name` in their place.
    fn restart(&self, name: &str, arguments: &[Word]) -> RunState {
        let mut call =
            Call { frame: self.activation.get().base, count: arguments.len(), replaces: None };
        self.link[0].set(Word::FALSE);
        let frame = [bottom(), Word::ZERO].into_iter().chain(arguments.iter().copied());
        self.stack.words()[call.frame..].iter().zip(frame).for_each(|(slot, word)| slot.set(word));
        match self.standard_value(name, call.end()) {
            Ok(procedure) => self.stack.set(call.frame + 1, procedure),
            Err(error) => return self.stop(error),
        }
        self.dispatch(&mut call).unwrap_or_else(|fault| match *fault.0 {
            Cause::Error(error) => self.stop(error),
            _ => self.stop(self.cx.meter.stop(ErrorKind::OutOfMemory)),
        })
    }

    pub(super) fn with_ticket(&self, mut error: Error, payload: Word, is_jump: bool) -> Error {
        self.drop_spent_tickets_when_full();
        let holder = Arc::new(());
        self.tickets.borrow_mut().push(ErrorTicket {
            holder: Arc::downgrade(&holder),
            payload: self.root(payload),
            is_jump,
        });
        error.0.ticket = Some(holder);
        error
    }

    fn drop_spent_tickets_when_full(&self) {
        let is_full = self.tickets.borrow().len() == self.tickets.borrow().capacity();
        if is_full {
            self.drop_spent_tickets();
        }
    }

    pub(super) fn drop_spent_tickets(&self) {
        self.tickets.borrow_mut().retain(|ticket| ticket.holder.strong_count() > 0);
    }

    fn redeem(&self, error: &Error) -> Option<(Word, bool)> {
        let holder = Arc::as_ptr(error.0.ticket.as_ref()?);
        let tickets = self.tickets.borrow();
        tickets
            .iter()
            .rfind(|ticket| ticket.holder.as_ptr() == holder)
            .map(|ticket| (ticket.payload.get(), ticket.is_jump))
    }

    /// The object whose `raise` became `error`.
    pub fn raised_object(&self, error: &Error) -> Option<Root> {
        self.redeem(error).filter(|(_, is_jump)| !is_jump).map(|(object, _)| self.root(object))
    }
}
