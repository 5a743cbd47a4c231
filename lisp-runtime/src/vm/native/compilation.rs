//! The native code of each procedure: asking for it, and discarding it when what it assumed no
//! longer holds.
//!
//! Each time that code is compiled again it speculates less, so deoptimisation comes to an end:
//! the VM's feedback only widens, and after `MAX_ATTEMPTS` it is ignored.

use super::{
    Action, DiscardCause, Inlining, NativeCode, NativeCompiler, Refusal, Request, Runtime,
};
use super::{Speculation, Vm};
use crate::bytecode::{Code, NativeAddress, PROCEDURE, Reliance, Tier, live_registers};
use crate::heap::{Collection, Weak};
use crate::value::{Kind, Object, Word};

/// A procedure is compiled again, with what the VM has seen since, once its deoptimisations have
/// cost about as much as that will: one for so many bytes of native code.
const BYTES_PER_DEOPTIMISATION: usize = 16;
/// After this many attempts a procedure is compiled with no speculation.
const MAX_ATTEMPTS: u32 = 6;

/// The native code of one code object, and what earlier native code of it has taught.
pub(super) struct History {
    code: Weak,
    /// By the index of the instruction where each starts.
    compiled: Vec<(usize, NativeCode)>,
    /// The procedures that `compiled` has built in as the values of registers.
    assumed: Vec<Weak>,
    /// How many guards of `compiled` have failed.
    deoptimisations: usize,
    /// How often its native code has been discarded for those.
    attempts: u32,
    /// How many safepoints its native code has stopped at. They sample where the time goes.
    samples: usize,
    could_inline_more: bool,
    /// Whether a variable has entered a loop with another type than it has on later turns.
    has_unstable_loops: bool,
    /// Whether a register has held another procedure than was assumed.
    has_unstable_procedures: bool,
}

impl History {
    fn new(code: Weak) -> History {
        History {
            code,
            compiled: Vec::new(),
            assumed: Vec::new(),
            deoptimisations: 0,
            attempts: 0,
            samples: 0,
            could_inline_more: false,
            has_unstable_loops: false,
            has_unstable_procedures: false,
        }
    }

    fn native_code(&self) -> impl Iterator<Item = &NativeCode> {
        self.compiled.iter().map(|(_, native)| native)
    }
}

/// After so many, `code` is worth compiling again with more inlined.
fn samples_when_very_hot(code: Code) -> usize {
    code.instructions().len() / 2
}

/// Whether `word` is a procedure that is likely to be the only one of its code or kind.
fn is_one_of_a_kind(word: Word) -> bool {
    match Code::of_closure(word) {
        Some(code) => code.info().is_some_and(|info| !info.has_many_closures.get()),
        None => word.is_procedure() && word.kind() != Some(Kind::Continuation),
    }
}

impl Vm {
    pub(super) fn compiled_code(&self) -> Vec<Code> {
        let histories = self.jit.histories.borrow();
        histories.values().filter_map(|history| Code::of(history.code.get()?)).collect()
    }

    pub(super) fn native_loop(&self, code: Code, head: usize) -> Option<NativeAddress> {
        let histories = self.jit.histories.borrow();
        let compiled = &histories.get(&code.object().word())?.compiled;
        compiled.iter().find(|(start, _)| *start == head).map(|(_, native)| native.address)
    }

    /// Compiles `code`, which the frame at `frame` is about to run from the instruction `start`.
    /// If that is refused, the code stops counting.
    #[cold]
    pub(super) fn compile_natively(
        &self,
        code: Code,
        frame: usize,
        start: usize,
    ) -> Option<NativeAddress> {
        let fits = Refusal::check_size(code);
        if fits.is_ok() {
            // Once nothing is young, the addresses of constants and of globals' values can be
            // built in.
            self.stack.reserve(frame + code.frame_size()).ok()?;
            self.collect_without_destructors(frame + code.frame_size(), Collection::AsNeeded);
        }
        let compiled = fits.and_then(|()| self.request(code, frame, start));
        if let Err(refusal) = compiled {
            self.report_on(code, start, || Action::Refused(refusal));
            self.jit.restart_in(Tier::Interpreted, code);
        }
        compiled.ok()
    }

    /// Asks the compiler, in the light of the code's history, and keeps what it gives.
    fn request(&self, code: Code, frame: usize, start: usize) -> Result<NativeAddress, Refusal> {
        let heap = &self.cx.heap;
        let mut histories = self.jit.histories.borrow_mut();
        let history = histories
            .entry(code.object().word())
            .or_insert_with(|| History::new(heap.weak(code.object())));
        let speculates = history.attempts < MAX_ATTEMPTS;
        let is_very_hot = history.samples >= samples_when_very_hot(code) || self.jit.is_eager();
        let request = Request {
            code,
            start,
            closure: self.stack.get(frame + usize::from(PROCEDURE)),
            assumed: match history.has_unstable_procedures {
                true => Vec::new(),
                false => self.steady_procedures(code, frame, start),
            },
            inlining: if is_very_hot { Inlining::Generous } else { Inlining::Modest },
            speculates,
            speculates_on_loops: speculates && !history.has_unstable_loops,
        };
        let compile = || self.compiler()?.compile(Runtime(self), &request);
        let native = crate::rust_stack::with_ample_room(compile).or(Err(Refusal::NoStack))??;

        let NativeCode { address, bytes, .. } = native;
        heap.adjust_native_code_bytes(0, bytes);
        let cells = native.relies_on.iter().filter_map(|cell| cell.as_object());
        cells.for_each(|cell| Reliance::note(heap, cell));
        let assumed = request.assumed.iter().filter_map(|(_, procedure)| procedure.as_object());
        history.assumed.extend(assumed.map(|procedure| heap.weak(procedure)));
        history.could_inline_more |= native.could_inline_more;
        history.compiled.push((start, native));
        self.report_on(code, start, || Action::Compiled { is_loop: start != 0, speculates });
        Ok(address)
    }

    fn compiler(&self) -> Result<&dyn NativeCompiler, Refusal> {
        let started = self.jit.compiler.get_or_init(|| {
            let start = self.jit.start_compiler.ok_or(Refusal::UnsupportedProcessor)?;
            start(Runtime(self)).inspect(|compiler| self.jit.stubs.set(Some(compiler.stubs())))
        });
        started.as_deref().map_err(|&refusal| refusal)
    }

    /// The registers that will probably hold the same procedure at every entry, with it. Procedures
    /// that are defined once inside another are then as well known as global ones.
    fn steady_procedures(&self, code: Code, frame: usize, start: usize) -> Vec<(usize, Word)> {
        let is_library = code.info().is_some_and(|info| info.is_library);
        let variables =
            if start == 0 || is_library { 0 } else { live_registers(code.instructions())[start] };
        (0..code.frame_size())
            .filter(|&register| register == PROCEDURE.into() || variables >> register & 1 == 1)
            .map(|register| (register, self.stack.get(frame + register)))
            .filter(|&(_, word)| is_one_of_a_kind(word))
            .collect()
    }

    fn with_history_of(&self, code: Code, change: impl FnOnce(&mut History)) {
        if let Some(history) = self.jit.histories.borrow_mut().get_mut(&code.object().word()) {
            change(history);
        }
    }

    /// Notes that a guard has failed in the native code of `code`.
    pub(super) fn note_deoptimisation(&self, code: Code, speculation: Speculation) {
        self.with_history_of(code, |history| {
            // That guard is the first thing that the native code does, so it would be of no use.
            if speculation == Speculation::Procedure {
                history.has_unstable_procedures = true;
                return self.discard(history, || DiscardCause::OtherProcedure);
            }
            history.deoptimisations += 1;
            history.has_unstable_loops |= speculation == Speculation::LoopTypes;
            let bytes: usize = history.native_code().map(|native| native.bytes).sum();
            let allowed = if self.jit.is_eager() { 3 } else { bytes / BYTES_PER_DEOPTIMISATION };
            if history.deoptimisations > allowed {
                history.attempts += 1;
                self.discard(history, || DiscardCause::Deoptimisations);
            }
        });
    }

    /// Notes that the native code of `code` has stopped at a safepoint.
    pub(super) fn note_sample(&self, code: Code) {
        self.with_history_of(code, |history| {
            history.samples = history.samples.saturating_add(1);
            if history.samples == samples_when_very_hot(code) && history.could_inline_more {
                self.discard(history, || DiscardCause::VeryHot);
                self.jit.make_hot(code);
            }
        });
    }

    /// Discards the native code of `code`, which has reached a built-in that had no value yet.
    pub(super) fn note_unlinked_built_in(&self, code: Code) {
        self.with_history_of(code, |history| self.discard(history, || DiscardCause::Unlinked));
    }

    /// Discards the native code that has the value of `cell` built in.
    pub(in crate::vm) fn discard_native_code_relying_on(&self, cell: Object) {
        for history in self.jit.histories.borrow_mut().values_mut() {
            if history.native_code().any(|native| native.relies_on.contains(&cell.word())) {
                self.discard(history, || DiscardCause::redefinition_of(cell));
            }
        }
    }

    /// Frees the native code of procedures that a collection has found dead, or that has such a
    /// procedure built in.
    pub(in crate::vm) fn discard_dead_native_code(&self) {
        self.jit.histories.borrow_mut().retain(|_, history| {
            let is_alive = history.code.get().is_some();
            history.has_unstable_procedures |= history.assumed.iter().any(|it| it.get().is_none());
            if !is_alive || history.has_unstable_procedures && !history.assumed.is_empty() {
                self.discard(history, || DiscardCause::DeadProcedure);
            }
            is_alive
        });
    }

    /// No native frame exists while the VM runs, so the code can go at once.
    fn discard(&self, history: &mut History, cause: impl FnOnce() -> DiscardCause) {
        if let Some(code) = history.code.get().and_then(Code::of) {
            self.report_on(code, 0, || Action::Discarded(cause()));
            self.jit.watch(code);
        }
        for (_, native) in history.compiled.drain(..) {
            self.cx.heap.adjust_native_code_bytes(native.bytes, 0);
        }
        history.assumed.clear();
        history.deoptimisations = 0;
    }
}
