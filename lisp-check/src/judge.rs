//! Judges each use of a variable against all that is known of it, and words the errors.

use crate::facts::{Call, Key, Place, Shape, Use};
use crate::handlers::Handlers;
use crate::knowledge::Shared;
use crate::notes::wrong_count;
use crate::session::Session;
use crate::signature::Signature;
use crate::walker::Findings;
use lisp_runtime::error::{Error, ErrorDetails, unbound_variable};
use lisp_runtime::expand::spelling::{STANDARD_NAMES, bound_names, habit, nearest};
use lisp_runtime::expand::{Binding, Meaning};
use lisp_runtime::library::index::STANDARD_LIBRARIES;
use lisp_runtime::syntax::Name;
use rapidhash::RapidHashSet;
use std::cell::OnceCell;
use std::rc::Rc;

/// Wording an error takes a search through all names, and nobody reads more than these.
pub const MAX_ERRORS: usize = 200;
/// A longer chain of `(define a b)` may be a cycle.
const MAX_ALIASES: usize = 8;

struct Judge<'a> {
    session: &'a Session,
    shared: &'a Shared,
    findings: &'a Findings,
    /// Only a program with a failing call needs these.
    handlers: OnceCell<Handlers>,
}

pub(crate) fn judge(session: &Session, shared: &Shared, findings: &Findings) -> Vec<Error> {
    let judge = Judge { session, shared, findings, handlers: OnceCell::new() };
    let facts = &findings.facts;
    let calls = facts
        .failing_calls
        .iter()
        .filter(|call| !judge.is_guarded(call.1))
        .map(|call| call.0.clone());
    let is_excused = |index| findings.excused_uses.iter().any(|range| range.contains(&index));
    let uses = facts.uses.iter().enumerate().filter(|each| !is_excused(each.0));
    let uses = uses.flat_map(|(index, each)| judge.mistakes(index, each));

    // A macro may have copied the form with the mistake.
    let place =
        |error: &Error| error.location().map(|at| (at.file().to_owned(), at.line(), at.column()));
    let mut seen = RapidHashSet::default();
    let all = findings.errors.iter().cloned().chain(calls).chain(uses);
    let distinct = all.filter(|error| seen.insert((place(error), error.message().to_owned())));
    let mut errors: Vec<Error> = distinct.take(MAX_ERRORS).collect();
    errors.sort_by_cached_key(place);
    errors
}

impl Judge<'_> {
    fn is_guarded(&self, place: Place) -> bool {
        self.handlers
            .get_or_init(|| Handlers::find(&self.findings.facts, &self.shared.handlers))
            .cover(place)
    }

    fn mistakes(&self, index: usize, each: &Use) -> Vec<Error> {
        if each.built_in.is_none() && self.is_unbound(&each.key) {
            return Vec::from_iter((!self.is_guarded(each.place)).then(|| self.unbound(each)));
        }
        let Some(call) = &each.call else { return Vec::new() };
        let own = self.findings.facts.definitions.get(&each.key);
        let built_in = each.built_in.filter(|_| own.is_none_or(|own| index < own.first_use));
        let errors = self.wrong_call(&each.key, built_in, call);
        if errors.is_empty() || self.is_guarded(each.place) { Vec::new() } else { errors }
    }

    fn wrong_call(&self, key: &Key, built_in: Option<&'static str>, call: &Call) -> Vec<Error> {
        let Some(signature) = self.signature(key, built_in, 0) else { return Vec::new() };
        match call.count {
            Some(count) if !signature.accepts(count) => {
                vec![wrong_count(key.name().text(), &signature, count, &call.position)]
            }
            _ if call.wrong_types.is_empty() || self.shape(key).is_some() => Vec::new(),
            _ => call.wrong_types.clone(),
        }
    }

    /// `None` if the program does not define `key`.
    fn shape(&self, key: &Key) -> Option<Shape> {
        match (self.findings.facts.definitions.get(key), self.shared.definitions.get(key)) {
            (Some(own), Some(other)) => Some(own.shape.or(&other.shape)),
            (one, other) => one.or(other).map(|definition| definition.shape.clone()),
        }
    }

    fn may_be_loaded(&self, key: &Key) -> bool {
        matches!(key, Key::Shared(_))
            && (self.findings.facts.doubts.has_loaded || self.shared.doubts.has_loaded)
    }

    /// What `key` takes, if all that it may hold agree.
    fn signature(
        &self,
        key: &Key,
        built_in: Option<&'static str>,
        aliases: usize,
    ) -> Option<Rc<Signature>> {
        let (facts, shared, name) = (&self.findings.facts, self.shared, key.name().original());
        let is_top_level = !matches!(key, Key::Local(_));
        if aliases > MAX_ALIASES
            || facts.doubts.changed.contains(name)
            || is_top_level && shared.doubts.changed.contains(name)
            || facts.assigned.contains(key)
            || shared.assigned.contains(key)
        {
            return None;
        }
        let standard = built_in.map(|name| self.session.signature(name));
        let defined = match self.shape(key) {
            None => return standard?,
            Some(_) if self.may_be_loaded(key) => return None,
            Some(Shape::Procedure(signature)) => signature,
            Some(Shape::Alias(other, built_in)) => self.signature(&other, built_in, aliases + 1)?,
            Some(Shape::Unknown) => return None,
        };
        let agrees = |standard: Option<Rc<Signature>>| {
            standard.is_some_and(|it| it.takes_the_same_as(&defined))
        };
        standard.is_none_or(agrees).then_some(defined)
    }

    fn is_unbound(&self, key: &Key) -> bool {
        let (findings, shared, name) = (self.findings, self.shared, key.name());
        let is_known_elsewhere = || {
            matches!(key, Key::Shared(_))
                && (shared.is_open
                    || shared.bindings.contains_key(name)
                    || shared.doubts.may_define(name))
        };
        !(findings.facts.definitions.contains_key(key)
            || shared.definitions.contains_key(key)
            || findings.is_open
            // With an error, the skipped macro is most likely the one that has it.
            || findings.may_define_more && findings.errors.is_empty()
            || findings.facts.doubts.may_define(name)
            || self.may_be_loaded(key)
            || is_known_elsewhere())
    }

    fn unbound(&self, each: &Use) -> Error {
        let name = each.key.name();
        let is_shared = matches!(each.key, Key::Shared(_));
        let exporter = STANDARD_LIBRARIES.iter().find(|library| {
            !is_shared
                && library.0[1] != "r5rs"
                && library.1.split_whitespace().any(|export| export == name.text())
        });
        let mut suggests_extern = false;
        let help = if self.is_later_macro(name) {
            format!("the macro `{name}` must be defined before it is used")
        } else if let Some(([family, member], _)) = exporter {
            format!("import it with `(import ({family} {member}))`")
        } else if !is_shared && STANDARD_NAMES.iter().any(|standard| standard.0 == name.text()) {
            "import it with `(import (inline-lisp))`".to_string()
        } else if let Some(help) = habit(name.text()) {
            help.to_string()
        } else if let Some(near) = self.nearest_name(each) {
            format!("did you mean `{near}`?")
        } else if is_shared || self.has_extern() {
            suggests_extern = true;
            format!("if it is defined at run time, declare it with `(extern {name})`")
        } else {
            "define it, or import a library that exports it".to_string()
        };
        unbound_variable(name.text(), suggests_extern).at(&each.position).with_help(help)
    }

    fn is_later_macro(&self, name: &Name) -> bool {
        let top = self.findings.environments.first();
        top.is_some_and(|top| matches!(top.binding(name), Some(Binding::Own(Meaning::Macro(_)))))
    }

    /// A module has `extern`; a standard library or program does not.
    fn has_extern(&self) -> bool {
        self.findings
            .environments
            .last()
            .is_some_and(|last| last.binding(&Name::new("extern")).is_some())
    }

    fn nearest_name(&self, each: &Use) -> Option<String> {
        let (facts, shared) = (&self.findings.facts, self.shared);
        let bound: Vec<Name> =
            self.findings.environments.iter().flat_map(|it| bound_names(it)).collect();
        let top_level = facts.definitions.keys().chain(shared.definitions.keys());
        let top_level = top_level.filter(|key| !matches!(key, Key::Local(_))).map(Key::name);
        let locals = std::iter::successors(each.place.scope, |&scope| facts.scopes[scope].0);
        let candidates = locals
            .map(|scope| (facts.scopes[scope].1.text(), 0))
            .chain(
                top_level.chain(shared.bindings.keys()).chain(&bound).map(|name| (name.text(), 1)),
            )
            .chain(
                STANDARD_NAMES
                    .iter()
                    .filter(|_| matches!(each.key, Key::Shared(_)))
                    .map(|it| (it.0, 2)),
            );
        nearest(each.key.name().text(), candidates).map(str::to_owned)
    }
}
