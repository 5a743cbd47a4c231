//! The other Lisps: `cl`, `xs` and `csx`.
//!
//! Each implements [`Language`] on top of the core, which knows nothing of them. The host API asks
//! here once for each piece of source whether a dialect takes it, and otherwise goes on as Scheme.

mod check;
mod cl;
mod csx;
mod evaluator;
mod host;
mod input;
pub(crate) mod library;
pub(crate) mod marker;
mod operands;
pub(crate) mod tooling;
mod xs;

pub use operands::Operands;

use crate::error::{Error, Result};
use crate::heap::Root;
use crate::host::{Lisp, Value};
use crate::interpreter::Interpreter;
use crate::read::Embedding;
use crate::syntax::{Source, Syntax};
use crate::value::Word;
use input::Input;
use std::fmt;
use std::rc::Rc;
use std::str::FromStr;

/// Which Lisp some source is written in.
///
/// [`Builder::dialect`](crate::Builder::dialect) chooses it for an interpreter. A leading `#!cl`,
/// `#!xs`, `#!csx` or `#!scheme` chooses it for one file, text or snippet. Each dialect has a top
/// level of its own.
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
    const ALL: [Dialect; 4] = [Dialect::Scheme, Dialect::Cl, Dialect::Xs, Dialect::Csx];

    fn name(self) -> &'static str {
        match self {
            Dialect::Scheme => "scheme",
            Dialect::Cl => "cl",
            Dialect::Xs => "xs",
            Dialect::Csx => "csx",
        }
    }

    /// `None` for Scheme, which is the core itself.
    pub(crate) fn language(self) -> Option<&'static dyn Language> {
        match self {
            Dialect::Scheme => None,
            Dialect::Cl => Some(&cl::Cl),
            Dialect::Xs => Some(&xs::XS),
            Dialect::Csx => Some(&csx::CSX),
        }
    }

    /// A value as this dialect prints it.
    ///
    /// ```
    /// # use lisp_runtime::*;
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

    /// The same for an output stream: a CSX string may hold any bytes.
    pub(crate) fn print_bytes(self, value: &Value) -> Result<Vec<u8>> {
        match self.language() {
            Some(language) => value.under_limits(|lisp| language.print(lisp, value.word())),
            None => Ok(value.printed(crate::print::Style::Write)?.into_bytes()),
        }
    }

    /// What an uncaught error leaves on the error stream, if this dialect has a layout of its own.
    pub(crate) fn report(self, error: &Error) -> Option<String> {
        self.language()?.report(error)
    }
}

/// Its name, as in `--dialect` and after `#!`.
impl fmt::Display for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Dialect> {
        Dialect::ALL.into_iter().find(|dialect| dialect.name() == name).ok_or_else(|| {
            let message = format!("expected scheme, cl, xs or csx, got `{name}`");
            Error::new(crate::ErrorKind::Conversion, message)
        })
    }
}

/// What a dialect gives the host API, the macros and the `lisp` command.
///
/// Methods that take a [`Lisp`] are called inside an evaluation, but for `truth` and `text`. The
/// words that they return are what Rust and the other dialects see: a function must be a Scheme
/// procedure.
pub(crate) trait Language: Sync {
    /// Its Scheme definitions and primitives.
    fn library(&self) -> library::Library;

    /// Reads all of `input`, whose lines end in `\n` and whose `#!` marker has become spaces. With
    /// an `embedding`, braces are holes. A message for text that more lines could mend starts with
    /// "unclosed " or "unexpected end ".
    fn read(
        &self,
        source: Rc<Source>,
        input: Input,
        embedding: Option<&mut dyn Embedding>,
    ) -> Result<Vec<Syntax>>;

    /// The mistakes that can be found in `forms` without running them. `neighbours` are the forms
    /// of all that shares their top level; without those, unknown names are left to run time.
    /// Macros run in `sandbox`. If a limit of that ends the check, its error comes last.
    fn check(
        &self,
        _sandbox: &Interpreter,
        _forms: &[Syntax],
        _neighbours: Option<&[Syntax]>,
    ) -> Vec<Error> {
        Vec::new()
    }

    /// Evaluates `forms` in order at the dialect's top level, and gives the last value. `-e` and
    /// the REPL print nothing for `Word::UNSPECIFIED`.
    fn run(&self, lisp: &Lisp, forms: Vec<Syntax>, holes: &[Root]) -> Result<Word>;

    /// Reads and evaluates text, as `read` takes it.
    fn run_text(&self, lisp: &Lisp, source: Rc<Source>, text: &str) -> Result<Word> {
        self.run(lisp, self.read(source, Input::whole(text), None)?, &[])
    }

    /// Evaluates the macro call site that has the address `key`, which a dialect may cache by.
    fn run_site(
        &self,
        lisp: &Lisp,
        _key: usize,
        forms: &dyn Fn() -> Result<Vec<Syntax>>,
        holes: &[Root],
    ) -> Result<Word> {
        self.run(lisp, forms()?, holes)
    }

    /// Evaluates a form that the host has built.
    fn run_datum(&self, lisp: &Lisp, form: &Root) -> Result<Word> {
        self.run(lisp, vec![lisp.0.syntax_of(form.get())?], &[])
    }

    /// The value of a global variable.
    fn lookup(&self, lisp: &Lisp, name: &str) -> Result<Word>;

    /// The global function that `Lisp::call` calls.
    fn lookup_function(&self, lisp: &Lisp, name: &str) -> Result<Word> {
        self.lookup(lisp, name)
    }

    /// Defines a global. `value` is a procedure if it comes from `Lisp::define_fn`.
    fn define(&self, lisp: &Lisp, name: &str, value: &Root) -> Result<()>;

    /// Changes what `lookup_function` gives, and nothing else.
    fn define_function(&self, lisp: &Lisp, name: &str, function: &Root) -> Result<()> {
        self.define(lisp, name, function)
    }

    /// Defines a macro whose expansion is what the procedure `transformer` makes of its operands.
    fn define_macro(&self, lisp: &Lisp, name: &str, transformer: &Root) -> Result<()>;

    /// Defines a special form. The procedure `handler` takes an evaluator and a list of operands.
    fn define_form(&self, _lisp: &Lisp, _name: &str, _handler: &Root) -> Result<()> {
        Err(no_special_forms())
    }

    /// What the REPL's `,expand` shows for a form.
    fn expand(&self, lisp: &Lisp, form: &Root) -> Result<Word>;

    /// The global names, for completion.
    fn names(&self, lisp: &Lisp) -> Result<Vec<String>>;

    /// What the REPL's `,doc` shows.
    fn documentation(&self, lisp: &Lisp, name: &str) -> Result<String>;

    /// What the REPL's `,disassemble` shows for the function `name`.
    fn disassembly(&self, name: &str, function: Word) -> Result<String>;

    /// A value as the dialect prints it.
    fn print(&self, lisp: &Lisp, value: Word) -> Result<Vec<u8>>;

    /// The `bool` that a value stands for, if it is what the dialect's predicates answer.
    fn truth(&self, value: Word) -> Option<bool>;

    /// The `String` that a value stands for, if the dialect has text that is no Scheme string.
    fn text(&self, _value: Word) -> Option<String> {
        None
    }

    /// The procedure for a function that was found inside a list, and so is not yet one.
    fn procedure(&self, _lisp: &Lisp, _value: &Root) -> Option<Root> {
        None
    }

    /// An error of the core, with the names and the notation that the dialect's programs know.
    fn reword(&self, _lisp: &Lisp, error: Error) -> Error {
        error
    }

    /// What an uncaught error leaves on the error stream, if not the usual report.
    fn report(&self, _error: &Error) -> Option<String> {
        None
    }
}

fn no_special_forms() -> Error {
    Error::new(crate::ErrorKind::Syntax, "only `xs` and `csx` have special forms as values")
        .with_help("use `define_macro`")
}
