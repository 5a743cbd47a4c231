//! A Rust expression between braces, and the call that hands its value to the runtime.

use crate::closure;
use crate::diagnostic::Diagnostic;
use crate::punctuation::is_mark;
use lisp_runtime::syntax::Form;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote_spanned;

#[derive(Clone)]
pub struct RustHole {
    pub braces: Group,
    is_splice: bool,
}

impl RustHole {
    pub fn new(braces: Group) -> RustHole {
        let mut tokens = braces.stream().into_iter();
        let is_splice = (0..2).all(|_| tokens.next().is_some_and(|token| is_mark(&token, '.')));
        RustHole { braces, is_splice }
    }

    pub fn form(&self, index: usize) -> Form {
        if self.is_splice { Form::Splice(index) } else { Form::Hole(index) }
    }

    fn tokens(&self) -> impl Iterator<Item = TokenTree> {
        self.braces.stream().into_iter().skip(if self.is_splice { 2 } else { 0 })
    }

    fn is_empty(&self) -> bool {
        self.tokens().next().is_none()
    }

    /// An expression of type `Hole`.
    pub fn expand(&self) -> Result<TokenStream, Diagnostic> {
        if self.is_empty() {
            return Err(Diagnostic::new(
                self.braces.span(),
                "expected a Rust expression in this hole",
            )
            .with_help("braces hold Rust; the empty list is `~()`"));
        }
        // Located at the hole, so that type errors land there; resolved at our call, so that
        // lints know that the user did not write the call.
        let span = Span::call_site().located_at(self.braces.span());
        let mut expression: TokenStream = self.tokens().collect();
        if self.tokens().any(|token| is_mark(&token, ';')) {
            expression = quote_spanned!(span=> { #expression });
        } else if !self.is_splice {
            expression = closure::wrap(&expression, span).unwrap_or(expression);
        }
        Ok(if self.is_splice {
            quote_spanned!(span=> ::inline_lisp::__private::splice(#expression))
        } else if may_borrow(self.braces.stream()) {
            quote_spanned!(span=> ::inline_lisp::__private::scoped_hole(#expression))
        } else {
            quote_spanned!(span=> ::inline_lisp::__private::hole(#expression))
        })
    }
}

/// Whether the expression is a reference, or a closure without `move`.
fn may_borrow(expression: TokenStream) -> bool {
    let mut tokens = expression.into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Punct(mark)), _) => matches!(mark.as_char(), '&' | '|'),
        (Some(TokenTree::Group(group)), None) => {
            group.delimiter() != Delimiter::Bracket && may_borrow(group.stream())
        }
        _ => false,
    }
}
