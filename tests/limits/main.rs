//! What `docs/limits.md` promises: limits that hold, and large programs and data that work.

mod memory;
mod printing;
mod random;
mod refusals;
mod sandbox;
mod size;
mod stopping;
mod support;
