//! The checker: finds the mistakes of a program without running it, for `rustc` and `lisp check`.
//!
//! The runtime's own expander turns each form into a tree (`walker`), from which we note what is
//! defined and used (`facts`). Only when all is seen are the uses judged (`judge`).
//!
//! Invariant: whatever is in doubt is accepted. `docs/compile-time.md` lists the cases.

// A name or a variable is hashed by its identity, which never changes.
#![allow(clippy::mutable_key_type)]

mod budget;
mod facts;
mod handlers;
mod judge;
mod knowledge;
mod library_types;
mod notes;
mod session;
mod signature;
mod transformers;
mod walker;

pub(crate) use budget::CompileBudget;
pub use knowledge::Knowledge;
#[cfg(feature = "dialects")]
pub(crate) use {budget::is_limit, judge::MAX_ERRORS};

use crate::error::Error;
use crate::interpreter::{Interpreter, Loader, is_strict_program};
use crate::syntax::Syntax;
use knowledge::Shared;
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
pub(crate) fn check_for_host(forms: &[Syntax], host: &Interpreter) -> Vec<Error> {
    let purpose = Purpose::Load {
        is_strict: is_strict_program(forms),
        library_paths: host.libraries().paths().to_vec(),
        may_read_files: host.may_read_files(),
    };
    let budget = CompileBudget::from_environment();
    budget.check_for(host, |sandbox| {
        run(&Session::new(budget, Rc::clone(sandbox)), &Shared::default(), forms, purpose)
    })
}

fn run(session: &Session, shared: &Shared, forms: &[Syntax], purpose: Purpose) -> Vec<Error> {
    let transformers_before = session.transformers.borrow().len();
    let errors = judge::judge(session, shared, &Walker::walk(session, shared, forms, purpose));
    session.transformers.borrow_mut().truncate(transformers_before);
    errors
}
