//! What the procedural macros use of the runtime while a user's crate compiles.

pub use crate::number::Number;
pub use crate::read::{Embedding, load_text, normalize, read_embedded, read_text};
pub use crate::syntax::site::{Node, Places, flatten};
pub use crate::syntax::{Form, Position, Source, Syntax, image};
