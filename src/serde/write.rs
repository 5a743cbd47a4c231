//! The serializer, which builds Lisp values.

use super::null::{self, NULL};
use super::records::{self, FieldStyle, Origin};
use crate::{Lisp, Value};
use lisp_runtime::error::{Error, Result};
use lisp_runtime::rust_stack::with_room_for_data;
use serde_core::ser::{self, Serialize};
use std::cell::Cell;

/// A value in which the plain symbol `null` would have both its meanings is written again, with
/// the namesake for each variant.
pub(super) fn write(lisp: &Lisp, value: &impl Serialize) -> Result<Value> {
    let nulls = Nulls::default();
    let attempt = || Writer { lisp, nulls: &nulls, place: Place::Alone }.write(value);
    let written = attempt()?;
    if nulls.is_none.get() && nulls.is_variant.get() { attempt() } else { Ok(written) }
}

/// What the plain symbol `null` has been written for, outside the fields of records.
#[derive(Default)]
struct Nulls {
    is_none: Cell<bool>,
    is_variant: Cell<bool>,
}

/// What directly holds the value that is being written.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Alone,
    InSome,
    InField,
}

#[derive(Clone, Copy)]
struct Writer<'a> {
    lisp: &'a Lisp,
    nulls: &'a Nulls,
    place: Place,
}

impl<'a> Writer<'a> {
    fn write(self, value: &(impl Serialize + ?Sized)) -> Result<Value> {
        with_room_for_data(|| value.serialize(self))?
    }

    fn at(self, place: Place) -> Writer<'a> {
        Writer { place, ..self }
    }
}

macro_rules! plain_values {
    ($($method:ident: $type:ty,)*) => {$(
        fn $method(self, value: $type) -> Result<Value> {
            self.lisp.value(value)
        }
    )*};
}

/// After each method stand the place of its parts, and the name and variant of its record.
macro_rules! compounds {
    ($($method:ident($($parameter:tt: $type:ty),*) => $place:ident, $name:expr, $variant:expr;)*) => {$(
        fn $method(self, $($parameter: $type),*) -> Result<Compound<'a>> {
            let origin = Origin { name: $name, variant: $variant };
            let (field_names, parts) = Default::default();
            Ok(Compound { writer: self.at(Place::$place), origin, field_names, parts })
        }
    )*};
}

impl<'a> ser::Serializer for Writer<'a> {
    type Ok = Value;
    type Error = Error;
    type SerializeSeq = Compound<'a>;
    type SerializeTuple = Compound<'a>;
    type SerializeTupleStruct = Compound<'a>;
    type SerializeTupleVariant = Compound<'a>;
    type SerializeMap = Compound<'a>;
    type SerializeStruct = Compound<'a>;
    type SerializeStructVariant = Compound<'a>;

    plain_values! {
        serialize_bool: bool, serialize_char: char, serialize_str: &str,
        serialize_f32: f32, serialize_f64: f64,
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64,
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64,
        serialize_i128: i128, serialize_u128: u128,
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<Value> {
        self.lisp.bytevector(bytes)
    }

    fn serialize_none(self) -> Result<Value> {
        if self.place != Place::InField {
            self.nulls.is_none.set(true);
        }
        Ok(self.lisp.symbol(NULL))
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Value> {
        if self.place == Place::Alone { self.at(Place::InSome) } else { self }.write(value)
    }

    fn serialize_unit(self) -> Result<Value> {
        self.lisp.value(())
    }

    fn serialize_unit_struct(self, _: &str) -> Result<Value> {
        self.lisp.value(())
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Result<Value> {
        if variant == NULL {
            if self.place != Place::Alone || self.nulls.is_none.get() {
                return Ok(null::namesake(self.lisp));
            }
            self.nulls.is_variant.set(true);
        }
        Ok(self.lisp.symbol(variant))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Result<Value> {
        self.write(value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<Value> {
        let origin = Origin { name, variant: Some((variant, FieldStyle::Newtype)) };
        records::make(self.lisp, origin, &["0"], vec![self.at(Place::InField).write(value)?])
    }

    compounds! {
        serialize_seq(_: Option<usize>) => Alone, "", None;
        serialize_tuple(_: usize) => Alone, "", None;
        serialize_tuple_struct(_: &str, _: usize) => Alone, "", None;
        serialize_map(_: Option<usize>) => Alone, "", None;
        serialize_struct(name: &'static str, _: usize) => InField, name, None;
        serialize_tuple_variant(name: &'static str, _: u32, variant: &'static str, _: usize)
            => InField, name, Some((variant, FieldStyle::Tuple));
        serialize_struct_variant(name: &'static str, _: u32, variant: &'static str, _: usize)
            => InField, name, Some((variant, FieldStyle::Struct));
    }
}

/// A list, table or record whose parts are still arriving.
struct Compound<'a> {
    writer: Writer<'a>,
    origin: Origin,
    field_names: Vec<&'static str>,
    /// For a table, keys and values in turn.
    parts: Vec<Value>,
}

impl Compound<'_> {
    fn push(&mut self, part: &(impl Serialize + ?Sized)) -> Result<()> {
        self.writer.lisp.keep_time(self.parts.len())?;
        self.parts.push(self.writer.write(part)?);
        Ok(())
    }

    fn list(self) -> Result<Value> {
        self.writer.lisp.list(self.parts)
    }

    fn record(self) -> Result<Value> {
        records::make(self.writer.lisp, self.origin, &self.field_names, self.parts)
    }

    fn numbered_record(self) -> Result<Value> {
        let numbers: Vec<_> = (0..self.parts.len()).map(|index| index.to_string()).collect();
        let fields: &Vec<_> = &numbers.iter().map(String::as_str).collect();
        records::make(self.writer.lisp, self.origin, fields, self.parts)
    }
}

macro_rules! sequences {
    ($($trait:ident: $add:ident, $finish:ident;)*) => {$(
        impl ser::$trait for Compound<'_> {
            type Ok = Value;
            type Error = Error;

            fn $add<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
                self.push(value)
            }

            fn end(self) -> Result<Value> {
                self.$finish()
            }
        }
    )*};
}

sequences! {
    SerializeSeq: serialize_element, list;
    SerializeTuple: serialize_element, list;
    SerializeTupleStruct: serialize_field, list;
    SerializeTupleVariant: serialize_field, numbered_record;
}

macro_rules! structs {
    ($($trait:ident)*) => {$(
        impl ser::$trait for Compound<'_> {
            type Ok = Value;
            type Error = Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
                self.field_names.push(name);
                self.push(value)
            }

            fn end(self) -> Result<Value> {
                self.record()
            }
        }
    )*};
}

structs!(SerializeStruct SerializeStructVariant);

impl ser::SerializeMap for Compound<'_> {
    type Ok = Value;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.push(key)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.push(value)
    }

    fn end(self) -> Result<Value> {
        self.writer
            .lisp
            .hash_table(self.parts.as_chunks().0.iter().map(|[key, value]| (key, value)))
    }
}
