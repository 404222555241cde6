//! Mounts the handwritten commands as the executable `ispring` does.

#[path = "../../schema/jobs/mod.rs"]
pub mod jobs;
