//! One call of a macro, from its input to a program that is linked and checked.
//!
//! A procedural macro cannot look at another item, so `(use shapes)` takes a detour. The call
//! expands to `shapes::__lisp_module! { the call }`. That macro, which `lisp_module!` made, adds
//! the module's code and expands to `resume!`, where the call starts again with one more module.

use crate::diagnostic::Diagnostic;
use crate::forms::operands_of;
use crate::module::Libraries;
use crate::program::Program;
use crate::{constant, include, module, names, rust_macro, snippet};
use lisp_runtime::__private::compile_time::Syntax;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};

pub struct Call {
    /// Says which macro this is, and has the span of the user's call.
    name: Ident,
    pub input: TokenStream,
    /// What the first few `use` forms stand for.
    modules: Vec<Libraries>,
}

/// Why a program is not ready.
pub enum Halt {
    Failed(Diagnostic),
    /// The expansion that fetches the next module.
    Detour(TokenStream),
}

impl From<Diagnostic> for Halt {
    fn from(diagnostic: Diagnostic) -> Halt {
        Halt::Failed(diagnostic)
    }
}

impl Call {
    pub fn new(name: &str, input: TokenStream) -> Call {
        Call { name: Ident::new(name, Span::call_site()), input, modules: Vec::new() }
    }

    pub fn anchor(&self) -> Span {
        self.name.span()
    }

    pub fn expand(&self) -> TokenStream {
        match self.name.to_string().as_str() {
            "lisp_text" => snippet::lisp_text(self),
            "include_lisp" => snippet::include_lisp(self),
            "lisp_const" => constant::expand(self),
            "lisp_module" => module::expand(self),
            "lisp_macro" => rust_macro::define(self),
            _ => snippet::lisp(self),
        }
    }

    /// Puts in what the top-level `include` and `use` forms stand for.
    pub fn link(&self, program: &mut Program) -> Result<(), Halt> {
        include::inline_includes(program)?;
        let mut modules = self.modules.iter();
        for form in std::mem::take(&mut program.forms) {
            let Some(paths) = operands_of("use", &form) else {
                program.forms.push(form);
                continue;
            };
            for path in paths {
                match modules.next() {
                    Some(module) => {
                        program.forms.push(module.import(None, path.position()));
                        program.libraries.extend(module);
                    }
                    None if program.is_guessed() => {}
                    None => return Err(Halt::Detour(self.detour(path, program)?)),
                }
            }
        }
        Ok(())
    }

    fn detour(&self, path: &Syntax, program: &Program) -> Result<TokenStream, Diagnostic> {
        let span = program.span(path.position());
        let tokens = path.as_name().and_then(|name| match name.text().strip_prefix("$crate") {
            Some(rest) => {
                let (root, rest) = (dollar_crate(self.input.clone())?, names::path(rest, span)?);
                Some(quote!(#root #rest))
            }
            None => names::path(name.text(), span),
        });
        let Some(tokens) = tokens else {
            return Err(program.error(path, "expected the Rust path of a `lisp_module!`"));
        };
        let (Call { name, input, modules }, entry) = (self, Ident::new("__lisp_module", span));
        Ok(quote!(#tokens::#entry! { #name { #input } #(#modules)* }))
    }
}

impl Parse for Call {
    fn parse(stream: ParseStream) -> syn::Result<Call> {
        let (name, input);
        name = stream.parse()?;
        syn::braced!(input in stream);
        let mut call = Call { name, input: input.parse()?, modules: Vec::new() };
        while !stream.is_empty() {
            call.modules.push(stream.parse()?);
        }
        Ok(call)
    }
}

/// `$crate` is one token that no macro can make, so we reuse the user's.
fn dollar_crate(tokens: TokenStream) -> Option<Ident> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Ident(name) if name == "$crate" => Some(name),
        TokenTree::Group(group) => dollar_crate(group.stream()),
        _ => None,
    })
}
