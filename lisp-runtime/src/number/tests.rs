//! Seeded property tests of the tower, and of its limits.

use super::rational::{integer_to_f64, quotient_to_f64};
use super::{Complex, MAX_BITS, Number, Rational, Work, generic};
use crate::context::{Context, Limits};
use crate::error::ErrorKind;
use crate::fault::{Cause, Outcome};
use crate::value::Word;
use dashu_int::ops::{Abs, Gcd};
use dashu_int::{IBig, UBig};

const FREE: Work = Work::UNMETERED;

struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 ^ self.0 >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
    }

    fn below(&mut self, bound: usize) -> usize {
        self.next() as usize % bound
    }

    /// Often next to a power of two, where carries and changes of form happen.
    fn integer(&mut self, most_bits: usize) -> IBig {
        let bits = self.below(most_bits);
        let magnitude = if self.below(3) == 0 {
            let bits =
                if self.below(2) == 0 { bits } else { [61, 63, 64, 127, 128][self.below(5)] };
            (IBig::ONE << bits) + self.below(3) - 1
        } else {
            let bytes: Vec<u8> = (0..=bits / 8).map(|_| self.next() as u8).collect();
            IBig::from(UBig::from_le_bytes(&bytes) >> self.below(8))
        };
        if self.below(2) == 0 { magnitude } else { -magnitude }
    }

    fn rational(&mut self) -> Rational {
        let most_bits = [4, 34, 200][self.below(3)];
        ok(Rational::new(FREE, self.integer(most_bits), self.integer(most_bits).abs() + 1))
    }

    fn float(&mut self) -> f64 {
        match self.below(8) {
            0 => [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN, f64::MAX][self.below(6)],
            1 => f64::from_bits(self.next() >> (12 + self.below(52))),
            2..5 => f64::from_bits(self.next()),
            _ => self.next() as i32 as f64 / 10f64.powi(self.below(24) as i32 - 12),
        }
    }

    fn number(&mut self) -> Number {
        match self.below(5) {
            0 => self.integer(400).into(),
            1 => self.rational().into(),
            2 => self.float().into(),
            3 => [self.rational(), self.rational()].into(),
            _ => Complex::new(self.float(), self.float()).into(),
        }
    }
}

#[track_caller]
fn ok<T>(outcome: Outcome<T>) -> T {
    outcome.ok().expect("the operation failed")
}

fn failure<T>(outcome: Outcome<T>) -> Option<ErrorKind> {
    match *outcome.err()?.0 {
        Cause::Misuse { error, .. } | Cause::Error(error) => Some(error.kind()),
        _ => None,
    }
}

fn context(fuel: Option<u64>) -> Context {
    let cx = Context::new(Limits { fuel, timeout: None }, false);
    cx.meter.start();
    cx
}

fn read(text: &str) -> Number {
    Number::parse(text, 10).unwrap().unwrap()
}

impl crate::print::Sink for String {}

#[test]
fn digits_found_in_steps_are_those_found_at_once() {
    let mut random = Random(9);
    for radix in (2..=36).chain([10; 10]) {
        let round = IBig::from(radix).pow(50 << random.below(6));
        let edges = [&round - 1, &round + 1, -round.clone(), &round * &round - &round];
        for integer in edges.into_iter().chain((0..8).map(|_| random.integer(12_000))) {
            let (expected, mut text) = (integer.in_radix(radix).to_string(), String::new());
            let number = Number::Integer(integer);
            number.write(&mut text, radix).unwrap();
            assert_eq!(text, expected, "{radix}");
            assert_eq!(Number::parse(&text, radix.into()).unwrap(), Some(number), "{radix}");
        }
    }
}

#[test]
fn printing_then_parsing_gives_the_same_number_in_every_radix() {
    let mut random = Random(1);
    for radix in (2..=36).chain([10; 40]) {
        for _ in 0..60 {
            let (number, mut text) = (random.number(), String::new());
            number.write(&mut text, radix).unwrap();
            assert_eq!(Number::parse(&text, radix.into()).unwrap(), Some(number), "{text} {radix}");
        }
    }
}

#[test]
fn parsing_any_text_does_not_panic_and_what_it_accepts_round_trips() {
    let pieces =
        ["0", "1", "9", "+", "-", ".", "/", "e", "i", "@", "#e", "#i", "#x", "#", "inf.0", "é"];
    let (mut random, mut accepted) = (Random(2), 0);
    for _ in 0..50_000 {
        let text: String = (0..random.below(7)).map(|_| pieces[random.below(16)]).collect();
        if let Ok(Some(number)) = Number::parse(&text, 10) {
            assert_eq!(read(&number.to_string()), number, "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 1000);
}

#[test]
fn literals_without_a_value_are_errors_and_near_misses_are_no_numbers() {
    for text in ["1/0", "#e+inf.0", "#e1e999999999999", "#e1e-99999999999999999999999", "1+1/0i"] {
        assert_eq!(Number::parse(text, 10).unwrap_err().kind(), ErrorKind::Read, "{text}");
    }
    for text in ["1/0x", "#e1e999999999999x", "1+", "-", "...", "1e", "i", "2i", "inf.0", "1_0"] {
        assert_eq!(Number::parse(text, 10).unwrap(), None, "{text}");
    }
}

#[test]
fn a_long_run_of_digits_offsets_a_large_exponent() {
    let zeros = "0".repeat(700_000);
    assert_eq!(read(&format!("1{zeros}e-700000")), Number::from(1.0));
    assert_eq!(read(&format!("0.{zeros}25e700001")), Number::from(2.5));
}

#[test]
fn exact_numbers_round_to_the_float_that_their_decimal_text_does() {
    let mut random = Random(3);
    for _ in 0..3000 {
        let (digits, exponent) = (random.integer(200), random.below(720) as i32 - 400);
        let text = format!("{digits}e{exponent}");
        assert_eq!(read(&format!("#e{text}")).to_f64(), text.parse().ok(), "{text}");
        assert_eq!(Ok(integer_to_f64(&digits)), digits.to_string().parse());
    }
}

#[test]
fn halfway_between_two_floats_rounds_to_the_even_one() {
    let mut random = Random(4);
    for _ in 0..2000 {
        let low = random.float().abs();
        let Some(high) = Rational::from_f64(low.next_up()) else { continue };
        assert_eq!(high.to_f64(), low.next_up());
        let sum = ok(high.add(FREE, Rational::from_f64(low).unwrap()));
        let (above, below) = (sum.numerator << 1200usize, sum.denominator << 1201usize);
        let even = if low.to_bits() & 1 == 0 { low } else { low.next_up() };
        assert_eq!(quotient_to_f64(&above, &below), even);
        assert_eq!(quotient_to_f64(&(&above - 1), &below), low);
        assert_eq!(quotient_to_f64(&(&above + 1), &below), low.next_up());
    }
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
fn the_quick_paths_for_integers_agree_with_the_library() {
    let (mut random, cx) = (Random(6), context(None));
    let word = |integer: &IBig| ok(Number::from(integer.clone()).store(&cx));
    for _ in 0..5000 {
        let (a, b) = (random.integer(260), random.integer(200));
        let check = |operation: fn(&Context, Word, Word) -> Outcome, expected: IBig| {
            assert!(ok(operation(&cx, word(&a), word(&b))).is_eqv(word(&expected)), "{a} {b}");
        };
        check(generic::add, &a + &b);
        check(generic::subtract, &a - &b);
        check(generic::multiply, &a * &b);
        if !b.is_zero() {
            check(generic::quotient, &a / &b);
            check(generic::remainder, &a % &b);
            check(generic::modulo, (&a % &b + &b) % &b);
        }
        assert_eq!(ok(generic::compare(&cx, word(&a), word(&b))), Some(a.cmp(&b)));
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
        check(generic::add(&cx, left, right), a * d + c * b, b * d);
        check(generic::subtract(&cx, left, right), a * d - c * b, b * d);
        check(generic::multiply(&cx, left, right), a * c, b * d);
        if !y.is_zero() {
            check(generic::divide(&cx, left, right), a * d, b * c);
        }
    }
}

#[test]
fn the_half_gcd_agrees_with_the_library() {
    let mut random = Random(8);
    for _ in 0..60 {
        let common = random.integer(2000).abs() + 1;
        let [a, b]: [IBig; 2] = [(); 2].map(|()| (random.integer(6000).abs() + 1) * &common);
        assert_eq!(ok(FREE.gcd_above(64, a.clone(), b.clone())), IBig::from(a.gcd(b)));
    }
}

#[test]
fn perfect_powers_have_their_roots_and_their_neighbours_have_none() {
    let mut random = Random(9);
    for _ in 0..400 {
        let (root, degree): (IBig, _) = (random.integer(300).abs() + 2, 2 + random.below(30));
        let power = ok(FREE.power(&root, degree));
        assert_eq!(power, root.pow(degree));
        assert_eq!(ok(FREE.exact_root(&(&power + 1), degree)), None);
        assert_eq!(ok(FREE.exact_root(&power, degree)), Some(root));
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
    let fault = Work::of(&cx).power(&3.into(), 20_000_000).err().unwrap();
    assert!(matches!(*fault.0, Cause::Exhausted(_)));
}

#[test]
fn the_size_limit_is_exact() {
    let cx = context(None);
    let half = ok(Number::from(IBig::ONE << (MAX_BITS - 1)).store(&cx));
    let largest = ok(generic::add(&cx, half, ok(generic::subtract(&cx, half, Word::small(1)))));
    assert_eq!(failure(generic::add(&cx, largest, Word::small(1))), Some(ErrorKind::OutOfMemory));
    assert_eq!(failure(generic::multiply(&cx, half, half)), Some(ErrorKind::OutOfMemory));
    assert_eq!(
        failure(Number::from(IBig::ONE << MAX_BITS).store(&cx)),
        Some(ErrorKind::OutOfMemory)
    );
}
