//! Names as symbols of a heap, and as keys of tables that the collector sees through.

use super::{Name, Origin, root_of};
use crate::heap::{Graph, Heap, Holder, Vertex};
use crate::value::{Symbol, Word};
use std::rc::Rc;

pub trait LiveName {
    fn to_symbol(&self, heap: &Heap) -> Word;

    fn from_symbol(heap: &Heap, symbol: Symbol) -> Self;

    /// Describes this as a key of `table`, and gives the owner of the value. The entry lives as long
    /// as something else could look it up.
    fn describe_key(&self, graph: &mut Graph, table: Vertex) -> Vertex;

    /// Whether the entry that `describe_key` gave for it, in a live table, is dead.
    fn is_dead(&self, graph: &Graph) -> bool;
}

impl LiveName for Name {
    fn to_symbol(&self, heap: &Heap) -> Word {
        match self.original().origin() {
            Origin::Generated(symbol) => root_of(&**symbol).get(),
            _ => heap.symbol(self.text()).word(),
        }
    }

    fn from_symbol(heap: &Heap, symbol: Symbol) -> Name {
        match symbol.is_interned() {
            true => Name::new(symbol.name()),
            false => Name::generated(symbol.name(), Box::new(heap.root(symbol.word()))),
        }
    }

    fn describe_key(&self, graph: &mut Graph, table: Vertex) -> Vertex {
        let key = match self.origin() {
            Origin::Plain => return table,
            Origin::Generated(symbol) => graph.symbol(root_of(&**symbol)),
            Origin::Alias { .. } => graph.holder(Rc::clone(self.node()) as Rc<dyn Holder>),
        };
        let entry = graph.entry(table, key);
        self.describe(graph, entry);
        entry
    }

    fn is_dead(&self, graph: &Graph) -> bool {
        !self.is_plain() && graph.is_dead(&**self.node())
    }
}

/// What its node holds is described in `expand/holders.rs`, which knows of environments.
impl Holder for Name {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        if !self.is_plain() {
            graph.hold(owner, self.node());
        }
    }
}
