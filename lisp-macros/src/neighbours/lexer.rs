//! Just enough of Rust's lexical syntax to find macro calls in a file.
//!
//! rustc will lex a string for us, but the tokens would have no positions.

#[derive(Clone, Copy, PartialEq)]
pub enum RustTokenKind {
    /// An identifier or a run of digits and letters.
    Word,
    /// A string or a character, with its prefix.
    Literal,
    Comment,
    Blank,
    Mark(u8),
}

#[derive(Clone, Copy)]
pub struct RustToken<'a> {
    pub kind: RustTokenKind,
    pub text: &'a str,
}

/// Yields every part of the text, so that the tokens' lengths add up to positions.
#[derive(Clone)]
pub struct RustLexer<'a>(pub &'a str);

impl<'a> RustLexer<'a> {
    /// The next token that is neither blank nor a comment.
    pub fn significant(&mut self) -> Option<RustToken<'a>> {
        self.find(|token| !matches!(token.kind, RustTokenKind::Blank | RustTokenKind::Comment))
    }
}

impl<'a> Iterator for RustLexer<'a> {
    type Item = RustToken<'a>;

    fn next(&mut self) -> Option<RustToken<'a>> {
        let bytes = self.0.as_bytes();
        let (kind, length) = match *bytes {
            [] => return None,
            [b'/', b'/', ..] => (RustTokenKind::Comment, run(bytes, |byte| byte != b'\n')),
            [b'/', b'*', ..] => (RustTokenKind::Comment, block_comment(bytes)),
            [first, ..] if first.is_ascii_whitespace() => {
                (RustTokenKind::Blank, run(bytes, |byte| byte.is_ascii_whitespace()))
            }
            [first, ..] => match literal(self.0) {
                Some(length) => (RustTokenKind::Literal, length),
                None if is_word(first) => (RustTokenKind::Word, run(bytes, is_word)),
                None => (RustTokenKind::Mark(first), 1),
            },
        };
        let (text, rest) = self.0.split_at_checked(length).unwrap_or((self.0, ""));
        self.0 = rest;
        Some(RustToken { kind, text })
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn run(bytes: &[u8], belongs: impl Fn(u8) -> bool) -> usize {
    let mut length = 0;
    while length < bytes.len() && belongs(bytes[length]) {
        length += 1;
    }
    length
}

fn block_comment(bytes: &[u8]) -> usize {
    let (mut depth, mut length) = (1, 2);
    while depth > 0 && length < bytes.len() {
        match bytes[length..] {
            [b'/', b'*', ..] => (depth, length) = (depth + 1, length + 2),
            [b'*', b'/', ..] => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
    length
}

/// The length of the literal that `text` starts with.
fn literal(text: &str) -> Option<usize> {
    let prefix = usize::from(matches!(text.as_bytes(), [b'b' | b'c', ..]));
    let rest = &text[prefix..];
    let length = match rest.as_bytes() {
        [b'"', ..] => quoted(rest.as_bytes(), b'"'),
        [b'\'', b'\\', ..] => quoted(rest.as_bytes(), b'\''),
        // Without its closing quote this is a lifetime.
        [b'\'', ..] => {
            let length = 1 + rest[1..].chars().next()?.len_utf8();
            rest[length..].starts_with('\'').then_some(length + 1)?
        }
        [b'r', after @ ..] => {
            let sharps = run(after, |byte| byte == b'#');
            let inside = rest[1 + sharps..].strip_prefix('"')?;
            let end = inside.find(&format!("\"{}", "#".repeat(sharps))).unwrap_or(inside.len());
            end + 2 * sharps + 3
        }
        _ => return None,
    };
    Some(prefix + length)
}

fn quoted(bytes: &[u8], quote: u8) -> usize {
    let mut length = 1;
    while length < bytes.len() && bytes[length] != quote {
        length += if bytes[length] == b'\\' { 2 } else { 1 };
    }
    length + 1
}
