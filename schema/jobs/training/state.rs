//! Where someone stands in a course on a given day.

use ispring_learn::jiff::civil::Date;
use ispring_learn::jiff::{ToSpan, ZonedDateTime};
use ispring_learn::models::CompletionStatus;

use super::records::Certificate;
use super::rounds::Round;

/// From the most pressing to the least.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum State {
    Overdue,
    Expired,
    Failed,
    #[value(alias = "not-enrolled")]
    NotEnrolled,
    #[value(alias = "not-started")]
    NotStarted,
    #[value(alias = "in-progress")]
    InProgress,
    Expiring,
    Compliant,
}

impl State {
    pub const ALL: [Self; 8] = [
        Self::Overdue,
        Self::Expired,
        Self::Failed,
        Self::NotEnrolled,
        Self::NotStarted,
        Self::InProgress,
        Self::Expiring,
        Self::Compliant,
    ];

    /// Its name in JSON and CSV, and the one for people.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Overdue => ("overdue", "Overdue"),
            Self::Expired => ("expired", "Expired"),
            Self::Failed => ("failed", "Failed"),
            Self::NotEnrolled => ("not_enrolled", "Not enrolled"),
            Self::NotStarted => ("not_started", "Not started"),
            Self::InProgress => ("in_progress", "In progress"),
            Self::Expiring => ("expiring", "Expiring"),
            Self::Compliant => ("compliant", "Compliant"),
        }
    }

    pub fn key(self) -> &'static str {
        self.names().0
    }

    pub fn label(self) -> &'static str {
        self.names().1
    }
}

/// The days against which deadlines and certificates are judged.
#[derive(Debug, Clone, Copy)]
pub struct Calendar {
    pub today: Date,
    /// A certificate that ends within this many days is expiring.
    pub within: u16,
}

impl Calendar {
    /// The default of `--within`.
    pub const WITHIN: u16 = 30;

    pub fn now(within: u16) -> Self {
        Self {
            today: ZonedDateTime::now().date(),
            within,
        }
    }

    /// The state that a certificate gives, which is valid through its last day.
    pub fn judge(self, expires: Option<Date>) -> State {
        let horizon = self.today.saturating_add(i32::from(self.within).days());
        match expires {
            Some(day) if day < self.today => State::Expired,
            Some(day) if day <= horizon => State::Expiring,
            _ => State::Compliant,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Standing {
    pub state: State,
    /// The deadline of the newest enrollment.
    pub due: Option<Date>,
    /// When the course was last finished.
    pub completed: Option<Date>,
    /// The last day of the last certificate, unless a later completion has replaced that.
    pub expires: Option<Date>,
}

impl Standing {
    /// `rounds` are oldest first.
    pub fn of(rounds: &[Round<'_>], calendar: Calendar) -> Self {
        let last = Certificate::last(rounds.iter().filter_map(|round| round.certificate));
        let certified = last.map(|last| calendar.judge(last.expires));
        let state = match (certified, rounds.last()) {
            (Some(valid @ (State::Expiring | State::Compliant)), _) => valid,
            (_, None) => State::NotEnrolled,
            (_, Some(newest)) if newest.is_finished() && newest.certificate.is_none() => {
                State::Compliant
            }
            (_, Some(newest)) if is_overdue(newest, calendar.today) => State::Overdue,
            (Some(expired), _) => expired,
            (None, Some(newest)) => unfinished(newest),
        };
        let is_replaced = state == State::Compliant && certified == Some(State::Expired);
        Self {
            state,
            due: rounds.last().and_then(|newest| newest.due),
            completed: rounds.iter().filter_map(Round::completed).max(),
            expires: last.and_then(|last| last.expires).filter(|_| !is_replaced),
        }
    }

    /// The day that the state is about.
    pub fn day(&self) -> Option<Date> {
        match self.state {
            State::Expired | State::Expiring => self.expires,
            State::Compliant => self.completed,
            _ => self.due,
        }
    }
}

/// The server's word counts where there is no deadline to see, and on the day itself, whose hour
/// only the server knows.
fn is_overdue(round: &Round<'_>, today: Date) -> bool {
    let is_flagged = round.result.is_some_and(|result| result.is_overdue);
    let is_late = round.due.map_or(is_flagged, |due| {
        due < today || (due == today && is_flagged)
    });
    is_late && !round.is_finished()
}

fn unfinished(round: &Round<'_>) -> State {
    match round.status() {
        None | Some(CompletionStatus::NotStarted) => State::NotStarted,
        Some(CompletionStatus::Failed | CompletionStatus::Declined) => State::Failed,
        Some(_) => State::InProgress,
    }
}
