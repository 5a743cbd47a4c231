//! The quick, seeded form of the fuzz target `host`. `LISP_SEQUENCES` sets how many are run.

mod actions;
mod world;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

#[test]
fn random_sequences_of_safe_calls_give_right_values_or_errors() {
    let count = std::env::var("LISP_SEQUENCES").map_or(200, |text| text.parse().unwrap());
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut right_values = 0;
    for _ in 0..count {
        let mut tape = [0; 400];
        random.fill_bytes(&mut tape);
        right_values += world::play(&tape);
    }
    assert!(right_values > 5 * count, "only {right_values} values were checked");
}
