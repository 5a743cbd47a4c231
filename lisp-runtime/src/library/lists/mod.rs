//! The list procedures that call no procedure. Those that do are in `scheme/`.

pub(super) mod basic;
pub(super) mod extended;
pub(super) mod support;
mod walk;

pub(super) use walk::ListStart;
pub(super) use walk::pay_for_pairs;
pub use walk::pay_for_refusal;
