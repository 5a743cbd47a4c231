//! Turns `letrec*` into plain bindings wherever no program could tell the difference.
//!
//! This follows Ghuloum and Dybvig's "Fixing Letrec (reloaded)". Values are bound in order.
//! Procedures are made in the smallest groups that refer to one another, which are the strongly
//! connected components of the mentions, just before the first value that needs them. Only a
//! variable that may be used before it has its value needs a box and a check.

use super::loops;
use crate::ir::{Expr, LetrecItem, Node};
use crate::rust_stack::{TooDeep, with_room};
use std::rc::Rc;

/// What one node of the result binds, by indexes of definitions.
enum Group {
    Procedures(Vec<usize>),
    Value(usize),
}

const UNVISITED: usize = 0;
/// Later than every open procedure, so that reaching a planned one closes no cycle.
const PLANNED: usize = usize::MAX;

/// Tarjan's algorithm over the definitions that are procedures.
struct Planner<'a> {
    definitions: &'a [LetrecItem],
    /// For each definition: `UNVISITED`, `PLANNED`, or the number of a procedure that is open.
    order: Vec<usize>,
    visited: usize,
    /// The procedures that have been visited, but whose group is not yet complete.
    open: Vec<usize>,
    groups: Vec<Group>,
}

fn is_procedure(definition: &LetrecItem) -> bool {
    matches!(*definition.value.node, Node::Lambda(_))
        && definition.variable.as_ref().is_some_and(|variable| !variable.is_assigned.get())
}

impl Planner<'_> {
    /// Plans all that `index` needs, and gives the earliest open procedure that it reaches.
    fn visit_mentions(&mut self, index: usize) -> Result<usize, TooDeep> {
        let mut earliest = PLANNED;
        for &other in &self.definitions[index].mentions {
            let definition = &self.definitions[other];
            if is_procedure(definition) {
                earliest = earliest.min(self.visit_procedure(other)?);
            } else if let (UNVISITED, Some(variable)) = (self.order[other], &definition.variable) {
                // Its value comes later than code that can reach it.
                variable.may_be_unbound.set(true);
            }
        }
        Ok(earliest)
    }

    fn visit_procedure(&mut self, index: usize) -> Result<usize, TooDeep> {
        if self.order[index] != UNVISITED {
            return Ok(self.order[index]);
        }
        self.visited += 1;
        self.order[index] = self.visited;
        let group_start = self.open.len();
        self.open.push(index);
        let earliest = with_room(|| self.visit_mentions(index))??;
        // It is in a cycle with a procedure that was opened earlier, which will close the group.
        if earliest < self.order[index] {
            return Ok(earliest);
        }
        let group = self.open.split_off(group_start);
        for &member in &group {
            self.order[member] = PLANNED;
        }
        self.groups.push(Group::Procedures(group));
        Ok(PLANNED)
    }
}

fn plan(definitions: &[LetrecItem]) -> Result<Vec<Group>, TooDeep> {
    let mut planner = Planner {
        definitions,
        order: vec![UNVISITED; definitions.len()],
        visited: 0,
        open: Vec::new(),
        groups: Vec::new(),
    };
    // Values may have effects, so they keep their order, each after the procedures that it reaches.
    for (index, definition) in definitions.iter().enumerate() {
        if !is_procedure(definition) {
            planner.visit_mentions(index)?;
            planner.order[index] = PLANNED;
            planner.groups.push(Group::Value(index));
        }
    }
    // Still unplanned are the procedures that no value needs. They come last.
    for index in 0..definitions.len() {
        planner.visit_procedure(index)?;
    }
    Ok(planner.groups)
}

/// Wraps `body` in one node for each group, from the last outward.
pub(super) fn fix(mut definitions: Vec<LetrecItem>, mut body: Expr) -> Result<Expr, TooDeep> {
    let position = body.position.clone();
    let mut declared = Vec::new();
    let mut groups = plan(&definitions)?;
    while let Some(group) = groups.pop() {
        let node = match group {
            Group::Procedures(members) => {
                let mut procedures = Vec::with_capacity(members.len());
                for &index in &members {
                    let LetrecItem { variable, value, .. } = &mut definitions[index];
                    if let (Some(variable), Node::Lambda(lambda)) =
                        (variable.take(), value.take_node())
                    {
                        procedures.push((variable, lambda));
                    }
                }
                loops::bind(procedures, body)
            }
            Group::Value(index) => {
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
