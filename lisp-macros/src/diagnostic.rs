//! A mistake in the user's code, and the `compile_error!` that reports it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

#[derive(Debug)]
pub struct Diagnostic {
    pub first: Span,
    pub last: Span,
    pub message: String,
    /// A warning expands to a statement, not to an item or an expression.
    pub is_warning: bool,
}

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { first: span, last: span, message: message.into(), is_warning: false }
    }

    pub fn with_help(mut self, help: &str) -> Diagnostic {
        self.message = format!("{}\nhelp: {help}", self.message);
        self
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Diagnostic {
        Diagnostic::new(error.span(), error.to_string())
    }
}

// Spans cannot be joined on stable Rust, but rustc underlines a macro call from its first token
// to its last.
impl ToTokens for Diagnostic {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let message = &self.message;
        if self.is_warning {
            // On stable Rust a macro can warn only by using something that is deprecated.
            let name = Ident::new("UNCHECKED", self.first);
            return tokens.extend(quote!({
                #[deprecated(note = #message)]
                const #name: () = ();
                #name
            };));
        }
        tokens.extend(quote_spanned!(self.first=> ::core::compile_error!));
        tokens.extend(quote_spanned!(self.last=> { #message }));
    }
}
