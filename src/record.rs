//! Rust structs and enum variants as Lisp records.
//!
//! The functions here are what `#[derive(IntoLisp, FromLisp)]` expands into. A record goes by its
//! name and the names of its fields, so one that Lisp code defined converts too.

use crate::convert::{Extent, FromLisp, Inside, Items, descend};
use crate::lisp::Lisp;
use crate::value::Value;
use lisp_runtime::error::Result;
use lisp_runtime::rust_stack::with_room_for_data;
use lisp_runtime::value::{Kind, Record, RecordType, Word};
use std::cell::RefCell;
use std::collections::HashMap;

/// A Rust type that has names in Lisp; see [`Lisp::define_type`]. Only `#[derive(IntoLisp)]`
/// and `#[lisp_methods]` implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no Lisp names to define",
    note = "add `#[derive(IntoLisp)]` to the type, or `#[lisp_methods]` to an `impl` block of it"
)]
pub trait LispType {
    #[doc(hidden)]
    fn define_names(lisp: &Lisp) -> Result<()>;
}

impl Lisp {
    /// Defines the procedures of a Rust type at top level.
    ///
    /// A derived `struct Point { x: i32 }` gives `<point>`, `make-point`, `point?`, `point-x` and
    /// `set-point-x!`, and a variant `Shape::Circle` the same for `shape-circle`. A host object
    /// `Account` gives `account?`, and `account-deposit` for a function `deposit`.
    ///
    /// [`LispType`] has an example.
    ///
    /// # Errors
    ///
    /// As for [`Lisp::define`].
    pub fn define_type<T: LispType>(&self) -> Result<()> {
        T::define_names(self)
    }
}

/// The name of a record type, and those of its fields.
#[derive(Clone, Copy)]
pub struct RecordLayout<'a> {
    /// Without angle brackets.
    pub name: &'a str,
    /// `0`, `1` and so on for a tuple.
    pub fields: &'a [&'a str],
}

/// The record types made for Rust, by name.
#[derive(Default)]
struct RecordTypes(RefCell<HashMap<Box<str>, Vec<Value>>>);

impl RecordLayout<'_> {
    /// A record with these field values.
    pub fn make(self, lisp: &Lisp, values: &[Value]) -> Result<Value> {
        lisp.record(&self.record_type(lisp)?, values)
    }

    /// Whether `value` is a record of this name.
    pub fn names(self, value: &Value) -> bool {
        value.word().as_record().is_some_and(|record| record.record_type().is_named(self.name))
    }

    /// Takes `value` apart for `convert`. It is a record of this name, a hash table or association
    /// list whose keys are the field names, or for a tuple a list.
    pub fn read<T>(self, value: &Value, convert: impl FnOnce(&Fields) -> Result<T>) -> Result<T> {
        let is_tuple = self.fields.first() == Some(&"0");
        let mut count = self.fields.len();
        let values = if self.names(value) {
            Some(self.fields.iter().map(|name| value.field(name).ok()).collect())
        } else if is_tuple {
            let items = Items::of(value).filter(|items| items.len() == self.fields.len());
            items.map(|items| items.map(Some).collect())
        } else {
            value.entries().ok().map(|entries| {
                count = entries.len();
                self.fields.iter().map(|name| find(&entries, name)).collect()
            })
        };
        let values = values.ok_or_else(|| value.mismatch(&format!("a record `{}`", self.name)))?;
        let extent = Extent::parts(value, count, size_of::<T>() / count.max(1));
        descend(value, extent, || convert(&Fields { shape: self, whole: value, values }))
    }

    /// Defines the type, its constructor and predicate, and an accessor and modifier for each field.
    pub fn define(self, lisp: &Lisp) -> Result<()> {
        let (name, heap, record_type) = (self.name, lisp.heap(), self.record_type(lisp)?);
        let define = |name: String, kind, detail: Option<&Value>| {
            let mut slots = vec![heap.symbol(&name).word(), record_type.word()];
            slots.extend(detail.map(Value::word));
            lisp.define(&name, lisp.root(heap.procedure(kind, &slots)))
        };
        lisp.define(&format!("<{name}>"), &record_type)?;
        define(
            format!("make-{name}"),
            Kind::Constructor,
            Some(&lisp.vector(0..self.fields.len())?),
        )?;
        define(format!("{name}?"), Kind::Predicate, None)?;
        self.fields.iter().enumerate().try_for_each(|(index, field)| {
            let index = lisp.root(Word::count(index));
            define(format!("{name}-{field}"), Kind::Getter, Some(&index))?;
            define(format!("set-{name}-{field}!"), Kind::Setter, Some(&index))
        })
    }

    fn record_type(self, lisp: &Lisp) -> Result<Value> {
        let types = lisp.cx().state::<RecordTypes>();
        let has_our_fields = |candidate: &&Value| {
            candidate.word().as_record_type().is_some_and(|candidate| {
                let names = candidate.field_names();
                names.len() == self.fields.len()
                    && names.iter().zip(self.fields).all(|(name, ours)| is_symbol(name, ours))
            })
        };
        let known = types.0.borrow();
        if let Some(found) = known.get(self.name).and_then(|all| all.iter().find(has_our_fields)) {
            return Ok(found.clone());
        }
        drop(known);
        let made = self.new_record_type(lisp)?;
        types.0.borrow_mut().entry(self.name.into()).or_default().push(made.clone());
        Ok(made)
    }

    pub(crate) fn new_record_type(self, lisp: &Lisp) -> Result<Value> {
        let heap = lisp.heap();
        let fields = heap.vector_from(self.fields.iter().map(|name| heap.symbol(name).word()))?;
        Ok(lisp.root(RecordType::new(heap, heap.symbol(self.name), fields).word()))
    }
}

impl Lisp {
    pub(crate) fn record(&self, record_type: &Value, values: &[Value]) -> Result<Value> {
        self.charge(values.len())?;
        let mismatch = || record_type.mismatch("a record type");
        let record =
            Record::new(self.heap(), record_type.word().as_record_type().ok_or_else(mismatch)?);
        for (field, value) in record.fields().iter().zip(values) {
            self.heap().store(field, value.word_in(self)?);
        }
        Ok(self.adopt(record.word()))
    }
}

fn is_symbol(word: Word, name: &str) -> bool {
    word.as_symbol().is_some_and(|symbol| symbol.name() == name)
}

/// Whether `value` is a symbol or a string that spells `name`.
pub fn spells(value: &Value, name: &str) -> bool {
    is_symbol(value.word(), name)
        || value.word().as_string().is_some_and(|text| text.iter().eq(name.chars()))
}

fn find(entries: &[(Value, Value)], name: &str) -> Option<Value> {
    entries.iter().find(|(key, _)| spells(key, name)).map(|(_, value)| value.clone())
}

/// The values found for the fields of a shape.
pub struct Fields<'a> {
    shape: RecordLayout<'a>,
    whole: &'a Value,
    values: Vec<Option<Value>>,
}

impl Fields<'_> {
    /// Converts the field with this index in the shape.
    pub fn get<T: FromLisp>(&self, index: usize) -> Result<T> {
        let (record, field) = (self.shape.name, self.shape.fields[index]);
        match &self.values[index] {
            Some(value) => value
                .get()
                .map_err(|error| error.inside(format_args!("in field `{field}` of `{record}`"))),
            None => T::absent().ok_or_else(|| {
                self.whole.mismatch(&format!("a record `{record}` with a field `{field}`"))
            }),
        }
    }
}

/// Runs one level of the conversion of a type that may be recursive.
pub fn nested(convert: impl FnOnce() -> Result<Value>) -> Result<Value> {
    with_room_for_data(convert)?
}

/// Records.
impl Value {
    /// The field of a record that has this name.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let point: Value = lisp.eval("(define-record-type point (make x) #f (x point-x)) (make 3)")?;
    /// assert_eq!(point.field("x")?.get::<i32>()?, 3);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if this is no record with such a field.
    pub fn field(&self, name: &str) -> Result<Value> {
        let field = self.word().as_record().and_then(|record| {
            let mut names = record.record_type().field_names().iter();
            Some(record.fields().get(names.position(|each| is_symbol(each, name))?)?.get())
        });
        let missing = || self.mismatch(&format!("a record with a field `{name}`"));
        field.map(|word| self.part(word)).ok_or_else(missing)
    }
}
