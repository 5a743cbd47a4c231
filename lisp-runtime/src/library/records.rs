//! What `define-record-type` expands into. The VM runs the procedures made here without a frame.

use crate::value::{Kind, RecordType, Symbol, Vector, Word};

primitives! {
    /// A new record type with these field names, or with `#f`s if its records are opaque.
    "%make-record-type" fn make_record_type(cx, name: Symbol, fields: Vector) -> Word {
        RecordType::new(&cx.heap, name, fields).word()
    }

    /// A constructor whose arguments fill the fields with these indexes.
    "%record-constructor" fn constructor(cx, name: Symbol, record_type: RecordType, fields: Vector) -> Word {
        cx.heap.procedure(Kind::Constructor, &[name.word(), record_type.word(), fields.word()])
    }

    /// The predicate of a record type.
    "%record-predicate" fn predicate(cx, name: Symbol, record_type: RecordType) -> Word {
        cx.heap.procedure(Kind::Predicate, &[name.word(), record_type.word()])
    }

    /// The accessor of the field with this index.
    "%record-getter" fn getter(cx, name: Symbol, record_type: RecordType, field: usize) -> Word {
        cx.heap.procedure(Kind::Getter, &[name.word(), record_type.word(), Word::count(field)])
    }

    /// The modifier of the field with this index.
    "%record-setter" fn setter(cx, name: Symbol, record_type: RecordType, field: usize) -> Word {
        cx.heap.procedure(Kind::Setter, &[name.word(), record_type.word(), Word::count(field)])
    }

    /// Whether `value` is a record of any type.
    "record?" fn is_record(_, value: Word) -> bool {
        value.as_record().is_some_and(|record| !record.record_type().is_opaque())
    }
}
