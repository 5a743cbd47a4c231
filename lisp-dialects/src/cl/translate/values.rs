//! Multiple values. A function returns only the first, so a call that has one value costs nothing
//! more. `values` also stores all of them in the *value registers*, which are three globals.
//!
//! A receiver, such as `multiple-value-bind`, clears the registers before it runs a form. Any other
//! use of a call that may have set them clears them afterwards, so what a receiver finds came
//! through tail positions alone. Rust and Scheme clear nothing, so a receiver also checks that the
//! first value in the registers is the one that it got.

use super::bindings::LetStep;
use super::calls::is_splice;
use super::scope::{Local, Namespace};
use super::{Operator, Translator, Wanted, expect_list, temporary};
use crate::cl::library::LibraryEntry;
use lisp_runtime::error::Result;
use lisp_runtime::ir::{Expr, Global, Node, Variable};
use lisp_runtime::rust_stack::{TooDeep, with_room};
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
/// that it misses clears the registers for nothing.
const SEARCHED_PER_CALL: usize = 1024;

/// How many values a function returns.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ValueCount {
    One,
    Any,
    /// It is still being translated, in the group of definitions with this index.
    Undecided(usize),
}

pub(super) fn results_of(entry: &LibraryEntry) -> ValueCount {
    match !entry.values_forms.is_empty() || GIVING_VALUES.contains(&entry.name.as_str()) {
        true => ValueCount::Any,
        false => ValueCount::One,
    }
}

#[derive(Default)]
pub(super) struct ValueFlow {
    /// How many forms so far may pass several values on.
    sources: usize,
    /// For each undecided group: the variables of the calls of it that clear the registers.
    groups: Vec<Vec<Rc<Variable>>>,
}

/// Takes back what `keep_first_value` has put around the calls that `variables` are bound to, in as
/// many nodes as `allowance` has left.
fn remove_clearing(
    expr: &mut Expr,
    variables: &RapidHashSet<*const Variable>,
    allowance: &mut usize,
) -> Result<(), TooDeep> {
    let Some(left) = allowance.checked_sub(1) else { return Ok(()) };
    *allowance = left;
    with_room(|| expr.each_child_mut(|child| remove_clearing(child, variables, allowance)))??;
    // `(let ((first call)) clear first)` becomes `call`. If a test has since been made of the last
    // `first`, only the clearing goes.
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
        translate: impl FnOnce(&mut Self, ValueCount) -> Result<Vec<Expr>>,
    ) -> Result<(Vec<Expr>, ValueCount)> {
        // Whether to clear the registers after a recursive call depends on the functions that are
        // still being translated. So each such call gets the clearing, and is recorded. If no form
        // in the group turns out to pass several values on, every function returns one, and the
        // clearing is taken out.
        let (sources, undecided) =
            (self.flow.sources, ValueCount::Undecided(self.flow.groups.len()));
        self.flow.groups.push(Vec::new());
        let functions = translate(self, undecided);
        let (cleared, mut functions) = (self.flow.groups.pop().unwrap_or_default(), functions?);
        if self.flow.sources != sources {
            return Ok((functions, ValueCount::Any));
        }
        if !cleared.is_empty() {
            let variables = cleared.iter().map(Rc::as_ptr).collect();
            let mut allowance = SEARCHED_PER_CALL * cleared.len();
            let before = allowance;
            functions
                .iter_mut()
                .try_for_each(|it| remove_clearing(it, &variables, &mut allowance))?;
            self.expenses.note_work(before - allowance);
        }
        Ok((functions, ValueCount::One))
    }

    /// A global function, from its parameters and body.
    pub(super) fn global_function(
        &mut self,
        name: &Name,
        definition: &[Syntax],
    ) -> Result<Vec<Expr>> {
        let (function, results) = self.function_group(|this, results| {
            this.scope.add(
                Namespace::Definition,
                Local { results, ..Local::of(&Variable::new(name.clone())) },
            );
            Ok(vec![this.function(name, definition, false)?])
        })?;
        if results == ValueCount::One {
            self.globals.note_single_valued(name);
        }
        Ok(function)
    }

    /// Drops the further values of `call`, unless they are wanted.
    pub(super) fn keep_first_value(
        &mut self,
        call: Expr,
        results: ValueCount,
        wanted: Wanted,
    ) -> Expr {
        match (results, wanted) {
            (ValueCount::One, _) => return call,
            // A tail call within the group passes on only what some other form of the group has
            // made.
            (ValueCount::Undecided(group), Wanted::Values)
                if group + 1 == self.flow.groups.len() =>
            {
                return call;
            }
            (_, Wanted::Values) => {
                self.flow.sources += 1;
                return call;
            }
            _ => {}
        }
        let first = temporary();
        if let ValueCount::Undecided(group) = results {
            self.flow.groups[group].push(Rc::clone(&first));
        }
        let body = self.sequence([self.clear_registers(), self.local(&first)]);
        self.node(Node::Let(vec![(first, call)], body))
    }

    fn store(&self, global: &Rc<Global>, value: Expr) -> Expr {
        self.node(Node::Define(Rc::clone(global), value))
    }

    fn clear_registers(&self) -> Expr {
        self.store(&self.globals.value_registers(self.lisp).more, self.constant(Word::FALSE))
    }

    fn set_registers(&mut self, first: &Rc<Variable>, second: Expr, more: Expr) -> Expr {
        self.flow.sources += 1;
        let registers = self.globals.value_registers(self.lisp);
        self.sequence([
            self.store(&registers.first, self.local(first)),
            self.store(&registers.second, second),
            self.store(&registers.more, more),
            self.local(first),
        ])
    }

    /// `(values …)`
    pub(super) fn give_values(&mut self, values: &[Rc<Variable>], wanted: Wanted) -> Result<Expr> {
        let (Wanted::Values, [first, second, more @ ..]) = (wanted, values) else {
            return match values.first() {
                Some(first) => Ok(self.local(first)),
                None if wanted == Wanted::Values => self.give_list(self.nil()),
                None => Ok(self.nil()),
            };
        };
        let more =
            self.joined(more.iter().map(|it| (self.local(it), false)).collect(), self.nil())?;
        Ok(self.set_registers(first, self.local(second), more))
    }

    /// Gives the items of a proper list as multiple values.
    pub(super) fn give_list(&mut self, list: Expr) -> Result<Expr> {
        let mut steps = Vec::new();
        let list = self.bind_temporary(list, &mut steps);
        let first = self.bind_temporary(self.core("cl-car", [self.local(&list)])?, &mut steps);
        let rest = self.bind_temporary(self.core("cl-cdr", [self.local(&list)])?, &mut steps);
        let is_empty = self.core("null?", [self.local(&list)])?;
        let more = self.if_pair(&rest, "cdr", is_empty)?;
        let note = self.set_registers(&first, self.if_pair(&rest, "car", self.nil())?, more);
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

    /// Runs `form`, and binds the three registers to variables.
    fn receive_values(
        &mut self,
        form: &Syntax,
        steps: &mut Vec<LetStep>,
    ) -> Result<[Rc<Variable>; 3]> {
        steps.push(LetStep::Effect(self.clear_registers()));
        let first = self.expression(form, Wanted::Values)?;
        let (first, registers) =
            (self.bind_temporary(first, steps), self.globals.value_registers(self.lisp));
        // The registers count only if they belong to the value that came back.
        let is_current = self.core("eqv?", [self.local(&first), self.global(&registers.first)])?;
        let more = Node::If(is_current, self.global(&registers.more), self.constant(Word::FALSE));
        let more = self.bind_temporary(self.node(more), steps);
        let second = Node::If(self.local(&more), self.global(&registers.second), self.nil());
        let second = self.bind_temporary(self.node(second), steps);
        steps.push(LetStep::Effect(self.clear_registers()));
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
        steps: &mut Vec<LetStep>,
    ) -> Result<Vec<Rc<Variable>>> {
        // `(values …)` and the built-ins with a `defvalues` are inlined, and never touch the
        // registers.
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
        wanted: Wanted,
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
        let (mut steps, mut items) = (Vec::new(), vec![self.expression(form, Wanted::Value)?]);
        for part in self.globals.value_registers(self.lisp).parts() {
            let saved = self.bind_temporary(self.global(part), &mut steps);
            items.push(self.store(part, self.local(&saved)));
        }
        self.within(steps, self.sequence(items))
    }
}
