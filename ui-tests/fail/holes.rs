use inline_lisp::{lisp, lisp_text};

struct Opaque;

fn main() -> inline_lisp::Result<()> {
    lisp! { (list 1 {Opaque}) }.run()?;
    lisp! { (list {missing}) }.run()?;
    lisp_text!("(list {absent})").run()
}
