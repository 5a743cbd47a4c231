//! The table of interned symbols. It does not keep them alive.

use crate::value::{Symbol, Word};
use hashbrown::HashTable;
use rapidhash::fast::RandomState;
use std::hash::BuildHasher;

#[derive(Default)]
pub(crate) struct SymbolTable {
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

    pub(super) fn retain(&mut self, is_live: impl Fn(Word) -> bool) {
        self.symbols.retain(|symbol| is_live(symbol.word()));
    }
}
