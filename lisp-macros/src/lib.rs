//! The procedural macros behind `inline-lisp`.
//!
//! **Not for direct use.** Depend on `inline-lisp`, which documents them and which their output
//! needs. Anything here may change in any release.
//!
//! Each macro reads its input into an `InlineProgram` with the one Lisp reader, links the
//! files and modules that it names, has the checker look at it, and emits a `SiteTable` of
//! constructors or some Rust. Bad input becomes a `Diagnostic`; it never panics the macro.

mod call;
mod checks;
mod closure;
mod constant;
mod diagnostic;
mod dialects;
mod dispatch;
mod forms;
mod hole;
mod include;
mod layout;
mod libraries;
mod literal;
mod manual;
mod module;
mod names;
mod neighbours;
mod point;
mod program;
mod punctuation;
mod rust_macro;
mod rust_types;
mod snippet;
mod table;
mod template;
#[cfg(test)]
mod tests;
mod text;
mod tokens;

use call::MacroKind;
use proc_macro::TokenStream;

#[proc_macro]
pub fn lisp(input: TokenStream) -> TokenStream {
    dispatch::start(MacroKind::Lisp, input.into()).into()
}

#[proc_macro]
pub fn lisp_text(input: TokenStream) -> TokenStream {
    dispatch::start(MacroKind::Text, input.into()).into()
}

#[proc_macro]
pub fn include_lisp(input: TokenStream) -> TokenStream {
    dispatch::start(MacroKind::Include, input.into()).into()
}

#[proc_macro]
pub fn sexp(input: TokenStream) -> TokenStream {
    snippet::sexp(input.into()).into()
}

#[proc_macro]
pub fn lisp_const(input: TokenStream) -> TokenStream {
    dispatch::start(MacroKind::Const, input.into()).into()
}

#[proc_macro]
pub fn lisp_module(input: TokenStream) -> TokenStream {
    module::expand_all(input.into()).into()
}

#[proc_macro]
pub fn lisp_macro(input: TokenStream) -> TokenStream {
    dispatch::start(MacroKind::RustMacro, input.into()).into()
}

#[proc_macro_derive(IntoLisp, attributes(lisp))]
pub fn derive_into_lisp(input: TokenStream) -> TokenStream {
    rust_types::into_lisp(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[proc_macro_derive(FromLisp, attributes(lisp))]
pub fn derive_from_lisp(input: TokenStream) -> TokenStream {
    rust_types::from_lisp(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[proc_macro_attribute]
pub fn lisp_methods(arguments: TokenStream, item: TokenStream) -> TokenStream {
    rust_types::lisp_methods(arguments.into(), item.into()).into()
}

/// Goes on with a call that has fetched a module.
#[doc(hidden)]
#[proc_macro]
pub fn resume(input: TokenStream) -> TokenStream {
    dispatch::resume(input.into()).into()
}

/// What a macro of a `lisp_module!` expands to.
#[doc(hidden)]
#[proc_macro]
pub fn module_macro(input: TokenStream) -> TokenStream {
    module::expand_macro_use(input.into()).into()
}

/// What a macro of a `lisp_macro!` expands to.
#[doc(hidden)]
#[proc_macro]
pub fn apply_macro(input: TokenStream) -> TokenStream {
    rust_macro::apply(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn manual_page(module: TokenStream) -> TokenStream {
    let page = proc_macro::Literal::string(&manual::page(&module.to_string()));
    proc_macro::TokenTree::Literal(page).into()
}
