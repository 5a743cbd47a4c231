//! Any text is read or refused, and what `write` prints of a datum reads back as that datum.
#![no_main]

use inline_lisp::{Error, ErrorKind, Lisp};
use libfuzzer_sys::fuzz_target;
use lisp_runtime::read::read_text;

const REWRITE: &str = "
    (define (rewrite text)
      (let ((datum (read (open-input-string text))) (port (open-output-string)))
        (unless (eof-object? datum) (write-shared datum port))
        (get-output-string port)))";

thread_local! {
    static LISP: Lisp = {
        let lisp = Lisp::builder().fuel(1_000_000).memory_limit(64 << 20).build();
        lisp.run(REWRITE).unwrap();
        lisp
    };
}

fn rewrite(text: &str) -> inline_lisp::Result<String> {
    LISP.with(|lisp| lisp.call("rewrite", (text,)))
}

fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    if let Err(error) = read_text("fuzz", &text) {
        assert!(Error::from(error).to_string().len() < 10_000);
    }
    if let Ok(written) = rewrite(&text) {
        match rewrite(&written) {
            Ok(again) => assert_eq!(again, written),
            Err(error) => assert_eq!(error.kind(), ErrorKind::OutOfFuel, "{written}: {error}"),
        }
    }
});
