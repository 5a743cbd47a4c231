//! The macros that give a `Snippet`: read, link, check, then emit.
//!
//! The expression has its type even when there are errors, so that rustc reports nothing more.

use crate::call::{Halt, MacroCall};
use crate::diagnostic::Diagnostic;
use crate::dialects::DIALECTS;
use crate::forms::form;
use crate::neighbours::Neighbours;
use crate::program::InlineProgram;
use crate::table::SiteTable;
use crate::{checks, text, tokens};
use lisp_check::check_dialect;
use lisp_runtime::syntax::Form;
use proc_macro2::{Span, TokenStream};
use quote::quote;

pub fn lisp(call: &MacroCall) -> TokenStream {
    checked(call, tokens::read(call.input.clone(), call.anchor))
}

pub fn lisp_text(call: &MacroCall) -> TokenStream {
    checked(call, text::read_literal(call.input.clone(), call.anchor))
}

pub fn include_lisp(call: &MacroCall) -> TokenStream {
    match text::read_file(call.input.clone()).transpose() {
        Some(program) => checked(call, program),
        None => {
            let message = "the file to include was not found when this was compiled";
            assemble(&SiteTable::unreadable(message, call.anchor).expand(quote!(&[])), &[])
        }
    }
}

pub fn sexp(input: TokenStream) -> TokenStream {
    let mut program = match tokens::read(input, Span::call_site()) {
        Ok(program) => program,
        Err(diagnostic) => return failed(&diagnostic),
    };
    let forms = &program.forms[..];
    let forms = DIALECTS.of_forms(forms).1;
    let diagnostic = match forms {
        _ if program.is_guessed() => return expand(&program, &[]),
        [datum] if !matches!(datum.form(), Form::Splice(_)) => {
            let quoted = form("quote", [datum.clone()], datum.position());
            program.forms.pop();
            program.forms.push(quoted);
            return expand(&program, &[]);
        }
        [] => Diagnostic::new(program.anchor, "`sexp!` takes one datum, but there is none"),
        [splice] => program.error(splice, "a splice needs a list around it"),
        [_, second, ..] => program.error(second, "`sexp!` takes only one datum"),
    };
    expand(&program, &[diagnostic.with_help("put the items in parentheses")])
}

fn checked(call: &MacroCall, program: Result<InlineProgram, Diagnostic>) -> TokenStream {
    let mut program = match program {
        Ok(program) => program,
        Err(diagnostic) => return failed(&diagnostic),
    };
    let (dialect, forms) = DIALECTS.of_forms(&program.forms);
    if !dialect.is_core() {
        let neighbours = Neighbours::of_snippet(call.anchor).map(|file| file.forms_in(dialect));
        if program.is_guessed() {
            return expand(&program, &[]);
        }
        let verdict = check_dialect(dialect, forms, neighbours.as_deref());
        let errors = verdict.mistakes.iter().map(|error| program.diagnostic(error));
        let warning =
            verdict.unfinished.map(|it| Diagnostic { is_warning: true, ..program.diagnostic(&it) });
        return expand(&program, &errors.chain(warning).collect::<Vec<_>>());
    }
    match call.link(&mut program) {
        Ok(()) => {
            let neighbours = Neighbours::of_snippet(call.anchor);
            expand(&program, &checks::among(neighbours.as_deref(), &program))
        }
        Err(Halt::Failed(diagnostic)) => expand(&program, &[diagnostic]),
        Err(Halt::Callback(expansion)) => expansion,
    }
}

pub fn expand(program: &InlineProgram, diagnostics: &[Diagnostic]) -> TokenStream {
    let mut items = quote!(#(#diagnostics)*);
    let mut holes = Vec::new();
    for hole in &program.holes {
        match hole.expand() {
            Ok(hole) => holes.push(hole),
            Err(_) if program.is_guessed() => {}
            Err(diagnostic) => items.extend(quote!(#diagnostic)),
        }
    }
    items.extend(program.dependencies());
    let site = SiteTable::new(&program.forms, program).expand(program.libraries.images());
    assemble(&if items.is_empty() { site } else { quote!({ #items #site }) }, &holes)
}

pub fn failed(diagnostic: &Diagnostic) -> TokenStream {
    let site = SiteTable::default().expand(quote!(&[]));
    assemble(&quote!({ #diagnostic #site }), &[])
}

// The holes stand outside any block, so that their temporaries last to the end of the user's
// statement and none of our names can shadow theirs.
pub fn assemble(site: &TokenStream, holes: &[TokenStream]) -> TokenStream {
    quote!(::inline_lisp::__private::snippet(#site, [#(#holes),*]))
}
