//! Loads, stores, the write barrier, allocation and calls of helpers.

use super::Translator;
use super::slot::Slot;
use crate::heap::BLOCK_BYTES;
use crate::value::{Header, tag};
use crate::vm::jit::helpers;
use crate::vm::jit::stubs::{Linkage, signature};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{
    AbiParam, AliasRegion, AliasRegionData, Function, InstBuilder, MemFlagsData, Signature, Value,
};
use cranelift_codegen::isa::CallConv;

/// Memory that a store to another region cannot change, so that loads from it can be reused.
#[derive(Clone, Copy)]
pub(super) enum Region {
    /// Headers, record types, captures and floats: written only when an object is made.
    Fixed,
    Data,
    Vm,
}

pub(super) struct Regions([AliasRegion; 3]);

impl Regions {
    pub fn new(function: &mut Function) -> Regions {
        Regions([0, 1, 2].map(|user_id| {
            function.dfg.alias_regions.insert(AliasRegionData { user_id, description: "".into() })
        }))
    }
}

pub(super) fn slot_offset(tag: u64, index: usize) -> i32 {
    8 * (1 + index as i32) - tag as i32
}

impl<'a> Translator<'a> {
    pub(super) fn flags(&self, region: Region) -> MemFlagsData {
        MemFlagsData::trusted().with_alias_region(Some(self.regions.0[region as usize]))
    }

    pub(super) fn load(&mut self, region: Region, base: Value, offset: i32) -> Value {
        let flags = self.flags(region);
        self.builder.ins().load(I64, flags, base, offset)
    }

    pub(super) fn store(&mut self, region: Region, value: Value, base: Value, offset: i32) {
        let flags = self.flags(region);
        self.builder.ins().store(flags, value, base, offset);
    }

    pub(super) fn load_slot(
        &mut self,
        region: Region,
        object: Value,
        tag: u64,
        index: usize,
    ) -> Value {
        self.load(region, object, slot_offset(tag, index))
    }

    pub(super) fn header(&mut self, object: Value) -> Value {
        self.load(Region::Fixed, object, -(tag::OBJECT as i32))
    }

    fn linkage(&self) -> Linkage<'a> {
        let call_conv = self.backend.isa().default_call_conv();
        Linkage { vm: self.vm, call_conv, flags: self.flags(Region::Vm) }
    }

    /// Loads a field of the VM.
    pub(super) fn load_field<T>(&mut self, field: &T) -> Value {
        self.linkage().load(&mut self.builder, field)
    }

    pub(super) fn store_field<T>(&mut self, field: &T, value: Value) {
        self.linkage().store(&mut self.builder, field, value);
    }

    pub(super) fn load_scratch(&mut self, index: usize) -> Value {
        self.load_field(&self.vm.jit.scratch[index])
    }

    pub(super) fn store_scratch(&mut self, index: usize, value: Value) {
        self.store_field(&self.vm.jit.scratch[index], value);
    }

    pub(super) fn call_helper(&mut self, helper: *const (), arguments: &[Value]) -> Value {
        let address = self.address(helper as usize);
        self.linkage().call_helper(&mut self.builder, address, arguments)
    }

    pub(super) fn call_float_function(
        &mut self,
        function: helpers::FloatFunction,
        x: Value,
    ) -> Value {
        let (floats, call_conv) =
            (vec![AbiParam::new(F64)], self.backend.isa().default_call_conv());
        let signature = Signature { params: floats.clone(), returns: floats, call_conv };
        let (signature, address) =
            (self.builder.import_signature(signature), self.address(function as usize));
        let call = self.builder.ins().call_indirect(signature, address, &[x]);
        self.builder.inst_results(call)[0]
    }

    /// For rare paths: the call takes no register from the code around it.
    pub(super) fn call_preserving(
        &mut self,
        helper: *const (),
        first: Value,
        second: Value,
    ) -> Value {
        let (stub, helper) = (self.address(self.backend.preserving), self.address(helper as usize));
        let signature = self.builder.import_signature(signature(CallConv::PreserveAll, 3));
        self.builder.ins().call_indirect(signature, stub, &[helper, first, second]);
        self.load_field(&self.vm.jit.result)
    }

    fn is_in_nursery(&mut self, address: Value) -> Value {
        let nursery = &self.vm.cx.heap.nursery;
        let (start, size) = (self.load_field(&nursery.start), self.load_field(&nursery.size));
        let distance = self.builder.ins().isub(address, start);
        self.builder.ins().icmp(IntCC::UnsignedLessThan, distance, size)
    }

    /// Stores `slot` at `offset` from `base`, a pointer into an object, with the write barrier.
    pub(super) fn store_value(&mut self, slot: Slot, base: Value, offset: i32) {
        let value = self.tagged(slot);
        if slot.may_be_young() {
            let (remember, done) = (self.cold_block(), self.builder.create_block());
            let is_young = self.is_in_nursery(value);
            self.require(is_young, true, done);
            let heap = &self.vm.cx.heap;
            let filled = self.load_field(&heap.nursery.next);
            self.store_field(&heap.last_young_store, filled);
            let is_in_young_object = self.is_in_nursery(base);
            self.require(is_in_young_object, false, done);
            // A slot that holds a young pointer is remembered already.
            let previous = self.load(Region::Data, base, offset);
            let was_young = self.is_in_nursery(previous);
            self.require(was_young, true, remember);
            let low_bits = self.builder.ins().band_imm_u(previous, tag::MASK as i64);
            let pointer_tags = self
                .builder
                .ins()
                .iconst(I64, 1 << tag::PAIR | 1 << tag::OBJECT | 1 << tag::PROCEDURE);
            let shifted = self.builder.ins().ushr(pointer_tags, low_bits);
            let was_pointer = self.builder.ins().band_imm_u(shifted, 1);
            self.builder.ins().brif(was_pointer, done, &[], remember, &[]);
            self.builder.switch_to_block(remember);
            let address = self.builder.ins().iadd_imm_s(base, i64::from(offset));
            self.call_preserving(helpers::store as *const (), address, value);
            self.builder.ins().jump(done, &[]);
            self.builder.switch_to_block(done);
        }
        self.store(Region::Data, value, base, offset);
    }

    /// Tells the heap if `pair` belongs to a quoted list, as the first word of its block says.
    pub(super) fn note_pair_change(&mut self, pair: Value) {
        let (literal, done) = (self.cold_block(), self.builder.create_block());
        let is_young = self.is_in_nursery(pair);
        self.require(is_young, false, done);
        let block = self.builder.ins().band_imm_s(pair, -(BLOCK_BYTES as i64));
        let class = self.load(Region::Fixed, block, 0);
        self.builder.ins().brif(class, done, &[], literal, &[]);
        self.builder.switch_to_block(literal);
        self.call_preserving(helpers::note_pair_change as *const (), pair, pair);
        self.builder.ins().jump(done, &[]);
        self.builder.switch_to_block(done);
    }

    /// A new object of these words, which start with its header unless it is a pair.
    pub(super) fn allocate(&mut self, tag: u64, words: &[Value]) -> Value {
        let (nursery, size) = (&self.vm.cx.heap.nursery, words.len().max(2) as i64);
        let (start, limit) = (self.load_field(&nursery.next), self.load_field(&nursery.limit));
        let end = self.builder.ins().iadd_imm_s(start, 8 * size);
        let fits = self.builder.ins().icmp(IntCC::UnsignedLessThanOrEqual, end, limit);
        self.store_field(&nursery.next, end);
        let memory = self.unless_slow(fits, start, |this| {
            this.store_field(&nursery.next, start);
            let (size, tag) =
                (this.builder.ins().iconst(I64, size), this.builder.ins().iconst(I64, tag as i64));
            this.call_preserving(helpers::allocate as *const (), size, tag)
        });
        words
            .iter()
            .zip(0..)
            .for_each(|(&word, index)| self.store(Region::Data, word, memory, 8 * index));
        self.builder.ins().iadd_imm_s(memory, tag as i64)
    }

    pub(super) fn allocate_object(&mut self, header: Header, slots: &[Slot]) -> Value {
        let mut words = vec![self.builder.ins().iconst(I64, header.bits() as i64)];
        words.extend(slots.iter().map(|&slot| self.tagged(slot)));
        self.allocate(header.kind().tag(), &words)
    }
}
