//! Turns `letrec*` into plain bindings wherever no program could tell the difference.
//!
//! Values are bound in order. Procedures are made in the smallest groups that refer to one
//! another, just before the first value that needs them. Only a variable that may be used before
//! it has its value needs a box and a check.

use super::loops;
use crate::ir::{Definition, Expr, Lambda, Node, Variable};
use crate::native_stack::{TooDeep, with_room};
use std::rc::Rc;

enum Step {
    Procedures(Vec<usize>),
    Value(usize),
}

/// Tarjan's algorithm over the definitions that are procedures.
struct Planner<'a> {
    definitions: &'a [Definition],
    /// For a procedure: zero until visited, `usize::MAX` once planned. For a value: the same,
    /// with nothing in between.
    order: Vec<usize>,
    visited: usize,
    open: Vec<usize>,
    steps: Vec<Step>,
}

fn is_procedure(definition: &Definition) -> bool {
    matches!(*definition.value.node, Node::Lambda(_))
        && definition.variable.as_ref().is_some_and(|variable| !variable.is_assigned.get())
}

impl Planner<'_> {
    /// Plans all that `index` needs, and gives the earliest open procedure that it reaches.
    fn visit_mentions(&mut self, index: usize) -> Result<usize, TooDeep> {
        let mut earliest = usize::MAX;
        for &other in &self.definitions[index].mentions {
            let definition = &self.definitions[other];
            if is_procedure(definition) {
                earliest = earliest.min(self.visit_procedure(other)?);
            } else if let (0, Some(variable)) = (self.order[other], &definition.variable) {
                variable.may_be_unbound.set(true);
            }
        }
        Ok(earliest)
    }

    fn visit_procedure(&mut self, index: usize) -> Result<usize, TooDeep> {
        if self.order[index] != 0 {
            return Ok(self.order[index]);
        }
        self.visited += 1;
        self.order[index] = self.visited;
        let group_start = self.open.len();
        self.open.push(index);
        let earliest = with_room(|| self.visit_mentions(index))??;
        if earliest < self.order[index] {
            return Ok(earliest);
        }
        let group = self.open.split_off(group_start);
        group.iter().for_each(|&member| self.order[member] = usize::MAX);
        self.steps.push(Step::Procedures(group));
        Ok(usize::MAX)
    }
}

fn plan(definitions: &[Definition]) -> Result<Vec<Step>, TooDeep> {
    let mut planner = Planner {
        definitions,
        order: vec![0; definitions.len()],
        visited: 0,
        open: Vec::new(),
        steps: Vec::new(),
    };
    let (procedures, values): (Vec<_>, Vec<_>) =
        (0..definitions.len()).partition(|&index| is_procedure(&definitions[index]));
    for index in values {
        planner.visit_mentions(index)?;
        planner.order[index] = usize::MAX;
        planner.steps.push(Step::Value(index));
    }
    for index in procedures {
        planner.visit_procedure(index)?;
    }
    Ok(planner.steps)
}

pub(super) fn sort_out(mut definitions: Vec<Definition>, mut body: Expr) -> Result<Expr, TooDeep> {
    let position = body.position.clone();
    let mut declared = Vec::new();
    for step in plan(&definitions)?.into_iter().rev() {
        let node = match step {
            Step::Procedures(group) => {
                let procedures =
                    group.into_iter().filter_map(|index| take_procedure(&mut definitions[index]));
                loops::bind(procedures.collect(), body)
            }
            Step::Value(index) => {
                let definition = &mut definitions[index];
                let value = Expr::new(definition.value.take_node(), &definition.value.position);
                match definition.variable.take() {
                    Some(variable) if variable.may_be_unbound.get() => {
                        variable.is_assigned.set(true);
                        declared.push(Rc::clone(&variable));
                        Node::Sequence(vec![
                            Expr::new(Node::SetLocal(variable, value), &position),
                            body,
                        ])
                    }
                    Some(variable) => Node::Let(vec![(variable, value)], body),
                    None => Node::Sequence(vec![value, body]),
                }
            }
        };
        body = Expr::new(node, &position);
    }
    Ok(if declared.is_empty() { body } else { Expr::new(Node::Declare(declared, body), &position) })
}

fn take_procedure(definition: &mut Definition) -> Option<(Rc<Variable>, Lambda)> {
    match definition.value.take_node() {
        Node::Lambda(lambda) => Some((definition.variable.take()?, lambda)),
        _ => None,
    }
}
