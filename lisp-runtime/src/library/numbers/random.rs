//! SRFI 27's sources of random bits, on the xoshiro256** generator. Not for secrets.
//!
//! Every new source starts in the same state, so a run can be repeated until it asks not to be.

use super::{Natural, sign};
use crate::arithmetic::{MeteredNumber, load_integer};
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::library::Type;
use crate::number::{self, Number, Work};
use crate::value::{Foreign, ForeignObject, Word};
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use std::cell::Cell;
use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;

/// The head of the list that stands for a state.
const STATE_TAG: &str = "xoshiro256**";

/// The state is never all zeros. `Context::state` holds the one behind the default source.
struct Generator(Cell<[u64; 4]>);

pub(in crate::library) struct RandomSource(Rc<Generator>);

impl Foreign for RandomSource {
    fn type_name(&self) -> &str {
        "random-source"
    }
}

/// A positive exact integer.
pub(in crate::library) struct Positive(Word);

argument_types! {
    ForeignObject<RandomSource>: Type::RandomSource, |word| word.as_foreign();
    Positive: Type::PositiveInteger,
        |word| (number::is_exact_integer(word) && sign(word)?.is_gt()).then_some(Positive(word));
}

/// A one-to-one function in which each bit of the input affects every bit of the output.
fn scramble(bits: u64) -> u64 {
    let bits = bits.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

impl Default for Generator {
    fn default() -> Generator {
        let generator = Generator(Cell::default());
        generator.seed([]);
        generator
    }
}

impl Generator {
    fn seed(&self, material: impl IntoIterator<Item = u64>) {
        let mut state = [scramble(0), scramble(1), scramble(2), scramble(3)];
        for item in material {
            let mut carried = item;
            for part in &mut state {
                *part = scramble(*part ^ carried);
                carried = *part;
            }
        }
        state[0] |= 1;
        self.0.set(state);
    }

    fn next(&self) -> u64 {
        let [a, b, c, d] = self.0.get();
        self.0.set([a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17, (b ^ d).rotate_left(45)]);
        b.wrapping_mul(5).rotate_left(7).wrapping_mul(9)
    }

    /// Strictly between 0 and 1.
    fn real(&self) -> f64 {
        (self.next() >> 11 | 1) as f64 / (1u64 << 53) as f64
    }

    /// Draws as many bits as `bound` has until they fall below it, which leaves no bias.
    fn integer(&self, cx: &Context, Positive(bound): Positive) -> Outcome {
        if let Some(bound) = bound.as_fixnum() {
            let mask = (bound as u64).next_power_of_two() - 1;
            loop {
                let drawn = (self.next() & mask) as i64;
                if drawn < bound {
                    return Ok(number::from_i128(&cx.heap, drawn.into())?);
                }
            }
        }
        let bound = load_integer(cx, bound)?.unsigned_abs();
        let bits = bound.bit_len();
        // Once for all the draws, so that a retry after a collection finds the state unchanged.
        cx.heap.reserve(bits / 2)?;
        loop {
            Work::of(cx).scan(bits)?;
            let mut bytes = Vec::with_capacity(bits.div_ceil(64) * 8);
            for _ in 0..bits.div_ceil(64) {
                bytes.extend_from_slice(&self.next().to_le_bytes());
            }
            let mut drawn = UBig::from_le_bytes(&bytes);
            drawn.clear_high_bits(bits);
            if drawn < bound {
                return Number::from(IBig::from(drawn)).store(cx);
            }
        }
    }
}

fn read_state(word: Word) -> Option<[u64; 4]> {
    word.pairs().nth(4).filter(|last| last.cdr() == Word::NIL)?;
    let mut items = word.pairs().map(|pair| pair.car());
    items.next()?.as_symbol().filter(|tag| tag.name() == STATE_TAG)?;
    let mut state = [0; 4];
    for (part, item) in state.iter_mut().zip(items) {
        *part = number::as_i128(item)?.try_into().ok()?;
    }
    (state != [0; 4]).then_some(state)
}

primitives! {
    /// A random exact integer from 0 up to `bound`, from the default source.
    "random-integer" fn random_integer(cx, bound: Positive) -> Outcome {
        cx.state::<Generator>().integer(cx, bound)
    }

    /// A random float strictly between 0 and 1, from the default source.
    "random-real" fn random_real(cx) -> f64 {
        cx.state::<Generator>().real()
    }

    /// A source that shares its state with `random-integer` and `random-real`.
    "%default-random-source" fn default_source(cx) -> Word {
        cx.heap.foreign(RandomSource(cx.state()), &[]).word()
    }

    /// As `random-integer`, from `source`.
    "%random-source-integer" fn source_integer(cx, source: ForeignObject<RandomSource>, bound: Positive) -> Outcome {
        source.0.integer(cx, bound)
    }

    /// As `random-real`, from `source`.
    "%random-source-real" fn source_real(_, source: ForeignObject<RandomSource>) -> f64 {
        source.0.real()
    }

    /// A new random source. Each one gives the same numbers until its state is changed.
    "make-random-source" fn make_source(cx) -> Word {
        cx.heap.foreign(RandomSource(Rc::default()), &[]).word()
    }

    /// Whether `value` is a random source.
    "random-source?" fn is_source(_, value: Word) -> bool {
        value.as_foreign::<RandomSource>().is_some()
    }

    /// The state of `source`, as a list that can be written and read back.
    "random-source-state-ref" fn state_ref(cx, source: ForeignObject<RandomSource>) -> Outcome {
        let mut items = vec![cx.heap.symbol(STATE_TAG).word()];
        for part in source.0.0.get() {
            items.push(number::from_i128(&cx.heap, part.into())?);
        }
        Ok(cx.heap.list(&items))
    }

    /// Puts `source` in a state that `random-source-state-ref` gave.
    "random-source-state-set!" fn state_set(_, source: ForeignObject<RandomSource>, state: Word) -> Outcome<()> {
        let misfit = || Fault::wrong_type("the state of a random source", state);
        source.0.0.set(read_state(state).ok_or_else(misfit)?);
        Ok(())
    }

    /// Puts `source` in a state that differs from run to run.
    "random-source-randomize!" fn randomize(_, source: ForeignObject<RandomSource>) {
        let entropy = RandomState::new();
        source.0.seed((0..4u8).map(|index| entropy.hash_one(index)));
    }

    /// Puts `source` in the state that `i` and `j` choose; each pair gives an independent stream.
    "random-source-pseudo-randomize!" fn pseudo_randomize(cx, source: ForeignObject<RandomSource>, i: Natural, j: Natural) -> Outcome<()> {
        let bytes = |n: Natural| load_integer(cx, n.0).map(|n| n.unsigned_abs().to_le_bytes());
        let (i, j) = (bytes(i)?, bytes(j)?);
        cx.charge(i.len() + j.len())?;
        let digits = i.iter().chain(&j).map(|&byte| u64::from(byte));
        source.0.seed(digits.chain([i.len() as u64]));
        Ok(())
    }
}
