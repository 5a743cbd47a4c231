//! Makes each built-in on its first use, for the expander and for the VM.

use super::{Interpreter, Loader, services};
use crate::compile::Author;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result, unbound_variable};
use crate::expand::{Budget, Core, Driver, Environment, Expander, Meaning, TopLevel};
use crate::heap::Root;
use crate::ir::{Global, Lambda};
use crate::library::index::Definition;
use crate::read::read_library_form;
use crate::syntax::{Name, Syntax};
use crate::value::Word;
use crate::vm::{Control, Linker};
use std::rc::Rc;

/// The built-ins that must make a true tail call of a procedure they are given, when they are
/// tail-called themselves. The others keep their caller's frame, for the sake of backtraces.
const TAIL_CALLING: &[&str] = &[
    "call-with-values",
    "eval",
    "force",
    "any",
    "every",
    "hash-table-ref",
    "%guard",
    "%hash-table-ref",
    "%wind-and-throw",
];

impl Linker for Interpreter {
    fn standard_value(&self, name: &str) -> Result<Word> {
        let Meaning::Variable(global) = self.library.meaning(&Name::new(name), self)? else {
            return Err(unbound_variable(name, false));
        };
        if global.value() == Word::UNBOUND {
            let Some(Definition::Value(text)) =
                self.languages.built_in(name).map(|entry| entry.definition)
            else {
                return Err(unbound_variable(name, false));
            };
            let value = self.cx.meter.unmetered(|| {
                let code = Expander::new(self, &self.library, &Budget::new(), 0)
                    .library_value(&read_library_form(text.source())?)?;
                let thunk = self.compile(
                    code,
                    Author::Library { keeps_caller: !TAIL_CALLING.contains(&name) },
                )?;
                self.invoke(thunk.get(), [].into_iter())
            })?;
            self.assign(global.cell(&self.cx.heap), value);
        }
        Ok(global.value())
    }
}

impl Driver for Interpreter {
    fn cx(&self) -> &Context {
        &self.cx
    }

    fn library(&self) -> &Rc<Environment> {
        &self.library
    }

    fn standard_meaning(&self, name: &Name) -> Result<Option<Meaning>> {
        let heap = &self.cx.heap;
        if let Some(core) = Core::named(name.text()) {
            return Ok(Some(Meaning::Core(core)));
        }
        let variable = |(standard, value)| {
            Meaning::Variable(Global::standard(heap, name.clone(), standard, value))
        };
        let Some(entry) = self.languages.built_in(name.text()) else {
            let built_in = Control::procedure_named(heap, name.text())
                .or_else(|| services::procedure_named(self, name.text()));
            return Ok(built_in.map(variable));
        };
        Ok(match entry.definition {
            Definition::Primitive(primitive) => {
                Some(variable((entry.name, primitive.to_procedure(heap))))
            }
            Definition::Value(_) => Some(variable((entry.name, Word::UNBOUND))),
            Definition::Macro(text) => self.cx.meter.unmetered(|| {
                match Expander::new(self, &self.library, &Budget::new(), 0)
                    .top_level(&read_library_form(text.source())?)?
                {
                    TopLevel::DefineSyntax(_, meaning) => Result::<_>::Ok(Some(meaning)),
                    _ => Ok(None),
                }
            })?,
        })
    }

    fn has_library(&self, name: &Syntax) -> Result<bool> {
        self.library_exists(name)
    }

    fn include(&self, path: &Syntax, fold_case: bool) -> Result<Vec<Syntax>> {
        self.included_forms(path, fold_case)
    }

    fn transformer(&self, thunk: Lambda) -> Result<Root> {
        let transformer = self.evaluate(thunk)?;
        if !transformer.get().is_procedure() {
            return Err(Error::new(ErrorKind::Syntax, "a macro transformer must be a procedure"));
        }
        Ok(transformer)
    }

    fn transform(&self, transformer: &Root, operands: &[Word]) -> Result<Option<Word>> {
        if let Some(used) = &mut *self.used_transformers.borrow_mut() {
            used.push(transformer.clone());
        }
        self.invoke(transformer.get(), operands.iter().copied()).map(Some)
    }
}
