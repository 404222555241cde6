//! What the listing records about an item, beside its name.

use std::fmt;

use super::id::Kind;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Signature {
    /// Of a property or a parameter.
    Member(Need, RustType),
    /// Of a variant, an alternative request body, a response header, an operation's result or a
    /// page's items.
    Type(RustType),
    /// Arguments in their order, or features.
    Names(Vec<String>),
    /// The path of the operation that a method calls.
    Calls(String),
    /// Words that are only compared and shown, such as `enum of String`.
    Words(String),
}

impl Signature {
    /// Reads the text that `Display` wrote for an item of this kind.
    pub(super) fn parse(kind: Kind, text: String) -> Option<Self> {
        Some(match kind {
            Kind::Property | Kind::Parameter => {
                let (need, ty) = text.split_once(' ')?;
                let need = Need::ALL.into_iter().find(|each| each.word() == need)?;
                Self::Member(need, RustType::parse(ty))
            }
            Kind::Variant | Kind::Body | Kind::Header | Kind::Operation | Kind::Paging => {
                Self::Type(RustType::parse(&text))
            }
            Kind::Arguments | Kind::Gate => Self::names(text.split(", ")),
            Kind::Method => Self::Calls(text),
            _ => Self::Words(text),
        })
    }

    pub(super) fn names<'n>(names: impl IntoIterator<Item = &'n str>) -> Self {
        Self::Names(names.into_iter().map(str::to_owned).collect())
    }

    pub(super) fn words(words: impl Into<String>) -> Self {
        Self::Words(words.into())
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Member(need, ty) => write!(f, "{} {ty}", need.word()),
            Self::Type(ty) => ty.fmt(f),
            Self::Names(names) => f.write_str(&names.join(", ")),
            Self::Calls(text) | Self::Words(text) => f.write_str(text),
        }
    }
}

/// Whether a caller has to give a property or a parameter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    Required,
    /// The constructor fills it in.
    Constant,
    Optional,
    /// Optional, with null as a third state.
    Nullable,
    /// A list or a map that is empty unless it is given.
    Defaulted,
}

impl Need {
    const ALL: [Self; 5] = [
        Self::Required,
        Self::Constant,
        Self::Optional,
        Self::Nullable,
        Self::Defaulted,
    ];

    fn word(self) -> &'static str {
        match self {
            Self::Required => "required",
            Self::Constant => "constant",
            Self::Optional => "optional",
            Self::Nullable => "nullable",
            Self::Defaulted => "defaulted",
        }
    }
}

/// A type as callers write it, such as `Vec<models::Pet>`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct RustType {
    /// Outermost first.
    pub containers: Vec<Container>,
    pub leaf: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Container {
    List,
    Map,
    Option,
    Box,
}

impl Container {
    const ALL: [Self; 4] = [Self::List, Self::Map, Self::Option, Self::Box];

    fn opening(self) -> &'static str {
        match self {
            Self::List => "Vec<",
            Self::Map => "BTreeMap<String, ",
            Self::Option => "Option<",
            Self::Box => "Box<",
        }
    }
}

impl RustType {
    fn parse(mut text: &str) -> Self {
        let mut containers = Vec::new();
        while let Some((container, inner)) = Container::ALL.into_iter().find_map(|container| {
            let inner = text.strip_prefix(container.opening())?.strip_suffix('>')?;
            Some((container, inner))
        }) {
            containers.push(container);
            text = inner;
        }
        Self {
            containers,
            leaf: text.to_owned(),
        }
    }

    pub(super) fn is_boxed(&self) -> bool {
        self.containers.contains(&Container::Box)
    }
}

impl fmt::Display for RustType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for container in &self.containers {
            f.write_str(container.opening())?;
        }
        f.write_str(&self.leaf)?;
        self.containers.iter().try_for_each(|_| f.write_str(">"))
    }
}
