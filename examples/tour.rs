//! Solves equations that a user typed. Lisp reads each one, differentiates it and compiles it;
//! Rust runs Newton's method on the procedures that come back.
//!
//! Run it with `cargo run --release --example tour`.

use inline_lisp::{Procedure, Result, Value, lisp};
use std::io::Write;

const EQUATIONS: [(&str, f64); 4] = [
    ("(- (* x x) 2)", 1.0),
    ("(- (cos x) x)", 1.0),
    ("(- (* x (exp x)) 10)", 2.0),
    ("(- (tan x) 1)", 1.0),
];

fn main() -> Result<()> {
    tour(&mut std::io::stdout())
}

pub fn tour(out: &mut impl Write) -> Result<()> {
    define_calculus()?;
    for (text, guess) in EQUATIONS {
        writeln!(out, "{text} = 0")?;
        // A Lisp error is a Rust error, and the interpreter works on after it.
        if let Err(error) = solve(out, text, guess) {
            writeln!(out, "  failed: {}", error.message())?;
        }
    }

    // A Rust closure is a Lisp procedure, and may borrow local variables. Numbers are exact.
    let mut steps = Vec::new();
    lisp! {
        (do ((x 1 (/ (+ x (/ 2 x)) 2)))
            ((> (denominator x) (expt 10 30)))
          ({|x: Value| steps.push(x.to_string())} x))
    }
    .run()?;
    writeln!(out, "the square root of 2, in exact steps:\n  {}", steps.join("\n  "))?;
    Ok(())
}

/// Definitions stay in the thread's interpreter. A misspelt name here is a compile error.
fn define_calculus() -> Result<()> {
    lisp! {
        (define (derive formula)
          (match formula
            ('x 1)
            ((? number?) 0)
            (~(+ ,a ,b) (simplify ~(+ ,(derive a) ,(derive b))))
            (~(- ,a ,b) (simplify ~(- ,(derive a) ,(derive b))))
            (~(* ,a ,b) (simplify ~(+ ,(times (derive a) b) ,(times a (derive b)))))
            (~(exp ,a) (times (derive a) formula))
            (~(sin ,a) (times (derive a) ~(cos ,a)))
            (~(cos ,a) (times (derive a) ~(- (sin ,a))))
            (_ (error "cannot differentiate" formula))))

        (define (times a b) (simplify ~(* ,a ,b)))

        (define (simplify formula)
          (match formula
            ((or ~(+ 0 ,a) ~(+ ,a 0) ~(- ,a 0) ~(* 1 ,a) ~(* ,a 1)) a)
            ((or ~(* 0 ,_) ~(* ,_ 0)) 0)
            (_ formula)))

        (define (compile formula)
          (eval ~(lambda (x) ,formula) (environment ~(scheme base) ~(scheme inexact))))
    }
    .run()
}

fn solve(out: &mut impl Write, text: &str, mut x: f64) -> Result<()> {
    // Braces hold Rust values, and the result converts to the type asked for.
    let (derivative, function, slope): (Value, Procedure, Procedure) = lisp! {
        (let* ((formula (read (open-input-string {text})))
               (derivative (derive formula)))
          (list derivative (compile formula) (compile derivative)))
    }
    .eval()?;

    for _ in 0..20 {
        x -= function.call::<f64>((x,))? / slope.call::<f64>((x,))?;
    }
    writeln!(out, "  slope:  {derivative}\n  root:   {x:.10}")?;
    Ok(())
}
