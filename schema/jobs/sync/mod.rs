//! `ispring sync`, which makes the account match a file from HR, and `ispring undo`.
//!
//! ```text
//! sheet ──file──▶ staff ──planner──┐
//!                                  ├──▶ plan ──guards, show──▶ question ──apply──▶ writes
//! journal ──────────────reverse────┘
//! ```
//!
//! Only `command`, `undo`, `run`, `live` and `file::open` touch files or the network. Every run
//! plans from the account as it is, so a run that was cut short needs no state to be finished.

mod apply;
mod command;
mod fields;
mod file;
mod guards;
mod live;
mod plan;
mod planner;
mod reverse;
mod run;
mod settings;
mod show;
#[cfg(test)]
mod tests;
mod undo;
mod wording;

pub use command::SyncStaff;
pub use undo::Undo;
