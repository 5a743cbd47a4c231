//! Random programs: a few procedures, calls that warm them up on ordinary values, and then calls
//! on odd ones, with redefinitions in between.
//!
//! A procedure calls only earlier ones and each loop counts its turns, so most programs end soon.

use crate::expressions::{Generator, REDEFINITIONS, Signature, Type};
use crate::random::Random;

/// What the templates of `expressions` use. Each procedure has a line of its own.
const PRELUDE: &str = "
(define counter 0) (define total 0.5) (define notes '()) (define saved #f)
(define table (vector 1 2.5 3)) (define bytes (bytevector 1 2 3)) (define cell (list 0 1))
(define setting (make-parameter 1)) (define text (string #\\a #\\b #\\c))
(define-record-type point (make-point x y) point? (x point-x set-point-x!) (y point-y set-point-y!))
(define origin (make-point 0 0.0))
(define (note! x) (set! notes (cons x notes)))
(define (identity x) x)
(define (choose test a b) (if test a b))
(define (give k x) (k x))
(define (twice thunk) (thunk) (thunk))
(define (both a b) (values a b))
(define (adder x) (lambda (y) (+ x y)))
(define (seven a b c d e f g) (if (< a g) (- b f) (+ c (- d e))))
(define several (case-lambda ((a) (+ a 1)) ((a b) (- a b)) ((a b . rest) (apply + b rest))))
(define (deep n x thunk) (if (= n 0) (thunk) (let* ((y (+ x 1.0)) (result (deep (- n 1) y thunk))) (set! total y) result)))
(define (churn n) (do ((i 0 (+ i 1)) (kept '() (cons (vector i) kept))) ((= i n) kept)))
(define (describe e) (if (error-object? e) (cons (error-object-message e) (error-object-irritants e)) e))";

/// Shadow some of `PRELUDE`, so that a procedure has captures and only one closure.
const LOCAL_DEFINITIONS: &str = "
(define-record-type spot (make-spot x y) spot? (x spot-x set-spot-x!) (y spot-y))
(define step (+ counter 1))
(define (identity x) (spot-y (make-spot 0 x)))
(define (choose test a b)
  (let ((spot (make-spot a b)))
    (unless test (set-spot-x! spot (identity b)))
    (if (spot? (if test spot a)) a (spot-x spot))))
(define (adder x) (lambda (y) (+ x y step)))";

/// How much a program has in it.
#[derive(Debug)]
pub struct Scale {
    procedures: usize,
    /// The small ones get inlined.
    body_sizes: &'static [usize],
    ordinary_calls: usize,
    odd_calls: usize,
}

impl Scale {
    pub const SMALL: &Scale =
        &Scale { procedures: 1, body_sizes: &[3, 6, 9, 12, 18], ordinary_calls: 3, odd_calls: 3 };
    pub const LARGE: &Scale = &Scale {
        procedures: 4,
        body_sizes: &[3, 6, 12, 24, 40, 60],
        ordinary_calls: 4,
        odd_calls: 10,
    };
}

/// The lines of `PRELUDE` that `forms` need.
pub fn prelude_for(forms: &[String]) -> String {
    let is_needed = |line: &&str| match line.strip_prefix("(define (") {
        Some(rest) => forms.iter().any(|form| form.contains(&rest[..rest.find(' ').unwrap()])),
        None => true,
    };
    PRELUDE.lines().filter(is_needed).collect()
}

/// The top-level forms that follow the prelude.
pub fn generate(seed: u64, scale: &Scale, is_frugal: bool) -> Vec<String> {
    let mut random = Random::new(seed);
    let (oddness, sloppiness) = (random.pick(&[3, 10, 50]), random.pick(&[100, 1000, 100_000]));
    let (callable, scope) = (Vec::new(), Vec::new());
    let mut generator =
        Generator { random, callable, oddness, sloppiness, is_frugal, scope, variables_made: 0 };
    let mut forms = Vec::new();
    for index in 0..1 + generator.random.below(scale.procedures) {
        let count = generator.random.pick(&[1, 2, 2, 3, 3, 4, 5, 6, 9]);
        let signature = Signature {
            name: format!("f{index}"),
            parameters: (0..count).map(|_| generator.value_type()).collect(),
            has_rest: generator.random.one_in(6),
            result: generator.value_type(),
        };
        forms.push(format!(
            "(define {} {})",
            signature.name,
            lambda(&mut generator, scale, &signature)
        ));
        generator.callable.push(signature);
    }
    for _ in 0..scale.ordinary_calls {
        (generator.oddness, generator.sloppiness) = (1000, 100_000);
        forms.push(call(&mut generator));
    }
    for _ in 0..scale.odd_calls {
        (generator.oddness, generator.sloppiness) = (2, generator.random.pick(&[8, 1000, 1000]));
        forms.push(match generator.random.below(24) {
            0 => format!("(define {})", generator.random.pick(REDEFINITIONS)),
            1 => "(let ((k saved)) (set! saved #f) (and k (k 3)))".into(),
            2 => {
                (generator.oddness, generator.sloppiness) = (oddness, sloppiness);
                redefinition(&mut generator, scale)
            }
            _ => call(&mut generator),
        });
    }
    forms
}

fn lambda(generator: &mut Generator, scale: &Scale, signature: &Signature) -> String {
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
    let size = generator.random.pick(scale.body_sizes);
    let body = generator.expression(signature.result, size);
    generator.scope.clear();
    let lambda = format!("(lambda ({parameters})\n  {body})");
    if generator.random.one_in(6) {
        format!("(let () {LOCAL_DEFINITIONS} {lambda})")
    } else {
        lambda
    }
}

fn redefinition(generator: &mut Generator, scale: &Scale) -> String {
    let later = generator.callable.split_off(generator.random.below(generator.callable.len()));
    let keyword = generator.random.pick(&["define", "set!"]);
    let form = format!("({keyword} {} {})", later[0].name, lambda(generator, scale, &later[0]));
    generator.callable.extend(later);
    form
}

/// One call, or a top-level loop of them that is long enough to be compiled again after it
/// deoptimises.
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
