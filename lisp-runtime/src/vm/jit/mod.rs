//! Native code for hot procedures and loops, by Cranelift.
//!
//! Native code keeps its values in machine registers, makes machine calls, and never collects.
//! For anything else (a collection, `call/cc`, an error, a host call, a wrong guess about a type,
//! a full native stack) it *exits*: each native frame writes down its live values on the way out,
//! and those become ordinary frames on the VM's stack. The VM goes on from there, and comes back
//! at the next hot call or loop. So the collector, continuations, backtraces and limits only ever
//! see VM frames.
//!
//! This module decides what to compile and when to throw it away.

mod backend;
mod exit;
mod helpers;
mod translate;

use super::{State, Vm};
use crate::bytecode::{Code, Op, Pc};
use crate::heap::Collection;
use crate::value::{Object, Word};
use backend::{Backend, Machine};
use exit::Unwinding;
use rapidhash::RapidHashMap;
use std::cell::{Cell, OnceCell, RefCell};

/// Calls, or turns of a loop, before compiling pays for itself.
pub(crate) const DEFAULT_THRESHOLD: u16 = 10_000;
/// Wrong guesses before a procedure is compiled again with what the VM has seen since.
const MAX_WRONG_GUESSES: u32 = 8;
/// After this many attempts a procedure is compiled with no guesses.
const MAX_ATTEMPTS: u32 = 6;

/// A run of native code is futile if it exits within this many steps for a call that only the VM
/// can make, as of `call/cc` or of a Rust function. After so many in a row the VM keeps the work.
const FUTILE_STEPS: i64 = 4;
const MAX_FUTILE_RUNS: usize = 200;

/// Arguments that travel in machine registers; the rest go through `Jit::scratch`.
const REGISTER_ARGUMENTS: usize = 5;
/// The most registers that a native frame has, with those of the procedures inlined in it.
const MAX_SLOTS: usize = 256;
/// In the `c` of an `EnterWithRest` that has native code. A plain `Enter` has its arity plus one.
const COMPILED_WITH_REST: u16 = u16::MAX;

/// What native code returns in place of a value when it exits.
const EXITING: u64 = u64::MAX;
/// What `helpers::call` returns to have `Jit::target` called with `Jit::scratch`.
const CALL_TARGET: u64 = u64::MAX - 8;

pub(crate) struct Jit {
    /// Zero when the JIT is off.
    threshold: Cell<u16>,
    /// Native code exits when the machine's stack pointer is below this.
    floor: Cell<usize>,
    /// The call instruction that is going through `helpers::call`, and for a tail call its caller.
    site: Cell<usize>,
    caller: Cell<Word>,
    target: Cell<usize>,
    /// The result of a helper that preserves every register.
    result: Cell<u64>,
    /// A procedure and its arguments, or the values of an exit.
    scratch: [Cell<u64>; MAX_SLOTS],
    unwinding: RefCell<Unwinding>,
    /// By the address of the instruction: how many exits in a row have been futile.
    futile_entries: RefCell<RapidHashMap<Word, usize>>,
    backend: OnceCell<Option<Backend>>,
    /// By the address of the code object.
    procedures: RefCell<RapidHashMap<Word, Procedure>>,
}

/// What the JIT knows of one code object.
struct Procedure {
    code: crate::heap::Weak,
    /// Its native code, by the index of the instruction where that starts.
    versions: Vec<(usize, Machine)>,
    /// The globals whose values that code has built in.
    relies_on: Vec<Word>,
    wrong_guesses: u32,
    attempts: u32,
    /// Whether a variable has entered a loop with another type than it has on later turns.
    has_unstable_loops: bool,
}

impl Jit {
    pub fn new() -> Jit {
        Jit {
            threshold: Cell::new(0),
            floor: Cell::new(0),
            site: Cell::new(0),
            caller: Cell::new(Word::ZERO),
            target: Cell::new(0),
            result: Cell::new(0),
            scratch: [const { Cell::new(0) }; MAX_SLOTS],
            unwinding: RefCell::default(),
            futile_entries: RefCell::default(),
            backend: OnceCell::new(),
            procedures: RefCell::default(),
        }
    }

    /// Counts a call of the code at `entry`, and says whether the VM should simply run it.
    #[inline(always)]
    pub fn is_still_cold(&self, entry: Pc) -> bool {
        let heat = entry.heat().get();
        let is_cold = entry.instruction().op == Op::CountedEnter
            && entry.instruction().c == 0
            && heat < self.threshold.get().into();
        if is_cold {
            entry.heat().set(heat + 1);
        }
        is_cold
    }

    /// Makes the entry and the loops of new code count how often they run.
    pub fn watch(&self, code: Code) {
        if self.threshold.get() != 0 {
            set_counting(code, translate::is_eligible(code));
        }
    }
}

fn set_counting(code: Code, is_counting: bool) {
    for index in 0..code.instructions().len() {
        code.pc(index).update(|instruction| match instruction.op {
            Op::Enter | Op::CountedEnter => {
                instruction.op = if is_counting { Op::CountedEnter } else { Op::Enter };
                instruction.c = 0;
            }
            Op::EnterWithRest | Op::Migrate if index == 0 => instruction.c = 0,
            Op::Loop | Op::CountedLoop => {
                instruction.op = if is_counting { Op::CountedLoop } else { Op::Loop };
                (instruction.x, instruction.a) = (0, 0);
            }
            _ => {}
        });
    }
    code.entry().heat().set(if is_counting { 1 } else { 0 });
}

impl Vm {
    /// Turns the JIT on, before any code is made. Code is compiled once it has run `threshold` times.
    pub fn enable_jit(&self, threshold: u16) {
        self.jit.threshold.set(threshold);
    }

    /// Runs the procedure whose frame is at `frame` natively, if it has native code or is due for
    /// some. Its arguments are in place.
    #[inline]
    pub(super) fn try_native_entry(&self, entry: Pc, frame: usize) -> Option<State> {
        if entry.instruction().c == 0 {
            let heat = entry.heat().get();
            entry.heat().set(heat + usize::from(heat != 0));
            if heat == 0 || heat < self.jit.threshold.get().into() {
                return None;
            }
            self.compile_natively(entry, frame, 0)?;
        }
        let count = usize::from(entry.instruction().a)
            + usize::from(entry.instruction().op == Op::EnterWithRest);
        Some(self.run_native(entry, entry.native().get(), frame, count))
    }

    /// The same for the loop that the `CountedLoop` at `pc` goes back to.
    pub(super) fn try_native_loop(&self, pc: Pc, frame: usize) -> Option<State> {
        let turns = pc.instruction().a.saturating_add(1);
        if turns < self.jit.threshold.get() {
            pc.update(|instruction| instruction.a = turns);
            return None;
        }
        let (code, index) = self.running_code(pc, frame).ok()?;
        let header = pc.instruction().target(index)?;
        let known = self
            .jit
            .procedures
            .borrow()
            .get(&code.object().word())
            .and_then(|procedure| procedure.entry_at(header));
        let entry = known.or_else(|| self.compile_natively(pc, frame, header))?;
        Some(self.run_native(pc, entry, frame, code.frame_size() - 2))
    }

    /// Compiles the code that holds `pc`, to be entered at the instruction `start`.
    #[cold]
    fn compile_natively(&self, pc: Pc, frame: usize, start: usize) -> Option<usize> {
        let (code, _) = self.running_code(pc, frame).ok()?;
        // Once nothing is young, the addresses of constants and of globals' values can be built in.
        self.stack.reserve(frame + code.frame_size()).ok()?;
        self.collect_without_destructors(frame + code.frame_size(), Collection::AsNeeded);
        let heap = &self.cx.heap;
        let mut procedures = self.jit.procedures.borrow_mut();
        let procedure = procedures
            .entry(code.object().word())
            .or_insert_with(|| Procedure::new(heap.weak(code.object())));
        let request = translate::Request {
            code,
            start,
            closure: self.stack.get(frame + 1),
            guesses_types: procedure.attempts < MAX_ATTEMPTS,
            guesses_loop_types: procedure.attempts < MAX_ATTEMPTS && !procedure.has_unstable_loops,
        };
        let compiled = crate::native_stack::with_ample_room(|| {
            self.jit.backend.get_or_init(|| Backend::new(self)).as_ref()?.compile(self, &request)
        });
        let Ok(Some((machine, relies_on))) = compiled else {
            set_counting(code, false);
            return None;
        };
        let entry = machine.entry;
        heap.adjust_native_code_bytes(0, machine.bytes);
        relies_on
            .iter()
            .filter_map(|cell| cell.as_object())
            .for_each(|cell| crate::bytecode::Reliance::note(heap, cell));
        procedure.relies_on.extend(relies_on);
        procedure.versions.push((start, machine));
        if start == 0 {
            code.entry().native().set(entry);
            code.entry().update(|enter| {
                enter.c =
                    if enter.op == Op::EnterWithRest { COMPILED_WITH_REST } else { enter.a + 1 }
            });
        }
        Some(entry)
    }

    /// Keeps track of whether it pays to enter native code at the instruction `from`. Native
    /// callers still use that code when the VM has given it up.
    fn note_run(&self, from: Pc, is_futile: bool) {
        let mut recent = self.jit.futile_entries.borrow_mut();
        if !is_futile {
            recent.remove(&from.to_word());
            return;
        }
        let runs = recent.entry(from.to_word()).or_default();
        *runs += 1;
        if *runs > MAX_FUTILE_RUNS {
            recent.remove(&from.to_word());
            from.update(|instruction| match instruction.op {
                Op::CountedEnter => instruction.op = Op::Enter,
                Op::CountedLoop => instruction.op = Op::Loop,
                _ => {}
            });
        }
    }

    fn note_wrong_guess(&self, code: Code, is_about_loop: bool) {
        let mut procedures = self.jit.procedures.borrow_mut();
        let Some(procedure) = procedures.get_mut(&code.object().word()) else { return };
        procedure.wrong_guesses += 1;
        procedure.has_unstable_loops |= is_about_loop;
        if procedure.wrong_guesses > MAX_WRONG_GUESSES {
            procedure.attempts += 1;
            self.discard(procedure);
        }
    }

    fn discard_native_code_of(&self, code: Code) {
        if let Some(procedure) = self.jit.procedures.borrow_mut().get_mut(&code.object().word()) {
            self.discard(procedure);
        }
    }

    /// Throws away the native code that has the value of `cell` built in.
    pub(super) fn discard_native_code_relying_on(&self, cell: Object) {
        let mut procedures = self.jit.procedures.borrow_mut();
        procedures
            .values_mut()
            .filter(|procedure| procedure.relies_on.contains(&cell.word()))
            .for_each(|procedure| self.discard(procedure));
    }

    /// Frees the native code of procedures that a collection has found dead.
    pub(super) fn discard_dead_native_code(&self) {
        self.jit.futile_entries.borrow_mut().clear();
        self.jit.procedures.borrow_mut().retain(|_, procedure| {
            let is_alive = procedure.code.get().is_some();
            if !is_alive {
                self.discard(procedure);
            }
            is_alive
        });
    }

    /// No native frame exists while the VM runs, so the code can go at once.
    fn discard(&self, procedure: &mut Procedure) {
        if let (Some(code), Some(Some(backend))) =
            (procedure.code.get().and_then(Code::of), self.jit.backend.get())
        {
            set_counting(code, true);
            code.entry().native().set(backend.not_compiled);
        }
        for (_, machine) in procedure.versions.drain(..) {
            self.cx.heap.adjust_native_code_bytes(machine.bytes, 0);
        }
        procedure.relies_on.clear();
        procedure.wrong_guesses = 0;
    }
}

impl Procedure {
    fn new(code: crate::heap::Weak) -> Procedure {
        Procedure {
            code,
            versions: Vec::new(),
            relies_on: Vec::new(),
            wrong_guesses: 0,
            attempts: 0,
            has_unstable_loops: false,
        }
    }

    fn entry_at(&self, start: usize) -> Option<usize> {
        self.versions.iter().find(|version| version.0 == start).map(|version| version.1.entry)
    }
}
