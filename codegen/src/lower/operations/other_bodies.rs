//! The alternative ways to send a request whose media types have different schemas. They are
//! lowered and named after everything else, so that they never change an operation's own method or
//! types.

use std::collections::HashSet;

use super::bodies::Offer;
use super::outline::{CLIENT_METHODS, REQUEST_METHODS};
use crate::listing::{ItemId, Pins};
use crate::load::NodeId;
use crate::lower::context::Context;
use crate::lower::names::{self, Wanted};
use crate::lower::schema::{Origin, shape_of};
use crate::model::{Format, Operation, OtherBody};

/// Those of `others` whose schemas are neither that of `chosen` nor that of an earlier one.
pub(super) fn distinct<'d>(chosen: &Offer<'d>, others: Vec<Offer<'d>>) -> Vec<Offer<'d>> {
    if others.is_empty() {
        return others;
    }
    let (mut anchors, mut shapes) = (HashSet::new(), HashSet::new());
    let mut is_new = |offer: &Offer<'d>| {
        let schema = offer.schema.as_ref().and_then(|it| it.roots[0].resolved());
        let is_new_shape = shapes.insert(match schema {
            _ if offer.is_raw_bytes() => SchemaKey::Raw(Format::Binary),
            Some(schema) => SchemaKey::Described(shape_of(schema).to_string()),
            None => SchemaKey::Raw(offer.format),
        });
        let ids = offer
            .anchors()
            .map(|nodes| Vec::from_iter(nodes.iter().map(|node| node.id)));
        ids.is_none_or(|ids| anchors.insert(ids)) && is_new_shape
    };
    is_new(chosen);
    // XML or JSON with no schema is usually there only to hold an example.
    let is_described = |offer: &Offer<'d>| offer.schema.is_some() || offer.format > Format::Json;
    others
        .into_iter()
        .filter(is_described)
        .filter(is_new)
        .collect()
}

#[derive(PartialEq, Eq, Hash)]
enum SchemaKey {
    Raw(Format),
    /// The schema as JSON, so that two copies of one inline schema are equal.
    Described(String),
}

/// What the inline schemas of an offer are named after, as in `AddMemoRequestMultipart`.
pub(super) fn owner<'d>(cx: &Context<'d>, offer: &Offer<'d>) -> (NodeId, Origin) {
    let id = format!(" as {}", offer.media_type);
    let name = names::camel_part(&suffix(offer.media_type));
    (offer.object.id, cx.origin(offer.object).below(&id, &name))
}

/// The word for a media type in a name: `json` for `application/json`, `csv` for `text/csv`.
fn suffix(media_type: &str) -> String {
    let essence = media_type.split(';').next().unwrap_or_default();
    match essence.trim().to_ascii_lowercase().as_str() {
        "application/x-www-form-urlencoded" => "form",
        "multipart/form-data" => "multipart",
        "text/plain" => "text",
        "application/octet-stream" | "*/*" => "bytes",
        other => other
            .trim_end_matches("/*")
            .rsplit('/')
            .next()
            .unwrap_or_default(),
    }
    .to_owned()
}

/// Names each alternative body: as a method of the client if the body is an argument, and otherwise
/// as a setter of the request.
pub(super) fn name_all(operations: &mut [Operation], pins: &Pins<'_>) {
    let (mut methods, mut taken) = (Vec::new(), CLIENT_METHODS.to_vec());
    for operation in operations {
        let (id, is_argument) = (&operation.id, operation.requires_body());
        taken.push(&operation.name);
        let stem = if is_argument { &operation.name } else { "body" };
        let bodies = operation.other_bodies.iter_mut();
        let wanted = bodies.map(|body| wanted(id, stem, body));
        if is_argument {
            methods.extend(wanted);
        } else {
            let mut taken = REQUEST_METHODS.to_vec();
            taken.extend(operation.inputs.iter().map(|input| input.name.as_str()));
            names::assign(wanted, &taken, pins);
        }
    }
    names::assign(methods, &taken, pins);
}

fn wanted<'o>(operation: &'o str, stem: &str, body: &'o mut OtherBody) -> Wanted<'o> {
    let media_type = &body.media.media_type;
    body.name = names::snake(&format!("{stem} {}", suffix(media_type)));
    // Its name follows the `operationId`, as that of the operation's main method does.
    Wanted::derived(
        ItemId::OtherBody {
            operation,
            media_type,
        },
        &mut body.name,
    )
    .chosen_if(true)
}
