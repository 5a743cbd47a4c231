use inline_lisp::{lisp, lisp_module};

lisp_module! {
    mod names {
        (export is-empty empty? *total* absent)
        (define (is-empty items) (null? items))
        (define (empty? items) (nul? items))
        (define *total* 0)
    }

    mod with_hole {
        (define limit {5})
    }

    mod unreadable {
        (define yes #yes)
    }
}

lisp_module! { (export a) }

fn main() -> inline_lisp::Result<()> {
    names::is_empty([1]).run()?;
    lisp! { (use names) (empty? ~()) }.run()?;
    lisp! { (use unreadable) yes }.run()?;
    lisp! { (use "geometry") }.run()?;
    lisp! { (use ui_tests::geometry) (circle-area 1 2) (scale 1) }.run()?;
    ui_tests::geometry::scaled!(1 2).run()?;
    ui_tests::geometry::scaled!((lenght ~())).run()
}
