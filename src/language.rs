//! Which language some code is in: the one that its `#!name` marks, or else the interpreter's own.

use crate::lisp::Lisp;
use crate::value::Value;
use lisp_runtime::error::Result;
use lisp_runtime::interpreter::language::Language;
use lisp_runtime::interpreter::language::marker::Dialects;
use lisp_runtime::read;
use lisp_runtime::syntax::SourceText;
use lisp_runtime::value::Word;
use std::rc::Rc;

pub(crate) const DIALECTS: Dialects = cfg_select! {
    feature = "dialects" => lisp_dialects::ALL,
    _ => Dialects(&[]),
};

impl Lisp {
    #[inline]
    pub(crate) fn language(&self) -> &'static dyn Language {
        self.0.languages.own.get()
    }

    pub(crate) fn language_of(&self, text: &str) -> &'static dyn Language {
        DIALECTS.marked_in(text).unwrap_or(self.language())
    }

    /// The value that `work` gives in `language`.
    #[inline]
    pub(crate) fn value_in(
        &self,
        language: &'static dyn Language,
        work: impl FnOnce(&dyn Language) -> Result<Word>,
    ) -> Result<Value> {
        self.0.speak(language, |language| Ok(self.root(work(language)?)))
    }

    /// Evaluates text. Errors give `name` as their place.
    pub(crate) fn eval_text(&self, name: &str, text: &str) -> Result<Value> {
        let text = read::normalize(text);
        let source = SourceText::new(name, Some(Rc::from(&*text)));
        self.value_in(self.language_of(&text), |language| {
            language.run_text(&self.0, source, &DIALECTS.blank(&text))
        })
    }

    /// Runs `text`, whose lines end in `\n`, as a whole file.
    pub(crate) fn run_program_text(&self, source: Rc<SourceText>, text: &str) -> Result<()> {
        self.0.speak(self.language_of(text), |language| {
            let text = DIALECTS.blank(text);
            language.run_program_text(&self.0, source, &text).map(drop)
        })
    }
}

impl Value {
    /// Asks the dialects that have run what a value of theirs means to Rust.
    #[cold]
    pub(crate) fn ask_dialects<T>(
        &self,
        ask: impl Fn(&dyn Language, Word) -> Option<T>,
    ) -> Option<T> {
        self.lisp().ok()?.0.languages.ask_guests(&|language| ask(language, self.word()))
    }

    /// The value as `language` prints it. A string of CSX may hold any bytes.
    pub(crate) fn printed_in(&self, language: &dyn Language) -> Result<Vec<u8>> {
        self.under_limits(|lisp| language.print(&lisp.0, self.word()))
    }
}
