//! The handwritten commands of `ispring`: jobs that take several calls.

#[allow(
    dead_code,
    unused_imports,
    reason = "not every part has a job that uses it yet"
)]
mod account;
mod mock;

use ispring_learn::command::job::Jobs;

/// Each job, under the words that name it.
pub const JOBS: Jobs = Jobs::new(&[]).with_mock(mock::set_up);
