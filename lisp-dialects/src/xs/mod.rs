//! LispXS: numbers, symbols, proper lists and first-class special forms. `docs/xs.md` describes it.
//!
//! Every number is a double, but one that is a small whole number is kept as a fixnum, so that
//! Rust and the other dialects can use it as an integer.

use crate::evaluator::import::refusal;
use crate::evaluator::read::{ReaderState, Scanner, Token, mistake, read, read_on};
use crate::evaluator::{Evaluator, has_type, import, places, print};
use crate::library::PrivateLibrary;
use lisp_runtime::context::Context;
use lisp_runtime::error::{Error, Result, short_name};
use lisp_runtime::fault::{Fault, Outcome};
use lisp_runtime::interpreter::language::LineInput;
use lisp_runtime::number::{Number, NumberWord};
use lisp_runtime::primitives;
use lisp_runtime::read::load_text;
use lisp_runtime::syntax::{Form, Name, SourceText, Syntax, live_bytes};
use lisp_runtime::value::{Foreign, ForeignObject, Symbol, Text, Word};
use std::cell::{Cell, RefCell};
use std::path::Path;

static LIBRARY: PrivateLibrary = PrivateLibrary::new(
    "%xs-",
    &[PRIMITIVES],
    &[include_str!("eval.scm"), include_str!("special-forms.scm"), include_str!("built-ins.scm")],
);

pub(crate) static XS: Evaluator = Evaluator {
    name: "xs",
    library: &LIBRARY,
    documentation: include_str!("documentation.txt"),
    token,
    import_atom,
    has_dotted_lists: false,
    print_atom,
    is_yes: |word| word.as_symbol().is_some_and(|symbol| symbol.name() == "T"),
    text: |word| Some(word.as_symbol()?.name().into()),
    empty_program: Word::NIL,
    fatal: Some("FATAL: "),
};

fn token(scanner: &mut Scanner, first: char) -> Result<Token> {
    Ok(match first {
        _ if first.is_whitespace() => Token::Blank,
        ',' => Token::Mark,
        '|' => Token::Atom(Form::Symbol(Name::new(&barred_name(scanner)?))),
        _ => {
            let rest = scanner.take_until(|next| next.is_whitespace() || "()".contains(next));
            let text = format!("{first}{rest}");
            let symbol = || Form::Symbol(Name::new(&text));
            Token::Atom(parse_number(&text).map_or_else(symbol, |it| Form::Number(it.into())))
        }
    })
}

fn barred_name(scanner: &mut Scanner) -> Result<String> {
    let mut name = String::new();
    loop {
        match scanner.take() {
            Some('|') => return Ok(name),
            None | Some('\n') => return Err(mistake("a symbol between bars must end on its line")),
            Some('\\') => name.push(match scanner.take() {
                Some('n') => '\n',
                Some('t') => '\t',
                Some(itself @ ('\\' | '|')) => itself,
                _ => return Err(mistake("the only escapes are `\\n`, `\\t`, `\\\\` and `\\|`")),
            }),
            Some('{') => name += &scanner.take_verbatim().unwrap_or_else(|| "{".into()),
            Some(character) => name.push(character),
        }
    }
}

fn parse_number(text: &str) -> Option<f64> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_signed = |part: &str| is_digits(part.strip_prefix('-').unwrap_or(part));
    if let Some((numerator, denominator)) = text.split_once('/') {
        (is_signed(numerator) && is_digits(denominator)).then_some(())?;
        return Some(numerator.parse::<f64>().ok()? / denominator.parse::<f64>().ok()?);
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    (is_signed(whole) && is_digits(fraction) && is_signed(exponent)).then(|| text.parse().ok())?
}

fn number_text(number: f64) -> String {
    match number {
        f64::INFINITY => "+Inf".into(),
        f64::NEG_INFINITY => "-Inf".into(),
        _ => number.to_string(),
    }
}

#[inline(always)]
fn double(word: Word) -> Option<f64> {
    word.as_fixnum().map(|fixnum| fixnum as f64).or_else(|| word.as_float())
}

#[inline(always)]
fn number(cx: &Context, double: f64) -> Word {
    let whole = double as i64;
    let fixnum = Word::fixnum(whole).filter(|_| (whole as f64).to_bits() == double.to_bits());
    fixnum.unwrap_or_else(|| cx.heap.float(double))
}

fn import_atom(cx: &Context, word: Word) -> Result<Word> {
    match (word, word.as_string()) {
        (Word::TRUE, _) => Ok(cx.heap.symbol("T").word()),
        (Word::FALSE | Word::UNSPECIFIED, _) => Ok(Word::NIL),
        (_, Some(text)) => Ok(cx.heap.symbol(&text.to_string()).word()),
        _ if word.is_number() => {
            let real = double(word).or_else(|| Number::from_word(word)?.to_f64());
            real.map(|real| number(cx, real)).ok_or_else(|| refusal("a real number", word))
        }
        _ => Ok(word),
    }
}

fn print_atom(word: Word, most: usize, text: &mut Vec<u8>) {
    let name =
        || word.as_record()?.fields().first()?.get().as_symbol().map(|it| short_name(it.name()));
    let printed = match (double(word), word.as_symbol()) {
        (Some(number), _) => number_text(number),
        (_, Some(symbol)) => return text.extend(symbol.name().bytes().take(most)),
        _ if word == Word::NIL => "nil".into(),
        _ if has_type(word, |name| name == "xs-closure") => "Closure".into(),
        _ if has_type(word, |name| name == "xs-macro") => {
            format!("Macro({})", name().unwrap_or_default())
        }
        _ if XS.owns(word) => format!("Function({})", name().unwrap_or_default()),
        _ if word.is_procedure() => {
            format!("Function({})", lisp_runtime::print::procedure_name(word).unwrap_or_default())
        }
        _ => lisp_runtime::print::brief(word),
    };
    text.extend(printed.as_bytes());
}

/// The list of the forms that were read and the table of their places, or a string that says
/// what is wrong with them.
fn data(cx: &Context, forms: Result<Vec<Syntax>>) -> Outcome {
    let forms = match forms {
        Ok(forms) => forms,
        Err(error) => {
            let place = error.location().filter(|place| !place.file().is_empty());
            let place = place.map(|place| format!(" at {place}")).unwrap_or_default();
            return Ok(cx.heap.string(&format!("{}{place}", error.message()))?.word());
        }
    };
    let (mut builder, mut data) = (places::DatumBuilder::new(&XS, cx, &[], Word::NIL), Vec::new());
    forms.iter().try_for_each(|form| builder.push(form, true, &mut data))?;
    Ok(cx.heap.cons(cx.heap.list(&data), builder.finish()?))
}

/// What `read` has made of the lines so far, and the memory that it takes.
struct PendingInput(RefCell<Result<ReaderState>>, Cell<usize>);

impl Foreign for PendingInput {
    fn type_name(&self) -> &str {
        "entry"
    }
}

fn entry_in(word: Word) -> Outcome<ForeignObject<PendingInput>> {
    word.as_foreign().ok_or_else(|| Fault::wrong_type("an entry", word))
}

primitives! {
    /// A value from Rust or from another dialect, as one of LispXS.
    "%xs-import" fn import_value(cx, value: Word) -> Outcome {
        Ok(import::import(&XS, cx, value)?)
    }

    /// A value as a message shows it.
    "%xs-show" fn show(cx, value: Word) -> Outcome<String> {
        Ok(print::brief(&XS, cx, value)?)
    }

    /// A value as `write` prints it, in UTF-8.
    "%xs-print" fn print_value(cx, value: Word) -> Outcome {
        Ok(cx.heap.bytevector(&print::print(&XS, cx, value, usize::MAX)?)?.word())
    }

    /// The sum, or `#f` unless both are numbers.
    "%xs-add" fn add(cx, left: Word, right: Word) -> Option<Word> {
        Some(number(cx, double(left)? + double(right)?))
    }

    /// The difference, or `#f` unless both are numbers.
    "%xs-subtract" fn subtract(cx, left: Word, right: Word) -> Option<Word> {
        Some(number(cx, double(left)? - double(right)?))
    }

    /// The product, or `#f` unless both are numbers.
    "%xs-multiply" fn multiply(cx, left: Word, right: Word) -> Option<Word> {
        Some(number(cx, double(left)? * double(right)?))
    }

    /// The quotient, or `#f` unless both are numbers.
    "%xs-divide" fn divide(cx, left: Word, right: Word) -> Option<Word> {
        Some(number(cx, double(left)? / double(right)?))
    }

    /// The number that a symbol spells, or `#f`.
    "%xs-parse-number" fn spelled_number(cx, symbol: Symbol) -> Outcome<Option<Word>> {
        cx.charge(symbol.name().len())?;
        Ok(parse_number(symbol.name().trim()).map(|double| number(cx, double)))
    }

    /// What `read` adds lines to.
    "%xs-new-entry" fn new_entry(cx) -> Word {
        cx.heap.foreign(PendingInput(RefCell::new(Ok(ReaderState::default())), Cell::new(0)), &[]).word()
    }

    /// Reads one more line, and says whether the entry still stops inside a form.
    "%xs-add-line!" fn add_line(cx, entry: Word, line: Text) -> Outcome<bool> {
        cx.charge(line.len())?;
        let (entry, line, bytes_before) = (entry_in(entry)?, line.iter().chain(['\n']).collect::<String>(), live_bytes());
        let mut so_far = entry.0.borrow_mut();
        if let Ok(reading) = &mut *so_far
            && let Err(error) = read_on(&XS, SourceText::new("", None), LineInput::whole(&line), None, reading)
        {
            *so_far = Err(error);
        }
        // An open parenthesis is no syntax yet, but takes memory too.
        let bytes = live_bytes().saturating_sub(bytes_before) + line.len();
        entry.1.set(entry.1.get() + bytes);
        entry.set_external_bytes(&cx.heap, entry.1.get());
        Ok(so_far.as_ref().is_ok_and(ReaderState::is_inside_form))
    }

    /// What an entry holds, as `%xs-load` gives it.
    "%xs-entry-forms" fn entry_forms(cx, entry: Word) -> Outcome {
        let entry = entry_in(entry)?;
        let so_far = entry.0.borrow();
        data(cx, so_far.as_ref().map(|reading| reading.forms.clone()).map_err(Clone::clone))
    }

    /// A pair of the forms of a file and the table of their places, or a string that says why not.
    "%xs-load" fn load(cx, path: Symbol) -> Outcome {
        if cx.is_sandboxed {
            return Ok(cx.heap.string("files are not available in a sandbox")?.word());
        }
        let path = Path::new(path.name());
        let text = load_text(path).map_err(Error::from);
        cx.charge(text.as_ref().map_or(0, String::len))?;
        data(cx, text.and_then(|text| {
            read(&XS, SourceText::file(path, Some(text.as_str().into())), LineInput::whole(&crate::ALL.blank(&text)), None)
        }))
    }
}
