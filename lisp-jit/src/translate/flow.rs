//! Control flow: the walk over a frame's instructions, and the blocks where ways meet.
//!
//! The walk goes once through the instructions in order. So when it comes to one, it has seen every
//! jump forward to there, and can join their types. Only a jump back comes too late. What it brings
//! is kept for the next pass, which is the iteration to a fixed point of data-flow analysis.

use super::Translator;
use super::slot::{Slot, SlotType, Type};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, TrapCode, Value};
use lisp_runtime::bytecode::{Op, PROCEDURE};
use lisp_runtime::value::Kind;
use lisp_runtime::vm::native::{Reason, Speculation};

/// A way into a place that is still ahead. Its block is filled in once all the ways are known,
/// since only then is it clear which slots it must box and pass on.
pub(super) struct FlowEdge {
    block: Block,
    slots: Vec<Slot>,
}

/// The head of a loop: its block, and what it assumes of each slot.
pub(super) struct LoopHead {
    block: Block,
    types: Vec<SlotType>,
}

/// Widens `types`, slot by slot, to cover `slots` too.
fn join_all(mut types: Vec<SlotType>, slots: impl Iterator<Item = SlotType>) -> Vec<SlotType> {
    for (index, slot_type) in slots.enumerate() {
        match types.get_mut(index) {
            Some(known) => *known = known.join(slot_type),
            None => types.push(slot_type),
        }
    }
    types
}

fn common_types(edges: &[FlowEdge]) -> Vec<SlotType> {
    edges.iter().fold(Vec::new(), |types, edge| {
        join_all(types, edge.slots.iter().map(|slot| slot.slot_type()))
    })
}

/// Whether a variable that has this type after each turn is likely to start out with it.
fn is_worth_assuming(slot_type: SlotType) -> bool {
    matches!(
        slot_type,
        SlotType::Float
            | SlotType::Tagged(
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
        // The heads of loops are the targets of jumps back, and the start of a procedure that an
        // earlier pass saw call itself in tail position.
        let mut is_head: Vec<bool> = (0..code.instructions().len())
            .map(|index| self.findings.loops.contains_key(&(self.frame.key, index)))
            .collect();
        for (index, instruction) in code.instructions().iter().enumerate() {
            instruction
                .target(index)
                .filter(|&target| target <= index)
                .into_iter()
                .for_each(|target| is_head[target] = true);
        }
        for (index, is_head) in is_head.into_iter().enumerate().skip(1) {
            self.frame.index = index;
            // Falling into a place where ways meet is one more edge to it.
            if is_head || self.frame.ahead.contains_key(&index) {
                if self.is_reachable {
                    self.jump_forward(index);
                }
                let edges = self.frame.ahead.remove(&index).unwrap_or_default();
                if is_head { self.open_loop(edges) } else { self.merge(edges) }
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
            | Op::Stop => self.leave(Reason::SlowPath),
            Op::Jump => self.jump_forward(target),
            Op::Loop | Op::CountedLoop => self.jump_back(target),
            Op::Call | Op::CallGlobal | Op::TailCall | Op::TailCallGlobal => self.call(),
            Op::Return => self.return_value(self.operand(instruction.a)),
            op if op.is_numeric() => self.numeric_instruction(),
            _ => self.object_instruction(),
        }
    }

    /// A way out of the current block, with the slots as they are now.
    pub(super) fn edge(&mut self) -> FlowEdge {
        FlowEdge { block: self.builder.create_block(), slots: self.slots.clone() }
    }

    pub(super) fn end_in(&mut self, edge: &FlowEdge) {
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
        // A branch that has never run says nothing about either way.
        let is_unseen = instruction.has_gone(!is_taken) && !instruction.has_gone(is_taken);
        if is_unseen && self.request.speculates && !self.ends_soon(target) {
            return self.deoptimise(Speculation::Branch);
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
    pub(super) fn merge(&mut self, mut edges: Vec<FlowEdge>) {
        self.is_reachable = !edges.is_empty();
        // With one way in, nothing that is known is lost.
        if edges.len() <= 1 {
            if let Some(FlowEdge { block, slots }) = edges.pop() {
                self.builder.switch_to_block(block);
                self.slots = slots;
            }
            return;
        }
        let (block, mut types) = (self.builder.create_block(), common_types(&edges));
        // A slot that is the same SSA value on every edge needs no block parameter. It counts as
        // dead for the jumps, and is put back after them.
        let shared = |index: usize| {
            Some(edges[0].slots[index])
                .filter(|slot| edges.iter().all(|edge| edge.slots[index] == *slot))
        };
        let shared: Vec<_> = (0..types.len()).map(shared).collect();
        types
            .iter_mut()
            .zip(&shared)
            .filter(|(_, shared)| shared.is_some())
            .for_each(|(slot_type, _)| *slot_type = SlotType::Dead);
        for edge in edges {
            self.enter_through(edge, block, &types);
        }
        self.arrive(block, &types);
        self.slots
            .iter_mut()
            .zip(shared)
            .for_each(|(slot, shared)| *slot = shared.unwrap_or(*slot));
    }

    /// Fills in the block of `edge`, with a jump to `block`.
    fn enter_through(&mut self, edge: FlowEdge, block: Block, types: &[SlotType]) {
        self.builder.switch_to_block(edge.block);
        self.slots = edge.slots;
        self.exits.start_instruction();
        self.jump_with(block, types);
    }

    /// Jumps to `block`, converting each slot to its type. That takes a guard only where the head
    /// of a loop speculates.
    fn jump_with(&mut self, block: Block, types: &[SlotType]) {
        let deoptimise = |this: &mut Self| this.deoptimise(Speculation::LoopTypes);
        let mut arguments = Vec::<BlockArg>::new();
        for (index, &slot_type) in types.iter().enumerate() {
            let value = match (self.slots[index], slot_type) {
                (_, SlotType::Dead | SlotType::Constant(_)) => continue,
                (Slot::Dead, SlotType::Float) => self.builder.ins().f64const(0.0),
                (slot, SlotType::Float) => self.expect_float(slot, deoptimise),
                (slot @ Slot::Dead, _) | (slot, SlotType::Tagged(Type::Any)) => self.tagged(slot),
                (slot, SlotType::Tagged(wanted)) => self.expect(slot, wanted, deoptimise),
            };
            arguments.push(value.into());
        }
        self.builder.ins().jump(block, &arguments);
    }

    /// Goes on in `block`, with a parameter for each slot whose type does not give its value.
    fn arrive(&mut self, block: Block, types: &[SlotType]) {
        let slots = types.iter().map(|&slot_type| match slot_type {
            SlotType::Dead => Slot::Dead,
            SlotType::Constant(word) => Slot::Constant(word),
            SlotType::Float => Slot::Float(self.builder.append_block_param(block, F64)),
            SlotType::Tagged(known) => {
                Slot::Tagged(self.builder.append_block_param(block, I64), known)
            }
        });
        self.slots = slots.collect();
        self.builder.switch_to_block(block);
        self.is_reachable = true;
    }

    /// Makes the head of a loop, which `edges` enter from before it.
    fn open_loop(&mut self, edges: Vec<FlowEdge>) {
        // What the jumps back brought in earlier passes; nothing in the first.
        let later = self
            .findings
            .loops
            .get(&(self.frame.key, self.frame.index))
            .cloned()
            .unwrap_or_default();
        let mut types = common_types(&edges);
        // A variable often enters with no known type, as a parameter does, and is a float or a
        // fixnum after each turn. Joining the two would box it and check it on every turn. So
        // speculate that it enters with that type too, and guard once, on the way in.
        for (index, (slot_type, &later)) in types.iter_mut().zip(&later).enumerate() {
            let could_be = |edge: &FlowEdge| {
                edge.slots[index].slot_type() == SlotType::Tagged(Type::Any)
                    || later.join(edge.slots[index].slot_type()) == later
            };
            if self.request.speculates_on_loops
                && is_worth_assuming(later)
                && edges.iter().all(could_be)
            {
                *slot_type = later;
            }
        }
        let mut types = join_all(types, later.into_iter());
        // No edge leads here, and no jump back has been seen: the loop is not reached. With
        // on-stack replacement that can change, as the walk may start inside an outer loop and come
        // to its head only by the jump back.
        if types.is_empty() {
            return;
        }
        types.resize(self.frame.base + self.frame.code.frame_size(), SlotType::Dead);
        let block = self.builder.create_block();
        for edge in edges {
            self.enter_through(edge, block, &types);
        }
        self.arrive(block, &types);
        self.frame.heads.insert(self.frame.index, LoopHead { block, types });
    }

    /// Counts a turn of a loop, and goes back to its head.
    pub(super) fn jump_back(&mut self, target: usize) {
        // The safepoint belongs to the head: the turn is complete, and an exit goes on from there.
        let index = std::mem::replace(&mut self.frame.index, target);
        self.exits.start_instruction();
        self.forget_dead(self.frame.live[target]);
        let (is_due, exit) = (self.count_step(), self.exit(Reason::Safepoint));
        self.require(is_due, false, exit);

        // Tell the next pass what this jump brings, and see if the head of this pass covers it.
        let found = self.slots.iter().map(|slot| slot.slot_type());
        let later = self.findings.loops.entry((self.frame.key, target)).or_default();
        let is_first_sight = later.is_empty();
        *later = join_all(std::mem::take(later), found.clone());
        let head = self.frame.heads.get(&target);
        let fits = |head: &&LoopHead| {
            head.types
                .iter()
                .zip(found.clone())
                .all(|(&assumed, found)| assumed.join(found) == assumed)
        };
        match head.filter(fits).map(|head| (head.block, head.types.clone())) {
            Some((block, types)) => {
                // It fits, but with what is known now the head might do better.
                let could_assume_more = types.iter().zip(found).any(|(&assumed, found)| {
                    assumed == SlotType::Tagged(Type::Any) && is_worth_assuming(found)
                });
                self.needs_another_pass |=
                    is_first_sight && could_assume_more && self.request.speculates_on_loops;
                self.jump_with(block, &types);
            }
            None => {
                // This pass will be thrown away. The trap only keeps its IR well formed.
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
        // The return of an inlined call is a jump to the code after it, where all of them meet.
        self.set(PROCEDURE, result);
        self.slots.truncate(self.frame.base + 2);
        let edge = self.edge();
        self.end_in(&edge);
        self.frame.returns.push(edge);
    }
}
