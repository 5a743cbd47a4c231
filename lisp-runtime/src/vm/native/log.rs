//! The JIT's events as lines of text. All their wording is here.

use super::compiler::{MAX_INSTRUCTIONS, MAX_REGISTERS};
use super::{Action, DiscardCause, Event, EventSink, ExitCause, Place, Refusal, Speculation};
use crate::unwinding::Shielded;
use rapidhash::RapidHashMap;
use std::cell::RefCell;
use std::fmt::{self, Display, Formatter};
use std::io::Write;

/// Past so many different events the counts start again, so that they take bounded memory.
const MAX_COUNTED_EVENTS: usize = 4096;

/// Writes a line for each event. An exit can come millions of times, so one that repeats is written
/// only the first time, the tenth, the hundredth and so on.
pub struct TextLog {
    counts: RefCell<RapidHashMap<Event, u64>>,
    unwritten: RefCell<String>,
    writer: RefCell<Shielded<Box<dyn Write>>>,
}

impl TextLog {
    pub fn new(writer: Box<dyn Write>) -> TextLog {
        let writer = RefCell::new(Shielded::new(writer));
        TextLog { counts: RefCell::default(), unwritten: RefCell::default(), writer }
    }

    /// How often `event` has come, with this time.
    fn count(&self, event: &Event) -> u64 {
        let mut counts = self.counts.borrow_mut();
        if let Some(count) = counts.get_mut(event) {
            *count += 1;
            return *count;
        }
        if counts.len() == MAX_COUNTED_EVENTS {
            counts.clear();
        }
        counts.insert(event.clone(), 1);
        1
    }
}

impl EventSink for TextLog {
    fn record(&self, event: Event) {
        let count = match event.action {
            // They would bury the rest, and there is nothing to be done about them.
            Action::Exited(ExitCause::Safepoint) => return,
            Action::Exited(_) | Action::Deoptimised(_) | Action::Suspended => self.count(&event),
            Action::Compiled { .. } | Action::Refused(_) | Action::Discarded(_) => 1,
        };
        let line = match count {
            1 => format!("jit: {event}\n"),
            _ if count == 10_u64.pow(count.ilog10()) => format!("jit: {event} ({count} times)\n"),
            _ => return,
        };
        self.unwritten.borrow_mut().push_str(&line);
    }

    fn flush(&self) {
        let Ok(mut writer) = self.writer.try_borrow_mut() else { return };
        let lines = self.unwritten.take();
        if !lines.is_empty() {
            // A program must not fail because it is being watched.
            let _ = writer.write_all(lines.as_bytes()).and_then(|()| writer.flush());
        }
    }
}

impl Display for Event {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        let Event { place, action } = self;
        match action {
            Action::Compiled { is_loop, speculates } => {
                let part = if *is_loop { "a loop in " } else { "" };
                let manner = if *speculates { "" } else { ", with no speculation" };
                write!(formatter, "compiled {part}{place}{manner}")
            }
            Action::Refused(refusal) => write!(formatter, "refused {place}: {refusal}"),
            Action::Exited(cause) => write!(formatter, "exit in {place}: {cause}"),
            Action::Deoptimised(failed) => write!(formatter, "deoptimised in {place}: {failed}"),
            Action::Discarded(cause) => write!(formatter, "discarded {place}: {cause}"),
            Action::Suspended => {
                write!(formatter, "suspended {place}: its exits cost more than it saves")
            }
        }
    }
}

impl Display for Place {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match &self.procedure {
            Some(name) => write!(formatter, "`{name}`")?,
            None => formatter.write_str("the top level")?,
        }
        match &self.position {
            Some((file, line, column)) => write!(formatter, " ({file}:{line}:{column})"),
            None if self.is_built_in => formatter.write_str(" (in a built-in)"),
            None => Ok(()),
        }
    }
}

impl Display for Refusal {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Refusal::TooManyInstructions(count) => {
                return write!(formatter, "it has {count} instructions, over {MAX_INSTRUCTIONS}");
            }
            Refusal::TooManyRegisters(count) => {
                return write!(formatter, "it needs {count} registers, over {MAX_REGISTERS}");
            }
            Refusal::UnsupportedProcessor => "the processor is neither x86-64 nor AArch64",
            Refusal::NoExecutableMemory => "the system gives no executable memory",
            Refusal::NoStack => "there is no stack left to compile on",
            Refusal::UnsettledLoops => "the types in its loops do not settle",
            Refusal::CodeGeneration => "the code generator failed",
        })
    }
}

impl Display for ExitCause {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        let mut call = |name: &Option<String>, remark: &str| {
            write!(formatter, "a call of `{}`, {remark}", name.as_deref().unwrap_or("lambda"))
        };
        let text = match self {
            ExitCause::NotCompiled(name) => return call(name, "which has no native code for it"),
            ExitCause::HostCall(name) => return call(name, "which is a function of the host"),
            ExitCause::Call(name) => return call(name, "which fails or needs the VM"),
            ExitCause::Safepoint => "a safepoint",
            ExitCause::SlowPath => "an operation that needs the VM for these operands",
            ExitCause::Error => "an error",
            ExitCause::StackFull => "deep recursion",
            ExitCause::Unlinked => "the first call of a built-in",
            ExitCause::KeptContinuation => "a continuation that may be kept",
            ExitCause::Throw => "a call of a continuation that is no plain escape",
        };
        formatter.write_str(text)
    }
}

/// Says how it failed.
impl Display for Speculation {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Speculation::Branch => "a branch went a new way",
            Speculation::Fixnums => "an operand or a result is no small integer",
            Speculation::Floats => "arithmetic on floats met another type",
            Speculation::LoopTypes => "a variable entered a loop with another type",
            Speculation::Procedure => "a variable holds another procedure",
            Speculation::UnchangedGlobal => "a global that was taken to be constant is set",
        })
    }
}

impl Display for DiscardCause {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        formatter.write_str(match self {
            DiscardCause::Redefinition(name) => return write!(formatter, "`{name}` has changed"),
            DiscardCause::Deoptimisations => "it has been deoptimised too often",
            DiscardCause::VeryHot => "it is hot enough to inline more",
            DiscardCause::OtherProcedure => "it was compiled for another procedure",
            DiscardCause::DeadProcedure => "a procedure that it was compiled for is gone",
            DiscardCause::Unlinked => "a built-in that it calls has been loaded since",
        })
    }
}
