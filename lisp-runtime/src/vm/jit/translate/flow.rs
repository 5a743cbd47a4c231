//! Control flow: the walk over a frame's instructions, and the blocks where ways meet.

use super::Translator;
use super::slot::{Shape, Slot, Type};
use crate::bytecode::{Op, PROCEDURE, feedback};
use crate::value::Kind;
use crate::vm::jit::exit::Reason;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, TrapCode, Value};

/// A way into a place that is still ahead. Its block is filled in once all the ways are known.
pub(super) struct Edge {
    block: Block,
    slots: Vec<Slot>,
}

/// The head of a loop: its block, and what it assumes of each slot.
pub(super) struct Header {
    block: Block,
    shapes: Vec<Shape>,
}

fn join_all(mut shapes: Vec<Shape>, slots: impl Iterator<Item = Shape>) -> Vec<Shape> {
    for (index, shape) in slots.enumerate() {
        match shapes.get_mut(index) {
            Some(known) => *known = known.join(shape),
            None => shapes.push(shape),
        }
    }
    shapes
}

fn common_shapes(edges: &[Edge]) -> Vec<Shape> {
    edges.iter().fold(Vec::new(), |shapes, edge| {
        join_all(shapes, edge.slots.iter().map(|slot| slot.shape()))
    })
}

/// Whether a variable that has this shape after each turn is likely to start out with it.
fn is_worth_guessing(shape: Shape) -> bool {
    matches!(
        shape,
        Shape::Float
            | Shape::Tagged(
                Type::Fixnum
                    | Type::Record(_)
                    | Type::Object(Kind::Vector | Kind::String | Kind::Bytevector)
            )
    )
}

impl Translator<'_> {
    /// Translates all of the current frame that can be reached.
    pub(super) fn walk(&mut self) {
        let code = self.frame.code;
        let mut is_header: Vec<bool> = (0..code.instructions().len())
            .map(|index| self.findings.loops.contains_key(&(self.frame.key, index)))
            .collect();
        for (index, instruction) in code.instructions().iter().enumerate() {
            instruction
                .target(index)
                .filter(|&target| target <= index)
                .into_iter()
                .for_each(|target| is_header[target] = true);
        }
        for (index, is_header) in is_header.into_iter().enumerate().skip(1) {
            self.frame.index = index;
            if is_header || self.frame.ahead.contains_key(&index) {
                if self.is_reachable {
                    self.jump_forward(index);
                }
                let edges = self.frame.ahead.remove(&index).unwrap_or_default();
                if is_header { self.open_loop(edges) } else { self.merge(edges) }
            }
            if self.is_reachable {
                self.exits.start_instruction();
                self.instruction();
            }
        }
    }

    fn instruction(&mut self) {
        let instruction = self.frame.instruction();
        let target = instruction.target(self.frame.index).unwrap_or(0);
        match instruction.op {
            Op::ReturnPoint | Op::Argument => {}
            Op::Enter
            | Op::CountedEnter
            | Op::EnterWithRest
            | Op::Migrate
            | Op::Underflow
            | Op::Stop => self.leave(Reason::Defer),
            Op::Jump => self.jump_forward(target),
            Op::Loop | Op::CountedLoop => self.jump_back(target),
            Op::Call | Op::CallGlobal | Op::TailCall | Op::TailCallGlobal => self.call(),
            Op::Return => self.return_value(self.operand(instruction.a)),
            op if op.is_numeric() => self.numeric_instruction(),
            _ => self.object_instruction(),
        }
    }

    /// A way out of the current block, with the slots as they are now.
    pub(super) fn edge(&mut self) -> Edge {
        Edge { block: self.builder.create_block(), slots: self.slots.clone() }
    }

    pub(super) fn end_in(&mut self, edge: &Edge) {
        self.builder.ins().jump(edge.block, &[]);
        self.is_reachable = false;
    }

    /// The block that leads to the instruction `target`, with the slots as they are now.
    fn block_towards(&mut self, target: usize) -> Block {
        let slots = self.slots.clone();
        self.forget_dead(self.frame.live[target]);
        let edge = self.edge();
        self.slots = slots;
        let block = edge.block;
        self.frame.ahead.entry(target).or_default().push(edge);
        block
    }

    pub(super) fn jump_forward(&mut self, target: usize) {
        let block = self.block_towards(target);
        self.builder.ins().jump(block, &[]);
        self.is_reachable = false;
    }

    /// Where the current branch instruction goes when its test comes out as `truth`. A way that
    /// the VM has never taken is left to it, which saves compiling it and what it would spoil.
    pub(super) fn block_when(&mut self, truth: bool) -> Block {
        let (instruction, index) = (self.frame.instruction(), self.frame.index);
        let is_taken = instruction.branches_if() == truth;
        let target = instruction.target(index).filter(|_| is_taken).unwrap_or(index + 1);
        let only_other_way = if is_taken { feedback::WENT_ON } else { feedback::TAKEN };
        let is_unseen = instruction.x & feedback::BOTH_WAYS == only_other_way;
        if is_unseen && self.request.guesses_types && !self.ends_soon(target) {
            return self.exit(Reason::Unseen(self.request.code));
        }
        self.block_towards(target)
    }

    /// Whether the way from `start` is no more code than an exit.
    fn ends_soon(&self, start: usize) -> bool {
        let mut way = self.frame.code.instructions()[start..].iter().take(3).map(|next| next.op);
        way.find(|op| !matches!(op, Op::Move | Op::LoadConstant)) == Some(Op::Return)
    }

    pub(super) fn branch(&mut self, truth: bool) {
        let block = self.block_when(truth);
        self.builder.ins().jump(block, &[]);
        self.is_reachable = false;
    }

    pub(super) fn branch_on(&mut self, condition: Value) {
        let (when_true, when_false) = (self.block_when(true), self.block_when(false));
        self.builder.ins().brif(condition, when_true, &[], when_false, &[]);
        self.is_reachable = false;
    }

    /// Goes on from where `edges` meet.
    pub(super) fn merge(&mut self, mut edges: Vec<Edge>) {
        self.is_reachable = !edges.is_empty();
        if edges.len() <= 1 {
            if let Some(Edge { block, slots }) = edges.pop() {
                self.builder.switch_to_block(block);
                self.slots = slots;
            }
            return;
        }
        let (block, mut shapes) = (self.builder.create_block(), common_shapes(&edges));
        let shared = |index: usize| {
            Some(edges[0].slots[index])
                .filter(|slot| edges.iter().all(|edge| edge.slots[index] == *slot))
        };
        let shared: Vec<_> = (0..shapes.len()).map(shared).collect();
        shapes
            .iter_mut()
            .zip(&shared)
            .filter(|(_, shared)| shared.is_some())
            .for_each(|(shape, _)| *shape = Shape::Dead);
        for edge in edges {
            self.enter_through(edge, block, &shapes);
        }
        self.arrive(block, &shapes);
        self.slots
            .iter_mut()
            .zip(shared)
            .for_each(|(slot, shared)| *slot = shared.unwrap_or(*slot));
    }

    fn enter_through(&mut self, edge: Edge, block: Block, shapes: &[Shape]) {
        self.builder.switch_to_block(edge.block);
        self.slots = edge.slots;
        self.exits.start_instruction();
        self.jump_with(block, shapes);
    }

    /// Jumps to `block`, converting each slot to its shape. Only a guess about a loop can fail.
    fn jump_with(&mut self, block: Block, shapes: &[Shape]) {
        let wrong_guess = |this: &mut Self| this.exit(Reason::LoopType(this.request.code));
        let mut arguments = Vec::<BlockArg>::new();
        for (index, &shape) in shapes.iter().enumerate() {
            let value = match (self.slots[index], shape) {
                (_, Shape::Dead | Shape::Constant(_)) => continue,
                (Slot::Dead, Shape::Float) => self.builder.ins().f64const(0.0),
                (slot, Shape::Float) => self.expect_float(slot, wrong_guess),
                (slot @ Slot::Dead, _) | (slot, Shape::Tagged(Type::Any)) => self.tagged(slot),
                (slot, Shape::Tagged(wanted)) => self.expect(slot, wanted, wrong_guess),
            };
            arguments.push(value.into());
        }
        self.builder.ins().jump(block, &arguments);
    }

    fn arrive(&mut self, block: Block, shapes: &[Shape]) {
        let slots = shapes.iter().map(|&shape| match shape {
            Shape::Dead => Slot::Dead,
            Shape::Constant(word) => Slot::Constant(word),
            Shape::Float => Slot::Float(self.builder.append_block_param(block, F64)),
            Shape::Tagged(known) => {
                Slot::Tagged(self.builder.append_block_param(block, I64), known)
            }
        });
        self.slots = slots.collect();
        self.builder.switch_to_block(block);
        self.is_reachable = true;
    }

    fn open_loop(&mut self, edges: Vec<Edge>) {
        let later = self
            .findings
            .loops
            .get(&(self.frame.key, self.frame.index))
            .cloned()
            .unwrap_or_default();
        let mut shapes = common_shapes(&edges);
        for (index, (shape, &later)) in shapes.iter_mut().zip(&later).enumerate() {
            let could_be = |edge: &Edge| {
                edge.slots[index].shape() == Shape::Tagged(Type::Any)
                    || later.join(edge.slots[index].shape()) == later
            };
            if self.request.guesses_loop_types
                && is_worth_guessing(later)
                && edges.iter().all(could_be)
            {
                *shape = later;
            }
        }
        let mut shapes = join_all(shapes, later.into_iter());
        if shapes.is_empty() {
            return;
        }
        shapes.resize(self.frame.base + self.frame.code.frame_size(), Shape::Dead);
        let block = self.builder.create_block();
        for edge in edges {
            self.enter_through(edge, block, &shapes);
        }
        self.arrive(block, &shapes);
        self.frame.headers.insert(self.frame.index, Header { block, shapes });
    }

    /// Counts a turn of a loop, and goes back to its head.
    pub(super) fn jump_back(&mut self, target: usize) {
        let index = std::mem::replace(&mut self.frame.index, target);
        self.exits.start_instruction();
        self.forget_dead(self.frame.live[target]);
        let (is_due, exit) = (self.count_step(), self.exit(Reason::Poll(self.request.code)));
        self.require(is_due, false, exit);

        let found = self.slots.iter().map(|slot| slot.shape());
        let later = self.findings.loops.entry((self.frame.key, target)).or_default();
        let is_first_sight = later.is_empty();
        *later = join_all(std::mem::take(later), found.clone());
        let header = self.frame.headers.get(&target);
        let fits = |header: &&Header| {
            header
                .shapes
                .iter()
                .zip(found.clone())
                .all(|(&assumed, found)| assumed.join(found) == assumed)
        };
        match header.filter(fits).map(|header| (header.block, header.shapes.clone())) {
            Some((block, shapes)) => {
                let can_guess = shapes.iter().zip(found).any(|(&assumed, found)| {
                    assumed == Shape::Tagged(Type::Any) && is_worth_guessing(found)
                });
                self.needs_another_pass |=
                    is_first_sight && can_guess && self.request.guesses_loop_types;
                self.jump_with(block, &shapes);
            }
            None => {
                self.needs_another_pass = true;
                self.builder.ins().trap(TrapCode::STACK_OVERFLOW);
            }
        }
        self.frame.index = index;
        self.is_reachable = false;
    }

    pub(super) fn return_value(&mut self, result: Slot) {
        if self.frame.base == 0 {
            let value = self.tagged(result);
            self.builder.ins().return_(&[value]);
            self.is_reachable = false;
            return;
        }
        self.set(PROCEDURE, result);
        self.slots.truncate(self.frame.base + 2);
        let edge = self.edge();
        self.end_in(&edge);
        self.frame.returns.push(edge);
    }
}
