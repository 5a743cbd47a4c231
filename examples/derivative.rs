//! A Lisp macro called from Rust: symbolic differentiation while the code is expanded.

use inline_lisp::{Procedure, Result, Value, lisp_module};

lisp_module! {
    /// Calculus on s-expressions.
    mod calculus {
        (export derivative formula find-root)

        (define (sum a b) (cond ((eqv? a 0) b) ((eqv? b 0) a) (else ~(+ ,a ,b))))
        (define (product a b)
          (cond ((or (eqv? a 0) (eqv? b 0)) 0) ((eqv? a 1) b) ((eqv? b 1) a) (else ~(* ,a ,b))))

        (define (derive form x)
          (match form
            (~(+ ,a ,b) (sum (derive a x) (derive b x)))
            (~(- ,a ,b) (sum (derive a x) (product -1 (derive b x))))
            (~(* ,a ,b) (sum (product (derive a x) b) (product a (derive b x))))
            (~(sin ,a) (product ~(cos ,a) (derive a x)))
            ((operator . _) (error "cannot differentiate" operator))
            (_ (if (eq? form x) 1 0))))

        /// The derivative of `form` by `x`, as a procedure.
        (defmacro derivative (x form) ~(lambda (,x) ,(derive form x)))

        /// The same, as a formula.
        (defmacro formula (x form) ~(quote ,(derive form x)))

        /// Twenty steps of Newton's method.
        (define (find-root f slope guess)
          (do ((steps 20 (- steps 1))
               (x guess (- x (/ (f x) (slope x)))))
              ((zero? steps) x)))
    }
}

fn main() -> Result<()> {
    let formula: Value = calculus::formula!(x (* x (sin x))).eval()?;
    println!("d/dx x sin x = {formula}");

    let target = 2.0;
    let slope: Procedure = calculus::derivative!(x (- (* x x) {target})).eval()?;
    let root: f64 = calculus::find_root(move |x: f64| x * x - target, slope, 1.0).eval()?;
    println!("x² = {target} at x = {root}");
    Ok(())
}
