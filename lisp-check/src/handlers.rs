//! Finds the code that runs under an exception handler, where a failing call may be intended.
//!
//! That is the body of a `guard` and the thunk of `with-exception-handler`; a procedure in a call
//! that involves a *catcher*, which is any procedure that has or reaches one of those two; and a
//! named procedure that is mentioned only in such places.

use crate::facts::{Facts, Key, Place, Role};
use rapidhash::{RapidHashMap, RapidHashSet};
use std::ops::Range;

/// What other snippets need to know of this.
#[derive(Default)]
pub(crate) struct Summary {
    pub catchers: RapidHashSet<Key>,
    /// For each variable that is used: whether that is always under a handler.
    pub is_always_guarded: RapidHashMap<Key, bool>,
}

impl Summary {
    pub fn note_use(&mut self, key: &Key, is_guarded: bool) {
        *self.is_always_guarded.entry(key.clone()).or_insert(true) &= is_guarded;
    }
}

pub(crate) struct Handlers {
    pub summary: Summary,
    /// For each region.
    is_guarded: Vec<bool>,
}

impl Handlers {
    pub fn find(facts: &Facts, outside: &Summary) -> Handlers {
        let (catchers, is_catching) = catchers(facts, outside);
        let running_total = is_catching.iter().scan(0, |total, &is_catching| {
            *total += usize::from(is_catching);
            Some(*total)
        });
        let totals: Vec<usize> = [0].into_iter().chain(running_total).collect();
        let count = |uses: &Range<usize>| totals[uses.end.max(uses.start)] - totals[uses.start];
        let count_around =
            |place: Place| place.group.map_or(0, |group| count(&facts.groups[group]));

        let mut is_guarded = Vec::with_capacity(facts.regions.len());
        let mut bodies = RapidHashMap::default();
        for region in &facts.regions {
            let is_passed =
                region.role == Role::Procedure && count_around(region.place) > count(&region.uses);
            let is_inside = region.place.region.is_some_and(|parent| is_guarded[parent]);
            is_guarded.push(region.role == Role::Guarded || is_passed || is_inside);
            bodies.extend(region.owner.as_ref().map(|owner| (owner, &region.uses)));
        }

        let mut summary = Summary { catchers, ..Summary::default() };
        for (index, each) in facts.uses.iter().enumerate() {
            let is_recursive = bodies.get(&each.key).is_some_and(|body| body.contains(&index));
            if !is_recursive && each.built_in.is_none() {
                let is_passed = each.call.is_none() && count_around(each.place) > 0;
                let is_inside = each.place.region.is_some_and(|region| is_guarded[region]);
                summary.note_use(&each.key, is_passed || is_inside);
            }
        }
        for (index, region) in facts.regions.iter().enumerate() {
            let is_only_called_so = region.owner.as_ref().is_some_and(|owner| {
                let verdicts = [&summary, outside].map(|each| each.is_always_guarded.get(owner));
                verdicts.contains(&Some(&true)) && !verdicts.contains(&Some(&false))
            });
            let is_inside = region.place.region.is_some_and(|parent| is_guarded[parent]);
            is_guarded[index] |= is_only_called_so || is_inside;
        }
        Handlers { summary, is_guarded }
    }

    pub fn cover(&self, place: Place) -> bool {
        place.region.is_some_and(|region| self.is_guarded[region])
    }
}

/// The catchers that `facts` define, and for each use whether it is that of a catcher.
fn catchers(facts: &Facts, outside: &Summary) -> (RapidHashSet<Key>, Vec<bool>) {
    let (mut catchers, mut is_catching) = (RapidHashSet::default(), vec![false; facts.uses.len()]);
    let mut pending = Vec::new();
    let mut uses_of: RapidHashMap<&Key, Vec<usize>> = RapidHashMap::default();
    for (index, each) in facts.uses.iter().enumerate() {
        match each.built_in {
            Some("%guard" | "with-exception-handler") => pending.push(index),
            Some(_) => {}
            None if outside.catchers.contains(&each.key) => pending.push(index),
            None => uses_of.entry(&each.key).or_default().push(index),
        }
    }
    let mut is_visited = vec![false; facts.regions.len()];
    while let Some(index) = pending.pop() {
        is_catching[index] = true;
        let mut next = facts.uses[index].place.region;
        while let Some(region) = next.filter(|&region| !is_visited[region]) {
            is_visited[region] = true;
            if let Some(owner) = &facts.regions[region].owner {
                catchers.insert(owner.clone());
                pending.extend(uses_of.remove(owner).unwrap_or_default());
            }
            next = facts.regions[region].place.region;
        }
    }
    (catchers, is_catching)
}
