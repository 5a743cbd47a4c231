//! `lambda`, the `let` family and `do`.

use super::body::BodyItem;
use super::{Core, Expander, expect_name};
use crate::error::Result;
use crate::ir::{Expr, Formals, Lambda, LetrecItem, Node, Variable};
use crate::rust_stack::with_room;
use crate::slices::try_map;
use crate::syntax::{Form, Name, Position, Syntax};
use std::rc::Rc;

/// The `(left right)` pairs of a binding list.
pub(super) fn binding_pairs(core: Core, bindings: &Syntax) -> Result<Vec<(&Syntax, &Syntax)>> {
    let bindings = bindings.as_list().ok_or_else(|| core.malformed(bindings))?;
    try_map(bindings, |binding| match binding.as_list() {
        Some([left, right]) => Ok((left, right)),
        _ => Err(core.malformed(binding)),
    })
}

/// The required names of a parameter list, and the one that takes the rest.
pub(super) fn split_formals(formals: &Syntax) -> (&[Syntax], Option<&Syntax>) {
    match formals.form() {
        Form::List(required, rest) => (required, rest.as_ref()),
        _ => (&[], Some(formals)),
    }
}

/// The parameter list that [`split_formals`] would take apart into these.
pub(super) fn join_formals(
    required: &[Syntax],
    rest: Option<&Syntax>,
    position: &Position,
) -> Syntax {
    match rest {
        Some(rest) => Syntax::dotted(required.to_vec(), rest.clone(), position.clone()),
        None => Syntax::list(required.to_vec(), position.clone()),
    }
}

impl Expander<'_> {
    fn bind_formals(&mut self, formals: &Syntax) -> Result<Formals> {
        let (required, rest) = split_formals(formals);
        let mut variables = try_map(required, |name| self.bind_variable(name))?;
        if let Some(rest) = rest {
            variables.push(self.bind_variable(rest)?);
        }
        Ok(Formals { variables, has_rest: rest.is_some() })
    }

    pub(super) fn lambda(
        &mut self,
        name: Option<&Name>,
        formals: &Syntax,
        body: &[Syntax],
        form: &Syntax,
    ) -> Result<Lambda> {
        self.in_scope(|this| {
            Ok(Lambda::new(name.cloned(), this.bind_formals(formals)?, this.body(body, form)?))
        })
    }

    pub(super) fn named_lambda(
        &mut self,
        head: &Syntax,
        body: &[Syntax],
        form: &Syntax,
    ) -> Result<Expr> {
        let ([name, required @ ..], rest) = split_formals(head) else {
            return Err(Core::NamedLambda.malformed(head));
        };
        let formals = join_formals(required, rest, head.position());
        let lambda = self.lambda(Some(expect_name(name)?), &formals, body, form)?;
        Ok(Expr::new(Node::Lambda(lambda), form.position()))
    }

    pub(super) fn case_lambda(&mut self, clauses: &[Syntax], form: &Syntax) -> Result<Expr> {
        let clauses = try_map(clauses, |clause| match clause.as_list() {
            Some([formals, body @ ..]) => self.lambda(None, formals, body, clause),
            _ => Err(Core::CaseLambda.malformed(clause)),
        })?;
        Ok(Expr::new(Node::CaseLambda(clauses), form.position()))
    }

    /// Expands `value`, and if it makes a procedure, gives that `name` for backtraces.
    pub(super) fn named_expression(&mut self, name: &Name, value: &Syntax) -> Result<Expr> {
        let mut expr = self.expression(value)?;
        let lambdas = match &mut *expr.node {
            Node::Lambda(lambda) => std::slice::from_mut(lambda),
            Node::CaseLambda(clauses) => clauses,
            _ => &mut [],
        };
        for lambda in lambdas {
            lambda.name = Some(name.clone());
        }
        Ok(expr)
    }

    fn binding_values(&mut self, pairs: &[(&Syntax, &Syntax)]) -> Result<Vec<Expr>> {
        try_map(pairs, |(target, value)| match target.as_name() {
            Some(name) => self.named_expression(name, value),
            None => self.expression(value),
        })
    }

    pub(super) fn let_form(
        &mut self,
        core: Core,
        bindings: &Syntax,
        body: &[Syntax],
        form: &Syntax,
    ) -> Result<Expr> {
        self.let_bindings(core, &binding_pairs(core, bindings)?, body, form)
    }

    fn let_bindings(
        &mut self,
        core: Core,
        pairs: &[(&Syntax, &Syntax)],
        body: &[Syntax],
        form: &Syntax,
    ) -> Result<Expr> {
        // A starred form binds its first pair now, and the others in scopes inside that.
        let is_sequential = matches!(core, Core::LetStar | Core::LetStarValues);
        let (now, later) =
            pairs.split_at(if is_sequential { pairs.len().min(1) } else { pairs.len() });
        let mut values = self.binding_values(now)?;
        let rest = |this: &mut Self| match later {
            [] => this.body(body, form),
            _ => with_room(|| this.let_bindings(core, later, body, form))?,
        };
        self.in_scope(|this| {
            if matches!(core, Core::Let | Core::LetStar) {
                let mut bindings = Vec::with_capacity(now.len());
                for value in values {
                    bindings.push((this.bind_variable(now[bindings.len()].0)?, value));
                }
                return Ok(Expr::new(Node::Let(bindings, rest(this)?), form.position()));
            }
            // Nesting is safe: the values were expanded outside, and names are resolved by now.
            let mut formals = try_map(now, |pair| this.bind_formals(pair.0))?;
            let mut body = rest(this)?;
            while let (Some(formals), Some(value)) = (formals.pop(), values.pop()) {
                let position = value.position.clone();
                body = Expr::new(Node::Receive(formals, value, body), &position);
            }
            Ok(body)
        })
    }

    pub(super) fn letrec(
        &mut self,
        core: Core,
        bindings: &Syntax,
        body: &[Syntax],
        form: &Syntax,
    ) -> Result<Expr> {
        let pairs = binding_pairs(core, bindings)?;
        self.in_scope(|this| {
            let items = try_map(&pairs, |&(name, value)| -> Result<_> {
                Ok(BodyItem::value(this.bind_variable(name)?, value))
            })?;
            let definitions = this.definitions(&items)?;
            let body = this.body(body, form)?;
            let runs_code = |definition: &LetrecItem| {
                !matches!(
                    *definition.value.node,
                    Node::Lambda(_) | Node::CaseLambda(_) | Node::Constant(_)
                )
            };
            let node = match core == Core::Letrec && definitions.iter().any(runs_code) {
                true => assign_together(definitions, body),
                false => Node::Letrec(definitions, body),
            };
            Ok(Expr::new(node, form.position()))
        })
    }

    pub(super) fn named_let(
        &mut self,
        name: &Syntax,
        bindings: &Syntax,
        body: &[Syntax],
        form: &Syntax,
    ) -> Result<Expr> {
        let pairs = binding_pairs(Core::Let, bindings)?;
        let starts = self.binding_values(&pairs)?;
        let mut names = Vec::with_capacity(pairs.len());
        for &(name, _) in &pairs {
            names.push(name.clone());
        }
        let formals = Syntax::list(names, bindings.position().clone());
        self.in_scope(|this| {
            let variable = this.bind_variable(name)?;
            let lambda = this.lambda(name.as_name(), &formals, body, form)?;
            Ok(start_loop(variable, lambda, starts, form.position()))
        })
    }

    pub(super) fn do_loop(
        &mut self,
        variables: &Syntax,
        exit: &Syntax,
        commands: &[Syntax],
        position: &Position,
    ) -> Result<Expr> {
        let specifications = variables.as_list().ok_or_else(|| Core::Do.malformed(variables))?;
        let specifications = try_map(specifications, |each| match each.as_list() {
            Some([name, start]) => Ok((name, start, name)),
            Some([name, start, step]) => Ok((name, start, step)),
            _ => Err(Core::Do.malformed(each)),
        })?;
        let Some([test, results @ ..]) = exit.as_list() else {
            return Err(Core::Do.malformed(exit));
        };
        let starts = try_map(&specifications, |(_, start, _)| self.expression(start))?;
        self.in_scope(|this| {
            let variables = try_map(&specifications, |(name, ..)| this.bind_variable(name))?;
            let (test, result) = (this.expression(test)?, this.sequence(results, position)?);
            let mut turn = this.expressions(commands)?;
            let steps = try_map(&specifications, |(.., step)| this.expression(step))?;
            let again = Variable::new(Name::new("do"));
            turn.push(Expr::new(Node::Call(Expr::local(&again, position), steps), position));
            let body = Expr::new(Node::If(test, result, Expr::sequence(turn, position)), position);
            Ok(start_loop(
                again,
                Lambda::new(None, Formals { variables, has_rest: false }, body),
                starts,
                position,
            ))
        })
    }
}

/// `(letrec ((variable lambda)) (variable starts...))`, which analysis turns into a loop if it can.
fn start_loop(
    variable: Rc<Variable>,
    lambda: Lambda,
    starts: Vec<Expr>,
    position: &Position,
) -> Expr {
    let call = Expr::new(Node::Call(Expr::local(&variable, position), starts), position);
    let definition = LetrecItem {
        variable: Some(variable),
        value: Expr::new(Node::Lambda(lambda), position),
        mentions: vec![0],
    };
    Expr::new(Node::Letrec(vec![definition], call), position)
}

/// `letrec` to the letter: all values first, then all assignments. Only a continuation that is
/// captured in a value can tell this from `letrec*`.
fn assign_together(definitions: Vec<LetrecItem>, body: Expr) -> Node {
    let position = body.position.clone();
    let (mut declared, mut temporaries, mut steps) = (Vec::new(), Vec::new(), Vec::new());
    for LetrecItem { variable, value, .. } in definitions {
        let Some(variable) = variable else { continue };
        variable.is_assigned.set(true);
        variable.may_be_unbound.set(true);
        let temporary = Variable::new(variable.name.clone());
        steps.push(Expr::new(
            Node::SetLocal(Rc::clone(&variable), Expr::local(&temporary, &position)),
            &position,
        ));
        temporaries.push((temporary, value));
        declared.push(variable);
    }
    steps.push(body);
    Node::Declare(
        declared,
        Expr::new(Node::Let(temporaries, Expr::sequence(steps, &position)), &position),
    )
}
