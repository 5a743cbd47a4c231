//! Searching strings, and the splitting, replacing and joining that go with it.
//!
//! Every search takes time linear in the lengths of the string and the pattern. The variants
//! that take a predicate are in `scheme/strings.scm`.

use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::library::buffers::{allocate, checked_range, scratch, slice};
use crate::library::{Argument, List, Type};
use crate::value::{Pair, Text, Word};
use std::cell::Cell;
use std::ops::Range;

/// What to look for, or to put between strings.
#[derive(Clone)]
enum Pattern {
    Character(Cell<char>),
    String(Text),
}

argument_types! {
    Pattern: Type::Or(&[Type::String, Type::Char]), |word| match word.as_char() {
        Some(character) => Some(Pattern::Character(Cell::new(character))),
        None => word.as_string().map(Pattern::String),
    };
}

impl Pattern {
    fn cells(&self) -> &[Cell<char>] {
        match self {
            Pattern::Character(cell) => std::slice::from_ref(cell),
            Pattern::String(text) => text.cells(),
        }
    }

    fn non_empty(&self) -> Outcome<&[Cell<char>]> {
        match self {
            Pattern::String(text) if text.len() == 0 => {
                Err(Fault::wrong_type("a pattern that is not empty", text.word()))
            }
            _ => Ok(self.cells()),
        }
    }
}

/// A Knuth-Morris-Pratt search.
struct Search<'a> {
    cx: &'a Context,
    text: &'a [Cell<char>],
    pattern: &'a [Cell<char>],
    /// `borders[n - 2]` is the length of the longest proper prefix of `pattern[..n]` that is also
    /// its suffix. One character has no border, so a search for one allocates nothing.
    borders: Vec<usize>,
    position: usize,
    /// How much of the pattern ends at `position`.
    matched: usize,
}

impl<'a> Search<'a> {
    /// `pattern` is not empty.
    fn new(cx: &'a Context, text: &'a [Cell<char>], pattern: &'a [Cell<char>]) -> Outcome<Self> {
        let borders = scratch(cx, pattern.len() - 1)?;
        let mut search = Search { cx, text, pattern, borders, position: 0, matched: 0 };
        let mut border = 0;
        for cell in &pattern[1..] {
            border = search.extend(border, cell);
            search.borders.push(border);
        }
        Ok(search)
    }

    fn border(&self, length: usize) -> usize {
        length.checked_sub(2).map_or(0, |index| self.borders[index])
    }

    /// How much of the pattern matches once `next` follows `matched` characters of it.
    #[inline]
    fn extend(&self, mut matched: usize, next: &Cell<char>) -> usize {
        while self.pattern.get(matched) != Some(next) {
            if matched == 0 {
                return 0;
            }
            matched = self.border(matched);
        }
        matched + 1
    }

    /// The next occurrence, which may overlap the one before.
    fn next_overlapping(&mut self) -> Outcome<Option<Range<usize>>> {
        let rest = &self.text[self.position..];
        let found = rest.iter().position(|cell| {
            self.matched = self.extend(self.matched, cell);
            self.matched == self.pattern.len()
        });
        let scanned = found.map_or(rest.len(), |index| index + 1);
        self.position += scanned;
        self.cx.charge(scanned)?;
        Ok(found.map(|_| self.position - self.pattern.len()..self.position))
    }

    /// Visits the stretches between occurrences, the first and the last included.
    fn for_each_gap(&mut self, mut visit: impl FnMut(Range<usize>) -> Outcome<()>) -> Outcome<()> {
        (self.position, self.matched) = (0, 0);
        let mut start = 0;
        while let Some(found) = self.next_overlapping()? {
            visit(start..found.start)?;
            (start, self.matched) = (found.end, 0);
        }
        visit(start..self.text.len())
    }
}

fn find(
    cx: &Context,
    string: Text,
    pattern: &Pattern,
    within: Range<usize>,
) -> Outcome<Option<usize>> {
    let (start, text, pattern) = (within.start, &string.cells()[within], pattern.cells());
    if pattern.is_empty() || pattern.len() > text.len() {
        return Ok(pattern.is_empty().then_some(start));
    }
    Ok(Search::new(cx, text, pattern)?.next_overlapping()?.map(|found| start + found.start))
}

/// A list that grows at its end, under the memory limit.
struct Results<'a> {
    cx: &'a Context,
    list: Word,
    last: Option<Pair>,
    count: usize,
}

impl<'a> Results<'a> {
    /// Small objects are not checked one by one, so room is reserved for batches of them.
    const BATCH: usize = 512;

    fn new(cx: &'a Context) -> Self {
        Results { cx, list: Word::NIL, last: None, count: 0 }
    }

    fn push(&mut self, item: Word) -> Outcome<()> {
        self.count += 1;
        if self.count.is_multiple_of(Self::BATCH) {
            self.cx.heap.reserve(Self::BATCH * size_of::<[Word; 2]>())?;
        }
        let pair = self.cx.heap.cons(item, Word::NIL);
        match self.last {
            Some(last) => last.set_cdr(&self.cx.heap, pair),
            None => self.list = pair,
        }
        self.last = pair.as_pair();
        Ok(())
    }
}

/// Copies `from` to the start of `to`, and gives the rest of `to`.
fn put<'a>(to: &'a [Cell<char>], from: &[Cell<char>]) -> &'a [Cell<char>] {
    to.iter().zip(from).for_each(|(to, from)| to.set(from.get()));
    to.get(from.len()..).unwrap_or_default()
}

/// Where `string-join` puts its delimiter.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Grammar {
    Infix,
    Prefix,
    Suffix,
}

argument_types! {
    Grammar: Type::Symbols(&["infix", "prefix", "suffix"]), |word| match word.as_symbol()?.name() {
        "infix" => Some(Grammar::Infix),
        "prefix" => Some(Grammar::Prefix),
        "suffix" => Some(Grammar::Suffix),
        _ => None,
    };
}

primitives! {
    /// The index of the first occurrence of `pattern` in `string` from `start` to `end`, or `#f`.
    "string-contains" fn contains(
        cx, string: Text, pattern: Pattern, start: Option<usize>, end: Option<usize>,
    ) -> Outcome<Option<usize>> {
        find(cx, string, &pattern, checked_range(string, start, end)?)
    }

    /// As `string-contains`, with the pattern first.
    "string-search-forward" fn search_forward(
        cx, pattern: Pattern, string: Text, start: Option<usize>,
    ) -> Outcome<Option<usize>> {
        contains(cx, string, pattern, start, None)
    }

    /// A list of the indexes at which `pattern` occurs in `string`, overlaps included.
    "string-search-all" fn search_all(cx, pattern: Pattern, string: Text) -> Outcome {
        let mut search = Search::new(cx, string.cells(), pattern.non_empty()?)?;
        let mut indexes = Results::new(cx);
        while let Some(found) = search.next_overlapping()? {
            indexes.push(Word::count(found.start))?;
        }
        Ok(indexes.list)
    }

    /// Whether `string` starts with `prefix`.
    "string-prefix?" fn is_prefix(cx, prefix: Text, string: Text) -> Outcome<bool> {
        cx.charge(prefix.len().min(string.len()))?;
        Ok(string.cells().starts_with(prefix.cells()))
    }

    /// Whether `string` ends with `suffix`.
    "string-suffix?" fn is_suffix(cx, suffix: Text, string: Text) -> Outcome<bool> {
        cx.charge(suffix.len().min(string.len()))?;
        Ok(string.cells().ends_with(suffix.cells()))
    }

    /// A new string with `replacement` for every occurrence of `pattern`, from left to right.
    "string-replace" fn replace(cx, string: Text, pattern: Pattern, replacement: Pattern) -> Outcome<Text> {
        let (text, replacement) = (string.cells(), replacement.cells());
        let mut search = Search::new(cx, text, pattern.non_empty()?)?;
        let mut length = 0usize;
        search.for_each_gap(|gap| {
            length = length.saturating_add(gap.len() + replacement.len());
            Ok(())
        })?;
        let result = allocate(cx, length - replacement.len())?;
        let mut room = result.cells();
        // No room is left for a replacement after the last gap.
        search.for_each_gap(|gap| {
            room = put(put(room, &text[gap]), replacement);
            Ok(())
        })?;
        Ok(result)
    }

    /// The `strings` in one string, with `delimiter` (a space) between them. With the `grammar`
    /// `prefix` or `suffix`, the delimiter goes before or after each.
    "string-join" fn join(
        cx, strings: List, delimiter: Option<Pattern>, grammar: Option<Grammar>,
    ) -> Outcome<Text> {
        let delimiter = delimiter.unwrap_or(Pattern::Character(Cell::new(' ')));
        let (delimiter, grammar) = (delimiter.cells(), grammar.unwrap_or(Grammar::Infix));
        cx.charge(strings.len)?;
        let delimiters = strings.len.saturating_sub(usize::from(grammar == Grammar::Infix));
        let mut length = delimiters.saturating_mul(delimiter.len());
        for string in strings.iter() {
            length = length.saturating_add(Text::from_word(string)?.len());
        }
        let result = allocate(cx, length)?;
        let mut room = result.cells();
        if grammar == Grammar::Prefix {
            room = put(room, delimiter);
        }
        // Only with `Suffix` is room left for a delimiter after the last string.
        for string in strings.iter().filter_map(Word::as_string) {
            room = put(put(room, string.cells()), delimiter);
        }
        Ok(result)
    }

    /// The parts of `string` between occurrences of `separator`, empty ones included.
    "%split-at-pattern" fn split(cx, string: Text, separator: Pattern) -> Outcome {
        let mut parts = Results::new(cx);
        Search::new(cx, string.cells(), separator.non_empty()?)?
            .for_each_gap(|gap| parts.push(slice(cx, string, gap)?.word()))?;
        Ok(parts.list)
    }

    /// The runs of characters in `string` that are not whitespace.
    "%split-at-whitespace" fn words(cx, string: Text) -> Outcome {
        cx.charge(string.len())?;
        let (mut words, mut start) = (Results::new(cx), 0);
        for word in string.cells().split(|cell| cell.get().is_whitespace()) {
            if !word.is_empty() {
                words.push(slice(cx, string, start..start + word.len())?.word())?;
            }
            start += word.len() + 1;
        }
        Ok(words.list)
    }
}
