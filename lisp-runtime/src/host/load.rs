//! Running files, with or without the checker's verdict first.

use super::lisp::Lisp;
use crate::check::check_for_host;
use crate::error::Result;
use crate::expand::{Binding, Host, Meaning};
use crate::interpreter::{Interpreter, is_strict_program};
use crate::read;
use crate::syntax::{Name, Origin, Position, Source, Syntax};
use crate::value::Word;
use std::path::Path;

impl Lisp {
    /// Runs a file. With a leading `import` it is a strict R7RS program; without, every standard
    /// name is in scope and its definitions stay in the interpreter.
    ///
    /// ```
    /// # use lisp_runtime::*;
    /// # let lisp = Lisp::new();
    /// # let path = std::env::temp_dir().join(format!("load-{}.scm", std::process::id()));
    /// std::fs::write(&path, "(define (double x) (* 2 x))")?;
    /// lisp.load(&path)?;
    /// assert_eq!(lisp.call::<i32>("double", (4,))?, 8);
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Io` if the file cannot be read, and otherwise as for [`Lisp::eval`]. The forms before a
    /// failing one have run.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<()> {
        self.load_text(path.as_ref(), &read::load_text(path.as_ref())?)
    }

    /// Like [`Lisp::load`], but first checks the file as `lisp!` checks a snippet. It finds a
    /// misspelt name or a wrong argument count in code that loading would not reach.
    ///
    /// The check knows what this interpreter has defined, and reads no file that it could not. It
    /// is a part of the evaluation: it can be interrupted, and may use half of the time, and as
    /// much fuel and memory as the interpreter has, beside what running the file takes. It also
    /// keeps to the compiler's budget. What it cannot judge within all that, it accepts.
    ///
    /// ```
    /// # use lisp_runtime::*;
    /// # let lisp = Lisp::new();
    /// # let path = std::env::temp_dir().join(format!("checked-{}.scm", std::process::id()));
    /// std::fs::write(&path, "(define (size xs) (lenght xs))")?;
    /// let error = lisp.load_checked(&path).unwrap_err();
    /// assert_eq!(error.help(), Some("did you mean `length`?"));
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first mistake in the file, in which case none of it has run; otherwise as for
    /// [`Lisp::load`].
    pub fn load_checked(&self, path: impl AsRef<Path>) -> Result<()> {
        let (path, text) = (path.as_ref(), read::load_text(path.as_ref())?);
        self.0.evaluation(|| {
            let mistake = self.mistakes(path, &text)?.into_iter().next();
            self.cx().meter.check_time()?;
            mistake.map_or_else(|| self.load_text(path, &text), Err)
        })
    }

    pub(super) fn load_text(&self, path: &Path, text: &str) -> Result<()> {
        self.run_text(Source::file(path, Some(text.into())), text, Interpreter::run_program)
            .map(drop)
    }

    fn mistakes(&self, path: &Path, text: &str) -> Result<Vec<crate::Error>> {
        let source = Source::file(path, Some(text.into()));
        #[cfg(feature = "dialects")]
        {
            let dialect = crate::Dialect::marked_in(text).unwrap_or(self.dialect());
            if dialect != crate::Dialect::Scheme {
                return Ok(dialect.check_for_host(&dialect.read(source, text, None)?, &self.0));
            }
        }
        let mut forms = read::read_source(source, text)?;
        if !is_strict_program(&forms) {
            forms.splice(..0, self.declarations());
        }
        Ok(check_for_host(&forms, &self.0))
    }

    /// The `extern` and `extern-syntax` forms for what the top level has beyond the built-ins.
    fn declarations(&self) -> Vec<Syntax> {
        let mut declarations = Vec::new();
        for (name, binding) in self.0.interaction_environment().bindings() {
            if matches!(name.origin(), Origin::Plain)
                && let Some(keyword) = self.declaring_keyword(&name, binding)
            {
                let symbols =
                    [keyword, name.text()].map(|it| Syntax::symbol(it, Position::nowhere()));
                declarations.push(Syntax::list(symbols.into(), Position::nowhere()));
            }
        }
        declarations
    }

    fn declaring_keyword(&self, name: &Name, binding: Binding) -> Option<&'static str> {
        match binding {
            Binding::Standard(standard) => (standard != name.text()).then_some("extern-syntax"),
            Binding::Own(Meaning::Variable(global))
            | Binding::Imported(Meaning::Variable(global)) => {
                let is_declared = match global.as_standard() {
                    Some(standard) => standard != name.text(),
                    None => global.value() != Word::UNBOUND,
                };
                is_declared.then_some("extern")
            }
            Binding::Own(syntax) | Binding::Imported(syntax) => {
                let is_standard = match (&syntax, self.0.library().binding(name)) {
                    (Meaning::Core(core), _) => core.name() == name.text(),
                    (_, standard) => matches!(standard, Some(Binding::Own(it)) if it == syntax),
                };
                (!is_standard).then_some("extern-syntax")
            }
        }
    }
}
