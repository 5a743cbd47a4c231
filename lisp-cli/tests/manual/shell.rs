//! Runs the commands of `sh` and `console` blocks.

use crate::pages::{self, Block, root};
use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::{Command, Output};

/// Commands that build for minutes. Each has the file that does the same in a debug build, and
/// some text that shows it still does.
const BUILDS: [(&str, &str, &str); 5] = [
    ("cargo test --workspace", ".ci/run", "cargo test --workspace"),
    ("cargo run --release --example tour", "tests/api/examples.rs", "examples/tour.rs"),
    ("cargo install --path lisp-cli", ".ci/install", "--path"),
    // A fuzzer has no end, so CI only compiles the targets.
    ("fuzz/seed.sh", ".ci/run", "fuzz/Cargo.toml"),
    ("cargo fuzz run ", ".ci/run", "fuzz/Cargo.toml"),
];

/// What a command's files hold when the page does not show it. Every dialect can read it.
const PROGRAM: &str = "(define answer (+ 40 2))\n";

/// Runs each line in a folder that looks like a checkout, and at `~/inline-lisp` is one. A comment
/// after `lisp -e` is what that prints.
pub fn run(block: &Block) {
    let home = tempfile::tempdir().unwrap();
    let home = home.path();
    symlink(root(), home.join("inline-lisp")).unwrap();
    symlink(root().join("lisp-cli"), home.join("lisp-cli")).unwrap();
    fs::create_dir(home.join("src")).unwrap();
    for line in block.text.lines().filter(|line| !line.is_empty()) {
        if let Some((_, file, sign)) = BUILDS.iter().find(|build| line.starts_with(build.0)) {
            assert!(
                pages::read(file).contains(sign),
                "{}: {file} does not run {line}",
                block.place
            );
            continue;
        }
        assert!(!line.contains("cargo "), "{}: nothing runs {line}", block.place);
        let is_source = |word: &&str| {
            [".scm", ".lisp", ".xs", ".csx"].iter().any(|extension| word.ends_with(extension))
        };
        for file in line.split_whitespace().filter(is_source) {
            if !home.join(file).exists() {
                fs::write(home.join(file), PROGRAM).unwrap();
            }
        }
        let output = shell(home, line);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{}: {line}\n{errors}", block.place);
        if let Some((_, expected)) = line.split_once(" # ").filter(|_| line.contains(" -e ")) {
            let printed = String::from_utf8_lossy(&output.stdout);
            assert_eq!(printed.trim_end(), expected.trim(), "{}: {line}", block.place);
        }
    }
}

pub fn run_session(block: &Block) {
    let home = tempfile::tempdir().unwrap();
    for step in format!("\n{}", block.text).split("\n$ ").skip(1) {
        let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
        let printed = shell(home.path(), &format!("exec 2>&1; {line}")).stdout;
        let printed = String::from_utf8_lossy(&printed);
        assert_eq!(printed.trim_end(), expected.trim_end(), "{}: {line}", block.place);
    }
}

fn shell(home: &Path, line: &str) -> Output {
    let script = format!("lisp() {{ \"$LISP\" \"$@\"; }}\n{line}");
    let mut shell = Command::new("sh");
    shell.args(["-ec", &script]).current_dir(home).env("HOME", home);
    shell.env("LISP", env!("CARGO_BIN_EXE_lisp")).output().unwrap()
}
