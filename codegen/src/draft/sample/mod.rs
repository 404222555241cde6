//! Reads one sample, in XML or JSON, into a tree. What a generated client would refuse is refused.

mod json;
mod text;
mod xml;

use std::path::Path;

use crate::diagnostic::{Diagnostic, Error};
use crate::load::Markup;

/// How deeply a sample may nest. It is within what a client reads by default.
const MAX_DEPTH: usize = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Format {
    Xml,
    Json,
}

/// Which kind of body a sample is. Bodies of different kinds share no schemas.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Response,
    Request,
    Failure,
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
    /// Where it begins in the sample's body.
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
    pub format: Format,
    pub root: Value,
    text: text::Text,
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

    /// The same, unless it is only white space.
    pub(super) fn filled_text(&self) -> Option<&str> {
        self.text().filter(|text| !text.trim_ascii().is_empty())
    }

    pub(super) fn is_empty(&self) -> bool {
        let has_items = matches!(&self.content, Content::List(items) if !items.is_empty());
        self.filled_text().is_none() && !has_items && self.members().is_empty()
    }

    /// Whether this is `xsi:type`, which a client may skip without a warning.
    pub(super) fn is_type_hint(&self) -> bool {
        self.name.is_attribute && self.name.namespace.as_deref() == Some(xml::XSI)
    }
}

impl Sample {
    pub(super) fn read(path: &Path, role: Role) -> Result<Self, Error> {
        let text = text::read(path)?;
        let refusal = |it: Fault| Error::at(text.position(it.offset), it.message, it.help);
        let (format, root) = parse(text.body()).map_err(refusal)?;
        if let (Role::Response, Some(status @ 300..)) = (role, text.status) {
            let message = format!("this response has the status {status}, and is no success");
            let head = text.file.position(0..0);
            return Err(Error::at(head, message, "put --error before it"));
        }
        Ok(Self { format, root, text })
    }

    pub(super) fn path(&self) -> &Path {
        &self.text.file.path
    }

    /// The HTTP status, if the file has the head of the response.
    pub(super) fn status(&self) -> Option<u16> {
        self.text.status
    }

    /// An error about the sample as a whole.
    pub(super) fn error(&self, message: String, help: &str) -> Error {
        Error::at(self.text.position(self.root.offset), message, help)
    }

    pub(super) fn note(&self, value: &Value, message: &str, help: String) -> Diagnostic {
        Diagnostic::note(message, help).at(self.text.position(value.offset))
    }
}

fn parse(body: &str) -> Result<(Format, Value), Fault> {
    const WHOLE_BODY: &str = "save the body of a response or a request, as the server has it";
    let refuse = |message: &str, help| Err(Fault::new(0, message, help));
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
        Some(Markup::Xml) => (Format::Xml, xml::parse(body)?),
        None if body.starts_with("```") => {
            return refuse("the sample has a Markdown fence around it", "remove it");
        }
        None if json::is_likely(body) => (Format::Json, json::parse(body)?),
        None => return refuse("the sample is neither XML nor JSON", WHOLE_BODY),
    };
    match root.content {
        Content::Null => refuse("the sample is null, which shows no shape", WHOLE_BODY),
        _ => Ok((format, root)),
    }
}

/// Where the line of this number begins. The first is 1.
fn line_start(text: &str, number: usize) -> usize {
    let lines = text.split_inclusive('\n').take(number.saturating_sub(1));
    lines.map(str::len).sum()
}
