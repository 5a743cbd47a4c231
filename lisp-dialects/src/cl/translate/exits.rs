//! `block` and `tagbody`.
//!
//! `return-from` and `go` become calls of a variable. If no such call is inside a closure, the
//! variable is a label of the core and the call a jump, wherever it stands. Only otherwise is the
//! variable bound to a procedure that uses an escape continuation. Turning a local function that
//! does not escape into a label is known as contification.

use super::scope::{Local, Namespace};
use super::{Translator, Wanted, headed, temporary};
use crate::cl::expenses::Expenses;
use lisp_runtime::error::{Blame, Result};
use lisp_runtime::ir::{Expr, Formals, Lambda, Node, Variable};
use lisp_runtime::number::Number;
use lisp_runtime::syntax::{Form, Name, Syntax};
use lisp_runtime::value::Word;
use rapidhash::RapidHashSet;
use std::collections::VecDeque;
use std::rc::Rc;

/// The name of a block or a tag, where `nil`, `t` and integers are names too.
fn label_name(label: &Syntax) -> Result<Name> {
    match label.form() {
        Form::Symbol(name) => Ok(name.clone()),
        Form::Boolean(_) => Ok(Name::new("T")),
        Form::List(items, _) if items.is_empty() => Ok(Name::new("NIL")),
        // The decimal digits of a long integer are slow to find.
        Form::Number(Number::Integer(integer)) => Ok(Name::new(&match i128::try_from(integer) {
            Ok(short) => short.to_string(),
            Err(_) => format!("#x{integer:X}"),
        })),
        _ => Err(label.error("expected the name of a block or a tag")),
    }
}

/// Whether a closure inside `parts` refers to one of `labels`. Looks at the nearest parts first,
/// and stops at the last reference, since a loop's own jumps seldom stand inside the loops that it
/// holds.
fn is_captured(labels: &[Rc<Variable>], parts: &[Expr], expenses: &Expenses) -> bool {
    // A breadth-first search, in which each node knows whether a lambda lies between it and
    // `parts`.
    let mut unseen: usize = labels.iter().map(|label| label.references.get()).sum();
    let labels: RapidHashSet<_> = labels.iter().map(Rc::as_ptr).collect();
    let mut pending: VecDeque<_> = parts.iter().map(|part| (part, false)).collect();
    while let Some((expr, is_inside)) = pending.pop_front().filter(|_| unseen > 0) {
        if matches!(&*expr.node, Node::Local(it) if labels.contains(&Rc::as_ptr(it))) {
            if is_inside {
                return true;
            }
            unseen -= 1;
        }
        _ = expr.each_child(|child| {
            expenses.note_work(1);
            pending.push_back((child, is_inside || matches!(*expr.node, Node::Lambda(_))));
            Ok::<(), ()>(())
        });
    }
    false
}

/// Replaces each exit in tail position by its value, which makes a call there a tail call.
fn drop_last_exits(exit: &Rc<Variable>, body: &mut Expr, expenses: &Expenses) {
    let mut tails = vec![body];
    while let Some(tail) = tails.pop().filter(|_| exit.references.get() > 0) {
        expenses.note_work(1);
        if let Node::Call(operator, operands) = &mut *tail.node
            && matches!(&*operator.node, Node::Local(it) if Rc::ptr_eq(it, exit))
            && let Some(value) = operands.pop()
        {
            exit.references.set(exit.references.get() - 1);
            *tail = value;
        }
        match &mut *tail.node {
            Node::If(_, yes, no) => tails.extend([yes, no]),
            Node::Sequence(items) => tails.extend(items.last_mut()),
            Node::Let(_, last) | Node::Letrec(_, last) => tails.push(last),
            _ => {}
        }
    }
}

fn label(variables: Vec<Rc<Variable>>, body: Expr) -> Lambda {
    Lambda::new(None, Formals { variables, has_rest: false }, body)
}

impl Translator<'_> {
    pub(super) fn block_form(
        &mut self,
        name: &Syntax,
        body: &[Syntax],
        wanted: Wanted,
    ) -> Result<Expr> {
        self.block(&label_name(name)?, body, wanted)
    }

    pub(super) fn block(&mut self, name: &Name, body: &[Syntax], wanted: Wanted) -> Result<Expr> {
        // The body is translated first, with each `return-from` as a call of `exit`. What is left
        // of those calls then decides what `exit` is: nothing, a continuation or a label.
        let exit = Variable::new(name.clone());
        self.scope.add(Namespace::Block, Local { wanted, ..Local::of(&exit) });
        let mut body = self.body(body, wanted)?;
        drop_last_exits(&exit, &mut body, &self.expenses);
        self.expenses.pay()?;
        if exit.references.get() == 0 {
            return Ok(body);
        }
        if is_captured(std::slice::from_ref(&exit), std::slice::from_ref(&body), &self.expenses) {
            return self.core("%cl-block", [self.lambda(vec![exit], body)]);
        }
        // The label only returns its argument, which makes that the value of the block.
        let value = temporary();
        let result = self.local(&value);
        Ok(self.node(Node::Loop(vec![(exit, label(vec![value], result))], body)))
    }

    pub(super) fn return_from(&mut self, name: Option<&Syntax>, value: &[Syntax]) -> Result<Expr> {
        let name = name.map_or_else(|| Ok(Name::new("NIL")), label_name)?;
        let Some(block) = self.scope.find(Namespace::Block, &name) else {
            return Err(self.error(format!("there is no block named `{name}` to return from")));
        };
        // The value becomes the block's, so as much of it is wanted as of the block.
        let (exit, wanted) = (self.local(&block.variable), block.wanted);
        let value = self.body(value, wanted)?;
        Ok(self.node(Node::Call(exit, vec![value])))
    }

    pub(super) fn jump(&self, tag: &Rc<Variable>) -> Expr {
        self.node(Node::Call(self.local(tag), Vec::new()))
    }

    pub(super) fn go(&mut self, tag: &Syntax) -> Result<Expr> {
        let name = label_name(tag)?;
        let known = self.scope.find(Namespace::Tag, &name);
        let known = known.ok_or_else(|| tag.error(format!("there is no tag `{name}` to go to")))?;
        Ok(self.jump(&known.variable))
    }

    pub(super) fn tagbody(&mut self, items: &[Syntax]) -> Result<Expr> {
        // A macro may leave a `nil` or a string among the statements.
        let is_tag = |item: &Syntax| {
            matches!(item.form(), Form::Symbol(_) | Form::Boolean(_) | Form::Number(_))
        };
        // All tags come into scope first, since a `go` may jump forward.
        let (mut tags, mut names) = (Vec::new(), RapidHashSet::default());
        for item in items.iter().filter(|item| is_tag(item)) {
            let tag = Variable::new(label_name(item)?);
            if !names.insert(tag.name.clone()) {
                return Err(item.error(format!("the tag `{}` appears twice", tag.name)));
            }
            self.scope.add(Namespace::Tag, Local::of(&tag));
            tags.push(tag);
        }
        // `parts[0]` comes before the first tag, and `parts[n + 1]` after `tags[n]`.
        let parts = items.split(is_tag).map(|statements| self.body(statements, Wanted::Value));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        self.expenses.pay()?;
        if is_captured(&tags, &parts, &self.expenses) {
            // `%cl-tagbody` is a trampoline: it calls one thunk at a time, and a tag is a procedure
            // that escapes to it with the index of the next.
            let thunks: Vec<_> = parts.into_iter().map(|it| self.lambda(Vec::new(), it)).collect();
            let count = self.constant(Word::count(tags.len()));
            return self
                .core("%cl-tagbody", [count, self.lambda(tags, self.core("vector", thunks)?)]);
        }
        // Otherwise each tag is a label. A part falls through by a jump to the next tag, unless it
        // ends in a `go` to a tag of this `tagbody`.
        let own: RapidHashSet<_> = tags.iter().map(Rc::as_ptr).collect();
        let is_jump = |part: &Expr, statements: &[Syntax]| {
            let last =
                if let Node::Sequence(items) = &*part.node { items.last() } else { Some(part) };
            matches!(statements.last().and_then(headed), Some(("GO", _)))
                && matches!(last.map(|it| &*it.node), Some(Node::Call(to, _))
                    if matches!(&*to.node, Node::Local(it) if own.contains(&Rc::as_ptr(it))))
        };
        let mut parts = parts.into_iter().zip(items.split(is_tag)).enumerate().map(
            |(index, (part, statements))| {
                if is_jump(&part, statements) {
                    return part;
                }
                self.sequence([
                    part,
                    tags.get(index).map_or_else(|| self.nil(), |next| self.jump(next)),
                ])
            },
        );
        let first = parts.next().unwrap_or_else(|| self.nil());
        let labels: Vec<_> =
            tags.iter().cloned().zip(parts.map(|it| label(Vec::new(), it))).collect();
        Ok(if labels.is_empty() { first } else { self.node(Node::Loop(labels, first)) })
    }
}
