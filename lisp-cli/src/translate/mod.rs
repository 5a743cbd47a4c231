//! `lisp translate`: source in, Rust modules of constructor calls out. Nothing is evaluated or
//! expanded, and nothing is written unless all of it translates.
//!
//! CSX is translated by `translator.csx`. The other dialects need their own readers, so `module`
//! writes the same layout from the syntax that those make.

mod csx;
mod forms;
mod literal;
mod module;
mod names;
mod package;
mod settings;

use crate::options::Options;
use crate::output;
use clap::error::ErrorKind as Usage;
use inline_lisp::__private::DialectTooling;
use inline_lisp::{Dialect, Error, ErrorKind, Result};
use lisp_runtime::read::load_text;
use lisp_runtime::syntax::SourceText;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// The source. With -o there may be several, which are loaded in this order.
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Write a Cargo package that builds into a stand-alone executable.
    #[arg(short = 'o', long = "output", value_name = "DIR")]
    package: Option<PathBuf>,

    /// Make the package depend on this checkout of inline-lisp, and not on the command's own.
    #[arg(long, value_name = "DIR", requires = "package")]
    runtime_path: Option<PathBuf>,
}

/// One translated file.
struct Module {
    dialect: Dialect,
    name: String,
    /// What `module-source` asks for.
    file_name: Option<String>,
    imports: Vec<String>,
    text: String,
}

pub fn run(options: &Options, arguments: &Arguments) -> Result<()> {
    match (&arguments.files[..], &arguments.package) {
        (files, Some(directory)) => {
            let modules = files.iter().map(|file| translate(options, file));
            let modules = modules.collect::<Result<Vec<_>>>()?;
            package::write(directory, &modules, arguments.runtime_path.as_deref())
        }
        ([file], None) => match translate(options, file)? {
            Module { file_name: Some(name), text, .. } => write_file(Path::new(&name), &text),
            Module { text, .. } => Ok(output::print_line(text.trim_end())?),
        },
        (_, None) => clap::Error::raw(Usage::TooManyValues, "several files need `-o DIR`\n").exit(),
    }
}

fn translate(options: &Options, path: &Path) -> Result<Module> {
    let text = load_text(path)?;
    let dialect = Dialect::marked_in(&text).unwrap_or(options.dialect);
    // The CSX translator reads for itself, but this reader's errors show their place.
    let forms = dialect.read(SourceText::file(path, Some(text.as_str().into())), &text)?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    match dialect {
        Dialect::Csx => csx::translate(options, path, &stem, text),
        _ => module::translate(dialect, &stem, &forms),
    }
}

fn write_file(path: &Path, text: &str) -> Result<()> {
    std::fs::write(path, text).map_err(|error| file_error("write", path, error))
}

fn file_error(verb: &str, path: &Path, reason: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Io, format!("cannot {verb} {}: {reason}", path.display()))
}
