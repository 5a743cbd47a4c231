//! Fills in the template of a `syntax-rules` rule.
//!
//! A pattern variable becomes what it matched. Every other name becomes an alias, the same one
//! throughout this expansion and another in the next, which is what makes the macro hygienic.
//!
//! Operands keep their positions. What the template adds gets the position of the use, since
//! that is the code that the user can see and change.

use super::Expander;
use super::syntax_rules::{Match, Rules};
use crate::error::{Blame, Result};
use crate::rust_stack::with_room;
use crate::syntax::{Form, Name, Syntax};
use rapidhash::{RapidHashMap, RapidHashSet};

/// A new node takes about this much more time and memory than a copied operand.
const WORK_PER_NODE: usize = 16;
/// With more pattern variables than this, a table is quicker than a search.
const MAX_SEARCHED_BINDINGS: usize = 16;

pub(super) struct Instantiation<'a> {
    expander: &'a Expander<'a>,
    rules: &'a Rules,
    form: &'a Syntax,
    /// What each pattern variable stands for at the current step of each repetition.
    bindings: Vec<(&'a Name, &'a Match)>,
    /// The index of each binding, if there are too many to search.
    indexes: Option<RapidHashMap<&'a Name, usize>>,
    /// The alias of each name that has been inserted so far.
    aliases: RapidHashMap<&'a Name, Syntax>,
}

/// A pattern variable that stands under an ellipsis in the template.
#[derive(Clone, Copy)]
struct Repeated<'a> {
    /// Its index in `bindings`.
    index: usize,
    whole: &'a Match,
    items: &'a [Match],
    /// The parts of the pattern and of the template that repeat it.
    places: (*const Syntax, *const Syntax),
}

impl<'a> Instantiation<'a> {
    pub fn run(
        expander: &'a Expander,
        rules: &'a Rules,
        matches: &'a [(Name, Match)],
        template: &'a Syntax,
        form: &'a Syntax,
    ) -> Result<Syntax> {
        let mut bindings = Vec::with_capacity(matches.len());
        let mut indexes = (matches.len() > MAX_SEARCHED_BINDINGS).then(RapidHashMap::default);
        for (name, found) in matches {
            if let Some(indexes) = &mut indexes {
                indexes.insert(name, bindings.len());
            }
            bindings.push((name, found));
        }
        Instantiation { expander, rules, form, bindings, indexes, aliases: RapidHashMap::default() }
            .fill(template, false)
    }

    fn binding(&self, name: &Name) -> Option<usize> {
        match &self.indexes {
            Some(indexes) => indexes.get(name).copied(),
            None => self.bindings.iter().position(|binding| binding.0 == name),
        }
    }

    /// `is_escaped` holds inside `(... template)`, where an ellipsis is an ordinary name.
    fn fill(&mut self, template: &'a Syntax, is_escaped: bool) -> Result<Syntax> {
        let position = || self.form.position().clone();
        Ok(match template.form() {
            Form::Symbol(name) => match self.binding(name).map(|index| self.bindings[index].1) {
                Some(Match::One(operand)) => operand.clone(),
                Some(Match::Many { .. }) => {
                    return Err(self.form.error(format!("`{name}` needs an ellipsis after it")));
                }
                None => {
                    let alias = || {
                        Syntax::new(Form::Symbol(name.alias(self.rules.scope.clone())), position())
                    };
                    self.aliases.entry(name).or_insert_with(alias).clone()
                }
            },
            Form::List(items, None)
                if !is_escaped && items.len() == 2 && self.rules.is_ellipsis(&items[0]) =>
            {
                self.fill(&items[1], true)?
            }
            Form::List(items, tail) => {
                let items = with_room(|| self.fill_items(items, is_escaped))??;
                match tail {
                    Some(tail) => Syntax::dotted(
                        items,
                        self.fill(tail, is_escaped)?,
                        self.form.position().clone(),
                    ),
                    None => Syntax::list(items, self.form.position().clone()),
                }
            }
            Form::Vector(items) => {
                let items = with_room(|| self.fill_items(items, is_escaped))??;
                Syntax::new(Form::Vector(items), self.form.position().clone())
            }
            _ => template.clone(),
        })
    }

    fn fill_items(&mut self, mut templates: &'a [Syntax], is_escaped: bool) -> Result<Vec<Syntax>> {
        self.expander.spend(WORK_PER_NODE + templates.len(), self.form)?;
        let mut items = Vec::with_capacity(templates.len());
        while let [template, rest @ ..] = templates {
            let mut ellipses = 0;
            while !is_escaped && ellipses < rest.len() && self.rules.is_ellipsis(&rest[ellipses]) {
                ellipses += 1;
            }
            match ellipses {
                0 => items.push(self.fill(template, is_escaped)?),
                _ => self.repeat(template, ellipses, &mut items)?,
            }
            templates = &rest[ellipses..];
        }
        Ok(items)
    }

    /// Fills in `template` once for each item of its controlling variables. Each further one of
    /// the `ellipses` after it flattens one more level into `items`.
    fn repeat(
        &mut self,
        template: &'a Syntax,
        ellipses: usize,
        items: &mut Vec<Syntax>,
    ) -> Result<()> {
        let controlling = self.controlling_variables(template, ellipses)?;
        let Some(count) = controlling.first().map(|variable| variable.items.len()) else {
            return Err(self.form.error(
                "an ellipsis in this macro's template follows no repeated pattern variable",
            ));
        };
        if controlling.iter().any(|variable| variable.items.len() != count) {
            return Err(self
                .form
                .error("parts of this form that the macro repeats together differ in length"));
        }
        self.expander.spend(count, self.form)?;
        for step in 0..count {
            // For this turn, each variable stands for one of its items.
            for variable in &controlling {
                self.bindings[variable.index].1 = &variable.items[step];
            }
            match ellipses {
                1 => items.push(self.fill(template, false)?),
                _ => with_room(|| self.repeat(template, ellipses - 1, items))??,
            }
        }
        for variable in &controlling {
            self.bindings[variable.index].1 = variable.whole;
        }
        Ok(())
    }

    /// The variables that the outermost of `ellipses` after `template` steps through: those with
    /// more levels than the ellipses inside use up. One with fewer goes along if it was matched
    /// beside such a variable and is repeated beside it, as `k` is in `(k v) ... ...`.
    fn controlling_variables(
        &self,
        template: &Syntax,
        ellipses: usize,
    ) -> Result<Vec<Repeated<'a>>> {
        let (mut deep, mut shallow) = (Vec::new(), Vec::new());
        // Each part, how many inner ellipses repeat it, and the innermost part that one follows.
        let mut pending = vec![(template, ellipses - 1, std::ptr::from_ref(template))];
        let mut size = 0;
        while let Some((template, inner, repeated)) = pending.pop() {
            size += 1;
            if let Some(index) = template.as_name().and_then(|name| self.binding(name))
                && let whole @ Match::Many { items, levels, pattern } = self.bindings[index].1
            {
                let list = if *levels > inner { &mut deep } else { &mut shallow };
                list.push(Repeated { index, whole, items, places: (*pattern, repeated) });
            }
            let mut following = 0;
            for child in template.children().rev() {
                if self.rules.is_ellipsis(child) {
                    following += 1;
                } else {
                    let repeated = if following > 0 { child } else { repeated };
                    pending.push((child, inner + std::mem::take(&mut following), repeated));
                }
            }
        }
        self.expander.spend(size, self.form)?;
        if deep.is_empty() {
            return Ok(shallow);
        }
        if !shallow.is_empty() {
            let mut deep_places = RapidHashSet::default();
            for variable in &deep {
                deep_places.insert(variable.places);
            }
            for variable in &shallow {
                if deep_places.contains(&variable.places) {
                    deep.push(*variable);
                }
            }
        }
        Ok(deep)
    }
}
