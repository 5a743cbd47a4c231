//! The use of a macro: its operands become data, and its result becomes syntax again.

use super::{Translator, headed};
use lisp_runtime::error::{Blame, ErrorDetails, ErrorKind, Result};
use lisp_runtime::expand::WORK_PER_EXPANSION;
use lisp_runtime::heap::Root;
use lisp_runtime::syntax::{Correspondence, DatumReader, Form, Syntax, ToData};

/// A macro whose expansions nest deeper than this is taken to be endless.
const MAX_EXPANSION_DEPTH: usize = 10_000;

/// The expansion of a macro of the library depends on nothing this deep in an operand, so it is not
/// given what lies deeper. Nested uses then take time in proportion to their number, not to its
/// square.
const LIBRARY_OPERAND_DEPTH: usize = 16;

/// Nor does it depend on what a literal holds, so one with more parts than this is not copied.
const MAX_COPIED_PARTS: usize = 64;

/// Whether `form`, as a tree, has more parts than there is `room` for.
fn exceeds(form: &Syntax, room: &mut usize) -> bool {
    let Some(left) = room.checked_sub(1) else { return true };
    *room = left;
    form.children().any(|child| exceeds(child, room))
}

/// Whether `form`, at this `depth` in the use of a macro, is a literal that is not to be copied.
fn is_large_literal(form: &Syntax, depth: usize) -> bool {
    let is_literal = match headed(form) {
        Some(("QUOTE" | "BACKQUOTE", [_])) => depth > 0,
        // A deeper vector may be part of a template, where it cannot be quoted.
        _ => depth == 1 && matches!(form.form(), Form::Vector(_)),
    };
    is_literal && exceeds(form, &mut { MAX_COPIED_PARTS })
}

impl Translator<'_> {
    /// `is_own` says whether the program defined the macro.
    pub(super) fn expand(
        &mut self,
        transformer: &Root,
        is_own: bool,
        form: &Syntax,
    ) -> Result<Syntax> {
        self.is_repeatable &= !is_own;
        self.expansion_depth += 1;
        if self.expansion_depth > MAX_EXPANSION_DEPTH {
            return Err(form.error("the expansion of this macro does not end"));
        }
        // `setf` and its kin expand the program's own macros in a place.
        let sees_all = is_own || form.children().any(|operand| self.is_use_of_own_macro(operand));
        let mut record = Correspondence::default();
        record.max_depth = (!sees_all).then_some(LIBRARY_OPERAND_DEPTH);
        let shown = match self.pay_for_operands(form, record.max_depth)? {
            true => self.without_literals(form, 0, &mut record)?,
            false => None,
        };
        let operands = shown
            .as_ref()
            .unwrap_or(form)
            .children()
            .skip(1)
            .map(|it| it.to_operand(self.heap, &mut record));
        let operands = operands.collect::<Result<Vec<_>>>()?;
        let call = || self.lisp.invoke(transformer.get(), operands.into_iter());
        let result = self.expenses.wait_for(call).map_err(|mut error| {
            let is_misuse = !is_own && error.kind() == ErrorKind::Raised;
            if is_misuse || error.kind() == ErrorKind::Arity {
                error.details_mut().kind = ErrorKind::Syntax;
            }
            if let Some(inside) = error.details_mut().location.take() {
                error = error.with_help(format!("this happened in the macro, at {inside}"));
            }
            error.at(form.position())
        })?;
        let pay = |bytes| {
            self.expenses.note_copy(bytes);
            self.expenses.pay()
        };
        DatumReader::new(self.heap, form.position(), Some(&record)).read_paying(result, &pay)
    }

    fn is_use_of_own_macro(&self, form: &Syntax) -> bool {
        let head = form.children().next().and_then(Syntax::as_name);
        head.is_some_and(|name| self.globals.macro_named(name).is_some())
    }

    /// Pays before the operands are copied, since a shared part is copied for each of its places.
    /// Says whether it has left out a large literal.
    fn pay_for_operands(&self, form: &Syntax, max_depth: Option<usize>) -> Result<bool> {
        self.expenses.note_work(WORK_PER_EXPANSION);
        let (mut pending, mut bytes, mut has_literal) = (vec![(form, 0)], 0, false);
        while let Some((part, depth)) = pending.pop() {
            let is_shown = max_depth.is_none_or(|most| depth <= most);
            if max_depth.is_some() && is_shown && is_large_literal(part, depth) {
                self.expenses.note_work(MAX_COPIED_PARTS);
                has_literal = true;
            } else {
                bytes += part.own_bytes();
                self.expenses.note_copy(part.own_bytes());
                if part.as_list().is_none() || is_shown {
                    pending.extend(part.children().map(|child| (child, depth + 1)));
                }
            }
            self.expenses.pay_holding(bytes)?;
        }
        Ok(has_literal)
    }

    /// `form` with a stand-in for each large literal, or `None` if it has none that the macro would
    /// see.
    fn without_literals(
        &self,
        form: &Syntax,
        depth: usize,
        record: &mut Correspondence,
    ) -> Result<Option<Syntax>> {
        if depth > LIBRARY_OPERAND_DEPTH {
            return Ok(None);
        }
        let at = || form.position().clone();
        if is_large_literal(form, depth) {
            return Ok(Some(match form.as_list() {
                // The head stays, since this may be a clause of `case` with the key `quote`.
                Some([head, datum]) => {
                    Syntax::list(vec![head.clone(), self.stand_in(datum, record)], at())
                }
                _ => {
                    let quoted = vec![Syntax::symbol("CL:QUOTE", at()), form.clone()];
                    self.stand_in(&Syntax::list(quoted, at()), record)
                }
            }));
        }
        let mut changed: Option<Vec<Syntax>> = None;
        for (index, child) in form.children().enumerate() {
            if let Some(new) = self.without_literals(child, depth + 1, record)? {
                changed.get_or_insert_with(|| form.children().cloned().collect())[index] = new;
                self.expenses.pay()?;
            }
        }
        Ok(changed.and_then(|mut items| match form.form() {
            Form::List(_, tail) => {
                let tail = tail.as_ref().and_then(|_| items.pop());
                Some(Syntax::new(Form::List(items, tail), at()))
            }
            Form::Vector(_) => Some(Syntax::new(Form::Vector(items), at())),
            _ => None,
        }))
    }

    /// A symbol that turns back into `datum` in the result of the macro.
    fn stand_in(&self, datum: &Syntax, record: &mut Correspondence) -> Syntax {
        let symbol = self.heap.root(record.symbol_for(self.heap, datum));
        Syntax::new(Form::Object(Box::new(symbol)), datum.position().clone())
    }
}
