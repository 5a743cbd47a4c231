//! A library that exports Lisp, for the tests to use from other crates.
//!
//! A doc test has no file to read, so a name that no snippet defines is left to run time:
//!
//! ```
//! # use inline_lisp::{Lisp, lisp};
//! Lisp::current().define("radius", 2)?;
//! assert_eq!(lisp! { (use ui_tests::geometry) (circle-area radius) }.eval::<i64>()?, 12);
//! assert_eq!(ui_tests::factorial!(5), 120);
//! # Ok::<(), inline_lisp::Error>(())
//! ```
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, clippy::pedantic)]

inline_lisp::lisp_module! {
    mod constants {
        (export ratio)
        (define ratio 3)
    }

    /// Plane figures.
    pub mod geometry {
        (use constants)
        (export circle-area scaled)
        (define (circle-area radius) (* ratio radius radius))
        (define (scale n) (* ratio n))
        /// Evaluates a form and scales its value.
        (define-syntax scaled (syntax-rules () ((_ form) (scale form))))
    }
}

inline_lisp::lisp_macro! {
    /// The factorial of a number, as a literal.
    (defmacro factorial (n) (apply * (iota n 1)))

    /// Calls [`increment`] from any crate.
    (defmacro incremented (value) { $crate::increment(#value) })
}

/// Adds one.
#[must_use]
pub fn increment(number: i64) -> i64 {
    number + 1
}

/// The area of a circle, by a snippet that is written in this crate.
#[macro_export]
macro_rules! area {
    ($($radius:tt)*) => {
        inline_lisp::lisp! { (use $crate::geometry) (circle-area $($radius)*) }
    };
}
