//! Any sequence of calls of the safe host interface gives right values or errors.
#![no_main]

#[path = "../../tests/api/random_calls/actions.rs"]
mod actions;
#[path = "../../tests/api/random_calls/world.rs"]
mod world;

libfuzzer_sys::fuzz_target!(|tape: &[u8]| {
    world::play(tape);
});
