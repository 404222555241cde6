//! Builds the responses that the mock server sends.

use http::StatusCode;
use wiremock::ResponseTemplate;

use super::success::{self, Existing};
use crate::runtime::encode::body;
use crate::runtime::operation::Spec;
use crate::runtime::wire::{Format, Value};

/// The index of the operation's successful response that has no body, if it has one.
pub(super) fn empty_reply(spec: &Spec) -> Option<usize> {
    spec.replies
        .iter()
        .position(|(_, media)| media.format == Format::Empty)
}

pub(super) fn success(spec: &Spec, reply: usize) -> ResponseTemplate {
    ResponseTemplate::new(spec.replies[reply].0.max(200))
}

pub(super) fn error(status: StatusCode, message: &str) -> ResponseTemplate {
    ResponseTemplate::new(status)
        .set_body_json(serde_json::json!({ "code": status.as_u16(), "message": message }))
}

/// An operation's result, encoded as the server would, or a 501 that says why it cannot be.
pub(super) fn result(spec: &Spec, value: &Value<'_>, existing: Existing) -> ResponseTemplate {
    let reply = match value {
        Value::Reply(reply, _) => Some(*reply),
        Value::Absent => empty_reply(spec),
        _ => spec
            .replies
            .iter()
            .position(|(_, media)| media.format != Format::Empty),
    };
    let reply = reply.unwrap_or_default();
    let media = &spec.replies[reply].1;
    let mut whole = value.clone().enveloped(media.root);
    if media.is_structured() && !matches!(whole, Value::Absent) {
        success::mark(&mut whole, media.root, &spec.outcome, existing);
    }
    match body::encode_whole(media, &whole) {
        Ok(Some(body)) => success(spec, reply)
            .set_body_raw(body.bytes, body.content_type.to_str().unwrap_or_default()),
        Ok(None) => success(spec, reply),
        Err(cause) => error(
            StatusCode::NOT_IMPLEMENTED,
            &format!("the mock's result cannot be sent: {cause}"),
        ),
    }
}
