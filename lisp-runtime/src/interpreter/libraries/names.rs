//! The names of libraries, and the keywords of the forms that hold them.

use crate::error::{Blame, Result};
use crate::slices::try_map;
use crate::syntax::{Form, Name, Syntax};

/// No file has a longer path, and a macro could repeat one long symbol at no cost.
const MAX_NAME_BYTES: usize = 4096;

pub(super) type LibraryName = Vec<String>;

pub fn library_name(syntax: &Syntax) -> Result<LibraryName> {
    let malformed = || syntax.error("expected a library name, such as (scheme base)");
    let parts = syntax.as_list().filter(|parts| !parts.is_empty()).ok_or_else(malformed)?;
    let mut bytes = 0;
    try_map(parts, |part| {
        let text = match part.form() {
            Form::Symbol(name) => name.text().to_string(),
            Form::Number(number) => number.to_u128().ok_or_else(malformed)?.to_string(),
            _ => return Err(malformed()),
        };
        bytes += text.len() + 1;
        if bytes > MAX_NAME_BYTES {
            return Err(syntax.error(format!("a library name has at most {MAX_NAME_BYTES} bytes")));
        }
        Ok(text)
    })
}

/// The keyword of a declaration or an import set, and its operands.
pub(super) fn keyword_form(form: &Syntax) -> Option<(&str, &[Syntax])> {
    let (keyword, operands) = form.as_list()?.split_first()?;
    Some((keyword.as_name()?.text(), operands))
}

pub(super) fn plain_name(syntax: &Syntax) -> Result<Name> {
    syntax
        .as_name()
        .map(|name| name.original().clone())
        .ok_or_else(|| syntax.error("expected a name"))
}

/// Whether `forms` begin with an `import`, and so see only what they import.
pub fn is_strict_program(forms: &[Syntax]) -> bool {
    for form in forms {
        match keyword_form(form) {
            Some(("define-library", _)) => {}
            other => return matches!(other, Some(("import", _))),
        }
    }
    false
}
