//! Rewrites an expanded procedure into the form that the compiler wants: recursive bindings are
//! sorted out, local procedures that only loop become labels, and each closure knows what it
//! captures.

mod captures;
mod letrec;
mod loops;

use crate::ir::{Expr, Lambda, Node};
use crate::native_stack::{TooDeep, with_room};

pub(crate) fn analyse(procedure: &mut Lambda) -> Result<(), TooDeep> {
    simplify(&mut procedure.body)?;
    captures::find(procedure)
}

/// Works from the leaves up, so that an inner loop is a label before the outer one is judged.
fn simplify(expr: &mut Expr) -> Result<(), TooDeep> {
    with_room(|| expr.each_child_mut(simplify))??;
    *expr.node = match expr.take_node() {
        Node::Letrec(definitions, body) => letrec::sort_out(definitions, body)?.take_node(),
        Node::Call(mut operator, operands) => match operator.take_node() {
            Node::Lambda(lambda)
                if !lambda.formals.has_rest && lambda.formals.accepts(operands.len()) =>
            {
                Node::Let(lambda.formals.variables.into_iter().zip(operands).collect(), lambda.body)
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
