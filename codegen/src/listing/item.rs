//! The listing as data.

use std::collections::HashMap;
use std::fmt;

use super::behaviour::{Aspect, Value};
use super::id::{Key, Kind};
use super::signature::Signature;

#[derive(Default)]
pub(crate) struct Listing {
    pub(super) items: Vec<Item>,
    /// `None` for a file in format 1, which did not record behaviour.
    pub(super) behaviour: Option<Vec<Fact>>,
}

impl Listing {
    /// Whether a comparison with this listing can show changes of behaviour.
    pub(crate) fn records_behaviour(&self) -> bool {
        self.behaviour.is_some()
    }

    pub(super) fn index(&self) -> Index<'_> {
        let items = self.items.iter();
        items.map(|it| ((it.key.kind, &it.path), it)).collect()
    }
}

/// The items of a listing by their Rust paths.
pub(super) type Index<'l> = HashMap<(Kind, &'l Path), &'l Item>;

/// One aspect of what an item sends or reads.
pub(super) struct Fact {
    pub path: Path,
    pub aspect: Aspect,
    pub value: Value,
    /// What the item stands for in the schema.
    pub subject: String,
}

pub(super) struct Item {
    pub path: Path,
    pub key: Key,
    pub signature: Signature,
    /// Whether it exists only to send a request in another media type. The file does not say.
    pub is_for_other_body: bool,
}

impl Item {
    /// Whether it is a model or an operation, whose members are other items.
    pub(super) fn is_owner(&self) -> bool {
        matches!(self.key.kind, Kind::Model | Kind::Operation)
    }
}

/// The Rust path of an item.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Path {
    /// Such as `models::Pet` or `Client::find_pet`.
    pub owner: String,
    /// A field, a variant or a method of the owner.
    pub member: Option<String>,
}

impl Path {
    pub(super) fn new(scope: &str, name: &str) -> Self {
        Self {
            owner: format!("{scope}::{name}"),
            member: None,
        }
    }

    pub(super) fn model(name: &str) -> Self {
        Self::new("models", name)
    }

    pub(super) fn operation(marker: &str) -> Self {
        Self::new("operations", marker)
    }

    pub(super) fn method(name: &str) -> Self {
        Self::new("Client", name)
    }

    pub(super) fn setter(name: &str) -> Self {
        Self::new("ClientBuilder", name)
    }

    /// The item that the facts about the whole client belong to.
    pub(super) fn client() -> Self {
        Self::method("builder")
    }

    pub(super) fn member(&self, name: &str) -> Self {
        Self {
            owner: self.owner.clone(),
            member: Some(name.to_owned()),
        }
    }

    pub(super) fn parse(text: &str) -> Self {
        let (owner, member) = text.split_once('.').unzip();
        Self {
            owner: owner.unwrap_or(text).to_owned(),
            member: member.map(str::to_owned),
        }
    }

    /// The item's own Rust name.
    pub(super) fn name(&self) -> &str {
        let of_owner = || self.owner.rsplit(':').next().unwrap_or_default();
        self.member.as_deref().unwrap_or_else(of_owner)
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.owner)?;
        self.member
            .iter()
            .try_for_each(|member| write!(f, ".{member}"))
    }
}
