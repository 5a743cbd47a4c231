//! The native code of each procedure: compiling it, and throwing it away when what it assumed no
//! longer holds.

use super::backend::{Backend, Machine};
use super::translate::{Inlining, Request, Translation};
use super::{COMPILED_WITH_REST, Vm, compiled_marker};
use crate::bytecode::{Code, Op, PROCEDURE, Pc, Reliance, live_registers};
use crate::heap::{Collection, Weak};
use crate::value::{Kind, Object, Word};

/// A procedure is compiled again, with what the VM has seen since, once its wrong guesses have cost
/// about as much as that will: one guess for so many bytes of native code.
const BYTES_PER_WRONG_GUESS: usize = 16;
/// After this many attempts a procedure is compiled with no guesses.
const MAX_ATTEMPTS: u32 = 6;

/// What the JIT knows of one code object.
pub(super) struct Versions {
    code: Weak,
    /// Its native code, by the index of the instruction where that starts.
    machines: Vec<(usize, Machine)>,
    /// The globals whose values that code has built in.
    relies_on: Vec<Word>,
    /// The procedures that it has built in as the values of registers.
    assumed: Vec<Weak>,
    wrong_guesses: usize,
    attempts: u32,
    /// How many slices of steps have ended in its native code.
    polls: usize,
    could_inline_more: bool,
    /// Whether a variable has entered a loop with another type than it has on later turns.
    has_unstable_loops: bool,
    /// Whether a register has held another procedure than was assumed.
    has_unstable_procedures: bool,
}

impl Versions {
    fn new(code: Weak) -> Versions {
        Versions {
            code,
            machines: Vec::new(),
            relies_on: Vec::new(),
            assumed: Vec::new(),
            wrong_guesses: 0,
            attempts: 0,
            polls: 0,
            could_inline_more: false,
            has_unstable_loops: false,
            has_unstable_procedures: false,
        }
    }
}

/// After so many, `code` is worth compiling again with more inlined.
fn polls_when_very_hot(code: Code) -> usize {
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
        let all = self.jit.versions.borrow();
        all.values().filter_map(|versions| Code::of(versions.code.get()?)).collect()
    }

    pub(super) fn native_loop(&self, code: Code, header: usize) -> Option<usize> {
        let all = self.jit.versions.borrow();
        let machines = &all.get(&code.object().word())?.machines;
        machines.iter().find(|(start, _)| *start == header).map(|(_, machine)| machine.entry)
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

    /// Compiles the code that holds `pc`, to be entered at the instruction `start`.
    #[cold]
    pub(super) fn compile_natively(&self, pc: Pc, frame: usize, start: usize) -> Option<usize> {
        let (code, _) = self.running_code(pc, frame).ok()?;
        // Once nothing is young, the addresses of constants and of globals' values can be built in.
        self.stack.reserve(frame + code.frame_size()).ok()?;
        self.collect_without_destructors(frame + code.frame_size(), Collection::AsNeeded);
        let heap = &self.cx.heap;
        let mut all = self.jit.versions.borrow_mut();
        let versions = all
            .entry(code.object().word())
            .or_insert_with(|| Versions::new(heap.weak(code.object())));
        let guesses_types = versions.attempts < MAX_ATTEMPTS;
        let request = Request {
            code,
            start,
            closure: self.stack.get(frame + usize::from(PROCEDURE)),
            assumed: match versions.has_unstable_procedures {
                true => Vec::new(),
                false => self.steady_procedures(code, frame, start),
            },
            inlining: match versions.polls >= polls_when_very_hot(code) || self.jit.is_eager() {
                true => Inlining::GENEROUS,
                false => Inlining::MODEST,
            },
            guesses_types,
            guesses_loop_types: guesses_types && !versions.has_unstable_loops,
        };
        let compiled = crate::native_stack::with_ample_room(|| {
            self.jit.backend.get_or_init(|| Backend::new(self)).as_ref()?.compile(self, &request)
        });
        let Ok(Some((machine, Translation { relies_on, could_inline_more, .. }))) = compiled else {
            self.jit.set_counting(code, false);
            return None;
        };
        let entry = machine.entry;
        heap.adjust_native_code_bytes(0, machine.bytes);
        relies_on
            .iter()
            .filter_map(|cell| cell.as_object())
            .for_each(|cell| Reliance::note(heap, cell));
        versions.relies_on.extend(relies_on);
        versions.could_inline_more |= could_inline_more;
        let assumed = request.assumed.iter().filter_map(|(_, procedure)| procedure.as_object());
        versions.assumed.extend(assumed.map(|procedure| heap.weak(procedure)));
        versions.machines.push((start, machine));
        if start == 0 {
            // SAFETY: this is the procedure's native code, and `discard` undoes both before it goes.
            unsafe {
                code.entry().native().set(entry);
                code.entry().update(|enter| {
                    enter.c = match enter.op {
                        Op::EnterWithRest => COMPILED_WITH_REST,
                        _ => compiled_marker(enter.a.into()),
                    }
                });
            }
            self.jit.keep_if_trivial(code);
        }
        Some(entry)
    }

    fn with_versions_of(&self, code: Code, change: impl FnOnce(&mut Versions)) {
        if let Some(versions) = self.jit.versions.borrow_mut().get_mut(&code.object().word()) {
            change(versions);
        }
    }

    pub(super) fn note_wrong_guess(&self, code: Code, is_about_loop: bool) {
        self.with_versions_of(code, |versions| {
            versions.wrong_guesses += 1;
            versions.has_unstable_loops |= is_about_loop;
            let bytes: usize = versions.machines.iter().map(|(_, machine)| machine.bytes).sum();
            let allowed = if self.jit.is_eager() { 3 } else { bytes / BYTES_PER_WRONG_GUESS };
            if versions.wrong_guesses > allowed {
                versions.attempts += 1;
                self.discard(versions);
            }
        });
    }

    pub(super) fn note_poll(&self, code: Code) {
        self.with_versions_of(code, |versions| {
            versions.polls = versions.polls.saturating_add(1);
            if versions.polls == polls_when_very_hot(code) && versions.could_inline_more {
                self.discard(versions);
                self.jit.make_due(code);
            }
        });
    }

    pub(super) fn note_other_procedure(&self, code: Code) {
        self.with_versions_of(code, |versions| {
            versions.has_unstable_procedures = true;
            self.discard(versions);
        });
    }

    pub(super) fn discard_native_code_of(&self, code: Code) {
        self.with_versions_of(code, |versions| self.discard(versions));
    }

    /// Throws away the native code that has the value of `cell` built in.
    pub(in crate::vm) fn discard_native_code_relying_on(&self, cell: Object) {
        let mut all = self.jit.versions.borrow_mut();
        all.values_mut()
            .filter(|versions| versions.relies_on.contains(&cell.word()))
            .for_each(|versions| self.discard(versions));
    }

    /// Frees the native code of procedures that a collection has found dead, or that has such a
    /// procedure built in.
    pub(in crate::vm) fn discard_dead_native_code(&self) {
        self.jit.versions.borrow_mut().retain(|_, versions| {
            let is_alive = versions.code.get().is_some();
            versions.has_unstable_procedures |=
                versions.assumed.iter().any(|it| it.get().is_none());
            if !is_alive || versions.has_unstable_procedures && !versions.assumed.is_empty() {
                self.discard(versions);
            }
            is_alive
        });
    }

    /// No native frame exists while the VM runs, so the code can go at once.
    fn discard(&self, versions: &mut Versions) {
        if let (Some(code), Some(Some(backend))) =
            (versions.code.get().and_then(Code::of), self.jit.backend.get())
        {
            self.jit.set_counting(code, true);
            // SAFETY: the stub stands in for any procedure, and lasts as long as the VM.
            unsafe { code.entry().native() }.set(backend.not_compiled);
        }
        for (_, machine) in versions.machines.drain(..) {
            self.cx.heap.adjust_native_code_bytes(machine.bytes, 0);
        }
        versions.relies_on.clear();
        versions.assumed.clear();
        versions.wrong_guesses = 0;
    }
}
