//! The deserializer, which reads Lisp values.

use super::{SEPARATOR, is_null, records};
use crate::error::{Error, Result};
use crate::host::convert::{Items, descend};
use crate::host::{Value, ValueKind};
use crate::native_stack::with_room;
use serde_core::de::value::{MapDeserializer, StrDeserializer};
use serde_core::de::{self, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};
use serde_core::forward_to_deserialize_any;

#[derive(Clone, Copy)]
pub(super) struct Reader<'a>(pub &'a Value);

impl Reader<'_> {
    fn record_name(self) -> Option<String> {
        Some(self.0.word().as_record()?.record_type().name().name().to_owned())
    }

    /// Of the fields of a struct that Lisp code has made, `#f` is `None` if an `Option` is wanted.
    fn visit_entries<'de, V: Visitor<'de>>(self, is_struct: bool, visitor: V) -> Result<V::Value> {
        let (entries, is_ours) = match records::fields(self.0) {
            Some(fields) => (fields.entries, fields.is_ours),
            None => (self.0.entries().map_err(|_| self.mismatch(&visitor))?, false),
        };
        let map = Map {
            entries: entries.into_iter(),
            current: None,
            false_may_be_none: is_struct && !is_ours,
        };
        descend(self.0, map.entries.len(), || visitor.visit_map(map))
    }

    fn mismatch<'de>(self, visitor: &impl Visitor<'de>) -> Error {
        self.0.mismatch(&(visitor as &dyn de::Expected).to_string())
    }

    fn visit_items<'de, V: Visitor<'de>>(
        self,
        items: impl ExactSizeIterator<Item = Value>,
        visitor: V,
    ) -> Result<V::Value> {
        let mut sequence = Sequence(items.enumerate());
        let length = sequence.0.len();
        let visited = descend(self.0, length, || visitor.visit_seq(&mut sequence))?;
        match sequence.0.len() {
            0 => Ok(visited),
            left => Err(self.0.mismatch(&format!("a list or vector of length {}", length - left))),
        }
    }

    fn visit_integer<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let Ok(wide) = self.0.get::<i128>() else { return visitor.visit_u128(self.0.get()?) };
        match (u64::try_from(wide), i64::try_from(wide)) {
            (Ok(unsigned), _) => visitor.visit_u64(unsigned),
            (_, Ok(signed)) => visitor.visit_i64(signed),
            _ => visitor.visit_i128(wide),
        }
    }
}

macro_rules! plain_values {
    ($($method:ident: $visit:ident,)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            visitor.$visit(self.0.get()?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Reader<'_> {
    type Error = Error;

    plain_values! {
        deserialize_bool: visit_bool, deserialize_f32: visit_f32, deserialize_f64: visit_f64,
        deserialize_i8: visit_i8, deserialize_i16: visit_i16, deserialize_i32: visit_i32,
        deserialize_u8: visit_u8, deserialize_u16: visit_u16, deserialize_u32: visit_u32,
        deserialize_i64: visit_i64, deserialize_i128: visit_i128,
        deserialize_u64: visit_u64, deserialize_u128: visit_u128,
    }

    forward_to_deserialize_any!(char bytes byte_buf identifier);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.0;
        match value.kind() {
            ValueKind::Boolean => visitor.visit_bool(value.get()?),
            ValueKind::Integer => self.visit_integer(visitor),
            ValueKind::Float | ValueKind::Rational => visitor.visit_f64(value.get()?),
            ValueKind::Char => visitor.visit_char(value.get()?),
            ValueKind::Symbol if is_null(self.0) => visitor.visit_none(),
            ValueKind::String | ValueKind::Symbol => self.deserialize_string(visitor),
            ValueKind::Bytevector => visitor.visit_byte_buf(value.get()?),
            ValueKind::Unspecified => visitor.visit_unit(),
            ValueKind::HashTable => self.deserialize_map(visitor),
            // A list of lists is a sequence, so only dotted entries show an association list.
            ValueKind::Pair if is_dotted_association_list(value) => self.deserialize_map(visitor),
            ValueKind::Record => {
                match self.record_name().as_deref().and_then(|name| name.split_once(SEPARATOR)) {
                    Some((_, variant)) => {
                        let entry = std::iter::once((variant, Contents(self)));
                        visitor.visit_map(MapDeserializer::new(entry))
                    }
                    None => self.deserialize_map(visitor),
                }
            }
            _ => self.deserialize_seq(visitor),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let is_symbol = self.0.kind() == ValueKind::Symbol;
        visitor.visit_string(if is_symbol { self.0.symbol_name()? } else { self.0.get()? })
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_string(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if is_null(self.0) { visitor.visit_none() } else { with_room(|| visitor.visit_some(self))? }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        with_room(|| visitor.visit_newtype_struct(self))?
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_items(Items::of(self.0).ok_or_else(|| self.mismatch(&visitor))?, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        self.visit_items(Items::of_tuple(self.0, length)?, visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_entries(false, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        self.visit_entries(true, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        let name =
            self.record_name().or_else(|| self.0.symbol_name().or_else(|_| self.0.get()).ok());
        let name = name.ok_or_else(|| self.mismatch(&visitor))?;
        match self.0.kind() {
            ValueKind::Record => {
                let variant = name.split_once(SEPARATOR).map_or(&*name, |(_, variant)| variant);
                visitor.visit_enum(Variant(variant, Contents(self)))
            }
            _ => visitor.visit_enum(name.into_deserializer()),
        }
    }
}

fn is_dotted_association_list(value: &Value) -> bool {
    let is_dotted =
        |entry: &Value| entry.cdr().is_ok_and(|rest| !rest.word().is_pair() && !rest.is_nil());
    Items::of(value).is_some_and(|mut entries| entries.any(|entry| is_dotted(&entry)))
}

struct Sequence<I>(std::iter::Enumerate<I>);

impl<'de, I: Iterator<Item = Value>> de::SeqAccess<'de> for Sequence<I> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        let Some((index, item)) = self.0.next() else { return Ok(None) };
        let element = seed.deserialize(Reader(&item));
        element.map(Some).map_err(|error| error.inside(format_args!("at index {index}")))
    }
}

struct Map {
    entries: std::vec::IntoIter<(Value, Value)>,
    current: Option<(Value, Value)>,
    false_may_be_none: bool,
}

impl<'de> de::MapAccess<'de> for Map {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        self.current = self.entries.next();
        self.current.as_ref().map(|(key, _)| seed.deserialize(Reader(key))).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        let no_key = || <Error as de::Error>::custom("a value was asked for before its key");
        let (key, value) = self.current.take().ok_or_else(no_key)?;
        let at_key = |error: Error| error.inside(format_args!("at key {}", key.brief()));
        if self.false_may_be_none && !value.is_true() {
            return seed.deserialize(FalseOrNone).map_err(at_key);
        }
        seed.deserialize(Reader(&value)).map_err(at_key)
    }
}

struct FalseOrNone;

impl<'de> Deserializer<'de> for FalseOrNone {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_bool(false)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_none()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf
        unit unit_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

struct Variant<'a>(&'a str, Contents<'a>);

impl<'de, 'a> de::EnumAccess<'de> for Variant<'a> {
    type Error = Error;
    type Variant = Contents<'a>;

    fn variant_seed<V: DeserializeSeed<'de>>(self, seed: V) -> Result<(V::Value, Contents<'a>)> {
        Ok((seed.deserialize(StrDeserializer::<Error>::new(self.0))?, self.1))
    }
}

/// The fields of a record that is an enum's variant.
struct Contents<'a>(Reader<'a>);

impl Contents<'_> {
    fn only_field<T>(self, read: impl FnOnce(Reader) -> Result<T>) -> Result<T> {
        let (record, fields) = (self.0.0, self.fields());
        let field = fields.first().ok_or_else(|| record.mismatch("a record with a field"))?;
        descend(record, 1, || read(Reader(field)))
    }

    fn fields(&self) -> Vec<Value> {
        let entries = records::fields(self.0.0).into_iter().flat_map(|fields| fields.entries);
        entries.map(|(_, field)| field).collect()
    }
}

impl<'de> de::VariantAccess<'de> for Contents<'_> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        self.only_field(|field| seed.deserialize(field))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.0.visit_items(self.fields().into_iter(), visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &[&str], visitor: V) -> Result<V::Value> {
        self.0.visit_entries(true, visitor)
    }
}

/// For a visitor that does not know the enum, the names of the fields tell the variant's form.
impl<'de> Deserializer<'de> for Contents<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let has = |field| self.0.0.field(field).is_ok();
        match (has("0"), has("1")) {
            (true, true) => de::VariantAccess::tuple_variant(self, 0, visitor),
            (true, false) => self.only_field(|field| field.deserialize_any(visitor)),
            (false, _) => self.0.deserialize_map(visitor),
        }
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl IntoDeserializer<'_, Error> for Contents<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
