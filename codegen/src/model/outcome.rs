//! How a body reports success and failure. It mirrors the runtime's tables of the same names.

use super::node::Node;

/// The properties that lead from the root of a body to a value.
pub(crate) type BodyPath = Vec<Node>;

pub(crate) struct OutcomeRule {
    pub source: OutcomeSource,
    /// With none, the operation is exempt from any rule.
    pub fields: Vec<OutcomeField>,
    pub message: Vec<BodyPath>,
    pub code: Vec<BodyPath>,
}

/// What a rule was made from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OutcomeSource {
    /// `x-outcome` in `x-client`.
    Client,
    /// The operation's own `x-outcome`.
    Operation,
    /// The constants of the operation's error models.
    Constants,
}

pub(crate) struct OutcomeField {
    pub path: BodyPath,
    /// The first is one that the result's schema allows.
    pub success: Vec<String>,
    /// With `None`, every value that is not a success is a failure.
    pub failure: Option<Vec<String>>,
    pub is_in_result: bool,
    pub may_be_absent: bool,
}
