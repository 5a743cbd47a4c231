fn main() -> inline_lisp::Result<()> {
    inline_lisp::lisp! { (use ui_tests::geomtery) (circle-area 1) }.run()
}
