//! Real Lisp, written inline in Rust: R7RS-small Scheme with `defmacro`, checked while the crate
//! compiles.
//!
//! ```
//! use inline_lisp::{Procedure, lisp};
//!
//! lisp! {
//!     (define (mean xs) (/ (apply + xs) (length xs)))
//! }.run()?;
//!
//! let scores = vec![7, 9, 14];
//! let mut calls = 0;
//! let average: i64 = lisp! {
//!     (mean (map {|x: i64| { calls += 1; x * 2 }} {&scores}))
//! }.eval()?;
//! assert_eq!((average, calls), (20, 3));
//!
//! let add: Procedure = lisp! { (lambda (a b) (+ a b)) }.eval()?;
//! assert_eq!(add.call::<f64>((1, 2.5))?, 3.5);
//! # Ok::<(), inline_lisp::Error>(())
//! ```
//!
//! | to | see |
//! | --- | --- |
//! | write Lisp among Rust | [`lisp!`], [`Snippet`] |
//! | own an interpreter, and limit it | [`Lisp`], [`Builder`] |
//! | pass data | [`IntoLisp`](trait@IntoLisp), [`FromLisp`](trait@FromLisp), [`Value`] |
//! | call Lisp, or let it call Rust | [`Procedure`], [`Function`], [`lisp_methods`] |
//! | share an interpreter between threads | [`SharedLisp`] |
//! | handle failure | [`Error`], [`ErrorKind`] |
//! | run Lisp in the compiler | [`lisp_module!`], [`lisp_const!`], [`lisp_macro!`] |
//!
//! Features only add, and none is on by default:
//!
//! | feature | adds |
//! | --- | --- |
//! | `jit` | native code for hot procedures and loops |
//! | `serde` | `Serde<T>`, which carries any serde type into Lisp and back |
//! | `async` | `eval_async`, `call_async`, and async Rust functions in Lisp |
//! | `dialects` | `Dialect`: the languages `cl`, `xs` and `csx` |
//!
//! The [manual] starts with [the guide](manual::guide).

#![deny(missing_docs)]

// Conversions, callbacks and destructors are the user's code, and may run Lisp and so collect.
// Invariant: this crate holds no raw word across a call to any of them.

/// Calls `$implement` with a type name and a variable name for each item of each tuple size.
macro_rules! for_each_tuple {
    ($implement:ident) => {
        $implement!(A a);
        $implement!(A a B b);
        $implement!(A a B b C c);
        $implement!(A a B b C c D d);
        $implement!(A a B b C c D d E e);
        $implement!(A a B b C c D d E e F f);
        $implement!(A a B b C c D d E e F f G g);
        $implement!(A a B b C c D d E e F f G g H h);
        $implement!(A a B b C c D d E e F f G g H h I i);
        $implement!(A a B b C c D d E e F f G g H h I i J j);
        $implement!(A a B b C c D d E e F f G g H h I i J j K k);
        $implement!(A a B b C c D d E e F f G g H h I i J j K k L l);
    };
}

#[cfg(feature = "async")]
mod asynchronous;
mod builder;
#[allow(unsafe_code)]
mod callable;
mod convert;
mod datum;
#[cfg(feature = "dialects")]
mod dialect;
mod function;
mod language;
mod lisp;
mod load;
mod object;
mod parameter;
mod procedure;
mod program;
mod record;
mod reentrant;
#[allow(unsafe_code)]
mod scoped;
#[cfg(feature = "serde")]
mod serde;
mod shared;
mod snippet;
mod source;
mod tooling;
mod value;

#[cfg(feature = "serde")]
pub use self::serde::Serde;
pub use builder::{Builder, InterruptHandle};
pub use convert::{FromLisp, IntoLisp};
pub use datum::ValueKind;
#[cfg(feature = "dialects")]
pub use dialect::{Dialect, Operands};
pub use function::Function;
pub use lisp::Lisp;
pub use lisp_runtime::error::{Error, ErrorKind, Frame, Location, Result};
pub use lisp_runtime::profile::Profile;
pub use parameter::Rest;
pub use procedure::{IntoArguments, Procedure};
pub use reentrant::Reentrant;
pub use shared::SharedLisp;
pub use source::Source;
pub use value::Value;

/// What [`lisp!`] gives.
///
/// ```
/// # use inline_lisp::{Lisp, Snippet, lisp};
/// fn squared(n: i64) -> Snippet<'static> {
///     lisp! { (* {n} {n}) }
/// }
///
/// assert_eq!(squared(3).eval::<i64>()?, 9);
/// assert_eq!(Lisp::new().eval::<i64>(squared(4))?, 16);
/// assert_eq!(lisp! { (+ 1 {squared(5)}) }.eval::<i64>()?, 26);
/// # Ok::<(), inline_lisp::Error>(())
/// ```
///
pub use snippet::Snippet;

/// What [`lisp_methods`] makes of a type.
///
/// ```
/// # use inline_lisp::{Lisp, lisp_methods};
/// struct Counter(u32);
///
/// #[lisp_methods]
/// impl Counter {}
///
/// let lisp = Lisp::new();
/// let counter = lisp.value(Counter(1))?;
/// counter.with_mut(|counter: &mut Counter| counter.0 += 1)?;
/// assert_eq!(counter.with_ref(|counter: &Counter| counter.0)?, 2);
/// # Ok::<(), inline_lisp::Error>(())
/// ```
///
pub use object::HostObject;

/// What [`Lisp::define_type`] takes.
///
/// ```
/// # use inline_lisp::{IntoLisp, Lisp};
/// #[derive(IntoLisp)]
/// struct Point { x: i32, y: i32 }
///
/// let lisp = Lisp::new();
/// lisp.define_type::<Point>()?;
/// assert_eq!(lisp.eval::<i32>("(point-y (make-point 1 2))")?, 2);
/// # Ok::<(), inline_lisp::Error>(())
/// ```
///
pub use record::LispType;

/// Lisp forms, written as Rust tokens and checked while the crate compiles. Gives a [`Snippet`].
///
/// ```
/// # use inline_lisp::lisp;
/// let scores = vec![7, 9, 14];
/// let mut calls = 0;
/// let total: i64 = lisp! {
///     (apply + (map {|x: i64| { calls += 1; x * 2 }} {&scores}))
/// }.eval()?;
/// assert_eq!((total, calls), (60, 3));
/// # Ok::<(), inline_lisp::Error>(())
/// ```
///
/// Braces hold Rust: `{expr}` is a value, `{..iter}` splices items, and a closure or a function
/// is a procedure. A closure without `move` may borrow, and dies when the evaluation returns.
///
/// Rust's lexer rejects a few things, which are written another way:
///
/// | in a Lisp file | in `lisp!` |
/// | --- | --- |
/// | `'(1 2)` `'()` | `~(1 2)` `~()` |
/// | `` `(a ,b ,@c) `` | `~(a ,b ,@c)` |
/// | `#\a` `#\newline` | `'a'` `'\n'` |
/// | `; don't` | `// don't` |
///
/// A snippet knows the standard names and what the snippets of its Rust file define. Declare
/// others with `(extern a b)`, `(extern-syntax m)` or `(use path::to::module)`.
pub use lisp_macros::lisp;

/// Like [`lisp!`], from a string in the syntax of a Lisp file. `{name}` is a Rust variable.
///
/// ```
/// # use inline_lisp::lisp_text;
/// let word = "banana";
/// let count: usize = lisp_text!(r"(count (lambda (c) (eqv? c #\a)) (string->list {word}))").eval()?;
/// assert_eq!(count, 3);
/// # Ok::<(), inline_lisp::Error>(())
/// ```
pub use lisp_macros::lisp_text;

/// Like [`lisp_text!`], from a file whose path is relative to the Rust file.
///
/// The code becomes part of the program, and a change to the file rebuilds the crate.
///
/// ```standalone_crate
/// # use inline_lisp::{include_lisp, lisp};
/// include_lisp!("../examples/pricing/rules.scm").run()?;
/// assert!(lisp! { (extern price) (procedure? price) }.eval::<bool>()?);
/// # Ok::<(), inline_lisp::Error>(())
/// ```
pub use lisp_macros::include_lisp;

/// One datum, not evaluated, with holes. Gives a [`Snippet`] whose value is that datum.
///
/// ```
/// # use inline_lisp::{Value, sexp};
/// let datum: Value = sexp! { (point {1 + 1} {..3..5}) }.eval()?;
/// assert_eq!(datum.to_string(), "(point 2 3 4)");
/// # Ok::<(), inline_lisp::Error>(())
/// ```
pub use lisp_macros::sexp;

/// An R7RS library as a Rust module, whose functions and macros each give a [`Snippet`].
///
/// ```
/// inline_lisp::lisp_module! {
///     pub mod shapes {
///         (export square? unless-zero)
///         (define (square? w h) (= w h))
///         (define-syntax unless-zero
///           (syntax-rules () ((_ n body) (if (= n 0) 0 body))))
///     }
/// }
///
/// let n = 5;
/// assert!(shapes::is_square(2, 2).eval::<bool>()?);
/// assert_eq!(shapes::unless_zero!({n} (/ 10 {n})).eval::<i64>()?, 2);
/// assert!(inline_lisp::lisp! { (use shapes) (square? 2 2) }.eval::<bool>()?);
/// # Ok::<(), inline_lisp::Error>(())
/// ```
///
/// In names, `-` becomes `_`, `->` becomes `_to_`, a final `?` becomes a leading `is_` and a final
/// `!` is dropped. `(rename a b)` in `export` chooses another. `(include "path")` takes the body
/// from a file.
pub use lisp_macros::lisp_module;

/// Runs Lisp in the compiler and leaves a literal: a number, `bool`, `char`, `&str` or array.
///
/// ```
/// const SQUARES: [u32; 4] = inline_lisp::lisp_const! { (map square (iota 4)) };
/// assert_eq!(SQUARES, [0, 1, 4, 9]);
/// ```
pub use lisp_macros::lisp_const;

/// Defines Rust macros in Lisp: one for each top-level `defmacro`.
///
/// ```
/// inline_lisp::lisp_macro! {
///     (defmacro powers (name base count)
///       { const #name: [u64; #count] = [#(map (lambda (i) (expt base i)) (iota count)),*]; })
/// }
///
/// powers!(THREES, 3, 5);
/// assert_eq!(THREES, [1, 3, 9, 27, 81]);
/// ```
///
/// Operands arrive as s-expressions. Braces hold Rust tokens, as an operand or as a template. In
/// a template `#name` and `#(procedure …)` insert a value; `,*` after one puts commas between its
/// items. `(error …)` is a compile error at the call.
pub use lisp_macros::lisp_macro;

/// Makes a struct, or each variant of an enum, a Lisp record. A variant with no fields is a symbol.
///
/// ```
/// # use inline_lisp::{IntoLisp, lisp};
/// #[derive(IntoLisp)]
/// struct Player { name: String, hit_points: u32 }
///
/// let ada = Player { name: "Ada".into(), hit_points: 9 };
/// assert_eq!(lisp! { (record-ref {&ada} 'hit-points) }.eval::<u32>()?, 9);
/// assert_eq!(lisp! { (match {&ada} (($ 'player name _) name)) }.eval::<String>()?, "Ada");
/// # Ok::<(), inline_lisp::Error>(())
/// ```
///
/// `#[lisp(rename = "name")]` renames a type, variant or field, and `#[lisp(skip)]` leaves a field
/// out. [`Lisp::define_type`] defines a constructor, a predicate and accessors.
pub use lisp_macros::IntoLisp;

/// Reads what [`IntoLisp`](macro@IntoLisp) makes, or any record with the same names. A struct
/// also converts from a hash table or an association list.
///
/// An `Option` field may be missing, and a skipped one gets its `Default`.
///
/// ```
/// # use inline_lisp::{FromLisp, lisp};
/// #[derive(FromLisp, PartialEq, Debug)]
/// struct Window { width: u32, title: Option<String> }
///
/// let window: Window = lisp! { ~((width . 640)) }.eval()?;
/// assert_eq!(window, Window { width: 640, title: None });
/// # Ok::<(), inline_lisp::Error>(())
/// ```
pub use lisp_macros::FromLisp;

/// On an `impl` block: makes the type a [`HostObject`], whose functions Lisp calls with `send`.
///
/// ```
/// # use inline_lisp::{lisp, lisp_methods};
/// struct Counter(u32);
///
/// #[lisp_methods]
/// impl Counter {
///     fn add(&mut self, n: u32) { self.0 += n }
/// }
///
/// let mut counter = Counter(1);
/// lisp! { (send {&mut counter} 'add 2) }.run()?;
/// assert_eq!(counter.0, 3);
/// # Ok::<(), inline_lisp::Error>(())
/// ```
///
/// An object passed by value is dropped when it is collected. A reference lends it for one
/// evaluation or call; a later use, or a conflicting borrow, is an error.
///
/// `#[lisp(skip)]` and `#[lisp(rename = "name")]` go on a function, and
/// `#[lisp_methods(rename = "name")]` renames the type. `#[lisp(owned_bytes)]` marks a
/// `fn(&self) -> usize` that tells the collector and the memory limit how much an object holds.
pub use lisp_macros::lisp_methods;

#[cfg(any(doc, doctest))]
pub mod manual;

/// For our own crates, and the code that the macros generate. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "dialects")]
    pub use crate::dialect::tooling::*;
    pub use crate::object::{
        Functions, cannot_copy, define_object, give, lend_mutable, lend_shared,
    };
    pub use crate::record::{RecordLayout, nested, spells};
    pub use crate::reentrant::{Entered, Literal};
    pub use crate::scoped::Scope;
    pub use crate::snippet::{Hole, IntoHole, Kept, Lent, hole, scoped_hole, snippet, splice};
    pub use crate::tooling::*;
    pub use lisp_macros::{apply_macro, module_macro, resume};
    pub use lisp_runtime::syntax::site::{Constructor, Site};

    /// Gives a `lisp_const!` that could not be read, as in an editor, whatever type is wanted.
    pub const fn unknown<T>(reason: &str) -> T {
        panic!("{}", reason)
    }
}
