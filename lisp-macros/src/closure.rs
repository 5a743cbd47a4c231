//! A closure that is written in a hole. We wrap it in one that is `Fn`, and there `rustc` chooses
//! how to borrow it; see `Literal` in the root crate's `reentrant.rs`.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::{Token, Type};

/// `None` unless `expression` is a closure whose parameters we can read.
pub fn wrap(expression: &TokenStream, span: Span) -> Option<TokenStream> {
    let types = parameter_types.parse2(expression.clone()).ok()?;
    let local = Span::mixed_site().located_at(span);
    let names: Vec<_> = (0..types.len()).map(|n| format_ident!("__{n}", span = local)).collect();
    let [literal, entry] = ["literal", "entry"].map(|it| format_ident!("__{it}", span = local));
    let private = quote_spanned!(span=> ::inline_lisp::__private);
    Some(quote_spanned! {span=>
        match #private::Literal::new(#expression) {
            #literal => ::inline_lisp::Reentrant(move |#(#names: #types),*| {
                #private::Entered(#literal.enter().map(|mut #entry| (*#entry)(#(#names),*)))
            }),
        }
    })
}

fn parameter_types(input: ParseStream) -> syn::Result<Vec<Type>> {
    input.parse::<Option<Token![move]>>()?;
    input.parse::<Token![|]>()?;
    let mut types = Vec::new();
    while input.parse::<Option<Token![|]>>()?.is_none() {
        skip_pattern(input)?;
        input.parse::<Token![:]>()?;
        types.push(input.parse()?);
        input.parse::<Option<Token![,]>>()?;
    }
    input.parse::<TokenStream>()?;
    Ok(types)
}

/// Fails at a parameter that has no type, or an attribute that might remove it.
fn skip_pattern(input: ParseStream) -> syn::Result<()> {
    while input.parse::<Option<Token![::]>>()?.is_some() || !input.peek(Token![:]) {
        if input.peek(Token![,]) || input.peek(Token![|]) || input.peek(Token![#]) {
            return Err(input.error("expected a parameter with a type"));
        }
        input.parse::<TokenTree>()?;
    }
    Ok(())
}
