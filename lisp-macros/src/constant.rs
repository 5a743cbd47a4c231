//! `lisp_const!`: runs its forms in the compiler and leaves a literal.

use crate::call::{Halt, MacroCall};
use crate::diagnostic::Diagnostic;
use crate::literal::{SizeLimit, literal};
use crate::program::InlineProgram;
use crate::{checks, table, tokens};
use lisp_check::evaluate;
use lisp_runtime::number::Number;
use lisp_runtime::syntax::{Form, Syntax};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

pub fn expand(call: &MacroCall) -> TokenStream {
    let mut program = match tokens::read(call.input.clone(), call.anchor) {
        Ok(program) => program,
        Err(diagnostic) => return quote!(#diagnostic),
    };
    let value = match call.link(&mut program) {
        Ok(()) => value(&program),
        Err(Halt::Failed(diagnostic)) => Err(vec![diagnostic]),
        Err(Halt::Callback(expansion)) => return expansion,
    };
    let dependencies = program.dependencies();
    match value {
        Ok(value) if dependencies.is_empty() => value,
        Ok(value) => quote!({ #dependencies #value }),
        Err(diagnostics) => quote!({ #(#diagnostics);* }),
    }
}

fn value(program: &InlineProgram) -> Result<TokenStream, Vec<Diagnostic>> {
    if let Some(hole) = program.holes.first() {
        let message = "`lisp_const!` runs in the compiler, before any Rust value exists";
        let help = "write the value in Lisp, or use `lisp!`";
        return Err(vec![Diagnostic::new(hole.braces.span(), message).with_help(help)]);
    }
    let Some(forms) = program.libraries.before(&program.forms).filter(|_| !program.is_guessed())
    else {
        let message = table::NO_POSITIONS;
        return Ok(quote!(::inline_lisp::__private::unknown(#message)));
    };
    let Some(last) = program.forms.last() else {
        return Err(vec![Diagnostic::new(
            program.anchor,
            "`lisp_const!` needs a form to evaluate",
        )]);
    };
    let diagnostics = checks::alone(&program.forms, program);
    if !diagnostics.is_empty() {
        return Err(diagnostics);
    }
    let result = evaluate(forms).map_err(|error| vec![program.diagnostic(&error)])?;
    let refusal = |message| vec![program.error(last, message)];
    SizeLimit::default().survey(&result, 0).map_err(refusal)?;
    let has_floats = has_floats(&result);
    let literal = write(&result, has_floats).map_err(refusal)?;
    Ok(match has_floats {
        // A computed float may well be close to π, or have more digits than an `f32`.
        true => {
            quote!({ #[allow(clippy::approx_constant, clippy::excessive_precision)] { #literal } })
        }
        false => literal,
    })
}

fn has_floats(value: &Syntax) -> bool {
    matches!(value.form(), Form::Number(Number::Float(_))) || value.children().any(has_floats)
}

/// An array has one type, and `(sqrt 4)` is exact: so beside a float, every number is a float.
fn write(value: &Syntax, has_floats: bool) -> Result<TokenStream, String> {
    match value.form() {
        Form::List(items, None) | Form::Vector(items) => {
            let items = items.iter().map(|item| write(item, has_floats));
            let items = items.collect::<Result<Vec<_>, _>>()?;
            Ok(quote!([#(#items),*]))
        }
        Form::Bytevector(bytes) => {
            let bytes = Literal::byte_string(bytes);
            Ok(quote!(*#bytes))
        }
        Form::Number(number) if has_floats && let Some(float) = number.to_f64() => {
            literal(&Form::Number(float.into()), Span::call_site())
        }
        form => literal(form, Span::call_site()),
    }
}
