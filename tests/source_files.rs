//! A source file means the same however it was saved, and what is written can be read back.

use inline_lisp::{ErrorKind, Lisp, Value, include_lisp, lisp};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::path::{Path, PathBuf};

const CLEAN: &str = "; größe\n(define größe (list \"a\nb\" \"c\\\n  d\" #\\λ))\n";

fn save(name: &str, bytes: &[u8]) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("source-é-{name}.scm"));
    std::fs::write(&path, bytes).unwrap();
    path
}

#[test]
fn every_way_of_saving_gives_the_same_program() {
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    let variants: [(&str, Vec<u8>); 9] = [
        ("clean", CLEAN.into()),
        ("marked", marked.clone().into()),
        ("utf16le", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("utf16be", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("cr", CLEAN.replace('\n', "\r").into()),
        ("unended", CLEAN.trim_end().into()),
        ("script", format!("#!/usr/bin/env lisp\n{CLEAN}").into()),
        ("paged", format!("\x0c\n{CLEAN}\x0c").into()),
        ("no-break", CLEAN.replace("define ", "define\u{a0}").into()),
    ];
    for (name, bytes) in variants {
        let path = save(name, &bytes);
        for way in ["host", "load", "include"] {
            let lisp = Lisp::new();
            match way {
                "host" => lisp.load(&path).unwrap(),
                _ => lisp.run(format!("({way} {path:?})").as_str()).unwrap(),
            }
            let value: Value = lisp.get("größe").unwrap();
            assert_eq!(value.to_string(), r#"("a\nb" "cd" #\λ)"#, "{name} by {way}");
        }
    }
}

#[test]
fn a_legacy_code_page_is_refused_with_its_place() {
    let error = Lisp::new().load(save("latin1", b"1\n(display \"caf\xe9\")")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Read);
    assert!(error.to_string().contains("not UTF-8"), "{error}");
    assert!(error.to_string().contains("latin1.scm:2:14"), "{error}");
}

#[test]
fn include_lisp_takes_the_same_files() {
    let name = "you";
    assert_eq!(include_lisp!("files/windows.scm").eval::<String>().unwrap(), "héllo,\nyou");
    assert_eq!(include_lisp!("files/größe.scm").eval::<i64>().unwrap(), 42);
    assert_eq!(lisp! { (greet (number->string größe)) }.eval::<String>().unwrap(), "héllo,\n42");
}

/// An expression that makes a datum with no help from the syntax under test.
fn constructor() -> impl Strategy<Value = String> {
    let text = || {
        let tricky = prop::sample::select(&['+', '-', '.', '1', 'i', 'e', '#', '|', '@', '/', ' ']);
        prop::collection::vec(prop_oneof![any::<char>(), tricky], 0..6).prop_map(|characters| {
            let codes: String = characters.iter().map(|c| format!(" {}", u32::from(*c))).collect();
            format!("(list->string (map integer->char (list{codes})))")
        })
    };
    let real = || {
        prop_oneof![
            any::<i128>().prop_map(|integer| integer.to_string()),
            (any::<i64>(), 1..u64::MAX).prop_map(|(above, below)| format!("(/ {above} {below})")),
            (any::<i64>(), -1130..1030)
                .prop_map(|(digits, scale)| { format!("(inexact (* {digits} (expt 2 {scale})))") }),
        ]
    };
    let atom = prop_oneof![
        real(),
        (real(), real()).prop_map(|(x, y)| format!("(make-rectangular {x} {y})")),
        text(),
        text().prop_map(|text| format!("(string->symbol {text})")),
        text().prop_map(|text| format!("(string->utf8 {text})")),
        any::<char>().prop_map(|c| format!("(integer->char {})", u32::from(c))),
        "#t|#f|'quote|'unquote|\\(- 0\\.0\\)",
    ];
    atom.prop_recursive(4, 24, 4, |inner| {
        let row = prop::collection::vec(inner.clone(), 0..4).prop_map(|items| items.join(" "));
        prop_oneof![
            ("list|vector", row).prop_map(|(maker, row)| format!("({maker} {row})")),
            (inner.clone(), inner.clone()).prop_map(|(x, y)| format!("(cons {x} {y})")),
            inner.prop_map(|x| format!("(let ((ring (list {x}))) (set-cdr! ring ring) ring)")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1975),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn write_then_read_gives_the_same_datum(source in constructor()) {
        let datum: Value = Lisp::current().eval(source.as_str()).unwrap();
        let is_same = lisp! {
            (let ((port (open-output-string)))
              (write {&datum} port)
              (equal? {&datum} (read (open-input-string (get-output-string port)))))
        };
        prop_assert!(is_same.eval::<bool>().unwrap(), "{datum}");
    }
}
