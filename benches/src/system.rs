//! The systems that are timed, and how each is made to run a program.

use crate::program::Program;
use crate::{Result, limits};
use clap::ValueEnum;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fmt, fs};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum System {
    #[value(hide = true)]
    Ours,
    /// Ours, with the JIT off.
    Vm,
    /// `Ours` on the Scheme twin of a program in a dialect.
    #[value(hide = true)]
    Scheme,
    /// `Ours` and `Vm` with every limit set.
    #[value(hide = true)]
    Limited,
    #[value(hide = true)]
    LimitedVm,
    Lua,
    Luajit,
    Chez,
    Guile,
    Steel,
    /// Its interpreter, which only the dialects are compared with.
    #[value(hide = true)]
    Mit,
}

impl System {
    pub const PEERS: &[System] =
        &[System::Vm, System::Lua, System::Luajit, System::Chez, System::Guile, System::Steel];

    /// The name of the installed command; `None` for a system that is linked in.
    fn executable(self) -> Option<&'static str> {
        match self {
            System::Lua => Some("lua5.4"),
            System::Luajit => Some("luajit"),
            System::Chez => Some("chezscheme"),
            System::Guile => Some("guile"),
            System::Mit => Some("mit-scheme"),
            _ => None,
        }
    }

    /// Why this system cannot be timed here.
    pub fn absence(self) -> Option<String> {
        if self == System::Steel && !cfg!(feature = "steel") {
            return Some("build with --features steel".into());
        }
        let executable = self.executable()?;
        let probe = Command::new(executable).arg("--version").stdin(Stdio::null()).output();
        probe.is_err().then(|| format!("`{executable}` is not installed"))
    }

    /// Writes the program into `directory`, compiles it for Chez and Guile, and gives the command
    /// that runs it. Gives `None` if it is not written in this system's language.
    pub fn prepare(
        self,
        program: &Program,
        directory: &Path,
        lisp: Option<&Path>,
    ) -> Result<Option<Command>> {
        let Some(text) = self.source(program) else { return Ok(None) };
        let source = directory.join(format!("{}-{self}", program.name));
        let compiled = source.with_extension("compiled");
        fs::write(&source, text)?;
        let mut command = match (self.executable(), lisp) {
            (Some(executable), _) => Command::new(executable),
            (None, Some(lisp)) if self != System::Steel => {
                let mut command = Command::new(lisp);
                command.args(matches!(self, System::Vm | System::LimitedVm).then_some("--no-jit"));
                if matches!(self, System::Limited | System::LimitedVm) {
                    command.args(limits::FLAGS);
                }
                command
            }
            (None, _) => {
                let mut command = Command::new(env::current_exe()?);
                command.args(["--host", &self.to_string(), "--file"]);
                command
            }
        };
        match self {
            System::Chez => {
                let script = source.with_extension("script");
                fs::write(&script, format!("(compile-program {source:?} {compiled:?})"))?;
                let options = ["--optimize-level", "2", "--script"];
                output_of(Command::new(command.get_program()).args(options).arg(script))?;
                command.arg("--program").arg(compiled)
            }
            System::Guile => {
                let script = format!(
                    "((@ (system base compile) compile-file) {source:?} \
                     #:output-file {compiled:?} #:optimization-level 3)"
                );
                output_of(Command::new(command.get_program()).args(["-c", &script]))?;
                command.args(["-c", &format!("(load-compiled {compiled:?})")])
            }
            System::Mit => command.args(["--quiet", "--load"]).arg(source),
            _ => command.arg(source),
        };
        Ok(Some(command))
    }

    fn source(self, program: &Program) -> Option<String> {
        let scheme = &program.scheme;
        Some(match self {
            System::Ours | System::Vm => program.dialect.as_ref().unwrap_or(scheme).clone(),
            System::Scheme | System::Limited | System::LimitedVm => scheme.clone(),
            System::Mit => format!("{scheme}(flush-output) (%exit 0)"),
            System::Lua | System::Luajit => program.lua.clone()?,
            // Inside a `let`, definitions may shadow the names that Chez has itself.
            System::Chez => format!(
                "(import (chezscheme) (prefix (only (rnrs) define-record-type) r6rs:))\n\
                 (let () {} (let () {scheme}))",
                include_str!("../preludes/chez.scm")
            ),
            System::Guile => format!("{}{scheme}", include_str!("../preludes/guile.scm")),
            // Its tables are persistent, and with them the program runs for minutes.
            System::Steel if scheme.contains("make-hash-table") => return None,
            System::Steel => format!("{}{scheme}", include_str!("../preludes/steel.scm")),
        })
    }

    /// Runs a file in this process.
    pub fn host(self, file: &Path) -> Result<()> {
        match self {
            System::Ours | System::Scheme => inline_lisp::Lisp::new().load(file)?,
            System::Vm => inline_lisp::Lisp::builder().jit(false).build().load(file)?,
            System::Limited => limits::builder().build().load(file)?,
            System::LimitedVm => limits::builder().jit(false).build().load(file)?,
            // Steel optimizes a module better than the top level.
            #[cfg(feature = "steel")]
            System::Steel => {
                steel::steel_vm::engine::Engine::new().run(format!("(require {file:?})"))?;
            }
            _ => return Err(format!("{self} is not linked in").into()),
        }
        Ok(())
    }
}

impl fmt::Display for System {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

/// Runs a command that must succeed, and gives what it printed.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command.stdin(Stdio::null()).output()?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        let first_line = complaint.trim().lines().next().unwrap_or_default();
        return Err(format!("{}: {first_line}", output.status).into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
