//! Top-level forms for a caller that may have to pause in the middle of each.

use super::Interpreter;
use super::pending::{Action, PendingForms};
use crate::error::Result;
use crate::heap::Root;
use crate::syntax::Syntax;
use crate::vm::Progress;

/// The forms that are left, and the values of their holes.
pub struct PausableForms {
    forms: PendingForms,
    holes: Vec<Root>,
}

impl PausableForms {
    pub fn new(
        interpreter: &Interpreter,
        forms: Vec<Syntax>,
        holes: Vec<Root>,
    ) -> Result<PausableForms> {
        let mut forms = PendingForms::new(interpreter, &interpreter.interaction, forms)?;
        forms.holes = holes.len();
        Ok(PausableForms { forms, holes })
    }

    /// Starts the next form, within an `evaluation`; `None` after the last.
    pub fn start_next(&mut self, interpreter: &Interpreter) -> Result<Option<Progress>> {
        let Some(action) = self.forms.next_action(interpreter, None)? else { return Ok(None) };
        let perform = || interpreter.perform(&action, &self.forms.environment, &self.holes);
        match action {
            Action::Run(_) => interpreter.pausably(perform).map(Some),
            _ => perform().map(Progress::Finished).map(Some),
        }
    }
}
