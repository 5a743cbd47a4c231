//! Prints the lists of an evaluator, to any depth. Each dialect supplies its own atoms.

use super::Evaluator;
use super::read::MARK;
use lisp_runtime::context::Context;
use lisp_runtime::error::Result;
use lisp_runtime::heap::Exhausted;
use lisp_runtime::value::Word;
use rapidhash::RapidHashSet;

/// How much of a value a message shows.
const BRIEF_BYTES: usize = 80;

enum Task {
    Value(Word),
    /// What follows the items so far, of the list that began with so many pairs in progress.
    Tail(Word, usize),
}

/// What is behind the comma of `,x`.
fn marked(word: Word) -> Option<Word> {
    let vector = word.as_vector()?;
    vector
        .get(1)
        .filter(|_| vector.get(0).and_then(Word::as_symbol).is_some_and(|it| it.name() == MARK))
}

/// May stop once there are `limit` bytes.
pub(crate) fn print(
    dialect: &Evaluator,
    cx: &Context,
    value: Word,
    limit: usize,
) -> Result<Vec<u8>> {
    let (mut text, mut tasks) = (Vec::new(), vec![Task::Value(value)]);
    let (mut in_progress, mut path) = (RapidHashSet::default(), Vec::new());
    while let Some(task) = tasks.pop().filter(|_| text.len() < limit) {
        let before = text.len();
        let (Task::Value(word) | Task::Tail(word, _)) = task;
        match (task, word.as_pair().filter(|_| in_progress.insert(word))) {
            (task, Some(pair)) => {
                let (opener, depth) = match task {
                    Task::Value(_) => (b'(', path.len()),
                    Task::Tail(_, depth) => (b' ', depth),
                };
                text.push(opener);
                path.push(word);
                tasks.extend([Task::Tail(pair.cdr(), depth), Task::Value(pair.car())]);
            }
            (Task::Tail(Word::NIL, depth), None) => {
                text.push(b')');
                path.drain(depth..).for_each(|pair| _ = in_progress.remove(&pair));
            }
            (Task::Tail(_, depth), None) => {
                text.extend(b" . ");
                tasks.extend([Task::Tail(Word::NIL, depth), Task::Value(word)]);
            }
            _ if word.is_pair() => text.extend(b"#<cycle>"),
            _ => match marked(word) {
                Some(inside) => {
                    text.extend(MARK.as_bytes());
                    tasks.push(Task::Value(inside));
                }
                None => (dialect.print_atom)(dialect.unwrapped(word), limit, &mut text),
            },
        }
        cx.charge(text.len() - before)?;
        cx.heap.reserve(text.len())?;
        text.try_reserve(64).map_err(|_| Exhausted { bytes: text.len() })?;
    }
    Ok(text)
}

/// A value as a message shows it.
pub(crate) fn brief(dialect: &Evaluator, cx: &Context, value: Word) -> Result<String> {
    let text = print(dialect, cx, value, BRIEF_BYTES + 1)?;
    let shown = String::from_utf8_lossy(&text[..text.len().min(BRIEF_BYTES)]);
    Ok(match text.len() > BRIEF_BYTES {
        true => format!("{}...", shown.trim_end_matches(char::REPLACEMENT_CHARACTER)),
        false => shown.into(),
    })
}
