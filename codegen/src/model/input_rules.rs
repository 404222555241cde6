//! What `x-input` tells the command about an operation's values. Each is named by its column.

#[derive(Default)]
pub(crate) struct InputRules {
    /// The values that together name the record that a call changes.
    pub key: Vec<String>,
    /// Sets of values that no two calls of a load may share.
    pub once: Vec<Vec<String>>,
    /// The lists that the rows about one record add to.
    pub gather: Vec<String>,
    /// Headers that are not sent, each with the cells that ask for what the call does anyway.
    pub assumed: Vec<(String, Vec<String>)>,
    /// The columns of the result by which the command itself can filter.
    pub filters: Vec<String>,
    pub values: Vec<(String, ValueRule)>,
    pub defines: Option<Definitions>,
}

pub(crate) enum ValueRule {
    Alias(String),
    AlsoSentAs(String),
    Email,
    Keep,
    NotBefore(String),
    RequiredWhen(String, Vec<String>),
    /// The index of the operation that reads the list, and the paths in its result.
    Replaces {
        operation: usize,
        list: String,
        count: Option<String>,
    },
}

/// How the records of a result define an account's own fields.
pub(crate) struct Definitions {
    pub name: String,
    pub label: Option<String>,
    pub required: Option<String>,
    /// The columns, in the operations of the same area, that hold the fields or name one.
    pub at: Vec<String>,
}
