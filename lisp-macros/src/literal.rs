//! Lisp values that the compiler has computed, as Rust literals.

use lisp_runtime::number::Number;
use lisp_runtime::syntax::{Form, Syntax};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;

/// A result may share structure, and so be far larger written out than it was in the heap.
const MAX_ITEMS: usize = 2_000_000;
/// Less than rustc itself can take.
const MAX_DEPTH: usize = 1000;

/// Bounds the size of what one macro call writes.
#[derive(Default)]
pub struct SizeLimit {
    items: usize,
}

impl SizeLimit {
    pub fn take(&mut self, items: usize, depth: usize) -> Result<(), String> {
        self.items += items;
        if depth > MAX_DEPTH {
            Err(format!("the result is nested more than {MAX_DEPTH} levels deep"))
        } else if self.items > MAX_ITEMS {
            Err(format!("the result has more than {MAX_ITEMS} items"))
        } else {
            Ok(())
        }
    }

    /// Refuses a result that is too large before any time is spent on its tokens.
    pub fn survey(&mut self, value: &Syntax, depth: usize) -> Result<(), String> {
        self.take(1, depth)?;
        match value.form() {
            Form::String(text) => self.take(text.len() / 16, depth),
            Form::Bytevector(bytes) => self.take(bytes.len() / 16, depth),
            Form::List(items, _) | Form::Vector(items) => {
                items.iter().try_for_each(|item| self.survey(item, depth + 1))
            }
            _ => Ok(()),
        }
    }
}

/// The literal for a value that has no parts.
pub fn literal(form: &Form, span: Span) -> Result<TokenStream, String> {
    let mut literal = match form {
        Form::Boolean(true) => return Ok(quote_spanned!(span=> true)),
        Form::Boolean(false) => return Ok(quote_spanned!(span=> false)),
        Form::Char(character) => Literal::character(*character),
        Form::String(text) => Literal::string(text),
        Form::Number(Number::Float(float)) if !float.is_finite() => {
            let name = match *float {
                f64::INFINITY => quote_spanned!(span=> INFINITY),
                f64::NEG_INFINITY => quote_spanned!(span=> NEG_INFINITY),
                _ => quote_spanned!(span=> NAN),
            };
            return Ok(quote_spanned!(span=> ::core::primitive::f64::#name));
        }
        Form::Number(number) => number_literal(number)?,
        Form::Symbol(name) => {
            return Err(format!(
                "the symbol `{name}` has no Rust literal\nhelp: use `symbol->string`"
            ));
        }
        Form::List(..) => return Err("a dotted or circular list has no Rust form".into()),
        _ => {
            return Err("this value has no Rust form\nhelp: only numbers, booleans, \
                    characters, strings, and lists and vectors of them have one"
                .into());
        }
    };
    literal.set_span(span);
    Ok(quote_spanned!(span=> #literal))
}

fn number_literal(number: &Number) -> Result<Literal, String> {
    match number {
        Number::Float(float) => Ok(Literal::f64_unsuffixed(*float)),
        Number::Integer(_) => (number.to_i128().map(Literal::i128_unsuffixed))
            .or_else(|| number.to_u128().map(Literal::u128_unsuffixed))
            .ok_or_else(|| "the integer is too large for any Rust type".into()),
        Number::Ratio(_) => {
            Err("a ratio has no Rust literal\nhelp: use `inexact` or `round`".into())
        }
        _ => Err("a complex number has no Rust literal".into()),
    }
}
