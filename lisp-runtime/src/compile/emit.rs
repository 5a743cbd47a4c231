//! Registers, constants, labels, and the encoding of instructions.

use super::{Compiler, Destination, Operand, Operands};
use crate::bytecode::{Instruction, Op, Role};
use crate::error::{Error, ErrorKind, Result};
use crate::syntax::Position;
use crate::value::Word;
use smallvec::SmallVec;

/// Register numbers must stay positive as 16-bit operands, with room for `bytecode::reliance`.
const MAX_REGISTERS: usize = 30_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Label(usize);

pub(super) enum LabelState {
    /// The jumps that wait for it.
    Ahead(SmallVec<[usize; 2]>),
    Placed(usize),
}

fn is_source(role: Role) -> bool {
    matches!(role, Role::Read | Role::Operand)
}

impl Compiler<'_, '_> {
    pub(super) fn here(&self) -> usize {
        self.draft.instructions.len()
    }

    /// The first of `count` fresh registers.
    pub(super) fn registers(&mut self, count: usize) -> Result<u16> {
        let first = self.next_register;
        if usize::from(first) + count > MAX_REGISTERS {
            let message = format!(
                "this procedure needs more than {MAX_REGISTERS} variables and pending operands at once"
            );
            return Err(Error::new(ErrorKind::Syntax, message));
        }
        self.next_register += count as u16;
        self.frame_size = self.frame_size.max(self.next_register);
        Ok(first)
    }

    /// Runs `work`, then frees the registers that it took.
    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let next_register = self.next_register;
        let result = work(self);
        self.next_register = next_register;
        result
    }

    pub(super) fn constant_index(&mut self, word: Word) -> u32 {
        let constants = &mut self.draft.constants;
        // Searching all the constants of large code would take quadratic time.
        let searched = if self.is_large { constants.len().saturating_sub(16) } else { 0 };
        if let Some(index) = constants[searched..].iter().position(|&constant| constant == word) {
            return (searched + index) as u32;
        }
        constants.push(word);
        constants.len() as u32 - 1
    }

    /// Notes where the next instruction came from, in case it fails.
    pub(super) fn mark(&mut self, position: &Position) {
        if !self.draft.info.is_library {
            self.draft.info.positions.push((self.here() as u32, position.clone()));
        }
    }

    pub(super) fn emit(&mut self, instruction: Instruction) {
        self.draft.instructions.push(instruction);
    }

    pub(super) fn emit_with_constant(&mut self, instruction: Instruction, constant: Word) {
        let index = self.constant_index(constant);
        self.emit(instruction.with_far(self.draft.distance_to_constant(index)));
    }

    /// Moves a constant to a register if a field with this role could not reach it.
    pub(super) fn legalise(&mut self, operand: Operand, role: Role) -> Result<Operand> {
        if matches!(operand, Operand::Register(_)) || role == Role::Operand && !self.is_large {
            return Ok(operand);
        }
        let register = self.registers(1)?;
        self.copy(register, operand);
        Ok(Operand::Register(register))
    }

    /// The field for an operand of the next instruction. It must be legalised.
    pub(super) fn field(&mut self, operand: Operand) -> u16 {
        match operand {
            Operand::Register(register) => register,
            Operand::Constant(word) => {
                let index = self.constant_index(word);
                self.draft.distance_to_constant(index) as u16
            }
        }
    }

    /// Legalises `operands` for the fields of `op` that read, in order.
    pub(super) fn legalise_all(&mut self, op: Op, operands: &[Operand]) -> Result<Operands> {
        let mut legal = Operands::new();
        for &role in &op.roles() {
            if is_source(role) && legal.len() < operands.len() {
                legal.push(self.legalise(operands[legal.len()], role)?);
            }
        }
        Ok(legal)
    }

    /// `model` with the fields that read filled from `operands`, which are legalised.
    pub(super) fn encode(&mut self, model: Instruction, operands: &[Operand]) -> Instruction {
        let (mut fields, roles, mut operands) =
            ([model.a, model.b, model.c], model.op.roles(), operands.iter());
        for index in 0..fields.len() {
            if is_source(roles[index])
                && let Some(&operand) = operands.next()
            {
                fields[index] = self.field(operand);
            }
        }
        let [a, b, c] = fields;
        Instruction { a, b, c, ..model }
    }

    pub(super) fn emit_reading(&mut self, model: Instruction, operands: &[Operand]) -> Result<()> {
        self.scoped(|this| {
            let operands = this.legalise_all(model.op, operands)?;
            let instruction = this.encode(model, &operands);
            this.emit(instruction);
            Ok(())
        })
    }

    pub(super) fn copy(&mut self, register: u16, operand: Operand) {
        match operand {
            Operand::Register(source) if source == register => {}
            Operand::Register(source) => self.emit(Instruction::new(Op::Move, register, source, 0)),
            Operand::Constant(word) => {
                self.emit_with_constant(Instruction::new(Op::LoadConstant, register, 0, 0), word)
            }
        }
    }

    /// Sends a value that is already computed to its destination.
    pub(super) fn deliver(&mut self, operand: Operand, destination: Destination) -> Result<()> {
        match destination {
            Destination::Return => {
                return self.emit_reading(Instruction::new(Op::Return, 0, 0, 0), &[operand]);
            }
            Destination::Continue(register, next) => {
                if let Some(register) = register {
                    self.copy(register, operand);
                }
                if let Some(label) = next {
                    self.jump(label);
                }
            }
        }
        Ok(())
    }

    /// Lets `compute` write a value to a register of its destination's choosing, and goes on.
    pub(super) fn produce(
        &mut self,
        destination: Destination,
        compute: impl FnOnce(&mut Self, u16) -> Result<()>,
    ) -> Result<()> {
        self.scoped(|this| {
            let register = match destination {
                Destination::Continue(Some(register), _) => register,
                _ => this.registers(1)?,
            };
            compute(this, register)?;
            this.deliver(Operand::Register(register), destination)
        })
    }

    /// Lets `arms` compile several ways out, with a destination that each can jump to.
    pub(super) fn joining(
        &mut self,
        destination: Destination,
        arms: impl FnOnce(&mut Self, Destination) -> Result<()>,
    ) -> Result<()> {
        let Destination::Continue(register, None) = destination else {
            return arms(self, destination);
        };
        let join = self.label();
        arms(self, Destination::Continue(register, Some(join)))?;
        self.place(join);
        Ok(())
    }

    pub(super) fn label(&mut self) -> Label {
        self.labels.push(LabelState::Ahead(SmallVec::new()));
        Label(self.labels.len() - 1)
    }

    pub(super) fn jump(&mut self, label: Label) {
        let here = self.here();
        let instruction = match &mut self.labels[label.0] {
            LabelState::Placed(target) => {
                Instruction::new(Op::Loop, 0, 0, 0).with_far(*target as i32 - here as i32)
            }
            LabelState::Ahead(waiting) => {
                waiting.push(here);
                Instruction::new(Op::Jump, 0, 0, 0)
            }
        };
        self.emit(instruction);
    }

    /// Emits a conditional instruction that goes to `label`, which is still ahead.
    pub(super) fn branch(&mut self, instruction: Instruction, label: Label) {
        let here = self.here();
        if self.is_large {
            // A branch reaches only 16 bits far, so it goes to a jump that is otherwise skipped.
            self.emit(Instruction { c: 2, ..instruction });
            self.emit(Instruction::new(Op::Jump, 0, 0, 0).with_far(2));
            self.jump(label);
            self.last_label = self.here();
        } else if let LabelState::Ahead(waiting) = &mut self.labels[label.0] {
            waiting.push(here);
            self.emit(instruction);
        }
    }

    /// Puts `label` at the next instruction, and backpatches the jumps that wait for it.
    pub(super) fn place(&mut self, label: Label) {
        let LabelState::Ahead(mut waiting) =
            std::mem::replace(&mut self.labels[label.0], LabelState::Placed(0))
        else {
            return;
        };
        // A jump to the very next instruction is dropped, unless a label already points past it.
        let last = self.here() - 1;
        if waiting.last() == Some(&last)
            && self.draft.instructions[last].op == Op::Jump
            && self.last_label <= last
        {
            waiting.pop();
            self.draft.instructions.pop();
        }
        self.last_label = self.here();
        self.labels[label.0] = LabelState::Placed(self.here());
        for &index in waiting.as_slice() {
            let distance = self.here() - index;
            let jump = &mut self.draft.instructions[index];
            *jump = if jump.op == Op::Jump {
                jump.with_far(distance as i32)
            } else {
                Instruction { c: distance as u16, ..*jump }
            };
        }
    }
}
