//! The dispatch loop: the quick path of each instruction. What does not fit goes to `fallback`.

use super::stack::Frame;
use super::{State, Vm};
use crate::bytecode::{FIRST_ARGUMENT, Instruction, Op, PROCEDURE, Pc, RETURN_ADDRESS, Reliance};
use crate::library::equivalence::is_eqv;
use crate::value::{Header, Kind, Object, Record, Word, slot, tag};
use std::cell::Cell;

/// A register, or a constant if the field is negative.
///
/// # Safety
/// `pc` and `frame` must be a place to run, and `field` a register or an operand of that instruction.
#[inline(always)]
pub(super) unsafe fn operand(pc: Pc, frame: Frame, field: u16) -> Word {
    let distance = field as i16 as isize;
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
    pub(super) unsafe fn run(&self, state: State) -> Option<Word> {
        let State { mut pc, mut frame } = state;
        let heap = &self.cx.heap;

        'dispatch: loop {
            let instruction = pc.peek();

            macro_rules! go {
                ($state:expr) => {{
                    State { pc, frame } = $state;
                    continue 'dispatch;
                }};
            }
            macro_rules! or_fall_back {
                ($quick:expr) => {
                    match $quick {
                        Some(value) => value,
                        None => go!(self.fall_back(pc, frame)),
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
                        super::jit::feedback::note_way(pc, true);
                        pc = pc.offset(distance);
                    } else {
                        #[cfg(feature = "jit")]
                        super::jit::feedback::note_way(pc, false);
                        pc = pc.offset(1);
                    }
                    continue 'dispatch;
                }};
            }
            // Leaves the first floats that an instruction meets to the slow path, which notes them.
            macro_rules! note_floats {
                () => {
                    #[cfg(feature = "jit")]
                    or_fall_back!(
                        (instruction.x & crate::bytecode::feedback::FLOATS != 0).then_some(())
                    );
                };
            }
            macro_rules! compare {
                ($operator:tt) => {{
                    let (left, right) = (register!(a), operand!(b));
                    if let Some((left, right)) = fixnums(left, right) {
                        branch!(left $operator right)
                    }
                    let (left, right) = or_fall_back!(floats(left, right));
                    note_floats!();
                    branch!(left $operator right)
                }};
            }
            macro_rules! arithmetic {
                ($operator:tt, |$left:ident, $right:ident| $exact:expr) => {{
                    let (left, right) = (register!(b), operand!(c));
                    if let Some(($left, $right)) = fixnums(left, right) {
                        result!(shifted(or_fall_back!($exact)))
                    }
                    let (left, right) = or_fall_back!(floats(left, right));
                    note_floats!();
                    result!(or_fall_back!(Word::immediate_float(left $operator right)))
                }};
            }
            macro_rules! bitwise {
                ($operator:tt) => {{
                    let (left, right) = or_fall_back!(fixnums(register!(b), operand!(c)));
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
            macro_rules! call {
                ($callee:expr, $count:expr) => {{
                    let (callee, count, callee_frame) =
                        ($callee, $count, frame.above(instruction.a));
                    callee_frame.set(RETURN_ADDRESS, pc.offset(2).to_word());
                    callee_frame.set(PROCEDURE, callee);
                    if let Some(entry) = entry_by(Op::Enter, callee, count, false) {
                        frame = callee_frame;
                        enter!(entry)
                    }
                    #[cfg(feature = "jit")]
                    if let Some(entry) = entry_by(Op::CountedEnter, callee, count, false) {
                        go!(State { pc: entry, frame: callee_frame })
                    }
                    go!(self.call_other(pc, frame, count))
                }};
            }
            macro_rules! tail_call {
                ($callee:expr, $count:expr) => {{
                    let (callee, count, built) = ($callee, $count, frame.above(instruction.a));
                    if let Some(entry) = entry_by(Op::Enter, callee, count, true) {
                        frame.set(PROCEDURE, callee);
                        move_arguments(built, frame, count);
                        enter!(entry)
                    }
                    #[cfg(feature = "jit")]
                    if let Some(entry) = entry_by(Op::CountedEnter, callee, count, true) {
                        frame.set(PROCEDURE, callee);
                        move_arguments(built, frame, count);
                        go!(State { pc: entry, frame })
                    }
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
                    result!(or_fall_back!(Some(global!()).filter(|&value| value != Word::UNBOUND)))
                }
                Op::SetGlobal | Op::DefineGlobal => {
                    let cell = far_constant(pc)
                        .as_object()
                        .filter(|&cell| !Reliance::exists(cell) && global!() != Word::UNBOUND);
                    or_fall_back!(cell).set(heap, slot::VALUE, register!(a));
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
                    #[cfg(feature = "jit")]
                    or_fall_back!((instruction.x > 1).then_some(()));
                    // SAFETY: the constant is a procedure, and has an `Argument` for each slot
                    // after its entry.
                    go!(or_fall_back!(unsafe {
                        self.try_build(pc, frame, closure_start(far_constant(pc)), tag::PROCEDURE)
                    }))
                }
                Op::MakeRecord => {
                    let start =
                        (Header::new(Kind::Record, 1 + usize::from(instruction.x)), operand!(b));
                    // SAFETY: `x` counts the `Argument`s, which fill the slots after the type.
                    go!(or_fall_back!(unsafe { self.try_build(pc, frame, start, tag::OBJECT) }))
                }
                Op::MakeBox => {
                    // SAFETY: a box has only its first slot.
                    go!(or_fall_back!(unsafe {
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
                Op::CheckBound => or_fall_back!((register!(a) != Word::UNBOUND).then_some(())),
                Op::Receive => {
                    let values = register!(b).as_kind(Kind::Values);
                    let values = or_fall_back!(values.filter(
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
                Op::Jump => go!(State { pc: pc.offset(instruction.far()), frame }),
                Op::Loop => {
                    pc = pc.offset(instruction.far());
                    if self.count_step() {
                        std::hint::cold_path();
                        go!(self.poll(pc, frame));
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
                    if self.jit.is_still_cold(pc) {
                        enter!(pc)
                    }
                    go!(self.enter(pc, frame))
                }
                Op::CountedLoop => go!(self.counted_loop(pc, frame)),
                Op::Migrate | Op::ReturnPoint | Op::Argument => {
                    go!(self.fall_back(pc, frame))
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
                        or_fall_back!(register!(a).as_char().zip(operand!(b).as_char()));
                    branch!(left == right)
                }
                Op::IfEqual => compare!(==),
                Op::IfLess => compare!(<),
                Op::IfLessOrEqual => compare!(<=),
                Op::IfGreater => compare!(>),
                Op::IfGreaterOrEqual => compare!(>=),
                Op::IfEven => branch!(or_fall_back!(register!(a).as_fixnum()) & 1 == 0),

                Op::Add => arithmetic!(+, |left, right| left.checked_add(right)),
                Op::Subtract => arithmetic!(-, |left, right| left.checked_sub(right)),
                Op::Multiply => arithmetic!(*, |left, right| left.checked_mul(right >> 2)),
                Op::Divide => {
                    let (left, right) = or_fall_back!(floats(register!(b), operand!(c)));
                    note_floats!();
                    result!(or_fall_back!(Word::immediate_float(left / right)))
                }
                Op::Quotient => result!(or_fall_back!(
                    divide(register!(b), operand!(c)).and_then(|parts| Word::fixnum(parts.0))
                )),
                Op::Remainder => {
                    result!(shifted(or_fall_back!(divide(register!(b), operand!(c))).1 << 2))
                }
                Op::Modulo => {
                    let (_, remainder, divisor) = or_fall_back!(divide(register!(b), operand!(c)));
                    let has_wrong_sign = remainder != 0 && (remainder ^ divisor) < 0;
                    result!(shifted((remainder + if has_wrong_sign { divisor } else { 0 }) << 2))
                }
                Op::BitAnd => bitwise!(&),
                Op::BitOr => bitwise!(|),
                Op::BitXor => bitwise!(^),
                Op::Shift => {
                    let (value, count) = or_fall_back!(fixnums(register!(b), operand!(c)));
                    result!(shifted(or_fall_back!(match count >> 2 {
                        count @ -63..0 => Some(value >> -count & !3),
                        count @ 0..62 => value.checked_mul(1 << count),
                        _ => None,
                    })))
                }
                Op::Negate | Op::Abs => {
                    let (value, is_abs) = (register!(b), instruction.op == Op::Abs);
                    if let Some(value) = value.as_fixnum() {
                        result!(or_fall_back!(Word::fixnum(if is_abs {
                            value.abs()
                        } else {
                            -value
                        })))
                    }
                    // A NaN must keep its sign.
                    let value =
                        or_fall_back!(value.as_immediate_float().filter(|value| !value.is_nan()));
                    note_floats!();
                    result!(or_fall_back!(Word::immediate_float(if is_abs {
                        value.abs()
                    } else {
                        -value
                    })))
                }
                Op::Sqrt => {
                    let value = or_fall_back!(
                        register!(b).as_immediate_float().filter(|&value| value >= 0.0)
                    );
                    result!(or_fall_back!(Word::immediate_float(value.sqrt())))
                }
                Op::Inexact if register!(b).as_immediate_float().is_some() => {
                    note_floats!();
                    result!(register!(b))
                }
                Op::Inexact => result!(or_fall_back!(
                    register!(b).as_fixnum().and_then(|value| Word::immediate_float(value as f64))
                )),

                Op::Cons => result!(or_fall_back!(heap.try_cons(operand!(b), operand!(c)))),
                Op::Car => result!(or_fall_back!(register!(b).as_pair()).car()),
                Op::Cdr => result!(or_fall_back!(register!(b).as_pair()).cdr()),
                Op::Cxr => {
                    let (mut value, mut path) = (register!(b), instruction.x);
                    while path > 1 {
                        value = or_fall_back!(value.as_pair()).slots()[usize::from(path & 1)].get();
                        path >>= 1;
                    }
                    result!(value)
                }
                Op::SetCar => or_fall_back!(register!(a).as_pair()).set_car(heap, operand!(b)),
                Op::SetCdr => or_fall_back!(register!(a).as_pair()).set_cdr(heap, operand!(b)),
                Op::Length => {
                    let object = Some(register!(b))
                        .filter(|value| value.is_data_object())
                        .and_then(Word::as_object);
                    result!(Word::count(
                        or_fall_back!(object.filter(|object| object.kind() as u8 == instruction.x))
                            .len()
                    ))
                }
                Op::VectorRef => result!(or_fall_back!(
                    register!(b).as_vector().and_then(|vector| vector.get(index(operand!(c))))
                )),
                Op::VectorSet => {
                    let vector = or_fall_back!(
                        register!(a).as_vector().filter(|vector| !vector.is_constant())
                    );
                    heap.store(or_fall_back!(vector.slots().get(index(operand!(b)))), operand!(c));
                }
                Op::StringRef => {
                    result!(Word::character(or_fall_back!(
                        register!(b).as_string().and_then(|text| text.get(index(operand!(c))))
                    )))
                }
                Op::ByteRef => {
                    let byte = or_fall_back!(
                        register!(b)
                            .as_bytevector()
                            .and_then(|bytes| bytes.get(index(operand!(c))))
                    );
                    result!(Word::small(byte.into()))
                }
                Op::ByteSet => {
                    let bytes = or_fall_back!(
                        register!(a).as_bytevector().filter(|bytes| !bytes.is_constant())
                    );
                    let byte = or_fall_back!(u8::try_from(index(operand!(c))).ok());
                    or_fall_back!(bytes.cells().get(index(operand!(b)))).set(byte);
                }
                Op::CharCode => {
                    result!(Word::count(or_fall_back!(register!(b).as_char()) as usize))
                }
                Op::FieldRef => {
                    let record = or_fall_back!(record_of(register!(b), operand!(c))).word();
                    result!(known_slot(record, tag::OBJECT, 1 + usize::from(instruction.x)).get())
                }
                Op::FieldSet => {
                    let record = register!(a);
                    or_fall_back!(record_of(record, operand!(c)));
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
        frame: Frame,
        start: (Header, Word),
        tag: u64,
    ) -> Option<State> {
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
    frame: Frame,
    (header, first): (Header, Word),
    tag: u64,
) -> State {
    // SAFETY: the caller's guarantee.
    unsafe {
        memory.cast::<Header>().write(header);
        memory.add(1).write(first);
        for index in 1..header.len() {
            let argument = pc.offset(index as isize);
            memory.add(1 + index).write(operand(argument, frame, argument.peek().a));
        }
        frame.set(pc.peek().a, Word::from_bits(memory as u64 + tag));
        State { pc: pc.offset(header.len() as isize), frame }
    }
}

/// The entry of `callee`, if it starts with `wanted`, has `count` parameters and needs no care.
#[inline(always)]
pub(super) fn entry_by(wanted: Op, callee: Word, count: u16, is_tail: bool) -> Option<Pc> {
    if !callee.is_procedure() {
        return None;
    }
    // SAFETY: it is a procedure.
    let entry = unsafe { Pc::entry_of(callee) };
    // SAFETY: the fields are copied at once.
    let &Instruction { op, x, a, .. } = unsafe { entry.peek() };
    (op == wanted && a == count && !(is_tail && x != 0)).then_some(entry)
}

/// # Safety
/// Both frames must have room for `count` arguments.
#[inline(always)]
unsafe fn move_arguments(from: Frame, to: Frame, count: u16) {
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
pub(super) unsafe fn return_from(frame: Frame, value: Word) -> State {
    // SAFETY: the caller's frame keeps its code alive, and the `ReturnPoint` before the address
    // says where that frame starts and which of its registers gets the result.
    unsafe {
        let pc = Pc::from_word(frame.get(RETURN_ADDRESS));
        let point = pc.offset(-1).peek();
        let frame = frame.below(point.a);
        frame.set(point.b, value);
        State { pc, frame }
    }
}
