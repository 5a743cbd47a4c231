//! Atoms as calls on Rust literals.

use lisp_runtime::number::Number;
use lisp_runtime::syntax::Form;

/// The call that makes an atom other than a symbol or the empty list. It gives a `Result`.
pub fn constructor(atom: &Form) -> Option<String> {
    Some(match atom {
        Form::Boolean(truth) => format!("lisp.value({truth})"),
        Form::Char(character) => format!("lisp.value({character:?})"),
        Form::Number(value) => number(value),
        Form::String(contents) => format!("lisp.value({})", text(contents)),
        Form::Bytevector(bytes) => format!("lisp.bytevector(b\"{}\")", bytes.escape_ascii()),
        _ => return None,
    })
}

/// `Debug` escapes all that Rust refuses in a literal, changes of direction included.
pub fn text(contents: &str) -> String {
    format!("{contents:?}")
}

fn number(number: &Number) -> String {
    let literal = match (number.to_i128(), number.to_f64().filter(|_| !number.is_exact())) {
        (Some(integer), _) if i32::try_from(integer).is_ok() => integer.to_string(),
        (Some(integer), _) if i64::try_from(integer).is_ok() => format!("{integer}_i64"),
        (_, Some(f64::INFINITY)) => "f64::INFINITY".into(),
        (_, Some(f64::NEG_INFINITY)) => "f64::NEG_INFINITY".into(),
        (_, Some(float)) if float.is_nan() => "f64::NAN".into(),
        (_, Some(float)) => format!("{float:?}"),
        _ => return format!("lisp.number(\"{number}\")"),
    };
    format!("lisp.value({literal})")
}
