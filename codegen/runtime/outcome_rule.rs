//! The table in which generated code says where a body reports how its call went.

use super::wire::Node;

/// The properties that lead from the root of a body to a value.
pub type BodyPath = &'static [Node];

/// How one operation's responses report success and failure, whatever their status.
#[derive(Debug, Clone, Copy)]
pub struct OutcomeRule {
    /// In the order in which they are tried.
    pub(crate) fields: &'static [OutcomeField],
    /// The places of the server's message. The first that holds anything is used.
    pub(crate) message: &'static [BodyPath],
    /// The places of the server's error code, likewise.
    pub(crate) code: &'static [BodyPath],
}

impl OutcomeRule {
    /// The rule of an operation about which the schema says nothing.
    pub(crate) const NONE: Self = Self::new(&[]);

    /// A rule that goes by these fields.
    pub const fn new(fields: &'static [OutcomeField]) -> Self {
        Self {
            fields,
            message: &[],
            code: &[],
        }
    }

    /// Sets the places of the server's message.
    pub const fn message(mut self, paths: &'static [BodyPath]) -> Self {
        self.message = paths;
        self
    }

    /// Sets the places of the server's error code.
    pub const fn code(mut self, paths: &'static [BodyPath]) -> Self {
        self.code = paths;
        self
    }

    pub(crate) fn is_declared(&self) -> bool {
        !self.fields.is_empty()
    }

    /// The properties of the root that the rule's paths begin with.
    pub(crate) fn root_properties(&self) -> Vec<&'static Node> {
        let mut properties = Vec::new();
        for field in self.fields {
            properties.extend(field.path.first());
        }
        for path in self.message.iter().chain(self.code) {
            properties.extend(path.first());
        }
        properties
    }
}

/// A value in a body that says how the call went.
#[derive(Debug, Clone, Copy)]
pub struct OutcomeField {
    pub(crate) path: BodyPath,
    pub(crate) success: &'static [&'static str],
    /// With `None`, every value that is not a success is a failure.
    pub(crate) failure: Option<&'static [&'static str]>,
    /// Whether the schema of the result has this field.
    pub(crate) is_in_result: bool,
    /// Whether a success may lack it.
    pub(crate) may_be_absent: bool,
}

impl OutcomeField {
    /// A field that has one of these values if the call succeeded.
    pub const fn new(path: BodyPath, success: &'static [&'static str]) -> Self {
        Self {
            path,
            success,
            failure: None,
            is_in_result: false,
            may_be_absent: false,
        }
    }

    /// Limits failure to these values, so that any other is unknown.
    pub const fn failure(mut self, values: &'static [&'static str]) -> Self {
        self.failure = Some(values);
        self
    }

    /// Says that the schema of the result has this field.
    pub const fn in_result(mut self) -> Self {
        self.is_in_result = true;
        self
    }

    /// Says that a success may lack this field, or leave it empty.
    pub const fn may_be_absent(mut self) -> Self {
        self.may_be_absent = true;
        self
    }
}
