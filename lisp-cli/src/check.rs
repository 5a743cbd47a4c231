//! `lisp check`: the compile-time checks, for files. Nothing is run.

use crate::options::Options;
use crate::report;
use inline_lisp::__private::DialectTooling;
use inline_lisp::{Dialect, Error, Result};
use lisp_check::{check_dialect, check_program};
use lisp_runtime::read::load_text;
use lisp_runtime::syntax::SourceText;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Reports every mistake of each file, which is a program of its own.
pub fn files(options: &Options, paths: &[PathBuf]) -> ExitCode {
    let errors =
        paths.iter().flat_map(|path| file(options, path).unwrap_or_else(|error| vec![error]));
    match errors.inspect(report::print).count() {
        0 => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}

fn file(options: &Options, path: &Path) -> Result<Vec<Error>> {
    let text = load_text(path)?;
    let dialect = Dialect::marked_in(&text).unwrap_or(options.dialect);
    let source = SourceText::file(path, Some(text.as_str().into()));
    let forms = dialect.read(source, &text)?;
    Ok(match dialect {
        Dialect::Scheme => check_program(&forms, options.library_paths.clone()),
        _ => {
            let verdict = check_dialect(dialect.language(), &forms, Some(&forms));
            verdict.unfinished.iter().for_each(report::warn);
            verdict.mistakes
        }
    })
}
