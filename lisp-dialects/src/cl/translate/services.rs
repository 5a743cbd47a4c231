//! The private built-ins that need the translator or the top level. The library reaches them as
//! `core:cl-prepare` and so on.

use super::{TopLevelAction, Translator, is_special_form};
use crate::cl::globals::{ClGlobals, Declared, undefined_function};
use crate::cl::library;
use crate::cl::print::brief;
use lisp_runtime::error::{Error, ErrorKind, Result};
use lisp_runtime::expand::{BYTES_PER_WORK, Budget};
use lisp_runtime::heap::Heap;
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::{LiveName, Name, Syntax, ToData};
use lisp_runtime::value::Word;
use lisp_runtime::vm::{Arguments, host_function};

const NAME_BYTES_PER_STEP: usize = 32;

type Service = fn(&Interpreter, &ClGlobals, &Arguments) -> Result<Word>;

const SERVICES: &[(&str, Service)] = &[
    ("prepare", prepare),
    ("load", |lisp, globals, arguments| {
        let name = name(arguments, "a symbol")?;
        let entry = library::find(name.text()).ok_or_else(|| undefined_function(name.text()))?;
        Ok(globals.library.value(lisp, entry)?.value())
    }),
    ("function", |lisp, globals, arguments| {
        let name = name(arguments, "a function")?;
        globals.function_value(lisp, &name)?.ok_or_else(|| undefined_function(name.text()))
    }),
    ("set-function!", |lisp, globals, arguments| {
        let global = globals.define_function(lisp, &name(arguments, "a symbol")?)?;
        lisp.assign(global.cell(&lisp.cx.heap), arguments.get(1));
        Ok(arguments.get(1))
    }),
    ("function-bound?", |lisp, globals, arguments| {
        let name = name(arguments, "a symbol")?;
        Ok(Word::boolean(
            globals.macro_named(&name).is_some()
                || is_special_form(name.text())
                || library::find_public(&name).is_some()
                || globals.function_value(lisp, &name)?.is_some(),
        ))
    }),
    ("macro", |_, globals, arguments| {
        Ok(globals.macro_named(&name(arguments, "a symbol")?).map_or(Word::NIL, |it| it.get()))
    }),
    ("set-macro!", |lisp, globals, arguments| {
        globals.define_macro(&name(arguments, "a symbol")?, lisp.root(arguments.get(1)));
        Ok(arguments.get(0))
    }),
    ("properties", |_, globals, arguments| Ok(globals.properties(&name(arguments, "a symbol")?))),
    ("set-properties!", |lisp, globals, arguments| {
        globals.set_properties(name(arguments, "a symbol")?, lisp.root(arguments.get(1)));
        Ok(arguments.get(1))
    }),
    ("bound?", |lisp, globals, arguments| {
        let global = globals.variable(&lisp.cx.heap, &name(arguments, "a symbol")?);
        Ok(Word::boolean(global.value() != Word::UNBOUND))
    }),
    ("value", |lisp, globals, arguments| {
        globals.value(&lisp.cx.heap, &name(arguments, "a symbol")?)
    }),
    ("set-value!", |lisp, globals, arguments| {
        let (heap, name) = (&lisp.cx.heap, name(arguments, "a symbol")?);
        if globals.declared(&name) == Some(Declared::Constant) || name.text().starts_with(':') {
            return Err(Error::new(ErrorKind::Type, format!("`{name}` is a constant")));
        }
        lisp.assign(globals.variable(heap, &name).cell(heap), arguments.get(1));
        Ok(arguments.get(1))
    }),
];

pub(super) fn named(heap: &Heap, name: &str) -> Option<Word> {
    let &(_, service) = SERVICES.iter().find(|service| service.0 == name)?;
    let function = move |arguments: &Arguments| match Interpreter::running() {
        // A service may run a macro, which may call a service again.
        Some(lisp) => with_room(|| service(&lisp, &ClGlobals::of(&lisp), arguments))?,
        None => Ok(Word::NIL),
    };
    Some(host_function(heap, None, (1, 2), Box::new(function)))
}

/// The name of the symbol that is the first argument.
fn name(arguments: &Arguments, expected: &str) -> Result<Name> {
    let word = arguments.get(0);
    match (word, word.as_symbol()) {
        (_, Some(symbol)) => {
            arguments.cx().charge(symbol.name().len() / NAME_BYTES_PER_STEP)?;
            Ok(Name::from_symbol(&arguments.cx().heap, symbol))
        }
        (Word::NIL, _) => Ok(Name::new("NIL")),
        (Word::TRUE, _) => Ok(Name::new("T")),
        _ => Err(Error::new(ErrorKind::Type, format!("expected {expected}, got {}", brief(word)))),
    }
}

/// A thunk that runs a form, or the list of the top-level forms that it stands for.
fn prepare(lisp: &Interpreter, _: &ClGlobals, arguments: &Arguments) -> Result<Word> {
    let form = lisp.syntax_of(arguments.get(0))?;
    let budget = Budget::for_form(&form);
    let mut translator = Translator::new(lisp, Some(&budget), 0);
    translator.expenses.source_bytes = form.bytes();
    translator.expenses.note_work(translator.expenses.source_bytes / BYTES_PER_WORK);
    match translator.top_level(&form)? {
        TopLevelAction::Run(code) => Ok(translator.compile(code)?.get()),
        TopLevelAction::Forms(forms) => {
            // As one datum, so that what the forms share is made once.
            Syntax::list(forms, form.position().clone()).to_datum(&lisp.cx.heap)
        }
    }
}
