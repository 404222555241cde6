//! What a media type says about the format of a body.

use crate::model::Format;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Request,
    Response,
}

/// `has_structure` says whether the body's schema describes more than a single value.
pub(super) fn format_of(media_type: &str, has_structure: bool, direction: Direction) -> Format {
    let essence = media_type
        .split([';', ','])
        .next()
        .unwrap_or_default()
        .trim()
        .to_ascii_lowercase();
    let is_request = direction == Direction::Request;
    match essence.as_str() {
        "application/x-www-form-urlencoded" if is_request && has_structure => Format::Form,
        "multipart/form-data" if is_request && has_structure => Format::Multipart,
        "application/x-www-form-urlencoded" => Format::Text,
        _ if essence.starts_with("image/") => Format::Binary,
        _ if essence.ends_with("/xml") || essence.ends_with("+xml") => Format::Xml,
        _ if essence.ends_with("/json") || essence.ends_with("+json") => Format::Json,
        "*/*" | "application/*" | "text/plain" if has_structure => Format::Json,
        _ if essence.starts_with("text/") => Format::Text,
        _ => Format::Binary,
    }
}

pub(super) fn is_binary(media_type: &str) -> bool {
    let is_data = ["jwt", "yaml", "javascript", "sql", "graphql"]
        .iter()
        .any(|text| media_type.ends_with(text));
    !is_data && format_of(media_type, false, Direction::Response) == Format::Binary
}

/// Whether a media type can be sent in a header as it is written.
pub(super) fn is_header_text(text: &str) -> bool {
    text.contains('/')
        && text
            .bytes()
            .all(|byte| byte.is_ascii_graphic() || byte == b' ')
}
