//! Turns assignments into bindings, so that a loop over `setq` runs like a named `let`.
//!
//! The core keeps every assigned variable in a box, for the sake of continuations that are entered
//! twice. `cl` has none, so a variable that no closure captures needs no box.
//!
//! This is conversion to static single assignment (SSA) form, in its functional notation. Each
//! assignment binds a new variable. Where paths meet there is a *join point*: a label whose
//! parameters do the work of φ-functions. The code is a tree, so one walk finds the join points,
//! with no dominance frontiers. Copies and constants are propagated on the way.
//!
//! ```text
//! (progn (if p (setq x 1) (setq x (f))) (g x))
//! => (labels ((join (x2) (g x2))) (if p (join 1) (join (f))))
//! ```
//!
//! Three walks share the work: `rename` for code that assigns nothing, `step` for code that has
//! more after it, and `finish` for code that ends a path.

mod parts;

use super::expenses::Expenses;
use super::forms::temporary;
use lisp_runtime::error::Result;
use lisp_runtime::heap::Root;
use lisp_runtime::ir::{Expr, Formals, Lambda, Node, Variable};
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::Position;
use parts::each_small_part;
use rapidhash::{RapidHashMap, RapidHashSet};
use std::rc::Rc;

type VariableId = *const Variable;
type Rewritten<T = Expr> = Result<T>;

/// What each unboxed variable holds at one point, if not the value that it was bound to.
type Current = RapidHashMap<VariableId, Atom>;

/// A value that needs no code and never changes.
#[derive(Clone)]
enum Atom {
    Unspecified,
    Constant(Root),
    Local(Rc<Variable>),
}

/// Code that comes before an expression, and whose bindings reach over it.
enum Statement {
    Effect(Expr),
    Binding(Rc<Variable>, Expr),
    /// Code whose paths all end in a jump to this label with these parameters.
    Branches(Expr, Rc<Variable>, Vec<Rc<Variable>>),
}

/// The straight code that has been rewritten so far, and the state at its end.
struct StraightLine {
    now: Current,
    before: Vec<Statement>,
}

/// The label where paths meet, and whether it takes their value.
type JoinPoint<'a> = Option<(&'a Rc<Variable>, bool)>;

struct Pass<'a> {
    expenses: &'a Expenses<'a>,
    /// For the assigned variables that no closure captures: how deep their procedure is.
    unboxed: RapidHashMap<VariableId, usize>,
    /// The nodes that assign one of those, outside any closure.
    assigning: RapidHashSet<*const Node>,
    /// The variables that were dropped, each with the atom that it was bound to.
    copies: RapidHashMap<VariableId, Atom>,
    /// Each label, and the unboxed variables that a jump to it passes.
    labels: RapidHashMap<VariableId, (Rc<Variable>, Vec<Rc<Variable>>)>,
}

/// Rewrites each largest part of `code` that is small.
pub(super) fn rewrite(code: &mut Expr, expenses: &Expenses) -> Rewritten<()> {
    each_small_part(code, &mut |part| {
        let (unboxed, assigning, copies, labels) = Default::default();
        let mut pass = Pass { expenses, unboxed, assigning, copies, labels };
        pass.find_unboxed(part, 0)?;
        pass.mark(part)?;
        pass.rewrite_whole(part)
    })
}

fn take(expr: &mut Expr) -> Expr {
    Expr::new(expr.take_node(), &expr.position)
}

fn forget_use(variable: &Variable) {
    variable.references.set(variable.references.get().saturating_sub(1));
}

impl Atom {
    fn to_expr(&self, position: &Position) -> Expr {
        match self {
            Atom::Unspecified => Expr::new(Node::Unspecified, position),
            Atom::Constant(root) => Expr::new(Node::Constant(root.clone()), position),
            Atom::Local(variable) => Expr::local(variable, position),
        }
    }

    fn of(expr: &Expr) -> Option<Atom> {
        match &*expr.node {
            Node::Unspecified => Some(Atom::Unspecified),
            Node::Constant(root) => Some(Atom::Constant(root.clone())),
            Node::Local(it) if !it.is_assigned.get() => Some(Atom::Local(Rc::clone(it))),
            _ => None,
        }
    }

    /// The atom that replaces `expr`, which is then dropped and so no longer counts as a reference.
    fn instead_of(expr: &Expr) -> Option<Atom> {
        Atom::of(expr).inspect(|atom| {
            if let Atom::Local(variable) = atom {
                forget_use(variable);
            }
        })
    }

    /// An atom for `value`, which is bound to a temporary if need be, as in A-normal form.
    fn holding(value: Expr, before: &mut Vec<Statement>) -> Atom {
        Atom::instead_of(&value).unwrap_or_else(|| {
            let variable = temporary();
            before.push(Statement::Binding(Rc::clone(&variable), value));
            Atom::Local(variable)
        })
    }
}

fn push_effect(effect: Expr, before: &mut Vec<Statement>) {
    if Atom::instead_of(&effect).is_none() {
        before.push(Statement::Effect(effect));
    }
}

impl Pass<'_> {
    /// Fills in `unboxed`. `depth` counts the lambdas around `expr`.
    fn find_unboxed(&mut self, expr: &Expr, mut depth: usize) -> Rewritten<()> {
        let bound: Vec<&Rc<Variable>> = match &*expr.node {
            Node::Local(variable) | Node::SetLocal(variable, _) => {
                // A use under more lambdas than the binding is a capture.
                if self.unboxed.get(&Rc::as_ptr(variable)).is_some_and(|&own| own != depth) {
                    self.unboxed.remove(&Rc::as_ptr(variable));
                }
                Vec::new()
            }
            Node::Let(bindings, _) => bindings.iter().map(|(variable, _)| variable).collect(),
            Node::Lambda(lambda) => {
                depth += 1;
                lambda.formals.variables.iter().collect()
            }
            _ => Vec::new(),
        };
        let assigned = bound.into_iter().filter(|variable| variable.is_assigned.get());
        self.unboxed.extend(assigned.map(|variable| (Rc::as_ptr(variable), depth)));
        with_room(|| expr.each_child(|child| self.find_unboxed(child, depth)))?
    }

    fn is_unboxed(&self, variable: &Rc<Variable>) -> bool {
        self.unboxed.contains_key(&Rc::as_ptr(variable))
    }

    /// Fills in `assigning`, and says whether `expr` belongs there.
    fn mark(&mut self, expr: &Expr) -> Rewritten<bool> {
        let mut assigns = false;
        with_room(|| expr.each_child(|child| self.mark(child).map(|inside| assigns |= inside)))??;
        match &*expr.node {
            Node::Lambda(_) => assigns = false,
            Node::SetLocal(variable, _) if self.is_unboxed(variable) => {
                variable.is_assigned.set(false);
                assigns = true;
            }
            _ => {}
        }
        self.assigning.extend(assigns.then_some(&raw const *expr.node));
        Ok(assigns)
    }

    fn assigns(&self, expr: &Expr) -> bool {
        self.assigning.contains(&(&raw const *expr.node))
    }

    /// The unboxed variables from outside that `expr` assigns, in order.
    fn assigned_by(&self, expr: &Expr) -> Vec<Rc<Variable>> {
        let (mut found, mut seen, mut pending) = (Vec::new(), RapidHashSet::default(), vec![expr]);
        while let Some(expr) = pending.pop() {
            self.expenses.note_work(1);
            match &*expr.node {
                // A variable that is bound inside counts as seen, so it is never reported.
                Node::Let(bindings, _) => seen.extend(bindings.iter().map(|it| Rc::as_ptr(&it.0))),
                Node::SetLocal(it, _) if self.is_unboxed(it) && seen.insert(Rc::as_ptr(it)) => {
                    found.push(Rc::clone(it));
                }
                _ => {}
            }
            let first = pending.len();
            _ = expr.each_child(|child| {
                pending.extend(self.assigns(child).then_some(child));
                Ok::<(), ()>(())
            });
            pending[first..].reverse();
        }
        found
    }

    fn read(&self, variable: &Rc<Variable>, current: &Current, position: &Position) -> Expr {
        let key = Rc::as_ptr(variable);
        let atom = current.get(&key).or_else(|| self.copies.get(&key));
        atom.map_or_else(|| Expr::local(variable, position), |atom| atom.to_expr(position))
    }

    fn passed_to(&self, operator: &Expr) -> Option<&[Rc<Variable>]> {
        let Node::Local(label) = &*operator.node else { return None };
        self.labels.get(&Rc::as_ptr(label)).map(|(_, passed)| &passed[..])
    }

    /// A call, which passes the current values too if it is a jump.
    fn call(&self, operator: Expr, mut operands: Vec<Expr>, current: &Current) -> Node {
        let passed = self.passed_to(&operator).unwrap_or_default();
        self.expenses.note_nodes(passed.len());
        operands.extend(passed.iter().map(|it| self.read(it, current, &operator.position)));
        Node::Call(operator, operands)
    }

    /// The binding to keep, or `None` if the variable is only a copy.
    fn bind(&mut self, variable: Rc<Variable>, value: Expr) -> Option<(Rc<Variable>, Expr)> {
        match (!variable.is_assigned.get()).then(|| Atom::instead_of(&value)).flatten() {
            Some(atom) => self.copies.insert(Rc::as_ptr(&variable), atom).and(None),
            None => Some((variable, value)),
        }
    }

    /// Rewrites an expression in which no unboxed variable from outside occurs.
    fn rewrite_whole(&mut self, expr: &mut Expr) -> Rewritten<()> {
        // Not `take`, because `assigning` knows the expression by its address.
        let nothing = Expr::new(Node::Unspecified, &expr.position);
        *expr = self.finish(std::mem::replace(expr, nothing), Current::default(), None)?;
        Ok(())
    }

    /// Rewrites an expression that assigns nothing.
    fn rename(&mut self, expr: &mut Expr, current: &Current) -> Rewritten<()> {
        self.expenses.pay()?;
        with_room(|| self.rename_node(expr, current))?
    }

    fn rename_node(&mut self, expr: &mut Expr, current: &Current) -> Rewritten<()> {
        match &mut *expr.node {
            Node::Lambda(lambda) => return self.rewrite_whole(&mut lambda.body),
            Node::Let(bindings, body) => {
                for (variable, mut value) in std::mem::take(bindings) {
                    self.rename(&mut value, current)?;
                    bindings.extend(self.bind(variable, value));
                }
                self.rename(body, current)?;
            }
            _ => expr.each_child_mut(|child| self.rename(child, current))?,
        }
        *expr.node = match expr.take_node() {
            Node::Local(variable) => {
                forget_use(&variable);
                self.read(&variable, current, &expr.position).take_node()
            }
            Node::Call(operator, operands) => self.call(operator, operands, current),
            Node::Let(bindings, mut body) if bindings.is_empty() => {
                expr.position = body.position.clone();
                body.take_node()
            }
            other => other,
        };
        // A test becomes a branch only if it binds nothing.
        if let Node::If(test, ..) | Node::Or(test, _) = &mut *expr.node {
            let mut outside = Vec::new();
            while let Some(inner) = move_out(test, &mut outside) {
                *test = inner;
            }
            if !outside.is_empty() {
                *expr = assemble(outside, take(expr));
            }
        }
        Ok(())
    }

    /// Moves all but the last part of a sequence or a `let` to `before`.
    fn peel(&mut self, mut expr: Expr, line: &mut StraightLine) -> Rewritten {
        while self.assigns(&expr) {
            expr = match expr.take_node() {
                Node::Sequence(mut items) => {
                    let Some(last) = items.pop() else { break };
                    for item in items {
                        push_effect(self.step(item, false, line)?, &mut line.before);
                    }
                    last
                }
                Node::Let(bindings, body) => {
                    for (variable, value) in bindings {
                        let value = self.step(value, true, line)?;
                        let binding = self.bind(variable, value);
                        line.before
                            .extend(binding.map(|(it, value)| Statement::Binding(it, value)));
                    }
                    body
                }
                other => {
                    *expr.node = other;
                    break;
                }
            };
        }
        Ok(expr)
    }

    /// Moves the assignments of `expr` to `before`, and gives what is left of it.
    fn step(&mut self, expr: Expr, is_wanted: bool, line: &mut StraightLine) -> Rewritten {
        with_room(|| self.step_node(expr, is_wanted, line))?
    }

    fn step_node(&mut self, expr: Expr, is_wanted: bool, line: &mut StraightLine) -> Rewritten {
        let mut expr = self.peel(expr, line)?;
        if !self.assigns(&expr) {
            return self.rename(&mut expr, &line.now).map(|()| expr);
        }
        *expr.node = match expr.take_node() {
            Node::SetLocal(variable, value) if self.is_unboxed(&variable) => {
                // The assignment itself leaves no code: from here on, the variable reads as this
                // atom.
                let value = self.step(value, true, line)?;
                line.now.insert(Rc::as_ptr(&variable), Atom::holding(value, &mut line.before));
                Node::Unspecified
            }
            Node::SetLocal(it, value) => Node::SetLocal(it, self.step(value, true, line)?),
            Node::Define(it, value) => Node::Define(it, self.step(value, true, line)?),
            Node::Call(operator, operands) => {
                // The assignments of an operand move in front of the whole call. To keep the order
                // of evaluation, the operands before the last such one are saved in temporaries
                // first.
                let last = operands.iter().rposition(|it| self.assigns(it)).map_or(0, |it| it + 1);
                let mut parts = Vec::new();
                for (index, part) in [operator].into_iter().chain(operands).enumerate() {
                    let mut part = self.step(part, true, line)?;
                    let is_function = index == 0 && matches!(*part.node, Node::Global(_));
                    if index < last && !is_function {
                        let position = part.position.clone();
                        part = Atom::holding(part, &mut line.before).to_expr(&position);
                    }
                    parts.push(part);
                }
                self.call(parts.remove(0), parts, &line.now)
            }
            // Both branches leave the variables as the test did, so no join point is needed.
            Node::If(test, mut yes, mut no) if !self.assigns(&yes) && !self.assigns(&no) => {
                let test = self.step(test, true, line)?;
                [&mut yes, &mut no].into_iter().try_for_each(|it| self.rename(it, &line.now))?;
                Node::If(test, yes, no)
            }
            other => {
                *expr.node = other;
                return self.join_after(expr, is_wanted, line);
            }
        };
        Ok(expr)
    }

    /// Rewrites an expression with several paths, and puts a join point after it.
    fn join_after(&mut self, expr: Expr, is_wanted: bool, line: &mut StraightLine) -> Rewritten {
        let StraightLine { now, before } = line;
        let (passed, position) = (self.assigned_by(&expr), expr.position.clone());
        if passed.is_empty() {
            return self.finish(expr, now.clone(), None);
        }
        // Each path ends in a jump that passes its value, if that is wanted, and its versions of
        // the variables. The code that follows becomes the body of the label, and reads its
        // parameters.
        let label = temporary();
        self.labels.insert(Rc::as_ptr(&label), (Rc::clone(&label), passed.clone()));
        let branches = self.finish(expr, now.clone(), Some((&label, is_wanted)))?;
        let mut parameters = Vec::from_iter(is_wanted.then(temporary));
        let value = parameters.first().cloned().map_or(Atom::Unspecified, Atom::Local);
        receive(&passed, &mut parameters, now);
        before.push(Statement::Branches(branches, label, parameters));
        Ok(value.to_expr(&position))
    }

    /// Rewrites an expression after which nothing is read, but by a jump to `join`.
    fn finish(&mut self, expr: Expr, now: Current, join: JoinPoint) -> Rewritten {
        self.expenses.note_work(now.len());
        self.expenses.pay()?;
        with_room(|| self.finish_node(expr, now, join))?
    }

    fn finish_node(&mut self, expr: Expr, now: Current, join: JoinPoint) -> Rewritten {
        let mut line = StraightLine { now, before: Vec::new() };
        let mut expr = self.peel(expr, &mut line)?;
        let (assigns, position) = (self.assigns(&expr), expr.position.clone());
        let is_loop = matches!(*expr.node, Node::Loop(..));
        let passed = if is_loop { self.assigned_by(&expr) } else { Vec::new() };
        *expr.node = match expr.take_node() {
            // Each branch goes on from its own copy of the state.
            Node::If(test, yes, no) if assigns => {
                let test = self.step(test, true, &mut line)?;
                Node::If(
                    test,
                    self.finish(yes, line.now.clone(), join)?,
                    self.finish(no, line.now, join)?,
                )
            }
            // `(or a b)` becomes `(if t t b)`, so that the first path has a place for its jump.
            Node::Or(first, second) if assigns => {
                let first = self.step(first, true, &mut line)?;
                let first = Atom::holding(first, &mut line.before);
                let yes = self.leave(first.to_expr(&position), Vec::new(), &line.now, join);
                Node::If(first.to_expr(&position), yes, self.finish(second, line.now, join)?)
            }
            Node::Letrec(mut functions, body) if assigns => {
                functions.iter_mut().try_for_each(|it| self.rename(&mut it.value, &line.now))?;
                Node::Letrec(functions, self.finish(body, line.now, join)?)
            }
            Node::Loop(labels, body) if assigns => {
                // Every label takes every variable that the loop assigns anywhere. That is more
                // φ-functions than minimal SSA has, but it is known before any jump is rewritten,
                // so nothing is iterated.
                for (label, _) in &labels {
                    self.labels.insert(Rc::as_ptr(label), (Rc::clone(label), passed.clone()));
                }
                let labels = labels.into_iter().map(|(label, mut lambda)| {
                    let mut inside = line.now.clone();
                    receive(&passed, &mut lambda.formals.variables, &mut inside);
                    lambda.body = self.finish(lambda.body, inside, join)?;
                    Ok((label, lambda))
                });
                Node::Loop(labels.collect::<Rewritten<_>>()?, self.finish(body, line.now, join)?)
            }
            other => {
                *expr.node = other;
                let is_wanted = join.is_none_or(|(_, is_wanted)| is_wanted);
                let value = self.step(expr, is_wanted, &mut line)?;
                return Ok(self.leave(value, line.before, &line.now, join));
            }
        };
        Ok(assemble(line.before, expr))
    }

    /// Ends a path whose value is `last` with a jump to `join`, unless `last` is a jump already.
    fn leave(
        &self,
        mut last: Expr,
        mut before: Vec<Statement>,
        now: &Current,
        join: JoinPoint,
    ) -> Expr {
        let is_jump =
            |it: &Expr| matches!(&*it.node, Node::Call(to, _) if self.passed_to(to).is_some());
        if let Some((label, is_wanted)) = join.filter(|_| !is_jump(&last)) {
            let (position, mut operands) = (last.position.clone(), Vec::new());
            if is_wanted {
                operands.push(last)
            } else {
                push_effect(last, &mut before)
            }
            last = Expr::new(self.call(Expr::local(label, &position), operands, now), &position);
        }
        if let (true, Node::Call(_, operands)) = (is_jump(&last), &mut *last.node) {
            while compute_in_place(&mut before, operands).is_some() {}
        }
        assemble(before, last)
    }
}

/// The last part of a `let` or a sequence, whose other parts go to `before`.
fn move_out(expr: &mut Expr, before: &mut Vec<Statement>) -> Option<Expr> {
    match &mut *expr.node {
        Node::Let(bindings, body) => {
            before.extend(bindings.drain(..).map(|(it, value)| Statement::Binding(it, value)));
            Some(take(body))
        }
        Node::Sequence(items) => {
            let last = items.pop();
            before.extend(items.drain(..).map(Statement::Effect));
            last
        }
        _ => None,
    }
}

/// Adds a parameter for each of the variables that a jump has `passed`.
fn receive(passed: &[Rc<Variable>], parameters: &mut Vec<Rc<Variable>>, now: &mut Current) {
    for variable in passed {
        let parameter = Variable::new(variable.name.clone());
        now.insert(Rc::as_ptr(variable), Atom::Local(Rc::clone(&parameter)));
        parameters.push(parameter);
    }
}

/// Saves a move: if the last binding serves only as an operand of the jump after it, and no
/// earlier operand has an effect, its value becomes that operand.
fn compute_in_place(before: &mut Vec<Statement>, operands: &mut [Expr]) -> Option<()> {
    let Statement::Binding(variable, value) = before.last_mut()? else { return None };
    let mut leading = operands.iter_mut().take_while(|operand| Atom::of(operand).is_some());
    let operand =
        leading.find(|it| matches!(&*it.node, Node::Local(it) if Rc::ptr_eq(it, variable)))?;
    *operand = (variable.references.get() == 1).then(|| take(value))?;
    before.pop().map(drop)
}

/// Nests the statements around `last`, from the inside out.
fn assemble(before: Vec<Statement>, last: Expr) -> Expr {
    before.into_iter().rfold(last, |rest, step| {
        let position = rest.position.clone();
        let node = match step {
            Statement::Effect(effect) => Node::Sequence(vec![effect, rest]),
            Statement::Binding(variable, value) => Node::Let(vec![(variable, value)], rest),
            Statement::Branches(branches, label, variables) => {
                let formals = Formals { variables, has_rest: false };
                Node::Loop(vec![(label, Lambda::new(None, formals, rest))], branches)
            }
        };
        Expr::new(node, &position)
    })
}
