//! The handwritten commands of `ispring`: jobs that take several calls.

use ispring_learn::command::job::Jobs;

/// Each job, under the words that name it.
pub const JOBS: Jobs = Jobs::new(&[]);
