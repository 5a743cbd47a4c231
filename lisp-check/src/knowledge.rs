//! What the snippets of one Rust file define for each other.
//!
//! Which of them run, and in what order, is not known. So each is expanded in a top level of its
//! own, and the results are merged in a way that does not depend on order. Snippets that use the
//! macros of others are then expanded again, until nothing new turns up.

use crate::facts::{Defined, Doubts, Key, add_all, item, keyword};
use crate::handlers::{Handlers, Summary, installs_handler};
use crate::session::Session;
use crate::walker::{Findings, Purpose, Walker};
use lisp_runtime::expand::{Binding, Core, Environment, Meaning};
use lisp_runtime::interpreter::library_name;
use lisp_runtime::library::index;
use lisp_runtime::syntax::{Form, Name, Syntax};
use rapidhash::{RapidHashMap, RapidHashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

/// How long a chain of snippets may be in which each needs what the one before it defines.
const MAX_ROUNDS: usize = 8;

/// The top-level definitions of a group of snippets. Checking one of them does not change it.
pub struct Knowledge {
    pub(crate) shared: Shared,
    /// Macros refer to their top level weakly.
    _environments: Vec<Rc<Environment>>,
    pub(crate) session: Session,
}

#[derive(Default)]
pub(crate) struct Shared {
    pub definitions: RapidHashMap<Key, Defined>,
    pub assigned: RapidHashSet<Key>,
    /// Macros and imports, each with a fingerprint, or zero if it can equal no other.
    pub bindings: RapidHashMap<Name, (Binding, u64)>,
    /// `None` for a name that several libraries have.
    pub libraries: RapidHashMap<Vec<String>, Option<Syntax>>,
    pub doubts: Doubts,
    pub handlers: Summary,
    /// Any name may be defined.
    pub is_open: bool,
}

impl Knowledge {
    /// Reads the forms of each snippet. Their mistakes are left for `check` to report.
    pub fn gather(snippets: &[Vec<Syntax>]) -> Knowledge {
        let (session, mut environments) = (Session::for_compiler(), Vec::new());
        let walk =
            |shared: &Shared, forms| Walker::walk(&session, shared, forms, Purpose::Gathering);
        let mut shared = Shared::default();
        let mut all = Vec::new();
        for forms in snippets {
            all.push(walk(&shared, forms));
        }
        for round in 1..=MAX_ROUNDS {
            let before = shared.extent();
            shared = Shared::merge(snippets, &all);
            if shared.extent() == before
                || shared.bindings.is_empty() && shared.libraries.is_empty()
            {
                break;
            }
            // Not all is known, if there is no round left to find it in.
            shared.is_open = round == MAX_ROUNDS;
            for index in 0..all.len() {
                let (forms, findings) = (&snippets[index], &mut all[index]);
                if !findings.has_hit_limit && !shared.is_open && shared.bears_on(forms) {
                    environments.append(&mut findings.environments);
                    *findings = walk(&shared, forms);
                }
            }
        }
        shared.find_handlers(&all);
        for findings in &mut all {
            environments.append(&mut findings.environments);
        }
        Knowledge { shared, _environments: environments, session }
    }
}

impl Shared {
    fn extent(&self) -> [usize; 4] {
        let mut prints = 0u64;
        for (_, print) in self.bindings.values() {
            prints = prints.wrapping_add(*print);
        }
        [self.definitions.len(), self.assigned.len(), self.bindings.len(), prints as usize]
    }

    fn bears_on(&self, forms: &[Syntax]) -> bool {
        for part in Syntax::parts_of(forms) {
            if let Some(name) = part.as_name()
                && (self.bindings.contains_key(name) || name.text() == "import")
            {
                return true;
            }
        }
        false
    }

    fn merge(snippets: &[Vec<Syntax>], all: &[Findings]) -> Shared {
        let mut shared = Shared::default();
        for (index, findings) in all.iter().enumerate() {
            shared.add_variables(findings);
            shared.add_bindings(&snippets[index], findings);
            shared.doubts.extend(&findings.facts.doubts);
            shared.is_open |= findings.is_open;
            for form in &findings.libraries {
                let Some(Ok(name)) = item(form, 1).map(library_name) else { continue };
                let print = |form: &Syntax| fingerprint(std::slice::from_ref(form));
                let agreed = match shared.libraries.get(&name) {
                    None => Some(form.clone()),
                    Some(Some(known)) if print(known) == print(form) => continue,
                    Some(_) => None,
                };
                shared.libraries.insert(name, agreed);
            }
        }
        // What is syntax in one place and something else in another may be either.
        for key in shared.definitions.keys() {
            if let Key::Shared(name) = key
                && (shared.bindings.contains_key(name) || is_standard_syntax(name))
            {
                shared.bindings.insert(name.clone(), unknown());
            }
        }
        for (name, binding) in &mut shared.bindings {
            if is_standard(name) {
                *binding = unknown();
            }
        }
        shared
    }

    fn add_variables(&mut self, findings: &Findings) {
        let facts = &findings.facts;
        add_all(&mut self.assigned, &facts.assigned);
        for (key, definition) in &facts.definitions {
            if let Some(known) = self.definitions.get_mut(key) {
                (known.contents, known.recipe) = (known.contents.or(&definition.contents), None);
            } else if !matches!(key, Key::Local(_)) {
                self.definitions.insert(key.clone(), definition.clone());
            }
        }
    }

    fn add_bindings(&mut self, forms: &[Syntax], findings: &Findings) {
        let Some(top) = findings.environments.first() else { return };
        let mut sources = Vec::new();
        for form in forms {
            if matches!(keyword(form), Some("import" | "define-library")) {
                sources.push(form.clone());
            }
        }
        let imports = fingerprint(&sources);
        for (name, binding) in top.bindings() {
            let print = match (&binding, findings.fingerprints.get(&name)) {
                (Binding::Own(Meaning::Variable(_)), Some(_)) => 0,
                (_, Some(&print)) => print,
                (Binding::Imported(_), _) => imports,
                (Binding::Standard(standard), _) if *standard != name.text() => imports,
                (Binding::Own(meaning), _) if meaning.is_unknown() => 0,
                // A built-in that was imported under another name, and has been used.
                (Binding::Own(Meaning::Variable(global)), _)
                    if global.built_in().is_some_and(|it| it != name.text()) =>
                {
                    0
                }
                (Binding::Own(Meaning::Macro(_) | Meaning::Core(_)), _) if !is_standard(&name) => 0,
                _ => continue,
            };
            let agreed = match self.bindings.get(&name) {
                None if print != 0 => (binding, print),
                Some(known) if print != 0 && known.1 == print => continue,
                _ => unknown(),
            };
            self.bindings.insert(name, agreed);
        }
    }

    fn find_handlers(&mut self, all: &[Findings]) {
        if !all.iter().any(|findings| findings.facts.uses.iter().any(installs_handler)) {
            return;
        }
        for _ in 0..MAX_ROUNDS {
            let mut merged = Summary::default();
            for findings in all {
                let Summary { catchers, is_always_guarded } =
                    Handlers::find(&findings.facts, &self.handlers).summary;
                add_all(&mut merged.catchers, &catchers);
                for (key, &is_guarded) in &is_always_guarded {
                    merged.note_use(key, is_guarded);
                }
            }
            let is_settled = merged.catchers.len() == self.handlers.catchers.len();
            self.handlers = merged;
            if is_settled {
                break;
            }
        }
    }
}

fn is_standard(name: &Name) -> bool {
    index::find(name.text()).is_some() || Core::named(name.text()).is_some()
}

fn is_standard_syntax(name: &Name) -> bool {
    match index::find(name.text()) {
        Some(entry) => matches!(entry.definition, index::Definition::Macro(_)),
        None => Core::named(name.text()).is_some(),
    }
}

fn unknown() -> (Binding, u64) {
    (Binding::Own(Meaning::unknown()), 0)
}

/// A hash that is equal for forms that are written alike, wherever they stand. Never zero.
pub(crate) fn fingerprint(forms: &[Syntax]) -> u64 {
    let hasher = &mut DefaultHasher::new();
    for node in Syntax::parts_of(forms) {
        std::mem::discriminant(node.form()).hash(hasher);
        match node.form() {
            Form::Symbol(name) => name.text().hash(hasher),
            Form::List(items, tail) => (items.len(), tail.is_some()).hash(hasher),
            Form::Vector(items) => items.len().hash(hasher),
            Form::Boolean(value) => value.hash(hasher),
            Form::Char(value) => value.hash(hasher),
            Form::Number(number) => number.to_string().hash(hasher),
            Form::String(text) => text.hash(hasher),
            Form::Bytevector(bytes) => bytes.hash(hasher),
            _ => {}
        }
    }
    hasher.finish() | 1
}
