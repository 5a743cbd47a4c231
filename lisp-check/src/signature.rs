//! The parameters of a procedure, from its tree, its Rust signature or the library's text.

use crate::library_types::{TypeCheck, type_of, types_of};
use lisp_runtime::ir::Lambda;
use lisp_runtime::library::Presence;
use lisp_runtime::library::arity::describe_count;
use lisp_runtime::library::index::{self, Definition};
use lisp_runtime::read::read_library_form;
use lisp_runtime::syntax::{Form, Name, Syntax};

/// One clause, or those of a `case-lambda`.
pub(crate) struct Signature(Vec<Clause>);

struct Clause {
    /// The required ones, the optional ones, then the one for the rest.
    parameters: Vec<Name>,
    required: usize,
    has_rest: bool,
    /// For each parameter of a built-in. Empty for any other procedure.
    types: Vec<Option<TypeCheck>>,
}

impl Clause {
    fn new(parameters: Vec<Name>, has_rest: bool) -> Clause {
        let required = parameters.len() - usize::from(has_rest);
        Clause { required, parameters, has_rest, types: Vec::new() }
    }

    fn of_formals(required: &[Syntax], rest: Option<&Syntax>) -> Option<Clause> {
        let names = required.iter().chain(rest).map(|name| name.as_name().cloned());
        Some(Clause::new(names.collect::<Option<_>>()?, rest.is_some()))
    }

    fn counts(&self) -> (usize, usize) {
        (self.required, if self.has_rest { usize::MAX } else { self.parameters.len() })
    }

    fn accepts(&self, count: usize) -> bool {
        let (min, max) = self.counts();
        min <= count && count <= max
    }

    fn type_of(&self, argument: usize) -> Option<TypeCheck> {
        *self.types.get(argument).or(self.types.last().filter(|_| self.has_rest))?
    }

    fn usage(&self, name: &str) -> String {
        let parameters = self.parameters.iter().enumerate().map(|(index, parameter)| {
            if index < self.required {
                format!(" {parameter}")
            } else if self.has_rest && index + 1 == self.parameters.len() {
                format!(" {parameter} ...")
            } else {
                format!(" [{parameter}]")
            }
        });
        format!("({name}{})", parameters.collect::<String>())
    }
}

impl Signature {
    pub fn fixed(parameters: Vec<Name>) -> Signature {
        Signature(vec![Clause::new(parameters, false)])
    }

    pub fn of_lambdas(clauses: &[Lambda]) -> Signature {
        let clause = |Lambda { formals, .. }: &Lambda| {
            let names = formals.variables.iter().map(|variable| variable.name.clone());
            Clause::new(names.collect(), formals.has_rest)
        };
        Signature(clauses.iter().map(clause).collect())
    }

    pub fn of_built_in(name: &str) -> Option<Signature> {
        let mut signature = Signature::of_definition(name)?;
        for clause in signature.0.iter_mut().filter(|clause| clause.types.is_empty()) {
            clause.types = clause.parameters.iter().map(|it| type_of(name, it.text())).collect();
        }
        Some(signature)
    }

    fn of_definition(name: &str) -> Option<Signature> {
        let names = |names: &[&str]| names.iter().map(|name| Name::new(name)).collect();
        match name {
            "%call/cc" => return Some(Signature::fixed(names(&["procedure"]))),
            "%apply" => {
                let clause = Clause::new(names(&["procedure", "argument", "argument"]), true);
                return Some(Signature(vec![clause]));
            }
            _ => {}
        }
        match index::find(name)?.definition {
            Definition::Primitive(primitive) => {
                let parameters = primitive.parameters.iter();
                let spelled = |name: &str| Name::new(&name.trim_matches('_').replace('_', "-"));
                Some(Signature(vec![Clause {
                    has_rest: parameters.clone().any(|each| each.presence == Presence::Rest),
                    parameters: parameters.map(|each| spelled(each.name)).collect(),
                    required: primitive.min_arguments,
                    types: types_of(primitive),
                }]))
            }
            Definition::Value(text) => Signature::of_text(&read_library_form(text.source()).ok()?),
            Definition::Macro(_) => None,
        }
    }

    /// The library's definitions are regular enough to be read without expanding them.
    fn of_text(definition: &Syntax) -> Option<Signature> {
        let [_, target, value, ..] = definition.as_list()? else { return None };
        if let Form::List(items, rest) = target.form() {
            return Some(Signature(vec![Clause::of_formals(items.get(1..)?, rest.as_ref())?]));
        }
        if let Some(original) = value.as_name() {
            return Signature::of_built_in(original.text());
        }
        let (keyword, clauses) = value.as_list()?.split_first()?;
        let clause = |clause: &Syntax| {
            let formals = clause.children().next()?;
            match formals.form() {
                Form::List(required, rest) => Clause::of_formals(required, rest.as_ref()),
                _ => Clause::of_formals(&[], Some(formals)),
            }
        };
        match keyword.as_name()?.text() {
            "case-lambda" => clauses.iter().map(clause).collect::<Option<_>>().map(Signature),
            "%record-predicate" => Some(Signature::fixed(vec![Name::new("value")])),
            _ => None,
        }
    }

    pub fn accepts(&self, count: usize) -> bool {
        self.0.iter().any(|clause| clause.accepts(count))
    }

    /// What a built-in requires of this argument in a call that has `count` of them.
    pub fn type_of(&self, argument: usize, count: usize) -> Option<TypeCheck> {
        let mut clauses = self.0.iter().filter(|clause| clause.accepts(count));
        clauses.find_map(|clause| clause.type_of(argument))
    }

    #[cfg(test)]
    pub fn parameter_lists(&self) -> impl Iterator<Item = &[Name]> {
        self.0.iter().map(|clause| &clause.parameters[..])
    }

    pub fn takes_the_same_as(&self, other: &Signature) -> bool {
        self.0.iter().map(Clause::counts).eq(other.0.iter().map(Clause::counts))
    }

    /// Reads like "2 arguments", or "1 argument or at least 3 arguments".
    pub fn expected(&self) -> String {
        let mut counts: Vec<_> = self.0.iter().map(Clause::counts).collect();
        counts.sort_unstable();
        counts.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1.saturating_add(1);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        let ranges: Vec<_> =
            counts.iter().map(|&range| describe_count(range, "argument")).collect();
        if ranges.is_empty() { "no call at all".into() } else { ranges.join(" or ") }
    }

    /// How calls look.
    pub fn usage(&self, name: &str) -> String {
        self.0.iter().map(|clause| clause.usage(name)).collect::<Vec<_>>().join(" or ")
    }
}
