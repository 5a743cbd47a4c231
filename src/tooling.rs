//! What our own command, C library, macros and tests need beyond the public interface.
//!
//! These are traits, so that none of it is a method for a user who has not named `__private`.

use crate::builder::Builder;
use crate::language::DIALECTS;
use crate::lisp::Lisp;
use crate::value::Value;
use lisp_runtime::error::Result;
use lisp_runtime::heap::Statistics;
use lisp_runtime::interpreter::language::reference_page;
use lisp_runtime::read;
use lisp_runtime::syntax::SourceText;
use std::path::Path;
use std::rc::Rc;

/// More methods of [`Lisp`].
pub trait Tooling {
    /// Runs the decoded text of the file at `path`, as `load` would.
    fn run_file_text(&self, path: &Path, text: &str) -> Result<()>;

    /// Runs the contents of a file, as `load` would. Errors give `name` as their place.
    fn run_bytes(&self, name: &str, bytes: &[u8]) -> Result<()>;

    /// Evaluates text. Errors give `name` as their place.
    fn eval_named(&self, name: &str, text: &str) -> Result<Value>;

    /// The collector's figures so far.
    fn statistics(&self) -> Statistics;

    /// From now on, looks for the peak of the live heap between the usual collections too.
    fn sample_live_heap(&self);

    /// The steps of the last evaluation, if there is a limit of fuel and it was not reached.
    fn fuel_used(&self) -> u64;

    /// Runs `work` as one evaluation that uses no fuel, so that a test can build large data.
    fn free_of_fuel<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T>;

    /// Reads `text`, evaluates each form on its own, and hands the outcome to `receive`.
    fn eval_each(
        &self,
        name: &str,
        text: &str,
        receive: &mut dyn FnMut(Result<Value>) -> Result<()>,
    ) -> Result<()>;

    /// Adds lines to `text`, which ends with a newline, for as long as it stops inside a form.
    fn finish_entry(&self, text: String, next_line: impl FnMut() -> Option<String>) -> String;

    /// Every name that the top level has a value or a macro for, in order.
    fn bound_names(&self) -> Vec<String>;

    /// The text of `docs/reference.md`.
    fn reference() -> String;

    /// How a standard name is used and what it does; for any other name, what it holds.
    fn documentation(&self, name: &str) -> Result<String>;

    /// The bytecode of the procedure that a call of `name` calls.
    fn disassembly(&self, name: &str) -> Result<String>;
}

// With `#[inline]`, only a program that calls a method compiles it.
impl Tooling for Lisp {
    #[inline]
    fn disassembly(&self, name: &str) -> Result<String> {
        let procedure = self.function(name)?;
        self.0.speak(self.language(), |it| it.disassembly(name, procedure.word()))
    }

    fn run_file_text(&self, path: &Path, text: &str) -> Result<()> {
        self.load_text(path, text)
    }

    #[inline]
    fn run_bytes(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let text = read::decode(name, bytes)?;
        let source = SourceText::new(name, Some(text.as_str().into()));
        self.run_program_text(source, &text)
    }

    fn eval_named(&self, name: &str, text: &str) -> Result<Value> {
        self.eval_text(name, text)
    }

    #[inline]
    fn statistics(&self) -> Statistics {
        self.heap().statistics()
    }

    fn sample_live_heap(&self) {
        self.heap().enable_sampling();
    }

    fn fuel_used(&self) -> u64 {
        self.cx().meter.used()
    }

    fn free_of_fuel<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.0.evaluation(|| self.cx().meter.unmetered(work))
    }

    #[inline]
    fn eval_each(
        &self,
        name: &str,
        text: &str,
        receive: &mut dyn FnMut(Result<Value>) -> Result<()>,
    ) -> Result<()> {
        let (language, text) = (self.language(), read::normalize(text));
        let forms =
            DIALECTS.read(language, SourceText::new(name, Some(Rc::from(&*text))), &text, None)?;
        let run = |form| self.value_in(language, |it| it.run(&self.0, vec![form]));
        forms.into_iter().map(run).try_for_each(receive)
    }

    fn finish_entry(&self, mut text: String, mut next: impl FnMut() -> Option<String>) -> String {
        self.language().finish_entry(DIALECTS, &mut text, &mut next);
        text
    }

    #[inline]
    fn bound_names(&self) -> Vec<String> {
        let mut names = self.0.speak(self.language(), |it| it.names(&self.0)).unwrap_or_default();
        names.sort();
        names.dedup();
        names
    }

    #[inline]
    fn reference() -> String {
        reference_page()
    }

    #[inline]
    fn documentation(&self, name: &str) -> Result<String> {
        self.0.speak(self.language(), |it| it.documentation(&self.0, name))
    }
}

/// What the JIT does, as data.
#[cfg(feature = "jit")]
pub mod jit {
    pub use lisp_runtime::vm::native::{Action, Event, EventSink, ExitCause};
}

/// More methods of [`Builder`].
pub trait BuilderTooling {
    /// Compiles code once it has run this many times.
    #[cfg(feature = "jit")]
    fn jit_threshold(self, runs: u16) -> Builder;

    /// Gives `sink` all the JIT's events, in place of any log.
    #[cfg(feature = "jit")]
    fn jit_events(self, sink: std::rc::Rc<dyn jit::EventSink>) -> Builder;

    /// Collects after every allocation, and verifies the heap each time.
    fn stress_collector(self) -> Builder;
}

impl BuilderTooling for Builder {
    #[cfg(feature = "jit")]
    fn jit_threshold(mut self, runs: u16) -> Builder {
        self.options.jit.threshold = Some(runs);
        self
    }

    #[cfg(feature = "jit")]
    fn jit_events(mut self, sink: std::rc::Rc<dyn jit::EventSink>) -> Builder {
        self.options.jit.events = Some(sink);
        self
    }

    fn stress_collector(mut self) -> Builder {
        self.options.stress = true;
        self
    }
}
