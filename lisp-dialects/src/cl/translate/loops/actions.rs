//! The clauses of `loop` that may stand under a `when`: those that act, choose and gather.

use super::{Accumulator, LoopExpander, compound_forms};
use lisp_runtime::error::Result;
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::{Form, Syntax};

const WORDS: &[&str] = &[
    "DO",
    "DOING",
    "RETURN",
    "WHEN",
    "IF",
    "UNLESS",
    "COLLECT",
    "COLLECTING",
    "APPEND",
    "APPENDING",
    "NCONC",
    "NCONCING",
    "SUM",
    "SUMMING",
    "COUNT",
    "COUNTING",
    "MAXIMIZE",
    "MAXIMIZING",
    "MINIMIZE",
    "MINIMIZING",
];

impl LoopExpander<'_> {
    /// After a test, `it` gets a variable for the test's value, if the clause asks for that.
    pub(super) fn action(&mut self, it: Option<&mut Option<Syntax>>) -> Result<Syntax> {
        self.expenses.pay()?;
        let word = self.accept(WORDS).ok_or_else(|| self.unexpected("a clause"))?;
        let value = match it {
            Some(it) if self.accept(&["IT"]).is_some() => it.insert(self.fresh()).clone(),
            _ => self.next()?,
        };
        match word {
            "DO" | "DOING" => {
                let forms = [&[value], compound_forms(&mut self.rest)].concat();
                Ok(self.call("PROGN", forms))
            }
            "RETURN" => Ok(self.leave(value)),
            "WHEN" | "IF" => with_room(|| self.choice(value))?,
            "UNLESS" => with_room(|| self.choice(self.call("NOT", [value])))?,
            "COLLECT" | "COLLECTING" => self.gather("%SET-CDR", self.call("LIST", [value])),
            "APPEND" | "APPENDING" => self.gather("%SPLICE", self.call("COPY-LIST", [value])),
            "NCONC" | "NCONCING" => self.gather("%SPLICE", value),
            "SUM" | "SUMMING" => {
                self.accumulator(Some(0), false).map(|(sum, _)| self.adjust(&sum, "+", value))
            }
            "COUNT" | "COUNTING" => {
                let (count, _) = self.accumulator(Some(0), false)?;
                Ok(self.call("WHEN", [value, self.adjust(&count, "+", self.integer(1))]))
            }
            _ => {
                let (best, _) = self.accumulator(None, false)?;
                Ok(self.with(value, |new| {
                    let better = self.call(&word[..3], [best.clone(), new.clone()]);
                    self.assign(best.clone(), self.call("IF", [best, better, new]))
                }))
            }
        }
    }

    /// Actions joined by `and`.
    fn actions(&mut self, it: Option<&mut Option<Syntax>>) -> Result<Syntax> {
        let mut actions = vec![self.action(it)?];
        while self.accept(&["AND"]).is_some() {
            actions.push(self.action(None)?);
        }
        Ok(self.call("PROGN", actions))
    }

    fn choice(&mut self, test: Syntax) -> Result<Syntax> {
        let mut it = None;
        let yes = self.actions(Some(&mut it))?;
        let no = if self.accept(&["ELSE"]).is_some() { self.actions(None)? } else { self.nil() };
        self.accept(&["END"]);
        Ok(match it {
            Some(it) => self.bound(it.clone(), test, self.call("IF", [it, yes, no])),
            None => self.call("IF", [test, yes, no]),
        })
    }

    /// `attach` puts `list` after the last pair, and gives the new last pair.
    fn gather(&mut self, attach: &str, list: Syntax) -> Result<Syntax> {
        let (variable, ends) = self.accumulator(None, true)?;
        let Some([head, last]) = ends else { return Err(self.unexpected("a list to gather into")) };
        let extend = self.adjust(&last, attach, list);
        Ok(match variable.form() {
            Form::Symbol(_) => {
                self.call("PROGN", [extend, self.assign(variable, self.call("CDR", [head]))])
            }
            _ => extend,
        })
    }

    /// Where the clause gathers. A list with no `into` has the form that gives it for a variable.
    fn accumulator(&mut self, start: Option<i64>, is_list: bool) -> Result<Accumulator> {
        let into = self.accept(&["INTO"]).map(|_| self.next()).transpose()?;
        self.skip_type()?;
        let name = into.as_ref().and_then(Syntax::as_name).cloned();
        if let Some(known) = self.accumulators.get(&name) {
            return match known.1.is_some() == is_list {
                true => Ok(known.clone()),
                false => {
                    Err(self.unexpected("clauses that gather into one place to be of one kind"))
                }
            };
        }
        let ends = is_list.then(|| {
            let head = self.keep(self.call("LIST", [self.nil()]));
            [head.clone(), self.keep(head)]
        });
        let start = start.map_or_else(|| self.nil(), |start| self.integer(start));
        let variable = match (into, &ends) {
            (Some(variable), _) => self.bind(variable, start),
            (None, Some([head, _])) => self.call("CDR", [head.clone()]),
            (None, None) => self.keep(start),
        };
        if name.is_none() {
            self.result = Some(variable.clone());
        }
        self.accumulators.insert(name, (variable.clone(), ends.clone()));
        Ok((variable, ends))
    }
}
