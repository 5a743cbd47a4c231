//! Source, and its tree after analysis.

use crate::analyse::analyse;
use crate::ir::listing::Listing;
use expect_test::{Expect, expect};

fn check(source: &str, expected: Expect) {
    let mut listing = Listing::default();
    super::expand(source, |_, mut code| {
        analyse(&mut code).unwrap();
        listing.add(&code.body);
    })
    .unwrap();
    expected.assert_eq(&listing.text);
}

#[test]
fn a_lambda_that_is_called_at_once_is_a_let() {
    check(
        "((lambda (a b) a) 1 2) ((lambda (a b) a) 1) ((lambda all all) 1)",
        expect![[r#"
            (let ((a.1 1) (b.2 2)) a.1)
            ((lambda (a.1 b.2) a.1) 1)
            ((lambda (. all.1) all.1) 1)
        "#]],
    );
}

#[test]
fn values_in_order_are_lets() {
    check(
        "(let () (define a 1) (display a) (define b (+ a 1)) b)",
        expect![[r#"
            (let () (let ((a.1 1)) (begin (display a.1) (let ((b.2 (+ a.1 1))) b.2))))
        "#]],
    );
}

#[test]
fn procedures_are_bound_in_the_smallest_groups() {
    check(
        "(let ()
           (define (user) (list (ping)))
           (define (ping) (list (pong)))
           (define (pong) (list (ping) (leaf)))
           (define (leaf) 0)
           user)",
        expect![[r#"
            (let ()
              (fix ((leaf.1 (lambda leaf () 0)))
                (fix ((ping.2 (lambda ping () (captures pong.3) (list (pong.3))))
                      (pong.3
                        (lambda pong () (captures ping.2 leaf.1) (list (ping.2) (leaf.1)))))
                  (fix ((user.4 (lambda user () (captures ping.2) (list (ping.2))))) user.4))))
        "#]],
    );
}

#[test]
fn a_procedure_waits_for_the_value_that_it_uses() {
    check(
        "(let () (define (get) n) (define n (f)) get)",
        expect![[r#"
            (let ()
              (let ((n.1 (f))) (fix ((get.2 (lambda get () (captures n.1) n.1))) get.2)))
        "#]],
    );
}

#[test]
fn a_variable_that_may_be_used_early_is_checked() {
    check(
        "(let () (define (get) n) (define early (f get)) (define n 1) early)",
        expect![[r#"
            (let ()
              (declare ([n.1 boxed checked])
                (fix ((get.2 (lambda get () (captures n.1) n.1)))
                  (let ((early.3 (f get.2))) (begin (set! n.1 1) early.3)))))
        "#]],
    );
}

#[test]
fn an_assigned_procedure_is_a_value() {
    check(
        "(let () (define (f) (f)) (set! f 1) f)",
        expect![[r#"
            (let ()
              (declare ([f.1 boxed checked])
                (begin
                  (set! f.1 (lambda f () (captures f.1) (f.1)))
                  (begin (set! f.1 1) f.1))))
        "#]],
    );
}

#[test]
fn a_procedure_that_is_only_tail_called_is_a_loop() {
    check(
        "(lambda (n) (let next ((i 0)) (if (< i n) (next (+ i 1)) i)))",
        expect![[r#"
            (lambda (n.1)
              (loop ((next.2 (lambda next (i.3) (if (< i.3 n.1) (next.2 (+ i.3 1)) i.3))))
                (next.2 0)))
        "#]],
    );
}

#[test]
fn a_loop_may_have_several_labels() {
    check(
        "(lambda (n)
           (define (even n) (or (= n 0) (odd (- n 1))))
           (define (odd n) (and (> n 0) (even (- n 1))))
           (even n))",
        expect![[r#"
            (lambda (n.1)
              (loop ((even.2 (lambda even (n.3) (or (= n.3 0) (odd.4 (- n.3 1)))))
                     (odd.4 (lambda odd (n.5) (if (> n.5 0) (even.2 (- n.5 1)) #f))))
                (even.2 n.1)))
        "#]],
    );
}

#[test]
fn an_inner_loop_may_continue_the_outer() {
    check(
        "(let rows ((i 0)) (let columns ((j i)) (if (f j) (columns 1) (rows j))))",
        expect![[r#"
            (loop ((rows.1
                     (lambda rows (i.2)
                       (loop ((columns.3
                                (lambda columns (j.4)
                                  (if (f j.4) (columns.3 1) (rows.1 j.4)))))
                         (columns.3 i.2)))))
              (rows.1 0))
        "#]],
    );
}

#[test]
fn what_is_no_loop() {
    check(
        "(let not-in-tail () (f (not-in-tail)))
         (let escapes () escapes)
         (let wrong-count () (wrong-count 1))
         (let in-closure () (lambda () (in-closure)))",
        expect![[r#"
            (fix ((not-in-tail.1
                    (lambda not-in-tail () (captures not-in-tail.1) (f (not-in-tail.1)))))
              (not-in-tail.1))
            (fix ((escapes.1 (lambda escapes () (captures escapes.1) escapes.1)))
              (escapes.1))
            (fix ((wrong-count.1
                    (lambda wrong-count () (captures wrong-count.1) (wrong-count.1 1))))
              (wrong-count.1))
            (fix ((in-closure.1
                    (lambda in-closure () (captures in-closure.1)
                      (lambda () (captures in-closure.1) (in-closure.1)))))
              (in-closure.1))
        "#]],
    );
}

#[test]
fn a_closure_captures_only_what_it_uses() {
    check(
        "(lambda (a b c) (lambda (d) (list c a c d)))",
        expect![[r#"
            (lambda (a.1 b.2 c.3) (lambda (d.4) (captures c.3 a.1) (list c.3 a.1 c.3 d.4)))
        "#]],
    );
}

#[test]
fn a_capture_passes_through_each_procedure_between() {
    check(
        "(lambda (a) (lambda (b) (list (lambda () a) (lambda () (list a b)))))",
        expect![[r#"
            (lambda (a.1)
              (lambda (b.2) (captures a.1)
                (list
                  (lambda () (captures a.1) a.1)
                  (lambda () (captures a.1 b.2) (list a.1 b.2)))))
        "#]],
    );
}

#[test]
fn an_assigned_variable_is_boxed() {
    check(
        "(lambda (n step) (lambda () (set! n step)))",
        expect![[r#"
            (lambda ([n.1 boxed] step.2)
              (lambda () (captures n.1 step.2) (set! n.1 step.2)))
        "#]],
    );
}

#[test]
fn each_clause_has_its_own_captures() {
    check(
        "(lambda (a b) (case-lambda (() a) ((x) b)))",
        expect![[r#"
            (lambda (a.1 b.2)
              (case-lambda (lambda () (captures a.1) a.1) (lambda (x.3) (captures b.2) b.2)))
        "#]],
    );
}
