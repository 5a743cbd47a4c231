//! A handle to a Lisp value, and the checks that keep its word out of the wrong heap.

use crate::convert::{FromLisp, look_into};
use crate::lisp::Lisp;
use lisp_runtime::error::{Error, ErrorKind, Result};
use lisp_runtime::heap::Root;
use lisp_runtime::print::{self, Style};
use lisp_runtime::value::Word;
use std::fmt;
use std::rc::{Rc, Weak};

/// Any Lisp value. The handle keeps it from being collected, and a clone is the same object.
///
/// It does not keep its interpreter alive. Using it with another interpreter, or reading an
/// object whose interpreter has been dropped, is an [`ErrorKind::Conversion`] error.
///
/// `Display` prints as `write` does, and `{:#}` as `display` does. `==` is `eqv?`.
///
/// Printing obeys the interpreter's limits, as part of the evaluation in progress or else as a new
/// one. A value that is too large for them is cut short with `...`, as in an error message.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// let value: Value = lisp.eval(r#"(list 1 "two")"#)?;
/// assert_eq!(format!("{value} {value:#}"), r#"(1 "two") (1 two)"#);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Value(pub(crate) Root);

impl Value {
    /// Converts the value to a Rust type.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let value: Value = lisp.eval("(vector 1 2)")?;
    /// assert_eq!(value.get::<[f64; 2]>()?, [1.0, 2.0]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if this is no `T`.
    #[inline]
    pub fn get<T: FromLisp>(&self) -> Result<T> {
        if T::IS_FLAT { T::from_lisp(self) } else { look_into(self, || T::from_lisp(self)) }
    }

    /// The interpreter that the value belongs to, unless that has been dropped.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let value = lisp.list([1, 2])?;
    /// assert_eq!(value.lisp()?.call::<usize>("length", (&value,))?, 2);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if it has.
    #[inline]
    pub fn lisp(&self) -> Result<Lisp> {
        let owner = self.0.table().owner.get().and_then(Weak::upgrade);
        owner.and_then(|owner| owner.downcast().ok()).map(Lisp).ok_or_else(orphaned)
    }

    /// An error for a [`FromLisp`] implementation to return. `expected` reads like "a colour".
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.value(7)?.mismatch("a colour").message(), "expected a colour, got 7");
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    #[cold]
    pub fn mismatch(&self, expected: &str) -> Error {
        match self.0.get() {
            Word::UNBOUND => orphaned(),
            found => Error::new(
                ErrorKind::Conversion,
                format!("expected {expected}, got {}", print::brief(found)),
            ),
        }
    }

    /// The word, to be read. For an object of a dropped interpreter it has no type at all.
    #[inline]
    pub(crate) fn word(&self) -> Word {
        self.0.get()
    }

    /// The word, to be given to `lisp`.
    #[inline]
    pub(crate) fn word_in(&self, lisp: &Lisp) -> Result<Word> {
        self.check_owner(lisp).map(|()| self.word())
    }

    #[inline]
    pub(crate) fn check_owner(&self, lisp: &Lisp) -> Result<()> {
        if Rc::ptr_eq(self.0.table(), lisp.heap().root_table()) {
            Ok(())
        } else {
            Err(self.foreign())
        }
    }

    /// A handle to something found inside this value.
    #[inline]
    pub(crate) fn part(&self, word: Word) -> Value {
        Value(self.0.sibling(word))
    }

    /// The value as a message shows it.
    pub(crate) fn brief(&self) -> String {
        match self.word() {
            Word::UNBOUND => self.to_string(),
            word => print::brief(word),
        }
    }

    /// The value in Scheme's notation. A small one prints whatever the limits.
    pub(crate) fn printed(&self, style: Style) -> Result<String> {
        match self.printed_if_small(style) {
            Some(text) => Ok(text),
            None => self.under_limits(|lisp| print::metered(lisp.cx(), self.word(), style)),
        }
    }

    /// Runs a printer as part of the evaluation in progress, or else as a new one.
    pub(crate) fn under_limits<T>(&self, print: impl Fn(&Lisp) -> Result<T>) -> Result<T> {
        let (lisp, mut text) = (self.lisp()?, None);
        _ = lisp.0.evaluation(|| Ok(text.replace(print(&lisp))));
        // Where Lisp cannot run, as in the writer of a port, an evaluation is in progress already.
        text.unwrap_or_else(|| print(&lisp))
    }

    fn printed_if_small(&self, style: Style) -> Option<String> {
        let (text, steps) = print::if_small(self.word(), style);
        if let Ok(lisp) = self.lisp() {
            lisp.cx().meter.owe(steps);
        }
        text
    }

    /// What stands for the value when a limit has stopped its printing.
    pub(crate) fn cut_short(&self) -> String {
        self.printed_if_small(Style::Write).unwrap_or_else(|| self.brief())
    }

    #[cold]
    fn foreign(&self) -> Error {
        self.lisp().err().unwrap_or_else(|| {
            let value = self.brief();
            Error::new(ErrorKind::Conversion, format!("{value} belongs to another interpreter"))
        })
    }
}

#[cold]
pub(crate) fn orphaned() -> Error {
    Error::new(ErrorKind::Conversion, "the interpreter that this value belongs to has been dropped")
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        Rc::ptr_eq(self.0.table(), other.0.table())
            && self.word() != Word::UNBOUND
            && self.word().is_eqv(other.word())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.word() == Word::UNBOUND {
            return formatter.pad("#<object of a dropped interpreter>");
        }
        let style = if formatter.alternate() { Style::Display } else { Style::Write };
        // An error would make `to_string` panic.
        let mut pad = |text: Result<_>| formatter.pad(&text.unwrap_or_else(|_| self.cut_short()));
        let is_bare_string = style == Style::Display && self.word().as_string().is_some();
        let language = self.lisp().map(|lisp| lisp.language());
        if let Some(dialect) = language.ok().filter(|it| !it.is_core() && !is_bare_string) {
            return pad(self.printed_in(dialect).map(|it| String::from_utf8_lossy(&it).into()));
        }
        pad(self.printed(style))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self}")
    }
}
