//! Runs the checker of a dialect within the budget that Scheme's has.

use crate::budget::{CompileBudget, is_limit};
use lisp_runtime::error::Error;
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::interpreter::language::Language;
use lisp_runtime::syntax::Syntax;

/// What a dialect's checker has found.
pub struct Verdict {
    /// Each is an error.
    pub mistakes: Vec<Error>,
    /// The first limit that the check reached. It is a warning, since the program may well be right.
    pub unfinished: Option<Error>,
}

/// What a dialect finds in `forms` without running them; see [`Language::check`].
pub fn check_dialect(
    dialect: &'static dyn Language,
    forms: &[Syntax],
    neighbours: Option<&[Syntax]>,
) -> Verdict {
    let budget = CompileBudget::from_environment();
    let mut mistakes = findings(dialect, &budget.interpreter(), forms, neighbours);
    let unfinished = mistakes.pop_if(|error| is_limit(error)).map(|it| budget.explain(it));
    Verdict { mistakes, unfinished }
}

pub(crate) fn findings(
    dialect: &'static dyn Language,
    sandbox: &Interpreter,
    forms: &[Syntax],
    neighbours: Option<&[Syntax]>,
) -> Vec<Error> {
    sandbox.languages.admit(dialect);
    dialect.check(sandbox, forms, neighbours)
}
