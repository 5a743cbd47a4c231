use inline_lisp::{lisp, sexp};

fn main() -> inline_lisp::Result<()> {
    lisp! { (a . b c) }.run()?;
    lisp! { (list #maybe) }.run()?;
    lisp! { #u8(1 256) }.run()?;
    lisp! { (list 1/0) }.run()?;
    lisp! { (list |open) }.run()?;
    lisp! { (list "a"b c"c") }.run()?;
    lisp! { (list c"c") }.run()?;
    lisp! { (list {}) }.run()?;
    lisp! {
        ; a 5" nail
        (display 5)
        ; a 3" nail
    }
    .run()?;
    sexp! {}.run()?;
    sexp! { a b }.run()?;
    sexp! { {..[1]} }.run()
}
