//! Tokens as an editor may hand them over. The unit tests of `lisp-macros` use this file too.

use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// Gives every token the span of the call.
pub fn without_positions(tokens: TokenStream) -> TokenStream {
    let strip = |token| {
        let mut token = match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), without_positions(group.stream())).into()
            }
            other => other,
        };
        token.set_span(Span::call_site());
        token
    };
    tokens.into_iter().map(strip).collect()
}
