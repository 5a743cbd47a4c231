//! Source, and the bytecode of its procedures.

use crate::bytecode::disassemble;
use crate::compile::{Author, compile};
use crate::ir::Node;
use crate::print::brief;
use expect_test::{Expect, expect};

/// Lists each `lambda` that stands at top level, with the procedures inside it, and runs the
/// other forms. The VM never sees the listed code, so it is just as the compiler left it.
fn check(source: &str, expected: Expect) {
    let mut text = String::new();
    super::expand(source, |interpreter, form| {
        if !matches!(*form.body.node, Node::Lambda(_)) {
            return drop(interpreter.evaluate(form).unwrap());
        }
        let heap = &interpreter.cx.heap;
        let mut procedures = compile(heap, form, Author::Program).unwrap().code;
        // The outermost only returns the value of the form.
        procedures.pop();
        for code in procedures.iter().rev() {
            let listing = disassemble("test", code.closure(heap, 0).word(), &brief).unwrap();
            // The disassembler goes on into the closures that are made at run time.
            if !text.contains(&listing) {
                text += &(listing + "\n");
            }
        }
    })
    .unwrap();
    expected.assert_eq(&text);
}

#[test]
fn arguments_and_constants_need_no_code() {
    check(
        "(lambda (a b) (let ((c 5)) (if a b c)))",
        expect![[r#"
            anonymous:
                0  Enter            #2, #4                       ; line 1
                1  IfEq             r2, #f, to 3 if true
                2  Return           r3
                3  Return           5
        "#]],
    );
}

#[test]
fn a_rest_parameter() {
    check(
        "(lambda (a . rest) rest)",
        expect![[r#"
            anonymous:
                0  EnterWithRest    #1, #4                       ; line 1
                1  Return           r3
        "#]],
    );
}

#[test]
fn globals() {
    check(
        "(lambda () (set! a b))",
        expect![[r#"
            anonymous:
                0  Enter            #0, #3                       ; line 1
                1  LoadGlobal       r2, b
                2  SetGlobal        r2, a
                3  Return           #<unspecified>
        "#]],
    );
}

#[test]
fn operands_are_computed_in_the_frame_of_the_callee() {
    check(
        "(lambda (f x) (g (f x) 1) x)",
        expect![[r#"
            anonymous:
                0  Enter            #2, #10                      ; line 1
                1  Move             r9, r3
                2  Call             #7, r2, #1
                3  ReturnPoint      #7, r6, #2
                4  LoadConstant     r7, 1
                5  CallGlobal       #4, g, x=2
                6  ReturnPoint      #4, r4, #2
                7  Return           r3
        "#]],
    );
}

#[test]
fn tail_calls() {
    check(
        "(lambda (f x) (if x (f x) (g)))",
        expect![[r#"
            anonymous:
                0  Enter            #2, #7                       ; line 1
                1  IfEq             r3, #f, to 6 if true
                2  Move             r6, r3
                3  TailCall         #4, r2, #1
                4  ReturnPoint      #4, r4, #0
                5  Return           r4
                6  TailCallGlobal   #4, g
                7  ReturnPoint      #4, r4, #0
                8  Return           r4
        "#]],
    );
}

#[test]
fn registers_are_reused_after_a_scope() {
    check(
        "(lambda (p) (let ((a (car p))) (set-cdr! p a)) (let ((b (cdr p))) (cons b b)))",
        expect![[r#"
            anonymous:
                0  Enter            #1, #5                       ; line 1
                1  Car              r3, r2
                2  SetCdr           r2, r3
                3  Cdr              r3, r2
                4  Cons             r4, r3, r3
                5  Return           r4
        "#]],
    );
}

#[test]
fn arithmetic_is_inlined() {
    check(
        "(lambda (a b) (* 2 (+ a b 1) (- 1 a)))",
        expect![[r#"
            anonymous:
                0  Enter            #2, #8                       ; line 1
                1  Add              r6, r2, r3
                2  Add              r5, r6, 1
                3  LoadConstant     r7, 1
                4  Subtract         r6, r7, r2
                5  Multiply         r7, r5, 2
                6  Multiply         r4, r7, r6
                7  Return           r4
        "#]],
    );
}

#[test]
fn accessors_are_inlined() {
    check(
        "(lambda (v p) (vector-set! v 0 (cadr p)) (list (vector-length v)))",
        expect![[r#"
            anonymous:
                0  Enter            #2, #6                       ; line 1
                1  Cxr              r5, r3, x=5
                2  VectorSet        r2, 0, r5
                3  Length           r5, r2, x=7
                4  Cons             r4, r5, ()
                5  Return           r4
        "#]],
    );
}

#[test]
fn a_redefined_built_in_is_called() {
    check(
        "(define (car x) x) (lambda (p) (car (cdr p)))",
        expect![[r#"
            anonymous:
                0  Enter            #1, #6                       ; line 1
                1  Cdr              r5, r2
                2  TailCallGlobal   #3, car, x=1
                3  ReturnPoint      #3, r3, #0
                4  Return           r3
        "#]],
    );
}

#[test]
fn record_procedures_are_inlined() {
    check(
        "(define-record-type point (make-point x y) point? (x point-x set-x!) (y point-y))
         (lambda (p) (when (point? p) (set-x! p 0)) (make-point (point-y p) 1))",
        expect![[r#"
            anonymous:
                0  Enter            #1, #5                       ; line 2
                1  IfRecord         r2, #<record-type point>, to 3 if false
                2  FieldSet         r2, 0, #<record-type point>
                3  FieldRef         r4, r2, #<record-type point>, x=1
                4  MakeRecord       r3, #<record-type point>, x=2
                5  Argument         r4
                6  Argument         1
                7  Return           r3
        "#]],
    );
}

#[test]
fn a_test_is_fused_with_its_branch() {
    check(
        "(lambda (a) (if (< 0 a) 'yes 'no))",
        expect![[r#"
            anonymous:
                0  Enter            #1, #3                       ; line 1
                1  IfGreater        r2, 0, to 3 if false
                2  Return           yes
                3  Return           no
        "#]],
    );
    check(
        "(lambda (a) (if (not (null? a)) 'yes 'no))",
        expect![[r#"
            anonymous:
                0  Enter            #1, #3                       ; line 1
                1  IfEq             r2, (), to 3 if true
                2  Return           yes
                3  Return           no
        "#]],
    );
}

#[test]
fn connectives_in_a_test_only_jump() {
    check(
        "(lambda (a b) (if (and (pair? a) (or b (odd? b))) 'yes 'no))",
        expect![[r#"
            anonymous:
                0  Enter            #2, #4                       ; line 1
                1  IfPair           r2, to 5 if false
                2  IfEq             r3, #f, to 4 if false
                3  IfEven           r3, to 5 if true
                4  Return           yes
                5  Return           no
        "#]],
    );
}

#[test]
fn a_test_as_a_value() {
    check(
        "(lambda (a) (cons (eqv? a 'x) (or a 1)))",
        expect![[r#"
            anonymous:
                0  Enter            #1, #6                       ; line 1
                1  IfEq             r2, x, to 4 if false
                2  LoadConstant     r4, #t
                3  Jump             to 5
                4  LoadConstant     r4, #f
                5  IfEq             r2, #f, to 8 if true
                6  Move             r5, r2
                7  Jump             to 9
                8  LoadConstant     r5, 1
                9  Cons             r3, r4, r5
               10  Return           r3
        "#]],
    );
}

#[test]
fn case_compares_in_line() {
    check(
        "(lambda (a) (case a ((x 1) 'yes) (else 'no)))",
        expect![[r#"
            anonymous:
                0  Enter            #1, #4                       ; line 1
                1  Move             r3, r2
                2  IfEq             r3, x, to 4 if true
                3  IfEq             r3, 1, to 5 if false
                4  Return           yes
                5  Return           no
        "#]],
    );
}

#[test]
fn a_loop_steps_its_counter_last_and_in_place() {
    check(
        "(lambda (n) (do ((i 0 (+ i 1)) (sum 0 (+ sum i))) ((= i n) sum)))",
        expect![[r#"
            anonymous:
                0  Enter            #1, #5                       ; line 1
                1  LoadConstant     r3, 0
                2  LoadConstant     r4, 0
                3  IfEqual          r3, r2, to 5 if false
                4  Return           r4
                5  Add              r4, r4, r3
                6  Add              r3, r3, 1
                7  Loop             to 3
        "#]],
    );
}

#[test]
fn a_loop_swaps_through_a_temporary() {
    check(
        "(lambda (x y) (let next ((a x) (b y)) (if a (next b a) b)))",
        expect![[r#"
            anonymous:
                0  Enter            #2, #7                       ; line 1
                1  Move             r4, r2
                2  Move             r5, r3
                3  IfEq             r4, #f, to 8 if true
                4  Move             r6, r5
                5  Move             r5, r4
                6  Move             r4, r6
                7  Loop             to 3
                8  Return           r5
        "#]],
    );
}

#[test]
fn a_closure_copies_its_captures() {
    check(
        "(lambda (a b) (lambda (c) (cons b c)))",
        expect![[r#"
            anonymous:
                0  Enter            #2, #5                       ; line 1
                1  MakeClosure      r4, #<procedure>
                2  Argument         r3
                3  Return           r4
            anonymous:
                0  Enter            #1, #5                       ; line 1
                1  LoadCapture      r4, #0
                2  Cons             r3, r4, r2
                3  Return           r3
        "#]],
    );
}

#[test]
fn a_procedure_without_captures_is_a_constant() {
    check(
        "(lambda () (let ((n 1)) (lambda () n)))",
        expect![[r#"
            anonymous:
                0  Enter            #0, #2                       ; line 1
                1  Return           #<procedure>
            anonymous:
                0  Enter            #0, #2                       ; line 1
                1  Return           1
        "#]],
    );
}

#[test]
fn an_assigned_variable_lives_in_a_box() {
    check(
        "(lambda (n) (lambda () (set! n (+ n 1)) n))",
        expect![[r#"
            anonymous:
                0  Enter            #1, #4                       ; line 1
                1  MakeBox          r2, r2
                2  MakeClosure      r3, #<procedure>
                3  Argument         r2
                4  Return           r3
            anonymous:
                0  Enter            #0, #5                       ; line 1
                1  LoadCapture      r4, #0
                2  Unbox            r3, r4
                3  Add              r2, r3, 1
                4  LoadCapture      r3, #0
                5  SetBox           r3, r2
                6  LoadCapture      r3, #0
                7  Unbox            r2, r3
                8  Return           r2
        "#]],
    );
}

#[test]
fn an_early_use_is_checked() {
    check(
        "(lambda () (define a b) (define b 1) a)",
        expect![[r#"
            anonymous:
                0  Enter            #0, #4                       ; line 1
                1  LoadConstant     r2, #<object>
                2  MakeBox          r2, r2
                3  Unbox            r3, r2
                4  CheckBound       r3, b
                5  SetBox           r2, 1
                6  Return           r3
        "#]],
    );
}

#[test]
fn a_procedure_finds_itself_in_its_frame() {
    check(
        "(lambda (end) (define (copy p) (if p (cons 1 (copy (cdr p))) end)) copy)",
        expect![[r#"
            anonymous:
                0  Enter            #1, #4                       ; line 1
                1  MakeClosure      r3, #<procedure copy>
                2  Argument         r2
                3  Return           r3
            copy:
                0  Enter            #1, #8                       ; line 1
                1  IfEq             r2, #f, to 7 if true
                2  Cdr              r7, r2
                3  Call             #5, r1, #1
                4  ReturnPoint      #5, r4, #0
                5  Cons             r3, 1, r4
                6  Return           r3
                7  LoadCapture      r3, #0
                8  Return           r3
        "#]],
    );
}

#[test]
fn mutually_recursive_closures_are_patched() {
    check(
        "(lambda (x) (define (ping) (cons x pong)) (define (pong) ping) ping)",
        expect![[r#"
            anonymous:
                0  Enter            #1, #5                       ; line 1
                1  LoadConstant     r4, #f
                2  MakeClosure      r3, #<procedure ping>
                3  Argument         r2
                4  Argument         r4
                5  MakeClosure      r4, #<procedure pong>
                6  Argument         r3
                7  SetCapture       r3, r4, #1
                8  Return           r3
            ping:
                0  Enter            #0, #5                       ; line 1
                1  LoadCapture      r3, #0
                2  LoadCapture      r4, #1, x=1
                3  Cons             r2, r3, r4
                4  Return           r2
            pong:
                0  Enter            #0, #3                       ; line 1
                1  LoadCapture      r2, #0, x=1
                2  Return           r2
        "#]],
    );
}

#[test]
fn case_lambda() {
    check(
        "(lambda (a) (case-lambda (() a) ((b) b)))",
        expect![[r#"
            anonymous:
                0  Enter            #1, #6                       ; line 1
                1  MakeClosure      r4, #<procedure>
                2  Argument         r2
                3  LoadConstant     r5, #<procedure>
                4  MakeClosure      r3, #<procedure>
                5  Argument         #f
                6  Argument         r4
                7  Argument         r5
                8  Return           r3
            anonymous:
                0  Enter            #0, #3                       ; line 1
                1  LoadCapture      r2, #0
                2  Return           r2
            anonymous:
                0  Enter            #1, #3                       ; line 1
                1  Return           r2
        "#]],
    );
}

#[test]
fn multiple_values() {
    check(
        "(lambda () (let-values (((a . rest) (f))) (values rest a)))",
        expect![[r#"
            anonymous:
                0  Enter            #0, #9                       ; line 1
                1  CallGlobal       #3, f
                2  ReturnPoint      #3, r2, #0
                3  Receive          #3, r2, #1, x=1
                4  Move             r7, r4
                5  Move             r8, r3
                6  TailCallGlobal   #5, values, x=2
                7  ReturnPoint      #5, r5, #0
                8  Return           r5
        "#]],
    );
}
