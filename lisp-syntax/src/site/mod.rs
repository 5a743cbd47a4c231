//! The code of a macro call site, as a table that rustc can put in a `static`.
//!
//! The table applies constructors in postfix order: `(f 1)` is `Symbol("f"), Integer(1), List(2)`.
//! Being flat, it costs rustc no recursion however deep the code nests. rustc spends time on each
//! expression of a table, so each distinct constructor is listed once, and the steps that apply
//! them are packed into one byte string.

pub mod image;

use crate::error::{ReadError, Result};
use crate::name::Name;
use crate::number::{Number, Rational};
use crate::position::{Position, SourceText};
use crate::tree::{Form, Syntax};
use dashu_int::IBig;
use std::path::Path;
use std::rc::Rc;

/// One constructor. A count says how many of the data before it go inside.
#[derive(Clone, Copy, Debug)]
pub enum Constructor<'a> {
    Symbol(&'a str),
    List(usize),
    /// The last of its data is the tail.
    Dotted(usize),
    Vector(usize),
    Boolean(bool),
    Char(char),
    Integer(i64),
    /// The bits of an `f64`.
    Float(u64),
    /// A numerator and a denominator in lowest terms, little-endian in two's complement.
    Exact(&'a [u8], &'a [u8]),
    /// Takes a real and an imaginary part.
    Complex,
    Text(&'a str),
    Bytevector(&'a [u8]),
    /// Takes one datum.
    Labelled(u64),
    Reference(u64),
    Hole(usize),
    Splice(usize),
    /// Stands for code that the macro could not read, and gives this error instead.
    Unreadable(&'a str),
}

/// What one use of a macro leaves in the program. Its address identifies it.
#[derive(Debug)]
pub struct Site {
    /// The [`image`] of each `lisp_module!` that the code needs, in the order of loading.
    pub libraries: &'static [&'static [u8]],
    pub files: &'static [&'static str],
    pub nodes: &'static [Constructor<'static>],
    /// As [`Steps`] packs them.
    pub steps: &'static [u8],
}

impl Site {
    /// Builds the code.
    pub fn forms(&self) -> Result<Vec<Syntax>> {
        let mut forms = Vec::new();
        for library in self.libraries {
            forms.extend(image::decode(library)?);
        }
        forms.extend(build(self.files, self.nodes, self.steps)?);
        Ok(forms)
    }
}

/// For each datum of a table: the index of its node and of its file, a line, a column and a length.
#[derive(Default)]
pub struct Steps {
    pub files: Vec<String>,
    pub bytes: Vec<u8>,
}

impl Steps {
    pub fn push(&mut self, node: usize, file: &str, line: u32, column: u32, length: u32) {
        let index = self.files.iter().position(|known| known == file).unwrap_or_else(|| {
            self.files.push(file.to_owned());
            self.files.len() - 1
        });
        for number in [node as u64, index as u64, line.into(), column.into(), length.into()] {
            pack(number, &mut self.bytes);
        }
    }
}

/// Seven bits to a byte, low bits first; the top bit says that more follow.
fn pack(mut number: u64, bytes: &mut Vec<u8>) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn unpack(bytes: &mut &[u8]) -> Option<u64> {
    let mut number = 0;
    for shift in (0..64).step_by(7) {
        let byte = *bytes.split_off_first()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(number);
        }
    }
    None
}

/// Gives `visit` the nodes of a table for `forms`, which must come from a reader.
pub fn flatten(forms: &[Syntax], visit: &mut dyn FnMut(Constructor<'_>, &Position)) {
    let mut pending = Vec::new();
    for form in forms.iter().rev() {
        pending.push((form, false));
    }
    while let Some((datum, has_children_done)) = pending.pop() {
        if !has_children_done && datum.children().next().is_some() {
            pending.push((datum, true));
            for child in datum.children().rev() {
                pending.push((child, false));
            }
            continue;
        }
        let node = match datum.form() {
            Form::Symbol(name) => Constructor::Symbol(name.text()),
            Form::List(items, None) => Constructor::List(items.len()),
            Form::List(items, Some(_)) => Constructor::Dotted(items.len() + 1),
            Form::Vector(items) => Constructor::Vector(items.len()),
            Form::Boolean(boolean) => Constructor::Boolean(*boolean),
            Form::Char(character) => Constructor::Char(*character),
            Form::Number(number) => {
                flatten_number(number, &mut |node| visit(node, datum.position()));
                continue;
            }
            Form::String(text) => Constructor::Text(text),
            Form::Bytevector(bytes) => Constructor::Bytevector(bytes),
            Form::Labelled(label, _) => Constructor::Labelled(*label),
            Form::Reference(label) => Constructor::Reference(*label),
            Form::Hole(index) => Constructor::Hole(*index),
            Form::Splice(index) => Constructor::Splice(*index),
            Form::Object(_) => {
                Constructor::Unreadable("a live object cannot be part of a program's text")
            }
        };
        visit(node, datum.position());
    }
}

fn flatten_number(number: &Number, visit: &mut dyn FnMut(Constructor<'_>)) {
    let mut exact = |numerator: &IBig, denominator: &IBig| match i64::try_from(numerator) {
        Ok(small) if denominator.is_one() => visit(Constructor::Integer(small)),
        _ => visit(Constructor::Exact(&numerator.to_le_bytes(), &denominator.to_le_bytes())),
    };
    match number {
        Number::Integer(integer) => exact(integer, &IBig::ONE),
        Number::Ratio(ratio) => exact(&ratio.numerator, &ratio.denominator),
        Number::Float(float) => visit(Constructor::Float(float.to_bits())),
        Number::ExactComplex(parts) => {
            parts.iter().for_each(|part| exact(&part.numerator, &part.denominator));
            visit(Constructor::Complex);
        }
        Number::Complex(complex) => {
            visit(Constructor::Float(complex.real.to_bits()));
            visit(Constructor::Float(complex.imaginary.to_bits()));
            visit(Constructor::Complex);
        }
    }
}

/// The forms that a table stands for.
pub fn build(files: &[&str], nodes: &[Constructor<'_>], mut steps: &[u8]) -> Result<Vec<Syntax>> {
    let (mut sources, mut data) = (Vec::new(), Vec::new());
    for file in files {
        sources.push(SourceText::file(Path::new(file), None));
    }
    while !steps.is_empty() {
        let node =
            unpack(&mut steps).and_then(|index| nodes.get(index as usize)).ok_or_else(damaged)?;
        let position = next_position(&sources, &mut steps).ok_or_else(damaged)?;
        if let Constructor::Unreadable(message) = node {
            return Err(ReadError::malformed(*message).at(&position));
        }
        let datum = construct(*node, position, &mut data).ok_or_else(damaged)?;
        data.push(datum);
    }
    Ok(data)
}

fn damaged() -> ReadError {
    ReadError::malformed("the code that a macro generated is damaged")
}

fn next_position(sources: &[Rc<SourceText>], steps: &mut &[u8]) -> Option<Position> {
    let mut next = || u32::try_from(unpack(steps)?).ok();
    let source = Rc::clone(sources.get(next()? as usize)?);
    Some(Position { source, line: next()?, column: next()?, length: next()? })
}

fn construct(node: Constructor<'_>, position: Position, data: &mut Vec<Syntax>) -> Option<Syntax> {
    let mut take = |count: usize| Some(data.drain(data.len().checked_sub(count)?..).collect());
    let form = match node {
        Constructor::Symbol(name) => Form::Symbol(Name::new(name)),
        Constructor::List(count) => Form::List(take(count)?, None),
        Constructor::Dotted(count) => {
            let mut items: Vec<Syntax> = take(count)?;
            let tail = items.pop()?;
            return Some(Syntax::dotted(items, tail, position));
        }
        Constructor::Vector(count) => Form::Vector(take(count)?),
        Constructor::Boolean(boolean) => Form::Boolean(boolean),
        Constructor::Char(character) => Form::Char(character),
        Constructor::Integer(integer) => Form::Number(integer.into()),
        Constructor::Float(bits) => Form::Number(f64::from_bits(bits).into()),
        Constructor::Exact(numerator, denominator) => {
            let [numerator, denominator] = [numerator, denominator].map(IBig::from_le_bytes);
            (denominator > IBig::ZERO).then_some(())?;
            Form::Number(Rational { numerator, denominator }.into())
        }
        Constructor::Complex => {
            let (imaginary, real) = (data.pop()?, data.pop()?);
            let (Form::Number(real), Form::Number(imaginary)) = (real.form(), imaginary.form())
            else {
                return None;
            };
            Form::Number(Number::rectangular(real.clone(), imaginary.clone()))
        }
        Constructor::Text(text) => Form::String(text.into()),
        Constructor::Bytevector(bytes) => Form::Bytevector(bytes.into()),
        Constructor::Labelled(label) => Form::Labelled(label, data.pop()?),
        Constructor::Reference(label) => Form::Reference(label),
        Constructor::Hole(index) => Form::Hole(index),
        Constructor::Splice(index) => Form::Splice(index),
        Constructor::Unreadable(_) => return None,
    };
    Some(Syntax::new(form, position))
}
