//! Finds and reads the snippets in the text of a Rust file.

use super::lexer::{RustLexer, RustToken, RustTokenKind};
use crate::dialects::DIALECTS;
use crate::forms::{operands_of, spelling, symbols};
use crate::{include, tokens};
use lisp_runtime::read::{Embedding, load_text, normalize, read_embedded_at};
use lisp_runtime::syntax::{Form, Position, ReadError, SourceText, Syntax};
use std::collections::{HashMap, HashSet};
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::rc::Rc;

#[derive(Default)]
pub struct Scan {
    pub snippets: Vec<Vec<Syntax>>,
    /// The line of each snippet's macro name, in order.
    pub lines: Vec<usize>,
    /// The snippets in other dialects, each after its marker.
    pub foreign: Vec<Vec<Syntax>>,
    /// The Lisp files that the snippets take in.
    pub files: Vec<PathBuf>,
    /// Some snippet may define names that its text does not show.
    pub is_incomplete: bool,
    pub doubtful_names: HashSet<String>,
}

#[derive(Clone, Copy)]
enum SnippetMacro {
    Tokens,
    Text,
    File,
}

pub fn scan(path: &Path, text: &Rc<str>) -> Scan {
    let macros = macro_names(text);
    let source = SourceText::file(path, Some(Rc::clone(text)));
    let mut scan = Scan::default();
    let (mut lexer, mut line, mut line_start) = (RustLexer(text), 1, 0);
    while let Some(token) = lexer.next() {
        let offset = text.len() - lexer.0.len();
        if !matches!(token.kind, RustTokenKind::Word | RustTokenKind::Mark(_))
            && let Some(last) = token.text.rfind('\n')
        {
            line += token.text.matches('\n').count();
            line_start = offset - token.text.len() + last + 1;
        }
        // A snippet is the name of one of our macros, a `!` and an opening bracket. `body` looks
        // ahead while `lexer` stays behind, so that a snippet in the hole of another is found too.
        let mut body = lexer.clone();
        if token.kind == RustTokenKind::Word
            && lexer.0.starts_with(['!', ' '])
            && body.significant().is_some_and(|next| next.kind == RustTokenKind::Mark(b'!'))
            && let Some(&kind) = macros.get(token.text)
            && body
                .significant()
                .is_some_and(|next| matches!(next.kind, RustTokenKind::Mark(b'(' | b'[' | b'{')))
        {
            let column = text.len() - body.0.len() - line_start + 1;
            let start =
                (line.try_into().unwrap_or(u32::MAX), column.try_into().unwrap_or(u32::MAX));
            scan.lines.push(line);
            let forms = scan.read(kind, body, &source, start);
            scan.is_incomplete |= forms.as_ref().is_none_or(|forms| forms.iter().any(hides_names));
            scan.snippets.extend(forms);
        }
    }
    scan
}

/// Our macros, by their own names and by those that `use … as` gives them.
fn macro_names(text: &str) -> HashMap<&str, SnippetMacro> {
    let own = [
        ("lisp", SnippetMacro::Tokens),
        ("lisp_text", SnippetMacro::Text),
        ("include_lisp", SnippetMacro::File),
    ];
    let mut macros = HashMap::from(own);
    for (name, kind) in own {
        for (start, found) in text.match_indices(&format!("{name} as ")) {
            macros.extend(
                RustLexer(&text[start + found.len()..])
                    .significant()
                    .map(|alias| (alias.text, kind)),
            );
        }
    }
    macros
}

impl Scan {
    fn read(
        &mut self,
        kind: SnippetMacro,
        mut body: RustLexer<'_>,
        source: &Rc<SourceText>,
        start: (u32, u32),
    ) -> Option<Vec<Syntax>> {
        let mut literals = Literals { texts: Vec::new(), has_tilde: false };
        let (source, text, start) = match kind {
            SnippetMacro::Tokens => {
                literals.has_tilde = true;
                (Rc::clone(source), as_lisp(body, &mut literals.texts), start)
            }
            SnippetMacro::Text => {
                let text = normalize(&string_value(body.significant()?)?).into_owned();
                (Rc::clone(source), text, start)
            }
            SnippetMacro::File => {
                let path = include::beside(source.path()?, &string_value(body.significant()?)?);
                self.files.push(path.clone());
                let text = load_text(&path).ok()?;
                (SourceText::file(&path, Some(text.as_str().into())), text, (1, 1))
            }
        };
        // Another dialect has a top level of its own.
        if DIALECTS.marked_in(&text).is_some_and(|it| !it.is_core()) {
            let forms = DIALECTS.read_marked(source, &text, &mut literals);
            self.foreign.push(forms.ok()?);
            return Some(Vec::new());
        }
        let forms = read_embedded_at(source, &text, start, &mut literals).ok()?;
        let forms =
            include::with_includes(forms, &mut |path, _| self.files.push(path.into())).ok()?;
        let (uses, forms): (Vec<_>, Vec<_>) =
            forms.into_iter().partition(|form| operands_of("use", form).is_some());
        if !uses.is_empty() {
            forms.iter().for_each(|form| self.note_doubts(form));
        }
        Some(forms)
    }

    /// We cannot see the modules that another snippet uses. A macro that it defines may insert
    /// their exports, and a form such as `(define-thing name …)` may be one of their macros.
    fn note_doubts(&mut self, form: &Syntax) {
        let Some([keyword, target, ..]) = form.as_list() else { return };
        let doubtful = match spelling(keyword) {
            "define-syntax" | "defmacro" | "define-macro" => form,
            "define" => return,
            keyword if keyword.starts_with("def") => target,
            _ => return,
        };
        self.doubtful_names.extend(symbols(std::slice::from_ref(doubtful)));
    }
}

/// Whether a `macro_rules!` variable stands for a whole top-level form or for what it defines.
fn hides_names(form: &Syntax) -> bool {
    let is_variable = |datum: &Syntax| spelling(datum).starts_with('$');
    match form.as_list() {
        Some([head, ..]) if is_variable(head) => true,
        Some([head, operands @ ..]) => match spelling(head) {
            "begin" => operands
                .iter()
                .any(|form| is_variable(form) || form.children().take(2).any(is_variable)),
            "define-record-type" | "define-values" => {
                operands.iter().any(|part| is_variable(part) || part.children().any(is_variable))
            }
            keyword if keyword.starts_with("def") || keyword.starts_with("extern") => operands
                .first()
                .is_some_and(|target| is_variable(target.children().next().unwrap_or(target))),
            _ => false,
        },
        _ => is_variable(form),
    }
}

/// The body of a `lisp!` as Lisp text. A literal is `{n}`, with its index in `literals`.
fn as_lisp<'a>(body: RustLexer<'a>, literals: &mut Vec<&'a str>) -> String {
    // The first `match` follows the brackets, to find the end of each hole and of the body. The
    // second writes the token. Of a hole it keeps only the braces and the `..` of a splice. Every
    // line break is kept, so that the forms have their lines in the file.
    let (mut text, mut depth, mut hole_depth) = (String::new(), 0_usize, None);
    for token in body {
        let is_in_hole = hole_depth.is_some();
        match token.kind {
            RustTokenKind::Mark(b'(' | b'[' | b'{') => {
                if token.kind == RustTokenKind::Mark(b'{') && !is_in_hole {
                    hole_depth = Some(depth);
                }
                depth += 1;
            }
            RustTokenKind::Mark(b')' | b']' | b'}') => {
                let Some(outer) = depth.checked_sub(1) else { break };
                depth = outer;
                if hole_depth.take_if(|opened| *opened == depth).is_some() {
                    text.push('}');
                }
            }
            _ => {}
        }
        match token.kind {
            RustTokenKind::Mark(b'.')
                if is_in_hole && (text.ends_with('{') || text.ends_with("{.")) =>
            {
                text.push('.')
            }
            RustTokenKind::Blank | RustTokenKind::Comment | RustTokenKind::Literal
                if is_in_hole =>
            {
                text.extend(token.text.matches('\n'));
            }
            _ if is_in_hole => text.push(' '),
            RustTokenKind::Literal => {
                _ = write!(text, "{{{}}}", literals.len());
                literals.push(token.text);
                text.extend(token.text.matches('\n'));
            }
            RustTokenKind::Comment => text.extend(token.text.matches('\n').chain([" "])),
            _ => text.push_str(token.text),
        }
    }
    text
}

fn literal_form(text: &str) -> Result<Form, ReadError> {
    if let Some(plain) = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'))
        && !plain.contains('\\')
    {
        return Ok(Form::String(plain.into()));
    }
    tokens::literal_form(&text.parse().map_err(|_| ReadError::malformed("not a literal"))?)
}

fn string_value(token: RustToken<'_>) -> Option<String> {
    match (token.kind == RustTokenKind::Literal).then(|| literal_form(token.text))? {
        Ok(Form::String(text)) => Some(text.to_string()),
        _ => None,
    }
}

/// Which hole is which does not matter to what a snippet defines.
struct Literals<'a> {
    texts: Vec<&'a str>,
    has_tilde: bool,
}

impl Embedding for Literals<'_> {
    fn form(&mut self, inside: &str, _: &Position) -> Result<Form, ReadError> {
        match self.verbatim(inside) {
            Some(literal) => literal_form(&literal),
            None if inside.starts_with("..") => Ok(Form::Splice(0)),
            None => Ok(Form::Hole(0)),
        }
    }

    fn verbatim(&self, inside: &str) -> Option<String> {
        self.texts.get(inside.parse::<usize>().ok()?).map(|text| (*text).to_owned())
    }

    fn has_tilde(&self) -> bool {
        self.has_tilde
    }
}
