//! Running files, with or without the checker's verdict first.

use crate::language::DIALECTS;
use crate::lisp::Lisp;
use lisp_check::check_for_host;
use lisp_runtime::error::Result;
use lisp_runtime::read;
use lisp_runtime::syntax::SourceText;
use std::path::Path;

impl Lisp {
    /// Runs a file. With a leading `import` it is a strict R7RS program; without, every standard
    /// name is in scope and its definitions stay in the interpreter.
    ///
    /// ```
    /// # use inline_lisp::*;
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
    /// # use inline_lisp::*;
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
            let (language, source) =
                (self.language_of(&text), SourceText::file(path, Some(text.as_str().into())));
            let forms = DIALECTS.read(language, source, &text, None)?;
            let mistake = check_for_host(language, forms, &self.0).into_iter().next();
            self.cx().meter.check_time()?;
            mistake.map_or_else(|| self.load_text(path, &text), Err)
        })
    }

    pub(crate) fn load_text(&self, path: &Path, text: &str) -> Result<()> {
        self.run_program_text(SourceText::file(path, Some(text.into())), text)
    }
}
