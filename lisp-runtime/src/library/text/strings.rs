//! Strings: making, changing, converting and comparing them.

use super::chain;
use crate::context::Context;
use crate::fault::Outcome;
use crate::library::buffers::{self, allocate, cell_at, checked_range, to_utf8, utf8_length};
use crate::library::{Argument, List, Mutable, Variadic};
use crate::unicode::full_fold;
use crate::value::{Text, Word};
use std::cell::Cell;
use std::cmp::Ordering;

#[inline]
fn compare(cx: &Context, left: Text, right: Text) -> Outcome<Ordering> {
    cx.charge(left.len().min(right.len()))?;
    Ok(left.iter().cmp(right.iter()))
}

fn compare_folded(cx: &Context, left: Text, right: Text) -> Outcome<Ordering> {
    cx.charge(left.len().min(right.len()))?;
    // Folding needs no context, so a start that is the same but for ASCII case can be skipped.
    let pairs = left.iter().zip(right.iter());
    let same = pairs.take_while(|(left, right)| left.eq_ignore_ascii_case(right)).count();
    let left = left.iter().skip(same).flat_map(full_fold);
    Ok(left.cmp(right.iter().skip(same).flat_map(full_fold)))
}

/// Applies a case mapping, which for ASCII text is `ascii` and keeps the length.
fn map_case<Mapped: Iterator<Item = char>>(
    cx: &Context,
    string: Text,
    ascii: fn(&char) -> char,
    full: fn(char) -> Mapped,
) -> Outcome<Text> {
    if is_ascii(string) {
        return map_ascii(cx, string, ascii);
    }
    cx.charge(string.len())?;
    let mut length = 0;
    for character in string.iter() {
        length += full(character).count();
    }
    let (result, mut index) = (allocate(cx, length)?, 0);
    for character in string.iter() {
        for mapped in full(character) {
            result.cells()[index].set(mapped);
            index += 1;
        }
    }
    Ok(result)
}

#[inline]
fn map_ascii(cx: &Context, string: Text, ascii: fn(&char) -> char) -> Outcome<Text> {
    buffers::collect(cx, string.iter().map(|character| Ok(ascii(&character))))
}

fn is_ascii(string: Text) -> bool {
    string.iter().all(|character| character.is_ascii())
}

/// `characters` at index `at` of a string that is otherwise `fill`.
fn padded(
    cx: &Context,
    length: usize,
    fill: Option<char>,
    at: usize,
    characters: &[Cell<char>],
) -> Outcome<Text> {
    let result = buffers::filled(cx, length, fill.unwrap_or(' '))?;
    result.cells()[at..].iter().zip(characters).for_each(|(to, from)| to.set(from.get()));
    Ok(result)
}

primitives! {
    /// Whether `value` is a string.
    "string?" fn is_string(_, value: Word) -> bool {
        value.as_string().is_some()
    }

    /// A string of `length` copies of `fill`, or of spaces.
    "make-string" fn make_string(cx, length: usize, fill: Option<char>) -> Outcome<Text> {
        buffers::filled(cx, length, fill.unwrap_or(' '))
    }

    /// A string of these characters.
    "string" fn string(cx, characters: Variadic<char>) -> Outcome<Text> {
        buffers::collect(cx, characters.iter())
    }

    /// The number of characters in `string`.
    "string-length" fn length(_, string: Text) -> usize {
        string.len()
    }

    /// Whether `string` is empty.
    "string-null?" fn is_empty(_, string: Text) -> bool {
        string.len() == 0
    }

    /// The character of `string` at `index`, counting from zero. Takes constant time.
    "string-ref" fn get(_, string: Text, index: usize) -> Outcome<char> {
        Ok(cell_at(&string, index)?.get())
    }

    /// Stores `character` at `index` of `string`. Takes constant time.
    "string-set!" fn set(_, string: Mutable<Text>, index: usize, character: char) -> Outcome<()> {
        cell_at(&string.0, index).map(|cell| cell.set(character))
    }

    /// A new string with the characters from `start` up to `end`, or to the end of `string`.
    "substring" fn substring(cx, string: Text, start: usize, end: Option<usize>) -> Outcome<Text> {
        copy(cx, string, Some(start), end)
    }

    /// A new string with the characters of `string` from `start` to `end`.
    "string-copy" fn copy(cx, string: Text, start: Option<usize>, end: Option<usize>) -> Outcome<Text> {
        buffers::slice(cx, string, checked_range(string, start, end)?)
    }

    /// A new string with the characters of all `strings` in order.
    "string-append" fn append(cx, strings: Variadic<Text>) -> Outcome<Text> {
        buffers::append(cx, strings)
    }

    /// Copies `source` from `start` to `end` into `target` at index `at`. The two may overlap.
    "string-copy!" fn copy_into(
        cx, target: Mutable<Text>, at: usize, source: Text, start: Option<usize>, end: Option<usize>,
    ) -> Outcome<()> {
        buffers::copy_into(cx, target.0, at, source, checked_range(source, start, end)?)
    }

    /// Stores `fill` in `string` from `start` to `end`.
    "string-fill!" fn fill(
        cx, string: Mutable<Text>, fill: char, start: Option<usize>, end: Option<usize>,
    ) -> Outcome<()> {
        buffers::fill(cx, string.0, fill, checked_range(string.0, start, end)?)
    }

    /// A list of the characters of `string` from `start` to `end`.
    "string->list" fn to_list(cx, string: Text, start: Option<usize>, end: Option<usize>) -> Outcome {
        let cells = &string.cells()[checked_range(string, start, end)?];
        cx.heap.reserve(cells.len().saturating_mul(size_of::<[Word; 2]>()))?;
        cx.charge(cells.len())?;
        Ok(cx.heap.list_onto(cells.iter().map(|cell| Word::character(cell.get())), Word::NIL))
    }

    /// A string of the characters in `list`.
    "list->string" fn from_list(cx, list: List) -> Outcome<Text> {
        buffers::collect(cx, list.iter().map(char::from_word))
    }

    /// A new string with the characters of `string` from `start` to `end`, last first.
    "string-reverse" fn reverse(cx, string: Text, start: Option<usize>, end: Option<usize>) -> Outcome<Text> {
        let cells = &string.cells()[checked_range(string, start, end)?];
        buffers::collect(cx, cells.iter().rev().map(|cell| Ok(cell.get())))
    }

    /// `string` made `length` long, by adding `fill` (a space) or dropping characters on the left.
    "string-pad" fn pad(cx, string: Text, length: usize, fill: Option<char>) -> Outcome<Text> {
        let kept = string.len().min(length);
        padded(cx, length, fill, length - kept, &string.cells()[string.len() - kept..])
    }

    /// `string` made `length` long, by adding `fill` (a space) or dropping characters on the right.
    "string-pad-right" fn pad_right(cx, string: Text, length: usize, fill: Option<char>) -> Outcome<Text> {
        padded(cx, length, fill, 0, string.cells())
    }

    /// `string` in upper case. The length may change: `"ß"` gives `"SS"`.
    "string-upcase" fn upcase(cx, string: Text) -> Outcome<Text> {
        map_case(cx, string, char::to_ascii_uppercase, char::to_uppercase)
    }

    /// `string` in lower case. A sigma that ends a word takes its final form.
    "string-downcase" fn downcase(cx, string: Text) -> Outcome<Text> {
        if !string.iter().any(|character| character == 'Σ') {
            return map_case(cx, string, char::to_ascii_lowercase, char::to_lowercase);
        }
        // Only `str` knows the rule for sigma. There will be two copies, and one may grow.
        cx.heap.reserve(utf8_length(string.cells()).saturating_mul(3))?;
        Ok(cx.heap.string(&to_utf8(cx, string.cells())?.to_lowercase())?)
    }

    /// `string` under Unicode's full case folding, for comparisons that ignore case.
    "string-foldcase" fn foldcase(cx, string: Text) -> Outcome<Text> {
        map_case(cx, string, char::to_ascii_lowercase, full_fold)
    }

    /// Whether the strings are all the same.
    "string=?" fn equal(cx, first: Text, second: Text, rest: Variadic<Text>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| {
            if left.len() != right.len() {
                return Ok(false);
            }
            cx.charge(left.len())?;
            Ok(left.has_same_contents(right))
        })
    }

    /// Whether the strings are in increasing order, by code point.
    "string<?" fn less(cx, first: Text, second: Text, rest: Variadic<Text>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(compare(cx, left, right)?.is_lt()))
    }

    /// Whether the strings are in decreasing order, by code point.
    "string>?" fn greater(cx, first: Text, second: Text, rest: Variadic<Text>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(compare(cx, left, right)?.is_gt()))
    }

    /// Whether the strings are in non-decreasing order, by code point.
    "string<=?" fn at_most(cx, first: Text, second: Text, rest: Variadic<Text>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(compare(cx, left, right)?.is_le()))
    }

    /// Whether the strings are in non-increasing order, by code point.
    "string>=?" fn at_least(cx, first: Text, second: Text, rest: Variadic<Text>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(compare(cx, left, right)?.is_ge()))
    }

    /// As `string=?`, after `string-foldcase`.
    "string-ci=?" fn folded_equal(cx, first: Text, second: Text, rest: Variadic<Text>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(compare_folded(cx, left, right)?.is_eq()))
    }

    /// As `string<?`, after `string-foldcase`.
    "string-ci<?" fn folded_less(cx, first: Text, second: Text, rest: Variadic<Text>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(compare_folded(cx, left, right)?.is_lt()))
    }

    /// As `string>?`, after `string-foldcase`.
    "string-ci>?" fn folded_greater(cx, first: Text, second: Text, rest: Variadic<Text>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(compare_folded(cx, left, right)?.is_gt()))
    }

    /// As `string<=?`, after `string-foldcase`.
    "string-ci<=?" fn folded_at_most(cx, first: Text, second: Text, rest: Variadic<Text>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(compare_folded(cx, left, right)?.is_le()))
    }

    /// As `string>=?`, after `string-foldcase`.
    "string-ci>=?" fn folded_at_least(cx, first: Text, second: Text, rest: Variadic<Text>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(compare_folded(cx, left, right)?.is_ge()))
    }
}
