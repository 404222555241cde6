//! The named types of an API.

use std::collections::HashSet;

use super::node::Node;
use super::package::AreaId;
use super::scalars::{Type, TypeId};

pub(crate) struct TypeDef {
    /// Its path in the schema, such as `Pet.tags[]`, which stays the same when other parts change.
    pub id: String,
    pub name: String,
    pub docs: String,
    /// Its element when it is a whole document.
    pub root: Node,
    pub kind: Kind,
    /// The one area that uses it, if only one does.
    pub area: Option<AreaId>,
    /// The features, any of which turns it on. With none it is always there.
    pub features: Vec<String>,
    /// Whether it exists only because a request can also be sent in another media type.
    pub is_for_other_body: bool,
}

pub(crate) enum Kind {
    Object(Vec<Field>),
    Enum(Enum),
    Union(Union),
    /// A kind of ID, around a scalar.
    Newtype(Type),
    List(List),
    Alias(Type),
    /// The successful responses of an operation that has several.
    Responses(Vec<Variant>),
}

impl Kind {
    /// The fields, if it is an object.
    pub(crate) fn fields(&self) -> &[Field] {
        match self {
            Self::Object(fields) => fields,
            _ => &[],
        }
    }

    /// The types that it is made of.
    pub(crate) fn parts(&self) -> Vec<&Type> {
        match self {
            Self::Object(fields) => fields.iter().map(|field| &field.ty).collect(),
            Self::Union(Union { variants, .. }) | Self::Responses(variants) => {
                variants.iter().map(|v| &v.ty).collect()
            }
            Self::Newtype(ty) | Self::Alias(ty) | Self::List(List { item: ty, .. }) => vec![ty],
            Self::Enum(_) => Vec::new(),
        }
    }
}

/// The named types among `roots`, and all that those are made of.
pub(crate) fn reachable<'t>(
    types: &'t [TypeDef],
    roots: impl Iterator<Item = &'t Type>,
) -> HashSet<TypeId> {
    let mut stack: Vec<_> = roots.filter_map(Type::named_leaf).collect();
    let mut seen = HashSet::new();
    while let Some(id) = stack.pop() {
        if seen.insert(id) {
            let parts = types[id.0].kind.parts();
            stack.extend(parts.into_iter().filter_map(Type::named_leaf));
        }
    }
    seen
}

pub(crate) struct Field {
    pub key: String,
    pub name: String,
    pub docs: String,
    /// Without the `Option` that its presence may add.
    pub ty: Type,
    pub presence: Presence,
    pub node: Node,
    /// Its place among the constructor's arguments, if it is one.
    pub argument: Option<usize>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Presence {
    Required,
    /// A required string that has only one value, which the constructor fills in.
    Constant(String),
    Optional,
    /// Optional, with null as a third state.
    Nullable,
    /// A list that is empty when it is missing.
    Defaulted,
    /// The map of the properties that the schema does not name.
    Extra,
}

pub(crate) struct Enum {
    pub is_integer: bool,
    pub values: Vec<EnumValue>,
}

pub(crate) struct EnumValue {
    pub text: String,
    pub name: String,
    pub docs: String,
}

pub(crate) struct Union {
    pub discriminator: Option<Box<Node>>,
    pub variants: Vec<Variant>,
    pub one_or_many: Option<OneOrMany>,
}

/// The variants of a value and of a plain list of it, which XML tells apart by repetition alone.
#[derive(Clone, Copy)]
pub(crate) struct OneOrMany {
    pub one: usize,
    pub many: usize,
}

pub(crate) struct Variant {
    pub id: String,
    pub name: String,
    pub docs: String,
    pub ty: Type,
    pub node: Node,
}

pub(crate) struct List {
    pub item: Type,
    pub lookup: Option<Lookup>,
}

/// How a list of name/value pairs is searched.
pub(crate) struct Lookup {
    pub name_field: String,
    pub value_field: String,
    pub value_is_optional: bool,
    /// Well-known names and their accessors.
    pub known: Vec<(String, String)>,
}

/// The variant of every enum and union that keeps what the schema does not list.
pub(crate) const UNRECOGNIZED: &str = "Unrecognized";
