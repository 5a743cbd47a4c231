//! Lisp written as Rust tokens reads as it would in a Lisp file.
#![forbid(unsafe_code)]

use inline_lisp::{ErrorKind, Lisp, Procedure, Snippet, Value, lisp, lisp_text, sexp};

#[track_caller]
fn assert_reads_as(tokens: Snippet<'_>, text: &str) {
    let from_text: Value = Lisp::current().eval(format!("(quote {text})").as_str()).unwrap();
    assert_eq!(tokens.eval::<Value>().unwrap().to_string(), from_text.to_string());
}

#[test]
fn touching_tokens_are_one_symbol() {
    assert_reads_as(
        sexp! { (string->list set-car! null? 1+ <= ... call/cc *x* &rest :key λ |a  b| a~b r#x) },
        "(string->list set-car! null? 1+ <= ... call/cc *x* &rest :key λ |a  b| a~b r#x)",
    );
    assert_reads_as(sexp! { (if let else do loop self _ $) }, "(if let else do loop self _ $)");
    assert_reads_as(
        sexp! { ((- 1) (-1) (a-b) (a - b) (a . b) (a.b) (1 . 2) (1 .2)) },
        "((- 1) (-1) (a-b) (a - b) (a . b) (a.b) (1 . 2) (1 0.2))",
    );
}

#[test]
fn numbers_are_those_of_lisp() {
    assert_reads_as(
        sexp! { (-1 1/2 .25 1e10 1. 2.2+1.1i 1/2-3i +inf.0 -0.0 #xFF #e1.5 -9223372036854775808) },
        "(-1 1/2 .25 1e10 1. 2.2+1.1i 1/2-3i +inf.0 -0.0 255 3/2 -9223372036854775808)",
    );
    assert_reads_as(
        sexp! { -1234567890123456789012345678901234567890123456789 },
        "-1234567890123456789012345678901234567890123456789",
    );
}

#[test]
fn other_data() {
    assert_reads_as(
        sexp! { (#t #false #(1 2) #u8(1 255) [a b] 'a 'foo-bar? #'foo ~(a ,b ,@c) ~()) },
        "(#t #f #(1 2) #u8(1 255) (a b) 'a 'foo-bar? (function foo) `(a ,b ,@c) `())",
    );
    assert_reads_as(sexp! { #0=(a . #0#) }, "#0=(a . #0#)");
    assert_reads_as(sexp! { (#!fold-case Loud) }, "(loud)");
}

#[test]
fn rust_literals_keep_their_escapes() {
    assert_reads_as(
        sexp! { ('a' '\n' ' ' '(' "a\u{3bb}\0\"" r#"\n"{0}"# b"ab" b'a') },
        r#"(#\a #\newline #\space #\( "a\x3bb;\x0;\"" "\\n\"{0}" #u8(97 98) 97)"#,
    );
}

#[test]
fn every_kind_of_comment_is_dropped() {
    let snippet = sexp! {
        (a ; words, "a string" and {no_such_variable} (b)
         #;(c {no_such_variable}) #| d ; e |# f /* g */ // don't
         /// Documentation.
         h)
    };
    assert_reads_as(snippet, "(a f h)");
}

#[test]
fn holes_are_data_evaluated_once_from_left_to_right() {
    let mut count = 0;
    let mut next = || {
        count += 1;
        count
    };
    let snippet =
        lisp! { (list {next()} ~(a {next()}) (quote {"(car 1)"}) {let n = next(); n * n}) };
    assert_reads_as(snippet, r#"(1 (a 2) "(car 1)" 9)"#);
    assert_reads_as(sexp! { (0 {..1..3} #({..["a"]}) . {4}) }, r#"(0 1 2 #("a") . 4)"#);
    assert_eq!(lisp! { (+ {..[1, 2]} {..&vec![3, 4]}) }.eval::<i64>().unwrap(), 10);
}

#[test]
fn holes_take_functions() {
    let mut seen = Vec::new();
    lisp! { (for-each {|n: i64| seen.push(n)} (map {i64::abs} ~(-1 2))) }.run().unwrap();
    assert_eq!(seen, [1, 2]);

    let step = 10;
    let kept: Procedure = lisp! { {move |n: i64| n + step} }.eval().unwrap();
    assert_eq!(kept.call::<i64>((1,)).unwrap(), 11);
    let lent: Procedure = lisp! { {|n: i64| n + step} }.eval().unwrap();
    assert!(lent.call::<i64>((1,)).is_err());
}

#[test]
fn tokens_may_come_through_macro_rules() {
    macro_rules! measure {
        ($name:ident, $number:expr, $value:expr, $($rest:tt)*) => {
            lisp! { (let (($name $number)) (list (string-length "ab") $name {$value} $($rest)*)) }
        };
    }
    let local = 5;
    assert_reads_as(
        measure!(n, -7, local + 1, (exact->inexact 1/2) 'a-b (- n)),
        "(2 -7 6 .5 a-b 7)",
    );

    macro_rules! apply_each {
        ($function:expr; $($item:literal),*) => { lisp! { (map {$function} (list $($item)*)) } };
    }
    assert_reads_as(apply_each!(|n: i64| n + local; 1, -2, 3), "(6 3 8)");

    macro_rules! twice {
        ($token:tt) => {
            sexp! { ($token $token) }
        };
    }
    assert_reads_as(twice!(a), "(a a)");
    assert_reads_as(twice!(+), "(+ +)");
}

#[test]
fn snippets_work_in_generic_functions_and_closures() {
    fn length_of<T: inline_lisp::IntoLisp>(items: Vec<T>) -> usize {
        lisp! { (length {items}) }.eval().unwrap()
    }
    assert_eq!((length_of(vec![1]), length_of(vec!["a", "b"])), (1, 2));
    let squares = (1..4).map(|n| lisp! { (square {n}) }.eval::<i64>().unwrap());
    assert_eq!(squares.sum::<i64>(), 14);
}

#[test]
fn text_has_no_token_limits() {
    let (name, items) = (String::from("x"), [1, 2]);
    let snippet =
        lisp_text!(r#"`(#\a "{name}\x41;" → 1em ,{name} {name} {..items}) ; don't {panic}"#);
    assert_reads_as(snippet, r#"(#\a "{name}A" → 1em "x" "x" 1 2)"#);
}

#[test]
fn an_error_shows_its_place_in_the_rust_file() {
    let place = |snippet: Snippet<'_>| {
        let error = snippet.run().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Type);
        let location = error.location().unwrap();
        (location.file().to_owned(), location.line(), location.column())
    };
    let snippet = lisp! {
        (list "a long string"
              (car {5}))
    };
    assert_eq!(place(snippet), (file!().into(), line!() - 2, 15));
    let number = 5;
    let snippet = lisp_text!("1 (car {number})");
    assert_eq!(place(snippet), (file!().into(), line!() - 1, 33));
}
