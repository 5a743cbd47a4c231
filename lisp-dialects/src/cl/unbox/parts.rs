//! Divides code into the parts that are small enough to unbox.
//!
//! Each label of a part may take each of its variables, so the time and the registers that
//! unboxing needs grow with the square of the size. In longer code than people write, a variable
//! that reaches over more than one part keeps its box. The loops inside still have none.

use lisp_runtime::error::Result;
use lisp_runtime::ir::{Expr, Node};
use lisp_runtime::rust_stack::with_room;
use smallvec::SmallVec;

const MAX_NODES: usize = 8192;
/// For all the labels of a part. A procedure has 30,000 registers.
const MAX_PARAMETERS: usize = 20_000;

#[derive(Default)]
struct Size {
    nodes: usize,
    labels: usize,
    /// The assigned variables that are bound inside.
    variables: usize,
}

impl Size {
    /// That of a node without its children.
    fn of(node: &Node) -> Size {
        let (labels, variables) = match node {
            Node::Loop(labels, _) => (labels.len(), 0),
            Node::Let(bindings, _) => {
                (0, bindings.iter().filter(|it| it.0.is_assigned.get()).count())
            }
            Node::Lambda(lambda) => {
                (0, lambda.formals.variables.iter().filter(|it| it.is_assigned.get()).count())
            }
            _ => (0, 0),
        };
        Size { nodes: 1, labels, variables }
    }

    fn is_small(&self) -> bool {
        self.nodes <= MAX_NODES && self.labels * self.variables <= MAX_PARAMETERS
    }
}

type Visit<'a> = &'a mut dyn FnMut(&mut Expr) -> Result<()>;

/// Visits the small parts that are inside no other.
pub(super) fn each_small_part(code: &mut Expr, visit: Visit) -> Result<()> {
    if measure(code, visit)?.is_small() { visit(code) } else { Ok(()) }
}

/// If `expr` turns out to be large, its small parts have been visited.
fn measure(expr: &mut Expr, visit: Visit) -> Result<Size> {
    let (mut size, mut are_small) = (Size::of(&expr.node), SmallVec::<[bool; 16]>::new());
    let add = |child: &mut Expr| {
        measure(child, visit).map(|inner| {
            are_small.push(inner.is_small());
            size.nodes += inner.nodes;
            size.labels += inner.labels;
            size.variables += inner.variables;
        })
    };
    with_room(|| expr.each_child_mut(add))??;
    if !size.is_small() {
        let mut are_small = are_small.into_iter();
        expr.each_child_mut(|it| if are_small.next() == Some(true) { visit(it) } else { Ok(()) })?;
    }
    Ok(size)
}
