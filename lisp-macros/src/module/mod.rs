//! `lisp_module!`: an R7RS library in, a Rust module of functions and macros out.
//!
//! The items are made even when the library has errors, so that their uses report nothing more.

mod definitions;
mod items;
mod libraries;

pub use items::expand_macro_use;
pub use libraries::Libraries;

use crate::call::{Call, Halt, form, operands_of};
use crate::diagnostic::Diagnostic;
use crate::names::{self, Names};
use crate::program::Program;
use crate::{checks, table, tokens};
use definitions::{Shape, text};
use items::Item;
use libraries::{Library, library_name};
use lisp_runtime::__private::compile_time::{Position, Syntax};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// Each module of the input is a call of its own, so that one may use another.
pub fn expand_all(input: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    let modules = tokens.split_inclusive(|token| braces(token).is_some());
    modules
        .map(|module| Call::new("lisp_module", module.iter().cloned().collect()).expand())
        .collect()
}

pub fn expand(call: &Call) -> TokenStream {
    let tokens: Vec<TokenTree> = call.input.clone().into_iter().collect();
    let (header, name, body) = match &tokens[..] {
        [header @ .., TokenTree::Ident(keyword), name, body]
            if keyword == "mod"
                && let Some(body) = braces(body) =>
        {
            (header, name, body)
        }
        _ => {
            let span = tokens.first().map_or(call.anchor(), TokenTree::span);
            let diagnostic = Diagnostic::new(span, "expected a module")
                .with_help("write `pub mod name { (export …) … }`");
            return quote!(#diagnostic);
        }
    };
    let items = match tokens::read(body, call.anchor()) {
        Err(diagnostic) => unreadable(&diagnostic),
        Ok(mut program) => match call.link(&mut program) {
            Ok(()) => items(&name.to_string(), &program),
            Err(Halt::Failed(diagnostic)) => unreadable(&diagnostic),
            Err(Halt::Detour(expansion)) => return expansion,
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

fn items(name: &str, program: &Program) -> TokenStream {
    let (mut declarations, mut body, mut exports) = (Vec::new(), Vec::new(), Vec::new());
    for form in &program.forms {
        let exported = operands_of("export", form);
        exports.extend(exported.unwrap_or_default().iter().filter_map(Export::new));
        let is_declaration = exported.is_some() || operands_of("import", form).is_some();
        if is_declaration { &mut declarations } else { &mut body }.push(form.clone());
    }

    let package = std::env::var("CARGO_PKG_NAME").unwrap_or_default();
    let code = table::image(&program.forms, program);
    let name = format!("{name}@{:016x}", names::fingerprint((package, code)));
    let position =
        program.forms.first().map_or_else(Position::nowhere, |form| form.position().clone());
    let standard = form("import", [form("inline-lisp", [], &position)], &position);
    let parts = [library_name(&name, &position), standard].into_iter().chain(declarations);
    let library =
        [form("define-library", parts.chain([form("begin", body.clone(), &position)]), &position)];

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
    libraries.push(Library { name, image });
    let exported = exported_items(&exports, &body, &libraries, program, &mut diagnostics);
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
fn entry(libraries: &Libraries) -> TokenStream {
    names::export_macro(
        &Ident::new("__lisp_module", Span::call_site()),
        &quote!(#[doc(hidden)]),
        &quote!(::inline_lisp::__private::resume! { $($input)* #libraries }),
    )
}

/// The items of a module whose exports we cannot tell.
fn unreadable(diagnostic: &Diagnostic) -> TokenStream {
    let mut libraries = Libraries::default();
    libraries
        .push(Library { name: String::new(), image: table::unreadable_image(&diagnostic.message) });
    let entry = entry(&libraries);
    quote!(#diagnostic #entry)
}

/// `name` or `(rename inner name)`. The checker reports any other kind.
struct Export<'a> {
    inner: String,
    name: &'a Syntax,
}

impl Export<'_> {
    fn new(specification: &Syntax) -> Option<Export<'_>> {
        let (inner, name) = match operands_of("rename", specification) {
            Some([inner, name]) => (inner, name),
            _ => (specification, specification),
        };
        name.as_name().map(|_| Export { inner: text(inner), name })
    }

    fn has_rust_name(&self) -> bool {
        names::rust_name(&text(self.name), Span::call_site()).is_some()
    }
}

fn exported_items(
    exports: &[Export<'_>],
    body: &[Syntax],
    libraries: &Libraries,
    program: &Program,
    diagnostics: &mut Vec<Diagnostic>,
) -> TokenStream {
    let definitions = definitions::gather(body);
    let (mut names, mut items) = (Names::default(), TokenStream::new());
    for export in exports {
        let is_twin = |other: &Export<'_>| other.inner == export.inner && other.has_rust_name();
        if !export.has_rust_name() && exports.iter().any(is_twin) {
            continue;
        }
        let help = format!("export it as `(rename {} another-name)`", export.inner);
        let rust_name = match names.claim(export.name, program, &help) {
            Ok(rust_name) => rust_name,
            Err(diagnostic) => {
                diagnostics.push(diagnostic);
                continue;
            }
        };
        let (lisp_name, definition) = (&text(export.name), definitions.get(&export.inner));
        let position = definition.map_or(export.name.position(), |definition| &definition.position);
        let fallback = format!("`{lisp_name}`, defined in Lisp.");
        let documentation = names::documentation(&program.documentation(position), &fallback);
        let item = Item { rust_name, lisp_name, position, documentation, libraries };
        items.extend(
            item.expand(definition.map_or(&Shape::Value, |definition| &definition.shape), program),
        );
    }
    items
}
