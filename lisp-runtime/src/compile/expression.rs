//! Variables, bindings and control flow.

use super::emit::Label;
use super::{Compiler, Destination, Operand};
use crate::bytecode::{Instruction, Op, PROCEDURE};
use crate::error::{Error, ErrorDetails, Result};
use crate::ir::{Expr, Formals, Global, Home, Node, Variable};
use crate::rust_stack::with_room;
use crate::syntax::LiveName;
use crate::value::{Word, slot};
use std::rc::Rc;

impl Compiler<'_, '_> {
    pub(super) fn expression(&mut self, expr: &Expr, destination: Destination) -> Result<()> {
        let compiled = with_room(|| self.scoped(|this| this.node(expr, destination)));
        compiled
            .unwrap_or_else(|deep| Err(Error::from(deep)))
            .map_err(|error| error.at(&expr.position))
    }

    fn node(&mut self, expr: &Expr, destination: Destination) -> Result<()> {
        if let Some(operand) = self.as_trivial(expr) {
            return self.deliver(operand, destination);
        }
        match &*expr.node {
            Node::Local(variable) => {
                self.produce(destination, |this, register| this.load(variable, register, expr))
            }
            Node::Global(global) => self.produce(destination, |this, register| {
                this.access_global(Op::LoadGlobal, register, global, expr);
                Ok(())
            }),
            Node::SetLocal(variable, value) => {
                let (value, the_box) = (self.operand(value)?, self.home_of(variable)?);
                self.emit_reading(Instruction::new(Op::SetBox, 0, 0, 0), &[the_box, value])?;
                self.deliver(Operand::Constant(Word::UNSPECIFIED), destination)
            }
            Node::SetGlobal(global, value) | Node::Define(global, value) => {
                let op = if matches!(*expr.node, Node::Define(..)) {
                    Op::DefineGlobal
                } else {
                    Op::SetGlobal
                };
                let register = self.in_register(value)?;
                self.access_global(op, register, global, expr);
                self.deliver(Operand::Constant(Word::UNSPECIFIED), destination)
            }
            Node::If(test, consequent, alternative) => {
                self.conditional(test, consequent, alternative, destination)
            }
            Node::Or(first, second) => self.either(first, second, destination),
            Node::Sequence(items) => {
                let Some((last, effects)) = items.split_last() else { return Ok(()) };
                for item in effects {
                    self.expression(item, Destination::EFFECT)?;
                }
                self.expression(last, destination)
            }
            Node::Call(operator, operands) => {
                self.call(operator, operands, &expr.position, destination)
            }
            Node::Lambda(lambda) => {
                let closure = self.closure(lambda)?;
                self.deliver_closure(&closure, destination)
            }
            Node::CaseLambda(clauses) => self.case_lambda(clauses, destination),
            Node::Let(bindings, body) => {
                for (variable, value) in bindings {
                    self.bind(variable, value)?;
                }
                self.expression(body, destination)
            }
            Node::Receive(formals, producer, body) => {
                self.receive(formals, producer)?;
                self.expression(body, destination)
            }
            Node::Declare(variables, body) => {
                for variable in variables {
                    let register = self.registers(1)?;
                    self.copy(register, Operand::Constant(Word::UNBOUND));
                    self.set_home(variable, register);
                }
                self.expression(body, destination)
            }
            Node::Fix(procedures, body) => {
                self.recursive_closures(procedures)?;
                self.expression(body, destination)
            }
            Node::Loop(labels, body) => self.labelled_loop(labels, body, destination),
            Node::Unspecified | Node::Constant(_) | Node::Letrec(..) => {
                unreachable!("constants are trivial, and analysis removes letrec")
            }
        }
    }

    /// The value of `expr`, if it is trivial: a constant or a register, which needs no code.
    pub(super) fn as_trivial(&self, expr: &Expr) -> Option<Operand> {
        match &*expr.node {
            Node::Unspecified => Some(Operand::Constant(Word::UNSPECIFIED)),
            Node::Constant(root) => Some(Operand::Constant(root.get())),
            Node::Local(variable) if !variable.is_assigned.get() => self.direct_home(variable),
            _ => None,
        }
    }

    pub(super) fn operand(&mut self, expr: &Expr) -> Result<Operand> {
        match self.as_trivial(expr) {
            Some(operand) => Ok(operand),
            None => Ok(Operand::Register(self.in_register(expr)?)),
        }
    }

    pub(super) fn in_register(&mut self, expr: &Expr) -> Result<u16> {
        if let Some(Operand::Register(register)) = self.as_trivial(expr) {
            return Ok(register);
        }
        let register = self.registers(1)?;
        self.expression(expr, Destination::register(register))?;
        Ok(register)
    }

    /// Where a variable's value, or its box, is; `None` if it must be fetched from the closure.
    fn direct_home(&self, variable: &Rc<Variable>) -> Option<Operand> {
        match variable.home.get() {
            Home::Constant(word) => Some(Operand::Constant(word)),
            _ if self.itself == Some(Rc::as_ptr(variable)) => Some(Operand::Register(PROCEDURE)),
            _ if self.captures.contains_key(&Rc::as_ptr(variable)) => None,
            Home::Register(register) => Some(Operand::Register(register)),
            Home::Undecided | Home::Label(_) => None,
        }
    }

    fn load_capture(&mut self, variable: &Rc<Variable>, register: u16) {
        let load =
            Instruction::new(Op::LoadCapture, register, self.captures[&Rc::as_ptr(variable)], 0);
        self.emit(load.with_x(variable.is_procedure.get().into()));
    }

    pub(super) fn home_of(&mut self, variable: &Rc<Variable>) -> Result<Operand> {
        if let Some(operand) = self.direct_home(variable) {
            return Ok(operand);
        }
        let register = self.registers(1)?;
        self.load_capture(variable, register);
        Ok(Operand::Register(register))
    }

    fn load(&mut self, variable: &Rc<Variable>, register: u16, reference: &Expr) -> Result<()> {
        if !variable.is_assigned.get() {
            self.load_capture(variable, register);
            return Ok(());
        }
        let home = self.home_of(variable)?;
        self.emit_reading(Instruction::new(Op::Unbox, register, 0, 0), &[home])?;
        if variable.may_be_unbound.get() {
            self.mark(&reference.position);
            self.emit_with_constant(
                Instruction::new(Op::CheckBound, register, 0, 0),
                variable.name.to_symbol(self.unit.heap),
            );
        }
        Ok(())
    }

    fn access_global(&mut self, op: Op, register: u16, global: &Global, expr: &Expr) {
        let cell = global.cell(self.unit.heap);
        if op == Op::SetGlobal {
            cell.set(self.unit.heap, slot::GLOBAL_IS_ASSIGNED, Word::TRUE);
        }
        self.mark(&expr.position);
        self.emit_with_constant(Instruction::new(op, register, 0, 0), cell.word());
    }

    /// Makes `register`, which holds its first value, the home of `variable`. Boxes the value if
    /// the variable is assigned.
    pub(super) fn set_home(&mut self, variable: &Variable, register: u16) {
        variable.home.set(Home::Register(register));
        if variable.is_assigned.get() {
            self.emit(Instruction::new(Op::MakeBox, register, register, 0));
        }
    }

    /// Gives `variables` their homes in the registers from `first` on.
    pub(super) fn set_homes(&mut self, variables: &[Rc<Variable>], first: u16) {
        for (index, variable) in variables.iter().enumerate() {
            self.set_home(variable, first + index as u16);
        }
    }

    /// Binds one variable of a `let`. A constant is propagated, and takes no register.
    fn bind(&mut self, variable: &Variable, value: &Expr) -> Result<()> {
        if let (Some(Operand::Constant(word)), false) =
            (self.as_trivial(value), variable.is_assigned.get())
        {
            variable.home.set(Home::Constant(word));
            return Ok(());
        }
        let register = self.registers(1)?;
        self.expression(value, Destination::register(register))?;
        self.set_home(variable, register);
        Ok(())
    }

    fn receive(&mut self, formals: &Formals, producer: &Expr) -> Result<()> {
        let values = self.in_register(producer)?;
        let first = self.registers(formals.variables.len())?;
        self.mark(&producer.position);
        self.emit(
            Instruction::new(Op::Receive, first, values, formals.required() as u16)
                .with_x(formals.has_rest.into()),
        );
        self.set_homes(&formals.variables, first);
        Ok(())
    }

    fn conditional(
        &mut self,
        test: &Expr,
        consequent: &Expr,
        alternative: &Expr,
        destination: Destination,
    ) -> Result<()> {
        self.joining(destination, |this, destination| {
            // If the value is not wanted, a trivial arm does nothing: branch straight past it all.
            if let Destination::Continue(None, Some(next)) = destination {
                for &(skipped, taken, skip_if) in
                    &[(alternative, consequent, false), (consequent, alternative, true)]
                {
                    if this.as_trivial(skipped).is_some() {
                        this.test(test, skip_if, next)?;
                        return this.expression(taken, destination);
                    }
                }
            }
            let otherwise = this.label();
            this.test(test, false, otherwise)?;
            this.expression(consequent, destination)?;
            this.place(otherwise);
            this.expression(alternative, destination)
        })
    }

    /// Compiles `(or first second)` for its value.
    fn either(&mut self, first: &Expr, second: &Expr, destination: Destination) -> Result<()> {
        self.joining(destination, |this, destination| {
            let otherwise = this.label();
            this.scoped(|this| {
                let value = Operand::Register(this.in_register(first)?);
                this.branch_on(value, false, otherwise)?;
                this.deliver(value, destination)
            })?;
            this.place(otherwise);
            this.expression(second, destination)
        })
    }

    fn branch_on(&mut self, value: Operand, truth: bool, label: Label) -> Result<()> {
        let operands = self.legalise_all(Op::IfEq, &[value, Operand::Constant(Word::FALSE)])?;
        let instruction =
            self.encode(Instruction::new(Op::IfEq, 0, 0, 0).with_x((!truth).into()), &operands);
        self.branch(instruction, label);
        Ok(())
    }

    /// Jumps to `label` if the truth of `test` is `truth`, and otherwise goes straight on.
    pub(super) fn test(&mut self, test: &Expr, truth: bool, label: Label) -> Result<()> {
        with_room(|| self.scoped(|this| this.test_node(test, truth, label)))?
    }

    fn test_node(&mut self, test: &Expr, truth: bool, label: Label) -> Result<()> {
        if let Some(Operand::Constant(word)) = self.as_trivial(test) {
            if word.is_true() == truth {
                self.jump(label);
            }
            return Ok(());
        }
        // `first` decides the whole test when its truth is `decisive`.
        let (first, decisive, second) = match &*test.node {
            Node::Or(first, second) => (first, true, second),
            Node::If(first, second, otherwise)
                if self.as_trivial(otherwise) == Some(Operand::Constant(Word::FALSE)) =>
            {
                (first, false, second)
            }
            Node::Call(operator, operands)
                if self.inline_test(operator, operands, &test.position, truth, label)? =>
            {
                return Ok(());
            }
            _ => {
                let value = self.operand(test)?;
                return self.branch_on(value, truth, label);
            }
        };
        let past = self.label();
        self.test(first, decisive, if decisive == truth { label } else { past })?;
        self.test(second, truth, label)?;
        self.place(past);
        Ok(())
    }
}
