//! Loads, stores, the write barrier, allocation and calls of helpers.

use super::Translator;
use super::slot::Slot;
use crate::stubs::{Linkage, signature};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{
    AbiParam, AliasRegion, AliasRegionData, Function, InstBuilder, MemFlagsData, Signature, Value,
};
use cranelift_codegen::isa::CallConv;
use lisp_runtime::heap::BLOCK_BYTES;
use lisp_runtime::value::{Header, tag};
use lisp_runtime::vm::native::{Field, FloatFunction, Helper};

/// Memory that a store to another region cannot change, so that loads from it can be reused.
#[derive(Clone, Copy)]
pub(super) enum Region {
    /// Headers, record types, captures and floats: written only when an object is made.
    Fixed,
    Data,
    Vm,
}

pub(super) struct AliasRegions([AliasRegion; 3]);

impl AliasRegions {
    pub fn new(function: &mut Function) -> AliasRegions {
        AliasRegions([0, 1, 2].map(|user_id| {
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
        let call_conv = self.platform.isa.default_call_conv();
        Linkage { runtime: self.runtime, call_conv, flags: self.flags(Region::Vm) }
    }

    /// Loads a field of the VM.
    pub(super) fn load_field(&mut self, field: Field) -> Value {
        self.linkage().load(&mut self.builder, field)
    }

    pub(super) fn store_field(&mut self, field: Field, value: Value) {
        self.linkage().store(&mut self.builder, field, value);
    }

    pub(super) fn load_scratch(&mut self, index: usize) -> Value {
        self.load_field(Field::Scratch(index))
    }

    pub(super) fn store_scratch(&mut self, index: usize, value: Value) {
        self.store_field(Field::Scratch(index), value);
    }

    pub(super) fn call_helper(&mut self, helper: Helper, arguments: &[Value]) -> Value {
        let address = self.address(helper.address());
        self.linkage().call_helper(&mut self.builder, address, arguments)
    }

    pub(super) fn call_float_function(&mut self, function: FloatFunction, x: Value) -> Value {
        let (floats, call_conv) = (vec![AbiParam::new(F64)], self.platform.isa.default_call_conv());
        let signature = Signature { params: floats.clone(), returns: floats, call_conv };
        let (signature, address) =
            (self.builder.import_signature(signature), self.address(function as *const u8));
        let call = self.builder.ins().call_indirect(signature, address, &[x]);
        self.builder.inst_results(call)[0]
    }

    /// For rare paths: the call takes no register from the code around it.
    pub(super) fn call_preserving(&mut self, helper: Helper, first: Value, second: Value) -> Value {
        let (stub, helper) = (
            self.address(self.platform.preserving_stub.0.as_ptr()),
            self.address(helper.address()),
        );
        let signature = self.builder.import_signature(signature(CallConv::PreserveAll, 3));
        self.builder.ins().call_indirect(signature, stub, &[helper, first, second]);
        self.load_field(Field::Result)
    }

    fn is_in_nursery(&mut self, address: Value) -> Value {
        let (start, size) =
            (self.load_field(Field::NurseryStart), self.load_field(Field::NurserySize));
        // Below the start the distance wraps round, so one comparison tests both ends.
        let distance = self.builder.ins().isub(address, start);
        self.builder.ins().icmp(IntCC::UnsignedLessThan, distance, size)
    }

    /// Stores `slot` at `offset` from `base`, a pointer into an object, with the write barrier.
    pub(super) fn store_value(&mut self, slot: Slot, base: Value, offset: i32) {
        let value = self.tagged(slot);
        // The barrier must remember a slot of an old object that gets a young pointer. Each test
        // below rules that out for a common case, so that few stores reach the helper.
        if slot.may_be_young() {
            let (remember, done) = (self.cold_block(), self.builder.create_block());
            let is_young = self.is_in_nursery(value);
            self.require(is_young, true, done);
            // `heap::escape` wants to know of every store of a young pointer, into any object.
            let filled = self.load_field(Field::NurseryNext);
            self.store_field(Field::LastYoungStore, filled);
            let is_in_young_object = self.is_in_nursery(base);
            self.require(is_in_young_object, false, done);
            // A slot that holds a young pointer is remembered already.
            let previous = self.load(Region::Data, base, offset);
            let was_young = self.is_in_nursery(previous);
            self.require(was_young, true, remember);
            // A number can look like an address in the nursery. Test the tag against a set of bits.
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
            self.call_preserving(Helper::Store, address, value);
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
        self.call_preserving(Helper::NotePairChange, pair, pair);
        self.builder.ins().jump(done, &[]);
        self.builder.switch_to_block(done);
    }

    /// A new object of these words, which start with its header unless it is a pair.
    pub(super) fn allocate(&mut self, tag: u64, words: &[Value]) -> Value {
        // Bump allocation. A full nursery does not exit: the helper finds room in the old
        // generation, and has the next safepoint collect.
        let size = words.len().max(2) as i64;
        let (start, limit) =
            (self.load_field(Field::NurseryNext), self.load_field(Field::NurseryLimit));
        let end = self.builder.ins().iadd_imm_s(start, 8 * size);
        let fits = self.builder.ins().icmp(IntCC::UnsignedLessThanOrEqual, end, limit);
        self.store_field(Field::NurseryNext, end);
        let memory = self.unless_slow(fits, start, |this| {
            this.store_field(Field::NurseryNext, start);
            let (size, tag) =
                (this.builder.ins().iconst(I64, size), this.builder.ins().iconst(I64, tag as i64));
            this.call_preserving(Helper::Allocate, size, tag)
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
