//! Runs the runtime's checker on a program, and puts its findings on the user's tokens.

use crate::diagnostic::Diagnostic;
use crate::names::is_word;
use crate::neighbours::Neighbours;
use crate::program::InlineProgram;
use lisp_check::{Knowledge, check};
use lisp_runtime::error::{Diagnosis, Error, ErrorDetails};
use lisp_runtime::syntax::Syntax;

/// For a snippet, which shares its top level with the others of its file.
pub fn among(neighbours: Option<&Neighbours>, program: &InlineProgram) -> Vec<Diagnostic> {
    let errors = run(&program.forms, program, neighbours.map(|neighbours| &neighbours.knowledge));
    let is_doubtful =
        |name: &str| neighbours.is_some_and(|file| file.doubtful_names.contains(name));
    let diagnostic = |error: &Error| match &error.details().diagnosis {
        Some(Diagnosis::UnboundVariable { name, .. }) if is_doubtful(name) => None,
        Some(Diagnosis::UnboundVariable { name, suggests_extern: true }) if is_word(name) => {
            let help = format!("if it is a Rust value, put it in braces: `{{{name}}}`");
            Some(program.diagnostic(error).with_help(&help))
        }
        _ => Some(program.diagnostic(error)),
    };
    errors.iter().filter_map(diagnostic).collect()
}

/// For code that has a top level of its own.
pub fn alone(forms: &[Syntax], program: &InlineProgram) -> Vec<Diagnostic> {
    let errors = run(forms, program, Some(&Knowledge::gather(&[])));
    errors.iter().map(|error| program.diagnostic(error)).collect()
}

fn run(forms: &[Syntax], program: &InlineProgram, known: Option<&Knowledge>) -> Vec<Error> {
    let forms = program.libraries.before(forms).filter(|_| !program.is_guessed());
    forms.map_or_else(Vec::new, |forms| check(&forms, known))
}
