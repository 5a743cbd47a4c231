//! `cl`, a small Common Lisp, translated to the tree that the core compiles.
//!
//! Text is read into the core's syntax, `translate` makes the tree, and `unbox` takes assignments
//! out of it. From there on nothing knows of the dialect.
//!
//! The modules import one way: `evaluate` and `check` drive `translate`, which stands on `globals`,
//! `library`, `primitives` and `unbox`. `read`, `print` and `format` know nothing of translation.

mod characters;
mod check;
mod evaluate;
mod expenses;
mod findings;
mod format;
mod forms;
mod globals;
mod library;
mod messages;
mod primitives;
mod print;
mod read;
mod translate;
mod unbox;

use crate::library::PrivateLibrary;
use globals::{ClGlobals, undefined_function};
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::fault::Cause;
use lisp_runtime::heap::Root;
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::interpreter::language::Language;
use lisp_runtime::interpreter::language::LineInput;
use lisp_runtime::library::index::BuiltIn;
use lisp_runtime::read::Embedding;
use lisp_runtime::syntax::{Name, SourceText, Syntax};
use lisp_runtime::value::Word;
use read::ClReader;
use std::rc::Rc;
use translate::SPECIAL_FORMS;

pub(crate) struct Cl;

/// A name from Rust is folded as the reader would, so bars keep its case.
fn folded(name: &str) -> Name {
    match name.strip_prefix('|').and_then(|name| name.strip_suffix('|')) {
        Some(exact) => Name::new(exact),
        None => Name::new(&name.chars().map(read::fold).collect::<String>()),
    }
}

impl Language for Cl {
    fn name(&self) -> &'static str {
        "cl"
    }

    fn private_built_in(&self, name: &str) -> Option<&'static BuiltIn> {
        static LIBRARY: PrivateLibrary =
            PrivateLibrary::new("%cl-", primitives::GROUPS, &[include_str!("runtime.scm")]);
        LIBRARY.find(name)
    }

    fn read(
        &self,
        source: Rc<SourceText>,
        input: LineInput,
        embedding: Option<&mut dyn Embedding>,
    ) -> Result<Vec<Syntax>> {
        let mut reader = ClReader::new(source, input, embedding);
        std::iter::from_fn(|| reader.form().transpose()).collect()
    }

    fn check(
        &self,
        sandbox: &Interpreter,
        forms: &[Syntax],
        neighbours: Option<&[Syntax]>,
    ) -> Vec<Error> {
        check::check(sandbox, forms, neighbours)
    }

    fn run(&self, lisp: &Interpreter, forms: Vec<Syntax>) -> Result<Word> {
        let value = evaluate::run(lisp, &forms, &[])?;
        Ok(if value == Word::UNSPECIFIED { Word::NIL } else { value })
    }

    /// The forms before a read error still run.
    fn run_text(&self, lisp: &Interpreter, source: Rc<SourceText>, text: &str) -> Result<Word> {
        let (mut reader, mut forms) =
            (ClReader::new(source, LineInput::whole(text), None), Vec::new());
        let reading = std::iter::from_fn(|| reader.form().transpose())
            .try_for_each(|form| form.map(|form| forms.push(form)));
        self.run(lisp, forms).and_then(|value| reading.map(|()| value))
    }

    fn run_site(
        &self,
        lisp: &Interpreter,
        key: usize,
        forms: &dyn Fn() -> Result<Vec<Syntax>>,
        holes: &[Root],
    ) -> Result<Word> {
        evaluate::run_site(lisp, key, forms, holes)
    }

    fn lookup(&self, lisp: &Interpreter, name: &str) -> Result<Word> {
        let value = evaluate::unwound_globals(lisp).value(&lisp.cx.heap, &folded(name));
        value.or_else(|unbound| self.lookup_function(lisp, name).map_err(|_| unbound))
    }

    fn lookup_function(&self, lisp: &Interpreter, name: &str) -> Result<Word> {
        let name = folded(name);
        let function = evaluate::unwound_globals(lisp).function_value(lisp, &name)?;
        function.ok_or_else(|| undefined_function(name.text()))
    }

    /// A procedure is put in both namespaces.
    fn define(&self, lisp: &Interpreter, name: &str, value: &Root) -> Result<()> {
        if value.get().is_procedure() {
            self.define_function(lisp, name, value)?;
        }
        let (globals, name, heap) = (evaluate::unwound_globals(lisp), folded(name), &lisp.cx.heap);
        let value = if value.get().is_true() { value.get() } else { Word::NIL };
        lisp.assign(globals.variable(heap, &name).cell(heap), value);
        Ok(())
    }

    fn define_function(&self, lisp: &Interpreter, name: &str, function: &Root) -> Result<()> {
        let global = ClGlobals::of(lisp).define_function(lisp, &folded(name))?;
        lisp.assign(global.cell(&lisp.cx.heap), function.get());
        Ok(())
    }

    fn define_macro(&self, lisp: &Interpreter, name: &str, transformer: &Root) -> Result<()> {
        ClGlobals::of(lisp).define_macro(&folded(name), transformer.clone());
        Ok(())
    }

    fn expand(&self, lisp: &Interpreter, form: &Root) -> Result<Word> {
        let macroexpand =
            library::find("MACROEXPAND").ok_or_else(|| undefined_function("MACROEXPAND"))?;
        let function = ClGlobals::of(lisp).library.value(lisp, macroexpand)?.value();
        lisp.invoke(function, [form.get()].into_iter())
    }

    fn disassembly(&self, name: &str, function: Word) -> Result<String> {
        lisp_runtime::bytecode::disassemble(name, function, &print::brief)
    }

    fn names(&self, lisp: &Interpreter) -> Result<Vec<String>> {
        let own = ClGlobals::of(lisp).names();
        let special = SPECIAL_FORMS.iter().map(|it| it.0).filter(|it| !it.starts_with('%'));
        let built_in = library::public_entries().map(|entry| entry.name.as_str());
        Ok(own
            .iter()
            .map(Name::text)
            .chain(special)
            .chain(built_in)
            .map(str::to_lowercase)
            .collect())
    }

    fn documentation(&self, lisp: &Interpreter, name: &str) -> Result<String> {
        let (globals, symbol) = (ClGlobals::of(lisp), folded(name));
        if globals.macro_named(&symbol).is_some() {
            return Ok(format!("{symbol} is a macro"));
        }
        let special = SPECIAL_FORMS.iter().find(|it| it.0 == symbol.text()).map(|it| it.1.into());
        let built_in = special.or_else(|| Some(library::find_public(&symbol)?.documentation()));
        match built_in.filter(|_| !globals.is_own_function(&symbol)) {
            Some(text) => Ok(text),
            None => Ok(format!("{symbol} is {}", print::brief(self.lookup(lisp, name)?))),
        }
    }

    fn print(&self, lisp: &Interpreter, value: Word) -> Result<Vec<u8>> {
        lisp.evaluation(|| {
            let text = print::text(&lisp.cx, value, print::Notation::Escaped);
            text.map(String::into_bytes).map_err(|fault| match *fault.0 {
                Cause::Error(error) => error,
                _ => Error::new(ErrorKind::OutOfMemory, "the value is too large to print"),
            })
        })
    }

    fn reword(&self, lisp: &Interpreter, mut error: Error) -> Error {
        let raised = lisp.raised_object(&error);
        let message = raised.and_then(|raised| print::complaint(raised.get(), &error));
        if let Some(message) = message {
            error.details_mut().message = message;
        }
        error
    }

    fn truth(&self, value: Word) -> Option<bool> {
        (value == Word::NIL).then_some(false)
    }
}
