//! Work that once cost no fuel, and that `built_ins` would not see: it allocates nothing and ends,
//! or it needs a special argument.

use crate::allocations::ALLOCATED_BYTES;
use crate::support::each;
use inline_lisp::__private::Tooling;
use inline_lisp::{ErrorKind, Lisp, Procedure, Value};

/// Each of `calls` fails after it has passed 40,000 pairs or 4,000 fields.
#[track_caller]
fn assert_paid(setup: &str, calls: &[&str]) {
    let lisp = Lisp::builder().fuel(1 << 30).build();
    lisp.run(setup).unwrap();
    for call in calls {
        assert!(lisp.run(*call).is_err(), "{call}");
        assert!(lisp.fuel_used() >= 250, "{call}: {}", lisp.fuel_used());
    }
}

#[test]
fn a_search_or_a_refusal_pays_for_its_walk() {
    let fields = each(4000, |index| format!("f{index}"));
    let setup = format!(
        "(define long (make-list 40000 \"\")) (define dotted (append long 1))
         (define-record-type wide (make-wide) wide? {fields}) (define record (make-wide))"
    );
    let calls =
        ["(length dotted)", "(apply + dotted)", "(string-join long 1)", "(record-ref record 'g)"];
    assert_paid(&setup, &calls);
}

#[cfg(feature = "dialects")]
#[test]
fn it_does_in_cl_too() {
    let setup = "#!cl (defvar dotted (append (make-list 40000) 1))";
    assert_paid(setup, &["#!cl (length dotted)", "#!cl (format nil \"~{~a~}\" dotted)"]);
}

#[test]
fn read_pays_for_a_number_before_it_makes_it() {
    let lisp = Lisp::builder().fuel(3000).build();
    let read: Procedure = lisp.eval("(lambda (text) (read (open-input-string text)))").unwrap();
    assert_eq!(read.call::<i64>(("#e1e3",)).unwrap(), 1000);
    let before = ALLOCATED_BYTES.get();
    assert_eq!(read.call::<Value>(("#e1e999999",)).unwrap_err().kind(), ErrorKind::OutOfFuel);
    assert!(ALLOCATED_BYTES.get() - before < 100_000);
}
