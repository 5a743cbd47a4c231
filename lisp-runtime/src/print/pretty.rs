//! `pretty-print`: what `write` prints, with line breaks and indentation where a line would overflow.
//!
//! Whether a value fits is found by a trial print that stops at the margin, so the time is linear.
//! Each level of recursion starts further right, and past `LAST_BREAK_COLUMN` lists stay on one
//! line, which bounds both the Rust stack and the indentation.

use super::labels::is_container;
use super::printer::Printer;
use super::{Sink, Style};
use crate::value::Word;
use std::fmt::{self, Write};

const WIDTH: usize = 79;
const LAST_BREAK_COLUMN: usize = 64;
/// The operands of a call line up after its operator, unless that is longer than this.
const LONGEST_HANGING_OPERATOR: usize = 14;

/// Prints `word` and a newline.
pub(crate) fn pretty_print(sink: &mut dyn Sink, word: Word) -> fmt::Result {
    let printer = Printer::new(sink, word, Style::Write)?;
    let mut layout = Layout { page: Page { sink, column: 0 }, printer };
    layout.value(word, 0)?;
    layout.page.write_str("\n")
}

struct Layout<'a> {
    page: Page<'a>,
    printer: Printer,
}

/// How the items of one broken list are placed.
struct Plan {
    /// How many items go on the first line.
    leading: usize,
    /// The column of the others.
    indent: usize,
    /// Whether atoms in a row share lines.
    fills: bool,
}

impl Layout<'_> {
    /// `closers` is the number of parentheses that will follow on the same line.
    fn value(&mut self, word: Word, closers: usize) -> fmt::Result {
        let is_breakable = word.is_pair() || word.as_vector().is_some();
        if !is_breakable || self.page.column > LAST_BREAK_COLUMN || self.fits(word, closers) {
            return self.printer.print(&mut self.page, word);
        }
        if !self.printer.write_label(&mut self.page, word)? {
            return Ok(());
        }
        match word.as_vector() {
            Some(vector) => {
                self.page.write_str("#(")?;
                let plan = Plan { leading: 1, indent: self.page.column, fills: true };
                let mut previous = Word::NIL;
                for (index, item) in vector.iter().enumerate() {
                    let closers = if index + 1 == vector.len() { closers + 1 } else { 0 };
                    self.item(&plan, index, previous, item, closers)?;
                    previous = item;
                }
            }
            None => self.list_items(word, closers)?,
        }
        self.page.write_str(")")
    }

    fn list_items(&mut self, list: Word, closers: usize) -> fmt::Result {
        self.page.write_str("(")?;
        let plan = Plan::for_list(list, self.page.column);
        let (mut rest, mut previous, mut index) = (list, Word::NIL, 0);
        while let Some(pair) = rest.as_pair()
            && (index == 0 || !self.printer.labels.contains(rest))
        {
            rest = pair.cdr();
            let closers = if rest == Word::NIL { closers + 1 } else { 0 };
            self.item(&plan, index, previous, pair.car(), closers)?;
            (previous, index) = (pair.car(), index + 1);
        }
        if rest != Word::NIL {
            self.new_line(plan.indent)?;
            self.page.write_str(". ")?;
            self.value(rest, closers + 1)?;
        }
        Ok(())
    }

    fn item(
        &mut self,
        plan: &Plan,
        index: usize,
        previous: Word,
        item: Word,
        closers: usize,
    ) -> fmt::Result {
        let may_follow = plan.fills && !is_container(previous) && !is_container(item);
        if index >= plan.leading && !(may_follow && self.fits(item, 1 + closers)) {
            self.new_line(plan.indent)?;
        } else if index > 0 {
            self.page.write_str(" ")?;
        }
        self.value(item, closers)
    }

    fn new_line(&mut self, indent: usize) -> fmt::Result {
        self.page.write_str("\n")?;
        (0..indent).try_for_each(|_| self.page.write_str(" "))
    }

    fn fits(&mut self, word: Word, extra: usize) -> bool {
        let defined = self.printer.labels.defined_count();
        let mut trial = Trial { room: WIDTH.saturating_sub(self.page.column + extra) };
        let fits = self.printer.print(&mut trial, word).is_ok();
        self.printer.labels.rewind(defined);
        fits
    }
}

impl Plan {
    /// `column` is the one after the opening parenthesis.
    fn for_list(list: Word, column: usize) -> Plan {
        let mut items = list.pairs().map(|pair| pair.car());
        let Some(operator) = items.next().and_then(Word::as_symbol) else {
            return Plan { leading: 1, indent: column, fills: true };
        };
        let body = |leading| Plan { leading, indent: column + 1, fills: false };
        match operator.name() {
            "let" if items.next().and_then(Word::as_symbol).is_some() => body(3),
            "defmacro" => body(3),
            "define" | "define-syntax" | "define-values" | "define-record-type"
            | "define-library" | "lambda" | "let" | "let*" | "letrec" | "letrec*"
            | "let-values" | "let*-values" | "let-syntax" | "letrec-syntax" | "syntax-rules"
            | "parameterize" | "guard" | "when" | "unless" | "case" | "do" | "match" => body(2),
            "begin" | "case-lambda" => body(1),
            name if name.len() > LONGEST_HANGING_OPERATOR => {
                Plan { leading: 1, indent: column + 1, fills: true }
            }
            name => {
                let indent = column + name.chars().count() + 1;
                Plan { leading: 2, indent, fills: name != "if" }
            }
        }
    }
}

/// Passes text on, and keeps track of the column.
struct Page<'a> {
    sink: &'a mut dyn Sink,
    column: usize,
}

impl Write for Page<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.column = if text == "\n" { 0 } else { self.column + text.chars().count() };
        self.sink.write_str(text)
    }
}

impl Sink for Page<'_> {
    fn spend(&mut self, steps: usize, scratch_bytes: usize) -> fmt::Result {
        self.sink.spend(steps, scratch_bytes)
    }

    fn check_time(&mut self) -> fmt::Result {
        self.sink.check_time()
    }
}

/// Discards text, and fails at the margin.
struct Trial {
    room: usize,
}

impl Write for Trial {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.room =
            self.room.checked_sub(text.chars().take(WIDTH + 1).count()).ok_or(fmt::Error)?;
        Ok(())
    }
}

impl Sink for Trial {
    /// Work on this scale is for a number far longer than a line.
    fn spend(&mut self, steps: usize, _: usize) -> fmt::Result {
        if steps > WIDTH { Err(fmt::Error) } else { Ok(()) }
    }
}
