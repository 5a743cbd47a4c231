//! A leading `(%%% setting...)`, which configures the translator.

use super::names::{is_identifier, is_word};
use inline_lisp::{Dialect, Result};
use lisp_runtime::error::Blame;
use lisp_runtime::syntax::{Form, Syntax};
use std::collections::{HashMap, HashSet};

const IMAGES: [(u8, &str); 11] = [
    (b'!', "excl"),
    (b'+', "plus"),
    (b'*', "star"),
    (b'?', "quest"),
    (b'<', "less"),
    (b'>', "more"),
    (b'=', "eq"),
    (b'/', "slash"),
    (b'%', "percent"),
    (b'.', "dot"),
    (b'_', "under"),
];

#[derive(Default)]
pub struct Settings<'a> {
    dialect: Dialect,
    prefix: String,
    images: HashMap<u8, &'a str>,
    declared: HashMap<&'a str, &'a str>,
    pub module_name: Option<&'a str>,
    pub module_source: Option<&'a str>,
    pub imports: Vec<&'a str>,
    pub public: Vec<&'a Syntax>,
    pub external: HashSet<&'a str>,
}

pub fn symbol(form: &Syntax) -> Option<&str> {
    form.as_name().map(|name| name.text())
}

impl<'a> Settings<'a> {
    /// The settings of a file, and its other forms.
    pub fn split(dialect: Dialect, forms: &'a [Syntax]) -> Result<(Settings<'a>, &'a [Syntax])> {
        let prefix = format!("{dialect}__");
        let mut settings = Settings { dialect, prefix, images: IMAGES.into(), ..Self::default() };
        let is_settings = |form: &&Syntax| form.children().next().and_then(symbol) == Some("%%%");
        let Some(first) = forms.first().filter(is_settings) else { return Ok((settings, forms)) };
        let malformed = |form: &Syntax| form.error("unknown or malformed setting");
        for setting in &first.as_list().ok_or_else(|| malformed(first))?[1..] {
            settings.apply(setting).ok_or_else(|| malformed(setting))?;
        }
        let is_external = |form| symbol(form).is_some_and(|it| settings.external.contains(it));
        match settings.public.iter().find(|&&form| is_external(form)) {
            Some(form) => Err(form.error("a symbol is both public and external")),
            None => Ok((settings, &forms[1..])),
        }
    }

    fn apply(&mut self, setting: &'a Syntax) -> Option<()> {
        let (name, operands) = setting.as_list()?.split_first()?;
        let name = match self.dialect {
            Dialect::Cl => symbol(name)?.to_ascii_lowercase(),
            _ => symbol(name)?.to_owned(),
        };
        match (name.as_str(), operands) {
            ("prefix", [prefix]) => self.prefix = self.text(prefix, is_word)?.into(),
            ("declare-char", [code, image]) => {
                self.images.insert(byte(code)?, self.text(image, is_image)?);
            }
            ("declare-name", [name, identifier]) => {
                self.declared.insert(symbol(name)?, self.text(identifier, is_identifier)?);
            }
            ("module-name", [name]) => self.module_name = Some(self.text(name, is_word)?),
            ("module-source", [name]) => self.module_source = Some(self.text(name, is_file_name)?),
            ("module-header", [name]) => _ = self.text(name, |_| true)?,
            ("additional-headers", paths) => {
                let paths = paths.iter().map(|path| self.text(path, is_module_path));
                self.imports.extend(paths.collect::<Option<Vec<_>>>()?);
            }
            ("public-symbols", names) if names.iter().all(|name| symbol(name).is_some()) => {
                self.public.extend(names);
            }
            ("external-symbols", names) => {
                self.external.extend(names.iter().map(symbol).collect::<Option<Vec<_>>>()?);
            }
            _ => return None,
        }
        Some(())
    }

    /// `xs` has no strings, so a symbol serves, with or without the quotes in its name.
    fn text(&self, form: &'a Syntax, is_valid: fn(&str) -> bool) -> Option<&'a str> {
        let text = match form.form() {
            Form::String(text) => &**text,
            Form::Symbol(name) if self.dialect == Dialect::Xs => name.text().trim_matches('"'),
            _ => return None,
        };
        is_valid(text).then_some(text)
    }

    pub fn identifier(&self, symbol: &str) -> String {
        let mangled = || self.prefix.clone() + &self.mangle(symbol);
        self.declared.get(symbol).map_or_else(mangled, |&declared| declared.into())
    }

    pub fn mangle(&self, name: &str) -> String {
        let spell = |byte: u8| match (byte, self.images.get(&byte)) {
            _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
            (b'-', _) => "__".into(),
            (_, Some(image)) => format!("_{image}_"),
            (_, None) => format!("_x{byte:02x}_"),
        };
        name.bytes().map(spell).collect()
    }
}

fn byte(form: &Syntax) -> Option<u8> {
    let Form::Number(number) = form.form() else { return None };
    number.to_f64().filter(|&code| f64::from(code as u8) == code).map(|code| code as u8)
}

fn is_image(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

fn is_file_name(text: &str) -> bool {
    !matches!(text, "" | "." | "..") && !text.contains(['/', '\\'])
}

fn is_module_path(text: &str) -> bool {
    text.split("::").all(|part| matches!(part, "crate" | "self" | "super") || is_identifier(part))
}
