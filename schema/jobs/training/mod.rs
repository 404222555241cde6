//! Courses, who is enrolled in them, and where each person stands.

mod catalog;
mod records;
mod rounds;
mod state;
#[cfg(test)]
pub mod tests;

use ispring_learn::command::job::{Context, Outcome};
use ispring_learn::models::{ContentItemId, UserId};

pub use catalog::{Catalog, Course};
pub use records::{Certificate, Records, Selection};
pub use rounds::Round;
pub use state::{Calendar, Standing, State};

use crate::jobs::failures::unknown_id;
use crate::jobs::remark::Remark;

/// What was read about training.
#[derive(Default)]
pub struct Training {
    pub catalog: Catalog,
    pub records: Records,
}

/// Courses as the user named them.
pub struct NamedCourses<'t>(Vec<(&'t str, ContentItemId)>);

impl<'t> NamedCourses<'t> {
    pub fn find(cx: &mut Context<'_>, names: &'t [String]) -> Outcome<Self> {
        let found = names.iter().map(|typed| Ok((&**typed, cx.find(typed)?)));
        found.collect::<Outcome<_>>().map(Self)
    }

    pub fn ids(&self) -> Vec<ContentItemId> {
        self.0.iter().map(|(_, id)| *id).collect()
    }
}

impl Training {
    /// Reads all that bears on these courses, or on every course if none is named.
    pub fn read(cx: &Context<'_>, courses: &NamedCourses<'_>) -> Outcome<Self> {
        let mut catalog = Catalog::read(cx)?;
        let records = Records::read(cx, &catalog.selection(&courses.ids()), &mut catalog)?;
        Self { catalog, records }.check_known(courses)
    }

    /// As [`read`](Self::read), without the results. It fails if enrollments may not be read.
    pub fn read_certificates(cx: &Context<'_>, courses: &NamedCourses<'_>) -> Outcome<Self> {
        let catalog = Catalog::read(cx)?;
        let records = Records::read_enrollments(cx, &catalog.selection(&courses.ids()))?;
        Self { catalog, records }.check_known(courses)
    }

    /// Reads all that bears on one person.
    pub fn read_of(cx: &Context<'_>, person: UserId) -> Outcome<Self> {
        let mut catalog = Catalog::read(cx)?;
        let records = Records::read(cx, &Selection::Person(person), &mut catalog)?;
        Ok(Self { catalog, records })
    }

    /// A mistyped ID would otherwise give a course in which nobody is enrolled.
    fn check_known(self, courses: &NamedCourses<'_>) -> Outcome<Self> {
        let is_known = |id| self.catalog.may_have(id) || self.records.has_course(id);
        match courses.0.iter().find(|(_, id)| !is_known(*id)) {
            Some((typed, _)) => Err(unknown_id("course", typed)),
            None => Ok(self),
        }
    }

    /// Each time that someone was enrolled in a course or in a track that holds it, oldest first.
    pub fn rounds(&self, person: UserId, course: ContentItemId) -> Vec<Round<'_>> {
        let rounds_in = |item| {
            let (enrollments, results) = self.records.of(person, item);
            rounds::pair(enrollments, results)
        };
        let mut rounds = rounds_in(course);
        for track in self.catalog.tracks_holding(course) {
            rounds::add_track(&mut rounds, rounds_in(*track));
        }
        rounds.sort_by_key(Round::recency);
        rounds
    }

    /// What could not be read.
    pub fn remarks(&self) -> impl Iterator<Item = Remark> {
        let certificates = self.records.lacks_enrollments.then_some(
            "This sign-in may not read enrollments, so no certificate could be seen. Someone who \
             finished a course counts as compliant, even if their certificate has expired.",
        );
        let tracks = self.catalog.lacks_tracks.then_some(
            "What the learning tracks hold could not be read. Someone who takes a course only \
             inside a track may count as not enrolled.",
        );
        let gaps = certificates.into_iter().chain(tracks);
        gaps.map(|gap| Remark::Gap(gap.to_owned()))
    }
}
