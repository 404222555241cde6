//! Whole bodies: which format they are in, their root, and the traits that callers use.

use std::borrow::Cow;

use super::super::error::{Error, ErrorKind, Result};
use super::super::location::located;
use super::super::warning::Warning;
use super::decoder::{Decoder, Read, Stop, Syntax, line_at, redacted_path};
use super::write::{json, xml};
use super::{Node, Slot, Wire, charset};

/// Reads a model from an XML document.
pub trait FromXml: Sized {
    /// Decodes `xml`, whose encoding is taken from its byte-order mark or its declaration.
    /// Unknown names are skipped, and reported as `tracing` warnings.
    fn from_xml(xml: &[u8]) -> Result<Self>;
}

/// Writes a model as an XML document.
pub trait ToXml {
    /// Encodes the model, or fails with [`ErrorKind::InvalidInput`] if XML cannot carry it.
    fn to_xml(&self) -> Result<String>;
}

/// Reads a model from JSON as a server sends it.
///
/// Unlike serde's `Deserialize`, which expects the form that `Serialize` writes, this accepts
/// what the client accepts: numbers in quotes, `0` and `1` as booleans, an object in a string.
pub trait FromJson: Sized {
    /// Decodes `json`. Unknown keys are skipped, and reported as `tracing` warnings.
    fn from_json(json: &[u8]) -> Result<Self>;
}

impl<T: Wire> FromXml for T {
    fn from_xml(xml: &[u8]) -> Result<Self> {
        Body::new(xml, Format::Xml, Limits::DEFAULT)
            .read(T::ROOT)
            .map(Decoded::logged)
    }
}

impl<T: Wire> ToXml for T {
    fn to_xml(&self) -> Result<String> {
        xml::write(&self.value(), T::ROOT)
    }
}

impl<T: Wire> FromJson for T {
    fn from_json(json: &[u8]) -> Result<Self> {
        Body::new(json, Format::Json, Limits::DEFAULT)
            .read(T::ROOT)
            .map(Decoded::logged)
    }
}

/// The way a body is encoded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// An XML document.
    Xml,
    /// A JSON document.
    Json,
    /// `application/x-www-form-urlencoded`.
    Form,
    /// `multipart/form-data`.
    Multipart,
    /// Text with no structure.
    Text,
    /// Bytes with no structure.
    Binary,
    /// No body.
    Empty,
}

/// The bounds on one body.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Limits {
    pub size: usize,
    pub depth: usize,
}

impl Limits {
    pub(crate) const DEFAULT: Self = Self {
        size: 256 << 20,
        depth: 128,
    };

    pub(crate) fn too_large(self) -> Error {
        let size = self.size;
        let limit = if size > 0 && size.is_multiple_of(1 << 20) {
            format!("{} MiB ({size} bytes)", size >> 20)
        } else {
            format!("{size} bytes")
        };
        Error::new(
            ErrorKind::TooLarge,
            format!("the body is larger than the limit of {limit}"),
        )
    }
}

/// A value, and what was odd about the body that it came from.
pub(crate) struct Decoded<T> {
    pub value: T,
    pub warnings: Vec<Warning>,
}

impl<T> Decoded<T> {
    pub(crate) fn logged(self) -> T {
        log(&self.warnings);
        self.value
    }
}

fn log(warnings: &[Warning]) {
    for warning in warnings {
        tracing::warn!("{warning}");
    }
}

/// A body to be read.
#[derive(Clone, Copy)]
pub(crate) struct Body<'b> {
    pub bytes: &'b [u8],
    pub format: Format,
    /// Whether the header or the first character may choose between XML and JSON.
    pub negotiated: bool,
    pub content_type: Option<&'b str>,
    pub limits: Limits,
    pub reply: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Document,
    /// A value cut out of a document, to which the rules for roots do not apply.
    Part,
}

impl<'b> Body<'b> {
    pub(crate) fn new(bytes: &'b [u8], format: Format, limits: Limits) -> Self {
        Self {
            bytes,
            format,
            negotiated: false,
            content_type: None,
            limits,
            reply: 0,
        }
    }

    /// A body from the network, which may be XML or JSON whichever was expected.
    pub(crate) fn negotiated(self, content_type: Option<&'b str>) -> Self {
        Self {
            negotiated: true,
            content_type,
            ..self
        }
    }

    pub(crate) fn read<T: Wire>(self, root: &'static Node) -> Result<Decoded<T>> {
        let mut slot = None;
        let warnings = self.fill(root, T::FIELDS, &mut slot, Extent::Document)?;
        let value = slot.or_else(T::missing).ok_or_else(empty)?;
        Ok(Decoded { value, warnings })
    }

    pub(crate) fn read_part<T: Wire>(self) -> Result<T> {
        let mut slot = None;
        self.fill(&Node::ANY, T::FIELDS, &mut slot, Extent::Part)?;
        slot.or_else(T::missing).ok_or_else(empty)
    }

    fn fill(
        self,
        root: &'static Node,
        fields: Option<&'static [Node]>,
        slot: &mut dyn Slot,
        extent: Extent,
    ) -> Result<Vec<Warning>> {
        if self.bytes.len() > self.limits.size {
            return Err(self.limits.too_large());
        }
        let mut text = match self.format {
            Format::Binary | Format::Multipart | Format::Empty => Cow::Borrowed(""),
            _ => charset::decode(self.bytes, self.content_type)?,
        };
        let mut syntax = self.syntax(&text);
        if syntax != Syntax::Plain && text.trim_ascii().is_empty() {
            // Only an object with no properties loses nothing by having no body.
            if !fields.is_some_and(<[Node]>::is_empty) {
                return Err(Error::new(ErrorKind::Decode, "the body is empty"));
            }
            (text, syntax) = (Cow::Borrowed("{}"), Syntax::Json);
        }
        let mut decoder = Decoder::new(syntax, &text, self.limits.depth);
        decoder.reply = self.reply;
        let outcome = match (syntax, self.format) {
            (Syntax::Xml, _) => decoder.xml_document(root, slot),
            (Syntax::Json, _) if extent == Extent::Part => {
                decoder.json_open().and_then(|()| decoder.fill(root, slot))
            }
            (Syntax::Json, _) => decoder.json_document(root, fields, slot),
            (Syntax::Plain, format) => {
                match format {
                    Format::Empty => {}
                    Format::Binary | Format::Multipart => decoder.binary = Some(self.bytes),
                    _ => decoder.pending = Some(Cow::Borrowed(&text)),
                }
                decoder.fill(root, slot)
            }
        };
        settle(outcome, syntax, &text)?;
        Ok(decoder.warnings)
    }

    fn syntax(self, text: &str) -> Syntax {
        let expected = match self.format {
            Format::Xml => Syntax::Xml,
            Format::Json => Syntax::Json,
            _ => return Syntax::Plain,
        };
        if !self.negotiated {
            return expected;
        }
        let essence = self
            .content_type
            .and_then(|header| header.split(';').next());
        let essence = essence.unwrap_or_default().trim().to_ascii_lowercase();
        match essence.rsplit(['/', '+', '-']).next() {
            Some("xml") => Syntax::Xml,
            Some("json") => Syntax::Json,
            _ if text.trim_ascii_start().starts_with('<') => Syntax::Xml,
            _ => Syntax::Json,
        }
    }
}

/// Reads one value from plain text, such as a header. `None` if the text is empty.
pub(crate) fn read_text<T: Wire>(text: &str) -> Result<Option<T>> {
    let mut decoder = Decoder::new(Syntax::Plain, "", Limits::DEFAULT.depth);
    decoder.pending = Some(Cow::Borrowed(text));
    let mut slot = None;
    settle(slot.fill(&mut decoder, &Node::ANY), Syntax::Plain, text)?;
    Ok(slot)
}

fn empty() -> Error {
    Error::new(
        ErrorKind::Decode,
        "expected a value, found an empty document",
    )
}

fn settle(outcome: Read<()>, syntax: Syntax, text: &str) -> Result<()> {
    let Err(Stop::Failed(fault)) = outcome else {
        return Ok(());
    };
    let mut cause = located(&fault.path, &fault.cause);
    if syntax != Syntax::Plain {
        cause = format!("{cause} (line {})", line_at(text.as_bytes(), fault.offset));
    }
    let expectation = fault.cause.split(", found").next().unwrap_or_default();
    let redacted = located(&redacted_path(&fault.path), expectation);
    Err(Error::new(fault.kind, cause).with_redacted(redacted))
}

/// Writes a value as the body of an XML or JSON message.
pub(crate) fn write(
    value: &super::Value<'_>,
    root: &'static Node,
    format: Format,
) -> Result<String> {
    match format {
        Format::Xml => xml::write(value, root),
        _ => json::write_document(value, root),
    }
}
