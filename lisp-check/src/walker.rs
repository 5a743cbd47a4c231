//! Takes a program through the expander form by form, as the interpreter would, but notes facts
//! where the interpreter runs code.

use crate::budget::is_limit;
use crate::facts::{Contents, Defined, Facts, Key, Use, item, keyword};
use crate::knowledge::{Shared, fingerprint};
use crate::notes::{Needs, Notes};
use crate::session::Session;
use crate::transformers::{Preparation, Recipe};
use lisp_runtime::context::Context;
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::expand::spelling::resembles_syntax;
use lisp_runtime::expand::{
    Binding, Budget, Driver, Environment, Expander, Fallback, Meaning, Observer, TopLevel,
};
use lisp_runtime::heap::{Collection, Root};
use lisp_runtime::interpreter::{Exports, Libraries, Loader, library_name};
use lisp_runtime::ir::{Expr, Formals, Global, Lambda, Node};
use lisp_runtime::syntax::{Form, Name, Syntax};
use lisp_runtime::value::Word;
use rapidhash::{RapidHashMap, RapidHashSet};
use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

/// An endless transformer is met twice, when gathering and when checking. The first has this part
/// of the time, and the second the rest.
const GATHERING_SHARE: f64 = 0.25;
/// A shorter operand is too likely to be part of an unrelated name.
const MIN_STEM_LENGTH: usize = 3;

pub(crate) enum Purpose {
    /// To learn what a snippet defines.
    Gathering,
    Snippet,
    Program {
        is_strict: bool,
        library_paths: Vec<PathBuf>,
    },
    /// A program for an interpreter that may have libraries of its own.
    Load {
        is_strict: bool,
        library_paths: Vec<PathBuf>,
        may_read_files: bool,
    },
}

/// The result of a walk.
#[derive(Default)]
pub(crate) struct Findings {
    pub facts: Facts,
    /// What the expander has found.
    pub errors: Vec<Error>,
    /// For each macro at top level, and each import, a fingerprint of the form that made it.
    pub fingerprints: RapidHashMap<Name, u64>,
    pub libraries: Vec<Syntax>,
    /// The top level, then those of the libraries.
    pub environments: Vec<Rc<Environment>>,
    /// Some import, or the rest of the program, is missing, so any name may mean anything.
    pub is_open: bool,
    /// A macro use at top level was not expanded.
    pub may_define_more: bool,
    pub has_hit_limit: bool,
    /// Those in the libraries of other snippets.
    pub excused_uses: Vec<Range<usize>>,
}

pub(crate) struct Walker<'a> {
    session: &'a Session,
    shared: &'a Shared,
    forms: &'a [Syntax],
    purpose: Purpose,
    number: usize,
    libraries: Libraries,
    findings: RefCell<Findings>,
    fields: RefCell<Vec<Name>>,
    /// What follows a `define` anywhere in the source.
    plainly_defined: OnceCell<RapidHashSet<Name>>,
    /// The form that is about to be skipped has an operator that will be reported as unbound.
    is_misspelt: Cell<bool>,
    /// Whether the import set that is being resolved names a library that may exist at run time.
    lacks_library: Cell<bool>,
}

impl<'a> Walker<'a> {
    pub fn walk(
        session: &'a Session,
        shared: &'a Shared,
        forms: &'a [Syntax],
        purpose: Purpose,
    ) -> Findings {
        let (is_strict, paths) = match &purpose {
            Purpose::Program { is_strict, library_paths }
            | Purpose::Load { is_strict, library_paths, .. } => (*is_strict, library_paths.clone()),
            _ => (false, Vec::new()),
        };
        let libraries = Libraries::new(paths);
        let environment = match is_strict {
            true => libraries.program_environment(),
            false => Environment::new(Fallback::Public),
        };
        let findings =
            Findings { environments: vec![Rc::clone(&environment)], ..Findings::default() };
        let walker = Walker {
            session,
            shared,
            forms,
            purpose,
            number: session.next_walk(),
            libraries,
            findings: RefCell::new(findings),
            fields: RefCell::default(),
            plainly_defined: OnceCell::new(),
            is_misspelt: Cell::new(false),
            lacks_library: Cell::new(false),
        };
        let outcome = walker.program(&environment);
        let mut findings = walker.findings.into_inner();
        if let Err(error) = outcome {
            findings.errors.push(session.budget.explain(error));
            (findings.is_open, findings.has_hit_limit) = (true, true);
            session.interpreter.collect();
        }
        findings
    }

    fn program(&self, environment: &Rc<Environment>) -> Result<()> {
        let mut holes = 0;
        for node in Syntax::parts_of(self.forms) {
            if let Form::Hole(index) | Form::Splice(index) = node.form() {
                holes = holes.max(index + 1);
            }
        }
        self.with_time(&|| self.predeclare(environment, self.forms))?;
        for form in self.forms {
            self.with_time(&|| self.source_form(environment, form, holes))?;
        }
        // A library is loaded when it is imported, which these may never be.
        let libraries = self.findings.borrow().libraries.clone();
        for library in &libraries {
            let Some(name) = item(library, 1) else { continue };
            self.with_time(&|| self.exports(name).map(drop).or_else(|error| self.report(error)))?;
        }
        Ok(())
    }

    /// Each form has the whole budget, so that a long program is not taken for an endless one.
    fn with_time(&self, work: &dyn Fn() -> Result<()>) -> Result<()> {
        self.session.interpreter.evaluation(|| {
            self.restart_clock();
            work()
        })
    }

    fn restart_clock(&self) {
        self.cx().meter.share_time(match self.purpose {
            Purpose::Gathering => GATHERING_SHARE,
            Purpose::Snippet => 1.0 - GATHERING_SHARE,
            Purpose::Program { .. } => 1.0,
            Purpose::Load { .. } => return,
        });
    }

    fn predeclare(&self, environment: &Rc<Environment>, forms: &[Syntax]) -> Result<()> {
        match forms {
            [_] => Ok(()),
            _ => Expander::new(self, environment, &Budget::new(), 0).predeclare_definitions(forms),
        }
    }

    fn source_form(
        &self,
        environment: &Rc<Environment>,
        source: &Syntax,
        holes: usize,
    ) -> Result<()> {
        let (budget, mut pending) = (Budget::new(), vec![source.clone()]);
        while let Some(form) = pending.pop() {
            if self.cx().heap.wants_collection() {
                (**self.session.interpreter).collect(Collection::AsNeeded);
            }
            let mut expander = Expander::new(self, environment, &budget, holes);
            let outcome = expander.top_level(&form).and_then(|step| match step {
                TopLevel::Forms(mut forms) => {
                    while let Some(last) = forms.pop() {
                        pending.push(last);
                    }
                    Ok(())
                }
                TopLevel::Run(code) => self.note(code),
                TopLevel::DefineSyntax(name, meaning) => {
                    if environment.is_shared() && matches!(self.purpose, Purpose::Gathering) {
                        let print = fingerprint(std::slice::from_ref(source));
                        let fingerprints = &mut self.findings.borrow_mut().fingerprints;
                        let both = fingerprints.entry(name.clone()).or_insert(print);
                        *both = if *both == print { print } else { 0 };
                    }
                    environment.bind(name, Binding::Own(meaning));
                    Ok(())
                }
                TopLevel::Import(form) => self.import(
                    environment,
                    form.as_list().and_then(|all| all.get(1..)).unwrap_or_default(),
                ),
                TopLevel::DefineLibrary(form) => {
                    self.define_library(&form)?;
                    self.findings.borrow_mut().libraries.push(form);
                    Ok(())
                }
            });
            if let Err(error) = outcome {
                expander.recover(error.at(form.position()), &form)?;
                self.failed_definition(&form);
            }
        }
        Ok(())
    }

    /// Visits the parts of `forms`. A macro can make the same large form fail or be skipped again
    /// and again, so the walk counts against the budget.
    fn survey(&self, forms: &[Syntax], visit: &mut dyn FnMut(&Syntax)) {
        for part in Syntax::parts_of(forms) {
            self.cx().meter.owe(part.own_bytes() / 64);
            visit(part);
        }
    }

    fn take_notes(&self, tree: &Expr) -> Result<Needs> {
        let facts = &mut self.findings.borrow_mut().facts;
        Notes::take(facts, &mut self.fields.borrow_mut(), tree)
    }

    fn note(&self, mut code: Lambda) -> Result<()> {
        let mut needs = self.take_notes(&code.body)?;
        needs.has_gaps |= code.formals.variables.iter().any(|hole| hole.references.get() > 0);
        if let Node::Define(global, value) = code.body.take_node()
            && let Some(definition) =
                self.findings.borrow_mut().facts.definitions.get_mut(&Key::of(&global))
        {
            definition.recipe =
                Recipe::new(Lambda::new(None, Formals::default(), value), needs, self.number);
        }
        Ok(())
    }

    fn is_defined(&self, global: &Rc<Global>) -> bool {
        let plainly_defined = self.plainly_defined.get_or_init(|| {
            let mut names = RapidHashSet::default();
            for form in Syntax::parts_of(self.forms) {
                if keyword(form) == Some("define")
                    && let Some(target) = item(form, 1)
                    && let Some(name) = item(target, 0).unwrap_or(target).as_name()
                {
                    names.insert(name.clone());
                }
            }
            names
        });
        let key = Key::of(global);
        plainly_defined.contains(&global.name)
            || self.shared.definitions.contains_key(&key)
            || self.findings.borrow().facts.definitions.contains_key(&key)
    }
}

impl Observer for Walker<'_> {
    fn report(&self, error: Error) -> Result<()> {
        if is_limit(&error) {
            return Err(error);
        }
        self.findings.borrow_mut().errors.push(error);
        Ok(())
    }

    fn failed_definition(&self, form: &Syntax) {
        let doubts = &mut self.findings.borrow_mut().facts.doubts;
        self.survey(std::slice::from_ref(form), &mut |node| add_name(&mut doubts.mentioned, node));
    }

    fn failed_export(&self, error: Error, export: &Syntax) {
        let findings = &mut *self.findings.borrow_mut();
        let inside = item(export, 1).unwrap_or(export).as_name();
        let is_doubtful = inside.is_some_and(|name| findings.facts.doubts.may_define(name));
        if !(is_doubtful || findings.is_open || findings.may_define_more) {
            findings.errors.push(error);
        }
    }

    fn skipped(&self, form: &Syntax, is_top_level: bool) {
        let is_misspelt = self.is_misspelt.take();
        let findings = &mut *self.findings.borrow_mut();
        let doubts = &mut findings.facts.doubts;
        let operands = form.as_list().and_then(|items| items.get(1..)).unwrap_or_default();
        add_name(&mut doubts.changed, form);
        self.survey(operands, &mut |node| {
            add_name(&mut doubts.mentioned, node);
            let mut children = node.children();
            children.next();
            for operand in children {
                add_name(&mut doubts.changed, operand);
            }
        });
        for operand in operands {
            add_name(&mut doubts.changed, operand);
        }
        if !is_misspelt {
            if keyword(form).is_some_and(|name| name.contains("def"))
                && let Some(first) = operands.first()
                && let Some(target) = item(first, 0).unwrap_or(first).as_name()
            {
                let target = target.original();
                doubts.changed.insert(target.clone());
                if target.text().len() >= MIN_STEM_LENGTH {
                    doubts.stems.insert(target.clone());
                }
            }
            findings.may_define_more |= is_top_level;
        }
    }

    fn declared(&self, global: &Rc<Global>) {
        let definition = Defined { contents: Contents::Unknown, recipe: None, first_use: 0 };
        let facts = &mut self.findings.borrow_mut().facts;
        facts.define(Key::of(global), definition);
        facts.assigned.insert(Key::of(global));
    }

    fn binding_elsewhere(&self, name: &Name) -> Option<Binding> {
        self.shared.bindings.get(name).map(|(binding, _)| binding.clone())
    }

    fn may_be_syntax(&self, operator: &Rc<Global>, form: &Syntax) -> bool {
        if self.is_defined(operator) {
            return false;
        }
        let findings = &mut *self.findings.borrow_mut();
        let has_loaded = findings.facts.doubts.has_loaded || self.shared.doubts.has_loaded;
        if findings.is_open || operator.is_shared.get() && (self.shared.is_open || has_loaded) {
            return true;
        }
        if findings.may_define_more && findings.errors.is_empty() {
            return true;
        }
        // The operands of a misspelt `define` or `let` would make errors of their own.
        if matches!(self.purpose, Purpose::Gathering) || !resembles_syntax(operator.name.text()) {
            return false;
        }
        let position = item(form, 0).unwrap_or(form).position().clone();
        let (key, place) = (Key::of(operator), Default::default());
        findings.facts.uses.push(Use { key, built_in: None, position, place, call: None });
        self.is_misspelt.set(true);
        true
    }
}

impl Driver for Walker<'_> {
    fn cx(&self) -> &Context {
        &self.session.interpreter.cx
    }

    fn library(&self) -> &Rc<Environment> {
        self.session.interpreter.library()
    }

    fn standard_meaning(&self, name: &Name) -> Result<Option<Meaning>> {
        self.session.interpreter.standard_meaning(name)
    }

    fn has_library(&self, name: &Syntax) -> Result<bool> {
        Ok(self.library_exists(name)? || self.shared.libraries.contains_key(&library_name(name)?))
    }

    fn include(&self, path: &Syntax, fold_case: bool) -> Result<Vec<Syntax>> {
        self.included_forms(path, fold_case)
    }

    fn transformer(&self, thunk: Lambda) -> Result<Root> {
        let needs = self.take_notes(&thunk.body)?;
        let mut transformers = self.session.transformers.borrow_mut();
        let index = Recipe::new(thunk, needs, self.number).map(|recipe| {
            transformers.push(recipe);
            Word::count(transformers.len() - 1)
        });
        Ok(self.cx().heap.root(index.unwrap_or(Word::FALSE)))
    }

    fn transform(&self, transformer: &Root, operands: &[Word]) -> Result<Option<Word>> {
        let interpreter = &*self.session.interpreter;
        let index = transformer.get().as_count();
        let recipe = index.and_then(|index| self.session.transformers.borrow().get(index).cloned());
        let Some(recipe) = recipe else { return Ok(None) };
        let mut roots = Vec::new();
        for &operand in operands {
            roots.push(interpreter.root(operand));
        }
        let (facts, visited) = (&self.findings.borrow().facts, RapidHashSet::default());
        let mut preparation =
            Preparation { interpreter, facts, shared: self.shared, walk: self.number, visited };
        match preparation.value(&recipe)? {
            Some(procedure) if procedure.is_procedure() => {
                interpreter.invoke(procedure, roots.iter().map(Root::get)).map(Some)
            }
            Some(_) => {
                Err(Error::new(ErrorKind::Syntax, "a macro transformer must be a procedure"))
            }
            None => Ok(None),
        }
    }

    fn observer(&self) -> Option<&dyn Observer> {
        Some(self)
    }
}

impl Loader for Walker<'_> {
    fn libraries(&self) -> &Libraries {
        &self.libraries
    }

    fn may_read_files(&self) -> bool {
        !matches!(self.purpose, Purpose::Load { may_read_files: false, .. })
    }

    /// The expander tells us of each `extern` when it gets there.
    fn share_externs(&self, _: &Environment, _: &[Syntax]) -> Result<()> {
        Ok(())
    }

    fn take_body(&self, environment: &Rc<Environment>, body: Vec<Syntax>) -> Result<()> {
        self.findings.borrow_mut().environments.push(Rc::clone(environment));
        self.predeclare(environment, &body)?;
        // A module is one form, however long it is.
        for form in &body {
            self.restart_clock();
            self.source_form(environment, form, 0)?;
        }
        Ok(())
    }

    fn missing_library(&self, request: &Syntax, error: Error) -> Result<Exports> {
        if let Some(Some(form)) = self.shared.libraries.get(&library_name(request)?) {
            // Its mistakes are reported at the snippet that has it.
            let before = self.findings.borrow().extent();
            self.define_library(form)?;
            let exports = self.exports(request);
            self.findings.borrow_mut().excuse_since(before);
            return exports;
        }
        // A host may have given its interpreter a library path. Standard libraries are not there.
        let is_possible =
            !matches!(self.purpose, Purpose::Program { .. }) && keyword(request) != Some("scheme");
        self.lacks_library.set(is_possible);
        Err(error)
    }

    fn skip_import(&self, error: Error) -> Result<()> {
        self.findings.borrow_mut().is_open = true;
        if self.lacks_library.take() { Ok(()) } else { self.report(error) }
    }
}

/// Adds `node` to `names` if it is a name, as the source has it and not as a macro renamed it.
fn add_name(names: &mut RapidHashSet<Name>, node: &Syntax) {
    if let Some(name) = node.as_name() {
        names.insert(name.original().clone());
    }
}

impl Findings {
    fn extent(&self) -> [usize; 3] {
        [self.errors.len(), self.facts.failing_calls.len(), self.facts.uses.len()]
    }

    fn excuse_since(&mut self, [errors, failing_calls, uses]: [usize; 3]) {
        self.errors.truncate(errors);
        self.facts.failing_calls.truncate(failing_calls);
        self.excused_uses.push(uses..self.facts.uses.len());
    }
}
