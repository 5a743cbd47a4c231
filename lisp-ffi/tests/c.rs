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

    #[test]
    fn the_manual_s_example_runs() {
        let page = std::fs::read_to_string(Path::new(ROOT).join("../docs/c.md")).unwrap();
        let body = page.split("```").find_map(|block| block.strip_prefix("c\n")).unwrap();
        let source = tempfile::NamedTempFile::with_suffix(".c").unwrap();
        let head = "#include <stdio.h>\n#include <inline_lisp.h>\nint main(void)";
        std::fs::write(&source, format!("{head} {{\n{body}}}\n")).unwrap();
        assert_eq!(run(source.path().to_str().unwrap(), "liblisp_ffi.so"), "2.5\n");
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
