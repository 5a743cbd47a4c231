//! Native code takes executable memory only while it lives, and only where it may.
#![cfg(target_os = "linux")]

use crate::guarantees::eager;
use crate::log::Lines;
use inline_lisp::Result;
use std::process::Command;

/// Runs the test `name` in a process of its own, and says whether this is that process.
fn is_alone(name: &str, prepare: impl FnOnce(&mut Command)) -> bool {
    const IS_ALONE: &str = "LISP_TEST_IS_ALONE";
    if std::env::var_os(IS_ALONE).is_some() {
        return true;
    }
    let mut command = Command::new(std::env::current_exe().unwrap());
    prepare(command.arg(name).env(IS_ALONE, "1"));
    let report = String::from_utf8(command.output().unwrap().stdout).unwrap();
    assert!(report.contains("ok. 1 passed"), "{report}");
    false
}

fn code_mappings() -> usize {
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    let mappings = maps.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    mappings.filter(|fields| fields.len() == 5 && fields[1].contains('x')).count()
}

#[test]
fn the_vm_runs_everything_where_executable_memory_is_refused() -> Result<()> {
    let directory = tempfile::tempdir()?;
    let refuse = |command: &mut Command| {
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/native/refuse_code.c");
        let library = directory.path().join("refuse_code.so");
        let mut compiler = Command::new("cc");
        assert!(
            compiler
                .args(["-shared", "-fPIC", source, "-o"])
                .arg(&library)
                .status()
                .unwrap()
                .success()
        );
        command.env("LD_PRELOAD", library);
    };
    if is_alone("where_executable_memory_is_refused", refuse) {
        let log = Lines::default();
        let (before, lisp) = (code_mappings(), eager().jit_log(log.clone()).build());
        lisp.run("(define (next n) (+ n 1))")?;
        assert_eq!(lisp.eval::<i32>("(do ((i 0 (next i))) ((= i 99) i))")?, 99);
        assert_eq!(code_mappings(), before);
        log.has(&["refused `next`", "no executable memory"]);
    }
    Ok(())
}

/// Other tests map code too, so this one measures in a process of its own.
#[test]
fn code_is_freed_with_its_interpreter() -> Result<()> {
    if !is_alone("code_is_freed_with", |_| {}) {
        return Ok(());
    }
    let (before, lisp) = (code_mappings(), eager().build());
    lisp.run("(define (next n) (+ n 1)) (do ((i 0 (next i))) ((= i 99)))")?;
    assert!(code_mappings() > before);
    drop(lisp);
    assert_eq!(code_mappings(), before);
    Ok(())
}
