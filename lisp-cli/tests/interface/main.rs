//! The files in `interface/` list all that is public, an item a line. None of it may disappear.
//!
//! `UPDATE_INTERFACE=1` adds new items to the files, and never removes one.

mod c;
mod rust;

use inline_lisp::__private::Tooling;
use inline_lisp::{Dialect, Lisp};
use std::collections::BTreeSet;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

type Items = BTreeSet<String>;

fn in_repository(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn read(path: impl AsRef<Path>) -> String {
    let path = in_repository(path);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn entries(folder: impl AsRef<Path>) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(in_repository(folder)).unwrap().map(|entry| entry.unwrap().path())
}

fn lines<'a>(items: impl IntoIterator<Item = &'a String>) -> String {
    items.into_iter().map(|item| format!("{item}\n")).collect()
}

fn compare(name: &str, present: &Items) {
    let path = format!("interface/{name}");
    let mut listed: Items = read(&path).lines().map(String::from).collect();
    if env::var_os("UPDATE_INTERFACE").is_some() {
        listed.extend(present.iter().cloned());
        fs::write(in_repository(&path), lines(&listed)).unwrap();
    }
    let (gone, new) = (lines(listed.difference(present)), lines(present.difference(&listed)));
    assert!(
        gone.is_empty(),
        "users rely on these items of {path}, which have changed or gone:\n{gone}\
         If no use of one can break, delete its line."
    );
    assert!(
        new.is_empty(),
        "these items are not yet in {path}:\n{new}\
         To keep them for good, run `UPDATE_INTERFACE=1 cargo test -p lisp-cli --test interface`."
    );
}

#[test]
fn rust_items() {
    compare("rust.txt", &rust::items());
}

#[test]
fn c_declarations() {
    compare("c.txt", &c::declarations(&read("lisp-ffi/include/inline_lisp.h")));
}

#[test]
fn lisp_names() {
    let mut names = Items::new();
    for dialect in [Dialect::Scheme, Dialect::Cl, Dialect::Xs, Dialect::Csx] {
        let bound = Lisp::builder().dialect(dialect).build().bound_names();
        names.extend(bound.iter().map(|name| format!("{dialect} {name}")));
    }
    for path in entries("lisp-runtime/src/library/exports") {
        let library = path.file_stem().unwrap().to_str().unwrap().replacen('-', " ", 1);
        let exports = read(&path);
        Lisp::new().run(format!("(import (only ({library}) {exports}))")).unwrap();
        names.extend(exports.split_whitespace().map(|name| format!("({library}) {name}")));
    }
    Lisp::new().run("(import (inline-lisp))").unwrap();
    compare("lisp.txt", &names);
}

fn output_of(arguments: &[&str], input: &str) -> String {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).and_then(|()| file.rewind()).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_lisp")).args(arguments).stdin(file).output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

/// What stands before the description in each row of one section of a help text.
fn rows<'a>(help: &'a str, heading: &'a str) -> impl Iterator<Item = &'a str> {
    let section = help.lines().skip_while(move |line| *line != heading).skip(1);
    let rows = section.take_while(|line| line.is_empty() || line.starts_with(' '));
    rows.filter_map(|row| row.trim().split("  ").next())
}

#[test]
fn commands_and_flags() {
    let help = output_of(&["-h"], "");
    let mut items = Items::new();
    for command in rows(&help, "Commands:").filter(|it| !it.is_empty()).map(Some).chain([None]) {
        let words = Vec::from_iter(command);
        let prefix = [&["lisp"], &words[..]].concat().join(" ");
        let help = output_of(&[&words[..], &["-h"]].concat(), "");
        let flags = rows(&help, "Options:").filter(|row| row.starts_with('-'));
        for flag in flags.flat_map(|row| row.split([' ', ',']).filter(|it| it.starts_with('-'))) {
            items.insert(format!("{prefix} {flag}"));
        }
        items.insert(prefix);
    }
    let repl_help = output_of(&[], ",help\n");
    let repl_commands = repl_help.lines().filter_map(|row| row.split(' ').next());
    items.extend(repl_commands.filter(|it| it.starts_with(',')).map(|it| format!("REPL {it}")));
    compare("command.txt", &items);
}
