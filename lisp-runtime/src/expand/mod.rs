//! The hygienic expander: syntax in, [`ir`](crate::ir) out, one top-level form at a time.
//!
//! Hygiene is by renaming, as in Clinger and Rees's "Macros That Work". Each name that a macro
//! inserts becomes a fresh *alias* (`template.rs`). A binding of an alias captures only that alias,
//! and an alias that is not bound means what its base meant where the macro was defined
//! (`scope.rs`).
//!
//! It never runs a program. For `defmacro` transformers and for what the standard names mean it
//! turns to its [`Driver`].

mod binding_forms;
mod body;
mod budget;
mod conditionals;
mod core;
mod defmacro;
mod environment;
mod features;
mod holders;
mod quote;
mod records;
mod recovery;
mod scope;
pub mod spelling;
mod syntax_rules;
mod template;
mod top_level;

pub use budget::{BYTES_PER_EXPRESSION, BYTES_PER_WORK, Budget, WORK_PER_EXPANSION};
pub use core::Core;
pub use environment::{Binding, Environment, Fallback, Macro, Meaning};
pub(crate) use features::FEATURES;
pub use recovery::Observer;
pub use top_level::TopLevel;

use crate::context::Context;
use crate::error::{Blame, Error, ErrorDetails, Result};
use crate::heap::Root;
use crate::ir::{Expr, Lambda, Node, Variable};
use crate::rust_stack::with_room;
use crate::slices::try_map;
use crate::syntax::{Form, Name, Position, Syntax};
use crate::value::Word;
use scope::{LocalScopes, Resolved};
use std::cell::Cell;
use std::rc::Rc;

/// What the expander needs from whoever runs it: the interpreter, or the checker.
pub trait Driver {
    fn cx(&self) -> &Context;
    /// The top level of the standard library, where every built-in has its own meaning.
    fn library(&self) -> &Rc<Environment>;
    /// What the built-in `name` means, if there is one.
    fn standard_meaning(&self, name: &Name) -> Result<Option<Meaning>>;
    fn has_library(&self, name: &Syntax) -> Result<bool>;
    /// The forms of the file that the string `path` names.
    fn include(&self, path: &Syntax, fold_case: bool) -> Result<Vec<Syntax>>;
    /// Stands for the `defmacro` transformer that `thunk` returns.
    fn transformer(&self, thunk: Lambda) -> Result<Root>;
    /// Calls a transformer. Gives `None` if only running the program can tell the result.
    fn transform(&self, transformer: &Root, operands: &[Word]) -> Result<Option<Word>>;
    /// The checker, if the code is being checked and will not run.
    fn observer(&self) -> Option<&dyn Observer> {
        None
    }
}

pub struct Expander<'a> {
    driver: &'a dyn Driver,
    environment: &'a Rc<Environment>,
    budget: &'a Budget,
    scopes: LocalScopes,
    /// The memory of the expressions and literals made so far.
    code_bytes: Cell<usize>,
    outer_bytes: usize,
    /// The variables that hold the values of a snippet's holes.
    holes: Vec<Rc<Variable>>,
    /// Inside a `defmacro` transformer: the depth of the scopes that exist only at run time.
    transformer_depth: Option<usize>,
    /// Every top-level meaning that the expansion relied on, if the caller wants to know.
    pub lookups: Option<Vec<(Name, Meaning)>>,
    /// Whether `predeclare_definitions` has seen the list that the top-level form stands in.
    pub is_in_predeclared_list: bool,
}

/// A form whose head is not a macro.
enum Head<'s> {
    Core(Core, &'s [Syntax]),
    Other,
}

impl<'a> Expander<'a> {
    pub fn new(
        driver: &'a dyn Driver,
        environment: &'a Rc<Environment>,
        budget: &'a Budget,
        hole_count: usize,
    ) -> Self {
        let mut holes = Vec::with_capacity(hole_count);
        for _ in 0..hole_count {
            holes.push(Variable::new(Name::new("hole")));
        }
        Expander {
            driver,
            environment,
            budget,
            scopes: LocalScopes::default(),
            code_bytes: Cell::new(0),
            outer_bytes: Budget::outer_bytes(driver.cx()),
            holes,
            transformer_depth: None,
            lookups: None,
            is_in_predeclared_list: false,
        }
    }

    fn expression(&mut self, syntax: &Syntax) -> Result<Expr> {
        match with_room(|| self.expression_here(syntax)) {
            Ok(Ok(expr)) => Ok(expr),
            Ok(Err(error)) => {
                self.recover(error, syntax)?;
                Ok(self.gap(syntax.position()))
            }
            Err(deep) => Err(Error::from(deep).at(syntax.position())),
        }
    }

    fn expressions(&mut self, forms: &[Syntax]) -> Result<Vec<Expr>> {
        try_map(forms, |form| self.expression(form))
    }

    fn sequence(&mut self, forms: &[Syntax], position: &Position) -> Result<Expr> {
        Ok(Expr::sequence(self.expressions(forms)?, position))
    }

    fn expression_here(&mut self, syntax: &Syntax) -> Result<Expr> {
        let (syntax, core) = self.expand_head(syntax)?;
        self.spend_on_code(BYTES_PER_EXPRESSION, &syntax)?;
        if let Head::Core(core, operands) = head(&syntax, core)? {
            return self.core_expression(core, &syntax, operands);
        }
        match syntax.form() {
            Form::Symbol(name) => self.reference(name, &syntax),
            Form::List(items, None) => match &items[..] {
                [operator, operands @ ..] => self.call(operator, operands, syntax.position()),
                [] => Err(syntax
                    .error("`()` is not an expression")
                    .with_help("quote it to get the empty list")),
            },
            Form::List(_, Some(tail)) => {
                Err(tail.error("a call cannot have a dotted tail").with_help("use `apply`"))
            }
            Form::Splice(_) => {
                Err(syntax
                    .error("`{..}` must stand among the operands of a call or in a quoted list"))
            }
            Form::Reference(_) => {
                Err(syntax.error("a datum label can only be referred to inside one literal"))
            }
            _ => self.quotation(&syntax),
        }
    }

    /// Expands `syntax` until its head is not a macro, and says which core form it is then.
    fn expand_head(&mut self, syntax: &Syntax) -> Result<(Syntax, Option<Core>)> {
        let mut syntax = syntax.clone();
        loop {
            syntax = match self.head_meaning(&syntax)? {
                Some(Meaning::Macro(definition)) => self.apply_macro(&definition, &syntax)?,
                Some(Meaning::Core(core)) => match self.rewrite(core, &syntax)? {
                    Some(rewritten) => rewritten,
                    None => return Ok((syntax, Some(core))),
                },
                _ => match syntax.form() {
                    Form::Labelled(_, inner) if inner.as_list().is_some() => inner.clone(),
                    _ => return Ok((syntax, None)),
                },
            };
        }
    }

    fn head_meaning(&mut self, syntax: &Syntax) -> Result<Option<Meaning>> {
        let Form::List(items, _) = syntax.form() else { return Ok(None) };
        let Some(name) = items.first().and_then(Syntax::as_name) else { return Ok(None) };
        Ok(match self.resolve(name)? {
            Resolved::Meaning(Meaning::Variable(global)) if self.may_be_syntax(&global, syntax) => {
                Some(Meaning::unknown())
            }
            Resolved::Meaning(meaning) => Some(meaning),
            Resolved::Local(..) => None,
        })
    }

    fn apply_macro(&mut self, definition: &Macro, form: &Syntax) -> Result<Syntax> {
        self.spend(WORK_PER_EXPANSION, form)?;
        match definition {
            Macro::Rules(rules) => self.apply_rules(rules, form),
            Macro::Procedure(transformer) => self.apply_transformer(transformer, form),
            Macro::Unknown => Ok(self.skip(form)),
        }
    }

    /// Expands `form` once if it is the use of a macro.
    pub fn expand_once(&mut self, form: &Syntax) -> Result<Option<Syntax>> {
        match self.head_meaning(form)? {
            Some(Meaning::Macro(definition)) => self.apply_macro(&definition, form).map(Some),
            _ => Ok(None),
        }
    }

    /// Charges the budget for making `bytes` of code, which stay until the form is compiled.
    fn spend_on_code(&self, bytes: usize, form: &Syntax) -> Result<()> {
        self.code_bytes.set(self.code_bytes.get() + bytes);
        self.spend(bytes / BYTES_PER_WORK, form)
    }

    /// Charges the budget for `work`, and fails at `form` if it, or a limit, has run out.
    fn spend(&self, work: usize, form: &Syntax) -> Result<()> {
        let bytes = self.code_bytes.get().saturating_add(self.outer_bytes);
        self.budget.spend(self.driver.cx(), work, bytes).map_err(|error| error.at(form.position()))
    }

    fn reference(&mut self, name: &Name, syntax: &Syntax) -> Result<Expr> {
        match self.resolve_variable(name, syntax)? {
            Resolved::Local(variable, _) => Ok(Expr::local(&variable, syntax.position())),
            Resolved::Meaning(Meaning::Variable(global)) => {
                Ok(Expr::new(Node::Global(global), syntax.position()))
            }
            Resolved::Meaning(meaning) if meaning.is_unknown() => Ok(self.gap(syntax.position())),
            Resolved::Meaning(_) => Err(syntax.error(format!("`{name}` is syntax, not a value"))),
        }
    }

    /// Resolves a name that is read or assigned.
    fn resolve_variable(&mut self, name: &Name, syntax: &Syntax) -> Result<Resolved> {
        match self.resolve(name)? {
            Resolved::Local(_, depth)
                if self.transformer_depth.is_some_and(|outside| depth <= outside) =>
            {
                Err(syntax.error(format!(
                    "the local variable `{name}` has no value yet when this macro is expanded"
                )))
            }
            resolved => Ok(resolved),
        }
    }

    fn hole(&self, index: usize, syntax: &Syntax) -> Result<Expr> {
        match self.holes.get(index) {
            Some(variable) if self.transformer_depth.is_none() => {
                Ok(Expr::local(variable, syntax.position()))
            }
            _ => Err(hole_in_transformer(syntax)),
        }
    }

    fn call(
        &mut self,
        operator: &Syntax,
        operands: &[Syntax],
        position: &Position,
    ) -> Result<Expr> {
        let operator = self.expression(operator)?;
        let pieces = try_map(operands, |operand| match operand.form() {
            Form::Splice(index) => self.hole(*index, operand).map(quote::Piece::Spliced),
            _ => self.expression(operand).map(quote::Piece::Item),
        })?;
        self.call_with_pieces(operator, pieces, position)
    }

    fn constant(&self, word: Word, position: &Position) -> Expr {
        Expr::new(Node::Constant(self.driver.cx().heap.root(word)), position)
    }

    /// The built-in `name`, whatever the program has made of that name.
    fn standard(&mut self, name: &str, position: &Position) -> Result<Expr> {
        let syntax = self.standard_syntax(name, position);
        self.expression(&syntax)
    }

    fn standard_call(
        &mut self,
        name: &str,
        operands: Vec<Expr>,
        position: &Position,
    ) -> Result<Expr> {
        Ok(Expr::new(Node::Call(self.standard(name, position)?, operands), position))
    }

    /// An identifier that means the built-in `name`, and that no other identifier can capture.
    fn standard_syntax(&self, name: &str, position: &Position) -> Syntax {
        let alias = Name::new(name).alias(self.driver.library().alias_scope(0));
        Syntax::new(Form::Symbol(alias), position.clone())
    }

    /// The form `(name operands...)`, where `name` means the built-in.
    fn standard_form(&self, name: &str, operands: &[Syntax], position: &Position) -> Syntax {
        let mut items = Vec::with_capacity(1 + operands.len());
        items.push(self.standard_syntax(name, position));
        items.extend_from_slice(operands);
        Syntax::list(items, position.clone())
    }
}

/// Takes apart a result of `expand_head`.
fn head(syntax: &Syntax, core: Option<Core>) -> Result<Head<'_>> {
    match (core, syntax.as_list()) {
        (Some(core), Some([_, operands @ ..])) => Ok(Head::Core(core, operands)),
        (Some(core), _) => Err(core.malformed(syntax)),
        (None, _) => Ok(Head::Other),
    }
}

fn hole_in_transformer(hole: &Syntax) -> Error {
    hole.error("a hole is not allowed inside a macro transformer")
        .with_help("pass the value to the macro as an operand")
}

fn expect_name(syntax: &Syntax) -> Result<&Name> {
    syntax.as_name().ok_or_else(|| syntax.error("expected a name"))
}
