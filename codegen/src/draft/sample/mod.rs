//! Reads one sample, in XML or JSON, into a tree. What a generated client would refuse is refused.

mod json;
mod text;
mod xml;

use std::fmt;
use std::path::Path;

use crate::diagnostic::{Diagnostic, Error, Position, Severity};
use crate::load::Markup;

/// How deeply a sample may nest. It is within what a client reads by default.
const MAX_DEPTH: usize = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Format {
    Xml,
    Json,
}

/// The name of an element, an attribute or a key of JSON.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Name {
    pub local: String,
    pub namespace: Option<String>,
    pub is_attribute: bool,
}

/// A named value. In JSON, the root and the items of a list have the empty name.
pub(super) struct Value {
    pub name: Name,
    pub prefix: Option<String>,
    /// Where it begins in the sample's text.
    pub offset: usize,
    pub content: Content,
}

pub(super) enum Content {
    /// `null`, or `xsi:nil`.
    Null,
    /// A string of JSON, an attribute, or an element with nothing but text.
    Text(String),
    /// A number of JSON, as it is written.
    Number(String),
    Boolean(bool),
    List(Vec<Value>),
    /// The keys of an object; or an element's attributes and children, with its text.
    Object {
        members: Vec<Value>,
        text: String,
    },
}

pub(super) struct Sample {
    pub file: String,
    pub format: Format,
    /// The HTTP status, if the file has the head of the response.
    pub status: Option<u16>,
    pub root: Value,
    text: String,
}

/// What is wrong with a sample, and where.
struct Fault {
    offset: usize,
    message: String,
    help: &'static str,
}

impl Fault {
    fn new(offset: usize, message: impl Into<String>, help: &'static str) -> Self {
        Self {
            offset,
            message: message.into(),
            help,
        }
    }

    fn too_deep(offset: usize) -> Self {
        let message = format!("the sample nests past the limit of {MAX_DEPTH} levels");
        Self::new(offset, message, "cut it down to a few levels of each kind")
    }
}

impl Value {
    pub(super) fn members(&self) -> &[Self] {
        match &self.content {
            Content::Object { members, .. } => members,
            _ => &[],
        }
    }

    /// A single value as it is written, or the text of an element.
    pub(super) fn text(&self) -> Option<&str> {
        match &self.content {
            Content::Text(text) | Content::Number(text) | Content::Object { text, .. } => {
                Some(text)
            }
            Content::Boolean(flag) => Some(if *flag { "true" } else { "false" }),
            Content::Null | Content::List(_) => None,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        let has_items = matches!(&self.content, Content::List(items) if !items.is_empty());
        let is_blank = self.text().is_none_or(|text| text.trim_ascii().is_empty());
        is_blank && !has_items && self.members().is_empty()
    }

    /// Whether this is `xsi:type`, which a client may skip without a warning.
    pub(super) fn is_type_hint(&self) -> bool {
        self.name.is_attribute && self.name.namespace.as_deref() == Some(xml::XSI)
    }
}

impl Sample {
    pub(super) fn read(path: &Path) -> Result<Self, Error> {
        let file = path.to_string_lossy().into_owned();
        let text::Body {
            text,
            start,
            status,
        } = text::read(path)?;
        match parse(&text[start..], start) {
            Ok((format, root)) => Ok(Self {
                file,
                format,
                status,
                root,
                text,
            }),
            Err(fault) => Err(refusal(&file, &text, fault)),
        }
    }

    /// Refuses a sample that is given as a success, and whose status says otherwise.
    pub(super) fn checked(self, is_success: bool) -> Result<Self, Error> {
        match self.status.filter(|status| is_success && *status >= 300) {
            Some(status) => {
                let message = format!("this response has the status {status}, and is no success");
                Err(self.error(0, message, "put --error before it"))
            }
            None => Ok(self),
        }
    }

    /// An error about the value that begins at `offset`.
    pub(super) fn error(&self, offset: usize, message: String, help: &'static str) -> Error {
        refusal(&self.file, &self.text, Fault::new(offset, message, help))
    }

    pub(super) fn note(&self, offset: usize, message: &str, help: String) -> Diagnostic {
        let position = position(&self.file, &self.text, offset);
        Diagnostic::new(Severity::Note, Some(position), message, help)
    }
}

/// `base` is where `body` begins in its file.
fn parse(body: &str, base: usize) -> Result<(Format, Value), Fault> {
    const WHOLE_BODY: &str = "save the body of a response or a request, as the server has it";
    let refuse = |message: &str, help| Err(Fault::new(base, message, help));
    let (format, root) = match Markup::of(body) {
        _ if body.is_empty() => {
            let help = "give an operation that has no result without a sample";
            return refuse("the sample is empty", help);
        }
        Some(Markup::WebPage) => {
            let help = "it may be a sign-in page or a proxy's error; save the API's own response";
            return refuse("this is a web page, not a sample", help);
        }
        Some(Markup::Xsd) => return refuse("this is an XSD, not a sample", WHOLE_BODY),
        Some(Markup::Wsdl) => return refuse("this is a WSDL, not a sample", WHOLE_BODY),
        Some(Markup::Xml) => (Format::Xml, xml::parse(body, base)?),
        None if body.starts_with("```") => {
            return refuse("the sample has a Markdown fence around it", "remove it");
        }
        None if json::is_likely(body) => (Format::Json, json::parse(body, base)?),
        None => return refuse("the sample is neither XML nor JSON", WHOLE_BODY),
    };
    match root.content {
        Content::Null => refuse("the sample is null, which shows no shape", WHOLE_BODY),
        _ => Ok((format, root)),
    }
}

fn refusal(file: &str, text: &str, fault: Fault) -> Error {
    let position = Some(position(file, text, fault.offset));
    Error::new(vec![Diagnostic::new(
        Severity::Error,
        position,
        fault.message,
        fault.help,
    )])
}

fn position(file: &str, text: &str, offset: usize) -> Position {
    let limit = offset.min(text.trim_end().len());
    let offset = (0..=limit).rfind(|&at| text.is_char_boundary(at));
    let before = &text[..offset.unwrap_or_default()];
    let start = before.rfind('\n').map_or(0, |end| end + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    let (number, at) = (before.matches('\n').count() + 1, before.len() - start);
    let column = before[start..].chars().count() + 1;
    Position::new(file, number, column, line, at..at)
}

/// Where the line of this number begins. The first is 1.
fn line_start(text: &str, number: usize) -> usize {
    let lines = text.split_inclusive('\n').take(number.saturating_sub(1));
    lines.map(str::len).sum()
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Xml => "XML",
            Self::Json => "JSON",
        })
    }
}
