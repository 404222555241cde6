//! The parts of the runtime that a crate carries only if its API needs them.
//!
//! The runtime marks a part's code with `#[cfg(feature = "part-NAME")]`. Those are features of
//! `tests/runtime` alone: the generator settles them, so a generated crate has none.

use super::conditions::Atom;
use crate::model::{Api, Field, Format, Kind, Media, Operation, Presence, Scheme, Type};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Charsets,
    Cli,
    ErrorBodies,
    Files,
    Forms,
    Multipart,
    OAuth,
    OpenObjects,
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
    Uploads,
}

impl Part {
    /// Each part, and the feature that marks its code.
    pub(crate) const ALL: &[(Self, &str)] = &[
        (Self::Charsets, "part-charsets"),
        (Self::Cli, "part-cli"),
        (Self::ErrorBodies, "part-error-bodies"),
        (Self::Files, "part-files"),
        (Self::Forms, "part-forms"),
        (Self::Multipart, "part-multipart"),
        (Self::OAuth, "part-oauth"),
        (Self::OpenObjects, "part-open-objects"),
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
        (Self::Uploads, "part-uploads"),
    ];

    pub(crate) fn is_needed(self, api: &Api) -> bool {
        match self {
            Self::Charsets => api.operations.iter().flat_map(bodies).any(|body| {
                let parts = body.parts.iter().map(|part| &part.media_type);
                parts
                    .chain([&body.media_type])
                    .any(|it| names_other_charset(it))
            }),
            Self::OpenObjects => fields(api).any(|field| field.presence == Presence::Extra),
            Self::Uploads => api.operations.iter().any(|operation| {
                let others = operation.other_bodies.iter().map(|body| &body.media);
                let mut bodies = others.chain(operation.body());
                bodies.any(|body| body.format == Format::Binary)
            }),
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
            Self::Forms => has_format(api, Format::Form),
            Self::Multipart => has_format(api, Format::Multipart),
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

/// The bodies of an operation's request, in each of its media types, and of its successes.
fn bodies(operation: &Operation) -> impl Iterator<Item = &Media> {
    let responses = operation.replies.iter().flat_map(|reply| &reply.media);
    let others = operation.other_bodies.iter().map(|body| &body.media);
    responses.chain(operation.body()).chain(others)
}

fn has_format(api: &Api, wanted: Format) -> bool {
    let mut all = api.operations.iter().flat_map(bodies);
    all.any(|body| body.format == wanted)
}

/// Whether a media type may name a charset other than UTF-8.
fn names_other_charset(media_type: &str) -> bool {
    let lower = media_type.to_ascii_lowercase();
    lower.replace("charset=utf-8", "").contains("charset")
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
