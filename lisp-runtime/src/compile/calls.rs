//! Calls of procedures, and jumps to loops.

use super::{Compiler, Destination, LoopHead, Operand};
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
        // The frame of the callee begins at the first free register, so each operand is computed
        // right where the callee will look for it.
        let base = self.registers(FIRST_ARGUMENT.into())?;
        let is_tail = matches!(destination, Destination::Return);
        // `None` is a global, which the call instruction reads for itself.
        let callee = match (&*operator.node, self.as_trivial(operator)) {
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
        // This follows a tail call too, for the callees that keep their caller's frame.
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
            let parameters = lambda.formals.variables.clone();
            let (first_register, label) = (self.registers(parameters.len())?, self.label());
            variable.home.set(Home::Label(self.loops.len()));
            self.loops.push(LoopHead { label, parameters, first_register });
        }
        self.joining(destination, |this, destination| {
            this.expression(body, destination)?;
            for (index, (_, lambda)) in labels.iter().enumerate() {
                let LoopHead { label, first_register, .. } = this.loops[first_loop + index];
                this.place(label);
                // After the label, so that each turn has new boxes, as each call would.
                this.set_homes(&lambda.formals.variables, first_register);
                this.expression(&lambda.body, destination)?;
            }
            Ok(())
        })
    }

    /// Gives the loop's variables their next values all at once. This is the parallel-move
    /// problem, solved greedily: a value goes straight to its register unless a later one reads
    /// what is there.
    fn jump_to_loop(&mut self, index: usize, operands: &[Expr]) -> Result<()> {
        let LoopHead { ref parameters, first_register, .. } = self.loops[index];
        let parameters = parameters.clone();
        // The indexes of the variables that change. A step that has no effect can wait until the
        // others have read the old value.
        let (mut order, mut postponed) = (Vec::new(), Vec::new());
        for (at, value) in operands.iter().enumerate().take(parameters.len()) {
            if self.is_simple_step(&parameters[at], value) {
                postponed.push(at);
            } else if self.as_trivial(value) != Some(Operand::Register(first_register + at as u16))
            {
                order.push(at);
            }
        }
        order.append(&mut postponed);
        let mut moves = Vec::new();
        for (turn, &at) in order.iter().enumerate() {
            let (variable, value, register) =
                (&parameters[at], &operands[at], first_register + at as u16);
            let mut budget = SEARCH_BUDGET;
            let is_needed = order[turn + 1..]
                .iter()
                .any(|&later| search(&operands[later], variable, &mut budget).is_err());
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
            if target != register {
                moves.push(Instruction::new(Op::Move, register, target, 0));
            }
        }
        self.draft.instructions.append(&mut moves);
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
