//! Judges each use of a variable against all that is known of it, and words the errors.

use crate::callee::Callee;
use crate::facts::{Call, Contents, Key, Nesting, Use};
use crate::handlers::Handlers;
use crate::knowledge::Shared;
use crate::notes::wrong_count;
use crate::walker::Findings;
use lisp_runtime::error::{Error, ErrorDetails, unbound_variable};
use lisp_runtime::expand::spelling::{STANDARD_NAMES, bound_names, habit, nearest};
use lisp_runtime::expand::{Binding, Meaning};
use lisp_runtime::library::index::STANDARD_LIBRARIES;
use lisp_runtime::syntax::Name;
use std::cell::OnceCell;

/// Wording an error takes a search through all names, and nobody reads more than these.
pub const MAX_ERRORS: usize = 200;
/// A longer chain of `(define a b)` may be a cycle.
const MAX_ALIASES: usize = 8;

struct Judge<'a> {
    shared: &'a Shared,
    findings: &'a Findings,
    /// Only a program with a failing call needs these.
    handlers: OnceCell<Handlers>,
}

pub(crate) fn judge(shared: &Shared, findings: &Findings) -> Vec<Error> {
    let judge = Judge { shared, findings, handlers: OnceCell::new() };
    let facts = &findings.facts;
    let mut report = Report(Vec::new());
    for error in &findings.errors {
        report.add(error);
    }
    for (error, place) in &facts.failing_calls {
        if !judge.is_guarded(*place) {
            report.add(error);
        }
    }
    for (index, each) in facts.uses.iter().enumerate() {
        if !report.is_full() && !findings.excused_uses.iter().any(|range| range.contains(&index)) {
            for error in &judge.mistakes(index, each) {
                report.add(error);
            }
        }
    }
    report.0
}

/// Errors in the order of the source.
struct Report(Vec<Error>);

impl Report {
    fn is_full(&self) -> bool {
        self.0.len() == MAX_ERRORS
    }

    fn add(&mut self, error: &Error) {
        fn place(error: &Error) -> Option<(&str, u32, u32)> {
            error.location().map(|at| (at.file(), at.line(), at.column()))
        }
        let index = self.0.partition_point(|other| place(other) <= place(error));
        // A macro may have copied the form with the mistake.
        let is_repeated = self.0[..index]
            .iter()
            .any(|other| other.message() == error.message() && place(other) == place(error));
        if !is_repeated && !self.is_full() {
            self.0.insert(index, error.clone());
        }
    }
}

impl Judge<'_> {
    fn is_guarded(&self, place: Nesting) -> bool {
        self.handlers
            .get_or_init(|| Handlers::find(&self.findings.facts, &self.shared.handlers))
            .cover(place)
    }

    fn mistakes(&self, index: usize, each: &Use) -> Vec<Error> {
        if each.built_in.is_none() && self.is_unbound(&each.key) {
            return if self.is_guarded(each.place) { Vec::new() } else { vec![self.unbound(each)] };
        }
        let Some(call) = &each.call else { return Vec::new() };
        let own = self.findings.facts.definitions.get(&each.key);
        let built_in = each.built_in.filter(|_| own.is_none_or(|own| index < own.first_use));
        let errors = self.wrong_call(&each.key, built_in, call);
        if errors.is_empty() || self.is_guarded(each.place) { Vec::new() } else { errors }
    }

    fn wrong_call(&self, key: &Key, built_in: Option<&'static str>, call: &Call) -> Vec<Error> {
        let Some(callee) = self.callee(key, built_in, 0) else { return Vec::new() };
        match call.count {
            Some(count) if !callee.accepts(count) => {
                vec![wrong_count(key.name().text(), &callee, count, &call.position)]
            }
            _ if call.wrong_types.is_empty() || self.contents(key).is_some() => Vec::new(),
            _ => call.wrong_types.clone(),
        }
    }

    /// `None` if the program does not define `key`.
    fn contents(&self, key: &Key) -> Option<Contents> {
        match (self.findings.facts.definitions.get(key), self.shared.definitions.get(key)) {
            (Some(own), Some(other)) => Some(own.contents.or(&other.contents)),
            (one, other) => one.or(other).map(|definition| definition.contents.clone()),
        }
    }

    fn may_be_loaded(&self, key: &Key) -> bool {
        matches!(key, Key::Shared(_))
            && (self.findings.facts.doubts.has_loaded || self.shared.doubts.has_loaded)
    }

    /// What `key` takes, if all that it may hold agree.
    fn callee(&self, key: &Key, built_in: Option<&'static str>, aliases: usize) -> Option<Callee> {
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
        let standard = built_in.map(Callee::built_in);
        let defined = match self.contents(key) {
            None => return standard?,
            Some(_) if self.may_be_loaded(key) => return None,
            Some(Contents::Procedure(callee)) => callee,
            Some(Contents::Alias(other, built_in)) => self.callee(&other, built_in, aliases + 1)?,
            Some(Contents::Unknown) => return None,
        };
        let agrees =
            |standard: Option<Callee>| standard.is_some_and(|it| it.takes_the_same_as(&defined));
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
        let mut bound = Vec::new();
        for environment in &self.findings.environments {
            bound.append(&mut bound_names(environment));
        }
        // Of names that are equally near, the one with the lowest rank is chosen.
        let (local, top_level, standard) = (0, 1, 2);
        let mut candidates = Vec::new();
        let mut scope = each.place.scope;
        while let Some(index) = scope {
            let (around, name) = &facts.scopes[index];
            candidates.push((name.text(), local));
            scope = *around;
        }
        for definitions in &[&facts.definitions, &shared.definitions] {
            for key in definitions.keys() {
                if !matches!(key, Key::Local(_)) {
                    candidates.push((key.name().text(), top_level));
                }
            }
        }
        for name in shared.bindings.keys() {
            candidates.push((name.text(), top_level));
        }
        for name in &bound {
            candidates.push((name.text(), top_level));
        }
        if matches!(each.key, Key::Shared(_)) {
            for (name, _) in STANDARD_NAMES.iter() {
                candidates.push((name, standard));
            }
        }
        nearest(each.key.name().text(), candidates.into_iter()).map(str::to_owned)
    }
}
