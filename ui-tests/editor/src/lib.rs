//! Hands tokens to a macro as an editor may: all at one position.

use proc_macro::{Group, Span, TokenStream, TokenTree};

/// Expands to its input, with the span of this call on every token.
#[proc_macro]
pub fn without_positions(input: TokenStream) -> TokenStream {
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
    input.into_iter().map(strip).collect()
}
