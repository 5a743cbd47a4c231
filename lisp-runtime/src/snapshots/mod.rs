//! Snapshot tests of the passes: each shows source beside what one pass makes of it.
//!
//! `UPDATE_EXPECT=1 cargo test -p lisp-runtime --lib snapshots` rewrites the expected text; read
//! the difference before you keep it. `ir/listing.rs` explains the notation of trees, and
//! `bytecode/instruction.rs` the instructions.

mod analysis;
mod bytecode;
mod expansion;

use crate::error::Result;
use crate::expand::{Binding, Budget, Expander, TopLevel};
use crate::interpreter::{Interpreter, Options};
use crate::ir::Lambda;
use crate::read::read_text;

/// Expands the forms of `source` and gives the code of each to `visit`. Only the definitions of
/// macros take effect.
fn expand(source: &str, mut visit: impl FnMut(&Interpreter, Lambda)) -> Result<()> {
    let interpreter = &*Interpreter::new(Options::default());
    let (environment, budget) = (interpreter.interaction_environment(), Budget::new());
    let mut pending = read_text("test", source)?;
    pending.reverse();
    interpreter.evaluation(|| {
        while let Some(form) = pending.pop() {
            match Expander::new(interpreter, environment, &budget, 0).top_level(&form)? {
                TopLevel::Forms(forms) => pending.extend(forms.into_iter().rev()),
                TopLevel::Run(code) => visit(interpreter, code),
                TopLevel::DefineSyntax(name, meaning) => {
                    environment.bind(name, Binding::Own(meaning))
                }
                TopLevel::Import(_) | TopLevel::DefineLibrary(_) => {
                    panic!("libraries are for the language tests")
                }
            }
        }
        Ok(())
    })
}
