//! Parses a template of `format` into text and directives.

use super::mistake;
use lisp_runtime::error::Error;
use lisp_runtime::fault::Outcome;
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::value::Word;

const BRACKETS: [(char, char); 3] = [('{', '}'), ('[', ']'), ('(', ')')];

pub(super) enum TemplatePart<'t> {
    Text(&'t str),
    Directive(Directive<'t>),
}

#[derive(Default)]
pub(super) struct Directive<'t> {
    pub letter: char,
    pub parameters: Vec<Option<DirectiveParameter>>,
    pub has_colon: bool,
    pub has_at: bool,
    /// What stands inside `~{ ~}`, `~( ~)` or `~[ ~]`, cut at each `~;`.
    pub clauses: Vec<Vec<TemplatePart<'t>>>,
    /// Whether the last clause follows `~:;`.
    pub has_default: bool,
}

#[derive(Clone, Copy)]
pub(super) enum DirectiveParameter {
    Given(Word),
    /// `v`: the next argument.
    Taken,
    /// `#`: how many arguments are left.
    Remaining,
}

/// Parses up to the directive `closer` into the clauses of `outer`.
pub(super) fn parse<'t>(
    rest: &mut &'t str,
    outer: &mut Directive<'t>,
    closer: Option<char>,
) -> Outcome<()> {
    let mut pieces = Vec::new();
    loop {
        let text = take_while(rest, |next| next != '~');
        pieces.extend((!text.is_empty()).then_some(TemplatePart::Text(text)));
        let mut directive = match (take_if(rest, |_| true), closer) {
            (Some(_), _) => parse_directive(rest)?,
            (None, Some(closer)) => return Err(mistake(format_args!("`~{closer}` is missing"))),
            (None, None) => break,
        };
        match directive.letter {
            letter if Some(letter) == closer => break,
            ';' if closer == Some(']') => {
                outer.has_default = directive.has_colon;
                outer.clauses.push(std::mem::take(&mut pieces));
            }
            '\n' => _ = take_while(rest, |next| next == ' ' || next == '\t'),
            letter => {
                if let Some(&(_, closer)) = BRACKETS.iter().find(|pair| pair.0 == letter) {
                    with_room(|| parse(rest, &mut directive, Some(closer)))
                        .map_err(Error::from)??;
                }
                pieces.push(TemplatePart::Directive(directive));
            }
        }
    }
    outer.clauses.push(pieces);
    Ok(())
}

fn take_while<'t>(rest: &mut &'t str, wanted: impl Fn(char) -> bool) -> &'t str {
    let (taken, after) = rest.split_at(rest.find(|next| !wanted(next)).unwrap_or(rest.len()));
    *rest = after;
    taken
}

fn take_if(rest: &mut &str, wanted: impl Fn(char) -> bool) -> Option<char> {
    let next = rest.chars().next().filter(|&next| wanted(next))?;
    *rest = &rest[next.len_utf8()..];
    Some(next)
}

// The derived drop would recurse as deep as the template nests.
impl Drop for Directive<'_> {
    fn drop(&mut self) {
        while let Some(clause) = self.clauses.pop() {
            for piece in clause {
                if let TemplatePart::Directive(mut inner) = piece {
                    self.clauses.append(&mut inner.clauses);
                }
            }
        }
    }
}

fn parse_parameter(rest: &mut &str) -> Outcome<Option<DirectiveParameter>> {
    let digits = take_while(rest, |next| next.is_ascii_digit());
    if !digits.is_empty() {
        let count: u32 = digits.parse().map_err(|_| mistake("a parameter is too large"))?;
        return Ok(Some(DirectiveParameter::Given(Word::count(count as usize))));
    }
    Ok(match take_if(rest, |next| matches!(next, '\'' | 'v' | 'V' | '#')) {
        Some('\'') => {
            take_if(rest, |_| true).map(|it| DirectiveParameter::Given(Word::character(it)))
        }
        Some('#') => Some(DirectiveParameter::Remaining),
        other => other.map(|_| DirectiveParameter::Taken),
    })
}

fn parse_directive<'t>(rest: &mut &'t str) -> Outcome<Directive<'t>> {
    let mut directive = Directive::default();
    loop {
        let (parameter, comma) = (parse_parameter(rest)?, take_if(rest, |next| next == ','));
        if parameter.is_some() || comma.is_some() {
            directive.parameters.push(parameter);
        }
        if comma.is_none() {
            break;
        }
    }
    loop {
        match take_if(rest, |_| true)
            .ok_or_else(|| mistake("the template ends inside a directive"))?
        {
            ':' => directive.has_colon = true,
            '@' => directive.has_at = true,
            letter => {
                directive.letter = letter.to_ascii_lowercase();
                return Ok(directive);
            }
        }
    }
}
