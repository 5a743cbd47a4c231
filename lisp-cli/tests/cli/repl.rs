//! The REPL, with pipes for its streams.

use crate::support::piped;
use inline_lisp::__private::Tooling;
use inline_lisp::{Dialect, Lisp};

#[test]
fn the_piped_repl_prints_values_and_nothing_else() {
    let input = "(define (f x) ; )\n\n  (* x 2))\n(f 1) (f\n2)\n\"a\n(\"\n#| (\n|#\n'\nb";
    piped(&[], input).prints("2\n4\n\"a\\n(\"\nb\n");
    piped(&[], "(read-line)\nnot (code\n1\n").prints("\"not (code\"\n1\n");
}

#[test]
fn the_piped_repl_goes_on_after_errors() {
    let run = piped(&[], "(define x 1)\n(car x)\n)\nx\n(+ x");
    assert_eq!(run.stdout, "1\n");
    run.fails(0, "1 | (car x)");
    run.fails(0, "unexpected `)`");
    run.fails(0, "unclosed");
    assert_eq!(piped(&[], "(exit 4)\n1").status, Some(4));
    piped(&[], "1\n,quit\n2\n").prints("1\n");
}

#[test]
fn repl_commands_document_expand_and_time() {
    assert!(piped(&[], ",help").stdout.contains(",doc NAME"));
    assert!(piped(&[], ",doc vector-ref").stdout.starts_with("(vector-ref vector "));
    let twice = "(define-syntax twice (syntax-rules () ((_ x) (list x x))))";
    piped(&[], &format!("{twice}\n,expand (twice\n(f))")).prints("(list (f) (f))\n");
    let run = piped(&[], ",time (begin (gc) 3)");
    assert_eq!(run.stdout, "3\n");
    run.fails(0, "in 1 collections");
    piped(&[], ",doc nonesuch").fails(0, "`nonesuch`");
    piped(&[], ",doc").fails(0, "usage: ,doc NAME");
    piped(&[], ",t 1").fails(0, ",help");
}

#[test]
fn tracing_shows_nested_calls_until_it_is_stopped() {
    let define = "(define (f n) (if (= n 0) 1 (* 2 (f (- n 1)))))";
    let run = piped(&[], &format!("{define}\n,trace f\n,trace f\n(f 1)\n,untrace\n(f 2)"));
    assert_eq!((&*run.stdout, &*run.stderr), ("2\n4\n", "> (f 1)\n  > (f 0)\n  < 1\n< 2\n"));
    piped(&[], &format!("{define}\n,trace f\n(define f 5)\n,untrace f\nf")).prints("5\n");
    piped(&[], ",untrace f").fails(0, "not traced");
}

#[test]
fn disassembly_shows_instructions_constants_globals_and_inner_closures() {
    let input = "(define (f x)\n (if (pair? x) (g 'none) (lambda () (car x))))\n,disassemble f";
    let listing = piped(&[], input).stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in
        ["Enter #1,", "IfPair r2, to ", "; line 2", ", none", ", g, x=1", "anonymous:", " Car "]
    {
        assert!(listing.contains(part), "{part}: {listing}");
    }
    assert_eq!(piped(&[], ",disassemble map").stdout.matches("map:").count(), 3);
    piped(&[], ",disassemble car").fails(0, "written in Rust");
    piped(&[], "(define x 1)\n,disassemble x").fails(0, "no procedure");
}

#[test]
fn tracing_in_cl_keeps_the_variable_and_the_values() {
    let input = "(setq f 5) (defun f (x) (values x :b))\n,trace f\n(multiple-value-list (f nil)) f\n,untrace\n(f f)";
    let run = piped(&["--dialect", "cl"], input);
    assert_eq!((run.output(), &*run.stderr), ("5\nF\n(NIL :B)\n5\n5\n", "> (f NIL)\n< NIL\n"));
}

#[test]
fn each_built_in_of_an_evaluator_has_documentation_under_any_name() {
    for (dialect, count) in [(Dialect::Xs, 32), (Dialect::Csx, 31)] {
        let lisp = Lisp::builder().dialect(dialect).build();
        let is_documented =
            |name: &&String| lisp.documentation(name).unwrap().starts_with(&format!("`({name}"));
        let names = lisp.bound_names();
        let (documented, others): (Vec<_>, Vec<_>) = names.iter().partition(is_documented);
        assert!(
            documented.len() == count
                && others.iter().all(|it| ["T", "nil"].contains(&it.as_str())),
            "{others:?}"
        );
        lisp.run("(define when if) (define if 5)").unwrap();
        assert!(lisp.documentation("when").unwrap().starts_with("`(if "));
        assert_eq!(lisp.documentation("if").unwrap(), "if is 5");
    }
}

#[test]
fn the_repl_of_a_dialect_skips_any_known_marker() {
    for dialect in ["cl", "xs", "csx"] {
        piped(&["--dialect", dialect], "#!scheme (+ 3\n4)\n#!csx (+ 1 1)\n").prints("7\n2\n");
    }
    piped(&[], "#!cl 1").fails(0, "must come first");
}
