//! `quote` and `quasiquote`, and the holes inside them. Parts with nothing to evaluate become
//! constants; the rest is built with `list` and `append`.

use super::{Core, Expander};
use crate::error::{Blame, ErrorDetails, Result};
use crate::ir::{Expr, Node};
use crate::rust_stack::with_room;
use crate::slices::try_map;
use crate::syntax::{Form, Position, Syntax, ToData};

/// The most operands that one call takes directly; each needs a register.
const MAX_OPERANDS: usize = 2048;

/// A part of a list that is built at run time.
pub(super) enum Piece {
    Item(Expr),
    Spliced(Expr),
}

/// How many `quasiquote`s are open. `None` inside a plain `quote`, where only holes count.
type Depth = Option<usize>;

impl Expander<'_> {
    pub(super) fn quotation(&mut self, datum: &Syntax) -> Result<Expr> {
        if self.holes.is_empty() { self.literal(datum) } else { self.template(datum, None) }
    }

    pub(super) fn quasiquotation(&mut self, template: &Syntax) -> Result<Expr> {
        self.template(template, Some(1))
    }

    fn literal(&self, datum: &Syntax) -> Result<Expr> {
        let heap = &self.driver.cx().heap;
        // A pair is much smaller than a node of syntax.
        self.spend_on_code(datum.bytes() / 4, datum)?;
        let word = heap.unlimited(|| datum.to_literal(heap));
        let word = word.map_err(|error| error.at(datum.position()))?;
        Ok(self.constant(word, datum.position()))
    }

    fn template(&mut self, template: &Syntax, depth: Depth) -> Result<Expr> {
        let built = self.dynamic(template, depth)?;
        self.or_literal(built, template)
    }

    fn or_literal(&self, built: Option<Expr>, datum: &Syntax) -> Result<Expr> {
        built.map_or_else(|| self.literal(datum), Ok)
    }

    /// The code that builds `template`, or `None` if it is constant.
    fn dynamic(&mut self, template: &Syntax, depth: Depth) -> Result<Option<Expr>> {
        let position = template.position();
        self.spend_on_code(size_of::<Option<Piece>>(), template)?;
        with_room(|| match template.form() {
            Form::Hole(index) => self.hole(*index, template).map(Some),
            Form::Splice(_) => Err(template.error("`{..}` must stand in a list or vector")),
            Form::Vector(items) => match self.dynamic_items(items, None, depth, position)? {
                Some(list) => self.standard_call("list->vector", vec![list], position).map(Some),
                None => Ok(None),
            },
            Form::List(items, tail) => self.dynamic_list(items, tail.as_ref(), depth, position),
            _ => Ok(None),
        })?
    }

    /// The keyword of `(keyword operand)`, if it is one that changes the depth.
    fn quotation_keyword(&mut self, items: &[Syntax], depth: Depth) -> Result<Option<Core>> {
        if let ([keyword, _], Some(_)) = (items, depth) {
            for &core in &[Core::Unquote, Core::UnquoteSplicing, Core::Quasiquote] {
                if self.is_keyword(keyword, core)? {
                    return Ok(Some(core));
                }
            }
        }
        Ok(None)
    }

    fn dynamic_list(
        &mut self,
        items: &[Syntax],
        tail: Option<&Syntax>,
        depth: Depth,
        position: &Position,
    ) -> Result<Option<Expr>> {
        // `(a . ,b)` reads as `(a unquote b)`.
        let (front, back) = items.split_at(items.len().saturating_sub(2));
        let keyword = if tail.is_none() { self.quotation_keyword(back, depth)? } else { None };
        match (keyword, depth) {
            (None, _) | (_, None) => self.dynamic_items(items, tail, depth, position),
            _ if !front.is_empty() => {
                let tail = Syntax::list(back.to_vec(), back[0].position().clone());
                self.dynamic_items(front, Some(&tail), depth, position)
            }
            (Some(Core::Unquote), Some(1)) => self.expression(&back[1]).map(Some),
            (Some(Core::UnquoteSplicing), Some(1)) => {
                Err(back[0].error("`,@` must stand in a list or vector"))
            }
            (Some(Core::Quasiquote), Some(depth)) => {
                self.dynamic_items(back, None, Some(depth + 1), position)
            }
            (_, Some(depth)) => self.dynamic_items(back, None, Some(depth - 1), position),
        }
    }

    fn dynamic_items(
        &mut self,
        items: &[Syntax],
        tail: Option<&Syntax>,
        depth: Depth,
        position: &Position,
    ) -> Result<Option<Expr>> {
        let mut built = try_map(items, |item| self.dynamic_piece(item, depth))?;
        let built_tail = match tail {
            Some(tail) => self.dynamic(tail, depth)?,
            None => None,
        };
        if built_tail.is_none() && built.iter().all(Option::is_none) {
            return Ok(None);
        }
        // Only now is it known that the constant items each need a literal of their own.
        let mut pieces = Vec::with_capacity(items.len());
        for (index, item) in items.iter().enumerate() {
            pieces.push(match built[index].take() {
                Some(piece) => piece,
                None => Piece::Item(self.literal(item)?),
            });
        }
        let tail = tail.map(|tail| self.or_literal(built_tail, tail)).transpose()?;
        self.build_list(pieces, tail, position).map(Some)
    }

    fn dynamic_piece(&mut self, item: &Syntax, depth: Depth) -> Result<Option<Piece>> {
        Ok(match item.form() {
            Form::Splice(index) => Some(Piece::Spliced(self.hole(*index, item)?)),
            Form::List(parts, None)
                if depth == Some(1)
                    && self.quotation_keyword(parts, depth)? == Some(Core::UnquoteSplicing) =>
            {
                Some(Piece::Spliced(self.expression(&parts[1])?))
            }
            _ => self.dynamic(item, depth)?.map(Piece::Item),
        })
    }

    /// `(append (list item ...) spliced ... tail)`, or its only operand.
    fn build_list(
        &mut self,
        pieces: Vec<Piece>,
        tail: Option<Expr>,
        position: &Position,
    ) -> Result<Expr> {
        let (mut lists, mut run) = (Vec::new(), Vec::new());
        for piece in pieces {
            if !run.is_empty() && (matches!(piece, Piece::Spliced(_)) || run.len() == MAX_OPERANDS)
            {
                lists.push(self.standard_call("list", std::mem::take(&mut run), position)?);
            }
            match piece {
                Piece::Item(item) => run.push(item),
                Piece::Spliced(list) => lists.push(list),
            }
        }
        if !run.is_empty() {
            lists.push(self.standard_call("list", run, position)?);
        }
        if let Some(tail) = tail {
            lists.push(tail);
        }
        if lists.len() == 1 {
            return Ok(Expr::sequence(lists, position));
        }
        let append = self.standard("append", position)?;
        let mut operands = Vec::with_capacity(lists.len());
        for list in lists {
            operands.push(Piece::Item(list));
        }
        self.call_with_pieces(append, operands, position)
    }

    /// A call, which goes through `apply` if an operand is spliced or there are too many.
    pub(super) fn call_with_pieces(
        &mut self,
        operator: Expr,
        pieces: Vec<Piece>,
        position: &Position,
    ) -> Result<Expr> {
        if pieces.len() > MAX_OPERANDS
            || pieces.iter().any(|piece| matches!(piece, Piece::Spliced(_)))
        {
            let arguments = self.build_list(pieces, None, position)?;
            return self.standard_call("apply", vec![operator, arguments], position);
        }
        let mut operands = Vec::with_capacity(pieces.len());
        for Piece::Item(operand) | Piece::Spliced(operand) in pieces {
            operands.push(operand);
        }
        Ok(Expr::new(Node::Call(operator, operands), position))
    }
}
