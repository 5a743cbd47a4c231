//! The checker, on text. Each finding is shown as the code it points at, its message and its help.

use inline_lisp::Error;
use lisp_check::{Knowledge, check, check_program};
use lisp_runtime::read::read_text;
use lisp_runtime::syntax::Syntax;

fn read(text: &str) -> Vec<Syntax> {
    read_text("test", text).unwrap()
}

fn shown(errors: Vec<Error>) -> Vec<String> {
    let show = |error: &Error| {
        let place = error.location().unwrap();
        let line = place.source_line().unwrap().chars();
        let code: String =
            line.skip(place.column() as usize - 1).take(place.length() as usize).collect();
        let help = error.help().map(|help| format!(" | {help}")).unwrap_or_default();
        format!("{code} | {}{help}", error.message())
    };
    errors.iter().map(show).collect()
}

/// Checks `text` as one snippet of a file, which must not depend on the order of the snippets.
fn among(others: &[&str], text: &str) -> Vec<String> {
    let mut snippets: Vec<_> = others.iter().chain([&text]).map(|text| read(text)).collect();
    let found = shown(check(&read(text), Some(&Knowledge::gather(&snippets))));
    snippets.reverse();
    let known = Knowledge::gather(&snippets);
    snippets.iter().for_each(|forms| drop(check(forms, Some(&known))));
    assert_eq!(shown(check(&read(text), Some(&known))), found);
    found
}

fn program(text: &str) -> Vec<String> {
    shown(check_program(&read(text), Vec::new()))
}

#[track_caller]
fn finds(text: &str, expected: &[&str]) {
    assert_eq!(among(&[], text), expected);
    assert_eq!(program(text), expected);
}

#[track_caller]
fn points_at(text: &str, expected: &[&str]) {
    assert_eq!(culprits(among(&[], text)), expected);
    assert_eq!(culprits(program(text)), expected);
}

#[track_caller]
fn accepts(text: &str) {
    finds(text, &[]);
}

fn culprits(findings: Vec<String>) -> Vec<String> {
    findings.iter().map(|finding| finding.split(" | ").next().unwrap().to_owned()).collect()
}

const NOTHING: [&str; 0] = [];

#[test]
fn an_unbound_name_gets_the_nearest_one() {
    finds(
        "(string-lenght \"a\")",
        &["string-lenght | unbound variable `string-lenght` | did you mean `string-length`?"],
    );
    finds("(lambda (width) widht)", &["widht | unbound variable `widht` | did you mean `width`?"]);
    finds(
        "(define total 0) (set! totl 1)",
        &["totl | unbound variable `totl` | did you mean `total`?"],
    );
}

#[test]
fn a_name_like_no_other_gets_the_extern_line() {
    finds(
        "(launch-rocket)",
        &[
            "launch-rocket | unbound variable `launch-rocket` | if it is defined at run time, declare it with `(extern launch-rocket)`",
        ],
    );
    accepts("(extern launch-rocket car match) (launch-rocket 1) (car 1 2) (list match)");
    accepts("(extern-syntax for) (for (x in ()) (1 2) (define y)) (define (f) (for () z))");
}

#[test]
fn a_habit_from_another_language_gets_scheme_s_way() {
    finds("(list true)", &["true | unbound variable `true` | the booleans are `#t` and `#f`"]);
    assert!(program("0xFF")[0].contains("`#xFF`"));
    points_at("(defun twice (x) (* 2 x)) (twice 1)", &["defun"]);
    accepts("(define true #t) (define (== a b) true) (== 1 2)");
}

#[test]
fn a_strict_program_is_told_what_to_import() {
    assert_eq!(
        program("(import (scheme base)) (display 1)"),
        ["display | unbound variable `display` | import it with `(import (scheme write))`"]
    );
    assert_eq!(culprits(program("(import (no such)) (thing () 1)")), ["(no such)"]);
    assert_eq!(among(&[], "(import (no such)) (thing () 1)"), NOTHING);
}

#[test]
fn counts_are_checked_for_built_ins() {
    finds("(car)", &["(car) | car: expected 1 argument, got 0 | write (car pair)"]);
    points_at(
        "(map car) (apply car) (call/cc) (dynamic-wind 1)",
        &["(map car)", "(apply car)", "(call/cc)", "(dynamic-wind 1)"],
    );
    accepts("(map + '(1) '(2) '(3)) (apply + 1 '(2)) (number->string 1 2) (+)");
}

#[test]
fn counts_are_checked_for_the_program_s_procedures() {
    finds(
        "(define (area w h) 1) (area 1)",
        &["(area 1) | area: expected 2 arguments, got 1 | write (area w h)"],
    );
    finds(
        "(define (g) (f)) (define (f a . more) 1)",
        &["(f) | f: expected at least 1 argument, got 0 | write (f a more ...)"],
    );
    finds(
        "(define f (case-lambda ((a) 1) ((a b c) 3))) (f 1 2)",
        &["(f 1 2) | f: expected 1 argument or 3 arguments, got 2 | write (f a) or (f a b c)"],
    );
    points_at("(let loop ((n 0)) (loop))", &["(loop)"]);
    points_at(
        "(define (f) (define (g x) x) (let ((h (lambda () 1))) (g) (h 1)))",
        &["(g)", "(h 1)"],
    );
    points_at("((lambda (x) x)) (define head car) (head)", &["((lambda (x) x))", "(head)"]);
    points_at("(define (filter x) x) (filter 1) (filter 1 2)", &["(filter 1 2)"]);
}

#[test]
fn counts_are_checked_for_records() {
    let record = "(define-record-type point (make-point y x) point? (x px set-px!) (y py))";
    finds(
        &format!("{record} (make-point 1)"),
        &["(make-point 1) | make-point: expected 2 arguments, got 1 | write (make-point y x)"],
    );
    points_at(
        &format!("(let () {record} (point?) (px) (set-px! 1))"),
        &["(point?)", "(px)", "(set-px! 1)"],
    );
}

#[test]
fn what_is_assigned_or_redefined_is_not_judged() {
    accepts("(define (f) 1) (define (g) (set! f car)) (f '(1))");
    accepts("(define (f) 1) (f) (define (f x) x) (f 1)");
    accepts("(let ((f (lambda () 1))) (set! f car) (f '(1)))");
    accepts("(define old car) (define (car a b) (old a)) (car 1 2)");
    accepts("(let ((car +)) (car 1 2))");
}

#[test]
fn literals_are_checked() {
    finds("(car 5)", &["5 | car: expected a pair, got 5"]);
    points_at("(+ 1 \"two\" 3) (vector-ref #(1) #\\a)", &["\"two\"", "#\\a"]);
    finds(
        "(1 2)",
        &[
            "1 | expected a procedure, got 1 | a list in code is a call; for data, quote it or use `list`",
        ],
    );
}

#[test]
fn literals_are_checked_for_built_ins_written_in_scheme() {
    finds("(map 'car '())", &["car | map: expected a procedure, got car"]);
    points_at(
        "(for-each display \"ab\") (map + '(1) #(2)) (vector-map + '(1)) (sort '(2 1) '<) (apply 5 '())",
        &["\"ab\"", "#(2)", "(1)", "<", "5"],
    );
    accepts("(sort < '(2 1)) (sort #(2 1) <) (vector-sort #(2 1) <) (any odd? '(1 . 2))");
    accepts("(define (map list procedure) 1) (map 1 2)");
}

#[test]
fn a_type_that_is_declared_unenforced_is_left_to_run_time() {
    accepts("(zip 1 2) (iota 3 'a) (string-map char-upcase \"a\" 5) (current-output-port 1)");
}

#[test]
fn a_call_that_a_test_rules_out_is_accepted() {
    accepts("(and #f (car 5)) (or 1 (car 5)) (if #t 1 (2))");
    accepts(
        "(define-syntax use (syntax-rules () ((_ x) (cond ((pair? x) (car x)) ((procedure? x) (x)) (else x))))) (use 5)",
    );
}

#[test]
fn every_independent_mistake_is_reported_once() {
    points_at(
        "(define-syntax twice (syntax-rules () ((_ x) (begin x x))))
         (define (f) (if) (let ((x)) x) (twice 1 2) (twice (oops)) (car 1))
         (f 1)",
        &["(if)", "(x)", "(twice 1 2)", "oops", "1", "(f 1)"],
    );
}

#[test]
fn a_failed_definition_causes_no_more_errors() {
    points_at("(define x 1 2) (display x)", &["(define x 1 2)"]);
    points_at("(define (f 1) 2) (f)", &["1"]);
    points_at("(define (f) (define x) x)", &["(define x)"]);
    points_at("(define-record-type p (make-p z) p? (x px)) (px (make-p 1))", &["z"]);
    points_at("(define-syntax m (syntax-rules)) (m () y) (oops)", &["(syntax-rules)", "oops"]);
    points_at("(defin (f x) x) (f 1) (lett ((y 1)) y) (oops)", &["defin", "lett", "oops"]);
}

#[test]
fn a_transformer_may_call_helpers() {
    let helpers =
        "(define names '(car cdr)) (defmacro head (x) (list (pick) x)) (define (pick) (car names))";
    points_at(&format!("{helpers} (head 5) (head oops)"), &["5", "oops"]);
    finds(
        "(defmacro m (x) (error \"no\" x)) (m 1)",
        &["(m 1) | no 1 | this happened while expanding `m`, at test:1:17"],
    );
    points_at("(defmacro m (x) x) (m)", &["(m)"]);
}

#[test]
fn a_transformer_that_needs_run_time_is_skipped() {
    accepts("(extern mode) (defmacro m (x) (if mode 1 x)) (m (oops))");
    accepts("(define on #f) (set! on #t) (defmacro m () (if on 1 '(oops))) (m)");
    accepts("(define v (vector 'oops)) (vector-set! v 0 1) (defmacro m () (vector-ref v 0)) (m)");
    accepts("(defmacro m () (read)) (m) (whatever-it-defined)");
}

#[test]
fn nothing_else_is_run() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("made");
    accepts(&format!(
        "(define (spin) (spin)) (define x (spin)) (spin)
         (define port (open-output-file {file:?})) (defmacro m () port 1) (m) (exit 3)"
    ));
    assert!(!file.exists());
}

#[test]
fn a_runaway_transformer_meets_the_budget() {
    let endless = program("(defmacro m () (let loop () (loop))) (m) (m)");
    assert!(
        matches!(&endless[..], [only] if only.starts_with("(m) |") && only.contains("INLINE_LISP_COMPILE_SECONDS")),
        "{endless:?}"
    );
    let greedy = program("(defmacro m () (make-vector 1000000000 0)) (m)");
    assert!(
        matches!(&greedy[..], [only] if only.contains("INLINE_LISP_COMPILE_MEGABYTES")),
        "{greedy:?}"
    );
    let branching = program("(define-syntax m (syntax-rules () ((_) (list (m) (m))))) (m)");
    assert!(
        matches!(&branching[..], [only] if only.contains("compile-time budget")),
        "{branching:?}"
    );
}

#[test]
fn a_failing_call_under_a_handler_is_accepted() {
    accepts("(guard (e (#t 1)) (car 5) (car) (oops) (1))");
    accepts("(with-exception-handler list (lambda () (car 5)))");
    accepts(
        "(define (try thunk) (guard (e (#t 1)) (thunk))) (define-syntax fails (syntax-rules () ((_ x) (try (lambda () x))))) (fails (car 5))",
    );
    accepts("(define (risky) (car 5)) (guard (e (#t 1)) (risky))");
    points_at("(define (risky) (car 5)) (guard (e (#t 1)) (risky)) (risky)", &["5"]);
    points_at("(guard (e (#t (car 5))) (if))", &["5", "(if)"]);
}

#[test]
fn load_and_eval_may_define_anything() {
    accepts("(load \"more.scm\") (thing () (1 2))");
    accepts("(eval '(define x 1) (interaction-environment)) x");
    points_at("(eval '(+ 1 2) (interaction-environment)) x", &["x"]);
}

#[test]
fn libraries_are_checked_and_their_exports_known() {
    let library = "(define-library (a) (export (rename f g)) (import (scheme base)) (begin (define (f x) x)))";
    assert_eq!(culprits(among(&[], &format!("{library} (import (a)) (g) f"))), ["(g)", "f"]);
    assert_eq!(culprits(among(&[library], "(import (a)) (g)")), ["(g)"]);
    assert_eq!(culprits(among(&[library, "(import (prefix (a) a:))"], "(a:g)")), ["(a:g)"]);
    points_at(
        "(define-library (b) (export gone) (import (scheme base)) (begin (oops)))",
        &["gone", "oops"],
    );
}

#[test]
fn other_snippets_are_known() {
    assert_eq!(culprits(among(&["(define (f x) x)"], "(f 1) (f)")), ["(f)"]);
    assert_eq!(culprits(among(&["(define (f x) x)", "(define (f x) 1)"], "(f)")), ["(f)"]);
    assert_eq!(among(&["(define (f x) x)", "(define (f) 1)"], "(f 1 2)"), NOTHING);
    assert_eq!(among(&["(define (f x) x)", "(set! f +)"], "(f 1 2)"), NOTHING);
    assert_eq!(
        among(&["(define (car a b) a)", "(define (assert) 1)"], "(car 1 2) (assert)"),
        NOTHING
    );
    assert_eq!(
        among(&["(define (try f) (guard (e (#t 1)) (f)))"], "(try (lambda () (car 5)))"),
        NOTHING
    );
}

#[test]
fn macros_of_other_snippets_are_expanded() {
    let others = [
        "(maker one)",
        "(defmacro maker (name) (definition name))",
        "(define (definition name) `(define-thunk ,name))",
        "(define-syntax define-thunk (syntax-rules () ((_ name) (define (name) 1))))",
    ];
    assert_eq!(
        culprits(among(&others, "(maker two) (one 1) (two 2) (three)")),
        ["(one 1)", "(two 2)", "three"]
    );
    let rivals = ["(defmacro m (a) a)", "(defmacro m () 1)"];
    assert_eq!(among(&rivals, "(m) (m 1)"), NOTHING);
    assert_eq!(culprits(among(&rivals, "(defmacro m (a b) a) (m 1)")), ["(m 1)"]);
}

#[test]
fn without_knowledge_unbound_names_are_left_to_run_time() {
    let found = check(&read("(thing () (1 2)) other (define (f) 1) (f 1) (car 5)"), None);
    assert_eq!(culprits(shown(found)), ["(f 1)", "5"]);
}

#[test]
fn deep_nesting_is_no_crash() {
    let text = format!("{}(car){}", "(list ".repeat(5_000), ")".repeat(5_000));
    assert_eq!(culprits(program(&text)), ["(car)"]);
}
