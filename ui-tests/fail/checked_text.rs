use inline_lisp::{include_lisp, lisp_text};

fn main() -> inline_lisp::Result<()> {
    include_lisp!("files/misspelt.scm").run()?;
    lisp_text!(
        r#"(display "mean: ")
           (display (mean 1 2))"#
    )
    .run()
}
