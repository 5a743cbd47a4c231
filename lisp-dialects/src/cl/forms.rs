//! The names in forms, and the variables that have none in the source.

use lisp_runtime::ir::Variable;
use lisp_runtime::syntax::{Name, Syntax};
use std::rc::Rc;

/// A name without the `cl:` that asks for the built-in.
pub(super) fn unqualified(name: &Name) -> &str {
    name.text().strip_prefix("CL:").unwrap_or(name.text())
}

/// The name at the head of a proper list, and the operands.
pub(super) fn headed(form: &Syntax) -> Option<(&str, &[Syntax])> {
    let (head, operands) = form.as_list()?.split_first()?;
    Some((unqualified(head.as_name()?), operands))
}

/// A variable that no program can name.
pub(super) fn temporary() -> Rc<Variable> {
    Variable::new(Name::new("value"))
}
