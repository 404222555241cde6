//! Tests of the code that the generator writes.

mod behaviour;
mod changes;
mod compiled;
mod drafts;
mod layers;
mod layout;
mod random;
mod rules;
mod rustdoc;
mod samples;
mod snapshots;

/// How many times the usual amount of random input to use, from `GENERATOR_TEST_SCALE`.
fn scale() -> u64 {
    std::env::var("GENERATOR_TEST_SCALE").map_or(1, |scale| scale.parse().expect("it is a number"))
}
