//! Finds the code that runs under an exception handler, where a failing call may be intended.
//!
//! That is the body of a `guard` and the thunk of `with-exception-handler`; a procedure in a call
//! that involves a *catcher*, which is any procedure that has or reaches one of those two; and a
//! named procedure that is mentioned only in such places.

use crate::facts::{Facts, Key, Nesting, Role, Use};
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
        let was_guarded = self.is_always_guarded.get(key) != Some(&false);
        self.is_always_guarded.insert(key.clone(), was_guarded && is_guarded);
    }
}

pub(crate) struct Handlers {
    pub summary: Summary,
    /// For each region.
    is_guarded: Vec<bool>,
}

impl Handlers {
    /// `outside` is what the other snippets say. Each pass takes time by the size of `facts`, and
    /// relies on a region standing after the one around it.
    pub fn find(facts: &Facts, outside: &Summary) -> Handlers {
        let (catchers, is_catching) = catchers(facts, outside);

        // The uses in a call or a region are consecutive, so prefix sums count the mentions of
        // catchers in either with one subtraction.
        let mut totals = vec![0];
        for index in 0..is_catching.len() {
            totals.push(totals[index] + usize::from(is_catching[index]));
        }
        let count = |uses: &Range<usize>| totals[uses.end.max(uses.start)] - totals[uses.start];
        let count_around =
            |place: Nesting| place.group.map_or(0, |group| count(&facts.groups[group]));

        // First, what is guarded by where it stands. In `(try (lambda () ...))` the call mentions
        // a catcher outside the procedure, so the procedure may be handed to it.
        let mut is_guarded = Vec::with_capacity(facts.regions.len());
        let mut bodies = RapidHashMap::default();
        for region in &facts.regions {
            let is_passed =
                region.role == Role::Procedure && count_around(region.place) > count(&region.uses);
            let is_inside = region.place.region.is_some_and(|parent| is_guarded[parent]);
            is_guarded.push(region.role == Role::Guarded || is_passed || is_inside);
            if let Some(owner) = &region.owner {
                bodies.insert(owner, &region.uses);
            }
        }

        // Second, for each variable, whether every use is in such code or hands it to a catcher,
        // as `(try risky)` does. A use in the procedure's own body says nothing of its callers.
        let mut summary = Summary { catchers, ..Summary::default() };
        for (index, each) in facts.uses.iter().enumerate() {
            let is_recursive = bodies.get(&each.key).is_some_and(|body| body.contains(&index));
            if !is_recursive && each.built_in.is_none() {
                let is_passed = each.call.is_none() && count_around(each.place) > 0;
                let is_inside = each.place.region.is_some_and(|region| is_guarded[region]);
                summary.note_use(&each.key, is_passed || is_inside);
            }
        }

        // Third, the procedures that those variables name, and all inside them. One must have a
        // guarded use, here or in another snippet, and no other kind. This is not repeated, so a
        // procedure that only such a procedure calls is still judged.
        for (index, region) in facts.regions.iter().enumerate() {
            let is_only_called_so = region.owner.as_ref().is_some_and(|owner| {
                let here = summary.is_always_guarded.get(owner);
                let elsewhere = outside.is_always_guarded.get(owner);
                matches!((here, elsewhere), (Some(true), Some(true) | None) | (None, Some(true)))
            });
            let is_inside = region.place.region.is_some_and(|parent| is_guarded[parent]);
            is_guarded[index] |= is_only_called_so || is_inside;
        }
        Handlers { summary, is_guarded }
    }

    pub fn cover(&self, place: Nesting) -> bool {
        place.region.is_some_and(|region| self.is_guarded[region])
    }
}

pub(crate) fn installs_handler(each: &Use) -> bool {
    matches!(each.built_in, Some("%guard" | "with-exception-handler"))
}

/// The catchers that `facts` define, and for each use whether it is that of a catcher.
///
/// This is a worklist search backwards through the call graph: a use of a catcher makes a catcher
/// of each named procedure around it, whose own uses are then looked at in turn.
fn catchers(facts: &Facts, outside: &Summary) -> (RapidHashSet<Key>, Vec<bool>) {
    let (mut catchers, mut is_catching) = (RapidHashSet::default(), vec![false; facts.uses.len()]);
    let mut pending = Vec::new();
    let mut uses_of: RapidHashMap<&Key, Vec<usize>> = RapidHashMap::default();
    for (index, each) in facts.uses.iter().enumerate() {
        match each.built_in {
            Some(_) if installs_handler(each) => pending.push(index),
            Some(_) => {}
            None if outside.catchers.contains(&each.key) => pending.push(index),
            None => uses_of.entry(&each.key).or_default().push(index),
        }
    }
    let mut is_visited = vec![false; facts.regions.len()];
    while let Some(index) = pending.pop() {
        is_catching[index] = true;
        // All that is around a visited region has been visited too.
        let mut next = facts.uses[index].place.region;
        while let Some(region) = next.filter(|&region| !is_visited[region]) {
            is_visited[region] = true;
            if let Some(owner) = &facts.regions[region].owner {
                catchers.insert(owner.clone());
                if let Some(uses) = uses_of.get_mut(owner) {
                    pending.append(uses);
                }
            }
            next = facts.regions[region].place.region;
        }
    }
    (catchers, is_catching)
}
