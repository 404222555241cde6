//! Mounts the generator's runtime as a crate, as each generated client does.

#[path = "../../codegen/runtime/mod.rs"]
pub mod runtime;

pub use runtime::transport::hooks::Attempt;

#[cfg(test)]
mod stored;
