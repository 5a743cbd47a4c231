//! Calls of procedures, and jumps to loops.

use super::{Compiler, Destination, Loop, Operand};
use crate::bytecode::{FIRST_ARGUMENT, Instruction, Op, PROCEDURE};
use crate::error::Result;
use crate::ir::{Expr, Home, Lambda, Node, Variable};
use crate::syntax::Position;
use std::rc::Rc;

/// How much of a loop's other steps is searched before a variable is assumed to occur in them.
const SEARCH_BUDGET: usize = 200;

impl Compiler<'_, '_> {
    pub(super) fn call(
        &mut self,
        operator: &Expr,
        operands: &[Expr],
        position: &Position,
        destination: Destination,
    ) -> Result<()> {
        if let Node::Local(variable) = &*operator.node
            && let Home::Label(index) = variable.home.get()
        {
            return self.jump_to_loop(index, operands);
        }
        if self.inline_value(operator, operands, position, destination)? {
            return Ok(());
        }
        let base = self.registers(FIRST_ARGUMENT.into())?;
        let is_tail = matches!(destination, Destination::Return);
        let callee = match (&*operator.node, self.at_hand(operator)) {
            (Node::Global(_), _) if operands.len() <= u8::MAX.into() => None,
            (_, Some(operand)) if !self.is_large => Some(operand),
            _ => {
                self.expression(operator, Destination::register(base + PROCEDURE))?;
                Some(Operand::Register(base + PROCEDURE))
            }
        };
        for operand in operands {
            let register = self.registers(1)?;
            self.expression(operand, Destination::register(register))?;
        }
        self.mark(position);
        if let Some(callee) = callee {
            let op = if is_tail { Op::TailCall } else { Op::Call };
            self.emit_reading(Instruction::new(op, base, 0, operands.len() as u16), &[callee])?;
        } else if let Node::Global(global) = &*operator.node {
            let op = if is_tail { Op::TailCallGlobal } else { Op::CallGlobal };
            self.emit_with_constant(
                Instruction::new(op, base, 0, 0).with_x(operands.len() as u8),
                global.cell(self.unit.heap).word(),
            );
        }
        let result = match destination {
            Destination::Continue(Some(register), _) => register,
            _ => base,
        };
        self.emit(Instruction::new(Op::ReturnPoint, base, result, 0));
        self.deliver(Operand::Register(result), destination)
    }

    pub(super) fn labelled_loop(
        &mut self,
        labels: &[(Rc<Variable>, Lambda)],
        body: &Expr,
        destination: Destination,
    ) -> Result<()> {
        let first_loop = self.loops.len();
        for (variable, lambda) in labels {
            let first = self.registers(lambda.formals.variables.len())?;
            let (label, parameters) =
                (self.label(), lambda.formals.variables.iter().cloned().zip(first..).collect());
            variable.home.set(Home::Label(self.loops.len()));
            self.loops.push(Loop { label, parameters });
        }
        self.joining(destination, |this, destination| {
            this.expression(body, destination)?;
            for (index, (_, lambda)) in (first_loop..).zip(labels) {
                this.place(this.loops[index].label);
                for (variable, register) in this.loops[index].parameters.clone() {
                    this.settle(&variable, register);
                }
                this.expression(&lambda.body, destination)?;
            }
            Ok(())
        })
    }

    /// Gives the loop's variables their next values all at once, with as few moves as it can.
    fn jump_to_loop(&mut self, index: usize, operands: &[Expr]) -> Result<()> {
        let parameters = self.loops[index].parameters.clone();
        let mut steps: Vec<_> = parameters.iter().zip(operands).collect();
        steps.retain(|((_, register), value)| {
            self.at_hand(value) != Some(Operand::Register(*register))
        });
        // A step that has no effect can wait until the others have read the old value.
        steps.sort_by_key(|((variable, _), value)| self.is_simple_step(variable, value));
        let mut moves = Vec::new();
        for (turn, &(&(ref variable, register), value)) in steps.iter().enumerate() {
            let mut budget = SEARCH_BUDGET;
            let is_needed = steps[turn + 1..]
                .iter()
                .any(|later| search(later.1, variable, &mut budget).is_err());
            // Only these write their destination last of all.
            let writes_last = matches!(
                *value.node,
                Node::Call(..) | Node::Local(_) | Node::Constant(_) | Node::Global(_)
            );
            let is_first_entry = variable.home.get() == Home::Undecided;
            let target = if is_first_entry || writes_last && !is_needed {
                register
            } else {
                self.registers(1)?
            };
            self.expression(value, Destination::register(target))?;
            moves.push((register, Operand::Register(target)));
        }
        moves.into_iter().for_each(|(register, value)| self.copy(register, value));
        self.jump(self.loops[index].label);
        Ok(())
    }

    /// Whether `value` is like `(+ variable 1)` or `(cdr variable)`.
    fn is_simple_step(&self, variable: &Rc<Variable>, value: &Expr) -> bool {
        let Node::Call(operator, operands) = &*value.node else { return false };
        let is_fixed = |operand: &Expr| match &*operand.node {
            Node::Local(other) => Rc::ptr_eq(other, variable) && !variable.is_assigned.get(),
            other => matches!(other, Node::Constant(_)),
        };
        self.is_inlined_arithmetic(operator, operands.len()) && operands.iter().all(is_fixed)
    }
}

/// Fails if `variable` may occur in `expr`.
fn search(expr: &Expr, variable: &Rc<Variable>, budget: &mut usize) -> Result<(), ()> {
    *budget = budget.checked_sub(1).ok_or(())?;
    match &*expr.node {
        Node::Local(other) | Node::SetLocal(other, _) if Rc::ptr_eq(other, variable) => Err(()),
        _ => expr.each_child(|child| search(child, variable, budget)),
    }
}
