//! Checks `; expect native:` against the JIT's events.

use super::{MODES, run_file};
use inline_lisp::__private::BuilderTooling;
use inline_lisp::__private::jit::{Action, Event, ExitCause};
use inline_lisp::Builder;
use libtest_mimic::Trial;
use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

/// Enough for each procedure to be compiled again after all its deoptimisations.
const WARM_UP_RUNS: usize = 40;

#[derive(Default)]
pub struct NativeCheck {
    events: Rc<RefCell<Vec<Event>>>,
    /// How many of them came before the run that is checked.
    earlier: usize,
}

impl NativeCheck {
    /// At a threshold of one, the top-level form would be compiled too, and with the procedure
    /// inlined in it.
    pub fn configure(&self, builder: Builder) -> Builder {
        builder.jit_threshold(2).jit_events(self.events.clone())
    }

    pub fn warm_up(&mut self, run: impl Fn()) {
        (0..WARM_UP_RUNS).for_each(|_| run());
        self.earlier = self.events.borrow().len();
    }

    /// What speaks against `procedure` having run natively, with no exits, since the warm-up.
    pub fn mismatch(&self, procedure: &str) -> Option<String> {
        let events = self.events.borrow();
        let is_harmless = |event: &Event| {
            matches!(event.action, Action::Compiled { .. } | Action::Exited(ExitCause::Safepoint))
        };
        let exit = events[self.earlier..].iter().find(|event| !is_harmless(event));
        let state = events.iter().rfind(|event| {
            event.place.procedure.as_deref() == Some(procedure)
                && matches!(
                    event.action,
                    Action::Compiled { is_loop: false, .. }
                        | Action::Refused(_)
                        | Action::Discarded(_)
                        | Action::Suspended
                )
        });
        let found = match exit.or(state) {
            Some(event) if is_harmless(event) => return None,
            Some(event) => event.to_string(),
            None => "it was never compiled".to_string(),
        };
        Some(format!("expected `{procedure}` to run natively, but: {found}"))
    }
}

/// Programs whose `f` does not stay native, which the check must reject for the right reason.
pub fn trials_of_itself() -> impl Iterator<Item = Trial> {
    let wide = format!("(define (f x) (list {})) (f 1)", "(cons x x) ".repeat(130));
    let cases = [
        ("unused", "(define (f) 1) (+ 1 2)", "never compiled"),
        ("refused", &wide, "registers, over 128"),
        ("raises", "(define (f x) (guard (e (#t 0)) (+ 1 (car x)))) (f 5)", "an error"),
        (
            "miscounts",
            "(define (g a b) a) (define (f) (guard (e (#t 0)) (list (g 1)))) (f)",
            "an error",
        ),
        (
            "keeps-a-continuation",
            "(define kept #f) (define (f) (+ 1 (call/cc (lambda (k) (set! kept k) 1)))) (f)",
            "a continuation that may be kept",
        ),
        (
            "deoptimises-at-last",
            &format!(
                "(define runs 0) (define (f x) (+ x 1))
                 (begin (set! runs (+ runs 1)) (f (if (> runs {WARM_UP_RUNS}) 0.5 1)))"
            ),
            "deoptimised in `f`",
        ),
    ];
    let trials = cases.map(|(name, program, reason)| {
        let text = format!("{program} ; expect native: f");
        Trial::test(format!("runner/native-check-rejects::{name}"), move || {
            let mode = MODES.iter().find(|mode| mode.checks_native).ok_or("no mode checks it")?;
            let failure = run_file(Path::new(name), &text, mode).err().ok_or("it passed")?;
            let is_right = failure.message().is_some_and(|message| message.contains(reason));
            if is_right { Ok(()) } else { Err(failure) }
        })
    });
    trials.into_iter()
}
