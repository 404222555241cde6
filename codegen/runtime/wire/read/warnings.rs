//! The warnings about one body: their wording, and a collector that keeps each once.

use super::input::{Found, Location};
use crate::runtime::location::excerpt;
use crate::runtime::warning::{Warning, WarningKind};

/// Bounds the memory that a body full of distinct unknown names can take.
const MAX_WARNINGS: usize = 1000;

/// Further room for names at the top level, where paging looks for a renamed token.
const TOP_LEVEL_RESERVE: usize = 100;

/// Why the value at a location gets a warning.
#[derive(Clone, Copy)]
pub(crate) enum WarningCause<'o> {
    /// The schema has no place for this element, attribute or key.
    UnknownName {
        found: Found<'o>,
        is_top_level: bool,
    },
    /// The schema does not list this value.
    UnknownValue(&'o str),
    /// The discriminator `key` of this object has a value that selects no branch.
    UnknownBranch {
        key: &'static str,
        value: &'o str,
    },
    /// This value fits no branch of its union.
    NoBranch,
    /// This is the root, and the schema gives it the other name.
    UnexpectedRoot(&'static str),
    ForeignNamespace,
    TextBetweenElements,
    /// This element stands in the middle of a string.
    MarkupInText,
    /// A sentence about the value, in which `{}` stands for its name.
    Adjusted(&'static str),
}

impl WarningCause<'_> {
    fn kind(self) -> WarningKind {
        match self {
            Self::UnknownName { .. } => WarningKind::UnknownName,
            Self::UnknownValue(_) | Self::UnknownBranch { .. } | Self::NoBranch => {
                WarningKind::UnknownValue
            }
            Self::UnexpectedRoot(_) => WarningKind::UnexpectedRoot,
            Self::ForeignNamespace => WarningKind::ForeignNamespace,
            Self::TextBetweenElements | Self::MarkupInText => WarningKind::SkippedContent,
            Self::Adjusted(_) => WarningKind::AdjustedValue,
        }
    }

    /// The message about the value called `name`. `show` spells any value that it quotes.
    fn message(self, at: Location<'_>, name: &str, show: fn(&str) -> String) -> String {
        let noun = match at {
            Location::Xml(_) => "element",
            Location::Text(_) => "attribute",
            Location::Json(_) | Location::Body => "key",
        };
        match self {
            Self::UnknownName { .. } => format!("unknown {noun} `{name}` skipped"),
            Self::UnknownValue(value) => format!("unknown value {} of `{name}` kept", show(value)),
            Self::UnknownBranch { key, value } => {
                format!("unknown value {} of `{key}` kept", show(value))
            }
            Self::NoBranch => format!("`{name}` fits no known alternative and is kept untyped"),
            Self::UnexpectedRoot(expected) => {
                format!("expected the root `{expected}`, found `{name}`")
            }
            Self::ForeignNamespace => {
                format!("the {noun} `{name}` is read although it is in a foreign namespace")
            }
            Self::TextBetweenElements => format!("text between the elements of `{name}` skipped"),
            Self::MarkupInText => format!("the markup `{name}` is dropped, and its text is kept"),
            Self::Adjusted(sentence) => sentence.replace("{}", &format!("`{name}`")),
        }
    }
}

/// Collects warnings. One that repeats is kept once, with the path of its first occurrence.
#[derive(Default)]
pub(crate) struct Warnings {
    list: Vec<Warning>,
    /// The messages so far about the top level, and those about the rest, each in order.
    seen_at_top: Vec<String>,
    seen_below: Vec<String>,
}

impl Warnings {
    pub(crate) fn add(&mut self, at: Location<'_>, cause: WarningCause<'_>) {
        let is_top_level = matches!(
            cause,
            WarningCause::UnknownName {
                is_top_level: true,
                ..
            }
        );
        if self.list.len() >= MAX_WARNINGS + usize::from(is_top_level) * TOP_LEVEL_RESERVE {
            return;
        }
        let (name, redacted_name) = match at.step() {
            Some(step) => (excerpt(step.name), step.redacted_name()),
            None => ("the body".to_owned(), "the body"),
        };
        let message = cause.message(at, &name, |value| format!("`{}`", excerpt(value)));
        let seen = match is_top_level {
            true => &mut self.seen_at_top,
            false => &mut self.seen_below,
        };
        let Err(place) = seen.binary_search(&message) else {
            return;
        };
        let kind_of = |value: &str| format!("({})", Found::Text(value).kind());
        let warning = Warning::new(cause.kind(), &message)
            .with_path(at.path())
            .with_redacted(cause.message(at, redacted_name, kind_of));
        self.list.push(match cause {
            WarningCause::UnknownName { found, .. } => {
                warning.with_name(name).with_found(found.kind())
            }
            WarningCause::UnexpectedRoot(_) => warning.with_name(name),
            _ => warning,
        });
        seen.insert(place, message);
    }

    pub(crate) fn finish(self) -> Vec<Warning> {
        self.list
    }
}
