//! What native code calls. None of it collects, runs the VM or lets a panic out.
//!
//! The words that come in are valid, because native code holds only what the VM would.
//!
//! A call is *in `scratch`* when that holds its procedure and then its arguments, and `Jit::site`
//! its instruction. For a tail call `Jit::caller` holds the procedure that makes it.

// Most lines here read the call in `scratch`, which the `# Safety` section of their function covers.
#![allow(unsafe_op_in_unsafe_fn)]

use super::exit::{Exit, Next, Reason, Resume, Saved};
use super::heat::hasten;
use super::{CALL_TARGET, COMPILED_WITH_REST, EXITING, MAX_SLOTS, Vm, compiled_marker};
use crate::bytecode::{Code, KEEPS_CALLER, Op, Pc};
use crate::fault::{Fault, Outcome};
use crate::library::Primitive;
use crate::value::{Kind, Word};
use crate::vm::Control;
use crate::vm::slow_path::generic_operation;
use crate::vm::stack::FramePointer;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// # Safety
/// Native code must have put a value in `cell`, since the last collection.
unsafe fn scratch_word(cell: &Cell<u64>) -> Word {
    Word::from_bits(cell.get())
}

/// Fills in the frame of `caller`, which has nothing left to do after its tail call at `pc`.
///
/// # Safety
/// `pc` must be a call.
unsafe fn write_caller(words: &mut [Word], pc: Pc, caller: Word) {
    words[0] = caller;
    // A `ReturnPoint` and more code follow every call.
    words[usize::from(pc.instruction().a) - 1] = pc.offset(2).to_word();
}

impl Vm {
    /// The arguments that follow the procedure in `scratch`.
    ///
    /// # Safety
    /// There must be `count` of them, and nothing may write them while the slice is in use.
    #[inline(always)]
    unsafe fn scratch_arguments(&self, count: usize) -> &[Word] {
        let cells = &self.jit.scratch[1..=count];
        std::slice::from_raw_parts(cells.as_ptr().cast(), count)
    }

    /// Leaves the call in `scratch` to the VM. For a tail call the caller's frame is rebuilt too,
    /// so that an error can point at it.
    ///
    /// # Safety
    /// A call of `count` arguments must be in `scratch`, and `tail_call` must describe it.
    #[cold]
    unsafe fn defer_call(
        &self,
        count: usize,
        tail_call: Option<(Pc, Word)>,
        fault: Option<Fault>,
    ) -> u64 {
        let mut unwinding = self.jit.unwinding.borrow_mut();
        let frame = tail_call.map_or(0, |(pc, _)| pc.instruction().a.into());
        let words = unwinding.push(frame + 1 + count);
        if let Some((pc, caller)) = tail_call {
            write_caller(words, pc, caller);
        }
        words[frame..]
            .iter_mut()
            .zip(&self.jit.scratch)
            .for_each(|(word, cell)| *word = scratch_word(cell));
        unwinding.next = Some(Next::Call { frame, count, fault });
        EXITING
    }

    /// The reader or writer of a port is the host's, and may panic.
    ///
    /// # Safety
    /// As for `defer_call`.
    #[inline(always)]
    unsafe fn call_catching(
        &self,
        count: usize,
        tail_call: impl FnOnce() -> Option<(Pc, Word)>,
        call: impl FnOnce() -> Outcome,
    ) -> u64 {
        if self.cx.heap.wants_collection() {
            return self.defer_call(count, tail_call(), None);
        }
        match catch_unwind(AssertUnwindSafe(call)) {
            Ok(Ok(value)) => value.bits(),
            Ok(Err(fault)) => self.defer_call(count, tail_call(), Some(fault)),
            Err(payload) => {
                let mut unwinding = self.jit.unwinding.borrow_mut();
                // A pending continuation is completed only where a frame stands above it.
                unwinding.push(1);
                unwinding.next = Some(Next::Panic(payload));
                EXITING
            }
        }
    }

    /// # Safety
    /// A call must be in `scratch`.
    unsafe fn tail_call_in_progress(&self) -> Option<(Pc, Word)> {
        let pc = self.site();
        matches!(pc.instruction().op, Op::TailCall | Op::TailCallGlobal)
            .then(|| (pc, self.jit.caller.get()))
    }

    /// # Safety
    /// A call must be in `scratch`.
    unsafe fn site(&self) -> Pc {
        Pc::from_word(Word::from_bits(self.jit.site.get() as u64))
    }

    /// Makes the call in `scratch` one of its first argument, as `apply` does.
    ///
    /// # Safety
    /// A call of `count` arguments must be in `scratch`.
    unsafe fn spread_scratch(&self, control: Control, count: usize) -> Option<usize> {
        let scratch = &self.jit.scratch;
        let last = scratch_word(&scratch[count]);
        let values = last.as_kind(Kind::Values);
        let length = match control {
            Control::Apply => last.list_length()?,
            Control::ApplyValues if count == 2 => values.map_or(1, |values| values.len()),
            _ => return None,
        };
        let cost = 1 + length as i64 / 8;
        if count < 2
            || count + length > MAX_SLOTS
            || !scratch_word(&scratch[1]).is_procedure()
            || self.cx.meter.ticks.get() < cost
        {
            return None;
        }
        self.cx.meter.ticks.set(self.cx.meter.ticks.get() - cost);
        (1..count).for_each(|index| scratch[index - 1].set(scratch[index].get()));
        let fill = |items: &mut dyn Iterator<Item = Word>| {
            scratch[count - 1..].iter().zip(items).for_each(|(cell, item)| cell.set(item.bits()))
        };
        match (control, values) {
            (Control::Apply, _) => fill(&mut last.pairs().map(|pair| pair.car())),
            (_, Some(values)) => fill(&mut values.iter()),
            (_, None) => fill(&mut [last].into_iter()),
        }
        Some(count - 2 + length)
    }

    /// Readies a call of a closure that has native code and takes `count` arguments.
    ///
    /// # Safety
    /// A call of `count` arguments must be in `scratch`, and `entry` must be that of its closure.
    unsafe fn aim_at(&self, entry: Pc, count: usize) -> Option<u64> {
        let (required, marker) = (usize::from(entry.instruction().a), entry.instruction().c);
        if marker == COMPILED_WITH_REST && count >= required && self.cx.charge(count / 8).is_ok() {
            self.jit.scratch[1 + required]
                .set(self.cx.heap.list(&self.scratch_arguments(count)[required..]).bits());
            self.ask_for_poll_if_full();
        } else if marker != compiled_marker(count) {
            return None;
        }
        if entry.instruction().x & KEEPS_CALLER != 0
            && let Some((pc, caller)) = self.tail_call_in_progress()
            && Code::of_closure(caller).and_then(Code::info).is_some_and(|info| !info.is_library)
        {
            return Some(self.call_keeping_caller(entry, pc, caller));
        }
        self.jit.target.set(entry.native().get());
        Some(CALL_TARGET)
    }

    /// The caller's native frame is gone, so this stands in for it.
    ///
    /// # Safety
    /// The tail call at `pc` must be in `scratch`, readied for the native code that `entry` has.
    unsafe fn call_keeping_caller(&self, entry: Pc, pc: Pc, caller: Word) -> u64 {
        let result = self.call_native(entry.native().get());
        if result == EXITING && self.jit.escape.get().is_none() {
            let frame = pc.instruction().a.into();
            write_caller(self.jit.unwinding.borrow_mut().push(frame), pc, caller);
        }
        result
    }

    #[inline(always)]
    fn ask_for_poll_if_full(&self) {
        if self.cx.heap.wants_collection() {
            self.cx.meter.end_slice();
        }
    }
}

/// Writes down a native frame that is being left.
///
/// # Safety
/// `scratch` must hold the values that `exit` describes.
pub(super) unsafe extern "C" fn record_frame(vm: &Vm, exit: &Exit) -> u64 {
    if vm.jit.escape.get().is_some() {
        return EXITING;
    }
    let mut unwinding = vm.jit.unwinding.borrow_mut();
    let mut scratch = vm.jit.scratch.iter();
    let words = unwinding.push(exit.last.into());
    for &(offset, saved) in &exit.values {
        words[usize::from(offset) - 1] = match saved {
            Saved::Constant(word) => word,
            Saved::Tagged => scratch.next().map_or(Word::ZERO, |cell| scratch_word(cell)),
            Saved::Float => vm.cx.heap.float(f64::from_bits(scratch.next().map_or(0, Cell::get))),
        };
    }
    if let Some(resume) = exit.resume {
        unwinding.next = Some(Next::Resume(resume));
    }
    EXITING
}

/// Stands in for the native code of a closure that has none.
///
/// # Safety
/// `scratch` must hold a closure, and a value for each of its parameters.
pub(super) unsafe extern "C" fn not_compiled(vm: &Vm) -> u64 {
    let entry = Pc::entry_of(scratch_word(&vm.jit.scratch[0]));
    hasten(entry);
    // The arguments are in place, a rest list too, so the VM starts at the `Enter`.
    let count = Code::of_closure(scratch_word(&vm.jit.scratch[0]))
        .map_or(0, |code| code.latest().parameter_count());
    let mut unwinding = vm.jit.unwinding.borrow_mut();
    unwinding
        .push(1 + count)
        .iter_mut()
        .zip(&vm.jit.scratch)
        .for_each(|(word, cell)| *word = scratch_word(cell));
    unwinding.next =
        Some(Next::Resume(Resume { pc: entry, frame: 0, reason: Reason::NotCompiled }));
    EXITING
}

/// Calls the primitive in `scratch`, which takes `count` arguments.
///
/// # Safety
/// That call must be in `scratch`.
pub(super) unsafe extern "C" fn call_primitive(
    vm: &Vm,
    primitive: &Primitive,
    count: usize,
) -> u64 {
    vm.call_catching(
        count,
        || vm.tail_call_in_progress(),
        || (primitive.function)(&vm.cx, vm.scratch_arguments(count)),
    )
}

/// Calls anything in `scratch` that is not a compiled closure of just the right arity.
///
/// # Safety
/// Native code must be running, with a call in `scratch`.
pub(super) unsafe extern "C" fn call(vm: &Vm) -> u64 {
    let mut count = vm.site().instruction().argument_count().unwrap_or(0);
    loop {
        let callee = scratch_word(&vm.jit.scratch[0]);
        let Some(procedure) = callee.as_object().filter(|_| callee.is_procedure()) else { break };
        match procedure.kind() {
            Kind::Closure => {
                let entry = Pc::entry_of(callee);
                if let Some(result) = vm.aim_at(entry, count) {
                    return result;
                }
                hasten(entry);
                break;
            }
            Kind::Primitive => match Primitive::of(callee) {
                Some(primitive)
                    if (primitive.min_arguments..=primitive.max_arguments).contains(&count) =>
                {
                    return call_primitive(vm, primitive, count);
                }
                _ => break,
            },
            Kind::CaseLambda => match vm.fitting_clause(procedure, count) {
                Some(clause) => vm.jit.scratch[0].set(clause.bits()),
                None => break,
            },
            Kind::Control => match Control::of(procedure) {
                Some(Control::CallWithContinuation) if count == 1 => {
                    match vm.capture_natively(scratch_word(&vm.jit.scratch[1])) {
                        Some(result) => return result,
                        None => break,
                    }
                }
                control => match control.and_then(|control| vm.spread_scratch(control, count)) {
                    Some(spread) => count = spread,
                    None => break,
                },
            },
            Kind::Continuation => {
                match vm.escape_natively(procedure, vm.cx.heap.values(vm.scratch_arguments(count)))
                {
                    Some(result) => return result,
                    None => break,
                }
            }
            Kind::Parameter if count == 0 => return vm.cx.parameter_value(procedure).bits(),
            Kind::Predicate | Kind::Getter | Kind::Setter => {
                match vm.access_record(procedure, vm.scratch_arguments(count)) {
                    Some(value) => return value.bits(),
                    None => break,
                }
            }
            Kind::Constructor => {
                let Ok(value) = vm.call_record_procedure(procedure, vm.scratch_arguments(count))
                else {
                    break;
                };
                vm.ask_for_poll_if_full();
                return value.bits();
            }
            _ => break,
        }
    }
    vm.defer_call(count, vm.tail_call_in_progress(), None)
}

/// Calls a primitive that has no effects. If it gives no value, the VM runs it again.
///
/// # Safety
/// `scratch` must hold `count` arguments after its first word.
pub(super) unsafe extern "C" fn try_primitive(vm: &Vm, primitive: &Primitive, count: usize) -> u64 {
    let attempt = || (primitive.function)(&vm.cx, vm.scratch_arguments(count)).ok();
    let value = vm.cx.meter.tentatively(attempt);
    vm.ask_for_poll_if_full();
    value.map_or(EXITING, Word::bits)
}

/// The same for arithmetic and comparisons.
pub(super) extern "C" fn arithmetic(vm: &Vm, op: Op, left: Word, right: Word) -> u64 {
    if vm.cx.heap.wants_collection() {
        EXITING
    } else {
        let value = vm.cx.meter.tentatively(|| generic_operation(&vm.cx, op, left, right));
        value.map_or(EXITING, Word::bits)
    }
}

/// Spreads multiple values over `scratch`: `required` of them, and a list of the rest.
///
/// # Safety
/// `required` must be less than `MAX_SLOTS`.
pub(super) unsafe extern "C" fn receive_with_rest(vm: &Vm, values: Word, required: usize) -> u64 {
    let scratch = FramePointer(vm.jit.scratch.as_ptr().cast_mut().cast());
    let received = vm.receive(scratch, 0, values, required, true);
    vm.ask_for_poll_if_full();
    received.map_or(EXITING, |()| 0)
}

/// Gives room for an object when the nursery is full.
///
/// # Safety
/// As for `Heap::allocate`.
pub(super) unsafe extern "C" fn allocate(vm: &Vm, words: u64, tag: u64) -> u64 {
    let memory = vm.cx.heap.allocate(words as usize, tag);
    vm.ask_for_poll_if_full();
    memory as u64
}

pub(super) extern "C" fn box_float(vm: &Vm, bits: u64, _: u64) -> u64 {
    let float = vm.cx.heap.float(f64::from_bits(bits));
    vm.ask_for_poll_if_full();
    float.bits()
}

/// The write barrier's slow path.
pub(super) extern "C" fn store(vm: &Vm, slot: &Cell<Word>, value: Word) -> u64 {
    vm.cx.heap.store(slot, value);
    vm.ask_for_poll_if_full();
    0
}

pub(super) extern "C" fn note_pair_change(vm: &Vm, pair: Word, _: u64) -> u64 {
    pair.as_pair().into_iter().for_each(|pair| vm.cx.heap.note_pair_change(pair));
    0
}

pub(super) extern "C" fn is_eqv(vm: &Vm, left: Word, right: Word) -> u64 {
    crate::library::equivalence::is_eqv(&vm.cx, left, right).into()
}

pub(super) type FloatFunction = extern "C" fn(f64) -> f64;

/// The built-in `name` for a float, if that always gives a float.
pub(super) fn float_function(name: &str) -> Option<FloatFunction> {
    macro_rules! among {
        ($($function:ident)*) => {
            match name {
                $(stringify!($function) => {
                    extern "C" fn function(x: f64) -> f64 {
                        crate::number::words::with_one_nan(x.$function())
                    }
                    Some(function)
                })*
                _ => None,
            }
        };
    }
    among!(exp sin cos tan atan)
}
