//! Turns assignments into bindings, so that a loop over `setq` runs like a named `let`.
//!
//! The core keeps every assigned variable in a box, for the sake of continuations that are entered
//! twice. `cl` has none, so a variable that no closure captures needs no box. Here each assignment
//! of one binds a new variable, and where paths meet, a label takes the current one as a parameter.
//! On the way, a variable that only copies another is dropped.

mod parts;

use super::expenses::Expenses;
use super::forms::temporary;
use lisp_runtime::error::Result;
use lisp_runtime::heap::Root;
use lisp_runtime::ir::{Expr, Formals, Lambda, Node, Variable};
use lisp_runtime::native_stack::with_room;
use lisp_runtime::syntax::Position;
use parts::each_small_part;
use rapidhash::{RapidHashMap, RapidHashSet};
use std::rc::Rc;

type Key = *const Variable;
type Rewritten<T = Expr> = Result<T>;

/// What each unboxed variable holds at one point, if not the value that it was bound to.
type Current = RapidHashMap<Key, Atom>;

/// A value that needs no code and never changes.
#[derive(Clone)]
enum Atom {
    Unspecified,
    Constant(Root),
    Local(Rc<Variable>),
}

/// Code that comes before an expression, and whose bindings reach over it.
enum Before {
    Effect(Expr),
    Binding(Rc<Variable>, Expr),
    /// Code whose paths all end in a jump to this label with these parameters.
    Paths(Expr, Rc<Variable>, Vec<Rc<Variable>>),
}

/// The straight code that has been rewritten so far, and the state at its end.
struct Path {
    now: Current,
    before: Vec<Before>,
}

/// The label where paths meet, and whether it takes their value.
type Meeting<'a> = Option<(&'a Rc<Variable>, bool)>;

struct Pass<'a> {
    expenses: &'a Expenses<'a>,
    /// For the assigned variables that no closure captures: how deep their procedure is.
    unboxed: RapidHashMap<Key, usize>,
    /// The nodes that assign one of those, outside any closure.
    assigning: RapidHashSet<*const Node>,
    copies: RapidHashMap<Key, Atom>,
    /// Each label, and the unboxed variables that a jump to it passes.
    labels: RapidHashMap<Key, (Rc<Variable>, Vec<Rc<Variable>>)>,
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

    /// The same, for an expression that is then dropped.
    fn instead_of(expr: &Expr) -> Option<Atom> {
        Atom::of(expr).inspect(|atom| {
            if let Atom::Local(variable) = atom {
                forget_use(variable);
            }
        })
    }

    fn holding(value: Expr, before: &mut Vec<Before>) -> Atom {
        Atom::instead_of(&value).unwrap_or_else(|| {
            let variable = temporary();
            before.push(Before::Binding(Rc::clone(&variable), value));
            Atom::Local(variable)
        })
    }
}

fn push_effect(effect: Expr, before: &mut Vec<Before>) {
    if Atom::instead_of(&effect).is_none() {
        before.push(Before::Effect(effect));
    }
}

impl Pass<'_> {
    fn find_unboxed(&mut self, expr: &Expr, mut depth: usize) -> Rewritten<()> {
        let bound: Vec<&Rc<Variable>> = match &*expr.node {
            Node::Local(variable) | Node::SetLocal(variable, _) => {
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
    fn peel(&mut self, mut expr: Expr, path: &mut Path) -> Rewritten {
        while self.assigns(&expr) {
            expr = match expr.take_node() {
                Node::Sequence(mut items) => {
                    let Some(last) = items.pop() else { break };
                    for item in items {
                        push_effect(self.step(item, false, path)?, &mut path.before);
                    }
                    last
                }
                Node::Let(bindings, body) => {
                    for (variable, value) in bindings {
                        let value = self.step(value, true, path)?;
                        let binding = self.bind(variable, value);
                        path.before.extend(binding.map(|(it, value)| Before::Binding(it, value)));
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
    fn step(&mut self, expr: Expr, is_wanted: bool, path: &mut Path) -> Rewritten {
        with_room(|| self.step_node(expr, is_wanted, path))?
    }

    fn step_node(&mut self, expr: Expr, is_wanted: bool, path: &mut Path) -> Rewritten {
        let mut expr = self.peel(expr, path)?;
        if !self.assigns(&expr) {
            return self.rename(&mut expr, &path.now).map(|()| expr);
        }
        *expr.node = match expr.take_node() {
            Node::SetLocal(variable, value) if self.is_unboxed(&variable) => {
                let value = self.step(value, true, path)?;
                path.now.insert(Rc::as_ptr(&variable), Atom::holding(value, &mut path.before));
                Node::Unspecified
            }
            Node::SetLocal(it, value) => Node::SetLocal(it, self.step(value, true, path)?),
            Node::Define(it, value) => Node::Define(it, self.step(value, true, path)?),
            Node::Call(operator, operands) => {
                let last = operands.iter().rposition(|it| self.assigns(it)).map_or(0, |it| it + 1);
                let mut parts = Vec::new();
                for (index, part) in [operator].into_iter().chain(operands).enumerate() {
                    let mut part = self.step(part, true, path)?;
                    let is_function = index == 0 && matches!(*part.node, Node::Global(_));
                    if index < last && !is_function {
                        let position = part.position.clone();
                        part = Atom::holding(part, &mut path.before).to_expr(&position);
                    }
                    parts.push(part);
                }
                self.call(parts.remove(0), parts, &path.now)
            }
            Node::If(test, mut yes, mut no) if !self.assigns(&yes) && !self.assigns(&no) => {
                let test = self.step(test, true, path)?;
                [&mut yes, &mut no].into_iter().try_for_each(|it| self.rename(it, &path.now))?;
                Node::If(test, yes, no)
            }
            other => {
                *expr.node = other;
                return self.meet_after(expr, is_wanted, path);
            }
        };
        Ok(expr)
    }

    /// `step`, for an expression with several paths.
    fn meet_after(&mut self, expr: Expr, is_wanted: bool, path: &mut Path) -> Rewritten {
        let Path { now, before } = path;
        let (passed, position) = (self.assigned_by(&expr), expr.position.clone());
        if passed.is_empty() {
            return self.finish(expr, now.clone(), None);
        }
        let label = temporary();
        self.labels.insert(Rc::as_ptr(&label), (Rc::clone(&label), passed.clone()));
        let paths = self.finish(expr, now.clone(), Some((&label, is_wanted)))?;
        let mut parameters = Vec::from_iter(is_wanted.then(temporary));
        let value = parameters.first().cloned().map_or(Atom::Unspecified, Atom::Local);
        receive(&passed, &mut parameters, now);
        before.push(Before::Paths(paths, label, parameters));
        Ok(value.to_expr(&position))
    }

    /// Rewrites an expression after which nothing is read, but by a jump to `meeting`.
    fn finish(&mut self, expr: Expr, now: Current, meeting: Meeting) -> Rewritten {
        self.expenses.note_work(now.len());
        self.expenses.pay()?;
        with_room(|| self.finish_node(expr, now, meeting))?
    }

    fn finish_node(&mut self, expr: Expr, now: Current, meeting: Meeting) -> Rewritten {
        let mut path = Path { now, before: Vec::new() };
        let mut expr = self.peel(expr, &mut path)?;
        let (assigns, position) = (self.assigns(&expr), expr.position.clone());
        let is_loop = matches!(*expr.node, Node::Loop(..));
        let passed = if is_loop { self.assigned_by(&expr) } else { Vec::new() };
        *expr.node = match expr.take_node() {
            Node::If(test, yes, no) if assigns => {
                let test = self.step(test, true, &mut path)?;
                Node::If(
                    test,
                    self.finish(yes, path.now.clone(), meeting)?,
                    self.finish(no, path.now, meeting)?,
                )
            }
            Node::Or(first, second) if assigns => {
                let first = self.step(first, true, &mut path)?;
                let first = Atom::holding(first, &mut path.before);
                let yes = self.leave(first.to_expr(&position), Vec::new(), &path.now, meeting);
                Node::If(first.to_expr(&position), yes, self.finish(second, path.now, meeting)?)
            }
            Node::Letrec(mut functions, body) if assigns => {
                functions.iter_mut().try_for_each(|it| self.rename(&mut it.value, &path.now))?;
                Node::Letrec(functions, self.finish(body, path.now, meeting)?)
            }
            Node::Loop(labels, body) if assigns => {
                for (label, _) in &labels {
                    self.labels.insert(Rc::as_ptr(label), (Rc::clone(label), passed.clone()));
                }
                let labels = labels.into_iter().map(|(label, mut lambda)| {
                    let mut inside = path.now.clone();
                    receive(&passed, &mut lambda.formals.variables, &mut inside);
                    lambda.body = self.finish(lambda.body, inside, meeting)?;
                    Ok((label, lambda))
                });
                Node::Loop(labels.collect::<Rewritten<_>>()?, self.finish(body, path.now, meeting)?)
            }
            other => {
                *expr.node = other;
                let is_wanted = meeting.is_none_or(|(_, is_wanted)| is_wanted);
                let value = self.step(expr, is_wanted, &mut path)?;
                return Ok(self.leave(value, path.before, &path.now, meeting));
            }
        };
        Ok(assemble(path.before, expr))
    }

    fn leave(
        &self,
        mut last: Expr,
        mut before: Vec<Before>,
        now: &Current,
        meeting: Meeting,
    ) -> Expr {
        let is_jump =
            |it: &Expr| matches!(&*it.node, Node::Call(to, _) if self.passed_to(to).is_some());
        if let Some((label, is_wanted)) = meeting.filter(|_| !is_jump(&last)) {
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
fn move_out(expr: &mut Expr, before: &mut Vec<Before>) -> Option<Expr> {
    match &mut *expr.node {
        Node::Let(bindings, body) => {
            before.extend(bindings.drain(..).map(|(it, value)| Before::Binding(it, value)));
            Some(take(body))
        }
        Node::Sequence(items) => {
            let last = items.pop();
            before.extend(items.drain(..).map(Before::Effect));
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
fn compute_in_place(before: &mut Vec<Before>, operands: &mut [Expr]) -> Option<()> {
    let Before::Binding(variable, value) = before.last_mut()? else { return None };
    let mut leading = operands.iter_mut().take_while(|operand| Atom::of(operand).is_some());
    let operand =
        leading.find(|it| matches!(&*it.node, Node::Local(it) if Rc::ptr_eq(it, variable)))?;
    *operand = (variable.references.get() == 1).then(|| take(value))?;
    before.pop().map(drop)
}

fn assemble(before: Vec<Before>, last: Expr) -> Expr {
    before.into_iter().rfold(last, |rest, step| {
        let position = rest.position.clone();
        let node = match step {
            Before::Effect(effect) => Node::Sequence(vec![effect, rest]),
            Before::Binding(variable, value) => Node::Let(vec![(variable, value)], rest),
            Before::Paths(paths, label, variables) => {
                let formals = Formals { variables, has_rest: false };
                Node::Loop(vec![(label, Lambda::new(None, formals, rest))], paths)
            }
        };
        Expr::new(node, &position)
    })
}
