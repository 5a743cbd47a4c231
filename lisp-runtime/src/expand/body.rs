//! Bodies: definitions and expressions in one scope, which become one `letrec*`.
//!
//! There are two passes, as in R6RS. The first expands only the head of each form, which is enough
//! to find the definitions, and binds their names. The second expands the values, each of which can
//! now refer to every variable. Expressions may stand between definitions.

use super::binding_forms::{join_formals, split_formals};
use super::scope::Resolved;
use super::{Core, Expander, Head, expect_name, head};
use crate::error::{Blame, ErrorDetails, Result};
use crate::ir::{Expr, LetrecItem, Node, Variable};
use crate::slices::try_map;
use crate::syntax::{Form, Name, Syntax};
use std::rc::Rc;

/// A definition or an expression of a body, not yet expanded.
pub(super) struct BodyItem {
    variable: Option<Rc<Variable>>,
    value: Syntax,
}

impl BodyItem {
    pub fn value(variable: Rc<Variable>, value: &Syntax) -> BodyItem {
        BodyItem { variable: Some(variable), value: value.clone() }
    }
}

/// Puts `forms` on a stack, with the first on top.
fn push_in_reverse(stack: &mut Vec<Syntax>, forms: &[Syntax]) {
    let start = stack.len();
    stack.extend_from_slice(forms);
    stack[start..].reverse();
}

impl Expander<'_> {
    pub(super) fn body(&mut self, forms: &[Syntax], owner: &Syntax) -> Result<Expr> {
        self.in_scope(|this| {
            let items = this.scan(forms)?;
            if forms.is_empty() {
                return Err(owner
                    .error("this form needs a body")
                    .with_help("add at least one expression"));
            }
            // The expressions after the last definition are the body of the `letrec*`.
            let tail_start =
                items.iter().rposition(|item| item.variable.is_some()).map_or(0, |last| last + 1);
            let definitions = this.definitions(&items[..tail_start])?;
            let tail = try_map(&items[tail_start..], |item| this.expression(&item.value))?;
            let tail = Expr::sequence(tail, owner.position());
            Ok(if definitions.is_empty() {
                tail
            } else {
                Expr::new(Node::Letrec(definitions, tail), owner.position())
            })
        })
    }

    /// The first pass. Macro definitions take effect at once, so they leave no item.
    fn scan(&mut self, forms: &[Syntax]) -> Result<Vec<BodyItem>> {
        let (mut pending, mut items) = (Vec::with_capacity(forms.len()), Vec::new());
        push_in_reverse(&mut pending, forms);
        while let Some(form) = pending.pop() {
            self.spend_on_code(
                size_of::<BodyItem>() + form.as_list().map_or(0, size_of_val),
                &form,
            )?;
            if let Err(error) = self.scan_form(&form, &mut pending, &mut items) {
                self.recover(error, &form)?;
                items.push(BodyItem { variable: None, value: self.skip_failed(&form) });
            }
        }
        Ok(items)
    }

    fn scan_form(
        &mut self,
        form: &Syntax,
        pending: &mut Vec<Syntax>,
        items: &mut Vec<BodyItem>,
    ) -> Result<()> {
        let (form, core) = self.expand_head(form)?;
        match head(&form, core)? {
            Head::Core(Core::Begin, forms) => push_in_reverse(pending, forms),
            Head::Core(Core::Define, operands) => {
                let (name, value) = self.definition_parts(&form, operands)?;
                items.push(BodyItem::value(self.bind_variable(&name)?, &value));
            }
            Head::Core(
                core @ (Core::DefineSyntax | Core::Defmacro | Core::DefineMacro),
                operands,
            ) => {
                let (name, meaning) = self.macro_definition(core, &form, operands)?;
                self.bind(&name, Resolved::Meaning(meaning))?;
            }
            _ => items.push(BodyItem { variable: None, value: form }),
        }
        Ok(())
    }

    /// Expands the values of a `letrec*` whose variables are bound, noting which each mentions.
    pub(super) fn definitions(&mut self, items: &[BodyItem]) -> Result<Vec<LetrecItem>> {
        // While these are set, each use of one of the variables adds its index to `mentions`. That
        // gives `analyse::letrec` its dependency graph with no further walk of the values.
        let mentions = Rc::default();
        for (index, item) in items.iter().enumerate() {
            if let Some(variable) = &item.variable {
                variable.definition.replace(Some((index, Rc::clone(&mentions))));
            }
        }
        let definitions = try_map(items, |BodyItem { variable, value }| {
            let value = match variable {
                Some(variable) => self.named_expression(&variable.name, value)?,
                None => self.expression(value)?,
            };
            Ok(LetrecItem { variable: variable.clone(), value, mentions: mentions.take() })
        });
        for item in items {
            if let Some(variable) = &item.variable {
                variable.definition.take();
            }
        }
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
        // Each turn makes `(define (inner . formals) body...)` a definition of `inner`, which is a
        // list again in a curried definition.
        while let Form::List(items, rest) = target.form()
            && let [inner, parameters @ ..] = &items[..]
        {
            body.insert(0, join_formals(parameters, rest.as_ref(), target.position()));
            body = vec![self.standard_form("lambda", &body, form.position())];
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
        let mut names = required.to_vec();
        if let Some(rest) = rest {
            names.push(rest.clone());
        }
        let hidden = Syntax::new(
            Form::Symbol(Name::new("values").alias(self.environment.alias_scope(0))),
            position.clone(),
        );
        let bindings = list(vec![list(vec![formals.clone(), producer.clone()])]);
        let vector = self.standard_form("vector", &names, position);
        let collected = self.standard_form("let-values", &[bindings, vector], position);
        let mut definitions =
            vec![self.standard_form("define", &[hidden.clone(), collected], position)];
        for (index, name) in names.iter().enumerate() {
            let index = Syntax::new(Form::Number((index as i64).into()), position.clone());
            let value = self.standard_form("vector-ref", &[hidden.clone(), index], position);
            definitions.push(self.standard_form("define", &[name.clone(), value], position));
        }
        Ok(definitions)
    }
}
