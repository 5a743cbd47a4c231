//! Calls of everything but a closure with exactly the right number of parameters.

use super::raise::TraceStart;
use super::run::return_from;
use super::slow_path::lost;
use super::stack::FramePointer;
use super::{Control, RunState, Vm};
use crate::bytecode::{Code, KEEPS_CALLER, Op, Pc};
use crate::error::ErrorKind;
use crate::fault::{Cause, Fault, Outcome};
use crate::heap::Collection;
use crate::library::Primitive;
use crate::library::arity::{closure_arity, describe_count};
use crate::value::{Kind, Object, Record, Word, slot};

/// A call whose frame is built: return address, procedure and arguments.
pub(super) struct Call {
    pub frame: usize,
    pub count: usize,
    /// For a tail call: the caller's frame, which is still intact.
    pub replaces: Option<usize>,
}

impl Call {
    pub fn end(&self) -> usize {
        self.frame + 2 + self.count
    }
}

#[inline(always)]
pub(super) fn check_count(procedure: Word, arity: (usize, usize), count: usize) -> Outcome<()> {
    if (arity.0..=arity.1).contains(&count) {
        Ok(())
    } else {
        Err(wrong_count(procedure, &describe_count(arity, "argument"), count))
    }
}

#[cold]
fn wrong_count(procedure: Word, expected: &str, count: usize) -> Fault {
    Fault::new(ErrorKind::Arity, format!("expected {expected}, got {count}"), &[])
        .blaming(procedure)
}

impl Vm {
    /// The slow path of the call instruction at `pc`, which has filled in the new frame.
    ///
    /// # Safety
    /// `pc` and `frame` must be a place to run, at a call of `count` arguments.
    #[inline(never)]
    pub(super) unsafe fn call_other(&self, pc: Pc, frame: FramePointer, count: u16) -> RunState {
        let built = frame.above(pc.instruction().a);
        // SAFETY: the new frame lies within the registers of `frame`.
        let (callee, count) = (unsafe { built.get(1) }, usize::from(count));
        let mut call = Call { frame: self.stack.offset(built), count, replaces: None };
        let failure = match Primitive::of(callee) {
            Some(primitive)
                if (primitive.min_arguments..=primitive.max_arguments).contains(&count) =>
            {
                // SAFETY: the arguments are in the frame, and a primitive cannot touch the stack.
                let arguments = unsafe { std::slice::from_raw_parts(built.0.add(2), count) };
                match (primitive.function)(&self.cx, arguments) {
                    Ok(value) if !self.cx.heap.wants_collection() => {
                        // SAFETY: the call has put its return address there.
                        return unsafe { return_from(built, value) };
                    }
                    Ok(value) => return self.finish(call.frame, value),
                    Err(fault) => Some(fault),
                }
            }
            Some(_) => None,
            // SAFETY: the caller's promise.
            None => match unsafe { self.call_fast(pc, frame, callee, count) } {
                Some(state) => return state,
                None => None,
            },
        };
        let caller = self.stack.offset(frame);
        if matches!(pc.instruction().op, Op::TailCall | Op::TailCallGlobal) {
            call.replaces = Some(caller);
        }
        let outcome = match failure {
            Some(fault) => self.after_primitive_failed(fault, &mut call),
            None if callee == Word::UNBOUND => self
                .fetch_global(pc, caller)
                .map(|()| RunState { pc, frame: self.stack.frame(caller) }),
            None => self.dispatch(&mut call),
        };
        outcome.unwrap_or_else(|fault| self.raise(fault, TraceStart::caller_of(call.frame)))
    }

    /// The common calls of what is neither a closure nor a primitive.
    ///
    /// # Safety
    /// As for `call_other`, and `callee` must be the procedure of the new frame.
    #[inline(always)]
    unsafe fn call_fast(
        &self,
        pc: Pc,
        frame: FramePointer,
        callee: Word,
        count: usize,
    ) -> Option<RunState> {
        let procedure = Some(callee).filter(|callee| callee.is_procedure())?.as_object()?;
        let built = frame.above(pc.instruction().a);
        // SAFETY: `built` is the frame of this call, with `count` arguments, and each arm has
        // checked the kind. A record procedure does not touch the stack.
        unsafe {
            match procedure.kind() {
                Kind::HostFunction => Some(self.call_host_fast(
                    procedure,
                    Call { frame: self.stack.offset(built), count, replaces: None },
                )),
                Kind::Control
                    if count == 1
                        && matches!(
                            Control::of(procedure),
                            Some(Control::CallWithContinuation)
                        ) =>
                {
                    let is_tail = matches!(pc.instruction().op, Op::TailCall | Op::TailCallGlobal);
                    self.capture_fast(if is_tail { frame } else { built }, built.get(2))
                }
                Kind::Continuation if count == 1 => self.throw_fast(procedure, built.get(2)),
                Kind::Getter | Kind::Setter | Kind::Predicate => {
                    let arguments = self.stack.arguments(self.stack.offset(built), count);
                    Some(return_from(built, self.access_record(procedure, arguments)?))
                }
                _ => None,
            }
        }
    }

    /// The result of a correct call of a record's predicate, accessor or modifier.
    #[inline(always)]
    pub(super) fn access_record(&self, procedure: Object, arguments: &[Word]) -> Option<Word> {
        let (kind, &[_, _, ref record_type, ref rest @ ..]) = (procedure.kind(), procedure.slots())
        else {
            return None;
        };
        let record = arguments
            .first()?
            .as_record()
            .filter(|record| record.record_type().word() == record_type.get());
        let field = || record.as_ref()?.fields().get(rest.first()?.get().as_count()?);
        match (kind, arguments) {
            (Kind::Predicate, [_]) => Some(Word::boolean(record.is_some())),
            (Kind::Getter, [_]) => Some(field()?.get()),
            (Kind::Setter, &[_, value]) => {
                self.cx.heap.store(field()?, value);
                Some(Word::UNSPECIFIED)
            }
            _ => None,
        }
    }

    pub(super) fn apply(&self, mut call: Call) -> RunState {
        self.dispatch(&mut call)
            .unwrap_or_else(|fault| self.raise(fault, TraceStart::caller_of(call.frame)))
    }

    pub(super) fn dispatch(&self, call: &mut Call) -> Outcome<RunState> {
        loop {
            let callee = self.stack.get(call.frame + 1);
            let Some(procedure) = callee.as_object().filter(|_| callee.is_procedure()) else {
                return Err(Fault::wrong_type("a procedure to call", callee));
            };
            let value = match procedure.kind() {
                Kind::Closure => return self.call_closure(procedure, call),
                // SAFETY: it is the procedure of `call`, and of that kind.
                Kind::HostFunction => unsafe { self.call_host(procedure, call) }?,
                Kind::Primitive => match self.call_primitive(call) {
                    Ok(value) => value,
                    Err(fault) => return self.after_primitive_failed(fault, call),
                },
                Kind::CaseLambda => {
                    self.stack.set(call.frame + 1, self.choose_clause(procedure, call.count)?);
                    continue;
                }
                Kind::Control => match self.control(procedure, call)? {
                    Some(state) => return Ok(state),
                    None => continue,
                },
                Kind::Continuation => match self.throw(procedure, call)? {
                    Some(state) => return Ok(state),
                    None => continue,
                },
                Kind::Parameter => check_count(callee, (0, 0), call.count)
                    .map(|()| self.cx.parameter_value(procedure))?,
                _ => {
                    // SAFETY: a record procedure does not touch the stack.
                    let arguments = unsafe { self.stack.arguments(call.frame, call.count) };
                    self.call_record_procedure(procedure, arguments)
                        .map_err(|fault| fault.blaming(callee))?
                }
            };
            return Ok(self.finish(call.frame, value));
        }
    }

    /// Returns `value` from a call that never entered the frame at `frame`.
    #[inline]
    pub(super) fn finish(&self, frame: usize, value: Word) -> RunState {
        // SAFETY: the offset names a frame (rule 1 of the module).
        let state = unsafe { return_from(self.stack.frame(frame), value) };
        if self.cx.heap.wants_collection() {
            self.proceed(state.pc, self.stack.offset(state.frame))
        } else {
            state
        }
    }

    fn call_primitive(&self, call: &Call) -> Outcome {
        let callee = self.stack.get(call.frame + 1);
        let primitive = Primitive::of(callee).ok_or_else(lost)?;
        check_count(callee, (primitive.min_arguments, primitive.max_arguments), call.count)?;
        // SAFETY: a primitive cannot touch the stack.
        (primitive.function)(&self.cx, unsafe { self.stack.arguments(call.frame, call.count) })
    }

    #[cold]
    pub(super) fn after_primitive_failed(
        &self,
        mut fault: Fault,
        call: &mut Call,
    ) -> Outcome<RunState> {
        if matches!(*fault.0, Cause::Exhausted(_)) {
            self.clear_dead_registers_below(call.frame);
            self.collect_below(call.end(), Collection::Full)?;
            match self.call_primitive(call) {
                Ok(value) => return Ok(self.finish(call.frame, value)),
                Err(again) => fault = again,
            }
        }
        let Cause::Delegate(name) = *fault.0 else {
            return Err(fault.blaming(self.stack.get(call.frame + 1)));
        };
        self.redirect(call, name)?;
        self.dispatch(call)
    }

    /// Makes `call` one of the library procedure `name`.
    pub(super) fn redirect(&self, call: &Call, name: &str) -> Outcome<()> {
        self.stack.set(call.frame + 1, self.standard_value(name, call.end())?);
        Ok(())
    }

    fn clause_arities(&self, procedure: Object) -> impl Iterator<Item = (Word, (usize, usize))> {
        procedure
            .iter()
            .skip(slot::CLAUSES)
            .filter_map(|clause| Some((clause, closure_arity(self.entry(clause.as_object()?)?))))
    }

    pub(super) fn fitting_clause(&self, procedure: Object, count: usize) -> Option<Word> {
        self.clause_arities(procedure)
            .find(|(_, (min, max))| (*min..=*max).contains(&count))
            .map(|(clause, _)| clause)
    }

    fn choose_clause(&self, procedure: Object, count: usize) -> Outcome {
        self.fitting_clause(procedure, count).ok_or_else(|| {
            let show = |(_, (min, max)): (_, (usize, usize))| {
                if min == max { min.to_string() } else { format!("at least {min}") }
            };
            let counts: Vec<_> = self.clause_arities(procedure).map(show).collect();
            wrong_count(procedure.word(), &format!("{} arguments", counts.join(" or ")), count)
        })
    }

    /// The entry of a closure's latest code.
    #[inline(always)]
    fn entry(&self, closure: Object) -> Option<Pc> {
        // SAFETY: a closure is a procedure.
        let entry =
            (closure.kind() == Kind::Closure).then(|| unsafe { Pc::entry_of(closure.word()) })?;
        if entry.instruction().op != Op::Migrate {
            return Some(entry);
        }
        let entry = Code::of_closure(closure.word())?.latest().entry();
        closure.set(&self.cx.heap, slot::ENTRY, entry.to_word());
        Some(entry)
    }

    #[inline(always)]
    fn call_closure(&self, closure: Object, call: &mut Call) -> Outcome<RunState> {
        let entry = self.entry(closure).ok_or_else(lost)?;
        let (required, most) = closure_arity(entry);
        check_count(closure.word(), (required, most), call.count)?;
        if let Some(caller) = call.replaces {
            let is_library = || {
                Code::of_closure(self.stack.get(caller + 1))
                    .and_then(Code::info)
                    .is_some_and(|info| info.is_library)
            };
            if entry.instruction().x & KEEPS_CALLER == 0 || is_library() {
                self.replace_caller(call);
            }
        }
        if most != required {
            if self.reserve_or_collect(call.count * 16, call.end())? {
                return self.dispatch(call);
            }
            self.cx.charge(call.count / 8)?;
            // SAFETY: they are copied before the stack changes.
            let arguments = unsafe { self.stack.arguments(call.frame, call.count) };
            let rest = self.cx.heap.list(&arguments[required..]);
            self.stack.reserve(call.frame + 3 + required)?;
            self.stack.set(call.frame + 2 + required, rest);
        }
        Ok(RunState { pc: entry, frame: self.stack.frame(call.frame) })
    }

    /// Moves a tail call's frame down over its caller's.
    pub(super) fn replace_caller(&self, call: &mut Call) {
        if let Some(caller) = call.replaces.take() {
            self.stack.copy(call.frame + 1, caller + 1, 1 + call.count);
            call.frame = caller;
        }
    }

    pub(super) fn call_record_procedure(&self, procedure: Object, arguments: &[Word]) -> Outcome {
        let record_type = procedure.get(slot::OF_TYPE).as_record_type().ok_or_else(lost)?;
        let expect = |count: usize| check_count(procedure.word(), (count, count), arguments.len());
        if procedure.kind() == Kind::Constructor {
            let indexes = procedure.get(slot::FIELD).as_vector().ok_or_else(lost)?;
            expect(indexes.len())?;
            let record = Record::new(&self.cx.heap, record_type);
            for (index, &argument) in indexes.slots().iter().zip(arguments) {
                // A new object needs no barrier.
                index
                    .get()
                    .as_count()
                    .and_then(|index| record.fields().get(index))
                    .ok_or_else(lost)?
                    .set(argument);
            }
            return Ok(record.word());
        }
        expect(if procedure.kind() == Kind::Setter { 2 } else { 1 })?;
        self.access_record(procedure, arguments).ok_or_else(|| {
            let name = record_type.name();
            Fault::wrong_type(
                &format!("a record of type {}", name.name().trim_matches(['<', '>'])),
                arguments[0],
            )
        })
    }
}
