//! The REPL and the error reports, on a real pseudo-terminal.

use crate::support::LISP;
use rexpect::session::{PtySession, spawn_command};
use std::process::Command;
use tempfile::TempDir;

/// Only a failing test waits this long.
const PATIENCE_MILLISECONDS: u64 = 60_000;
/// The line editor asks for bracketed paste once it has taken over the terminal.
const EDITOR_IS_READY: &str = "\x1b[?2004h";
const RESET: &str = "\x1b[0m";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";
const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &TempDir) -> Terminal {
        Terminal::in_dialect("scheme", home, &[])
    }

    fn in_dialect(dialect: &str, home: &TempDir, variables: &[(&str, &str)]) -> Terminal {
        let mut command = Command::new(LISP);
        command.args(["--dialect", dialect]).current_dir(home);
        command.env_clear().env("TERM", "xterm").env("HOME", home.path());
        command.envs(variables.iter().copied());
        let mut terminal = Terminal(spawn_command(command, Some(PATIENCE_MILLISECONDS)).unwrap());
        terminal.see(EDITOR_IS_READY);
        terminal
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Waits for `text`, and gives what came before it.
    #[track_caller]
    fn see(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Types `keys` and Enter, and gives all that is shown until the next prompt.
    #[track_caller]
    fn enter(&mut self, keys: &str) -> String {
        self.press(&format!("{keys}\r"));
        self.see(EDITOR_IS_READY)
    }

    #[track_caller]
    fn answers(&mut self, keys: &str, answer: &str) {
        self.shows(keys, &[&format!("\n{answer}\r\n")]);
    }

    #[track_caller]
    fn shows(&mut self, keys: &str, parts: &[&str]) -> String {
        let shown = self.enter(keys);
        assert!(parts.iter().all(|part| shown.contains(part)), "{shown:?}");
        shown
    }

    fn close(mut self) {
        self.press(CONTROL_D);
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn entries_can_be_edited_and_span_lines() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home);
    terminal.answers(&format!("(* 6 ){LEFT}7"), "42");
    terminal.answers("(list #\\( \")\"\r2)", "(#\\( \")\" 2)");
    terminal.close();
}

#[test]
fn lines_typed_ahead_are_kept() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home);
    terminal.press("(define x 6)\r(define y 7)\r(* x y)\r");
    terminal.see("\n42\r\n");
}

#[test]
fn history_outlasts_the_process() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home);
    terminal.answers("(+ 40\r2)", "42");
    terminal.close();
    Terminal::open(&home).answers(UP, "42");
}

#[test]
fn tab_completes_bound_names_and_commands() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home);
    terminal.enter("(define zebra-count 21)");
    terminal.answers("(exact-integer-sq\t zeb\t)", "4 5");
    assert!(terminal.enter(",he\t").contains(",doc NAME"));
}

#[test]
fn a_closing_bracket_lights_up_its_partner() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home);
    terminal.press("(a (b \"(\")");
    terminal.see("(a \x1b[1;7m(\x1b[0mb \"(\")");
}

/// What each dialect is asked at the terminal, in its own spelling.
struct Samples {
    dialect: &'static str,
    /// Defines `head-of`, on two lines, which adds one to the `car` of its argument.
    function: &'static str,
    /// Defines the macro `second-of`, which expands to its second operand.
    macro_definition: &'static str,
    /// Prints `@` and a newline, and never ends.
    endless: &'static str,
    /// A part of what `,disassemble head-of` shows.
    disassembly: &'static str,
}

const SAMPLES: [Samples; 4] = [
    Samples {
        dialect: "scheme",
        function: "(define (head-of x)\r(+ 1 (car x)))",
        macro_definition: "(defmacro second-of (a b) b)",
        endless: "(begin (write-u8 64) (newline) (let loop () (loop)))",
        disassembly: " Car ",
    },
    Samples {
        dialect: "cl",
        function: "(defun head-of (x)\r(+ 1 (car x)))",
        macro_definition: "(defmacro second-of (a b) b)",
        endless: "(progn (write-line (code-char 64)) (loop (ignore-errors (loop))))",
        disassembly: " Car ",
    },
    Samples {
        dialect: "xs",
        function: "(define head-of (lambda (x)\r(+ 1 (car x))))",
        macro_definition: "(defmacro second-of (a b) b)",
        endless: r"(begin (write '|@\n|) (define f (lambda () (f))) (catch (f) (default (f))))",
        disassembly: "is run by an evaluator",
    },
    Samples {
        dialect: "csx",
        function: "(define head-of (lambda (x)\r(+ 1 (car x))))",
        macro_definition: "(define second-of (macro (a b) b))",
        endless: "(begin (write-char 64) (write-char 10) (define f (lambda () (f))) (f))",
        disassembly: "is run by an evaluator",
    },
];

/// Runs `test` in each dialect, once `head-of` is defined.
fn in_each_dialect(no_color: &str, test: impl Fn(&mut Terminal, &Samples)) {
    for samples in &SAMPLES {
        let home = TempDir::new().unwrap();
        let mut terminal = Terminal::in_dialect(samples.dialect, &home, &[("NO_COLOR", no_color)]);
        terminal.enter(samples.function);
        test(&mut terminal, samples);
        terminal.answers("(head-o\t '(41))", "42");
        terminal.close();
    }
}

#[test]
fn the_commands_work_in_each_dialect() {
    in_each_dialect("1", |terminal, samples| {
        terminal.shows(",help", &[",disassemble NAME"]);
        terminal.shows(",doc cdr", &["(cdr "]);
        terminal.enter(samples.macro_definition);
        terminal.answers(",expand (second-of 1\r(2 3))", "(2 3)");
        terminal.shows(",time (head-of '(6))", &["\n7\r\n", " collections"]);
        terminal.enter(",trace head-of");
        terminal.answers("(head-of '(1))", "> (head-of (1))\r\n< 2\r\n2");
        terminal.enter(",untrace");
        assert!(!terminal.enter("(head-of '(1))").contains("< 2"));
        terminal.shows(",disassemble head-of", &[samples.disassembly]);
    });
}

#[test]
fn an_error_shows_its_line_a_caret_and_a_backtrace_in_each_dialect() {
    in_each_dialect("1", |terminal, _| {
        let shown = terminal.shows("(+ 1 (head-of 5))", &["2 | (+ 1 (car x)))", "|      ^^^^^^^"]);
        assert!(
            shown.to_lowercase().contains("= in `head-of`") && !shown.contains(RESET),
            "{shown:?}"
        );
    });
}

#[test]
fn errors_have_colour_unless_no_color_is_set() {
    in_each_dialect("", |terminal, _| {
        _ = terminal.shows("(head-of 5)", &[&format!("^^^^^^^{RESET}")])
    });
}

#[test]
fn control_c_stops_the_evaluation_and_keeps_definitions_in_each_dialect() {
    in_each_dialect("1", |terminal, samples| {
        for _ in 0..2 {
            terminal.press(&format!("{}\r", samples.endless));
            terminal.see("@\r\n");
            terminal.press(CONTROL_C);
            assert!(terminal.see(EDITOR_IS_READY).contains("interrupted"));
        }
        terminal.press(&format!("(half typed{CONTROL_C}"));
        terminal.see(EDITOR_IS_READY);
    });
}

#[test]
fn cl_completes_a_name_in_either_case() {
    let home = TempDir::new().unwrap();
    Terminal::in_dialect("cl", &home, &[]).answers("(funcall #'STRING-UP\t \"a\")", "\"A\"");
}
