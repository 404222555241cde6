//! Joins enrollments to their results. A round is one time that someone was given a course.
//!
//! Where the records can be read in two ways, the one that leaves a course unfinished is taken.

use ispring_learn::jiff::Timestamp;
use ispring_learn::jiff::civil::Date;
use ispring_learn::models::{CompletionStatus, EnrollmentId};

use super::records::{Certificate, Enrollment, Progress};

#[derive(Debug, Clone, Copy)]
pub struct Round<'r> {
    id: Option<EnrollmentId>,
    pub opens: Option<Date>,
    pub due: Option<Date>,
    pub certificate: Option<Certificate>,
    pub result: Option<&'r Progress>,
    /// Whether the server lists its enrollment, and so would show a certificate.
    pub is_listed: bool,
    /// Whether it is that of a whole learning track, in which the course has no result of its own.
    pub is_whole_track: bool,
}

impl<'r> Round<'r> {
    /// An enrollment's days are the account's own, so they win over those of a result's times.
    fn new(enrollment: Option<&Enrollment>, result: Option<&'r Progress>) -> Self {
        Self {
            id: enrollment.map(|it| it.id).or_else(|| result?.enrollment),
            opens: enrollment.map(|it| it.opens).or_else(|| result?.opens),
            due: enrollment.and_then(|it| it.due).or_else(|| result?.due),
            certificate: enrollment.and_then(|each| each.certificate),
            result,
            is_listed: enrollment.is_some(),
            is_whole_track: false,
        }
    }

    pub fn status(&self) -> Option<&'r CompletionStatus> {
        self.result?.status.as_ref()
    }

    pub fn is_finished(&self) -> bool {
        use CompletionStatus::{Accepted, Attended, Complete, Passed};
        matches!(self.status(), Some(Complete | Passed | Accepted | Attended))
    }

    pub fn completed(&self) -> Option<Date> {
        self.result?.completed.filter(|_| self.is_finished())
    }

    /// Sorts the newest round last. An unfinished one wins a tie, or if it has no date.
    pub fn recency(&self) -> (Date, Timestamp, bool) {
        let (no_day, no_time) = match self.is_finished() {
            true => (Date::MIN, Timestamp::MIN),
            false => (Date::MAX, Timestamp::MAX),
        };
        let day = self
            .opens
            .or(self.result.and_then(|result| result.completed));
        let time = self.result.and_then(|result| result.opened_at);
        (
            day.unwrap_or(no_day),
            time.unwrap_or(no_time),
            !self.is_finished(),
        )
    }
}

/// The rounds in one person's records of one course, which come oldest first.
pub fn pair<'r>(enrollments: &[Enrollment], results: &'r [Progress]) -> Vec<Round<'r>> {
    let mut unpaired = Vec::from_iter(results.iter().map(|result| Round::new(None, Some(result))));
    unpaired.sort_by_key(Round::recency);
    let mut rounds = Vec::new();
    for enrollment in enrollments.iter().rev() {
        let newest_with = |id| {
            let belongs = |result| !is_earlier(result, enrollment);
            unpaired
                .iter()
                .rposition(|round| round.id == id && round.result.is_some_and(belongs))
        };
        let found = newest_with(Some(enrollment.id)).or_else(|| newest_with(None));
        let result = found.and_then(|at| unpaired.remove(at).result);
        rounds.push(Round::new(Some(enrollment), result));
    }
    rounds.append(&mut unpaired);
    rounds
}

/// Whether a result is from before an enrollment, which may have kept its ID when it was renewed.
fn is_earlier(result: &Progress, enrollment: &Enrollment) -> bool {
    // The account's time zone is not known, and can move a time to the day before.
    let eve = enrollment.opens.yesterday().unwrap_or(Date::MIN);
    let began = result.opens.map(|day| day < eve);
    let ended = result.completed.map(|day| day < eve);
    match result.enrollment {
        Some(_) => began != Some(false) && ended == Some(true),
        None => began.or(ended) == Some(true),
    }
}

/// Adds to a course's rounds those of a learning track that holds it.
///
/// A result in the course itself says more than the track's, so the track's round is added only
/// if the course was neither opened nor finished since the track opened.
pub fn add_track<'r>(rounds: &mut Vec<Round<'r>>, track_rounds: Vec<Round<'r>>) {
    for track in track_rounds {
        let mut is_shown = false;
        for own in rounds.iter_mut().filter(|round| !round.is_whole_track) {
            let is_inside = (own.id.is_some() && own.id == track.id)
                || (own.opens.is_some() && own.opens == track.opens)
                || (!own.is_listed && track.is_listed && own.opens > track.opens);
            if is_inside {
                own.due = own.due.or(track.due);
                own.certificate = own
                    .certificate
                    .or(track.certificate.filter(|_| own.is_finished()));
                own.is_listed |= track.is_listed;
            }
            // An enrollment with no result says less than the track's result does.
            let says_more = own.result.is_some() || track.result.is_none();
            let is_since = own
                .opens
                .max(own.completed())
                .is_none_or(|day| Some(day) >= track.opens);
            is_shown |= if is_inside { says_more } else { is_since };
        }
        if !is_shown {
            rounds.retain(|own| {
                own.is_whole_track || own.result.is_some() || own.opens != track.opens
            });
            rounds.push(Round {
                is_whole_track: true,
                ..track
            });
        }
    }
}
