//! Runs a program that is not in a file: `lisp -` and `lisp -e`.

use crate::output;
use inline_lisp::{Lisp, Result};
use std::io::{self, Read};

pub fn standard_input(lisp: &Lisp) -> Result<()> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    lisp.run_bytes("<stdin>", &bytes)
}

pub fn source(lisp: &Lisp, source: &str) -> Result<()> {
    Ok(output::print_value(&lisp.eval_named("<command line>", source)?)?)
}
