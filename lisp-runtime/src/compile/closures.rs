//! Procedures. One that captures nothing is made once, while compiling, and is a constant.

use super::{Author, Compiler, Destination, Operand, Unit};
use crate::bytecode::{Code, Draft, FIRST_ARGUMENT, Instruction, KEEPS_CALLER, Op, Role};
use crate::error::Result;
use crate::ir::{Home, Lambda, Variable};
use crate::syntax::LiveName;
use crate::value::{Kind, Word, slot};
use rapidhash::RapidHashMap;
use std::rc::Rc;

/// Up to this weight, every jump and constant is within a 16-bit distance.
const MAX_SMALL_WEIGHT: usize = 3000;

/// A compiled procedure, and what each closure of it must capture.
pub(super) struct Closure {
    model: Word,
    captures: Vec<Rc<Variable>>,
}

impl Unit<'_> {
    pub(super) fn procedure(
        &mut self,
        lambda: &Lambda,
        name: Word,
        captures: &[Rc<Variable>],
        itself: Option<&Rc<Variable>>,
    ) -> Result<Code> {
        let mut compiler = Compiler {
            draft: Draft::default(),
            is_large: lambda.weight > MAX_SMALL_WEIGHT,
            next_register: 0,
            frame_size: 0,
            captures: captures.iter().map(Rc::as_ptr).zip(0..).collect::<RapidHashMap<_, _>>(),
            itself: itself.map(Rc::as_ptr),
            labels: Vec::new(),
            last_label: 0,
            loops: Vec::new(),
            unit: self,
        };
        compiler.draft.info.is_library = compiler.unit.author != Author::Program;
        let formals = &lambda.formals;
        compiler.registers(usize::from(FIRST_ARGUMENT) + formals.variables.len())?;
        let op = if formals.has_rest { Op::EnterWithRest } else { Op::Enter };
        let keeps_caller = compiler.unit.author == Author::Library { keeps_caller: true };
        compiler.mark(&lambda.body.position);
        compiler.emit(
            Instruction::new(op, formals.required() as u16, 0, 0).with_x(if keeps_caller {
                KEEPS_CALLER
            } else {
                0
            }),
        );
        formals
            .variables
            .iter()
            .zip(FIRST_ARGUMENT..)
            .for_each(|(variable, register)| compiler.settle(variable, register));
        compiler.expression(&lambda.body, Destination::Return)?;
        compiler.draft.instructions[0].b = compiler.frame_size;
        let code = compiler.draft.finish(self.heap, name);
        self.code.push(code);
        Ok(code)
    }

    fn name_of(&self, lambda: &Lambda) -> Word {
        lambda.name.as_ref().map_or(Word::FALSE, |name| name.to_symbol(self.heap))
    }
}

/// What `lambda` must really capture.
fn run_time_captures(lambda: &Lambda, itself: Option<&Rc<Variable>>) -> Vec<Rc<Variable>> {
    let is_needed = |variable: &&Rc<Variable>| {
        !matches!(variable.home.get(), Home::Constant(_))
            && !itself.is_some_and(|itself| Rc::ptr_eq(itself, variable))
    };
    lambda.captures.iter().filter(is_needed).cloned().collect()
}

impl Compiler<'_, '_> {
    pub(super) fn closure(&mut self, lambda: &Lambda) -> Result<Closure> {
        self.closure_of(lambda, None)
    }

    fn closure_of(&mut self, lambda: &Lambda, itself: Option<&Rc<Variable>>) -> Result<Closure> {
        let captures = run_time_captures(lambda, itself);
        let code = self.unit.procedure(lambda, self.unit.name_of(lambda), &captures, itself)?;
        Ok(Closure { model: code.closure(self.unit.heap, captures.len()).word(), captures })
    }

    pub(super) fn deliver_closure(
        &mut self,
        closure: Closure,
        destination: Destination,
    ) -> Result<()> {
        if closure.captures.is_empty() {
            return self.deliver(Operand::Constant(closure.model), destination);
        }
        self.produce(destination, |this, register| this.make_closure(&closure, register))
    }

    fn make_closure(&mut self, closure: &Closure, register: u16) -> Result<()> {
        self.scoped(|this| {
            let values = closure
                .captures
                .iter()
                .map(|variable| this.home_of(variable))
                .collect::<Result<Vec<_>>>()?;
            this.emit_with_constant(
                Instruction::new(Op::MakeClosure, register, 0, 0),
                closure.model,
            );
            this.emit_arguments(&values);
            Ok(())
        })
    }

    /// The values that follow `MakeClosure` or `MakeRecord`, which are fitted.
    pub(super) fn emit_arguments(&mut self, values: &[Operand]) {
        for &value in values {
            let field = self.field(value);
            self.emit(Instruction::new(Op::Argument, field, 0, 0));
        }
    }

    pub(super) fn recursive_closures(
        &mut self,
        procedures: &[(Rc<Variable>, Lambda)],
    ) -> Result<()> {
        let members: RapidHashMap<_, usize> =
            procedures.iter().map(|member| Rc::as_ptr(&member.0)).zip(0..).collect();
        let position = |variable: &Rc<Variable>| members.get(&Rc::as_ptr(variable)).copied();
        let captures_nothing_else = |(_, lambda): &(_, Lambda)| {
            run_time_captures(lambda, None).iter().all(|each| position(each).is_some())
        };
        if procedures.iter().all(captures_nothing_else) {
            return self.constant_closures(procedures);
        }
        let first = self.registers(procedures.len())?;
        for ((variable, _), register) in procedures.iter().zip(first..) {
            variable.home.set(Home::Register(register));
            variable.is_procedure.set(true);
        }
        let mut patches = Vec::new();
        for (index, (variable, lambda)) in procedures.iter().enumerate() {
            let register = first + index as u16;
            let closure = self.closure_of(lambda, Some(variable))?;
            for (capture, variable) in closure.captures.iter().enumerate() {
                if let Some(later) = position(variable).filter(|&member| member > index) {
                    self.copy(first + later as u16, Operand::Constant(Word::FALSE));
                    patches.push(Instruction::new(
                        Op::SetCapture,
                        register,
                        first + later as u16,
                        capture as u16,
                    ));
                }
            }
            self.make_closure(&closure, register)?;
        }
        patches.into_iter().for_each(|patch| self.emit(patch));
        Ok(())
    }

    /// The closures come first, with borrowed code, because each one's code mentions the others.
    fn constant_closures(&mut self, procedures: &[(Rc<Variable>, Lambda)]) -> Result<()> {
        let heap = self.unit.heap;
        let closures: Vec<_> =
            procedures.iter().map(|_| heap.old_object(Kind::Closure, &[Word::ZERO])).collect();
        procedures
            .iter()
            .zip(&closures)
            .for_each(|((variable, _), closure)| variable.home.set(Home::Constant(closure.word())));
        for ((_, lambda), closure) in procedures.iter().zip(closures) {
            let code = self.unit.procedure(lambda, self.unit.name_of(lambda), &[], None)?;
            closure.set(heap, slot::ENTRY, code.entry().to_word());
        }
        Ok(())
    }

    pub(super) fn case_lambda(
        &mut self,
        clauses: &[Lambda],
        destination: Destination,
    ) -> Result<()> {
        let name = clauses.first().map_or(Word::FALSE, |clause| self.unit.name_of(clause));
        let closures =
            clauses.iter().map(|clause| self.closure(clause)).collect::<Result<Vec<_>>>()?;
        if closures.iter().all(|closure| closure.captures.is_empty()) {
            let slots: Vec<_> =
                [name].into_iter().chain(closures.iter().map(|closure| closure.model)).collect();
            return self.deliver(
                Operand::Constant(self.unit.heap.procedure(Kind::CaseLambda, &slots)),
                destination,
            );
        }
        // `MakeClosure` copies any procedure's header and entry, and fills in the rest.
        let model = self.unit.heap.procedure(Kind::CaseLambda, &vec![name; 1 + closures.len()]);
        self.produce(destination, |this, register| {
            let mut values = vec![this.fit(Operand::Constant(name), Role::Operand)?];
            for closure in closures {
                let clause = this.registers(1)?;
                this.deliver_closure(closure, Destination::register(clause))?;
                values.push(Operand::Register(clause));
            }
            this.emit_with_constant(Instruction::new(Op::MakeClosure, register, 0, 0), model);
            this.emit_arguments(&values);
            Ok(())
        })
    }
}
