//! Procedures, as flat closures. One that captures nothing is made once, while compiling, and is a
//! constant.

use super::{Author, Compiler, Destination, Operand, Unit};
use crate::bytecode::{Code, Draft, FIRST_ARGUMENT, Instruction, KEEPS_CALLER, Op, Role};
use crate::error::Result;
use crate::ir::{Home, Lambda, Variable};
use crate::slices::try_map;
use crate::syntax::LiveName;
use crate::value::{Kind, Word, slot};
use rapidhash::RapidHashMap;
use std::rc::Rc;

/// Up to this weight, every jump and constant is within a 16-bit distance.
const MAX_SMALL_WEIGHT: usize = 3000;

/// A compiled procedure, and what each closure of it must capture.
pub(super) struct CompiledLambda {
    /// A closure with no values in it, which `MakeClosure` copies.
    model: Word,
    captures: Vec<Rc<Variable>>,
}

impl Unit<'_> {
    /// Compiles `lambda` for closures that hold `captures`. `itself` is the variable that is bound
    /// to such a closure, if the body may use that.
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
            captures: RapidHashMap::default(),
            itself: itself.map(Rc::as_ptr),
            labels: Vec::new(),
            last_label: 0,
            loops: Vec::new(),
            unit: self,
        };
        for (index, variable) in captures.iter().enumerate() {
            compiler.captures.insert(Rc::as_ptr(variable), index as u16);
        }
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
        compiler.set_homes(&formals.variables, FIRST_ARGUMENT);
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

/// What `lambda` must really capture: constants are in its code, and it finds itself in its frame.
fn run_time_captures(lambda: &Lambda, itself: Option<&Rc<Variable>>) -> Vec<Rc<Variable>> {
    let mut captures = Vec::new();
    for variable in &lambda.captures {
        let is_itself = itself.is_some_and(|itself| Rc::ptr_eq(itself, variable));
        if !is_itself && !matches!(variable.home.get(), Home::Constant(_)) {
            captures.push(Rc::clone(variable));
        }
    }
    captures
}

impl Compiler<'_, '_> {
    pub(super) fn closure(&mut self, lambda: &Lambda) -> Result<CompiledLambda> {
        self.closure_of(lambda, None)
    }

    fn closure_of(
        &mut self,
        lambda: &Lambda,
        itself: Option<&Rc<Variable>>,
    ) -> Result<CompiledLambda> {
        let captures = run_time_captures(lambda, itself);
        let code = self.unit.procedure(lambda, self.unit.name_of(lambda), &captures, itself)?;
        Ok(CompiledLambda { model: code.closure(self.unit.heap, captures.len()).word(), captures })
    }

    pub(super) fn deliver_closure(
        &mut self,
        closure: &CompiledLambda,
        destination: Destination,
    ) -> Result<()> {
        if closure.captures.is_empty() {
            return self.deliver(Operand::Constant(closure.model), destination);
        }
        self.produce(destination, |this, register| this.make_closure(closure, register))
    }

    fn make_closure(&mut self, closure: &CompiledLambda, register: u16) -> Result<()> {
        self.scoped(|this| {
            let values = try_map(&closure.captures, |variable| this.home_of(variable))?;
            this.emit_with_constant(
                Instruction::new(Op::MakeClosure, register, 0, 0),
                closure.model,
            );
            this.emit_arguments(&values);
            Ok(())
        })
    }

    /// The values that follow `MakeClosure` or `MakeRecord`, which are legalised.
    pub(super) fn emit_arguments(&mut self, values: &[Operand]) {
        for &value in values {
            let field = self.field(value);
            self.emit(Instruction::new(Op::Argument, field, 0, 0));
        }
    }

    /// Makes the closures of a group of procedures that refer to one another.
    pub(super) fn recursive_closures(
        &mut self,
        procedures: &[(Rc<Variable>, Lambda)],
    ) -> Result<()> {
        let mut members = RapidHashMap::default();
        for (index, (variable, _)) in procedures.iter().enumerate() {
            // Cut short only in a group so large that it gets no registers below.
            members.insert(Rc::as_ptr(variable), index as u16);
        }
        let position = |variable: &Rc<Variable>| members.get(&Rc::as_ptr(variable)).copied();
        let captures_nothing_else = |(_, lambda): &(_, Lambda)| {
            run_time_captures(lambda, None).iter().all(|each| position(each).is_some())
        };
        if procedures.iter().all(captures_nothing_else) {
            return self.constant_closures(procedures);
        }
        let first = self.registers(procedures.len())?;
        for (index, (variable, _)) in procedures.iter().enumerate() {
            variable.home.set(Home::Register(first + index as u16));
            variable.is_procedure.set(true);
        }
        // A closure cannot copy a member that is made after it. It captures `#f` in its place, and
        // is patched when all are made.
        let mut patches = Vec::new();
        for (index, (variable, lambda)) in procedures.iter().enumerate() {
            let register = first + index as u16;
            let closure = self.closure_of(lambda, Some(variable))?;
            for (capture, variable) in closure.captures.iter().enumerate() {
                if let Some(later) = position(variable)
                    && usize::from(later) > index
                {
                    self.copy(first + later, Operand::Constant(Word::FALSE));
                    patches.push(Instruction::new(
                        Op::SetCapture,
                        register,
                        first + later,
                        capture as u16,
                    ));
                }
            }
            self.make_closure(&closure, register)?;
        }
        self.draft.instructions.append(&mut patches);
        Ok(())
    }

    /// Makes a group that captures only its own members, now. The closures come first and get
    /// their code afterwards, because the code of each has the others as constants.
    fn constant_closures(&mut self, procedures: &[(Rc<Variable>, Lambda)]) -> Result<()> {
        let heap = self.unit.heap;
        let mut closures = Vec::with_capacity(procedures.len());
        for (variable, _) in procedures {
            let closure = heap.old_object(Kind::Closure, &[Word::ZERO]);
            variable.home.set(Home::Constant(closure.word()));
            closures.push(closure);
        }
        for (index, (_, lambda)) in procedures.iter().enumerate() {
            let code = self.unit.procedure(lambda, self.unit.name_of(lambda), &[], None)?;
            closures[index].set(heap, slot::ENTRY, code.entry().to_word());
        }
        Ok(())
    }

    pub(super) fn case_lambda(
        &mut self,
        clauses: &[Lambda],
        destination: Destination,
    ) -> Result<()> {
        let name = clauses.first().map_or(Word::FALSE, |clause| self.unit.name_of(clause));
        let closures = try_map(clauses, |clause| self.closure(clause))?;
        if closures.iter().all(|closure| closure.captures.is_empty()) {
            let mut slots = vec![name];
            for closure in &closures {
                slots.push(closure.model);
            }
            return self.deliver(
                Operand::Constant(self.unit.heap.procedure(Kind::CaseLambda, &slots)),
                destination,
            );
        }
        // `MakeClosure` copies any procedure's header and entry, and fills in the rest.
        let model = self.unit.heap.procedure(Kind::CaseLambda, &vec![name; 1 + closures.len()]);
        self.produce(destination, |this, register| {
            let mut values = vec![this.legalise(Operand::Constant(name), Role::Operand)?];
            for closure in &closures {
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
