//! Runs the runtime's checker on a program, and puts its findings on the user's tokens.

use crate::diagnostic::Diagnostic;
use crate::neighbours::Neighbours;
use crate::program::Program;
use lisp_runtime::__private::compile_time::{Knowledge, Syntax, check};
use lisp_runtime::ErrorKind;

/// For a snippet, which shares its top level with the others of its file.
pub fn among(neighbours: Option<&Neighbours>, program: &Program) -> Vec<Diagnostic> {
    run(&program.forms, program, neighbours.map(|neighbours| &neighbours.knowledge))
}

/// For code that has a top level of its own.
pub fn alone(forms: &[Syntax], program: &Program) -> Vec<Diagnostic> {
    run(forms, program, Some(&Knowledge::gather(&[])))
}

fn run(forms: &[Syntax], program: &Program, known: Option<&Knowledge>) -> Vec<Diagnostic> {
    let Some(forms) = program.libraries.before(forms).filter(|_| !program.is_guessed()) else {
        return Vec::new();
    };
    let mut errors = check(&forms, known);
    // A name in another snippet's macro may come from a module that only that snippet uses.
    errors.retain(|error| error.kind() != ErrorKind::Unbound || program.holds(error));
    errors.iter().map(|error| program.diagnostic(error)).collect()
}
