//! Calls. One of a built-in that the program has not redefined goes straight to the core's
//! procedure or is replaced by the built-in's body, so the compiler can make instructions of it.

use super::parameters::arity;
use super::scope::{Local, Space};
use super::{Operator, Translator, Use, expect_name, headed, temporary};
use crate::dialects::cl::library::{self, Definer, Entry};
use crate::error::{ErrorKind, Result};
use crate::fault::Cause;
use crate::ir::{Expr, Lambda, Node, Variable};
use crate::library::Primitive;
use crate::syntax::{Form, Name, Syntax};
use crate::value::Word;
use std::rc::Rc;

fn is_splice(form: &Syntax) -> bool {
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
    fn operands(&mut self, forms: &[Syntax]) -> Result<Vec<Expr>> {
        forms.iter().map(|form| self.expression(form, Use::Value)).collect()
    }

    fn call(&mut self, function: Expr, forms: &[Syntax]) -> Result<Expr> {
        if forms.iter().any(is_splice) {
            let parts = forms.iter().map(|form| match form.form() {
                Form::Splice(index) => Ok((self.hole(*index)?, true)),
                _ => Ok((self.expression(form, Use::Value)?, false)),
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

    /// Drops the further values of `call` if they might be taken for those of another form.
    fn settle_values(&self, call: Expr, wanted: Use) -> Result<Expr> {
        match wanted != Use::Values && self.top.receives_values.get() {
            true => self.first_value(call),
            false => Ok(call),
        }
    }

    pub(super) fn call_value(
        &mut self,
        function: Expr,
        forms: &[Syntax],
        wanted: Use,
    ) -> Result<Expr> {
        let call = self.call(function, forms)?;
        self.settle_values(call, wanted)
    }

    pub(super) fn named_call(
        &mut self,
        operator: Operator,
        (head, name): (&Syntax, &Name),
        forms: &[Syntax],
        wanted: Use,
    ) -> Result<Expr> {
        let is_checked = self.findings.is_some() && !forms.iter().any(is_splice);
        let mut forms = forms.to_vec();
        let function = match operator {
            Operator::Local(variable) => self.local(&variable),
            Operator::Core(core) => {
                self.node(Node::Global(self.top.library.core(self.lisp, &core)?))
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
                self.library_function(entry, name)?
            }
            _ => {
                let position = head.position();
                match self.findings.as_mut().map(|findings| findings.note_call(name, position)) {
                    // It may be a macro from elsewhere, so its operands cannot be judged.
                    Some(None) => return Ok(self.nil()),
                    Some(Some(Some(list))) if is_checked => {
                        self.check_count(arity(&list), head, &forms)
                    }
                    _ => {}
                }
                self.node(Node::Global(self.top.function(self.lisp, name)?))
            }
        };
        let call = self.call(function, &forms)?;
        if self.top.may_give_values(name) { self.settle_values(call, wanted) } else { Ok(call) }
    }

    /// A program's own mention of a built-in sees a later redefinition of it.
    fn library_function(&self, entry: &'static Entry, name: &Name) -> Result<Expr> {
        Ok(self.node(Node::Global(match self.is_library || name.text() != entry.name {
            true => self.top.library.value(self.lisp, entry)?,
            false => self.top.function(self.lisp, name)?,
        })))
    }

    fn inline(
        &mut self,
        entry: &'static Entry,
        forms: &[Syntax],
        wanted: Use,
    ) -> Result<Option<Expr>> {
        if forms.iter().any(is_splice) {
            return Ok(None);
        }
        Ok(Some(match (entry.name.as_str(), forms) {
            ("NOT" | "NULL", [form]) => {
                let value = self.expression(form, Use::Test)?;
                self.t_or_nil(self.negation(self.truth(value)?)?)
            }
            ("FUNCALL", [function, forms @ ..]) => {
                let function = self.designated(function)?;
                self.call_value(function, forms, wanted)?
            }
            ("APPLY", [function, _, ..]) => {
                let mut operands = vec![self.designated(function)?];
                operands.append(&mut self.operands(&forms[1..])?);
                self.settle_values(self.core("%apply", operands)?, wanted)?
            }
            ("VALUES", [form]) => self.expression(form, Use::Value)?,
            ("VALUES", _) => {
                let operands = self.operands(forms)?;
                let list = self.core("list", operands)?;
                if wanted == Use::Values {
                    self.note_values(list)?
                } else {
                    self.core("cl-car", [list])?
                }
            }
            _ if matches!(entry.definer, Definer::Alias | Definer::Predicate) => {
                let function = self.aliased(entry)?;
                let call = self.call(function, forms)?;
                if entry.definer == Definer::Alias { call } else { self.t_or_nil(call) }
            }
            _ => return self.inline_body(entry, forms, wanted),
        }))
    }

    fn aliased(&mut self, entry: &'static Entry) -> Result<Expr> {
        let other = self.top.library.operands(entry.source())?;
        self.as_library(|this| this.body(&other, Use::Value))
    }

    fn as_library(&mut self, translate: impl FnOnce(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let outside =
            (std::mem::take(&mut self.scope), std::mem::replace(&mut self.is_library, true));
        let result = translate(self);
        (self.scope, self.is_library) = outside;
        result
    }

    fn inline_body(
        &mut self,
        entry: &'static Entry,
        forms: &[Syntax],
        wanted: Use,
    ) -> Result<Option<Expr>> {
        if wanted == Use::Values && self.top.may_give_values(&Name::new(&entry.name)) {
            return Ok(None);
        }
        let own = (entry.definer == Definer::Inline).then(|| entry.source());
        for text in entry.shortcuts.iter().copied().chain(own) {
            let definition = self.top.library.operands(text)?;
            let Some((list, body)) = definition.split_first() else { continue };
            if list.children().count() != forms.len() {
                continue;
            }
            let variables = list.children().map(|it| Ok(Variable::new(expect_name(it)?.clone())));
            let variables = variables.collect::<Result<Vec<Rc<Variable>>>>()?;
            let values = self.operands(forms)?;
            let body = self.as_library(|this| {
                variables.iter().for_each(|it| this.scope.add(Space::Variable, Local::of(it)));
                this.body(body, wanted)
            })?;
            return Ok(Some(
                self.node(Node::Let(variables.into_iter().zip(values).collect(), body)),
            ));
        }
        Ok(None)
    }

    /// `(function name)`
    pub(super) fn named_function(&mut self, target: &Syntax) -> Result<Expr> {
        let name = expect_name(target)?;
        let built_in = library::find_public(name).filter(|entry| !entry.is_macro());
        match (self.operator(name)?, built_in) {
            (Operator::Local(variable), _) => Ok(self.local(&variable)),
            (Operator::Library(entry), _) | (_, Some(entry)) => self.library_function(entry, name),
            (Operator::Global, _) if self.top.function_value(self.lisp, name)?.is_some() => {
                Ok(self.node(Node::Global(self.top.function(self.lisp, name)?)))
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
        let value = self.expression(form, Use::Value)?;
        if matches!(*value.node, Node::Lambda(_)) || matches!(headed(form), Some(("FUNCTION", _))) {
            return Ok(value);
        }
        let it = temporary();
        let test = Node::Or(
            self.core("symbol?", [self.local(&it)])?,
            self.core("pair?", [self.local(&it)])?,
        );
        let choice = Node::If(
            self.node(test),
            self.helper("%COERCE-FUNCTION", [self.local(&it)])?,
            self.local(&it),
        );
        Ok(self.node(Node::Let(vec![(it, value)], self.node(choice))))
    }

    fn check_count(&mut self, arity: Option<(usize, usize)>, head: &Syntax, forms: &[Syntax]) {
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
    fn check_built_in(
        &mut self,
        entry: &'static Entry,
        head: &Syntax,
        forms: &[Syntax],
    ) -> Result<()> {
        if !matches!(entry.definer, Definer::Alias | Definer::Predicate) {
            let definition = self.top.library.operands(entry.source())?;
            self.check_count(definition.first().and_then(arity), head, forms);
            return Ok(());
        }
        let Node::Global(global) = self.aliased(entry)?.take_node() else { return Ok(()) };
        let Some(primitive) = Primitive::of(global.value()) else { return Ok(()) };
        self.check_count(Some((primitive.min_arguments, primitive.max_arguments)), head, forms);
        let repeated =
            primitive.parameters.last().filter(|_| primitive.max_arguments == usize::MAX);
        for (form, parameter) in
            forms.iter().zip(primitive.parameters.iter().chain(repeated.into_iter().cycle()))
        {
            let literal = match (form.form(), headed(form)) {
                (Form::Number(_) | Form::String(_) | Form::Char(_) | Form::Boolean(_), _) => {
                    form.to_datum(self.heap).ok()
                }
                (Form::List(items, _), _) if items.is_empty() => Some(Word::NIL),
                (_, Some(("QUOTE", [datum]))) => datum.to_datum(self.heap).ok(),
                _ => None,
            };
            if let Some(Err(fault)) = literal.map(parameter.check)
                && let Cause::Misuse { error, .. } = *fault.0
            {
                self.report(error.kind(), format!("{}: {}", entry.name, error.message()), form);
            }
        }
        Ok(())
    }
}
