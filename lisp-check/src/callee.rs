//! How many arguments a procedure takes and what it calls them, for a built-in and for a procedure
//! of the program alike.

use lisp_runtime::ir::Lambda;
use lisp_runtime::library::arity::describe_count;
use lisp_runtime::library::{Presence, Signature, index};
use lisp_runtime::syntax::Name;
use std::rc::Rc;

#[derive(Clone)]
pub(crate) enum Callee {
    BuiltIn(&'static Signature),
    /// One clause, or those of a `case-lambda`.
    Own(Rc<Vec<OwnClause>>),
}

pub(crate) struct OwnClause {
    parameters: Vec<Name>,
    /// Whether the last parameter takes the remaining arguments.
    has_rest: bool,
}

impl Callee {
    pub fn built_in(name: &str) -> Option<Callee> {
        Some(Callee::BuiltIn(index::find(name)?.signature()?))
    }

    pub fn fixed(parameters: Vec<Name>) -> Callee {
        Callee::Own(Rc::new(vec![OwnClause { parameters, has_rest: false }]))
    }

    pub fn of_lambdas(lambdas: &[Lambda]) -> Callee {
        let mut clauses = Vec::new();
        for Lambda { formals, .. } in lambdas {
            let mut parameters = Vec::new();
            for variable in &formals.variables {
                parameters.push(variable.name.clone());
            }
            clauses.push(OwnClause { parameters, has_rest: formals.has_rest });
        }
        Callee::Own(Rc::new(clauses))
    }

    fn clause_count(&self) -> usize {
        match self {
            Callee::BuiltIn(signature) => signature.clauses.len(),
            Callee::Own(clauses) => clauses.len(),
        }
    }

    /// The fewest and the most arguments of a clause.
    fn arity(&self, clause: usize) -> (usize, usize) {
        match self {
            Callee::BuiltIn(signature) => signature.clauses[clause].arity(),
            Callee::Own(clauses) => {
                let count = clauses[clause].parameters.len();
                if clauses[clause].has_rest { (count - 1, usize::MAX) } else { (count, count) }
            }
        }
    }

    pub fn accepts(&self, count: usize) -> bool {
        for clause in 0..self.clause_count() {
            let (min, max) = self.arity(clause);
            if min <= count && count <= max {
                return true;
            }
        }
        false
    }

    pub fn takes_the_same_as(&self, other: &Callee) -> bool {
        self.clause_count() == other.clause_count()
            && (0..self.clause_count()).all(|clause| self.arity(clause) == other.arity(clause))
    }

    /// Reads like "2 arguments", or "1 argument or at least 3 arguments".
    pub fn expected(&self) -> String {
        let mut arities = Vec::new();
        for clause in 0..self.clause_count() {
            let arity = self.arity(clause);
            arities.insert(arities.partition_point(|&other| other <= arity), arity);
        }
        let Some((&(mut min, mut max), later)) = arities.split_first() else {
            return "no call at all".into();
        };
        let mut text = String::new();
        for &next in later {
            if next.0 <= max.saturating_add(1) {
                max = max.max(next.1);
            } else {
                text += &format!("{} or ", describe_count((min, max), "argument"));
                (min, max) = next;
            }
        }
        text + &describe_count((min, max), "argument")
    }

    /// How calls look, as in "(f a) or (f a b more ...)".
    pub fn usage(&self, name: &str) -> String {
        let mut text = String::new();
        for clause in 0..self.clause_count() {
            text += if clause == 0 { "(" } else { " or (" };
            text += name;
            match self {
                Callee::BuiltIn(signature) => {
                    for parameter in signature.clauses[clause].parameters {
                        let name = parameter.spelling();
                        text += &match parameter.presence {
                            Presence::Required => format!(" {name}"),
                            Presence::Optional => format!(" [{name}]"),
                            Presence::Rest => format!(" {name} ..."),
                        };
                    }
                }
                Callee::Own(clauses) => {
                    for name in &clauses[clause].parameters {
                        text += &format!(" {name}");
                    }
                    text += if clauses[clause].has_rest { " ..." } else { "" };
                }
            }
            text += ")";
        }
        text
    }
}
