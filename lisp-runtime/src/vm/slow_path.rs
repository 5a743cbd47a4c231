//! The slow path of every instruction but the calls.

use super::raise::TraceStart;
use super::run::{build, closure_start, far_constant, operand};
use super::stack::FramePointer;
use super::{RunState, Vm};
use crate::arithmetic;
use crate::bytecode::{CallOperand, Code, InlinedCall, Op, PROCEDURE, Pc, Reliance, Role};
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::fault::{Fault, Outcome};
use crate::library::Primitive;
use crate::value::{Header, Kind, Object, Word, slot, tag};
use smallvec::SmallVec;
use std::cmp::Ordering;

fn shown(name: Word) -> String {
    crate::print::symbol_name(name).unwrap_or_default()
}

pub(super) fn unbound(cell: Object) -> Fault {
    let name = cell.get(slot::GLOBAL_NAME);
    Fault::misuse(crate::error::unbound_variable(shown(name), false), &[name])
}

impl Vm {
    /// # Safety
    /// `pc` and `frame` must be a place to run.
    #[inline(never)]
    #[cold]
    pub(super) unsafe fn slow_path(&self, pc: Pc, frame: FramePointer) -> RunState {
        let offset = self.stack.offset(frame);
        // SAFETY: the caller's promise.
        let outcome = unsafe {
            #[cfg(feature = "jit")]
            super::native::feedback::note_slow_path(pc, frame);
            match self.mixed_arithmetic(pc, frame) {
                Some(next) => Ok(next),
                None => self.execute_slowly(pc, offset),
            }
        };
        match outcome {
            Ok(pc) => self.proceed(pc, offset),
            Err(fault) => self.raise(fault, TraceStart::inside(offset, pc)),
        }
    }

    /// Arithmetic on other numbers, which is common enough to skip the search for the call.
    ///
    /// # Safety
    /// As for `slow_path`.
    #[inline(always)]
    unsafe fn mixed_arithmetic(&self, pc: Pc, frame: FramePointer) -> Option<Pc> {
        // SAFETY: a generic operation has these registers and operands, and the next instruction or
        // the target of its branch is in the same code. Nothing here updates the instruction.
        unsafe {
            let instruction = pc.peek();
            if !is_generic_operation(instruction.op) {
                return None;
            }
            if instruction.op.roles()[2] != Role::Branch {
                let (left, right) = (frame.get(instruction.b), operand(pc, frame, instruction.c));
                frame.set(instruction.a, generic_operation(&self.cx, instruction.op, left, right)?);
                return Some(pc.offset(1));
            }
            let (left, right) = (frame.get(instruction.a), operand(pc, frame, instruction.b));
            let truth = generic_operation(&self.cx, instruction.op, left, right)?;
            let is_taken = truth.is_true() == instruction.branches_if();
            Some(pc.offset(if is_taken { instruction.c as i16 as isize } else { 1 }))
        }
    }

    /// Does what the instruction at `pc` asks, and says where to go on.
    ///
    /// # Safety
    /// `pc` and the frame at `offset` must be a place to run.
    // As in `run`: each arm uses only the registers and constants that its instruction has.
    #[allow(unsafe_op_in_unsafe_fn)]
    unsafe fn execute_slowly(&self, pc: Pc, offset: usize) -> Outcome<Pc> {
        let (instruction, frame, heap) =
            (pc.instruction(), self.stack.frame(offset), &self.cx.heap);
        let build_anywhere = |start: (Header, Word), tag| {
            // SAFETY: as in the fast path; `allocate` gives memory of the header's size.
            Ok(unsafe { build(heap.allocate(1 + start.0.len(), tag), pc, frame, start, tag) }.pc)
        };
        match instruction.op {
            Op::MakeClosure => {
                #[cfg(feature = "jit")]
                super::native::feedback::note_closure(pc);
                return build_anywhere(closure_start(far_constant(pc)), tag::PROCEDURE);
            }
            Op::MakeBox => {
                return build_anywhere(
                    (Header::new(Kind::Box, 1), operand(pc, frame, instruction.b)),
                    tag::OBJECT,
                );
            }
            Op::MakeRecord => {
                let header = Header::new(Kind::Record, 1 + usize::from(instruction.x));
                return build_anywhere((header, operand(pc, frame, instruction.b)), tag::OBJECT);
            }
            Op::Cons => frame.set(
                instruction.a,
                heap.cons(operand(pc, frame, instruction.b), operand(pc, frame, instruction.c)),
            ),
            Op::LoadGlobal => return self.fetch_global(pc, offset).map(|()| pc),
            Op::SetGlobal | Op::DefineGlobal => {
                let Some(cell) = far_constant(pc).as_object() else { return Ok(pc.offset(1)) };
                let has_value = cell.get(slot::VALUE) != Word::UNBOUND
                    || cell.get(slot::GLOBAL_PENDING).is_true();
                if instruction.op == Op::SetGlobal && !has_value {
                    return Err(unbound(cell));
                }
                self.assign(cell, frame.get(instruction.a));
            }
            Op::CheckBound => {
                let name = far_constant(pc);
                let message =
                    format!("`{}` is used before its definition has been evaluated", shown(name));
                return Err(Fault::new(ErrorKind::Unbound, message, &[name]));
            }
            Op::Receive => self.receive(
                frame,
                instruction.a,
                frame.get(instruction.b),
                instruction.c.into(),
                instruction.x != 0,
            )?,
            Op::Migrate => {
                let (code, index) = self.running_code(pc, offset)?;
                self.stack.reserve(offset + code.latest().frame_size())?;
                return Ok(code.latest().pc(index));
            }
            _ => return self.call_inlined(pc, offset),
        }
        Ok(pc.offset(1))
    }

    pub(super) fn running_code(&self, pc: Pc, offset: usize) -> Result<(Code, usize), Error> {
        Code::containing(self.stack.get(offset + usize::from(PROCEDURE)), pc).ok_or_else(lost)
    }

    /// Gives the global that the instruction at `pc` reads its built-in value, or fails.
    pub(super) fn fetch_global(&self, pc: Pc, offset: usize) -> Outcome<()> {
        let (code, index) = self.running_code(pc, offset)?;
        let cell = code.constant_at(index, pc.instruction().far());
        let cell = cell.as_kind(Kind::Global).ok_or_else(lost)?;
        let Some(name) = cell.get(slot::GLOBAL_PENDING).as_symbol() else {
            return Err(unbound(cell));
        };
        let value = self.standard_value(name.name(), self.frame_end(pc, offset)?)?;
        cell.set(&self.cx.heap, slot::VALUE, value);
        Ok(())
    }

    /// Sets a global, and first undoes any inlining of its value.
    pub fn assign(&self, cell: Object, value: Word) {
        let heap = &self.cx.heap;
        if Reliance::exists(cell) && cell.get(slot::VALUE) != value {
            #[cfg(feature = "jit")]
            self.discard_native_code_relying_on(cell);
            if !value.is_procedure() {
                cell.set(heap, slot::GLOBAL_IS_ASSIGNED, Word::TRUE);
            }
            let mut replacements = Vec::new();
            self.reliant_code.borrow_mut().retain(|code| {
                let Some(code) = code.get().and_then(Code::of) else { return false };
                code.stop_relying_on(heap, cell.word())
                    .map(|replacement| replacements.push(replacement))
                    .is_none()
            });
            self.adopt(&replacements);
            self.cx.meter.look_soon();
            Reliance::clear(heap, cell);
        }
        cell.set(heap, slot::VALUE, value);
    }

    /// # Safety
    /// `frame` must have `required` registers from `first` on, and one more if `has_rest`.
    pub(super) unsafe fn receive(
        &self,
        frame: FramePointer,
        first: u16,
        result: Word,
        required: usize,
        has_rest: bool,
    ) -> Outcome<()> {
        let values: SmallVec<[Word; 4]> = result
            .as_kind(Kind::Values)
            .map_or_else(|| [result][..].into(), |values| values.iter().collect());
        if values.len() < required || values.len() > required && !has_rest {
            let expected = crate::library::arity::describe_count(
                (required, if has_rest { usize::MAX } else { required }),
                "value",
            );
            return Err(Fault::new(
                ErrorKind::Arity,
                format!("expected {expected}, got {}", values.len()),
                &[],
            ));
        }
        let rest = has_rest.then(|| self.cx.heap.list(&values[required..]));
        values[..required]
            .iter()
            .copied()
            .chain(rest)
            .zip(first..)
            // SAFETY: the caller's promise.
            .for_each(|(value, register)| unsafe { frame.set(register, value) });
        Ok(())
    }

    /// Calls the procedure that the instruction at `pc` stands for.
    fn call_inlined(&self, pc: Pc, offset: usize) -> Outcome<Pc> {
        let (code, index) = self.running_code(pc, offset)?;
        let value = self.retrying(offset + code.frame_size(), || {
            let info = code.info().ok_or_else(lost)?;
            let call = info.inlined_call(index).ok_or_else(lost)?;
            let operands = call.operands.iter().map(|source| match *source {
                CallOperand::Register(register) => self.stack.get(offset + usize::from(register)),
                CallOperand::Constant(index) => code.constant(index),
            });
            self.call_built_in(
                code.constant(call.procedure),
                &operands.collect::<SmallVec<[Word; 4]>>(),
            )
        })?;
        let info = code.info().ok_or_else(lost)?;
        let &InlinedCall { end, result, branches_if, .. } =
            info.inlined_call(index).ok_or_else(lost)?;
        if let Some(register) = result {
            self.stack.set(offset + usize::from(register), value);
        }
        let is_taken = result.is_none()
            && pc.instruction().op.roles()[2] == Role::Branch
            && value.is_true() == branches_if;
        Ok(code.pc(pc.instruction().target(index).filter(|_| is_taken).unwrap_or(end as usize)))
    }

    fn call_built_in(&self, procedure: Word, arguments: &[Word]) -> Outcome {
        let outcome = match Primitive::of(procedure) {
            Some(primitive) => (primitive.function)(&self.cx, arguments),
            None => self.call_record_procedure(procedure.as_object().ok_or_else(lost)?, arguments),
        };
        outcome.map_err(|fault| fault.blaming(procedure))
    }
}

#[inline(always)]
pub(super) fn is_generic_operation(op: Op) -> bool {
    (Op::IfEqual as u8..=Op::IfGreaterOrEqual as u8).contains(&(op as u8))
        || (Op::Add as u8..=Op::Modulo as u8).contains(&(op as u8))
}

/// The result of an arithmetic instruction or a comparison, for numbers of any type.
#[inline]
pub(super) fn generic_operation(cx: &Context, op: Op, left: Word, right: Word) -> Option<Word> {
    let holds = |test: fn(Ordering) -> bool| {
        arithmetic::compare(cx, left, right).map(|order| Word::boolean(order.is_some_and(test)))
    };
    match op {
        Op::Add => arithmetic::add(cx, left, right),
        Op::Subtract => arithmetic::subtract(cx, left, right),
        Op::Multiply => arithmetic::multiply(cx, left, right),
        Op::Divide => arithmetic::divide(cx, left, right),
        Op::Quotient => arithmetic::quotient(cx, left, right),
        Op::Remainder => arithmetic::remainder(cx, left, right),
        Op::Modulo => arithmetic::modulo(cx, left, right),
        Op::IfEqual => arithmetic::equal(cx, left, right).map(Word::boolean),
        Op::IfLess => holds(Ordering::is_lt),
        Op::IfLessOrEqual => holds(Ordering::is_le),
        Op::IfGreater => holds(Ordering::is_gt),
        Op::IfGreaterOrEqual => holds(Ordering::is_ge),
        _ => return None,
    }
    .ok()
}

/// For states that compiled code cannot reach.
#[cold]
pub(super) fn lost() -> Error {
    Error::new(ErrorKind::Type, "internal error: the VM met code that its compiler does not make")
}
