//! Free-variable analysis for flat closures: lists what each procedure uses of the procedures
//! around it.
//!
//! A flat closure copies what it captures, so reading a capture is a single load. Copies would miss
//! a later `set!`, and so would the copies of a frame that `call/cc` makes, so the compiler boxes
//! assigned variables (assignment conversion).

use crate::ir::{Expr, Lambda, Node, Variable};
use crate::rust_stack::{TooDeep, with_room};
use std::rc::Rc;

/// What has been found so far in a procedure whose body is being visited.
#[derive(Default)]
struct OpenProcedure {
    captures: Vec<Rc<Variable>>,
    weight: usize,
}

struct Finder {
    /// The procedures that enclose the expression being visited, outermost first.
    open: Vec<OpenProcedure>,
    capture_count: usize,
}

/// Nested procedures that pass many variables inward take room that grows with the square.
const MAX_CAPTURES: usize = 1 << 24;

pub(super) fn find(procedure: &mut Lambda) -> Result<(), TooDeep> {
    Finder { open: Vec::new(), capture_count: 0 }.lambda(procedure)
}

impl Finder {
    fn lambda(&mut self, lambda: &mut Lambda) -> Result<(), TooDeep> {
        self.open.push(OpenProcedure::default());
        self.bind_all(&lambda.formals.variables);
        self.visit(&mut lambda.body)?;
        let OpenProcedure { captures, weight } = self.open.pop().unwrap_or_default();
        // The innermost procedure that has these variables is now the one around this.
        for variable in &captures {
            variable.depth.set(self.open.len());
        }
        self.add_weight(1 + captures.len());
        (lambda.captures, lambda.weight) = (captures, weight);
        Ok(())
    }

    fn add_weight(&mut self, weight: usize) {
        if let Some(procedure) = self.open.last_mut() {
            procedure.weight += weight;
        }
    }

    fn bind(&mut self, variable: &Variable) {
        variable.depth.set(self.open.len());
        self.add_weight(1);
    }

    fn bind_all(&mut self, variables: &[Rc<Variable>]) {
        for variable in variables {
            self.bind(variable);
        }
    }

    /// Each procedure between the innermost one that has `variable` and this use must capture it,
    /// if only to pass it inward. Afterwards they all have it, so no list gets it twice.
    fn capture(&mut self, variable: &Rc<Variable>) -> Result<(), TooDeep> {
        let depth = variable.depth.replace(self.open.len());
        self.capture_count += self.open.len() - depth;
        if self.capture_count > MAX_CAPTURES {
            return Err(TooDeep);
        }
        for procedure in &mut self.open[depth..] {
            procedure.captures.push(Rc::clone(variable));
        }
        Ok(())
    }

    fn visit(&mut self, expr: &mut Expr) -> Result<(), TooDeep> {
        self.add_weight(1);
        with_room(|| {
            match &mut *expr.node {
                Node::Local(variable) | Node::SetLocal(variable, _) => self.capture(variable)?,
                Node::Lambda(lambda) => return self.lambda(lambda),
                Node::CaseLambda(clauses) => {
                    for clause in clauses {
                        self.lambda(clause)?;
                    }
                    return Ok(());
                }
                Node::Fix(procedures, body) => {
                    for (variable, _) in &*procedures {
                        self.bind(variable);
                    }
                    for (_, lambda) in procedures {
                        self.lambda(lambda)?;
                    }
                    return self.visit(body);
                }
                // A label is not a procedure: its parameters belong to the one around it.
                Node::Loop(labels, _) => {
                    for (label, lambda) in labels {
                        self.bind(label);
                        self.bind_all(&lambda.formals.variables);
                    }
                }
                Node::Let(bindings, _) => {
                    for (variable, _) in bindings {
                        self.bind(variable);
                    }
                }
                Node::Receive(formals, ..) => self.bind_all(&formals.variables),
                Node::Declare(variables, _) => self.bind_all(variables),
                _ => {}
            }
            expr.each_child_mut(|child| self.visit(child))
        })?
    }
}
