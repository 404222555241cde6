//! The parts of the runtime that a crate carries only if its API needs them.
//!
//! The runtime marks a part's code with `#[cfg(feature = "part-NAME")]`. Those are features of
//! `tests/runtime` alone: the generator settles them, so a generated crate has none.

use super::conditions::Atom;
use crate::model::{Api, Field, Format, Kind, Presence, Scheme, Type};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Cli,
    ErrorBodies,
    Files,
    Forms,
    Multipart,
    OAuth,
    OtherBodies,
    Paging,
    Streaming,
    Signature,
    Constants,
    Decimals,
    Nullable,
    Offsets,
    ReadOnly,
    Unions,
}

impl Part {
    /// Each part, and the feature that marks its code.
    pub(crate) const ALL: &[(Self, &str)] = &[
        (Self::Cli, "part-cli"),
        (Self::ErrorBodies, "part-error-bodies"),
        (Self::Files, "part-files"),
        (Self::Forms, "part-forms"),
        (Self::Multipart, "part-multipart"),
        (Self::OAuth, "part-oauth"),
        (Self::OtherBodies, "part-other-bodies"),
        (Self::Paging, "part-paging"),
        (Self::Streaming, "part-streaming"),
        (Self::Signature, "part-signature"),
        (Self::Constants, "part-constants"),
        (Self::Decimals, "part-decimals"),
        (Self::Nullable, "part-nullable"),
        (Self::Offsets, "part-offsets"),
        (Self::ReadOnly, "part-read-only"),
        (Self::Unions, "part-unions"),
    ];

    pub(crate) fn is_needed(self, api: &Api) -> bool {
        match self {
            Self::Cli => api.cli.is_some(),
            Self::ErrorBodies => {
                api.error_body.is_some()
                    || api
                        .operations
                        .iter()
                        .any(|each| !each.error_bodies.is_empty())
            }
            Self::Constants => api.operations.iter().any(|each| !each.constants.is_empty()),
            Self::Decimals => has_type(api, &Type::Decimal),
            Self::Nullable => fields(api).any(|field| field.presence == Presence::Nullable),
            Self::Offsets => has_type(api, &Type::OffsetTime),
            Self::ReadOnly => fields(api).any(|field| field.node.read_only),
            Self::Unions => (api.types.iter()).any(|def| matches!(def.kind, Kind::Union(_))),
            Self::Files => has_type(api, &Type::File),
            Self::Forms => has_any_body(api, Format::Form),
            Self::Multipart => has_any_body(api, Format::Multipart),
            Self::OAuth => api
                .credentials
                .iter()
                .any(|credential| matches!(credential.scheme, Scheme::ClientCredentials { .. })),
            Self::OtherBodies => api
                .operations
                .iter()
                .any(|each| !each.other_bodies.is_empty()),
            Self::Paging => api.operations.iter().any(|each| each.paging.is_some()),
            Self::Streaming => has_format(api, Format::Binary) || has_format(api, Format::Text),
            Self::Signature => api.signature.is_some(),
        }
    }
}

/// The type of every value in a model or an operation, without its containers.
pub(super) fn leaves(api: &Api) -> impl Iterator<Item = &Type> {
    let in_models = api.types.iter().flat_map(|def| def.kind.parts());
    let in_operations = api.operations.iter().flat_map(|each| each.types());
    in_models.chain(in_operations).map(Type::leaf)
}

fn fields(api: &Api) -> impl Iterator<Item = &Field> {
    api.types.iter().flat_map(|def| def.kind.fields())
}

fn has_type(api: &Api, wanted: &Type) -> bool {
    leaves(api).any(|ty| ty == wanted)
}

/// Whether a request or a successful response has a body of this format.
fn has_format(api: &Api, wanted: Format) -> bool {
    api.operations.iter().any(|operation| {
        let responses = operation.replies.iter().flat_map(|reply| &reply.media);
        let others = operation.other_bodies.iter().map(|body| &body.media);
        let mut bodies = responses.chain(operation.body()).chain(others);
        bodies.any(|body| body.format == wanted)
    })
}

/// As [`has_format`], counting also the other media types in which a request may be sent.
fn has_any_body(api: &Api, wanted: Format) -> bool {
    let mut others = api.operations.iter().flat_map(|each| &each.other_bodies);
    has_format(api, wanted) || others.any(|body| body.media.format == wanted)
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
