//! `lisp_module!`: an R7RS library in, a Rust module of functions and macros out.
//!
//! The items are made even when the library has errors, so that their uses report nothing more.

mod definitions;
mod exports;
mod items;
mod probe;

pub use items::expand_macro_use;

use crate::call::{Halt, MacroCall, MacroKind};
use crate::diagnostic::Diagnostic;
use crate::forms::{form, operands_of};
use crate::libraries::{LibraryImage, LibraryImages, library_name};
use crate::program::InlineProgram;
use crate::{checks, names, table, tokens};
use lisp_runtime::syntax::{Position, Syntax};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// Each module of the input is a call of its own, so that one may use another.
pub fn expand_all(input: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    let modules = tokens.split_inclusive(|token| braces(token).is_some());
    modules
        .map(|module| expand(&MacroCall::new(MacroKind::Module, module.iter().cloned().collect())))
        .collect()
}

pub fn expand(call: &MacroCall) -> TokenStream {
    let tokens: Vec<TokenTree> = call.input.clone().into_iter().collect();
    let (header, name, body) = match &tokens[..] {
        [header @ .., TokenTree::Ident(keyword), name, body]
            if keyword == "mod"
                && let Some(body) = braces(body) =>
        {
            (header, name, body)
        }
        _ => {
            let span = tokens.first().map_or(call.anchor, TokenTree::span);
            let diagnostic = Diagnostic::new(span, "expected a module")
                .with_help("write `pub mod name { (export …) … }`");
            return quote!(#diagnostic);
        }
    };
    let items = match tokens::read(body, call.anchor) {
        Err(diagnostic) => unreadable(&diagnostic),
        Ok(mut program) => match call.link(&mut program) {
            Ok(()) => items(&name.to_string(), &program),
            Err(Halt::Failed(diagnostic)) => unreadable(&diagnostic),
            Err(Halt::Callback(expansion)) => return expansion,
        },
    };
    quote!(#(#header)* mod #name { #items })
}

fn braces(token: &TokenTree) -> Option<TokenStream> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group.stream()),
        _ => None,
    }
}

fn items(name: &str, program: &InlineProgram) -> TokenStream {
    let is_declaration =
        |form: &Syntax| operands_of("export", form).or(operands_of("import", form)).is_some();
    let (declarations, body): (Vec<_>, Vec<_>) =
        program.forms.iter().cloned().partition(is_declaration);

    let package = std::env::var("CARGO_PKG_NAME").unwrap_or_default();
    let code = table::image(&program.forms, program);
    let name = format!("{name}@{:016x}", names::fingerprint((package, code)));
    let position =
        program.forms.first().map_or_else(Position::nowhere, |form| form.position().clone());
    let standard = form("import", [form("inline-lisp", [], &position)], &position);
    let parts = [library_name(&name, &position), standard].into_iter().chain(declarations);
    let library =
        [form("define-library", parts.chain([form("begin", body, &position)]), &position)];

    let mut diagnostics = match program.holes.first() {
        Some(hole) => vec![
            Diagnostic::new(hole.braces.span(), "a module cannot have a hole")
                .with_help("take the value as a parameter, or declare it with `(extern name)`"),
        ],
        None => checks::alone(&library, program),
    };
    // The users of a module with errors must not report them again.
    let image = match diagnostics.is_empty() && !program.is_guessed() {
        true => table::image(&library, program),
        false => table::unreadable_image(table::NO_POSITIONS),
    };
    let mut libraries = program.libraries.clone();
    libraries.push(LibraryImage { name, image });
    let exported = exports::items(program, &libraries, &mut diagnostics);
    if program.is_guessed() {
        diagnostics.clear();
    }
    let entry = entry(&libraries);
    let (dependencies, images) = (program.dependencies(), libraries.images());
    quote! {
        #(#diagnostics)*
        #dependencies
        #[allow(dead_code)]
        static __LIBRARIES: &[&[::core::primitive::u8]] = #images;
        #entry
        #exported
    }
}

/// The macro through which `(use path)` fetches the module.
fn entry(libraries: &LibraryImages) -> TokenStream {
    names::export_macro(
        &Ident::new("__lisp_module", Span::call_site()),
        &quote!(#[doc(hidden)]),
        &quote!(::inline_lisp::__private::resume! { $($input)* #libraries }),
    )
}

/// The items of a module whose exports we cannot tell.
fn unreadable(diagnostic: &Diagnostic) -> TokenStream {
    let mut libraries = LibraryImages::default();
    libraries.push(LibraryImage {
        name: String::new(),
        image: table::unreadable_image(&diagnostic.message),
    });
    let entry = entry(&libraries);
    quote!(#diagnostic #entry)
}
