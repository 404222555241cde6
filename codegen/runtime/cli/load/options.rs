//! The settings of a load.

use std::path::PathBuf;

/// How a load is sent and recorded.
pub struct SenderOptions {
    /// The command as it is typed, such as `users add`.
    pub command: String,
    /// The file that the writes come from.
    pub source: Option<PathBuf>,
    /// The journal, which is appended to. By default a new one goes to the user's state folder.
    pub journal: Option<PathBuf>,
    /// How many writes may be under way at a time.
    pub parallel: usize,
}
