//! Mounts the generator's runtime as a crate, as each generated client does.

#[allow(dead_code, reason = "some of it is called only by generated code")]
#[path = "../../codegen/runtime/mod.rs"]
pub mod runtime;

#[cfg(test)]
mod stored;
