//! A page of the manual, as the documentation of a module of `inline_lisp::manual`.

use std::{env, fs};

/// The page for `module`, whose links to other pages lead to their modules.
pub fn page(module: &str) -> String {
    let file = format!("docs/{}.md", module.trim_start_matches("r#").replace('_', "-"));
    let path = format!("{}/{file}", env::var("CARGO_MANIFEST_DIR").unwrap_or_default());
    match fs::read_to_string(path) {
        Ok(text) => with_module_links(&text),
        Err(error) => format!("`{file}` could not be read: {error}"),
    }
}

/// A link to any other file of the repository would be dead, so only its text stays.
fn with_module_links(mut rest: &str) -> String {
    let mut page = String::new();
    while let Some((before, link)) = rest.split_once("](")
        && let Some((target, after)) = link.split_once(')')
    {
        let (text, label) = before.rsplit_once('[').unwrap_or((before, ""));
        page += &match target.split_once(".md") {
            Some((name, anchor)) if !name.contains('/') => {
                format!("{before}](../{}/index.html{anchor})", name.replace('-', "_"))
            }
            _ if target.starts_with('#') || target.contains("://") => {
                format!("{before}]({target})")
            }
            _ => format!("{}{label}", text.trim_end_matches('!')),
        };
        rest = after;
    }
    page + rest
}

#[cfg(test)]
mod tests {
    #[test]
    fn links_to_pages_lead_to_modules() {
        let page = "[a](#here), [b](compile-time.md#the-budget), [c](../README.md) and [d](c.md).";
        assert_eq!(
            super::with_module_links(page),
            "[a](#here), [b](../compile_time/index.html#the-budget), c and \
             [d](../c/index.html)."
        );
    }
}
