//! Hash functions that agree with `eqv?`, `equal?` and `=`.
//!
//! The `equal?` hash depends only on the tree that a key unfolds to, never on how its parts are
//! shared, and it sees all of that tree, so that keys that differ late do not collide. A small
//! tree is hashed as it is walked. A large one is hashed bottom-up, each object once, which keeps
//! shared and circular data cheap. Equal keys unfold alike, so they take the same way.

use crate::arithmetic;
use crate::context::Context;
use crate::fault::Outcome;
use crate::library::equivalence::{BUFFER_STRIDE, number_weight, reserve_work};
use crate::number::{Number, NumberWord};
use crate::value::{Buffer, Element, Kind, Word};
use hashbrown::{HashMap, HashSet};
use rapidhash::fast::{RandomState, SeedableState};
use smallvec::SmallVec;
use std::hash::{BuildHasher, Hasher};

/// The most elements in a tree that counts as small.
const SMALL_TREE: usize = 1024;
/// Stands for a pair, and for a part that unfolds without end. No value has these bits.
const PAIR: u64 = Word::FORWARDED.bits();
const ENDLESS: u64 = Word::UNBOUND.bits();

#[derive(Clone, Copy)]
pub(super) struct Seed(SeedableState<'static>);

impl Seed {
    /// For a table, so that nobody can prepare keys that collide.
    pub fn random() -> Seed {
        Seed(SeedableState::random())
    }

    /// For numbers that a program sees, so that it runs the same way each time.
    pub fn fixed() -> Seed {
        Seed(SeedableState::fixed())
    }

    #[inline(always)]
    pub fn mix(&self, state: u64, next: u64) -> u64 {
        self.0.hash_one((state, next))
    }

    #[inline(always)]
    pub fn word(&self, word: Word) -> u64 {
        self.0.hash_one(word.bits())
    }

    #[inline]
    pub fn bytes(&self, bytes: &[u8]) -> u64 {
        let mut hasher = self.0.build_hasher();
        hasher.write(bytes);
        hasher.finish()
    }

    #[inline]
    pub fn buffer<T: Element>(&self, cx: &Context, buffer: Buffer<T>) -> Outcome<u64> {
        cx.charge(buffer.len() / BUFFER_STRIDE)?;
        Ok(buffer.with_bytes(|bytes| self.bytes(bytes)))
    }

    /// Agrees with `eqv?` on numbers.
    pub fn number(&self, number: Word) -> u64 {
        let Some(object) = number.as_object() else { return self.word(number) };
        let mut state = object.header().bits();
        for &limb in object.raw_words() {
            state = self.mix(state, limb);
        }
        for part in object.iter() {
            state = self.mix(state, self.number(part));
        }
        state
    }

    /// Agrees with `=`: an exact number that a float can equal hashes as that float.
    pub fn numeric_value(&self, cx: &Context, number: Word) -> Outcome<u64> {
        if let Some(complex) = number.as_kind(Kind::Complex) {
            let real = self.numeric_value(cx, complex.get(0))?;
            let imaginary = self.numeric_value(cx, complex.get(1))?;
            let is_real = imaginary == self.word(Word::ZERO);
            return Ok(if is_real { real } else { self.mix(real, imaginary) });
        }
        if number.is_fixnum() {
            return Ok(self.word(number));
        }
        if let Some(float) = number.as_float() {
            let integer = Word::fixnum(float as i64).filter(|_| float.fract() == 0.0);
            return Ok(integer.map_or_else(|| self.mix(0, float.to_bits()), |word| self.word(word)));
        }
        cx.charge(number_weight(number))?;
        match Number::from_word(number).and_then(|number| number.to_f64()) {
            Some(float) if arithmetic::equal(cx, number, cx.heap.float(float))? => {
                Ok(self.mix(0, float.to_bits()))
            }
            _ => Ok(self.number(number)),
        }
    }
}

#[inline]
fn part(value: Word, index: usize) -> Option<Word> {
    match value.as_pair() {
        Some(pair) => pair.slots().get(index).map(|slot| slot.get()),
        None => value.as_vector()?.get(index),
    }
}

/// What hashing a value with no parts costs, in elements.
fn leaf_weight(value: Word) -> usize {
    match value.as_object() {
        Some(object) if matches!(object.kind(), Kind::String | Kind::Bytevector) => {
            object.len() / BUFFER_STRIDE
        }
        _ => number_weight(value),
    }
}

/// A pair or vector whose parts are being hashed.
struct Open {
    object: Word,
    next: usize,
    state: u64,
    is_endless: bool,
}

/// The `equal?` hash. `identify` gives a number for an object that is equal only to itself.
pub(super) struct EqualHash<'a> {
    pub cx: &'a Context,
    pub seed: &'a Seed,
    pub identify: &'a mut dyn FnMut(Word) -> u64,
    /// Whether a vector counts by its elements, and not as itself.
    pub opens_vectors: bool,
}

impl EqualHash<'_> {
    pub fn of(&mut self, key: Word) -> Outcome<u64> {
        if self.shape(key).is_none() {
            return self.leaf(key);
        }
        let (prefix, is_whole) = self.prefix(key)?;
        if is_whole { Ok(prefix) } else { Ok(self.seed.mix(prefix, self.bottom_up(key)?)) }
    }

    /// The number of parts of a pair or vector, and a mark for its shape.
    #[inline]
    fn shape(&self, value: Word) -> Option<(usize, u64)> {
        if value.is_pair() {
            return Some((2, PAIR));
        }
        let vector = value.as_vector().filter(|_| self.opens_vectors)?;
        Some((vector.len(), PAIR - 1 - vector.len() as u64))
    }

    #[inline]
    fn leaf(&mut self, value: Word) -> Outcome<u64> {
        if !value.is_pointer() {
            Ok(self.seed.word(value))
        } else if let Some(text) = value.as_string() {
            self.seed.buffer(self.cx, text)
        } else if let Some(bytes) = value.as_bytevector() {
            self.seed.buffer(self.cx, bytes)
        } else if value.is_number() {
            self.cx.charge(number_weight(value))?;
            Ok(self.seed.number(value))
        } else {
            let identity = (self.identify)(value);
            self.cx.charge(0)?;
            Ok(self.seed.mix(0, identity))
        }
    }

    /// Hashes the tree depth first for as long as it is small, and says whether that was all.
    fn prefix(&mut self, key: Word) -> Outcome<(u64, bool)> {
        let mut pending: SmallVec<[Word; 32]> = SmallVec::new();
        let (mut state, mut size, mut next) = (0, 0usize, Some(key));
        while let Some(value) = next {
            let shape = self.shape(value);
            size += shape.map_or_else(|| leaf_weight(value), |(parts, _)| parts);
            if size > SMALL_TREE {
                break;
            }
            let mark = match shape {
                Some((parts, mark)) => {
                    for index in (0..parts).rev() {
                        let Some(part) = part(value, index) else { continue };
                        pending.push(part);
                    }
                    mark
                }
                None => self.leaf(value)?,
            };
            state = self.seed.mix(state, mark);
            next = pending.pop();
        }
        self.cx.charge(size.min(SMALL_TREE))?;
        Ok((state, next.is_none()))
    }

    /// Hashes each object from its parts. Objects that lead to a cycle have no such order, so
    /// they count as a set: each with its finite parts, and `ENDLESS` for the others.
    #[inline(never)]
    fn bottom_up(&mut self, key: Word) -> Outcome<u64> {
        // `None` while an object is open, and for good if it turns out to be endless.
        let mut known: HashMap<Word, Option<u64>, RandomState> = HashMap::default();
        let mut endless: HashSet<u64, RandomState> = HashSet::default();
        let mut ancestors = Vec::new();
        let mut open = Open { object: key, next: 0, state: 0, is_endless: false };
        known.insert(key, None);
        loop {
            self.cx.charge(1)?;
            let hash = match part(open.object, open.next) {
                Some(value) if self.shape(value).is_none() && leaf_weight(value) == 0 => {
                    Some(self.leaf(value)?)
                }
                Some(value) => match known.get(&value) {
                    Some(&hash) => hash,
                    None => {
                        reserve_work(self.cx, known.len())?;
                        if self.shape(value).is_some() {
                            known.insert(value, None);
                            ancestors.push(open);
                            open = Open { object: value, next: 0, state: 0, is_endless: false };
                        } else {
                            known.insert(value, Some(self.leaf(value)?));
                        }
                        continue;
                    }
                },
                None => {
                    let mark = self.shape(open.object).map_or(0, |(_, mark)| mark);
                    let hash = self.seed.mix(open.state, mark);
                    if open.is_endless {
                        endless.insert(hash);
                    } else {
                        known.insert(open.object, Some(hash));
                    }
                    let finite = (!open.is_endless).then_some(hash);
                    let Some(parent) = ancestors.pop() else {
                        return Ok(endless.into_iter().fold(hash, u64::wrapping_add));
                    };
                    open = parent;
                    finite
                }
            };
            open.state = self.seed.mix(open.state, hash.unwrap_or(ENDLESS));
            open.is_endless |= hash.is_none();
            open.next += 1;
        }
    }
}
