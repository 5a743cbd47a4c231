//! The procedures of SRFI 1 that R7RS lacks and that call no procedure.

use super::basic::{is_list, join, list_tail, reverse_onto};
use super::walk::{
    ListBuilder, ListStart, copy_onto, measure, measure_finite, pair_at, pay_for_pairs, too_short,
};
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::library::{List, Variadic};
use crate::value::{Pair, Word};

fn elements(cx: &Context, list: List) -> Outcome<Vec<Word>> {
    pay_for_pairs(cx, list.len)?;
    let mut elements = Vec::with_capacity(list.len);
    for element in list.iter() {
        elements.push(element);
    }
    Ok(elements)
}

/// Links the last pair of each list to the next one that is not empty.
fn splice(cx: &Context, lists: &[Word]) -> Outcome {
    let Some((&last, others)) = lists.split_last() else { return Ok(Word::NIL) };
    // Find every end first: once linked, a list that occurs twice has none.
    let mut ends = Vec::with_capacity(others.len());
    for &list in others {
        cx.charge(List::checked(cx, list)?.len)?;
        if let Some(end) = list.pairs().last() {
            ends.push((list, end));
        }
    }
    let mut tail = last;
    while let Some((list, end)) = ends.pop() {
        end.set_cdr(&cx.heap, tail);
        tail = list;
    }
    Ok(tail)
}

/// How many pairs of `list` come before its last `count`.
fn count_before(cx: &Context, list: Word, count: usize) -> Outcome<usize> {
    measure_finite(cx, list)?.0.checked_sub(count).ok_or_else(|| too_short(list, count))
}

/// One list for each of the first `width` positions of the lists in `rows`.
fn unzip(cx: &Context, rows: List, width: usize) -> Outcome {
    let mut columns = Vec::new();
    for index in 0..width {
        let mut column = ListBuilder::new(cx, rows.len)?;
        for row in rows.iter() {
            column.push(pair_at(cx, row, index)?.car());
        }
        columns.push(column.finish(Word::NIL));
    }
    Ok(cx.heap.values(&columns))
}

primitives! {
    /// `(cons head tail)`, with the arguments exchanged.
    "xcons" fn xcons(cx, tail: Word, head: Word) -> Word {
        cx.heap.cons(head, tail)
    }

    /// Like `list`, but the last argument is the tail of the result.
    "cons*" fn cons_star(cx, first: Word, more: Variadic) -> Outcome {
        let Some((&tail, middle)) = more.words.split_last() else { return Ok(first) };
        pay_for_pairs(cx, more.words.len())?;
        Ok(cx.heap.cons(first, cx.heap.list_onto(middle.iter().copied(), tail)))
    }

    /// A list that repeats the arguments without end.
    "circular-list" fn circular_list(cx, items: Variadic) -> Outcome {
        pay_for_pairs(cx, items.words.len())?;
        let list = cx.heap.list(items.words);
        if let Some(last) = list.pairs().last() {
            last.set_cdr(&cx.heap, list);
        }
        Ok(list)
    }

    /// Whether `value` is a finite list that ends in the empty list.
    "proper-list?" fn is_proper_list(cx, value: Word) -> Outcome<bool> {
        is_list(cx, value)
    }

    /// Whether `value` is a list without end.
    "circular-list?" fn is_circular_list(cx, value: Word) -> Outcome<bool> {
        Ok(measure(cx, value)?.is_circular)
    }

    /// Whether `value` is neither a proper nor a circular list.
    "dotted-list?" fn is_dotted_list(cx, value: Word) -> Outcome<bool> {
        let end = measure(cx, value)?;
        Ok(!end.is_circular && end.rest != Word::NIL)
    }

    /// Whether `value` is anything but a pair.
    "not-pair?" fn is_not_pair(_, value: Word) -> bool {
        !value.is_pair()
    }

    /// Whether `list` is empty. Unlike `null?`, it refuses what is no list.
    "null-list?" fn is_null_list(_, list: ListStart) -> bool {
        list.0 == Word::NIL
    }

    /// The first element of `list`.
    "first" fn first(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), 0)?.car())
    }

    /// The second element of `list`.
    "second" fn second(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), 1)?.car())
    }

    /// The third element of `list`.
    "third" fn third(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), 2)?.car())
    }

    /// The fourth element of `list`.
    "fourth" fn fourth(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), 3)?.car())
    }

    /// The fifth element of `list`.
    "fifth" fn fifth(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), 4)?.car())
    }

    /// The sixth element of `list`.
    "sixth" fn sixth(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), 5)?.car())
    }

    /// The seventh element of `list`.
    "seventh" fn seventh(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), 6)?.car())
    }

    /// The eighth element of `list`.
    "eighth" fn eighth(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), 7)?.car())
    }

    /// The ninth element of `list`.
    "ninth" fn ninth(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), 8)?.car())
    }

    /// The tenth element of `list`.
    "tenth" fn tenth(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), 9)?.car())
    }

    /// Two values: the `car` and the `cdr` of `pair`.
    "car+cdr" fn car_and_cdr(cx, pair: Pair) -> Word {
        cx.heap.values(&[pair.car(), pair.cdr()])
    }

    /// A new list of the first `count` elements of `list`.
    "take" fn take(cx, list: Word, count: usize) -> Outcome {
        list_tail(cx, list, count)?;
        copy_onto(cx, list, count, Word::NIL)
    }

    /// Cuts `list` off after `count` elements, and returns it.
    "take!" fn take_in_place(cx, list: Word, count: usize) -> Outcome {
        let Some(last) = count.checked_sub(1) else { return Ok(Word::NIL) };
        list_tail(cx, list, count)?;
        pair_at(cx, list, last)?.set_cdr(&cx.heap, Word::NIL);
        Ok(list)
    }

    /// What follows the first `count` elements of `list`.
    "drop" fn drop_first(cx, list: Word, count: usize) -> Outcome {
        list_tail(cx, list, count)
    }

    /// The tail of `list` that holds its last `count` elements.
    "take-right" fn take_right(cx, list: Word, count: usize) -> Outcome {
        list_tail(cx, list, count_before(cx, list, count)?)
    }

    /// A new list of all but the last `count` elements of `list`.
    "drop-right" fn drop_right(cx, list: Word, count: usize) -> Outcome {
        copy_onto(cx, list, count_before(cx, list, count)?, Word::NIL)
    }

    /// Cuts the last `count` elements off `list`, and returns it.
    "drop-right!" fn drop_right_in_place(cx, list: Word, count: usize) -> Outcome {
        take_in_place(cx, list, count_before(cx, list, count)?)
    }

    /// Two values: the first `count` elements of `list`, and the rest.
    "split-at" fn split_at(cx, list: Word, count: usize) -> Outcome {
        let rest = list_tail(cx, list, count)?;
        Ok(cx.heap.values(&[copy_onto(cx, list, count, Word::NIL)?, rest]))
    }

    /// Like `split-at`, but cuts `list` in two.
    "split-at!" fn split_at_in_place(cx, list: Word, count: usize) -> Outcome {
        let rest = list_tail(cx, list, count)?;
        Ok(cx.heap.values(&[take_in_place(cx, list, count)?, rest]))
    }

    /// The last element of `list`.
    "last" fn last(cx, list: Pair) -> Outcome {
        Ok(pair_at(cx, list.word(), count_before(cx, list.word(), 1)?)?.car())
    }

    /// The last pair of `list`.
    "last-pair" fn last_pair(cx, list: Pair) -> Outcome {
        take_right(cx, list.word(), 1)
    }

    /// The number of elements in `list`, or `#f` if it is circular.
    "length+" fn length_if_finite(cx, list: ListStart) -> Outcome<Option<usize>> {
        let end = measure(cx, list.0)?;
        if !end.is_circular && end.rest != Word::NIL {
            return Err(Fault::wrong_type("a proper or circular list", list.0));
        }
        Ok((!end.is_circular).then_some(end.steps))
    }

    /// Like `append`, but links the lists together.
    "append!" fn append_in_place(cx, lists: Variadic) -> Outcome {
        splice(cx, lists.words)
    }

    /// Appends the elements of `lists`.
    "concatenate" fn concatenate(cx, lists: List) -> Outcome {
        join(cx, &elements(cx, lists)?)
    }

    /// Like `concatenate`, but links the lists together.
    "concatenate!" fn concatenate_in_place(cx, lists: List) -> Outcome {
        splice(cx, &elements(cx, lists)?)
    }

    /// Like `reverse`, but reuses the pairs of `list`.
    "reverse!" fn reverse_in_place(cx, list: List) -> Outcome {
        append_reverse_in_place(cx, list, Word::NIL)
    }

    /// The elements of `list` in reverse order, followed by `tail`.
    "append-reverse" fn append_reverse(cx, list: List, tail: Word) -> Outcome {
        reverse_onto(cx, list, tail)
    }

    /// Like `append-reverse`, but reuses the pairs of `list`.
    "append-reverse!" fn append_reverse_in_place(cx, list: List, tail: Word) -> Outcome {
        cx.charge(list.len)?;
        let (mut rest, mut reversed) = (list.word, tail);
        while let Some(pair) = rest.as_pair() {
            rest = pair.cdr();
            pair.set_cdr(&cx.heap, reversed);
            reversed = pair.word();
        }
        Ok(reversed)
    }

    /// The first element of each list in `rows`.
    "unzip1" fn unzip1(cx, rows: List) -> Outcome {
        unzip(cx, rows, 1)
    }

    /// Two values: the first elements of the lists in `rows`, and the second elements.
    "unzip2" fn unzip2(cx, rows: List) -> Outcome {
        unzip(cx, rows, 2)
    }

    /// Three values: the first elements of the lists in `rows`, the second elements, and so on.
    "unzip3" fn unzip3(cx, rows: List) -> Outcome {
        unzip(cx, rows, 3)
    }

    /// Four values: the first elements of the lists in `rows`, the second elements, and so on.
    "unzip4" fn unzip4(cx, rows: List) -> Outcome {
        unzip(cx, rows, 4)
    }

    /// Five values: the first elements of the lists in `rows`, the second elements, and so on.
    "unzip5" fn unzip5(cx, rows: List) -> Outcome {
        unzip(cx, rows, 5)
    }

    /// `alist` with a new pair of `key` and `value` in front.
    "alist-cons" fn alist_cons(cx, key: Word, value: Word, alist: Word) -> Word {
        cx.heap.cons(cx.heap.cons(key, value), alist)
    }

    /// A copy of `alist` whose entries are new pairs too.
    "alist-copy" fn alist_copy(cx, alist: List) -> Outcome {
        let mut copy = ListBuilder::new(cx, 2 * alist.len)?;
        for entry in alist.iter() {
            copy.push(entry.as_pair().map_or(entry, |pair| cx.heap.cons(pair.car(), pair.cdr())));
        }
        Ok(copy.finish(Word::NIL))
    }
}
