//! Writes the value that a macro returned as Rust tokens.
//!
//! A string always becomes one literal, and a symbol a name, an operator or what the caller wrote,
//! so no value can smuggle in brackets or a statement.

use crate::literal::{SizeLimit, literal};
use crate::names;
use crate::program::InlineProgram;
use crate::template::{DOLLAR, FRAGMENT, regrouped};
use lisp_runtime::syntax::{Form, Syntax};
use proc_macro2::{Delimiter, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use std::collections::{HashMap, HashSet};

type Written = Result<(), String>;

pub struct Renderer<'a> {
    call: &'a InlineProgram,
    templates: Vec<TokenStream>,
    /// The symbols that the macro's definition spells out.
    own_symbols: HashSet<String>,
    /// Where each symbol among the operands first stands.
    operand_spans: HashMap<&'a str, Span>,
    size_limit: SizeLimit,
}

impl<'a> Renderer<'a> {
    pub fn new(
        call: &'a InlineProgram,
        templates: Vec<TokenStream>,
        own_symbols: HashSet<String>,
    ) -> Self {
        let mut operand_spans = HashMap::new();
        let mut pending: Vec<&Syntax> =
            call.forms.iter().flat_map(|form| form.children().skip(1)).collect();
        while let Some(operand) = pending.pop() {
            pending.extend(operand.children());
            if let Some(name) = operand.as_name() {
                operand_spans.insert(name.text(), call.span(operand.position()));
            }
        }
        Renderer { call, templates, own_symbols, operand_spans, size_limit: SizeLimit::default() }
    }

    pub fn render(mut self, result: &Syntax) -> Result<TokenStream, String> {
        SizeLimit::default().survey(result, 0)?;
        let mut output = Vec::new();
        self.value(result, 0, &mut output)?;
        Ok(output.into_iter().collect())
    }

    fn value(&mut self, value: &Syntax, depth: usize, output: &mut Vec<TokenTree>) -> Written {
        self.size_limit.take(1, depth)?;
        if let Some((index, insertions)) = as_fragment(value) {
            return match (self.templates.get(index), index.checked_sub(self.templates.len())) {
                (Some(template), _) => {
                    self.template(template.clone(), insertions, depth + 1, output)
                }
                (None, operand) => {
                    let hole = operand.and_then(|index| self.call.holes.get(index));
                    let tokens = hole.ok_or("this vector is not a fragment")?.braces.stream();
                    let before = output.len();
                    output.extend(tokens);
                    self.size_limit.take(output.len() - before, depth)
                }
            };
        }
        match value.form() {
            Form::List(items, None) | Form::Vector(items) => {
                items.iter().try_for_each(|item| self.value(item, depth + 1, output))?;
            }
            Form::Symbol(name) => output.extend(self.symbol(name.text())?),
            Form::Bytevector(bytes) => output.push(Literal::byte_string(bytes).into()),
            form => output.extend(literal(form, Span::call_site())?),
        }
        Ok(())
    }

    fn template(
        &mut self,
        template: TokenStream,
        insertions: &[Syntax],
        depth: usize,
        output: &mut Vec<TokenTree>,
    ) -> Written {
        let mut tokens = template.into_iter().peekable();
        while let Some(token) = tokens.next() {
            self.size_limit.take(1, depth)?;
            match (token, tokens.peek()) {
                (TokenTree::Punct(mark), Some(TokenTree::Group(marker)))
                    if mark.as_char() == '#' && marker.delimiter() != Delimiter::Bracket =>
                {
                    let index = marker.stream().to_string().parse::<usize>().ok();
                    let value = index.and_then(|index| insertions.get(index));
                    let value = value.ok_or("a template has lost one of its values")?;
                    if marker.delimiter() == Delimiter::Brace {
                        self.separated(value, depth, output)?;
                    } else {
                        self.value(value, depth, output)?;
                    }
                    tokens.next();
                }
                (TokenTree::Ident(name), _) if name == DOLLAR => {
                    output.push(punctuation('$', Spacing::Alone, name.span()));
                }
                (TokenTree::Group(group), _) => {
                    let mut inside = Vec::new();
                    self.template(group.stream(), insertions, depth + 1, &mut inside)?;
                    output.push(regrouped(&group, inside).into());
                }
                (token, _) => output.push(token),
            }
        }
        Ok(())
    }

    fn separated(&mut self, value: &Syntax, depth: usize, output: &mut Vec<TokenTree>) -> Written {
        let items = match value.form() {
            Form::List(items, None) | Form::Vector(items) if as_fragment(value).is_none() => items,
            _ => return Err("the value before `,*` in a template must be a list".into()),
        };
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                output.push(punctuation(',', Spacing::Alone, Span::call_site()));
            }
            self.value(item, depth + 1, output)?;
        }
        Ok(())
    }

    fn symbol(&self, name: &str) -> Result<TokenStream, String> {
        // A name that the macro spells out is hygienic, as in a template. One that it computes,
        // from an operand most likely, is for the caller to use.
        let span = match self.operand_spans.get(name) {
            Some(span) => *span,
            None if self.own_symbols.contains(name) => Span::call_site(),
            None => self.call.anchor,
        };
        let token: TokenTree = if name == FRAGMENT {
            return Err("a template stands in quoted data\nhelp: unquote it: `,{ … }`".into());
        } else if names::is_word(name) {
            Ident::new(name, span).into()
        } else if is_operator(name) {
            let spacing =
                |index| if index + 1 < name.len() { Spacing::Joint } else { Spacing::Alone };
            let marks = name.chars().enumerate();
            return Ok(marks
                .map(|(index, mark)| punctuation(mark, spacing(index), span))
                .collect());
        } else if let Some(path) = names::path(name, span) {
            return Ok(path);
        } else if let Some(mut number) = rust_number(name) {
            number.set_span(span);
            number.into()
        } else if let Some(identifier) = names::rust_name(name, span) {
            identifier.into()
        } else {
            let tokens = self.operand_spans.get(name).and_then(|_| as_written(name, span));
            return tokens.ok_or_else(|| {
                format!(
                    "the symbol `{name}` cannot be a Rust identifier\nhelp: braces hold Rust tokens"
                )
            });
        };
        Ok(token.into())
    }
}

/// The index and the insertions of a fragment.
fn as_fragment(value: &Syntax) -> Option<(usize, &[Syntax])> {
    let Form::Vector(items) = value.form() else { return None };
    let [tag, index, insertions @ ..] = &items[..] else { return None };
    let Form::Number(index) = index.form() else { return None };
    (tag.as_name()?.text() == FRAGMENT).then_some((index.to_u128()?.try_into().ok()?, insertions))
}

fn is_operator(name: &str) -> bool {
    (1..=3).contains(&name.len()) && name.chars().all(|mark| "+-*/%^!&|<>=.:?".contains(mark))
}

/// The tokens of an operand such as `Vec<u8>`, `&str` or `self.count`, which Lisp read as a symbol.
fn as_written(name: &str, span: Span) -> Option<TokenStream> {
    let is_plain = name.chars().all(|it| it.is_ascii_alphanumeric() || "_<>&:.".contains(it));
    let tokens: TokenStream = is_plain.then(|| name.parse().ok())??;
    let respanned = tokens.into_iter().map(|mut token| {
        token.set_span(span);
        token
    });
    Some(respanned.collect())
}

/// Lisp reads `1_000`, `0xFF` and `3u8` as symbols.
fn rust_number(name: &str) -> Option<Literal> {
    name.starts_with(|first: char| first.is_ascii_digit()).then(|| name.parse().ok())?
}

fn punctuation(mark: char, spacing: Spacing, span: Span) -> TokenTree {
    let mut mark = Punct::new(mark, spacing);
    mark.set_span(span);
    mark.into()
}
