//! The manual is current: the reference matches the built-ins, and the examples are run.

use inline_lisp::__private::Tooling;
use inline_lisp::Lisp;
use std::{env, fs, io};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference.md");

#[test]
fn the_reference_is_current() -> io::Result<()> {
    let generated = Lisp::reference();
    if env::var_os("UPDATE_REFERENCE").is_some() {
        fs::write(PAGE, &generated)?;
    }
    assert!(
        fs::read_to_string(PAGE)?.lines().eq(generated.lines()),
        "the reference is stale: run `UPDATE_REFERENCE=1 cargo test --test api reference`"
    );
    Ok(())
}

#[test]
fn each_kind_of_definition_has_its_shape_and_libraries() {
    let page = Lisp::reference();
    let rows = [
        ("| `(if test consequent [alternative])` | *Syntax.* ", "| base, r5rs |"),
        ("| `(gensym [prefix])` | A new symbol", "|  |"),
        ("| `(dynamic-wind before thunk after)` | Calls", "| base, r5rs |"),
        ("| `(eval form)`<br>`(eval form environment)` | ", "| eval, r5rs |"),
        ("| `(receive formals expression body ...)` | *Syntax.* Binds", "| SRFI 8 |"),
        ("| `(string-trim-both string)`<br>", "|  |"),
    ];
    for (start, end) in rows {
        assert!(page.lines().any(|row| row.starts_with(start) && row.ends_with(end)), "{start}");
    }
}

#[test]
fn every_page_with_a_rust_example_is_a_doc_test() -> io::Result<()> {
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs"))? {
        let entry = entry?;
        if entry.path().is_file()
            && fs::read_to_string(entry.path())?.lines().any(|line| line == "```rust")
        {
            let page = format!("docs/{}", entry.file_name().display());
            assert!(include_str!("../../src/lib.rs").contains(&page), "add {page} to src/lib.rs");
        }
    }
    Ok(())
}
