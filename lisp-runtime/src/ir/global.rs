//! Top-level variables. Compiled code refers to a variable's cell, an object in the heap.

use crate::heap::{Graph, Heap, Holder, Root, Vertex, Weak};
use crate::syntax::{LiveName, Name};
use crate::value::{Kind, Object, Word, slot};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

pub struct Global {
    pub name: Name,
    /// The built-in that it starts out as.
    standard: Option<&'static str>,
    /// Until the variable has a definition only code keeps its cell alive, so that evaluating
    /// ever new unbound names does not leak.
    cell: RefCell<Option<Weak>>,
    kept: OnceCell<Root>,
    is_defined: Cell<bool>,
    /// Whether any `set!` of it has been expanded.
    pub is_assigned: Cell<bool>,
    /// Whether it belongs to the top level that snippets share, and not to a library or program.
    pub is_shared: Cell<bool>,
}

impl Global {
    pub fn new(name: Name) -> Rc<Global> {
        Rc::new(Global::with(name, None))
    }

    fn with(name: Name, standard: Option<&'static str>) -> Global {
        Global {
            name,
            standard,
            cell: RefCell::new(None),
            kept: OnceCell::new(),
            is_defined: Cell::new(false),
            is_assigned: Cell::new(false),
            is_shared: Cell::new(false),
        }
    }

    /// A variable that holds the built-in `standard`. If `value` is `UNBOUND`, the VM fetches the
    /// built-in when the variable is first read.
    pub fn standard(heap: &Heap, name: Name, standard: &'static str, value: Word) -> Rc<Global> {
        let global = Global::with(name, Some(standard));
        let pending =
            if value == Word::UNBOUND { heap.symbol(standard).word() } else { Word::FALSE };
        let cell = global.new_cell(heap, value, pending);
        global.kept.get_or_init(|| heap.root(cell.word()));
        Rc::new(global)
    }

    fn new_cell(&self, heap: &Heap, value: Word, pending: Word) -> Object {
        heap.old_object(
            Kind::Global,
            &[value, self.name.to_symbol(heap), Word::ZERO, pending, Word::FALSE],
        )
    }

    fn existing_cell(&self) -> Option<Object> {
        self.kept.get().map(Root::get).or_else(|| self.cell.borrow().as_ref()?.get())?.as_object()
    }

    pub fn cell(&self, heap: &Heap) -> Object {
        self.existing_cell().unwrap_or_else(|| {
            let cell = self.new_cell(heap, Word::UNBOUND, Word::FALSE);
            self.cell.replace(Some(heap.weak(cell)));
            cell
        })
    }

    /// `UNBOUND` if it has none, or is a built-in that has not been fetched.
    pub fn value(&self) -> Word {
        self.existing_cell().map_or(Word::UNBOUND, |cell| cell.get(slot::VALUE))
    }

    pub fn note_definition(&self, heap: &Heap) {
        self.is_defined.set(true);
        let cell = self.cell(heap);
        self.kept.get_or_init(|| heap.root(cell.word()));
    }

    /// Whether it is a built-in, or a definition of it has been expanded.
    pub fn is_known(&self) -> bool {
        self.kept.get().is_some()
    }

    /// The built-in that it starts out as.
    pub fn built_in(&self) -> Option<&'static str> {
        self.standard
    }

    /// The built-in that it is, unless the program defines or assigns it.
    pub fn as_standard(&self) -> Option<&'static str> {
        self.standard.filter(|_| !self.is_defined.get() && !self.is_assigned.get())
    }

    pub fn is_forgotten(&self) -> bool {
        self.existing_cell().is_none()
    }
}

impl Holder for Global {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        self.name.describe(graph, owner);
        if let Some(cell) = self.kept.get() {
            graph.hold_root(owner, cell);
        }
    }
}
