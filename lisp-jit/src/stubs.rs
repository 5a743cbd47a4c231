//! The calling convention of native code, and the few stubs that all of it shares.
//!
//! Every native procedure has one signature: the closure and five arguments. The meter's count of
//! steps lives in the pinned register, and goes back to the meter for each call of Rust. The VM
//! never moves, so its address is a constant.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, InstBuilder, MemFlagsData, Signature, Value};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;
use lisp_runtime::vm::native::{CALL_TARGET, Field, Helper, REGISTER_ARGUMENTS, Runtime};

pub(crate) fn signature(call_conv: CallConv, parameters: usize) -> Signature {
    let returns =
        if call_conv == CallConv::PreserveAll { Vec::new() } else { vec![AbiParam::new(I64)] };
    Signature { params: vec![AbiParam::new(I64); parameters], returns, call_conv }
}

/// Cranelift's `Tail` convention is the one that allows proper tail calls.
pub(crate) fn procedure_signature() -> Signature {
    signature(CallConv::Tail, 1 + REGISTER_ARGUMENTS)
}

/// Writes the code by which native code reaches the VM.
#[derive(Clone, Copy)]
pub(crate) struct Linkage<'a> {
    pub runtime: Runtime<'a>,
    /// The convention of `extern "C"`.
    pub call_conv: CallConv,
    /// For loads and stores of the VM's fields.
    pub flags: MemFlagsData,
}

impl Linkage<'_> {
    fn vm_address(self, builder: &mut FunctionBuilder) -> Value {
        builder.ins().iconst(I64, self.runtime.address() as i64)
    }

    pub fn load(self, builder: &mut FunctionBuilder, field: Field) -> Value {
        let vm = self.vm_address(builder);
        builder.ins().load(I64, self.flags, vm, self.runtime.offset_of(field))
    }

    pub fn store(self, builder: &mut FunctionBuilder, field: Field, value: Value) {
        let vm = self.vm_address(builder);
        builder.ins().store(self.flags, value, vm, self.runtime.offset_of(field));
    }

    fn take_ticks(self, builder: &mut FunctionBuilder) {
        let ticks = self.load(builder, Field::Ticks);
        builder.ins().set_pinned_reg(ticks);
    }

    fn return_ticks(self, builder: &mut FunctionBuilder) {
        let ticks = builder.ins().get_pinned_reg(I64);
        self.store(builder, Field::Ticks, ticks);
    }

    /// Calls the Rust function at `address`, whose first parameter is the VM.
    pub fn call_helper(
        self,
        builder: &mut FunctionBuilder,
        address: Value,
        arguments: &[Value],
    ) -> Value {
        let signature = builder.import_signature(signature(self.call_conv, 1 + arguments.len()));
        let vm = self.vm_address(builder);
        self.return_ticks(builder);
        let call = builder.ins().call_indirect(signature, address, &[&[vm], arguments].concat());
        self.take_ticks(builder);
        builder.inst_results(call)[0]
    }

    fn load_call(self, builder: &mut FunctionBuilder) -> Vec<Value> {
        (0..=REGISTER_ARGUMENTS).map(|index| self.load(builder, Field::Scratch(index))).collect()
    }

    /// The way in from Rust: calls the native code at its parameter with the call in the scratch
    /// words.
    pub fn enter(self, builder: &mut FunctionBuilder, parameters: &[Value]) {
        // Cranelift does not save the pinned register, but the C convention has the callee keep it.
        let outer = builder.ins().get_pinned_reg(I64);
        self.take_ticks(builder);
        let (signature, arguments) =
            (builder.import_signature(procedure_signature()), self.load_call(builder));
        let call = builder.ins().call_indirect(signature, parameters[0], &arguments);
        let result = builder.inst_results(call)[0];
        self.return_ticks(builder);
        builder.ins().set_pinned_reg(outer);
        builder.ins().return_(&[result]);
    }

    /// Stands in for a closure that takes the arguments, but has no native code.
    pub fn not_compiled(self, builder: &mut FunctionBuilder, parameters: &[Value]) {
        self.stand_in(builder, parameters, Helper::NotCompiled);
    }

    /// Stands in for any callee that native code cannot go straight to.
    pub fn call(self, builder: &mut FunctionBuilder, parameters: &[Value]) {
        self.stand_in(builder, parameters, Helper::Call);
    }

    /// A procedure that hands its call to `helper`, which may redirect it.
    fn stand_in(self, builder: &mut FunctionBuilder, parameters: &[Value], helper: Helper) {
        for (index, &parameter) in parameters.iter().enumerate() {
            self.store(builder, Field::Scratch(index), parameter);
        }
        let helper = builder.ins().iconst(I64, helper.address() as i64);
        let result = self.call_helper(builder, helper, &[]);
        let (redirected, done) = (builder.create_block(), builder.create_block());
        let is_redirected = builder.ins().icmp_imm_s(IntCC::Equal, result, CALL_TARGET as i64);
        builder.ins().brif(is_redirected, redirected, &[], done, &[]);
        builder.switch_to_block(done);
        builder.ins().return_(&[result]);
        // The helper has found native code for the call. This must be a tail call, or a loop
        // through `apply` would fill the stack.
        builder.switch_to_block(redirected);
        let (target, arguments) = (self.load(builder, Field::Target), self.load_call(builder));
        let signature = builder.import_signature(procedure_signature());
        builder.ins().return_call_indirect(signature, target, &arguments);
    }

    /// Calls the helper at its first parameter with the other two. Its convention keeps every
    /// register, and so can return nothing: the result is left in `Field::Result`.
    pub fn preserving(self, builder: &mut FunctionBuilder, parameters: &[Value]) {
        let result = self.call_helper(builder, parameters[0], &parameters[1..]);
        self.store(builder, Field::Result, result);
        builder.ins().return_(&[]);
    }
}
