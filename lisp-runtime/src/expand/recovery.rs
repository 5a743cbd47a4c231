//! What the expander does only for the checker: it goes on after a mistake, and steps over macro
//! uses whose expansion cannot be known before run time.
//!
//! Either leaves a gap in the tree: the constant `Word::UNBOUND`, which no program can write.

use super::{Binding, Core, Expander, Meaning};
use crate::error::{Error, ErrorDetails, Result};
use crate::ir::{Expr, Global};
use crate::syntax::{Form, Name, Position, Syntax};
use crate::value::Word;
use std::rc::Rc;

/// The checker, as the expander sees it.
pub trait Observer {
    /// Notes a mistake, or gives it back if it must end the check.
    fn report(&self, error: Error) -> Result<()>;
    /// A form that failed, and may have been meant to define names.
    fn failed_definition(&self, form: &Syntax);
    fn failed_export(&self, error: Error, export: &Syntax);
    /// A macro use that is not expanded, and so may define or assign names.
    fn skipped(&self, form: &Syntax, is_top_level: bool);
    /// A variable that `extern` declares.
    fn declared(&self, global: &Rc<Global>);
    /// The macro or import that another snippet binds `name` to.
    fn binding_elsewhere(&self, name: &Name) -> Option<Binding>;
    /// Whether the undefined operator of `form` may be a macro.
    fn may_be_syntax(&self, operator: &Rc<Global>, form: &Syntax) -> bool;
}

impl Expander<'_> {
    /// Hands a mistake to the checker so that expansion can go on, or else gives it back.
    pub fn recover(&self, error: Error, form: &Syntax) -> Result<()> {
        match self.driver.observer() {
            Some(observer) if !self.budget.is_spent() => observer.report(error.at(form.position())),
            _ => Err(error),
        }
    }

    pub(super) fn gap(&self, position: &Position) -> Expr {
        self.constant(Word::UNBOUND, position)
    }

    fn gap_for(&self, form: &Syntax) -> Syntax {
        Syntax::new(
            Form::Object(Box::new(self.driver.cx().heap.root(Word::UNBOUND))),
            form.position().clone(),
        )
    }

    pub(super) fn skip(&self, form: &Syntax) -> Syntax {
        if let Some(observer) = self.driver.observer() {
            observer.skipped(form, self.scopes.depth == 0);
        }
        self.gap_for(form)
    }

    pub(super) fn skip_failed(&self, form: &Syntax) -> Syntax {
        if let Some(observer) = self.driver.observer() {
            observer.failed_definition(form);
        }
        self.gap_for(form)
    }

    pub(super) fn may_be_syntax(&self, operator: &Rc<Global>, form: &Syntax) -> bool {
        !operator.is_known()
            && self.driver.observer().is_some_and(|observer| observer.may_be_syntax(operator, form))
    }

    /// Takes one name of an `extern` or `extern-syntax`, which mean nothing at run time.
    pub(super) fn declare(&mut self, core: Core, name: &Name) -> Result<()> {
        let Some(observer) = self.driver.observer() else { return Ok(()) };
        let name = name.original();
        match self.environment.meaning(name, self.driver)? {
            Meaning::Variable(global) if core == Core::Extern => observer.declared(&global),
            _ => self.environment.bind(name.clone(), Binding::Own(Meaning::unknown())),
        }
        Ok(())
    }
}
