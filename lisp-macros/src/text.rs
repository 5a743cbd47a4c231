//! Reads the verbatim text of `lisp_text!` and `include_lisp!`, in which `{name}` is a hole.

use crate::diagnostic::Diagnostic;
use crate::dialects::DIALECTS;
use crate::hole::RustHole;
use crate::include::{find, rust_file};
use crate::names::identifier;
use crate::point::Point;
use crate::program::{InlineProgram, ReadFrom};
use lisp_runtime::read::{Embedding, load_text, normalize};
use lisp_runtime::syntax::{Form, Position, ReadError, SourceText};
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::quote_spanned;
use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;
use syn::LitStr;
use syn::parse::{ParseStream, Parser};

pub fn read_literal(input: TokenStream, anchor: Span) -> Result<InlineProgram, Diagnostic> {
    let literal = only_string(input)?;
    let span = literal.span();
    let text: Rc<str> = normalize(&literal.value()).into();
    let opening = literal.token().to_string().find('"').map_or(0, |quote| quote + 1);
    let start = Point::new(span.start().line, span.start().column + opening + 1, 0);
    let path = rust_file(anchor).with_file_name("<text>");
    let origin = ReadFrom::Literal { span, file: span.file(), start };
    read(&path, &text, span, origin)
}

/// Gives `None` if there is no Rust file to start from, as in an editor, and no such Lisp file.
pub fn read_file(input: TokenStream) -> Result<Option<InlineProgram>, Diagnostic> {
    let literal = only_string(input)?;
    let span = literal.span();
    let Some(path) = find(&literal.value(), span) else { return Ok(None) };
    let text = load_text(&path).map_err(|error| {
        InlineProgram::new(Vec::new(), span, SourceText::file(&path, None), ReadFrom::File)
            .diagnostic(&error.into())
    })?;
    let mut program = read(&path, &text.into(), span, ReadFrom::File)?;
    program.files.push((path, span));
    Ok(Some(program))
}

fn only_string(input: TokenStream) -> syn::Result<LitStr> {
    let parser = |input: ParseStream| {
        let literal = input.parse()?;
        input.parse::<Option<syn::Token![,]>>()?;
        Ok(literal)
    };
    parser.parse2(input)
}

fn read(
    path: &Path,
    text: &Rc<str>,
    span: Span,
    origin: ReadFrom,
) -> Result<InlineProgram, Diagnostic> {
    let source = SourceText::file(path, Some(Rc::clone(text)));
    let mut variables = Variables { span, holes: Vec::new(), indexes: HashMap::new() };
    let forms = DIALECTS.read_marked(Rc::clone(&source), text, &mut variables);
    let mut program = InlineProgram::new(variables.holes, span, source, origin);
    program.forms = forms.map_err(|error| program.diagnostic(&error))?;
    Ok(program)
}

struct Variables {
    /// The literal's own, so that a name means what it would mean where the literal is written.
    span: Span,
    holes: Vec<RustHole>,
    indexes: HashMap<String, usize>,
}

impl Embedding for Variables {
    fn form(&mut self, inside: &str, _: &Position) -> Result<Form, ReadError> {
        let (inside, span) = (inside.trim(), self.span);
        if let Some(&index) = self.indexes.get(inside) {
            return Ok(self.holes[index].form(index));
        }
        let (mut expression, mut name) = (TokenStream::new(), inside);
        for (prefix, tokens) in [
            ("..", quote_spanned!(span=> ..)),
            ("&mut ", quote_spanned!(span=> &mut)),
            ("&", quote_spanned!(span=> &)),
        ] {
            if let Some(rest) = name.strip_prefix(prefix) {
                expression.extend(tokens);
                name = rest.trim_start();
            }
        }
        let name = identifier(name.strip_prefix("r#").unwrap_or(name), span).ok_or_else(|| {
            let message = "expected the name of a Rust variable between the braces";
            ReadError::malformed(message)
        })?;
        let mut braces = Group::new(Delimiter::Brace, quote_spanned!(span=> #expression #name));
        braces.set_span(span);
        let (hole, index) = (RustHole::new(braces), self.holes.len());
        let form = hole.form(index);
        self.holes.push(hole);
        self.indexes.insert(inside.to_owned(), index);
        Ok(form)
    }
}
