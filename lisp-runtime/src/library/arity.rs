//! How many arguments a procedure takes.

use super::Primitive;
use crate::bytecode::{Code, Op, Pc};
use crate::value::{Kind, Word, slot};

/// Reads like "2 arguments" or "at least 1 argument".
pub fn describe_count((min, max): (usize, usize), noun: &str) -> String {
    let plural = |count: usize| if count == 1 { "" } else { "s" };
    match max {
        usize::MAX => format!("at least {min} {noun}{}", plural(min)),
        _ if max == min => format!("{min} {noun}{}", plural(min)),
        _ => format!("{min} to {max} {noun}s"),
    }
}

#[inline(always)]
pub(crate) fn closure_arity(entry: Pc) -> (usize, usize) {
    let required = entry.instruction().a.into();
    (required, if entry.instruction().op == Op::EnterWithRest { usize::MAX } else { required })
}

/// Whether `procedure` takes `count` arguments. True if only a call can tell.
pub fn may_accept(procedure: Word, count: usize) -> bool {
    let fits = |(min, max): (usize, usize)| (min..=max).contains(&count);
    if let Some(cases) = procedure.as_kind(Kind::CaseLambda) {
        cases.iter().skip(slot::CLAUSES).any(|clause| may_accept(clause, count))
    } else if let Some(primitive) = Primitive::of(procedure) {
        fits((primitive.min_arguments, primitive.max_arguments))
    } else if let Some(code) = Code::of_closure(procedure) {
        fits(closure_arity(code.latest().entry()))
    } else if let Some(constructor) = procedure.as_kind(Kind::Constructor) {
        constructor.get(slot::FIELD).as_vector().is_none_or(|fields| fields.len() == count)
    } else {
        match procedure.kind() {
            Some(Kind::Parameter) => count == 0,
            Some(Kind::Predicate | Kind::Getter) => count == 1,
            Some(Kind::Setter) => count == 2,
            _ => true,
        }
    }
}
