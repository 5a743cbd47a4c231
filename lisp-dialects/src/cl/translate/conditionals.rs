//! Tests. A predicate is translated to a choice between `t` and `nil`, and a test takes that choice
//! apart again, so that the compiler sees a plain branch.

use super::{Translator, Wanted, expect_list};
use lisp_runtime::error::{Blame, Result};
use lisp_runtime::ir::{Expr, Node};
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::Syntax;
use lisp_runtime::value::Word;

/// How far a negation is moved into a test. Each of many nested ones would go through all inside
/// it.
const NEGATION_DEPTH: usize = 32;

/// Whether `expr` is true for `cl`, if it is a constant.
fn known(expr: &Expr) -> Option<bool> {
    match &*expr.node {
        Node::Constant(root) => Some(root.get() != Word::NIL && root.get().is_true()),
        _ => None,
    }
}

fn is_call_of(expr: &Expr, name: &str) -> bool {
    let Node::Call(operator, _) = &*expr.node else { return false };
    matches!(&*operator.node, Node::Global(global) if global.name.text() == name && global.as_standard().is_some())
}

fn is_t_or_nil(expr: &Expr) -> bool {
    matches!(&*expr.node, Node::If(_, yes, no)
        if known(no) == Some(false) && matches!(&*yes.node, Node::Constant(it) if it.get() == Word::TRUE))
}

/// A test of a `cond`, and what follows from it; its own value if `None`.
type Clause = (Expr, Option<Expr>);

impl Translator<'_> {
    pub(super) fn t_or_nil(&self, test: Expr) -> Expr {
        match known(&test) {
            Some(truth) => self.constant(if truth { Word::TRUE } else { Word::NIL }),
            None => self.node(Node::If(test, self.constant(Word::TRUE), self.nil())),
        }
    }

    fn both(&self, first: Expr, second: Expr) -> Expr {
        self.node(Node::If(first, second, self.constant(Word::FALSE)))
    }

    fn with_last(
        &self,
        mut items: Vec<Expr>,
        change: impl FnOnce(Expr) -> Result<Expr>,
    ) -> Result<Expr> {
        let last = items.pop().map(change).transpose()?;
        items.extend(last);
        Ok(self.sequence(items))
    }

    /// What is false for the core just when `value` is false for `cl`.
    pub(super) fn truth(&self, mut value: Expr) -> Result<Expr> {
        if let Some(truth) = known(&value) {
            return Ok(self.constant(Word::boolean(truth)));
        }
        // The test moves into the tail positions of `value`. Where a branch there is a constant,
        // the `if` reduces to its own test, an `and` or an `or`.
        with_room(|| match value.take_node() {
            Node::If(test, yes, no) => Ok(match (known(&yes), known(&no)) {
                (Some(true), Some(false)) => test,
                (Some(false), Some(true)) => self.negation(test)?,
                (_, Some(false)) => self.both(test, self.truth(yes)?),
                (Some(true), _) => self.node(Node::Or(test, self.truth(no)?)),
                (Some(false), _) => self.both(self.negation(test)?, self.truth(no)?),
                _ => self.node(Node::If(test, self.truth(yes)?, self.truth(no)?)),
            }),
            Node::Let(bindings, body) => Ok(self.node(Node::Let(bindings, self.truth(body)?))),
            Node::Sequence(items) => self.with_last(items, |last| self.truth(last)),
            other => {
                // Any other value is false if it is `nil` or the core's false. The rest of a list,
                // which a loop tests in every round, is compared with `nil` alone.
                let is_tail = matches!(&other, Node::Call(operator, _)
                    if matches!(&*operator.node, Node::Global(it) if it.name.text() == "cl-cdr"));
                let is_not_nil = |value| self.core("not", [self.core("null?", [value])?]);
                *value.node = other;
                if is_tail {
                    return is_not_nil(value);
                }
                self.with(value, |it| Ok(self.both(is_not_nil(self.local(it))?, self.local(it))))
            }
        })?
    }

    /// The opposite of a test of the core.
    pub(super) fn negation(&self, test: Expr) -> Result<Expr> {
        self.negation_within(test, NEGATION_DEPTH)
    }

    fn negation_within(&self, mut test: Expr, depth: usize) -> Result<Expr> {
        let Some(depth) = depth.checked_sub(1) else { return self.core("not", [test]) };
        let (is_negated, negation) =
            (is_call_of(&test, "not"), |it| self.negation_within(it, depth));
        with_room(|| match test.take_node() {
            Node::Constant(root) => Ok(self.constant(Word::boolean(!root.get().is_true()))),
            Node::Call(_, mut operands) if is_negated => Ok(operands.remove(0)),
            Node::Let(bindings, body) => Ok(self.node(Node::Let(bindings, negation(body)?))),
            Node::Sequence(items) => self.with_last(items, negation),
            // De Morgan's laws.
            Node::Or(first, second) => Ok(self.both(negation(first)?, negation(second)?)),
            Node::If(first, second, no) if known(&no) == Some(false) => {
                Ok(self.node(Node::Or(negation(first)?, negation(second)?)))
            }
            other => {
                *test.node = other;
                self.core("not", [test])
            }
        })?
    }

    /// The branch that a constant test rules out is not even expanded.
    pub(super) fn conditional(
        &mut self,
        test: &Syntax,
        yes: &[Syntax],
        no: &[Syntax],
        wanted: Wanted,
    ) -> Result<Expr> {
        let test = self.expression(test, Wanted::Test)?;
        match known(&test) {
            Some(truth) => self.body(if truth { yes } else { no }, wanted),
            None => {
                let node =
                    Node::If(self.truth(test)?, self.body(yes, wanted)?, self.body(no, wanted)?);
                Ok(self.node(node))
            }
        }
    }

    pub(super) fn cond(&mut self, clauses: &[Syntax], wanted: Wanted) -> Result<Expr> {
        let mut translated = Vec::new();
        for clause in clauses {
            let Some((test, body)) = expect_list(clause, "a test and forms")?.split_first() else {
                return Err(clause.error("a clause of `cond` needs a test"));
            };
            let test =
                self.expression(test, if body.is_empty() { Wanted::Value } else { Wanted::Test })?;
            match (known(&test), body) {
                (Some(false), _) => {}
                (Some(true), []) => return self.first_true(translated, test, wanted),
                (Some(true), _) => {
                    let last = self.body(body, wanted)?;
                    return self.first_true(translated, last, wanted);
                }
                (None, []) => translated.push((test, None)),
                (None, _) => translated.push((test, Some(self.body(body, wanted)?))),
            }
        }
        self.first_true(translated, self.nil(), wanted)
    }

    fn first_true(&self, clauses: Vec<Clause>, last: Expr, wanted: Wanted) -> Result<Expr> {
        clauses.into_iter().try_rfold(last, |rest, (test, result)| {
            let is_plain = wanted == Wanted::Test || is_t_or_nil(&test);
            match result.or_else(|| is_plain.then(|| self.constant(Word::TRUE))) {
                Some(result) => Ok(self.node(Node::If(self.truth(test)?, result, rest))),
                None => self.with(test, |it| {
                    Ok(self.node(Node::If(self.truth(self.local(it))?, self.local(it), rest)))
                }),
            }
        })
    }

    pub(super) fn or(&mut self, forms: &[Syntax], wanted: Wanted) -> Result<Expr> {
        let Some((last, tests)) = forms.split_last() else { return Ok(self.nil()) };
        let mut clauses = Vec::new();
        for test in tests {
            let test =
                self.expression(test, if wanted == Wanted::Test { wanted } else { Wanted::Value })?;
            if known(&test) == Some(true) {
                return self.first_true(clauses, test, wanted);
            }
            clauses.push((test, None));
        }
        let last = self.expression(last, wanted)?;
        self.first_true(clauses, last, wanted)
    }

    pub(super) fn and(&mut self, forms: &[Syntax], wanted: Wanted) -> Result<Expr> {
        let Some((last, forms)) = forms.split_last() else { return Ok(self.constant(Word::TRUE)) };
        let mut tests = Vec::new();
        let mut forms = forms.iter();
        let last = loop {
            let Some(form) = forms.next() else { break self.expression(last, wanted)? };
            let test = self.expression(form, Wanted::Test)?;
            match known(&test) {
                Some(false) => break test,
                Some(true) => {}
                None => tests.push(self.truth(test)?),
            }
        };
        Ok(tests.into_iter().rfold(last, |rest, test| self.node(Node::If(test, rest, self.nil()))))
    }
}
