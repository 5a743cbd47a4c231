//! An interpreter with small limits, the data in it, and the judgement of one call.

use crate::allocations::ALLOCATED_BYTES;
use crate::support::each;
use inline_lisp::__private::Tooling;
use inline_lisp::{Builder, ErrorKind, Lisp, Procedure, Rest, Result, Value};
use std::cell::RefCell;
use std::io;
use std::time::Duration;

const FUEL: u64 = 3000;
const MEMORY_BYTES: usize = 48 << 20;

/// What a call may allocate for nothing, which covers an error, and for each step.
const FREE_BYTES: usize = 64 << 10;
const BYTES_PER_STEP: usize = 256;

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

/// A procedure that gives an argument: afresh if it is ordinary, since a call may change it, and
/// without a conversion if it is awkward.
pub struct Maker {
    pub name: String,
    make: RefCell<Procedure>,
}

/// An awkward datum, as two equal copies: `equal?` and its like are quick for one and the same.
pub struct Datum {
    pub copies: [Maker; 2],
    source: String,
    is_spoilt: RefCell<[Procedure; 2]>,
}

impl Datum {
    pub fn name(&self) -> &str {
        &self.copies[0].name
    }
}

pub struct Table {
    pub lisp: Lisp,
    is_cl: bool,
    watch: Procedure,
}

impl Table {
    pub fn new(builder: Builder, is_cl: bool) -> Table {
        let builder = builder.sandbox().fuel(FUEL).memory_limit(MEMORY_BYTES);
        // Neither the clock nor the work of the compiler of native code is to play a part.
        let builder = builder.timeout(Duration::MAX).jit(false);
        let lisp = builder.stdin(io::empty()).stdout(io::sink()).stderr(io::sink()).build();
        let watch = scheme(&lisp, WATCH).get().unwrap();
        Table { lisp, is_cl, watch }
    }

    pub fn maker(&self, source: &str) -> Maker {
        let make = scheme(&self.lisp, &format!("(lambda () {source})")).get().unwrap();
        Maker { name: source.into(), make: RefCell::new(make) }
    }

    /// `None` if the dialect has no such values.
    pub fn datum(&self, name: &str, source: &str) -> Option<Datum> {
        let copy = || {
            let value = scheme(&self.lisp, source);
            let keep = || {
                self.lisp.define("awkward", value)?;
                self.lisp.eval("((lambda (kept) (lambda () kept)) awkward)")
            };
            match self.lisp.free_of_fuel(keep) {
                Err(error) if error.kind() == ErrorKind::Conversion => None,
                make => Some(Maker { name: name.into(), make: RefCell::new(make.unwrap()) }),
            }
        };
        let copies = [copy()?, copy()?];
        let watch = |copy: &Maker| self.watch.call((copy.make.borrow().call::<Value>(())?,));
        let is_spoilt = copies.each_ref().map(|it| self.lisp.free_of_fuel(|| watch(it)).unwrap());
        Some(Datum { copies, source: source.into(), is_spoilt: RefCell::new(is_spoilt) })
    }

    /// Makes `datum` anew if a call has changed it, since the next call would have less to do.
    pub fn mend(&self, datum: &Datum) {
        if datum.is_spoilt.borrow().iter().any(|is_spoilt| is_spoilt.call(()).unwrap()) {
            let fresh = self.datum(datum.name(), &datum.source).unwrap();
            datum.copies.iter().zip(&fresh.copies).for_each(|(old, new)| old.make.swap(&new.make));
            datum.is_spoilt.swap(&fresh.is_spoilt);
        }
    }

    /// A procedure of `count` makers. `body` gets the expressions that give their values.
    pub fn caller(&self, count: usize, body: impl Fn(&str) -> String) -> Result<Procedure> {
        let makers = each(count, |index| format!("make{index}"));
        let funcall = if self.is_cl { "funcall " } else { "" };
        let body = body(&each(count, |index| format!("({funcall}make{index})")));
        self.lisp.free_of_fuel(|| self.lisp.eval(format!("(lambda ({makers}) {body})")))
    }

    /// Makes a call that has `datum` among its arguments, and says what is wrong with it.
    pub fn fault(
        &self,
        name: &str,
        caller: &Procedure,
        arguments: &[&Maker],
        datum: &Datum,
    ) -> Option<String> {
        // Collection and compiling on first use are free, and do not come three times in a row.
        let fault = (0..3).try_fold(String::new(), |_, _| {
            self.mend(datum);
            self.excess(caller, arguments)
        })?;
        let shown = each(arguments.len(), |index| format!("[{}]", arguments[index].name));
        Some(format!("({name} {shown}) {fault}"))
    }

    fn excess(&self, caller: &Procedure, arguments: &[&Maker]) -> Option<String> {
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

    #[track_caller]
    pub fn assert_works(&self, after: &str) {
        let sum = self.lisp.eval::<i64>("(car (cons (+ 1 2) (quote ())))");
        assert_eq!(sum.map_err(|error| error.to_string()), Ok(3), "after {after}");
    }
}

fn scheme(lisp: &Lisp, source: &str) -> Value {
    let marker = if cfg!(feature = "dialects") { "#!scheme " } else { "" };
    lisp.free_of_fuel(|| lisp.eval(format!("{marker}{source}"))).unwrap()
}

pub fn call(caller: &Procedure, arguments: &[&Maker]) -> Result<Value> {
    caller
        .call(arguments.iter().map(|argument| argument.make.borrow().clone()).collect::<Rest<_>>())
}
