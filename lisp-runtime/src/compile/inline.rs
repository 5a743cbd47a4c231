//! Calls that become instructions: those of a global that holds one of the common built-ins, or
//! a record procedure, when the call is compiled. `bytecode::reliance` undoes this if the global
//! changes.

use super::emit::Label;
use super::selection::{Selection, select_primitive, select_record_procedure};
use super::{Compiler, Destination, Operand, Operands};
use crate::bytecode::{CallOperand, InlinedCall, Instruction, Op, Reliance, Role};
use crate::error::Result;
use crate::ir::{Expr, Node};
use crate::library::Primitive;
use crate::syntax::Position;
use crate::value::{Object, Word, slot};
use smallvec::SmallVec;
use std::rc::Rc;

/// More operands than this are left to the procedure.
const MAX_OPERANDS: usize = 16;

/// A call that can become instructions, as long as `cell` holds `procedure`.
struct Inlined {
    selection: Selection,
    cell: Object,
    procedure: Word,
    is_not: bool,
}

/// The instruction that gives the same with its two operands exchanged.
fn mirrored(op: Op) -> Option<Op> {
    Some(match op {
        Op::Add | Op::Multiply | Op::IfEq | Op::IfEqv | Op::IfEqual | Op::IfCharEqual => op,
        Op::IfLess => Op::IfGreater,
        Op::IfGreater => Op::IfLess,
        Op::IfLessOrEqual => Op::IfGreaterOrEqual,
        Op::IfGreaterOrEqual => Op::IfLessOrEqual,
        _ => return None,
    })
}

impl Compiler<'_, '_> {
    fn inlined(&self, operator: &Expr, count: usize) -> Option<Inlined> {
        let Node::Global(global) = &*operator.node else { return None };
        let is_assigned = global.is_assigned.get()
            || global.value() != Word::UNBOUND
                && global.cell(self.unit.heap).get(slot::GLOBAL_IS_ASSIGNED).is_true();
        let will_change = is_assigned
            || self.unit.being_defined.as_ref().is_some_and(|defined| Rc::ptr_eq(defined, global));
        let procedure = Some(global.value()).filter(|_| !will_change && count <= MAX_OPERANDS)?;
        let name = Primitive::of(procedure).map(|primitive| primitive.name);
        let selection = match name {
            Some(name) => select_primitive(name, count)?,
            None => select_record_procedure(procedure.as_object()?, count)?,
        };
        Some(Inlined {
            selection,
            cell: global.cell(self.unit.heap),
            procedure,
            is_not: name == Some("not"),
        })
    }

    pub(super) fn is_inlined_arithmetic(&self, operator: &Expr, count: usize) -> bool {
        self.inlined(operator, count)
            .is_some_and(|inlined| matches!(inlined.selection.model.op, Op::Add | Op::Subtract))
    }

    fn operands(&mut self, operands: &[Expr]) -> Result<Operands> {
        let mut values = Operands::new();
        for operand in operands {
            values.push(self.operand(operand)?);
        }
        Ok(values)
    }

    /// Legalises `operands` for fields that may each hold a constant.
    fn legalise_each(&mut self, operands: &[Operand]) -> Result<Operands> {
        let mut legal = Operands::new();
        for &operand in operands {
            legal.push(self.legalise(operand, Role::Operand)?);
        }
        Ok(legal)
    }

    /// The instruction for `selection`, and the legalised operands for its fields.
    fn prepare(
        &mut self,
        selection: Selection,
        operands: &[Operand],
    ) -> Result<(Instruction, Operands)> {
        let mut model = selection.model;
        let mut operands = Operands::from_slice(operands);
        if let Some(extra) = selection.extra {
            operands.push(Operand::Constant(extra));
        }
        // Only the second field can hold a constant.
        if let (Some(op), [Operand::Constant(_), Operand::Register(_)]) =
            (mirrored(model.op), &operands[..])
        {
            model.op = op;
            operands.swap(0, 1);
        }
        // Only numbers in the heap can be `eqv?` without being `eq?`.
        if model.op == Op::IfEqv
            && matches!(operands[1], Operand::Constant(word) if !word.is_pointer() || !word.is_number())
        {
            model.op = Op::IfEq;
        }
        Ok((model, self.legalise_all(model.op, &operands)?))
    }

    /// Starts the record from which the real call can be made, on the slow path or after the
    /// global has changed.
    fn begin_inlined(
        &mut self,
        inlined: &Inlined,
        operands: &[Operand],
        position: &Position,
    ) -> InlinedCall {
        self.mark(position);
        let mut arguments = SmallVec::new();
        for &operand in operands {
            arguments.push(match operand {
                Operand::Register(register) => CallOperand::Register(register),
                Operand::Constant(word) => CallOperand::Constant(self.constant_index(word)),
            });
        }
        InlinedCall {
            operands: arguments,
            start: self.here() as u32,
            end: 0,
            cell: self.rely_on(inlined.cell),
            procedure: self.constant_index(inlined.procedure),
            negation: None,
            branches_if: false,
            result: None,
        }
    }

    fn rely_on(&mut self, cell: Object) -> u32 {
        Reliance::note(self.unit.heap, cell);
        self.constant_index(cell.word())
    }

    fn end_inlined(&mut self, call: InlinedCall) {
        self.draft.info.inlined_calls.push(InlinedCall { end: self.here() as u32, ..call });
    }

    /// Compiles the call as a branch if it is an inlined test, and says whether it was.
    pub(super) fn inline_test(
        &mut self,
        operator: &Expr,
        operands: &[Expr],
        position: &Position,
        truth: bool,
        label: Label,
    ) -> Result<bool> {
        let Some(outer) =
            self.inlined(operator, operands.len()).filter(|inlined| inlined.selection.is_test())
        else {
            return Ok(false);
        };
        // `(not (pair? x))` is the branch of `pair?` with its sense reversed.
        let call = if outer.is_not
            && let Node::Call(inner_operator, inner_operands) = &*operands[0].node
            && let Some(inner) = self
                .inlined(inner_operator, inner_operands.len())
                .filter(|inlined| inlined.selection.is_test())
        {
            let call =
                self.branch_inlined(&inner, inner_operands, &operands[0].position, !truth, label)?;
            InlinedCall { negation: Some(self.rely_on(outer.cell)), ..call }
        } else {
            self.branch_inlined(&outer, operands, position, truth, label)?
        };
        // The jumps that extend a branch in large code are no part of the call.
        self.draft.info.inlined_calls.push(InlinedCall { end: call.start + 1, ..call });
        Ok(true)
    }

    fn branch_inlined(
        &mut self,
        inlined: &Inlined,
        operands: &[Expr],
        position: &Position,
        truth: bool,
        label: Label,
    ) -> Result<InlinedCall> {
        let operands = self.operands(operands)?;
        let (model, legal) = self.prepare(inlined.selection, &operands)?;
        let call = self.begin_inlined(inlined, &operands, position);
        let instruction =
            self.encode(model.with_x((truth != inlined.selection.is_inverted).into()), &legal);
        self.branch(instruction, label);
        Ok(InlinedCall { branches_if: truth, ..call })
    }

    /// Compiles the call as instructions if it can be, and says whether it was.
    pub(super) fn inline_value(
        &mut self,
        operator: &Expr,
        operands: &[Expr],
        position: &Position,
        destination: Destination,
    ) -> Result<bool> {
        let Some(inlined) = self.inlined(operator, operands.len()) else { return Ok(false) };
        let is_wanted = !matches!(destination, Destination::Continue(None, _));
        self.produce(destination, |this, result| {
            let call = if inlined.selection.is_test() {
                this.test_as_value(&inlined, operands, position, result)?
            } else {
                let operands = this.operands(operands)?;
                let call = this.compute(&inlined, &operands, position, result)?;
                if is_wanted && inlined.selection.model.op.roles()[0] != Role::Write {
                    this.copy(result, Operand::Constant(Word::UNSPECIFIED));
                }
                call
            };
            this.end_inlined(InlinedCall { result: Some(result), ..call });
            Ok(())
        })?;
        Ok(true)
    }

    fn test_as_value(
        &mut self,
        inlined: &Inlined,
        operands: &[Expr],
        position: &Position,
        result: u16,
    ) -> Result<InlinedCall> {
        let (is_false, done) = (self.label(), self.label());
        let call = self.branch_inlined(inlined, operands, position, false, is_false)?;
        self.deliver(
            Operand::Constant(Word::TRUE),
            Destination::Continue(Some(result), Some(done)),
        )?;
        self.place(is_false);
        self.copy(result, Operand::Constant(Word::FALSE));
        self.place(done);
        Ok(call)
    }

    fn compute(
        &mut self,
        inlined: &Inlined,
        operands: &[Operand],
        position: &Position,
        result: u16,
    ) -> Result<InlinedCall> {
        let selection = inlined.selection;
        if selection.model.op == Op::MakeRecord {
            let fields = self.legalise_each(operands)?;
            let (model, legal) = self.prepare(selection, &[])?;
            let call = self.begin_inlined(inlined, operands, position);
            let instruction = self.encode(Instruction { a: result, ..model }, &legal);
            self.emit(instruction);
            self.emit_arguments(&fields);
            return Ok(call);
        }
        // `(+ a b c)` is two additions. Only the last writes `result`, which may be the register of
        // an operand that the slow path still needs.
        let is_fold = selection.model.op.roles()[0] == Role::Write && operands.len() > 2;
        let (first, more) = operands.split_at(if is_fold { 2 } else { operands.len() });
        let more = self.legalise_each(more)?;
        let partial = if is_fold { self.registers(1)? } else { result };
        let (model, legal) = self.prepare(selection, first)?;
        let call = self.begin_inlined(inlined, operands, position);
        let instruction = self.encode(Instruction { a: partial, ..model }, &legal);
        self.emit(instruction);
        for (index, &operand) in more.iter().enumerate() {
            let a = if index + 1 == more.len() { result } else { partial };
            let instruction = self.encode(
                Instruction { a, ..selection.model },
                &[Operand::Register(partial), operand],
            );
            self.emit(instruction);
        }
        Ok(call)
    }
}
