//! Makes the bytes of a request agree with the `charset` in its media type.

use bytes::Bytes;
use encoding_rs::{Encoding, UTF_8};

use crate::runtime::wire::Format;
use crate::runtime::wire::charset::{declared_label, header_label, parameter_label};

/// Converts a UTF-8 body to the charset that `media_type` names. If that charset cannot carry the
/// body, the body stays in UTF-8 and the label is changed to say so.
pub(super) fn apply(media_type: String, body: Bytes, format: Format) -> (String, Bytes) {
    let (Some(label), Ok(text)) = (header_label(&media_type), str::from_utf8(&body)) else {
        return (media_type, body);
    };
    if Encoding::for_label(label.as_bytes()) == Some(UTF_8) {
        return (media_type, body);
    }
    let converted = match format {
        // Many servers read these as UTF-8 whatever the label says.
        Format::Json if !text.is_ascii() => None,
        Format::Form if !percent_encoding::percent_decode_str(text).all(|b| b.is_ascii()) => None,
        _ => convert(&declaring(text, label), label),
    };
    if let Some(bytes) = converted {
        return (media_type, bytes.into());
    }
    let mut relabelled = String::new();
    for part in media_type.split(';') {
        if parameter_label(part).is_none() {
            relabelled.extend([part, ";"]);
        }
    }
    (
        relabelled + " charset=utf-8",
        declaring(text, "UTF-8").into(),
    )
}

/// The text with `label` as the encoding in its XML declaration, if that names one.
fn declaring(text: &str, label: &str) -> String {
    match declared_label(text.as_bytes()) {
        Some(old) if !old.is_empty() => text.replacen(old, label, 1),
        _ => text.to_owned(),
    }
}

/// The text in the named charset, if that loses nothing.
fn convert(text: &str, label: &str) -> Option<Vec<u8>> {
    let encoding = Encoding::for_label_no_replacement(label.as_bytes())?;
    let (bytes, used, had_losses) = encoding.encode(text);
    // The web takes ISO-8859-1 and ASCII for windows-1252, which has characters that they lack.
    let is_narrower = encoding.is_single_byte() && !label.eq_ignore_ascii_case(encoding.name());
    let lacks = |byte: &u8| match label.to_ascii_lowercase().contains("ascii") {
        true => !byte.is_ascii(),
        false => (0x80..0xA0).contains(byte),
    };
    let is_exact = used == encoding
        && !had_losses
        && !(is_narrower && bytes.iter().filter(|byte| !byte.is_ascii()).any(lacks))
        && encoding.decode_without_bom_handling(&bytes).0 == text;
    is_exact.then(|| bytes.into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_body_is_converted_or_else_relabelled() {
        let sent = |label: &str, text: &'static str, format| {
            let (kind, bytes) = apply(format!("a/b; charset={label}"), text.into(), format);
            (kind.replace("a/b; charset=", ""), bytes.to_vec())
        };
        for (label, text, bytes) in [
            ("ISO-8859-1", "Inès", &b"In\xE8s"[..]),
            ("windows-1252", "€", b"\x80"),
            ("\"windows-1251\"", "Я", b"\xDF"),
            ("us-ascii", "plain", b"plain"),
        ] {
            assert_eq!(
                sent(label, text, Format::Text),
                (label.into(), bytes.into())
            );
        }
        for (label, text, format) in [
            ("ISO-8859-1", "€", Format::Text),
            ("ISO-8859-1", "Я", Format::Xml),
            ("us-ascii", "é", Format::Text),
            ("utf-16", "plain", Format::Text),
            ("unheard-of", "plain", Format::Text),
            ("ISO-8859-1", "\"é\"", Format::Json),
            ("ISO-8859-1", "a=%C3%A9", Format::Form),
        ] {
            assert_eq!(sent(label, text, format), ("utf-8".into(), text.into()));
        }
    }
}
