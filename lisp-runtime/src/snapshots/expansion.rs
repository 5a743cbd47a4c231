//! Source, and the tree that the expander makes of it.

use crate::ir::listing::Listing;
use expect_test::{Expect, expect};

fn check(source: &str, expected: Expect) {
    let mut listing = Listing::default();
    super::expand(source, |_, code| listing.add(&code.body)).unwrap();
    expected.assert_eq(&listing.text);
}

#[test]
fn constants_and_calls() {
    check(
        "(f 1 \"two\" #(3) 'four '(5 . 6))",
        expect![[r#"
            (f 1 "two" #(3) 'four '(5 . 6))
        "#]],
    );
}

#[test]
fn if_and_begin() {
    check(
        "(if a b) (if a (begin b c) (begin d))",
        expect![[r#"
            (if a b unspecified)
            (if a (begin b c) d)
        "#]],
    );
}

#[test]
fn definitions() {
    check(
        "(define x 1) (define (f a . rest) a) (define ((adder a) b) (+ a b))",
        expect![[r#"
            (define x 1)
            (define f (lambda f (a.1 . rest.2) a.1))
            (define adder (lambda adder (a.1) (lambda (b.2) (+ a.1 b.2))))
        "#]],
    );
}

#[test]
fn assignment_marks_a_local() {
    check(
        "(lambda (a b) (set! a b) (set! global a))",
        expect![[r#"
            (lambda ([a.1 boxed] b.2) (begin (set! a.1 b.2) (set! global a.1)))
        "#]],
    );
}

#[test]
fn procedures() {
    check(
        "(lambda all all)
         (named-lambda (f x) (f x))
         (define g (case-lambda ((x) x) ((x . more) more)))",
        expect![[r#"
            (lambda (. all.1) all.1)
            (lambda f (x.1) (f x.1))
            (define g (case-lambda (lambda g (x.1) x.1) (lambda g (x.2 . more.3) more.3)))
        "#]],
    );
}

#[test]
fn each_binding_has_its_own_variable() {
    check(
        "(lambda (x) (let ((x x) (y x)) (list x y)))
         (lambda (x) (let* ((x x) (y x)) (list x y)))",
        expect![[r#"
            (lambda (x.1) (let ((x.2 x.1) (y.3 x.1)) (list x.2 y.3)))
            (lambda (x.1) (let ((x.2 x.1)) (let ((y.3 x.2)) (list x.2 y.3))))
        "#]],
    );
}

#[test]
fn a_variable_shadows_a_keyword() {
    check(
        "(lambda (if else) (cond (else (if 1 2))))",
        expect![[r#"
            (lambda (if.1 else.2) (if else.2 (if.1 1 2) unspecified))
        "#]],
    );
}

#[test]
fn letrec_of_procedures() {
    check(
        "(letrec ((f (lambda () (g))) (g (lambda () (f)))) f)",
        expect![[r#"
            (letrec* ((f.1 (lambda f () (g.2))) (g.2 (lambda g () (f.1)))) f.1)
        "#]],
    );
}

#[test]
fn letrec_assigns_after_all_values_and_letrec_star_in_turn() {
    check(
        "(letrec ((a (f)) (b (g))) b) (letrec* ((a (f)) (b a)) b)",
        expect![[r#"
            (declare ([a.1 boxed checked] [b.2 boxed checked])
              (let ((a.3 (f)) (b.4 (g))) (begin (set! a.1 a.3) (set! b.2 b.4) b.2)))
            (letrec* ((a.1 (f)) (b.2 a.1)) b.2)
        "#]],
    );
}

#[test]
fn named_let_starts_outside_its_name() {
    check(
        "(let next ((i (next))) (next i))",
        expect![[r#"
            (letrec* ((next.1 (lambda next (i.2) (next.1 i.2)))) (next.1 (next)))
        "#]],
    );
}

#[test]
fn do_loop() {
    check(
        "(do ((i 0 (+ i 1)) (fixed 5)) ((= i fixed) 'done) (f i))",
        expect![[r#"
            (letrec* ((do.1
                        (lambda (i.2 fixed.3)
                          (if (= i.2 fixed.3)
                            'done
                            (begin (f i.2) (do.1 (+ i.2 1) fixed.3))))))
              (do.1 0 5))
        "#]],
    );
}

#[test]
fn multiple_values() {
    check(
        "(lambda (a) (let-values (((a . b) (f)) ((c) (g a))) c))
         (lambda (a) (let*-values (((a . b) (f)) ((c) (g a))) c))",
        expect![[r#"
            (lambda (a.1) (receive (a.2 . b.3) (f) (receive (c.4) (g a.1) c.4)))
            (lambda (a.1) (receive (a.2 . b.3) (f) (receive (c.4) (g a.2) c.4)))
        "#]],
    );
}

#[test]
fn define_values() {
    check(
        "(define-values (a . b) (f))",
        expect![[r#"
            (define values~1 (receive (a.1 . b.2) (f) (std:vector a.1 b.2)))
            (define a (std:vector-ref values~1 0))
            (define b (std:vector-ref values~1 1))
        "#]],
    );
}

#[test]
fn cond() {
    check(
        "(cond (a 1) (b) (c => f) (else 2 3))",
        expect![[r#"
            (if a 1 (or b (let ((test.1 c)) (if test.1 (f test.1) (begin 2 3)))))
        "#]],
    );
}

#[test]
fn case() {
    check(
        "(case (f) ((1 2) 'low) ((x) => g) (else 'other))",
        expect![[r#"
            (let ((key.1 (f)))
              (if (or (std:eqv? key.1 1) (std:eqv? key.1 2))
                'low
                (if (std:eqv? key.1 'x) (g key.1) 'other)))
        "#]],
    );
}

#[test]
fn a_long_case_clause_searches_a_list() {
    check(
        "(case x ((1 2 3 4 5 6 7 8 9 10 11 12 13) 'card))",
        expect![[r#"
            (let ((key.1 x))
              (if (std:memv key.1 '(1 2 3 4 5 6 7 8 9 10 11 12 13)) 'card unspecified))
        "#]],
    );
}

#[test]
fn connectives() {
    check(
        "(and) (or) (and a b c) (or a b c) (when a b c) (unless a b)",
        expect![[r#"
            #t
            #f
            (if a (if b c #f) #f)
            (or a (or b c))
            (if a (begin b c) unspecified)
            (if a unspecified b)
        "#]],
    );
}

#[test]
fn cond_expand() {
    check(
        "(cond-expand ((and r7rs (not r7rs)) 1) ((or other (library (scheme base))) 2) (else 3))",
        expect![[r#"
            2
        "#]],
    );
}

#[test]
fn a_body_is_one_letrec_star() {
    check(
        "(lambda ()
           (define (f) b)
           (display 1)
           (begin (define b 2))
           (display 3)
           (f))",
        expect![[r#"
            (lambda ()
              (letrec* ((f.1 (lambda f () b.2)) (_ (display 1)) (b.2 2))
                (begin (display 3) (f.1))))
        "#]],
    );
}

#[test]
fn a_macro_in_a_body_may_define() {
    check(
        "(let ()
           (define-syntax zero (syntax-rules () ((_ name) (define name 0))))
           (zero a)
           a)",
        expect![[r#"
            (let () (letrec* ((a.1 0)) a.1))
        "#]],
    );
}

#[test]
fn quasiquote_builds_only_what_varies() {
    check(
        "`(a (b c)) `(a (b c) ,d) `(a ,@b c . ,d) `#(1 ,a)",
        expect![[r#"
            '(a (b c))
            (std:list 'a '(b c) d)
            (std:append (std:list 'a) b (std:list 'c) d)
            (std:list->vector (std:list 1 a))
        "#]],
    );
}

#[test]
fn nested_quasiquote() {
    check(
        "`(a `(b ,(c ,d)))",
        expect![[r#"
            (std:list
              'a
              (std:list 'quasiquote (std:list 'b (std:list 'unquote (std:list 'c d)))))
        "#]],
    );
}

#[test]
fn records() {
    check(
        "(define-record-type point (make-point y x) point? (x point-x) (y point-y set-y!))",
        expect![[r#"
            (define point (std:%make-record-type 'point #(x y)))
            (define make-point (std:%record-constructor 'make-point point #(1 0)))
            (define point? (std:%record-predicate 'point? point))
            (define point-x (std:%record-getter 'point-x point 0))
            (define point-y (std:%record-getter 'point-y point 1))
            (define set-y! (std:%record-setter 'set-y! point 1))
        "#]],
    );
}

#[test]
fn an_inserted_binding_captures_no_operand() {
    check(
        "(define-syntax either (syntax-rules () ((_ a b) (let ((t a)) (if t t b)))))
         (lambda (t) (either #f t))",
        expect![[r#"
            (lambda (t.1) (let ((t.2 #f)) (if t.2 t.2 t.1)))
        "#]],
    );
}

#[test]
fn an_inserted_name_means_what_it_did_at_the_definition() {
    check(
        "(lambda (x)
           (let-syntax ((outer (syntax-rules () ((_) (list x)))))
             (lambda (x list) (outer))))",
        expect![[r#"
            (lambda (x.1) (lambda (x.2 list.3) (list x.1)))
        "#]],
    );
}

#[test]
fn derived_forms_use_the_standard_procedures() {
    check(
        "(lambda (list eqv?) (case list ((1) `(,eqv?))))",
        expect![[r#"
            (lambda (list.1 eqv?.2)
              (let ((key.3 list.1)) (if (std:eqv? key.3 1) (std:list eqv?.2) unspecified)))
        "#]],
    );
}

#[test]
fn each_expansion_has_its_own_hidden_global() {
    check(
        "(define-syntax counter
           (syntax-rules () ((_ get) (begin (define (get) n) (define n 0)))))
         (counter a) (counter b) n",
        expect![[r#"
            (define a (lambda a () n~1))
            (define n~1 0)
            (define b (lambda b () n~2))
            (define n~2 0)
            n
        "#]],
    );
}

#[test]
fn a_literal_matches_by_binding() {
    check(
        "(define-syntax which (syntax-rules (to) ((_ to) 'literal) ((_ x) 'other)))
         (which to) (lambda (to) (which to))",
        expect![[r#"
            'literal
            (lambda (to.1) 'other)
        "#]],
    );
}

#[test]
fn ellipses() {
    check(
        "(define-syntax ends (syntax-rules () ((_ a b ... c . d) '(c (b ...) a d))))
         (ends 1 2 3 4 . 5) (ends 1 2)",
        expect![[r#"
            '(4 (2 3) 1 5)
            '(2 () 1 ())
        "#]],
    );
    check(
        "(define-syntax table
           (syntax-rules () ((_ (k v ...) ...) '(((v ... k) ...) ((k v) ... ...)))))
         (table (a 1 2) (b) (c 3))",
        expect![[r#"
            '(((1 2 a) (b) (3 c)) ((a 1) (a 2) (c 3)))
        "#]],
    );
    check(
        "(define-syntax escaped (syntax-rules () ((_ #(a ...)) '(a ... (... ...)))))
         (define-syntax custom (syntax-rules etc () ((_ _ a etc) '(a etc ...))))
         (escaped #(1 2)) (custom 0 1 2)",
        expect![[r#"
            '(1 2 ...)
            '(1 2 ...)
        "#]],
    );
}

#[test]
fn letrec_syntax_sees_its_own_macros() {
    check(
        "(letrec-syntax ((nest (syntax-rules () ((_) 0) ((_ a b ...) (a (nest b ...))))))
           (nest f g))",
        expect![[r#"
            (f (g 0))
        "#]],
    );
}

#[test]
fn defmacro_captures_unless_it_uses_gensym() {
    check(
        "(defmacro with-it (value &body body) `(let ((it ,value)) ,@body))
         (define-macro (twice x) (let ((g (gensym))) `(let ((,g ,x)) (+ ,g ,g))))
         (with-it 1 (twice it))",
        expect![[r#"
            (let ((it.1 1)) (let ((g1.2 it.1)) (+ g1.2 g1.2)))
        "#]],
    );
}

#[test]
fn defmacro_destructures() {
    check(
        "(defmacro pick ((a b) &optional (c 3)) `(list ,a ,b ,c))
         (pick (1 2)) (pick (1 2) 4)",
        expect![[r#"
            (list 1 2 3)
            (list 1 2 4)
        "#]],
    );
}
