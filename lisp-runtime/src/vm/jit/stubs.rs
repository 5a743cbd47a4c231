//! The calling convention of native code, and the few stubs that all of it shares.
//!
//! Every native procedure has one signature: the closure and five arguments. The meter's count of
//! steps lives in the pinned register, and goes back to the meter for each call of Rust. The VM
//! never moves, so its address is a constant.

use super::{CALL_TARGET, REGISTER_ARGUMENTS, Vm, helpers};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, InstBuilder, MemFlagsData, Signature, Value};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;

pub(super) fn signature(call_conv: CallConv, parameters: usize) -> Signature {
    let returns =
        if call_conv == CallConv::PreserveAll { Vec::new() } else { vec![AbiParam::new(I64)] };
    Signature { params: vec![AbiParam::new(I64); parameters], returns, call_conv }
}

pub(super) fn procedure_signature() -> Signature {
    signature(CallConv::Tail, 1 + REGISTER_ARGUMENTS)
}

/// Writes the code by which native code reaches the VM.
#[derive(Clone, Copy)]
pub(super) struct Linkage<'a> {
    pub vm: &'a Vm,
    /// The convention of `extern "C"`.
    pub call_conv: CallConv,
    /// For loads and stores of the VM's fields.
    pub flags: MemFlagsData,
}

impl Linkage<'_> {
    fn vm_address(self, builder: &mut FunctionBuilder) -> Value {
        builder.ins().iconst(I64, std::ptr::from_ref(self.vm) as i64)
    }

    fn offset_of<T>(self, field: &T) -> i32 {
        (std::ptr::from_ref(field) as usize).wrapping_sub(std::ptr::from_ref(self.vm) as usize)
            as i32
    }

    pub fn load<T>(self, builder: &mut FunctionBuilder, field: &T) -> Value {
        let vm = self.vm_address(builder);
        builder.ins().load(I64, self.flags, vm, self.offset_of(field))
    }

    pub fn store<T>(self, builder: &mut FunctionBuilder, field: &T, value: Value) {
        let vm = self.vm_address(builder);
        builder.ins().store(self.flags, value, vm, self.offset_of(field));
    }

    fn take_ticks(self, builder: &mut FunctionBuilder) {
        let ticks = self.load(builder, &self.vm.cx.meter.ticks);
        builder.ins().set_pinned_reg(ticks);
    }

    fn return_ticks(self, builder: &mut FunctionBuilder) {
        let ticks = builder.ins().get_pinned_reg(I64);
        self.store(builder, &self.vm.cx.meter.ticks, ticks);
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
        let call = &self.vm.jit.scratch[..=REGISTER_ARGUMENTS];
        call.iter().map(|cell| self.load(builder, cell)).collect()
    }

    /// The body of `Backend::enter`.
    pub fn enter(self, builder: &mut FunctionBuilder, parameters: &[Value]) {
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

    pub fn not_compiled(self, builder: &mut FunctionBuilder, parameters: &[Value]) {
        self.stand_in(builder, parameters, helpers::not_compiled);
    }

    pub fn call(self, builder: &mut FunctionBuilder, parameters: &[Value]) {
        self.stand_in(builder, parameters, helpers::call);
    }

    /// A procedure that hands its call to `helper`, which may redirect it.
    fn stand_in(
        self,
        builder: &mut FunctionBuilder,
        parameters: &[Value],
        helper: unsafe extern "C" fn(&Vm) -> u64,
    ) {
        for (cell, &parameter) in self.vm.jit.scratch.iter().zip(parameters) {
            self.store(builder, cell, parameter);
        }
        let helper = builder.ins().iconst(I64, helper as usize as i64);
        let result = self.call_helper(builder, helper, &[]);
        let (redirected, done) = (builder.create_block(), builder.create_block());
        let is_redirected = builder.ins().icmp_imm_s(IntCC::Equal, result, CALL_TARGET as i64);
        builder.ins().brif(is_redirected, redirected, &[], done, &[]);
        builder.switch_to_block(done);
        builder.ins().return_(&[result]);
        builder.switch_to_block(redirected);
        let (target, arguments) =
            (self.load(builder, &self.vm.jit.target), self.load_call(builder));
        let signature = builder.import_signature(procedure_signature());
        builder.ins().return_call_indirect(signature, target, &arguments);
    }

    /// The body of `Backend::preserving`.
    pub fn preserving(self, builder: &mut FunctionBuilder, parameters: &[Value]) {
        let result = self.call_helper(builder, parameters[0], &parameters[1..]);
        self.store(builder, &self.vm.jit.result, result);
        builder.ins().return_(&[]);
    }
}
