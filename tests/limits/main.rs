//! What `docs/limits.md` promises: limits that hold, and large programs and data that work.

#[path = "../api/allocations.rs"]
mod allocations;
mod awkward;
mod built_ins;
mod conversions;
#[cfg(feature = "dialects")]
mod dialects;
mod evaluation;
mod host_calls;
mod memory;
mod printing;
mod random;
mod refusals;
mod sandbox;
mod size;
mod small_stacks;
mod stopping;
mod support;
mod unmetered;
