//! Seeded property tests of arithmetic on words, and of its limits.

#[allow(dead_code)]
#[path = "../../../lisp-syntax/src/number/random.rs"]
mod random;

use crate::arithmetic::{self, MeteredNumber};
use crate::context::{Context, Limits};
use crate::error::ErrorKind;
use crate::fault::{Cause, Fault, Outcome};
use crate::number::{Complex, Failure, MAX_BITS, Number, NumberWord, Rational, Work};
use crate::value::Word;
use dashu_int::IBig;
use dashu_int::ops::Gcd;
use random::Random;

#[track_caller]
fn ok<T>(outcome: Outcome<T>) -> T {
    outcome.ok().expect("the operation failed")
}

fn failure<T>(outcome: Result<T, impl Into<Fault>>) -> Option<ErrorKind> {
    match *outcome.err()?.into().0 {
        Cause::Misuse { error, .. } | Cause::Error(error) => Some(error.kind()),
        _ => None,
    }
}

fn context(fuel: Option<u64>) -> Context {
    let cx = Context::new(Limits { fuel, timeout: None }, false);
    cx.meter.start();
    cx
}

#[test]
fn the_heap_gives_back_the_same_number_in_one_form() {
    let (mut random, cx) = (Random(5), context(None));
    for _ in 0..2000 {
        let number = random.number();
        let word = ok(number.store(&cx));
        assert!(word.is_eqv(ok(number.store(&cx))));
        assert_eq!(Number::from_word(word), Some(number));
    }
}

#[test]
fn the_fast_paths_for_integers_agree_with_the_library() {
    let (mut random, cx) = (Random(6), context(None));
    let word = |integer: &IBig| ok(Number::from(integer.clone()).store(&cx));
    for _ in 0..5000 {
        let (a, b) = (random.integer(260), random.integer(200));
        let check = |operation: fn(&Context, Word, Word) -> Outcome, expected: IBig| {
            assert!(ok(operation(&cx, word(&a), word(&b))).is_eqv(word(&expected)), "{a} {b}");
        };
        check(arithmetic::add, &a + &b);
        check(arithmetic::subtract, &a - &b);
        check(arithmetic::multiply, &a * &b);
        if !b.is_zero() {
            check(arithmetic::quotient, &a / &b);
            check(arithmetic::remainder, &a % &b);
            check(arithmetic::modulo, (&a % &b + &b) % &b);
        }
        assert_eq!(ok(arithmetic::compare(&cx, word(&a), word(&b))), Some(a.cmp(&b)));
    }
}

#[test]
fn arithmetic_on_ratios_gives_lowest_terms() {
    let (mut random, cx) = (Random(7), context(None));
    for _ in 0..3000 {
        let (x, y) = (random.rational(), random.rational());
        let (a, b, c, d) = (&x.numerator, &x.denominator, &y.numerator, &y.denominator);
        let [left, right] = [&x, &y].map(|rational| ok(Number::from(rational.clone()).store(&cx)));
        let check = |result: Outcome, above: IBig, below: IBig| {
            let common = IBig::from((&above).gcd(&below)) * below.sign();
            let expected = Rational { numerator: above / &common, denominator: below / &common };
            assert_eq!(Number::from_word(ok(result)), Some(expected.into()));
        };
        check(arithmetic::add(&cx, left, right), a * d + c * b, b * d);
        check(arithmetic::subtract(&cx, left, right), a * d - c * b, b * d);
        check(arithmetic::multiply(&cx, left, right), a * c, b * d);
        if !y.is_zero() {
            check(arithmetic::divide(&cx, left, right), a * d, b * c);
        }
    }
}

#[test]
fn long_jobs_run_out_of_fuel_part_way() {
    let cx = context(Some(100_000));
    assert_eq!(failure(Work::of(&cx).power(&3.into(), 20_000_000)), Some(ErrorKind::OutOfFuel));
    let cx = context(Some(100_000));
    let (a, b) = ((IBig::ONE << 4_000_000usize) / 1_000_003, (IBig::ONE << 2_000_000usize) / 997);
    assert_eq!(failure(Work::of(&cx).gcd(&a, &b)), Some(ErrorKind::OutOfFuel));
}

#[test]
fn the_memory_limit_refuses_a_power_before_it_is_computed() {
    let cx = context(Some(10));
    cx.heap.set_limit(1 << 20);
    let failure = Work::of(&cx).power(&3.into(), 20_000_000).err().unwrap();
    assert!(matches!(failure, Failure::NoRoom(_)));
}

#[test]
fn the_size_limit_is_exact() {
    let cx = context(None);
    let half = ok(Number::from(IBig::ONE << (MAX_BITS - 1)).store(&cx));
    let largest =
        ok(arithmetic::add(&cx, half, ok(arithmetic::subtract(&cx, half, Word::small(1)))));
    assert_eq!(
        failure(arithmetic::add(&cx, largest, Word::small(1))),
        Some(ErrorKind::OutOfMemory)
    );
    assert_eq!(failure(arithmetic::multiply(&cx, half, half)), Some(ErrorKind::OutOfMemory));
    assert_eq!(
        failure(Number::from(IBig::ONE << MAX_BITS).store(&cx)),
        Some(ErrorKind::OutOfMemory)
    );
}
