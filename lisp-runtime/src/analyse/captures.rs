//! Closure analysis: lists what each procedure uses of the procedures around it.
//!
//! A closure copies what it captures, so reading a capture is a single load. Copies would miss a
//! later `set!`, and so would the copies of a frame that `call/cc` makes, so the compiler boxes
//! assigned variables.

use crate::ir::{Expr, Lambda, Node, Variable};
use crate::native_stack::{TooDeep, with_room};
use std::rc::Rc;

#[derive(Default)]
struct Procedure {
    captures: Vec<Rc<Variable>>,
    weight: usize,
}

/// The procedures that enclose the expression being visited, outermost first.
/// And how many captures there are so far.
struct Finder(Vec<Procedure>, usize);

/// Nested procedures that pass many variables inward take room that grows with the square.
const MAX_CAPTURES: usize = 1 << 24;

pub(super) fn find(procedure: &mut Lambda) -> Result<(), TooDeep> {
    Finder(Vec::new(), 0).lambda(procedure)
}

impl Finder {
    fn lambda(&mut self, lambda: &mut Lambda) -> Result<(), TooDeep> {
        self.0.push(Procedure::default());
        self.bind(&lambda.formals.variables);
        self.visit(&mut lambda.body)?;
        let Procedure { captures, weight } = self.0.pop().unwrap_or_default();
        captures.iter().for_each(|variable| variable.depth.set(self.0.len()));
        self.add_weight(1 + captures.len());
        (lambda.captures, lambda.weight) = (captures, weight);
        Ok(())
    }

    fn add_weight(&mut self, weight: usize) {
        self.0.last_mut().into_iter().for_each(|procedure| procedure.weight += weight);
    }

    fn bind<'a>(&mut self, variables: impl IntoIterator<Item = &'a Rc<Variable>>) {
        for variable in variables {
            variable.depth.set(self.0.len());
            self.add_weight(1);
        }
    }

    fn visit(&mut self, expr: &mut Expr) -> Result<(), TooDeep> {
        self.add_weight(1);
        with_room(|| {
            match &mut *expr.node {
                Node::Local(variable) | Node::SetLocal(variable, _) => {
                    let depth = variable.depth.replace(self.0.len());
                    self.1 += self.0.len() - depth;
                    if self.1 > MAX_CAPTURES {
                        return Err(TooDeep);
                    }
                    self.0[depth..]
                        .iter_mut()
                        .for_each(|procedure| procedure.captures.push(Rc::clone(variable)));
                }
                Node::Lambda(lambda) => return self.lambda(lambda),
                Node::CaseLambda(clauses) => {
                    return clauses.iter_mut().try_for_each(|clause| self.lambda(clause));
                }
                Node::Fix(procedures, body) => {
                    self.bind(procedures.iter().map(|(variable, _)| variable));
                    procedures.iter_mut().try_for_each(|(_, lambda)| self.lambda(lambda))?;
                    return self.visit(body);
                }
                Node::Loop(labels, _) => {
                    self.bind(labels.iter().flat_map(|(label, lambda)| {
                        lambda.formals.variables.iter().chain([label])
                    }));
                }
                Node::Let(bindings, _) => self.bind(bindings.iter().map(|(variable, _)| variable)),
                Node::Receive(formals, ..) => self.bind(&formals.variables),
                Node::Declare(variables, _) => self.bind(&*variables),
                _ => {}
            }
            expr.each_child_mut(|child| self.visit(child))
        })?
    }
}
