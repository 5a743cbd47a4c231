//! What translating one top-level form has cost, against the budget that Scheme's expander has too.
//!
//! Work is noted where it is done, which cannot fail, and paid for at the next `pay`.

use lisp_runtime::context::Context;
use lisp_runtime::error::Result;
use lisp_runtime::expand::{BYTES_PER_EXPRESSION, BYTES_PER_WORK, Budget};
use lisp_runtime::syntax::Syntax;
use std::cell::Cell;

/// Less work than this waits for the next payment.
pub(super) const WORK_PER_PAYMENT: usize = 64;

/// The copying that costs one step of fuel.
const COPIED_BYTES_PER_STEP: usize = 256;

pub(super) struct Expenses<'a> {
    cx: &'a Context,
    /// The library has none: its size is fixed, and a program must not fail for being its first
    /// user.
    pub budget: Option<&'a Budget>,
    code_bytes: Cell<usize>,
    outer_bytes: usize,
    /// The syntax that `eval` made of its argument. It was held to the memory limit as it was made,
    /// so it counts only against the expansions inside this one.
    pub source_bytes: usize,
    unpaid: Cell<usize>,
    unpaid_copies: Cell<usize>,
}

impl<'a> Expenses<'a> {
    pub fn new(cx: &'a Context, budget: Option<&'a Budget>) -> Self {
        let outer_bytes = Budget::outer_bytes(cx);
        Expenses {
            cx,
            budget,
            code_bytes: Cell::new(0),
            outer_bytes,
            source_bytes: 0,
            unpaid: Cell::new(0),
            unpaid_copies: Cell::new(0),
        }
    }

    pub fn code_bytes(&self) -> usize {
        self.code_bytes.get()
    }

    pub fn note_work(&self, work: usize) {
        self.unpaid.set(self.unpaid.get() + work);
    }

    /// Notes memory that stays in use until the form is compiled.
    pub fn note_bytes(&self, bytes: usize) {
        self.code_bytes.set(self.code_bytes.get() + bytes);
        self.note_work(bytes / BYTES_PER_WORK);
    }

    /// Notes the copying of a macro's operands or result. Nested uses copy in proportion to the
    /// square of their number and still end, so this costs fuel and time, but none of the fixed
    /// budget.
    pub fn note_copy(&self, bytes: usize) {
        self.unpaid_copies.set(self.unpaid_copies.get() + bytes);
    }

    /// Notes new expressions or variables.
    pub fn note_nodes(&self, count: usize) {
        self.note_bytes(count * BYTES_PER_EXPRESSION);
    }

    pub fn pay(&self) -> Result<()> {
        self.pay_holding(0)
    }

    /// Pays while `bytes` more are in use for a time.
    pub fn pay_holding(&self, bytes: usize) -> Result<()> {
        let copied = self.unpaid_copies.get();
        let is_due = self.unpaid.get() + copied / BYTES_PER_WORK >= WORK_PER_PAYMENT;
        let Some(budget) = self.budget.filter(|_| is_due) else { return Ok(()) };
        self.unpaid_copies.set(copied % COPIED_BYTES_PER_STEP);
        self.cx.charge(copied / COPIED_BYTES_PER_STEP)?;
        budget.spend(self.cx, self.unpaid.take(), self.code_bytes.get() + self.outer_bytes + bytes)
    }

    /// Pays for a look at `form` and at each of its items.
    pub fn pay_for(&self, form: &Syntax) -> Result<()> {
        let bytes = form.own_bytes() + form.children().map(Syntax::own_bytes).sum::<usize>();
        self.note_work(bytes / (4 * BYTES_PER_WORK));
        self.pay()
    }

    /// Runs a transformer.
    pub fn wait_for<T>(&self, call: impl FnOnce() -> T) -> T {
        match self.budget {
            Some(budget) => {
                budget.wait_for(self.cx, self.code_bytes.get() + self.source_bytes, call)
            }
            None => call(),
        }
    }
}
