//! Local scopes, and the resolution of names.
//!
//! A macro is always defined in a scope that encloses its use, so the scopes in play form a
//! stack and a depth is enough to name one. Each name has its own stack of bindings, which makes
//! a look-up take constant time however deep the source nests.

use super::{Core, Environment, Expander, Meaning};
use crate::error::{Blame, Result};
use crate::ir::Variable;
use crate::syntax::{Name, Origin, Syntax};
use rapidhash::RapidHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

#[derive(Clone)]
pub(super) enum Resolved {
    /// With the depth of its scope.
    Local(Rc<Variable>, usize),
    Meaning(Meaning),
}

#[derive(Default)]
pub(super) struct LocalScopes {
    /// The bindings of each name, outermost first, each with the depth of its scope.
    bindings: RapidHashMap<Name, SmallVec<[(usize, Resolved); 1]>>,
    /// The names that are bound, in order, so that leaving a scope can unbind its own.
    bound: Vec<Name>,
    pub depth: usize,
}

impl LocalScopes {
    /// Opens a scope, and gives what `leave` needs to close it.
    fn enter(&mut self) -> usize {
        self.depth += 1;
        self.bound.len()
    }

    fn leave(&mut self, bound_outside: usize) {
        self.depth -= 1;
        for name in &self.bound[bound_outside..] {
            self.bindings.get_mut(name).and_then(SmallVec::pop);
        }
        self.bound.truncate(bound_outside);
    }

    /// The innermost binding of `name` among the outermost `depth` scopes.
    fn find(&self, name: &Name, depth: usize) -> Option<&Resolved> {
        let bindings = self.bindings.get(name)?;
        let visible = bindings.partition_point(|binding| binding.0 <= depth);
        bindings[..visible].last().map(|binding| &binding.1)
    }
}

impl Expander<'_> {
    pub(super) fn in_scope<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let bound_outside = self.scopes.enter();
        let result = work(self);
        self.scopes.leave(bound_outside);
        result
    }

    /// Binds the name `syntax` in the innermost scope.
    pub(super) fn bind(&mut self, syntax: &Syntax, resolved: Resolved) -> Result<()> {
        let name = super::expect_name(syntax)?;
        self.spend_on_code(super::BYTES_PER_EXPRESSION, syntax)?;
        let bindings = self.scopes.bindings.entry(name.clone()).or_default();
        if bindings.last().is_some_and(|binding| binding.0 == self.scopes.depth) {
            return Err(syntax.error(format!("`{name}` is bound twice here")));
        }
        bindings.push((self.scopes.depth, resolved));
        self.scopes.bound.push(name.clone());
        Ok(())
    }

    pub(super) fn bind_variable(&mut self, syntax: &Syntax) -> Result<Rc<Variable>> {
        let variable = Variable::new(super::expect_name(syntax)?.clone());
        self.bind(syntax, Resolved::Local(Rc::clone(&variable), self.scopes.depth))?;
        Ok(variable)
    }

    pub(super) fn resolve(&mut self, name: &Name) -> Result<Resolved> {
        self.driver.cx().meter.owe(name.generation() / 4);
        let (name, environment) = match self.locate(name) {
            Ok(local) => return Ok(local),
            Err(top_level) => top_level,
        };
        let meaning = environment.meaning(name, self.driver)?;
        if let Some(lookups) =
            self.lookups.as_mut().filter(|_| Rc::ptr_eq(&environment, self.environment))
        {
            lookups.push((name.clone(), meaning.clone()));
        }
        Ok(Resolved::Meaning(meaning))
    }

    /// Follows aliases to a local binding, or else to the top level that decides the name.
    pub(super) fn locate<'n>(
        &self,
        mut name: &'n Name,
    ) -> Result<Resolved, (&'n Name, Rc<Environment>)> {
        let (mut environment, mut depth) = (Rc::clone(self.environment), self.scopes.depth);
        loop {
            if let Some(resolved) = self.scopes.find(name, depth) {
                return Ok(resolved.clone());
            }
            match name.origin() {
                // Nothing binds the alias itself, so look for its base as the macro's definition
                // would: in that top level, and blind to the scopes that have opened since.
                Origin::Alias { base, scope } if environment.binding(name).is_none() => {
                    let home = scope.environment.upgrade();
                    let home = home.and_then(|home| home.downcast().ok());
                    (name, depth, environment) =
                        (base, scope.depth.min(depth), home.unwrap_or(environment));
                }
                _ => return Err((name, environment)),
            }
        }
    }

    /// Whether two names, wherever each came from, refer to the same thing: `free-identifier=?`.
    pub(super) fn means_the_same(&mut self, left: &Name, right: &Name) -> Result<bool> {
        Ok(match (self.resolve(left)?, self.resolve(right)?) {
            (Resolved::Local(left, _), Resolved::Local(right, _)) => Rc::ptr_eq(&left, &right),
            // Each top level has its own copy of a built-in, and its own unbound variables.
            (
                Resolved::Meaning(Meaning::Variable(left)),
                Resolved::Meaning(Meaning::Variable(right)),
            ) => {
                let is_free = |global: &crate::ir::Global| {
                    !global.is_known() || global.as_standard().is_some()
                };
                Rc::ptr_eq(&left, &right)
                    || left.is_shared.get() && right.is_shared.get() && left.name == right.name
                    || left.as_standard().is_some() && left.as_standard() == right.as_standard()
                    || is_free(&left) && is_free(&right) && left.name == right.name
            }
            (Resolved::Meaning(one), Resolved::Meaning(other)) => {
                one == other
                    || (one.is_unknown() || other.is_unknown()) && left.text() == right.text()
            }
            _ => false,
        })
    }

    /// Whether `syntax` is a name for the keyword `core`.
    pub(super) fn is_keyword(&mut self, syntax: &Syntax, core: Core) -> Result<bool> {
        let Some(name) = syntax.as_name() else { return Ok(false) };
        Ok(match self.resolve(name)? {
            Resolved::Meaning(Meaning::Core(found)) => found == core,
            // A program may import `cond` and leave out `else`.
            Resolved::Meaning(Meaning::Variable(global)) => {
                !global.is_known() && name.text() == core.name()
            }
            Resolved::Meaning(meaning) => meaning.is_unknown() && name.text() == core.name(),
            _ => false,
        })
    }
}
