//! The vector procedures that call no procedure.

use super::lists::pay_for_pairs;
use super::{Argument, List, Mutable, Variadic, buffers};
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::value::{Text, Vector, Word};
use std::cell::Cell;

/// The slots from `start` up to `end`, which default to the whole vector.
fn part(vector: &Vector, start: Option<usize>, end: Option<usize>) -> Outcome<&[Cell<Word>]> {
    let range = start.unwrap_or(0)..end.unwrap_or(vector.len());
    vector
        .slots()
        .get(range.clone())
        .ok_or_else(|| buffers::bad_range(range, "a vector", vector.len()))
}

fn collect(cx: &Context, items: impl ExactSizeIterator<Item = Word>) -> Outcome<Vector> {
    cx.charge(items.len())?;
    Ok(cx.heap.vector_from(items)?)
}

fn filled(cx: &Context, length: usize, fill: Word) -> Outcome<Vector> {
    // An impossible size is a lack of memory, however little fuel there is.
    cx.heap.reserve(length.saturating_mul(size_of::<Word>()))?;
    cx.charge(length)?;
    Ok(cx.heap.vector(length, fill)?)
}

#[inline]
fn copy_forward(cx: &Context, to: &[Cell<Word>], from: &[Cell<Word>]) {
    for index in 0..from.len().min(to.len()) {
        cx.heap.store(&to[index], from[index].get());
    }
}

primitives! {
    /// Whether `value` is a vector.
    "vector?" fn is_vector(_, value: Word) -> bool {
        value.as_vector().is_some()
    }

    /// A vector of `length` elements, each of them `fill`, by default 0.
    "make-vector" fn make_vector(cx, length: usize, fill: Option<Word>) -> Outcome<Vector> {
        filled(cx, length, fill.unwrap_or(Word::ZERO))
    }

    /// A new vector of the arguments.
    "vector" fn vector(cx, items: Variadic) -> Outcome<Vector> {
        collect(cx, items.words.iter().copied())
    }

    /// The number of elements in `vector`.
    "vector-length" fn vector_length(_, vector: Vector) -> usize {
        vector.len()
    }

    /// The element of `vector` at `index`, counting from zero.
    "vector-ref" fn vector_ref(_, vector: Vector, index: usize) -> Outcome {
        vector.get(index).ok_or_else(|| Fault::out_of_range(index, "a vector", vector.len()))
    }

    /// Stores `value` in `vector` at `index`, counting from zero.
    "vector-set!" fn vector_set(cx, vector: Mutable<Vector>, index: usize, value: Word) -> Outcome<()> {
        vector_ref(cx, vector.0, index)?;
        vector.0.set(&cx.heap, index, value);
        Ok(())
    }

    /// A list of the elements of `vector` from `start` up to `end`.
    "vector->list" fn vector_to_list(cx, vector: Vector, start: Option<usize>, end: Option<usize>) -> Outcome {
        let slots = part(&vector, start, end)?;
        pay_for_pairs(cx, slots.len())?;
        Ok(cx.heap.list_onto(slots.iter().map(Cell::get), Word::NIL))
    }

    /// A vector of the elements of `list`.
    "list->vector" fn list_to_vector(cx, list: List) -> Outcome<Vector> {
        collect(cx, list.iter())
    }

    /// A string of the characters in `vector` from `start` up to `end`.
    "vector->string" fn vector_to_string(cx, vector: Vector, start: Option<usize>, end: Option<usize>) -> Outcome<Text> {
        buffers::collect(cx, part(&vector, start, end)?.iter().map(|slot| char::from_word(slot.get())))
    }

    /// A vector of the characters of `string` from `start` up to `end`.
    "string->vector" fn string_to_vector(cx, string: Text, start: Option<usize>, end: Option<usize>) -> Outcome<Vector> {
        let cells = &string.cells()[buffers::checked_range(string, start, end)?];
        collect(cx, cells.iter().map(|cell| Word::character(cell.get())))
    }

    /// A vector of the elements of `list`, last first.
    "%reversed->vector" fn reversed_to_vector(cx, list: List) -> Outcome<Vector> {
        let vector = filled(cx, list.len, Word::ZERO)?;
        let mut slots = vector.slots().iter();
        for item in list.iter() {
            let Some(slot) = slots.next_back() else { break };
            cx.heap.store(slot, item);
        }
        Ok(vector)
    }

    /// Whether `value` is a vector that may be changed.
    "%mutable-vector?" fn is_mutable_vector(_, value: Word) -> bool {
        value.as_vector().is_some_and(|vector| !vector.is_constant())
    }

    /// A new vector of the elements of `vector` from `start` up to `end`.
    "vector-copy" fn vector_copy(cx, vector: Vector, start: Option<usize>, end: Option<usize>) -> Outcome<Vector> {
        collect(cx, part(&vector, start, end)?.iter().map(Cell::get))
    }

    /// Copies the elements of `source` from `start` up to `end` into `target`, beginning at `at`.
    /// The two may overlap.
    "vector-copy!" fn vector_copy_into(
        cx, target: Mutable<Vector>, at: usize, source: Vector, start: Option<usize>, end: Option<usize>
    ) -> Outcome<()> {
        let from = part(&source, start, end)?;
        let to = part(&target.0, Some(at), None)?;
        if to.len() < from.len() {
            return Err(buffers::no_room(from.len(), at, "a vector", target.0.len()));
        }
        cx.charge(from.len())?;
        if at > start.unwrap_or(0) {
            for index in (0..from.len()).rev() {
                cx.heap.store(&to[index], from[index].get());
            }
        } else {
            copy_forward(cx, to, from);
        }
        Ok(())
    }

    /// A new vector of the elements of all the vectors in order.
    "vector-append" fn vector_append(cx, vectors: Variadic<Vector>) -> Outcome<Vector> {
        let mut length = 0usize;
        for vector in vectors.iter() {
            length = length.saturating_add(vector?.len());
        }
        let joined = filled(cx, length, Word::ZERO)?;
        let mut at = 0;
        for vector in vectors.iter() {
            let vector = vector?;
            copy_forward(cx, &joined.slots()[at..], vector.slots());
            at += vector.len();
        }
        Ok(joined)
    }

    /// Stores `fill` in `vector` from `start` up to `end`.
    "vector-fill!" fn vector_fill(
        cx, vector: Mutable<Vector>, fill: Word, start: Option<usize>, end: Option<usize>
    ) -> Outcome<()> {
        let slots = part(&vector.0, start, end)?;
        cx.charge(slots.len())?;
        slots.iter().for_each(|slot| cx.heap.store(slot, fill));
        Ok(())
    }
}
