//! Lets a full collection see through Rust data that holds roots, such as top levels and macros.
//!
//! Reference counts alone cannot free that data. It forms cycles, among itself and through the
//! heap, and a table's entry is garbage once nothing else has its key. So each [`Holder`] describes
//! what it holds, and the collection builds a [`Graph`] of that. A holder whose count is more than
//! the graph explains is held from elsewhere, and lives. The roots in the graph keep their objects
//! alive only if their holder turns out to live.
//!
//! Leaving a reference out of a description only keeps its target alive. Describing one that does
//! not exist can clear a root too early, but never leaves it dangling.

use super::collect::Marker;
use super::{Heap, Root};
use crate::value::{Kind, Word};
use rapidhash::RapidHashMap;
use smallvec::SmallVec;
use std::any::Any;
use std::cell::Cell;
use std::rc::{Rc, Weak};

/// Neither method may run Lisp, or drop a value of the host's.
pub trait Holder: Any {
    /// Tells `graph` of the references that this holds, as those of `owner`.
    fn describe(&self, graph: &mut Graph, owner: Vertex);

    /// Lets go of what the collection has found dead.
    fn prune(&self, _graph: &Graph) {}
}

/// Something that lives or dies: a holder, a heap object or the entry of a table.
#[derive(Clone, Copy)]
pub struct Vertex(u32);

impl Vertex {
    pub const ALIVE: Vertex = Vertex(0);
    /// The owner of a reference that its holder gives up when nothing else needs the target.
    pub const DEAD: Vertex = Vertex(1);
}

enum Edge {
    Vertex(Vertex),
    /// The index of a root's slot, and its object.
    Root(u32, Word),
}

struct State {
    /// The references to it that no holder has described.
    unexplained: usize,
    /// How many more live vertices must lead to it before it lives.
    missing: u8,
    edges: SmallVec<[Edge; 1]>,
}

pub struct Graph<'a> {
    pub heap: &'a Heap,
    states: Vec<State>,
    holders: Vec<(Rc<dyn Holder>, Vertex)>,
    by_address: RapidHashMap<*const (), Vertex>,
    /// Only uninterned symbols and foreign objects; see `mark`.
    by_object: RapidHashMap<Word, Vertex>,
}

impl Graph<'_> {
    fn add(&mut self, unexplained: usize, missing: u8) -> Vertex {
        self.states.push(State { unexplained, missing, edges: SmallVec::new() });
        Vertex(self.states.len() as u32 - 1)
    }

    fn state(&mut self, vertex: Vertex) -> &mut State {
        &mut self.states[vertex.0 as usize]
    }

    /// Says that `owner` has one reference to `held`.
    pub fn hold<T: Holder>(&mut self, owner: Vertex, held: &Rc<T>) {
        let vertex = self.holder(Rc::<T>::clone(held));
        self.explain(owner, vertex);
    }

    /// Like `hold`. The target lives as long as `owner`, although the reference is weak.
    pub fn hold_weak<T: Holder>(&mut self, owner: Vertex, held: &Weak<dyn Any>) {
        if let Some(held) = held.upgrade().and_then(|held| held.downcast::<T>().ok()) {
            let vertex = self.holder(held);
            self.explain(owner, vertex);
        }
    }

    pub fn hold_root(&mut self, owner: Vertex, root: &Root) {
        if let Some(index) = root.index_in(&self.heap.roots) {
            self.state(owner).edges.push(Edge::Root(index as u32, root.get()));
        }
    }

    fn explain(&mut self, owner: Vertex, held: Vertex) {
        self.state(held).unexplained -= 1;
        self.state(owner).edges.push(Edge::Vertex(held));
    }

    /// The vertex of `holder`, which must be a reference made for this call.
    pub fn holder(&mut self, holder: Rc<dyn Holder>) -> Vertex {
        let address = Rc::as_ptr(&holder).cast();
        if let Some(&vertex) = self.by_address.get(&address) {
            return vertex;
        }
        let vertex = self.add(Rc::strong_count(&holder) - 1 + Rc::weak_count(&holder), 1);
        self.by_address.insert(address, vertex);
        self.holders.push((holder, vertex));
        vertex
    }

    /// The vertex of the uninterned symbol in `root`.
    pub fn symbol(&mut self, root: &Root) -> Vertex {
        root.index_in(&self.heap.roots).map_or(Vertex::ALIVE, |_| self.object(root.get()))
    }

    fn object(&mut self, object: Word) -> Vertex {
        self.by_object.get(&object).copied().unwrap_or_else(|| {
            let vertex = self.add(0, 1);
            self.by_object.insert(object, vertex);
            vertex
        })
    }

    /// An entry that lives while both `table` and `key` do: an ephemeron.
    pub fn entry(&mut self, table: Vertex, key: Vertex) -> Vertex {
        let entry = self.add(0, 2);
        self.state(table).edges.push(Edge::Vertex(entry));
        self.state(key).edges.push(Edge::Vertex(entry));
        entry
    }

    /// For `Holder::prune`.
    pub fn is_dead<T>(&self, holder: &T) -> bool {
        let vertex = self.by_address.get(&std::ptr::from_ref(holder).cast());
        vertex.is_some_and(|vertex| self.states[vertex.0 as usize].missing > 0)
    }

    /// Marks from all `slots` but those of dead holders, which it clears.
    fn mark(&mut self, slots: &[Cell<Word>], marker: &mut Marker) {
        let mut reached = Vec::new();
        for (index, state) in self.states.iter().enumerate() {
            if state.unexplained > 0 {
                reached.push(Vertex(index as u32));
            }
            for edge in &state.edges {
                if let Edge::Root(index, _) = *edge {
                    slots[index as usize].set(Word::UNBOUND);
                }
            }
        }
        // With the holders' roots cleared, this marks only what lives whatever becomes of them.
        marker.mark_all(slots);
        for (&object, &vertex) in &self.by_object {
            if marker.has_marked(object) {
                reached.push(vertex);
            }
        }
        // A holder that turns out to live gets its roots back, and those may bring more to life.
        while let Some(vertex) = reached.pop() {
            let state = self.state(vertex);
            state.missing = state.missing.saturating_sub(1);
            if state.missing > 0 {
                continue;
            }
            for edge in std::mem::take(&mut state.edges) {
                match edge {
                    Edge::Vertex(next) => reached.push(next),
                    Edge::Root(index, word) => {
                        let slot = &slots[index as usize];
                        slot.set(word);
                        marker.mark_and_visit(std::slice::from_ref(slot), |object| {
                            if matches!(object.kind(), Kind::Symbol | Kind::Foreign) {
                                reached.extend(self.by_object.get(&object.word()));
                            }
                        });
                    }
                }
            }
        }
    }
}

impl Heap {
    /// Has every full collection start a graph at `holder`, which counts as alive.
    pub fn add_holder(&self, holder: Weak<dyn Holder>) {
        self.holders.borrow_mut().push(holder);
    }

    /// Marks what the root table keeps alive, and has the holders let go of the rest.
    pub(super) fn mark_from_root_table(&self, marker: &mut Marker) {
        let mut graph = self.graph();
        self.roots.with_slots(|slots| graph.mark(slots, marker));
        graph.holders.iter().for_each(|(holder, _)| holder.prune(&graph));
    }

    fn graph(&self) -> Graph<'_> {
        let mut graph = Graph {
            heap: self,
            states: Vec::new(),
            holders: Vec::new(),
            by_address: RapidHashMap::default(),
            by_object: RapidHashMap::default(),
        };
        // `Vertex::ALIVE` and `Vertex::DEAD`.
        graph.add(1, 1);
        graph.add(0, 1);
        let holders = self.holders.borrow();
        graph.holders.extend(holders.iter().filter_map(|it| Some((it.upgrade()?, Vertex::ALIVE))));
        for foreign in
            self.old_foreign_objects.borrow().iter().filter_map(|word| word.as_any_foreign())
        {
            if let Some(holder) = foreign.as_holder() {
                let object = graph.object(foreign.word());
                holder.describe(&mut graph, object);
            }
        }
        for holder in
            self.dead_foreign_objects.borrow().iter().filter_map(|it| it.value.as_holder())
        {
            holder.describe(&mut graph, Vertex::DEAD);
        }
        // Each description may add holders.
        let mut next = 0;
        while let Some((holder, vertex)) = graph.holders.get(next).cloned() {
            holder.describe(&mut graph, vertex);
            next += 1;
        }
        graph
    }
}
