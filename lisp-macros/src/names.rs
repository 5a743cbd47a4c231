//! Rust names for Lisp names, and the `macro_rules!` macros that go by them.

use crate::diagnostic::Diagnostic;
use crate::forms::spelling;
use crate::program::InlineProgram;
use lisp_runtime::syntax::Syntax;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::{BTreeMap, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

/// `list->set!` is `list_to_set`, and `empty?` is `is_empty`. The result may be no identifier.
pub fn rust_spelling(name: &str) -> String {
    let name = name.replace("->", "_to_").replace('-', "_");
    match name.strip_suffix('?') {
        Some(stem) => format!("is_{stem}"),
        None => name.strip_suffix('!').unwrap_or(&name).to_owned(),
    }
}

/// The name of an item or a parameter.
pub fn rust_name(name: &str, span: Span) -> Option<Ident> {
    let spelling = rust_spelling(name);
    let is_reserved = matches!(spelling.as_str(), "self" | "Self" | "super" | "crate");
    identifier(&spelling, span).filter(|_| !is_reserved)
}

/// Whether `name` is a Rust identifier or keyword.
pub fn is_word(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && characters.all(unicode_ident::is_xid_continue)
}

/// The identifier that names `name`, raw if that is a keyword.
pub fn identifier(name: &str, span: Span) -> Option<Ident> {
    if name == "_" || !is_word(name) {
        return None;
    }
    let plain = Ident::new(name, span);
    let cannot_be_raw = matches!(name, "self" | "Self" | "super" | "crate");
    let is_keyword = name == "gen" || syn::parse2::<Ident>(quote_spanned!(span=> #plain)).is_err();
    Some(if is_keyword && !cannot_be_raw { Ident::new_raw(name, span) } else { plain })
}

/// The tokens of a path such as `crate::shapes`.
pub fn path(text: &str, span: Span) -> Option<TokenStream> {
    let mut tokens = TokenStream::new();
    for (index, segment) in text.split("::").enumerate() {
        if index > 0 {
            tokens.extend(quote_spanned!(span=> ::));
        } else if segment.is_empty() && !text.is_empty() {
            continue;
        }
        let segment = identifier(segment.strip_prefix("r#").unwrap_or(segment), span)?;
        tokens.extend(quote!(#segment));
    }
    Some(tokens)
}

/// The Rust names given out so far, each with its Lisp name.
#[derive(Default)]
pub struct RustNames(HashMap<String, String>);

impl RustNames {
    /// The Rust name for the symbol `name`. `help` says how to choose another.
    pub fn claim(
        &mut self,
        name: &Syntax,
        program: &InlineProgram,
        help: &str,
    ) -> Result<Ident, Diagnostic> {
        let text = spelling(name);
        let message = match rust_name(text, program.span(name.position())) {
            None => format!("`{text}` cannot be the name of a Rust item"),
            Some(rust) => match self.0.insert(rust.to_string(), text.to_owned()) {
                None => return Ok(rust),
                Some(other) if other == text => format!("`{text}` is given to Rust twice"),
                Some(other) => format!("`{other}` and `{text}` are both `{rust}` in Rust"),
            },
        };
        Err(program.error(name, message).with_help(help))
    }
}

/// A hash that does not change from one build to the next.
pub fn fingerprint(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A macro that passes its input on as `$($input)*` in `body`.
///
/// An exported macro lives at the root of its crate, so it gets a hidden name there, and `name`
/// by a `use` where it was defined.
pub fn export_macro(name: &Ident, attributes: &TokenStream, body: &TokenStream) -> TokenStream {
    // A user's macro may make the same item twice, in two modules.
    static REPEATS: Mutex<BTreeMap<u64, u32>> = Mutex::new(BTreeMap::new());
    let (span, start) = (name.span(), name.span().start());
    let key = fingerprint((name.to_string(), span.file(), start.line, start.column));
    let mut repeats = REPEATS.lock().unwrap_or_else(PoisonError::into_inner);
    let repeat = *repeats.entry(key).and_modify(|repeat| *repeat += 1).or_default();
    let hidden = format_ident!("__lisp_{key:016x}_{repeat}");
    quote! {
        #[doc(hidden)]
        #[macro_export]
        #[allow(non_local_definitions, clippy::crate_in_macro_def)]
        macro_rules! #hidden {
            ($($input:tt)*) => { #body };
        }
        #attributes
        #[allow(unused_imports, unreachable_pub)]
        pub use #hidden as #name;
    }
}

/// Doc attributes with these lines, or with `fallback` if there are none.
pub fn documentation(lines: &[String], fallback: &str) -> TokenStream {
    if lines.is_empty() { quote!(#[doc = #fallback]) } else { quote!(#(#[doc = #lines])*) }
}
