//! What a document expects of a value, and the ways in which a sample's value differs from that.

use super::schemas;
use crate::draft::sample::Value;
use crate::load::Node;
use crate::model::{Node as WireNode, Type};

/// What the document says of one value, and where.
#[derive(Clone, Copy)]
pub(super) struct Expected<'a> {
    pub ty: &'a Type,
    pub node: &'a WireNode,
    pub schema: Node<'a>,
}

impl<'a> Expected<'a> {
    pub(super) fn property(self, ty: &'a Type, node: &'a WireNode) -> Self {
        let schema = (node.key.as_ref()).and_then(|key| schemas::property(self.schema, key));
        let schema = schema.unwrap_or(self.schema);
        Self { ty, node, schema }
    }

    /// The items or the entries, whose schema is under `keyword`.
    pub(super) fn inner(self, ty: &'a Type, keyword: &str) -> Self {
        Self {
            ty,
            node: self.node.inner().unwrap_or(self.node),
            schema: schemas::keyword(self.schema, keyword).unwrap_or(self.schema),
        }
    }
}

/// A value that does not fit its `schema`.
pub(super) struct Finding<'a> {
    pub schema: Node<'a>,
    pub value: &'a Value,
    pub misfit: Misfit<'a>,
}

pub(super) enum Misfit<'a> {
    /// An object has these members, and perhaps text, for which it has no property.
    Unknown(Vec<&'a Value>, Option<&'a str>),
    /// The same for a scalar or a wrapper, which must become an object with this key for itself.
    NeedsObject(&'a str, Vec<&'a Value>),
    /// The required property with this key is missing or empty.
    Missing(&'a str),
    Repeated,
    /// It is an item in a wrapper that the list does not declare. This is the schema of the items.
    Wrapped(Node<'a>),
    /// An envelope has more than this payload, which `x-unwrap` must therefore name.
    BesidePayload(&'a WireNode),
    /// An item of a list is null or empty.
    Null,
    /// It came under another name.
    Renamed,
    /// It is a single value, but not one of this type.
    Scalar(&'a Type),
    /// It is another kind of value, such as a list for an object.
    Kind,
    /// Only a person can say what to do about this.
    Other(&'static str),
}
