//! The shape of a type's values, for code that compares a value or a path with it.

use super::scalars::Type;
use super::types::{Enum, Field, Kind, Presence, TypeDef};

/// A type with its names and boxes looked through.
pub(crate) enum View<'t> {
    Scalar(&'t Type),
    Enum(&'t Enum),
    List(&'t Type),
    Map(&'t Type),
    Object(&'t [Field]),
    Union(Vec<&'t Type>),
    Any,
}

impl<'t> View<'t> {
    pub(crate) fn of(ty: &'t Type, types: &'t [TypeDef]) -> Self {
        match ty {
            Type::Option(inner) | Type::Boxed(inner) => Self::of(inner, types),
            Type::List(item) => Self::List(item),
            Type::Map(value) => Self::Map(value),
            Type::Untyped | Type::Unit => Self::Any,
            Type::Named(id) => match &types[id.0].kind {
                Kind::Object(fields) => Self::Object(fields),
                Kind::Enum(enumeration) => Self::Enum(enumeration),
                Kind::Newtype(inner) | Kind::Alias(inner) => Self::of(inner, types),
                Kind::List(list) => Self::List(&list.item),
                kind @ (Kind::Union(_) | Kind::Responses(_)) => Self::Union(kind.parts()),
            },
            scalar => Self::Scalar(scalar),
        }
    }
}

/// The type of the properties that the schema does not name, if it allows any.
pub(crate) fn extra(fields: &[Field]) -> Option<&Type> {
    match fields.last().map(|field| (&field.presence, &field.ty)) {
        Some((Presence::Extra, Type::Map(value))) => Some(value),
        _ => None,
    }
}
