//! The reference matches the built-ins.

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
