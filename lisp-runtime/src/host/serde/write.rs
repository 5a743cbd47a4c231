//! The serializer, which builds Lisp values.

use super::{NULL, SEPARATOR, records};
use crate::error::{Error, Result};
use crate::host::record::Shape;
use crate::host::{Lisp, Value};
use crate::native_stack::with_room;
use serde_core::ser::{self, Serialize};

#[derive(Clone, Copy)]
pub(super) struct Writer<'a>(pub &'a Lisp);

impl Writer<'_> {
    pub fn write(self, value: &(impl Serialize + ?Sized)) -> Result<Value> {
        with_room(|| value.serialize(self))?
    }
}

macro_rules! plain_values {
    ($($method:ident: $type:ty,)*) => {$(
        fn $method(self, value: $type) -> Result<Value> {
            self.0.value(value)
        }
    )*};
}

/// After each method stands the name that its record would have.
macro_rules! compounds {
    ($($method:ident($($parameter:tt: $type:ty),*) => $name:expr;)*) => {$(
        fn $method(self, $($parameter: $type),*) -> Result<Compound<'a>> {
            let (field_names, parts) = Default::default();
            Ok(Compound { writer: self, record_name: $name.into(), field_names, parts })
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
        self.0.bytevector(bytes)
    }

    fn serialize_none(self) -> Result<Value> {
        Ok(self.0.symbol(NULL))
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Value> {
        self.write(value)
    }

    fn serialize_unit(self) -> Result<Value> {
        self.0.value(())
    }

    fn serialize_unit_struct(self, _: &str) -> Result<Value> {
        self.0.value(())
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Result<Value> {
        Ok(self.0.symbol(variant))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Result<Value> {
        self.write(value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Result<Value> {
        let name = &[name, variant].join(SEPARATOR);
        records::make(self.0, Shape { name, fields: &["0"] }, vec![self.write(value)?])
    }

    compounds! {
        serialize_seq(_: Option<usize>) => "";
        serialize_tuple(_: usize) => "";
        serialize_tuple_struct(_: &str, _: usize) => "";
        serialize_map(_: Option<usize>) => "";
        serialize_struct(name: &str, _: usize) => name;
        serialize_tuple_variant(name: &str, _: u32, variant: &str, _: usize)
            => [name, variant].join(SEPARATOR);
        serialize_struct_variant(name: &str, _: u32, variant: &str, _: usize)
            => [name, variant].join(SEPARATOR);
    }
}

/// A list, table or record whose parts are still arriving.
pub(super) struct Compound<'a> {
    writer: Writer<'a>,
    record_name: String,
    field_names: Vec<&'static str>,
    /// For a table, keys and values in turn.
    parts: Vec<Value>,
}

impl Compound<'_> {
    fn push(&mut self, part: &(impl Serialize + ?Sized)) -> Result<()> {
        self.parts.push(self.writer.write(part)?);
        Ok(())
    }

    fn list(self) -> Result<Value> {
        self.writer.0.list(self.parts)
    }

    fn record(self) -> Result<Value> {
        let shape = Shape { name: &self.record_name, fields: &self.field_names };
        records::make(self.writer.0, shape, self.parts)
    }

    fn numbered_record(self) -> Result<Value> {
        let numbers: Vec<_> = (0..self.parts.len()).map(|index| index.to_string()).collect();
        let fields: &Vec<_> = &numbers.iter().map(String::as_str).collect();
        records::make(self.writer.0, Shape { name: &self.record_name, fields }, self.parts)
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
        self.writer.0.hash_table(self.parts.as_chunks().0.iter().map(|[key, value]| (key, value)))
    }
}
