//! Multiple values, parameter objects, and the dynamic environment that `scheme/control.scm`
//! and `scheme/errors.scm` build on.

use super::Variadic;
use crate::context::Dynamic;
use crate::error::{Error, ErrorKind};
use crate::fault::{Fault, Outcome};
use crate::value::{Kind, Word, slot};
use std::cell::Cell;

#[derive(Default)]
struct GeneratedSymbols(Cell<u64>);

fn exit_with(status: Option<Word>) -> Outcome {
    let code = match status {
        None | Some(Word::TRUE) => 0,
        Some(status) => status.as_fixnum().and_then(|code| i32::try_from(code).ok()).unwrap_or(1),
    };
    let mut error = Error::new(ErrorKind::Exit, format!("the program exited with status {code}"));
    error.0.exit_code = Some(code);
    Err(error.into())
}

primitives! {
    /// Whether `value` can be called.
    "procedure?" fn is_procedure(_, value: Word) -> bool {
        value.is_procedure()
    }

    /// Returns all its arguments at once.
    "values" fn values(cx, results: Variadic) -> Word {
        cx.heap.values(results.words)
    }

    /// The unspecified value.
    "void" fn void(_, ignored: Variadic) {
        let _ = ignored;
    }

    /// A new symbol that is `eq?` to no other. Its name starts with `prefix`, a string or symbol.
    "gensym" fn gensym(cx, prefix: Option<Word>) -> Outcome {
        let prefix = match prefix {
            Some(word) if word.as_symbol().is_none() && word.as_string().is_none() => return Err(Fault::wrong_type("a string or a symbol", word)),
            Some(word) => crate::print::displayed(word),
            None => "g".into(),
        };
        cx.heap.reserve(2 * prefix.len())?;
        cx.charge(prefix.len())?;
        let count = &cx.state::<GeneratedSymbols>().0;
        count.set(count.get() + 1);
        Ok(cx.heap.uninterned_symbol(&format!("{prefix}{}", count.get())).word())
    }

    /// Ends the evaluation after the exit thunks of `dynamic-wind`. `status` is an integer,
    /// `#t` for 0 or `#f` for 1. The host gets an error of kind `Exit`.
    "exit" fn exit(_, status: Option<Word>) -> Outcome {
        exit_with(status)
    }

    /// Like `exit`, but runs no exit thunk.
    "emergency-exit" fn emergency_exit(cx, status: Option<Word>) -> Outcome {
        cx.dynamic(Dynamic::Winders).set(Word::NIL);
        exit_with(status)
    }

    /// A parameter object. `converter` is a procedure or `#f`.
    "%make-parameter" fn make_parameter(cx, value: Word, converter: Word) -> Word {
        cx.heap.procedure(Kind::Parameter, &[value, converter])
    }

    /// The converter of a parameter object, or `#f`.
    "%parameter-converter" fn parameter_converter(_, parameter: Word) -> Outcome {
        let object = parameter.as_kind(Kind::Parameter).ok_or_else(|| {
            Fault::wrong_type("a parameter", parameter).on_behalf_of("parameterize")
        })?;
        Ok(object.get(slot::PARAMETER_CONVERTER))
    }

    /// The list of exception handlers.
    "%handlers" fn handlers(cx) -> Word {
        cx.dynamic(Dynamic::Handlers).get()
    }

    /// Replaces the list of exception handlers.
    "%set-handlers!" fn set_handlers(cx, list: Word) {
        cx.dynamic(Dynamic::Handlers).set(list);
    }

    /// The list of entered `dynamic-wind` extents.
    "%winders" fn winders(cx) -> Word {
        cx.dynamic(Dynamic::Winders).get()
    }

    /// Replaces the list of entered `dynamic-wind` extents.
    "%set-winders!" fn set_winders(cx, list: Word) {
        cx.dynamic(Dynamic::Winders).set(list);
    }

    /// The association list of parameter values.
    "%parameters" fn parameters(cx) -> Word {
        cx.dynamic(Dynamic::Parameters).get()
    }

    /// Replaces the association list of parameter values.
    "%set-parameters!" fn set_parameters(cx, list: Word) {
        cx.dynamic(Dynamic::Parameters).set(list);
    }
}
