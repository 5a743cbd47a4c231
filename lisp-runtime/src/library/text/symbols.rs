//! Symbols and their names.

use super::chain;
use crate::context::Context;
use crate::fault::Outcome;
use crate::heap::Exhausted;
use crate::library::Variadic;
use crate::library::buffers::{scratch, to_utf8};
use crate::value::{Header, Symbol, Text, Word};

/// Names of up to this many characters are encoded on the stack.
const SHORT_NAME: usize = 64;

/// Checks that the heap can take a symbol with a name of this many bytes.
fn reserve_name(cx: &Context, bytes: usize) -> Result<(), Exhausted> {
    if bytes > Header::MAX_LENGTH { Err(Exhausted { bytes }) } else { cx.heap.reserve(2 * bytes) }
}

#[inline]
fn with_name(cx: &Context, name: Text, create: impl FnOnce(&str) -> Symbol) -> Outcome<Symbol> {
    if name.len() > SHORT_NAME {
        let name = to_utf8(cx, name.cells())?;
        reserve_name(cx, name.len())?;
        return Ok(create(&name));
    }
    let (mut bytes, mut length) = ([0; SHORT_NAME * size_of::<char>()], 0);
    for character in name.iter() {
        length += character.encode_utf8(&mut bytes[length..]).len();
    }
    Ok(create(str::from_utf8(&bytes[..length]).unwrap_or_default()))
}

primitives! {
    /// Whether `value` is a symbol.
    "symbol?" fn is_symbol(_, value: Word) -> bool {
        value.as_symbol().is_some()
    }

    /// Whether the symbols are all the same.
    "symbol=?" fn equal(_, first: Symbol, second: Symbol, rest: Variadic<Symbol>) -> Outcome<bool> {
        chain(first, second, rest, |left, right| Ok(left == right))
    }

    /// The name of `symbol`, as a string that cannot be changed.
    "symbol->string" fn to_string(cx, symbol: Symbol) -> Outcome {
        cx.charge(symbol.name().len())?;
        let name = cx.heap.string(symbol.name())?.word();
        if let Some(object) = name.as_object() {
            object.freeze();
        }
        Ok(name)
    }

    /// The symbol with this name.
    "string->symbol" fn from_string(cx, name: Text) -> Outcome<Symbol> {
        with_name(cx, name, |name| cx.heap.symbol(name))
    }

    /// A new symbol with this name, which is `eq?` to no other.
    "string->uninterned-symbol" fn uninterned(cx, name: Text) -> Outcome<Symbol> {
        with_name(cx, name, |name| cx.heap.uninterned_symbol(name))
    }

    /// The symbol whose name is the names of `symbols` in a row.
    "symbol-append" fn append(cx, symbols: Variadic<Symbol>) -> Outcome<Symbol> {
        let mut length = 0usize;
        for symbol in symbols.iter() {
            length = length.saturating_add(symbol?.name().len());
        }
        reserve_name(cx, length)?;
        let mut name = scratch(cx, length)?;
        symbols.iter().flatten().for_each(|symbol| name.extend(symbol.name().as_bytes()));
        Ok(cx.heap.symbol(&String::from_utf8_lossy(&name)))
    }
}
