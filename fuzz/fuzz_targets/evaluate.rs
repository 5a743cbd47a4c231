//! Any program ends in the sandbox, with a short error at worst, and the interpreter goes on.
#![no_main]

use libfuzzer_sys::fuzz_target;
use lisp_runtime::{Lisp, Value};
use std::io;

fuzz_target!(|text: &str| {
    let builder = Lisp::builder().sandbox().fuel(20_000).memory_limit(8 << 20);
    let lisp = builder.stdin(io::empty()).stdout(io::sink()).stderr(io::sink()).build();
    let list: Value = lisp.eval("(lambda items items)").unwrap();
    // A paragraph at a time, so that an error in one does not hide the rest.
    for paragraph in text.split("\n\n").take(16) {
        if let Err(error) = lisp.run(paragraph) {
            assert!(error.to_string().len() < 100_000);
        }
    }
    lisp.gc();
    let list: lisp_runtime::Procedure = list.get().unwrap();
    assert_eq!(list.call::<Vec<i64>>((1, 2)).unwrap(), [1, 2]);
});
