//! Bytecode to Cranelift IR, by abstract interpretation: it runs the VM's frames symbolically.
//!
//! Each register holds a [`Slot`]: a constant, an unboxed float, or a tagged value with what is
//! known of its type. A check that passes refines that, so it is not made twice. An inlined call
//! gets its frame above its caller's, exactly as on the VM, so an exit only has to list the slots.
//!
//! What holds at the head of a loop depends on its body. So the procedure is translated again
//! until every jump back fits what the head assumed; that is cheap beside compiling it.
//!
//! A slot holds an SSA value, and ways that meet pass their slots as block parameters. So this
//! makes SSA form directly, and leaves value numbering, code motion and register allocation to
//! Cranelift.

mod built_ins;
mod calls;
mod exits;
mod flow;
mod memory;
mod numbers;
mod objects;
mod records;
mod slot;
mod values;

use crate::stubs::procedure_signature;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, FuncRef, Function, InstBuilder};
use cranelift_codegen::isa::TargetIsa;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use flow::{FlowEdge, LoopHead};
use lisp_runtime::bytecode::{
    Code, Entry, Instruction, NativeAddress, PROCEDURE, Pc, RegisterSet, live_registers,
};
use lisp_runtime::value::Word;
use lisp_runtime::vm::native::{
    Exit, MAX_SLOTS, REGISTER_ARGUMENTS, Refusal, Request, Runtime, Speculation,
};
use rapidhash::RapidHashMap;
use slot::{Slot, SlotType, Type};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Types only widen, so the passes end. This bounds the time that they take.
const MAX_PASSES: usize = 40;

/// The processor, and the stubs that the code may call.
#[derive(Clone, Copy)]
pub(crate) struct Platform<'a> {
    pub isa: &'a dyn TargetIsa,
    pub call_stub: NativeAddress,
    pub preserving_stub: NativeAddress,
}

#[derive(Default)]
pub(super) struct Translation {
    #[expect(clippy::vec_box, reason = "native code holds their addresses")]
    pub exits: Vec<Box<Exit>>,
    /// The globals whose values the code has built in.
    pub relies_on: Vec<Word>,
    pub could_inline_more: bool,
}

/// What one pass leaves to the next.
#[derive(Default)]
struct PassFindings {
    /// For each loop, by its frame's key and its head: what all jumps back to it have in common.
    loops: RapidHashMap<(u64, usize), Vec<SlotType>>,
    liveness: RapidHashMap<Word, Rc<[RegisterSet]>>,
    /// By code object: one of its closures, which shows the code of the procedures that all
    /// capture.
    samples: RapidHashMap<Word, Word>,
}

/// A procedure's frame: the one being compiled, or one that is inlined in it.
struct SymbolicFrame {
    code: Code,
    /// The slot of its register 0.
    base: usize,
    /// Names it by the calls that lead to it, alike in every pass.
    key: u64,
    depth: usize,
    /// The registers that are live before each instruction.
    live: Rc<[RegisterSet]>,
    /// The jumps that wait for each instruction ahead.
    ahead: BTreeMap<usize, Vec<FlowEdge>>,
    /// The loops whose heads have been passed, by instruction.
    heads: RapidHashMap<usize, LoopHead>,
    /// The ways out of an inlined frame, each with the result in the slot after `base`.
    returns: Vec<FlowEdge>,
    /// The instruction that is being translated.
    index: usize,
}

impl SymbolicFrame {
    fn pc(&self) -> Pc {
        self.code.pc(self.index)
    }

    fn instruction(&self) -> Instruction {
        self.code.instructions()[self.index]
    }
}

struct Translator<'a> {
    builder: FunctionBuilder<'a>,
    runtime: Runtime<'a>,
    platform: Platform<'a>,
    request: &'a Request,
    /// The function that is being built, for direct recursion.
    itself: FuncRef,
    regions: memory::AliasRegions,
    findings: &'a mut PassFindings,
    needs_another_pass: bool,
    output: Translation,
    frame: SymbolicFrame,
    /// The registers of the frames in progress, laid out as on the VM's stack.
    slots: Vec<Slot>,
    /// False from a jump or a return until the next instruction that some edge leads to.
    is_reachable: bool,
    exits: exits::Exits,
    inlined_instructions: usize,
    /// The code of the frames that are being inlined, outermost first.
    inlined: Vec<Code>,
}

/// Writes the IR for `request` into `function`. `import_itself` lets that call itself.
pub(super) fn translate(
    runtime: Runtime,
    platform: Platform,
    request: &Request,
    function: &mut Function,
    context: &mut FunctionBuilderContext,
    import_itself: &mut dyn FnMut(&mut Function) -> FuncRef,
) -> Result<Translation, Refusal> {
    let mut findings = PassFindings::default();
    findings.samples.insert(request.code.object().word(), request.closure);
    for _ in 0..MAX_PASSES {
        function.clear();
        function.signature = procedure_signature();
        let (itself, regions) = (import_itself(function), memory::AliasRegions::new(function));
        let mut translator = Translator {
            builder: FunctionBuilder::new(function, context),
            frame: findings.frame(request.code, 0, 0, 0),
            findings: &mut findings,
            runtime,
            platform,
            request,
            itself,
            regions,
            needs_another_pass: false,
            output: Translation::default(),
            slots: Vec::new(),
            is_reachable: true,
            exits: exits::Exits::default(),
            inlined_instructions: 0,
            inlined: vec![request.code],
        };
        translator.begin();
        translator.walk();
        translator.emit_exits();
        translator.builder.seal_all_blocks();
        translator.builder.finalize(platform.isa.frontend_config());
        if !translator.needs_another_pass {
            return Ok(translator.output);
        }
    }
    Err(Refusal::UnsettledLoops)
}

impl PassFindings {
    fn frame(&mut self, code: Code, base: usize, key: u64, depth: usize) -> SymbolicFrame {
        let live = self
            .liveness
            .entry(code.object().word())
            .or_insert_with(|| live_registers(code.instructions()).into());
        SymbolicFrame {
            code,
            base,
            key,
            depth,
            live: Rc::clone(live),
            ahead: BTreeMap::new(),
            heads: RapidHashMap::default(),
            returns: Vec::new(),
            index: 0,
        }
    }
}

impl Translator<'_> {
    /// Takes the parameters, and jumps to the first instruction.
    fn begin(&mut self) {
        let Request { code, start, closure, .. } = *self.request;
        let entry = self.builder.create_block();
        self.builder.append_block_params_for_function_params(entry);
        self.builder.switch_to_block(entry);
        let parameters = self.builder.block_params(entry).to_vec();
        // The caller has done the work of the `Enter`, the instruction at zero.
        let first = start.max(1);
        self.slots = vec![Slot::Dead; code.frame_size()];
        // A procedure starts with its parameters, and a loop with any register. Either way the
        // first few come in machine registers, after the closure, and the rest in scratch words.
        for register in 2..code.frame_size() {
            if self.frame.live[first] >> register & 1 == 1
                && (start != 0 || register - 2 < Entry::of(code).parameter_count())
            {
                let value = if register - 1 <= REGISTER_ARGUMENTS {
                    parameters[register - 1]
                } else {
                    self.load_scratch(register - 1)
                };
                self.slots[register] = Slot::Tagged(value, Type::Any);
            }
        }
        // Code that captures nothing has only this one closure.
        let is_only_closure = closure.as_object().is_some_and(|closure| closure.len() == 1);
        self.slots[usize::from(PROCEDURE)] = if is_only_closure {
            Slot::Constant(closure)
        } else {
            Slot::Tagged(parameters[0], Type::Closure(code))
        };
        self.frame.index = first;
        self.rely_on_inlined_calls(code);
        if start == 0 {
            self.check_at_entry(true);
        }
        self.check_assumed_procedures();
        self.jump_forward(first);
    }

    /// Guards that each register of `Request::assumed` holds its procedure, which is then a
    /// constant.
    fn check_assumed_procedures(&mut self) {
        for &(register, procedure) in &self.request.assumed {
            if let Slot::Tagged(value, _) = self.slots[register] {
                let exit = self.deoptimise(Speculation::Procedure);
                let is_it =
                    self.builder.ins().icmp_imm_s(IntCC::Equal, value, procedure.bits() as i64);
                self.require(is_it, true, exit);
                self.slots[register] = Slot::Constant(procedure);
            }
        }
    }

    /// Bytecode is replaced when one of these changes, so native code made from it must go too.
    fn rely_on_inlined_calls(&mut self, code: Code) {
        for call in
            code.info().iter().filter(|info| !info.is_library).flat_map(|info| &info.inlined_calls)
        {
            call.negation
                .into_iter()
                .chain([call.cell])
                .for_each(|cell| self.rely_on(code.constant(cell)));
        }
    }

    /// Has the VM discard this native code before the global `cell` changes, which saves a guard.
    fn rely_on(&mut self, cell: Word) {
        if !self.output.relies_on.contains(&cell) {
            self.output.relies_on.push(cell);
        }
    }

    fn get(&self, register: u16) -> Slot {
        self.slots[self.frame.base + usize::from(register)]
    }

    fn set(&mut self, register: u16, slot: Slot) {
        self.slots[self.frame.base + usize::from(register)] = slot;
    }

    /// An operand of the instruction at `index`.
    fn operand_at(&self, index: usize, field: u16) -> Slot {
        match field as i16 {
            distance @ ..0 => Slot::Constant(self.frame.code.constant_at(index, distance.into())),
            _ => self.get(field),
        }
    }

    fn operand(&self, field: u16) -> Slot {
        self.operand_at(self.frame.index, field)
    }

    fn far_constant(&self) -> Word {
        self.frame.code.constant_at(self.frame.index, self.frame.instruction().far())
    }

    fn has_room_for(&self, base: usize, code: Code) -> bool {
        Refusal::check_size(code).is_ok() && base + code.frame_size() < MAX_SLOTS
    }

    /// Goes on in a new block if `condition` is `expected`, and otherwise to `otherwise`.
    fn require(
        &mut self,
        condition: cranelift_codegen::ir::Value,
        expected: bool,
        otherwise: Block,
    ) {
        let next = self.builder.create_block();
        let (when_true, when_false) = if expected { (next, otherwise) } else { (otherwise, next) };
        self.builder.ins().brif(condition, when_true, &[], when_false, &[]);
        self.builder.switch_to_block(next);
    }

    fn cold_block(&mut self) -> Block {
        let block = self.builder.create_block();
        self.builder.set_cold_block(block);
        block
    }
}
