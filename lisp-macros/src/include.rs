//! Finds the files that a Rust file names, and puts in the forms of each top-level `include`.

use crate::diagnostic::Diagnostic;
use crate::forms::operands_of;
use crate::program::InlineProgram;
use lisp_runtime::error::Blame;
use lisp_runtime::read::read_file;
use lisp_runtime::syntax::{Form, Syntax};
use proc_macro2::Span;
use std::path::{Path, PathBuf};

/// The path of the file `name`, which is relative to the Rust file that holds `span`.
pub fn find(name: &str, span: Span) -> Option<PathBuf> {
    let path = beside(&rust_file(span), name);
    if span.local_file().is_some() {
        return Some(path);
    }
    let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    [path, package.join("src").join(name), package.join(name)]
        .into_iter()
        .find(|path| path.is_file())
}

/// A doc test has no local file, but it knows the name of the one that it is written in.
pub fn rust_file(span: Span) -> PathBuf {
    span.local_file().unwrap_or_else(|| span.file().into())
}

/// Replaces each top-level `include` of the program with the forms of its files.
pub fn inline_includes(program: &mut InlineProgram) -> Result<(), Diagnostic> {
    let mut included = Vec::new();
    let forms = with_includes(program.forms.clone(), &mut |path, name| {
        included.push((path.to_owned(), name.position().clone()));
    });
    if forms.is_err() && (program.is_guessed() || program.anchor.local_file().is_none()) {
        return Ok(());
    }
    for (path, position) in included {
        let span = program.span(&position);
        program.files.extend(path.is_file().then_some((path, span)));
    }
    program.forms = forms.map_err(|error| program.diagnostic(&error))?;
    Ok(())
}

/// Tells `note` of each file, with the string that names it, before reading it.
pub fn with_includes(
    forms: Vec<Syntax>,
    note: &mut dyn FnMut(&Path, &Syntax),
) -> lisp_runtime::error::Result<Vec<Syntax>> {
    const MAX_DEPTH: usize = 32;
    let mut pending: Vec<_> = forms.into_iter().rev().map(|form| (form, 0)).collect();
    let mut finished = Vec::new();
    while let Some((form, depth)) = pending.pop() {
        let folded = operands_of("include-ci", &form);
        let is_string = |name: &Syntax| matches!(name.form(), Form::String(_));
        let names = folded.or(operands_of("include", &form));
        let Some(names) = names.filter(|names| !names.is_empty() && names.iter().all(is_string))
        else {
            finished.push(form);
            continue;
        };
        for name in names.iter().rev() {
            let Form::String(file) = name.form() else { continue };
            if depth == MAX_DEPTH {
                return Err(name.error("the file includes itself"));
            }
            let path = beside(name.position().source.path().unwrap_or(Path::new("")), file);
            note(&path, name);
            let forms = read_file(&path, folded.is_some()).map_err(|error| {
                if error.0.position.is_some() { error.into() } else { name.error(error.message()) }
            })?;
            pending.extend(forms.into_iter().rev().map(|form| (form, depth + 1)));
        }
    }
    Ok(finished)
}

pub fn beside(file: &Path, name: &str) -> PathBuf {
    file.parent().unwrap_or(file).join(name)
}
