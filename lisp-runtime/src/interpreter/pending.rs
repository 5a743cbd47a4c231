//! A sequence of top-level forms, which are expanded and compiled one at a time.

use super::{Interpreter, Libraries, Loader};
use crate::compile::{Author, compile};
use crate::error::{ErrorDetails, Result};
use crate::expand::spelling::with_nearest_name;
use crate::expand::{Binding, Budget, Environment, Expander, Meaning, TopLevel};
use crate::heap::{Graph, Holder, Root, Vertex};
use crate::ir::Lambda;
use crate::syntax::{Name, Syntax};
use crate::value::Word;
use std::rc::Rc;

/// The forms that are left. A call site keeps a clone to resume from each action.
#[derive(Clone)]
pub(super) struct PendingForms {
    pub environment: Rc<Environment>,
    pub holes: usize,
    /// The source's own forms first, then those of each `begin` in progress; and the next of each.
    stack: Vec<(Rc<[Syntax]>, usize)>,
    /// Shared by all that one form of the source expands into.
    budget: Rc<Budget>,
    source: Rc<[Syntax]>,
}

/// What one top-level form does, expanded and compiled.
pub(super) enum Action {
    /// A procedure of the holes.
    Run(Root),
    DefineSyntax(Name, Meaning),
    Import(Syntax),
    DefineLibrary(Syntax),
}

pub(super) type Lookups = Vec<(Name, Meaning)>;

impl PendingForms {
    pub fn new(
        interpreter: &Interpreter,
        environment: &Rc<Environment>,
        forms: Vec<Syntax>,
    ) -> Result<PendingForms> {
        let budget = Rc::new(Budget::new());
        if forms.len() > 1 {
            Expander::new(interpreter, environment, &budget, 0).predeclare_definitions(&forms)?;
        }
        let source: Rc<[Syntax]> = forms.into();
        let mut pending = PendingForms {
            environment: Rc::clone(environment),
            holes: 0,
            stack: Vec::new(),
            budget,
            source: Rc::clone(&source),
        };
        pending.push(source);
        Ok(pending)
    }

    fn push(&mut self, forms: Rc<[Syntax]>) {
        if !forms.is_empty() {
            self.stack.push((forms, 0));
        }
    }

    /// The next form, and whether its list has been searched for definitions.
    fn pop(&mut self) -> Option<(Syntax, bool)> {
        let (forms, index) = self.stack.pop()?;
        let is_in_source = Rc::ptr_eq(&forms, &self.source);
        let is_in_predeclared_list = !is_in_source || forms.len() > 1;
        if is_in_source {
            self.budget = Rc::new(Budget::for_form(&forms[index]));
        }
        let form = forms[index].clone();
        if index + 1 < forms.len() {
            self.stack.push((forms, index + 1));
        } else if self.stack.is_empty() && is_in_source {
            self.source = Rc::new([]);
        }
        Some((form, is_in_predeclared_list))
    }

    /// Takes the forms that are left, and leaves none.
    pub fn take(&mut self) -> PendingForms {
        let stack = std::mem::take(&mut self.stack);
        let source = std::mem::take(&mut self.source);
        PendingForms { stack, source, ..self.clone() }
    }

    pub fn is_finished(&self) -> bool {
        self.stack.is_empty()
    }

    pub fn describe(&self, graph: &mut Graph, owner: Vertex) {
        graph.hold(owner, &self.environment);
        // A list that is shared is not ours to describe.
        let mut describe_list = |forms: &Rc<[Syntax]>| {
            if Rc::strong_count(forms) == 1 {
                for form in &**forms {
                    form.describe(graph, owner);
                }
            }
        };
        for (forms, _) in &self.stack {
            describe_list(forms);
        }
        describe_list(&self.source);
    }

    /// Expands and compiles up to the next thing to do, adding what it looks up to `lookups`.
    pub fn next_action(
        &mut self,
        interpreter: &Interpreter,
        mut lookups: Option<&mut Lookups>,
    ) -> Result<Option<Action>> {
        while let Some((form, is_in_predeclared_list)) = self.pop() {
            self.environment.update_account(&interpreter.cx.heap);
            interpreter.collect_if_wanted()?;
            let mut expander =
                Expander::new(interpreter, &self.environment, &self.budget, self.holes);
            expander.lookups = lookups.is_some().then(Vec::new);
            expander.is_in_predeclared_list = is_in_predeclared_list;
            let expanded = expander.top_level(&form).map_err(|error| error.at(form.position()))?;
            if let (Some(all), Some(more)) = (&mut lookups, &mut expander.lookups) {
                all.append(more);
            }
            return Ok(Some(match expanded {
                TopLevel::Forms(forms) => {
                    self.push(forms.into());
                    continue;
                }
                TopLevel::Run(code) => Action::Run(interpreter.compile(code, Author::Program)?),
                TopLevel::DefineSyntax(name, meaning) => Action::DefineSyntax(name, meaning),
                TopLevel::Import(form) => Action::Import(form),
                TopLevel::DefineLibrary(form) => Action::DefineLibrary(form),
            }));
        }
        Ok(None)
    }
}

impl Interpreter {
    pub fn compile(&self, code: Lambda, author: Author) -> Result<Root> {
        let compiled = compile(&self.cx.heap, code, author)?;
        self.adopt(&compiled.code);
        self.cx.meter.look_soon();
        Ok(self.root(compiled.procedure))
    }

    /// Compiles and runs a procedure of no arguments.
    pub fn evaluate(&self, thunk: Lambda) -> Result<Root> {
        let thunk = self.compile(thunk, Author::Program)?;
        Ok(self.root(self.invoke(thunk.get(), [].into_iter())?))
    }

    #[inline]
    pub(super) fn perform(
        &self,
        action: &Action,
        environment: &Rc<Environment>,
        holes: &[Root],
    ) -> Result<Word> {
        match action {
            Action::Run(procedure) => {
                let outcome = self.invoke(procedure.get(), holes.iter().map(Root::get));
                return outcome.map_err(|error| with_nearest_name(error, environment));
            }
            Action::DefineSyntax(name, meaning) => {
                environment.bind(name.clone(), Binding::Own(meaning.clone()))
            }
            Action::Import(form) => {
                let imported = self.import(environment, &form.as_list().unwrap_or_default()[1..]);
                environment.update_account(&self.cx.heap);
                imported?
            }
            Action::DefineLibrary(form) => self.define_library(form)?,
        }
        Ok(Word::UNSPECIFIED)
    }

    /// Gives the value of the last form.
    pub(super) fn run_all(&self, mut forms: PendingForms) -> Result<Word> {
        let mut result = self.root(Word::UNSPECIFIED);
        while let Some(action) = forms.next_action(self, None)? {
            result = self.root(self.perform(&action, &forms.environment, &[])?);
        }
        Ok(result.get())
    }
}

impl Loader for Interpreter {
    fn libraries(&self) -> &Libraries {
        &self.libraries
    }

    fn may_read_files(&self) -> bool {
        !self.cx.is_sandboxed
    }

    fn share_externs(&self, module: &Environment, body: &[Syntax]) -> Result<()> {
        self.link_externs(module, body)
    }

    fn take_body(&self, environment: &Rc<Environment>, body: Vec<Syntax>) -> Result<()> {
        self.run_all(PendingForms::new(self, environment, body)?).map(drop)
    }
}
