use inline_lisp::lisp;

fn main() -> inline_lisp::Result<()> {
    let scores = vec![7, 9];
    lisp! { (length scores) (list {scores}, 2) }.run()
}
