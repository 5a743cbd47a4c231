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
    name.as_symbol().map(|name| crate::error::short_name(name.name()))
}
