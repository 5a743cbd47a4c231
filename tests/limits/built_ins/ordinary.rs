//! Finds, by trying, the ordinary arguments that get a call of a built-in past its type checks.

use super::table::{Maker, Table, call};
use crate::support::each;
use inline_lisp::{ErrorKind, Procedure};

const MOST_ARGUMENTS: usize = 5;
/// How many arguments a call has beyond those that it needs.
const MOST_OPTIONAL: usize = 2;
/// How many lists of ordinary arguments are tried for one call.
const MOST_TRIES: usize = 1300;

/// The most useful come first.
pub const ORDINARY: &[&str] = &[
    "2",
    "(lambda arguments 2)",
    "(list (list 1 2) (list 3 4) (list 5 6))",
    "(alist->hash-table '((2 . 2)))",
    "(vector 3 1 2 0)",
    "(string-copy \"1234\")",
    "0",
    "#\\a",
    "(bytevector 1 2 3 4)",
    "'LIST",
    "(list 3 1 2 0)",
    "(open-output-string)",
    "(open-input-string \"1234\")",
    "(open-output-bytevector)",
    "(open-input-bytevector (bytevector 1 2 3 4))",
    "(list \"a\" \"b\")",
    "(interaction-environment)",
    "(make-random-source)",
    "#t",
    "'()",
];

pub struct Call<'a> {
    pub caller: Procedure,
    pub arguments: Vec<&'a Maker>,
    /// Whether the built-in takes these arguments. If not, no others were found.
    pub is_accepted: bool,
}

/// The shortest calls of `name`, one of each length. A macro gets variables as its operands.
pub fn calls<'a>(table: &Table, name: &str, ordinary: &'a [Maker]) -> Vec<Call<'a>> {
    let mut calls: Vec<Call> = Vec::new();
    for count in 1..=MOST_ARGUMENTS {
        // `defvar` and its like change what a name means, so each built-in has its own.
        let variables = each(count, |index| format!("x{index}-{name}"));
        let body = |values: &str| format!("((lambda ({variables}) ({name} {variables})) {values})");
        let Ok(caller) = table.caller(count, body) else { continue };
        let known = calls.last().map_or(&[][..], |shorter| &shorter.arguments);
        let Some(call) = complete(caller, known, count, ordinary) else { continue };
        let is_last = !call.is_accepted || calls.len() == MOST_OPTIONAL;
        calls.push(call);
        if is_last {
            break;
        }
    }
    calls
}

/// A call with `count` arguments that start with `known`; `None` if there can be none.
fn complete<'a>(
    caller: Procedure,
    known: &[&'a Maker],
    count: usize,
    ordinary: &'a [Maker],
) -> Option<Call<'a>> {
    let candidates = tuples(count - known.len(), ordinary.len()).map(|choices| {
        Vec::from_iter(known.iter().copied().chain(choices.into_iter().map(|it| &ordinary[it])))
    });
    for arguments in candidates.clone().take(MOST_TRIES) {
        match call(&caller, &arguments).map_err(|error| error.kind()) {
            Err(ErrorKind::Arity | ErrorKind::Syntax | ErrorKind::Unbound) => return None,
            Err(ErrorKind::Type | ErrorKind::Conversion) => {}
            _ => return Some(Call { caller, arguments, is_accepted: true }),
        }
    }
    Some(Call { caller, arguments: candidates.clone().next()?, is_accepted: false })
}

/// All lists of `length` numbers below `base`, in the order of their largest number.
fn tuples(length: usize, base: usize) -> impl Iterator<Item = Vec<usize>> + Clone {
    (1..=base).flat_map(move |base| {
        let digits = move |code| (0..length).map(move |place| code / base.pow(place as u32) % base);
        let all = (0..base.pow(length as u32)).map(move |code| digits(code).collect::<Vec<_>>());
        all.filter(move |tuple| tuple.contains(&(base - 1)))
    })
}
