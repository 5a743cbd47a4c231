//! What the procedural macros use of the runtime while a user's crate compiles.

mod probe;

pub use crate::check::{Knowledge, check, check_program};
#[cfg(feature = "dialects")]
pub use crate::dialects::marker::read_marked;
pub use crate::interpreter::MODULE_PREFIX;
pub use crate::number::Number;
#[cfg(not(feature = "dialects"))]
pub use crate::read::read_embedded as read_marked;
pub use crate::read::{
    Embedding, decode, load_text, normalize, read_embedded, read_embedded_at, read_file, read_text,
};
pub use crate::syntax::site::{Node, Steps, flatten};
pub use crate::syntax::{Form, Position, Source, Syntax, image};
pub use probe::{Export, probe};

use crate::check::CompileBudget;
use crate::error::{Error, Result};
use crate::syntax::DatumReader;

/// A syntax error at `form`.
pub fn error_at(form: &Syntax, message: String) -> Error {
    form.error(message)
}

/// Runs `forms` within the budget, and gives the last value as data with no positions.
pub fn evaluate(forms: Vec<Syntax>) -> Result<Syntax> {
    let budget = CompileBudget::from_environment();
    let interpreter = budget.interpreter();
    let value = interpreter.run_forms(forms).map_err(|error| budget.explain(error))?;
    DatumReader::new(&interpreter.cx.heap, &Position::nowhere(), None).read(value)
}
