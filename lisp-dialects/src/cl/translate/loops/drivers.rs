//! The clauses of `loop` that bind and step variables: `for`, `repeat` and `with`.

use super::LoopExpander;
use lisp_runtime::error::{Blame, Result};
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::{Form, Syntax};

const PREPOSITIONS: &[&str] =
    &["FROM", "UPFROM", "DOWNFROM", "TO", "UPTO", "DOWNTO", "BELOW", "ABOVE", "BY"];

/// What a clause does before each round.
#[derive(Default)]
pub(super) struct Driver {
    pub first: Vec<Syntax>,
    /// Before the other rounds: `step`, then `later` or else `first` again.
    pub step: Vec<Syntax>,
    pub later: Option<Vec<Syntax>>,
}

impl Driver {
    fn stepping(step: Syntax, first: Vec<Syntax>) -> Driver {
        Driver { first, step: vec![step], later: None }
    }

    pub fn later_round(&self) -> Vec<Syntax> {
        [&self.step[..], self.later.as_ref().unwrap_or(&self.first)].concat()
    }
}

impl LoopExpander<'_> {
    fn drive(&mut self, driver: Driver) {
        if self.body.is_empty() {
            return self.drivers.push(driver);
        }
        let flag =
            self.is_first.clone().unwrap_or_else(|| self.keep(self.atom(Form::Boolean(true))));
        let [first, later] =
            [driver.first.clone(), driver.later_round()].map(|it| self.call("PROGN", it));
        self.body.push(self.call("IF", [flag.clone(), first, later]));
        self.is_first = Some(flag);
    }

    /// Binds the variables of `pattern`, and gives the forms that assign their parts of `value`.
    fn destructure(&mut self, pattern: &Syntax, value: Syntax) -> Result<Vec<Syntax>> {
        self.expenses.pay_for(pattern)?;
        let Form::List(items, tail) = pattern.form() else {
            let variable = self.bind(pattern.clone(), self.nil());
            return Ok(vec![self.assign(variable, value)]);
        };
        let rest = self.fresh();
        let mut forms = Vec::new();
        for item in items {
            forms.append(&mut with_room(|| {
                self.destructure(item, self.call("CAR", [rest.clone()]))
            })??);
            forms.push(self.assign(rest.clone(), self.call("CDR", [rest.clone()])));
        }
        match tail {
            Some(tail) => forms.append(&mut self.destructure(tail, rest.clone())?),
            None => drop(forms.pop()),
        }
        Ok(vec![self.bound(rest, value, self.call("PROGN", forms))])
    }

    /// Clauses joined by `and` compute all their values before they assign any.
    pub(super) fn for_clauses(&mut self) -> Result<()> {
        let (mut drivers, mut firsts, mut laters) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            let pattern = self.next()?;
            self.skip_type()?;
            drivers.push(if self.accept(&["="]).is_some() {
                let (value, first) = (self.fresh(), self.next()?);
                let later =
                    if self.accept(&["THEN"]).is_some() { self.next()? } else { first.clone() };
                firsts.push(self.list([value.clone(), first]));
                laters.push(self.list([value.clone(), later]));
                Driver { first: self.destructure(&pattern, value)?, ..Driver::default() }
            } else {
                self.for_clause(pattern)?
            });
            if self.accept(&["AND"]).is_none() {
                break;
            }
        }
        if firsts.is_empty() {
            drivers.into_iter().for_each(|driver| self.drive(driver));
            return Ok(());
        }
        let round = |values, forms: fn(&Driver) -> Vec<Syntax>| {
            let forms = drivers.iter().flat_map(forms);
            vec![self.call("LET", [self.list(values)].into_iter().chain(forms).collect::<Vec<_>>())]
        };
        let (first, later) =
            (round(firsts, |it| it.first.clone()), round(laters, Driver::later_round));
        self.drive(Driver { first, step: Vec::new(), later: Some(later) });
        Ok(())
    }

    fn for_clause(&mut self, pattern: Syntax) -> Result<Driver> {
        match self.accept(&["IN", "ON", "ACROSS", "BEING"]) {
            Some("ACROSS") => {
                let array = self.next().map(|array| self.keep(array))?;
                let (size, index) =
                    (self.keep(self.call("LENGTH", [array.clone()])), self.keep(self.integer(0)));
                let mut round = vec![self.stop_if(self.call(">=", [index.clone(), size]))];
                round.append(
                    &mut self.destructure(&pattern, self.call("AREF", [array, index.clone()]))?,
                );
                Ok(Driver::stepping(self.adjust(&index, "+", self.integer(1)), round))
            }
            Some("BEING") => self.over_table(pattern),
            Some(word) => self.next().and_then(|list| self.over_list(&pattern, list, word == "ON")),
            None => self.counting(pattern),
        }
    }

    fn over_list(&mut self, pattern: &Syntax, list: Syntax, takes_tails: bool) -> Result<Driver> {
        let rest = self.keep(list);
        let next = match self.accept(&["BY"]) {
            Some(_) => self
                .next()
                .map(|it| self.keep(it))
                .map(|it| self.call("FUNCALL", [it, rest.clone()]))?,
            None => self.call("CDR", [rest.clone()]),
        };
        let (has_ended, item) = match takes_tails {
            true => (self.call("ATOM", [rest.clone()]), rest.clone()),
            false => (
                self.call("NOT", [self.call("%MORE", [rest.clone()])]),
                self.call("CAR", [rest.clone()]),
            ),
        };
        let round = [vec![self.stop_if(has_ended)], self.destructure(pattern, item)?].concat();
        Ok(Driver::stepping(self.assign(rest, next), round))
    }

    fn over_table(&mut self, pattern: Syntax) -> Result<Driver> {
        self.accept(&["THE", "EACH"]);
        let part = self.accept(&["HASH-KEY", "HASH-KEYS", "HASH-VALUE", "HASH-VALUES"]);
        let part = part.ok_or_else(|| self.unexpected("`hash-keys` or `hash-values`"))?;
        self.accept(&["IN", "OF"]).ok_or_else(|| self.unexpected("`of`"))?;
        let entries = self.next().map(|table| self.call("%ENTRIES", [table]))?;
        let other = match self.accept(&["USING"]).map(|_| self.next()).transpose()? {
            Some(using) => match using.as_list() {
                Some([_, variable]) => variable.clone(),
                _ => {
                    return Err(
                        using.error("expected (hash-key variable) or (hash-value variable)")
                    );
                }
            },
            None => self.nil(),
        };
        let (key, value) =
            if part.starts_with("HASH-KEY") { (pattern, other) } else { (other, pattern) };
        self.over_list(&Syntax::dotted(vec![key], value, self.position.clone()), entries, false)
    }

    fn counting(&mut self, pattern: Syntax) -> Result<Driver> {
        let (mut start, mut step, mut limit) = (self.integer(0), self.integer(1), None);
        let mut words = Vec::new();
        while let Some(word) = self.accept(PREPOSITIONS) {
            let value = self.next().map(|value| self.keep(value))?;
            match word {
                "FROM" | "UPFROM" | "DOWNFROM" => start = value,
                "BY" => step = value,
                _ => limit = Some(value),
            }
            words.push(word);
        }
        if words.is_empty() {
            return Err(self.unexpected("`in`, `on`, `across`, `from`, `=` or `being`"));
        }
        let has = |any: &[&str]| words.iter().any(|word| any.contains(word));
        let (operator, past) =
            match (has(&["DOWNFROM", "DOWNTO", "ABOVE"]), has(&["BELOW", "ABOVE"])) {
                (true, true) => ("-", "<="),
                (true, false) => ("-", "<"),
                (false, true) => ("+", ">="),
                (false, false) => ("+", ">"),
            };
        let is_ignored = pattern.as_list().is_some_and(<[Syntax]>::is_empty);
        let variable = if is_ignored { self.keep(start) } else { self.bind(pattern, start) };
        let round = limit.map(|limit| self.stop_if(self.call(past, [variable.clone(), limit])));
        Ok(Driver::stepping(self.adjust(&variable, operator, step), Vec::from_iter(round)))
    }

    pub(super) fn repeat_clause(&mut self) -> Result<()> {
        let left = self.next().map(|count| self.keep(count))?;
        let round = vec![self.stop_if(self.call("<=", [left.clone(), self.integer(0)]))];
        self.drive(Driver::stepping(self.adjust(&left, "-", self.integer(1)), round));
        Ok(())
    }

    pub(super) fn with_clauses(&mut self) -> Result<()> {
        let mut waiting = Vec::new();
        while waiting.is_empty() || self.accept(&["AND"]).is_some() {
            let pattern = self.next()?;
            self.skip_type()?;
            let value = if self.accept(&["="]).is_some() { self.next()? } else { self.nil() };
            waiting.push((pattern, self.keep(value)));
        }
        for (pattern, value) in waiting {
            if let Form::List(..) = pattern.form() {
                let assignments = self.destructure(&pattern, value)?;
                self.keep(self.call("PROGN", assignments));
            } else {
                self.bind(pattern, value);
            }
        }
        Ok(())
    }
}
