//! Makes Lisp forms, and takes them apart.

use lisp_runtime::syntax::site::{Constructor, flatten};
use lisp_runtime::syntax::{Position, Syntax};
use std::collections::HashSet;

/// `(keyword operands…)`
pub fn form(
    keyword: &str,
    operands: impl IntoIterator<Item = Syntax>,
    position: &Position,
) -> Syntax {
    let keyword = Syntax::symbol(keyword, position.clone());
    Syntax::list([keyword].into_iter().chain(operands).collect(), position.clone())
}

/// The operands of `form`, if it is a list that starts with `keyword`.
pub fn operands_of<'a>(keyword: &str, form: &'a Syntax) -> Option<&'a [Syntax]> {
    let (head, operands) = form.as_list()?.split_first()?;
    (head.as_name()?.text() == keyword).then_some(operands)
}

/// The names of all the symbols in `forms`.
pub fn symbols(forms: &[Syntax]) -> HashSet<String> {
    let mut symbols = HashSet::new();
    flatten(forms, &mut |node, _| {
        if let Constructor::Symbol(name) = node {
            symbols.insert(name.to_owned());
        }
    });
    symbols
}

/// The name of a symbol; empty for anything else.
pub fn spelling(datum: &Syntax) -> &str {
    datum.as_name().map_or("", |name| name.text())
}
