//! Numbers between the heap and Rust, at the program's expense.

use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::number::{Failure, MAX_BITS, Number, NumberWord, Rational, Work, bits, size_in_bits};
use crate::print::Sink;
use crate::value::Word;
use std::fmt::{self, Write};

pub trait MeteredNumber: Sized {
    /// Copies an operand out of the heap, and pays for that.
    fn load(cx: &Context, word: Word) -> Outcome<Self>;

    /// Puts a result in the heap, unless it is too large.
    fn store(&self, cx: &Context) -> Outcome;

    /// The text of a number in the heap.
    fn text(cx: &Context, number: Word, radix: u8) -> Outcome<String>;
}

impl MeteredNumber for Number {
    fn load(cx: &Context, word: Word) -> Outcome<Number> {
        Work::of(cx).scan(size_in_bits(word))?;
        Number::from_word(word).ok_or_else(|| Fault::wrong_type("a number", word))
    }

    fn store(&self, cx: &Context) -> Outcome {
        let longest = |part: &Rational| bits(&part.numerator).max(bits(&part.denominator));
        let length = match self {
            Number::Integer(integer) => bits(integer),
            Number::Ratio(ratio) => longest(ratio),
            Number::ExactComplex(parts) => longest(&parts[0]).max(longest(&parts[1])),
            Number::Float(_) | Number::Complex(_) => 0,
        };
        if length > MAX_BITS { Err(Failure::TooLarge.into()) } else { Ok(self.to_word(&cx.heap)?) }
    }

    fn text(cx: &Context, number: Word, radix: u8) -> Outcome<String> {
        let bits = size_in_bits(number);
        // Each digit is a byte here, and then a character.
        cx.heap.reserve(bits / radix.ilog2() as usize * (1 + size_of::<char>()))?;
        let mut out = Prepaid { work: Work::of(cx), text: String::new() };
        out.work.digits(bits)?;
        if Number::load(cx, number)?.write(&mut out, radix).is_err() {
            cx.meter.check_stopped()?;
            return Err(Fault::invalid("cannot print", number));
        }
        Ok(out.text)
    }
}

/// Gathers digits that have been paid for.
struct Prepaid<'a> {
    work: Work<'a>,
    text: String,
}

impl Write for Prepaid<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.write_str(text)
    }
}

impl Sink for Prepaid<'_> {
    fn check_time(&mut self) -> fmt::Result {
        self.work.check_time().map_err(|_| fmt::Error)
    }
}
