//! Reads the tree of one top-level form, and adds what it defines and uses to the facts.

use crate::callee::Callee;
use crate::facts::{Call, Contents, Defined, Facts, Key, Mutation, Nesting, Region, Role, Use};
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::fault::{Cause, Fault};
use lisp_runtime::ir::{Expr, Global, Lambda, Node, Variable};
use lisp_runtime::library::index;
use lisp_runtime::print::brief;
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::{Name, Position};
use lisp_runtime::value::Word;
use std::rc::Rc;

/// What one tree needs in order to be evaluated.
#[derive(Default)]
pub(crate) struct Needs {
    pub globals: Vec<Rc<Global>>,
    /// The expander has left a gap in it.
    pub has_gaps: bool,
    pub assigns_locals: bool,
}

pub(crate) struct Notes<'a> {
    facts: &'a mut Facts,
    /// Those of the record type that was made last, whose constructor comes next.
    fields: &'a mut Vec<Name>,
    needs: Needs,
    place: Nesting,
    /// The position of the innermost conditional that this code is a branch of.
    conditional: Option<Position>,
    /// A constant test rules this code out.
    is_dead: bool,
}

/// What a macro inserts has the position of the macro's use.
fn is_same(left: &Position, right: &Position) -> bool {
    (left.line, left.column, left.length) == (right.line, right.column, right.length)
}

fn literal(expr: &Expr) -> Option<Word> {
    match &*expr.node {
        Node::Constant(root) => Some(root.get()).filter(|&word| word != Word::UNBOUND),
        _ => None,
    }
}

fn built_in(expr: &Expr) -> Option<&'static str> {
    match &*expr.node {
        Node::Global(global) => global.built_in(),
        _ => None,
    }
}

pub(crate) fn clauses(expr: &Expr) -> Option<&[Lambda]> {
    match &*expr.node {
        Node::Lambda(lambda) => Some(std::slice::from_ref(lambda)),
        Node::CaseLambda(clauses) => Some(clauses),
        _ => None,
    }
}

pub(crate) fn wrong_count(name: &str, callee: &Callee, count: usize, at: &Position) -> Error {
    let message = format!("{name}: expected {}, got {count}", callee.expected());
    Error::new(ErrorKind::Arity, message).at(at).with_help(format!("write {}", callee.usage(name)))
}

/// An error for each literal among `operands` that the built-in `name` would refuse.
fn wrong_types(name: &str, operands: &[Expr]) -> Vec<Error> {
    let mut errors = Vec::new();
    for (index, operand) in operands.iter().enumerate() {
        if let Some(value) = literal(operand)
            && let Some(fault) = refusal(name, index, operands.len(), value)
            && let Cause::Misuse { mut error, .. } = *fault.0
        {
            error.details_mut().message.insert_str(0, &format!("{name}: "));
            errors.push(error.at(&operand.position));
        }
    }
    errors
}

/// How the built-in `name` fails on `value` as the argument at `index`, in a call with `count`.
fn refusal(name: &str, index: usize, count: usize, value: Word) -> Option<Fault> {
    let clause = index::find(name)?.signature()?.clause_for(count)?;
    let parameter = clause.parameter(index)?;
    let may_be_swapped =
        clause.takes_either_order && index < 2 && clause.parameters[1 - index].takes.has(value);
    let is_refused = parameter.is_enforced && !parameter.takes.has(value) && !may_be_swapped;
    is_refused.then(|| parameter.takes.refusal(value))
}

/// Whether this call of `eval` leaves the shared top level as it is.
fn defines_nothing(operands: &[Expr]) -> bool {
    let is_procedure = |name: &str| {
        index::find(name)
            .is_some_and(|entry| !matches!(entry.definition, index::Definition::Macro(_)))
            && !matches!(name, "eval" | "load")
    };
    let is_plain_call = |datum: Word| {
        datum
            .as_pair()
            .is_none_or(|pair| pair.car().as_symbol().is_some_and(|head| is_procedure(head.name())))
    };
    let has_own_environment = operands.get(1).is_some_and(|environment| {
        matches!(&*environment.node, Node::Call(maker, _) if matches!(built_in(maker),
            Some("environment" | "scheme-report-environment" | "null-environment")))
    });
    has_own_environment || operands.first().and_then(literal).is_some_and(is_plain_call)
}

fn mutation_by(built_in: &str) -> Mutation {
    const CONTAINERS: [&str; 5] = ["vector-", "string-", "bytevector-", "hash-table-", "read-"];
    match built_in {
        "%record-setter" => Mutation::Objects,
        _ if !built_in.ends_with('!') => Mutation::Nothing,
        _ if CONTAINERS.iter().any(|prefix| built_in.starts_with(prefix)) => Mutation::Objects,
        _ => Mutation::Pairs,
    }
}

impl<'a> Notes<'a> {
    pub fn take(facts: &'a mut Facts, fields: &'a mut Vec<Name>, tree: &Expr) -> Result<Needs> {
        let (needs, place) = Default::default();
        let mut notes = Notes { facts, fields, needs, place, conditional: None, is_dead: false };
        notes.expression(tree)?;
        Ok(notes.needs)
    }

    fn expression(&mut self, expr: &Expr) -> Result<()> {
        with_room(|| self.expression_here(expr))?
    }

    fn expression_here(&mut self, expr: &Expr) -> Result<()> {
        match &*expr.node {
            Node::Constant(root) => self.needs.has_gaps |= root.get() == Word::UNBOUND,
            Node::Local(_) | Node::Global(_) => {
                self.facts.doubts.has_loaded |= matches!(built_in(expr), Some("eval" | "load"));
                self.variable(expr, None);
            }
            Node::SetLocal(_, value) => {
                self.needs.assigns_locals = true;
                self.expression(value)?;
            }
            Node::SetGlobal(global, value) => {
                self.facts.assigned.insert(Key::of(global));
                self.global(global, &expr.position, None);
                self.expression(value)?;
            }
            Node::Define(global, value) => {
                let (key, contents) = (Key::of(global), self.contents(value));
                let start = self.facts.uses.len();
                self.value(Some(key.clone()), value)?;
                let first_use =
                    if clauses(value).is_some() { start } else { self.facts.uses.len() };
                self.facts.define(key, Defined { contents, recipe: None, first_use });
            }
            Node::If(test, consequent, alternative) => {
                let choice = literal(test).map(Word::is_true);
                self.expression(test)?;
                self.branch(expr, consequent, choice == Some(false))?;
                self.branch(expr, alternative, choice == Some(true))?;
            }
            Node::Or(first, second) => {
                self.expression(first)?;
                self.branch(expr, second, literal(first).is_some_and(Word::is_true))?;
            }
            Node::Call(operator, operands) => self.call(operator, operands, &expr.position)?,
            Node::Lambda(_) | Node::CaseLambda(_) => self.region(None, Role::Procedure, expr)?,
            Node::Let(bindings, body) => {
                let mut all = Vec::new();
                for (variable, value) in bindings {
                    all.push((Some(variable), value));
                }
                self.bind(&all, body)?
            }
            Node::Letrec(definitions, body) => {
                let mut all = Vec::new();
                for each in definitions {
                    all.push((each.variable.as_ref(), &each.value));
                }
                self.bind(&all, body)?
            }
            Node::Receive(formals, producer, body) => {
                self.expression(producer)?;
                self.in_scope(&formals.variables, body)?;
            }
            Node::Declare(variables, body) => self.in_scope(variables, body)?,
            _ => expr.each_child(|child| self.expression(child))?,
        }
        Ok(())
    }

    fn branch(&mut self, conditional: &Expr, branch: &Expr, is_dead: bool) -> Result<()> {
        let outside = (self.conditional.replace(conditional.position.clone()), self.is_dead);
        self.is_dead |= is_dead;
        self.expression(branch)?;
        (self.conditional, self.is_dead) = outside;
        Ok(())
    }

    fn bind(&mut self, bindings: &[(Option<&Rc<Variable>>, &Expr)], body: &Expr) -> Result<()> {
        let key = |variable: &Rc<Variable>| Key::Local(Rc::clone(variable));
        let outside = self.place.scope;
        for &(variable, value) in bindings {
            let contents = self.contents(value);
            let Some(variable) = variable else { continue };
            if !variable.is_assigned.get() && !matches!(contents, Contents::Unknown) {
                self.facts.define(key(variable), Defined { contents, recipe: None, first_use: 0 });
            }
            self.enter_scope_of(variable);
        }
        for &(variable, value) in bindings {
            self.value(variable.map(key), value)?;
        }
        self.expression(body)?;
        self.place.scope = outside;
        Ok(())
    }

    fn in_scope(&mut self, variables: &[Rc<Variable>], body: &Expr) -> Result<()> {
        let outside = self.place.scope;
        for variable in variables {
            self.enter_scope_of(variable);
        }
        self.expression(body)?;
        self.place.scope = outside;
        Ok(())
    }

    fn enter_scope_of(&mut self, variable: &Variable) {
        let around = self.place.scope.replace(self.facts.scopes.len());
        self.facts.scopes.push((around, variable.name.clone()));
    }

    fn value(&mut self, owner: Option<Key>, value: &Expr) -> Result<()> {
        match clauses(value) {
            Some(_) => self.region(owner, Role::Procedure, value),
            None => self.expression(value),
        }
    }

    fn region(&mut self, owner: Option<Key>, role: Role, code: &Expr) -> Result<()> {
        let (index, start, place) = (self.facts.regions.len(), self.facts.uses.len(), self.place);
        self.facts.regions.push(Region { place, uses: start..start, owner, role });
        self.place = Nesting { region: Some(index), group: None, ..place };
        match clauses(code) {
            Some(clauses) => {
                for clause in clauses {
                    self.in_scope(&clause.formals.variables, &clause.body)?;
                }
            }
            None => self.expression(code)?,
        }
        self.place = place;
        self.facts.regions[index].uses.end = self.facts.uses.len();
        Ok(())
    }

    fn contents(&mut self, mut value: &Expr) -> Contents {
        loop {
            value = match &*value.node {
                Node::Let(_, body) | Node::Letrec(_, body) => body,
                Node::Sequence(items) if !items.is_empty() => &items[items.len() - 1],
                Node::Local(variable) => {
                    return Contents::Alias(Key::Local(Rc::clone(variable)), None);
                }
                Node::Global(global) => return Contents::Alias(Key::of(global), global.built_in()),
                node => {
                    let callee = match node {
                        Node::Call(maker, operands) => self.made_by(maker, operands),
                        _ => clauses(value).map(Callee::of_lambdas),
                    };
                    return callee.map_or(Contents::Unknown, Contents::Procedure);
                }
            };
        }
    }

    /// The procedures that `define-record-type` defines.
    fn made_by(&mut self, maker: &Expr, operands: &[Expr]) -> Option<Callee> {
        let vector = || literal(operands.last()?)?.as_vector();
        let mut names = Vec::new();
        match built_in(maker)? {
            "%make-record-type" => {
                for field in vector()?.iter() {
                    if let Some(field) = field.as_symbol() {
                        names.push(Name::new(field.name()));
                    }
                }
                *self.fields = names;
                return None;
            }
            "%record-constructor" => {
                for index in vector()?.iter() {
                    names.push(self.fields.get(index.as_count()?)?.clone());
                }
            }
            "%record-predicate" => names.push(Name::new("value")),
            "%record-getter" => names.push(Name::new("record")),
            "%record-setter" => names = vec![Name::new("record"), Name::new("value")],
            _ => return None,
        }
        Some(Callee::fixed(names))
    }

    fn variable(&mut self, expr: &Expr, call: Option<Call>) {
        match &*expr.node {
            Node::Global(global) => self.global(global, &expr.position, call),
            Node::Local(variable) => {
                let key = Key::Local(Rc::clone(variable));
                if self.facts.definitions.contains_key(&key) {
                    let (position, place) = (expr.position.clone(), self.place);
                    self.facts.uses.push(Use { key, built_in: None, position, place, call });
                }
            }
            _ => {}
        }
    }

    fn global(&mut self, global: &Rc<Global>, position: &Position, call: Option<Call>) {
        let (key, built_in, place) = (Key::of(global), global.built_in(), self.place);
        if let Some(built_in) = built_in {
            self.facts.doubts.mutation = self.facts.doubts.mutation.max(mutation_by(built_in));
        }
        self.needs.globals.push(Rc::clone(global));
        self.facts.uses.push(Use { key, built_in, position: position.clone(), place, call });
    }

    fn call(&mut self, operator: &Expr, operands: &[Expr], position: &Position) -> Result<()> {
        let is_outermost = self.place.group.is_none();
        let (group, start) = (self.facts.groups.len(), self.facts.uses.len());
        if is_outermost {
            self.facts.groups.push(start..start);
            self.place.group = Some(group);
        }
        self.operator(operator, operands, position)?;
        match (built_in(operator), operands) {
            (Some("%guard"), [thunk, handler])
            | (Some("with-exception-handler"), [handler, thunk]) => {
                self.region(None, Role::Guarded, thunk)?;
                self.region(None, Role::Handler, handler)?;
            }
            _ => {
                for operand in operands {
                    self.expression(operand)?;
                }
            }
        }
        if is_outermost {
            self.facts.groups[group].end = self.facts.uses.len();
            self.place.group = None;
        }
        Ok(())
    }

    fn operator(&mut self, operator: &Expr, operands: &[Expr], position: &Position) -> Result<()> {
        // A macro may test an operand before it uses it, as in `(if (pair? x) (car x) x)`.
        let is_tested = self.conditional.as_ref().is_some_and(|outer| is_same(outer, position));
        let may_be_spared = is_tested || self.is_dead;
        let count = operands.len();
        if let Node::Local(_) | Node::Global(_) = &*operator.node {
            let name = built_in(operator);
            self.facts.doubts.has_loaded |=
                name == Some("load") || name == Some("eval") && !defines_nothing(operands);
            let name = name.filter(|_| !may_be_spared);
            let call = Call {
                position: position.clone(),
                count: (!is_tested || is_same(&operator.position, position)).then_some(count),
                wrong_types: name.map_or_else(Vec::new, |name| wrong_types(name, operands)),
            };
            self.variable(operator, Some(call));
            return Ok(());
        }
        let error = match (literal(operator), clauses(operator).map(Callee::of_lambdas)) {
            _ if may_be_spared => None,
            (Some(value), _) if !value.is_procedure() => {
                let message = format!("expected a procedure, got {}", brief(value));
                let help = "a list in code is a call; for data, quote it or use `list`";
                Some(Error::new(ErrorKind::Type, message).at(&operator.position).with_help(help))
            }
            (_, Some(callee)) if !callee.accepts(count) => {
                Some(wrong_count("lambda", &callee, count, position))
            }
            _ => None,
        };
        if let Some(error) = error {
            self.facts.failing_calls.push((error, self.place));
        }
        self.expression(operator)
    }
}
