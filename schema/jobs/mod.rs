//! The handwritten commands of `ispring`: jobs that take several calls.

#[allow(
    dead_code,
    unused_imports,
    reason = "not every part has a job that uses it yet"
)]
mod account;
mod audience;
mod enroll;
mod members;
mod mock;
mod remark;
mod reports;
mod sending;
mod training;
mod tree;

use ispring_learn::command::job::{Jobs, named};

/// Each job, under the words that name it.
pub const JOBS: Jobs = Jobs::new(&[
    named::<enroll::Enroll>("enroll"),
    named::<reports::Compliance>("reports compliance"),
    named::<reports::Certificates>("reports certificates"),
    named::<reports::Transcript>("reports transcript"),
    named::<members::AddMembers>("groups add-members"),
    named::<members::RemoveMembers>("groups remove-members"),
    named::<tree::Tree>("departments tree"),
])
.with_mock(mock::set_up);
