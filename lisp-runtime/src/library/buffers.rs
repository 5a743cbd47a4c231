//! What strings and bytevectors have in common: checked ranges, copying and appending.

use super::{Argument, Variadic};
use crate::context::Context;
use crate::error::ErrorKind;
use crate::fault::{Fault, Outcome};
use crate::heap::Exhausted;
use crate::value::{Buffer, Element, Kind, Word};
use std::cell::Cell;
use std::ops::Range;

fn noun<T: Element>() -> &'static str {
    if T::KIND == Kind::String { "a string" } else { "a bytevector" }
}

#[inline]
pub(super) fn cell_at<T: Element>(buffer: &Buffer<T>, index: usize) -> Outcome<&Cell<T>> {
    buffer.cells().get(index).ok_or_else(|| Fault::out_of_range(index, noun::<T>(), buffer.len()))
}

/// The range that optional `start` and `end` arguments select.
#[inline]
pub(super) fn checked_range<T: Element>(
    buffer: Buffer<T>,
    start: Option<usize>,
    end: Option<usize>,
) -> Outcome<Range<usize>> {
    let range = start.unwrap_or(0)..end.unwrap_or(buffer.len());
    if range.start <= range.end && range.end <= buffer.len() {
        Ok(range)
    } else {
        Err(bad_range(range, noun::<T>(), buffer.len()))
    }
}

#[cold]
pub(super) fn bad_range(
    Range { start, end }: Range<usize>,
    noun: &'static str,
    length: usize,
) -> Fault {
    match [start, end].into_iter().find(|&index| index > length) {
        Some(index) => Fault::out_of_range(index, noun, length),
        None => {
            let message = format!("start {start} is after end {end}");
            Fault::new(ErrorKind::Type, message, &[Word::count(start), Word::count(end)])
        }
    }
}

#[cold]
pub(super) fn no_room(count: usize, at: usize, noun: &str, length: usize) -> Fault {
    let message = format!("{count} elements do not fit at index {at} of {noun} of length {length}");
    Fault::new(ErrorKind::Type, message, &[Word::count(at)])
}

/// A new buffer of zeros, paid for.
#[inline]
pub(super) fn allocate<T: Element>(cx: &Context, length: usize) -> Outcome<Buffer<T>> {
    let buffer = Buffer::new(&cx.heap, length)?;
    cx.charge(length)?;
    Ok(buffer)
}

pub(super) fn filled<T: Element>(cx: &Context, length: usize, fill: T) -> Outcome<Buffer<T>> {
    let buffer = allocate(cx, length)?;
    for cell in buffer.cells() {
        cell.set(fill);
    }
    Ok(buffer)
}

pub(super) fn collect<T: Element>(
    cx: &Context,
    mut items: impl ExactSizeIterator<Item = Outcome<T>>,
) -> Outcome<Buffer<T>> {
    let buffer = allocate(cx, items.len())?;
    for cell in buffer.cells() {
        let Some(item) = items.next() else { break };
        cell.set(item?);
    }
    Ok(buffer)
}

#[inline]
pub(super) fn slice<T: Element>(
    cx: &Context,
    source: Buffer<T>,
    range: Range<usize>,
) -> Outcome<Buffer<T>> {
    let copy = allocate(cx, range.len())?;
    copy.copy_from(0, source, range);
    Ok(copy)
}

#[inline]
pub(super) fn append<T: Element>(cx: &Context, parts: Variadic<Buffer<T>>) -> Outcome<Buffer<T>>
where
    Buffer<T>: Argument,
{
    let mut length = 0usize;
    for part in parts.iter() {
        length = length.saturating_add(part?.len());
    }
    let (whole, mut at) = (allocate(cx, length)?, 0);
    for part in parts.iter() {
        let part = part?;
        whole.copy_from(at, part, 0..part.len());
        at += part.len();
    }
    Ok(whole)
}

/// Copies `source[range]` into `target` at `at`. The two may overlap.
pub(super) fn copy_into<T: Element>(
    cx: &Context,
    target: Buffer<T>,
    at: usize,
    source: Buffer<T>,
    range: Range<usize>,
) -> Outcome<()> {
    if checked_range(target, Some(at), None)?.len() < range.len() {
        return Err(no_room(range.len(), at, noun::<T>(), target.len()));
    }
    cx.charge(range.len())?;
    target.copy_from(at, source, range);
    Ok(())
}

pub(super) fn fill<T: Element>(
    cx: &Context,
    target: Buffer<T>,
    fill: T,
    range: Range<usize>,
) -> Outcome<()> {
    cx.charge(range.len())?;
    for cell in &target.cells()[range] {
        cell.set(fill);
    }
    Ok(())
}

/// An empty Rust vector with room for `length` items, under the limits of the interpreter.
pub(super) fn scratch<T>(cx: &Context, length: usize) -> Outcome<Vec<T>> {
    let bytes = length.saturating_mul(size_of::<T>());
    cx.heap.reserve(bytes)?;
    cx.charge(length)?;
    let mut items = Vec::new();
    items.try_reserve_exact(length).map_err(|_| Exhausted { bytes })?;
    Ok(items)
}

pub(super) fn utf8_length(characters: &[Cell<char>]) -> usize {
    characters.iter().map(|cell| cell.get().len_utf8()).sum()
}

/// The characters as a Rust string, under the limits of the interpreter.
pub(super) fn to_utf8(cx: &Context, characters: &[Cell<char>]) -> Outcome<String> {
    let mut text = String::from_utf8(scratch(cx, utf8_length(characters))?).unwrap_or_default();
    text.extend(characters.iter().map(Cell::get));
    Ok(text)
}
