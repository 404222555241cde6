//! The clients against servers that check their signatures. `cargo xtask interop` starts those.

mod azure_queue;
mod route53;
mod s3;
mod signing;

/// A setting that `cargo xtask interop` passes.
fn setting(name: &str) -> String {
    std::env::var(name).unwrap_or_else(|_| panic!("{name} is not set: run `cargo xtask interop`"))
}
