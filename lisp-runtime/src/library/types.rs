//! The types that signatures speak of: their names in a declaration and their words in a message.
//!
//! `membership.rs` says which values each one has.

use std::fmt;

macro_rules! types {
    ($($(#[doc = $doc:literal])* $variant:ident $name:literal $words:literal,)*) => {
        /// A set of values. It prints as a message names it, as in "a pair".
        #[derive(Clone, Copy)]
        pub enum Type {
            $($(#[doc = $doc])* $variant,)*
            Or(&'static [Type]),
            /// One of these symbols.
            Symbols(&'static [&'static str]),
            /// A string, vector or bytevector that is not a constant.
            Mutable(&'static Type),
            /// A type for which a dialect has other words.
            Worded(&'static str, &'static Type),
        }

        impl Type {
            /// The type that has this name in a declaration.
            pub fn named(name: &str) -> Option<Type> {
                match name {
                    $($name => Some(Type::$variant),)*
                    _ => None,
                }
            }
        }

        impl fmt::Display for Type {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Type::$variant => formatter.write_str($words),)*
                    Type::Or(types) => write_choice(formatter, types.len(), &|index| &types[index]),
                    Type::Symbols(names) => write_choice(formatter, names.len(), &|index| &names[index]),
                    Type::Mutable(inner) => inner.fmt(formatter),
                    Type::Worded(words, _) => formatter.write_str(words),
                }
            }
        }
    };
}

types! {
    Any "any" "a value",
    /// The result of a procedure that is called for its effect.
    Unspecified "unspecified" "an unspecified value",
    Boolean "boolean" "a boolean",
    False "false" "#f",
    Char "char" "a character",
    Symbol "symbol" "a symbol",
    Procedure "procedure" "a procedure",

    Null "null" "the empty list",
    Pair "pair" "a pair",
    /// The start of a list. It may turn out to be dotted or circular, if a walk gets that far.
    List "list" "a list",
    ProperList "proper-list" "a proper list",
    String "string" "a string",
    /// Common Lisp takes one for a character.
    OneCharString "one-char-string" "a string of one character",
    Bytevector "bytevector" "a bytevector",
    Vector "vector" "a vector",
    HashTable "hash-table" "a hash table",
    Record "record" "a record",
    RecordType "record-type" "a record type",
    ErrorObject "error-object" "an error object",
    RandomSource "random-source" "a random source",

    Number "number" "a number",
    Real "real" "a real number",
    Float "float" "an inexact real number",
    /// A real that is neither an infinity nor NaN.
    Rational "rational" "a rational number",
    /// Exact or inexact.
    Integer "integer" "an integer",
    ExactInteger "exact-integer" "an exact integer",
    Natural "natural" "a non-negative exact integer",
    PositiveInteger "positive-integer" "a positive exact integer",
    /// A natural that is a fixnum, as every index and length is.
    Index "index" "a non-negative exact integer",
    Byte "byte" "a byte",
    Radix "radix" "a radix from 2 to 36",
    ScalarValue "scalar-value" "a Unicode scalar value",

    Port "port" "a port",
    InputPort "input-port" "an input port",
    OutputPort "output-port" "an output port",
    TextInput "textual-input-port" "a textual input port",
    TextOutput "textual-output-port" "a textual output port",
    ByteInput "binary-input-port" "a binary input port",
    ByteOutput "binary-output-port" "a binary output port",
}

/// Writes "a, b or c".
fn write_choice<'a>(
    formatter: &mut fmt::Formatter<'_>,
    count: usize,
    item: &dyn Fn(usize) -> &'a dyn fmt::Display,
) -> fmt::Result {
    for index in 0..count {
        if index > 0 {
            formatter.write_str(if index + 1 == count { " or " } else { ", " })?;
        }
        item(index).fmt(formatter)?;
    }
    Ok(())
}
