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

use crate::support::{Run, command, directory_of, finish, lisp, with_pipes};
use generated::{base, data, greeting, macros, translator, uses_base};
use inline_lisp::__private::Tooling;
use inline_lisp::{Builder, Dialect, Lisp, Result, Value};
use std::cmp::Reverse;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use tempfile::{NamedTempFile, TempDir};

const TRANSLATOR: &str = "../../../src/translate/translator.csx";
const LIVE_HEAP_LIMIT: usize = 205_000;

type Loader = fn(&Lisp) -> Result<Value>;

fn here(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/translate").join(path)
}

fn run_in(directory: impl AsRef<Path>, arguments: &[&str]) -> Run {
    finish(command(arguments).current_dir(directory), "")
}

/// Translates `source` as the file `name` in a new directory.
fn translate(name: &str, source: &str, options: &[&str]) -> (Run, TempDir) {
    let directory = directory_of(&[(name, source)]);
    (run_in(&directory, &[&["translate", name], options].concat()), directory)
}

#[track_caller]
fn assert_current(module: &str, translation: &str) {
    let path = here(&format!("generated/{module}.rs"));
    if std::env::var_os("UPDATE_GENERATED").is_some() {
        fs::write(&path, translation).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == translation, "{module}.rs is out of date");
}

/// An interpreter, and the file that its output goes to.
fn capturing(builder: Builder) -> (Lisp, NamedTempFile) {
    let file = NamedTempFile::new().unwrap();
    (builder.stdout(file.reopen().unwrap()).build(), file)
}

#[test]
fn the_translator_interpreted_on_itself_gives_the_checked_in_module_in_a_small_heap() {
    let source = fs::read_to_string(here(TRANSLATOR)).unwrap();
    let run = finish(command(&["--stats", TRANSLATOR]).current_dir(here("")), &source);
    assert_current("translator", run.output());
    assert!(run.peak_live_heap() <= LIVE_HEAP_LIMIT, "{}", run.stderr);
}

#[test]
fn the_translator_compiled_and_run_on_itself_gives_the_same_bytes_in_a_small_heap() {
    let (lisp, output) = capturing(Lisp::builder().stdin(File::open(here(TRANSLATOR)).unwrap()));
    lisp.sample_live_heap();
    translator::csx_load_translator(&lisp).unwrap();
    assert!(fs::read(output).unwrap() == include_bytes!("generated/translator.rs"));
    let statistics = lisp.statistics();
    assert!((50_000..=LIVE_HEAP_LIMIT).contains(&statistics.peak_live_bytes), "{statistics:?}");
}

#[test]
fn the_statistics_see_a_peak_that_is_soon_over() {
    let source = "(define (up n xs) (if (< n 20000) (up (+ n 1) (cons n xs)) (length xs)))
                  (up 0 (list))";
    let peak = lisp(&["--stats", "-e", source]).peak_live_heap();
    assert!((300_000..340_000).contains(&peak), "{peak}");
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
        let [(interpreted, expected), (compiled, found)] =
            [(); 2].map(|()| capturing(Lisp::builder()));
        // CSX ignores the settings by itself.
        interpreted.run("#!xs (defmacro %%% settings nil)").unwrap();
        for (file, load) in modules {
            let translation = run_in(here("samples"), &["translate", file]);
            let module = file.split('.').next().unwrap().replace('-', "_");
            assert_current(&module, translation.output());

            let source = fs::read_to_string(here("samples").join(file)).unwrap();
            let expected = dialect.print(&interpreted.eval(source).unwrap()).unwrap();
            assert_eq!(dialect.print(&load(&compiled).unwrap()).unwrap(), expected);
        }
        let [expected, found] = [expected, found].map(|output| fs::read(output).unwrap());
        assert!(!found.is_empty() && found == expected, "{dialect}: {}", found.escape_ascii());
    }
}

#[test]
fn rust_uses_a_public_symbol_without_a_string() {
    let lisp = Lisp::new();
    assert_eq!(base::show(&lisp), lisp.symbol("show"));
    assert_eq!(base::base__at_unused(&lisp), lisp.symbol("@unused"));
}

/// Source that CSX and Scheme read alike must translate alike.
fn translate_both(source: &str) -> [Run; 2] {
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
    let [csx, scheme] = translate_both(&source).map(|run| run.output().to_owned());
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
            assert_eq!(run.stdout, "", "{source}");
            run.fails(1, message);
        }
    }
}

#[test]
fn the_translator_alone_refuses_what_the_reader_refuses() {
    let run = |source: &'static [u8]| {
        let (lisp, output) = capturing(Lisp::builder().stdin(source));
        (translator::csx_load_translator(&lisp).is_ok(), fs::read_to_string(output).unwrap())
    };
    let sources = "( ) ' (') . (.\ta) (a\t.) (a\t.\tb\tc) 3x -2a 2147483648 \"a \"\\q\" \"\\x00\"";
    for source in sources.split(' ').map(str::as_bytes).chain([&b"\xff"[..]]) {
        assert_eq!(run(source), (false, String::new()), "{}", source.escape_ascii());
    }
    let (works, module) = run(b"#!/usr/bin/env lisp\r\n#!csx\r\n\"a\r\nb\"");
    assert!(works && module.contains("csx_load_main") && !module.contains("form_2"), "{module}");
    assert!(module.contains(r#"lisp.value("a\nb")"#), "{module}");
}

#[test]
fn module_source_names_the_output_file() {
    let (run, directory) = translate("a.csx", "#!csx\n(%%% (module-source \"b.rs\")) 1", &[]);
    run.prints("");
    assert!(fs::read_to_string(directory.path().join("b.rs")).unwrap().contains("csx_load_a"));
}

fn write_package(directory: &Path, files: &[&str]) -> Run {
    let options =
        ["translate", "--runtime-path", "../../../../..", "-o", directory.to_str().unwrap()];
    run_in(here("samples"), &[&options, files].concat())
}

#[test]
fn a_package_loads_its_modules_in_order_and_replaces_only_its_own_kind() {
    let directory = TempDir::new().unwrap();
    let read = |path| fs::read_to_string(directory.path().join(path)).unwrap();
    for _ in 0..2 {
        write_package(directory.path(), &["base.csx", "uses-base.csx"]).prints("");
    }
    assert!(read("src/main.rs").contains("base::csx_load_base(lisp)?;\n    user::csx_load_user"));
    assert_eq!(read("src/modules/base.rs"), include_str!("generated/base.rs"));
    assert!(read("Cargo.toml").contains("features = [\"dialects\"]"));

    let refusal = |files| write_package(directory.path(), files).stderr;
    assert!(refusal(&["base.csx", "base.csx"]).contains("two files have the module name"));
    fs::write(directory.path().join("Cargo.toml"), "[package]").unwrap();
    assert!(refusal(&["base.csx"]).contains("another package"));
    assert_eq!(translate("a.scm", "1", &["a.scm"]).0.status, Some(2));
}

/// Compiles the `main.rs` of a package with the library that Cargo has built for these tests.
/// `cargo build` would compile the runtime twice more.
fn build(package: &Path) -> PathBuf {
    let dependencies = std::env::current_exe().unwrap().with_file_name("");
    let mut libraries: Vec<_> =
        fs::read_dir(&dependencies).unwrap().map(|it| it.unwrap().path()).collect();
    libraries.retain(|path| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("libinline_lisp-") && name.ends_with(".rlib")
    });
    // There is one for each set of features that has been built.
    libraries.sort_by_key(|path| Reverse(path.metadata().unwrap().modified().unwrap()));
    let mut failures = String::new();
    for library in libraries {
        let mut rustc = with_pipes(Path::new(env!("CARGO")).with_file_name("rustc"));
        rustc
            .args(["--edition=2024", "-Dwarnings", "src/main.rs", "-o", "program", "-L"])
            .arg(&dependencies);
        rustc.arg(format!("--extern=inline_lisp={}", library.display()));
        match finish(rustc.current_dir(package), "") {
            Run { status: Some(0), .. } => return package.join("program"),
            failed => failures += &failed.stderr,
        }
    }
    panic!("the package does not compile:\n{failures}")
}

#[test]
fn a_package_builds_into_an_executable() {
    let sources = directory_of(&[("last.scm", "#!xs\n(write '| and |) (throw 'gone)")]);
    let (package, last) = (TempDir::new().unwrap(), sources.path().join("last.scm"));
    write_package(package.path(), &["data.scm", "greeting.lisp", last.to_str().unwrap()])
        .prints("");

    let mut cargo = with_pipes(env!("CARGO"));
    cargo.args(["tree", "--offline", "--format", "{p} {f}", "--depth", "1"]).current_dir(&package);
    let tree = finish(&mut cargo, "");
    assert!(
        tree.output().lines().any(|it| it.contains("inline-lisp v") && it.ends_with("dialects")),
        "{tree:?}"
    );

    let compiled = finish(&mut with_pipes(build(package.path())), "");
    let interpreted =
        ["data.scm", "greeting.lisp"].map(|file| run_in(here("samples"), &[file]).stdout);
    assert_eq!(compiled.stdout, interpreted.concat() + " and ");
    compiled.fails(1, "FATAL: gone");
}
