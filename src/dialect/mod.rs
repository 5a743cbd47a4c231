//! What the feature `dialects` adds to the interface.

mod operands;
pub(crate) mod tooling;

pub use operands::Operands;

use crate::builder::Builder;
use crate::lisp::Lisp;
use crate::value::Value;
use lisp_runtime::error::{Error, ErrorKind, Result};
use lisp_runtime::interpreter::language::{Language, Scheme};
use lisp_runtime::print::Style;
use std::fmt;
use std::str::FromStr;

/// Which Lisp some source is written in.
///
/// [`Builder::dialect`](crate::Builder::dialect) chooses it for an interpreter. A leading `#!cl`,
/// `#!xs`, `#!csx` or `#!scheme` chooses it for one file, text or snippet. Each dialect has a top
/// level of its own. A snippet is read in its dialect while the crate compiles:
///
/// ```
/// assert_eq!(inline_lisp::lisp! { #!csx (neg 15) }.eval::<i32>()?, -15);
/// # Ok::<(), inline_lisp::Error>(())
/// ```
///
/// ```compile_fail
/// inline_lisp::lisp! { #!csx (neg 1.5) }.run(); // CSX has no such number
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
#[non_exhaustive]
pub enum Dialect {
    /// R7RS-small Scheme.
    #[default]
    Scheme,
    /// A small Common Lisp.
    Cl,
    /// LispXS.
    Xs,
    /// CSX.
    Csx,
}

impl Dialect {
    fn language(self) -> &'static dyn Language {
        match self {
            Dialect::Scheme => &Scheme,
            Dialect::Cl => lisp_dialects::CL,
            Dialect::Xs => lisp_dialects::XS,
            Dialect::Csx => lisp_dialects::CSX,
        }
    }

    fn named(name: &str) -> Option<Dialect> {
        let all = [Dialect::Scheme, Dialect::Cl, Dialect::Xs, Dialect::Csx];
        all.into_iter().find(|dialect| dialect.language().name() == name)
    }

    /// A value as this dialect prints it.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(Dialect::Cl.print(&lisp.nil())?, "NIL");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if its interpreter has been dropped, and the error of a limit if the value is
    /// too large to print under it.
    pub fn print(self, value: &Value) -> Result<String> {
        Ok(String::from_utf8_lossy(&self.print_bytes(value)?).into_owned())
    }

    /// What `print` gives, for an output stream: a string of CSX may hold any bytes.
    fn print_bytes(self, value: &Value) -> Result<Vec<u8>> {
        match self {
            // A small value prints whatever the limits, and after its interpreter has gone.
            Dialect::Scheme => Ok(value.printed(Style::Write)?.into_bytes()),
            _ => value.printed_in(self.language()),
        }
    }

    /// Like [`Lisp::eval_program`], for forms of this dialect, whichever `lisp` was built with.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let form = lisp.value((lisp.symbol("neg"), 15));
    /// assert_eq!(Dialect::Csx.eval_program(&lisp, [form])?.get::<i32>()?, -15);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::eval_program`].
    pub fn eval_program(
        self,
        lisp: &Lisp,
        forms: impl IntoIterator<Item = Result<Value>>,
    ) -> Result<Value> {
        let forms = lisp.program_syntax(forms)?;
        lisp.value_in(self.language(), |language| language.run_program(&lisp.0, forms))
    }
}

/// Its name, as in `--dialect` and after `#!`.
impl fmt::Display for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.language().name())
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Dialect> {
        Dialect::named(name).ok_or_else(|| {
            let message = format!("expected scheme, cl, xs or csx, got `{name}`");
            Error::new(ErrorKind::Conversion, message)
        })
    }
}

impl Builder {
    /// The language of the interpreter's globals, of forms built by hand, and of text and files
    /// with no leading `#!name`. A snippet with no `#!name` is always Scheme.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().dialect(Dialect::Cl).build();
    /// assert_eq!(lisp.eval::<i32>("(defun twice (x) (* 2 x)) (twice 4)")?, 8);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn dialect(mut self, dialect: crate::Dialect) -> Builder {
        self.options.language = Some(dialect.language());
        self
    }
}

impl Lisp {
    /// The dialect of this interpreter's globals, of text with no `#!name`, of forms built by
    /// hand, and of how its values are displayed.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// assert_eq!(Lisp::builder().dialect(Dialect::Xs).build().dialect(), Dialect::Xs);
    /// ```
    #[must_use]
    pub fn dialect(&self) -> Dialect {
        Dialect::named(self.language().name()).unwrap_or_default()
    }
}
