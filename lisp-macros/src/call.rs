//! One call of a macro, from its input to a program that is linked and checked.
//!
//! A procedural macro cannot look at another item, so `(use shapes)` works by a macro callback,
//! which is continuation-passing style for macros. The call expands to
//! `shapes::__lisp_module! { the call }`. That macro, which `lisp_module!` made, adds the module's
//! code and expands to `resume!`, where the call starts again with one more module.

use crate::diagnostic::Diagnostic;
use crate::forms::operands_of;
use crate::libraries::LibraryImages;
use crate::program::InlineProgram;
use crate::{include, names};
use lisp_runtime::syntax::Syntax;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};

/// The macros whose input may hold a `use` form.
#[derive(Clone, Copy)]
pub enum MacroKind {
    Lisp,
    Text,
    Include,
    Const,
    Module,
    RustMacro,
}

impl MacroKind {
    /// The name that users write, which also stands for the macro in a callback.
    fn name(self) -> &'static str {
        match self {
            MacroKind::Lisp => "lisp",
            MacroKind::Text => "lisp_text",
            MacroKind::Include => "include_lisp",
            MacroKind::Const => "lisp_const",
            MacroKind::Module => "lisp_module",
            MacroKind::RustMacro => "lisp_macro",
        }
    }

    fn named(name: &Ident) -> Option<MacroKind> {
        use MacroKind::{Const, Include, Lisp, Module, RustMacro, Text};
        [Lisp, Text, Include, Const, Module, RustMacro].into_iter().find(|kind| name == kind.name())
    }
}

pub struct MacroCall {
    pub kind: MacroKind,
    /// The span of the user's call.
    pub anchor: Span,
    pub input: TokenStream,
    /// What the first few `use` forms stand for.
    modules: Vec<LibraryImages>,
}

/// Why a program is not ready.
pub enum Halt {
    Failed(Diagnostic),
    /// The expansion that fetches the next module.
    Callback(TokenStream),
}

impl From<Diagnostic> for Halt {
    fn from(diagnostic: Diagnostic) -> Halt {
        Halt::Failed(diagnostic)
    }
}

impl MacroCall {
    pub fn new(kind: MacroKind, input: TokenStream) -> MacroCall {
        MacroCall { kind, anchor: Span::call_site(), input, modules: Vec::new() }
    }

    /// Puts in what the top-level `include` and `use` forms stand for.
    pub fn link(&self, program: &mut InlineProgram) -> Result<(), Halt> {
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
                    None => return Err(Halt::Callback(self.callback(path, program)?)),
                }
            }
        }
        Ok(())
    }

    fn callback(&self, path: &Syntax, program: &InlineProgram) -> Result<TokenStream, Diagnostic> {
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
        let MacroCall { kind, anchor, input, modules } = self;
        let (name, entry) = (Ident::new(kind.name(), *anchor), Ident::new("__lisp_module", span));
        Ok(quote!(#tokens::#entry! { #name { #input } #(#modules)* }))
    }
}

impl Parse for MacroCall {
    fn parse(stream: ParseStream) -> syn::Result<MacroCall> {
        let name: Ident = stream.parse()?;
        let anchor = name.span();
        let kind = MacroKind::named(&name)
            .ok_or_else(|| syn::Error::new(anchor, "expected the name of a macro"))?;
        let input;
        syn::braced!(input in stream);
        let mut call = MacroCall { kind, anchor, input: input.parse()?, modules: Vec::new() };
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
