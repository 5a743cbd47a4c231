//! Private steps of the list procedures and macros that are written in Scheme.
//!
//! A check that fails delegates to Scheme, so that the error names `who` and not the check.

use super::walk::{Cursor, ListBuilder, measure};
use crate::context::Context;
use crate::fault::{Fault, Outcome};
use crate::library::host_types::FIELDS_PER_STEP;
use crate::library::{List, Variadic};
use crate::value::{Pair, Record, Word};
use smallvec::SmallVec;

/// The length of the shortest list; `None` if that one is dotted, or all are circular.
fn shortest_length(cx: &Context, lists: &[Word]) -> Outcome<Option<usize>> {
    let mut cursors: SmallVec<[Cursor; 4]> = lists.iter().copied().map(Cursor::new).collect();
    let mut length = 0;
    while cursors.iter().all(|cursor| cursor.rest.is_pair()) {
        if cursors.iter().all(|cursor| cursor.is_circular) {
            return Ok(None);
        }
        cx.charge(cursors.len())?;
        for cursor in &mut cursors {
            cursor.advance();
        }
        length += 1;
    }
    let is_list = |cursor: &Cursor| cursor.rest.is_pair() || cursor.rest == Word::NIL;
    Ok(cursors.iter().all(is_list).then_some(length))
}

/// `field` of each of `lists`, followed by `tail`; `#f` if one of them has run out.
#[inline]
fn column(cx: &Context, lists: List, field: fn(Pair) -> Word, tail: Word) -> Outcome {
    let mut column = ListBuilder::new(cx, lists.len)?;
    for list in lists.iter() {
        let Some(pair) = list.as_pair() else { return Ok(Word::FALSE) };
        column.push(field(pair));
    }
    Ok(column.finish(tail))
}

primitives! {
    /// Checks that `who` can apply `procedure` along `lists`, and gives the shortest length.
    #[may_call_lisp]
    "%check-walk" fn check_walk(cx, _who: Word, procedure: Word, lists: Variadic) -> Outcome<usize> {
        let length = match lists.words {
            [list] => {
                let end = measure(cx, *list)?;
                (end.rest == Word::NIL).then_some(end.steps)
            }
            lists => shortest_length(cx, lists)?,
        };
        length.filter(|_| procedure.is_procedure()).ok_or_else(|| Fault::delegate("%refuse-walk"))
    }

    /// Refuses at once if a list of `count` elements cannot fit in memory.
    "%reserve-pairs" fn reserve_pairs(cx, count: Word) -> Outcome<()> {
        let count = count.as_count().unwrap_or(usize::MAX);
        Ok(cx.heap.reserve(count.saturating_mul(2 * size_of::<Word>()))?)
    }

    /// The first element of each of `lists`, followed by `tail`; `#f` if one of them has run out.
    "%cars" fn cars(cx, lists: List, tail: Option<Word>) -> Outcome {
        column(cx, lists, Pair::car, tail.unwrap_or(Word::NIL))
    }

    /// The `cdr` of each of `lists`; `#f` if one of them has run out.
    "%cdrs" fn cdrs(cx, lists: List) -> Outcome {
        column(cx, lists, Pair::cdr, Word::NIL)
    }

    /// How many pairs of `list` come before its last `kept`; `#f` if it is too short or circular.
    "%pairs-before" fn pairs_before(cx, list: Word, kept: usize) -> Outcome<Option<usize>> {
        let end = measure(cx, list)?;
        Ok(end.steps.checked_sub(kept).filter(|_| !end.is_circular))
    }

    /// Whether `value` is a record of `record_type`, which must have `fields` fields or more. A symbol
    /// stands for any type of that name, so that records from Rust need no definition.
    #[may_call_lisp]
    "%match-record?" fn is_record_of(_, value: Word, record_type: Word, fields: usize) -> Outcome<bool> {
        let own_type = value.as_record().map(Record::record_type);
        let named = own_type.filter(|own| record_type.as_symbol().is_some_and(|name| own.is_named(name.name())));
        match named.or(record_type.as_record_type()) {
            Some(wanted) if wanted.field_names().len() >= fields => {
                Ok(own_type == Some(wanted))
            }
            None if record_type.as_symbol().is_some() => Ok(false),
            _ => Err(Fault::delegate("%refuse-record-pattern")),
        }
    }

    /// The field of `record` at `index`.
    "%record-field" fn record_field(_, record: Record, index: usize) -> Outcome {
        let fields = record.fields();
        let field = fields.get(index).map(|field| field.get());
        field.ok_or_else(|| Fault::out_of_range(index, "a record", fields.len()))
    }

    /// The index of the field of `record` called `name`, or `#f`.
    "%record-field-index" fn record_field_index(cx, record: Record, name: Word) -> Option<usize> {
        cx.meter.owe(record.fields().len() / FIELDS_PER_STEP);
        record.record_type().field_names().iter().position(|field| field == name)
    }

    /// Whether `value` is a record type.
    "%record-type?" fn is_record_type(_, value: Word) -> bool {
        value.as_record_type().is_some()
    }
}
