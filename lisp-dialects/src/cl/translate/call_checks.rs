//! What a check finds wrong with a call: its number of arguments, and literals of a wrong type.

use super::parameters::arity;
use super::{Translator, headed};
use crate::cl::library::LibraryEntry;
use crate::cl::{messages, print};
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::fault::Cause;
use lisp_runtime::library::Primitive;
use lisp_runtime::syntax::{Form, Name, Syntax, ToData};
use lisp_runtime::value::Word;

impl Translator<'_> {
    fn report(&mut self, kind: ErrorKind, message: String, at: &Syntax) {
        if let Some(findings) = self.findings.as_mut().filter(|_| !self.is_library) {
            findings.note(Error::new(kind, message).at(at.position()));
        }
    }

    pub(super) fn check_count(
        &mut self,
        arity: Option<(usize, usize)>,
        head: &Syntax,
        forms: &[Syntax],
    ) {
        let Some((fewest, most)) = arity.filter(|it| !(it.0..=it.1).contains(&forms.len())) else {
            return;
        };
        let (expected, last) = match most {
            usize::MAX => (format!("at least {fewest}"), fewest),
            _ if most == fewest => (most.to_string(), most),
            _ => (format!("{fewest} to {most}"), most),
        };
        let (name, ending) =
            (head.as_name().map_or("", Name::text), if last == 1 { "" } else { "s" });
        let message = format!("{name}: expected {expected} argument{ending}, got {}", forms.len());
        self.report(ErrorKind::Arity, message, head);
    }

    /// Looks for a wrong number of arguments, and for literals of a wrong type.
    pub(super) fn check_built_in(
        &mut self,
        entry: &'static LibraryEntry,
        head: &Syntax,
        forms: &[Syntax],
    ) -> Result<()> {
        if !entry.is_alias() {
            let definition = self.globals.library.operands(entry.source())?;
            self.check_count(definition.first().and_then(arity), head, forms);
            return Ok(());
        }
        let Some(primitive) = Primitive::of(self.aliased(entry)?.value()) else { return Ok(()) };
        self.check_count(Some((primitive.min_arguments, primitive.max_arguments)), head, forms);
        for (index, form) in forms.iter().enumerate() {
            let Some(parameter) = primitive.signature.clauses[0].parameter(index) else { break };
            let literal = match (form.form(), headed(form)) {
                (Form::Number(_) | Form::String(_) | Form::Char(_) | Form::Boolean(_), _) => {
                    form.to_datum(self.heap).ok()
                }
                (Form::List(items, _), _) if items.is_empty() => Some(Word::NIL),
                (_, Some(("QUOTE", [datum]))) => datum.to_datum(self.heap).ok(),
                _ => None,
            };
            if let Some(literal) = literal.filter(|&it| !parameter.takes.has(it))
                && let Cause::Misuse { error, irritants } = *parameter.takes.refusal(literal).0
            {
                let value = irritants.first().copied().map(print::brief).unwrap_or_default();
                let problem =
                    messages::reworded(&error, &value).unwrap_or_else(|| error.message().into());
                self.report(error.kind(), format!("{}: {problem}", entry.name), form);
            }
        }
        Ok(())
    }
}
