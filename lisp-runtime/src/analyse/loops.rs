//! Finds the local procedures that are really loops, which is known as contification.

use crate::ir::{Expr, Lambda, Node, Variable};
use std::rc::Rc;

/// A group this large is never one loop, and is not worth the search.
const MAX_LABELS: usize = 64;
/// Each of many nested bindings searches those inside it, so the search has to stop somewhere.
const MAX_TAILS: usize = 2048;

/// Binds a group of procedures around `body`: as labels if every use of each is a tail call from
/// the body or from the group, since all those calls return to the same place.
pub(super) fn bind(procedures: Vec<(Rc<Variable>, Lambda)>, body: Expr) -> Node {
    let mut references = 0;
    for (variable, _) in &procedures {
        references += variable.references.get();
    }
    let is_loop = procedures.len() <= MAX_LABELS
        && procedures.iter().all(|(_, lambda)| !lambda.formals.has_rest)
        && has_tail_calls(&procedures, &body, references);
    if is_loop { Node::Loop(procedures, body) } else { Node::Fix(procedures, body) }
}

/// Whether there are `wanted` tail calls of the group. Looks at the nearest tails first, since a
/// loop's own calls seldom stand deep inside the loops that it holds.
fn has_tail_calls(procedures: &[(Rc<Variable>, Lambda)], body: &Expr, wanted: usize) -> bool {
    // A queue: `next` is the index of its front.
    let mut tails = Vec::new();
    push_bodies(&mut tails, procedures, body);
    let mut count = 0;
    for next in 0..MAX_TAILS {
        if count == wanted || next == tails.len() {
            break;
        }
        let tail = tails[next];
        match &*tail.node {
            Node::Call(operator, operands) => {
                let is_callee = |(variable, lambda): &(Rc<Variable>, Lambda)| {
                    matches!(&*operator.node, Node::Local(callee) if Rc::ptr_eq(callee, variable))
                        && lambda.formals.accepts(operands.len())
                };
                count += usize::from(procedures.iter().any(is_callee));
            }
            Node::If(_, consequent, alternative) => {
                tails.push(consequent);
                tails.push(alternative);
            }
            Node::Sequence(items) => {
                if let Some(last) = items.last() {
                    tails.push(last);
                }
            }
            Node::Or(_, last)
            | Node::Let(_, last)
            | Node::Receive(_, _, last)
            | Node::Declare(_, last)
            | Node::Fix(_, last) => tails.push(last),
            Node::Loop(inner, last) => push_bodies(&mut tails, inner, last),
            _ => {}
        }
    }
    count == wanted
}

fn push_bodies<'a>(tails: &mut Vec<&'a Expr>, group: &'a [(Rc<Variable>, Lambda)], body: &'a Expr) {
    for (_, lambda) in group {
        tails.push(&lambda.body);
    }
    tails.push(body);
}
