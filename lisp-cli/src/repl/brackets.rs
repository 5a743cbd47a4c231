//! Pairs up the brackets of half-typed text, for the line editor to show.

use inline_lisp::Dialect;

/// The offset of the partner of the bracket under the cursor, or else of the one before it.
pub fn partner(dialect: Dialect, text: &str, cursor: usize) -> Option<usize> {
    let pairs = pairs(dialect, text.as_bytes());
    [Some(cursor), cursor.checked_sub(1)].into_iter().flatten().find_map(|offset| {
        let &(open, close) = pairs.iter().find(|pair| pair.0 == offset || pair.1 == offset)?;
        Some(if open == offset { close } else { open })
    })
}

/// Brackets in strings, `|symbols|`, characters and comments do not count.
fn pairs(dialect: Dialect, text: &[u8]) -> Vec<(usize, usize)> {
    let (is_scheme, has_sharp) =
        (dialect == Dialect::Scheme, matches!(dialect, Dialect::Scheme | Dialect::Cl));
    let (mut pairs, mut unclosed) = (Vec::new(), Vec::new());
    let (mut offset, mut comment_depth, mut terminator) = (0, 0, None);
    while let Some(rest @ [first, ..]) = text.get(offset..) {
        match (terminator, rest) {
            (Some(b'"' | b'|'), [b'\\', ..]) => offset += 1,
            (Some(_), _) => terminator = terminator.filter(|end| end != first),
            (None, [b'#', b'|', ..]) if has_sharp => {
                (comment_depth, offset) = (comment_depth + 1, offset + 1)
            }
            (None, [b'|', b'#', ..]) if comment_depth > 0 => {
                (comment_depth, offset) = (comment_depth - 1, offset + 1);
            }
            _ if comment_depth > 0 => {}
            (None, [b'#', b'\\', ..]) if has_sharp => offset += 2,
            (None, [b'#', b';', ..]) if is_scheme => offset += 1,
            (None, [b';', ..]) => terminator = Some(b'\n'),
            (None, [b'"', ..]) if dialect != Dialect::Xs => terminator = Some(*first),
            (None, [b'|', ..]) if dialect != Dialect::Csx => terminator = Some(*first),
            (None, [b'[' | b']', ..]) if !is_scheme => {}
            (None, [b'(' | b'[', ..]) => unclosed.push(offset),
            (None, [b')' | b']', ..]) => pairs.extend(unclosed.pop().map(|open| (open, offset))),
            _ => {}
        }
        offset += 1;
    }
    pairs
}

#[cfg(test)]
mod tests {
    use inline_lisp::Dialect;

    fn partner(text: &str, cursor: usize) -> Option<usize> {
        super::partner(Dialect::Scheme, text, cursor)
    }

    #[test]
    fn each_dialect_has_its_own_quotes() {
        for (dialect, text) in
            [(Dialect::Xs, "(\" [)"), (Dialect::Csx, "(| #\\)"), (Dialect::Cl, "([)")]
        {
            assert_eq!(super::partner(dialect, text, text.len()), Some(0), "{text}");
        }
    }

    #[test]
    fn finds_the_partner_from_either_side() {
        assert_eq!(partner("(a [b])", 7), Some(0));
        assert_eq!(partner("(a [b])", 3), Some(5));
        assert_eq!(partner("(a [b])", 2), None);
        assert_eq!(partner("a)", 2), None);
    }

    #[test]
    fn skips_brackets_that_are_text() {
        for text in [r#"("(\"(")"#, r"(#\( #\λ)", "(|(|)", "(; (\n)", "(#| #| ( |# ( |#)", "(#;())"]
        {
            assert_eq!(partner(text, text.len()), Some(0), "{text}");
        }
    }
}
