//! What native code calls. None of it collects, runs the VM or lets a panic out.
//!
//! The words that come in are valid, because native code holds only what the VM would.
//!
//! A call is *in `scratch`* when that holds its procedure and then its arguments, and
//! `Jit::call_site` its instruction. For a tail call `Jit::caller` holds the procedure that makes
//! it.

// Most lines here read the call in `scratch`, which the `# Safety` section of their function
// covers.
#![allow(unsafe_op_in_unsafe_fn)]

use super::exit::{Exit, Resumption, Saved};
use super::tiering::count_exiting_call;
use super::{CALL_TARGET, EXITING, MAX_SLOTS, Vm};
use crate::bytecode::{Code, Entry, KEEPS_CALLER, NativeAddress, NativeArity, Op, Pc, TierPoint};
use crate::fault::{Fault, Outcome};
use crate::library::Primitive;
use crate::value::{Kind, Word};
use crate::vm::Control;
use crate::vm::slow_path::generic_operation;
use crate::vm::stack::FramePointer;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The functions below, as a compiler names them. Each takes the VM's address and then words, in
/// the C convention, and returns a word. Those that can fail return `EXITING` if they do.
#[derive(Clone, Copy)]
pub enum Helper {
    RecordFrame,
    NotCompiled,
    Call,
    CallPrimitive,
    TryPrimitive,
    Arithmetic,
    ReceiveWithRest,
    Allocate,
    BoxFloat,
    Store,
    NotePairChange,
    IsEqv,
}

impl Helper {
    pub fn address(self) -> *const u8 {
        match self {
            Helper::RecordFrame => record_frame as _,
            Helper::NotCompiled => not_compiled as _,
            Helper::Call => call as _,
            Helper::CallPrimitive => call_primitive as _,
            Helper::TryPrimitive => try_primitive as _,
            Helper::Arithmetic => arithmetic as _,
            Helper::ReceiveWithRest => receive_with_rest as _,
            Helper::Allocate => allocate as _,
            Helper::BoxFloat => box_float as _,
            Helper::Store => store as _,
            Helper::NotePairChange => note_pair_change as _,
            Helper::IsEqv => is_eqv as _,
        }
    }
}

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
    unsafe fn leave_call_to_vm(
        &self,
        count: usize,
        tail_call: Option<(Pc, Word)>,
        fault: Option<Fault>,
    ) -> u64 {
        let mut exited = self.jit.exited.borrow_mut();
        let frame = tail_call.map_or(0, |(pc, _)| pc.instruction().a.into());
        let words = exited.push(frame + 1 + count);
        if let Some((pc, caller)) = tail_call {
            write_caller(words, pc, caller);
        }
        words[frame..]
            .iter_mut()
            .zip(&self.jit.scratch)
            .for_each(|(word, cell)| *word = scratch_word(cell));
        exited.resumption = Some(Resumption::Call { frame, count, fault });
        EXITING
    }

    /// Runs `call`, a primitive, and turns its failure or panic into an exit. The reader or writer
    /// of a port is the host's, and may panic.
    ///
    /// # Safety
    /// As for `leave_call_to_vm`.
    #[inline(always)]
    unsafe fn call_catching(
        &self,
        count: usize,
        tail_call: impl FnOnce() -> Option<(Pc, Word)>,
        call: impl FnOnce() -> Outcome,
    ) -> u64 {
        if self.cx.heap.wants_collection() {
            return self.leave_call_to_vm(count, tail_call(), None);
        }
        match catch_unwind(AssertUnwindSafe(call)) {
            Ok(Ok(value)) => value.bits(),
            Ok(Err(fault)) => self.leave_call_to_vm(count, tail_call(), Some(fault)),
            Err(payload) => {
                let mut exited = self.jit.exited.borrow_mut();
                // A pending continuation is completed only where a frame stands above it.
                exited.push(1);
                exited.resumption = Some(Resumption::Panic(payload));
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
        Pc::from_word(self.jit.call_site.get())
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
        // Drop `apply` itself, and then write the items over the last argument.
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
    unsafe fn aim_at(&self, entry: Entry, count: usize) -> Option<u64> {
        let (address, enter) = (entry.native_code()?, entry.pc().instruction());
        let (required, arity) = (usize::from(enter.a), entry.native_arity());
        if arity == NativeArity::WITH_REST && count >= required && self.cx.charge(count / 8).is_ok()
        {
            self.jit.scratch[1 + required]
                .set(self.cx.heap.list(&self.scratch_arguments(count)[required..]).bits());
            self.ask_for_safepoint_if_full();
        } else if arity != NativeArity::exactly(count) {
            return None;
        }
        if enter.x & KEEPS_CALLER != 0
            && let Some((pc, caller)) = self.tail_call_in_progress()
            && Code::of_closure(caller).and_then(Code::info).is_some_and(|info| !info.is_library)
        {
            return Some(self.call_keeping_caller(address, pc, caller));
        }
        self.jit.target.set(Some(address));
        Some(CALL_TARGET)
    }

    /// Makes a tail call of a built-in that keeps its caller's frame for the sake of errors. The
    /// caller's native frame is gone, so this stands in for it if the callee exits.
    ///
    /// # Safety
    /// The tail call at `pc` must be in `scratch`, readied for the native code at `address`.
    unsafe fn call_keeping_caller(&self, address: NativeAddress, pc: Pc, caller: Word) -> u64 {
        let result = self.call_native(address);
        if result == EXITING && self.jit.escape.get().is_none() {
            let frame = pc.instruction().a.into();
            write_caller(self.jit.exited.borrow_mut().push(frame), pc, caller);
        }
        result
    }

    /// Native code tests only the meter, so this is how a collection gets its turn.
    #[inline(always)]
    fn ask_for_safepoint_if_full(&self) {
        if self.cx.heap.wants_collection() {
            self.cx.meter.end_slice();
        }
    }
}

/// Writes down a native frame that is being left.
///
/// # Safety
/// `scratch` must hold the values that `exit` describes.
unsafe extern "C" fn record_frame(vm: &Vm, exit: &Exit) -> u64 {
    // An escape drops the frames that it passes.
    if vm.jit.escape.get().is_some() {
        return EXITING;
    }
    let mut exited = vm.jit.exited.borrow_mut();
    let mut scratch = vm.jit.scratch.iter();
    let words = exited.push(exit.last.into());
    for &(offset, saved) in &exit.values {
        words[usize::from(offset) - 1] = match saved {
            Saved::Constant(word) => word,
            Saved::Tagged => scratch.next().map_or(Word::ZERO, |cell| scratch_word(cell)),
            Saved::Float => vm.cx.heap.float(f64::from_bits(scratch.next().map_or(0, Cell::get))),
        };
    }
    if let Some(resume) = exit.resume {
        exited.resumption = Some(Resumption::At(resume));
    }
    EXITING
}

/// Stands in for the native code of a closure that has none.
///
/// # Safety
/// `scratch` must hold a closure, and a value for each of its parameters.
unsafe extern "C" fn not_compiled(vm: &Vm) -> u64 {
    let entry = Entry::at(Pc::entry_of(scratch_word(&vm.jit.scratch[0])));
    count_exiting_call(entry);
    // The arguments are in place, a rest list too, so the VM starts at the `Enter`.
    let count = Code::of_closure(scratch_word(&vm.jit.scratch[0]))
        .map_or(0, |code| Entry::of(code.latest()).parameter_count());
    let mut exited = vm.jit.exited.borrow_mut();
    exited
        .push(1 + count)
        .iter_mut()
        .zip(&vm.jit.scratch)
        .for_each(|(word, cell)| *word = scratch_word(cell));
    exited.resumption = Some(Resumption::Enter(entry));
    EXITING
}

/// Calls the primitive in `scratch`, which takes `count` arguments.
///
/// # Safety
/// That call must be in `scratch`.
unsafe extern "C" fn call_primitive(vm: &Vm, primitive: &Primitive, count: usize) -> u64 {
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
unsafe extern "C" fn call(vm: &Vm) -> u64 {
    // `case-lambda` and `apply` replace the call by another, and go round again. Every `break`
    // leaves the call to the VM, which also reports whatever is wrong with it.
    let mut count = vm.site().instruction().argument_count().unwrap_or(0);
    loop {
        let callee = scratch_word(&vm.jit.scratch[0]);
        let Some(procedure) = callee.as_object().filter(|_| callee.is_procedure()) else { break };
        match procedure.kind() {
            Kind::Closure => {
                let entry = Entry::at(Pc::entry_of(callee));
                if let Some(result) = vm.aim_at(entry, count) {
                    return result;
                }
                count_exiting_call(entry);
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
                vm.ask_for_safepoint_if_full();
                return value.bits();
            }
            _ => break,
        }
    }
    vm.leave_call_to_vm(count, vm.tail_call_in_progress(), None)
}

/// Calls a primitive that has no effects. If it gives no value, the VM runs it again.
///
/// # Safety
/// `scratch` must hold `count` arguments after its first word.
unsafe extern "C" fn try_primitive(vm: &Vm, primitive: &Primitive, count: usize) -> u64 {
    let attempt = || (primitive.function)(&vm.cx, vm.scratch_arguments(count)).ok();
    let value = vm.cx.meter.tentatively(attempt);
    vm.ask_for_safepoint_if_full();
    value.map_or(EXITING, Word::bits)
}

/// Does arithmetic or a comparison on numbers of any type. If it gives no value, the VM runs it
/// again.
extern "C" fn arithmetic(vm: &Vm, op: Op, left: Word, right: Word) -> u64 {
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
unsafe extern "C" fn receive_with_rest(vm: &Vm, values: Word, required: usize) -> u64 {
    let scratch = FramePointer(vm.jit.scratch.as_ptr().cast_mut().cast());
    let received = vm.receive(scratch, 0, values, required, true);
    vm.ask_for_safepoint_if_full();
    received.map_or(EXITING, |()| 0)
}

/// Gives room for an object when the nursery is full.
///
/// # Safety
/// As for `Heap::allocate`.
unsafe extern "C" fn allocate(vm: &Vm, words: u64, tag: u64) -> u64 {
    let memory = vm.cx.heap.allocate(words as usize, tag);
    vm.ask_for_safepoint_if_full();
    memory as u64
}

/// Makes the object for a float that has no immediate form.
extern "C" fn box_float(vm: &Vm, bits: u64, _: u64) -> u64 {
    let float = vm.cx.heap.float(f64::from_bits(bits));
    vm.ask_for_safepoint_if_full();
    float.bits()
}

/// The write barrier's slow path.
extern "C" fn store(vm: &Vm, slot: &Cell<Word>, value: Word) -> u64 {
    vm.cx.heap.store(slot, value);
    vm.ask_for_safepoint_if_full();
    0
}

/// Tells the heap that a pair of a quoted list is about to change.
extern "C" fn note_pair_change(vm: &Vm, pair: Word, _: u64) -> u64 {
    pair.as_pair().into_iter().for_each(|pair| vm.cx.heap.note_pair_change(pair));
    0
}

extern "C" fn is_eqv(vm: &Vm, left: Word, right: Word) -> u64 {
    crate::library::equivalence::is_eqv(&vm.cx, left, right).into()
}

pub type FloatFunction = extern "C" fn(f64) -> f64;

/// The built-in `name` for a float, if that always gives a float.
pub fn float_function(name: &str) -> Option<FloatFunction> {
    macro_rules! among {
        ($($function:ident)*) => {
            match name {
                $(stringify!($function) => {
                    extern "C" fn function(x: f64) -> f64 {
                        crate::number::with_one_nan(x.$function())
                    }
                    Some(function)
                })*
                _ => None,
            }
        };
    }
    among!(exp sin cos tan atan)
}
