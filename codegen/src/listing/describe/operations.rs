//! Lists the operations, with their inputs and responses.

use std::collections::BTreeSet;

use super::client::sign_in;
use super::layout::layout;
use super::outcome;
use super::paging::pages;
use super::writer::{Writer, joined, time_style};
use crate::listing::behaviour::{Aspect, Value};
use crate::listing::id::ItemId;
use crate::listing::item::Path;
use crate::listing::signature::{Need, RustType, Signature};
use crate::model::{Api, Carrier, Content, Format, Media, Operation, OutcomeSource, Param};

pub(super) fn describe(out: &mut Writer, api: &Api) {
    for each in &api.operations {
        out.is_for_other_body = false;
        whole(out, api, each);
        inputs(out, api, each);
        outputs(out, api, each);
        out.is_for_other_body = true;
        other_bodies(out, api, each);
    }
}

fn whole(out: &mut Writer, api: &Api, each: &Operation) {
    let (path, id) = (Path::operation(&each.marker), each.id.as_str());
    let calls = Signature::Calls(path.owner.clone());
    out.item(Path::method(&each.name), ItemId::Method(id), calls);
    out.gate(&path, id, Vec::from_iter(api.feature_of(each.area)));
    let result = Signature::of_type(api, &each.output);
    let mut operation = out.item(path, ItemId::Operation(id), result);
    operation.text(Aspect::Route, route(each));
    operation.flag(Aspect::Retried, each.is_read);
    operation.flag(Aspect::Destructive, each.destructive);
    operation.text(Aspect::Accepts, responses(each));
    operation.text(Aspect::Errors, error_models(api, each));
    if let Some(rule) = &each.outcome
        && rule.source == OutcomeSource::Operation
    {
        outcome::describe(&mut operation, rule);
    }
    if let Some(security) = &each.security {
        operation.add(Aspect::SignIn, sign_in(api, security));
    }
    if let Some(paging) = &each.paging {
        operation.text(Aspect::Pages, pages(api, paging));
    }
}

fn inputs(out: &mut Writer, api: &Api, each: &Operation) {
    let (path, operation) = (Path::operation(&each.marker), each.id.as_str());
    for input in &each.inputs {
        let need = match input.required {
            true => Need::Required,
            false => Need::Optional,
        };
        let id = ItemId::Parameter {
            operation,
            input: &input.id,
        };
        let signature = Signature::Member(need, RustType::of(api, &input.ty));
        let mut parameter = out.item(path.member(&input.name), id, signature);
        match &input.carrier {
            Carrier::Param(param) => {
                parameter.text(Aspect::Style, style(param));
                parameter.written_as(&param.spelling);
            }
            Carrier::Body(media) => parameter.text(Aspect::Sends, request_body(media)),
        }
    }
    let arguments = each.arguments().map(|it| &*it.name);
    out.arguments(&path, operation, arguments.collect());
}

fn outputs(out: &mut Writer, api: &Api, each: &Operation) {
    let (path, operation) = (Path::operation(&each.marker), each.id.as_str());
    for reply in &each.replies {
        if let Some(media) = &reply.media
            && media.format <= Format::Json
        {
            let status = status(reply.status);
            let subject = format!("{operation} response {status}");
            out.about(path.member(&status), subject)
                .add(Aspect::Xml, Value::Layout(layout(&media.root)));
        }
    }
    for header in &each.headers {
        let (name, signature) = (&header.wire_name, Signature::of_type(api, &header.ty));
        let id = ItemId::Header { operation, name };
        out.item(path.member(&header.name), id, signature);
    }
    if let Some(paging) = &each.paging {
        let signature = Signature::of_type(api, &paging.item);
        out.item(path.member("items"), ItemId::Paging(operation), signature);
    }
}

fn other_bodies(out: &mut Writer, api: &Api, each: &Operation) {
    for body in &each.other_bodies {
        let path = match each.requires_body() {
            true => Path::method(&body.name),
            false => Path::operation(&each.marker).member(&body.name),
        };
        let id = ItemId::OtherBody {
            operation: &each.id,
            media_type: &body.media.media_type,
        };
        out.item(path, id, Signature::of_type(api, &body.media.ty))
            .text(Aspect::Sends, request_body(&body.media));
    }
}

fn route(operation: &Operation) -> String {
    let server = operation.server.as_deref().unwrap_or_default();
    let mut route = format!("{} {server}{}", operation.method, operation.path);
    if operation.at_origin {
        route += " from the server's origin";
    }
    for (param, value) in &operation.constants {
        route += &format!(", with {} {}={value}", param.location.keyword(), param.name);
    }
    route
}

fn status(status: Option<u16>) -> String {
    status.map_or_else(|| "2XX".to_owned(), |status| status.to_string())
}

fn responses(operation: &Operation) -> String {
    let responses = operation.replies.iter().map(|reply| match &reply.media {
        Some(media) => format!("{} {}", status(reply.status), media.media_type),
        None => status(reply.status),
    });
    let mut responses: Vec<_> = responses.collect();
    responses.sort_unstable();
    responses.join(" or ")
}

fn error_models(api: &Api, operation: &Operation) -> String {
    let models = operation
        .failures
        .iter()
        .filter_map(|failure| failure.ty.as_ref()?.named_leaf());
    let names: BTreeSet<_> = models.map(|id| api.def(id).name.as_str()).collect();
    Vec::from_iter(names).join(", ")
}

fn style(param: &Param) -> String {
    let stated = param.style.map(|(style, _)| format!("{style:?}"));
    let is_exploded = param.style.is_some_and(|(_, explodes)| explodes);
    joined(&[
        stated.as_deref(),
        is_exploded.then_some("exploded"),
        (param.allows_reserved).then_some("reserved characters are kept"),
        time_style(&param.spelling),
    ])
}

fn request_body(media: &Media) -> String {
    let mut words = vec![media.media_type.clone()];
    match (media.format, &media.root.content) {
        (Format::Xml, _) => words.push(format!("root {}", layout(&media.root).written())),
        (_, Content::Nested(inner)) => {
            words.extend(inner.key.iter().map(|key| format!("inside {key}")))
        }
        (_, Content::Envelope(payload)) => {
            let nodes = std::iter::successors(Some(&**payload), |node| node.inner());
            let keys: Vec<_> = nodes.filter_map(|node| node.key.as_deref()).collect();
            words.push(format!("inside {}", keys.join(".")));
        }
        _ => {}
    }
    let fields = media
        .styles
        .iter()
        .map(|field| format!("{} as {}", field.name, style(field)));
    let parts = media
        .parts
        .iter()
        .map(|part| format!("{} as {}", part.key, part.media_type));
    let mut encodings: Vec<_> = fields.chain(parts).collect();
    encodings.sort_unstable();
    [words, encodings].concat().join("; ")
}
