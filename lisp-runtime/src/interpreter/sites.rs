//! The compiled form of each `lisp!` call site.
//!
//! A site is compiled once, but must behave as if it were compiled on each run. So each of its
//! top-level forms is cached with what its expansion depended on, and from the first whose
//! dependencies have changed, the rest is compiled again.

use super::Interpreter;
use super::pending::{Action, Lookups, PendingForms};
use crate::bytecode::Code;
use crate::error::Result;
use crate::expand::Binding;
use crate::heap::Root;
use crate::syntax::Syntax;
use crate::value::{Kind, Word, slot};
use rapidhash::{RapidHashMap, RapidHashSet};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

#[derive(Default)]
pub(super) struct SiteCache(RefCell<RapidHashMap<usize, Rc<CompiledSite>>>);

struct CompiledSite {
    cached: Vec<Rc<CachedForm>>,
    /// The forms after those, which an error kept the last run from reaching.
    rest: PendingForms,
}

struct CachedForm {
    action: Action,
    /// The source from this form on.
    source: PendingForms,
    /// What each top-level name that the expansion used meant then.
    lookups: Lookups,
    /// The environment's epoch when `lookups` last held.
    epoch: Cell<u64>,
    /// Each global that a `defmacro` transformer may have read, and its value then.
    transformer_inputs: Vec<(Root, Root)>,
    /// A quoted list that the program has changed would not be what a first run sees.
    literal_changes: u64,
}

impl CachedForm {
    #[inline]
    fn is_current(&self, interpreter: &Interpreter) -> bool {
        let is_unchanged = |(cell, value): &(Root, Root)| {
            cell.get().as_object().is_some_and(|cell| cell.get(slot::VALUE) == value.get())
        };
        self.literal_changes == interpreter.cx.heap.literal_changes()
            && self.transformer_inputs.iter().all(is_unchanged)
            && (self.epoch.get() == interpreter.interaction.epoch()
                || self.lookups_hold(interpreter))
    }

    /// Whether the names that it used still mean the same, after some name has been rebound.
    fn lookups_hold(&self, interpreter: &Interpreter) -> bool {
        let environment = &interpreter.interaction;
        let hold = self.lookups.iter().all(|(name, meaning)| {
            matches!(environment.binding(name), Some(Binding::Own(now) | Binding::Imported(now)) if now == *meaning)
        });
        if hold {
            self.epoch.set(environment.epoch());
        }
        hold
    }
}

impl Interpreter {
    /// Evaluates the call site that has the address `key`.
    #[inline]
    pub fn run_site(
        &self,
        key: usize,
        forms: &dyn Fn() -> Result<Vec<Syntax>>,
        holes: &[Root],
    ) -> Result<Word> {
        self.evaluation(|| {
            let site = self.sites.0.borrow().get(&key).cloned();
            let Some(site) = site else {
                let mut rest = PendingForms::new(self, &self.interaction, forms()?)?;
                rest.holes = holes.len();
                return self.compile_site(key, Vec::new(), rest, holes);
            };
            let mut result = Word::UNSPECIFIED;
            for (index, form) in site.cached.iter().enumerate() {
                // Checked only now, since the forms before it may have just changed a macro.
                if !form.is_current(self) {
                    return self.compile_site(
                        key,
                        site.cached[..index].to_vec(),
                        form.source.clone(),
                        holes,
                    );
                }
                result = match &form.action {
                    Action::Run(procedure) => {
                        self.invoke(procedure.get(), holes.iter().map(Root::get))?
                    }
                    other => self.perform(other, &self.interaction, holes)?,
                };
            }
            if site.rest.is_finished() {
                Ok(result)
            } else {
                self.compile_site(key, site.cached.clone(), site.rest.clone(), holes)
            }
        })
    }

    /// Compiles and runs `rest`, and keeps it after the forms in `cached`, which have run.
    #[cold]
    fn compile_site(
        &self,
        key: usize,
        mut cached: Vec<Rc<CachedForm>>,
        mut rest: PendingForms,
        holes: &[Root],
    ) -> Result<Word> {
        let keep = |cached: &[Rc<CachedForm>], rest: &PendingForms| {
            let replaced = self
                .sites
                .0
                .borrow_mut()
                .insert(key, Rc::new(CompiledSite { cached: cached.to_vec(), rest: rest.clone() }));
            drop(replaced);
        };
        let mut result = self.root(Word::UNSPECIFIED);
        while let Some(form) = self.compile_next_form(&mut rest)? {
            cached.push(Rc::clone(&form));
            // Kept before the last form runs, since that may reach this site again.
            if rest.is_finished() {
                keep(&cached, &rest);
            }
            let outcome = self
                .perform(&form.action, &self.interaction, holes)
                .inspect_err(|_| keep(&cached, &rest));
            result = self.root(outcome?);
            if form.action.is_permanent() {
                cached.pop();
            }
        }
        keep(&cached, &rest);
        Ok(result.get())
    }

    fn compile_next_form(&self, rest: &mut PendingForms) -> Result<Option<Rc<CachedForm>>> {
        let (source, mut lookups) = (rest.clone(), Lookups::new());
        // A transformer may run another site, which is then compiled inside this one.
        let outer = self.used_transformers.replace(Some(Vec::new()));
        let action = rest.next_action(self, Some(&mut lookups));
        let transformers = self.used_transformers.replace(outer).unwrap_or_default();
        let mut seen = RapidHashSet::default();
        lookups.retain(|(name, _)| seen.insert(name.clone()));
        Ok(action?.map(|action| {
            Rc::new(CachedForm {
                action,
                source,
                lookups,
                epoch: Cell::new(self.interaction.epoch()),
                transformer_inputs: self.globals_reached_by(&transformers),
                literal_changes: self.cx.heap.literal_changes(),
            })
        }))
    }

    /// The globals that the program's code in `procedures` mentions, directly or through others.
    fn globals_reached_by(&self, procedures: &[Root]) -> Vec<(Root, Root)> {
        let (mut globals, mut seen) = (Vec::new(), RapidHashSet::default());
        let mut pending = Vec::new();
        for procedure in procedures {
            pending.push(procedure.get());
        }
        while let Some(word) = pending.pop() {
            let Some(object) = word.as_object().filter(|_| seen.insert(word)) else { continue };
            match object.kind() {
                Kind::Global => {
                    globals.push((self.root(word), self.root(object.get(slot::VALUE))));
                    pending.push(object.get(slot::VALUE));
                }
                Kind::Closure | Kind::CaseLambda | Kind::Box => {
                    pending.extend(object.iter());
                    if let Some(code) = object.code() {
                        pending.push(code);
                    }
                }
                _ => {
                    if let Some(code) = Code::of(word)
                        && code.info().is_some_and(|info| !info.is_library)
                    {
                        pending.extend(code.constants());
                    }
                }
            }
        }
        globals
    }
}
