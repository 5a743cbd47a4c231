//! The table of interned symbols. It does not keep them alive.

use crate::value::{Symbol, Word};
use hashbrown::HashTable;
use rapidhash::fast::RandomState;
use std::hash::BuildHasher;

/// What a symbol takes in the table, with its share of the empty places.
pub(super) const ENTRY_BYTES: usize = 16;

#[derive(Default)]
pub struct SymbolTable {
    symbols: HashTable<Symbol>,
    hasher: RandomState,
}

impl SymbolTable {
    pub fn intern(&mut self, name: &str, create: impl FnOnce() -> Symbol) -> Symbol {
        let hash = |name: &str| self.hasher.hash_one(name);
        *self
            .symbols
            .entry(hash(name), |symbol| symbol.name() == name, |symbol| hash(symbol.name()))
            .or_insert_with(create)
            .get()
    }

    /// Says how many symbols it has dropped.
    pub(super) fn retain(&mut self, is_live: impl Fn(Word) -> bool) -> usize {
        let before = self.symbols.len();
        self.symbols.retain(|symbol| is_live(symbol.word()));
        self.symbols.shrink_to(2 * before, |symbol| self.hasher.hash_one(symbol.name()));
        before - self.symbols.len()
    }
}
