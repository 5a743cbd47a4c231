//! The list procedures of R7RS.

use super::walk::{
    ListStart, copy_onto, measure, measure_finite, pair_at, pay_for_pairs, search, skip, too_short,
};
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::library::equivalence::is_equal;
use crate::library::{Argument, Callable, List, Variadic};
use crate::value::{Pair, Word};

/// Copies all of `lists` but the last, which becomes the tail.
pub(super) fn join(cx: &Context, lists: &[Word]) -> Outcome {
    let Some((&last, others)) = lists.split_last() else { return Ok(Word::NIL) };
    let mut total = 0usize;
    others.iter().try_rfold(last, |tail, &list| {
        let length = List::checked(cx, list)?.len;
        // Many short lists can add up to more than the memory limit.
        total = total.saturating_add(length);
        cx.heap.reserve(total.saturating_mul(size_of::<Word>()))?;
        copy_onto(cx, list, length, tail)
    })
}

pub(super) fn reverse_onto(cx: &Context, list: List, tail: Word) -> Outcome {
    pay_for_pairs(cx, list.len)?;
    Ok(list.word.pairs().fold(tail, |rest, pair| cx.heap.cons(pair.car(), rest)))
}

#[inline(always)]
fn find_element(cx: &Context, list: Word, matches: impl Fn(Word) -> Outcome<bool>) -> Outcome {
    search(cx, list, |pair| Ok(matches(pair.car())?.then_some(pair.word())))
}

#[inline(always)]
fn find_entry(cx: &Context, alist: Word, matches: impl Fn(Word) -> Outcome<bool>) -> Outcome {
    search(cx, alist, |pair| {
        let entry = Pair::from_word(pair.car())?;
        Ok(matches(entry.car())?.then_some(entry.word()))
    })
}

/// Whether other objects may be `eqv?` to `value`. For these, `equal?` is the same test.
fn is_boxed_number(value: Word) -> bool {
    value.is_pointer() && value.is_number()
}

/// Whether only `value` itself is `equal?` to it.
fn is_atomic(value: Word) -> bool {
    !value.is_pointer() || value.as_symbol().is_some()
}

primitives! {
    /// Whether `value` is a proper list: finite, and ended by the empty list.
    "list?" pub(super) fn is_list(cx, value: Word) -> Outcome<bool> {
        Ok(measure(cx, value)?.rest == Word::NIL)
    }

    /// A new list of the arguments.
    "list" fn list(cx, items: Variadic) -> Outcome {
        pay_for_pairs(cx, items.words.len())?;
        Ok(cx.heap.list(items.words))
    }

    /// A list of `count` elements, each of them `fill`.
    "make-list" fn make_list(cx, count: usize, fill: Option<Word>) -> Outcome {
        cx.heap.reserve(count.saturating_mul(2 * size_of::<Word>()))?;
        (0..count).try_fold(Word::NIL, |rest, _| {
            cx.charge(1)?;
            Ok(cx.heap.cons(fill.unwrap_or(Word::UNSPECIFIED), rest))
        })
    }

    /// The number of elements in `list`.
    "length" fn length(cx, list: List) -> Outcome<usize> {
        cx.charge(list.len)?;
        Ok(list.len)
    }

    /// The elements of all the lists in order. The last argument may be any value, and is shared
    /// with the result.
    "append" fn append(cx, lists: Variadic) -> Outcome {
        join(cx, lists.words)
    }

    /// A new list with the elements of `list` in reverse order.
    "reverse" fn reverse(cx, list: List) -> Outcome {
        reverse_onto(cx, list, Word::NIL)
    }

    /// What follows the first `count` elements of `list`.
    "list-tail" pub(super) fn list_tail(cx, list: Word, count: usize) -> Outcome {
        skip(cx, list, count)?.ok_or_else(|| too_short(list, count))
    }

    /// The element of `list` at `index`, counting from zero.
    "list-ref" fn list_ref(cx, list: ListStart, index: usize) -> Outcome {
        Ok(pair_at(cx, list.0, index)?.car())
    }

    /// Stores `value` in `list` at `index`, counting from zero.
    "list-set!" fn list_set(cx, list: ListStart, index: usize, value: Word) -> Outcome<()> {
        pair_at(cx, list.0, index)?.set_car(&cx.heap, value);
        Ok(())
    }

    /// New pairs with the elements and the final `cdr` of `list`. Any other value is returned.
    "list-copy" fn list_copy(cx, list: Word) -> Outcome {
        let (length, tail) = measure_finite(cx, list)?;
        copy_onto(cx, list, length, tail)
    }

    /// The first tail of `list` that starts with a value `eq?` to `item`, or `#f`.
    "memq" fn memq(cx, item: Word, list: ListStart) -> Outcome {
        find_element(cx, list.0, |element| Ok(element == item))
    }

    /// The first tail of `list` that starts with a value `eqv?` to `item`, or `#f`.
    "memv" fn memv(cx, item: Word, list: ListStart) -> Outcome {
        if is_boxed_number(item) { member(cx, item, list, None) } else { memq(cx, item, list) }
    }

    /// The first tail of `list` that starts with `item`, or `#f`. Compares with
    /// `(same item element)`, by default `equal?`.
    #[may_call_lisp]
    "member" fn member(cx, item: Word, list: ListStart, same: Option<Callable>) -> Outcome {
        match same {
            Some(_) => Err(Fault::delegate("%member")),
            None if is_atomic(item) => memq(cx, item, list),
            None => find_element(cx, list.0, |element| is_equal(cx, item, element)),
        }
    }

    /// The first pair in `alist` whose `car` is `eq?` to `key`, or `#f`.
    "assq" fn assq(cx, key: Word, alist: ListStart) -> Outcome {
        find_entry(cx, alist.0, |other| Ok(other == key))
    }

    /// The first pair in `alist` whose `car` is `eqv?` to `key`, or `#f`.
    "assv" fn assv(cx, key: Word, alist: ListStart) -> Outcome {
        if is_boxed_number(key) { assoc(cx, key, alist, None) } else { assq(cx, key, alist) }
    }

    /// The first pair in `alist` whose `car` is `key`, or `#f`. Compares with `(same key other)`,
    /// by default `equal?`.
    #[may_call_lisp]
    "assoc" fn assoc(cx, key: Word, alist: ListStart, same: Option<Callable>) -> Outcome {
        match same {
            Some(_) => Err(Fault::delegate("%assoc")),
            None if is_atomic(key) => assq(cx, key, alist),
            None => find_entry(cx, alist.0, |other| is_equal(cx, key, other)),
        }
    }
}
