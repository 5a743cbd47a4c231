use inline_lisp::{include_lisp, lisp, lisp_text};

fn main() -> inline_lisp::Result<()> {
    lisp_text!("(define (f x)\n  (+ x 1)").run()?;
    lisp_text!(r#"(display “hello”)"#).run()?;
    lisp_text!("(list {a + b})").run()?;
    lisp_text!(42).run()?;
    include_lisp!("files/latin1.scm").run()?;
    include_lisp!("files/missing.scm").run()?;
    lisp! { (include "files/itself.scm") }.run()
}
