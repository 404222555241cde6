//! The faults of a sheet, which are listed together.

use crate::runtime::cli::failure::{Failure, Outcome};
use crate::runtime::cli::text;

/// More faults than this are counted and not listed.
const MAX_LISTED: usize = 200;

#[derive(Default)]
pub struct Faults {
    listed: Vec<String>,
    count: usize,
}

impl Faults {
    pub fn add(&mut self, faults: Vec<String>) {
        self.count += faults.len();
        let room = MAX_LISTED - self.listed.len();
        self.listed.extend(faults.into_iter().take(room));
    }

    /// Fails if there are any. `name` is the file's.
    pub fn refuse(mut self, name: &str) -> Outcome {
        if self.count == 0 {
            return Ok(());
        }
        let more = self.count - self.listed.len();
        self.listed
            .extend((more > 0).then(|| format!("and {more} more")));
        Err(Failure::usage(format!(
            "{name} has {}, so nothing was sent\n  {}",
            text::counted(self.count, "fault"),
            self.listed.join("\n  ")
        )))
    }
}

/// The sentence that says which rows were not sent, if any. `numbers` are in order.
pub fn unsent(numbers: &[usize], is_unbroken: bool) -> String {
    match numbers {
        [] => String::new(),
        [only] => format!("\nRow {only} was not sent."),
        [first, .., last] if is_unbroken => format!("\nRows {first} to {last} were not sent."),
        [first, .., last] => {
            let rows = text::counted(numbers.len(), "row");
            format!("\n{rows} from {first} to {last} were not sent.")
        }
    }
}
