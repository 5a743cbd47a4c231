//! Which values each [`Type`] has, and the fault for one that it lacks.
//!
//! Where a primitive can take the type, the test is the conversion that its argument goes through.
//! So the checker and the running program cannot disagree.

use super::hash_tables::is_table;
use super::primitive::{Argument, List};
use super::types::Type;
use super::{conditions, lists, numbers, ports, text};
use crate::fault::Fault;
use crate::value::{ForeignObject, Word};

impl Type {
    pub fn has(&self, word: Word) -> bool {
        match *self {
            Type::Any => true,
            Type::Unspecified => word == Word::UNSPECIFIED,
            Type::Boolean => word.as_boolean().is_some(),
            Type::False => word == Word::FALSE,
            Type::Char => word.as_char().is_some(),
            Type::Symbol => word.as_symbol().is_some(),
            Type::Procedure => word.is_procedure(),

            Type::Null => word == Word::NIL,
            Type::Pair => word.is_pair(),
            Type::List => lists::ListStart::convert(word).is_some(),
            Type::ProperList => List::convert(word).is_some(),
            Type::String => word.as_string().is_some(),
            Type::OneCharString => matches!(word.as_string(), Some(text) if text.len() == 1),
            Type::Bytevector => word.as_bytevector().is_some(),
            Type::Vector => word.as_vector().is_some(),
            Type::HashTable => is_table(word),
            Type::Record => word.as_record().is_some(),
            Type::RecordType => word.as_record_type().is_some(),
            Type::ErrorObject => conditions::Condition::convert(word).is_some(),
            Type::RandomSource => {
                ForeignObject::<numbers::random::RandomSource>::convert(word).is_some()
            }

            Type::Number => numbers::AnyNumber::convert(word).is_some(),
            Type::Real => numbers::Real::convert(word).is_some(),
            Type::Float => word.as_float().is_some(),
            Type::Rational => numbers::Finite::convert(word).is_some(),
            Type::Integer => numbers::Integer::convert(word).is_some(),
            Type::ExactInteger => numbers::ExactInteger::convert(word).is_some(),
            Type::Natural => numbers::Natural::convert(word).is_some(),
            Type::PositiveInteger => numbers::random::Positive::convert(word).is_some(),
            Type::Index => usize::convert(word).is_some(),
            Type::Byte => u8::convert(word).is_some(),
            Type::Radix => numbers::conversion::Radix::convert(word).is_some(),
            Type::ScalarValue => text::characters::ScalarValue::convert(word).is_some(),

            Type::Port => ports::AnyPort::convert(word).is_some(),
            Type::InputPort => ports::InputPort::convert(word).is_some(),
            Type::OutputPort => ports::OutputPort::convert(word).is_some(),
            Type::TextInput => ports::TextInput::convert(word).is_some(),
            Type::TextOutput => ports::TextOutput::convert(word).is_some(),
            Type::ByteInput => ports::ByteInput::convert(word).is_some(),
            Type::ByteOutput => ports::ByteOutput::convert(word).is_some(),

            Type::Or(types) => types.iter().any(|each| each.has(word)),
            Type::Symbols(names) => {
                matches!(word.as_symbol(), Some(symbol) if names.contains(&symbol.name()))
            }
            Type::Mutable(inner) => inner.has(word) && !super::primitive::is_constant(word),
            Type::Worded(_, inner) => inner.has(word),
        }
    }

    /// How a primitive fails when it needs this type and is given `word`, which is of another.
    #[cold]
    pub fn refusal(&self, word: Word) -> Fault {
        match self {
            Type::Mutable(inner) if inner.has(word) => {
                Fault::invalid("cannot change a constant", word)
            }
            _ => Fault::wrong_type(&self.to_string(), word),
        }
    }
}
