//! The use of a macro: its operands become data, and its result becomes syntax again.

use super::Translator;
use crate::error::{ErrorKind, Result};
use crate::expand::{BYTES_PER_WORK, WORK_PER_EXPANSION};
use crate::heap::Root;
use crate::syntax::{Correspondence, DatumReader, Syntax};

/// A macro whose expansions nest deeper than this is taken to be endless.
const MAX_EXPANSION_DEPTH: usize = 10_000;

/// No macro of the library looks this deep into an operand, so it is not given what lies deeper.
/// Nested uses then take time in proportion to their number, not to its square.
const LIBRARY_SIGHT: usize = 16;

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
        record.max_depth = (!sees_all).then_some(LIBRARY_SIGHT);
        self.pay_for_operands(form, record.max_depth)?;
        let operands = form.children().skip(1).map(|it| it.to_operand(self.heap, &mut record));
        let operands = operands.collect::<Result<Vec<_>>>()?;
        let call = || self.lisp.invoke(transformer.get(), operands.into_iter());
        let result = self.expenses.wait_for(call).map_err(|mut error| {
            let is_misuse = !is_own && error.kind() == ErrorKind::Raised;
            if is_misuse || error.kind() == ErrorKind::Arity {
                error.0.kind = ErrorKind::Syntax;
            }
            if let Some(inside) = error.0.location.take() {
                error = error.with_help(format!("this happened in the macro, at {inside}"));
            }
            error.at(form.position())
        })?;
        let pay = |bytes| {
            self.expenses.note_work(bytes / BYTES_PER_WORK);
            self.expenses.pay()
        };
        DatumReader::new(self.heap, form.position(), Some(&record)).read_paying(result, &pay)
    }

    fn is_use_of_own_macro(&self, form: &Syntax) -> bool {
        let head = form.children().next().and_then(Syntax::as_name);
        head.is_some_and(|name| self.top.macro_named(name).is_some())
    }

    /// Pays before the operands are copied, since a shared part is copied for each of its places.
    fn pay_for_operands(&self, form: &Syntax, max_depth: Option<usize>) -> Result<()> {
        self.expenses.note_work(WORK_PER_EXPANSION);
        let (mut pending, mut bytes) = (vec![(form, 0)], 0);
        while let Some((part, depth)) = pending.pop() {
            bytes += part.own_bytes();
            self.expenses.note_work(part.own_bytes() / BYTES_PER_WORK);
            self.expenses.pay_holding(bytes)?;
            if part.as_list().is_none() || max_depth.is_none_or(|most| depth <= most) {
                pending.extend(part.children().map(|child| (child, depth + 1)));
            }
        }
        Ok(())
    }
}
