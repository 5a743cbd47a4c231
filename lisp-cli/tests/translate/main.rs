//! `lisp translate`. The modules in `generated/` are its output, checked in so that they compile
//! with this test; `UPDATE_GENERATED=1` writes them again.

#[rustfmt::skip]
mod generated {
    pub mod base;
    pub mod data;
    pub mod greeting;
    pub mod macros;
    pub mod translator;
    pub mod uses_base;
}

use generated::{base, data, greeting, macros, translator, uses_base};
use inline_lisp::__private::Tooling;
use inline_lisp::{Dialect, Lisp, Result, Value};
use std::cell::RefCell;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::rc::Rc;
use tempfile::TempDir;

const TRANSLATOR: &str = "../../src/translate/translator.csx";
const LIVE_HEAP_LIMIT: usize = 205_000;

type Loader = fn(&Lisp) -> Result<Value>;

fn here(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/translate").join(path)
}

fn command(directory: impl AsRef<Path>, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lisp"));
    command.args(arguments).current_dir(directory).env_remove("CLICOLOR_FORCE");
    command
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

#[track_caller]
fn printed(output: &Output) -> String {
    assert!(output.status.success(), "{}", text(&output.stderr));
    text(&output.stdout)
}

/// Translates `source` as the file `name` in a new directory.
fn translate(name: &str, source: &str, options: &[&str]) -> (Output, TempDir) {
    let directory = TempDir::new().unwrap();
    fs::write(directory.path().join(name), source).unwrap();
    (command(&directory, &["translate", name]).args(options).output().unwrap(), directory)
}

#[track_caller]
fn assert_current(module: &str, translation: &str) {
    let path = here(&format!("generated/{module}.rs"));
    if std::env::var_os("UPDATE_GENERATED").is_some() {
        fs::write(&path, translation).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == translation, "{module}.rs is out of date");
}

#[derive(Clone, Default)]
struct Buffer(Rc<RefCell<Vec<u8>>>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn the_translator_interpreted_on_itself_gives_the_checked_in_module_in_a_small_heap() {
    let source = File::open(here(TRANSLATOR)).unwrap();
    let run = command(here(""), &["--stats", TRANSLATOR]).stdin(source).output().unwrap();
    assert_current("translator", &printed(&run));
    let report = text(&run.stderr);
    let peak = report.lines().find_map(|line| line.strip_prefix("peak live heap:")).unwrap();
    let peak: usize = peak.trim().trim_end_matches(" bytes").parse().unwrap();
    assert!(peak <= LIVE_HEAP_LIMIT, "{report}");
}

#[test]
fn the_translator_compiled_and_run_on_itself_gives_the_same_bytes_in_a_small_heap() {
    let (source, output) = (File::open(here(TRANSLATOR)).unwrap(), Buffer::default());
    let lisp = Lisp::builder().stdin(source).stdout(output.clone()).build();
    lisp.sample_live_heap();
    translator::csx_load_translator(&lisp).unwrap();
    assert!(output.0.take() == include_bytes!("generated/translator.rs"));
    let statistics = lisp.statistics();
    println!("{statistics:?}");
    assert!((50_000..=LIVE_HEAP_LIMIT).contains(&statistics.peak_live_bytes), "{statistics:?}");
}

#[test]
fn the_statistics_see_a_peak_that_is_soon_over() {
    let source = "(define (up n xs) (if (< n 20000) (up (+ n 1) (cons n xs)) (length xs)))
                  (up 0 (list))";
    let report = text(&command(here(""), &["--stats", "-e", source]).output().unwrap().stderr);
    let peak = report.lines().find_map(|line| line.strip_prefix("peak live heap:")).unwrap();
    let peak: usize = peak.trim().trim_end_matches(" bytes").parse().unwrap();
    assert!((300_000..340_000).contains(&peak), "{report}");
}

#[test]
fn compiled_modules_behave_as_their_sources_do() {
    let programs: [(Dialect, &[(&str, Loader)]); 4] = [
        (Dialect::Scheme, &[("data.scm", data::scheme_load_data)]),
        (Dialect::Cl, &[("greeting.lisp", greeting::cl_load_greeting)]),
        (Dialect::Xs, &[("macros.xs", macros::xs_load_macros)]),
        (
            Dialect::Csx,
            &[("base.csx", base::csx_load_base), ("uses-base.csx", uses_base::csx_load_user)],
        ),
    ];
    for (dialect, modules) in programs {
        let outputs = [Buffer::default(), Buffer::default()];
        let [interpreted, compiled] = outputs.clone().map(|it| Lisp::builder().stdout(it).build());
        // CSX ignores the settings by itself.
        interpreted.run("#!xs (defmacro %%% settings nil)").unwrap();
        for (file, load) in modules {
            let translation = command(here("samples"), &["translate", file]).output().unwrap();
            let module = file.split('.').next().unwrap().replace('-', "_");
            assert_current(&module, &printed(&translation));

            let source = fs::read_to_string(here("samples").join(file)).unwrap();
            let expected = dialect.print(&interpreted.eval(source).unwrap()).unwrap();
            assert_eq!(dialect.print(&load(&compiled).unwrap()).unwrap(), expected);
        }
        let [expected, found] = outputs.map(|output| output.0.take());
        assert!(!found.is_empty() && found == expected, "{}\n{}", text(&found), text(&expected));
    }
}

#[test]
fn rust_uses_a_public_symbol_without_a_string() {
    let lisp = Lisp::new();
    assert_eq!(base::show(&lisp), lisp.symbol("show"));
    assert_eq!(base::base__at_unused(&lisp), lisp.symbol("@unused"));
}

/// Source that CSX and Scheme read alike must translate alike.
fn translate_both(source: &str) -> [Output; 2] {
    ["csx", "scheme"].map(|dialect| translate("a-b.txt", source, &["--dialect", dialect]).0)
}

#[test]
fn both_translators_write_the_same_layout_and_names() {
    let deep = format!("{}x{}", "(".repeat(70), ")".repeat(70));
    let source = format!(
        "(%%% (declare-char 63 \"p\") (declare-name b \"bee\") (additional-headers \"crate::c\")
              (public-symbols b z y) (external-symbols e))
         ; gone
         (add-1! + * null? < > = / % a.b _ $ é b e -7 \"s\\n\" () (1 . 2)) 'a b () 5 {deep}"
    );
    let [csx, scheme] = translate_both(&source).map(|output| printed(&output));
    let scheme = scheme.replace("scheme", "csx").replace("{Lisp,", "{Dialect, Lisp,");
    assert_eq!(csx, scheme.replace("lisp.eval_program(", "Dialect::Csx.eval_program(lisp, "));
    for item in ["fn csx__add__1_excl_(", "fn csx__null_p_(", "fn csx___xc3__xa9_(", "pub fn bee("]
    {
        assert!(csx.contains(item), "{item}");
    }
    assert!(csx.contains("pub fn csx_load_a__b(") && !csx.contains("fn csx__e("));
}

#[test]
fn a_mistake_gives_a_message_and_no_output() {
    let malformed = [
        "(colour)",
        "prefix",
        "(prefix 1)",
        "(prefix \"a\" \"b\")",
        "(prefix \"a b\")",
        "(declare-char 256 \"a\")",
        "(declare-char 33 \"a_b\")",
        "(declare-name a \"fn\")",
        "(declare-name a \"1a\")",
        "(module-name \"a-b\")",
        "(module-source \"../a.rs\")",
        "(additional-headers \"a:b\")",
        "(public-symbols a . b)",
        "(external-symbols 1)",
    ];
    let malformed = malformed.map(|setting| (format!("(%%% {setting})"), "malformed setting"));
    let others = [
        ("(%%% (prefix \"\")) if", "invalid identifier"),
        ("(%%% (declare-char 33 \"plus\")) (a! a+)", "one identifier"),
        ("(%%% (public-symbols a) (external-symbols a))", "both public and external"),
        ("1 (a", "unclosed"),
    ];
    for (source, message) in malformed.into_iter().chain(others.map(|(a, b)| (a.into(), b))) {
        for run in translate_both(&source) {
            assert_eq!((run.status.code(), &*text(&run.stdout)), (Some(1), ""), "{source}");
            assert!(text(&run.stderr).contains(message), "{source}: {}", text(&run.stderr));
        }
    }
}

#[test]
fn the_translator_alone_refuses_what_the_reader_refuses() {
    let run = |source: &'static [u8]| {
        let output = Buffer::default();
        let lisp = Lisp::builder().stdin(source).stdout(output.clone()).build();
        (translator::csx_load_translator(&lisp).is_ok(), text(&output.0.take()))
    };
    let sources = "( ) ' (') . (.\ta) (a\t.) (a\t.\tb\tc) 3x -2a 2147483648 \"a \"\\q\" \"\\x00\"";
    for source in sources.split(' ').map(str::as_bytes).chain([&b"\xff"[..]]) {
        assert_eq!(run(source), (false, String::new()), "{}", text(source));
    }
    let (works, module) = run(b"#!/usr/bin/env lisp\r\n#!csx\r\n\"a\r\nb\"");
    assert!(works && module.contains("csx_load_main") && !module.contains("form_2"), "{module}");
    assert!(module.contains(r#"lisp.value("a\nb")"#), "{module}");
}

#[test]
fn module_source_names_the_output_file() {
    let (run, directory) = translate("a.csx", "#!csx\n(%%% (module-source \"b.rs\")) 1", &[]);
    assert_eq!(printed(&run), "");
    assert!(fs::read_to_string(directory.path().join("b.rs")).unwrap().contains("csx_load_a"));
}

fn write_package(directory: &Path, files: &[&str]) -> Output {
    let mut command = command(here("samples"), &["translate", "--runtime-path", "../../../.."]);
    command.args(files).arg("-o").arg(directory).output().unwrap()
}

#[test]
fn a_package_loads_its_modules_in_order_and_replaces_only_its_own_kind() {
    let directory = TempDir::new().unwrap();
    let read = |path| fs::read_to_string(directory.path().join(path)).unwrap();
    for _ in 0..2 {
        printed(&write_package(directory.path(), &["base.csx", "uses-base.csx"]));
    }
    assert!(read("src/main.rs").contains("base::csx_load_base(lisp)?;\n    user::csx_load_user"));
    assert_eq!(read("src/modules/base.rs"), include_str!("generated/base.rs"));
    assert!(read("Cargo.toml").contains("features = [\"dialects\"]"));

    let refusal = |files| text(&write_package(directory.path(), files).stderr);
    assert!(refusal(&["base.csx", "base.csx"]).contains("two files have the module name"));
    fs::write(directory.path().join("Cargo.toml"), "[package]").unwrap();
    assert!(refusal(&["base.csx"]).contains("another package"));
    assert_eq!(translate("a.scm", "1", &["a.scm"]).0.status.code(), Some(2));
}

#[test]
#[ignore = "builds the runtime again"]
fn a_package_builds_into_an_executable() {
    let directory = TempDir::new().unwrap();
    printed(&write_package(directory.path(), &["data.scm"]));
    let mut cargo = Command::new(env!("CARGO"));
    let compiled = cargo.args(["run", "--quiet"]).current_dir(&directory).output().unwrap();
    let interpreted = command(here("samples"), &["data.scm"]).output().unwrap();
    assert_eq!(printed(&compiled), printed(&interpreted));
}
