//! The compiled form of each macro call site.
//!
//! A site is compiled once, but must behave as if it were compiled on each run. So each step keeps
//! what its expansion depended on, and from the first step whose dependencies have changed, the
//! rest is compiled again.

use super::Interpreter;
use super::program::{Action, Lookups, Program};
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
pub(super) struct Sites(RefCell<RapidHashMap<usize, Rc<Site>>>);

struct Site {
    steps: Vec<Rc<Step>>,
    /// The forms after the steps.
    rest: Program,
}

struct Step {
    action: Action,
    /// The forms from this step on.
    forms: Program,
    lookups: Lookups,
    /// The environment's epoch when `lookups` last held.
    epoch: Cell<u64>,
    /// Each global that a `defmacro` transformer may have read, and its value then.
    transformer_inputs: Vec<(Root, Root)>,
    /// A quoted list that the program has changed would not be what a first run sees.
    literal_changes: u64,
}

impl Step {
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
            let cached = self.sites.0.borrow().get(&key).cloned();
            let Some(site) = cached else {
                let mut program = Program::new(self, &self.interaction, forms()?)?;
                program.holes = holes.len();
                return self.compile_site(key, Vec::new(), program, holes);
            };
            let mut result = Word::UNSPECIFIED;
            for (index, step) in site.steps.iter().enumerate() {
                if !step.is_current(self) {
                    return self.compile_site(
                        key,
                        site.steps[..index].to_vec(),
                        step.forms.clone(),
                        holes,
                    );
                }
                result = match &step.action {
                    Action::Run(procedure) => {
                        self.invoke(procedure.get(), holes.iter().map(Root::get))?
                    }
                    other => self.perform(other, &self.interaction, holes)?,
                };
            }
            if site.rest.is_finished() {
                Ok(result)
            } else {
                self.compile_site(key, site.steps.clone(), site.rest.clone(), holes)
            }
        })
    }

    /// Compiles and runs `program`, and keeps it after the `steps` that have run.
    #[cold]
    fn compile_site(
        &self,
        key: usize,
        mut steps: Vec<Rc<Step>>,
        mut program: Program,
        holes: &[Root],
    ) -> Result<Word> {
        let keep = |steps: &[Rc<Step>], rest: &Program| {
            let replaced = self
                .sites
                .0
                .borrow_mut()
                .insert(key, Rc::new(Site { steps: steps.to_vec(), rest: rest.clone() }));
            drop(replaced);
        };
        let mut result = self.root(Word::UNSPECIFIED);
        while let Some(step) = self.next_site_step(&mut program)? {
            steps.push(Rc::clone(&step));
            // Kept before the last step runs, since that may reach this site again.
            if program.is_finished() {
                keep(&steps, &program);
            }
            let outcome = self
                .perform(&step.action, &self.interaction, holes)
                .inspect_err(|_| keep(&steps, &program));
            result = self.root(outcome?);
            if step.action.is_permanent() {
                steps.pop();
            }
        }
        keep(&steps, &program);
        Ok(result.get())
    }

    fn next_site_step(&self, program: &mut Program) -> Result<Option<Rc<Step>>> {
        let (forms, mut lookups) = (program.clone(), Lookups::new());
        let outer = self.used_transformers.replace(Some(Vec::new()));
        let action = program.next_action(self, Some(&mut lookups));
        let transformers = self.used_transformers.replace(outer).unwrap_or_default();
        let mut seen = RapidHashSet::default();
        lookups.retain(|(name, _)| seen.insert(name.clone()));
        Ok(action?.map(|action| {
            Rc::new(Step {
                action,
                forms,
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
        let mut pending: Vec<Word> = procedures.iter().map(Root::get).collect();
        while let Some(word) = pending.pop() {
            let Some(object) = word.as_object().filter(|_| seen.insert(word)) else { continue };
            match object.kind() {
                Kind::Global => {
                    globals.push((self.root(word), self.root(object.get(slot::VALUE))));
                    pending.push(object.get(slot::VALUE));
                }
                Kind::Closure | Kind::CaseLambda | Kind::Box => {
                    pending.extend(object.iter().chain(object.code()))
                }
                _ => {
                    let code = Code::of(word)
                        .filter(|code| code.info().is_some_and(|info| !info.is_library));
                    pending.extend(code.into_iter().flat_map(Code::constants));
                }
            }
        }
        globals
    }
}
