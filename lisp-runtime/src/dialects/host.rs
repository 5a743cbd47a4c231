//! Where the host API hands over to a dialect.

use super::input::Input;
use super::{Dialect, Language, marker};
use crate::error::{Error, Result};
use crate::heap::Root;
use crate::host::{Lisp, Value};
use crate::interpreter::Interpreter;
use crate::read::normalize;
use crate::syntax::{Site, Source, Syntax};
use crate::value::Word;
use std::cell::Cell;
use std::mem::take;
use std::rc::Rc;

#[derive(Default)]
struct Choice {
    dialect: Cell<Dialect>,
    has_error_stream: Cell<bool>,
    /// How many evaluations in a dialect are in progress.
    depth: Cell<usize>,
    /// By dialect: whether it has run here, so that its values may reach a conversion.
    has_run: [Cell<bool>; Dialect::ALL.len()],
}

/// Puts a depth back, after a panic too.
struct Level<'a>(&'a Cell<usize>, usize);

impl Drop for Level<'_> {
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}

impl Lisp {
    /// The dialect of this interpreter's globals, of text with no `#!name`, of forms built by
    /// hand, and of how its values are displayed.
    ///
    /// ```
    /// # use lisp_runtime::*;
    /// assert_eq!(Lisp::builder().dialect(Dialect::Xs).build().dialect(), Dialect::Xs);
    /// ```
    #[must_use]
    pub fn dialect(&self) -> Dialect {
        self.cx().state::<Choice>().dialect.get()
    }

    pub(crate) fn set_dialect(&self, dialect: Dialect) {
        self.cx().state::<Choice>().dialect.set(dialect);
    }

    pub(crate) fn note_error_stream(&self) {
        self.cx().state::<Choice>().has_error_stream.set(true);
    }

    /// Whether the host has supplied an error stream, and no outer code of a dialect could catch.
    pub(super) fn wants_error_reports(&self) -> bool {
        let choice = self.cx().state::<Choice>();
        choice.has_error_stream.get() && choice.depth.get() == 1
    }

    /// Does `work` as an evaluation in `dialect`; `None` if that is Scheme.
    fn in_dialect<T>(
        &self,
        dialect: Dialect,
        work: impl FnOnce(&dyn Language) -> Result<T>,
    ) -> Option<Result<T>> {
        let language = dialect.language()?;
        let choice = self.cx().state::<Choice>();
        choice.has_run[dialect as usize].set(true);
        let _level = Level(&choice.depth, choice.depth.replace(choice.depth.get() + 1));
        Some(self.0.evaluation(|| work(language)).map_err(|error| language.reword(self, error)))
    }

    /// An error as this interpreter's dialect words it.
    pub(crate) fn in_own_words(&self, error: Error) -> Error {
        match self.dialect().language() {
            Some(language) => language.reword(self, error),
            None => error,
        }
    }

    /// The same in this interpreter's own dialect.
    pub(crate) fn in_own_dialect<T>(
        &self,
        work: impl FnOnce(&dyn Language) -> Result<T>,
    ) -> Option<Result<T>> {
        self.in_dialect(self.dialect(), work)
    }

    /// Evaluates text in the dialect that it names, or else in this interpreter's. `run` gets the
    /// forms if that is Scheme.
    pub(crate) fn run_text(
        &self,
        source: Rc<Source>,
        text: &str,
        run: fn(&Interpreter, Vec<Syntax>) -> Result<Word>,
    ) -> Result<Word> {
        let (marked, stripped) = marker::strip(text);
        let dialect = marked.unwrap_or_else(|| self.dialect());
        self.in_dialect(dialect, |language| language.run_text(self, Rc::clone(&source), &stripped))
            .unwrap_or_else(|| run(&self.0, dialect.read(source, text, None)?))
    }

    /// Evaluates a call site that is marked with `dialect`.
    pub(crate) fn run_dialect_site(
        &self,
        dialect: Dialect,
        site: &'static Site,
        holes: &[Root],
    ) -> Option<Result<Value>> {
        let forms = || Ok(Dialect::of_forms(&site.forms()?).1.to_vec());
        self.in_dialect(dialect, |language| {
            Ok(self.root(language.run_site(
                self,
                std::ptr::from_ref(site).addr(),
                &forms,
                holes,
            )?))
        })
    }

    /// Evaluates each form of a REPL entry on its own; `None` if the dialect is Scheme.
    pub(crate) fn eval_each_in_dialect(
        &self,
        name: &str,
        text: &str,
        receive: &mut dyn FnMut(Result<Value>) -> Result<()>,
    ) -> Option<Result<()>> {
        let dialect = self.dialect();
        dialect.language()?;
        let text = normalize(text);
        let forms = dialect.read(Source::new(name, Some(Rc::from(&*text))), &text, None);
        Some(forms.and_then(|forms| {
            let values = forms.into_iter().filter_map(|form| {
                self.in_dialect(dialect, |it| Ok(self.root(it.run(self, vec![form], &[])?)))
            });
            values.into_iter().try_for_each(receive)
        }))
    }

    /// The expansion of a macro use; `None` if the dialect is Scheme.
    pub(crate) fn expand_in_dialect(&self, form: &Value) -> Option<Result<Value>> {
        self.in_own_dialect(|language| {
            form.word_in(self)?;
            Ok(self.root(language.expand(self, &form.0)?))
        })
    }

    /// Changes what a call of `name` calls, and in `cl` leaves the variable alone.
    pub(crate) fn redefine_function(&self, name: &str, function: &Value) -> Result<()> {
        function.word_in(self)?;
        let result =
            self.in_own_dialect(|language| language.define_function(self, name, &function.0));
        result.unwrap_or_else(|| self.define(name, function))
    }

    /// Adds lines to `text` for as long as it stops inside a form of this interpreter's dialect.
    pub(crate) fn finish_dialect_entry(
        &self,
        mut text: String,
        mut next_line: impl FnMut() -> Option<String>,
    ) -> String {
        let first = marker::strip(&normalize(&text)).1.into_owned();
        let mut next_line = || {
            let line = next_line()?;
            text.push_str(&line);
            Some(normalize(&line).into_owned())
        };
        if let Some(language) = self.dialect().language() {
            _ = language.read(Source::new("", None), Input::by_lines(&first, &mut next_line), None);
        }
        text
    }
}

impl Dialect {
    /// Like [`Lisp::eval_program`], for forms of this dialect, whichever `lisp` was built with.
    ///
    /// ```
    /// # use lisp_runtime::*;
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
        let mut forms = lisp.program_syntax(forms)?;
        let value =
            lisp.in_dialect(self, |it| Ok(lisp.root(it.run(lisp, take(&mut forms), &[])?)));
        value.unwrap_or_else(|| Ok(lisp.root(lisp.0.run_program(forms)?)))
    }
}

impl Value {
    /// Asks the dialects that have run what a value of theirs means to Rust.
    #[cold]
    pub(crate) fn ask_dialects<T>(
        &self,
        ask: impl Fn(&dyn Language, Word) -> Option<T>,
    ) -> Option<T> {
        let choice = self.lisp().ok()?.cx().state::<Choice>();
        let used = Dialect::ALL.into_iter().filter(|&it| choice.has_run[it as usize].get());
        used.filter_map(Dialect::language).find_map(|language| ask(language, self.word()))
    }

    /// The value as its interpreter's dialect prints it, unless that is Scheme.
    pub(crate) fn printed_in_dialect(&self) -> Option<Result<String>> {
        let dialect = self.lisp().ok()?.dialect();
        dialect.language().map(|_| dialect.print(self))
    }
}
