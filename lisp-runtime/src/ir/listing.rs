//! The tree as text, for snapshot tests.
//!
//! | text | meaning |
//! | --- | --- |
//! | `x.2` | A local variable. The number is its identity. |
//! | `car` | A global of the program. |
//! | `std:car` | A global of the standard library, which the program cannot redefine. |
//! | `x~2` | A hidden global: a macro inserted its name. |
//! | `[x.2 boxed checked]` | Where it is bound: it is assigned, and may be read before it has a value. |

use super::{Expr, Formals, Global, Lambda, Node, Variable};
use crate::print::brief;
use std::rc::Rc;

const WIDTH: usize = 80;

enum Text {
    Atom(String),
    /// With how many items stay on the first line if the list has to be broken.
    List(Vec<Text>, usize),
}

fn form(keyword: &str, on_first_line: usize, parts: impl IntoIterator<Item = Text>) -> Text {
    Text::List([Text::Atom(keyword.into())].into_iter().chain(parts).collect(), 1 + on_first_line)
}

fn list(items: impl IntoIterator<Item = Text>) -> Text {
    Text::List(items.into_iter().collect(), 1)
}

impl Text {
    fn flat(&self) -> String {
        match self {
            Text::Atom(text) => text.clone(),
            Text::List(items, _) => {
                format!("({})", items.iter().map(Text::flat).collect::<Vec<_>>().join(" "))
            }
        }
    }

    fn write(&self, out: &mut String) {
        let (column, flat) = (out.len() - out.rfind('\n').map_or(0, |end| end + 1), self.flat());
        match self {
            Text::List(items, on_first_line) if column + flat.len() > WIDTH => {
                let indent = column + if matches!(items[0], Text::Atom(_)) { 2 } else { 1 };
                out.push('(');
                for (index, item) in items.iter().enumerate() {
                    if index >= *on_first_line {
                        *out += &format!("\n{:indent$}", "");
                    } else if index > 0 {
                        out.push(' ');
                    }
                    item.write(out);
                }
                out.push(')');
            }
            _ => *out += &flat,
        }
    }
}

/// Top-level forms as text. Variables are numbered in the order in which they first appear.
#[derive(Default)]
pub(crate) struct Listing {
    pub text: String,
    locals: Vec<Rc<Variable>>,
    hidden_globals: Vec<Rc<Global>>,
}

fn number<T>(seen: &mut Vec<Rc<T>>, item: &Rc<T>) -> usize {
    1 + seen.iter().position(|other| Rc::ptr_eq(other, item)).unwrap_or_else(|| {
        seen.push(Rc::clone(item));
        seen.len() - 1
    })
}

impl Listing {
    pub fn add(&mut self, expr: &Expr) {
        self.locals.clear();
        self.expression(expr).write(&mut self.text);
        self.text.push('\n');
    }

    fn expression(&mut self, expr: &Expr) -> Text {
        match &*expr.node {
            Node::Unspecified => Text::Atom("unspecified".into()),
            Node::Constant(root) => {
                let word = root.get();
                let needs_quote = word.as_symbol().is_some() || brief(word).starts_with('(');
                Text::Atom(format!("{}{}", if needs_quote { "'" } else { "" }, brief(word)))
            }
            Node::Local(variable) => self.local(variable),
            Node::Global(global) => self.global(global),
            Node::SetLocal(variable, value) => {
                form("set!", 1, [self.local(variable), self.expression(value)])
            }
            Node::SetGlobal(global, value) => {
                form("set!", 1, [self.global(global), self.expression(value)])
            }
            Node::Define(global, value) => {
                form("define", 1, [self.global(global), self.expression(value)])
            }
            Node::If(test, consequent, alternative) => {
                form("if", 1, self.expressions([test, consequent, alternative]))
            }
            Node::Or(first, second) => form("or", 1, self.expressions([first, second])),
            Node::Sequence(items) => form("begin", 0, self.expressions(items)),
            Node::Call(operator, operands) => {
                list(self.expressions([operator].into_iter().chain(operands)))
            }
            Node::Lambda(lambda) => self.lambda(lambda),
            Node::CaseLambda(clauses) => {
                form("case-lambda", 0, clauses.iter().map(|clause| self.lambda(clause)))
            }
            Node::Let(bindings, body) => {
                let bindings = list(bindings.iter().map(|(variable, value)| {
                    list([self.binder(variable), self.expression(value)])
                }));
                form("let", 1, [bindings, self.expression(body)])
            }
            Node::Receive(formals, producer, body) => {
                let formals = self.formals(formals);
                form("receive", 2, [formals, self.expression(producer), self.expression(body)])
            }
            Node::Letrec(items, body) => {
                let items = list(items.iter().map(|item| {
                    let variable = item.variable.as_ref();
                    let binder = variable.map_or(Text::Atom("_".into()), |it| self.binder(it));
                    list([binder, self.expression(&item.value)])
                }));
                form("letrec*", 1, [items, self.expression(body)])
            }
            Node::Declare(variables, body) => {
                let variables = list(variables.iter().map(|variable| self.binder(variable)));
                form("declare", 1, [variables, self.expression(body)])
            }
            Node::Fix(group, body) | Node::Loop(group, body) => {
                let keyword = if matches!(*expr.node, Node::Fix(..)) { "fix" } else { "loop" };
                let group = group
                    .iter()
                    .map(|(variable, lambda)| list([self.binder(variable), self.lambda(lambda)]));
                form(keyword, 1, [list(group), self.expression(body)])
            }
        }
    }

    fn expressions<'a>(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<Text> {
        exprs.into_iter().map(|expr| self.expression(expr)).collect()
    }

    fn lambda(&mut self, lambda: &Lambda) -> Text {
        let mut parts = Vec::from_iter(lambda.name.iter().map(|it| Text::Atom(it.to_string())));
        parts.push(self.formals(&lambda.formals));
        if !lambda.captures.is_empty() {
            parts.push(form("captures", 0, lambda.captures.iter().map(|it| self.local(it))));
        }
        let on_first_line = parts.len();
        parts.push(self.expression(&lambda.body));
        form("lambda", on_first_line, parts)
    }

    fn formals(&mut self, formals: &Formals) -> Text {
        let mut items: Vec<_> = formals.variables.iter().map(|it| self.binder(it)).collect();
        if formals.has_rest {
            items.insert(formals.required(), Text::Atom(".".into()));
        }
        Text::Atom(list(items).flat())
    }

    fn binder(&mut self, variable: &Rc<Variable>) -> Text {
        let name = self.local(variable).flat();
        Text::Atom(match (variable.is_assigned.get(), variable.may_be_unbound.get()) {
            (false, false) => name,
            (true, false) => format!("[{name} boxed]"),
            (false, true) => format!("[{name} checked]"),
            (true, true) => format!("[{name} boxed checked]"),
        })
    }

    fn local(&mut self, variable: &Rc<Variable>) -> Text {
        Text::Atom(format!("{}.{}", variable.name, number(&mut self.locals, variable)))
    }

    fn global(&mut self, global: &Rc<Global>) -> Text {
        let name = &global.name;
        Text::Atom(match (name.is_plain(), global.is_shared.get()) {
            (true, true) => name.to_string(),
            (true, false) => format!("std:{name}"),
            (false, _) => format!("{name}~{}", number(&mut self.hidden_globals, global)),
        })
    }
}
