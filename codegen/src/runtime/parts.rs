//! The parts of the runtime that a crate has only if its API needs them. Each saves a dependency,
//! or adds a public name that could clash with one from a schema.
//!
//! A part's code is marked `#[cfg(feature = "part-NAME")]`. Those are features of `tests/runtime`
//! alone: the generator resolves them, so a generated crate has none.

use super::conditions::Atom;
use crate::model::{Api, Format, Media, Operation, Presence, Scheme, Type};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Cli,
    Decimals,
    OAuth,
    Signature,
    Streaming,
    Uploads,
    // These three only decide whether the crate's root exports a type.
    Files,
    Nullable,
    Offsets,
}

impl Part {
    /// Each part, and the feature that marks its code.
    pub(crate) const ALL: &[(Self, &str)] = &[
        (Self::Cli, "part-cli"),
        (Self::Decimals, "part-decimals"),
        (Self::OAuth, "part-oauth"),
        (Self::Signature, "part-signature"),
        (Self::Streaming, "part-streaming"),
        (Self::Uploads, "part-uploads"),
        (Self::Files, "part-files"),
        (Self::Nullable, "part-nullable"),
        (Self::Offsets, "part-offsets"),
    ];

    pub(crate) fn is_needed(self, api: &Api) -> bool {
        match self {
            Self::Cli => api.cli.is_some(),
            Self::Decimals => has_type(api, &Type::Decimal),
            Self::OAuth => api
                .credentials
                .iter()
                .any(|credential| matches!(credential.scheme, Scheme::ClientCredentials { .. })),
            Self::Signature => api.signature.is_some(),
            Self::Streaming => (api.operations.iter().flat_map(bodies))
                .any(|body| matches!(body.format, Format::Binary | Format::Text)),
            Self::Uploads => (api.operations.iter().flat_map(Operation::request_bodies))
                .any(|body| body.format == Format::Binary),
            Self::Files => has_type(api, &Type::File),
            Self::Nullable => (api.types.iter().flat_map(|def| def.kind.fields()))
                .any(|field| field.presence == Presence::Nullable),
            Self::Offsets => has_type(api, &Type::OffsetTime),
        }
    }
}

/// The type of every value in a model or an operation, without its containers.
pub(super) fn leaves(api: &Api) -> impl Iterator<Item = &Type> {
    let in_models = api.types.iter().flat_map(|def| def.kind.parts());
    let in_operations = api.operations.iter().flat_map(|each| each.types());
    in_models.chain(in_operations).map(Type::leaf)
}

fn has_type(api: &Api, wanted: &Type) -> bool {
    leaves(api).any(|ty| ty == wanted)
}

/// The bodies of an operation's request and of its successes.
fn bodies(operation: &Operation) -> impl Iterator<Item = &Media> {
    let responses = operation.replies.iter().flat_map(|reply| &reply.media);
    responses.chain(operation.request_bodies())
}

/// The value of each part's feature for this API.
pub(crate) fn conditions(api: &Api) -> impl Fn(Atom<'_>) -> Option<bool> + use<> {
    let values: Vec<_> = Part::ALL
        .iter()
        .map(|&(part, feature)| (feature, part.is_needed(api)))
        .collect();
    move |atom| match atom {
        Atom::Feature(name) => values
            .iter()
            .find_map(|&(feature, is_needed)| (feature == name).then_some(is_needed)),
        Atom::Test => None,
    }
}
