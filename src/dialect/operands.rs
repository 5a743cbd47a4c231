//! Special forms written in Rust, for the dialects in which a special form is a value.

use crate::convert::{FromLisp, IntoLisp};
use crate::lisp::Lisp;
use crate::procedure::Procedure;
use crate::value::Value;
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};

/// The operands of one use of a form from [`Lisp::define_form`].
#[derive(Debug)]
pub struct Operands {
    forms: Vec<Value>,
    evaluator: Procedure,
}

impl Operands {
    /// The operands as they were written.
    #[must_use]
    pub fn forms(&self) -> &[Value] {
        &self.forms
    }

    /// Evaluates any form where the use stands, so that it sees the caller's variables.
    ///
    /// # Errors
    ///
    /// As for [`Lisp::eval`].
    pub fn eval<T: FromLisp>(&self, form: &Value) -> Result<T> {
        self.evaluator.call((form,))
    }
}

impl Lisp {
    /// Defines a special form in an `xs` or `csx` interpreter: `form` gets its operands
    /// unevaluated, and evaluates those that it likes, as often as it likes. Scheme and `cl` have
    /// [`Lisp::define_macro`] instead.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().dialect(Dialect::Csx).build();
    /// lisp.define_form("only-last", |operands| match operands.forms() {
    ///     [.., last] => operands.eval::<i32>(last),
    ///     [] => Ok(0),
    /// })?;
    /// assert_eq!(lisp.eval::<i32>("(only-last (never run) (+ 1 2))")?, 3);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Syntax` in an interpreter of another dialect.
    pub fn define_form<T: IntoLisp>(
        &self,
        name: &str,
        form: impl Fn(&Operands) -> Result<T> + 'static,
    ) -> Result<()> {
        let handler = move |evaluator: Procedure, forms: Vec<Value>| -> Result<Value> {
            form(&Operands { forms, evaluator })?.into_lisp(&Lisp::current())
        };
        let handler = self.named_procedure(name, handler);
        self.0.speak(self.language(), |it| {
            it.define_form(&self.0, name, &handler.0).unwrap_or_else(|| {
                let message = "only `xs` and `csx` have special forms as values";
                Err(Error::new(ErrorKind::Syntax, message).with_help("use `define_macro`"))
            })
        })
    }
}
