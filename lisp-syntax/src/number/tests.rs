//! Seeded property tests of the tower.

use super::random::Random;
use super::rational::{integer_to_f64, quotient_to_f64};
use super::{Computed, Number, Rational, Work};
use dashu_int::IBig;
use dashu_int::ops::{Abs, Gcd};

const FREE: Work = Work::UNMETERED;

#[track_caller]
fn ok<T>(outcome: Computed<T>) -> T {
    outcome.expect("the operation failed")
}

fn read(text: &str) -> Number {
    Number::parse(text, 10).unwrap().unwrap()
}

impl crate::sink::Sink for String {}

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
        assert!(Number::parse(text, 10).is_err(), "{text}");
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
