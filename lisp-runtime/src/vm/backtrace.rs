//! Backtraces. A trace is noted cheaply at each raise, as a vector of code objects, instruction
//! indexes and repeat counts. It becomes names and positions only if nothing handles the error.

use super::Vm;
use super::continuation::{LinkedFrames, frames};
use super::raise::TraceStart;
use crate::bytecode::{Code, Pc};
use crate::context::Dynamic;
use crate::error::{Error, ErrorDetails, Frame, Location};
use crate::value::{Kind, Word};
use smallvec::SmallVec;

const MAX_ENTRIES: usize = 32;
/// How far down a raise looks when a handler is waiting, so that its cost is bounded.
const MAX_FRAMES_WHEN_HANDLED: usize = 64;
/// Follows the entries of a trace that leaves calls out.
const CUT: Word = Word::TRUE;

impl Vm {
    /// Shows `visit` the unfinished calls, innermost first, for as long as it answers `true`:
    /// each procedure, and the instruction that it is at.
    pub(super) fn visit_calls(&self, origin: TraceStart, mut visit: impl FnMut(Word, Pc) -> bool) {
        let mut visit_frames = |words: &[std::cell::Cell<Word>],
                                address,
                                innermost: Option<(Word, Pc)>| {
            // SAFETY: these are the frames below `origin` or those of a link, with their address.
            // A call and its `ReturnPoint` come before every return address.
            let callers = unsafe {
                frames(words, address).map(|(start, pc)| (words[start + 1].get(), pc.offset(-2)))
            };
            innermost.into_iter().chain(callers).all(|(procedure, pc)| visit(procedure, pc))
        };
        let innermost = origin.pc.map(|pc| (self.stack.get(origin.frame + 1), pc));
        let on_stack = &self.stack.words()[self.activation.get().base..origin.frame];
        if visit_frames(on_stack, self.stack.get(origin.frame), innermost) {
            std::iter::successors(LinkedFrames::of(&self.link), LinkedFrames::below)
                .all(|segment| visit_frames(segment.words(), segment.address, None));
        }
    }

    pub(super) fn trace(&self, origin: TraceStart) -> Word {
        let is_handled = self.cx.dynamic(Dynamic::Handlers).get() != Word::NIL;
        let mut frames_left = if is_handled { MAX_FRAMES_WHEN_HANDLED } else { usize::MAX };
        let mut entries = SmallVec::<[(Word, Pc, usize); MAX_ENTRIES]>::new();
        let mut is_cut = false;
        self.visit_calls(origin, |procedure, pc| {
            let is_full = entries.len() == MAX_ENTRIES;
            match entries.last_mut() {
                _ if frames_left == 0 => is_cut = true,
                Some((_, last, repeats)) if *last == pc => *repeats += 1,
                _ if is_full => is_cut = true,
                _ => entries.push((procedure, pc, 1)),
            }
            frames_left = frames_left.saturating_sub(1);
            !is_cut
        });
        let mut words = SmallVec::<[Word; 4 * MAX_ENTRIES]>::new();
        for &(procedure, pc, repeats) in &entries {
            if let Some((code, index)) = Code::containing(procedure, pc) {
                words.extend_from_slice(&[
                    code.object().word(),
                    Word::count(index),
                    Word::count(repeats),
                ]);
            }
        }
        words.extend(is_cut.then_some(CUT));
        self.cx.heap.object(Kind::Vector, &words).word()
    }
}

/// `None` for the top level, and for the library's private procedures.
pub(super) fn procedure_name(code: Code) -> Option<Box<str>> {
    let is_library = code.info()?.is_library;
    let is_public =
        |name: &str| crate::library::index::find(name).is_some_and(|entry| !entry.is_private());
    match code.name().as_symbol() {
        Some(name) => (!is_library || is_public(name.name()))
            .then(|| crate::error::short_name(name.name()).into()),
        None => (!is_library && code.name() == Word::FALSE).then(|| "lambda".into()),
    }
}

/// Adds the calls of `trace` to those that `error` has, and places it at the first if need be.
pub(super) fn extend(mut error: Error, trace: Word) -> Error {
    let Some(trace) = trace.as_vector() else { return error };
    for entry in trace.slots().chunks_exact(3) {
        let Some((code, info)) =
            Code::of(entry[0].get()).and_then(|code| Some((code, code.info()?)))
        else {
            continue;
        };
        let position = entry[1]
            .get()
            .as_count()
            .and_then(|index| info.position(index))
            .filter(|position| position.line != 0);
        let procedure = procedure_name(code);
        if procedure.is_none() && info.is_library {
            continue;
        }
        if let Some(position) = position {
            error = error.at(position);
        }
        if error.0.backtrace.len() >= 2 * MAX_ENTRIES {
            error.mark_backtrace_cut();
        } else if procedure.is_some() || position.is_some() {
            let repeats = entry[2].get().as_count().unwrap_or(1);
            error.0.backtrace.push(Frame {
                procedure,
                location: position.map(Location::of),
                repeats,
                is_cut: false,
            });
        }
    }
    if trace.slots().last().is_some_and(|last| last.get() == CUT) {
        error.mark_backtrace_cut();
    }
    error
}
