//! What holds for all values and all spellings, tried on seeded random ones.

mod prefixes;
mod respelling;
mod round_trips;
mod strategies;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
