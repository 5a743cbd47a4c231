//! Native code must behave as the VM does.
#![cfg(feature = "jit")]

mod agreement;
mod expressions;
mod guarantees;
mod programs;
mod random;
