//! The deserializer, which reads Lisp values.

use super::entries;
use super::null::{NULL, is_null};
use super::records::{self, FieldStyle, Fields};
use crate::convert::{Extent, Inside, Items, descend, keep_time, note_copy, note_size};
use crate::{Value, ValueKind};
use lisp_runtime::error::{Error, ErrorKind, Result};
use lisp_runtime::rust_stack::with_room_for_data;
use serde_core::de::value::{MapDeserializer, StrDeserializer};
use serde_core::de::{
    self, DeserializeOwned, DeserializeSeed, Deserializer, IntoDeserializer, Visitor,
};
use serde_core::forward_to_deserialize_any;
use std::cell::Cell;

/// For a tagged or untagged enum and for `flatten`, serde reads a value before it knows the type.
/// `null` is then taken for `None` and, if that fails, for the name of a variant.
pub(super) fn read<T: DeserializeOwned>(value: &Value) -> Result<T> {
    let guess = Cell::new(Guess::NotNeeded);
    let attempt = || T::deserialize(Reader { value, guess: Some(&guess) });
    attempt().or_else(|first| {
        if first.kind() != ErrorKind::Conversion || guess.replace(Guess::Name) != Guess::None {
            return Err(first);
        }
        attempt().map_err(|second| if second.kind() == first.kind() { first } else { second })
    })
}

/// What `null` is taken for when serde does not say what it wants.
#[derive(Clone, Copy, PartialEq)]
enum Guess {
    NotNeeded,
    None,
    Name,
}

#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    pub value: &'a Value,
    /// Absent if the value is known to be `None`.
    guess: Option<&'a Cell<Guess>>,
}

impl<'a> Reader<'a> {
    pub fn part(self, value: &'a Value) -> Reader<'a> {
        Reader { value, ..self }
    }

    /// A part that may be a field of a record, with that record's [`Fields::is_ours`].
    pub fn field(self, value: &'a Value, is_ours: bool) -> Reader<'a> {
        Reader { value, guess: self.guess.filter(|_| !(is_ours && is_null(value))) }
    }

    pub fn mismatch<'de>(self, visitor: &impl Visitor<'de>) -> Error {
        self.value.mismatch(&(visitor as &dyn de::Expected).to_string())
    }

    fn visit_null<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.guess {
            Some(guess) if guess.get() == Guess::Name => return visitor.visit_str(NULL),
            Some(guess) => guess.set(Guess::None),
            None => {}
        }
        visitor.visit_none()
    }

    fn visit_items<'de, V: Visitor<'de>>(
        self,
        items: impl ExactSizeIterator<Item = Value>,
        is_ours: bool,
        visitor: V,
    ) -> Result<V::Value> {
        let length = items.len();
        let mut sequence = Sequence { whole: self, items: items.enumerate(), is_ours };
        let extent = Extent::parts(self.value, length, 0);
        let visited = descend(self.value, extent, || visitor.visit_seq(&mut sequence))?;
        match sequence.items.len() {
            0 => Ok(visited),
            left => {
                Err(self.value.mismatch(&format!("a list or vector of length {}", length - left)))
            }
        }
    }

    fn visit_integer<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let Ok(wide) = self.value.get::<i128>() else {
            return visitor.visit_u128(self.value.get()?);
        };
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
            visitor.$visit(self.value.get()?)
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

    forward_to_deserialize_any!(char bytes byte_buf);

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if is_null(self.value) { visitor.visit_str(NULL) } else { self.deserialize_any(visitor) }
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.value;
        match value.kind() {
            ValueKind::Boolean => visitor.visit_bool(value.get()?),
            ValueKind::Integer => self.visit_integer(visitor),
            ValueKind::Float | ValueKind::Rational => visitor.visit_f64(value.get()?),
            ValueKind::Char => visitor.visit_char(value.get()?),
            ValueKind::Symbol if is_null(value) => self.visit_null(visitor),
            ValueKind::String | ValueKind::Symbol => self.deserialize_string(visitor),
            ValueKind::Bytevector => visitor.visit_byte_buf(value.get()?),
            ValueKind::Unspecified => visitor.visit_unit(),
            ValueKind::HashTable => self.deserialize_map(visitor),
            // A list of lists is a sequence, so only dotted entries show an association list.
            ValueKind::Pair if is_dotted_association_list(value) => self.deserialize_map(visitor),
            ValueKind::Record => match records::variant(value)? {
                Some((name, form)) => {
                    let entry = std::iter::once((name, Contents(self, form)));
                    visitor.visit_map(MapDeserializer::new(entry))
                }
                None => self.deserialize_map(visitor),
            },
            _ => self.deserialize_seq(visitor),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let is_symbol = self.value.kind() == ValueKind::Symbol;
        visitor.visit_string(if is_symbol {
            self.value.symbol_name()?
        } else {
            self.value.get()?
        })
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_string(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        note_size::<V::Value>(self.value)?;
        if is_null(self.value) {
            visitor.visit_none()
        } else {
            with_room_for_data(|| visitor.visit_some(self))?
        }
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
        with_room_for_data(|| visitor.visit_newtype_struct(self))?
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_items(
            Items::of(self.value).ok_or_else(|| self.mismatch(&visitor))?,
            false,
            visitor,
        )
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        let mismatch = match Items::of_tuple(self.value, length) {
            Ok(items) => return self.visit_items(items, false, visitor),
            Err(mismatch) => mismatch,
        };
        // The last fields may have defaults.
        let Some(items) = Items::of(self.value).filter(|items| items.len() < length) else {
            return Err(mismatch);
        };
        let visited = self.visit_items(items, false, visitor);
        visited.map_err(|error| if error.kind() == mismatch.kind() { mismatch } else { error })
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
        entries::visit(self, false, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        entries::visit(self, true, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        note_size::<V::Value>(self.value)?;
        if let Some(record) = self.value.word().as_record() {
            let bare = || (record.record_type().name().name().to_owned(), FieldStyle::Struct);
            let (name, form) = records::variant(self.value)?.unwrap_or_else(bare);
            return visitor.visit_enum(Variant(&name, Contents(self, form)));
        }
        let name = self.value.symbol_name().or_else(|_| self.value.get());
        let name = name.map_err(|_| self.mismatch(&visitor))?;
        visitor.visit_enum(name.into_deserializer())
    }
}

fn is_dotted_association_list(value: &Value) -> bool {
    let is_dotted =
        |entry: &Value| entry.cdr().is_ok_and(|rest| !rest.word().is_pair() && !rest.is_nil());
    Items::of(value).is_some_and(|mut entries| entries.any(|entry| is_dotted(&entry)))
}

struct Sequence<'a, I> {
    whole: Reader<'a>,
    items: std::iter::Enumerate<I>,
    is_ours: bool,
}

impl<'de, I: Iterator<Item = Value>> de::SeqAccess<'de> for Sequence<'_, I> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        let Some((index, item)) = self.items.next() else { return Ok(None) };
        keep_time(self.whole.value, index)?;
        if index == 0 {
            let count = 1 + self.items.size_hint().0;
            note_copy(
                self.whole.value,
                Extent::in_rust(count.saturating_mul(size_of::<T::Value>())),
            )?;
        }
        let element = seed.deserialize(self.whole.field(&item, self.is_ours));
        element.map(Some).map_err(|error| error.inside(format_args!("at index {index}")))
    }

    fn size_hint(&self) -> Option<usize> {
        self.items.size_hint().1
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
struct Contents<'a>(Reader<'a>, FieldStyle);

impl Contents<'_> {
    fn only_field<T>(self, read: impl FnOnce(Reader) -> Result<T>) -> Result<T> {
        let (record, Fields { entries, is_ours }) = (self.0.value, self.fields()?);
        let (_, field) = entries.first().ok_or_else(|| record.mismatch("a record with a field"))?;
        descend(
            record,
            Extent::parts(record, entries.len(), size_of::<T>() / entries.len()),
            || read(self.0.field(field, is_ours)),
        )
    }

    fn fields(&self) -> Result<Fields> {
        records::fields(self.0.value)?.ok_or_else(|| self.0.value.mismatch("a record"))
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
        let Fields { entries, is_ours } = self.fields()?;
        self.0.visit_items(entries.into_iter().map(|(_, field)| field), is_ours, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &[&str], visitor: V) -> Result<V::Value> {
        entries::visit(self.0, true, visitor)
    }
}

/// For a visitor that does not know the enum.
impl<'de> Deserializer<'de> for Contents<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.1 {
            FieldStyle::Tuple => de::VariantAccess::tuple_variant(self, 0, visitor),
            FieldStyle::Newtype => self.only_field(|field| field.deserialize_any(visitor)),
            FieldStyle::Struct => self.0.deserialize_map(visitor),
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
