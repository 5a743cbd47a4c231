use super::*;

fn show(datum: &Syntax) -> String {
    let all = |items: &[Syntax]| items.iter().map(show).collect::<Vec<_>>().join(" ");
    match datum.form() {
        Form::Symbol(name) if needs_bars(name.text()) => format!("|{name}|"),
        Form::Symbol(name) => name.to_string(),
        Form::List(items, None) => format!("({})", all(items)),
        Form::List(items, Some(tail)) => format!("({} . {})", all(items), show(tail)),
        Form::Vector(items) => format!("#({})", all(items)),
        Form::Boolean(boolean) => boolean.to_string(),
        Form::Char(character) => format!("{character:?}"),
        Form::Number(number) => number.to_string(),
        Form::String(text) => format!("{text:?}"),
        Form::Bytevector(bytes) => format!("{bytes:?}"),
        Form::Labelled(label, datum) => format!("#{label}={}", show(datum)),
        Form::Reference(label) => format!("#{label}#"),
        _ => unreachable!("plain text has no holes"),
    }
}

fn read(text: &str) -> String {
    read_text("test", text).unwrap().iter().map(show).collect::<Vec<_>>().join(" ")
}

fn failure(text: &str) -> ReadError {
    read_text("test", text).err().unwrap_or_else(|| panic!("{text} was read"))
}

fn place(error: &ReadError) -> (u32, u32) {
    error.0.position.as_ref().map(|position| (position.line, position.column)).unwrap()
}

#[test]
fn reads_every_kind_of_datum() {
    for (text, expected) in [
        ("a 1+ ... - -> a.b λ a'b {x}", "a 1+ ... - -> a.b λ |a'b| |{x}|"),
        (r"|a b| || |\x41;\|| |1|", "|a b| || |A|| |1|"),
        ("#t #false #T -7 #xFF", "true false true -7 255"),
        (r"#\a #\( #\space #\x41 #\x #\; #\λ", "'a' '(' ' ' 'A' 'x' ';' 'λ'"),
        ("\"a\\n\\x3bb;\\\"\" \"a\\  \n   b\"", r#""a\nλ\"" "ab""#),
        ("[a (b . c)] (a . (b . (c))) (a . ()) (a . 'b)", "(a (b . c)) (a b c) (a) (a quote b)"),
        ("(a . (b . c)) (a . #(b)) #u8(0 255)", "(a b . c) (a . #(b)) [0, 255]"),
        ("`(a,b ,@c) #'f", "(quasiquote (a (unquote b) (unquote-splicing c))) (function f)"),
        ("#0=(a . #0#)", "#0=(a . #0#)"),
        ("a #| #| b |# |# #;#;c (d) (e . #;f g #;h) ; i", "a (e . g)"),
        ("#!fold-case Ab |Cd| Straße #!no-fold-case Ef", "ab Cd strasse Ef"),
        ("\u{feff}#!/usr/bin/env lisp\r\na\u{a0}b\x0c\"c\r\nd\re\"", r#"a b "c\nd\ne""#),
    ] {
        assert_eq!(read(text), expected);
    }
}

#[test]
fn reports_mistakes_where_they_are() {
    for (text, message, at) in [
        ("a\n (b (c)\n(d)", "unclosed parenthesis", (2, 2)),
        ("(a \"b\n c)", "unclosed string", (1, 4)),
        ("a #| b", "unclosed block comment", (1, 3)),
        ("(a))", "unexpected `)`", (1, 4)),
        ("(a]", "expected `)`, found `]`", (1, 3)),
        ("(. a)", "unexpected `.`", (1, 2)),
        ("#(a . b)", "unexpected `.`", (1, 5)),
        ("(a . b c)", "only one datum", (1, 8)),
        ("(a . (b) c)", "only one datum", (1, 10)),
        ("(a .)", "after `.`", (1, 5)),
        ("(')", "expected a datum", (1, 3)),
        ("#0=a #0#", "no `#0=`", (1, 6)),
        ("#0=#0#", "nothing but itself", (1, 4)),
        ("#u8(1 256)", "from 0 to 255", (1, 7)),
        (r#" "a\q""#, "unknown escape", (1, 4)),
        (r"#\xD800", "not a Unicode scalar value", (1, 1)),
        (r"#\spaec", "unknown character name", (1, 1)),
        ("#xZ", "invalid number", (1, 1)),
        ("(display “a”)", "curly quote", (1, 10)),
        ("’(a)", "curly quote", (1, 1)),
    ] {
        let error = failure(text);
        assert!(error.message().contains(message), "{text}: {error:?}");
        assert_eq!(place(&error), at, "{text}");
        assert_eq!(error.is_unfinished(), message.starts_with("unclosed"));
    }
}

#[test]
fn positions_count_characters() {
    let forms = read_text("test", "\"λ\" '(a\n  bc)").unwrap();
    let extent = |datum: &Syntax| {
        let Position { line, column, length, .. } = *datum.position();
        (line, column, length)
    };
    assert_eq!(extent(&forms[1]), (1, 5, 9));
    assert_eq!(extent(&forms[1].as_list().unwrap()[1].as_list().unwrap()[1]), (2, 3, 2));
}

#[test]
fn nesting_is_limited_only_by_the_cap() {
    let nested = |depth: usize| "(".repeat(depth) + &")".repeat(depth);
    assert_eq!(read_text("test", &nested(parser::MAX_DEPTH)).unwrap().len(), 1);
    assert!(failure(&nested(parser::MAX_DEPTH + 1)).message().contains("levels deep"));
    let dotted = "(a . ".repeat(100_000) + "()" + &")".repeat(100_000);
    assert_eq!(read_text("test", &dotted).unwrap()[0].as_list().unwrap().len(), 100_000);
}

#[test]
fn a_port_keeps_what_follows_the_datum() {
    let (mut port, mut fold_case) = ("#!fold-case (A) B c".chars(), false);
    for (datum, rest) in [("(a)", " B c"), ("b", " c"), ("c", "")] {
        assert_eq!(show(&read_datum(&mut port, &mut fold_case).unwrap().unwrap()), datum);
        assert_eq!(port.as_str(), rest);
    }
    assert!(read_datum(&mut port, &mut fold_case).unwrap().is_none());
}

#[test]
fn decodes_marked_encodings_and_refuses_others() {
    let units = || "\u{feff}λ\r\n😀".encode_utf16();
    let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
    assert_eq!(decode("test", &little).unwrap(), "λ\n😀");
    assert_eq!(decode("test", &big).unwrap(), "λ\n😀");
    let error = decode("test", b"a\r\n\"caf\xe9\"").unwrap_err();
    assert!(error.message().contains("not UTF-8"));
    assert_eq!(place(&error), (2, 5));
    assert!(decode("test", b"(\0)\0").unwrap_err().message().contains("UTF-16"));
}
