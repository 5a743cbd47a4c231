//! How much expansion one top-level form may take. An expansion without end must be an error even
//! when the interpreter has no limits.
//!
//! A part that a form shares is expanded at each place where it stands, so a small datum can stand
//! for a vast program. Whatever walks syntax as a tree must therefore spend as it goes.

use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::syntax::{self, Syntax};
use std::cell::Cell;

const MAX_WORK: usize = 200_000_000;
pub const WORK_PER_EXPANSION: usize = 400;
/// The work that costs one step of fuel.
const WORK_PER_STEP: usize = 16;
/// About what an expression takes, as a tree and then as code.
pub const BYTES_PER_EXPRESSION: usize = 128;
/// The memory that it takes a unit of work to fill.
pub const BYTES_PER_WORK: usize = 16;

pub struct Budget {
    work: Cell<usize>,
    max_work: usize,
    bytes_before: usize,
}

/// The memory of the expansions that wait for a transformer. If that calls `eval`, the new
/// expansion has only what they leave of the limit.
#[derive(Default)]
struct Waiting(Cell<usize>);

/// Takes an expansion's memory out of [`Waiting`] again, even if its transformer panics.
struct Resume<'a> {
    waiting: &'a Waiting,
    bytes: usize,
}

impl Drop for Resume<'_> {
    fn drop(&mut self) {
        self.waiting.0.set(self.waiting.0.get() - self.bytes);
    }
}

impl Budget {
    pub fn new() -> Budget {
        Budget { work: Cell::new(0), max_work: MAX_WORK, bytes_before: syntax::live_bytes() }
    }

    /// A debug build would take a minute to use up the whole budget, so there a short form gets
    /// only a part of it.
    pub fn for_form(form: &Syntax) -> Budget {
        if !cfg!(debug_assertions) {
            return Budget::new();
        }
        let share = form.bytes().saturating_mul(256).saturating_add(MAX_WORK / 8);
        Budget { max_work: share.min(MAX_WORK), ..Budget::new() }
    }

    pub fn is_spent(&self) -> bool {
        self.work.get() > self.max_work
    }

    /// The memory of the expansions that are in progress around one that begins now.
    pub fn outer_bytes(cx: &Context) -> usize {
        cx.state::<Waiting>().0.get()
    }

    /// Runs a transformer for an expansion that has made `code_bytes` of code.
    pub fn wait_for<T>(&self, cx: &Context, code_bytes: usize, call: impl FnOnce() -> T) -> T {
        let (waiting, bytes) = (cx.state::<Waiting>(), self.bytes(code_bytes));
        waiting.0.set(waiting.0.get() + bytes);
        let _resume = Resume { waiting: &waiting, bytes };
        call()
    }

    fn bytes(&self, code_bytes: usize) -> usize {
        syntax::live_bytes().saturating_sub(self.bytes_before).saturating_add(code_bytes)
    }

    /// Pays for `work`, and fails if the new syntax and `other_bytes` take too much memory.
    pub fn spend(&self, cx: &Context, work: usize, other_bytes: usize) -> Result<()> {
        let before = self.work.replace(self.work.get() + work);
        let bytes = self.bytes(other_bytes);
        if self.is_spent() || bytes > syntax::MAX_BYTES {
            let message = "macro expansion does not end, or its result is too large";
            return Err(Error::new(ErrorKind::Syntax, message));
        }
        if bytes > cx.heap.limit() {
            return Err(cx.meter.stop(ErrorKind::OutOfMemory));
        }
        cx.charge((before + work).div_ceil(WORK_PER_STEP) - before.div_ceil(WORK_PER_STEP))
    }
}
