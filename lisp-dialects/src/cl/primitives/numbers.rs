//! Division that rounds to an exact integer, for any reals.

use lisp_runtime::arithmetic;
use lisp_runtime::context::Context;
use lisp_runtime::error::ErrorKind;
use lisp_runtime::fault::{Fault, Outcome};
use lisp_runtime::library::index::{self, Definition};
use lisp_runtime::primitives;
use lisp_runtime::value::{Symbol, Word};

fn call_core(cx: &Context, name: &str, argument: Word) -> Outcome {
    match index::find(name).map(|entry| entry.definition) {
        Some(Definition::Primitive(primitive)) => (primitive.function)(cx, &[argument]),
        _ => Err(Fault::new(ErrorKind::Unbound, format!("no primitive `{name}`"), &[])),
    }
}

/// `rounding` is the name of the core's procedure that rounds.
pub(super) fn divide_and_round(
    cx: &Context,
    dividend: Word,
    divisor: Word,
    rounding: &str,
) -> Outcome {
    let quick = match (dividend.as_fixnum(), divisor.as_fixnum(), rounding) {
        (Some(over), Some(under @ 1..), "floor") => Word::fixnum(over.div_euclid(under)),
        (Some(over), Some(under @ 1..), "ceiling") => Word::fixnum(-(-over).div_euclid(under)),
        (None, Some(1), _) => dividend.as_float().and_then(|float| round_small(float, rounding)),
        _ => None,
    };
    if let Some(quotient) = quick {
        return Ok(quotient);
    }
    if arithmetic::equal(cx, divisor, Word::ZERO)? {
        return Err(Fault::division_by_zero());
    }
    call_core(cx, "exact", call_core(cx, rounding, arithmetic::divide(cx, dividend, divisor)?)?)
}

fn round_small(float: f64, rounding: &str) -> Option<Word> {
    let rounded = match rounding {
        "floor" => float.floor(),
        "ceiling" => float.ceil(),
        "truncate" => float.trunc(),
        _ => float.round_ties_even(),
    };
    Word::fixnum(rounded as i64).filter(|_| !float.is_nan())
}

primitives! {
    /// The quotient as an integer, rounded by the core's procedure named `rounding`.
    "%cl-quotient" fn quotient(cx, rounding: Symbol, dividend: Word, divisor: Word) -> Outcome {
        divide_and_round(cx, dividend, divisor, rounding.name()).map_err(|fault| fault.on_behalf_of(rounding.name()))
    }
}
