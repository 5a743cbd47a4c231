//! Identifiers. Hygiene works by renaming: each name that a macro inserts is a fresh alias, which
//! remembers where the macro was defined.

use crate::heap::{Graph, Holder, Root, Vertex};
use rapidhash::fast::GlobalState;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::{Rc, Weak};

/// An identifier. `==` says whether binding one would capture the other.
#[derive(Clone)]
pub struct Name(Rc<Details>);

struct Details {
    text: Rc<str>,
    hash: u64,
    /// How many aliases lie between it and the original.
    generation: u32,
    origin: Origin,
}

pub enum Origin {
    /// Written in the source.
    Plain,
    /// An uninterned symbol, as from `gensym`.
    Generated(Root),
    /// Inserted by a macro. Unless the expansion binds it, it means what `base` means in `scope`.
    Alias { base: Name, scope: AliasScope },
}

/// Where a macro was defined: a top-level environment, and how many local scopes deep.
#[derive(Clone)]
pub struct AliasScope {
    pub environment: Weak<dyn Holder>,
    pub depth: usize,
}

impl Name {
    pub fn new(text: &str) -> Name {
        let hash = GlobalState::new().hash_one(text);
        Name(Rc::new(Details { text: text.into(), hash, generation: 0, origin: Origin::Plain }))
    }

    /// `symbol` holds an uninterned symbol. Those never move, so the address can be the hash.
    pub(crate) fn generated(text: &str, symbol: Root) -> Name {
        let hash = GlobalState::new().hash_one(symbol.get());
        Name(Rc::new(Details {
            text: text.into(),
            hash,
            generation: 0,
            origin: Origin::Generated(symbol),
        }))
    }

    pub(crate) fn alias(&self, scope: AliasScope) -> Name {
        let origin = Origin::Alias { base: self.clone(), scope };
        let (text, generation) = (Rc::clone(&self.0.text), self.0.generation + 1);
        let mut details = Rc::new(Details { text, hash: 0, generation, origin });
        let hash = GlobalState::new().hash_one(Rc::as_ptr(&details));
        if let Some(details) = Rc::get_mut(&mut details) {
            details.hash = hash;
        }
        Name(details)
    }

    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// One bit, which equal names share.
    #[inline]
    pub(crate) fn bit(&self) -> u64 {
        1 << (self.0.hash & 63)
    }

    /// About how much memory it takes. An alias shares its text.
    pub(crate) fn bytes(&self) -> usize {
        let is_alias = matches!(self.origin(), Origin::Alias { .. });
        size_of::<Details>() + if is_alias { 0 } else { self.text().len() }
    }

    /// How many times macros have renamed it, which is what finding its meaning may cost.
    pub(crate) fn generation(&self) -> usize {
        self.0.generation as usize
    }

    pub fn origin(&self) -> &Origin {
        &self.0.origin
    }

    /// The name before any macro renamed it.
    pub fn original(&self) -> &Name {
        let mut name = self;
        while let Origin::Alias { base, .. } = name.origin() {
            name = base;
        }
        name
    }

    /// Whether code can mention it without having been handed it.
    pub fn is_plain(&self) -> bool {
        matches!(self.origin(), Origin::Plain)
    }

    pub(crate) fn describe(&self, graph: &mut Graph, owner: Vertex) {
        if !self.is_plain() {
            graph.hold(owner, &self.0);
        }
    }

    /// Describes this as a key of `table`, and gives the owner of the value. The entry lives as long
    /// as something else could look it up.
    pub fn describe_key(&self, graph: &mut Graph, table: Vertex) -> Vertex {
        let key = match self.origin() {
            Origin::Plain => return table,
            Origin::Generated(symbol) => graph.symbol(symbol),
            Origin::Alias { .. } => graph.holder(Rc::<Details>::clone(&self.0)),
        };
        let entry = graph.entry(table, key);
        self.describe(graph, entry);
        entry
    }

    /// Whether the entry that `describe_key` gave for it, in a live table, is dead.
    pub fn is_dead(&self, graph: &Graph) -> bool {
        !self.is_plain() && graph.is_dead(&*self.0)
    }
}

impl Holder for Details {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        match &self.origin {
            Origin::Plain => {}
            Origin::Generated(symbol) => graph.hold_root(owner, symbol),
            Origin::Alias { base, scope } => {
                base.describe(graph, owner);
                graph.hold_weak(owner, &scope.environment);
            }
        }
    }
}

impl PartialEq for Name {
    #[inline]
    fn eq(&self, other: &Name) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || self.0.hash == other.0.hash
                && match (self.origin(), other.origin()) {
                    (Origin::Plain, Origin::Plain) => self.text() == other.text(),
                    (Origin::Generated(left), Origin::Generated(right)) => {
                        left.get() == right.get()
                    }
                    _ => false,
                }
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.0.hash);
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.text())
    }
}

// A macro that defines macros makes chains of aliases as long as it likes.
impl Drop for Details {
    fn drop(&mut self) {
        let mut origin = std::mem::replace(&mut self.origin, Origin::Plain);
        while let Origin::Alias { mut base, .. } = origin {
            let Some(details) = Rc::get_mut(&mut base.0) else { break };
            origin = std::mem::replace(&mut details.origin, Origin::Plain);
        }
    }
}
