//! The dispatch loop: the fast path of each instruction. What does not fit goes to `slow_path`.
//!
//! This is a register machine in the manner of Lua 5, dispatched by one `match`. It is quick for as
//! long as the Rust compiler keeps `pc` and `frame` in machine registers. So nothing takes their
//! address: a slow path is a function out of line that gets both by value, and returns the pair to
//! go on from. A failure comes back in that way too, as the state that calls the handler or that
//! points at `Op::Stop`, so the loop never tests for an error.

use super::stack::FramePointer;
use super::{RunState, Vm};
use crate::bytecode::{FIRST_ARGUMENT, Instruction, Op, PROCEDURE, Pc, RETURN_ADDRESS, Reliance};
use crate::library::equivalence::is_eqv;
use crate::value::{Header, Kind, Object, Record, Word, slot, tag};
use std::cell::Cell;

/// A register, or a constant if the field is negative.
///
/// # Safety
/// `pc` and `frame` must be a place to run, and `field` a register or an operand of that
/// instruction.
#[inline(always)]
pub(super) unsafe fn operand(pc: Pc, frame: FramePointer, field: u16) -> Word {
    let distance = field as i16 as isize;
    // Constants lie before the instructions and registers after the frame pointer, so either is one
    // load at `distance`. Choosing the origin without a branch saves each instruction a second form
    // for constants.
    let origin =
        std::hint::select_unpredictable(distance < 0, pc.to_word().to_address::<Word>(), frame.0);
    // SAFETY: the compiler made the field a register of this frame or a constant of this code.
    unsafe { origin.offset(distance).read() }
}

/// The slot of an object whose kind and size the compiler has made sure of.
///
/// # Safety
/// `object` must have this tag and a slot with this index, and must not move during `'a`.
#[inline(always)]
unsafe fn known_slot<'a>(object: Word, tag: u64, index: usize) -> &'a Cell<Word> {
    // SAFETY: the caller's promise.
    unsafe { &*(object.bits().wrapping_sub(tag) as *const Cell<Word>).add(1 + index) }
}

/// # Safety
/// The instruction at `pc` must have the role `FarConstant`.
#[inline(always)]
pub(super) unsafe fn far_constant(pc: Pc) -> Word {
    // SAFETY: the caller's promise.
    unsafe { pc.constant(pc.peek().far()) }
}

/// Two fixnums, still shifted: sums and comparisons work on them as they are.
#[inline(always)]
fn fixnums(left: Word, right: Word) -> Option<(i64, i64)> {
    ((left.bits() | right.bits()) & tag::NUMBER_MASK == 0)
        .then_some((left.bits() as i64, right.bits() as i64))
}

/// # Safety
/// The two low bits must be zero, as they are in any sum, product or mask of shifted fixnums.
#[inline(always)]
unsafe fn shifted(bits: i64) -> Word {
    // SAFETY: those bits are the tag of a fixnum.
    unsafe { Word::from_bits(bits as u64) }
}

#[inline(always)]
fn floats(left: Word, right: Word) -> Option<(f64, f64)> {
    Some((left.as_immediate_float()?, right.as_immediate_float()?))
}

/// A negative fixnum gives an index that nothing has.
#[inline(always)]
fn index(word: Word) -> usize {
    usize::try_from(word.bits().rotate_right(2)).unwrap_or(usize::MAX)
}

#[inline(always)]
fn record_of(word: Word, record_type: Word) -> Option<Record> {
    // SAFETY: the first slot of a record holds its type.
    word.as_record().filter(|_| unsafe { known_slot(word, tag::OBJECT, 0) }.get() == record_type)
}

/// The truncated quotient, the remainder and the divisor of two fixnums.
#[inline(always)]
fn divide(left: Word, right: Word) -> Option<(i64, i64, i64)> {
    let (left, right) = fixnums(left, right).map(|(left, right)| (left >> 2, right >> 2))?;
    Some((left.checked_div(right)?, left.checked_rem(right)?, right))
}

impl Vm {
    /// Runs until the activation returns a value, or fails with `None`.
    ///
    /// # Safety
    /// `state` must be a place to run in the innermost activation.
    #[inline(never)]
    // Nearly every line is unsafe, for one reason: each instruction leaves `pc` and `frame` a place
    // to run, and the compiler gave it only the registers, constants, jumps and objects that it
    // may use. `instruction` is not read after an update or a slow path.
    #[allow(unsafe_op_in_unsafe_fn)]
    pub(super) unsafe fn run(&self, state: RunState) -> Option<Word> {
        let RunState { mut pc, mut frame } = state;
        let heap = &self.cx.heap;

        'dispatch: loop {
            let instruction = pc.peek();

            // These are macros because they leave the arm by `continue`. An arm that uses none of
            // them falls out of the `match`, to the next instruction.
            macro_rules! go {
                ($state:expr) => {{
                    RunState { pc, frame } = $state;
                    continue 'dispatch;
                }};
            }
            // Unwraps what the fast path needs. On `None` the slow path runs the whole instruction
            // from its start, so an arm must have no effect before its last use of this.
            macro_rules! or_slow_path {
                ($fast:expr) => {
                    match $fast {
                        Some(value) => value,
                        None => go!(self.slow_path(pc, frame)),
                    }
                };
            }
            macro_rules! register {
                ($field:ident) => {
                    frame.get(instruction.$field)
                };
            }
            macro_rules! operand {
                ($field:ident) => {
                    operand(pc, frame, instruction.$field)
                };
            }
            // Puts a value in register `a`, and goes to the next instruction.
            macro_rules! result {
                ($value:expr) => {{
                    let value = $value;
                    frame.set(instruction.a, value);
                    pc = pc.offset(1);
                    continue 'dispatch;
                }};
            }
            macro_rules! branch {
                ($truth:expr) => {{
                    let truth: bool = $truth;
                    let distance = instruction.c as i16 as isize;
                    if truth == instruction.branches_if() {
                        // Keeps this a branch: as a conditional move it would stall the dispatch.
                        std::hint::black_box(());
                        #[cfg(feature = "jit")]
                        super::native::feedback::note_way(pc, true);
                        pc = pc.offset(distance);
                    } else {
                        #[cfg(feature = "jit")]
                        super::native::feedback::note_way(pc, false);
                        pc = pc.offset(1);
                    }
                    continue 'dispatch;
                }};
            }
            // Leaves the first floats that an instruction meets to the slow path, which notes them.
            macro_rules! note_floats {
                () => {
                    #[cfg(feature = "jit")]
                    or_slow_path!(
                        instruction
                            .operand_types()
                            .contains(crate::bytecode::OperandTypes::FLOATS)
                            .then_some(())
                    );
                };
            }
            macro_rules! compare {
                ($operator:tt) => {{
                    let (left, right) = (register!(a), operand!(b));
                    if let Some((left, right)) = fixnums(left, right) {
                        branch!(left $operator right)
                    }
                    let (left, right) = or_slow_path!(floats(left, right));
                    note_floats!();
                    branch!(left $operator right)
                }};
            }
            // Tries fixnums and then immediate floats. Overflow, and a float result that needs an
            // object, are left to the slow path.
            macro_rules! arithmetic {
                ($operator:tt, |$left:ident, $right:ident| $exact:expr) => {{
                    let (left, right) = (register!(b), operand!(c));
                    if let Some(($left, $right)) = fixnums(left, right) {
                        result!(shifted(or_slow_path!($exact)))
                    }
                    let (left, right) = or_slow_path!(floats(left, right));
                    note_floats!();
                    result!(or_slow_path!(Word::immediate_float(left $operator right)))
                }};
            }
            macro_rules! bitwise {
                ($operator:tt) => {{
                    let (left, right) = or_slow_path!(fixnums(register!(b), operand!(c)));
                    result!(shifted(left $operator right))
                }};
            }
            // Goes on at `$entry`, the `Enter` of the procedure whose frame is now `frame`.
            macro_rules! enter {
                ($entry:expr) => {{
                    if self.count_step() || frame.above($entry.peek().b).0 > self.stack.limit.get()
                    {
                        std::hint::cold_path();
                        go!(self.enter_slowly($entry, frame));
                    }
                    pc = $entry.offset(1);
                    continue 'dispatch;
                }};
            }
            // The arguments are in the callee's frame already, since the caller computed them into
            // its own top registers: frames overlap, as register windows do. The return address
            // skips the `ReturnPoint` that follows the call.
            macro_rules! call {
                ($callee:expr, $count:expr) => {{
                    let (callee, count, callee_frame) =
                        ($callee, $count, frame.above(instruction.a));
                    callee_frame.set(RETURN_ADDRESS, pc.offset(2).to_word());
                    callee_frame.set(PROCEDURE, callee);
                    // The caller does the work of the callee's `Enter`, which saves a dispatch.
                    if let Some(entry) = entry_by(Op::Enter, callee, count, false) {
                        frame = callee_frame;
                        enter!(entry)
                    }
                    #[cfg(feature = "jit")]
                    if let Some(entry) = entry_by(Op::CountedEnter, callee, count, false) {
                        go!(RunState { pc: entry, frame: callee_frame })
                    }
                    go!(self.call_other(pc, frame, count))
                }};
            }
            macro_rules! tail_call {
                ($callee:expr, $count:expr) => {{
                    let (callee, count, built) = ($callee, $count, frame.above(instruction.a));
                    // The callee takes over this frame, and so its return address.
                    if let Some(entry) = entry_by(Op::Enter, callee, count, true) {
                        frame.set(PROCEDURE, callee);
                        move_arguments(built, frame, count);
                        enter!(entry)
                    }
                    #[cfg(feature = "jit")]
                    if let Some(entry) = entry_by(Op::CountedEnter, callee, count, true) {
                        frame.set(PROCEDURE, callee);
                        move_arguments(built, frame, count);
                        go!(RunState { pc: entry, frame })
                    }
                    // Any other callee starts as an ordinary call, so that an error can still point
                    // here. `call_other` moves it down if it turns out to need a frame.
                    built.set(RETURN_ADDRESS, pc.offset(2).to_word());
                    built.set(PROCEDURE, callee);
                    go!(self.call_other(pc, frame, count))
                }};
            }
            macro_rules! global {
                () => {
                    known_slot(far_constant(pc), tag::OBJECT, slot::VALUE).get()
                };
            }

            match instruction.op {
                Op::Move => result!(operand!(b)),
                Op::LoadConstant => result!(far_constant(pc)),
                Op::LoadGlobal => {
                    result!(or_slow_path!(Some(global!()).filter(|&value| value != Word::UNBOUND)))
                }
                Op::SetGlobal | Op::DefineGlobal => {
                    // Code that has this global's value built in must be replaced first.
                    let cell = far_constant(pc)
                        .as_object()
                        .filter(|&cell| !Reliance::exists(cell) && global!() != Word::UNBOUND);
                    or_slow_path!(cell).set(heap, slot::VALUE, register!(a));
                }
                Op::LoadCapture => {
                    result!(
                        known_slot(
                            frame.get(PROCEDURE),
                            tag::PROCEDURE,
                            slot::CAPTURES + usize::from(instruction.b)
                        )
                        .get()
                    )
                }
                Op::SetCapture => heap.store(
                    known_slot(
                        register!(a),
                        tag::PROCEDURE,
                        slot::CAPTURES + usize::from(instruction.c),
                    ),
                    register!(b),
                ),
                Op::MakeClosure => {
                    // The slow path notes the first two closures.
                    #[cfg(feature = "jit")]
                    or_slow_path!(instruction.has_made_many_closures().then_some(()));
                    // SAFETY: the constant is a procedure, and has an `Argument` for each slot
                    // after its entry.
                    go!(or_slow_path!(unsafe {
                        self.try_build(pc, frame, closure_start(far_constant(pc)), tag::PROCEDURE)
                    }))
                }
                Op::MakeRecord => {
                    let start =
                        (Header::new(Kind::Record, 1 + usize::from(instruction.x)), operand!(b));
                    // SAFETY: `x` counts the `Argument`s, which fill the slots after the type.
                    go!(or_slow_path!(unsafe { self.try_build(pc, frame, start, tag::OBJECT) }))
                }
                Op::MakeBox => {
                    // SAFETY: a box has only its first slot.
                    go!(or_slow_path!(unsafe {
                        self.try_build(
                            pc,
                            frame,
                            (Header::new(Kind::Box, 1), operand!(b)),
                            tag::OBJECT,
                        )
                    }))
                }
                Op::Unbox => result!(known_slot(register!(b), tag::OBJECT, slot::VALUE).get()),
                Op::SetBox => {
                    heap.store(known_slot(register!(a), tag::OBJECT, slot::VALUE), operand!(b))
                }
                Op::CheckBound => or_slow_path!((register!(a) != Word::UNBOUND).then_some(())),
                Op::Receive => {
                    let values = register!(b).as_kind(Kind::Values);
                    let values = or_slow_path!(values.filter(
                        |values| instruction.x == 0 && values.len() == instruction.c.into()
                    ));
                    values
                        .slots()
                        .iter()
                        .zip(instruction.a..)
                        .for_each(|(value, register)| frame.set(register, value.get()));
                }

                Op::Call => call!(operand!(b), instruction.c),
                Op::CallGlobal => call!(global!(), u16::from(instruction.x)),
                Op::TailCall => tail_call!(operand!(b), instruction.c),
                Op::TailCallGlobal => tail_call!(global!(), u16::from(instruction.x)),
                Op::Return => go!(return_from(frame, operand!(a))),
                Op::Jump => go!(RunState { pc: pc.offset(instruction.far()), frame }),
                Op::Loop => {
                    pc = pc.offset(instruction.far());
                    if self.count_step() {
                        std::hint::cold_path();
                        go!(self.safepoint(pc, frame));
                    }
                    continue 'dispatch;
                }
                Op::Underflow => {
                    let value = frame.get(FIRST_ARGUMENT);
                    if !self.has_frames_in_heap() {
                        return Some(value);
                    }
                    go!(self.underflow(value))
                }
                Op::Stop => return None,
                Op::Enter => enter!(pc),
                Op::CountedEnter | Op::EnterWithRest => {
                    #[cfg(feature = "jit")]
                    if self.jit.count_cold_call(pc) {
                        enter!(pc)
                    }
                    go!(self.enter(pc, frame))
                }
                Op::CountedLoop => go!(self.counted_loop(pc, frame)),
                Op::Migrate | Op::ReturnPoint | Op::Argument => {
                    go!(self.slow_path(pc, frame))
                }

                Op::IfEq => branch!(register!(a) == operand!(b)),
                Op::IfEqv => branch!(is_eqv(&self.cx, register!(a), operand!(b))),
                Op::IfPair => branch!(register!(a).is_pair()),
                Op::IfTag => {
                    let [tag, mask] = instruction.b.to_le_bytes();
                    branch!(register!(a).bits() as u8 & mask == tag)
                }
                Op::IfKind => {
                    let value = register!(a);
                    branch!(
                        value.is_data_object()
                            && value.kind().is_some_and(|kind| kind as u16 == instruction.b)
                    )
                }
                Op::IfRecord => branch!(record_of(register!(a), operand!(b)).is_some()),
                Op::IfNumber => branch!(register!(a).is_number()),
                Op::IfCharEqual => {
                    let (left, right) =
                        or_slow_path!(register!(a).as_char().zip(operand!(b).as_char()));
                    branch!(left == right)
                }
                Op::IfEqual => compare!(==),
                Op::IfLess => compare!(<),
                Op::IfLessOrEqual => compare!(<=),
                Op::IfGreater => compare!(>),
                Op::IfGreaterOrEqual => compare!(>=),
                Op::IfEven => branch!(or_slow_path!(register!(a).as_fixnum()) & 1 == 0),

                Op::Add => arithmetic!(+, |left, right| left.checked_add(right)),
                Op::Subtract => arithmetic!(-, |left, right| left.checked_sub(right)),
                Op::Multiply => arithmetic!(*, |left, right| left.checked_mul(right >> 2)),
                Op::Divide => {
                    let (left, right) = or_slow_path!(floats(register!(b), operand!(c)));
                    note_floats!();
                    result!(or_slow_path!(Word::immediate_float(left / right)))
                }
                Op::Quotient => result!(or_slow_path!(
                    divide(register!(b), operand!(c)).and_then(|parts| Word::fixnum(parts.0))
                )),
                Op::Remainder => {
                    result!(shifted(or_slow_path!(divide(register!(b), operand!(c))).1 << 2))
                }
                Op::Modulo => {
                    let (_, remainder, divisor) = or_slow_path!(divide(register!(b), operand!(c)));
                    let has_wrong_sign = remainder != 0 && (remainder ^ divisor) < 0;
                    result!(shifted((remainder + if has_wrong_sign { divisor } else { 0 }) << 2))
                }
                Op::BitAnd => bitwise!(&),
                Op::BitOr => bitwise!(|),
                Op::BitXor => bitwise!(^),
                Op::Shift => {
                    let (value, count) = or_slow_path!(fixnums(register!(b), operand!(c)));
                    result!(shifted(or_slow_path!(match count >> 2 {
                        count @ -63..0 => Some(value >> -count & !3),
                        count @ 0..62 => value.checked_mul(1 << count),
                        _ => None,
                    })))
                }
                Op::Negate | Op::Abs => {
                    let (value, is_abs) = (register!(b), instruction.op == Op::Abs);
                    if let Some(value) = value.as_fixnum() {
                        result!(or_slow_path!(Word::fixnum(if is_abs {
                            value.abs()
                        } else {
                            -value
                        })))
                    }
                    // A NaN must keep its sign.
                    let value =
                        or_slow_path!(value.as_immediate_float().filter(|value| !value.is_nan()));
                    note_floats!();
                    result!(or_slow_path!(Word::immediate_float(if is_abs {
                        value.abs()
                    } else {
                        -value
                    })))
                }
                Op::Sqrt => {
                    let value = or_slow_path!(
                        register!(b).as_immediate_float().filter(|&value| value >= 0.0)
                    );
                    result!(or_slow_path!(Word::immediate_float(value.sqrt())))
                }
                Op::Inexact if register!(b).as_immediate_float().is_some() => {
                    note_floats!();
                    result!(register!(b))
                }
                Op::Inexact => result!(or_slow_path!(
                    register!(b).as_fixnum().and_then(|value| Word::immediate_float(value as f64))
                )),

                Op::Cons => result!(or_slow_path!(heap.try_cons(operand!(b), operand!(c)))),
                Op::Car => result!(or_slow_path!(register!(b).as_pair()).car()),
                Op::Cdr => result!(or_slow_path!(register!(b).as_pair()).cdr()),
                Op::Cxr => {
                    let (mut value, mut path) = (register!(b), instruction.x);
                    while path > 1 {
                        value = or_slow_path!(value.as_pair()).slots()[usize::from(path & 1)].get();
                        path >>= 1;
                    }
                    result!(value)
                }
                Op::SetCar => or_slow_path!(register!(a).as_pair()).set_car(heap, operand!(b)),
                Op::SetCdr => or_slow_path!(register!(a).as_pair()).set_cdr(heap, operand!(b)),
                Op::Length => {
                    let object = Some(register!(b))
                        .filter(|value| value.is_data_object())
                        .and_then(Word::as_object);
                    result!(Word::count(
                        or_slow_path!(object.filter(|object| object.kind() as u8 == instruction.x))
                            .len()
                    ))
                }
                Op::VectorRef => result!(or_slow_path!(
                    register!(b).as_vector().and_then(|vector| vector.get(index(operand!(c))))
                )),
                Op::VectorSet => {
                    let vector = or_slow_path!(
                        register!(a).as_vector().filter(|vector| !vector.is_constant())
                    );
                    heap.store(or_slow_path!(vector.slots().get(index(operand!(b)))), operand!(c));
                }
                Op::StringRef => {
                    result!(Word::character(or_slow_path!(
                        register!(b).as_string().and_then(|text| text.get(index(operand!(c))))
                    )))
                }
                Op::ByteRef => {
                    let byte = or_slow_path!(
                        register!(b)
                            .as_bytevector()
                            .and_then(|bytes| bytes.get(index(operand!(c))))
                    );
                    result!(Word::small(byte.into()))
                }
                Op::ByteSet => {
                    let bytes = or_slow_path!(
                        register!(a).as_bytevector().filter(|bytes| !bytes.is_constant())
                    );
                    let byte = or_slow_path!(u8::try_from(index(operand!(c))).ok());
                    or_slow_path!(bytes.cells().get(index(operand!(b)))).set(byte);
                }
                Op::CharCode => {
                    result!(Word::count(or_slow_path!(register!(b).as_char()) as usize))
                }
                Op::FieldRef => {
                    let record = or_slow_path!(record_of(register!(b), operand!(c))).word();
                    result!(known_slot(record, tag::OBJECT, 1 + usize::from(instruction.x)).get())
                }
                Op::FieldSet => {
                    let record = register!(a);
                    or_slow_path!(record_of(record, operand!(c)));
                    heap.store(
                        known_slot(record, tag::OBJECT, 1 + usize::from(instruction.x)),
                        operand!(b),
                    );
                }
            }
            pc = pc.offset(1);
        }
    }

    /// Counts a step, and says whether the meter wants attention.
    #[inline(always)]
    pub(super) fn count_step(&self) -> bool {
        let ticks = self.cx.meter.ticks.get().wrapping_sub(1);
        self.cx.meter.ticks.set(ticks);
        ticks < 0
    }

    /// Builds an object in the nursery from its header, its first slot and the `Argument`s after
    /// `pc`, puts it in register `a`, and gives the state after the `Argument`s.
    ///
    /// # Safety
    /// `pc` and `frame` must be a place to run. The header must be of a kind with this tag, and
    /// count one slot more than `Argument`s follow.
    #[inline(always)]
    unsafe fn try_build(
        &self,
        pc: Pc,
        frame: FramePointer,
        start: (Header, Word),
        tag: u64,
    ) -> Option<RunState> {
        let memory = self.cx.heap.try_allocate(1 + start.0.len())?;
        // SAFETY: the caller's guarantee, and the memory is of the header's size.
        Some(unsafe { build(memory, pc, frame, start, tag) })
    }
}

/// The header and the entry of a model procedure.
///
/// # Safety
/// `model` must be a procedure, as the constant of `MakeClosure` is.
#[inline(always)]
pub(super) unsafe fn closure_start(model: Word) -> (Header, Word) {
    // SAFETY: the caller's promise, and every procedure has an entry.
    unsafe {
        let object = Object::at(model.bits().wrapping_sub(tag::PROCEDURE) as *mut Word);
        (object.header(), known_slot(model, tag::PROCEDURE, slot::ENTRY).get())
    }
}

/// # Safety
/// As for `Vm::try_build`, and `memory` must be freshly allocated for the header's size.
#[inline(always)]
pub(super) unsafe fn build(
    memory: *mut Word,
    pc: Pc,
    frame: FramePointer,
    (header, first): (Header, Word),
    tag: u64,
) -> RunState {
    // SAFETY: the caller's guarantee.
    unsafe {
        memory.cast::<Header>().write(header);
        memory.add(1).write(first);
        for index in 1..header.len() {
            let argument = pc.offset(index as isize);
            memory.add(1 + index).write(operand(argument, frame, argument.peek().a));
        }
        frame.set(pc.peek().a, Word::from_bits(memory as u64 + tag));
        RunState { pc: pc.offset(header.len() as isize), frame }
    }
}

/// The entry of `callee`, if it starts with `wanted`, has `count` parameters and needs no care.
#[inline(always)]
pub(super) fn entry_by(wanted: Op, callee: Word, count: u16, is_tail: bool) -> Option<Pc> {
    // Every procedure has an entry, and that of one that is no closure matches no `wanted`. So one
    // look at the first instruction checks the kind of procedure and its arity.
    if !callee.is_procedure() {
        return None;
    }
    // SAFETY: it is a procedure.
    let entry = unsafe { Pc::entry_of(callee) };
    // SAFETY: the fields are copied at once.
    let &Instruction { op, x, a, .. } = unsafe { entry.peek() };
    // An `x` other than zero is `KEEPS_CALLER`.
    (op == wanted && a == count && !(is_tail && x != 0)).then_some(entry)
}

/// # Safety
/// Both frames must have room for `count` arguments.
#[inline(always)]
unsafe fn move_arguments(from: FramePointer, to: FramePointer, count: u16) {
    let mut register = FIRST_ARGUMENT;
    while register < FIRST_ARGUMENT + count {
        // SAFETY: the caller's promise.
        unsafe { to.set(register, from.get(register)) };
        register += 1;
        // Keeps the loop as it is: the vectorised form is slower for a handful of words.
        std::hint::black_box(());
    }
}

/// Gives `value` to whoever built `frame`.
///
/// # Safety
/// `frame` must be on the stack and hold a return address, with its caller's frame below it.
#[inline(always)]
pub(super) unsafe fn return_from(frame: FramePointer, value: Word) -> RunState {
    // SAFETY: the caller's frame keeps its code alive, and the `ReturnPoint` before the address
    // says where that frame starts and which of its registers gets the result.
    unsafe {
        let pc = Pc::from_word(frame.get(RETURN_ADDRESS));
        let point = pc.offset(-1).peek();
        let frame = frame.below(point.a);
        frame.set(point.b, value);
        RunState { pc, frame }
    }
}
