//! The kinds of code that an interpreter takes.

use super::lisp::Lisp;
use super::scoped::Scope;
use super::value::Value;
use crate::error::Result;
use crate::heap::Root;
use crate::interpreter::Interpreter;
use crate::read;
use crate::syntax::{self, DatumReader, Position, Syntax};
use std::rc::Rc;

/// What an interpreter can evaluate: a [`Snippet`](super::Snippet), text, or a [`Value`] that
/// holds a form.
///
/// Only this crate implements it.
///
/// ```
/// # use lisp_runtime::*;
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
    fn evaluate(self, lisp: &Lisp) -> Result<Value> {
        match Scope::run(|scope| self.prepare(lisp, scope))? {
            Prepared::Forms(forms, _) => Ok(lisp.root(lisp.0.run_forms(forms)?)),
            #[cfg(feature = "dialects")]
            Prepared::Finished(value) => Ok(value),
        }
    }

    #[doc(hidden)]
    fn prepare<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Prepared>
    where
        Self: 'a;
}

/// Source that is ready to run.
pub enum Prepared {
    /// Scheme code, and the values of its holes.
    Forms(Vec<Syntax>, Vec<Root>),
    /// The value of code in another dialect, which cannot be run a step at a time.
    #[cfg(feature = "dialects")]
    Finished(Value),
}

macro_rules! text_sources {
    ($($type:ty),*) => {$(
        impl Source for $type {
            fn prepare<'a>(self, _lisp: &Lisp, _: &Scope<'a>) -> Result<Prepared>
            where
                Self: 'a,
            {
                #[cfg(feature = "dialects")]
                if crate::Dialect::marked_in(&self).is_some()
                    || _lisp.dialect() != crate::Dialect::Scheme
                {
                    return _lisp.eval_text("<string>", &self).map(Prepared::Finished);
                }
                Ok(Prepared::Forms(read::read_text("<string>", &self)?, Vec::new()))
            }
        }
    )*};
}

text_sources!(&str, &String, String);

impl Source for &Value {
    fn prepare<'a>(self, lisp: &Lisp, _: &Scope<'a>) -> Result<Prepared>
    where
        Self: 'a,
    {
        self.check_owner(lisp)?;
        #[cfg(feature = "dialects")]
        if let Some(value) = lisp.in_own_dialect(|it| Ok(lisp.root(it.run_datum(lisp, &self.0)?))) {
            return value.map(Prepared::Finished);
        }
        let form =
            DatumReader::new(lisp.heap(), &Position::nowhere(), None).read(self.word_in(lisp)?)?;
        Ok(Prepared::Forms(vec![form], Vec::new()))
    }
}

impl Source for Value {
    fn prepare<'a>(self, lisp: &Lisp, _: &Scope<'a>) -> Result<Prepared>
    where
        Self: 'a,
    {
        Scope::run(|scope| (&self).prepare(lisp, scope))
    }
}

impl Lisp {
    /// Evaluates text. Errors give `name` as their place.
    pub(super) fn eval_text(&self, name: &str, text: &str) -> Result<Value> {
        let text = read::normalize(text);
        let source = syntax::Source::new(name, Some(Rc::from(&*text)));
        Ok(self.root(self.run_text(source, &text, Interpreter::run_forms)?))
    }

    #[cfg(not(feature = "dialects"))]
    pub(super) fn run_text(
        &self,
        source: Rc<syntax::Source>,
        text: &str,
        run: fn(&Interpreter, Vec<Syntax>) -> Result<crate::value::Word>,
    ) -> Result<crate::value::Word> {
        run(&self.0, read::read_source(source, text)?)
    }
}
