//! Reading and building lists that a script supplies: any may be dotted, circular or very long.

use crate::context::Context;
use crate::error::ErrorKind;
use crate::fault::{Fault, Outcome};
use crate::library::Type;
use crate::print::brief;
use crate::value::{Pair, Word};

/// A pair or the empty list, for a procedure that may not need to see the end.
#[derive(Clone, Copy)]
pub(in crate::library) struct ListStart(pub Word);

argument_types! {
    ListStart: Type::List, |word| (word.is_pair() || word == Word::NIL).then_some(ListStart(word));
}

/// A place in a list that notices when it has come full circle, by Brent's method.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub rest: Word,
    pub steps: usize,
    pub is_circular: bool,
    landmark: Word,
}

impl Cursor {
    #[inline(always)]
    pub fn new(list: Word) -> Cursor {
        Cursor { rest: list, steps: 0, is_circular: false, landmark: list }
    }

    /// The next pair. A circular list never runs out.
    #[inline(always)]
    pub fn advance(&mut self) -> Option<Pair> {
        let pair = self.rest.as_pair()?;
        self.rest = pair.cdr();
        self.steps += 1;
        self.is_circular |= self.rest == self.landmark;
        if self.steps & (self.steps - 1) == 0 {
            self.landmark = self.rest;
        }
        Some(pair)
    }
}

/// Goes to the end of `list`, or once around it. `rest` is a pair only if it is circular.
#[inline]
pub(super) fn measure(cx: &Context, list: Word) -> Outcome<Cursor> {
    let mut cursor = Cursor::new(list);
    while !cursor.is_circular && cursor.advance().is_some() {}
    cx.charge(cursor.steps)?;
    Ok(cursor)
}

/// Pays for the walks that have checked `lists` for a call that was then refused.
#[cold]
pub fn pay_for_refusal(cx: &Context, lists: &[Word]) {
    // A limit that this passes stops the next step too.
    let _ = lists.iter().try_for_each(|&list| measure(cx, list).map(drop));
}

/// The number of pairs in a list that may be dotted, and what ends it.
pub(super) fn measure_finite(cx: &Context, list: Word) -> Outcome<(usize, Word)> {
    let end = measure(cx, list)?;
    if end.is_circular {
        return Err(Fault::wrong_type("a finite list", list));
    }
    Ok((end.steps, end.rest))
}

/// The first result that `visit` gives for a pair of `list`, or else `#f` if the list is proper.
#[inline(always)]
pub(super) fn search(
    cx: &Context,
    list: Word,
    mut visit: impl FnMut(Pair) -> Outcome<Option<Word>>,
) -> Outcome {
    let mut cursor = Cursor::new(list);
    let result = loop {
        match cursor.advance() {
            Some(pair) => match visit(pair).transpose() {
                Some(result) => break result,
                None if cursor.is_circular => break Err(Fault::wrong_type("a proper list", list)),
                None => {}
            },
            None if cursor.rest == Word::NIL => break Ok(Word::FALSE),
            None => break Err(Fault::wrong_type("a proper list", list)),
        }
    };
    cx.charge(cursor.steps)?;
    result
}

/// What follows the first `count` pairs of `list`, if it has so many.
#[inline]
pub(super) fn skip(cx: &Context, list: Word, count: usize) -> Outcome<Option<Word>> {
    // A circular list is as long as any count, so limits are checked on the way.
    const STRETCH: usize = 4096;
    let (mut rest, mut remaining) = (list, count);
    while remaining > 0 {
        let stretch = remaining.min(STRETCH);
        cx.charge(stretch)?;
        for _ in 0..stretch {
            let Some(pair) = rest.as_pair() else { return Ok(None) };
            rest = pair.cdr();
        }
        remaining -= stretch;
    }
    Ok(Some(rest))
}

/// The pair that holds element `index`.
#[inline]
pub(super) fn pair_at(cx: &Context, list: Word, index: usize) -> Outcome<Pair> {
    skip(cx, list, index)?.and_then(Word::as_pair).ok_or_else(|| too_short(list, index))
}

#[cold]
pub(super) fn too_short(list: Word, index: usize) -> Fault {
    let message = format!("index {index} is out of range for the list {}", brief(list));
    Fault::new(ErrorKind::Type, message, &[Word::count(index), list])
}

/// Checks the limits before `count` pairs are made.
#[inline]
pub(in crate::library) fn pay_for_pairs(cx: &Context, count: usize) -> Outcome<()> {
    cx.heap.reserve(count.saturating_mul(2 * size_of::<Word>()))?;
    Ok(cx.charge(count)?)
}

/// Makes a list from front to back.
pub(in crate::library) struct ListBuilder<'a> {
    cx: &'a Context,
    head: Word,
    last: Option<Pair>,
}

impl<'a> ListBuilder<'a> {
    /// Pays for `count` elements.
    #[inline]
    pub fn new(cx: &'a Context, count: usize) -> Outcome<Self> {
        pay_for_pairs(cx, count)?;
        Ok(ListBuilder { cx, head: Word::NIL, last: None })
    }

    #[inline(always)]
    pub fn push(&mut self, item: Word) {
        let pair = self.cx.heap.cons(item, Word::NIL);
        self.link(pair);
        self.last = pair.as_pair();
    }

    #[inline(always)]
    fn link(&mut self, tail: Word) {
        match self.last {
            Some(last) => self.cx.heap.store(&last.slots()[1], tail),
            None => self.head = tail,
        }
    }

    #[inline]
    pub fn finish(mut self, tail: Word) -> Word {
        self.link(tail);
        self.head
    }
}

/// A copy of the first `count` pairs of `list`, which has so many, ending in `tail`.
#[inline]
pub(super) fn copy_onto(cx: &Context, list: Word, count: usize, tail: Word) -> Outcome {
    let mut copy = ListBuilder::new(cx, count)?;
    list.pairs().take(count).for_each(|pair| copy.push(pair.car()));
    Ok(copy.finish(tail))
}
