//! Every built-in of every dialect, on each awkward datum in each position, under small limits.
//!
//! The names come from the interpreter, and a search finds ordinary values for the other
//! arguments, so a new built-in joins by itself. Macros and special forms take part with variables
//! as their operands. Work that no limit sees shows in two ways: on shared and circular data it
//! never ends, and on large data it allocates more than its fuel explains.

use crate::allocations::ALLOCATED_BYTES;
use crate::awkward::DATA;
use crate::support::{each, with_address_space};
use inline_lisp::__private::Tooling;
use inline_lisp::{Builder, ErrorKind, Lisp, Procedure, Rest, Result, Value};
use std::io;
use std::time::Duration;

const FUEL: u64 = 3000;
const MEMORY_BYTES: usize = 48 << 20;

/// What a call may allocate for nothing, which covers an error, and for each step.
const FREE_BYTES: usize = 64 << 10;
const BYTES_PER_STEP: usize = 256;

const MOST_ARGUMENTS: usize = 5;
/// How many arguments a call has beyond those that it needs.
const MOST_OPTIONAL: usize = 2;
/// How many lists of ordinary arguments are tried for one call.
const MOST_TRIES: usize = 1300;

/// The values that get a call past its type checks, with the most useful first.
const ORDINARY: &[&str] = &[
    "2",
    "(lambda arguments 2)",
    "(list (list 1 2) (list 3 4) (list 5 6))",
    "(alist->hash-table '((2 . 2)))",
    "(vector 3 1 2 0)",
    "(string-copy \"1234\")",
    "0",
    "#\\a",
    "(bytevector 1 2 3 4)",
    "'LIST",
    "(list 3 1 2 0)",
    "(open-output-string)",
    "(open-input-string \"1234\")",
    "(open-output-bytevector)",
    "(open-input-bytevector (bytevector 1 2 3 4))",
    "(list \"a\" \"b\")",
    "(interaction-environment)",
    "(make-random-source)",
    "#t",
    "'()",
];

/// Makes a procedure that says, in a few steps, whether a built-in has spoilt a datum.
const WATCH: &str = "
    (lambda (x)
      (define end (and (pair? x) (not (circular-list? x)) (last-pair x)))
      (define (sample)
        (cond ((pair? x) (list (car x) (cdr x) (and (pair? (cdr x)) (cddr x)) (and end (cdr end))))
              ((vector? x) (list (vector-ref x 0)))
              ((string? x) (list (string-ref x 0)))
              ((hash-table? x) (list (hash-table-size x)))
              ((port? x) (list (and (input-port-open? x) (peek-char x))))
              (else '())))
      (let ((before (sample))) (lambda () (not (every eq? before (sample))))))";

/// An awkward datum, as two equal copies: `equal?` and its like are quick for one and the same.
struct Datum {
    name: &'static str,
    source: &'static str,
    copies: [Procedure; 2],
    is_spoilt: [Procedure; 2],
}

/// Each argument is a procedure that gives it: afresh if it is ordinary, since a call may change
/// it, and without a conversion if it is awkward.
type Arguments<'a> = Vec<(&'static str, &'a Procedure)>;

struct Table {
    lisp: Lisp,
    is_cl: bool,
    ordinary: Vec<(&'static str, Procedure)>,
    watch: Procedure,
}

impl Table {
    fn new(builder: Builder, is_cl: bool) -> Table {
        let builder = builder.sandbox().fuel(FUEL).memory_limit(MEMORY_BYTES);
        // Neither the clock nor the work of the compiler of native code is to play a part.
        let builder = builder.timeout(Duration::MAX).jit(false);
        let lisp = builder.stdin(io::empty()).stdout(io::sink()).stderr(io::sink()).build();
        let maker = |source| (source, scheme(&lisp, &format!("(lambda () {source})")).get());
        let ordinary = ORDINARY.iter().copied().map(maker).map(|(name, it)| (name, it.unwrap()));
        let (ordinary, watch) = (ordinary.collect(), scheme(&lisp, WATCH).get().unwrap());
        Table { lisp, is_cl, ordinary, watch }
    }

    /// `None` if the dialect has no such values.
    fn datum(&self, name: &'static str, source: &'static str) -> Option<Datum> {
        let copy = |value: &Value| {
            let keep = || {
                self.lisp.define("awkward", value)?;
                self.lisp.eval("((lambda (kept) (lambda () kept)) awkward)")
            };
            match self.lisp.free_of_fuel(keep) {
                Err(error) if error.kind() == ErrorKind::Conversion => None,
                copy => Some(copy.unwrap()),
            }
        };
        let copies: [Procedure; 2] =
            [copy(&scheme(&self.lisp, source))?, copy(&scheme(&self.lisp, source))?];
        let watch = |copy: &Procedure| self.watch.call((copy.call::<Value>(())?,));
        let is_spoilt = copies.each_ref().map(|it| self.lisp.free_of_fuel(|| watch(it)).unwrap());
        Some(Datum { name, source, copies, is_spoilt })
    }

    /// A procedure that calls `name` with what its `count` arguments give.
    fn caller(&self, name: &str, count: usize) -> Result<Procedure> {
        // `defvar` and its like change what a name means, so each built-in has its own.
        let variables = each(count, |index| format!("x{index}-{name}"));
        let makers = each(count, |index| format!("make{index}"));
        let funcall = if self.is_cl { "funcall " } else { "" };
        let values = each(count, |index| format!("({funcall}make{index})"));
        let call = format!("((lambda ({variables}) ({name} {variables})) {values})");
        self.lisp.free_of_fuel(|| self.lisp.eval(format!("(lambda ({makers}) {call})")))
    }

    /// Ordinary arguments that `caller` takes, and that start with `known`.
    fn complete<'a>(
        &'a self,
        caller: &Procedure,
        known: &Arguments<'a>,
        count: usize,
    ) -> std::result::Result<Arguments<'a>, ErrorKind> {
        let mut refusal = ErrorKind::Type;
        for choices in tuples(count - known.len(), ORDINARY.len()).take(MOST_TRIES) {
            let chosen = choices.into_iter().map(|index| &self.ordinary[index]);
            let arguments = known.iter().copied().chain(chosen.map(|it| (it.0, &it.1))).collect();
            match call(caller, &arguments).map_err(|error| error.kind()) {
                Err(kind @ (ErrorKind::Arity | ErrorKind::Syntax | ErrorKind::Unbound)) => {
                    return Err(kind);
                }
                Err(kind @ (ErrorKind::Type | ErrorKind::Conversion)) => refusal = kind,
                _ => return Ok(arguments),
            }
        }
        Err(refusal)
    }

    /// The shortest call of `name` and the longest, and whether it takes ordinary arguments.
    fn calls(&self, name: &str) -> (Vec<(Procedure, Arguments<'_>)>, bool) {
        let (mut calls, mut known, mut is_satisfied) = (Vec::new(), Vec::new(), true);
        for count in 1..=MOST_ARGUMENTS {
            let Ok(caller) = self.caller(name, count) else { continue };
            match self.complete(&caller, &known, count) {
                Ok(arguments) => known = arguments,
                Err(ErrorKind::Type | ErrorKind::Conversion) => {
                    is_satisfied = !calls.is_empty();
                    known.resize(count, (self.ordinary[0].0, &self.ordinary[0].1));
                    calls.push((caller, known));
                    break;
                }
                Err(_) => continue,
            }
            calls.push((caller, known.clone()));
            if calls.len() > MOST_OPTIONAL {
                break;
            }
        }
        (calls, is_satisfied)
    }

    /// Makes one call, and says what is wrong with it.
    fn fault(&self, caller: &Procedure, arguments: &Arguments) -> Option<String> {
        let (allocated, heap) = (ALLOCATED_BYTES.get(), self.lisp.heap_bytes());
        let result = call(caller, arguments);
        let bytes = ALLOCATED_BYTES.get().wrapping_sub(allocated)
            + self.lisp.heap_bytes().saturating_sub(heap);
        let (steps, error) = (self.lisp.fuel_used() as usize, result.err());
        let allowed = match &error {
            // A built-in may pay after its work, if that is one pass over its arguments.
            Some(error) if error.kind() == ErrorKind::OutOfFuel => MEMORY_BYTES,
            _ => FREE_BYTES + BYTES_PER_STEP * steps,
        };
        let message_bytes = error.map_or(0, |error| error.message().len());
        if message_bytes > 10_000 {
            return Some(format!("has a message of {message_bytes} bytes"));
        }
        (bytes > allowed).then(|| format!("allocates {bytes} bytes in {steps} steps"))
    }

    fn faults(&self, name: &str, caller: &Procedure, arguments: &Arguments) -> Option<String> {
        // Collection and compiling on first use are free, and do not come three times in a row.
        let fault =
            (0..3).map(|_| self.fault(caller, arguments)).try_fold(String::new(), |_, it| it);
        let shown = || each(arguments.len(), |index| format!("[{}]", arguments[index].0));
        fault.map(|fault| format!("({name} {}) {fault}", shown()))
    }
}

fn scheme(lisp: &Lisp, source: &str) -> Value {
    let marker = if cfg!(feature = "dialects") { "#!scheme " } else { "" };
    lisp.free_of_fuel(|| lisp.eval(format!("{marker}{source}"))).unwrap()
}

fn call(caller: &Procedure, arguments: &Arguments) -> Result<Value> {
    caller.call(arguments.iter().map(|argument| argument.1.clone()).collect::<Rest<_>>())
}

/// All lists of `length` numbers below `base`, in the order of their largest number.
fn tuples(length: usize, base: usize) -> impl Iterator<Item = Vec<usize>> {
    (1..=base).flat_map(move |base| {
        let digits = move |code| (0..length).map(move |place| code / base.pow(place as u32) % base);
        let all = (0..base.pow(length as u32)).map(move |code| digits(code).collect::<Vec<_>>());
        all.filter(move |tuple| tuple.contains(&(base - 1)))
    })
}

/// `ordinary` with `datum` in each position, and then with its copy or `count` in another too.
fn variants<'a>(
    ordinary: &Arguments<'a>,
    datum: &'a Datum,
    count: &'a Datum,
) -> Vec<Arguments<'a>> {
    let with = |arguments: &Arguments<'a>, position: usize, datum: &'a Datum, copy: usize| {
        let mut arguments = arguments.clone();
        arguments[position] = (datum.name, &datum.copies[copy]);
        arguments
    };
    let mut variants = Vec::new();
    for position in 0..ordinary.len() {
        let alone = with(ordinary, position, datum, 0);
        for other in (0..ordinary.len()).filter(|&other| other != position) {
            variants.extend((other == position + 1).then(|| with(&alone, other, datum, 1)));
            let is_number = ordinary[other].0.parse::<u8>().is_ok();
            variants.extend(is_number.then(|| with(&alone, other, count, 1)));
        }
        variants.push(alone);
    }
    variants
}

/// At least `fewest` built-ins must take ordinary arguments, or the search has stopped working.
fn check_every_built_in(builder: fn() -> Builder, is_cl: bool, fewest: usize) {
    with_address_space(2048, move || {
        let table = Table::new(builder(), is_cl);
        let lisp = &table.lisp;
        let names = lisp.free_of_fuel(|| Ok(lisp.bound_names())).unwrap();
        let mut data: Vec<_> = DATA.iter().filter_map(|it| table.datum(it.0, it.1)).collect();
        let count = data.iter().position(|datum| datum.name == "large count").unwrap();
        let (mut faults, mut satisfied) = (Vec::new(), 0);
        for name in names {
            // After an abort or a hang, the last name in the report is the one at fault.
            eprint!("{name} ");
            let (calls, is_satisfied) = table.calls(&name);
            satisfied += usize::from(is_satisfied && !calls.is_empty());
            for index in 0..data.len() {
                let datum = &data[index];
                let first_fault = calls.iter().find_map(|(caller, ordinary)| {
                    let variants = variants(ordinary, datum, &data[count]);
                    variants.iter().find_map(|it| table.faults(&name, caller, it))
                });
                faults.extend(first_fault);
                if datum.is_spoilt.iter().any(|it| it.call(()).unwrap()) {
                    data[index] = table.datum(datum.name, datum.source).unwrap();
                }
            }
            assert_eq!(lisp.eval::<i64>("(car (cons (+ 1 2) (quote ())))").unwrap(), 3, "{name}");
        }
        assert!(faults.is_empty(), "\n{}", faults.join("\n"));
        assert!(satisfied >= fewest, "only {satisfied} built-ins took ordinary arguments");
    });
}

/// A walk that allocates nothing and ends is beyond the table, so those that are known are listed.
#[test]
fn a_search_or_a_refusal_pays_for_its_walk() {
    let lisp = Lisp::builder().fuel(1 << 30).build();
    let fields = each(4000, |index| format!("f{index}"));
    lisp.run(format!(
        "(define long (make-list 4000 \"\")) (define dotted (append long 1))
         (define-record-type wide (make-wide) wide? {fields}) (define record (make-wide))"
    ))
    .unwrap();
    for call in
        ["(length dotted)", "(apply + dotted)", "(string-join long 1)", "(record-ref record 'g)"]
    {
        assert_eq!(lisp.run(call).unwrap_err().kind(), ErrorKind::Type, "{call}");
        assert!(lisp.fuel_used() >= 250, "{call}: {}", lisp.fuel_used());
    }
}

#[test]
fn read_pays_for_a_number_before_it_makes_it() {
    let lisp = Lisp::builder().fuel(FUEL).build();
    let read: Procedure = lisp.eval("(lambda (text) (read (open-input-string text)))").unwrap();
    assert_eq!(read.call::<i64>(("#e1e3",)).unwrap(), 1000);
    let before = ALLOCATED_BYTES.get();
    assert_eq!(read.call::<Value>(("#e1e999999",)).unwrap_err().kind(), ErrorKind::OutOfFuel);
    assert!(ALLOCATED_BYTES.get() - before < 100_000);
}

#[test]
fn scheme_obeys_the_limits() {
    check_every_built_in(Lisp::builder, false, 500);
}
