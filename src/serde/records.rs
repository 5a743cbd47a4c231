//! Structs and variants as records, in which a field that is `None` holds `#f`.
//!
//! Serde may ask what a value is without saying what it wants. `None` must then differ from
//! `false`, and `V()` from `V {}`. So each record type that is made here notes what it was made of.

use super::null::{self, NULL, is_namesake, is_null};
use crate::convert::{Extent, note_copy};
use crate::record::RecordLayout;
use crate::{Lisp, Value};
use lisp_runtime::error::Result;
use lisp_runtime::value::{Record, Word};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// Stands between the names of an enum and of its variant, in the name of a record.
const SEPARATOR: &str = "::";

/// How the fields of a variant are declared.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FieldStyle {
    Newtype,
    Tuple,
    Struct,
}

/// The struct or the enum that a record stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Origin {
    pub name: &'static str,
    pub variant: Option<(&'static str, FieldStyle)>,
}

/// What a field held when its record was made, if the Lisp value does not show it.
#[derive(Clone, Copy, PartialEq)]
enum Held {
    Boolean,
    NullVariant,
    Other,
}

impl Held {
    fn of(value: &Value) -> Held {
        match value.word().as_boolean() {
            Some(_) => Held::Boolean,
            None if is_namesake(value) => Held::NullVariant,
            None => Held::Other,
        }
    }
}

struct Layout {
    origin: Origin,
    fields: Vec<(Box<str>, Held)>,
    record_type: Value,
}

/// By the name of the record type.
#[derive(Default)]
struct Layouts(RefCell<HashMap<String, Vec<Rc<Layout>>>>);

pub(super) fn make(
    lisp: &Lisp,
    origin: Origin,
    names: &[&str],
    mut values: Vec<Value>,
) -> Result<Value> {
    let record_type = record_type(lisp, origin, names, &values)?;
    for value in &mut values {
        if is_null(value) {
            *value = lisp.root(Word::FALSE);
        } else if is_namesake(value) {
            *value = lisp.symbol(NULL);
        }
    }
    lisp.record(&record_type, &values)
}

fn record_type(lisp: &Lisp, origin: Origin, names: &[&str], values: &[Value]) -> Result<Value> {
    let name = match origin.variant {
        Some((variant, _)) => [origin.name, variant].join(SEPARATOR),
        None => origin.name.to_owned(),
    };
    let fields = names.iter().copied().zip(values.iter().map(Held::of));
    let fits = |known: &&Rc<Layout>| {
        known.origin == origin
            && known.fields.iter().map(|(name, held)| (&**name, *held)).eq(fields.clone())
    };
    let layouts = lisp.cx().state::<Layouts>();
    if let Some(found) = layouts.0.borrow().get(&name).and_then(|all| all.iter().find(fits)) {
        return Ok(found.record_type.clone());
    }
    let record_type = RecordLayout { name: &name, fields: names }.new_record_type(lisp)?;
    let fields = fields.map(|(name, held)| (name.into(), held)).collect();
    let layout = Layout { origin, fields, record_type: record_type.clone() };
    layouts.0.borrow_mut().entry(name).or_default().push(Rc::new(layout));
    Ok(record_type)
}

/// `None` unless [`make`] made the record.
fn layout(lisp: &Lisp, record: Record) -> Option<Rc<Layout>> {
    let (layouts, record_type) = (lisp.cx().state::<Layouts>(), record.record_type());
    let layouts = layouts.0.borrow();
    let mut candidates = layouts.get(record_type.name().name())?.iter();
    candidates.find(|known| known.record_type.word() == record_type.word()).cloned()
}

/// The name and the form of the variant that `value` stands for. Of a record that Lisp code has
/// defined, the names tell.
pub(super) fn variant(value: &Value) -> Result<Option<(String, FieldStyle)>> {
    note_name(value).map(|()| find_variant(value))
}

/// The name of a record's type is looked up, and may be copied, for each reference to the record.
fn note_name(value: &Value) -> Result<()> {
    let length = value.word().as_record().map_or(0, |it| it.record_type().name().name().len());
    note_copy(value, Extent::name(length))
}

fn find_variant(value: &Value) -> Option<(String, FieldStyle)> {
    let record = value.word().as_record()?;
    if let Some(layout) = layout(&value.lisp().ok()?, record) {
        return layout.origin.variant.map(|(name, form)| (name.to_owned(), form));
    }
    let name = record.record_type().name().name().split_once(SEPARATOR)?.1.to_owned();
    let form = match (value.field("0").is_ok(), value.field("1").is_ok()) {
        (true, true) => FieldStyle::Tuple,
        (true, false) => FieldStyle::Newtype,
        (false, _) => FieldStyle::Struct,
    };
    Some((name, form))
}

/// The names and values of a record's fields.
pub(super) struct Fields {
    pub entries: Vec<(Value, Value)>,
    /// Whether [`make`] made the record, so that each value is again as `make` got it.
    pub is_ours: bool,
}

/// `None` if `value` is no record.
pub(super) fn fields(value: &Value) -> Result<Option<Fields>> {
    note_name(value).map(|()| find_fields(value))
}

fn find_fields(value: &Value) -> Option<Fields> {
    let (lisp, record) = (value.lisp().ok()?, value.word().as_record()?);
    let layout = layout(&lisp, record);
    let as_name = |symbol: Value| if is_null(&symbol) { null::namesake(&lisp) } else { symbol };
    let entry = |(index, (name, field)): (usize, (Word, Word))| {
        let field = match layout.as_ref().map(|layout| layout.fields[index].1) {
            None | Some(Held::Boolean) => value.part(field),
            Some(_) if field == Word::FALSE => value.part(lisp.heap().symbol(NULL).word()),
            Some(Held::NullVariant) => as_name(value.part(field)),
            Some(Held::Other) => value.part(field),
        };
        (as_name(value.part(name)), field)
    };
    let values = record.fields().iter().map(|field| field.get());
    let names = record.record_type().field_names().iter();
    let entries = names.zip(values).enumerate().map(entry).collect();
    Some(Fields { entries, is_ours: layout.is_some() })
}
