//! Warnings: what was odd about a call that succeeded all the same.

use std::fmt;

use super::location::{Path, located};

/// What a [`Warning`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// An element, attribute or key that the schema does not describe was skipped.
    UnknownName,
    /// A value that the schema does not list, such as a new value of an enum, was kept.
    UnknownValue,
    /// The root element does not have the name that the schema gives it.
    UnexpectedRoot,
    /// An element or attribute was read although it is in another namespace than its parent.
    ForeignNamespace,
    /// Text between elements, or markup inside text, was left out.
    SkippedContent,
    /// A value was not of the form that the schema describes, and the nearest value was taken.
    AdjustedValue,
    /// The response has a body although the operation has no result.
    UnexpectedBody,
    /// A filter of the request was an empty list, so the request asked for everything.
    EmptyFilter,
}

/// What a value in a body looks like. It says nothing of the value itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ValueKind {
    /// Null, nil, blank text, or a list or an object with nothing in it.
    Empty,
    Boolean,
    Integer,
    Number,
    Uuid,
    Date,
    DateTime,
    Text,
    /// A list, an object, or an element with children or attributes.
    Structure,
}

impl fmt::Display for ValueKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Empty => "nothing",
            Self::Boolean => "a boolean",
            Self::Integer => "a whole number",
            Self::Number => "a number",
            Self::Uuid => "a UUID",
            Self::Date => "a date",
            Self::DateTime => "a date and time",
            Self::Text => "text",
            Self::Structure => "a list or an object",
        })
    }
}

/// Something odd about a call that succeeded all the same, such as an element that the schema
/// does not describe. It often means that the API has changed. `Display` gives its log line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    path: Path,
    name: Option<String>,
    message: String,
    /// The message without what it quotes from the body, if it quotes anything.
    redacted: Option<String>,
    found: Option<ValueKind>,
}

impl Warning {
    /// What the warning is about.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// Where in the body it was first seen, such as `parcels/parcel[3]/colour`. List items
    /// count from 1. The path is empty if the warning is not about a place in a body.
    pub fn path(&self) -> &str {
        &self.path.full
    }

    /// The name of the unknown element, attribute, key or root, if the warning is about one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// A warning whose `message` quotes nothing from a body. One that does needs `with_redacted`.
    pub(crate) fn new(kind: WarningKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            path: Path::default(),
            name: None,
            message: message.into(),
            redacted: None,
            found: None,
        }
    }

    pub(crate) fn with_path(self, path: Path) -> Self {
        Self { path, ..self }
    }

    pub(crate) fn with_name(self, name: impl Into<String>) -> Self {
        let name = Some(name.into());
        Self { name, ..self }
    }

    pub(crate) fn with_redacted(self, message: String) -> Self {
        let redacted = Some(message);
        Self { redacted, ..self }
    }

    /// Records what an unknown name holds.
    pub(crate) fn with_found(self, found: ValueKind) -> Self {
        let found = Some(found);
        Self { found, ..self }
    }

    /// The log line with names and kinds of values only, which is safe to publish.
    pub(crate) fn redacted(&self) -> String {
        let message = self.redacted.as_ref().unwrap_or(&self.message);
        let line = located(&self.path.redacted, message);
        match self.found {
            Some(found) => format!("{line}; it holds {found}"),
            None => line,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&located(&self.path.full, &self.message))
    }
}

/// Gives each warning to `tracing`.
pub(crate) fn log(warnings: &[Warning]) {
    for warning in warnings {
        tracing::warn!("{warning}");
    }
}
