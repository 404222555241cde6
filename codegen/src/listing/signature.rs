//! What the listing records about an item, beside its name.

use std::fmt;

use super::id::Kind;
use crate::model::{Api, Scalar, Type};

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
                Self::Member(need, RustType(ty.to_owned()))
            }
            Kind::Variant | Kind::Body | Kind::Header | Kind::Operation | Kind::Paging => {
                Self::Type(RustType(text))
            }
            Kind::Arguments | Kind::Gate => Self::names(text.split(", ")),
            Kind::Method => Self::Calls(text),
            _ => Self::Words(text),
        })
    }

    pub(super) fn of_type(api: &Api, ty: &Type) -> Self {
        Self::Type(RustType::of(api, ty))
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
pub(super) struct RustType(String);

impl RustType {
    pub(super) fn of(api: &Api, ty: &Type) -> Self {
        let of = |inner| Self::of(api, inner);
        Self(match ty {
            Type::List(item) => format!("Vec<{}>", of(item)),
            Type::Map(value) => format!("BTreeMap<String, {}>", of(value)),
            Type::Option(inner) => format!("Option<{}>", of(inner)),
            Type::Boxed(inner) => format!("Box<{}>", of(inner)),
            Type::Named(id) => format!("models::{}", api.def(*id).name),
            Type::Unit => "()".to_owned(),
            other => other.scalar().map_or("Untyped", Scalar::name).to_owned(),
        })
    }

    pub(super) fn is_boxed(&self) -> bool {
        self.0.contains("Box<")
    }
}

impl fmt::Display for RustType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
