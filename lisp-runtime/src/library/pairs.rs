//! Pairs, and the compositions of `car` and `cdr`.

use crate::error::ErrorKind;
use crate::fault::{Fault, Outcome};
use crate::print::brief;
use crate::value::{Pair, Word};

/// Follows `path`, the letters between `c` and `r`, from right to left.
#[inline(always)]
fn follow(pair: Pair, path: &str) -> Outcome {
    path.bytes().rev().try_fold(pair.word(), |part, step| match part.as_pair() {
        Some(part) if step == b'a' => Ok(part.car()),
        Some(part) => Ok(part.cdr()),
        None => Err(broken_path(pair.word(), part)),
    })
}

#[cold]
fn broken_path(whole: Word, part: Word) -> Fault {
    let message = format!("expected a pair, got {} in {}", brief(part), brief(whole));
    Fault::new(ErrorKind::Type, message, &[whole])
}

primitives! {
    /// Whether `value` is a pair.
    "pair?" fn is_pair(_, value: Word) -> bool {
        value.is_pair()
    }

    /// Whether `value` is the empty list.
    "null?" fn is_null(_, value: Word) -> bool {
        value == Word::NIL
    }

    /// A new pair of `head` and `tail`.
    "cons" fn cons(cx, head: Word, tail: Word) -> Word {
        cx.heap.cons(head, tail)
    }

    /// The first field of `pair`: the first element of a list.
    "car" fn car(_, pair: Pair) -> Word {
        pair.car()
    }

    /// The second field of `pair`: a list without its first element.
    "cdr" fn cdr(_, pair: Pair) -> Word {
        pair.cdr()
    }

    /// Stores `value` in the first field of `pair`.
    "set-car!" fn set_car(cx, pair: Pair, value: Word) {
        pair.set_car(&cx.heap, value);
    }

    /// Stores `value` in the second field of `pair`.
    "set-cdr!" fn set_cdr(cx, pair: Pair, value: Word) {
        pair.set_cdr(&cx.heap, value);
    }

    /// `(car (car pair))`.
    "caar" fn caar(_, pair: Pair) -> Outcome { follow(pair, "aa") }

    /// `(car (cdr pair))`.
    "cadr" fn cadr(_, pair: Pair) -> Outcome { follow(pair, "ad") }

    /// `(cdr (car pair))`.
    "cdar" fn cdar(_, pair: Pair) -> Outcome { follow(pair, "da") }

    /// `(cdr (cdr pair))`.
    "cddr" fn cddr(_, pair: Pair) -> Outcome { follow(pair, "dd") }

    /// `(car (car (car pair)))`.
    "caaar" fn caaar(_, pair: Pair) -> Outcome { follow(pair, "aaa") }

    /// `(car (car (cdr pair)))`.
    "caadr" fn caadr(_, pair: Pair) -> Outcome { follow(pair, "aad") }

    /// `(car (cdr (car pair)))`.
    "cadar" fn cadar(_, pair: Pair) -> Outcome { follow(pair, "ada") }

    /// `(car (cdr (cdr pair)))`.
    "caddr" fn caddr(_, pair: Pair) -> Outcome { follow(pair, "add") }

    /// `(cdr (car (car pair)))`.
    "cdaar" fn cdaar(_, pair: Pair) -> Outcome { follow(pair, "daa") }

    /// `(cdr (car (cdr pair)))`.
    "cdadr" fn cdadr(_, pair: Pair) -> Outcome { follow(pair, "dad") }

    /// `(cdr (cdr (car pair)))`.
    "cddar" fn cddar(_, pair: Pair) -> Outcome { follow(pair, "dda") }

    /// `(cdr (cdr (cdr pair)))`.
    "cdddr" fn cdddr(_, pair: Pair) -> Outcome { follow(pair, "ddd") }

    /// `(car (car (car (car pair))))`.
    "caaaar" fn caaaar(_, pair: Pair) -> Outcome { follow(pair, "aaaa") }

    /// `(car (car (car (cdr pair))))`.
    "caaadr" fn caaadr(_, pair: Pair) -> Outcome { follow(pair, "aaad") }

    /// `(car (car (cdr (car pair))))`.
    "caadar" fn caadar(_, pair: Pair) -> Outcome { follow(pair, "aada") }

    /// `(car (car (cdr (cdr pair))))`.
    "caaddr" fn caaddr(_, pair: Pair) -> Outcome { follow(pair, "aadd") }

    /// `(car (cdr (car (car pair))))`.
    "cadaar" fn cadaar(_, pair: Pair) -> Outcome { follow(pair, "adaa") }

    /// `(car (cdr (car (cdr pair))))`.
    "cadadr" fn cadadr(_, pair: Pair) -> Outcome { follow(pair, "adad") }

    /// `(car (cdr (cdr (car pair))))`.
    "caddar" fn caddar(_, pair: Pair) -> Outcome { follow(pair, "adda") }

    /// `(car (cdr (cdr (cdr pair))))`.
    "cadddr" fn cadddr(_, pair: Pair) -> Outcome { follow(pair, "addd") }

    /// `(cdr (car (car (car pair))))`.
    "cdaaar" fn cdaaar(_, pair: Pair) -> Outcome { follow(pair, "daaa") }

    /// `(cdr (car (car (cdr pair))))`.
    "cdaadr" fn cdaadr(_, pair: Pair) -> Outcome { follow(pair, "daad") }

    /// `(cdr (car (cdr (car pair))))`.
    "cdadar" fn cdadar(_, pair: Pair) -> Outcome { follow(pair, "dada") }

    /// `(cdr (car (cdr (cdr pair))))`.
    "cdaddr" fn cdaddr(_, pair: Pair) -> Outcome { follow(pair, "dadd") }

    /// `(cdr (cdr (car (car pair))))`.
    "cddaar" fn cddaar(_, pair: Pair) -> Outcome { follow(pair, "ddaa") }

    /// `(cdr (cdr (car (cdr pair))))`.
    "cddadr" fn cddadr(_, pair: Pair) -> Outcome { follow(pair, "ddad") }

    /// `(cdr (cdr (cdr (car pair))))`.
    "cdddar" fn cdddar(_, pair: Pair) -> Outcome { follow(pair, "ddda") }

    /// `(cdr (cdr (cdr (cdr pair))))`.
    "cddddr" fn cddddr(_, pair: Pair) -> Outcome { follow(pair, "dddd") }
}
