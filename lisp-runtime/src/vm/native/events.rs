//! What the JIT does, as data. An event holds no word, so it can be kept for any time.
//!
//! Events are made only if there is a sink, and making one changes nothing that a program sees.

use super::exit::{Reason, Resume, Resumption};
use super::{Refusal, Speculation, Vm};
use crate::bytecode::Code;
use crate::library::arity::may_accept;
use crate::print::{procedure_name, symbol_name};
use crate::value::{Kind, Object, Word, slot};
use crate::vm::raise::TraceStart;
use std::cell::RefCell;
use std::sync::Arc;

/// How far down the calls to look for one that is the program's.
const MAX_FRAMES_SEARCHED: usize = 64;

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Event {
    pub place: Place,
    pub action: Action,
}

#[derive(Clone, PartialEq, Eq, Hash, Debug, Default)]
pub struct Place {
    /// `None` at the top level.
    pub procedure: Option<String>,
    /// The file, the line and the column. The library's code has none.
    pub position: Option<(Arc<str>, u32, u32)>,
    pub is_built_in: bool,
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum Action {
    /// From the procedure's entry, or from the head of a loop.
    Compiled {
        is_loop: bool,
        speculates: bool,
    },
    Refused(Refusal),
    /// Native code has left the work to the VM, though all its guards held.
    Exited(ExitCause),
    /// Native code has left the work to the VM, because a guard failed.
    Deoptimised(Speculation),
    /// All the native code of the procedure is gone, and it counts its runs again.
    Discarded(DiscardCause),
    /// The VM stops entering this native code for a while, as its exits cost more than it saves.
    Suspended,
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum ExitCause {
    /// The meter's slice has run out, or the heap wants a collection. No program avoids these.
    Safepoint,
    /// Only the VM can run the instruction with these operands.
    SlowPath,
    Error,
    StackFull,
    /// A built-in is called for the first time.
    Unlinked,
    /// A continuation that native code has captured may still be in use.
    KeptContinuation,
    /// A call of a closure that has no native code, by its name.
    NotCompiled(Option<String>),
    /// A call of a Rust function of the host's, by its name.
    HostCall(Option<String>),
    /// A call of a continuation that is no plain escape.
    Throw,
    /// Any other call that only the VM can make, by the name of the procedure.
    Call(Option<String>),
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum DiscardCause {
    /// Too many guards have failed.
    Deoptimisations,
    /// It has run for so long that it is worth compiling with more inlined.
    VeryHot,
    /// It has the value of the global with this name built in.
    Redefinition(String),
    /// It was entered with another procedure than the one that it has built in.
    OtherProcedure,
    /// A procedure that it has built in has been collected.
    DeadProcedure,
    /// It was compiled before a built-in that it calls had a value.
    Unlinked,
}

impl DiscardCause {
    pub(super) fn redefinition_of(cell: Object) -> DiscardCause {
        DiscardCause::Redefinition(symbol_name(cell.get(slot::GLOBAL_NAME)).unwrap_or_default())
    }
}

pub trait EventSink {
    /// It is called in the midst of the VM's work, so it must not panic or run the host's code.
    fn record(&self, event: Event);

    /// It is called at safepoints and when an evaluation ends. It may run the host's code as the
    /// writer of a port does: the interpreter refuses to run Lisp meanwhile, and a panic unwinds.
    fn flush(&self) {}
}

impl EventSink for RefCell<Vec<Event>> {
    fn record(&self, event: Event) {
        self.borrow_mut().push(event);
    }
}

impl Place {
    fn of(code: Code, index: usize) -> Place {
        let is_anonymous = code.name() == Word::FALSE;
        let position = code.info().and_then(|info| {
            let position = info.position(index).filter(|position| position.line != 0)?;
            Some((position.source.name(), position.line, position.column))
        });
        let procedure = symbol_name(code.name()).or_else(|| is_anonymous.then(|| "lambda".into()));
        Place { procedure, position, is_built_in: code.info().is_some_and(|info| info.is_library) }
    }
}

impl Vm {
    #[inline(always)]
    pub(in crate::vm) fn has_jit_events(&self) -> bool {
        self.jit.events.is_some()
    }

    /// Lets the sink write. The VM must be keeping Rust out, as it does while Lisp runs.
    #[cold]
    pub(in crate::vm) fn flush_jit_events(&self) {
        self.jit.events.iter().for_each(|sink| sink.flush());
    }

    /// Reports an action at the instruction `index` of `code`.
    pub(super) fn report_on(&self, code: Code, index: usize, action: impl FnOnce() -> Action) {
        if let Some(sink) = &self.jit.events {
            sink.record(Event { place: Place::of(code, index), action: action() });
        }
    }

    /// Reports an exit whose frames are on the stack, with the last native one at `innermost`.
    #[cold]
    pub(super) fn report_exit(&self, resumption: &Resumption, innermost: usize) {
        let Some(sink) = &self.jit.events else { return };
        // A helper that finds the heap full gives up just as it does for a case that it lacks.
        let unless_collecting = |cause| match self.cx.heap.wants_collection() {
            true => Action::Exited(ExitCause::Safepoint),
            false => Action::Exited(cause),
        };
        let (start, action) = match *resumption {
            Resumption::At(Resume { pc, frame, reason, .. }) => {
                let action = match reason {
                    Reason::Guard(speculation) => Action::Deoptimised(speculation),
                    Reason::SlowPath => unless_collecting(ExitCause::SlowPath),
                    Reason::Safepoint => Action::Exited(ExitCause::Safepoint),
                    Reason::Error => Action::Exited(ExitCause::Error),
                    Reason::StackFull => Action::Exited(ExitCause::StackFull),
                    Reason::Unlinked => Action::Exited(ExitCause::Unlinked),
                };
                (TraceStart::inside(innermost + usize::from(frame), pc), action)
            }
            Resumption::Enter(_) => {
                let cause = ExitCause::NotCompiled(procedure_name(self.stack.get(innermost + 1)));
                (TraceStart::caller_of(innermost), Action::Exited(cause))
            }
            Resumption::Call { frame, count, ref fault } => {
                let callee = self.stack.get(innermost + frame + 1);
                let name = procedure_name(callee);
                let action = match callee.kind() {
                    _ if !callee.is_procedure() || !may_accept(callee, count) => {
                        Action::Exited(ExitCause::Error)
                    }
                    Some(Kind::HostFunction) => Action::Exited(ExitCause::HostCall(name)),
                    Some(Kind::Closure) => Action::Exited(ExitCause::NotCompiled(name)),
                    Some(Kind::Continuation) => unless_collecting(ExitCause::Throw),
                    _ if fault.is_some() => Action::Exited(ExitCause::Call(name)),
                    _ => unless_collecting(ExitCause::Call(name)),
                };
                (TraceStart::caller_of(innermost + frame), action)
            }
            Resumption::Return => {
                (TraceStart::caller_of(innermost), unless_collecting(ExitCause::KeptContinuation))
            }
            Resumption::Panic(_) => return,
        };
        sink.record(Event { place: self.place_in_program(start), action });
    }

    /// The innermost unfinished call that has a position, or else the innermost of all.
    fn place_in_program(&self, start: TraceStart) -> Place {
        let (mut found, mut frames) = (None::<Place>, 0);
        self.visit_calls(start, |procedure, pc| {
            let place = Code::containing(procedure, pc).map(|(code, index)| Place::of(code, index));
            let has_position = place.as_ref().is_some_and(|place| place.position.is_some());
            if has_position || found.is_none() {
                found = place;
            }
            frames += 1;
            !has_position && frames < MAX_FRAMES_SEARCHED
        });
        found.unwrap_or_default()
    }
}
