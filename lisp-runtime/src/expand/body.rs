//! Bodies: definitions and expressions in one scope.
//!
//! A first pass expands only as far as it takes to find the definitions, so that every value can
//! refer to every variable. Expressions may stand between definitions.

use super::binding_forms::split_formals;
use super::scope::Resolved;
use super::{Core, Expander, Head, expect_name, head};
use crate::error::{Blame, ErrorDetails, Result};
use crate::ir::{Definition, Expr, Node, Variable};
use crate::syntax::{Form, Name, Syntax};
use std::rc::Rc;

/// A definition or an expression of a body, not yet expanded.
pub(super) struct Item {
    variable: Option<Rc<Variable>>,
    value: Syntax,
}

impl Item {
    pub fn value(variable: Rc<Variable>, value: &Syntax) -> Item {
        Item { variable: Some(variable), value: value.clone() }
    }
}

impl Expander<'_> {
    pub(super) fn body(&mut self, forms: &[Syntax], owner: &Syntax) -> Result<Expr> {
        self.in_scope(|this| {
            let mut items = this.scan(forms)?;
            let tail_start =
                items.iter().rposition(|item| item.variable.is_some()).map_or(0, |last| last + 1);
            let tail: Vec<_> = items.drain(tail_start..).map(|item| item.value).collect();
            if forms.is_empty() {
                return Err(owner
                    .error("this form needs a body")
                    .with_help("add at least one expression"));
            }
            let definitions = this.definitions(items)?;
            let tail = this.sequence(&tail, owner.position())?;
            Ok(if definitions.is_empty() {
                tail
            } else {
                Expr::new(Node::Letrec(definitions, tail), owner.position())
            })
        })
    }

    fn scan(&mut self, forms: &[Syntax]) -> Result<Vec<Item>> {
        let mut pending: Vec<Syntax> = forms.iter().rev().cloned().collect();
        let mut items = Vec::new();
        while let Some(form) = pending.pop() {
            self.spend_on_code(size_of::<Item>() + form.as_list().map_or(0, size_of_val), &form)?;
            if let Err(error) = self.scan_form(&form, &mut pending, &mut items) {
                self.recover(error, &form)?;
                items.push(Item { variable: None, value: self.skip_failed(&form) });
            }
        }
        Ok(items)
    }

    fn scan_form(
        &mut self,
        form: &Syntax,
        pending: &mut Vec<Syntax>,
        items: &mut Vec<Item>,
    ) -> Result<()> {
        let (form, core) = self.expand_head(form)?;
        match head(&form, core)? {
            Head::Core(Core::Begin, forms) => pending.extend(forms.iter().rev().cloned()),
            Head::Core(Core::Define, operands) => {
                let (name, value) = self.definition_parts(&form, operands)?;
                items.push(Item::value(self.bind_variable(&name)?, &value));
            }
            Head::Core(
                core @ (Core::DefineSyntax | Core::Defmacro | Core::DefineMacro),
                operands,
            ) => {
                let (name, meaning) = self.macro_definition(core, &form, operands)?;
                self.bind(&name, Resolved::Meaning(meaning))?;
            }
            _ => items.push(Item { variable: None, value: form }),
        }
        Ok(())
    }

    /// Expands the values of a `letrec*` whose variables are bound, noting which each mentions.
    pub(super) fn definitions(&mut self, items: Vec<Item>) -> Result<Vec<Definition>> {
        let mentions = Rc::default();
        let variables: Vec<_> = items
            .iter()
            .enumerate()
            .filter_map(|(index, item)| Some((index, item.variable.clone()?)))
            .collect();
        for (index, variable) in &variables {
            variable.definition.replace(Some((*index, Rc::clone(&mentions))));
        }
        let definitions = items.into_iter().map(|Item { variable, value }| {
            let value = match &variable {
                Some(variable) => self.named_expression(&variable.name, &value)?,
                None => self.expression(&value)?,
            };
            Ok(Definition { variable, value, mentions: mentions.take() })
        });
        let definitions = definitions.collect();
        variables.iter().for_each(|(_, variable)| drop(variable.definition.take()));
        definitions
    }

    /// The name and the value of a `define`, with the procedure shorthands spelled out.
    pub(super) fn definition_parts(
        &self,
        form: &Syntax,
        operands: &[Syntax],
    ) -> Result<(Syntax, Syntax)> {
        let [target, body @ ..] = operands else { return Err(Core::Define.malformed(form)) };
        let (mut target, mut body) = (target, body.to_vec());
        while let Form::List(items, rest) = target.form()
            && let [inner, parameters @ ..] = &items[..]
        {
            let (parameters, position) = (parameters.to_vec(), target.position().clone());
            let formals = match rest {
                Some(rest) => Syntax::dotted(parameters, rest.clone(), position),
                None => Syntax::list(parameters, position),
            };
            body = vec![self.standard_form(
                "lambda",
                [formals].into_iter().chain(body),
                form.position(),
            )];
            target = inner;
        }
        expect_name(target)?;
        match &body[..] {
            [value] => Ok((target.clone(), value.clone())),
            _ => Err(Core::Define.malformed(form)),
        }
    }

    /// Collects the values in a hidden vector, and defines each name from that.
    pub(super) fn define_values(&self, form: &Syntax, operands: &[Syntax]) -> Result<Vec<Syntax>> {
        let [formals, producer] = operands else { return Err(Core::DefineValues.malformed(form)) };
        let position = form.position();
        let list = |items: Vec<Syntax>| Syntax::list(items, position.clone());
        let (required, rest) = split_formals(formals);
        let names = || required.iter().chain(rest).cloned();
        let hidden = Syntax::new(
            Form::Symbol(Name::new("values").alias(self.environment.alias_scope(0))),
            position.clone(),
        );
        let bindings = list(vec![list(vec![formals.clone(), producer.clone()])]);
        let collected = self.standard_form(
            "let-values",
            [bindings, self.standard_form("vector", names(), position)],
            position,
        );
        let definitions = names().enumerate().map(|(index, name)| {
            let index = Syntax::new(Form::Number((index as i64).into()), position.clone());
            (name, self.standard_form("vector-ref", [hidden.clone(), index], position))
        });
        let definitions = [(hidden.clone(), collected)].into_iter().chain(definitions);
        Ok(definitions
            .map(|(name, value)| self.standard_form("define", [name, value], position))
            .collect())
    }
}
