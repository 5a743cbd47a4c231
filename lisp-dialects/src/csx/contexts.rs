//! Finds and makes bindings in contexts: lists of frames, which are lists of `(symbol . value)`.
//!
//! A program may change any pair of a context, so a search must give what walking the lists gives.
//! The top-level frame alone is long, and has a hash index. That frame is built of literal pairs,
//! whose changes the heap counts, whoever makes them: the index holds while the count stands.

use lisp_runtime::context::Context;
use lisp_runtime::fault::Outcome;
use lisp_runtime::heap::Heap;
use lisp_runtime::library::List;
use lisp_runtime::primitives;
use lisp_runtime::value::{Pair, Symbol, Vector, Word};

/// The vector `%csx-top`: the top-level context, and the index of its first frame.
#[derive(Clone, Copy)]
struct TopContext(Vector);

const CONTEXT: usize = 0;
/// The frame and the heap's count of changes when the index was made.
const FRAME: usize = 1;
const CHANGES: usize = 2;
/// An open-addressed hash table of bindings, or `#f` if the program has put pairs of its own in the
/// frame.
const TABLE: usize = 3;
const COUNT: usize = 4;

const FAST_PATH_STEPS: usize = 64;

/// The list is dotted or circular, or holds something that it should not.
struct Malformed;

/// Walks a list until `visit` finds something, and adds its steps to `steps`.
#[inline(always)]
fn search(
    list: Word,
    steps: &mut usize,
    mut visit: impl FnMut(Pair, &mut usize) -> Result<Option<Pair>, Malformed>,
) -> Result<Option<Pair>, Malformed> {
    const LONG: usize = 256;
    let (mut rest, mut count) = (list, 0);
    while let Some(pair) = rest.as_pair() {
        if let Some(found) = visit(pair, steps)? {
            return Ok(Some(found));
        }
        (rest, count) = (pair.cdr(), count + 1);
        if count >= LONG {
            *steps += 1;
            // As in Brent's cycle detection, look for a cycle only when the count has doubled,
            // which keeps the walk linear. A cycle is an error only once all of it has been
            // searched.
            if count.is_power_of_two() && pair.cdr().pairs().take(count).any(|next| next == pair) {
                let mut cycle = rest.pairs().take(count);
                return cycle
                    .find_map(|pair| visit(pair, steps).transpose())
                    .unwrap_or(Err(Malformed))
                    .map(Some);
            }
        }
    }
    if rest == Word::NIL { Ok(None) } else { Err(Malformed) }
}

/// The slot of `table` that has the binding of `name`, or where it would go. Symbols never move.
#[inline(always)]
fn probe(table: Vector, name: Word) -> (usize, Option<Pair>) {
    // Fibonacci hashing of the symbol's address, then linear probing.
    let mut index = (name.bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize;
    loop {
        index &= table.len() - 1;
        match table.get(index).and_then(Word::as_pair) {
            Some(binding) if binding.car() != name => index += 1,
            found => return (index, found),
        }
    }
}

impl TopContext {
    #[inline(always)]
    fn get(self, slot: usize) -> Word {
        self.0.get(slot).unwrap_or(Word::FALSE)
    }

    /// The index of the first frame of `context`, if it has one.
    #[inline(always)]
    fn table(self, cx: &Context, context: Pair) -> Option<Vector> {
        if context.word() != self.get(CONTEXT) {
            return None;
        }
        if context.car() != self.get(FRAME)
            || self.get(CHANGES) != Word::count(cx.heap.literal_changes() as usize)
        {
            self.index(cx, context.car());
        }
        self.get(TABLE).as_vector()
    }

    #[cold]
    fn index(self, cx: &Context, frame: Word) {
        let heap = &cx.heap;
        let make = || {
            let count = List::checked(cx, frame).ok()?.len;
            cx.meter.owe(count);
            let table = heap.vector((2 * count + 2).next_power_of_two(), Word::FALSE).ok()?;
            for link in frame.pairs() {
                let binding = link
                    .car()
                    .as_pair()
                    .filter(|&it| heap.is_literal(link) && heap.is_literal(it))?;
                if let (index, None) = probe(table, binding.car().as_symbol()?.word()) {
                    table.set(heap, index, binding.word());
                }
            }
            self.0.set(heap, COUNT, Word::count(count));
            Some(table.word())
        };
        self.0.set(heap, TABLE, make().unwrap_or(Word::FALSE));
        self.0.set(heap, FRAME, frame);
        self.0.set(heap, CHANGES, Word::count(heap.literal_changes() as usize));
    }

    /// The binding of `name` in the first frame of `context`.
    #[inline(always)]
    fn binding(
        self,
        cx: &Context,
        context: Pair,
        name: Word,
        steps: &mut usize,
    ) -> Result<Option<Pair>, Malformed> {
        if let Some(table) = self.table(cx, context) {
            return Ok(probe(table, name).1);
        }
        search(context.car(), steps, |link, _| match link.car().as_pair() {
            Some(binding) if binding.car() == name => Ok(Some(binding)),
            Some(binding) if binding.car().as_symbol().is_some() => Ok(None),
            _ => Err(Malformed),
        })
    }

    /// Finds what lies a few steps away in a sound context, as nearly everything does.
    #[inline(always)]
    fn fast_search(self, heap: &Heap, name: Word, context: Word) -> Option<Pair> {
        let [top, frame, changes, table] = self.0.slots().first_chunk()?;
        let (mut frames, mut steps) = (context.as_pair()?, 0);
        while frames.word() != top.get() {
            let mut rest = frames.car();
            loop {
                steps += 1;
                if steps > FAST_PATH_STEPS {
                    return None;
                } else if rest == Word::NIL {
                    break;
                }
                let link = rest.as_pair()?;
                let binding = link.car().as_pair()?;
                if binding.car() == name {
                    return Some(binding);
                }
                binding.car().as_symbol()?;
                rest = link.cdr();
            }
            frames = frames.cdr().as_pair()?;
        }
        let is_current = frames.car() == frame.get()
            && changes.get() == Word::count(heap.literal_changes() as usize);
        probe(table.get().as_vector().filter(|_| is_current)?, name).1
    }

    #[inline(never)]
    fn full_search(self, cx: &Context, name: Word, context: Word) -> Outcome {
        let mut steps = 0;
        let found =
            search(context, &mut steps, |frames, steps| self.binding(cx, frames, name, steps));
        cx.charge(steps)?;
        Ok(found.map_or(Word::TRUE, |found| found.map_or(Word::FALSE, Pair::word)))
    }

    fn extend(self, cx: &Context, context: Pair, name: Word, value: Word) {
        let heap = &cx.heap;
        let Some(table) = self.table(cx, context) else {
            return context.set_car(heap, heap.cons(heap.cons(name, value), context.car()));
        };
        let binding = heap.literal_pair(name, value);
        context.set_car(heap, heap.literal_pair(binding, context.car()));
        let count = self.get(COUNT).as_count().unwrap_or(0) + 1;
        // A table that would be over half full is left stale, and so is made again.
        if 2 * count <= table.len() {
            table.set(heap, probe(table, name).0, binding);
            self.0.set(heap, COUNT, Word::count(count));
            self.0.set(heap, FRAME, context.car());
        }
    }

    /// `set-cdr!`, which the heap need not count if it only assigns an indexed variable.
    fn assign(self, cx: &Context, pair: Pair, value: Word) {
        let table = self.get(TABLE).as_vector();
        match table.is_some_and(|table| probe(table, pair.car()).1 == Some(pair)) {
            true => cx.heap.store(&pair.slots()[1], value),
            false => pair.set_cdr(&cx.heap, value),
        }
    }
}

primitives! {
    /// The binding of `name` in `context`; `#f` if there is none, `#t` if the context is malformed.
    "%csx-binding" fn binding(cx, top: Vector, name: Word, context: Word) -> Outcome {
        match TopContext(top).fast_search(&cx.heap, name, context) {
            Some(binding) => Ok(binding.word()),
            None => TopContext(top).full_search(cx, name, context),
        }
    }

    /// Binds `name` in the first frame of `context`. Gives `#f` if that frame is malformed.
    "%csx-bind!" fn bind(cx, top: Vector, name: Symbol, value: Word, context: Pair) -> Outcome<bool> {
        let (top, mut steps) = (TopContext(top), 0);
        match top.binding(cx, context, name.word(), &mut steps) {
            Ok(Some(binding)) => top.assign(cx, binding, value),
            Ok(None) => top.extend(cx, context, name.word(), value),
            Err(Malformed) => return Ok(false),
        }
        cx.charge(steps)?;
        Ok(true)
    }

    /// Changes the tail of a pair.
    "%csx-set-cdr!" fn set_cdr(cx, top: Vector, pair: Pair, value: Word) {
        TopContext(top).assign(cx, pair, value);
    }
}
