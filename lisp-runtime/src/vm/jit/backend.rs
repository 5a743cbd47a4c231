//! Cranelift's set-up, and executable memory.

use super::Vm;
use super::exit::Exit;
use super::stubs::{Linkage, procedure_signature, signature};
use super::translate::{self, Request, Translation};
use cranelift_codegen::Context;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{MemFlagsData, Signature, Value};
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
    /// Kept for their buffers, and boxed so that making an interpreter takes little stack.
    contexts: Box<RefCell<(Context, FunctionBuilderContext)>>,
    /// Calls native code with what `Jit::scratch` holds.
    pub enter: unsafe extern "C" fn(usize) -> u64,
    /// Stand in for a procedure: see the helpers of the same names.
    pub not_compiled: usize,
    pub call: usize,
    /// Calls a helper with two arguments, keeps every register, and leaves `Jit::result`.
    pub preserving: usize,
    _stubs: Vec<Machine>,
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
        let call_conv = isa.default_call_conv();
        let linkage = Linkage { vm, call_conv, flags: MemFlagsData::trusted() };
        let mut stub = |signature: Signature, body: fn(_, &mut FunctionBuilder, &[Value])| {
            assemble(&isa, &mut context, signature, |context, _, _| {
                let mut builder = FunctionBuilder::new(&mut context.func, &mut builder_context);
                let entry = builder.create_block();
                builder.append_block_params_for_function_params(entry);
                builder.switch_to_block(entry);
                let parameters = builder.block_params(entry).to_vec();
                body(linkage, &mut builder, &parameters);
                builder.seal_all_blocks();
                builder.finalize(isa.frontend_config());
                Some(())
            })
        };
        let stubs = vec![
            stub(signature(call_conv, 1), Linkage::enter)?,
            stub(procedure_signature(), Linkage::not_compiled)?,
            stub(procedure_signature(), Linkage::call)?,
            stub(signature(CallConv::PreserveAll, 3), Linkage::preserving)?,
        ];
        Some(Backend {
            // SAFETY: that stub has this signature, in the platform's convention.
            enter: unsafe {
                std::mem::transmute::<usize, unsafe extern "C" fn(usize) -> u64>(stubs[0].entry)
            },
            not_compiled: stubs[1].entry,
            call: stubs[2].entry,
            preserving: stubs[3].entry,
            _stubs: stubs,
            contexts: Box::new(RefCell::new((context, builder_context))),
            isa,
        })
    }

    pub fn isa(&self) -> &OwnedTargetIsa {
        &self.isa
    }

    pub fn compile(&self, vm: &Vm, request: &Request) -> Option<(Machine, Translation)> {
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
        let mut translation = translation?;
        machine.exits = std::mem::take(&mut translation.exits);
        machine.bytes += machine
            .exits
            .iter()
            .map(|exit| size_of::<Exit>() + size_of_val(&exit.values[..]))
            .sum::<usize>();
        Some((machine, translation))
    }
}
