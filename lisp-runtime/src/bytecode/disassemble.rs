//! Code as text, for the REPL. All that it knows of an instruction is its row in `instruction.rs`.

use super::{Code, Instruction, Op, Role};
use crate::error::{Error, ErrorKind, Result};
use crate::print::displayed;
use crate::value::{Kind, Word, slot};

/// The listing of the procedure `name` and of the closures that it makes. `show` prints a constant.
pub fn disassemble(name: &str, procedure: Word, show: &dyn Fn(Word) -> String) -> Result<String> {
    let mut pending: Vec<Code> = match procedure.as_kind(Kind::CaseLambda) {
        Some(cases) => {
            cases.iter().skip(slot::CLAUSES).rev().filter_map(Code::of_closure).collect()
        }
        None => Vec::from_iter(Code::of_closure(procedure)),
    };
    if pending.is_empty() {
        let reason =
            if procedure.is_procedure() { "it is written in Rust" } else { "it is no procedure" };
        return Err(Error::new(ErrorKind::Type, format!("`{name}` has no bytecode: {reason}")));
    }
    let mut lines = Vec::new();
    while let Some(code) = pending.pop().map(Code::latest) {
        let (first_inner, mut source_line) = (pending.len(), None);
        lines.push(format!(
            "{}:",
            code.name().as_symbol().as_ref().map_or("anonymous", |it| it.name())
        ));
        for (index, instruction) in code.instructions().iter().enumerate() {
            let mut line = format!("{index:5}  {}", describe(code, index, show));
            let position = code.info().and_then(|info| Some(info.position(index)?.line));
            if let Some(number) = position.filter(|_| position != source_line) {
                line = format!("{line:52} ; line {number}");
            }
            source_line = position;
            lines.push(line);
            if instruction.op == Op::MakeClosure {
                pending.extend(Code::of_closure(code.constant_at(index, instruction.far())));
            }
        }
        pending[first_inner..].reverse();
    }
    Ok(lines.join("\n"))
}

fn describe(code: Code, index: usize, show: &dyn Fn(Word) -> String) -> String {
    let instruction = code.instructions()[index];
    let constant = |distance| {
        let word = code.constant_at(index, distance);
        word.as_kind(Kind::Global)
            .map_or_else(|| show(word), |cell| displayed(cell.get(slot::GLOBAL_NAME)))
    };
    let target = instruction.target(index).unwrap_or(index);
    let fields = instruction.fields().filter_map(|(role, field)| match role {
        Role::None | Role::Tier => None,
        Role::Number => Some(format!("#{field}")),
        Role::Operand if field.cast_signed() < 0 => Some(constant(field.cast_signed().into())),
        Role::Read | Role::Write | Role::Operand => Some(format!("r{field}")),
        Role::FarConstant => Some(constant(instruction.far())),
        Role::FarJump => Some(format!("to {target}")),
        Role::Branch => Some(format!("to {target} if {}", instruction.branches_if())),
    });
    let fields: Vec<_> = fields.chain(extra(instruction)).collect();
    format!("{:16} {}", format!("{:?}", instruction.op), fields.join(", ")).trim_end().into()
}

/// The field `x`, unless it only holds the sense of a branch or what the JIT has noted.
fn extra(instruction: Instruction) -> Option<String> {
    let is_noted = instruction.op.is_numeric()
        || instruction.op == Op::MakeClosure
        || matches!(instruction.op.roles(), [Role::Tier, ..] | [.., Role::Branch]);
    (instruction.x != 0 && !is_noted).then(|| format!("x={}", instruction.x))
}
