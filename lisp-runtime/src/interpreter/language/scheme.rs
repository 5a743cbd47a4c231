//! Scheme as a [`Language`]: the runtime's own reader, top level and printer.

use super::marker::Dialects;
use super::reference::Article;
use super::{Language, LineInput};
use crate::bytecode::disassemble;
use crate::error::Result;
use crate::expand::{Binding, Core, Meaning};
use crate::heap::Root;
use crate::interpreter::Interpreter;
use crate::library::index::{self, Definition};
use crate::print::{self, Style, brief};
use crate::read::{self, CharSource, Embedding};
use crate::syntax::{DatumReader, Name, Position, ReadError, SourceText, Syntax};
use crate::value::Word;
use std::io;
use std::rc::Rc;

pub struct Scheme;

impl Language for Scheme {
    fn name(&self) -> &'static str {
        "scheme"
    }

    #[inline]
    fn is_core(&self) -> bool {
        true
    }

    fn read(
        &self,
        source: Rc<SourceText>,
        input: LineInput,
        embedding: Option<&mut dyn Embedding>,
    ) -> Result<Vec<Syntax>> {
        Ok(match embedding {
            Some(embedding) => read::read_embedded(source, input.rest(), embedding)?,
            None => read::read_source(source, input.rest())?,
        })
    }

    fn finish_entry(
        &self,
        _: Dialects,
        text: &mut String,
        next_line: &mut dyn FnMut() -> Option<String>,
    ) {
        let mut entry = TypedEntry { text, offset: 0, next_line, may_grow: false };
        loop {
            // Only a form that has begun may ask for more, so each is first tried without.
            let start = entry.offset;
            let mut datum = read::read_datum(&mut entry, &mut false);
            if datum.as_ref().is_err_and(ReadError::is_unfinished) {
                (entry.offset, entry.may_grow) = (start, true);
                datum = read::read_datum(&mut entry, &mut false);
                entry.may_grow = false;
            }
            if !matches!(datum, Ok(Some(_))) {
                return;
            }
        }
    }

    fn run(&self, lisp: &Interpreter, forms: Vec<Syntax>) -> Result<Word> {
        lisp.run_forms(forms)
    }

    fn run_program(&self, lisp: &Interpreter, forms: Vec<Syntax>) -> Result<Word> {
        lisp.run_program(forms)
    }

    fn run_program_text(
        &self,
        lisp: &Interpreter,
        source: Rc<SourceText>,
        text: &str,
    ) -> Result<Word> {
        lisp.run_program(read::read_source(source, text)?)
    }

    #[inline]
    fn run_site(
        &self,
        lisp: &Interpreter,
        key: usize,
        forms: &dyn Fn() -> Result<Vec<Syntax>>,
        holes: &[Root],
    ) -> Result<Word> {
        lisp.run_site(key, forms, holes)
    }

    fn run_datum(&self, lisp: &Interpreter, form: &Root) -> Result<Word> {
        let form = DatumReader::new(&lisp.cx.heap, &Position::nowhere(), None).read(form.get())?;
        lisp.run_forms(vec![form])
    }

    fn lookup(&self, lisp: &Interpreter, name: &str) -> Result<Word> {
        lisp.lookup(name)
    }

    fn define(&self, lisp: &Interpreter, name: &str, value: &Root) -> Result<()> {
        lisp.define(name, value.get())
    }

    fn define_macro(&self, lisp: &Interpreter, name: &str, transformer: &Root) -> Result<()> {
        lisp.define_macro(name, transformer.clone());
        Ok(())
    }

    fn expand(&self, lisp: &Interpreter, form: &Root) -> Result<Word> {
        let macroexpand = lisp.lookup("macroexpand")?;
        lisp.call(macroexpand, &[form.get()])
    }

    fn names(&self, lisp: &Interpreter) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for entry in index::entries().filter(|entry| !entry.is_private()) {
            names.push(entry.name.into());
        }
        names.extend(Core::ALL.iter().map(|core| core.name().into()));
        for (name, binding) in lisp.interaction_environment().bindings() {
            let is_bound = match &binding {
                Binding::Own(Meaning::Variable(global)) => global.value() != Word::UNBOUND,
                _ => true,
            };
            if is_bound && name.is_plain() {
                names.push(name.text().into());
            }
        }
        Ok(names)
    }

    fn documentation(&self, lisp: &Interpreter, name: &str) -> Result<String> {
        let environment = lisp.interaction_environment();
        let entry = match lisp.evaluation(|| environment.meaning(&Name::new(name), lisp))? {
            Meaning::Core(core) => return Ok(Article::of_core(core).to_string()),
            Meaning::Macro(_) => index::find(name).filter(|entry| {
                !entry.is_private() && matches!(entry.definition, Definition::Macro(_))
            }),
            Meaning::Variable(global) => match global.as_standard() {
                Some(standard) => index::find(standard),
                None => return Ok(format!("{name} is {}", brief(lisp.lookup(name)?))),
            },
        };
        Ok(match entry {
            Some(entry) => Article::of_entry(entry).to_string(),
            None => format!("{name} is a macro"),
        })
    }

    fn disassembly(&self, name: &str, function: Word) -> Result<String> {
        disassemble(name, function, &brief)
    }

    fn print(&self, lisp: &Interpreter, value: Word) -> Result<Vec<u8>> {
        print::metered(&lisp.cx, value, Style::Write).map(String::into_bytes)
    }
}

/// The text of a REPL entry, which takes in more lines as the reader needs them.
struct TypedEntry<'a> {
    text: &'a mut String,
    offset: usize,
    next_line: &'a mut dyn FnMut() -> Option<String>,
    may_grow: bool,
}

impl CharSource for TypedEntry<'_> {
    fn peek(&mut self) -> io::Result<Option<char>> {
        if self.offset == self.text.len() && self.may_grow {
            match (self.next_line)() {
                Some(line) => self.text.push_str(&line),
                None => self.may_grow = false,
            }
        }
        Ok(Iterator::next(&mut self.text[self.offset..].chars()))
    }

    fn next(&mut self) -> io::Result<Option<char>> {
        let next = self.peek()?;
        self.offset += next.map_or(0, char::len_utf8);
        Ok(next)
    }
}
