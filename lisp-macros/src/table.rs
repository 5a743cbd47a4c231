//! Writes forms as the `static` table from which the runtime builds them again.

use crate::point::Point;
use crate::program::InlineProgram;
use lisp_runtime::syntax::site::{Constructor, Steps, flatten};
use lisp_runtime::syntax::{Syntax, image};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use std::collections::HashMap;

pub const NO_POSITIONS: &str = "the tokens of this snippet have no positions, so `a-b` cannot be \
    told from `a - b`; a macro that generates Lisp should use `lisp_text!`";

/// Kept as Rust source: one call that parses it all costs far less than one for each token.
#[derive(Default)]
pub struct SiteTable {
    nodes: String,
    indexes: HashMap<String, usize>,
    steps: Steps,
}

impl SiteTable {
    /// `forms` have their positions in `program`.
    pub fn new(forms: &[Syntax], program: &InlineProgram) -> SiteTable {
        if program.is_guessed() {
            return SiteTable::unreadable(NO_POSITIONS, program.anchor);
        }
        let mut table = SiteTable::default();
        flatten(forms, &mut |node, position| {
            let (file, point) = program.place(position);
            table.push(node, file, point);
        });
        table
    }

    /// A table that gives an error when it is run.
    pub fn unreadable(message: &str, span: Span) -> SiteTable {
        let mut table = SiteTable::default();
        let point = Point::new(span.start().line, span.start().column + 1, 1);
        table.push(Constructor::Unreadable(message), &span.file(), point);
        table
    }

    fn push(&mut self, node: Constructor<'_>, file: &str, point: Point) {
        let constructor = match node {
            Constructor::Bytevector(bytes) => {
                format!("Bytevector({})", Literal::byte_string(bytes))
            }
            Constructor::Exact(numerator, denominator) => {
                format!(
                    "Exact({},{})",
                    Literal::byte_string(numerator),
                    Literal::byte_string(denominator)
                )
            }
            _ => format!("{node:?}"),
        };
        let next = self.indexes.len();
        let index = *self.indexes.entry(constructor).or_insert_with_key(|constructor| {
            self.nodes.extend([constructor, ","]);
            next
        });
        self.steps.push(index, file, point.line, point.column, point.length);
    }

    /// An expression of type `&'static Site`. `libraries` is one of type `&[&[u8]]`.
    pub fn expand(&self, libraries: TokenStream) -> TokenStream {
        let SiteTable { nodes, steps: Steps { files, bytes }, .. } = self;
        let steps = Literal::byte_string(bytes);
        let fields = parse(&format!("files: &{files:?}, nodes: &[{nodes}], steps: {steps}"));
        quote!({
            use ::inline_lisp::__private::{Constructor::*, Site};
            static SITE: Site = Site { libraries: #libraries, #fields };
            &SITE
        })
    }
}

/// The forms as one string of bytes, for code that travels between crates.
pub fn image(forms: &[Syntax], program: &InlineProgram) -> Vec<u8> {
    let mut image = image::Encoder::default();
    flatten(forms, &mut |node, position| {
        let (file, point) = program.place(position);
        image.push(node, file, point.line, point.column, point.length);
    });
    image.finish()
}

/// An image that gives an error when it is decoded.
pub fn unreadable_image(message: &str) -> Vec<u8> {
    let mut image = image::Encoder::default();
    image.push(Constructor::Unreadable(message), "", 0, 0, 0);
    image.finish()
}

// proc-macro2 would lex the text twice, once with its own unoptimised lexer.
fn parse(source: &str) -> TokenStream {
    let tokens = if proc_macro::is_available() {
        source.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from)
    } else {
        source.parse().ok()
    };
    tokens.expect("a table is valid Rust")
}
