//! Cranelift's set-up, executable memory, and the few stubs that all native code shares.
//!
//! Every native procedure has one signature: the closure and five arguments. The pinned register
//! holds the VM.

use super::exit::Exit;
use super::translate::{self, Request};
use super::{CALL_TARGET, REGISTER_ARGUMENTS, Vm, helpers};
use crate::value::Word;
use cranelift_codegen::Context;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, InstBuilder, MemFlagsData, Signature, Value, condcodes::IntCC,
};
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module, default_libcall_names};
use std::cell::RefCell;

const PAGE_BYTES: usize = 4096;

/// Executable memory, freed on drop, and the descriptions that its code points to.
pub(super) struct Machine {
    pub entry: usize,
    pub bytes: usize,
    #[expect(clippy::vec_box, reason = "native code holds their addresses")]
    exits: Vec<Box<Exit>>,
    module: Option<JITModule>,
}

impl Drop for Machine {
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: code is dropped only while the VM runs, when there is no native frame.
            unsafe { module.free_memory() }
        }
    }
}

pub(super) struct Backend {
    isa: OwnedTargetIsa,
    /// Kept for their buffers.
    contexts: RefCell<(Context, FunctionBuilderContext)>,
    /// Calls native code with what `Jit::scratch` holds.
    pub enter: unsafe extern "C" fn(&Vm, usize) -> u64,
    /// Stand in for a procedure: see the helpers of the same names.
    pub not_compiled: usize,
    pub call: usize,
    /// Calls a helper with two arguments, keeps every register, and leaves `Jit::result`.
    pub preserving: usize,
    _stubs: Vec<Machine>,
}

pub(super) fn signature(call_conv: CallConv, parameters: usize) -> Signature {
    let returns =
        if call_conv == CallConv::PreserveAll { Vec::new() } else { vec![AbiParam::new(I64)] };
    Signature { params: vec![AbiParam::new(I64); parameters], returns, call_conv }
}

pub(super) fn procedure_signature() -> Signature {
    signature(CallConv::Tail, 1 + REGISTER_ARGUMENTS)
}

/// Where `field` is in `vm`.
pub(super) fn offset_in<T>(vm: &Vm, field: &T) -> i32 {
    (std::ptr::from_ref(field) as usize).wrapping_sub(std::ptr::from_ref(vm) as usize) as i32
}

/// Calls the Rust function at `address`, whose first parameter is the VM.
pub(super) fn call_helper(
    builder: &mut FunctionBuilder,
    call_conv: CallConv,
    address: Value,
    arguments: &[Value],
) -> Value {
    let signature = builder.import_signature(signature(call_conv, 1 + arguments.len()));
    let vm = builder.ins().get_pinned_reg(I64);
    let call = builder.ins().call_indirect(signature, address, &[&[vm], arguments].concat());
    builder.inst_results(call)[0]
}

fn host_isa() -> Option<OwnedTargetIsa> {
    let mut flags = settings::builder();
    let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
    for (name, value) in [
        ("opt_level", "speed"),
        ("enable_verifier", verifies),
        ("enable_pinned_reg", "true"),
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
    ] {
        flags.set(name, value).ok()?;
    }
    let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
    // The other back ends have no pinned register.
    (isa.pointer_type() == I64 && matches!(isa.name(), "x64" | "aarch64")).then_some(isa)
}

/// Compiles what `build` writes into `context`. `None` if the system refuses executable memory.
fn assemble(
    isa: &OwnedTargetIsa,
    context: &mut Context,
    signature: Signature,
    build: impl FnOnce(&mut Context, &mut JITModule, FuncId) -> Option<()>,
) -> Option<Machine> {
    let module = JITModule::new(JITBuilder::with_isa(isa.clone(), default_libcall_names()));
    let mut machine = Machine { entry: 0, bytes: 0, exits: Vec::new(), module: Some(module) };
    let module = machine.module.as_mut()?;
    let id = module.declare_anonymous_function(&signature).ok()?;
    context.clear();
    context.func.signature = signature;
    build(context, module, id)?;
    let defined = module.define_function(id, context);
    debug_assert!(
        !matches!(defined, Err(cranelift_module::ModuleError::Compilation(_))),
        "{defined:?}\n{}",
        context.func
    );
    defined.ok()?;
    module.finalize_definitions().ok()?;
    machine.entry = module.get_finalized_function(id) as usize;
    machine.bytes = context.compiled_code()?.code_buffer().len().next_multiple_of(PAGE_BYTES);
    Some(machine)
}

impl Backend {
    /// `None` where there can be no native code.
    pub fn new(vm: &Vm) -> Option<Backend> {
        let isa = host_isa()?;
        let (mut context, mut builder_context) = (Context::new(), FunctionBuilderContext::new());
        let native = isa.default_call_conv();
        let flags = MemFlagsData::trusted();
        let scratch = |index: usize| offset_in(vm, &vm.jit.scratch[index]);
        let mut stub = |signature: Signature, body: &dyn Fn(&mut FunctionBuilder, &[Value])| {
            assemble(&isa, &mut context, signature, |context, _, _| {
                let mut builder = FunctionBuilder::new(&mut context.func, &mut builder_context);
                let entry = builder.create_block();
                builder.append_block_params_for_function_params(entry);
                builder.switch_to_block(entry);
                let parameters = builder.block_params(entry).to_vec();
                body(&mut builder, &parameters);
                builder.seal_all_blocks();
                builder.finalize(isa.frontend_config());
                Some(())
            })
        };
        let load_call = |builder: &mut FunctionBuilder, vm: Value| -> Vec<Value> {
            (0..=REGISTER_ARGUMENTS)
                .map(|index| builder.ins().load(I64, flags, vm, scratch(index)))
                .collect()
        };
        let through_helper = |builder: &mut FunctionBuilder,
                              parameters: &[Value],
                              helper: usize| {
            let pinned = builder.ins().get_pinned_reg(I64);
            for (index, &parameter) in parameters.iter().enumerate() {
                builder.ins().store(flags, parameter, pinned, scratch(index));
            }
            let helper = builder.ins().iconst(I64, helper as i64);
            let result = call_helper(builder, native, helper, &[]);
            let (redirected, done) = (builder.create_block(), builder.create_block());
            let is_redirected = builder.ins().icmp_imm_s(IntCC::Equal, result, CALL_TARGET as i64);
            builder.ins().brif(is_redirected, redirected, &[], done, &[]);
            builder.switch_to_block(done);
            builder.ins().return_(&[result]);
            builder.switch_to_block(redirected);
            let pinned = builder.ins().get_pinned_reg(I64);
            let (target, arguments) = (
                builder.ins().load(I64, flags, pinned, offset_in(vm, &vm.jit.target)),
                load_call(builder, pinned),
            );
            let signature = builder.import_signature(procedure_signature());
            builder.ins().return_call_indirect(signature, target, &arguments);
        };
        let stubs = vec![
            stub(signature(native, 2), &|builder, parameters| {
                let outer = builder.ins().get_pinned_reg(I64);
                builder.ins().set_pinned_reg(parameters[0]);
                let (signature, arguments) = (
                    builder.import_signature(procedure_signature()),
                    load_call(builder, parameters[0]),
                );
                let call = builder.ins().call_indirect(signature, parameters[1], &arguments);
                let result = builder.inst_results(call)[0];
                builder.ins().set_pinned_reg(outer);
                builder.ins().return_(&[result]);
            })?,
            stub(procedure_signature(), &|builder, parameters| {
                through_helper(builder, parameters, helpers::not_compiled as *const () as usize)
            })?,
            stub(procedure_signature(), &|builder, parameters| {
                through_helper(builder, parameters, helpers::call as *const () as usize)
            })?,
            stub(signature(CallConv::PreserveAll, 3), &|builder, parameters| {
                let result = call_helper(builder, native, parameters[0], &parameters[1..]);
                let pinned = builder.ins().get_pinned_reg(I64);
                builder.ins().store(flags, result, pinned, offset_in(vm, &vm.jit.result));
                builder.ins().return_(&[]);
            })?,
        ];
        Some(Backend {
            // SAFETY: that stub has this signature, in the platform's convention.
            enter: unsafe {
                std::mem::transmute::<usize, unsafe extern "C" fn(&Vm, usize) -> u64>(
                    stubs[0].entry,
                )
            },
            not_compiled: stubs[1].entry,
            call: stubs[2].entry,
            preserving: stubs[3].entry,
            _stubs: stubs,
            contexts: RefCell::new((context, builder_context)),
            isa,
        })
    }

    pub fn isa(&self) -> &OwnedTargetIsa {
        &self.isa
    }

    /// The code, and the globals whose values it has built in.
    pub fn compile(&self, vm: &Vm, request: &Request) -> Option<(Machine, Vec<Word>)> {
        let (context, builder_context) = &mut *self.contexts.borrow_mut();
        let mut translation = None;
        let mut machine =
            assemble(&self.isa, context, procedure_signature(), |context, module, id| {
                translation = translate::translate(
                    vm,
                    self,
                    request,
                    &mut context.func,
                    builder_context,
                    &mut |function| module.declare_func_in_func(id, function),
                );
                translation.as_ref().map(drop)
            })?;
        let translation = translation?;
        machine.exits = translation.exits;
        machine.bytes += machine
            .exits
            .iter()
            .map(|exit| size_of::<Exit>() + size_of_val(&exit.values[..]))
            .sum::<usize>();
        Some((machine, translation.relies_on))
    }
}
