//! Runs top-level forms, each translated only after the one before it has run.

use super::globals::ClGlobals;
use super::translate::{TopLevelAction, Translator};
use lisp_runtime::context::Dynamic;
use lisp_runtime::error::{ErrorDetails, Result};
use lisp_runtime::expand::Budget;
use lisp_runtime::heap::{Collection, Root};
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::Syntax;
use lisp_runtime::value::Word;
use rapidhash::RapidHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// The compiled call sites, by address.
#[derive(Default)]
struct SiteCache(RefCell<RapidHashMap<usize, Rc<CachedSite>>>);

struct CachedSite {
    forms: Vec<Syntax>,
    /// For each form: its code, if that may be used again.
    compiled: RefCell<Vec<Option<CachedForm>>>,
}

#[derive(Clone)]
struct CachedForm {
    procedure: Root,
    /// The epoch of the globals, and the heap's count of changes to literals.
    valid_for: (u64, u64),
}

/// Undoes the dynamic bindings of an evaluation that a limit has stopped, and drops its values.
pub(super) fn unwound_globals(lisp: &Interpreter) -> Rc<ClGlobals> {
    let globals = ClGlobals::of(lisp);
    if lisp.cx.dynamic(Dynamic::Winders).get() == Word::NIL {
        while globals.unbind(&lisp.cx.heap) {}
        globals.drop_values(&lisp.cx.heap);
    }
    globals
}

pub(super) fn run(lisp: &Interpreter, forms: &[Syntax], holes: &[Root]) -> Result<Word> {
    unwound_globals(lisp).foresee(forms);
    let run = |_, form| run_form(lisp, &Budget::for_form(form), form, holes, &|_| {});
    forms.iter().try_fold(Word::NIL, run)
}

/// `keep` gets the code of `form` if translating it again would give the same.
fn run_form(
    lisp: &Interpreter,
    budget: &Budget,
    form: &Syntax,
    holes: &[Root],
    keep: &dyn Fn(&Root),
) -> Result<Word> {
    if lisp.cx.heap.wants_collection() {
        lisp_runtime::vm::Vm::collect(lisp, Collection::AsNeeded);
    }
    let mut translator = Translator::new(lisp, Some(budget), holes.len());
    match translator.top_level(form).map_err(|error| error.at(form.position()))? {
        TopLevelAction::Forms(forms) => forms.iter().try_fold(Word::NIL, |_, form| {
            with_room(|| run_form(lisp, budget, form, holes, &|_| {}))?
        }),
        TopLevelAction::Run(code) => {
            let procedure = translator.compile(code).map_err(|error| error.at(form.position()))?;
            if translator.is_repeatable {
                keep(&procedure);
            }
            lisp.invoke(procedure.get(), holes.iter().map(Root::get))
        }
    }
}

pub(super) fn run_site(
    lisp: &Interpreter,
    key: usize,
    forms: &dyn Fn() -> Result<Vec<Syntax>>,
    holes: &[Root],
) -> Result<Word> {
    let (globals, sites) = (unwound_globals(lisp), lisp.cx.state::<SiteCache>());
    let known = sites.0.borrow().get(&key).cloned();
    let site = match known {
        Some(site) => site,
        None => {
            let forms = forms()?;
            globals.foresee(&forms);
            let site = Rc::new(CachedSite { compiled: vec![None; forms.len()].into(), forms });
            sites.0.borrow_mut().insert(key, Rc::clone(&site));
            site
        }
    };
    let now = || (globals.epoch.get(), lisp.cx.heap.literal_changes());
    site.forms.iter().enumerate().try_fold(Word::NIL, |_, (index, form)| {
        let compiled = site.compiled.borrow()[index].clone();
        match compiled.filter(|compiled| compiled.valid_for == now()) {
            Some(compiled) => lisp.invoke(compiled.procedure.get(), holes.iter().map(Root::get)),
            None => run_form(lisp, &Budget::for_form(form), form, holes, &|procedure| {
                let compiled = CachedForm { procedure: procedure.clone(), valid_for: now() };
                site.compiled.borrow_mut()[index] = Some(compiled);
            }),
        }
    })
}
