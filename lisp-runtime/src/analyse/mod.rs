//! Rewrites an expanded procedure into the form that the compiler wants: each `letrec*` becomes
//! simpler bindings, local procedures that only loop become labels, and each closure knows what it
//! captures.

mod captures;
mod letrec;
mod loops;

use crate::ir::{Expr, Lambda, Node};
use crate::rust_stack::{TooDeep, with_room};
use std::rc::Rc;

pub(crate) fn analyse(procedure: &mut Lambda) -> Result<(), TooDeep> {
    simplify(&mut procedure.body)?;
    captures::find(procedure)
}

/// Works from the leaves up, so that an inner loop is a label before the outer one is judged.
fn simplify(expr: &mut Expr) -> Result<(), TooDeep> {
    with_room(|| expr.each_child_mut(simplify))??;
    *expr.node = match expr.take_node() {
        Node::Letrec(definitions, body) => letrec::fix(definitions, body)?.take_node(),
        // `((lambda (x) body) value)` is `(let ((x value)) body)`, and needs no closure.
        Node::Call(mut operator, operands) => match operator.take_node() {
            Node::Lambda(lambda)
                if !lambda.formals.has_rest && lambda.formals.accepts(operands.len()) =>
            {
                let mut bindings = Vec::with_capacity(operands.len());
                for operand in operands {
                    bindings.push((Rc::clone(&lambda.formals.variables[bindings.len()]), operand));
                }
                Node::Let(bindings, lambda.body)
            }
            other => {
                *operator.node = other;
                Node::Call(operator, operands)
            }
        },
        other => other,
    };
    Ok(())
}
