//! Equality, and the walks over lists that are too common to leave to the library's own loops.

use super::overrides::{AnyList, is_nil};
use crate::cl::read::fold;
use lisp_runtime::arithmetic;
use lisp_runtime::context::Context;
use lisp_runtime::fault::{Fault, Outcome};
use lisp_runtime::library::equivalence::{is_equal_but_vectors, is_eqv};
use lisp_runtime::library::{Argument, pay_for_refusal};
use lisp_runtime::primitives;
use lisp_runtime::value::{Pair, Text, Word};

/// How many pairs of a walk count as one step.
const STRIDE: usize = 8;

/// The first pair of `list` that is `wanted`, or `nil`.
#[inline(always)]
fn search(cx: &Context, list: Word, mut wanted: impl FnMut(Pair) -> Outcome<bool>) -> Outcome {
    let mut rest = list;
    loop {
        for _ in 0..STRIDE {
            match rest.as_pair() {
                Some(pair) if wanted(pair)? => return Ok(rest),
                Some(pair) => rest = pair.cdr(),
                None if is_nil(rest) => return Ok(Word::NIL),
                None => return Err(Fault::wrong_type("a proper list", list)),
            }
        }
        cx.charge(1)?;
    }
}

#[inline(always)]
fn are_same(cx: &Context, left: Word, right: Word, by_equal: Word) -> Outcome<bool> {
    if by_equal == Word::NIL {
        Ok(is_eqv(cx, left, right))
    } else {
        is_equal_but_vectors(cx, left, right)
    }
}

primitives! {
    /// Whether two values are `equal`.
    "%cl-equal?" fn is_equal(cx, left: Word, right: Word) -> Outcome<bool> {
        is_equal_but_vectors(cx, left, right)
    }

    /// Whether two values are `equalp`.
    "%cl-equalp?" fn is_equalp(cx, left: Word, right: Word) -> Outcome<bool> {
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            cx.charge(1)?;
            cx.heap.reserve(size_of_val(&pending[..]))?;
            let may_be_alike = if is_eqv(cx, left, right) {
                true
            } else if let Some((left, right)) = left.as_pair().zip(right.as_pair()) {
                pending.extend([(left.cdr(), right.cdr()), (left.car(), right.car())]);
                true
            } else if let Some((left, right)) = left.as_string().zip(right.as_string()) {
                cx.charge(left.len().min(right.len()) / STRIDE)?;
                left.iter().map(fold).eq(right.iter().map(fold))
            } else if let Some((left, right)) = left.as_vector().zip(right.as_vector()) {
                cx.charge(left.len())?;
                cx.heap.reserve((pending.len() + left.len()) * size_of::<(Word, Word)>())?;
                pending.extend(left.iter().zip(right.iter()));
                left.len() == right.len()
            } else if let Some((left, right)) = left.as_char().zip(right.as_char()) {
                fold(left) == fold(right)
            } else {
                left.is_number() && right.is_number() && arithmetic::equal(cx, left, right)?
            };
            if !may_be_alike {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The number of elements of a list, an array or a string.
    "%cl-length" fn length(cx, sequence: Word) -> Outcome<usize> {
        if let Some(length) = sequence.as_vector().map(|it| it.len()).or(sequence.as_string().map(Text::len)) {
            return Ok(length);
        }
        let length = sequence.list_length().or(is_nil(sequence).then_some(0));
        let Some(length) = length else {
            pay_for_refusal(cx, &[sequence]);
            return Err(Fault::wrong_type("a sequence", sequence).on_behalf_of("length"));
        };
        cx.charge(length / STRIDE)?;
        Ok(length)
    }

    /// What follows the first `count` items, or `nil`.
    "%cl-nthcdr" fn tail(cx, count: Word, list: Word) -> Outcome {
        let walk = || {
            let mut rest = list;
            for step in 1..=usize::from_word(count)? {
                let Some(pair) = AnyList::from_word(rest)?.0.as_pair() else { break };
                rest = pair.cdr();
                if step % STRIDE == 0 {
                    cx.charge(1)?;
                }
            }
            Ok(rest)
        };
        walk().map_err(|fault: Fault| fault.on_behalf_of("nthcdr"))
    }

    /// The last pair, or `nil`.
    "%cl-last" fn last(cx, list: Word) -> Outcome {
        search(cx, list, |pair| Ok(!pair.cdr().is_pair())).map_err(|fault| fault.on_behalf_of("last"))
    }

    /// The tail that starts with `item`, by `eql` if `by_equal` is `nil`.
    "%cl-member" fn member(cx, item: Word, list: Word, by_equal: Word) -> Outcome {
        search(cx, list, |pair| are_same(cx, item, pair.car(), by_equal)).map_err(|fault| fault.on_behalf_of("member"))
    }

    /// The first entry whose key is `item`, by `eql` if `by_equal` is `nil`.
    "%cl-assoc" fn assoc(cx, item: Word, entries: Word, by_equal: Word) -> Outcome {
        let found = search(cx, entries, |pair| match pair.car().as_pair() {
            Some(entry) => are_same(cx, item, entry.car(), by_equal),
            None => AnyList::from_word(pair.car()).map(|_| false),
        });
        Ok(found.map_err(|fault| fault.on_behalf_of("assoc"))?.as_pair().map_or(Word::NIL, Pair::car))
    }
}
