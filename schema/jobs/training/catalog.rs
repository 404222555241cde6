//! The titles of courses, and the learning tracks that hold them.

use std::collections::HashMap;

use ispring_learn::command::job::{Context, Outcome, text};
use ispring_learn::jiff::Timestamp;
use ispring_learn::models::{ContentItem, ContentItemId, ContentItemType};

use super::records::Selection;
use crate::jobs::account::IDS_IN_A_URL;
use crate::jobs::failures;

/// A course with a title that no other course in the same report has.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Course {
    pub id: ContentItemId,
    pub title: String,
}

#[derive(Default)]
pub struct Catalog {
    /// Each item's title, and when it was added.
    items: HashMap<ContentItemId, (String, Option<Timestamp>)>,
    tracks: Vec<ContentItemId>,
    tracks_by_course: HashMap<ContentItemId, Vec<ContentItemId>>,
    is_forbidden: bool,
    /// Whether there may be tracks whose courses are not known.
    pub lacks_tracks: bool,
}

impl Catalog {
    /// A role that may not read the library still gets titles from results.
    pub fn read(cx: &Context<'_>) -> Outcome<Self> {
        let mut catalog = Self::default();
        match cx.read_all(cx.client()?.list_content(), |item| catalog.add(item)) {
            Err(failure) if catalog.items.is_empty() && failures::is_forbidden(&failure) => {
                catalog.is_forbidden = true;
            }
            read => read.map_err(|failure| failure.within("cannot read the courses"))?,
        }
        catalog.read_tracks(cx)?;
        Ok(catalog)
    }

    fn read_tracks(&mut self, cx: &Context<'_>) -> Outcome {
        self.lacks_tracks = self.is_forbidden;
        for tracks in self.tracks.clone().chunks(IDS_IN_A_URL) {
            match cx.read(cx.client()?.list_learning_tracks_courses(tracks)) {
                Ok(pairs) => {
                    for pair in pairs {
                        self.link(pair.learning_track_id, pair.course_id);
                    }
                }
                Err(failure) if failures::is_unavailable(&failure) => self.lacks_tracks = true,
                Err(failure) => return Err(failure.within("cannot read the learning tracks")),
            }
        }
        Ok(())
    }

    pub fn add(&mut self, item: ContentItem) {
        let id = item.content_item_id;
        if item.content_item_type == Some(ContentItemType::LearningTrack) {
            self.tracks.push(id);
        }
        self.items
            .insert(id, (item.title.unwrap_or_default(), item.added_date));
    }

    /// Takes a title from a result, for a course that the library does not list.
    pub fn learn_title(&mut self, id: ContentItemId, title: String) {
        self.items.entry(id).or_insert((title, None));
    }

    pub fn link(&mut self, track: ContentItemId, course: ContentItemId) {
        let tracks = self.tracks_by_course.entry(course).or_default();
        if track != course && !tracks.contains(&track) {
            tracks.push(track);
        }
    }

    pub fn may_have(&self, id: ContentItemId) -> bool {
        self.is_forbidden || self.items.contains_key(&id)
    }

    pub fn tracks_holding(&self, course: ContentItemId) -> &[ContentItemId] {
        self.tracks_by_course
            .get(&course)
            .map_or(&[], Vec::as_slice)
    }

    /// The records that bear on these courses, or on all if there are none.
    pub fn selection(&self, courses: &[ContentItemId]) -> Selection {
        let tracks = courses
            .iter()
            .flat_map(|course| self.tracks_holding(*course));
        let mut ids = Vec::from_iter(courses.iter().chain(tracks).copied());
        ids.sort();
        ids.dedup();
        if ids.is_empty() {
            Selection::All
        } else {
            Selection::Courses(ids)
        }
    }

    /// These courses, each once, by title. Namesakes are numbered from the oldest.
    pub fn courses(&self, ids: impl IntoIterator<Item = ContentItemId>) -> Vec<Course> {
        let described = ids.into_iter().map(|id| {
            let (title, added) = self.items.get(&id).cloned().unwrap_or_default();
            let title = if title.is_empty() {
                "(untitled course)".to_owned()
            } else {
                title
            };
            (text::folded(&title), added, id, title)
        });
        let mut described = Vec::from_iter(described);
        described.sort();
        described.dedup();
        let mut courses = Vec::new();
        for namesakes in described.chunk_by(|left, right| left.0 == right.0) {
            for ((_, _, id, title), number) in namesakes.iter().zip(1..) {
                let title = match namesakes.len() {
                    1 => title.clone(),
                    count => format!("{title} ({number} of {count})"),
                };
                courses.push(Course { id: *id, title });
            }
        }
        courses
    }
}
