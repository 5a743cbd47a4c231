//! Hash tables (SRFI 69): the procedures that call no procedure, and the way in for the host.
//!
//! A table with an equivalence of the user's own cannot be searched from Rust. Each primitive
//! delegates such a table to `scheme/hash-tables.scm`, which hashes the key, picks among the keys
//! that were stored under that hash code, and comes back to the primitives that take a `code`.

mod hashing;
mod identity;
mod table;

use super::lists::pay_for_pairs;
use super::{Argument, Callable, Type};
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::value::{Kind, Symbol, Text, Vector, Word};
use hashing::{EqualHash, Seed};
use identity::identity;
use std::num::NonZeroU64;
use table::{Equivalence, HASH, SAME, Table};

/// An empty table that compares with `equal?`.
pub fn new_equal_table(cx: &Context) -> Word {
    Table::create(cx, Equivalence::Equal, Word::FALSE, Word::FALSE)
}

/// `hash-table-set!`, for a table from `new_equal_table`.
pub fn insert(cx: &Context, table: Word, key: Word, value: Word) -> Outcome<()> {
    set(cx, Table::from_word(table)?, key, value)
}

pub fn is_table(word: Word) -> bool {
    Table::of(word).is_some()
}

/// The keys and values of a hash table, oldest first.
pub fn entries(table: Word) -> Option<Vec<(Word, Word)>> {
    let (table, mut entries) = (Table::of(table)?, Vec::new());
    for position in 0..table.extent() {
        if let Some(entry) = table.entry(position) {
            entries.push(entry);
        }
    }
    Some(entries)
}

/// What a hash must stay below. A big integer is above every hash.
struct Bound(NonZeroU64);

argument_types! {
    Bound: Type::PositiveInteger, |word| match word.as_kind(Kind::Bignum) {
        Some(big) => (!big.header().flag()).then_some(Bound(NonZeroU64::MAX)),
        None => NonZeroU64::new(word.as_fixnum()?.try_into().ok()?).map(Bound),
    };
}

/// `hash` as a non-negative fixnum below `bound`.
fn bounded(hash: u64, bound: Option<Bound>) -> Outcome {
    let hash = (Seed::fixed().mix(hash, 0) >> 3) % bound.map_or(NonZeroU64::MAX, |bound| bound.0);
    Ok(Word::fixnum(hash as i64).unwrap_or(Word::ZERO))
}

/// The list of what `item` makes of each key and value.
fn list_of(cx: &Context, table: Table, item: impl Fn((Word, Word)) -> Word) -> Outcome {
    pay_for_pairs(cx, table.len())?;
    let mut list = Word::NIL;
    for position in (0..table.extent()).rev() {
        if let Some(entry) = table.entry(position) {
            list = cx.heap.cons(item(entry), list);
        }
    }
    Ok(list)
}

primitives! {
    /// An empty table. `kind` names the equivalence if it is one that is written in Rust.
    "%make-hash-table" fn make(cx, kind: Symbol, same: Callable, hash: Word) -> Word {
        let equivalence = match kind.name() {
            "eq?" => Equivalence::Eq,
            "eqv?" => Equivalence::Eqv,
            "equal?" => Equivalence::Equal,
            "equal-but-vectors?" => Equivalence::EqualButVectors,
            "string=?" => Equivalence::String,
            "=" => Equivalence::Number,
            _ => Equivalence::Custom,
        };
        Table::create(cx, equivalence, same.0, hash)
    }

    /// Whether `value` is a hash table.
    "hash-table?" fn is_hash_table(_, value: Word) -> bool {
        Table::of(value).is_some()
    }

    /// The value of `key` in `table`, or `default` if it has none.
    #[may_call_lisp]
    "hash-table-ref/default" fn get_or(cx, table: Table, key: Word, default: Word) -> Outcome {
        let place = table.find(cx, key, "%custom-table-ref")?;
        Ok(table.value_at(place).unwrap_or(default))
    }

    /// `hash-table-ref/default` on behalf of `who`, which any error names. Checks `update` too.
    #[may_call_lisp]
    "%hash-table-get" fn get_for(cx, _who: Word, table: Word, key: Word, default: Word, update: Option<Word>) -> Outcome {
        const OTHERWISE: &str = "%hash-table-get-slowly";
        match Table::of(table).filter(|table| table.accepts(key) && update.is_none_or(Word::is_procedure)) {
            Some(table) => Ok(table.value_at(table.find(cx, key, OTHERWISE)?).unwrap_or(default)),
            None => Err(Fault::delegate(OTHERWISE)),
        }
    }

    /// Makes `value` the value of `key` in `table`.
    #[may_call_lisp]
    "hash-table-set!" fn set(cx, table: Table, key: Word, value: Word) -> Outcome<()> {
        table.store(cx, table.find(cx, key, "%custom-table-set!")?, key, value)
    }

    /// Removes `key` from `table`, if it is there.
    #[may_call_lisp]
    "hash-table-delete!" fn delete(cx, table: Table, key: Word) -> Outcome<()> {
        table.remove(cx, table.find(cx, key, "%custom-table-delete!")?);
        Ok(())
    }

    /// Whether `key` has a value in `table`.
    #[may_call_lisp]
    "hash-table-exists?" fn exists(cx, table: Table, key: Word) -> Outcome<bool> {
        Ok(table.value_at(table.find(cx, key, "%custom-table-exists?")?).is_some())
    }

    /// The same as `hash-table-exists?`.
    #[may_call_lisp]
    "hash-table-contains?" fn contains(cx, table: Table, key: Word) -> Outcome<bool> {
        exists(cx, table, key)
    }

    /// The number of keys in `table`.
    "hash-table-size" fn size(_, table: Table) -> usize {
        table.len()
    }

    /// The same as `hash-table-size`.
    "hash-table-count" fn count(_, table: Table) -> usize {
        table.len()
    }

    /// Whether `table` has no keys.
    "hash-table-empty?" fn is_empty(_, table: Table) -> bool {
        table.len() == 0
    }

    /// Removes every key from `table`.
    "hash-table-clear!" fn clear(cx, table: Table) {
        table.clear(cx);
    }

    /// A new table with the equivalence and the entries of `table`. It can always be changed.
    "hash-table-copy" fn copy(cx, table: Table, _mutable: Option<Word>) -> Outcome {
        table.copy(cx)
    }

    /// A list of the keys of `table`, in the order of insertion.
    "hash-table-keys" fn keys(cx, table: Table) -> Outcome {
        list_of(cx, table, |(key, _)| key)
    }

    /// A list of the values of `table`, in the order of their keys.
    "hash-table-values" fn values(cx, table: Table) -> Outcome {
        list_of(cx, table, |(_, value)| value)
    }

    /// A list of pairs of the keys and values of `table`, in the order of insertion.
    "hash-table->alist" fn to_alist(cx, table: Table) -> Outcome {
        pay_for_pairs(cx, 2 * table.len())?;
        list_of(cx, table, |(key, value)| cx.heap.cons(key, value))
    }

    /// A new vector in which the keys and values of `table` alternate.
    "%hash-table-snapshot" fn snapshot(cx, table: Table) -> Outcome<Vector> {
        cx.charge(table.len())?;
        let snapshot = cx.heap.vector(2 * table.len(), Word::ZERO)?;
        let mut filled = 0;
        for position in 0..table.extent() {
            let Some((key, value)) = table.entry(position) else { continue };
            snapshot.set(&cx.heap, filled, key);
            snapshot.set(&cx.heap, filled + 1, value);
            filled += 2;
        }
        Ok(snapshot)
    }

    /// The equivalence that `table` was made with, or `#f`.
    "%hash-table-same" fn same_procedure(_, table: Table) -> Word {
        table.state.slot(SAME)
    }

    /// The hash function that `table` was made with, or `#f`.
    "%hash-table-hash" fn hash_procedure(_, table: Table) -> Word {
        table.state.slot(HASH)
    }

    /// Whether a hash function can be called with no bound.
    "%takes-one-argument?" fn takes_one_argument(_, procedure: Callable) -> bool {
        crate::library::arity::may_accept(procedure.0, 1)
    }

    /// The keys of a custom table that are stored under the hash `code`.
    "%keys-with-code" fn keys_with_code(cx, table: Table, code: Word) -> Outcome {
        let keys = table.keys_with_code(code);
        pay_for_pairs(cx, keys.len())?;
        Ok(cx.heap.list(&keys))
    }

    /// The value of this very `key` under the hash `code`, or `default`.
    "%ref-with-code" fn get_with_code(_, table: Table, key: Word, code: Word, default: Word) -> Word {
        table.value_at(table.find_with_code(key, code)).unwrap_or(default)
    }

    /// Stores `value` for this very `key` under the hash `code`.
    "%set-with-code!" fn set_with_code(cx, table: Table, key: Word, code: Word, value: Word) -> Outcome<()> {
        table.store(cx, table.find_with_code(key, code), key, value)
    }

    /// Removes this very `key` from under the hash `code`.
    "%delete-with-code!" fn delete_with_code(cx, table: Table, key: Word, code: Word) {
        table.remove(cx, table.find_with_code(key, code));
    }

    /// A hash of `string` with the secret seed of `table`.
    "%seeded-string-hash" fn seeded_string_hash(cx, table: Table, string: Text) -> Outcome {
        bounded(table.state.seed.buffer(cx, string)?, None)
    }

    /// A non-negative integer, below `bound` if given, that is the same for numbers that are `=`.
    "%number-hash" fn number_hash(cx, number: Word, bound: Option<Bound>) -> Outcome {
        bounded(Seed::fixed().numeric_value(cx, number)?, bound)
    }

    /// A non-negative integer, below `bound` if given, that is the same for `equal?` values.
    "hash" fn hash(cx, value: Word, bound: Option<Bound>) -> Outcome {
        let identify = &mut |object| identity(cx, object);
        bounded(EqualHash { cx, seed: &Seed::fixed(), identify, opens_vectors: true }.of(value)?, bound)
    }

    /// A non-negative integer, below `bound` if given, that is the same for `string=?` strings.
    "string-hash" fn string_hash(cx, string: Text, bound: Option<Bound>) -> Outcome {
        hash(cx, string.word(), bound)
    }

    /// A non-negative integer, below `bound` if given, that is the same for `eqv?` values.
    "hash-by-identity" fn hash_by_identity(cx, value: Word, bound: Option<Bound>) -> Outcome {
        if value.is_pointer() && !value.is_number() {
            bounded(identity(cx, value), bound)
        } else {
            hash(cx, value, bound)
        }
    }
}
