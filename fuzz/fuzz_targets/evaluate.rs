//! Any program ends in the sandbox, with a short error at worst, and the interpreter goes on.
//!
//! A leading `#!cl`, `#!xs` or `#!csx` chooses the dialect of the whole input.
#![no_main]

use inline_lisp::__private::{BuilderTooling, DialectTooling};
use inline_lisp::{Dialect, Lisp, Procedure};
use libfuzzer_sys::fuzz_target;
use std::io;

fuzz_target!(|text: &str| {
    let builder = Lisp::builder().sandbox().fuel(20_000).memory_limit(8 << 20);
    // Compiling is slow, so only one input in eight does it early.
    let builder = if text.len().is_multiple_of(8) { builder.jit_threshold(2) } else { builder };
    let builder = builder.dialect(Dialect::marked_in(text).unwrap_or_default());
    let lisp = builder.stdin(io::empty()).stdout(io::sink()).stderr(io::sink()).build();
    let list: Procedure = lisp.eval("#!scheme (lambda items items)").unwrap();
    // A paragraph at a time, so that an error in one does not hide the rest.
    for paragraph in text.split("\n\n").take(16) {
        if let Err(error) = lisp.run(paragraph) {
            assert!(error.to_string().len() < 100_000);
        }
    }
    lisp.gc();
    assert_eq!(list.call::<Vec<i64>>((1, 2)).unwrap(), [1, 2]);
});
