//! Local variables, functions and macros.

use super::scope::{Local, Namespace};
use super::{Translator, Wanted, expect_list, expect_name, temporary};
use crate::cl::globals::{Declared, expect_changes};
use lisp_runtime::error::{Blame, Result};
use lisp_runtime::ir::{Expr, Formals, Lambda, LetrecItem, Node, Variable};
use lisp_runtime::syntax::{Name, Syntax};
use std::rc::Rc;

/// One step of binding variables in order. Each reaches over those that follow.
pub(super) enum LetStep {
    Lexical(Rc<Variable>, Expr),
    Dynamic(Name, Expr),
    Effect(Expr),
}

/// The name of a local function, and its parameters and body.
fn local_definition(definition: &Syntax) -> Result<(&Name, &[Syntax])> {
    match definition.as_list() {
        Some([name, rest @ ..]) if !rest.is_empty() => Ok((expect_name(name)?, rest)),
        _ => Err(definition.error("expected (name (parameter...) form...)")),
    }
}

impl Translator<'_> {
    /// The name of a variable that may be bound or assigned.
    pub(super) fn changeable<'s>(&self, target: &'s Syntax) -> Result<&'s Name> {
        let name = expect_name(target)?;
        match self.declared(name) {
            Some(Declared::Constant) => Err(target.error(format!("`{name}` is a constant"))),
            _ => Ok(name),
        }
    }

    fn declared(&self, name: &Name) -> Option<Declared> {
        self.globals.declared(name).filter(|_| !self.is_library)
    }

    /// Brings a variable into scope, and gives what takes its value from outside.
    pub(super) fn receive(
        &mut self,
        target: &Syntax,
        steps: &mut Vec<LetStep>,
    ) -> Result<Rc<Variable>> {
        self.expenses.note_nodes(1);
        self.expenses.pay_for(target)?;
        let name = self.changeable(target)?;
        let variable = Variable::new(name.clone());
        match self.declared(name) {
            Some(_) => steps.push(LetStep::Dynamic(name.clone(), self.local(&variable))),
            None => self.scope.add(Namespace::Variable, Local::of(&variable)),
        }
        Ok(variable)
    }

    pub(super) fn bind(
        &mut self,
        target: &Syntax,
        value: Expr,
        steps: &mut Vec<LetStep>,
    ) -> Result<()> {
        let place = steps.len();
        let variable = self.receive(target, steps)?;
        steps.insert(place, LetStep::Lexical(variable, value));
        Ok(())
    }

    pub(super) fn bind_temporary(&self, value: Expr, steps: &mut Vec<LetStep>) -> Rc<Variable> {
        let variable = temporary();
        steps.push(LetStep::Lexical(Rc::clone(&variable), value));
        variable
    }

    pub(super) fn within(&self, steps: Vec<LetStep>, body: Expr) -> Result<Expr> {
        steps.into_iter().try_rfold(body, |body, step| match step {
            LetStep::Lexical(variable, value) => {
                Ok(self.node(Node::Let(vec![(variable, value)], body)))
            }
            LetStep::Effect(effect) => Ok(self.sequence([effect, body])),
            LetStep::Dynamic(name, value) => {
                let global = self.globals.variable(self.heap, &name);
                expect_changes(self.lisp, &global);
                let cell = self.constant(global.cell(self.heap).word());
                self.core("%cl-bind", [cell, value, self.lambda(Vec::new(), body)])
            }
        })
    }

    pub(super) fn let_form(
        &mut self,
        bindings: &Syntax,
        body: &[Syntax],
        is_sequential: bool,
        wanted: Wanted,
    ) -> Result<Expr> {
        let (mut steps, mut waiting) = (Vec::new(), Vec::new());
        for binding in expect_list(bindings, "bindings")? {
            let (target, value) = match binding.as_list() {
                Some([target, value @ ..]) if value.len() < 2 => (target, value),
                Some([_, ..]) => return Err(binding.error("expected (variable value)")),
                _ => (binding, &[][..]),
            };
            let value = self.body(value, Wanted::Value)?;
            if is_sequential {
                self.bind(target, value, &mut steps)?;
            } else {
                waiting.push((target, value));
            }
        }
        // `let` binds in parallel: names come into scope, and dynamic variables change, only after
        // all the values have been computed.
        let mut dynamic = Vec::new();
        for (target, value) in waiting {
            steps.push(LetStep::Lexical(self.receive(target, &mut dynamic)?, value));
        }
        steps.append(&mut dynamic);
        let body = self.body(body, wanted)?;
        self.within(steps, body)
    }

    pub(super) fn flet(
        &mut self,
        functions: &Syntax,
        body: &[Syntax],
        wanted: Wanted,
    ) -> Result<Expr> {
        let (mut bindings, mut locals) = (Vec::new(), Vec::new());
        for definition in expect_list(functions, "functions")? {
            let (name, rest) = local_definition(definition)?;
            let (function, results) =
                self.function_group(|this, _| Ok(vec![this.function(name, rest, false)?]))?;
            let variable = Variable::new(name.clone());
            locals.push(Local { results, ..Local::of(&variable) });
            bindings.push((variable, self.sequence(function)));
        }
        locals.into_iter().for_each(|local| self.scope.add(Namespace::Function, local));
        let body = self.body(body, wanted)?;
        Ok(self.node(Node::Let(bindings, body)))
    }

    pub(super) fn labels(
        &mut self,
        functions: &Syntax,
        body: &[Syntax],
        wanted: Wanted,
    ) -> Result<Expr> {
        let (mentions, mut sources) = (Rc::default(), Vec::new());
        for (index, definition) in expect_list(functions, "functions")?.iter().enumerate() {
            let (name, rest) = local_definition(definition)?;
            let variable = Variable::new(name.clone());
            variable.definition.replace(Some((index, Rc::clone(&mentions))));
            sources.push((variable, rest));
        }
        let declare = |this: &mut Self, results| {
            sources.iter().for_each(|(it, _)| {
                this.scope.add(Namespace::Function, Local { results, ..Local::of(it) })
            });
        };
        let mut mentioned = Vec::new();
        let (values, results) = self.function_group(|this, results| {
            declare(this, results);
            let translate = |(variable, rest): &(Rc<Variable>, &[Syntax])| {
                this.function(&variable.name, rest, false)
                    .inspect(|_| mentioned.push(mentions.take()))
            };
            sources.iter().map(translate).collect()
        })?;
        declare(self, results);
        let definitions =
            sources.iter().zip(values).zip(mentioned).map(|((source, value), mentions)| {
                LetrecItem { variable: Some(Rc::clone(&source.0)), value, mentions }
            });
        let definitions = definitions.collect();
        sources.iter().for_each(|(variable, _)| _ = variable.definition.take());
        let body = self.body(body, wanted)?;
        Ok(self.node(Node::Letrec(definitions, body)))
    }

    pub(super) fn macrolet(
        &mut self,
        macros: &Syntax,
        body: &[Syntax],
        wanted: Wanted,
    ) -> Result<Expr> {
        for definition in expect_list(macros, "macros")? {
            let (name, rest) = local_definition(definition)?;
            let mut translator = Translator::new(self.lisp, self.expenses.budget, 0);
            let code = translator.function(name, rest, true)?;
            let thunk = translator.compile(Lambda::new(None, Formals::default(), code))?;
            self.expenses.note_bytes(translator.expenses.code_bytes());
            let known = Some(self.heap.root(self.lisp.invoke(thunk.get(), [].into_iter())?));
            self.scope.add(
                Namespace::Function,
                Local { known, ..Local::of(&Variable::new(name.clone())) },
            );
        }
        self.body(body, wanted)
    }
}
