//! Top-level environments: what each name means in a program, a library or the interaction.
//!
//! A *hidden* name is one that a macro inserted or `gensym` made. A full collection drops its
//! binding once no syntax, symbol or code could mention it again.

use super::syntax_rules::Rules;
use super::{Core, Driver};
use crate::error::Result;
use crate::heap::{Account, Graph, Heap, Holder, Root, Vertex};
use crate::ir::Global;
use crate::syntax::{AliasScope, LiveName, Name, Origin};
use rapidhash::RapidHashMap;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// What a name denotes, unless it is a local variable.
#[derive(Clone)]
pub enum Meaning {
    Variable(Rc<Global>),
    Macro(Rc<Macro>),
    Core(Core),
}

pub enum Macro {
    Rules(Rules),
    /// The transformer of a `defmacro`.
    Procedure(Root),
    /// Only while checking: a macro, or perhaps a variable, that is not known before run time.
    Unknown,
}

impl Holder for Macro {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        match self {
            Macro::Rules(rules) => rules.describe(graph, owner),
            Macro::Procedure(transformer) => graph.hold_root(owner, transformer),
            Macro::Unknown => {}
        }
    }
}

impl Meaning {
    pub fn unknown() -> Meaning {
        Meaning::Macro(Rc::new(Macro::Unknown))
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self, Meaning::Macro(definition) if matches!(**definition, Macro::Unknown))
    }
}

impl PartialEq for Meaning {
    fn eq(&self, other: &Meaning) -> bool {
        match (self, other) {
            (Meaning::Variable(left), Meaning::Variable(right)) => Rc::ptr_eq(left, right),
            (Meaning::Macro(left), Meaning::Macro(right)) => Rc::ptr_eq(left, right),
            (Meaning::Core(left), Meaning::Core(right)) => left == right,
            _ => false,
        }
    }
}

#[derive(Clone, PartialEq)]
pub enum Binding {
    Own(Meaning),
    /// Shared with the library that defines it, so it cannot be assigned.
    Imported(Meaning),
    /// A built-in that has been imported but not yet used.
    Standard(&'static str),
}

impl Binding {
    /// Whether it stays, and counts toward the memory limit, when no code uses it.
    pub(super) fn is_kept(&self) -> bool {
        !matches!(self, Binding::Own(Meaning::Variable(global)) if !global.is_known())
    }
}

/// Which built-ins an environment has without importing them.
#[derive(Clone, Copy, PartialEq)]
pub enum Fallback {
    None,
    /// All but the private ones. Each variable is a copy, so redefining it changes no built-in.
    Public,
    /// This is the standard library's own top level.
    Library,
}

pub struct Environment {
    bindings: RefCell<RapidHashMap<Name, Binding>>,
    fallback: Fallback,
    /// Changes whenever a name that had a meaning gets another.
    epoch: Cell<u64>,
    /// The memory of the bindings that stay. An undefined variable goes with the code that uses it.
    kept_bytes: Cell<usize>,
    account: Cell<Option<Account>>,
    /// The memory of all entries, and the size at which the forgotten ones are next swept out.
    table_bytes: Cell<usize>,
    next_sweep: Cell<usize>,
}

const MIN_SWEEP_BYTES: usize = 256 << 10;

fn entry_bytes(name: &Name) -> usize {
    size_of::<(Name, Binding)>() * 2 + size_of::<Global>() + name.bytes()
}

impl Environment {
    pub fn new(fallback: Fallback) -> Rc<Environment> {
        Rc::new(Environment {
            bindings: RefCell::default(),
            fallback,
            epoch: Cell::new(0),
            kept_bytes: Cell::new(0),
            account: Cell::new(None),
            table_bytes: Cell::new(0),
            next_sweep: Cell::new(MIN_SWEEP_BYTES),
        })
    }

    pub fn epoch(&self) -> u64 {
        self.epoch.get()
    }

    pub fn kept_bytes(&self) -> usize {
        self.kept_bytes.get()
    }

    /// Makes its definitions and imports so far count toward the memory limit.
    pub fn update_account(&self, heap: &Heap) {
        drop(self.account.take());
        self.account.set(Some(heap.account(size_of::<Environment>() + self.kept_bytes.get())));
    }

    pub(super) fn alias_scope(self: &Rc<Self>, depth: usize) -> AliasScope {
        AliasScope { environment: Rc::<Self>::downgrade(self), depth }
    }

    pub fn binding(&self, name: &Name) -> Option<Binding> {
        self.bindings.borrow().get(name).cloned()
    }

    pub fn bindings(&self) -> Vec<(Name, Binding)> {
        let mut all = Vec::new();
        for (name, binding) in &*self.bindings.borrow() {
            all.push((name.clone(), binding.clone()));
        }
        all
    }

    pub fn bind(&self, name: Name, binding: Binding) {
        let bytes = entry_bytes(&name);
        let previous = self.insert(name, binding.clone());
        if !previous.as_ref().is_some_and(Binding::is_kept) {
            self.kept_bytes.set(self.kept_bytes.get() + bytes);
        }
        if previous.is_some_and(|previous| previous != binding) {
            self.epoch.set(self.epoch.get() + 1);
        }
    }

    fn insert(&self, name: Name, binding: Binding) -> Option<Binding> {
        let mut bindings = self.bindings.borrow_mut();
        self.table_bytes.set(self.table_bytes.get() + entry_bytes(&name));
        if self.table_bytes.get() > self.next_sweep.get() {
            // Each mention of an unbound name makes an entry. Drop those whose code has gone.
            bindings.retain(|_, binding| {
                !matches!(binding, Binding::Own(Meaning::Variable(global)) if Rc::strong_count(global) == 1 && global.is_forgotten())
            });
            self.table_bytes.set(0);
            for name in bindings.keys() {
                self.table_bytes.set(self.table_bytes.get() + entry_bytes(name));
            }
            self.next_sweep.set(self.table_bytes.get() * 3 / 2 + MIN_SWEEP_BYTES);
        }
        bindings.insert(name, binding)
    }

    /// Whether this is the top level that snippets share.
    pub fn is_shared(&self) -> bool {
        self.fallback == Fallback::Public
    }

    /// The checker gives each snippet its own top level, and fills in what the others define.
    fn visible_binding(&self, name: &Name, driver: &dyn Driver) -> Option<Binding> {
        let binding = self.binding(name);
        let Some(observer) = driver.observer().filter(|_| self.is_shared()) else { return binding };
        match &binding {
            Some(Binding::Own(Meaning::Variable(global))) if !global.is_known() => {
                observer.binding_elsewhere(name).or(binding)
            }
            Some(_) => binding,
            None => observer.binding_elsewhere(name),
        }
    }

    /// What `name` means here. A name with no meaning becomes a variable that is not yet defined.
    pub fn meaning(&self, name: &Name, driver: &dyn Driver) -> Result<Meaning> {
        let is_plain = matches!(name.origin(), Origin::Plain);
        let meaning = match (self.visible_binding(name, driver), self.fallback) {
            (Some(Binding::Own(meaning) | Binding::Imported(meaning)), _) => return Ok(meaning),
            (Some(Binding::Standard(standard)), _) => {
                copy_standard(name, &Name::new(standard), driver)?
            }
            (None, Fallback::Public) if is_plain && !name.text().starts_with('%') => {
                copy_standard(name, name, driver)?
            }
            (None, Fallback::Library) if is_plain => driver.standard_meaning(name)?,
            (None, _) => None,
        };
        let meaning = meaning.unwrap_or_else(|| Meaning::Variable(Global::new(name.clone())));
        if let Meaning::Variable(global) = &meaning {
            global.is_shared.set(self.is_shared());
        }
        self.insert(name.clone(), Binding::Own(meaning.clone()));
        Ok(meaning)
    }

    /// The variable that a definition of `name` sets: the one it has, if that is its own.
    pub fn define(&self, name: &Name, driver: &dyn Driver) -> Result<Rc<Global>> {
        let is_imported = matches!(self.visible_binding(name, driver), Some(Binding::Imported(_)));
        let global = match self.meaning(name, driver)? {
            Meaning::Variable(global) if !is_imported => {
                if !global.is_known() {
                    self.kept_bytes.set(self.kept_bytes.get() + entry_bytes(name));
                }
                global
            }
            _ => {
                let global = Global::new(name.clone());
                global.is_shared.set(self.is_shared());
                self.bind(name.clone(), Binding::Own(Meaning::Variable(Rc::clone(&global))));
                global
            }
        };
        global.note_definition(&driver.cx().heap);
        Ok(global)
    }
}

impl Holder for Environment {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        // A top level with built-ins outlives every collection, and so do its plain names.
        for (name, binding) in &*self.bindings.borrow() {
            if self.fallback != Fallback::None && name.is_plain() {
                continue;
            }
            let entry = name.describe_key(graph, owner);
            let (Binding::Own(meaning) | Binding::Imported(meaning)) = binding else { continue };
            match meaning {
                Meaning::Variable(global) => graph.hold(entry, global),
                Meaning::Macro(definition) => graph.hold(entry, definition),
                Meaning::Core(_) => {}
            }
        }
    }

    fn prune(&self, graph: &Graph) {
        // Its object may be dropped only after the collection has measured what is left.
        if graph.is_dead(self) {
            return drop((self.bindings.take(), self.account.take()));
        }
        let mut bindings = self.bindings.borrow_mut();
        let mut bytes = 0;
        bindings.retain(|name, binding| {
            let is_dead = name.is_dead(graph);
            if is_dead && binding.is_kept() {
                bytes += entry_bytes(name);
            }
            !is_dead
        });
        if bytes > 0 {
            let left = bindings.len();
            bindings.shrink_to(2 * left);
            self.kept_bytes.set(self.kept_bytes.get().saturating_sub(bytes));
            self.update_account(graph.heap);
        }
    }
}

/// The meaning of the built-in `standard`, for a top level that calls it `name`. A variable gets
/// a cell of its own there.
fn copy_standard(name: &Name, standard: &Name, driver: &dyn Driver) -> Result<Option<Meaning>> {
    let library = driver.library();
    let meaning = match library.binding(standard) {
        Some(Binding::Own(meaning)) => meaning,
        _ => {
            let Some(meaning) = driver.standard_meaning(standard)? else { return Ok(None) };
            library.insert(standard.clone(), Binding::Own(meaning.clone()));
            meaning
        }
    };
    Ok(match meaning {
        Meaning::Variable(global) => global.as_standard().map(|standard| {
            Meaning::Variable(Global::standard(
                &driver.cx().heap,
                name.clone(),
                standard,
                global.value(),
            ))
        }),
        syntax => Some(syntax),
    })
}
