//! A `site` table as one string of bytes.
//!
//! The code of a `lisp_module!` travels to every place that uses it, in other crates too, inside
//! a `macro_rules!` macro. As one literal it costs rustc next to nothing each time.

use super::{Constructor, Steps, build, damaged, pack, unpack};
use crate::error::Result;
use crate::tree::Syntax;

/// Writes an image: the files, the steps, then each node as a tag and its fields.
#[derive(Default)]
pub struct Encoder {
    steps: Steps,
    nodes: Vec<u8>,
    count: usize,
}

impl Encoder {
    pub fn push(&mut self, node: Constructor<'_>, file: &str, line: u32, column: u32, length: u32) {
        self.steps.push(self.count, file, line, column, length);
        self.count += 1;
        let (tag, number, strings): (u8, u64, &[&[u8]]) = match node {
            Constructor::Symbol(name) => (b's', 0, &[name.as_bytes()]),
            Constructor::List(count) => (b'l', count as u64, &[]),
            Constructor::Dotted(count) => (b'd', count as u64, &[]),
            Constructor::Vector(count) => (b'v', count as u64, &[]),
            Constructor::Boolean(boolean) => (b'b', boolean.into(), &[]),
            Constructor::Char(character) => (b'c', character.into(), &[]),
            Constructor::Integer(integer) => (b'i', integer.cast_unsigned(), &[]),
            Constructor::Float(bits) => (b'f', bits, &[]),
            Constructor::Exact(numerator, denominator) => (b'e', 0, &[numerator, denominator]),
            Constructor::Complex => (b'z', 0, &[]),
            Constructor::Text(text) => (b't', 0, &[text.as_bytes()]),
            Constructor::Bytevector(bytes) => (b'8', 0, &[bytes]),
            Constructor::Labelled(label) => (b'=', label, &[]),
            Constructor::Reference(label) => (b'#', label, &[]),
            Constructor::Hole(index) => (b'h', index as u64, &[]),
            Constructor::Splice(index) => (b'@', index as u64, &[]),
            Constructor::Unreadable(message) => (b'!', 0, &[message.as_bytes()]),
        };
        self.nodes.push(tag);
        pack(number, &mut self.nodes);
        strings.iter().for_each(|string| put_bytes(string, &mut self.nodes));
    }

    pub fn finish(self) -> Vec<u8> {
        let mut image = Vec::new();
        pack(self.steps.files.len() as u64, &mut image);
        self.steps.files.iter().for_each(|file| put_bytes(file.as_bytes(), &mut image));
        put_bytes(&self.steps.bytes, &mut image);
        image.extend(self.nodes);
        image
    }
}

/// The forms that an image stands for.
pub fn decode(mut image: &[u8]) -> Result<Vec<Syntax>> {
    let image = &mut image;
    let count = unpack(image).ok_or_else(damaged)?;
    let mut files = Vec::new();
    for _ in 0..count {
        files.push(take_text(image).ok_or_else(damaged)?);
    }
    let steps = take_bytes(image).ok_or_else(damaged)?;
    let mut nodes = Vec::new();
    while !image.is_empty() {
        nodes.push(take_node(image).ok_or_else(damaged)?);
    }
    build(&files, &nodes, steps)
}

fn take_node<'a>(image: &mut &'a [u8]) -> Option<Constructor<'a>> {
    let (tag, number) = (*image.split_off_first()?, unpack(image)?);
    let count = usize::try_from(number).ok();
    Some(match tag {
        b's' => Constructor::Symbol(take_text(image)?),
        b'l' => Constructor::List(count?),
        b'd' => Constructor::Dotted(count?),
        b'v' => Constructor::Vector(count?),
        b'b' => Constructor::Boolean(number != 0),
        b'c' => Constructor::Char(char::from_u32(number.try_into().ok()?)?),
        b'i' => Constructor::Integer(number.cast_signed()),
        b'f' => Constructor::Float(number),
        b'e' => Constructor::Exact(take_bytes(image)?, take_bytes(image)?),
        b'z' => Constructor::Complex,
        b't' => Constructor::Text(take_text(image)?),
        b'8' => Constructor::Bytevector(take_bytes(image)?),
        b'=' => Constructor::Labelled(number),
        b'#' => Constructor::Reference(number),
        b'h' => Constructor::Hole(count?),
        b'@' => Constructor::Splice(count?),
        b'!' => Constructor::Unreadable(take_text(image)?),
        _ => return None,
    })
}

fn put_bytes(bytes: &[u8], image: &mut Vec<u8>) {
    pack(bytes.len() as u64, image);
    image.extend_from_slice(bytes);
}

fn take_bytes<'a>(image: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = usize::try_from(unpack(image)?).ok()?;
    image.split_off(..length)
}

fn take_text<'a>(image: &mut &'a [u8]) -> Option<&'a str> {
    str::from_utf8(take_bytes(image)?).ok()
}
