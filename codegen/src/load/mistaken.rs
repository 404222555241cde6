//! Recognises the files that people have in place of an OpenAPI document, and says what to do.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::tree::Node;
use crate::diagnostic::Diagnostic;

/// The root is in this many bytes, even after a long licence.
const LOOKED_AT: u64 = 64 << 10;

/// Elements that begin the fragment of a web page, as a proxy or a crashed script prints one.
const PAGE_ROOTS: [&str; 10] = [
    "head", "body", "script", "h1", "h2", "div", "center", "p", "pre", "br",
];

/// A file with one of these keys was meant to be a description, or a part of one.
const DESCRIPTION_KEYS: [&str; 6] = [
    "openapi",
    "swagger",
    "paths",
    "components",
    "definitions",
    "overlay",
];

/// What a text that begins with `<` is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Markup {
    WebPage,
    Xsd,
    Wsdl,
    /// Any other XML, well-formed or not.
    Xml,
}

impl Markup {
    /// Looks no further than the root's tag.
    pub(crate) fn of(text: &str) -> Option<Self> {
        let text = text.trim_start();
        // YAML's merge key is no tag.
        if !text.starts_with('<') || text.starts_with("<<") {
            return None;
        }
        let tag = root_tag(text);
        let name = tag.split([' ', '\t', '\r', '\n', '/']).next();
        let name = name.unwrap_or_default();
        let is_fragment = !text.starts_with("<?xml") && PAGE_ROOTS.contains(&name);
        let is_page = name.eq_ignore_ascii_case("html") || name.eq_ignore_ascii_case("!doctype");
        Some(match name.rsplit(':').next().unwrap_or_default() {
            _ if is_page || is_fragment => Self::WebPage,
            "schema" if tag.contains("/XMLSchema") => Self::Xsd,
            "definitions" | "description" if tag.contains("/wsdl") => Self::Wsdl,
            _ => Self::Xml,
        })
    }
}

/// What is between the brackets of the first element, or of a DOCTYPE that says HTML.
fn root_tag(mut text: &str) -> &str {
    while let Some((_, rest)) = text.split_once('<') {
        let end = if rest.starts_with("!--") { "-->" } else { ">" };
        let (tag, after) = rest.split_once(end).unwrap_or((rest, ""));
        if !tag.starts_with(['?', '!']) || tag.to_ascii_lowercase().starts_with("!doctype html") {
            return tag;
        }
        text = after;
    }
    ""
}

/// The error for a first file that is markup. It is not decoded, since it may be in any encoding.
pub(super) fn markup(path: &Path) -> Option<Diagnostic> {
    let mut start = Vec::new();
    let file = path.is_file().then(|| File::open(path).ok())??;
    file.take(LOOKED_AT).read_to_end(&mut start).ok()?;
    start.retain(|byte| (1..0x80).contains(byte));
    let start = String::from_utf8_lossy(&start);
    // A saved response may still have its head.
    let has_head = start.starts_with("HTTP/");
    let markup = Markup::of(&start).or(has_head.then_some(Markup::Xml))?;
    let from_samples = |why: &str| {
        format!(
            "{why}; save a request and a response, and draft a document from them:\n\
             openapi-xml-codegen draft 'POST /path name' --request request.xml response.xml \
             > openapi.yaml"
        )
    };
    let (what, help) = match markup {
        Markup::WebPage => (
            "a web page",
            "if the page shows a document, download the raw YAML or JSON; if it shows a sample \
             response, save that and give it to `openapi-xml-codegen draft`"
                .to_owned(),
        ),
        Markup::Xsd => (
            "an XML Schema (XSD)",
            from_samples("an XSD names no operations, and is not read"),
        ),
        Markup::Wsdl => ("a WSDL", from_samples("a WSDL is not read")),
        Markup::Xml => ("a sample response", draft_from(path)),
    };
    Some(error(path, what, help))
}

/// The error for a first file in JSON that has nothing of a description.
pub(super) fn json(root: Node<'_>) -> Option<Diagnostic> {
    let text = &root.document.sources[root.data().home].text;
    let is_json = text.trim_start().starts_with(['{', '[']);
    let is_description = DESCRIPTION_KEYS.iter().any(|key| root.has(key))
        || root.get("info").is_some_and(|info| info.has("title"));
    let path = root.home();
    (is_json && !is_description).then(|| error(path, "a sample response", draft_from(path)))
}

fn draft_from(path: &Path) -> String {
    format!(
        "draft a document from it, with the operation's own method and path, and generate from \
         that:\nopenapi-xml-codegen draft 'GET /path' {} > openapi.yaml",
        path.display()
    )
}

fn error(path: &Path, what: &str, help: String) -> Diagnostic {
    let path = path.display();
    let message = format!("{path} is not an OpenAPI document: it looks like {what}");
    Diagnostic::error(message, help)
}
