//! The handwritten commands of `ispring`: jobs that take several calls.

mod account;
mod audience;
mod enroll;
mod failures;
mod members;
mod mock;
mod remark;
mod reports;
mod sending;
mod sync;
mod training;
mod tree;
mod words;

use ispring_learn::command::job::{Jobs, named};

/// Each job, under the words that name it.
pub const JOBS: Jobs = Jobs::new(&[
    named::<sync::SyncStaff>("sync"),
    named::<sync::Undo>("undo"),
    named::<enroll::Enroll>("enroll"),
    named::<reports::Compliance>("reports compliance"),
    named::<reports::Certificates>("reports certificates"),
    named::<reports::Transcript>("reports transcript"),
    named::<members::AddMembers>("groups add-members"),
    named::<members::RemoveMembers>("groups remove-members"),
    named::<tree::Tree>("departments tree"),
])
.with_mock(mock::set_up);
