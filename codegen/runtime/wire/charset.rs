//! Turns the bytes of a body into text. Bytes that do not fit are an error, never replaced.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::runtime::error::{Error, ErrorKind, Result};
use crate::runtime::location::{excerpt, line_and_column};

/// Decodes by the byte-order mark, else by `Content-Type` and the XML declaration, else as UTF-8.
pub(crate) fn decode<'a>(bytes: &'a [u8], content_type: Option<&str>) -> Result<Cow<'a, str>> {
    if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [b'<', 0, 0, 0, ..] = bytes {
        return Err(failure("the body is in UTF-32, which is not supported"));
    }
    if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        return convert(encoding, &bytes[mark..]);
    }
    match bytes {
        [1..=0x7F, 0, ..] => return convert(UTF_16LE, bytes),
        [0, 1..=0x7F, ..] => return convert(UTF_16BE, bytes),
        _ => {}
    }
    let (header, declared) = (content_type.and_then(header_label), declared_label(bytes));
    match (header.and_then(lookup), declared.and_then(lookup)) {
        // Where the two labels disagree, one is a server's default. Text in a legacy encoding is
        // almost never valid UTF-8, so the bytes can decide.
        (Some(first), Some(second)) if (first == UTF_8) != (second == UTF_8) => {
            let legacy = if first == UTF_8 { second } else { first };
            convert(UTF_8, bytes).or_else(|_| convert(legacy, bytes))
        }
        (Some(encoding), _) | (_, Some(encoding)) => convert(encoding, bytes),
        (None, None) => match header.or(declared).map(excerpt) {
            Some(label) if !bytes.is_ascii() => {
                Err(failure(format!("the encoding `{label}` is not supported")))
            }
            _ => convert(UTF_8, bytes),
        },
    }
}

/// JSON has no charset parameter (RFC 8259, 8.1), so a label counts only if the bytes are not Unicode.
pub(super) fn decode_json<'a>(bytes: &'a [u8], content_type: Option<&str>) -> Result<Cow<'a, str>> {
    decode(bytes, None).or_else(|_| decode(bytes, content_type))
}

/// Whether `text` was decoded by a legacy label from bytes that are good UTF-8. Legacy text almost
/// never is, so the label is probably a server's default and the text is garbled.
pub(super) fn is_probably_mislabelled(bytes: &[u8], text: &str) -> bool {
    // Decoding UTF-8 keeps the length, or takes off a byte-order mark.
    text.len() > bytes.len()
        && !bytes.is_ascii()
        && !bytes.contains(&0)
        && str::from_utf8(bytes).is_ok()
}

fn lookup(label: &str) -> Option<&'static Encoding> {
    // The web reads "ASCII" as windows-1252, which would garble a mislabelled UTF-8 name.
    if label.eq_ignore_ascii_case("us-ascii") || label.eq_ignore_ascii_case("ascii") {
        return Some(UTF_8);
    }
    // Real UTF-16 was recognised by its first bytes, so this label is left over from a conversion.
    Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding)
}

fn convert<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    encoding
        .decode_without_bom_handling_and_without_replacement(bytes)
        .ok_or_else(|| {
            let name = encoding.name();
            if encoding != UTF_8 {
                return failure(format!("the body is not valid {name}"));
            }
            let good = &bytes[..Encoding::utf8_valid_up_to(bytes)];
            let (line, _) = line_and_column(good, good.len());
            failure(format!(
                "the body is not valid {name} at line {line}, and names no other encoding"
            ))
        })
}

fn failure(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::Decode, cause)
}

/// The charset that a `Content-Type` names.
pub(crate) fn header_label(content_type: &str) -> Option<&str> {
    content_type.split(';').find_map(parameter_label)
}

/// The value of one parameter of a media type, if that is its `charset`.
pub(crate) fn parameter_label(parameter: &str) -> Option<&str> {
    let (name, value) = parameter.split_once('=')?;
    let is_charset = name.trim().eq_ignore_ascii_case("charset");
    is_charset.then(|| value.trim().trim_matches(['"', '\'']))
}

/// The encoding that an XML declaration names.
pub(crate) fn declared_label(bytes: &[u8]) -> Option<&str> {
    let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    // An instruction such as `<?xml-model` is no declaration.
    rest.first().filter(|byte| byte.is_ascii_whitespace())?;
    let end = rest.iter().take(1024).position(|&byte| byte == b'>')?;
    let (_, value) = str::from_utf8(&rest[..end]).ok()?.split_once("encoding")?;
    value.split(['"', '\'']).nth(1)
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn bytes_decide_between_labels_that_disagree() {
        let utf8 = "<?xml version='1.0' encoding='UTF-8'?><a>é</a>";
        let header = Some("text/xml; charset=ISO-8859-1");
        assert_eq!(decode(utf8.as_bytes(), header).unwrap(), utf8);

        let cyrillic = b"<?xml version='1.0' encoding='windows-1251'?><a>\xDF</a>";
        let text = decode(cyrillic, Some("text/xml; charset=\"utf-8\"")).unwrap();
        assert!(text.ends_with("<a>Я</a>"));
    }

    #[test]
    fn unlabelled_legacy_bytes_are_refused_with_their_line() {
        let error = decode(b"<a>\n\xE9</a>", None).unwrap_err().to_string();
        assert!(error.contains("UTF-8 at line 2"), "{error}");
    }

    #[test]
    fn utf16_needs_no_mark() {
        assert_eq!(decode(b"<\0a\0/\0>\0", None).unwrap(), "<a/>");
        assert_eq!(decode(b"\0<\0a\0/\0>", None).unwrap(), "<a/>");
    }
}
