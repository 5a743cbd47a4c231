//! How the library of a `lisp_module!` differs from any other.
//!
//! Every call site that needs a module carries its `define-library` form, so only the first one
//! counts. The name holds a hash of the code, so the forms are all equal.

use super::Interpreter;
use super::pending::Action;
use crate::error::Result;
use crate::expand::{Binding, Environment};
use crate::syntax::Syntax;

/// The first part of the R7RS name of each module.
pub const MODULE_PREFIX: &str = "rust-module";

fn operands_of<'a>(keyword: &str, form: &'a Syntax) -> Option<&'a [Syntax]> {
    let (head, operands) = form.as_list()?.split_first()?;
    (head.as_name()?.text() == keyword).then_some(operands)
}

/// Whether this `define-library` form is that of a module.
pub(super) fn defines_module(form: &Syntax) -> bool {
    form.children().nth(1).is_some_and(|name| operands_of(MODULE_PREFIX, name).is_some())
}

/// Whether `form` is `(import (prefix (only module name) prefix))`, as a module's Rust items have.
fn imports_for_rust(form: &Syntax) -> Option<&[Syntax]> {
    let [set] = operands_of("import", form)? else { return None };
    let only = operands_of("prefix", set)?.first()?;
    operands_of(MODULE_PREFIX, operands_of("only", only)?.first()?)
}

impl Action {
    /// Whether a call site may leave this out once it has succeeded, since nothing undoes it.
    pub(super) fn is_permanent(&self) -> bool {
        match self {
            Action::DefineLibrary(form) => defines_module(form),
            Action::Import(form) => imports_for_rust(form).is_some(),
            Action::Run(_) | Action::DefineSyntax(..) => false,
        }
    }
}

impl Interpreter {
    /// Shares with a module the top-level names that its `body` declares.
    pub(super) fn link_externs(&self, module: &Environment, body: &[Syntax]) -> Result<()> {
        for form in body {
            let declared = operands_of("extern", form).or(operands_of("extern-syntax", form));
            for name in declared.unwrap_or_default() {
                let Some(name) = name.as_name() else { continue };
                module.bind(name.clone(), Binding::Imported(self.interaction.meaning(name, self)?));
            }
        }
        Ok(())
    }
}
