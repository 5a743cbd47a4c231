//! `cond-expand`, and the features that it tests.

use super::{Core, Expander};
use crate::error::{Blame, Result};
use crate::rust_stack::with_room;
use crate::syntax::{Name, Syntax};
use std::env::consts::{ARCH, FAMILY, OS};

pub(crate) const FEATURES: &[&str] = &[
    "r7rs",
    "inline-lisp",
    "exact-closed",
    "exact-complex",
    "ieee-float",
    "full-unicode",
    "ratios",
    "srfi-1",
    "srfi-2",
    "srfi-8",
    "srfi-26",
    "srfi-27",
    "srfi-28",
    "srfi-69",
    "srfi-132",
    "srfi-151",
    FAMILY,
    OS,
    if cfg!(target_arch = "x86_64") { "x86-64" } else { ARCH },
    if cfg!(target_endian = "little") { "little-endian" } else { "big-endian" },
];

impl Expander<'_> {
    /// The forms of the chosen clause. Requirements are compared by spelling, as in a library
    /// declaration, where nothing is in scope.
    pub fn cond_expand<'s>(&self, clauses: &'s [Syntax]) -> Result<&'s [Syntax]> {
        for clause in clauses {
            let Some([requirement, forms @ ..]) = clause.as_list() else {
                return Err(Core::CondExpand.malformed(clause));
            };
            if requirement.as_name().is_some_and(|name| name.text() == "else")
                || self.holds(requirement)?
            {
                return Ok(forms);
            }
        }
        Ok(&[])
    }

    fn holds(&self, requirement: &Syntax) -> Result<bool> {
        self.spend(1, requirement)?;
        if let Some(feature) = requirement.as_name() {
            return Ok(FEATURES.contains(&feature.text()));
        }
        let Some([operator, operands @ ..]) = requirement.as_list() else {
            return Err(Core::CondExpand.malformed(requirement));
        };
        // No operand is skipped, so that a malformed one is an error on every platform.
        let count_holding = || -> Result<usize> {
            let mut count = 0;
            for operand in operands {
                count += usize::from(with_room(|| self.holds(operand))??);
            }
            Ok(count)
        };
        match (operator.as_name().map(Name::text), operands) {
            (Some("and"), _) => Ok(count_holding()? == operands.len()),
            (Some("or"), _) => Ok(count_holding()? > 0),
            (Some("not"), [_]) => Ok(count_holding()? == 0),
            (Some("library"), [name]) => self.driver.has_library(name),
            _ => {
                Err(requirement
                    .error("expected a feature name, or `and`, `or`, `not` or `library`"))
            }
        }
    }
}
