//! The translator: a `cl` form in, the core's tree out.
//!
//! `nil` is the empty list and `t` is true. The core's false, which Rust or Scheme may pass in,
//! counts as `nil` in a test.

mod bindings;
mod call_checks;
mod calls;
mod conditionals;
mod exits;
mod inline;
mod linking;
mod loops;
mod macros;
mod parameters;
mod scope;
mod services;
mod special;
mod templates;
mod values;

pub(super) use parameters::arity;
pub(super) use special::{SPECIAL_FORMS, is_special_form};

use super::expenses::{Expenses, WORK_PER_PAYMENT};
use super::findings::CheckNotes;
use super::forms::{headed, temporary, unqualified};
use super::globals::ClGlobals;
use super::library::{self, Definer, LibraryEntry};
use lisp_check::is_limit;
use lisp_runtime::compile::Author;
use lisp_runtime::error::{Blame, Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::expand::Budget;
use lisp_runtime::heap::{Heap, Root};
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::ir::{Expr, Formals, Global, Lambda, Node, Variable};
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::{Form, LiveName, Name, Origin, Position, Syntax};
use lisp_runtime::value::Word;
use scope::{LexicalScope, Namespace};
use std::rc::Rc;
use values::{ValueCount, ValueFlow};

/// Enough to be paid at once, so that a limit stops any number of empty `progn`s.
const WORK_PER_FORM: usize = WORK_PER_PAYMENT;

/// What a top-level form asks for.
pub(super) enum TopLevelAction {
    /// More top-level forms.
    Forms(Vec<Syntax>),
    /// A procedure of the snippet's holes.
    Run(Lambda),
}

/// How much of a form's result is wanted.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    /// Only whether it is `nil`.
    Test,
    /// Its first value.
    Value,
    /// All its values, as in tail position.
    Values,
}

/// What the head of a form means.
enum Operator {
    Local(Rc<Variable>, ValueCount),
    /// With whether the program defined it.
    Macro(Root, bool),
    Special(&'static str),
    Library(&'static LibraryEntry),
    Core(String),
    Global,
}

pub(super) struct Translator<'a> {
    lisp: &'a Interpreter,
    heap: &'a Heap,
    globals: Rc<ClGlobals>,
    pub expenses: Expenses<'a>,
    scope: LexicalScope,
    holes: Vec<Rc<Variable>>,
    is_library: bool,
    /// The place that errors show for the code that is being made.
    position: Position,
    expansion_depth: usize,
    flow: ValueFlow,
    /// Whether the code could serve a second run of the same form.
    pub is_repeatable: bool,
    /// Present while the code is only being checked.
    pub findings: Option<CheckNotes>,
}

/// Whether a check must report `error`, rather than leave the form to run time.
fn is_verdict(error: &Error) -> bool {
    error.kind() == ErrorKind::Syntax || is_limit(error)
}

fn is_keyword(name: &Name) -> bool {
    name.text().starts_with(':') && matches!(name.origin(), Origin::Plain)
}

fn expect_list<'s>(form: &'s Syntax, of: &str) -> Result<&'s [Syntax]> {
    form.as_list().ok_or_else(|| form.error(format!("expected a list of {of}")))
}

fn expect_name(form: &Syntax) -> Result<&Name> {
    match form.form() {
        Form::Symbol(name) if !is_keyword(name) => Ok(name),
        Form::Symbol(name) => Err(form.error(format!("`{name}` is a constant"))),
        Form::Boolean(_) => Err(form.error("`T` is a constant")),
        Form::List(items, _) if items.is_empty() => Err(form.error("`NIL` is a constant")),
        _ => Err(form.error("expected a symbol")),
    }
}

impl<'a> Translator<'a> {
    /// Only the library is translated with no `budget`.
    pub fn new(lisp: &'a Interpreter, budget: Option<&'a Budget>, holes: usize) -> Self {
        Translator {
            lisp,
            heap: &lisp.cx.heap,
            globals: ClGlobals::of(lisp),
            expenses: Expenses::new(&lisp.cx, budget),
            scope: LexicalScope::default(),
            holes: (0..holes).map(|_| Variable::new(Name::new("hole"))).collect(),
            is_library: false,
            position: Position::nowhere(),
            expansion_depth: 0,
            flow: ValueFlow::default(),
            is_repeatable: true,
            findings: None,
        }
    }

    pub fn top_level(&mut self, form: &Syntax) -> Result<TopLevelAction> {
        self.expenses.note_work(WORK_PER_FORM);
        let mut form = form.clone();
        while let Some([head, operands @ ..]) = form.as_list()
            && let Some(name) = head.as_name()
        {
            self.expenses.pay_for(&form)?;
            form = match self.operator(name)? {
                Operator::Special("PROGN") => {
                    return self.flattened(operands).map(TopLevelAction::Forms);
                }
                Operator::Macro(transformer, is_own) => self.expand(&transformer, is_own, &form)?,
                _ => break,
            };
        }
        let body = self.expression(&form, Wanted::Values)?;
        let formals = Formals { variables: self.holes.clone(), has_rest: false };
        Ok(TopLevelAction::Run(Lambda::new(None, formals, body)))
    }

    /// `forms`, with those of each `progn` in its place, since `eval` copies all that is left at
    /// each step. A shared one stays: it could stand for any number of forms.
    fn flattened(&self, forms: &[Syntax]) -> Result<Vec<Syntax>> {
        let (mut flat, mut pending) = (Vec::new(), Vec::from_iter(forms.iter().rev()));
        while let Some(form) = pending.pop() {
            match (form.as_list(), headed(form)) {
                (Some([head, ..]), Some(("PROGN", inner @ [_, ..])))
                    if form.identity_if_shared().is_none()
                        && matches!(self.operator(expect_name(head)?)?, Operator::Special(_)) =>
                {
                    self.expenses.pay_for(form)?;
                    pending.extend(inner.iter().rev());
                }
                _ => flat.push(form.clone()),
            }
        }
        Ok(flat)
    }

    /// A thunk that makes a function of the library, or the transformer of one of its macros.
    pub fn library_value(&mut self, entry: &'static LibraryEntry) -> Result<Lambda> {
        self.is_library = true;
        let (name, operands) =
            (Name::new(&entry.name), self.globals.library.operands(entry.source())?);
        let value = match (entry.definer, &operands[..]) {
            (Definer::Alias, [other]) => self.expression(other, Wanted::Value)?,
            (Definer::Predicate, _) => self.predicate(entry)?,
            _ => self.function(&name, &operands, entry.is_macro())?,
        };
        Ok(Lambda::new(None, Formals::default(), value))
    }

    /// The procedure for code that this translator has made.
    pub fn compile(&self, code: Lambda) -> Result<Root> {
        self.compile_as(code, Author::Program)
    }

    pub fn compile_as(&self, mut code: Lambda, author: Author) -> Result<Root> {
        super::unbox::rewrite(&mut code.body, &self.expenses)?;
        self.lisp.compile(code, author)
    }

    fn operator(&self, name: &Name) -> Result<Operator> {
        if let Some(local) = self.scope.find(Namespace::Function, name) {
            return Ok(match &local.known {
                Some(transformer) => Operator::Macro(transformer.clone(), true),
                None => Operator::Local(Rc::clone(&local.variable), local.results),
            });
        }
        let text = unqualified(name);
        if let Some(core) = text.strip_prefix("CORE:").filter(|_| self.is_library) {
            return Ok(Operator::Core(core.to_lowercase()));
        }
        if !self.is_library && text == name.text() {
            if let Some(transformer) = self.globals.macro_named(name) {
                return Ok(Operator::Macro(transformer, true));
            }
            if self.globals.is_own_function(name)
                || text.starts_with('%')
                || !matches!(name.origin(), Origin::Plain)
            {
                return Ok(Operator::Global);
            }
        }
        if let Some(&(special, _)) = SPECIAL_FORMS.iter().find(|special| special.0 == text) {
            return Ok(Operator::Special(special));
        }
        Ok(match library::find(text) {
            Some(entry) if entry.is_macro() => {
                let transformer = self.globals.library.value(self.lisp, entry)?.value();
                Operator::Macro(self.heap.root(transformer), false)
            }
            Some(entry) => Operator::Library(entry),
            None => Operator::Global,
        })
    }

    fn expression(&mut self, form: &Syntax, wanted: Wanted) -> Result<Expr> {
        let (position, depth) = (self.position.clone(), self.expansion_depth);
        if !self.is_library {
            self.position = form.position().clone();
        }
        let mark = self.scope.mark();
        let result = with_room(|| self.form(form, wanted)).map_err(Error::from).flatten();
        let result = result.map_err(|error| error.at(&self.position));
        self.scope.restore(mark);
        (self.position, self.expansion_depth) = (position, depth);
        result
    }

    fn form(&mut self, form: &Syntax, wanted: Wanted) -> Result<Expr> {
        self.expenses.pay_for(form)?;
        let (head, operands) = match form.form() {
            Form::Symbol(name) if !is_keyword(name) => return self.variable(name),
            Form::List(_, Some(_)) => return Err(form.error("a form cannot have a dotted tail")),
            Form::List(items, _) if !items.is_empty() => (&items[0], &items[1..]),
            _ => return self.quotation(form),
        };
        let Some(name) = head.as_name() else {
            if !matches!((head.form(), headed(head)), (Form::Hole(_), _) | (_, Some(("LAMBDA", _))))
            {
                return Err(head.error("the head of a call must be a symbol or a lambda form"));
            }
            let function = self.expression(head, Wanted::Value)?;
            return self.call_value(function, operands, wanted);
        };
        match self.operator(name)? {
            Operator::Macro(transformer, is_own) => {
                let expansion = self.expand(&transformer, is_own, form);
                match expansion {
                    // A transformer may need what only running the program would set up.
                    Err(error) if self.findings.is_some() && !is_verdict(&error) => Ok(self.nil()),
                    _ => self.expression(&expansion?, wanted),
                }
            }
            Operator::Special(special) => self.special_form(special, operands, wanted),
            operator => self.named_call(operator, (head, name), operands, wanted),
        }
    }

    fn variable(&mut self, name: &Name) -> Result<Expr> {
        if let Some(local) = self.scope.find(Namespace::Variable, name) {
            return Ok(local
                .known
                .as_ref()
                .map_or_else(|| self.local(&local.variable), |it| self.constant(it.get())));
        }
        if let Some(core) = name.text().strip_prefix("CORE:").filter(|_| self.is_library) {
            return Ok(self
                .node(Node::Global(self.globals.library.core(self.lisp, &core.to_lowercase())?)));
        }
        let global = self.globals.variable(self.heap, name);
        if let Some(findings) = self.findings.as_mut().filter(|_| global.value() == Word::UNBOUND) {
            findings.note_variable(name, &self.position);
        }
        Ok(self.node(Node::Global(global)))
    }

    /// The forms in order, for the value of the last.
    fn body(&mut self, forms: &[Syntax], wanted: Wanted) -> Result<Expr> {
        let Some((last, effects)) = forms.split_last() else { return Ok(self.nil()) };
        let effects = effects.iter().map(|form| self.expression(form, Wanted::Value));
        let mut items = effects.collect::<Result<Vec<_>>>()?;
        items.push(self.expression(last, wanted)?);
        Ok(self.sequence(items))
    }

    fn error(&self, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at(&self.position)
    }

    fn node(&self, node: Node) -> Expr {
        self.expenses.note_nodes(1);
        Expr::new(node, &self.position)
    }

    fn constant(&self, value: Word) -> Expr {
        self.node(Node::Constant(self.heap.root(value)))
    }

    fn nil(&self) -> Expr {
        self.constant(Word::NIL)
    }

    fn symbol(&self, name: &Name) -> Expr {
        self.constant(name.to_symbol(self.heap))
    }

    fn local(&self, variable: &Rc<Variable>) -> Expr {
        self.expenses.note_nodes(1);
        Expr::local(variable, &self.position)
    }

    fn sequence(&self, items: impl Into<Vec<Expr>>) -> Expr {
        Expr::sequence(items.into(), &self.position)
    }

    fn lambda(&self, variables: Vec<Rc<Variable>>, body: Expr) -> Expr {
        self.node(Node::Lambda(Lambda::new(None, Formals { variables, has_rest: false }, body)))
    }

    /// A call of a definition of the Scheme library.
    fn core(&self, name: &str, operands: impl Into<Vec<Expr>>) -> Result<Expr> {
        let operator = self.node(Node::Global(self.globals.library.core(self.lisp, name)?));
        Ok(self.node(Node::Call(operator, operands.into())))
    }

    /// A call of a private function of the `cl` library.
    fn helper(&self, name: &str, operands: impl Into<Vec<Expr>>) -> Result<Expr> {
        let entry = library::find(name).ok_or_else(|| super::globals::undefined_function(name))?;
        let operator = self.node(Node::Global(self.globals.library.callee(self.lisp, entry)?));
        Ok(self.node(Node::Call(operator, operands.into())))
    }

    fn global(&self, global: &Rc<Global>) -> Expr {
        self.node(Node::Global(Rc::clone(global)))
    }

    /// Binds a new variable to `value` around what `make` makes of it.
    fn with(&self, value: Expr, make: impl FnOnce(&Rc<Variable>) -> Result<Expr>) -> Result<Expr> {
        let variable = temporary();
        let body = make(&variable)?;
        Ok(self.node(Node::Let(vec![(variable, value)], body)))
    }
}
