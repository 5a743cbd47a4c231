//! Reads the signature of a built-in that is written in Scheme.
//!
//! ```scheme
//! ;; The elements of `list` that satisfy `wanted?`, in their order.
//! (: filter (-> procedure list list))
//! (define (filter wanted? list) ...)
//! ```
//!
//! The declaration gives the types, the last of them that of the result, and the definition gives
//! the names. An alias needs no declaration.
//!
//! | notation | meaning |
//! | --- | --- |
//! | `list`, `#f`, `(or char string)` | A type; `types.rs` has the names. |
//! | `(-> list ... any)` | The type before `...` is that of each remaining argument. |
//! | `(case-> clause ...)` | One clause for each of a `case-lambda`. |
//! | `(either-order clause)` | The first two arguments may change places. |
//! | `(unenforced list)` | See [`Parameter::is_enforced`]. |
//! | `(value : any)` | Names a parameter, where the definition is a procedure that the VM makes. |
//!
//! A signature is read when it is first asked for, and then kept until the process ends.

use super::signature::{Clause, Parameter, Presence};
use super::types::Type;
use crate::syntax::{Form, Syntax};

/// The clauses that `declaration` gives to `definition`, or `None` if it is malformed.
pub(super) fn clauses(declaration: &Syntax, definition: &Syntax) -> Option<&'static [Clause]> {
    let [_, _, declared] = declaration.as_list()? else { return None };
    let written = operands(declared, "case->").unwrap_or(std::slice::from_ref(declared));
    let mut clauses = Vec::new();
    for written in written {
        clauses.push(clause(written, formals(definition, clauses.len()))?);
    }
    Some(clauses.leak())
}

/// The name that `definition` gives a second name to.
pub(super) fn aliased(definition: &Syntax) -> Option<&str> {
    let [_, name, original] = definition.as_list()? else { return None };
    name.as_name()?;
    spelling(original)
}

/// The required parameters of one clause of a definition, and its rest parameter.
#[derive(Clone, Copy)]
struct WrittenFormals<'a>(&'a [Syntax], Option<&'a Syntax>);

/// The library's definitions are regular enough to be read without expanding them.
fn formals(definition: &Syntax, clause: usize) -> Option<WrittenFormals<'_>> {
    let [_, target, value, ..] = definition.as_list()? else { return None };
    if let Form::List(items, rest) = target.form() {
        return Some(WrittenFormals(items.get(1..)?, rest.as_ref()));
    }
    let formals = operands(value, "case-lambda")?.get(clause)?.as_list()?.first()?;
    Some(match formals.form() {
        Form::List(required, rest) => WrittenFormals(required, rest.as_ref()),
        _ => WrittenFormals(&[], Some(formals)),
    })
}

fn clause(written: &Syntax, formals: Option<WrittenFormals>) -> Option<Clause> {
    let (arrow, takes_either_order) = unwrapped(written, "either-order");
    let (result, mut remaining) = operands(arrow, "->")?.split_last()?;
    let mut parameters = Vec::new();
    while let Some(mut written) = remaining.split_off_first() {
        let is_rest = matches!(remaining, [last] if spelling(last) == Some("..."));
        let name = match written.as_list() {
            Some([name, colon, rest]) if spelling(colon) == Some(":") => {
                written = rest;
                name
            }
            _ if is_rest => formals?.1?,
            _ => formals?.0.get(parameters.len())?,
        };
        let (takes, is_unenforced) = unwrapped(written, "unenforced");
        parameters.push(Parameter {
            name: spelling(name)?.to_owned().leak(),
            presence: if is_rest { Presence::Rest } else { Presence::Required },
            takes: type_of(takes)?,
            is_enforced: !is_unenforced,
        });
        if is_rest {
            break;
        }
    }
    Some(Clause { parameters: parameters.leak(), result: type_of(result)?, takes_either_order })
}

fn type_of(written: &Syntax) -> Option<Type> {
    match written.form() {
        Form::Boolean(false) => Some(Type::False),
        Form::Symbol(name) => Type::named(name.text()),
        _ => {
            let mut types = Vec::new();
            for each in operands(written, "or")? {
                types.push(type_of(each)?);
            }
            Some(Type::Or(types.leak()))
        }
    }
}

/// What `(keyword inner)` holds, or else `form` itself, and whether it was the first.
fn unwrapped<'a>(form: &'a Syntax, keyword: &str) -> (&'a Syntax, bool) {
    match operands(form, keyword) {
        Some([inner]) => (inner, true),
        _ => (form, false),
    }
}

fn operands<'a>(form: &'a Syntax, keyword: &str) -> Option<&'a [Syntax]> {
    let (first, operands) = form.as_list()?.split_first()?;
    (spelling(first)? == keyword).then_some(operands)
}

fn spelling(form: &Syntax) -> Option<&str> {
    Some(form.as_name()?.text())
}
