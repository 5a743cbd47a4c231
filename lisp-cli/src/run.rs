//! Runs a program: `lisp FILE`, `lisp -` and `lisp -e`.

use crate::options::Options;
use crate::output;
use inline_lisp::__private::{DialectTooling, ReplTooling, Tooling};
use inline_lisp::{Dialect, Lisp, Result};
use lisp_runtime::read::{decode, load_text};
use std::io::{self, Read};
use std::path::Path;

/// The file in the working directory that runs before an `xs` program.
const PRELUDE: &str = "prelude";

pub fn file(lisp: &Lisp, options: &Options, path: &Path) -> Result<()> {
    let text = load_text(path)?;
    prepare(lisp, options, &text)?;
    lisp.run_file_text(path, &text)
}

pub fn standard_input(lisp: &Lisp, options: &Options) -> Result<()> {
    const NAME: &str = "<stdin>";
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    prepare(lisp, options, &decode(NAME, &bytes)?)?;
    lisp.run_bytes(NAME, &bytes)
}

pub fn source(lisp: &Lisp, options: &Options, source: &str) -> Result<()> {
    prepare(lisp, options, source)?;
    output::print_value(&lisp.eval_named("<command line>", source)?)
}

/// Takes on the dialect that `program` names, and runs that dialect's prelude.
pub fn prepare(lisp: &Lisp, options: &Options, program: &str) -> Result<()> {
    if let Some(dialect) = Dialect::marked_in(program) {
        lisp.set_dialect(dialect);
    }
    if lisp.dialect() == Dialect::Xs && !options.sandbox && Path::new(PRELUDE).is_file() {
        lisp.load(PRELUDE)?;
    }
    Ok(())
}
