//! Native code must behave as the VM does.
#![cfg(feature = "jit")]

mod agreement;
mod executable_memory;
mod expressions;
mod guarantees;
mod log;
mod programs;
mod random;
