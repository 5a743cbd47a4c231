//! What a procedure is called in messages and backtraces.

use crate::value::{Kind, Word, slot};

pub fn procedure_name(procedure: Word) -> Option<String> {
    let object = procedure.as_object()?;
    let name = match object.kind() {
        Kind::Primitive => return procedure.primitive_name().map(str::to_string),
        Kind::Parameter => return Some("parameter".into()),
        Kind::Closure => object.code()?.as_object()?.get(slot::CODE_NAME),
        _ => object.get(slot::NAME),
    };
    symbol_name(name)
}

/// The name of a symbol, cut to a length that fits in a message.
pub(crate) fn symbol_name(word: Word) -> Option<String> {
    word.as_symbol().map(|symbol| crate::error::short_name(symbol.name()))
}
