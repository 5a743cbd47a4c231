use inline_lisp::{lisp, lisp_text};

fn main() -> inline_lisp::Result<()> {
    let scores = vec![7, 9];
    lisp! { (length scores) (list {scores}, 2) }.run()?;
    lisp_text!("(length |scores`copy|)").run()
}
