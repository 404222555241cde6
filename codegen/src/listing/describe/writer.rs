//! Collects the items of a listing and the facts about them.

use crate::listing::behaviour::{Aspect, Value};
use crate::listing::id::ItemId;
use crate::listing::item::{Fact, Item, Listing, Path};
use crate::listing::signature::Signature;
use crate::model::Spelling;

#[derive(Default)]
pub(super) struct Writer {
    items: Vec<Item>,
    facts: Vec<Fact>,
    /// Whether the items being added exist only for an alternative request body.
    pub is_for_other_body: bool,
}

impl Writer {
    /// Adds an item, and returns what adds the facts about it.
    pub(super) fn item(&mut self, path: Path, id: ItemId<'_>, signature: Signature) -> About<'_> {
        let key = id.key();
        let subject = key.subject.clone();
        self.items.push(Item {
            path: path.clone(),
            key,
            is_for_other_body: self.is_for_other_body,
            signature,
        });
        self.about(path, subject)
    }

    /// `subject` is what `path` stands for in the schema.
    pub(super) fn about(&mut self, path: Path, subject: String) -> About<'_> {
        About {
            facts: &mut self.facts,
            path,
            subject,
        }
    }

    /// Adds the features that turn a model or an operation on, if it needs any.
    pub(super) fn gate(&mut self, path: &Path, owner: &str, features: Vec<&str>) {
        if !features.is_empty() {
            let features = Signature::names(features);
            self.item(path.clone(), ItemId::Gate(owner), features);
        }
    }

    /// Adds the order of a constructor's or a method's arguments, if it has several.
    pub(super) fn arguments(&mut self, path: &Path, owner: &str, names: Vec<&str>) {
        if names.len() > 1 {
            let names = Signature::names(names);
            self.item(path.clone(), ItemId::Arguments(owner), names);
        }
    }

    pub(super) fn finish(self) -> Listing {
        Listing {
            items: self.items,
            behaviour: Some(self.facts),
        }
    }
}

/// Adds facts about one item.
pub(super) struct About<'f> {
    facts: &'f mut Vec<Fact>,
    path: Path,
    subject: String,
}

impl About<'_> {
    pub(super) fn add(&mut self, aspect: Aspect, value: Value) {
        self.facts.push(Fact {
            path: self.path.clone(),
            aspect,
            value,
            subject: self.subject.clone(),
        });
    }

    /// An empty text is the default.
    pub(super) fn text(&mut self, aspect: Aspect, text: impl Into<String>) {
        let text = text.into();
        if !text.is_empty() {
            self.add(aspect, Value::Text(text));
        }
    }

    pub(super) fn flag(&mut self, aspect: Aspect, holds: bool) {
        if holds {
            self.add(aspect, Value::Yes);
        }
    }

    pub(super) fn written_as(&mut self, spelling: &Spelling) {
        let description = spelling.description().unwrap_or_default();
        self.text(Aspect::WrittenAs, description.replace('`', ""));
    }
}

/// The words of [`Aspect::Style`] for a time that is not written as RFC 3339 has it.
pub(super) fn time_style(spelling: &Spelling) -> Option<&'static str> {
    match spelling {
        Spelling::SpacedTime => Some("a space before the time"),
        Spelling::HttpDate => Some("an HTTP date"),
        _ => None,
    }
}

/// The words that apply, with commas between them.
pub(super) fn joined(words: &[Option<&str>]) -> String {
    Vec::from_iter(words.iter().flatten().copied()).join(", ")
}
