//! Random programs under random limits, with frequent collections. A limit may end a program, but
//! may not change its result or harm the interpreter.

use inline_lisp::__private::BuilderTooling;
use inline_lisp::{ErrorKind, Lisp, Value};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const PRELUDE: &str = "
    (define x 1)
    (define setting (make-parameter 0))
    (define-record-type box (box content) box? (content unbox))
    (define (size value) (string-length (format \"~s\" value)))
    (define-syntax either (syntax-rules () ((_ a b) (let ((x a)) (if (pair? x) x b)))))
    (defmacro both (a b) `(list ,a ,b))";

const LEAVES: &[&str] =
    &["x", "0", "-7", "2.5e300", "1/3", "'a", "\"text\"", "'(1 2 3)", "'#(a b)", "(setting)", "#f"];

/// `A` and `B` stand for expressions.
const SHAPES: &[&str] = &[
    "(cons A B)",
    "(vector A B)",
    "(if A B x)",
    "(let ((x A)) B)",
    "(let ((x A)) (set! x B) x)",
    "((lambda (x . rest) (cons B rest)) A x x)",
    "(apply list A (list B))",
    "(map (lambda (x) B) (list A x))",
    "(do ((i 0 (+ i 1)) (x A B)) ((= i 2) x))",
    "(let deeper ((n (size A))) (if (= n 0) B (list (deeper (quotient n 2)))))",
    "(call/cc (lambda (k) (list A (k B))))",
    "(let ((n 0) (k (call/cc list))) (if (pair? k) ((car k) #f) (list n A B)))",
    "(dynamic-wind (lambda () A) (lambda () B) gc)",
    "(guard (e (#t A)) (raise B))",
    "(guard (e ((error? e) (error-object-message e))) (+ A (car B)))",
    "(with-exception-handler (lambda (x) A) (lambda () (raise-continuable B)))",
    "(parameterize ((setting A)) B)",
    "(let-values (((x . rest) (values A B))) rest)",
    "(force (delay A))",
    "(unbox (box A))",
    "(either A B)",
    "(both A B)",
    "`(,A #(,B) ,@(list x))",
    "(eval 'A)",
    "(eval (list 'quote A))",
    "(expt 7 (* 20 (modulo (size A) 50)))",
    "(string->symbol (format \"~a\" A))",
    "(read (open-input-string (format \"~s\" A)))",
    "(list-sort < (list (size A) (size B) 3))",
    "(let ((table (make-hash-table))) (hash-table-set! table A B) (hash-table->alist table))",
    "(vector-length (make-vector (* 4000 (modulo (size A) 9)) B))",
    "(vector-ref A (size B))",
];

fn expression() -> impl Strategy<Value = String> {
    select(LEAVES).prop_map(String::from).prop_recursive(4, 24, 2, |inner| {
        (select(SHAPES), inner.clone(), inner)
            .prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
    })
}

fn outcome(lisp: &Lisp, source: &str) -> Result<String, ErrorKind> {
    lisp.eval::<Value>(source).map(|value| value.to_string()).map_err(|error| error.kind())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1960),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn limits_and_collections_change_no_result(
        expression in expression(),
        fuel in prop_oneof![20..1_000u64, 1_000..100_000u64],
        memory_limit in (32usize << 10)..(256 << 10),
        collects_always in prop::bool::weighted(0.25),
    ) {
        let source = format!("{PRELUDE} {expression}");
        let expected = outcome(&Lisp::new(), &source);

        // A small limit keeps the nursery small, so that collections are frequent without stress.
        let builder = Lisp::builder().fuel(fuel).memory_limit(memory_limit);
        let lisp = if collects_always { builder.stress_collector() } else { builder }.build();
        for _ in 0..2 {
            match outcome(&lisp, &source) {
                Err(ErrorKind::OutOfFuel | ErrorKind::OutOfMemory) => {}
                found => prop_assert_eq!(&found, &expected),
            }
            prop_assert_eq!(outcome(&lisp, "(cons 1 2)"), Ok("(1 . 2)".into()));
        }
    }
}
