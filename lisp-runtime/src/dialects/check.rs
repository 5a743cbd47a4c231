//! Runs a dialect's checker within the budget that Scheme's has.

use super::Dialect;
use crate::check::{CompileBudget, is_limit};
use crate::error::Error;
use crate::interpreter::Interpreter;
use crate::syntax::Syntax;

/// What a dialect's checker has found.
pub struct Verdict {
    /// Each is an error.
    pub mistakes: Vec<Error>,
    /// The first limit that the check reached. It is a warning, since the program may well be right.
    pub unfinished: Option<Error>,
}

impl Dialect {
    /// What a dialect other than Scheme finds in `forms` without running them.
    pub(crate) fn check(self, forms: &[Syntax], neighbours: Option<&[Syntax]>) -> Verdict {
        let budget = CompileBudget::from_environment();
        let mut mistakes = self.findings(&budget.interpreter(), forms, neighbours);
        let unfinished = mistakes.pop_if(|error| is_limit(error)).map(|it| budget.explain(it));
        Verdict { mistakes, unfinished }
    }

    /// The mistakes of a file that `host` is about to load.
    pub(crate) fn check_for_host(self, forms: &[Syntax], host: &Interpreter) -> Vec<Error> {
        let budget = CompileBudget::from_environment();
        budget.check_for(host, |sandbox| self.findings(sandbox, forms, None))
    }

    fn findings(
        self,
        sandbox: &Interpreter,
        forms: &[Syntax],
        neighbours: Option<&[Syntax]>,
    ) -> Vec<Error> {
        self.language().map_or_else(Vec::new, |language| language.check(sandbox, forms, neighbours))
    }
}
