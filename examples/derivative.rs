//! One symbolic differentiator, used three times: on formulas that arrive at run time, as a Lisp
//! macro that Rust calls, and in the compiler, to write a plain Rust function.

use inline_lisp::{Procedure, Result, Value, lisp, lisp_macro, lisp_module};

lisp_module! {
    /// Calculus on s-expressions.
    mod calculus {
        (export derive slope)

        (define (sum a b) (cond ((eqv? a 0) b) ((eqv? b 0) a) (else ~(+ ,a ,b))))
        (define (product a b)
          (cond ((or (eqv? a 0) (eqv? b 0)) 0) ((eqv? a 1) b) ((eqv? b 1) a) (else ~(* ,a ,b))))

        /// The derivative of `form` by the symbol `x`.
        (define (derive form x)
          (match form
            (~(+ ,a ,b) (sum (derive a x) (derive b x)))
            (~(- ,a ,b) (sum (derive a x) (product -1 (derive b x))))
            (~(* ,a ,b) (sum (product (derive a x) b) (product a (derive b x))))
            (~(exp ,a) (product (derive a x) form))
            (~(sin ,a) (product (derive a x) ~(cos ,a)))
            (~(cos ,a) (product (derive a x) ~(* -1 (sin ,a))))
            ((operator . _) (error "cannot differentiate" operator))
            (_ (if (eq? form x) 1 0))))

        /// The derivative as a procedure, worked out when the use is expanded.
        (defmacro slope (x form) ~(lambda (,x) ,(derive form x)))
    }
}

lisp_macro! {
    (use calculus)

    (define (rust form)
      (match form
        ((? number?) (inexact form))
        ((function a) { f64::#function(#(rust a)) })
        ((operator a b) { (#(rust a) #operator #(rust b)) })
        (variable variable)))

    /// `derivative_fn!(name, x, form)` defines `fn name(x: f64) -> f64`.
    (defmacro derivative-fn (name x form)
      { fn #name(#x: f64) -> f64 { #(rust (derive form x)) } })
}

// No interpreter runs when this is called.
derivative_fn!(velocity, t, (* (exp (* -1/2 t)) (sin (* 3 t))));

/// Finds a root of the formula in `text` by Newton's method.
fn solve(text: &str, mut x: f64) -> Result<(Value, f64)> {
    let (derivative, function, slope): (Value, Procedure, Procedure) = lisp! {
        (use calculus)
        (let* ((form (read (open-input-string {text})))
               (derivative (derive form 'x))
               (compile (lambda (body) (eval ~(lambda (x) ,body)))))
          (list derivative (compile form) (compile derivative)))
    }
    .eval()?;
    for _ in 0..20 {
        x -= function.call::<f64>((x,))? / slope.call::<f64>((x,))?;
    }
    Ok((derivative, x))
}

pub fn main() -> Result<()> {
    for text in ["(- (* x x) 2)", "(- (* x (exp x)) 10)", "(- (tan x) 1)"] {
        match solve(text, 1.0) {
            Ok((derivative, root)) => println!("{text}: slope {derivative}, root {root:.8}"),
            Err(error) => println!("{text}: {}", error.message()),
        }
    }

    let damping = -0.5;
    let in_lisp: Procedure = calculus::slope!(t (* (exp (* {damping} t)) (sin (* 3 t)))).eval()?;
    println!("velocity from the Lisp macro:    {:.8}", in_lisp.call::<f64>((2,))?);
    println!("velocity from the Rust function: {:.8}", velocity(2.0));
    Ok(())
}
