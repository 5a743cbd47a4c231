//! The kinds of code that an interpreter takes.

use crate::lisp::Lisp;
use crate::value::Value;
use lisp_runtime::error::Result;
#[cfg(feature = "async")]
use {
    crate::scoped::Scope,
    lisp_runtime::heap::Root,
    lisp_runtime::read::read_text,
    lisp_runtime::syntax::{DatumReader, Form, Position, Syntax},
};

/// What errors give as the file of a string.
const STRING_NAME: &str = "<string>";

/// What an interpreter can evaluate: a [`Snippet`](crate::Snippet), text, or a [`Value`] that
/// holds a form.
///
/// Only this crate implements it.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// assert_eq!(lisp.eval::<i32>("(- 5)")?, -5);
/// assert_eq!(lisp.eval::<i32>(lisp.value((lisp.symbol("-"), 5))?)?, -5);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not Lisp code",
    label = "expected a `lisp!` snippet, a string or a `Value`"
)]
pub trait Source: Sized {
    #[doc(hidden)]
    fn evaluate(self, lisp: &Lisp) -> Result<Value>;

    #[doc(hidden)]
    #[cfg(feature = "async")]
    fn prepare<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Prepared>
    where
        Self: 'a;
}

/// Scheme that is ready to run a step at a time.
#[cfg(feature = "async")]
pub struct Prepared {
    pub(crate) forms: Vec<Syntax>,
    pub(crate) holes: Vec<Root>,
}

#[cfg(feature = "async")]
impl Prepared {
    /// For code in a dialect, which cannot be run in steps and so has run already.
    pub(crate) fn of_value(value: Value) -> Prepared {
        let forms = vec![Syntax::new(Form::Hole(0), Position::nowhere())];
        Prepared { forms, holes: vec![value.0] }
    }
}

macro_rules! text_sources {
    ($($type:ty),*) => {$(
        impl Source for $type {
            fn evaluate(self, lisp: &Lisp) -> Result<Value> {
                lisp.eval_text(STRING_NAME, &self)
            }

            #[cfg(feature = "async")]
            fn prepare<'a>(self, lisp: &Lisp, _: &Scope<'a>) -> Result<Prepared>
            where
                Self: 'a,
            {
                if !lisp.language_of(&self).is_core() {
                    return self.evaluate(lisp).map(Prepared::of_value);
                }
                Ok(Prepared { forms: read_text(STRING_NAME, &self)?, holes: Vec::new() })
            }
        }
    )*};
}

text_sources!(&str, &String, String);

impl Source for &Value {
    fn evaluate(self, lisp: &Lisp) -> Result<Value> {
        self.check_owner(lisp)?;
        lisp.value_in(lisp.language(), |it| it.run_datum(&lisp.0, &self.0))
    }

    #[cfg(feature = "async")]
    fn prepare<'a>(self, lisp: &Lisp, _: &Scope<'a>) -> Result<Prepared>
    where
        Self: 'a,
    {
        if !lisp.language().is_core() {
            return self.evaluate(lisp).map(Prepared::of_value);
        }
        let form =
            DatumReader::new(lisp.heap(), &Position::nowhere(), None).read(self.word_in(lisp)?)?;
        Ok(Prepared { forms: vec![form], holes: Vec::new() })
    }
}

impl Source for Value {
    fn evaluate(self, lisp: &Lisp) -> Result<Value> {
        (&self).evaluate(lisp)
    }

    #[cfg(feature = "async")]
    fn prepare<'a>(self, lisp: &Lisp, _: &Scope<'a>) -> Result<Prepared>
    where
        Self: 'a,
    {
        Scope::run(|scope| (&self).prepare(lisp, scope))
    }
}
