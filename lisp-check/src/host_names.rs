//! What a running interpreter has defined, for the check of a file that it is about to load.

use lisp_runtime::expand::{Binding, Driver, Meaning};
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::syntax::{Name, Origin, Position, Syntax};
use lisp_runtime::value::Word;

/// The `extern` and `extern-syntax` forms for what the top level of `host` has beyond the built-ins.
pub(crate) fn declarations(host: &Interpreter) -> Vec<Syntax> {
    let mut declarations = Vec::new();
    for (name, binding) in host.interaction_environment().bindings() {
        if matches!(name.origin(), Origin::Plain)
            && let Some(keyword) = declaring_keyword(host, &name, binding)
        {
            let symbol = |text| Syntax::symbol(text, Position::nowhere());
            let items = vec![symbol(keyword), symbol(name.text())];
            declarations.push(Syntax::list(items, Position::nowhere()));
        }
    }
    declarations
}

fn declaring_keyword(host: &Interpreter, name: &Name, binding: Binding) -> Option<&'static str> {
    match binding {
        Binding::Standard(standard) => (standard != name.text()).then_some("extern-syntax"),
        Binding::Own(Meaning::Variable(global)) | Binding::Imported(Meaning::Variable(global)) => {
            let is_declared = match global.as_standard() {
                Some(standard) => standard != name.text(),
                None => global.value() != Word::UNBOUND,
            };
            is_declared.then_some("extern")
        }
        Binding::Own(syntax) | Binding::Imported(syntax) => {
            let is_standard = match (&syntax, host.library().binding(name)) {
                (Meaning::Core(core), _) => core.name() == name.text(),
                (_, standard) => matches!(standard, Some(Binding::Own(it)) if it == syntax),
            };
            (!is_standard).then_some("extern-syntax")
        }
    }
}
