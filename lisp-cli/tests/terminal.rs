//! The REPL and the error reports, on a real pseudo-terminal.
#![cfg(unix)]

use rexpect::session::{PtySession, spawn_command};
use std::process::Command;
use tempfile::TempDir;

/// Only a failing test waits this long.
const PATIENCE_MILLISECONDS: u64 = 60_000;
/// The line editor asks for bracketed paste once it has taken over the terminal.
const EDITOR_IS_READY: &str = "\x1b[?2004h";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";
const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &TempDir, variables: &[(&str, &str)]) -> Terminal {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lisp"));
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
        let shown = self.enter(keys);
        assert!(shown.contains(&format!("\n{answer}\r\n")), "{shown:?}");
    }

    fn close(mut self) {
        self.press(CONTROL_D);
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn entries_can_be_edited_and_span_lines() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home, &[]);
    terminal.answers(&format!("(* 6 ){LEFT}7"), "42");
    terminal.answers("(list #\\( \")\"\r2)", "(#\\( \")\" 2)");
    terminal.close();
}

#[test]
fn lines_typed_ahead_are_kept() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home, &[]);
    terminal.press("(define x 6)\r(define y 7)\r(* x y)\r");
    terminal.see("\n42\r\n");
}

#[test]
fn history_outlasts_the_process() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home, &[]);
    terminal.answers("(+ 40\r2)", "42");
    terminal.close();
    Terminal::open(&home, &[]).answers(UP, "42");
}

#[test]
fn tab_completes_bound_names_and_commands() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home, &[]);
    terminal.enter("(define zebra-count 21)");
    terminal.answers("(exact-integer-sq\t zeb\t)", "4 5");
    assert!(terminal.enter(",he\t").contains(",doc NAME"));
}

#[test]
fn a_closing_bracket_lights_up_its_partner() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home, &[]);
    terminal.press("(a (b \"(\")");
    terminal.see("(a \x1b[1;7m(\x1b[0mb \"(\")");
}

#[test]
fn control_c_stops_the_evaluation_and_keeps_definitions() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(&home, &[]);
    terminal.enter("(define x 7)");
    for _ in 0..2 {
        terminal.press("(begin (display (* x 111)) (newline) (let loop () (loop)))\r");
        terminal.see("777");
        terminal.press(CONTROL_C);
        assert!(terminal.see(EDITOR_IS_READY).contains("interrupted"));
    }
    terminal.press(&format!("(half typed{CONTROL_C}"));
    terminal.see(EDITOR_IS_READY);
    terminal.answers("(* x 6)", "42");
}

#[test]
fn colour_follows_no_color() {
    let home = TempDir::new().unwrap();
    for (no_color, is_coloured) in [("", true), ("1", false)] {
        let shown = Terminal::open(&home, &[("NO_COLOR", no_color)]).enter("(car 5)");
        assert!(shown.contains("^^^^^^^"), "{shown:?}");
        assert_eq!(shown.contains("\x1b[0m"), is_coloured, "{shown:?}");
    }
}
