//! What our own command and C library need of the dialects beyond the public interface.

use super::Dialect;
use crate::language::DIALECTS;
use crate::lisp::Lisp;
use crate::value::Value;
use lisp_runtime::error::{Error, Result};
use lisp_runtime::interpreter::language::Language;
use lisp_runtime::syntax::{SourceText, Syntax};
use std::rc::Rc;

/// More methods of [`Dialect`].
pub trait DialectTooling: Sized {
    /// The dialect that a leading `#!name` chooses.
    fn marked_in(text: &str) -> Option<Dialect>;

    /// What implements it.
    fn language(self) -> &'static dyn Language;

    /// Reads `text`, whose lines end in `\n`, as this dialect.
    fn read(self, source: Rc<SourceText>, text: &str) -> Result<Vec<Syntax>>;

    /// What `print` gives, for an output stream: a string of CSX may hold any bytes.
    fn print_bytes(self, value: &Value) -> Result<Vec<u8>>;

    /// What an uncaught error leaves on the error stream, if the dialect has a layout of its own.
    ///
    /// Programs that `lisp translate` has written call this, so it must stay.
    fn report(self, error: &Error) -> Option<String>;
}

impl DialectTooling for Dialect {
    fn marked_in(text: &str) -> Option<Dialect> {
        Dialect::named(DIALECTS.marked_in(text)?.name())
    }

    fn language(self) -> &'static dyn Language {
        Dialect::language(self)
    }

    fn read(self, source: Rc<SourceText>, text: &str) -> Result<Vec<Syntax>> {
        DIALECTS.read(self.language(), source, text, None)
    }

    fn print_bytes(self, value: &Value) -> Result<Vec<u8>> {
        Dialect::print_bytes(self, value)
    }

    fn report(self, error: &Error) -> Option<String> {
        self.language().report(error)
    }
}

/// More methods of [`Value`].
pub trait ValueTooling {
    /// What stands for the value when a limit has stopped its printing.
    fn cut_short(&self) -> String;
}

impl ValueTooling for Value {
    fn cut_short(&self) -> String {
        Value::cut_short(self)
    }
}

/// More methods of [`Lisp`], all in its own dialect.
pub trait ReplTooling {
    /// Changes that dialect.
    fn set_dialect(&self, dialect: Dialect);

    /// What a call of `name` calls.
    fn function(&self, name: &str) -> Result<Value>;

    /// Changes what a call of `name` calls, and in `cl` leaves the variable alone.
    fn redefine_function(&self, name: &str, function: &Value) -> Result<()>;

    /// The expansion of a macro use.
    fn expansion(&self, form: &Value) -> Result<Value>;
}

impl ReplTooling for Lisp {
    fn set_dialect(&self, dialect: Dialect) {
        self.0.languages.own.set(dialect.language());
    }

    fn function(&self, name: &str) -> Result<Value> {
        Lisp::function(self, name)
    }

    fn redefine_function(&self, name: &str, function: &Value) -> Result<()> {
        function.check_owner(self)?;
        self.0.speak(self.language(), |it| it.define_function(&self.0, name, &function.0))
    }

    fn expansion(&self, form: &Value) -> Result<Value> {
        form.check_owner(self)?;
        self.value_in(self.language(), |it| it.expand(&self.0, &form.0))
    }
}
