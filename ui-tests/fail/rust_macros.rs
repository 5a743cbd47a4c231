use inline_lisp::lisp_macro;

lisp_macro! {
    (defmacro even-only (n) (if (even? n) n (error "expected an even number, got" n)))
    (defmacro as-number (value) {{ let number: u8 = #value; number }})
    (defmacro spaced () (string->symbol "a; b"))
    (defmacro listed (value) { [#value,*] })
    (defmacro quoted (value) ~({ 1 }))
}

lisp_macro! { (defmacro misspelt (items) { #(lenght items) }) }
lisp_macro! { (defmacro a-b () 1) (defmacro a_b () 2) }
lisp_macro! { (define (helper) 1) }

fn main() {
    even_only!(3);
    even_only!(2, 4);
    as_number!({ "text" });
    spaced!();
    listed!(1);
    quoted!(1);
    misspelt!((1));
}
