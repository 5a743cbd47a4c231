//! A call of a built-in that the program has not redefined goes straight to the core's procedure,
//! or is replaced by the built-in's body, so that the compiler can make instructions of it.

use super::bindings::LetStep;
use super::calls::is_splice;
use super::scope::{Local, Namespace};
use super::values::{ValueCount, results_of};
use super::{Translator, Wanted, expect_list, expect_name, is_keyword, temporary};
use crate::cl::library::{Definer, LibraryEntry};
use lisp_runtime::error::Result;
use lisp_runtime::ir::{Expr, Formals, Global, Lambda, Node, Variable};
use lisp_runtime::library::Primitive;
use lisp_runtime::syntax::{Name, Syntax};
use lisp_runtime::value::Word;
use std::rc::Rc;

/// The primitives that choose among the paths of inlined bodies. They are called at once if their
/// operands are constants, so that `(floor n 2)` does not test the 2.
const FOLDED: &[&str] = &["%fixnum?", "char?", "char->integer", "=", ">"];

/// A definition's parameters, and the rest of it.
type InlineDefinition = (Syntax, Vec<Syntax>);

impl Translator<'_> {
    pub(super) fn inline(
        &mut self,
        entry: &'static LibraryEntry,
        forms: &[Syntax],
        wanted: Wanted,
    ) -> Result<Option<Expr>> {
        if forms.iter().any(is_splice) {
            return Ok(None);
        }
        let mut steps = Vec::new();
        let body = match (entry.name.as_str(), forms) {
            ("NOT" | "NULL", [form]) => {
                let value = self.expression(form, Wanted::Test)?;
                self.t_or_nil(self.negation(self.truth(value)?)?)
            }
            ("FUNCALL", [function, forms @ ..]) => {
                let function = self.designated(function)?;
                self.call_value(function, forms, wanted)?
            }
            ("APPLY", [function, _, ..]) => {
                let mut operands = vec![self.designated(function)?];
                operands.append(&mut self.operands(&forms[1..])?);
                self.keep_first_value(self.core("%apply", operands)?, ValueCount::Any, wanted)
            }
            ("VALUES", [form]) => self.expression(form, Wanted::Value)?,
            (name, _)
                if name == "VALUES"
                    || wanted == Wanted::Values && !entry.values_forms.is_empty() =>
            {
                let Some(values) = self.inline_values(entry, forms, &mut steps)? else {
                    return Ok(None);
                };
                self.give_values(&values, wanted)?
            }
            _ => match self.inline_body(entry, forms, wanted, &mut steps)? {
                Some(body) => body,
                None if !entry.is_alias() => return Ok(None),
                None => {
                    let call = self.call_core(&self.aliased(entry)?, forms)?;
                    match entry.definer {
                        Definer::Predicate => self.t_or_nil(call),
                        _ => self.keep_first_value(call, results_of(entry), wanted),
                    }
                }
            },
        };
        self.within(steps, body).map(Some)
    }

    /// The variables that `steps` bind to the values of a call, if it can be taken apart so.
    pub(super) fn inline_values(
        &mut self,
        entry: &'static LibraryEntry,
        forms: &[Syntax],
        steps: &mut Vec<LetStep>,
    ) -> Result<Option<Vec<Rc<Variable>>>> {
        let bind_all = |this: &mut Self, forms: &[Syntax], steps: &mut Vec<LetStep>| {
            let values = this.operands(forms)?.into_iter();
            Ok(Some(values.map(|value| this.bind_temporary(value, steps)).collect()))
        };
        if entry.name == "VALUES" {
            return bind_all(self, forms, steps);
        }
        let Some((parameters, rest)) = self.fitting(entry.values_forms.iter().copied(), forms)?
        else {
            return Ok(None);
        };
        let Some((bindings, values)) = rest.split_first() else { return Ok(None) };
        let locals = self.pass(&parameters, forms, steps)?;
        self.as_library(locals, |this| {
            for binding in expect_list(bindings, "bindings")? {
                if let Some([target, value]) = binding.as_list() {
                    let value = this.expression(value, Wanted::Value)?;
                    this.bind(target, value, steps)?;
                }
            }
            bind_all(this, values, steps)
        })
    }

    fn inline_body(
        &mut self,
        entry: &'static LibraryEntry,
        forms: &[Syntax],
        wanted: Wanted,
        steps: &mut Vec<LetStep>,
    ) -> Result<Option<Expr>> {
        let own = (entry.definer == Definer::Inline).then(|| entry.source());
        let Some((parameters, body)) =
            self.fitting(entry.shortcuts.iter().copied().chain(own), forms)?
        else {
            return Ok(None);
        };
        let locals = self.pass(&parameters, forms, steps)?;
        self.as_library(locals, |this| this.body(&body, wanted)).map(Some)
    }

    /// The first of the definitions whose parameters fit `forms`.
    fn fitting(
        &self,
        texts: impl Iterator<Item = &'static str>,
        forms: &[Syntax],
    ) -> Result<Option<InlineDefinition>> {
        let fits = |(parameter, form): (&Syntax, &Syntax)| {
            parameter
                .as_name()
                .filter(|it| is_keyword(it))
                .is_none_or(|it| form.as_name() == Some(it))
        };
        for text in texts {
            if let Some((list, rest)) = self.globals.library.operands(text)?.split_first()
                && list.children().count() == forms.len()
                && list.children().zip(forms).all(fits)
            {
                return Ok(Some((list.clone(), rest.to_vec())));
            }
        }
        Ok(None)
    }

    /// Binds the parameters that are no keywords to the values of `forms`.
    fn pass(
        &mut self,
        parameters: &Syntax,
        forms: &[Syntax],
        steps: &mut Vec<LetStep>,
    ) -> Result<Vec<Local>> {
        let mut locals = Vec::new();
        for (parameter, form) in parameters.children().zip(forms) {
            if parameter.as_name().is_some_and(is_keyword) {
                continue;
            }
            let variable = Variable::new(expect_name(parameter)?.clone());
            let (mut local, value) = (Local::of(&variable), self.expression(form, Wanted::Value)?);
            match &*value.node {
                Node::Constant(constant) => local.known = Some(constant.clone()),
                _ => steps.push(LetStep::Lexical(variable, value)),
            }
            locals.push(local);
        }
        Ok(locals)
    }

    fn as_library<T>(
        &mut self,
        variables: Vec<Local>,
        translate: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outside =
            (std::mem::take(&mut self.scope), std::mem::replace(&mut self.is_library, true));
        variables.into_iter().for_each(|local| self.scope.add(Namespace::Variable, local));
        let result = translate(self);
        (self.scope, self.is_library) = outside;
        result
    }

    pub(super) fn aliased(&self, entry: &'static LibraryEntry) -> Result<Rc<Global>> {
        self.globals.library.core(self.lisp, entry.alias_of().unwrap_or_default())
    }

    /// A call of a definition of the Scheme library.
    pub(super) fn call_core(&mut self, function: &Rc<Global>, forms: &[Syntax]) -> Result<Expr> {
        let call = self.call(self.global(function), forms)?;
        let fold = || {
            let primitive = Primitive::of(function.value())
                .filter(|it| self.is_library && FOLDED.contains(&it.name))?;
            let Node::Call(_, operands) = &*call.node else { return None };
            let constant = |operand: &Expr| match &*operand.node {
                Node::Constant(root) => Some(root.get()),
                _ => None,
            };
            let arguments: Vec<Word> = operands.iter().map(constant).collect::<Option<_>>()?;
            (primitive.function)(&self.lisp.cx, &arguments).ok()
        };
        Ok(fold().map_or(call, |value| self.constant(value)))
    }

    /// The function that answers `t` or `nil` as a predicate of the core decides.
    pub(super) fn predicate(&mut self, entry: &'static LibraryEntry) -> Result<Expr> {
        let (test, name) = (self.aliased(entry)?, Name::new(&entry.name));
        let clause = |count, has_rest| -> Result<Lambda> {
            let variables: Vec<_> = std::iter::repeat_with(temporary).take(count).collect();
            let mut operands: Vec<_> = variables.iter().map(|it| self.local(it)).collect();
            let call = if has_rest {
                operands.insert(0, self.global(&test));
                self.core("%apply", operands)?
            } else {
                self.node(Node::Call(self.global(&test), operands))
            };
            Ok(Lambda::new(
                Some(name.clone()),
                Formals { variables, has_rest },
                self.t_or_nil(call),
            ))
        };
        Ok(self.node(
            match Primitive::of(test.value()).map(|it| (it.min_arguments, it.max_arguments)) {
                Some((fewest, most)) if fewest == most => Node::Lambda(clause(most, false)?),
                _ => Node::CaseLambda(vec![clause(2, false)?, clause(1, true)?]),
            },
        ))
    }
}
