//! Finds the containers that need a datum label, and numbers them as they are printed.

use super::{Sink, Style};
use crate::value::{Kind, Word, slot};
use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use rapidhash::fast::GlobalState;
use smallvec::SmallVec;
use std::fmt;

/// A value that unfolds to no more parts than this has no cycle, and needs no table to show it.
const SMALL_TREE: usize = 2048;

/// An upper bound on the table and work list for each container, with their room to grow.
const SEARCH_BYTES: usize = 64;

/// Whether the value prints with other values inside it.
#[inline]
pub(super) fn is_container(word: Word) -> bool {
    word.is_pair()
        || matches!(word.kind(), Some(Kind::Vector | Kind::Record | Kind::Values | Kind::Condition))
}

/// The values printed inside `word`, by index.
pub(super) fn part(word: Word, index: usize) -> Option<Word> {
    if let Some(pair) = word.as_pair() {
        return pair.slots().get(index).map(|slot| slot.get());
    }
    let object = word.as_object()?;
    let slot = match object.kind() {
        Kind::Vector | Kind::Values => index,
        Kind::Record if !word.as_record()?.record_type().is_opaque() => 1 + index,
        Kind::Condition => *[slot::MESSAGE, slot::IRRITANTS].get(index)?,
        _ => return None,
    };
    object.slots().get(slot).map(|slot| slot.get())
}

pub(super) enum Label {
    /// `#n=`, and then the value.
    Definition(usize),
    /// `#n#`
    Reference(usize),
}

#[derive(Default)]
pub(super) struct Labels {
    /// Each value that needs a label, and its number once it has one.
    numbers: HashMap<Word, Option<usize>, GlobalState>,
    defined: Vec<Word>,
}

impl Labels {
    pub fn find(sink: &mut dyn Sink, root: Word, style: Style) -> Result<Labels, fmt::Error> {
        match style {
            Style::Simple | Style::Brief => Ok(Labels::default()),
            Style::Write | Style::Display if is_small_tree(root) => Ok(Labels::default()),
            _ => Labels::search(sink, root, style == Style::Shared)
                .or_else(|_| sink.forgo_labels().map(|()| Labels::default())),
        }
    }

    /// A depth-first search. Every cycle has an edge back to a container that is still open.
    fn search(sink: &mut dyn Sink, root: Word, all_shared: bool) -> Result<Labels, fmt::Error> {
        let mut labels = Labels::default();
        let mut is_open = HashMap::<Word, bool, GlobalState>::default();
        is_open.insert(root, true);
        let mut path = vec![(root, 0)];
        while let Some((container, index)) = path.last_mut() {
            let Some(next) = part(*container, *index) else {
                is_open.insert(*container, false);
                path.pop();
                continue;
            };
            *index += 1;
            sink.spend(1, is_open.len() * SEARCH_BYTES)?;
            if part(next, 0).is_none() {
                continue;
            }
            is_open.try_reserve(1).map_err(|_| fmt::Error)?;
            match is_open.entry(next) {
                Entry::Vacant(entry) => {
                    entry.insert(true);
                    path.try_reserve(1).map_err(|_| fmt::Error)?;
                    path.push((next, 0));
                }
                Entry::Occupied(entry) if all_shared || *entry.get() => {
                    labels.numbers.try_reserve(1).map_err(|_| fmt::Error)?;
                    labels.numbers.insert(next, None);
                }
                Entry::Occupied(_) => {}
            }
        }
        Ok(labels)
    }

    #[inline]
    pub fn contains(&self, word: Word) -> bool {
        self.numbers.contains_key(&word)
    }

    /// The label to print for this occurrence of `word`.
    pub fn take(&mut self, word: Word) -> Option<Label> {
        let number = self.numbers.get_mut(&word)?;
        Some(match *number {
            Some(number) => Label::Reference(number),
            None => {
                let next = *number.insert(self.defined.len());
                self.defined.push(word);
                Label::Definition(next)
            }
        })
    }

    pub fn defined_count(&self) -> usize {
        self.defined.len()
    }

    /// Takes back all definitions but the first `count`, after a trial.
    pub fn rewind(&mut self, count: usize) {
        for word in self.defined.drain(count..) {
            self.numbers.insert(word, None);
        }
    }
}

fn is_small_tree(root: Word) -> bool {
    let mut pending = SmallVec::<[Word; 32]>::from_slice(&[root]);
    let mut seen = 0;
    while let Some(container) = pending.pop() {
        for next in (0..).map_while(|index| part(container, index)) {
            seen += 1;
            if seen > SMALL_TREE {
                return false;
            }
            if is_container(next) {
                pending.push(next);
            }
        }
    }
    true
}

impl fmt::Display for Label {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Label::Definition(number) => write!(formatter, "#{number}="),
            Label::Reference(number) => write!(formatter, "#{number}#"),
        }
    }
}
