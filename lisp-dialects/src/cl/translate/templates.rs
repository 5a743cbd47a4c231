//! `quote` and `backquote`, and the holes of a snippet in either.

use super::{Translator, Wanted, headed, is_special_form};
use crate::cl::library;
use lisp_runtime::error::{Blame, Result};
use lisp_runtime::expand::BYTES_PER_WORK;
use lisp_runtime::ir::{Expr, Node};
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::{Form, Syntax, ToData};

const MAX_LITERAL_PARTS: usize = 1 << 16;

/// An item of a list that is being built, and whether it is spliced.
type Part = (Expr, bool);

/// How many backquotes are open; zero inside a `quote`, where commas mean nothing.
type Depth = usize;

impl Translator<'_> {
    pub(super) fn hole(&self, index: usize) -> Result<Expr> {
        match self.holes.get(index) {
            Some(hole) => Ok(self.local(hole)),
            None if self.findings.is_some() => self.core("list", []),
            None => Err(self.error("a hole cannot stand here")),
        }
    }

    pub(super) fn quotation(&mut self, datum: &Syntax) -> Result<Expr> {
        let (mut has_hole, mut has_buffer, mut parts, mut bytes) = (false, false, 0, 0);
        for part in datum.parts() {
            has_hole |= matches!(part.form(), Form::Hole(_) | Form::Splice(_));
            has_buffer |= matches!(part.form(), Form::String(_) | Form::Vector(_));
            (parts, bytes) = (parts + 1, bytes + part.own_bytes());
        }
        self.expenses.note_work(bytes / (4 * BYTES_PER_WORK));
        self.expenses.pay()?;
        if has_hole && (!self.holes.is_empty() || self.findings.is_some()) {
            return self.template(datum, 0);
        }
        let before = self.heap.bytes();
        // The heap counts changes to literal pairs, which tells a call site that it is stale. Other
        // literals of the core are constants, and these must not be.
        let value = if !has_buffer && parts <= MAX_LITERAL_PARTS {
            datum.to_literal(self.heap)?
        } else {
            self.is_repeatable &= matches!(datum.form(), Form::String(_));
            datum.to_datum(self.heap)?
        };
        // Only what was built counts: data that came from `eval` or a macro are there already.
        self.expenses.note_bytes(self.heap.bytes().saturating_sub(before));
        let constant = self.constant(value);
        self.expenses.pay().map(|()| constant)
    }

    pub(super) fn backquotation(&mut self, template: &Syntax) -> Result<Expr> {
        self.template(template, 1)
    }

    fn template(&mut self, form: &Syntax, depth: Depth) -> Result<Expr> {
        self.expenses.pay_for(form)?;
        with_room(|| match form.form() {
            Form::Hole(index) => self.hole(*index),
            Form::Splice(_) => Err(form.error("a splice must stand inside a list or a call")),
            Form::List(items, tail) => self.list_template(items, tail.as_ref(), depth),
            Form::Vector(items) => {
                let parts =
                    items.iter().map(|item| self.part(item, depth)).collect::<Result<_>>()?;
                self.core("list->vector", [self.joined(parts, self.nil())?])
            }
            _ => Ok(self.constant(form.to_datum(self.heap)?)),
        })?
    }

    fn list_template(
        &mut self,
        items: &[Syntax],
        tail: Option<&Syntax>,
        depth: Depth,
    ) -> Result<Expr> {
        // `(a . ,b)` is read as `(a comma b)`.
        let marked = match (items, tail) {
            ([front @ .., mark, operand], None) if depth > 0 => mark
                .as_name()
                .map(|name| name.text())
                .filter(|name| matches!(*name, "COMMA" | "COMMA-AT" | "BACKQUOTE"))
                .map(|name| (front, name, mark, operand)),
            _ => None,
        };
        let front = marked.map_or(items, |it| it.0);
        let mut parts = front.iter().map(|it| self.part(it, depth)).collect::<Result<Vec<_>>>()?;
        // A template of the library writes `cl:if` for `if`, so that a program's redefinitions
        // cannot change what a built-in macro means.
        if let (Some(head), true) = (front.first().and_then(Syntax::as_name), self.is_library)
            && (library::find(head.text()).is_some() || is_special_form(head.text()))
            && !matches!(head.text(), "QUOTE" | "FUNCTION" | "LAMBDA")
        {
            parts[0].0 = self.constant(self.heap.symbol(&format!("CL:{head}")).word());
        }
        let end = match (marked, tail) {
            (Some((_, "COMMA", _, operand)), _) if depth == 1 => {
                self.expression(operand, Wanted::Value)?
            }
            (Some((_, "COMMA-AT", mark, _)), _) if depth == 1 => {
                return Err(mark.error("`,@` must stand among the items of a list"));
            }
            (Some((_, name, mark, operand)), _) => {
                // A nested backquote, or a comma that belongs to one, stays in the result and
                // changes the depth.
                let inner = if name == "BACKQUOTE" { depth + 1 } else { depth - 1 };
                parts.extend([self.part(mark, 0)?, self.part(operand, inner)?]);
                self.nil()
            }
            (None, Some(tail)) => self.template(tail, depth)?,
            (None, None) => self.nil(),
        };
        self.joined(parts, end)
    }

    fn part(&mut self, item: &Syntax, depth: Depth) -> Result<Part> {
        let items = |this: &mut Self, forms: &[Syntax], joiner| {
            let values = forms.iter().map(|form| this.expression(form, Wanted::Value));
            let values = values.collect::<Result<Vec<_>>>()?;
            Ok((this.core(joiner, values)?, true))
        };
        match (item.form(), headed(item)) {
            (Form::Splice(index), _) => Ok((self.hole(*index)?, true)),
            (_, Some(("COMMA-AT", [form]))) if depth == 1 => {
                Ok((self.expression(form, Wanted::Value)?, true))
            }
            // `,,@x` leaves a comma with any number of forms.
            (_, Some(("COMMA", forms))) if depth == 1 && forms.len() != 1 => {
                items(self, forms, "list")
            }
            (_, Some(("COMMA-AT", forms))) if depth == 1 => items(self, forms, "append"),
            _ => Ok((self.template(item, depth)?, false)),
        }
    }

    /// The list of `parts`, followed by `end`.
    pub(super) fn joined(&self, parts: Vec<Part>, end: Expr) -> Result<Expr> {
        parts.into_iter().try_rfold(end, |rest, (part, is_spliced)| {
            let is_last =
                matches!(&*rest.node, Node::Constant(it) if it.get() == lisp_runtime::value::Word::NIL);
            match is_spliced {
                true if is_last => Ok(part),
                true => self.core("append", [part, rest]),
                false => self.core("cons", [part, rest]),
            }
        })
    }
}
