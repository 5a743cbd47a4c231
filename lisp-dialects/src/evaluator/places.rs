//! Turns syntax into the plain lists that an evaluator runs, and finds their positions again.
//!
//! A pair has no room for a position, so each text gets a table of its lists. Closures keep the
//! table of the text that made them alive, and an error searches the tables that are left.
//!
//! A trace is the list of unfinished forms, innermost first.

use super::Evaluator;
use lisp_runtime::context::Context;
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result, backtrace_frame};
use lisp_runtime::heap::{Root, Weak};
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::{Form, LiveName, Position, SourceText, Syntax, ToData, note_kept};
use lisp_runtime::value::{Foreign, Kind, Vector, Word, slot};
use rapidhash::RapidHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// In `%dialect-state`: the trace of the last call or failure.
pub(crate) const TRACE: usize = 0;
/// In `%dialect-state`: the table of the text that is running.
pub(crate) const PLACES: usize = 1;

const MAX_FRAMES: usize = 32;

/// The line, column and length of each list in the vector that is its one slot. Most are small, so
/// they are in LEB128: seven bits to a byte, and a high bit that says that more follow.
struct PlaceTable(Rc<SourceText>, Box<[u8]>);

fn encode(mut number: u32, bytes: &mut Vec<u8>) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

impl PlaceTable {
    fn places(&self) -> impl Iterator<Item = [u32; 3]> {
        let decode =
            |bytes: &[u8]| bytes.iter().rfold(0, |high, &byte| high << 7 | u32::from(byte & 0x7f));
        let mut numbers = self.1.split_inclusive(|&byte| byte < 0x80).map(decode);
        std::iter::from_fn(move || Some([numbers.next()?, numbers.next()?, numbers.next()?]))
    }
}

impl Foreign for PlaceTable {
    fn type_name(&self) -> &str {
        "places"
    }
}

/// A box for each table.
#[derive(Default)]
struct PlaceTables(RefCell<Vec<Weak>>);

/// Holds words, so no Lisp may run while it lives.
pub(crate) struct DatumBuilder<'a> {
    dialect: &'a Evaluator,
    cx: &'a Context,
    holes: &'a [Root],
    /// The dialect's `quote` itself, which no program can shadow.
    quote: Word,
    source: Option<Rc<SourceText>>,
    lists: Vec<Word>,
    places: Vec<u8>,
    /// The datum for each list that a form built by hand shares, quoted or not.
    shared: RapidHashMap<(*const (), bool), Word>,
}

impl<'a> DatumBuilder<'a> {
    pub fn new(dialect: &'a Evaluator, cx: &'a Context, holes: &'a [Root], quote: Word) -> Self {
        let (lists, places, shared) = Default::default();
        DatumBuilder { dialect, cx, holes, quote, source: None, lists, places, shared }
    }

    /// Adds the datum for `syntax` to `data`; a splice adds any number.
    pub fn push(&mut self, syntax: &Syntax, is_quoted: bool, data: &mut Vec<Word>) -> Result<()> {
        let (heap, quote, holes) = (&self.cx.heap, self.quote, self.holes);
        let hole = |index: &usize| holes.get(*index).map_or(Word::NIL, Root::get);
        let as_data = |value: Word| match value.is_pair() || value.as_symbol().is_some() {
            true if !is_quoted => heap.list(&[quote, value]),
            _ => value,
        };
        match syntax.form() {
            Form::Hole(index) => data.push(as_data(hole(index))),
            Form::Splice(index) => data.extend(hole(index).pairs().map(|pair| as_data(pair.car()))),
            Form::List(..) | Form::Vector(_) => {
                let key = syntax.identity_if_shared().map(|identity| (identity, is_quoted));
                let datum = match key.and_then(|key| self.shared.get(&key)) {
                    Some(&datum) => datum,
                    None => with_room(|| self.compound(syntax, is_quoted))??,
                };
                self.shared.extend(key.map(|key| (key, datum)));
                data.push(datum);
            }
            Form::Symbol(name) => data.push(name.to_symbol(heap)),
            _ => {
                let atom = (self.dialect.import_atom)(self.cx, syntax.to_literal(heap)?);
                data.push(as_data(atom.map_err(|error| error.at(syntax.position()))?));
            }
        }
        Ok(())
    }

    fn compound(&mut self, syntax: &Syntax, is_quoted: bool) -> Result<Word> {
        let head = syntax.children().next().and_then(Syntax::as_name);
        let is_quoted = is_quoted || head.is_some_and(|name| name.text() == "quote");
        let (heap, mut items) = (&self.cx.heap, Vec::new());
        syntax.children().try_for_each(|item| self.push(item, is_quoted, &mut items))?;
        let tail = match syntax.form() {
            Form::List(_, None) => Word::NIL,
            Form::List(..) => items.pop().unwrap_or(Word::NIL),
            _ => return Ok(heap.vector_from(items.into_iter())?.word()),
        };
        let list = heap.list_onto(items.into_iter(), tail);
        let Position { source, line, column, length } = syntax.position();
        if *line != 0
            && list.is_pair()
            && Rc::ptr_eq(self.source.get_or_insert_with(|| source.clone()), source)
        {
            self.lists.push(list);
            [line, column, length].into_iter().for_each(|&number| encode(number, &mut self.places));
        }
        Ok(list)
    }

    /// The object that keeps the positions known for as long as it lives.
    pub fn finish(self) -> Result<Word> {
        let (heap, Some(source)) = (&self.cx.heap, self.source) else { return Ok(Word::FALSE) };
        let (lists, bytes) =
            (heap.vector_from(self.lists.into_iter())?, size_of_val(&*self.places));
        note_kept(&source, heap);
        let table = heap.foreign(PlaceTable(source, self.places.into()), &[lists.word()]);
        table.set_external_bytes(heap, bytes);
        let holder = heap.old_object(Kind::Box, &[table.word()]);
        let tables = self.cx.state::<PlaceTables>();
        let mut tables = tables.0.borrow_mut();
        if tables.len() == tables.capacity() {
            tables.retain(|table| table.get().is_some());
            let kept = tables.len();
            tables.reserve(kept);
        }
        tables.push(heap.weak(holder));
        Ok(holder.word())
    }
}

fn positions(
    cx: &Context,
    forms: impl Iterator<Item = Word>,
) -> RapidHashMap<Word, Option<Position>> {
    let mut found: RapidHashMap<_, _> = forms.map(|form| (form, None)).collect();
    let tables = cx.state::<PlaceTables>();
    let tables = tables.0.borrow();
    let live = tables
        .iter()
        .filter_map(|it| it.get()?.as_object()?.get(slot::VALUE).as_foreign::<PlaceTable>());
    for table in live {
        let lists = table.slot(0).as_vector().into_iter().flat_map(Vector::iter);
        for (list, [line, column, length]) in lists.zip(table.places()) {
            if let Some(position) = found.get_mut(&list) {
                *position = Some(Position { source: Rc::clone(&table.0), line, column, length });
            }
        }
    }
    found
}

/// Gives an error that has no backtrace the place and the calls of the trace in `state`.
pub(crate) fn locate(cx: &Context, mut error: Error, state: Vector) -> Error {
    if error.kind() == ErrorKind::Exit || !error.backtrace().is_empty() {
        return error;
    }
    let mut calls: Vec<(Word, usize)> = Vec::new();
    let mut is_cut = false;
    for form in state.get(TRACE).into_iter().flat_map(Word::pairs).map(|pair| pair.car()) {
        let is_full = calls.len() == MAX_FRAMES;
        match calls.last_mut() {
            Some((last, repeats)) if *last == form => *repeats += 1,
            _ if is_full => {
                is_cut = true;
                break;
            }
            _ => calls.push((form, 1)),
        }
    }
    let positions = positions(cx, calls.iter().map(|call| call.0));
    let mut inner = None;
    for (form, repeats) in calls {
        let own = positions.get(&form).and_then(Option::as_ref);
        if let Some(position) = own {
            error = error.at(position);
        }
        let operator = form.as_pair().and_then(|pair| pair.car().as_symbol());
        let procedure = Some(operator.as_ref().map_or("anonymous", |name| name.name()).into());
        error.details_mut().backtrace.push(backtrace_frame(procedure, inner.or(own), repeats));
        inner = own;
    }
    if is_cut {
        error.mark_backtrace_cut();
    }
    error
}
