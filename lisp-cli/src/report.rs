//! Shows an error on standard error: its message, the source line with a caret, and the backtrace.

use crate::output::print_aside;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::{AutoStream, ColorChoice};
use inline_lisp::{Error, Location};
use std::io;

pub fn print(error: &Error) {
    show(Level::ERROR, error);
}

pub fn warn(error: &Error) {
    show(Level::WARNING, error);
}

fn show(level: Level<'static>, error: &Error) {
    let renderer = match AutoStream::choice(&io::stderr()) {
        ColorChoice::Never => Renderer::plain(),
        _ => Renderer::styled(),
    };
    print_aside(renderer.render(&[describe(level, error)]));
}

fn describe<'a>(level: Level<'a>, error: &'a Error) -> Group<'a> {
    let mut group = Group::with_title(level.primary_title(error.message()));
    if let Some(location) = error.location() {
        group = show_place(group, location);
    }
    if let Some(help) = error.help() {
        group = group.element(Level::HELP.message(help));
    }
    // A lone top-level frame would only repeat the place.
    if error.backtrace().iter().any(|frame| frame.procedure().is_some()) {
        let frames = error.backtrace().iter();
        group = group.elements(frames.map(|it| Level::NOTE.no_name().message(it.to_string())));
    }
    group
}

/// The renderer cuts a long line around the caret.
fn show_place<'a>(group: Group<'a>, location: &'a Location) -> Group<'a> {
    let (line, column) = (location.line() as usize, location.column() as usize);
    let Some(text) = location.source_line() else {
        return group.element(Origin::path(location.file()).line(line).char_column(column));
    };
    let offset = |index| text.char_indices().nth(index).map_or(text.len(), |(offset, _)| offset);
    let start = column.saturating_sub(1);
    let span = offset(start)..offset(start.saturating_add(location.length() as usize));
    let snippet = Snippet::source(text).path(location.file()).line_start(line);
    group.element(snippet.annotation(AnnotationKind::Primary.span(span)))
}
