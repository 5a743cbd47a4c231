//! A map for few entries, as a sorted vector.
//!
//! Each kind of `BTreeMap` costs a user's build about a hundred functions, and an emptied one keeps
//! a node that a thread-local with no destructor would leak.

#[derive(Clone, Debug)]
pub(crate) struct SortedMap<Value> {
    keys: Vec<u64>,
    values: Vec<Value>,
}

impl<Value> SortedMap<Value> {
    pub const fn new() -> Self {
        SortedMap { keys: Vec::new(), values: Vec::new() }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    pub fn get(&self, key: u64) -> Option<&Value> {
        self.values.get(self.keys.binary_search(&key).ok()?)
    }

    /// The value of the greatest key that is less than `key`.
    pub fn last_below(&self, key: u64) -> Option<&Value> {
        let (Ok(index) | Err(index)) = self.keys.binary_search(&key);
        self.values.get(index.checked_sub(1)?)
    }

    pub fn insert(&mut self, key: u64, value: Value) -> Option<Value> {
        match self.keys.binary_search(&key) {
            Ok(index) => Some(std::mem::replace(&mut self.values[index], value)),
            Err(index) => {
                self.keys.insert(index, key);
                self.values.insert(index, value);
                None
            }
        }
    }

    /// With its last entry, the map gives up its memory.
    pub fn remove(&mut self, key: u64) -> Option<Value> {
        let index = self.keys.binary_search(&key).ok()?;
        self.keys.remove(index);
        let value = self.values.remove(index);
        if self.is_empty() {
            *self = SortedMap::new();
        }
        Some(value)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&u64, &Value)> {
        self.keys.iter().zip(&self.values)
    }
}

impl<Value> Default for SortedMap<Value> {
    fn default() -> Self {
        SortedMap::new()
    }
}
