//! Tells what kind of document a body is, without a model to read it into.

use super::charset;
use crate::runtime::xml;

/// Elements that begin a web page, or the fragment of one that a proxy or a script prints.
const PAGE_ROOTS: [&str; 13] = [
    "html", "head", "body", "title", "meta", "script", "h1", "h2", "div", "center", "p", "pre",
    "br",
];

/// How a body begins. Nothing after its first tag is checked.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Outline {
    /// Nothing but white space.
    Empty,
    /// An HTML page, or a fragment of one such as `<h1>Down</h1>`.
    WebPage,
    /// An XML document, with the local name of its root.
    Xml(String),
    /// Anything else: plain text, JSON, or bytes that are not text.
    Other,
}

impl Outline {
    /// Looks at the content alone, since a failing server's `Content-Type` is often wrong. The
    /// header only names the charset. XML is read as far as its first tag.
    pub(crate) fn of(bytes: &[u8], content_type: Option<&str>) -> Self {
        const LONGEST_PROLOG: usize = 16 << 10;
        let text = match bytes.trim_ascii_start() {
            // Markup is ASCII in every encoding but UTF-16, so the rest need not be decoded.
            markup @ [b'<', 1..=0xFF, ..] => {
                String::from_utf8_lossy(&markup[..markup.len().min(LONGEST_PROLOG)])
            }
            _ => charset::decode(bytes, content_type)
                .unwrap_or_else(|_| String::from_utf8_lossy(bytes)),
        };
        let text = text.trim_start_matches('\u{FEFF}').trim_ascii_start();
        match text.as_bytes().first() {
            None => Self::Empty,
            Some(b'<') => Self::of_markup(text),
            Some(_) => Self::Other,
        }
    }

    fn of_markup(text: &str) -> Self {
        const DOCTYPE: &str = "<!doctype html";
        let start = text.get(..DOCTYPE.len()).unwrap_or_default();
        match xml::root_name(text) {
            _ if start.eq_ignore_ascii_case(DOCTYPE) => Self::WebPage,
            Some(name) if is_page_root(&name) => Self::WebPage,
            Some(name) => Self::Xml(name),
            None => Self::Other,
        }
    }
}

/// Whether a document that begins with this element is probably HTML.
pub(crate) fn is_page_root(name: &str) -> bool {
    // `Body` and `Title` are ordinary names in XML APIs, and no one writes HTML that way.
    let is_one_case = name == name.to_ascii_lowercase() || name == name.to_ascii_uppercase();
    name.eq_ignore_ascii_case("html")
        || (is_one_case && PAGE_ROOTS.contains(&name.to_ascii_lowercase().as_str()))
}

#[cfg(test)]
mod tests {
    use super::Outline;

    #[test]
    fn a_body_is_told_by_its_content() {
        let xml = |name: &str| Outline::Xml(name.to_owned());
        for (body, expected) in [
            (&b" \r\n"[..], Outline::Empty),
            (b"<!DOCTYPE HTML>Down", Outline::WebPage),
            (b"<!-- a --><HTML lang=en><p>Caf\xE9", Outline::WebPage),
            (b"<h1>Down</h1>", Outline::WebPage),
            (b"<?xml version='1.0'?>\n<e:Error><cut", xml("Error")),
            (b"\xEF\xBB\xBF<Body/>", xml("Body")),
            (b"<\0a\0/\0>\0", xml("a")),
            (br#"{"code":7,"message":{"a":1}}"#, Outline::Other),
            (b"{cut", Outline::Other),
            (b"[]", Outline::Other),
            (b"OK", Outline::Other),
        ] {
            assert_eq!(Outline::of(body, None), expected, "{}", body.escape_ascii());
        }
    }
}
