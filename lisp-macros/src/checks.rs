//! Runs the runtime's checker on a program, and puts its findings on the user's tokens.

use crate::diagnostic::Diagnostic;
use crate::neighbours::Neighbours;
use crate::program::Program;
use lisp_runtime::__private::compile_time::{Knowledge, Syntax, check};
use lisp_runtime::{Error, ErrorKind};

/// For a snippet, which shares its top level with the others of its file.
pub fn among(neighbours: Option<&Neighbours>, program: &Program) -> Vec<Diagnostic> {
    let errors = run(&program.forms, program, neighbours.map(|neighbours| &neighbours.knowledge));
    let is_doubtful = |error: &Error| {
        let name = error.message().split('`').nth(1).unwrap_or_default();
        error.kind() == ErrorKind::Unbound
            && neighbours.is_some_and(|neighbours| neighbours.doubtful_names.contains(name))
    };
    errors
        .iter()
        .filter(|error| !is_doubtful(error))
        .map(|error| program.diagnostic(error))
        .collect()
}

/// For code that has a top level of its own.
pub fn alone(forms: &[Syntax], program: &Program) -> Vec<Diagnostic> {
    let errors = run(forms, program, Some(&Knowledge::gather(&[])));
    errors.iter().map(|error| program.diagnostic(error)).collect()
}

fn run(forms: &[Syntax], program: &Program, known: Option<&Knowledge>) -> Vec<Error> {
    let forms = program.libraries.before(forms).filter(|_| !program.is_guessed());
    forms.map_or_else(Vec::new, |forms| check(&forms, known))
}
