//! The public interface, as a user's crate sees it. One binary, because linking is slow.

mod allocations;
#[cfg(feature = "async")]
mod asynchronous;
mod by_hand;
mod conversions;
mod coroutines;
mod depth;
mod derives;
mod destructors;
mod errors;
mod examples;
mod functions;
mod handles;
mod interpreter;
mod loading;
mod memory;
mod objects;
mod profile;
#[cfg(feature = "async")]
mod random_calls;
mod reentry;
mod reference;
mod reloading;
#[cfg(feature = "serde")]
mod serde_round_trip;
#[cfg(feature = "serde")]
mod serde_types;
mod snippets;
mod support;
mod threads;
