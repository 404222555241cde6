//! The built command's reports and daily jobs, against servers on loopback and against the mock.

mod bodies;
mod company;
mod compliance;
mod enroll;
mod files;
mod members;
mod mock_account;
mod other_reports;
#[path = "../command/run.rs"]
#[allow(dead_code, reason = "the other tests of the command use the rest")]
mod run;
