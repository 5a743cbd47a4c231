//! `syntax-rules`: checking a definition, and matching a use against its patterns.
//!
//! This is Kohlbecker and Wand's "Macro-by-Example". The rules are interpreted at each use, and
//! `template.rs` fills in the one that matches.

use super::binding_forms::binding_pairs;
use super::scope::Resolved;
use super::template::Instantiation;
use super::{Core, Expander, Head, Macro, Meaning, expect_name, head, hole_in_transformer};
use crate::error::{Blame, Error, ErrorDetails, Result};
use crate::heap::{Account, Graph, Holder, Vertex};
use crate::ir::Expr;
use crate::rust_stack::with_room;
use crate::slices::try_map;
use crate::syntax::{AliasScope, Form, Name, Syntax};
use rapidhash::RapidHashMap;
use std::rc::Rc;

pub struct Rules {
    pub(super) scope: AliasScope,
    /// The names in these rules that are not pattern variables. The ellipsis may be several
    /// names, since other macros may have inserted it.
    special: RapidHashMap<Name, Special>,
    /// A Bloom filter of those names, which spares most others a look-up.
    special_bits: u64,
    /// Patterns without their keyword, and templates.
    rules: Vec<(Syntax, Syntax)>,
    /// `None` for a built-in macro.
    account: Option<Account>,
}

enum Special {
    Ellipsis,
    Wildcard,
    /// With a name that means what the literal meant at the definition.
    Literal(Name),
}

/// What a pattern variable matched: one level of `Many` for each ellipsis after it.
pub(super) enum Match {
    One(Syntax),
    Many {
        items: Vec<Match>,
        /// How many ellipses follow the variable, which empty `items` would not show.
        levels: usize,
        /// Identifies the repeated pattern.
        pattern: *const Syntax,
    },
}

/// Bounds the recursion that drops a `Match`.
const MAX_ELLIPSIS_DEPTH: usize = 64;

/// Bounds the time that it takes to resolve one name.
const MAX_GENERATIONS: usize = 5000;

/// Trying this many patterns is one unit of work.
const PATTERNS_PER_WORK: usize = 4;

/// The most patterns that an error lists as help.
const MAX_SHOWN_RULES: usize = 4;

/// Pattern variables with what each matched, in the order of the pattern.
type Matches = Vec<(Name, Match)>;

impl Rules {
    pub(super) fn describe(&self, graph: &mut Graph, owner: Vertex) {
        // A built-in macro lasts as long as the interpreter.
        if self.account.is_none() {
            return;
        }
        self.scope.describe(graph, owner);
        for (name, special) in &self.special {
            name.describe(graph, owner);
            if let Special::Literal(literal) = special {
                literal.describe(graph, owner);
            }
        }
        for (pattern, template) in &self.rules {
            pattern.describe(graph, owner);
            template.describe(graph, owner);
        }
    }

    #[inline(always)]
    pub(super) fn is_ellipsis(&self, syntax: &Syntax) -> bool {
        matches!(syntax.form(), Form::Symbol(name) if matches!(self.special(name), Some(Special::Ellipsis)))
    }

    #[inline(always)]
    fn special(&self, name: &Name) -> Option<&Special> {
        if self.special_bits & name.bit() == 0 { None } else { self.special.get(name) }
    }

    fn add_special(&mut self, name: &Name, special: Special) {
        self.special_bits |= name.bit();
        self.special.insert(name.clone(), special);
    }

    /// The variables of `pattern` in order, each with the number of ellipses after it; and the size
    /// of the pattern.
    fn variables<'s>(&self, pattern: &'s Syntax) -> Result<(Vec<(&'s Syntax, usize)>, usize)> {
        let (mut variables, mut size, mut pending) = (Vec::new(), 0, vec![(pattern, 0)]);
        while let Some((pattern, depth)) = pending.pop() {
            size += 1;
            if self.is_ellipsis(pattern) {
                return Err(pattern.error("this ellipsis follows no pattern"));
            }
            if pattern.as_name().is_some_and(|name| self.special(name).is_none()) {
                variables.push((pattern, depth));
            }
            // From the right, so that an ellipsis is seen before the pattern that it repeats.
            let (mut is_repeated, mut has_ellipsis) = (false, false);
            for child in pattern.children().rev() {
                if self.is_ellipsis(child) && !has_ellipsis {
                    (is_repeated, has_ellipsis) = (true, true);
                } else if self.is_ellipsis(child) {
                    return Err(child.error("a list in a pattern may have only one ellipsis"));
                } else {
                    pending.push((child, depth + usize::from(std::mem::take(&mut is_repeated))));
                }
            }
            if is_repeated {
                return Err(pattern.error("this ellipsis follows no pattern"));
            }
        }
        Ok((variables, size))
    }

    /// Finds the mistakes in a rule that do not depend on a use.
    fn check(&self, pattern: &Syntax, template: &Syntax) -> Result<()> {
        let mut depths = RapidHashMap::default();
        for &(variable, depth) in &self.variables(pattern)?.0 {
            let name = expect_name(variable)?;
            if depth > MAX_ELLIPSIS_DEPTH {
                return Err(variable
                    .error(format!("`{name}` is under more than {MAX_ELLIPSIS_DEPTH} ellipses")));
            }
            if depths.insert(name, depth).is_some() {
                return Err(variable.error(format!("the pattern variable `{name}` appears twice")));
            }
        }
        // Each part of the template, how many ellipses repeat it, and whether it is inside
        // `(... template)`, where an ellipsis is an ordinary name.
        let mut pending = vec![(template, 0, false)];
        while let Some((template, depth, is_escaped)) = pending.pop() {
            match template.form() {
                Form::Symbol(name) if depths.get(name).is_some_and(|&needed| needed > depth) => {
                    return Err(template.error(format!(
                        "`{name}` needs as many ellipses after it as in the pattern"
                    )));
                }
                Form::List(items, None)
                    if !is_escaped && items.len() == 2 && self.is_ellipsis(&items[0]) =>
                {
                    pending.push((&items[1], depth, true));
                }
                _ => {
                    let mut ellipses = 0;
                    for child in template.children().rev() {
                        if !is_escaped && self.is_ellipsis(child) {
                            ellipses += 1;
                        } else {
                            pending.push((
                                child,
                                depth + std::mem::take(&mut ellipses),
                                is_escaped,
                            ));
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

/// What is left of a list after its first `skipped` items.
fn list_tail(list: &Syntax, items: &[Syntax], tail: Option<&Syntax>, skipped: usize) -> Syntax {
    let position = items.get(skipped).unwrap_or(list).position().clone();
    match tail {
        Some(tail) => Syntax::dotted(items[skipped..].to_vec(), tail.clone(), position),
        None => Syntax::list(items[skipped..].to_vec(), position),
    }
}

fn without_keyword(form: &Syntax) -> Option<Syntax> {
    match form.form() {
        Form::List(items, tail) if !items.is_empty() => {
            Some(list_tail(form, items, tail.as_ref(), 1))
        }
        _ => None,
    }
}

impl Expander<'_> {
    /// The macro that a transformer specification describes.
    pub(super) fn transformer(&mut self, specification: &Syntax) -> Result<Meaning> {
        if let Some(name) = specification.as_name()
            && let Resolved::Meaning(meaning @ (Meaning::Macro(_) | Meaning::Core(_))) =
                self.resolve(name)?
        {
            return Ok(meaning);
        }
        let (form, core) = self.expand_head(specification)?;
        match head(&form, core)? {
            Head::Core(Core::SyntaxRules, operands) => {
                Ok(Meaning::Macro(Rc::new(Macro::Rules(self.rules(&form, operands)?))))
            }
            _ => Err(form
                .error("expected `(syntax-rules ...)`")
                .with_help("`defmacro` defines a macro by a procedure")),
        }
    }

    fn rules(&mut self, form: &Syntax, operands: &[Syntax]) -> Result<Rules> {
        let malformed = |culprit: &Syntax| Core::SyntaxRules.malformed(culprit);
        let custom_ellipsis = operands.first().and_then(Syntax::as_name);
        let [literals, clauses @ ..] = &operands[usize::from(custom_ellipsis.is_some())..] else {
            return Err(malformed(form));
        };
        // The built-in macros are of a fixed size, which no script can add to.
        let is_built_in = Rc::ptr_eq(self.environment, self.driver.library());
        let scope = self.environment.alias_scope(self.scopes.depth);
        let literals = literals.as_list().ok_or_else(|| malformed(literals))?;
        let mut rules = Rules {
            scope,
            special: RapidHashMap::default(),
            special_bits: 0,
            rules: Vec::new(),
            account: (!is_built_in).then(|| self.driver.cx().heap.account(form.bytes())),
        };
        for literal in literals {
            let name = expect_name(literal)?;
            rules.add_special(name, Special::Literal(name.alias(rules.scope.clone())));
        }

        // Whether a name is the ellipsis or `_` depends on the scope here, so decide that now.
        let mut pending: Vec<&Syntax> = clauses.iter().collect();
        while let Some(syntax) = pending.pop() {
            self.spend(1, form)?;
            pending.extend(syntax.children());
            if syntax.as_name().is_some_and(|name| name.generation() > MAX_GENERATIONS) {
                return Err(form
                    .error(format!("macros define one another more than {MAX_GENERATIONS} deep")));
            }
            let name = match syntax.form() {
                Form::Hole(_) | Form::Splice(_) => return Err(hole_in_transformer(syntax)),
                Form::Symbol(name) if rules.special(name).is_none() => name,
                _ => continue,
            };
            let is_ellipsis = match custom_ellipsis {
                Some(custom) => custom == name,
                None => name.text() == "..." && self.is_keyword(syntax, Core::Ellipsis)?,
            };
            if is_ellipsis {
                rules.add_special(name, Special::Ellipsis);
            } else if name.text() == "_" && self.is_keyword(syntax, Core::Wildcard)? {
                rules.add_special(name, Special::Wildcard);
            }
        }
        for clause in clauses {
            let Some([pattern, template]) = clause.as_list() else { return Err(malformed(clause)) };
            let pattern = without_keyword(pattern).ok_or_else(|| malformed(pattern))?;
            rules.check(&pattern, template)?;
            rules.rules.push((pattern, template.clone()));
        }
        Ok(rules)
    }

    pub(super) fn let_syntax(
        &mut self,
        core: Core,
        bindings: &Syntax,
        body: &[Syntax],
        form: &Syntax,
    ) -> Result<Expr> {
        let pairs = binding_pairs(core, bindings)?;
        let transformers = |this: &mut Self| try_map(&pairs, |pair| this.transformer(pair.1));
        // A macro remembers the depth at which it was made, and so sees the new scope only if it
        // is made inside.
        let made_outside = if core == Core::LetSyntax { Some(transformers(self)?) } else { None };
        self.in_scope(|this| {
            let meanings = match made_outside {
                Some(meanings) => meanings,
                None => transformers(this)?,
            };
            for index in 0..pairs.len() {
                this.bind(pairs[index].0, Resolved::Meaning(meanings[index].clone()))?;
            }
            this.body(body, form)
        })
    }

    pub(super) fn apply_rules(&mut self, rules: &Rules, form: &Syntax) -> Result<Syntax> {
        let operands = without_keyword(form).unwrap_or_else(|| form.clone());
        self.spend(rules.rules.len() + operands.as_list().map_or(0, <[_]>::len) / 4, form)?;
        for (pattern, template) in &rules.rules {
            let (mut matches, code_bytes) = (Matches::new(), self.code_bytes.get());
            let is_match = self.matches(rules, pattern, &operands, &mut matches);
            // The matches count as memory only until they are filled in.
            self.code_bytes.set(code_bytes);
            if is_match? {
                return Instantiation::run(self, rules, &matches, template, form);
            }
        }
        Err(self.no_rule_matches(rules, form))
    }

    fn no_rule_matches(&self, rules: &Rules, form: &Syntax) -> Error {
        let keyword = form.children().next().map(|keyword| self.show(keyword)).unwrap_or_default();
        let error = form.error(format!("no rule of the macro `{keyword}` matches this use"));
        if !(1..=MAX_SHOWN_RULES).contains(&rules.rules.len()) {
            return error;
        }
        let (mut usages, position) = (Vec::new(), form.position());
        for (pattern, _) in &rules.rules {
            let keyword = vec![Syntax::symbol(&keyword, position.clone())];
            usages.push(self.show(&Syntax::dotted(keyword, pattern.clone(), position.clone())));
        }
        error.with_help(format!("write {}", usages.join(" or ")))
    }

    /// Whether `form` fits `pattern`. Adds to `matches` as it goes, even if it then fails.
    fn matches(
        &mut self,
        rules: &Rules,
        pattern: &Syntax,
        form: &Syntax,
        matches: &mut Matches,
    ) -> Result<bool> {
        Ok(match (pattern.form(), form.form()) {
            (Form::Symbol(name), found) => match (rules.special(name), found) {
                (Some(Special::Literal(literal)), Form::Symbol(found)) => {
                    self.means_the_same(literal, found)?
                }
                (Some(Special::Literal(_)), _) => false,
                (Some(Special::Wildcard), _) => true,
                _ => {
                    matches.push((name.clone(), Match::One(form.clone())));
                    true
                }
            },
            (Form::List(patterns, rest), found) => {
                // An atom counts as a list with no items, so that `(a ... . rest)` can match it.
                let (items, tail) = match found {
                    Form::List(items, tail) => (&items[..], tail.as_ref()),
                    _ => (&[][..], Some(form)),
                };
                self.spend(1 + patterns.len() / PATTERNS_PER_WORK, form)?;
                let has_ellipsis = patterns.iter().any(|pattern| rules.is_ellipsis(pattern));
                // An ellipsis is greedy: it leaves `rest` only what follows the dot of the form.
                let taken = if has_ellipsis || rest.is_none() {
                    items.len()
                } else {
                    patterns.len().min(items.len())
                };
                (rest.is_some() || tail.is_none())
                    && with_room(|| self.items_match(rules, patterns, &items[..taken], matches))??
                    && match rest {
                        Some(rest) => {
                            self.spend(items.len() - taken, form)?;
                            self.matches(
                                rules,
                                rest,
                                &list_tail(form, items, tail, taken),
                                matches,
                            )?
                        }
                        None => true,
                    }
            }
            (Form::Vector(patterns), Form::Vector(items)) => {
                self.spend(1 + patterns.len() / PATTERNS_PER_WORK, form)?;
                with_room(|| self.items_match(rules, patterns, items, matches))??
            }
            (Form::Boolean(left), Form::Boolean(right)) => left == right,
            (Form::Char(left), Form::Char(right)) => left == right,
            (Form::Number(left), Form::Number(right)) => left == right,
            (Form::String(left), Form::String(right)) => left == right,
            (Form::Bytevector(left), Form::Bytevector(right)) => left == right,
            _ => false,
        })
    }

    /// Matches the items of a list or vector against `before... repeated <ellipsis> after...`, or
    /// against plain patterns.
    fn items_match(
        &mut self,
        rules: &Rules,
        patterns: &[Syntax],
        items: &[Syntax],
        matches: &mut Matches,
    ) -> Result<bool> {
        let Some(ellipsis) = patterns.iter().position(|pattern| rules.is_ellipsis(pattern)) else {
            return Ok(patterns.len() == items.len()
                && self.each_matches(rules, patterns, items, matches)?);
        };
        let (before, repeated, after) =
            (&patterns[..ellipsis - 1], &patterns[ellipsis - 1], &patterns[ellipsis + 1..]);
        let Some(count) = items.len().checked_sub(before.len() + after.len()) else {
            return Ok(false);
        };
        if !self.each_matches(rules, before, items, matches)? {
            return Ok(false);
        }
        let (variables, size) = rules.variables(repeated)?;
        // The items may all be one shared form, so what they match can be far larger than they are.
        let cells = count.saturating_add(1).saturating_mul(variables.len());
        self.code_bytes
            .set(self.code_bytes.get().saturating_add(cells.saturating_mul(size_of::<Match>())));
        self.spend(count + size, repeated)?;
        // Each item gives a row, with one match for each variable. The template wants columns:
        // for each variable, its matches in all the items.
        let first_column = matches.len();
        for &(variable, depth) in &variables {
            let (items, levels) = (Vec::with_capacity(count), depth + 1);
            let column = Match::Many { items, levels, pattern: repeated };
            matches.push((expect_name(variable)?.clone(), column));
        }
        for item in &items[before.len()..][..count] {
            if !self.matches(rules, repeated, item, matches)? {
                return Ok(false);
            }
            // The row now lies after the columns. An ellipsis after a dot adds a stray match to it.
            matches.truncate(first_column + 2 * variables.len());
            for column in (first_column..first_column + variables.len()).rev() {
                if let Some((_, found)) = matches.pop()
                    && let Match::Many { items, .. } = &mut matches[column].1
                {
                    items.push(found);
                }
            }
        }
        self.each_matches(rules, after, &items[before.len() + count..], matches)
    }

    fn each_matches(
        &mut self,
        rules: &Rules,
        patterns: &[Syntax],
        items: &[Syntax],
        matches: &mut Matches,
    ) -> Result<bool> {
        for (pattern, item) in patterns.iter().zip(items) {
            if !self.matches(rules, pattern, item, matches)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
