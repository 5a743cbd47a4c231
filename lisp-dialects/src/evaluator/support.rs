//! The primitives that both evaluators use.

use super::places;
use lisp_runtime::context::Dynamic;
use lisp_runtime::error::{Diagnosis, Error, ErrorDetails, ErrorKind};
use lisp_runtime::fault::{Cause, Fault, Outcome};
use lisp_runtime::library::conditions::cause_in;
use lisp_runtime::library::{Callable, Variadic};
use lisp_runtime::primitives;
use lisp_runtime::value::{Kind, Symbol, Text, Vector, Word, slot};
use rapidhash::RapidHashSet;

/// Up to this many names are compared each with each.
const FEW_NAMES: usize = 8;

primitives! {
    /// Raises an error whose message is the `parts` joined, with `state` and `payload` as its
    /// irritants. Finding its place is slow, so that is done only if no handler is waiting.
    "%dialect-raise" fn raise(cx, state: Vector, kind: Symbol, payload: Word, parts: Variadic<Text>) -> Outcome {
        let is_division = kind.name() == "division-by-zero";
        let kind = match kind.name() {
            "syntax" => ErrorKind::Syntax,
            "unbound" => ErrorKind::Unbound,
            "arity" => ErrorKind::Arity,
            "type" | "division-by-zero" => ErrorKind::Type,
            _ => ErrorKind::Raised,
        };
        let message = parts.iter().map(|part| Ok(part?.to_string())).collect::<Outcome<String>>()?;
        cx.charge(message.len())?;
        let mut error = Error::new(kind, message);
        error.details_mut().diagnosis = is_division.then_some(Diagnosis::DivisionByZero);
        if cx.dynamic(Dynamic::Handlers).get() == Word::NIL {
            error = places::locate(cx, error, state);
        }
        Err(Fault(Box::new(Cause::Blamed { error, irritants: vec![state.word(), payload] })))
    }

    /// Raises the error of a built-in or a Rust function again, at the trace in `state`. Anything
    /// else is raised as it is.
    "%dialect-raise-located" fn raise_located(cx, state: Vector, object: Word) -> Outcome {
        let cause = object.as_kind(Kind::Condition).and_then(|it| cause_in(it.get(slot::CAUSE)));
        Err(cause.map_or_else(|| Fault::raise(object), |error| places::locate(cx, error, state).into()))
    }

    /// A procedure that calls `closure`, and in which `function` can be found again.
    "%dialect-wrap" fn wrap(cx, function: Word, closure: Callable) -> Outcome {
        closure.0.as_kind(Kind::Closure).ok_or_else(|| Fault::wrong_type("a closure", closure.0))?;
        Ok(cx.heap.procedure(Kind::CaseLambda, &[function, closure.0]))
    }

    /// Whether `parameters` is a symbol, or a proper or dotted list of distinct symbols.
    "%dialect-parameters?" fn are_parameters(cx, parameters: Word) -> Outcome<bool> {
        let next = |rest: &Word| Some(rest.as_pair()?.cdr());
        let mut names = std::iter::successors(Some(parameters), next)
            .filter(|&rest| rest != Word::NIL)
            .map(|rest| rest.as_pair().map_or(rest, |pair| pair.car()));
        let (mut few, mut more) = (smallvec::SmallVec::<[Word; FEW_NAMES]>::new(), RapidHashSet::default());
        let are_distinct = names.all(|name| {
            let is_new = name.as_symbol().is_some() && !few.contains(&name);
            if few.len() < FEW_NAMES {
                few.push(name);
                return is_new;
            }
            is_new && more.insert(name)
        });
        cx.charge(more.len())?;
        Ok(are_distinct)
    }
}
