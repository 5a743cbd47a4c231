//! The checker: finds the mistakes of a program without running it, for `rustc` and `lisp check`.
//!
//! The runtime's own expander turns each form into a tree (`walker`), from which we note what is
//! defined and used (`facts`). Only when all is seen are the uses judged (`judge`).
//!
//! Invariant: whatever is in doubt is accepted. `docs/compile-time.md` lists the cases.
//!
//! **Not for direct use.** Depend on `inline-lisp`. Anything here may change in any release.

// A name or a variable is hashed by its identity, which never changes.
#![allow(clippy::mutable_key_type)]

mod budget;
mod callee;
mod facts;
mod handlers;
mod host_names;
mod judge;
mod knowledge;
mod languages;
mod notes;
mod session;
mod transformers;
mod walker;

pub use budget::{CompileBudget, is_limit};
pub use judge::MAX_ERRORS;
pub use knowledge::Knowledge;
pub use languages::{Verdict, check_dialect};

use knowledge::Shared;
use lisp_runtime::error::{Error, Result};
use lisp_runtime::interpreter::language::Language;
use lisp_runtime::interpreter::{Interpreter, Loader, is_strict_program};
use lisp_runtime::syntax::{DatumReader, Position, Syntax};
use session::Session;
use std::path::PathBuf;
use std::rc::Rc;
use walker::{Purpose, Walker};

/// The mistakes of a snippet, in the order of the source. Without `known`, any name may have been
/// defined elsewhere.
pub fn check(forms: &[Syntax], known: Option<&Knowledge>) -> Vec<Error> {
    match known {
        Some(known) => run(&known.session, &known.shared, forms, Purpose::Snippet),
        None => {
            let shared = Shared { is_open: true, ..Shared::default() };
            run(&Session::for_compiler(), &shared, forms, Purpose::Snippet)
        }
    }
}

/// The mistakes of a whole program, as the `lisp` command would run it.
pub fn check_program(forms: &[Syntax], library_paths: Vec<PathBuf>) -> Vec<Error> {
    let purpose = Purpose::Program { is_strict: is_strict_program(forms), library_paths };
    run(&Session::for_compiler(), &Shared::default(), forms, purpose)
}

/// The mistakes of a file that `host` is about to load. The check reads only what `host` could.
pub fn check_for_host(
    language: &'static dyn Language,
    mut forms: Vec<Syntax>,
    host: &Interpreter,
) -> Vec<Error> {
    let budget = CompileBudget::from_environment();
    if !language.is_core() {
        return budget
            .check_for(host, &|sandbox| languages::findings(language, sandbox, &forms, None));
    }
    let is_strict = is_strict_program(&forms);
    if !is_strict {
        let mut declared = host_names::declarations(host);
        declared.append(&mut forms);
        forms = declared;
    }
    budget.check_for(host, &|sandbox| {
        let purpose = Purpose::Load {
            is_strict,
            library_paths: host.libraries().paths().to_vec(),
            may_read_files: host.may_read_files(),
        };
        run(&Session::new(budget, Rc::clone(sandbox)), &Shared::default(), &forms, purpose)
    })
}

/// Runs `forms` within the budget, and gives the last value as data with no positions.
pub fn evaluate(forms: Vec<Syntax>) -> Result<Syntax> {
    let budget = CompileBudget::from_environment();
    let interpreter = budget.interpreter();
    let value = interpreter.run_forms(forms).map_err(|error| budget.explain(error))?;
    DatumReader::new(&interpreter.cx.heap, &Position::nowhere(), None).read(value)
}

fn run(session: &Session, shared: &Shared, forms: &[Syntax], purpose: Purpose) -> Vec<Error> {
    let transformers_before = session.transformers.borrow().len();
    let errors = judge::judge(shared, &Walker::walk(session, shared, forms, purpose));
    session.transformers.borrow_mut().truncate(transformers_before);
    errors
}
