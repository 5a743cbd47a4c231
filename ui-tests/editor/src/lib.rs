//! Hands tokens to a macro as an editor may: all at one position.

mod positionless;

/// Expands to its input, with the span of this call on every token.
#[proc_macro]
pub fn without_positions(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    positionless::without_positions(input.into()).into()
}
