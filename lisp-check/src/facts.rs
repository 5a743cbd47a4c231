//! What a program defines and uses: all that the checker keeps of its trees.

use crate::callee::Callee;
use crate::transformers::Recipe;
use lisp_runtime::error::Error;
use lisp_runtime::ir::{Global, Variable};
use lisp_runtime::syntax::{Name, Position, Syntax};
use rapidhash::{RapidHashMap, RapidHashSet};
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

/// A variable.
#[derive(Clone)]
pub(crate) enum Key {
    /// Of the top level that snippets share. Each snippet has its own `Global` for it.
    Shared(Name),
    /// Of a library or a strict program.
    Private(Rc<Global>),
    Local(Rc<Variable>),
}

impl Key {
    pub fn of(global: &Rc<Global>) -> Key {
        match global.is_shared.get() {
            true => Key::Shared(global.name.clone()),
            false => Key::Private(Rc::clone(global)),
        }
    }

    pub fn name(&self) -> &Name {
        match self {
            Key::Shared(name) => name,
            Key::Private(global) => &global.name,
            Key::Local(variable) => &variable.name,
        }
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Key) -> bool {
        match (self, other) {
            (Key::Shared(left), Key::Shared(right)) => left == right,
            (Key::Private(left), Key::Private(right)) => Rc::ptr_eq(left, right),
            (Key::Local(left), Key::Local(right)) => Rc::ptr_eq(left, right),
            _ => false,
        }
    }
}

impl Eq for Key {}

impl Hash for Key {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        match self {
            Key::Shared(name) => name.hash(hasher),
            Key::Private(global) => Rc::as_ptr(global).hash(hasher),
            Key::Local(variable) => Rc::as_ptr(variable).hash(hasher),
        }
    }
}

/// What a variable is known to hold.
#[derive(Clone)]
pub(crate) enum Contents {
    Procedure(Callee),
    /// The value of another variable, which may have started out as a built-in.
    Alias(Key, Option<&'static str>),
    Unknown,
}

impl Contents {
    /// What is known of a variable that may hold either.
    pub fn or(&self, other: &Contents) -> Contents {
        let agree = match (self, other) {
            (Contents::Procedure(left), Contents::Procedure(right)) => {
                left.takes_the_same_as(right)
            }
            (Contents::Alias(left, _), Contents::Alias(right, _)) => left == right,
            _ => false,
        };
        if agree { self.clone() } else { Contents::Unknown }
    }
}

/// What is known of a variable that the program defines.
#[derive(Clone)]
pub(crate) struct Defined {
    pub contents: Contents,
    /// How to get its value for a macro transformer, if that can be done.
    pub recipe: Option<Rc<Recipe>>,
    /// The index of the first use that is sure to see this, and not a built-in of the same name.
    pub first_use: usize,
}

pub(crate) struct Use {
    pub key: Key,
    pub built_in: Option<&'static str>,
    pub position: Position,
    pub place: Nesting,
    /// If it is an operator: the call.
    pub call: Option<Call>,
}

pub(crate) struct Call {
    pub position: Position,
    /// `None` where a macro may have written a call that is never made.
    pub count: Option<usize>,
    /// The literals that the built-in would refuse.
    pub wrong_types: Vec<Error>,
}

/// Where some code stands, as indexes into `Facts`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Nesting {
    /// The innermost procedure.
    pub region: Option<usize>,
    /// The outermost call inside that procedure.
    pub group: Option<usize>,
    /// The innermost local variable.
    pub scope: Option<usize>,
}

/// The code of one procedure, or the thunk of a handler.
pub(crate) struct Region {
    pub place: Nesting,
    pub uses: Range<usize>,
    /// The variable that is defined as this procedure.
    pub owner: Option<Key>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Procedure,
    /// What it raises is caught.
    Guarded,
    /// It does the catching.
    Handler,
}

/// What a program may change in place.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mutation {
    #[default]
    Nothing,
    /// Anything but a constant: vectors, strings, tables and records.
    Objects,
    /// Quoted lists too.
    Pairs,
}

/// What code that we cannot see into may have done.
#[derive(Default)]
pub(crate) struct Doubts {
    /// May have been defined.
    pub mentioned: RapidHashSet<Name>,
    /// May be part of a name that has been defined, as `point` is of `make-point`.
    pub stems: RapidHashSet<Name>,
    /// May have been assigned.
    pub changed: RapidHashSet<Name>,
    /// Any top-level variable may have been defined again, by `load` or `eval`.
    pub has_loaded: bool,
    pub mutation: Mutation,
}

impl Doubts {
    pub fn extend(&mut self, other: &Doubts) {
        add_all(&mut self.mentioned, &other.mentioned);
        add_all(&mut self.stems, &other.stems);
        add_all(&mut self.changed, &other.changed);
        self.has_loaded |= other.has_loaded;
        self.mutation = self.mutation.max(other.mutation);
    }

    pub fn may_define(&self, name: &Name) -> bool {
        self.mentioned.contains(name.original())
            || self.stems.iter().any(|stem| name.text().contains(stem.text()))
    }
}

#[derive(Default)]
pub(crate) struct Facts {
    pub definitions: RapidHashMap<Key, Defined>,
    pub assigned: RapidHashSet<Key>,
    pub uses: Vec<Use>,
    pub regions: Vec<Region>,
    /// The uses in each call that stands inside no other call of its procedure.
    pub groups: Vec<Range<usize>>,
    /// Each local variable's name, after the index of the one around it.
    pub scopes: Vec<(Option<usize>, Name)>,
    /// Calls that fail whatever the variables hold.
    pub failing_calls: Vec<(Error, Nesting)>,
    pub doubts: Doubts,
}

impl Facts {
    pub fn define(&mut self, key: Key, mut definition: Defined) {
        if let Some(earlier) = self.definitions.get(&key) {
            definition.contents = definition.contents.or(&earlier.contents);
            definition.first_use = earlier.first_use;
        }
        self.definitions.insert(key, definition);
    }
}

pub(crate) fn add_all<T: Clone + Eq + Hash>(set: &mut RapidHashSet<T>, more: &RapidHashSet<T>) {
    for each in more {
        set.insert(each.clone());
    }
}

/// The spelling of the name that a list starts with.
pub(crate) fn keyword(form: &Syntax) -> Option<&str> {
    Some(form.as_list()?.first()?.as_name()?.text())
}

/// The part of a list or vector at `index`.
pub(crate) fn item(form: &Syntax, index: usize) -> Option<&Syntax> {
    let mut children = form.children();
    for _ in 0..index {
        children.next();
    }
    children.next()
}
