//! Every built-in of every dialect, on each awkward datum in each position, under small limits.
//!
//! The names come from the interpreter, and a search finds the other arguments, so a new built-in
//! joins by itself. Work that no limit sees shows in two ways: on shared and circular data it never
//! ends, and on large data it allocates more than its fuel explains.

mod ordinary;
mod table;

use crate::awkward::DATA;
use crate::support::with_address_space;
use inline_lisp::__private::Tooling;
use inline_lisp::{ErrorKind, Lisp, Procedure};
use ordinary::{Call, ORDINARY, calls};
use table::{Datum, Maker, Table, call};

/// Where a datum may stand among the operands of a macro or a special form.
const OPERANDS: &[&str] = &[
    ",d",
    "(,d)",
    "(,d ,d)",
    "(,d v)",
    "(v ,d)",
    "(() ,d)",
    "((,d) v)",
    "(((v ,d)) v)",
    "(v (v) ,d)",
    "(v ,d v)",
];

/// `ordinary` with `datum` in each position, and then with its copy or `count` in another too.
fn variants<'a>(
    ordinary: &[&'a Maker],
    datum: &'a Datum,
    count: Option<&'a Maker>,
) -> Vec<Vec<&'a Maker>> {
    let with = |arguments: &[&'a Maker], position: usize, maker: &'a Maker| {
        let mut arguments = arguments.to_vec();
        arguments[position] = maker;
        arguments
    };
    let mut variants = Vec::new();
    for position in 0..ordinary.len() {
        let alone = with(ordinary, position, &datum.copies[0]);
        for other in (0..ordinary.len()).filter(|&other| other != position) {
            variants.extend((other == position + 1).then(|| with(&alone, other, &datum.copies[1])));
            let is_number = ordinary[other].name.parse::<u8>().is_ok();
            variants.extend(count.filter(|_| is_number).map(|count| with(&alone, other, count)));
        }
        variants.push(alone);
    }
    variants
}

/// So little fuel would stop a recursion before the Rust stack overflows, so a call that ends
/// with ordinary arguments is also followed to the bottom of a deep datum.
fn go_to_the_bottom(table: &Table, Call { caller, arguments, .. }: &Call, deep: &Datum) {
    let runs_out = |arguments: &[&Maker]| {
        table.mend(deep);
        call(caller, arguments).is_err_and(|error| error.kind() == ErrorKind::OutOfFuel)
    };
    if !runs_out(arguments) {
        for variant in variants(arguments, deep, None).iter().filter(|it| runs_out(it)) {
            table.mend(deep);
            _ = table.lisp.free_of_fuel(|| call(caller, variant));
        }
    }
}

fn awkward_data(table: &Table) -> Vec<Datum> {
    DATA.iter().filter_map(|(name, source)| table.datum(name, source)).collect()
}

/// Gives `check` each name of the dialect, and fails if it finds faults.
fn for_each_name(table: &Table, mut check: impl FnMut(&str) -> Vec<String>) {
    let mut faults = Vec::new();
    for name in table.lisp.free_of_fuel(|| Ok(table.lisp.bound_names())).unwrap() {
        // After an abort or a hang, the last name in the report is the one at fault.
        eprint!("{name} ");
        faults.extend(check(&name));
        table.assert_works(&name);
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// At least `fewest` built-ins must take ordinary arguments, or the search has stopped working.
fn check_arguments(table: &Table, fewest: usize) {
    let ordinary: Vec<_> = ORDINARY.iter().map(|source| table.maker(source)).collect();
    let (data, count, mut accepted) = (awkward_data(table), table.maker("100000000"), 0);
    for_each_name(table, |name| {
        let (calls, mut faults) = (calls(table, name, &ordinary), Vec::new());
        accepted += usize::from(calls.first().is_some_and(|call| call.is_accepted));
        for datum in &data {
            faults.extend(calls.iter().find_map(|call| {
                let variants = variants(&call.arguments, datum, Some(&count));
                variants.iter().find_map(|variant| table.fault(name, &call.caller, variant, datum))
            }));
            if let Some(shortest) = calls.first().filter(|_| datum.name().starts_with("deep")) {
                go_to_the_bottom(table, shortest, datum);
            }
        }
        faults
    });
    assert!(accepted >= fewest, "only {accepted} built-ins took ordinary arguments");
}

/// What is no procedure is given small shared and circular data as code, through `eval`.
fn check_operands(table: &Table) {
    let small = DATA.iter().filter(|it| it.0.starts_with("shared") || it.0.starts_with("cycle"));
    let placed = small.flat_map(|(name, source)| {
        OPERANDS.iter().filter_map(move |operands| {
            let source = format!("(let ((d {source})) `{operands})");
            table.datum(&operands.replace(",d", name), &source)
        })
    });
    let operands: Vec<_> = placed.collect();
    for_each_name(table, |name| {
        if table.lisp.free_of_fuel(|| table.lisp.get::<Procedure>(name)).is_ok() {
            return Vec::new();
        }
        let caller = table.caller(1, |it| format!("(eval (cons (quote {name}) {it}))")).unwrap();
        operands.iter().filter_map(|it| table.fault(name, &caller, &[&it.copies[0]], it)).collect()
    });
}

macro_rules! dialect {
    ($name:ident, $builder:expr, $fewest:literal) => {
        mod $name {
            use super::*;

            fn table() -> Table {
                Table::new($builder, stringify!($name) == "cl")
            }

            #[test]
            fn awkward_arguments_obey_the_limits() {
                with_address_space(2048, || check_arguments(&table(), $fewest));
            }

            #[test]
            fn awkward_operands_obey_the_limits() {
                with_address_space(2048, || check_operands(&table()));
            }
        }
    };
}

dialect!(scheme, Lisp::builder(), 500);
#[cfg(feature = "dialects")]
dialect!(cl, Lisp::builder().dialect(inline_lisp::Dialect::Cl), 300);
#[cfg(feature = "dialects")]
dialect!(xs, Lisp::builder().dialect(inline_lisp::Dialect::Xs), 25);
#[cfg(feature = "dialects")]
dialect!(csx, Lisp::builder().dialect(inline_lisp::Dialect::Csx), 25);

/// The directives of `format` are built-ins of their own.
#[cfg(feature = "dialects")]
#[test]
fn each_directive_of_cl_obeys_the_limits() {
    with_address_space(2048, || {
        let table = Table::new(Lisp::builder().dialect(inline_lisp::Dialect::Cl), true);
        let (data, two) = (awkward_data(&table), table.maker("2"));
        let simple = ('#'..='~').filter(|&letter| !letter.is_lowercase() && letter != '\\');
        let directives =
            simple.map(String::from).chain(["{~a~}", "(~a~)", "[a~;b~]"].map(String::from));
        let mut faults = Vec::new();
        for template in
            directives.flat_map(|it| ["", ":", "@", "v"].map(|flag| format!("~{flag}{it}")))
        {
            let caller = table.caller(2, |it| format!("(format nil \"{template}\" {it})")).unwrap();
            faults.extend(data.iter().find_map(|datum| {
                let variants = variants(&[&two, &two], datum, None);
                variants.iter().find_map(|it| table.fault(&template, &caller, it, datum))
            }));
            table.assert_works(&template);
        }
        assert!(faults.is_empty(), "\n{}", faults.join("\n"));
    });
}
