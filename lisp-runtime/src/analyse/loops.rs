//! Finds the local procedures that are really loops.

use crate::ir::{Expr, Lambda, Node, Variable};
use std::collections::VecDeque;
use std::rc::Rc;

/// A group this large is never one loop, and is not worth the search.
const MAX_LABELS: usize = 64;
/// Each of many nested bindings searches those inside it, so the search has to stop somewhere.
const MAX_TAILS: usize = 2048;

/// Binds a group of procedures around `body`: as labels if every use of each is a tail call from
/// the body or from the group, since all those calls return to the same place.
pub(super) fn bind(procedures: Vec<(Rc<Variable>, Lambda)>, body: Expr) -> Node {
    let references: usize = procedures.iter().map(|(variable, _)| variable.references.get()).sum();
    let is_loop = procedures.len() <= MAX_LABELS
        && procedures.iter().all(|(_, lambda)| !lambda.formals.has_rest)
        && has_tail_calls(&procedures, &body, references);
    if is_loop { Node::Loop(procedures, body) } else { Node::Fix(procedures, body) }
}

/// Whether there are `wanted` tail calls of the group. Looks at the nearest tails first, since a
/// loop's own calls seldom stand deep inside the loops that it holds.
fn has_tail_calls(procedures: &[(Rc<Variable>, Lambda)], body: &Expr, wanted: usize) -> bool {
    let mut tails: VecDeque<&Expr> =
        procedures.iter().map(|(_, lambda)| &lambda.body).chain([body]).collect();
    let mut count = 0;
    for _ in 0..MAX_TAILS {
        let Some(tail) = tails.pop_front().filter(|_| count < wanted) else { break };
        match &*tail.node {
            Node::Call(operator, operands) => {
                let is_callee = |(variable, lambda): &(Rc<Variable>, Lambda)| {
                    matches!(&*operator.node, Node::Local(callee) if Rc::ptr_eq(callee, variable))
                        && lambda.formals.accepts(operands.len())
                };
                count += usize::from(procedures.iter().any(is_callee));
            }
            Node::If(_, consequent, alternative) => tails.extend([consequent, alternative]),
            Node::Sequence(items) => tails.extend(items.last()),
            Node::Or(_, last)
            | Node::Let(_, last)
            | Node::Receive(_, _, last)
            | Node::Declare(_, last)
            | Node::Fix(_, last) => tails.push_back(last),
            Node::Loop(inner, last) => {
                tails.extend(inner.iter().map(|(_, lambda)| &lambda.body).chain([last]))
            }
            _ => {}
        }
    }
    count == wanted
}
