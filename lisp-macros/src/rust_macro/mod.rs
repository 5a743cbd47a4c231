//! `lisp_macro!`: Rust macros written in Lisp.
//!
//! Each `defmacro` becomes a `macro_rules!` macro that hands `apply_macro!` the Lisp code, the
//! templates and its own operands. That runs the code in a new interpreter, so no use of a macro
//! can affect another, and writes the result as tokens.
//!
//! Tokens never enter Lisp. There a fragment is the vector `#(%fragment index value…)`: the index
//! of its tokens, and the values of its insertions if it is a template.

mod render;

use crate::call::{Halt, MacroCall};
use crate::diagnostic::Diagnostic;
use crate::forms::{form, operands_of, symbols};
use crate::names::{self, RustNames};
use crate::program::InlineProgram;
use crate::{checks, table, template, tokens};
use lisp_check::evaluate;
use lisp_runtime::read::read_text;
use lisp_runtime::syntax::{Syntax, image};
use proc_macro2::{Group, Literal, TokenStream};
use quote::quote;
use render::Renderer;
use std::collections::HashSet;
use syn::parse::{Parse, ParseStream};

/// Comes before the user's definitions, which may take the standard names for other things.
const PRELUDE: &str = "
    (define %fragment vector)
    (define %expand macroexpand-1)
    (define (fragment? value)
      (and (vector? value) (< 1 (vector-length value)) (eq? (vector-ref value 0) '%fragment)))";

fn with_prelude(forms: &[Syntax]) -> Vec<Syntax> {
    let mut all = read_text("<prelude>", PRELUDE).expect("the prelude is valid Lisp");
    all.extend_from_slice(forms);
    all
}

pub fn define(call: &MacroCall) -> TokenStream {
    let (mut program, templates) = match read_definitions(call) {
        Ok(read) => read,
        Err(Halt::Failed(diagnostic)) => return quote!(#diagnostic),
        Err(Halt::Callback(expansion)) => return expansion,
    };
    let mut diagnostics = checks::alone(&with_prelude(&program.forms), &program);
    let (is_guessed, has_mistakes) = (program.is_guessed(), !diagnostics.is_empty());
    let definitions = std::mem::take(&mut program.forms);
    let linked = program.libraries.before(&definitions).unwrap_or_else(|| definitions.clone());
    let code = Literal::byte_string(&table::image(&linked, &program));
    let (mut names, mut macros) = (RustNames::default(), TokenStream::new());
    for form in &definitions {
        let Some([name, ..]) = operands_of("defmacro", form) else { continue };
        let Some(lisp_name) = name.as_name().map(|name| name.text()) else { continue };
        let body = quote! {
            ::inline_lisp::__private::apply_macro! {
                #lisp_name #code #is_guessed #has_mistakes [#(#templates)*] $($input)*
            }
        };
        let fallback = format!("`{lisp_name}`, a macro written in Lisp.");
        let documentation =
            names::documentation(&program.documentation(form.position()), &fallback);
        match names.claim(name, &program, "give the macro another name") {
            Ok(name) => {
                macros.extend(names::export_macro(
                    &name,
                    &quote!(#documentation #[doc(inline)]),
                    &body,
                ));
            }
            Err(diagnostic) => diagnostics.push(diagnostic),
        }
    }
    if macros.is_empty() && diagnostics.is_empty() {
        diagnostics
            .push(Diagnostic::new(call.anchor, "`lisp_macro!` needs a top-level `defmacro`"));
    }
    if is_guessed {
        diagnostics.clear();
    }
    let dependencies = program.dependencies();
    quote!(#(#diagnostics)* #dependencies #macros)
}

/// Reads twice: `#state-name` inserts one variable only if the Lisp around it has that name.
fn read_definitions(call: &MacroCall) -> Result<(InlineProgram, Vec<Group>), Halt> {
    let (first, _) = tokens::read_templates(call.input.clone(), call.anchor, &HashSet::new())?;
    let symbols = symbols(&first.forms);
    let (mut program, templates) =
        tokens::read_templates(call.input.clone(), call.anchor, &symbols)?;
    call.link(&mut program)?;
    Ok((program, templates))
}

/// One use of a macro, as `define` lays it out.
struct Application {
    name: String,
    code: Vec<u8>,
    is_guessed: bool,
    /// The definitions have some, which were reported there.
    has_mistakes: bool,
    templates: Vec<TokenStream>,
    operands: TokenStream,
}

impl Parse for Application {
    fn parse(stream: ParseStream) -> syn::Result<Application> {
        Ok(Application {
            name: stream.parse::<syn::LitStr>()?.value(),
            code: stream.parse::<syn::LitByteStr>()?.value(),
            is_guessed: stream.parse::<syn::LitBool>()?.value,
            has_mistakes: stream.parse::<syn::LitBool>()?.value,
            templates: template::bodies(stream.parse::<Group>()?.stream()),
            operands: stream.parse()?,
        })
    }
}

pub fn apply(input: TokenStream) -> TokenStream {
    let result =
        syn::parse2(input).map_err(Diagnostic::from).and_then(|application: Application| {
            let first_fragment = Some(application.templates.len());
            let call =
                tokens::read_call(&application.name, application.operands.clone(), first_fragment)?;
            // In an editor the error may lie in our reading, not in what the user wrote.
            let is_guessed = application.is_guessed || call.is_guessed();
            run(application, &call)
                .or_else(|error| if is_guessed { Ok(quote!()) } else { Err(error) })
        });
    result.unwrap_or_else(|diagnostic| quote!(#diagnostic))
}

fn run(application: Application, program: &InlineProgram) -> Result<TokenStream, Diagnostic> {
    let Some(call) = program.forms.first() else { return Ok(quote!()) };
    let definitions =
        image::decode(&application.code).map_err(|error| program.diagnostic(&error.into()))?;
    let mut forms = with_prelude(&definitions);
    let quoted = form("quote", [call.clone()], call.position());
    forms.push(form("%expand", [quoted], call.position()));
    let result = evaluate(forms).map_err(|error| match error.help() {
        _ if application.has_mistakes => {
            program.error(call, "the `lisp_macro!` that defines this macro has a mistake")
        }
        Some(help) => program.error(call, error.message()).with_help(help),
        None => program.error(call, error.message()),
    })?;
    let renderer = Renderer::new(program, application.templates, symbols(&definitions));
    renderer.render(&result).map_err(|message| program.error(call, message))
}
