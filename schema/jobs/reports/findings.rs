//! Rows whose state rests on less than the full records, which a report must point out.

use std::collections::BTreeSet;

use ispring_learn::command::job::text;
use ispring_learn::models::CompletionStatus;

use crate::jobs::remark::Remark;
use crate::jobs::training::{Round, State, Training};

#[derive(Default)]
pub struct Findings {
    unknown_statuses: BTreeSet<String>,
    from_tracks: usize,
    unlisted: usize,
}

impl Findings {
    /// Looks at the rounds that gave one row its state.
    pub fn examine(&mut self, rounds: &[Round<'_>], state: State) {
        let Some(newest) = rounds.last() else {
            return;
        };
        match newest.result.map(|result| &result.status) {
            Some(Some(status @ CompletionStatus::Unrecognized(_))) => {
                self.unknown_statuses.insert(text::quoted(status.as_str()));
            }
            Some(None) => _ = self.unknown_statuses.insert("none at all".to_owned()),
            _ => {}
        }
        self.from_tracks += usize::from(newest.is_whole_track);
        let is_unchecked = newest.is_finished() && !newest.is_listed;
        self.unlisted += usize::from(state == State::Compliant && is_unchecked);
    }

    pub fn remarks(self, training: &Training) -> Vec<Remark> {
        let mut remarks = Vec::from_iter(training.remarks());
        if !self.unknown_statuses.is_empty() {
            remarks.push(Remark::Gap(format!(
                "These completion statuses are not known, and count as unfinished: {}.",
                Vec::from_iter(self.unknown_statuses).join(", ")
            )));
        }
        if self.unlisted > 0 && !training.records.lacks_enrollments {
            remarks.push(Remark::Gap(format!(
                "For {} counted as compliant, the server lists a result but no enrollment, so a \
                 certificate that has expired would not be seen.",
                text::counted(self.unlisted, "row")
            )));
        }
        if self.from_tracks > 0 {
            remarks.push(Remark::Note(format!(
                "For {}, the server shows only a learning track that holds the course, so the \
                 state is that of the whole track.",
                text::counted(self.from_tracks, "row")
            )));
        }
        remarks
    }
}
