//! Cranelift's set-up, and executable memory.
//!
//! Each function gets a Cranelift module of its own, since that is the unit in which memory is
//! freed.

use crate::stubs::{Linkage, procedure_signature, signature};
use crate::translate::{Platform, Translation, translate};
use cranelift_codegen::Context;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{MemFlagsData, Signature, Value};
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module, ModuleError, default_libcall_names};
use lisp_runtime::bytecode::NativeAddress;
use lisp_runtime::vm::native::{
    Exit, NativeCode, NativeCompiler, Refusal, Request, Runtime, Stubs,
};
use std::cell::RefCell;
use std::ptr::NonNull;

const PAGE_BYTES: usize = 4096;

/// Frees the executable memory of a module when it is dropped.
struct CodeMemory(Option<JITModule>);

impl Drop for CodeMemory {
    fn drop(&mut self) {
        if let Some(module) = self.0.take() {
            // SAFETY: the VM drops native code, and the compiler, only while no native frame
            // exists.
            unsafe { module.free_memory() }
        }
    }
}

/// One function in executable memory.
struct Assembled {
    address: NativeAddress,
    bytes: usize,
    memory: CodeMemory,
}

struct Backend {
    isa: OwnedTargetIsa,
    /// Kept for their buffers.
    contexts: RefCell<(Context, FunctionBuilderContext)>,
    /// The stubs, whose bodies are the methods of `Linkage` with the same names.
    enter: Assembled,
    not_compiled: Assembled,
    call: Assembled,
    preserving: Assembled,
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

fn refusal(error: ModuleError) -> Refusal {
    match error {
        // Cranelift reports a failure to map memory as the first, and to protect it as the second.
        ModuleError::Allocation { .. } | ModuleError::Backend(_) => Refusal::NoExecutableMemory,
        _ => Refusal::CodeGeneration,
    }
}

/// Compiles what `build` writes into `context`.
fn assemble<T>(
    isa: &OwnedTargetIsa,
    context: &mut Context,
    signature: Signature,
    build: impl FnOnce(&mut Context, &mut JITModule, FuncId) -> Result<T, Refusal>,
) -> Result<(Assembled, T), Refusal> {
    let mut memory = CodeMemory(None);
    let module =
        memory.0.insert(JITModule::new(JITBuilder::with_isa(isa.clone(), default_libcall_names())));
    let id = module.declare_anonymous_function(&signature).map_err(refusal)?;
    context.clear();
    context.func.signature = signature;
    let built = build(context, module, id)?;
    let defined = module.define_function(id, context);
    debug_assert!(
        !matches!(defined, Err(ModuleError::Compilation(_))),
        "{defined:?}\n{}",
        context.func
    );
    defined.map_err(refusal)?;
    module.finalize_definitions().map_err(refusal)?;
    let start = NonNull::new(module.get_finalized_function(id).cast_mut());
    let (start, code) = start.zip(context.compiled_code()).ok_or(Refusal::CodeGeneration)?;
    let bytes = code.code_buffer().len().next_multiple_of(PAGE_BYTES);
    Ok((Assembled { address: NativeAddress(start), bytes, memory }, built))
}

/// Makes the compiler for one VM, unless there can be no native code here.
pub fn start(runtime: Runtime) -> Result<Box<dyn NativeCompiler>, Refusal> {
    let isa = host_isa().ok_or(Refusal::UnsupportedProcessor)?;
    let (mut context, mut builder_context) = (Context::new(), FunctionBuilderContext::new());
    let call_conv = isa.default_call_conv();
    let linkage = Linkage { runtime, call_conv, flags: MemFlagsData::trusted() };
    let mut stub = |signature: Signature, body: fn(_, &mut FunctionBuilder, &[Value])| {
        let assembled = assemble(&isa, &mut context, signature, |context, _, _| {
            let mut builder = FunctionBuilder::new(&mut context.func, &mut builder_context);
            let entry = builder.create_block();
            builder.append_block_params_for_function_params(entry);
            builder.switch_to_block(entry);
            let parameters = builder.block_params(entry).to_vec();
            body(linkage, &mut builder, &parameters);
            builder.seal_all_blocks();
            builder.finalize(isa.frontend_config());
            Ok(())
        });
        assembled.map(|(stub, ())| stub)
    };
    Ok(Box::new(Backend {
        enter: stub(signature(call_conv, 1), Linkage::enter)?,
        not_compiled: stub(procedure_signature(), Linkage::not_compiled)?,
        call: stub(procedure_signature(), Linkage::call)?,
        preserving: stub(signature(CallConv::PreserveAll, 3), Linkage::preserving)?,
        contexts: RefCell::new((context, builder_context)),
        isa,
    }))
}

// SAFETY: `translate` keeps the meaning of the bytecode, which `tests/native` checks against the
// VM. The stubs are freed only with the backend, and the exits only with the code that points to
// them.
unsafe impl NativeCompiler for Backend {
    fn stubs(&self) -> Stubs {
        type Enter = unsafe extern "C" fn(NativeAddress) -> u64;
        // SAFETY: that stub has this signature, in the platform's convention.
        let enter = unsafe { std::mem::transmute::<NativeAddress, Enter>(self.enter.address) };
        Stubs { enter, not_compiled: self.not_compiled.address }
    }

    fn compile(&self, runtime: Runtime, request: &Request) -> Result<NativeCode, Refusal> {
        let (context, builder_context) = &mut *self.contexts.borrow_mut();
        let (call_stub, preserving_stub) = (self.call.address, self.preserving.address);
        let platform = Platform { isa: &*self.isa, call_stub, preserving_stub };
        let (Assembled { address, bytes, memory }, translation) =
            assemble(&self.isa, context, procedure_signature(), |context, module, id| {
                let import_itself =
                    &mut |function: &mut _| module.declare_func_in_func(id, function);
                translate(
                    runtime,
                    platform,
                    request,
                    &mut context.func,
                    builder_context,
                    import_itself,
                )
            })?;
        let Translation { exits, relies_on, could_inline_more } = translation;
        let exit_bytes = exits.iter().map(|exit| size_of::<Exit>() + size_of_val(&exit.values[..]));
        let bytes = bytes + exit_bytes.sum::<usize>();
        let memory = Box::new((memory, exits));
        Ok(NativeCode { address, bytes, memory, relies_on, could_inline_more })
    }
}
