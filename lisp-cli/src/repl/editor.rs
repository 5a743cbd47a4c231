//! Entries from a terminal: line editing, history, completion and bracket matching.

use super::{brackets, commands};
use crate::output::print_aside;
use inline_lisp::__private::Tooling;
use inline_lisp::{Dialect, Lisp};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, Helper, Result};
use std::borrow::Cow;
use std::cell::Cell;
use std::env;
use std::io::{self, Write};
use std::path::PathBuf;

const PROMPT: &str = "> ";
const HISTORY_ENTRIES: usize = 1000;
const HIGHLIGHT: &str = "\x1b[1;7m";
const RESET: &str = "\x1b[0m";

pub struct Editor {
    lines: rustyline::Editor<Assistant, FileHistory>,
    history_file: Option<PathBuf>,
}

impl Editor {
    pub fn new(lisp: &Lisp) -> Result<Editor> {
        let config = Config::builder()
            .max_history_size(HISTORY_ENTRIES)?
            .completion_type(CompletionType::List)
            .build();
        let mut lines = rustyline::Editor::with_config(config)?;
        lines.set_helper(Some(Assistant { lisp: lisp.clone(), shows_partner: Cell::new(false) }));
        let history_file = match env::var_os("LISP_HISTORY") {
            Some(path) => (!path.is_empty()).then(|| path.into()),
            None => env::home_dir().map(|home| home.join(".inline_lisp_history")),
        };
        let mut editor = Editor { lines, history_file };
        if editor.history_file.as_ref().is_some_and(|path| path.exists()) {
            editor.use_history_file(rustyline::Editor::load_history);
        }
        Ok(editor)
    }

    /// Gives `None` at Ctrl-D. Ctrl-C drops what has been typed.
    pub fn read_entry(&mut self) -> Result<Option<String>> {
        self.start_fresh_line()?;
        match self.lines.readline(PROMPT) {
            Ok(entry) => {
                if self.lines.add_history_entry(entry.trim_end())? {
                    self.use_history_file(rustyline::Editor::append_history);
                }
                Ok(Some(entry))
            }
            Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
            Err(ReadlineError::Eof) => Ok(None),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                print_aside("error: the terminal sent text that is not UTF-8");
                Ok(Some(String::new()))
            }
            Err(error) => Err(error),
        }
    }

    /// The prompt would erase output that has no final newline. A line's width of spaces wraps
    /// only if the cursor is past the first column.
    fn start_fresh_line(&mut self) -> io::Result<()> {
        let columns = self.lines.dimensions().map_or(0, |(columns, _)| usize::from(columns));
        write!(io::stdout(), "{:columns$}\r", "")?;
        io::stdout().flush()
    }

    /// After a failure the history is kept in memory only.
    fn use_history_file(
        &mut self,
        action: fn(&mut rustyline::Editor<Assistant, FileHistory>, &PathBuf) -> Result<()>,
    ) {
        if let Some(path) = &self.history_file
            && let Err(error) = action(&mut self.lines, path)
        {
            print_aside(format_args!("warning: no history in {}: {error}", path.display()));
            self.history_file = None;
        }
    }
}

/// Answers the line editor's questions about Lisp.
struct Assistant {
    lisp: Lisp,
    shows_partner: Cell<bool>,
}

impl Helper for Assistant {}

impl Hinter for Assistant {
    type Hint = String;
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> Result<ValidationResult> {
        let mut verdict = ValidationResult::Valid(None);
        self.lisp.finish_entry(format!("{}\n", context.input()), || {
            verdict = ValidationResult::Incomplete;
            None
        });
        Ok(verdict)
    }
}

impl Completer for Assistant {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> Result<(usize, Vec<String>)> {
        let typed = &line[..cursor];
        let (word, mut names) = if typed.starts_with(',') && !typed.contains(char::is_whitespace) {
            (typed, commands::names().map(String::from).collect())
        } else {
            let is_delimiter = |c: char| c.is_whitespace() || "()[]'`,@\"|;".contains(c);
            (typed.rsplit(is_delimiter).next().unwrap_or(typed), self.lisp.bound_names())
        };
        if word.is_empty() {
            // With nothing to complete, Tab indents.
            return Ok((cursor, vec!["  ".into()]));
        }
        let start =
            if self.lisp.dialect() == Dialect::Cl { word.to_lowercase() } else { word.into() };
        names.retain(|name| name.starts_with(&start));
        Ok((cursor - word.len(), names))
    }
}

impl Highlighter for Assistant {
    fn highlight<'line>(&self, line: &'line str, cursor: usize) -> Cow<'line, str> {
        match brackets::partner(self.lisp.dialect(), line, cursor) {
            Some(at) if self.shows_partner.get() => {
                let (before, bracket, after) = (&line[..at], &line[at..=at], &line[at + 1..]);
                format!("{before}{HIGHLIGHT}{bracket}{RESET}{after}").into()
            }
            _ => line.into(),
        }
    }

    /// Whether the line must be drawn again, to show a partner or to take one away.
    fn highlight_char(&self, line: &str, cursor: usize, kind: CmdKind) -> bool {
        let shows = kind != CmdKind::ForcedRefresh
            && brackets::partner(self.lisp.dialect(), line, cursor).is_some();
        self.shows_partner.replace(shows) || shows
    }
}
