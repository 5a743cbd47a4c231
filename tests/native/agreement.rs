//! Random programs give the same values, errors and backtraces, and use the same fuel, on the VM
//! and as native code.
//!
//! `LISP_PROGRAMS` says how many to run, and `LISP_FIRST_SEED` where to start. A seed decides the
//! program and how it is run, so a failure comes back with its seed and a count of one.

use crate::programs::{Scale, generate, prelude_for};
use crate::random::Random;
use inline_lisp::__private::BuilderTooling;
use inline_lisp::{Builder, ErrorKind, Lisp, Result, Value};
use std::fmt::Write;

/// Ends the few programs whose loops or numbers get out of hand.
const FUEL: u64 = 300_000;

/// A large program takes ten times as long as a small one.
const LARGE_EVERY: u64 = 25;

/// `exhaust` counts the steps that `thunk` leaves over.
const HARNESS: &str = "
(define result #f) (define steps-left 0)
(define exhaust
  (let ((+ +))
    (lambda (thunk)
      (set! steps-left 0)
      (set! result (thunk))
      (let spin () (set! steps-left (+ steps-left 1)) (spin)))))";

/// The variables that a program may change.
const STATE: [&str; 9] =
    ["result", "counter", "total", "table", "bytes", "text", "cell", "origin", "notes"];

#[derive(Clone, Copy, Debug)]
struct Setup {
    scale: &'static Scale,
    threshold: u16,
    is_stressed: bool,
    /// Native code is another where fuel is counted, so most runs go without.
    measures_fuel: bool,
}

fn describe(result: Result<Value>) -> String {
    let error = match result {
        Ok(value) => return value.to_string(),
        Err(error) => error,
    };
    let mut text = format!("{:?}: {}", error.kind(), error.message());
    for frame in error.backtrace() {
        let place = frame.location().map(|place| (place.line(), place.column()));
        write!(text, "; in {:?} at {place:?}", frame.procedure()).unwrap();
    }
    text
}

/// What can be seen after each form, up to the first that runs out of fuel by itself.
fn observe(builder: Builder, prelude: &str, forms: &[String], measures_fuel: bool) -> Vec<String> {
    let lisp = builder.build();
    lisp.run(prelude).and_then(|()| lisp.run(HARNESS)).unwrap();
    let mut seen = Vec::new();
    for form in forms {
        let result = match measures_fuel && !form.starts_with("(define") {
            true => lisp.eval::<Value>(format!("(exhaust (lambda () {form}))")),
            false => lisp.eval(form),
        };
        let kind = result.as_ref().err().map(|error| error.kind());
        assert!(!matches!(kind, Some(ErrorKind::Read | ErrorKind::Syntax)), "{form}: {result:?}");
        let steps_left: u64 = lisp.get("steps-left").unwrap();
        let outcome = match kind {
            Some(ErrorKind::OutOfFuel) if steps_left == 0 => break,
            Some(ErrorKind::OutOfFuel) => format!("{steps_left} steps left"),
            _ => describe(result),
        };
        let state = STATE.map(|name| describe(lisp.get(name)));
        lisp.define("notes", Vec::<i32>::new()).unwrap();
        seen.push(format!("{outcome}\n    {}", state.join(" ")));
    }
    seen
}

/// Gives the number of forms that were compared, or a report.
fn compare(seed: u64) -> std::result::Result<usize, String> {
    let mut random = Random::new(!seed);
    let is_large = seed.is_multiple_of(LARGE_EVERY);
    let setup = Setup {
        scale: if is_large { Scale::LARGE } else { Scale::SMALL },
        threshold: random.pick(if is_large { &[1, 1, 2, 2, 3, 5, 20] } else { &[2, 3, 3, 4] }),
        is_stressed: random.one_in(16),
        measures_fuel: random.one_in(6),
    };
    let forms = generate(seed, setup.scale, setup.is_stressed);
    let fuel = match setup {
        Setup { is_stressed: true, .. } => FUEL / 100,
        Setup { measures_fuel: true, .. } => FUEL / 20,
        _ => FUEL,
    };
    let prelude = prelude_for(&forms);
    let expected =
        observe(Lisp::builder().jit(false).fuel(fuel), &prelude, &forms, setup.measures_fuel);
    let forms = &forms[..expected.len()];

    let mut builder = Lisp::builder().jit_threshold(setup.threshold);
    if setup.is_stressed {
        builder = builder.stress_collector();
    }
    if setup.measures_fuel {
        builder = builder.fuel(fuel);
    }
    let found = observe(builder, &prelude, forms, setup.measures_fuel);
    match (0..forms.len()).find(|&index| found.get(index) != expected.get(index)) {
        None => Ok(forms.len()),
        Some(index) => Err(format!(
            "seed {seed}, {setup:?}\n{}\non the VM: {:.2000}\nnatively:  {:.2000}\n",
            forms[..=index].join("\n"),
            expected[index],
            found.get(index).map_or("out of fuel", String::as_str),
        )),
    }
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect(name))
}

#[test]
fn random_programs_agree() {
    let (first, count) = (setting("LISP_FIRST_SEED", 0), setting("LISP_PROGRAMS", 300));
    let (mut compared, mut failures) = (0, Vec::new());
    for seed in first..first + count {
        match std::panic::catch_unwind(|| compare(seed)) {
            Ok(Ok(forms)) => compared += forms as u64,
            Ok(Err(report)) => {
                eprintln!("{report}");
                failures.push(seed);
            }
            Err(_) => failures.push(seed),
        }
    }
    println!("{count} programs, {compared} forms");
    assert!(failures.is_empty(), "these seeds disagree or panic: {failures:?}");
    assert!(count < 20 || compared > 6 * count, "most programs end early");
}
