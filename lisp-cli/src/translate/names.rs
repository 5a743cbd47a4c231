//! The Rust identifier of each symbol.

use super::settings::Settings;
use inline_lisp::Result;
use lisp_runtime::error::Blame;
use lisp_runtime::syntax::Syntax;
use std::collections::HashMap;

const KEYWORDS: &str = "\
    _ Self abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return self static struct super trait true try type typeof unsafe unsized use virtual where \
    while yield";

pub fn is_word(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

pub fn is_identifier(text: &str) -> bool {
    is_word(text)
        && text.starts_with(|first: char| !first.is_ascii_digit())
        && !KEYWORDS.split(' ').any(|keyword| keyword == text)
}

#[derive(Default)]
pub struct Names<'a> {
    /// In the order of first use.
    pub symbols: Vec<&'a str>,
    identifiers: HashMap<&'a str, String>,
}

impl<'a> Names<'a> {
    /// Names the symbols in `forms`. None may get the identifier `loader`.
    pub fn of(forms: Vec<&'a Syntax>, settings: &Settings, loader: &'a str) -> Result<Names<'a>> {
        let mut names = Names::default();
        let mut owners = HashMap::from([(loader.to_owned(), loader)]);
        let mut pending: Vec<_> = forms.into_iter().rev().collect();
        while let Some(form) = pending.pop() {
            pending.extend(form.children().rev());
            let symbol = form.as_name().map(|name| name.text());
            let Some(symbol) = symbol.filter(|it| !names.identifiers.contains_key(it)) else {
                continue;
            };
            let identifier = settings.identifier(symbol);
            if !is_identifier(&identifier) {
                let message = format!("`{symbol}` gets the invalid identifier `{identifier}`");
                return Err(form.error(message));
            }
            if let Some(other) = owners.insert(identifier.clone(), symbol) {
                let message =
                    format!("`{other}` and `{symbol}` get one identifier, `{identifier}`");
                return Err(form.error(message));
            }
            names.symbols.push(symbol);
            names.identifiers.insert(symbol, identifier);
        }
        Ok(names)
    }

    pub fn identifier(&self, symbol: &str) -> &str {
        &self.identifiers[symbol]
    }
}
