//! Calls, and the functions that names and values stand for.

use super::scope::Namespace;
use super::values::{ValueCount, results_of};
use super::{Operator, Translator, Wanted, expect_name, headed};
use crate::cl::library::{self, LibraryEntry};
use lisp_runtime::error::{Blame, Result};
use lisp_runtime::ir::{Expr, Lambda, Node};
use lisp_runtime::syntax::{Form, Name, Syntax};

pub(super) fn is_splice(form: &Syntax) -> bool {
    matches!(form.form(), Form::Splice(_))
}

/// `(lambda …)` for `'(lambda …)`, and otherwise `form`.
fn without_quote(form: &Syntax) -> &Syntax {
    match headed(form) {
        Some(("QUOTE", [quoted])) if matches!(headed(quoted), Some(("LAMBDA", _))) => quoted,
        _ => form,
    }
}

impl Translator<'_> {
    pub(super) fn operands(&mut self, forms: &[Syntax]) -> Result<Vec<Expr>> {
        forms.iter().map(|form| self.expression(form, Wanted::Value)).collect()
    }

    pub(super) fn call(&mut self, function: Expr, forms: &[Syntax]) -> Result<Expr> {
        if forms.iter().any(is_splice) {
            let parts = forms.iter().map(|form| match form.form() {
                Form::Splice(index) => Ok((self.hole(*index)?, true)),
                _ => Ok((self.expression(form, Wanted::Value)?, false)),
            });
            let parts = parts.collect::<Result<_>>()?;
            return self.core("%apply", [function, self.joined(parts, self.nil())?]);
        }
        let (mut function, operands) = (function, self.operands(forms)?);
        // As a `let`, so that a `return-from` inside stays a jump.
        Ok(match function.take_node() {
            Node::Lambda(Lambda { formals, body, .. })
                if !formals.has_rest && formals.accepts(operands.len()) =>
            {
                self.node(Node::Let(formals.variables.into_iter().zip(operands).collect(), body))
            }
            other => {
                *function.node = other;
                self.node(Node::Call(function, operands))
            }
        })
    }

    pub(super) fn call_value(
        &mut self,
        function: Expr,
        forms: &[Syntax],
        wanted: Wanted,
    ) -> Result<Expr> {
        let call = self.call(function, forms)?;
        Ok(self.keep_first_value(call, ValueCount::Any, wanted))
    }

    pub(super) fn named_call(
        &mut self,
        operator: Operator,
        (head, name): (&Syntax, &Name),
        forms: &[Syntax],
        wanted: Wanted,
    ) -> Result<Expr> {
        let is_checked = self.findings.is_some() && !forms.iter().any(is_splice);
        let mut forms = forms.to_vec();
        let (function, results) = match operator {
            Operator::Local(variable, results) => (self.local(&variable), results),
            Operator::Core(core) => {
                return self.call_core(&self.globals.library.core(self.lisp, &core)?, &forms);
            }
            Operator::Library(entry) => {
                let function = usize::from(entry.name == "MAP" && forms.len() > 2);
                if let ("FUNCALL" | "APPLY" | "MAP" | "MAPCAR", Some(form)) =
                    (&*entry.name, forms.get_mut(function))
                {
                    *form = without_quote(form).clone();
                }
                if is_checked {
                    self.check_built_in(entry, head, &forms)?;
                }
                if let Some(inlined) = self.inline(entry, &forms, wanted)? {
                    return Ok(inlined);
                }
                let function = match self.is_library || name.text() != entry.name {
                    true => self.global(&self.globals.library.callee(self.lisp, entry)?),
                    false => self.library_function(entry, name)?,
                };
                (function, results_of(entry))
            }
            _ => {
                let position = head.position();
                match self.findings.as_mut().map(|findings| findings.note_call(name, position)) {
                    // It may be a macro from elsewhere, so its operands cannot be judged.
                    Some(None) => return Ok(self.nil()),
                    Some(Some(arity)) if is_checked => self.check_count(arity, head, &forms),
                    _ => {}
                }
                let results = match self.scope.find(Namespace::Definition, name) {
                    Some(definition) => definition.results,
                    None if self.globals.is_single_valued(name) => ValueCount::One,
                    None => ValueCount::Any,
                };
                (self.global(&self.globals.function(self.lisp, name)?), results)
            }
        };
        let call = self.call(function, &forms)?;
        Ok(self.keep_first_value(call, results, wanted))
    }

    /// A program's own mention of a built-in sees a later redefinition of it.
    fn library_function(&self, entry: &'static LibraryEntry, name: &Name) -> Result<Expr> {
        Ok(self.node(Node::Global(match self.is_library || name.text() != entry.name {
            true => self.globals.library.value(self.lisp, entry)?,
            false => self.globals.function(self.lisp, name)?,
        })))
    }

    /// `(function name)`
    pub(super) fn named_function(&mut self, target: &Syntax) -> Result<Expr> {
        let name = expect_name(target)?;
        let built_in = library::find_public(name).filter(|entry| !entry.is_macro());
        match (self.operator(name)?, built_in) {
            (Operator::Local(variable, _), _) => Ok(self.local(&variable)),
            (Operator::Library(entry), _) | (_, Some(entry)) => self.library_function(entry, name),
            (Operator::Global, _) if self.globals.function_value(self.lisp, name)?.is_some() => {
                Ok(self.node(Node::Global(self.globals.function(self.lisp, name)?)))
            }
            (Operator::Global, _) => {
                self.findings.iter_mut().for_each(|it| _ = it.note_call(name, target.position()));
                self.core("cl-function", [self.symbol(name)])
            }
            _ => {
                Err(target.error(format!("`{name}` is a macro or a special form, not a function")))
            }
        }
    }

    /// The function that the value of `form` stands for.
    pub(super) fn designated(&mut self, form: &Syntax) -> Result<Expr> {
        let value = self.expression(form, Wanted::Value)?;
        if matches!(*value.node, Node::Lambda(_)) || matches!(headed(form), Some(("FUNCTION", _))) {
            return Ok(value);
        }
        self.with(value, |it| {
            // The usual case comes last, where no jump follows it.
            let test = self.negation(self.core("procedure?", [self.local(it)])?)?;
            let other = self.helper("%COERCE-FUNCTION", [self.local(it)])?;
            Ok(self.node(Node::If(test, other, self.local(it))))
        })
    }
}
