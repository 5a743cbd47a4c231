//! The Rust function or macro that stands for one export of a module.

use super::definitions::ExportKind;
use crate::diagnostic::Diagnostic;
use crate::libraries::LibraryImages;
use crate::neighbours::Neighbours;
use crate::program::InlineProgram;
use crate::table::SiteTable;
use crate::{checks, names, snippet, tokens};
use lisp_runtime::syntax::{Form, Position, Syntax};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::parse::{ParseStream, Parser};

pub struct ExportedItem<'a> {
    pub rust_name: Ident,
    pub lisp_name: &'a str,
    pub position: &'a Position,
    pub documentation: TokenStream,
    pub libraries: &'a LibraryImages,
}

impl ExportedItem<'_> {
    pub fn expand(&self, shape: &ExportKind, program: &InlineProgram) -> TokenStream {
        let ExportedItem { rust_name, lisp_name, position, documentation, libraries } = self;
        let mut code = Syntax::symbol(&libraries.qualified(lisp_name), (*position).clone());
        let mut signature = RustSignature::default();
        match shape {
            ExportKind::Macro => {
                let body = quote! {
                    ::inline_lisp::__private::module_macro! { #lisp_name #libraries $($input)* }
                };
                return names::export_macro(
                    rust_name,
                    &quote!(#documentation #[doc(inline)]),
                    &body,
                );
            }
            ExportKind::Procedure { required, rest } => {
                let holes = (0..required.len()).map(Form::Hole);
                let holes = holes.chain(rest.as_ref().map(|_| Form::Splice(required.len())));
                let holes = holes.map(|hole| Syntax::new(hole, (*position).clone()));
                code = Syntax::list([code].into_iter().chain(holes).collect(), (*position).clone());
                required.iter().for_each(|name| signature.add_required(name));
                rest.iter().for_each(|name| signature.add_rest(name));
            }
            ExportKind::Value => {}
        }
        let forms = [libraries.import(Some(lisp_name), position), code];
        let site = SiteTable::new(&forms, program).expand(quote!(__LIBRARIES));
        let RustSignature { markers, names, types, holes } = signature;
        let body = snippet::assemble(&site, &holes);
        quote! {
            #documentation
            #[allow(dead_code, non_snake_case, unreachable_pub, clippy::too_many_arguments)]
            pub fn #rust_name<'a, #(#markers),*>(#(#names: #types),*) -> ::inline_lisp::Snippet<'a> {
                #body
            }
        }
    }
}

#[derive(Default)]
struct RustSignature {
    markers: Vec<Ident>,
    names: Vec<Ident>,
    types: Vec<TokenStream>,
    holes: Vec<TokenStream>,
}

impl RustSignature {
    fn add_required(&mut self, name: &str) {
        let (marker, name) = (format_ident!("Marker{}", self.names.len()), self.name(name));
        self.types.push(quote! {
            impl ::inline_lisp::__private::IntoHole<::inline_lisp::__private::Kept, #marker> + 'a
        });
        self.holes.push(quote!(::inline_lisp::__private::hole(#name)));
        self.markers.push(marker);
    }

    fn add_rest(&mut self, name: &str) {
        let name = self.name(name);
        self.types.push(quote! {
            impl ::core::iter::IntoIterator<Item = impl ::inline_lisp::IntoLisp + 'a>
        });
        self.holes.push(quote!(::inline_lisp::__private::splice(#name)));
    }

    fn name(&mut self, lisp_name: &str) -> Ident {
        let name = names::rust_name(&lisp_name.to_lowercase(), Span::call_site())
            .filter(|name| !self.names.contains(name))
            .unwrap_or_else(|| format_ident!("argument_{}_", self.names.len() + 1));
        self.names.push(name.clone());
        name
    }
}

/// Expands the use of a module's macro from Rust to a snippet that uses it from Lisp.
pub fn expand_macro_use(input: TokenStream) -> TokenStream {
    let parser = |stream: ParseStream| {
        Ok((stream.parse::<syn::LitStr>()?.value(), stream.parse()?, stream.parse()?))
    };
    let linked = parser.parse2(input).map_err(Diagnostic::from).and_then(
        |(name, libraries, operands): (String, LibraryImages, TokenStream)| {
            let mut program = tokens::read_call(&libraries.qualified(&name), operands, None)?;
            let position = program
                .forms
                .first()
                .map_or_else(Position::nowhere, |form| form.position().clone());
            program.forms.insert(0, libraries.import(Some(&name), &position));
            program.libraries = libraries;
            Ok(program)
        },
    );
    match linked {
        Ok(program) => {
            let neighbours = Neighbours::of_token(program.anchor);
            snippet::expand(&program, &checks::among(neighbours.as_deref(), &program))
        }
        Err(diagnostic) => snippet::failed(&diagnostic),
    }
}
