//! The Lisp names of Rust items, and the `#[lisp(…)]` attribute that changes them.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::meta::ParseNestedMeta;
use syn::{Attribute, LitStr};

/// What the `#[lisp(…)]` attributes of one item say.
#[derive(Default)]
pub(super) struct LispAttributes {
    pub rename: Option<String>,
    pub is_skipped: bool,
    pub is_owned_bytes: bool,
}

/// What the attributes are on, which decides the settings that it may have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    /// Or a variant.
    Type,
    Field,
    Function,
}

impl LispAttributes {
    pub fn of(subject: Subject, attributes: &[Attribute]) -> syn::Result<LispAttributes> {
        let mut settings = LispAttributes::default();
        for attribute in attributes.iter().filter(|attribute| is_ours(attribute)) {
            attribute.parse_nested_meta(|setting| settings.apply(setting, subject))?;
        }
        Ok(settings)
    }

    pub fn apply(&mut self, setting: ParseNestedMeta, subject: Subject) -> syn::Result<()> {
        if setting.path.is_ident("rename") {
            self.rename = Some(setting.value()?.parse::<LitStr>()?.value());
        } else if subject != Subject::Type && setting.path.is_ident("skip") {
            self.is_skipped = true;
        } else if subject == Subject::Function && setting.path.is_ident("owned_bytes") {
            self.is_owned_bytes = true;
        } else {
            return Err(setting.error(match subject {
                Subject::Type => "expected `rename = \"name\"`",
                Subject::Field => "expected `rename = \"name\"` or `skip`",
                Subject::Function => "expected `rename = \"name\"`, `skip` or `owned_bytes`",
            }));
        }
        Ok(())
    }
}

pub(super) fn is_ours(attribute: &Attribute) -> bool {
    attribute.path().is_ident("lisp")
}

/// `HitPoints` and `hit_points` both give `hit-points`, and `HTTPServer` gives `http-server`.
pub(super) fn lisp_name(identifier: &Ident) -> String {
    let letters: Vec<char> = identifier.unraw().to_string().chars().collect();
    let mut name = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let follows_capital = index > 0 && letters[index - 1].is_uppercase();
        let precedes_small = letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        let starts_word =
            letter == '_' || letter.is_uppercase() && (!follows_capital || precedes_small);
        if starts_word && !name.is_empty() && !name.ends_with('-') {
            name.push('-');
        }
        if letter != '_' {
            name.extend(letter.to_lowercase());
        }
    }
    name.trim_end_matches('-').to_owned()
}

/// The Lisp name of a function, where `is_empty` gives `empty?`.
pub(super) fn procedure_name(identifier: &Ident) -> String {
    let name = lisp_name(identifier);
    name.strip_prefix("is-").map_or_else(|| name.clone(), |quality| format!("{quality}?"))
}

/// Refuses a name that is in `taken`, and adds it.
pub(super) fn claim(taken: &mut Vec<String>, name: &str, at: &Ident) -> syn::Result<()> {
    if taken.iter().any(|other| other == name) {
        let message = format!(
            "the Lisp name `{name}` is taken; choose another with `#[lisp(rename = \"…\")]`"
        );
        return Err(syn::Error::new(at.span(), message));
    }
    taken.push(name.to_owned());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_joined_by_hyphens() {
        let cases = [
            ("HitPoints", "hit-points"),
            ("hit_points", "hit-points"),
            ("HTTPServer", "http-server"),
            ("Vec3", "vec3"),
            ("_private", "private"),
            ("type_", "type"),
            ("r#type", "type"),
            ("is_empty", "empty?"),
        ];
        for (rust, lisp) in cases {
            assert_eq!(procedure_name(&syn::parse_str(rust).unwrap()), lisp);
        }
    }
}
