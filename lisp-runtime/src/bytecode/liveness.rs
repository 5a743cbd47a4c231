//! Which registers hold values that will still be read.
//!
//! The VM clears the others when it scans or captures a frame, so that a dead variable keeps no
//! garbage alive.

use super::{FIRST_ARGUMENT, Instruction, Op, Role};

/// One bit for each of the first 128 registers; those above always count as live.
pub type RegisterSet = u128;

fn span(first: u16, count: usize) -> RegisterSet {
    let ones = RegisterSet::MAX.checked_shr(128 - count.min(128) as u32).unwrap_or(0);
    ones.checked_shl(first.into()).unwrap_or(0)
}

/// What the instruction at `index` reads, and what it writes.
fn effects(instructions: &[Instruction], index: usize) -> (RegisterSet, RegisterSet) {
    let instruction = &instructions[index];
    let (mut reads, mut writes) = (0, 0);
    let arguments = instructions[index + 1..].iter().take_while(|next| next.op == Op::Argument);
    match instruction.op {
        Op::Argument => return (0, 0),
        Op::Receive => {
            writes = span(instruction.a, usize::from(instruction.c) + usize::from(instruction.x))
        }
        Op::MakeClosure | Op::MakeRecord => {
            arguments.for_each(|argument| reads |= span(argument.a, 1))
        }
        _ => {
            reads = instruction
                .argument_count()
                .map_or(0, |count| span(instruction.a + FIRST_ARGUMENT, count))
        }
    }
    for (role, field) in instruction.fields() {
        match role {
            // A constant operand is negative, hence out of the set's range.
            Role::Read | Role::Operand => reads |= span(field, 1),
            Role::Write => writes |= span(field, 1),
            _ => {}
        }
    }
    (reads, writes)
}

/// The registers that are live before each instruction.
pub fn live_registers(instructions: &[Instruction]) -> Vec<RegisterSet> {
    let mut live = vec![0; instructions.len() + 1];
    loop {
        let mut needs_another_pass = false;
        for (index, instruction) in instructions.iter().enumerate().rev() {
            let goes_on =
                !matches!(instruction.op, Op::Jump | Op::Loop | Op::CountedLoop | Op::Return);
            let after = if goes_on { live[index + 1] } else { 0 }
                | instruction.target(index).map_or(0, |target| live[target]);
            let (reads, writes) = effects(instructions, index);
            live[index] = after & !writes | reads;
        }
        for (index, instruction) in instructions.iter().enumerate() {
            needs_another_pass |=
                instruction.target(index).is_some_and(|target| live[target] & !live[index] != 0);
        }
        if !needs_another_pass {
            return live;
        }
    }
}

/// Fills in the live mask of every `ReturnPoint`.
pub(super) fn annotate(instructions: &mut [Instruction]) {
    if instructions.iter().any(|instruction| instruction.op == Op::ReturnPoint) {
        let live = live_registers(instructions);
        for (instruction, live) in
            instructions.iter_mut().zip(live).filter(|pair| pair.0.op == Op::ReturnPoint)
        {
            *instruction = instruction.with_live_mask((live >> FIRST_ARGUMENT) as u32);
        }
    }
}
