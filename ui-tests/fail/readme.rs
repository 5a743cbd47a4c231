use inline_lisp::lisp;

fn main() -> inline_lisp::Result<()> {
    lisp! { (define (mean xs) (/ (apply + xs) (lenght xs))) }.run()?;

    // Braces hold Rust: values, and closures that may borrow.
    let (scores, mut calls) = (vec![7, 9, 14], 0);
    let average: i64 = lisp! {
        (mean (map {|x: i64| { calls += 1; x * 2 }} {&scores}))
    }.eval()?;
    assert_eq!((average, calls), (20, 3));
    Ok(())
}
