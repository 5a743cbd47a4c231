//! Recognises one mark of Rust's punctuation.

use proc_macro2::TokenTree;

pub fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punctuation) if punctuation.as_char() == mark)
}
