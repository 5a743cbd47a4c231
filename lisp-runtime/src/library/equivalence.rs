//! Booleans and the equivalence predicates.
//!
//! `equal?` keeps its own work list, so depth costs no Rust stack. To end on cycles it records
//! which objects it has assumed equal, in a union-find forest. Recording is slow, so each record
//! buys credit for comparing a number of objects unrecorded. Objects can be merged only so often,
//! which bounds all the work by a multiple of the size of the data.

use super::Variadic;
use crate::context::Context;
use crate::fault::Outcome;
use crate::number::size_in_bits;
use crate::value::{Buffer, Element, Kind, Vector, Word};
use hashbrown::HashMap;
use rapidhash::fast::RandomState;
use smallvec::SmallVec;

/// Data with fewer elements than this is compared with no record at all.
const INITIAL_CREDIT: usize = 1024;
const CREDIT_PER_RECORDED_ELEMENT: usize = 16;
/// How many characters or bytes count as one element.
pub(super) const BUFFER_STRIDE: usize = 16;

/// `eqv?`. Comparing big numbers is paid for at the next step.
#[inline(always)]
pub fn is_eqv(cx: &Context, left: Word, right: Word) -> bool {
    #[inline(never)]
    fn compare_numbers(cx: &Context, left: Word, right: Word) -> bool {
        cx.meter.owe(number_weight(left).min(number_weight(right)));
        left.is_eqv(right)
    }
    left == right || left.is_data_object() && left.is_number() && compare_numbers(cx, left, right)
}

/// `equal?`.
#[inline]
pub(crate) fn is_equal(cx: &Context, left: Word, right: Word) -> Outcome<bool> {
    compare(cx, left, right, true)
}

/// `equal?`, except that a vector is equal only to itself.
#[inline]
pub fn is_equal_but_vectors(cx: &Context, left: Word, right: Word) -> Outcome<bool> {
    compare(cx, left, right, false)
}

#[inline(always)]
fn compare(cx: &Context, left: Word, right: Word, opens_vectors: bool) -> Outcome<bool> {
    if left == right || !left.is_pointer() || !right.is_pointer() {
        return Ok(left == right);
    }
    if let (Some(left), Some(right)) = (left.as_string(), right.as_string()) {
        cx.charge(left.len().min(right.len()) / BUFFER_STRIDE)?;
        return Ok(left.has_same_contents(right));
    }
    Comparison {
        cx,
        opens_vectors,
        pending: SmallVec::new(),
        credit: INITIAL_CREDIT,
        parents: None,
    }
    .run(left, right)
}

/// Checks the memory limit when a work list or map of `length` entries is about to double.
#[inline]
pub(super) fn reserve_work(cx: &Context, length: usize) -> Outcome<()> {
    const BYTES_PER_ENTRY: usize = 48;
    if length.is_power_of_two() {
        cx.heap.reserve(length.saturating_mul(BYTES_PER_ENTRY))?;
    }
    Ok(())
}

enum Pending {
    Values(Word, Word),
    /// The elements from this index on.
    Elements(Vector, Vector, usize),
}

struct Comparison<'a> {
    cx: &'a Context,
    opens_vectors: bool,
    pending: SmallVec<[Pending; 24]>,
    credit: usize,
    parents: Option<HashMap<Word, Word, RandomState>>,
}

impl Comparison<'_> {
    fn run(&mut self, mut left: Word, mut right: Word) -> Outcome<bool> {
        loop {
            if left == right {
            } else if let (Some(first), Some(second)) = (left.as_pair(), right.as_pair()) {
                if self.must_compare(left, right, 1)? {
                    if first.car() == second.car() {
                        (left, right) = (first.cdr(), second.cdr());
                    } else {
                        if first.cdr() != second.cdr() {
                            self.postpone(Pending::Values(first.cdr(), second.cdr()))?;
                        }
                        (left, right) = (first.car(), second.car());
                    }
                    continue;
                }
            } else if !self.may_be_equal(left, right)? {
                return Ok(false);
            }
            match self.next_pending() {
                Some(next) => (left, right) = next,
                None => return Ok(true),
            }
        }
    }

    /// Compares two values that are not both pairs, and postpones the elements of vectors.
    fn may_be_equal(&mut self, left: Word, right: Word) -> Outcome<bool> {
        if let (Some(first), Some(second), true) =
            (left.as_vector(), right.as_vector(), self.opens_vectors)
        {
            if first.len() == second.len() && self.must_compare(left, right, 1 + first.len())? {
                self.postpone(Pending::Elements(first, second, 0))?;
            }
            return Ok(first.len() == second.len());
        }
        match left.kind() {
            Some(Kind::String) => self.are_equal_buffers::<char>(left, right),
            Some(Kind::Bytevector) => self.are_equal_buffers::<u8>(left, right),
            _ => {
                self.cx.charge(number_weight(left))?;
                Ok(left.is_eqv(right))
            }
        }
    }

    fn are_equal_buffers<T: Element>(&mut self, left: Word, right: Word) -> Outcome<bool> {
        let (Some(first), Some(second)) = (Buffer::<T>::of(left), Buffer::<T>::of(right)) else {
            return Ok(false);
        };
        Ok(first.len() == second.len()
            && (!self.must_compare(left, right, first.len() / BUFFER_STRIDE)?
                || first.has_same_contents(second)))
    }

    #[inline]
    fn postpone(&mut self, work: Pending) -> Outcome<()> {
        reserve_work(self.cx, self.pending.len())?;
        self.pending.push(work);
        Ok(())
    }

    fn next_pending(&mut self) -> Option<(Word, Word)> {
        loop {
            match self.pending.pop()? {
                Pending::Values(left, right) => return Some((left, right)),
                Pending::Elements(left, right, start) => {
                    let differs = |&index: &usize| left.get(index) != right.get(index);
                    if let Some(index) = (start..left.len()).find(differs) {
                        self.pending.push(Pending::Elements(left, right, index + 1));
                        return left.get(index).zip(right.get(index));
                    }
                }
            }
        }
    }

    /// False if these two objects of `weight` elements are assumed equal already.
    #[inline]
    fn must_compare(&mut self, left: Word, right: Word, weight: usize) -> Outcome<bool> {
        match self.credit.checked_sub(weight) {
            Some(credit) => self.credit = credit,
            None if self.merge(left, right)? => {
                self.credit = weight.saturating_mul(CREDIT_PER_RECORDED_ELEMENT);
            }
            None => return Ok(false),
        }
        self.cx.charge(weight)?;
        Ok(true)
    }

    /// Joins the classes of two objects, and says whether they were apart.
    #[inline(never)]
    fn merge(&mut self, left: Word, right: Word) -> Outcome<bool> {
        let parents = self.parents.get_or_insert_default();
        // Path halving: each object on the way is linked to its grandparent.
        let mut root_of = |mut object| {
            while let Some(&parent) = parents.get(&object) {
                let Some(&grandparent) = parents.get(&parent) else { return parent };
                parents.insert(object, grandparent);
                object = grandparent;
            }
            object
        };
        let (left, right) = (root_of(left), root_of(right));
        if left != right {
            reserve_work(self.cx, parents.len())?;
            parents.insert(left, right);
        }
        Ok(left != right)
    }
}

/// What comparing or hashing a big number costs, in elements.
pub(super) fn number_weight(value: Word) -> usize {
    size_in_bits(value) / 256
}

primitives! {
    /// `#t` if `value` is `#f`, and `#f` otherwise.
    "not" fn not(_, value: Word) -> bool {
        !value.is_true()
    }

    /// Whether `value` is `#t` or `#f`.
    "boolean?" fn is_boolean(_, value: Word) -> bool {
        value.as_boolean().is_some()
    }

    /// Whether the booleans are all `#t` or all `#f`.
    "boolean=?" fn are_same_booleans(_, first: bool, second: bool, more: Variadic<bool>) -> Outcome<bool> {
        more.iter().try_fold(first == second, |same, next| Ok((next? == first) && same))
    }

    /// Whether the two are one object. Characters and small integers of one value are.
    "eq?" fn eq(_, left: Word, right: Word) -> bool {
        left == right
    }

    /// Whether the two are one object, or numbers of the same exactness and value.
    "eqv?" fn eqv(cx, left: Word, right: Word) -> bool {
        is_eqv(cx, left, right)
    }

    /// Compares pairs, vectors, strings and bytevectors by their contents, and the rest with
    /// `eqv?`. Ends on circular data too.
    "equal?" fn equal(cx, left: Word, right: Word) -> Outcome<bool> {
        is_equal(cx, left, right)
    }
}
