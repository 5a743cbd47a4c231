use inline_lisp::lisp;

fn main() -> inline_lisp::Result<()> {
    lisp! {
        (define (area width height) (* width height))
        (define-syntax twice (syntax-rules () ((_ form) (begin form form))))
        (defmacro negated (form) ~(- ,form))
    }
    .run()?;
    let _: i64 = lisp! {
        (string-lenght "abc")
        (defined-elsewhere 1)
        (area 1)
        (car 5)
        (let ((x)) x)
        (twice 1 2)
        (twice (aera 1 2))
        (negated (area 1 2 3))
        (defmacro constant () {1})
    }
    .eval()?;
    Ok(())
}
