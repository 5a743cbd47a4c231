//! What `.sandbox()` withholds, by every route.

use crate::support::{assert_fails, shown, with_watchdog};
use inline_lisp::{ErrorKind, Lisp};
use std::fs;

#[test]
fn files_and_the_environment_are_out_of_reach() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("secret.scm");
    fs::write(&file, "(begin 42)").unwrap();
    let lisp = Lisp::builder().sandbox().build();
    for attempt in [
        "(open-input-file FILE)",
        "(open-binary-input-file FILE)",
        "(open-output-file FILE)",
        "(open-binary-output-file FILE)",
        "(call-with-input-file FILE read)",
        "(call-with-output-file FILE newline)",
        "(with-input-from-file FILE read)",
        "(with-output-to-file FILE newline)",
        "(file-exists? FILE)",
        "(delete-file FILE)",
        "(load FILE)",
        "(include FILE)",
        "(include-ci FILE)",
        "(get-environment-variable \"PATH\")",
        "(get-environment-variables)",
        "(command-line)",
    ] {
        let attempt = attempt.replace("FILE", &format!("{file:?}"));
        for route in [
            "IT",
            "(eval 'IT)",
            "(eval 'IT (environment '(inline-lisp)))",
            "(defmacro early () IT) (early)",
            "(define-library (inner) (import (inline-lisp)) (begin IT)) (import (inner))",
        ] {
            assert_fails(&lisp, &route.replace("IT", &attempt), ErrorKind::Io);
        }
    }
    for keyword in ["include", "include-ci", "include-library-declarations"] {
        let source = format!("(define-library (inner) ({keyword} {file:?})) (import (inner))");
        assert_fails(&lisp, &source, ErrorKind::Io);
    }
    assert_eq!(fs::read_to_string(&file).unwrap(), "(begin 42)");
}

#[test]
fn libraries_come_only_from_the_paths_that_the_host_gave() {
    let folder = tempfile::tempdir().unwrap();
    let allowed = folder.path().join("allowed");
    fs::create_dir(&allowed).unwrap();
    let library = |name| {
        format!("(define-library ({name}) (import (scheme base)) (export x) (begin (define x 1)))")
    };
    fs::write(allowed.join("inside.sld"), library("inside")).unwrap();
    fs::write(folder.path().join("outside.sld"), library("outside")).unwrap();
    let lisp = Lisp::builder().sandbox().library_path(&allowed).build();
    assert_eq!(shown(&lisp, "(import (inside)) x"), "1");

    let absolute = format!("|{}|", folder.path().join("outside").display()).replace('\\', "/");
    for name in ["outside", ".. outside", "|../outside|", &absolute] {
        let test = format!("(cond-expand ((library ({name})) 'seen) (else 'hidden))");
        assert_eq!(shown(&lisp, &test), "hidden");
        for source in [format!("(import ({name}))"), format!("(environment '({name}))")] {
            let error = assert_fails(&lisp, &source, ErrorKind::Syntax);
            assert!(error.message().contains("cannot find the library"), "{error}");
        }
    }

    let program = folder.path().join("program.scm");
    fs::write(&program, "(import (outside))").unwrap();
    assert_eq!(lisp.load(&program).unwrap_err().kind(), ErrorKind::Syntax);
    Lisp::new().load(&program).unwrap();
}

#[test]
fn private_built_ins_have_no_name_in_a_script() {
    let lisp = Lisp::builder().sandbox().build();
    assert_fails(&lisp, "%set-winders!", ErrorKind::Unbound);
    assert_fails(&lisp, "(eval '%set-winders! (environment '(inline-lisp)))", ErrorKind::Unbound);
}

#[test]
fn it_sets_limits_that_the_host_has_not() {
    with_watchdog(|| {
        let lisp = Lisp::builder().sandbox().build();
        assert_fails(&lisp, "(make-bytevector 300000000)", ErrorKind::OutOfMemory);
        for builder in [Lisp::builder().fuel(999).sandbox(), Lisp::builder().sandbox().fuel(999)] {
            let error = assert_fails(&builder.build(), "(do () (#f))", ErrorKind::OutOfFuel);
            assert!(error.message().contains("999"));
        }
    });
}

#[test]
fn exit_ends_only_the_evaluation() {
    for lisp in [Lisp::new(), Lisp::builder().sandbox().build()] {
        for source in ["(exit 7)", "(emergency-exit 7)", "(guard (e (#t 0)) (eval '(exit 7)))"] {
            assert_eq!(assert_fails(&lisp, source, ErrorKind::Exit).exit_code(), Some(7));
        }
    }
}

/// Quadratic work would take two million comparisons.
#[test]
fn keys_that_are_made_to_collide_do_not() {
    let lisp = Lisp::builder().sandbox().fuel(1_000_000).build();
    for key in [
        "(* i 4294967296)",
        "(* i (expt 2 200))",
        "(inexact (* i 1024))",
        "(string-append (make-string 40 #\\a) (number->string i) (make-string 40 #\\a))",
        "(append (make-list 30 0) (list i))",
        "(list (list (list (list (list (list (list (list i))))))))",
        "(vector i (- i))",
    ] {
        let source = format!(
            "(let ((table (make-hash-table)))
               (do ((i 0 (+ i 1))) ((= i 2000) (hash-table-size table))
                 (hash-table-set! table {key} i)))"
        );
        assert_eq!(shown(&lisp, &source), "2000");
    }
}
