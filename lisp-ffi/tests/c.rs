//! The header is current, and C programs that use it work and leak nothing.

use std::path::Path;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn the_header_is_current() {
    let root = Path::new(ROOT);
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(root.join("src/lib.rs"));
    let mut header = Vec::new();
    builder.generate().unwrap().write(&mut header);
    let path = root.join("include/inline_lisp.h");
    if std::env::var_os("UPDATE_GENERATED").is_some() {
        std::fs::write(&path, &header).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == header, "run this test with UPDATE_GENERATED=1");
}

#[cfg(target_os = "linux")]
mod programs {
    use super::{Path, ROOT};
    use std::process::Command;

    const EXAMPLE_OUTPUT: &str = "\
sum: 5/6
element: 5.0
element: 1.25
output: prices
wrong: error: scale: expected one number
out of fuel: 1
";

    #[test]
    fn the_example_runs_with_the_static_library() {
        assert_eq!(run("examples/embed.c", "liblisp_ffi.a"), EXAMPLE_OUTPUT);
    }

    #[test]
    fn the_whole_interface_works_with_the_shared_library() {
        assert_eq!(run("tests/interface.c", "liblisp_ffi.so"), "0 failures\n");
    }

    /// Runs the page's own command on its own program, with the library that has been built.
    #[test]
    fn the_example_of_the_manual_prints_what_it_says() {
        let page = std::fs::read_to_string(Path::new(ROOT).join("../docs/c.md")).unwrap();
        let block = |kind| page.split_once(kind).unwrap().1.split_once("\n```").unwrap().0;
        let directory = tempfile::tempdir().unwrap();
        let link = |from: &Path, to| std::os::unix::fs::symlink(from, directory.path().join(to));
        std::fs::write(directory.path().join("sum.c"), block("```c\n")).unwrap();
        std::fs::create_dir(directory.path().join("target")).unwrap();
        link(Path::new(ROOT), "lisp-ffi").unwrap();
        link(&std::env::current_exe().unwrap().with_file_name(""), "target/release").unwrap();

        let (line, expected) = block("```console\n$ ").split_once('\n').unwrap();
        let printed = succeed(Command::new("sh").args(["-c", line]).current_dir(&directory));
        assert_eq!(printed.trim_end(), expected);
    }

    /// Compiles a program and gives its output. It runs under valgrind if that is installed.
    fn run(source: &str, library: &str) -> String {
        let directory = tempfile::tempdir().unwrap();
        let program = directory.path().join("program");
        let library = std::env::current_exe().unwrap().with_file_name(library);
        let mut compile = Command::new("cc");
        compile.args(["-std=c99", "-pedantic", "-Wall", "-Werror", "-Iinclude", source]);
        compile.arg(library).args(["-lm", "-lpthread", "-ldl", "-o"]).arg(&program);
        succeed(compile.current_dir(ROOT));

        let mut command = Command::new(&program);
        if Command::new("valgrind").arg("--version").output().is_ok() {
            command = Command::new("valgrind");
            command.args(["--quiet", "--leak-check=full", "--error-exitcode=99"]).arg(&program);
        }
        succeed(command.current_dir(Path::new(ROOT).join("tests")))
    }

    fn succeed(command: &mut Command) -> String {
        let output = command.output().unwrap();
        let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{command:?}: {}\n{stdout}{stderr}", output.status);
        stdout
    }
}
