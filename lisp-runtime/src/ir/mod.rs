//! The tree that the expander makes, and that the checker and the compiler read.
//!
//! All macros and derived forms are gone, and each binding has its own [`Variable`], so no later
//! pass compares names.

mod global;
#[cfg(test)]
pub(crate) mod listing;

pub use global::Global;

use crate::heap::Root;
use crate::rust_stack::with_room;
use crate::syntax::{Name, Position};
use crate::value::Word;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::rc::Rc;

pub struct Expr {
    pub node: Box<Node>,
    pub position: Position,
}

pub enum Node {
    Unspecified,
    Constant(Root),
    Local(Rc<Variable>),
    Global(Rc<Global>),
    SetLocal(Rc<Variable>, Expr),
    SetGlobal(Rc<Global>, Expr),
    Define(Rc<Global>, Expr),
    If(Expr, Expr, Expr),
    Or(Expr, Expr),
    /// Never empty.
    Sequence(Vec<Expr>),
    Call(Expr, Vec<Expr>),
    Lambda(Lambda),
    CaseLambda(Vec<Lambda>),
    Let(Vec<(Rc<Variable>, Expr)>, Expr),
    /// Binds the multiple values of the first expression around the second.
    Receive(Formals, Expr, Expr),
    /// `letrec*`. Analysis replaces it with `Let` and the three nodes below.
    Letrec(Vec<LetrecItem>, Expr),

    /// Variables that may be read before `SetLocal` gives them a value.
    Declare(Vec<Rc<Variable>>, Expr),
    /// Procedures that refer to one another.
    Fix(Vec<(Rc<Variable>, Lambda)>, Expr),
    /// Procedures that are only called in tail position: each is a label, and each call a jump.
    Loop(Vec<(Rc<Variable>, Lambda)>, Expr),
}

/// One binding of a `letrec*`, or an expression that stands between two.
pub struct LetrecItem {
    pub variable: Option<Rc<Variable>>,
    pub value: Expr,
    /// The indexes of the definitions that `value` mentions.
    pub mentions: Vec<usize>,
}

#[derive(Default)]
pub struct Formals {
    pub variables: Vec<Rc<Variable>>,
    /// Whether the last variable takes a list of the remaining values.
    pub has_rest: bool,
}

impl Formals {
    pub fn required(&self) -> usize {
        self.variables.len() - usize::from(self.has_rest)
    }

    pub fn accepts(&self, count: usize) -> bool {
        count == self.required() || self.has_rest && count > self.required()
    }
}

pub struct Lambda {
    pub name: Option<Name>,
    pub formals: Formals,
    pub body: Expr,
    /// From analysis: the variables of enclosing procedures that the body uses.
    pub captures: Vec<Rc<Variable>>,
    /// From analysis: a bound on the amount of code that the body makes.
    pub weight: usize,
}

impl Lambda {
    pub fn new(name: Option<Name>, formals: Formals, body: Expr) -> Lambda {
        Lambda { name, formals, body, captures: Vec::new(), weight: 0 }
    }
}

type Mentions = Rc<RefCell<Vec<usize>>>;

/// A local variable, and what each pass has found out about it.
pub struct Variable {
    pub name: Name,
    pub references: Cell<usize>,
    /// Whether it changes after it is bound, and so lives in a box.
    pub is_assigned: Cell<bool>,
    /// Whether it may be read before it has a value, so that each read must check.
    pub may_be_unbound: Cell<bool>,
    /// Whether its value always comes from the same `lambda` expression.
    pub is_procedure: Cell<bool>,
    /// While its `letrec*` is being expanded: its index there, and where mentions are noted.
    pub definition: RefCell<Option<(usize, Mentions)>>,
    /// During analysis: how deep the innermost procedure is that has it so far.
    pub depth: Cell<usize>,
    pub home: Cell<Home>,
}

/// Where the compiler has put a variable, in the procedure that binds it.
#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    Undecided,
    Register(u16),
    /// Valid only while the compiler runs, when nothing is collected.
    Constant(Word),
    /// The index of a loop.
    Label(usize),
}

impl Variable {
    pub fn new(name: Name) -> Rc<Variable> {
        Rc::new(Variable {
            name,
            references: Cell::new(0),
            is_assigned: Cell::new(false),
            may_be_unbound: Cell::new(false),
            is_procedure: Cell::new(false),
            definition: RefCell::new(None),
            depth: Cell::new(0),
            home: Cell::new(Home::Undecided),
        })
    }

    pub fn note_use(&self) {
        self.references.set(self.references.get() + 1);
        if let Some((index, mentions)) = &*self.definition.borrow() {
            mentions.borrow_mut().push(*index);
        }
    }
}

/// Calls `$visit` on each expression directly inside `$node`, in the order of evaluation.
macro_rules! each_child {
    ($node:expr, $visit:ident) => {
        match $node {
            Node::Unspecified | Node::Constant(_) | Node::Local(_) | Node::Global(_) => Ok(()),
            Node::SetLocal(_, only)
            | Node::SetGlobal(_, only)
            | Node::Define(_, only)
            | Node::Declare(_, only) => $visit(only),
            Node::If(test, consequent, alternative) => {
                $visit(test)?;
                $visit(consequent)?;
                $visit(alternative)
            }
            Node::Or(first, second) | Node::Receive(_, first, second) => {
                $visit(first)?;
                $visit(second)
            }
            Node::Sequence(items) => {
                for item in items {
                    $visit(item)?
                }
                Ok(())
            }
            Node::Call(operator, operands) => {
                $visit(operator)?;
                for operand in operands {
                    $visit(operand)?
                }
                Ok(())
            }
            Node::Lambda(Lambda { body, .. }) => $visit(body),
            Node::CaseLambda(clauses) => {
                for Lambda { body, .. } in clauses {
                    $visit(body)?
                }
                Ok(())
            }
            Node::Let(bindings, body) => {
                for (_, value) in bindings {
                    $visit(value)?
                }
                $visit(body)
            }
            Node::Letrec(items, body) => {
                for LetrecItem { value, .. } in items {
                    $visit(value)?
                }
                $visit(body)
            }
            Node::Fix(procedures, body) | Node::Loop(procedures, body) => {
                for (_, Lambda { body, .. }) in procedures {
                    $visit(body)?
                }
                $visit(body)
            }
        }
    };
}

impl Expr {
    pub fn new(node: Node, position: &Position) -> Expr {
        Expr { node: Box::new(node), position: position.clone() }
    }

    pub fn local(variable: &Rc<Variable>, position: &Position) -> Expr {
        variable.note_use();
        Expr::new(Node::Local(Rc::clone(variable)), position)
    }

    pub fn sequence(mut items: Vec<Expr>, position: &Position) -> Expr {
        match items.len() {
            0 | 1 => items.pop().unwrap_or_else(|| Expr::new(Node::Unspecified, position)),
            _ => Expr::new(Node::Sequence(items), position),
        }
    }

    pub fn take_node(&mut self) -> Node {
        std::mem::replace(&mut self.node, Node::Unspecified)
    }

    pub fn each_child<'a, E>(
        &'a self,
        mut visit: impl FnMut(&'a Expr) -> Result<(), E>,
    ) -> Result<(), E> {
        each_child!(&*self.node, visit)
    }

    pub fn each_child_mut<E>(
        &mut self,
        mut visit: impl FnMut(&mut Expr) -> Result<(), E>,
    ) -> Result<(), E> {
        each_child!(&mut *self.node, visit)
    }
}

// The derived drop would recurse as deep as the source nests.
impl Drop for Expr {
    fn drop(&mut self) {
        let node = ManuallyDrop::new(self.take_node());
        // With no stack left, leaking the rest is the only safe way out.
        let _ = with_room(|| drop(ManuallyDrop::into_inner(node)));
    }
}
