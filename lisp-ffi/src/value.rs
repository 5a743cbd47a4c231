//! Results, and how C takes them apart.

use crate::boundary::{Text, answer, guard, release, required};
use crate::error::{Failure, Outcome};
use inline_lisp::__private::{DialectTooling, ValueTooling};
use inline_lisp::{Dialect, Lisp, Value, ValueKind};
use std::cell::OnceCell;
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// A Lisp value, which is not collected while C has it; or an error.
pub struct LispValue {
    content: Content,
    // Each is a copy made on first use, so that C can borrow it and an index costs no walk.
    text: OnceCell<Option<Text>>,
    printed: OnceCell<Option<Text>>,
    items: OnceCell<Option<Vec<Value>>>,
}

enum Content {
    Value(Value),
    Failure(Failure),
    /// Captured output, which need not be UTF-8.
    Output(Text),
}

/// What sort of thing a value is.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LispKind {
    /// A failure; see `lisp_error_kind`.
    Error,
    /// The empty list.
    Nil,
    /// `#t` or `#f`.
    Boolean,
    /// Any number.
    Number,
    /// A string.
    String,
    /// A symbol.
    Symbol,
    /// A pair, and so any list but the empty one.
    Pair,
    /// A vector.
    Vector,
    /// Anything that can be called.
    Procedure,
    /// What a form with no useful value gives.
    Unspecified,
    /// Anything else. It can be printed and passed back.
    Other,
}

impl LispValue {
    fn new(content: Content) -> Box<LispValue> {
        let (text, printed, items) = Default::default();
        Box::new(LispValue { content, text, printed, items })
    }

    pub fn of(value: Value) -> Box<LispValue> {
        LispValue::new(Content::Value(value))
    }

    pub fn failed(failure: Failure) -> Box<LispValue> {
        LispValue::new(Content::Failure(failure))
    }

    pub fn output(bytes: Vec<u8>) -> Box<LispValue> {
        LispValue::new(Content::Output(Text::new(bytes)))
    }

    pub fn failure(&self) -> Option<&Failure> {
        match &self.content {
            Content::Failure(failure) => Some(failure),
            _ => None,
        }
    }

    fn value(&self) -> Option<&Value> {
        match &self.content {
            Content::Value(value) => Some(value),
            _ => None,
        }
    }

    /// The value, to be given to `lisp`.
    pub fn argument(&self, lisp: &Lisp) -> Outcome<Value> {
        match &self.content {
            Content::Value(value) => Ok(lisp.value(value)?),
            Content::Failure(failure) => Err(failure.clone()),
            Content::Output(text) => Ok(lisp.value(String::from_utf8_lossy(text.bytes()))?),
        }
    }

    pub fn text(&self) -> Option<&Text> {
        let copy: &dyn Fn() -> Outcome<Text> = match &self.content {
            Content::Output(text) => return Some(text),
            Content::Failure(failure) => &|| Ok(Text::new(failure.error.message())),
            Content::Value(value) => &|| {
                Ok(match value.kind() {
                    ValueKind::Symbol => Text::new(value.symbol_name()?),
                    ValueKind::Bytevector => Text::new(value.get::<Vec<u8>>()?),
                    _ => Text::new(value.get::<String>()?),
                })
            },
        };
        self.text.get_or_init(|| guard(copy).ok()).as_ref()
    }

    fn printed(&self) -> Option<&Text> {
        let print: &dyn Fn() -> Outcome<Text> = match &self.content {
            Content::Output(text) => return Some(text),
            Content::Failure(failure) => &|| Ok(Text::new(failure.error.to_string())),
            Content::Value(value) => &|| {
                let printed = value.lisp()?.dialect().print_bytes(value);
                Ok(Text::new(printed.unwrap_or_else(|_| value.cut_short().into_bytes())))
            },
        };
        self.printed.get_or_init(|| guard(print).ok()).as_ref()
    }

    fn items(&self) -> Option<&[Value]> {
        let kind = lisp_kind(Some(self));
        let is_sequence = matches!(kind, LispKind::Nil | LispKind::Pair | LispKind::Vector);
        let value = self.value().filter(|_| is_sequence)?;
        self.items.get_or_init(|| guard(|| Ok(value.get()?)).ok()).as_deref()
    }
}

/// Frees a value or an error. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_value_free(value: Option<Box<LispValue>>) {
    release(value);
}

/// Another handle to the same value or error.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_value_copy(value: Option<&LispValue>) -> Box<LispValue> {
    match required(value, "the value").map(|value| &value.content) {
        Ok(Content::Value(value)) => answer(|| Ok(value.clone())),
        Ok(Content::Output(text)) => LispValue::output(text.bytes().into()),
        Ok(Content::Failure(failure)) => LispValue::failed(failure.clone()),
        Err(failure) => LispValue::failed(failure),
    }
}

/// What sort of thing `value` is. Null counts as an error.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_kind(value: Option<&LispValue>) -> LispKind {
    match value.map(|value| &value.content) {
        Some(Content::Value(value)) => guard(|| Ok(kind_of(value))).unwrap_or(LispKind::Error),
        Some(Content::Output(_)) => LispKind::String,
        Some(Content::Failure(_)) | None => LispKind::Error,
    }
}

fn kind_of(value: &Value) -> LispKind {
    use ValueKind::{Complex, Float, Integer, Rational};
    match value.kind() {
        ValueKind::Nil => LispKind::Nil,
        ValueKind::Boolean => LispKind::Boolean,
        Integer | Rational | Float | Complex => LispKind::Number,
        ValueKind::String => LispKind::String,
        ValueKind::Bytevector if dialect_of(value) == Dialect::Csx => LispKind::String,
        ValueKind::Symbol => LispKind::Symbol,
        ValueKind::Pair => LispKind::Pair,
        ValueKind::Vector => LispKind::Vector,
        ValueKind::Procedure => LispKind::Procedure,
        ValueKind::Unspecified => LispKind::Unspecified,
        _ => LispKind::Other,
    }
}

fn dialect_of(value: &Value) -> Dialect {
    value.lisp().map(|lisp| lisp.dialect()).unwrap_or_default()
}

/// Whether `if` takes `value` for true in its interpreter's dialect. An error is not true.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_is_true(value: Option<&LispValue>) -> bool {
    match value.map(|value| &value.content) {
        Some(Content::Value(value)) => guard(|| {
            Ok(value.is_true() && (!value.is_nil() || dialect_of(value) == Dialect::Scheme))
        })
        .unwrap_or(false),
        Some(Content::Output(_)) => true,
        Some(Content::Failure(_)) | None => false,
    }
}

/// Stores `value` in `result` and gives true, if it is a whole number that fits.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_as_integer(
    value: Option<&LispValue>,
    result: Option<&mut MaybeUninit<i64>>,
) -> bool {
    store(value, result, |value| match value.kind() {
        ValueKind::Float => {
            let float: f64 = value.get().ok()?;
            i64::try_from(float as i128).ok().filter(|_| float.fract() == 0.0)
        }
        _ => value.get().ok(),
    })
}

/// Stores the double nearest to `value` in `result` and gives true, if it is a real number.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_as_number(
    value: Option<&LispValue>,
    result: Option<&mut MaybeUninit<f64>>,
) -> bool {
    store(value, result, |value| value.get().ok())
}

fn store<T>(
    value: Option<&LispValue>,
    result: Option<&mut MaybeUninit<T>>,
    convert: impl FnOnce(&Value) -> Option<T>,
) -> bool {
    let converted = guard(|| Ok(value.and_then(LispValue::value).and_then(convert)));
    result
        .zip(converted.ok().flatten())
        .map(|(result, converted)| result.write(converted))
        .is_some()
}

/// The contents of a string or bytevector, or the name of a symbol; otherwise null. It lives as
/// long as `value`. `length`, unless null, gets the count of bytes, since some may be zero.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_as_text(
    value: Option<&LispValue>,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const c_char {
    let text = value.filter(|value| value.failure().is_none()).and_then(LispValue::text);
    if let Some(length) = length {
        length.write(text.map_or(0, |text| text.bytes().len()));
    }
    Text::lend(text)
}

/// A value as its dialect prints it, or an error with its place and backtrace. It lives as long
/// as `value`. One that is too large for the interpreter's limits is cut short with `...`. Null if
/// the value's interpreter was freed first.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_printed(value: Option<&LispValue>) -> *const c_char {
    Text::lend(value.and_then(LispValue::printed))
}

/// Whether `value` is a proper list, the empty one included.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_is_list(value: Option<&LispValue>) -> bool {
    lisp_kind(value) != LispKind::Vector && value.and_then(LispValue::items).is_some()
}

/// How many elements a proper list or a vector has; 0 for anything else.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_length(value: Option<&LispValue>) -> usize {
    value.and_then(LispValue::items).map_or(0, <[Value]>::len)
}

/// The element of a proper list or a vector at `index`, counted from zero.
#[unsafe(no_mangle)]
pub extern "C" fn lisp_element(value: Option<&LispValue>, index: usize) -> Box<LispValue> {
    answer(|| {
        let value = required(value, "the list")?;
        let items = value.items().ok_or_else(|| {
            let mismatch = || Failure::misuse("the value is neither a proper list nor a vector");
            value.failure().cloned().unwrap_or_else(mismatch)
        })?;
        items.get(index).cloned().ok_or_else(|| {
            Failure::misuse(format!("index {index} is out of range for length {}", items.len()))
        })
    })
}
