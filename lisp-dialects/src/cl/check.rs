//! The compile-time checks: the program is translated in a sandbox, where only its definitions of
//! functions and macros run.

use super::findings::CheckNotes;
use super::forms::headed;
use super::globals::ClGlobals;
use super::library;
use super::translate::{TopLevelAction, Translator, arity};
use lisp_check::{MAX_ERRORS, is_limit};
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::expand::Budget;
use lisp_runtime::expand::spelling::MAX_LENGTH;
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::syntax::{Name, Syntax};

/// Each limit that a check reaches may have taken the whole budget of time.
const MAX_LIMITS: usize = 3;

impl CheckNotes {
    fn survey(&mut self, form: &Syntax) {
        for (head, operands) in form.parts().filter_map(headed) {
            match (head, operands) {
                ("DEFUN", [name, parameters, ..]) if let Some(name) = name.as_name() => {
                    let entry = self.functions.entry(name.clone());
                    entry.and_modify(|known| *known = None).or_insert(arity(parameters));
                }
                ("DEFUN", _) => self.is_open = true,
                ("DEFMACRO", [name, ..]) => self.defined.extend(name.as_name().cloned()),
                ("EXTERN" | "EXTERN-SYNTAX", names) => {
                    self.defined
                        .extend(Syntax::parts_of(names).filter_map(Syntax::as_name).cloned());
                }
                ("EVAL" | "SET" | "SYMBOL-VALUE" | "SYMBOL-FUNCTION", _) => self.is_open = true,
                _ => {}
            }
        }
    }

    /// Translates a top-level form, and runs it if it only defines a function or a macro.
    fn examine(
        &mut self,
        lisp: &Interpreter,
        budget: &Budget,
        form: &Syntax,
    ) -> Result<Vec<Syntax>> {
        lisp.collect_if_wanted()?;
        let mut translator = Translator::new(lisp, Some(budget), 0);
        translator.findings = Some(std::mem::take(self));
        let step = translator.top_level(form);
        *self = translator.findings.take().unwrap_or_default();
        match step? {
            TopLevelAction::Forms(forms) => return Ok(forms),
            TopLevelAction::Run(_) if matches!(headed(form), Some(("DEFUN" | "DEFMACRO", _))) => {
                // Afresh, since a check leaves out the calls that it cannot judge.
                let mut translator = Translator::new(lisp, Some(budget), 0);
                if let Ok(TopLevelAction::Run(code)) = translator.top_level(form) {
                    lisp.invoke(translator.compile(code)?.get(), [].into_iter())?;
                }
            }
            TopLevelAction::Run(_) => {}
        }
        Ok(Vec::new())
    }

    /// Examines the forms of the source, and gives the first limit that one of them reached.
    fn examine_all(&mut self, lisp: &Interpreter, forms: &[Syntax]) -> Option<Error> {
        let (mut first, mut limits) = (None, 0);
        for form in forms {
            // Each form has the whole budget, so that a long program is not taken for an endless
            // one.
            let Err(error) = lisp.evaluation(|| self.examine_source(lisp, form)) else { continue };
            let is_interrupt = error.kind() == ErrorKind::Interrupted;
            first.get_or_insert(error.at(form.position()));
            (self.is_open, limits) = (true, limits + 1);
            if is_interrupt || limits == MAX_LIMITS {
                break;
            }
        }
        first
    }

    /// Examines a form of the source and those that it expands to. Fails only at a limit.
    fn examine_source(&mut self, lisp: &Interpreter, source: &Syntax) -> Result<()> {
        let (budget, mut pending) = (Budget::new(), vec![source.clone()]);
        while let Some(form) = pending.pop().filter(|_| !budget.is_spent()) {
            match self.examine(lisp, &budget, &form).map_err(|error| error.at(form.position())) {
                Ok(more) => pending.extend(more.into_iter().rev()),
                Err(error) if is_limit(&error) => return Err(error),
                Err(error) => {
                    self.is_open = true;
                    if error.kind() == ErrorKind::Syntax {
                        self.note(error);
                    }
                }
            }
        }
        Ok(())
    }

    /// Takes note of what the neighbours define. They may run in any order, or not at all, so their
    /// macros are not expanded here, and hide the built-ins of the same name.
    fn meet(&mut self, lisp: &Interpreter, neighbours: Option<&[Syntax]>) {
        let Some(neighbours) = neighbours else { return self.is_open = true };
        let globals = ClGlobals::of(lisp);
        let mut theirs = CheckNotes::default();
        neighbours.iter().for_each(|form| theirs.survey(form));
        for (head, operands) in Syntax::parts_of(neighbours).filter_map(headed) {
            let names = operands.iter().step_by(2).filter_map(Syntax::as_name).cloned();
            match head {
                "SETQ" | "SETF" | "DEFVAR" | "DEFPARAMETER" | "DEFCONSTANT" => {
                    self.defined.extend(names)
                }
                "DEFUN" | "DEFMACRO" => names.take(1).for_each(|name| globals.own(&name)),
                _ => {}
            }
        }
        self.functions.extend(theirs.functions);
        self.defined.extend(theirs.defined);
        self.is_open |= theirs.is_open;
    }

    fn unbound(&self, globals: &ClGlobals) -> impl Iterator<Item = Error> {
        let unknown = self.unknown.iter().filter(|(name, _, is_function)| {
            !(self.is_open
                || self.defined.contains(name)
                || *is_function && globals.is_own_function(name))
        });
        unknown.take(MAX_ERRORS).map(|(name, position, is_function)| {
            let what = if *is_function { "undefined function" } else { "unbound variable" };
            let error = Error::new(ErrorKind::Unbound, format!("{what} `{name}`")).at(position);
            let built_in = library::public_entries().map(|entry| entry.name.as_str());
            let functions = self.functions.keys().map(Name::text).chain(built_in);
            let known =
                functions.filter(|_| *is_function).chain(self.defined.iter().map(Name::text));
            let is_comparable = |it: &&str| it.len().max(name.text().len()) <= MAX_LENGTH;
            let nearest = known
                .filter(is_comparable)
                .map(|it| (strsim::osa_distance(it, name.text()), it))
                .min();
            error.with_help(match nearest.filter(|it| it.0 <= name.text().len() / 3) {
                Some((_, near)) => format!("did you mean `{near}`?"),
                None => format!("if it is defined at run time, declare it with `(extern {name})`"),
            })
        })
    }
}

/// `neighbours` are all the forms that share the program's top level, its own among them. Without
/// them, names that the program does not define are left to run time.
pub(super) fn check(
    lisp: &Interpreter,
    forms: &[Syntax],
    neighbours: Option<&[Syntax]>,
) -> Vec<Error> {
    let mut findings = CheckNotes::default();
    forms.iter().for_each(|form| findings.survey(form));
    findings.meet(lisp, neighbours);
    let declarations = forms.iter().filter_map(headed).filter(|it| it.0.starts_with("EXTERN"));
    for name in declarations.flat_map(|it| it.1).filter_map(Syntax::as_name) {
        ClGlobals::of(lisp).own(name);
    }
    ClGlobals::of(lisp).foresee(forms);
    let unfinished = findings.examine_all(lisp, forms);
    let unbound: Vec<Error> = findings.unbound(&ClGlobals::of(lisp)).collect();
    findings.errors.into_iter().chain(unbound).chain(unfinished).collect()
}
