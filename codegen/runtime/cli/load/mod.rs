//! Sends many writes, and keeps a journal of them. It knows nothing of sheets or flags.
//!
//! Invariant: a write is in the journal before it is sent, and one that may have been applied is
//! never sent again.

mod account;
mod folder;
mod history;
mod journal;
mod options;
mod recorder;
mod sender;
mod tally;
mod write;

pub use account::{Account, Lock};
pub use history::{History, Search};
pub use journal::{Journal, Load, Recorded, State};
pub use options::SenderOptions;
pub use sender::Sender;
pub use tally::Tally;
pub use write::{Ending, Key, Sent, Write};
