use inline_lisp::lisp_macro;

lisp_macro! {
    (defmacro powers (name base count)
      { const #name: [u64; #count] = [#(map (lambda (i) (expt base i)) (iota count)),*]; })

    (define (suffixed name suffix) (string->symbol (string-append (symbol->string name) suffix)))

    /// Runs its body a number of times, with no loop.
    (defmacro unroll (times body) (make-list times { #body; }))

    (defmacro bind-square (name value) {
        let temporary = #value;
        let #name = temporary;
        let #(suffixed name "_squared") = temporary * temporary;
    })

    (defmacro describe operands
      { [#(map (lambda (operand) (if (fragment? operand) "Rust" (format "~s" operand))) operands),*] })

    (defmacro same (value) value)

    (defmacro fold (operator first . rest)
      (fold-left-over operator first rest))
    (define (fold-left-over operator total items)
      (if (null? items) total (fold-left-over operator { (#total #operator #(car items)) } (cdr items))))

    (defmacro record (type-name . fields) {
        #[derive(Debug, Default)]
        struct #type-name { #(map (lambda (field) { #(car field): #(cadr field) }) fields),* }
    })

    (defmacro define-adder (name amount) { macro_rules! #name { ($($n:expr),*) => { #amount $(+ $n)* } } })
}

powers!(THREES, 3, 5);
powers!(TWOS 2 3);
record!(Pixel, (level, u8), (tag-names {Vec<std::string::String>}), (inner core::primitive::bool));
define_adder!(add_ten, 10);

#[test]
fn makes_items() {
    assert_eq!((THREES, TWOS), ([1, 3, 9, 27, 81], [1, 2, 4]));
    let Pixel { level, tag_names, inner } = Pixel::default();
    assert_eq!((level, tag_names.len(), inner), (0, 0, false));
    assert_eq!(add_ten!(1, 2), 13);
}

#[test]
fn makes_statements_that_see_the_callers_variables() {
    let (mut total, temporary) = (0, 3);
    unroll!(4, { total += temporary });
    bind_square!(side, { temporary + 1 });
    assert_eq!((total, temporary, side, side_squared), (12, 3, 4, 16));
}

#[test]
fn makes_expressions() {
    let x = 7;
    assert_eq!(fold!(- x 1 -2 0x10), -8);
    assert_eq!((same!(-1.5), same!('\n'), same!(#t)), (-1.5, '\n', true));
}

#[test]
fn operands_are_s_expressions() {
    let described = describe!(a-b, (1, 2) [c ,d] "e", { f });
    assert_eq!(described, ["a-b", "(1 2)", "(c (unquote d))", "\"e\"", "Rust"]);
}

#[test]
fn an_operand_may_spell_a_type_or_a_field() {
    let pixel = Pixel { level: 3, ..Pixel::default() };
    let empty: same!(Vec<&str>) = Vec::new();
    assert_eq!((same!(pixel.level), empty.len()), (3, 0));
}

#[test]
fn a_string_is_never_tokens() {
    assert_eq!(same!("\"; panic!(); \""), "\"; panic!(); \"");
}
