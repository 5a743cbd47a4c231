//! Random programs: a few procedures, calls that warm them up on ordinary values, and then calls
//! on odd ones, with redefinitions in between.
//!
//! A procedure calls only earlier ones and each loop counts its turns, so most programs end soon.

use crate::expressions::{Generator, REDEFINITIONS, Signature, Type};
use crate::random::Random;

/// What the templates of `expressions` use.
pub const PRELUDE: &str = "
(define counter 0) (define total 0.5) (define notes '()) (define saved #f)
(define table (vector 1 2.5 3)) (define bytes (bytevector 1 2 3)) (define cell (list 0 1))
(define setting (make-parameter 1))
(define-record-type point (make-point x y) point? (x point-x set-point-x!) (y point-y set-point-y!))
(define origin (make-point 0 0.0))
(define (note! x) (set! notes (cons x notes)))
(define (identity x) x)
(define (choose test a b) (if test a b))
(define (twice thunk) (thunk) (thunk))
(define (both a b) (values a b))
(define (adder x) (lambda (y) (+ x y)))
(define (seven a b c d e f g) (if (< a g) (- b f) (+ c (- d e))))
(define several (case-lambda ((a) (+ a 1)) ((a b) (- a b)) ((a b . rest) (apply + b rest))))
(define (deep n x thunk)
  (if (= n 0) (thunk) (let* ((y (+ x 1.0)) (result (deep (- n 1) y thunk))) (set! total y) result)))
(define (churn n) (do ((i 0 (+ i 1)) (kept '() (cons (vector i) kept))) ((= i n) kept)))
(define (describe e)
  (if (error-object? e) (cons (error-object-message e) (error-object-irritants e)) e))";

/// The top-level forms that follow `PRELUDE`.
pub fn generate(seed: u64, is_frugal: bool) -> Vec<String> {
    let mut random = Random::new(seed);
    let (oddness, sloppiness) = (random.pick(&[3, 10, 50]), random.pick(&[100, 1000, 100_000]));
    let (callable, scope) = (Vec::new(), Vec::new());
    let mut generator =
        Generator { random, callable, oddness, sloppiness, is_frugal, scope, variables_made: 0 };
    let mut forms = Vec::new();
    for index in 0..1 + generator.random.below(4) {
        let count = generator.random.pick(&[1, 2, 2, 3, 3, 4, 5, 6, 9]);
        let signature = Signature {
            name: format!("f{index}"),
            parameters: (0..count).map(|_| generator.value_type()).collect(),
            has_rest: generator.random.one_in(6),
            result: generator.value_type(),
        };
        forms.push(format!("(define {} {})", signature.name, lambda(&mut generator, &signature)));
        generator.callable.push(signature);
    }
    for _ in 0..4 {
        (generator.oddness, generator.sloppiness) = (1000, 100_000);
        forms.push(call(&mut generator));
    }
    for _ in 0..10 {
        (generator.oddness, generator.sloppiness) = (2, generator.random.pick(&[8, 1000, 1000]));
        forms.push(match generator.random.below(24) {
            0 => format!("(define {})", generator.random.pick(REDEFINITIONS)),
            1 => "(let ((k saved)) (set! saved #f) (and k (k 3)))".into(),
            2 => {
                (generator.oddness, generator.sloppiness) = (oddness, sloppiness);
                redefinition(&mut generator)
            }
            _ => call(&mut generator),
        });
    }
    forms
}

fn lambda(generator: &mut Generator, signature: &Signature) -> String {
    let mut parameters = String::new();
    for &held in &signature.parameters {
        let name = generator.new_name();
        parameters += &format!("{name} ");
        generator.scope.push((name, held));
    }
    if signature.has_rest {
        parameters += ". rest";
        generator.scope.push(("rest".into(), Type::List));
    }
    // The small ones get inlined.
    let size = generator.random.pick(&[3, 6, 12, 24, 40, 60]);
    let body = generator.expression(signature.result, size);
    generator.scope.clear();
    format!("(lambda ({parameters})\n  {body})")
}

fn redefinition(generator: &mut Generator) -> String {
    let later = generator.callable.split_off(generator.random.below(generator.callable.len()));
    let keyword = generator.random.pick(&["define", "set!"]);
    let form = format!("({keyword} {} {})", later[0].name, lambda(generator, &later[0]));
    generator.callable.extend(later);
    form
}

/// One call, or a top-level loop of them that is long enough to have a wrong guess mended.
fn call(generator: &mut Generator) -> String {
    let count = generator.callable.len();
    let index = generator.random.below(count).max(generator.random.below(count));
    let callee = generator.callable[index].clone();
    if !generator.random.one_in(5) {
        return generator.call(&callee, 0);
    }
    generator.scope.push(("turn".into(), Type::Integer));
    let call = generator.call(&callee, callee.parameters.len() + 1);
    generator.scope.clear();
    let turns = if generator.is_frugal { 3 } else { 14 };
    format!("(let loop ((turn 0)) (when (< turn {turns}) (note! {call}) (loop (+ turn 1))))")
}
