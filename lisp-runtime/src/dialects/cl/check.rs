//! The compile-time checks: the program is translated in a sandbox, where only its definitions of
//! functions and macros run.

use super::evaluate::compile;
use super::library;
use super::top_level::{TopLevel, names_in, parts_of};
use super::translate::{Step, Translator, headed};
use crate::compile::Author;
use crate::context::Limits;
use crate::error::{Error, ErrorKind, Result};
use crate::interpreter::{Interpreter, Options};
use crate::syntax::{Name, Position, Syntax};
use rapidhash::{RapidHashMap, RapidHashSet};

/// For all the macros of one program.
const FUEL: u64 = 2_000_000;
const MEMORY: usize = 256 << 20;

/// What the translator has noticed, and what it needs to know to judge a call.
#[derive(Default)]
pub(super) struct Findings {
    errors: Vec<Error>,
    /// The functions that are defined anywhere, with their parameters if there is one definition.
    functions: RapidHashMap<Name, Option<Syntax>>,
    /// The names that have a meaning, though not known which.
    defined: RapidHashSet<Name>,
    /// The names that had no meaning when they were used, and whether as a function.
    unknown: Vec<(Name, Position, bool)>,
    /// Whether the program may define names in ways that cannot be seen.
    is_open: bool,
    /// How many forms that handle errors are around the present one.
    pub guards: usize,
}

impl Findings {
    pub fn note(&mut self, error: Error) {
        self.errors.extend((self.guards == 0).then_some(error));
    }

    pub fn note_defined(&mut self, name: &Name) {
        self.defined.insert(name.clone());
    }

    pub fn note_variable(&mut self, name: &Name, position: &Position) {
        self.unknown.extend((self.guards == 0).then(|| (name.clone(), position.clone(), false)));
    }

    /// What is known of the parameters of a function; `None` if it is not known to be one.
    pub fn note_call(&mut self, name: &Name, position: &Position) -> Option<Option<Syntax>> {
        let known = self.functions.get(name).cloned();
        if known.is_none() && self.guards == 0 {
            self.unknown.push((name.clone(), position.clone(), true));
        }
        known
    }

    fn survey(&mut self, form: &Syntax) {
        for (head, operands) in parts_of(form).filter_map(headed) {
            match (head, operands) {
                ("DEFUN", [name, parameters, ..]) if let Some(name) = name.as_name() => {
                    let entry = self.functions.entry(name.clone());
                    entry.and_modify(|known| *known = None).or_insert(Some(parameters.clone()));
                }
                ("DEFUN", _) => self.is_open = true,
                ("DEFMACRO", [name, ..]) => self.defined.extend(name.as_name().cloned()),
                ("EXTERN" | "EXTERN-SYNTAX", names) => {
                    self.defined.extend(names.iter().flat_map(names_in).cloned());
                }
                ("EVAL" | "SET" | "SYMBOL-VALUE" | "SYMBOL-FUNCTION", _) => self.is_open = true,
                _ => {}
            }
        }
    }

    /// Translates a top-level form, and runs it if it only defines a function or a macro.
    fn examine(&mut self, lisp: &Interpreter, form: &Syntax) -> Result<Vec<Syntax>> {
        let mut translator = Translator::new(lisp, 0);
        translator.findings = Some(std::mem::take(self));
        let step = translator.top_level(form);
        *self = translator.findings.take().unwrap_or_default();
        match step? {
            Step::Forms(forms) => return Ok(forms),
            Step::Run(_) if matches!(headed(form), Some(("DEFUN" | "DEFMACRO", _))) => {
                // Afresh, since a check leaves out the calls that it cannot judge.
                if let Ok(Step::Run(code)) = Translator::new(lisp, 0).top_level(form) {
                    lisp.invoke(compile(lisp, code, Author::Program)?.get(), [].into_iter())?;
                }
            }
            Step::Run(_) => {}
        }
        Ok(Vec::new())
    }

    fn examine_all(&mut self, lisp: &Interpreter, forms: &[Syntax]) {
        TopLevel::of(lisp).foresee(forms);
        let mut pending: Vec<Syntax> = forms.iter().rev().cloned().collect();
        while let Some(form) = pending.pop() {
            match self.examine(lisp, &form) {
                Ok(more) => pending.extend(more.into_iter().rev()),
                Err(error) => {
                    self.is_open = true;
                    let is_mistake = error.kind() == ErrorKind::Syntax;
                    self.errors.extend(is_mistake.then(|| error.at(form.position())));
                }
            }
        }
    }

    fn unbound(&self, top: &TopLevel) -> impl Iterator<Item = Error> {
        let unknown = self.unknown.iter().filter(|(name, _, is_function)| {
            !(self.is_open
                || self.defined.contains(name)
                || *is_function && top.is_own_function(name))
        });
        unknown.map(|(name, position, is_function)| {
            let what = if *is_function { "undefined function" } else { "unbound variable" };
            let error = Error::new(ErrorKind::Unbound, format!("{what} `{name}`")).at(position);
            let built_in = library::public_entries().map(|entry| entry.name.as_str());
            let functions = self.functions.keys().map(Name::text).chain(built_in);
            let known =
                functions.filter(|_| *is_function).chain(self.defined.iter().map(Name::text));
            let nearest = known.map(|it| (strsim::osa_distance(it, name.text()), it)).min();
            error.with_help(match nearest.filter(|it| it.0 <= name.text().len() / 3) {
                Some((_, near)) => format!("did you mean `{near}`?"),
                None => format!("if it is defined at run time, declare it with `(extern {name})`"),
            })
        })
    }
}

/// `neighbours` are all the forms that share the program's top level, its own among them. Without
/// them, names that the program does not define are left to run time.
pub(super) fn check(forms: &[Syntax], neighbours: Option<&[Syntax]>) -> Vec<Error> {
    let lisp = Interpreter::new(Options {
        limits: Limits { fuel: Some(FUEL), ..Limits::default() },
        memory_limit: Some(MEMORY),
        is_sandboxed: true,
        ..Options::default()
    });
    let streams = crate::library::ports::StandardStreams {
        stdin: Some(Box::new(std::io::empty())),
        stdout: Some(Box::new(std::io::sink())),
        stderr: Some(Box::new(std::io::sink())),
    };
    streams.install(&lisp.cx);
    let mut findings = Findings::default();
    forms.iter().for_each(|form| findings.survey(form));
    findings.meet(&lisp, neighbours);
    let declarations = forms.iter().filter_map(headed).filter(|it| it.0.starts_with("EXTERN"));
    for name in declarations.flat_map(|it| it.1).filter_map(Syntax::as_name) {
        TopLevel::of(&lisp).own(name);
    }
    _ = lisp.evaluation(|| {
        findings.examine_all(&lisp, forms);
        Ok(())
    });
    let unbound: Vec<Error> = findings.unbound(&TopLevel::of(&lisp)).collect();
    findings.errors.into_iter().chain(unbound).collect()
}

impl Findings {
    /// Takes note of what the neighbours define. They may run in any order, or not at all, so their
    /// macros are not expanded here, and hide the built-ins of the same name.
    fn meet(&mut self, lisp: &Interpreter, neighbours: Option<&[Syntax]>) {
        let Some(neighbours) = neighbours else { return self.is_open = true };
        let top = TopLevel::of(lisp);
        let mut theirs = Findings::default();
        neighbours.iter().for_each(|form| theirs.survey(form));
        for (head, operands) in neighbours.iter().flat_map(parts_of).filter_map(headed) {
            let names = operands.iter().step_by(2).filter_map(Syntax::as_name).cloned();
            match head {
                "SETQ" | "SETF" | "DEFVAR" | "DEFPARAMETER" | "DEFCONSTANT" => {
                    self.defined.extend(names)
                }
                "DEFUN" | "DEFMACRO" => names.take(1).for_each(|name| top.own(&name)),
                _ => {}
            }
        }
        self.functions.extend(theirs.functions);
        self.defined.extend(theirs.defined);
        self.is_open |= theirs.is_open;
    }
}
