//! `cond`, `case`, `and`, `or`, `when` and `unless`.

use super::{Core, Expander};
use crate::error::{Blame, Result};
use crate::ir::{Expr, Node, Variable};
use crate::slices::try_map;
use crate::syntax::{Form, Name, Position, Syntax};
use crate::value::Word;
use std::rc::Rc;

/// With more data than this, a `case` clause searches a list instead of testing each in line.
const MAX_INLINE_DATA: usize = 12;

/// A clause, waiting for what to do if it is not chosen.
enum Clause {
    Else(Expr),
    Test(Expr),
    Then(Expr, Expr),
    /// The test's value is bound to the variable.
    Arrow(Rc<Variable>, Expr, Expr),
}

/// Nests the clauses, from the last outward.
fn chain(mut clauses: Vec<Clause>, position: &Position) -> Expr {
    let mut otherwise = Expr::new(Node::Unspecified, position);
    while let Some(clause) = clauses.pop() {
        otherwise = match clause {
            Clause::Else(body) => body,
            Clause::Test(test) => Expr::new(Node::Or(test, otherwise), position),
            Clause::Then(test, body) => Expr::new(Node::If(test, body, otherwise), position),
            Clause::Arrow(value, test, call) => {
                let choice = Node::If(Expr::local(&value, position), call, otherwise);
                Expr::new(Node::Let(vec![(value, test)], Expr::new(choice, position)), position)
            }
        };
    }
    otherwise
}

fn is_last(clause: &Syntax, clauses: &[Syntax]) -> bool {
    clauses.last().is_some_and(|last| std::ptr::eq(last, clause))
}

impl Expander<'_> {
    /// The head and the body of a clause; no head for `else`.
    fn clause_parts<'s>(
        &mut self,
        core: Core,
        clause: &'s Syntax,
        is_last: bool,
    ) -> Result<(Option<&'s Syntax>, &'s [Syntax])> {
        let Some([test, body @ ..]) = clause.as_list() else { return Err(core.malformed(clause)) };
        let is_else = self.is_keyword(test, Core::Else)?;
        if is_else && !is_last {
            return Err(test.error("the `else` clause must come last"));
        }
        if body.is_empty() && (is_else || core == Core::Case) {
            return Err(core.malformed(clause));
        }
        Ok(((!is_else).then_some(test), body))
    }

    /// For `=> receiver`: the call of the receiver with `value`.
    fn arrow_call(&mut self, body: &[Syntax], value: &Rc<Variable>) -> Result<Option<Expr>> {
        match body {
            [arrow, receiver] if self.is_keyword(arrow, Core::Arrow)? => {
                let position = receiver.position();
                Ok(Some(Expr::new(
                    Node::Call(self.expression(receiver)?, vec![Expr::local(value, position)]),
                    position,
                )))
            }
            _ => Ok(None),
        }
    }

    pub(super) fn cond(&mut self, clauses: &[Syntax], position: &Position) -> Result<Expr> {
        let clauses = try_map(clauses, |clause| -> Result<_> {
            let (test, body) = self.clause_parts(Core::Cond, clause, is_last(clause, clauses))?;
            let Some(test) = test else { return Ok(Clause::Else(self.sequence(body, position)?)) };
            let test = self.expression(test)?;
            if let [_, _] = body {
                let value = Variable::new(Name::new("test"));
                if let Some(call) = self.arrow_call(body, &value)? {
                    return Ok(Clause::Arrow(value, test, call));
                }
            }
            Ok(if body.is_empty() {
                Clause::Test(test)
            } else {
                Clause::Then(test, self.sequence(body, position)?)
            })
        })?;
        Ok(chain(clauses, position))
    }

    pub(super) fn case(
        &mut self,
        key: &Syntax,
        clauses: &[Syntax],
        position: &Position,
    ) -> Result<Expr> {
        let (variable, key) = (Variable::new(Name::new("key")), self.expression(key)?);
        let clauses = try_map(clauses, |clause| -> Result<_> {
            let (data, body) = self.clause_parts(Core::Case, clause, is_last(clause, clauses))?;
            let test = data.map(|data| self.case_test(&variable, data)).transpose()?;
            let body = match self.arrow_call(body, &variable)? {
                Some(call) => call,
                None => self.sequence(body, position)?,
            };
            Ok(match test {
                Some(test) => Clause::Then(test, body),
                None => Clause::Else(body),
            })
        })?;
        let choice = chain(clauses, position);
        Ok(Expr::new(Node::Let(vec![(variable, key)], choice), position))
    }

    fn case_test(&mut self, key: &Rc<Variable>, data: &Syntax) -> Result<Expr> {
        let position = data.position();
        let items = data.as_list().ok_or_else(|| Core::Case.malformed(data))?;
        if items.len() > MAX_INLINE_DATA
            || items.iter().any(|item| matches!(item.form(), Form::Splice(_)))
        {
            let operands = vec![Expr::local(key, position), self.quotation(data)?];
            return self.standard_call("memv", operands, position);
        }
        let tests = try_map(items, |datum| {
            let operands = vec![Expr::local(key, position), self.quotation(datum)?];
            self.standard_call("eqv?", operands, position)
        })?;
        Ok(self.connect(Core::Or, tests, position))
    }

    pub(super) fn and_or(
        &mut self,
        core: Core,
        tests: &[Syntax],
        position: &Position,
    ) -> Result<Expr> {
        let tests = self.expressions(tests)?;
        Ok(self.connect(core, tests, position))
    }

    /// The `and` or the `or` of `tests`.
    fn connect(&self, core: Core, mut tests: Vec<Expr>, position: &Position) -> Expr {
        let Some(mut rest) = tests.pop() else {
            return self.constant(Word::boolean(core == Core::And), position);
        };
        while let Some(test) = tests.pop() {
            let node = match core {
                Core::And => Node::If(test, rest, self.constant(Word::FALSE, position)),
                _ => Node::Or(test, rest),
            };
            rest = Expr::new(node, position);
        }
        rest
    }

    pub(super) fn when_unless(
        &mut self,
        core: Core,
        test: &Syntax,
        body: &[Syntax],
        position: &Position,
    ) -> Result<Expr> {
        let (test, body) = (self.expression(test)?, self.sequence(body, position)?);
        let nothing = Expr::new(Node::Unspecified, position);
        Ok(Expr::new(
            if core == Core::When {
                Node::If(test, body, nothing)
            } else {
                Node::If(test, nothing, body)
            },
            position,
        ))
    }
}
