//! The whole API.

use indexmap::IndexSet;

use super::access::{Credential, Security, Server};
use super::command::Cli;
use super::operation::{ErrorBody, Operation, Webhook};
use super::package::{Area, AreaId, Package};
use super::scalars::TypeId;
use super::signature::Signature;
use super::types::TypeDef;

pub(crate) struct Api {
    pub package: Package,
    /// The number of the rule set that it was made under.
    pub rule_set: u32,
    pub server: Server,
    pub credentials: Vec<Credential>,
    pub security: Security,
    /// The body that every error has, if the document promises one.
    pub error_body: Option<ErrorBody>,
    pub areas: Vec<Area>,
    pub types: Vec<TypeDef>,
    pub operations: Vec<Operation>,
    /// The request bodies that the server sends to its users.
    pub webhooks: Vec<Webhook>,
    pub cli: Option<Cli>,
    pub signature: Option<Signature>,
}

impl Api {
    pub(crate) fn def(&self, id: TypeId) -> &TypeDef {
        &self.types[id.0]
    }

    /// The distinct features, in the order of their first areas.
    pub(crate) fn features(&self) -> Vec<&str> {
        let features = self.areas.iter().filter_map(|area| area.feature.as_deref());
        Vec::from_iter(features.collect::<IndexSet<_>>())
    }

    pub(crate) fn feature_of(&self, area: AreaId) -> Option<&str> {
        self.areas[area.0].feature.as_deref()
    }
}
