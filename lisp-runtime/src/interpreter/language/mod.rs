//! What an interpreter needs of a language, be that Scheme or a dialect from another crate.
//!
//! The host, the macros and the `lisp` command reach every language through [`Language`], so the
//! runtime names none but its own.

mod input;
pub mod marker;
mod reference;
mod scheme;

pub use input::LineInput;
pub use reference::reference_page;
pub use scheme::Scheme;

use super::Interpreter;
use crate::error::{Error, Result};
use crate::heap::Root;
use crate::library::index::{self, BuiltIn};
use crate::read::{Embedding, normalize};
use crate::syntax::{SourceText, Syntax};
use crate::value::Word;
use marker::Dialects;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A reader, a top level and a printer on the shared heap.
///
/// Call the methods that take an interpreter through [`Interpreter::speak`]. The words that they
/// return are what Rust and the other languages see: a function must be a Scheme procedure.
pub trait Language: Sync {
    /// As in `--dialect` and after `#!`.
    fn name(&self) -> &'static str;

    /// Whether its forms are those of the expander, which the checker can judge and which can be
    /// run a step at a time.
    fn is_core(&self) -> bool {
        false
    }

    /// A built-in that its implementation uses, and that programs cannot name.
    fn private_built_in(&self, _name: &str) -> Option<&'static BuiltIn> {
        None
    }

    /// Reads all of `input`, whose lines end in `\n` and whose `#!` marker has become spaces. With
    /// an `embedding`, braces are holes.
    fn read(
        &self,
        source: Rc<SourceText>,
        input: LineInput,
        embedding: Option<&mut dyn Embedding>,
    ) -> Result<Vec<Syntax>>;

    /// Adds lines to `text`, which ends with a newline, for as long as it stops inside a form.
    fn finish_entry(
        &self,
        known: Dialects,
        text: &mut String,
        next_line: &mut dyn FnMut() -> Option<String>,
    ) {
        let first = known.blank(&normalize(text)).into_owned();
        let mut next_line = || {
            let line = next_line()?;
            text.push_str(&line);
            Some(normalize(&line).into_owned())
        };
        _ = self.read(SourceText::new("", None), LineInput::by_lines(&first, &mut next_line), None);
    }

    /// The mistakes that a language which is not the core can find in `forms` without running
    /// them. `neighbours` are the forms of all that shares their top level; without those, unknown
    /// names are left to run time. If a limit of `sandbox` ends the check, its error comes last.
    fn check(
        &self,
        _sandbox: &Interpreter,
        _forms: &[Syntax],
        _neighbours: Option<&[Syntax]>,
    ) -> Vec<Error> {
        Vec::new()
    }

    /// Evaluates `forms` in order at the top level, and gives the last value. `-e` and the REPL
    /// print nothing for `Word::UNSPECIFIED`.
    fn run(&self, lisp: &Interpreter, forms: Vec<Syntax>) -> Result<Word>;

    /// Evaluates the forms of a whole file, which may ask for a top level of its own.
    fn run_program(&self, lisp: &Interpreter, forms: Vec<Syntax>) -> Result<Word> {
        self.run(lisp, forms)
    }

    /// Reads and evaluates text, as `read` takes it.
    fn run_text(&self, lisp: &Interpreter, source: Rc<SourceText>, text: &str) -> Result<Word> {
        self.run(lisp, self.read(source, LineInput::whole(text), None)?)
    }

    /// Reads and evaluates the text of a whole file.
    fn run_program_text(
        &self,
        lisp: &Interpreter,
        source: Rc<SourceText>,
        text: &str,
    ) -> Result<Word> {
        self.run_text(lisp, source, text)
    }

    /// Evaluates the macro call site that has the address `key`, which compiled code may be kept by.
    fn run_site(
        &self,
        lisp: &Interpreter,
        key: usize,
        forms: &dyn Fn() -> Result<Vec<Syntax>>,
        holes: &[Root],
    ) -> Result<Word>;

    /// Evaluates a form that the host has built.
    fn run_datum(&self, lisp: &Interpreter, form: &Root) -> Result<Word> {
        self.run(lisp, vec![lisp.syntax_of(form.get())?])
    }

    /// The value of a global variable.
    fn lookup(&self, lisp: &Interpreter, name: &str) -> Result<Word>;

    /// The global function that `Lisp::call` calls.
    fn lookup_function(&self, lisp: &Interpreter, name: &str) -> Result<Word> {
        self.lookup(lisp, name)
    }

    /// Defines a global. `value` is a procedure if it comes from `Lisp::define_fn`.
    fn define(&self, lisp: &Interpreter, name: &str, value: &Root) -> Result<()>;

    /// Changes what `lookup_function` gives, and nothing else.
    fn define_function(&self, lisp: &Interpreter, name: &str, function: &Root) -> Result<()> {
        self.define(lisp, name, function)
    }

    /// Defines a macro whose expansion is what the procedure `transformer` makes of its operands.
    fn define_macro(&self, lisp: &Interpreter, name: &str, transformer: &Root) -> Result<()>;

    /// Defines a special form, if those are values here. The procedure `handler` takes an evaluator
    /// and a list of operands.
    fn define_form(&self, _lisp: &Interpreter, _name: &str, _handler: &Root) -> Option<Result<()>> {
        None
    }

    /// What the REPL's `,expand` shows for a form.
    fn expand(&self, lisp: &Interpreter, form: &Root) -> Result<Word>;

    /// The global names, for completion.
    fn names(&self, lisp: &Interpreter) -> Result<Vec<String>>;

    /// What the REPL's `,doc` shows.
    fn documentation(&self, lisp: &Interpreter, name: &str) -> Result<String>;

    /// What the REPL's `,disassemble` shows for the function `name`.
    fn disassembly(&self, name: &str, function: Word) -> Result<String>;

    /// A value as the language prints it, at the expense of the evaluation in progress.
    fn print(&self, lisp: &Interpreter, value: Word) -> Result<Vec<u8>>;

    /// The `bool` that a value stands for, if it is no Scheme boolean but what predicates answer.
    fn truth(&self, _value: Word) -> Option<bool> {
        None
    }

    /// The `String` that a value stands for, if the language has text that is no Scheme string.
    fn text(&self, _value: Word) -> Option<String> {
        None
    }

    /// The procedure for a function that was found inside a list, and so is not yet one.
    fn procedure(&self, _lisp: &Interpreter, _value: &Root) -> Option<Root> {
        None
    }

    /// An error of the runtime, with the names and the notation that the language's programs know.
    fn reword(&self, _lisp: &Interpreter, error: Error) -> Error {
        error
    }

    /// What an uncaught error leaves on the error stream, if not the usual report.
    fn report(&self, _error: &Error) -> Option<String> {
        None
    }
}

/// The languages of one interpreter.
pub struct Languages {
    /// That of its globals, of text with no marker, and of how its values are displayed.
    pub own: Cell<&'static dyn Language>,
    pub has_error_stream: Cell<bool>,
    /// Those beside the core that have run here, so that their values may reach a conversion.
    guests: RefCell<Vec<&'static dyn Language>>,
    /// How many evaluations in those are in progress.
    depth: Cell<usize>,
}

impl Languages {
    pub(super) fn new(own: &'static dyn Language) -> Languages {
        let (has_error_stream, guests, depth) = Default::default();
        Languages { own: Cell::new(own), has_error_stream, guests, depth }
    }

    /// Makes the private built-ins of `language` available, and its values known to conversions.
    pub fn admit(&self, language: &'static dyn Language) {
        let mut guests = self.guests.borrow_mut();
        if let Err(place) = guests.binary_search_by_key(&language.name(), |it| it.name()) {
            guests.insert(place, language);
        }
    }

    /// The first answer of a language, other than the core, that has run here.
    #[cold]
    pub fn ask_guests<T>(&self, ask: &dyn Fn(&dyn Language) -> Option<T>) -> Option<T> {
        // An answer may run Lisp, which may admit another.
        let guests = self.guests.borrow().clone();
        guests.into_iter().find_map(ask)
    }

    /// Whether the host has supplied an error stream, and no outer code of a dialect could catch.
    pub fn wants_error_reports(&self) -> bool {
        self.has_error_stream.get() && self.depth.get() == 1
    }

    /// A standard built-in, or a private one of a language that has run here.
    pub(super) fn built_in(&self, name: &str) -> Option<&'static BuiltIn> {
        index::find(name)
            .or_else(|| self.guests.borrow().iter().find_map(|guest| guest.private_built_in(name)))
    }
}

/// Puts a depth back, after a panic too.
struct RestoreDepth<'a>(&'a Cell<usize>, usize);

impl Drop for RestoreDepth<'_> {
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}

impl Interpreter {
    /// Does `work` in `language`, and gives an error in that language's words.
    #[inline]
    pub fn speak<T>(
        &self,
        language: &'static dyn Language,
        work: impl FnOnce(&dyn Language) -> Result<T>,
    ) -> Result<T> {
        if language.is_core() {
            // Its methods start an evaluation themselves where they need one.
            return work(language);
        }
        let (mut work, mut result) = (Some(work), None);
        self.speak_as_guest(language, &mut || {
            result = work.take().map(|work| work(language)).transpose()?;
            Ok(())
        })?;
        Ok(result.unwrap_or_else(|| unreachable!("the work has succeeded")))
    }

    fn speak_as_guest(
        &self,
        language: &'static dyn Language,
        work: &mut dyn FnMut() -> Result<()>,
    ) -> Result<()> {
        let Languages { depth, .. } = &self.languages;
        self.languages.admit(language);
        let _restore = RestoreDepth(depth, depth.replace(depth.get() + 1));
        self.evaluation(work).map_err(|error| language.reword(self, error))
    }
}
