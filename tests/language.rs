//! Runs each file under `tests/language`, in each mode, and checks the expectations written in it.
//!
//! An expectation is a comment after a form, on its last line or the next:
//!
//! ```scheme
//! (+ 1 2)       ; expect: 3
//! (car 5)       ; expect error: expected a pair
//! (display "a") ; expect output: a
//! ```
//!
//! The first gives the value as `write` prints it, the second a part of the message, and the third
//! all that was written since the last expectation, with `\n` for a newline. Several in a row speak
//! of the same form. A file whose first line is `;; heavy` skips the slow modes.
//!
//! `; expect native: f g` says that, when the form before it runs, the procedures `f` and `g` have
//! native code in use, and that no native code exits but at a safepoint. So the form should call
//! them. Only the mode `native` checks that. It first repeats the form until the JIT has settled,
//! so the form must bear repeating.
//!
//! The checker must accept each file, but for the errors that it expects.
//!
//! `scratch-directory` names an empty folder. Libraries are looked for beside the test. Folders
//! named `support` hold files that tests load, and are not run.
//!
//! The `scheme` blocks of a page of the manual run in the same way, as one file.

#[cfg(feature = "jit")]
#[path = "language/runner/native_check.rs"]
mod native_check;

use inline_lisp::__private::{BuilderTooling, Tooling};
use inline_lisp::{Builder, Error, Lisp, Value};
use libtest_mimic::{Arguments, Failed, Trial};
use lisp_check::check_program;
use lisp_runtime::read::read_text;
use std::cell::RefCell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::rc::Rc;

const ROOT: &str = "tests/language";

/// One way to run every file.
struct Mode {
    name: &'static str,
    is_slow: bool,
    #[cfg_attr(not(feature = "jit"), expect(dead_code))]
    checks_native: bool,
    configure: fn(Builder) -> Builder,
}

const MODES: &[Mode] = &[
    Mode {
        name: "plain",
        is_slow: false,
        checks_native: false,
        configure: |builder| builder.jit(false),
    },
    Mode {
        name: "stress",
        is_slow: true,
        checks_native: false,
        configure: |builder| builder.jit(false).stress_collector(),
    },
    #[cfg(feature = "jit")]
    Mode {
        name: "native",
        is_slow: false,
        checks_native: true,
        configure: |builder| builder.jit_threshold(1),
    },
    #[cfg(feature = "jit")]
    Mode {
        name: "native-stress",
        is_slow: true,
        checks_native: false,
        configure: |builder| builder.jit_threshold(1).stress_collector(),
    },
];

fn main() -> io::Result<ExitCode> {
    let mut trials = Vec::new();
    let mut sources = manual_examples()?;
    for path in test_files(Path::new(ROOT))? {
        let text = std::fs::read_to_string(&path)?;
        sources.push((path, text));
    }
    for (path, text) in sources {
        let is_heavy = text.starts_with(";; heavy");
        for mode in MODES.iter().filter(|mode| !(mode.is_slow && is_heavy)) {
            let file = path.strip_prefix(ROOT).unwrap_or(&path).display();
            let name = format!("{file}::{}", mode.name);
            let (path, text) = (path.clone(), text.clone());
            trials.push(Trial::test(name, move || run_file(&path, &text, mode)));
        }
        let name = format!("{}::check", path.strip_prefix(ROOT).unwrap_or(&path).display());
        trials.push(Trial::test(name, move || check_file(&path, &text)));
    }
    #[cfg(feature = "jit")]
    trials.extend(native_check::trials_of_itself());
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn test_files(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in directory.read_dir()? {
        let path = entry?.path();
        if path.is_dir() && !path.ends_with("support") {
            files.extend(test_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "scm") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// Each page of the manual that expects something, with all but its Scheme blocks blanked out.
fn manual_examples() -> io::Result<Vec<(PathBuf, String)>> {
    let pages = Path::new("docs").read_dir()?.map(|entry| Ok(entry?.path()));
    let pages = pages.chain([Ok("README.md".into())]).collect::<io::Result<Vec<PathBuf>>>()?;
    let mut examples = Vec::new();
    for page in pages.into_iter().filter(|page| page.extension().is_some_and(|it| it == "md")) {
        let (mut code, mut is_scheme) = (String::new(), false);
        for line in std::fs::read_to_string(&page)?.lines() {
            match line.strip_prefix("```") {
                Some(language) => is_scheme = language == "scheme",
                None if is_scheme => code.push_str(line),
                None => {}
            }
            code.push('\n');
        }
        if code.contains("; expect") {
            examples.push((page, code));
        }
    }
    Ok(examples)
}

fn run_file(path: &Path, text: &str, mode: &Mode) -> Result<(), Failed> {
    let name = path.display().to_string();
    let steps = split(text).map_err(|problem| format!("{name}:{problem}"))?;
    if steps.iter().all(|step| step.expectations.is_empty()) {
        return Err(format!("{name}: the file expects nothing").into());
    }

    let output = Output::default();
    let scratch = tempfile::tempdir()?;
    let builder = Lisp::builder().stdin(io::empty()).stdout(output.clone()).stderr(io::sink());
    let builder = (mode.configure)(builder.library_path(path.parent().unwrap_or(path)));
    #[cfg(feature = "jit")]
    let mut native = (mode.checks_native && steps.iter().any(|step| step.expects(Subject::Native)))
        .then(native_check::NativeCheck::default);
    #[cfg(feature = "jit")]
    let builder = native.iter().fold(builder, |builder, check| check.configure(builder));
    let lisp = builder.build();
    lisp.define("scratch-directory", scratch.path().display().to_string())?;

    // Blanks stand in for what comes before, so that errors give their place in the file.
    let evaluate = |start: usize, end: usize| {
        let lines = "\n".repeat(line_at(text, start) - 1);
        let indent = " ".repeat(text[..start].chars().rev().take_while(|&c| c != '\n').count());
        lisp.eval_named(&name, &format!("{lines}{indent}{}", &text[start..end]))
    };
    let mut failures = Vec::new();
    for step in steps {
        let expects_error = step.expects(Subject::Error);
        // Only the last form may be the one that fails, or that is repeated.
        let is_about_last_form = expects_error || step.expects(Subject::Native);
        let start =
            if is_about_last_form { step.last_form.unwrap_or(step.start) } else { step.start };
        if let Err(error) = evaluate(step.start, start) {
            failures.push(format!("{name}:{}: failed early: {error}", line_at(text, start)));
        }
        #[cfg(feature = "jit")]
        if let Some(check) = native.as_mut().filter(|_| step.expects(Subject::Native)) {
            let written = output.0.take();
            check.warm_up(|| drop(evaluate(start, step.end)));
            output.0.replace(written);
        }
        let result = evaluate(start, step.end);
        let written = output.take();
        if let (Err(error), false) = (&result, expects_error) {
            failures.push(format!("{name}:{}: unexpected error: {error}", line_at(text, step.end)));
            continue;
        }
        for expectation in &step.expectations {
            let mismatch = match expectation.subject {
                #[cfg(feature = "jit")]
                Subject::Native => native.as_ref().and_then(|check| {
                    expectation.text.split(' ').find_map(|procedure| check.mismatch(procedure))
                }),
                _ => expectation.mismatch(&result, &written),
            };
            if let Some(mismatch) = mismatch {
                failures.push(format!("{name}:{}: {mismatch}", expectation.line));
            }
        }
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\n").into()) }
}

/// The forms that are to fail are left out. A definition that they call may be wrong too, so an
/// error that the file expects is no false one.
fn check_file(path: &Path, text: &str) -> Result<(), Failed> {
    let (mut sound, mut expected) = (String::from("(extern scratch-directory)"), Vec::new());
    for step in split(text)? {
        let errors = step.expectations.iter().filter(|it| it.subject == Subject::Error);
        let end = errors.clone().next().and(step.last_form).unwrap_or(step.end);
        expected.extend(errors.map(|expectation| expectation.text));
        sound.push_str(&text[step.start..end]);
        sound.extend(text[end..step.end].matches('\n'));
    }
    let forms = read_text(&path.display().to_string(), &sound)?;
    let mut errors = check_program(&forms, Vec::from_iter(path.parent().map(PathBuf::from)));
    errors.retain(|error| !expected.iter().any(|part| error.message().contains(part)));
    if errors.is_empty() { Ok(()) } else { Err(format!("{errors:#?}").into()) }
}

#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Value,
    Error,
    Output,
    Native,
}

struct Expectation<'text> {
    subject: Subject,
    text: &'text str,
    line: usize,
}

impl<'text> Expectation<'text> {
    fn parse(comment: &'text str, line: usize) -> Result<Option<Self>, String> {
        let (label, text) = comment.split_once(':').unwrap_or((comment, ""));
        let subject = match label.trim_start_matches(';').trim() {
            "expect" => Subject::Value,
            "expect error" => Subject::Error,
            "expect output" => Subject::Output,
            "expect native" => Subject::Native,
            _ if label.starts_with("; expect") => return Err(format!("{line}: unknown `{label}`")),
            _ => return Ok(None),
        };
        let text = text.strip_prefix(' ').unwrap_or(text).trim_end();
        Ok(Some(Expectation { subject, text, line }))
    }

    fn mismatch(&self, result: &Result<Value, Error>, written: &str) -> Option<String> {
        let wanted = self.text;
        match (self.subject, result) {
            (Subject::Native, _) => None,
            (Subject::Output, _) => {
                let written = written.replace('\n', "\\n");
                (written.trim_end() != wanted)
                    .then(|| format!("expected the output `{wanted}`, got `{written}`"))
            }
            (Subject::Value, Ok(value)) => {
                (value.to_string() != wanted).then(|| format!("expected {wanted}, got {value}"))
            }
            (Subject::Value, Err(error)) => Some(format!("expected {wanted}, got: {error}")),
            (Subject::Error, Ok(value)) => {
                Some(format!("expected an error with `{wanted}`, got the value {value}"))
            }
            (Subject::Error, Err(error)) => {
                let said = format!("{}\n{}", error.message(), error.help().unwrap_or_default());
                (!said.contains(wanted))
                    .then(|| format!("expected an error with `{wanted}`, got: {error}"))
            }
        }
    }
}

/// A run of forms, by offsets in the file, and what is expected of it.
#[derive(Default)]
struct Step<'text> {
    start: usize,
    last_form: Option<usize>,
    end: usize,
    expectations: Vec<Expectation<'text>>,
}

impl Step<'_> {
    fn expects(&self, subject: Subject) -> bool {
        self.expectations.iter().any(|it| it.subject == subject)
    }
}

/// Cuts a file at its expectations. This only skims, so that a test may hold unreadable forms.
fn split(text: &str) -> Result<Vec<Step<'_>>, String> {
    let mut steps: Vec<Step> = Vec::new();
    let mut step = Step::default();
    let (mut offset, mut depth, mut is_between_forms) = (0, 0_usize, true);
    while let Some(first) = text[offset..].chars().next() {
        let token = &text[offset..][..token_length(&text[offset..])];
        if first == ';'
            && let Some(expectation) = Expectation::parse(token, line_at(text, offset))?
        {
            if step.last_form.is_some() {
                steps.push(Step { end: offset, ..step });
            }
            let line = expectation.line;
            let expecting = steps.last_mut().ok_or(format!("{line}: no form comes before this"))?;
            expecting.expectations.push(expectation);
            (step, depth) = (Step { start: offset, ..Step::default() }, 0);
        }
        let is_blank = first == ';' || first.is_whitespace() || token.starts_with("#|");
        if is_between_forms && !is_blank {
            step.last_form = Some(offset);
        }
        match first {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_between_forms = depth == 0 && is_blank;
        offset += token.len();
    }
    steps.push(Step { end: text.len(), ..step });
    Ok(steps)
}

/// The length of the comment, string, `|symbol|` or single character that starts `text`.
fn token_length(text: &str) -> usize {
    let after = |count: usize| text.char_indices().nth(count).map_or(text.len(), |(end, _)| end);
    let bytes = text.as_bytes();
    match bytes {
        [b';', ..] => text.find('\n').unwrap_or(text.len()),
        [b'#', b'\\', ..] => after(3),
        [b'#', b';', ..] => 2,
        [b'#', b'|', ..] => {
            let mut end = 2;
            while end < bytes.len() && !bytes[end..].starts_with(b"|#") {
                end += if bytes[end..].starts_with(b"#|") { token_length(&text[end..]) } else { 1 };
            }
            text.len().min(end + 2)
        }
        [quote @ (b'"' | b'|'), ..] => {
            let mut end = 1;
            while end < bytes.len() && bytes[end] != *quote {
                end += if bytes[end] == b'\\' { 2 } else { 1 };
            }
            text.len().min(end + 1)
        }
        _ => after(1),
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

/// Standard output, kept for the expectations.
#[derive(Clone, Default)]
struct Output(Rc<RefCell<Vec<u8>>>);

impl Output {
    fn take(&self) -> String {
        String::from_utf8_lossy(&self.0.take()).into_owned()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
