//! The `lisp` command. This file turns the command line into one action and its result into an
//! exit status; each action has a module of its own.

mod check;
mod options;
mod output;
mod profile;
mod repl;
mod report;
mod run;
mod stats;
mod translate;

use clap::Parser;
use inline_lisp::__private::{DialectTooling, Tooling};
use inline_lisp::{Lisp, Result};
use options::Options;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Runs a Lisp program. With no program, starts a REPL.
#[derive(Parser)]
#[command(name = "lisp", version, override_usage = USAGE, disable_help_subcommand = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,

    /// Evaluate these forms, and print the last value.
    #[arg(short = 'e', long = "eval", value_name = "SOURCE", allow_hyphen_values = true)]
    source: Option<String>,

    #[command(flatten)]
    options: Options,

    /// The program, or `-` to read it from standard input; then the program's own arguments.
    #[arg(value_name = "FILE", trailing_var_arg = true)]
    words: Vec<OsString>,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Find mistakes in programs, without running them.
    Check {
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
    },
    /// Write a program as Rust constructor calls: a module, or a whole package.
    Translate(translate::Arguments),
}

const USAGE: &str = "\
lisp [OPTIONS] FILE [ARGS]...
       lisp [OPTIONS] -e SOURCE [ARGS]...
       lisp [OPTIONS] check FILE...
       lisp [OPTIONS] translate FILE... [-o DIR]
       lisp [OPTIONS]";

fn main() -> ExitCode {
    let CommandLine { command, source, options, words } = CommandLine::parse();
    if let Some(Command::Check { files }) = command {
        return check::files(&options, &files);
    }
    if let Some(Command::Translate(arguments)) = &command {
        let result = translate::run(&options, arguments).inspect_err(report::print);
        return result.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS);
    }
    let own_name = (source.is_some() || words.is_empty()).then(|| "lisp".into());
    let command_line = own_name.into_iter().chain(words.iter().map(|word| word.to_string_lossy()));
    let lisp = output::build(options.builder().command_line(command_line));
    if options.stats {
        lisp.sample_live_heap();
    }

    let status = conclude(
        &lisp,
        match (source, words.first()) {
            (Some(source), _) => run::source(&lisp, &options, &source),
            (None, Some(file)) if file == "-" => run::standard_input(&lisp, &options),
            (None, Some(file)) => run::file(&lisp, &options, Path::new(file)),
            (None, None) => run::prepare(&lisp, &options, "").and_then(|()| repl::run(&lisp)),
        },
    );
    let is_reported = profile::report(&lisp, &options);
    if options.stats {
        stats::print(&lisp);
    }
    if is_reported { status } else { ExitCode::FAILURE }
}

/// Reports a failure, and gives the exit status.
fn conclude(lisp: &Lisp, result: Result<()>) -> ExitCode {
    let Err(error) = result else { return ExitCode::SUCCESS };
    if let Some(code) = error.exit_code() {
        // As in C, the status is the low byte.
        ExitCode::from(code as u8)
    } else if output::is_closed() {
        ExitCode::SUCCESS
    } else {
        match lisp.dialect().report(&error) {
            Some(report) => output::print_aside(report),
            None => report::print(&error),
        }
        ExitCode::FAILURE
    }
}
