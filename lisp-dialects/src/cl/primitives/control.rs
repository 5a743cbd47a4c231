//! Keyword arguments, dynamic bindings and conditions.

use crate::cl::globals::ClGlobals;
use lisp_runtime::error::{Diagnosis, Error, ErrorDetails, ErrorKind, Problem};
use lisp_runtime::fault::{Fault, Outcome};
use lisp_runtime::library::{conditions, pay_for_refusal};
use lisp_runtime::primitives;
use lisp_runtime::print::{brief, displayed};
use lisp_runtime::value::{Kind, Symbol, Word, slot};

/// How many comparisons of keywords count as one step.
const KEYS_PER_STEP: usize = 16;

fn mismatch(who: Word, problem: &str, value: Word) -> Fault {
    let error = Problem::Invalid(problem.into()).into_error(ErrorKind::Arity, &brief(value));
    Fault::misuse(error.blamed_on(&displayed(who)), &[value])
}

/// The most exact of ANSI's condition types that `error` belongs to.
fn type_of(error: &Error) -> &'static str {
    match (&error.details().diagnosis, error.kind()) {
        (Some(Diagnosis::UndefinedFunction), _) => "UNDEFINED-FUNCTION",
        (Some(Diagnosis::DivisionByZero), _) => "DIVISION-BY-ZERO",
        (Some(Diagnosis::Unparsable), _) => "PARSE-ERROR",
        (_, ErrorKind::Unbound) => "UNBOUND-VARIABLE",
        (_, ErrorKind::Type | ErrorKind::Conversion) => "TYPE-ERROR",
        (_, ErrorKind::Arity | ErrorKind::Syntax) => "PROGRAM-ERROR",
        (_, ErrorKind::Raised) => "SIMPLE-ERROR",
        _ => "ERROR",
    }
}

primitives! {
    /// Fails because `arguments` do not fit the parameters of `who`.
    "%cl-mismatch" fn fail_to_match(_, who: Word, problem: Symbol, arguments: Word) -> Outcome {
        Err(mismatch(who, problem.name(), arguments))
    }

    /// Fails unless `arguments` are pairs of one of the `keywords` and a value. `#t` allows any.
    "%cl-check-keys" fn check_keys(cx, who: Word, arguments: Word, keywords: Word) -> Outcome<()> {
        let Some(length) = arguments.list_length().filter(|length| length % 2 == 0) else {
            pay_for_refusal(cx, &[arguments]);
            return Err(mismatch(who, "a keyword has no value", arguments));
        };
        cx.charge(length.saturating_mul(1 + keywords.pairs().count() / KEYS_PER_STEP))?;
        let mut keys = arguments.pairs().step_by(2).map(|pair| pair.car());
        let allows_any = |key: Word| key.as_symbol().is_some_and(|key| key.name() == ":ALLOW-OTHER-KEYS");
        match keys.clone().find(|&key| keywords.pairs().all(|known| known.car() != key)) {
            Some(key) if keywords != Word::TRUE && !keys.any(allows_any) => Err(mismatch(who, "unknown keyword", key)),
            _ => Ok(()),
        }
    }

    /// What follows `keyword` among checked `arguments`, or `#f`.
    "%cl-find-key" fn find_key(cx, arguments: Word, keyword: Word) -> Option<Word> {
        let mut passed = 0;
        let found = arguments.pairs().step_by(2).inspect(|_| passed += 1).find(|pair| pair.car() == keyword);
        cx.meter.owe(passed / KEYS_PER_STEP);
        found.map(|pair| pair.cdr())
    }

    /// Gives the dynamic variable in `cell` a value until the matching `%cl-unbind!`.
    "%cl-bind!" fn bind(cx, cell: Word, value: Word) {
        if let Some(cell) = cell.as_kind(Kind::Global) {
            cx.state::<ClGlobals>().bind(&cx.heap, cell, value);
        }
    }

    /// Undoes the latest `%cl-bind!`.
    "%cl-unbind!" fn unbind(cx) {
        cx.state::<ClGlobals>().unbind(&cx.heap);
    }

    /// The most exact condition type of something that was raised.
    "%cl-condition-type" fn condition_type(cx, raised: Word) -> Symbol {
        let cause = raised.as_kind(Kind::Condition).and_then(|it| conditions::cause_in(it.get(slot::CAUSE)));
        cx.heap.symbol(cause.as_ref().map_or("SIMPLE-ERROR", type_of))
    }

    /// How many bytes the objects in the heap occupy.
    "%cl-heap-bytes" fn heap_bytes(cx) -> usize {
        cx.heap.bytes()
    }
}
