//! A `site` table as one string of bytes.
//!
//! The code of a `lisp_module!` travels to every place that uses it, in other crates too, inside
//! a `macro_rules!` macro. As one literal it costs rustc next to nothing each time.

use super::{Node, Steps, build, damaged, pack, unpack};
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
    pub fn push(&mut self, node: Node<'_>, file: &str, line: u32, column: u32, length: u32) {
        self.steps.push(self.count, file, line, column, length);
        self.count += 1;
        let (tag, number, strings): (u8, u64, &[&[u8]]) = match node {
            Node::Symbol(name) => (b's', 0, &[name.as_bytes()]),
            Node::List(count) => (b'l', count as u64, &[]),
            Node::Dotted(count) => (b'd', count as u64, &[]),
            Node::Vector(count) => (b'v', count as u64, &[]),
            Node::Boolean(boolean) => (b'b', boolean.into(), &[]),
            Node::Char(character) => (b'c', character.into(), &[]),
            Node::Integer(integer) => (b'i', integer.cast_unsigned(), &[]),
            Node::Float(bits) => (b'f', bits, &[]),
            Node::Exact(numerator, denominator) => (b'e', 0, &[numerator, denominator]),
            Node::Complex => (b'z', 0, &[]),
            Node::Text(text) => (b't', 0, &[text.as_bytes()]),
            Node::Bytevector(bytes) => (b'8', 0, &[bytes]),
            Node::Labelled(label) => (b'=', label, &[]),
            Node::Reference(label) => (b'#', label, &[]),
            Node::Hole(index) => (b'h', index as u64, &[]),
            Node::Splice(index) => (b'@', index as u64, &[]),
            Node::Unreadable(message) => (b'!', 0, &[message.as_bytes()]),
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

fn take_node<'a>(image: &mut &'a [u8]) -> Option<Node<'a>> {
    let (tag, number) = (*image.split_off_first()?, unpack(image)?);
    let count = usize::try_from(number).ok();
    Some(match tag {
        b's' => Node::Symbol(take_text(image)?),
        b'l' => Node::List(count?),
        b'd' => Node::Dotted(count?),
        b'v' => Node::Vector(count?),
        b'b' => Node::Boolean(number != 0),
        b'c' => Node::Char(char::from_u32(number.try_into().ok()?)?),
        b'i' => Node::Integer(number.cast_signed()),
        b'f' => Node::Float(number),
        b'e' => Node::Exact(take_bytes(image)?, take_bytes(image)?),
        b'z' => Node::Complex,
        b't' => Node::Text(take_text(image)?),
        b'8' => Node::Bytevector(take_bytes(image)?),
        b'=' => Node::Labelled(number),
        b'#' => Node::Reference(number),
        b'h' => Node::Hole(count?),
        b'@' => Node::Splice(count?),
        b'!' => Node::Unreadable(take_text(image)?),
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
