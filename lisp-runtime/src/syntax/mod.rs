//! The tree of `lisp-syntax`, and how it meets the heap.

pub mod datum;
pub mod names;

pub use datum::{Correspondence, DatumReader, ToData};
pub use lisp_syntax::site::Site;
pub use lisp_syntax::*;
pub use names::LiveName;

use crate::heap::{Graph, Heap, Holder, Root, Vertex};
use std::any::Any;

impl Embedded for Root {
    fn identity(&self) -> u64 {
        self.get().bits()
    }
}

/// The root that syntax holds. Nothing else is ever embedded.
pub fn root_of(embedded: &dyn Embedded) -> &Root {
    (embedded as &dyn Any).downcast_ref().unwrap_or_else(|| unreachable!("only roots are embedded"))
}

/// Notes that an object keeps `source` alive. The text can be far larger than the object, and
/// would pile up if only the size of objects brought on collections.
pub fn note_kept(source: &SourceText, heap: &Heap) {
    if let Some(bytes) = source.uncounted_bytes() {
        heap.note_uncounted(bytes);
    }
}

impl Holder for Syntax {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        if !self.as_name().is_some_and(Name::is_plain) {
            graph.hold(owner, self.node());
        }
    }
}

impl Holder for SyntaxNode {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        if let Some(original) = &self.original {
            graph.hold_root(owner, root_of(&**original));
        }
        match &self.form {
            Form::Symbol(name) => name.describe(graph, owner),
            Form::Object(object) => graph.hold_root(owner, root_of(&**object)),
            Form::List(items, tail) => {
                items.iter().chain(tail).for_each(|item| item.describe(graph, owner))
            }
            Form::Vector(items) => items.iter().for_each(|item| item.describe(graph, owner)),
            Form::Labelled(_, datum) => datum.describe(graph, owner),
            _ => {}
        }
    }
}
