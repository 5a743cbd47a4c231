//! CSX: a minimal Lisp whose macros and contexts are ordinary values. `docs/csx.md` describes it.
//!
//! Its code and its contexts are mutable lists, so the evaluator walks them as they are. Integers
//! are fixnums, and functions, macros and built-ins are records.

mod contexts;
mod strings;

use crate::evaluator::import::refusal;
use crate::evaluator::read::{Scanner, Token, mistake};
use crate::evaluator::{Evaluator, has_type, import, print};
use crate::library::PrivateLibrary;
use lisp_runtime::context::Context;
use lisp_runtime::error::Result;
use lisp_runtime::fault::Outcome;
use lisp_runtime::primitives;
use lisp_runtime::syntax::{Form, Name};
use lisp_runtime::value::Word;

static LIBRARY: PrivateLibrary = PrivateLibrary::new(
    "%csx-",
    &[PRIMITIVES, contexts::PRIMITIVES, strings::PRIMITIVES],
    &[include_str!("eval.scm"), include_str!("built-ins.scm")],
);

pub(crate) static CSX: Evaluator = Evaluator {
    name: "csx",
    library: &LIBRARY,
    documentation: include_str!("documentation.txt"),
    token,
    import_atom,
    has_dotted_lists: true,
    print_atom,
    is_yes: |word| word == Word::small(1),
    text: |_| None,
    empty_program: Word::UNSPECIFIED,
    fatal: None,
};

fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\n')
}

fn token(scanner: &mut Scanner, first: char) -> Result<Token> {
    if is_blank(first) {
        return Ok(Token::Blank);
    } else if first == '"' {
        return strings::read(scanner).map(Token::Atom);
    }
    let rest = scanner.take_until(|next| is_blank(next) || "()\"';".contains(next));
    let text = format!("{first}{rest}");
    if text.strip_prefix('-').unwrap_or(&text).starts_with(|first: char| first.is_ascii_digit()) {
        let integer: i32 = text.parse().map_err(|_| mistake("expected an integer of 32 bits"))?;
        return Ok(Token::Atom(Form::Number(i64::from(integer).into())));
    }
    Ok(if text == "." { Token::Dot } else { Token::Atom(Form::Symbol(Name::new(&text))) })
}

fn import_atom(_: &Context, word: Word) -> Result<Word> {
    match word {
        Word::TRUE => Ok(Word::small(1)),
        Word::FALSE | Word::UNSPECIFIED => Ok(Word::NIL),
        _ if word.is_number() => {
            let whole = || Some(word.as_float().filter(|float| float.fract() == 0.0)? as i64);
            let integer = word.as_fixnum().or_else(whole).and_then(|it| it.try_into().ok());
            integer.map(Word::small).ok_or_else(|| refusal("an integer of 32 bits", word))
        }
        _ if strings::bytes_of(word).is_some_and(|bytes| bytes.contains(&0)) => {
            Err(refusal("a string with no zero byte", word))
        }
        _ => Ok(word),
    }
}

fn print_atom(word: Word, most: usize, text: &mut Vec<u8>) {
    if let Some(bytes) = strings::first_bytes(word, most) {
        strings::write(&bytes, text);
    } else if let Some(symbol) = word.as_symbol() {
        text.extend(strings::name_bytes(symbol.name().chars().take(most)));
    } else if word.is_procedure() || has_type(word, |name| name == "csx-built-in") {
        text.extend(b"#<embedded_form>");
    } else if has_type(word, |name| name == "csx-lambda") {
        text.extend(b"#<lambda>");
    } else if has_type(word, |name| name == "csx-macro") {
        text.extend(b"#<macro>");
    } else {
        text.extend(lisp_runtime::print::brief(word).as_bytes());
    }
}

primitives! {
    /// A value from Rust or from another dialect, as one of CSX.
    "%csx-import" fn import_value(cx, value: Word) -> Outcome {
        Ok(import::import(&CSX, cx, value)?)
    }

    /// A value as a message shows it.
    "%csx-show" fn show(cx, value: Word) -> Outcome<String> {
        Ok(print::brief(&CSX, cx, value)?)
    }
}
