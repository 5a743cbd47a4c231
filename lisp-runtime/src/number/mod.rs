//! The numeric tower.

/// A number outside the heap.
#[derive(Clone, PartialEq, Debug)]
pub enum Number {
    Integer(dashu_int::IBig),
    Float(f64),
}
