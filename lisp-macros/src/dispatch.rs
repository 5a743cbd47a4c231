//! Hands a call, new or resumed by a callback, to the macro that it is for.

use crate::call::{MacroCall, MacroKind};
use crate::{constant, module, rust_macro, snippet};
use proc_macro2::TokenStream;

pub fn start(kind: MacroKind, input: TokenStream) -> TokenStream {
    expand(&MacroCall::new(kind, input))
}

pub fn resume(input: TokenStream) -> TokenStream {
    syn::parse2(input).map_or_else(syn::Error::into_compile_error, |call| expand(&call))
}

fn expand(call: &MacroCall) -> TokenStream {
    match call.kind {
        MacroKind::Lisp => snippet::lisp(call),
        MacroKind::Text => snippet::lisp_text(call),
        MacroKind::Include => snippet::include_lisp(call),
        MacroKind::Const => constant::expand(call),
        MacroKind::Module => module::expand(call),
        MacroKind::RustMacro => rust_macro::define(call),
    }
}
