//! Finds out what a module's export is, where its definition does not show that.
//!
//! Only running `(define f (compose g h))` can tell that `f` is a procedure. The answer decides a
//! Rust signature, so it must be the same in every build: the limit here is fuel, never time.

use lisp_check::CompileBudget;
use lisp_runtime::context::Limits;
use lisp_runtime::error::ErrorKind;
use lisp_runtime::library::arity::may_accept;
use lisp_runtime::syntax::Syntax;
use lisp_runtime::value::{Kind, Word};

const FUEL_PER_FORM: u64 = 1_000_000;
/// A procedure that needs more is given its arguments as one sequence.
const MAX_REQUIRED: usize = 32;

/// What a name stands for.
pub enum Export {
    Procedure {
        required: usize,
        has_rest: bool,
    },
    Macro,
    /// Any other value, or one that the sandbox could not compute.
    Value,
}

/// Runs `forms` in a sandbox, going on after any that fails, and looks at each of `names`.
pub fn probe(forms: Vec<Syntax>, names: &[&str]) -> Vec<Export> {
    let limits = Limits { fuel: Some(FUEL_PER_FORM), timeout: None };
    let interpreter = CompileBudget::from_environment().interpreter_with(limits);
    for form in forms {
        _ = interpreter.run_forms(vec![form]);
    }
    let export = |name: &&str| match interpreter.lookup(name) {
        Ok(value) if value.is_procedure() => procedure(value),
        Err(error) if error.kind() == ErrorKind::Syntax => Export::Macro,
        _ => Export::Value,
    };
    names.iter().map(export).collect()
}

fn procedure(procedure: Word) -> Export {
    let mut counts = (0..=MAX_REQUIRED + 1).filter(|&count| may_accept(procedure, count));
    match counts.next() {
        Some(required @ ..=MAX_REQUIRED) if procedure.kind() != Some(Kind::CaseLambda) => {
            Export::Procedure { required, has_rest: counts.next().is_some() }
        }
        _ => Export::Procedure { required: 0, has_rest: true },
    }
}
