//! Identifiers. Hygiene works by renaming: each name that a macro inserts is a fresh alias, which
//! remembers where the macro was defined.

use crate::embedded::Embedded;
use rapidhash::fast::GlobalState;
use std::any::Any;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::{Rc, Weak};

/// An identifier. `==` says whether binding one would capture the other.
#[derive(Clone)]
pub struct Name(Rc<NameNode>);

/// What the clones of a [`Name`] share.
pub struct NameNode {
    text: Rc<str>,
    hash: u64,
    /// How many aliases lie between it and the original.
    generation: u32,
    pub origin: Origin,
}

pub enum Origin {
    /// Written in the source.
    Plain,
    /// An uninterned symbol, as from `gensym`.
    Generated(Box<dyn Embedded>),
    /// Inserted by a macro. Unless the expansion binds it, it means what `base` means in `scope`.
    Alias { base: Name, scope: AliasScope },
}

/// Where a macro was defined: a top-level environment, and how many local scopes deep.
#[derive(Clone)]
pub struct AliasScope {
    pub environment: Weak<dyn Any>,
    pub depth: usize,
}

impl Name {
    pub fn new(text: &str) -> Name {
        let hash = GlobalState::new().hash_one(text);
        Name(Rc::new(NameNode { text: text.into(), hash, generation: 0, origin: Origin::Plain }))
    }

    /// `symbol` holds an uninterned symbol. Those never move, so the address can be the hash.
    pub fn generated(text: &str, symbol: Box<dyn Embedded>) -> Name {
        let hash = GlobalState::new().hash_one(symbol.identity());
        Name(Rc::new(NameNode {
            text: text.into(),
            hash,
            generation: 0,
            origin: Origin::Generated(symbol),
        }))
    }

    pub fn alias(&self, scope: AliasScope) -> Name {
        let origin = Origin::Alias { base: self.clone(), scope };
        let (text, generation) = (Rc::clone(&self.0.text), self.0.generation + 1);
        let mut details = Rc::new(NameNode { text, hash: 0, generation, origin });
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
    pub fn bit(&self) -> u64 {
        1 << (self.0.hash & 63)
    }

    /// About how much memory it takes. An alias shares its text.
    pub fn bytes(&self) -> usize {
        let is_alias = matches!(self.origin(), Origin::Alias { .. });
        size_of::<NameNode>() + if is_alias { 0 } else { self.text().len() }
    }

    /// How many times macros have renamed it, which is what finding its meaning may cost.
    pub fn generation(&self) -> usize {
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

    pub fn node(&self) -> &Rc<NameNode> {
        &self.0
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
                        left.identity() == right.identity()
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
impl Drop for NameNode {
    fn drop(&mut self) {
        let mut origin = std::mem::replace(&mut self.origin, Origin::Plain);
        while let Origin::Alias { mut base, .. } = origin {
            let Some(details) = Rc::get_mut(&mut base.0) else { break };
            origin = std::mem::replace(&mut details.origin, Origin::Plain);
        }
    }
}
