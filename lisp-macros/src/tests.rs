//! Outside the compiler, proc-macro2 lexes as rustc does and keeps lines and columns, so these
//! tests can try text that no Rust file could hold for them.

#[path = "../../ui-tests/editor/src/positionless.rs"]
mod positionless;

use crate::call::MacroKind;
use crate::program::InlineProgram;
use crate::{dispatch, tokens};
use lisp_runtime::read::read_text;
use lisp_runtime::syntax::site::flatten;
use lisp_runtime::syntax::{Syntax, image};
use positionless::without_positions;
use proc_macro2::{Span, TokenStream};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn from_tokens(rust: &str) -> InlineProgram {
    tokens::read(rust.parse().unwrap(), Span::call_site()).unwrap()
}

fn nodes(forms: &[Syntax]) -> Vec<String> {
    let mut nodes = Vec::new();
    flatten(forms, &mut |node, _| nodes.push(format!("{node:?}")));
    nodes
}

fn nodes_of_text(lisp: &str) -> Vec<String> {
    nodes(&read_text("test", lisp).unwrap())
}

/// One datum, spelled for `lisp!` and for a Lisp file.
type Spellings = (String, String);

fn atom() -> impl Strategy<Value = Spellings> {
    let alike = prop_oneof![
        "[a-z*<>=!?&:%^$_λ][a-z*<>=!?&:%^$_λ+.@~-]{0,8}",
        "[a-z]{1,4}(/|->|-)[a-z]{1,4}[0-9]?",
        r"\|[a-z]{1,3} {0,3}[a-z+]{0,3}\|",
        "[+-]?[0-9]{1,40}(/[1-9][0-9]{0,25})?",
        r"-?[0-9]{0,3}\.[0-9]{1,5}(e-?[0-9]{1,2})?",
        r"[0-9]{1,3}(\.5)?[+-][0-9]{1,3}i",
        "#x[0-9A-F]{1,20}|#b[01]{1,9}|#t|#f|#true|#false",
        r"[+-]inf\.0|\+|-|\.\.\.|1\+|#u8\(([0-9] ){0,3}\)",
    ];
    prop_oneof![
        4 => alike.prop_map(|text| (text.clone(), text)),
        1 => any::<char>().prop_map(|c| (format!("{c:?}"), format!("#\\x{:x}", u32::from(c)))),
        1 => any::<String>().prop_map(|text| {
            let escaped: String = text.chars().map(|c| format!("\\x{:x};", u32::from(c))).collect();
            (format!("{text:?}"), format!("\"{escaped}\""))
        }),
    ]
}

fn datum() -> impl Strategy<Value = Spellings> {
    atom().prop_recursive(4, 40, 5, |inner| {
        let gap = prop::sample::select(&[" ", "  ", "\n", " ; a note\n", " #| a b |# ", " #;(a) "]);
        let row = prop::collection::vec((inner.clone(), gap), 0..5).prop_map(|items| {
            let spelled = items.into_iter().map(|((rust, lisp), gap)| (rust + gap, lisp + " "));
            spelled.collect::<Spellings>()
        });
        let around = prop::sample::select(&[("(", ")"), ("[", "]"), ("#(", ")"), ("#1=(", ")")]);
        let prefix = prop::sample::select(&[("~", "`"), (", ", ", "), (",@", ",@")]);
        prop_oneof![
            3 => (around, row).prop_map(|((open, close), (rust, lisp))| {
                (format!("{open}{rust}{close}"), format!("{open}{lisp}{close}"))
            }),
            1 => (inner.clone(), inner.clone()).prop_map(|(head, tail)| {
                (format!("({} . {})", head.0, tail.0), format!("({} . {})", head.1, tail.1))
            }),
            1 => (prefix, inner).prop_map(|(prefix, (rust, lisp))| {
                (format!("{}{rust}", prefix.0), format!("{}{lisp}", prefix.1))
            }),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1958),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn tokens_read_as_the_same_text_does((rust, lisp) in datum()) {
        prop_assert_eq!(nodes(&from_tokens(&rust).forms), nodes_of_text(&lisp));
    }

    #[test]
    fn an_image_gives_back_its_forms((rust, _) in datum()) {
        let program = from_tokens(&rust);
        let image = crate::table::image(&program.forms, &program);
        prop_assert_eq!(nodes(&image::decode(&image).unwrap()), nodes(&program.forms));
    }

    #[test]
    fn any_tokens_expand_without_a_panic(rust in r#"([a-z0-9#|;.,~@=+ \n-]|\(a\)|\{x\}|\{\}|"s"|'q ){0,20}"#) {
        if let Ok(tokens) = rust.parse::<TokenStream>() {
            prop_assert!(dispatch::start(MacroKind::Lisp, tokens.clone()).to_string().contains("snippet"));
            prop_assert!(crate::snippet::sexp(without_positions(tokens)).to_string().contains("snippet"));
        }
    }
}

#[test]
fn places_are_those_of_the_rust_file() {
    let program = from_tokens("(f\n    \"long string\" 'set-car!)");
    let mut places = Vec::new();
    flatten(&program.forms, &mut |_, position| {
        let point = program.place(position).1;
        places.push((point.line, point.column, point.length));
    });
    assert_eq!(places[..5], [(1, 2, 1), (2, 5, 13), (2, 19, 1), (2, 20, 8), (2, 19, 9)]);
}

#[test]
fn holes_in_comments_are_not_holes() {
    let program = from_tokens("(f {a} #;{b} #| {c} |# ; {d}\n {..e} |x \"g\"|)");
    assert_eq!(program.holes.len(), 2);
    assert_eq!(
        nodes(&program.forms),
        [r#"Symbol("f")"#, "Hole(0)", "Splice(1)", r#"Symbol("x \"g\"")"#, "List(4)"]
    );
}

#[test]
fn a_comment_cannot_swallow_code() {
    let rust = "; a 5\" nail\n(hammer)\n; a 3\" nail\n(pull)";
    let error = tokens::read(rust.parse().unwrap(), Span::call_site()).err().unwrap();
    assert!(error.message.contains("runs past its end"));
}

#[test]
fn tokens_without_positions_are_read_where_there_is_no_doubt() {
    let lisp = "(if (null? xs) (+ 1 2) (set! y #(#t)))";
    let program =
        tokens::read(without_positions(lisp.parse().unwrap()), Span::call_site()).unwrap();
    assert!(!program.is_guessed());
    assert_eq!(nodes(&program.forms), nodes_of_text(lisp));
}

#[test]
fn an_editor_sees_a_snippet_with_its_holes_and_no_error() {
    let rust = "(define (f . rest) ; keeps {nothing}\n (string->list (a-b -1 . 2) {x} 1.5.))";
    let tokens = without_positions(rust.parse().unwrap());
    let expansion = dispatch::start(MacroKind::Lisp, tokens).to_string();
    assert!(expansion.starts_with(":: inline_lisp :: __private :: snippet"), "{expansion}");
    assert!(expansion.contains("hole (x)"), "{expansion}");
    assert!(!expansion.contains("compile_error") && !expansion.contains("nothing"), "{expansion}");
}
