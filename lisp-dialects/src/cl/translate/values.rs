//! Multiple values. A function returns only the first; `values` notes all of them in globals.
//!
//! A receiver clears the note before it runs a form. Any other use of a call that may have left one
//! clears it afterwards, so what a receiver finds came through tail positions alone. Rust and Scheme
//! clear nothing, so a receiver also checks that the first value is the one that it got.

use super::bindings::Binding;
use super::calls::is_splice;
use super::scope::{Local, Space};
use super::{Operator, Translator, Use, expect_list, temporary};
use crate::cl::library::Entry;
use lisp_runtime::error::Result;
use lisp_runtime::ir::{Expr, Global, Node, Variable};
use lisp_runtime::native_stack::{TooDeep, with_room};
use lisp_runtime::syntax::{Name, Syntax};
use lisp_runtime::value::Word;
use rapidhash::RapidHashSet;
use std::rc::Rc;

/// The built-in functions with no `defvalues` that may return other than one value.
const GIVING_VALUES: &[&str] = &[
    "VALUES",
    "VALUES-LIST",
    "FUNCALL",
    "APPLY",
    "EVAL",
    "MACROEXPAND",
    "MACROEXPAND-1",
    "%EVAL",
    "%EVAL-EACH",
    "%CATCH",
    "%HANDLE",
    "%PROTECT",
];

/// Each of many nested groups searches those inside it, so the search has to stop somewhere. A call
/// that it misses clears the note for nothing.
const SEARCHED_PER_CALL: usize = 1024;

/// How many values a function returns.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Results {
    One,
    Any,
    /// It is still being translated, in the group of definitions with this index.
    Undecided(usize),
}

pub(super) fn results_of(entry: &Entry) -> Results {
    match !entry.several.is_empty() || GIVING_VALUES.contains(&entry.name.as_str()) {
        true => Results::Any,
        false => Results::One,
    }
}

#[derive(Default)]
pub(super) struct ValueFlow {
    /// How many forms so far may pass several values on.
    sources: usize,
    /// For each undecided group: the variables of the calls of it that clear the note.
    groups: Vec<Vec<Rc<Variable>>>,
}

/// Takes back what `settle` has put around the calls that `variables` are bound to, in as many
/// nodes as `allowance` has left.
fn unsettle(
    expr: &mut Expr,
    variables: &RapidHashSet<*const Variable>,
    allowance: &mut usize,
) -> Result<(), TooDeep> {
    let Some(left) = allowance.checked_sub(1) else { return Ok(()) };
    *allowance = left;
    with_room(|| expr.each_child_mut(|child| unsettle(child, variables, allowance)))??;
    if let Node::Let(bindings, body) = &mut *expr.node
        && matches!(&bindings[..], [(variable, _)] if variables.contains(&Rc::as_ptr(variable)))
        && let Node::Sequence(items) = &mut *body.node
        && let Some(last) = items.pop()
    {
        let is_plain = matches!(*last.node, Node::Local(_));
        *body = last;
        if let Some((_, call)) = bindings.pop_if(|_| is_plain) {
            *expr = call;
        }
    }
    Ok(())
}

impl Translator<'_> {
    /// Translates functions that may call one another, and finds out what they return. `translate`
    /// gets what to say of them meanwhile.
    pub(super) fn function_group(
        &mut self,
        translate: impl FnOnce(&mut Self, Results) -> Result<Vec<Expr>>,
    ) -> Result<(Vec<Expr>, Results)> {
        let (sources, undecided) = (self.flow.sources, Results::Undecided(self.flow.groups.len()));
        self.flow.groups.push(Vec::new());
        let functions = translate(self, undecided);
        let (settled, mut functions) = (self.flow.groups.pop().unwrap_or_default(), functions?);
        if self.flow.sources != sources {
            return Ok((functions, Results::Any));
        }
        if !settled.is_empty() {
            let variables = settled.iter().map(Rc::as_ptr).collect();
            let mut allowance = SEARCHED_PER_CALL * settled.len();
            let before = allowance;
            functions.iter_mut().try_for_each(|it| unsettle(it, &variables, &mut allowance))?;
            self.expenses.note_work(before - allowance);
        }
        Ok((functions, Results::One))
    }

    /// A global function, from its parameters and body.
    pub(super) fn global_function(
        &mut self,
        name: &Name,
        definition: &[Syntax],
    ) -> Result<Vec<Expr>> {
        let (function, results) = self.function_group(|this, results| {
            this.scope.add(
                Space::Definition,
                Local { results, ..Local::of(&Variable::new(name.clone())) },
            );
            Ok(vec![this.function(name, definition, false)?])
        })?;
        if results == Results::One {
            self.top.note_single_valued(name);
        }
        Ok(function)
    }

    /// Drops the further values of `call`, unless they are wanted.
    pub(super) fn settle(&mut self, call: Expr, results: Results, wanted: Use) -> Expr {
        match (results, wanted) {
            (Results::One, _) => return call,
            (Results::Undecided(group), Use::Values) if group + 1 == self.flow.groups.len() => {
                return call;
            }
            (_, Use::Values) => {
                self.flow.sources += 1;
                return call;
            }
            _ => {}
        }
        let first = temporary();
        if let Results::Undecided(group) = results {
            self.flow.groups[group].push(Rc::clone(&first));
        }
        let body = self.sequence([self.forget_values(), self.local(&first)]);
        self.node(Node::Let(vec![(first, call)], body))
    }

    fn store(&self, global: &Rc<Global>, value: Expr) -> Expr {
        self.node(Node::Define(Rc::clone(global), value))
    }

    fn forget_values(&self) -> Expr {
        self.store(&self.top.noted_values(self.lisp).more, self.constant(Word::FALSE))
    }

    fn note_values(&mut self, first: &Rc<Variable>, second: Expr, more: Expr) -> Expr {
        self.flow.sources += 1;
        let noted = self.top.noted_values(self.lisp);
        self.sequence([
            self.store(&noted.first, self.local(first)),
            self.store(&noted.second, second),
            self.store(&noted.more, more),
            self.local(first),
        ])
    }

    /// `(values …)`
    pub(super) fn give_values(&mut self, values: &[Rc<Variable>], wanted: Use) -> Result<Expr> {
        let (Use::Values, [first, second, more @ ..]) = (wanted, values) else {
            return match values.first() {
                Some(first) => Ok(self.local(first)),
                None if wanted == Use::Values => self.give_list(self.nil()),
                None => Ok(self.nil()),
            };
        };
        let more =
            self.joined(more.iter().map(|it| (self.local(it), false)).collect(), self.nil())?;
        Ok(self.note_values(first, self.local(second), more))
    }

    /// Gives the items of a proper list as multiple values.
    pub(super) fn give_list(&mut self, list: Expr) -> Result<Expr> {
        let mut steps = Vec::new();
        let list = self.bind_temporary(list, &mut steps);
        let first = self.bind_temporary(self.core("cl-car", [self.local(&list)])?, &mut steps);
        let rest = self.bind_temporary(self.core("cl-cdr", [self.local(&list)])?, &mut steps);
        let is_empty = self.core("null?", [self.local(&list)])?;
        let more = self.if_pair(&rest, "cdr", is_empty)?;
        let note = self.note_values(&first, self.if_pair(&rest, "car", self.nil())?, more);
        self.within(steps, note)
    }

    /// A part of what `variable` holds, if that is a pair.
    pub(super) fn if_pair(
        &self,
        variable: &Rc<Variable>,
        part: &str,
        otherwise: Expr,
    ) -> Result<Expr> {
        let (test, part) =
            (self.core("pair?", [self.local(variable)])?, self.core(part, [self.local(variable)])?);
        Ok(self.node(Node::If(test, part, otherwise)))
    }

    /// Runs `form`, and binds the three parts of the note to variables.
    fn receive_values(
        &mut self,
        form: &Syntax,
        steps: &mut Vec<Binding>,
    ) -> Result<[Rc<Variable>; 3]> {
        steps.push(Binding::Effect(self.forget_values()));
        let first = self.expression(form, Use::Values)?;
        let (first, noted) = (self.bind_temporary(first, steps), self.top.noted_values(self.lisp));
        let is_current = self.core("eqv?", [self.local(&first), self.global(&noted.first)])?;
        let more = Node::If(is_current, self.global(&noted.more), self.constant(Word::FALSE));
        let more = self.bind_temporary(self.node(more), steps);
        let second = Node::If(self.local(&more), self.global(&noted.second), self.nil());
        let second = self.bind_temporary(self.node(second), steps);
        steps.push(Binding::Effect(self.forget_values()));
        Ok([first, second, more])
    }

    pub(super) fn multiple_value_list(&mut self, form: &Syntax) -> Result<Expr> {
        let mut steps = Vec::new();
        let parts = self.receive_values(form, &mut steps)?;
        self.within(steps, self.core("%cl-all-values", parts.map(|part| self.local(&part)))?)
    }

    /// Variables for at least the first `count` values that `form` has.
    fn values_apart(
        &mut self,
        form: &Syntax,
        count: usize,
        steps: &mut Vec<Binding>,
    ) -> Result<Vec<Rc<Variable>>> {
        if let Some([head, operands @ ..]) = form.as_list()
            && let Some(name) = head.as_name().filter(|_| !operands.iter().any(is_splice))
            && let Operator::Library(entry) = self.operator(name)?
            && let Some(values) = self.inline_values(entry, operands, steps)?
        {
            return Ok(values);
        }
        let [first, second, mut more] = self.receive_values(form, steps)?;
        let mut values = vec![first, second];
        while values.len() < count {
            values.push(self.bind_temporary(self.if_pair(&more, "car", self.nil())?, steps));
            more = self.bind_temporary(self.if_pair(&more, "cdr", self.nil())?, steps);
        }
        Ok(values)
    }

    pub(super) fn multiple_value_bind(
        &mut self,
        variables: &Syntax,
        form: &Syntax,
        body: &[Syntax],
        wanted: Use,
    ) -> Result<Expr> {
        let (targets, mut steps) = (expect_list(variables, "variables")?, Vec::new());
        let values = self.values_apart(form, targets.len(), &mut steps)?;
        for (index, target) in targets.iter().enumerate() {
            let value = values.get(index).map_or_else(|| self.nil(), |value| self.local(value));
            self.bind(target, value, &mut steps)?;
        }
        let body = self.body(body, wanted)?;
        self.within(steps, body)
    }

    /// Runs `form` without disturbing values that are on their way.
    pub(super) fn keeping_values(&mut self, form: &Syntax) -> Result<Expr> {
        let (mut steps, mut items) = (Vec::new(), vec![self.expression(form, Use::Value)?]);
        for part in self.top.noted_values(self.lisp).parts() {
            let saved = self.bind_temporary(self.global(part), &mut steps);
            items.push(self.store(part, self.local(&saved)));
        }
        self.within(steps, self.sequence(items))
    }
}
