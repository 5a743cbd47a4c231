//! The printer: values in, text out.
//!
//! `labels` finds what needs a datum label, `printer` walks containers with a work list, `atoms`
//! spells the rest and `pretty` breaks lines. Text goes to a [`Sink`] piece by piece, because a
//! small value with shared parts can print at any length, and the sink may stop it.
//!
//! `strings` has the sinks that gather a string. The printer never allocates in the Lisp heap.

mod atoms;
mod labels;
mod pretty;
mod printer;
pub mod procedure_name;
mod strings;

pub(crate) use atoms::write_characters;
pub use lisp_syntax::Sink;
pub(crate) use pretty::pretty_print;
pub use procedure_name::procedure_name;
pub(crate) use procedure_name::symbol_name;
pub use strings::{brief, displayed, if_small, metered};

use crate::value::Word;
use printer::Printer;
use std::fmt;

/// Which procedure's notation to use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Strings, characters and symbols as they are; labels for cycles.
    Display,
    /// Labels for cycles.
    Write,
    /// Labels for all that is shared.
    Shared,
    /// No labels, so a cycle prints until the sink refuses.
    Simple,
    /// As `Simple`, with `...` for what is long or deep.
    Brief,
}

/// Fails if the sink does, or if the system has no memory for the work list.
pub(crate) fn print(sink: &mut dyn Sink, word: Word, style: Style) -> fmt::Result {
    if labels::is_container(word) {
        Printer::new(sink, word, style)?.print(sink, word)
    } else {
        atoms::write_atom(sink, word, style)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::heap::Heap;

    fn written(word: Word) -> String {
        strings::unmetered(word, Style::Write)
    }

    fn nested(heap: &Heap, depth: usize) -> Word {
        (0..depth).fold(Word::NIL, |inner, _| heap.list(&[inner]))
    }

    #[test]
    fn a_million_levels_need_no_rust_stack() {
        let heap = Heap::new();
        let expected = "(".repeat(1_000_001) + &")".repeat(1_000_001);
        assert!(written(nested(&heap, 1_000_000)) == expected);
    }

    #[test]
    fn brief_cuts_what_is_deep_cyclic_or_long() {
        let heap = Heap::new();
        assert_eq!(brief(nested(&heap, 100)), "(((((((((...)))))))))");

        let ring = heap.cons(Word::small(1), Word::NIL);
        ring.as_pair().unwrap().set_cdr(&heap, ring);
        assert_eq!(brief(ring), format!("({}...)", "1 ".repeat(20)));
        assert_eq!(written(ring), "#0=(1 . #0#)");

        let text = heap.string(&"x".repeat(10_000)).unwrap().word();
        assert_eq!(brief(text), format!("\"{}...\"", "x".repeat(200)));
        let doubled = (0..100).fold(text, |half, _| heap.cons(half, half));
        assert!(brief(doubled).len() < 600);
        let huge = heap.bignum(false, &[1; 1000]).unwrap();
        assert_eq!(brief(huge), "#<number of about 19000 digits>");
    }
}
