//! Takes a template apart into Rust tokens and the Lisp expressions that it inserts.
//!
//! In what remains, insertion number `n` is `#(n)`, or `#{n}` if it has commas between its items.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, TokenStream, TokenTree};
use std::collections::HashSet;

/// Tags the vector that stands for Rust tokens in Lisp, and names the procedure that makes one.
pub const FRAGMENT: &str = "%fragment";

/// Stands for `$`, which would mean something to the `macro_rules!` that carries the template.
pub const DOLLAR: &str = "__lisp_dollar";

/// Gives the template without its insertions, whose tokens go to `insertions`. `symbols` are the
/// names of the surrounding Lisp.
pub fn take_apart(
    template: &Group,
    symbols: &HashSet<String>,
    insertions: &mut Vec<TokenStream>,
) -> Group {
    let tokens: Vec<TokenTree> = template.stream().into_iter().collect();
    let (mut rest, mut kept) = (&tokens[..], Vec::new());
    while let [first, after @ ..] = rest {
        rest = after;
        match first {
            TokenTree::Punct(mark) if mark.as_char() == '#' => {
                let length = insertion_length(rest, symbols);
                if length == 0 {
                    kept.push(first.clone());
                    continue;
                }
                let index = TokenTree::from(Literal::usize_unsuffixed(insertions.len()));
                insertions.push(rest[..length].iter().cloned().collect());
                rest = &rest[length..];
                let mut delimiter = Delimiter::Parenthesis;
                if let [TokenTree::Punct(comma), TokenTree::Punct(star), after @ ..] = rest
                    && (comma.as_char(), comma.spacing(), star.as_char())
                        == (',', Spacing::Joint, '*')
                {
                    (delimiter, rest) = (Delimiter::Brace, after);
                }
                kept.push(Punct::new('#', Spacing::Alone).into());
                kept.push(Group::new(delimiter, index.into()).into());
            }
            TokenTree::Punct(mark)
                if mark.as_char() == '$'
                    && !matches!(rest.first(), Some(TokenTree::Ident(name)) if name == "crate") =>
            {
                kept.push(Ident::new(DOLLAR, mark.span()).into());
            }
            TokenTree::Group(group) => kept.push(take_apart(group, symbols, insertions).into()),
            _ => kept.push(first.clone()),
        }
    }
    regrouped(template, kept)
}

pub fn regrouped(original: &Group, tokens: Vec<TokenTree>) -> Group {
    let mut group = Group::new(original.delimiter(), tokens.into_iter().collect());
    group.set_span(original.span());
    group
}

/// How many of the tokens after a `#` are Lisp.
fn insertion_length(tokens: &[TokenTree], symbols: &HashSet<String>) -> usize {
    match tokens.first() {
        Some(TokenTree::Group(group)) => usize::from(group.delimiter() == Delimiter::Parenthesis),
        Some(TokenTree::Ident(first)) => {
            // Rust cuts `state-name` into three tokens. Of the runs of tokens that touch, take the
            // longest that spells a symbol of the Lisp, or else the first word alone.
            let (mut name, mut length) = (first.to_string(), 1);
            for (index, pair) in tokens.windows(2).enumerate() {
                if matches!(pair[1], TokenTree::Group(_))
                    || pair[0].span().end() != pair[1].span().start()
                {
                    break;
                }
                name += &pair[1].to_string();
                if symbols.contains(&name) {
                    length = index + 2;
                }
            }
            length
        }
        _ => 0,
    }
}

/// The insides of the templates in `groups`.
pub fn bodies(groups: TokenStream) -> Vec<TokenStream> {
    let body =
        |token| if let TokenTree::Group(group) = token { Some(group.stream()) } else { None };
    groups.into_iter().filter_map(body).collect()
}
