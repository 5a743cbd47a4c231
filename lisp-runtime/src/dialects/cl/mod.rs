//! `cl`, a small Common Lisp, translated to the tree that the core compiles.
//!
//! Text is read into the core's syntax, `translate` makes the tree, and `unbox` takes assignments
//! out of it. From there on nothing knows of the dialect.

mod check;
mod evaluate;
mod expenses;
mod format;
mod library;
mod messages;
mod primitives;
mod print;
mod read;
mod services;
mod stand_ins;
mod top_level;
mod translate;
mod unbox;

use super::Language;
use super::input::Input;
use super::library::Library;
use crate::error::{Error, ErrorKind, Result};
use crate::fault::Cause;
use crate::heap::Root;
use crate::host::Lisp;
use crate::interpreter::Interpreter;
use crate::read::Embedding;
use crate::syntax::{Name, Source, Syntax};
use crate::value::Word;
use read::Reader;
use std::rc::Rc;
use top_level::{TopLevel, undefined_function};
use translate::SPECIAL_FORMS;

pub(super) struct Cl;

/// A name from Rust is folded as the reader would, so bars keep its case.
fn folded(name: &str) -> Name {
    match name.strip_prefix('|').and_then(|name| name.strip_suffix('|')) {
        Some(exact) => Name::new(exact),
        None => Name::new(&name.chars().map(read::fold).collect::<String>()),
    }
}

impl Language for Cl {
    fn library(&self) -> Library {
        Library { primitives: primitives::GROUPS, files: &[include_str!("runtime.scm")] }
    }

    fn read(
        &self,
        source: Rc<Source>,
        input: Input,
        embedding: Option<&mut dyn Embedding>,
    ) -> Result<Vec<Syntax>> {
        let mut reader = Reader::new(source, input, embedding);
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

    fn run(&self, lisp: &Lisp, forms: Vec<Syntax>, holes: &[Root]) -> Result<Word> {
        let value = evaluate::run(&lisp.0, &forms, holes)?;
        Ok(if value == Word::UNSPECIFIED { Word::NIL } else { value })
    }

    /// The forms before a read error still run.
    fn run_text(&self, lisp: &Lisp, source: Rc<Source>, text: &str) -> Result<Word> {
        let (mut reader, mut forms) = (Reader::new(source, Input::whole(text), None), Vec::new());
        let reading = std::iter::from_fn(|| reader.form().transpose())
            .try_for_each(|form| form.map(|form| forms.push(form)));
        self.run(lisp, forms, &[]).and_then(|value| reading.map(|()| value))
    }

    fn run_site(
        &self,
        lisp: &Lisp,
        key: usize,
        forms: &dyn Fn() -> Result<Vec<Syntax>>,
        holes: &[Root],
    ) -> Result<Word> {
        evaluate::run_site(&lisp.0, key, forms, holes)
    }

    fn lookup(&self, lisp: &Lisp, name: &str) -> Result<Word> {
        let value = services::value(&lisp.0, &evaluate::settled(&lisp.0), &folded(name));
        value.or_else(|unbound| self.lookup_function(lisp, name).map_err(|_| unbound))
    }

    fn lookup_function(&self, lisp: &Lisp, name: &str) -> Result<Word> {
        let name = folded(name);
        let function = evaluate::settled(&lisp.0).function_value(&lisp.0, &name)?;
        function.ok_or_else(|| undefined_function(name.text()))
    }

    /// A procedure is put in both namespaces.
    fn define(&self, lisp: &Lisp, name: &str, value: &Root) -> Result<()> {
        if value.get().is_procedure() {
            self.define_function(lisp, name, value)?;
        }
        let (top, name, heap) = (evaluate::settled(&lisp.0), folded(name), lisp.heap());
        let value = if value.get().is_true() { value.get() } else { Word::NIL };
        lisp.0.assign(top.variable(heap, &name).cell(heap), value);
        Ok(())
    }

    fn define_function(&self, lisp: &Lisp, name: &str, function: &Root) -> Result<()> {
        let global = TopLevel::of(&lisp.0).define_function(&lisp.0, &folded(name))?;
        lisp.0.assign(global.cell(lisp.heap()), function.get());
        Ok(())
    }

    fn define_macro(&self, lisp: &Lisp, name: &str, transformer: &Root) -> Result<()> {
        TopLevel::of(&lisp.0).define_macro(&folded(name), transformer.clone());
        Ok(())
    }

    fn expand(&self, lisp: &Lisp, form: &Root) -> Result<Word> {
        let macroexpand =
            library::find("MACROEXPAND").ok_or_else(|| undefined_function("MACROEXPAND"))?;
        let function = TopLevel::of(&lisp.0).library.value(&lisp.0, macroexpand)?.value();
        lisp.0.invoke(function, [form.get()].into_iter())
    }

    fn disassembly(&self, name: &str, function: Word) -> Result<String> {
        crate::bytecode::disassemble(name, function, &print::brief)
    }

    fn names(&self, lisp: &Lisp) -> Result<Vec<String>> {
        let own = TopLevel::of(&lisp.0).names();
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

    fn documentation(&self, lisp: &Lisp, name: &str) -> Result<String> {
        let (top, symbol) = (TopLevel::of(&lisp.0), folded(name));
        if top.macro_named(&symbol).is_some() {
            return Ok(format!("{symbol} is a macro"));
        }
        let special = SPECIAL_FORMS.iter().find(|it| it.0 == symbol.text()).map(|it| it.1.into());
        let built_in = special.or_else(|| Some(library::find_public(&symbol)?.documentation()));
        match built_in.filter(|_| !top.is_own_function(&symbol)) {
            Some(text) => Ok(text),
            None => Ok(format!("{symbol} is {}", print::brief(self.lookup(lisp, name)?))),
        }
    }

    fn print(&self, lisp: &Lisp, value: Word) -> Result<Vec<u8>> {
        lisp.0.evaluation(|| {
            let text = print::text(lisp.cx(), value, print::Style::Escaped);
            text.map(String::into_bytes).map_err(|fault| match *fault.0 {
                Cause::Error(error) => error,
                _ => Error::new(ErrorKind::OutOfMemory, "the value is too large to print"),
            })
        })
    }

    fn reword(&self, lisp: &Lisp, mut error: Error) -> Error {
        let raised = lisp.0.raised_object(&error);
        let message = raised.and_then(|raised| messages::of_failure(raised.get(), &error));
        if let Some(message) = message {
            error.0.message = message;
        }
        error
    }

    fn truth(&self, value: Word) -> Option<bool> {
        (value == Word::NIL).then_some(false)
    }
}
