//! `loop`, which expands to `let*`, `tagbody` and `setq`. It is written in Rust because translating
//! so large a macro would take longer than many a program runs.

mod actions;
mod drivers;

use super::unqualified;
use crate::cl::expenses::Expenses;
use drivers::Driver;
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::heap::Heap;
use lisp_runtime::syntax::{Form, LiveName, Name, Position, Syntax};
use rapidhash::RapidHashMap;

/// The tag after the last round. No program can write its name without bars.
pub(super) const END: &str = "end of loop";

const WORK_PER_LIST: usize = 16;

/// Where a clause gathers: the variable, and for a list those of its head and its last pair.
type Accumulator = (Syntax, Option<[Syntax; 2]>);

/// The clauses that are left, and the parts of the expansion so far.
struct LoopExpander<'a> {
    heap: &'a Heap,
    expenses: &'a Expenses<'a>,
    position: &'a Position,
    rest: &'a [Syntax],
    name: Syntax,
    bindings: Vec<Syntax>,
    initially: Vec<Syntax>,
    /// Those that come before any other clause of the body.
    drivers: Vec<Driver>,
    body: Vec<Syntax>,
    /// Whether this is the first round, if a later driver must know.
    is_first: Option<Syntax>,
    accumulators: RapidHashMap<Option<Name>, Accumulator>,
    finally: Vec<Syntax>,
    result: Option<Syntax>,
}

fn is_compound(form: &Syntax) -> bool {
    form.as_list().is_some_and(|items| !items.is_empty())
}

pub(super) fn expand(
    heap: &Heap,
    expenses: &Expenses,
    clauses: &[Syntax],
    position: &Position,
) -> Result<Syntax> {
    let mut parts = LoopExpander {
        heap,
        expenses,
        position,
        rest: clauses,
        name: Syntax::list(Vec::new(), position.clone()),
        bindings: Vec::new(),
        initially: Vec::new(),
        drivers: Vec::new(),
        body: Vec::new(),
        is_first: None,
        accumulators: RapidHashMap::default(),
        finally: Vec::new(),
        result: None,
    };
    if clauses.iter().all(is_compound) {
        let top = parts.fresh();
        let items = [vec![top.clone()], clauses.to_vec(), vec![parts.call("GO", [top])]].concat();
        return Ok(parts.call("BLOCK", [parts.nil(), parts.call("TAGBODY", items)]));
    }
    while !parts.rest.is_empty() {
        expenses.pay()?;
        parts.clause()?;
    }
    Ok(parts.assemble())
}

impl LoopExpander<'_> {
    fn clause(&mut self) -> Result<()> {
        let Some(word) = self.accept(&[
            "NAMED",
            "FOR",
            "AS",
            "WITH",
            "REPEAT",
            "WHILE",
            "UNTIL",
            "ALWAYS",
            "NEVER",
            "THEREIS",
            "INITIALLY",
            "FINALLY",
        ]) else {
            let action = self.action(None)?;
            self.body.push(action);
            return Ok(());
        };
        match word {
            "NAMED" => self.name = self.next()?,
            "FOR" | "AS" => self.for_clauses()?,
            "WITH" => self.with_clauses()?,
            "REPEAT" => self.repeat_clause()?,
            "INITIALLY" => self.initially.extend_from_slice(compound_forms(&mut self.rest)),
            "FINALLY" => self.finally.extend_from_slice(compound_forms(&mut self.rest)),
            _ => {
                let test = self.next()?;
                let check = self.termination(word, test);
                self.body.push(check);
            }
        }
        Ok(())
    }

    fn termination(&mut self, word: &str, test: Syntax) -> Syntax {
        let test = if matches!(word, "WHILE" | "ALWAYS") { self.call("NOT", [test]) } else { test };
        match word {
            "WHILE" | "UNTIL" => self.stop_if(test),
            "THEREIS" => {
                self.with(test, |found| self.call("WHEN", [found.clone(), self.leave(found)]))
            }
            _ => {
                self.result = Some(self.atom(Form::Boolean(true)));
                self.call("WHEN", [test, self.leave(self.nil())])
            }
        }
    }

    fn assemble(mut self) -> Syntax {
        let (top, mut drivers) = (self.fresh(), std::mem::take(&mut self.drivers));
        let (mut before, mut inside, mut after) = (Vec::new(), Vec::new(), Vec::new());
        match &mut drivers[..] {
            // With one test at the top, the step can be computed straight into its register.
            [Driver { step, first, later: None }] => {
                (inside, after) = (first.clone(), step.clone())
            }
            all => all.iter().for_each(|driver| {
                before.extend_from_slice(&driver.first);
                after.append(&mut driver.later_round());
            }),
        }
        inside.append(&mut self.body);
        inside.extend(self.is_first.clone().map(|flag| self.assign(flag, self.nil())));
        let ending =
            vec![self.call("GO", [top.clone()]), Syntax::symbol(END, self.position.clone())];
        let rounds = self.call("TAGBODY", [before, vec![top], inside, after, ending].concat());
        let (bindings, result) =
            (self.list(self.bindings.clone()), self.result.clone().unwrap_or_else(|| self.nil()));
        let forms =
            [&[bindings], &self.initially[..], &[rounds], &self.finally, &[result]].concat();
        self.call("BLOCK", [self.name.clone(), self.call("LET*", forms)])
    }

    /// Takes the next item if it is one of `words`, which may be written as keywords.
    fn accept(&mut self, words: &[&'static str]) -> Option<&'static str> {
        let (next, rest) = self.rest.split_first()?;
        let name = unqualified(next.as_name()?);
        let word = words.iter().find(|&&word| word == name.strip_prefix(':').unwrap_or(name))?;
        self.rest = rest;
        Some(word)
    }

    fn next(&mut self) -> Result<Syntax> {
        self.rest.split_off_first().cloned().ok_or_else(|| self.unexpected("more"))
    }

    fn unexpected(&self, expected: &str) -> Error {
        let position = self.rest.first().map_or(self.position, Syntax::position);
        Error::new(ErrorKind::Syntax, format!("malformed `loop`: expected {expected}")).at(position)
    }

    fn skip_type(&mut self) -> Result<()> {
        match self.accept(&["OF-TYPE", "FIXNUM", "FLOAT"]) {
            Some("OF-TYPE") => self.next().map(drop),
            _ => Ok(()),
        }
    }

    fn bind(&mut self, variable: Syntax, value: Syntax) -> Syntax {
        self.bindings.push(self.list([variable.clone(), value]));
        variable
    }

    /// A new variable that starts with `value`.
    fn keep(&mut self, value: Syntax) -> Syntax {
        self.bind(self.fresh(), value)
    }

    fn atom(&self, form: Form) -> Syntax {
        Syntax::new(form, self.position.clone())
    }

    fn integer(&self, integer: i64) -> Syntax {
        self.atom(Form::Number(integer.into()))
    }

    fn fresh(&self) -> Syntax {
        self.atom(Form::Symbol(Name::from_symbol(self.heap, self.heap.uninterned_symbol("G"))))
    }

    fn list(&self, items: impl Into<Vec<Syntax>>) -> Syntax {
        self.expenses.note_work(WORK_PER_LIST);
        Syntax::list(items.into(), self.position.clone())
    }

    fn nil(&self) -> Syntax {
        self.list([])
    }

    /// A use of a built-in, whatever the program has redefined.
    fn call(&self, name: &str, operands: impl Into<Vec<Syntax>>) -> Syntax {
        let mut items = operands.into();
        items.insert(0, Syntax::symbol(&format!("CL:{name}"), self.position.clone()));
        self.list(items)
    }

    fn assign(&self, variable: Syntax, value: Syntax) -> Syntax {
        self.call("SETQ", [variable, value])
    }

    /// `variable = (operator variable amount)`
    fn adjust(&self, variable: &Syntax, operator: &str, amount: Syntax) -> Syntax {
        self.assign(variable.clone(), self.call(operator, [variable.clone(), amount]))
    }

    fn bound(&self, variable: Syntax, value: Syntax, body: Syntax) -> Syntax {
        self.call("LET", [self.list([self.list([variable, value])]), body])
    }

    fn with(&self, value: Syntax, make: impl FnOnce(Syntax) -> Syntax) -> Syntax {
        let variable = self.fresh();
        self.bound(variable.clone(), value, make(variable))
    }

    fn stop_if(&self, test: Syntax) -> Syntax {
        self.call("WHEN", [test, self.call("LOOP-FINISH", [])])
    }

    fn leave(&self, value: Syntax) -> Syntax {
        self.call("RETURN-FROM", [self.name.clone(), value])
    }
}

fn compound_forms<'a>(rest: &mut &'a [Syntax]) -> &'a [Syntax] {
    let (forms, after) = rest.split_at(rest.iter().take_while(|form| is_compound(form)).count());
    *rest = after;
    forms
}
