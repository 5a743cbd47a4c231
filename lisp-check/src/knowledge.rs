//! What the snippets of one Rust file define for each other.
//!
//! Which of them run, and in what order, is not known. So each is expanded in a top level of its
//! own, and the results are merged in a way that does not depend on order. Snippets that use the
//! macros of others are then expanded again, until nothing new turns up.

use crate::facts::{Definition, Doubts, Key, keyword};
use crate::handlers::{Handlers, Summary};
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
    pub definitions: RapidHashMap<Key, Definition>,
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
        let mut all: Vec<Findings> = snippets.iter().map(|forms| walk(&shared, forms)).collect();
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
            for (forms, findings) in snippets.iter().zip(&mut all) {
                if !findings.has_hit_limit && !shared.is_open && shared.bears_on(forms) {
                    environments.append(&mut findings.environments);
                    *findings = walk(&shared, forms);
                }
            }
        }
        shared.find_handlers(&all);
        environments.extend(all.into_iter().flat_map(|findings| findings.environments));
        Knowledge { shared, _environments: environments, session }
    }
}

impl Shared {
    fn extent(&self) -> [usize; 4] {
        let prints = self.bindings.values().fold(0, |sum: u64, each| sum.wrapping_add(each.1));
        [self.definitions.len(), self.assigned.len(), self.bindings.len(), prints as usize]
    }

    fn bears_on(&self, forms: &[Syntax]) -> bool {
        Syntax::parts_of(forms)
            .filter_map(Syntax::as_name)
            .any(|name| self.bindings.contains_key(name) || name.text() == "import")
    }

    fn merge(snippets: &[Vec<Syntax>], all: &[Findings]) -> Shared {
        let mut shared = Shared::default();
        for (forms, findings) in snippets.iter().zip(all) {
            shared.add_variables(findings);
            shared.add_bindings(forms, findings);
            shared.doubts.extend(&findings.facts.doubts);
            shared.is_open |= findings.is_open;
            for form in &findings.libraries {
                let Some(Ok(name)) = form.children().nth(1).map(library_name) else { continue };
                let print = |form: &Syntax| fingerprint(std::slice::from_ref(form));
                let known = shared.libraries.entry(name).or_insert_with(|| Some(form.clone()));
                known.take_if(|known| print(known) != print(form));
            }
        }
        // What is syntax in one place and something else in another may be either.
        let standard_syntax = |name: &Name| match index::find(name.text()) {
            Some(entry) => Some(matches!(entry.definition, index::Definition::Macro(_))),
            None => Core::named(name.text()).map(|_| true),
        };
        let variables =
            shared.definitions.keys().filter(|key| matches!(key, Key::Shared(_))).map(Key::name);
        let disputed: Vec<Name> = variables
            .filter(|name| {
                shared.bindings.contains_key(name) || standard_syntax(name) == Some(true)
            })
            .chain(shared.bindings.keys().filter(|name| standard_syntax(name).is_some()))
            .cloned()
            .collect();
        shared.bindings.extend(disputed.into_iter().map(|name| (name, unknown())));
        shared
    }

    fn add_variables(&mut self, findings: &Findings) {
        let facts = &findings.facts;
        self.assigned.extend(facts.assigned.iter().cloned());
        for (key, definition) in
            facts.definitions.iter().filter(|each| !matches!(each.0, Key::Local(_)))
        {
            self.definitions
                .entry(key.clone())
                .and_modify(|known| {
                    (known.shape, known.recipe) = (known.shape.or(&definition.shape), None)
                })
                .or_insert_with(|| definition.clone());
        }
    }

    fn add_bindings(&mut self, forms: &[Syntax], findings: &Findings) {
        let sources =
            forms.iter().filter(|form| matches!(keyword(form), Some("import" | "define-library")));
        let imports = fingerprint(&sources.cloned().collect::<Vec<_>>());
        for (name, binding) in findings.environments.iter().take(1).flat_map(|top| top.bindings()) {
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
            let known = self.bindings.entry(name).or_insert((binding, print));
            if print == 0 || known.1 != print {
                *known = unknown();
            }
        }
    }

    fn find_handlers(&mut self, all: &[Findings]) {
        let mut uses = all.iter().flat_map(|findings| &findings.facts.uses);
        if !uses.any(|each| matches!(each.built_in, Some("%guard" | "with-exception-handler"))) {
            return;
        }
        for _ in 0..MAX_ROUNDS {
            let mut merged = Summary::default();
            for findings in all {
                let Summary { catchers, is_always_guarded } =
                    Handlers::find(&findings.facts, &self.handlers).summary;
                merged.catchers.extend(catchers);
                is_always_guarded
                    .iter()
                    .for_each(|(key, &is_guarded)| merged.note_use(key, is_guarded));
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

fn unknown() -> (Binding, u64) {
    (Binding::Own(Meaning::unknown()), 0)
}

/// The same for forms that are written alike, wherever they stand. Never zero.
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
