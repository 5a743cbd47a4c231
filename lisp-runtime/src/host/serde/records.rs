//! Structs and variants as records, in which a field that is `None` holds `#f`.
//!
//! Serde may ask what a value is without saying what it wants, and `None` must then differ from
//! `false`. So each record type that is made here notes which of its fields hold a real boolean.

use super::{NULL, is_null};
use crate::error::Result;
use crate::host::record::Shape;
use crate::host::{Lisp, Value};
use crate::value::Word;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// The names of a record's fields, and for each whether it holds a boolean.
type Layout = Rc<[(Box<str>, bool)]>;

type Namesakes = Vec<(Layout, Value)>;

#[derive(Default)]
struct RecordTypes(RefCell<HashMap<Box<str>, Namesakes>>);

pub(super) fn make(lisp: &Lisp, shape: Shape, mut values: Vec<Value>) -> Result<Value> {
    let record_type = record_type(lisp, shape, &values)?;
    for value in values.iter_mut().filter(|value| is_null(value)) {
        *value = lisp.root(Word::FALSE);
    }
    lisp.record(&record_type, &values)
}

fn record_type(lisp: &Lisp, shape: Shape, values: &[Value]) -> Result<Value> {
    let are_booleans = values.iter().map(|value| value.word().as_boolean().is_some());
    let layout = shape.fields.iter().copied().zip(are_booleans);
    let fits = |(known, _): &&(Layout, Value)| {
        known.iter().map(|(name, is_boolean)| (&**name, *is_boolean)).eq(layout.clone())
    };
    let types = lisp.cx().state::<RecordTypes>();
    if let Some((_, found)) = types.0.borrow().get(shape.name).and_then(|all| all.iter().find(fits))
    {
        return Ok(found.clone());
    }
    let made = shape.new_record_type(lisp)?;
    let layout = layout.map(|(name, is_boolean)| (name.into(), is_boolean)).collect();
    types.0.borrow_mut().entry(shape.name.into()).or_default().push((layout, made.clone()));
    Ok(made)
}

/// The names and values of a record's fields.
pub(super) struct Fields {
    pub entries: Vec<(Value, Value)>,
    /// Whether [`make`] made the record, so that each `None` has become `null` again.
    pub is_ours: bool,
}

/// `None` if `value` is no record.
pub(super) fn fields(value: &Value) -> Option<Fields> {
    let (lisp, record) = (value.lisp().ok()?, value.word().as_record()?);
    let record_type = record.record_type();
    let types = lisp.cx().state::<RecordTypes>();
    let layout = types.0.borrow().get(record_type.name().name()).and_then(|all| {
        let found = all.iter().find(|(_, known)| known.word() == record_type.word());
        found.map(|(layout, _)| Rc::clone(layout))
    });
    let values = record.fields().iter().map(|field| field.get());
    let entry = |(index, (name, field)): (usize, (Word, Word))| {
        let is_none = field == Word::FALSE && layout.as_ref().is_some_and(|it| !it[index].1);
        let field = if is_none { lisp.heap().symbol(NULL).word() } else { field };
        (value.part(name), value.part(field))
    };
    let entries = record_type.field_names().iter().zip(values).enumerate().map(entry).collect();
    Some(Fields { entries, is_ours: layout.is_some() })
}
