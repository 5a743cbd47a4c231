//! Running the command with pipes for its streams.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use tempfile::TempDir;

pub const LISP: &str = env!("CARGO_BIN_EXE_lisp");

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn prints(&self, stdout: &str) {
        assert_eq!((self.status, &*self.stdout, &*self.stderr), (Some(0), stdout, ""));
    }

    #[track_caller]
    pub fn fails(&self, status: i32, message: &str) {
        assert!(self.status == Some(status) && self.stderr.contains(message), "{self:?}");
    }

    /// Standard output, if the run succeeded.
    #[track_caller]
    pub fn output(&self) -> &str {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        &self.stdout
    }

    /// That figure of `--stats`.
    #[track_caller]
    pub fn peak_live_heap(&self) -> usize {
        let peak = self.stderr.lines().find_map(|line| line.strip_prefix("peak live heap:"));
        peak.unwrap().trim().trim_end_matches(" bytes").parse().unwrap()
    }
}

pub fn with_pipes(program: impl AsRef<Path>) -> Command {
    let mut command = Command::new(program.as_ref());
    command.env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = with_pipes(LISP);
    command.args(arguments);
    command
}

pub fn finish(command: &mut Command, input: &str) -> Run {
    let mut child = command.spawn().unwrap();
    // The program may end without reading.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

pub fn lisp(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

pub fn piped(arguments: &[&str], input: &str) -> Run {
    finish(&mut command(arguments), input)
}

/// A new directory that holds `files`.
pub fn directory_of(files: &[(&str, &str)]) -> TempDir {
    let directory = TempDir::new().unwrap();
    for (name, text) in files {
        let path = directory.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    directory
}

pub fn with_files(files: &[(&str, &str)], arguments: &[&str]) -> Run {
    let directory = directory_of(files);
    finish(command(arguments).current_dir(&directory), "")
}
