//! Whole bodies: which format they are in, their root, and the traits that callers use.

use std::borrow::Cow;

use super::charset;
use super::decoder::Wire;
use super::node::Node;
use super::read::context::Context;
use super::read::input::{Input, Location, Text};
use super::read::scope::{Nesting, Role, Scope, Slot};
use super::read::warnings::WarningCause;
use super::value::Value;
use super::{read, write};
use crate::runtime::error::{Error, ErrorKind, Result};
use crate::runtime::fault::{Read, Stop};
use crate::runtime::location::{line_and_column, located};
use crate::runtime::warning::{Warning, log};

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
        write::xml::write(&self.value(), T::ROOT)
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

/// A value, and the warnings about the body that it came from.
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

/// A body to be read.
#[derive(Clone, Copy)]
pub(crate) struct Body<'b> {
    pub bytes: &'b [u8],
    pub format: Format,
    /// Whether the header or the first character may choose between XML and JSON.
    pub negotiated: bool,
    pub content_type: Option<&'b str>,
    pub limits: Limits,
    /// Which of an operation's successful responses this is.
    pub reply: usize,
    pub extent: Extent,
    /// The properties of the root by which the body is known to report success, if it is. The
    /// model need not have them, and no name in the body is then taken for a sign of failure.
    pub confirmed_by: Option<&'b [&'static Node]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Syntax {
    Xml,
    Json,
    /// One value with no structure: a text or binary body, a header, or no body at all.
    Plain,
}

/// How much of a document a body is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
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
            extent: Extent::Document,
            confirmed_by: None,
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

    /// A value that was cut out of a document.
    pub(crate) fn part(self) -> Self {
        let extent = Extent::Part;
        Self { extent, ..self }
    }

    pub(crate) fn read<T: Wire>(self, root: &'static Node) -> Result<Decoded<T>> {
        let mut slot = None;
        let warnings = self.fill(root, T::FIELDS, &mut slot)?;
        match slot.or_else(T::missing) {
            Some(value) => Ok(Decoded { value, warnings }),
            None => Err(refusal("expected a value, found an empty document")),
        }
    }

    pub(crate) fn read_part<T: Wire>(self) -> Result<T> {
        self.part().read(&Node::ANY).map(|decoded| decoded.value)
    }

    fn fill(
        self,
        root: &'static Node,
        fields: Option<&'static [Node]>,
        slot: &mut dyn Slot,
    ) -> Result<Vec<Warning>> {
        if self.bytes.len() > self.limits.size {
            return Err(self.limits.too_large());
        }
        let mut context = Context {
            max_depth: self.limits.depth,
            reply: self.reply,
            confirmed_by: self.confirmed_by.map(<[_]>::to_vec),
            ..Context::default()
        };
        let mut text = self.text(&mut context)?;
        let mut syntax = self.syntax(text.as_bytes());
        if syntax != Syntax::Plain && text.trim_ascii().is_empty() {
            // Only an object with no properties loses nothing by having no body.
            if !fields.is_some_and(<[Node]>::is_empty) {
                return Err(refusal("the body is empty"));
            }
            (text, syntax) = (Cow::Borrowed("{}"), Syntax::Json);
        }
        let outcome = match (syntax, self.extent) {
            (Syntax::Xml, _) => read::xml::document(&text, &mut context, root, slot),
            (Syntax::Json, Extent::Part) => read::json::part(&text, &mut context, slot),
            (Syntax::Json, _) => read::json::document(&text, &mut context, root, fields, slot),
            (Syntax::Plain, _) => {
                let text = Text::plain(&text);
                let input = match self.format {
                    Format::Empty => Input::Opaque(None),
                    Format::Binary | Format::Multipart => Input::Opaque(Some(self.bytes)),
                    _ => Input::Text(&text),
                };
                let scope = &mut Scope::new(input, &mut context, Nesting::outermost(Role::Record));
                slot.fill(scope, root.innermost())
            }
        };
        // A part was written out again, so its lines and columns are not those that anyone sent.
        let has_lines = syntax != Syntax::Plain && self.extent == Extent::Document;
        report(outcome, has_lines.then_some(&text))?;
        Ok(context.warnings.finish())
    }

    /// The body as text, which is empty for a binary one.
    fn text(self, context: &mut Context) -> Result<Cow<'b, str>> {
        let text = match (self.format, self.syntax(self.bytes)) {
            (Format::Binary | Format::Multipart | Format::Empty, _) => Ok(Cow::Borrowed("")),
            (_, Syntax::Json) => charset::decode_json(self.bytes, self.content_type),
            _ => charset::decode(self.bytes, self.content_type),
        };
        let text = text.map_err(|error| {
            error.with_redacted("the body is not valid in the encoding that it names".into())
        })?;
        if charset::is_probably_mislabelled(self.bytes, &text) {
            let sentence = "the body looks like UTF-8, but is read in the encoding that it names";
            context.warn(Location::Body, WarningCause::Adjusted(sentence));
        }
        Ok(text)
    }

    fn syntax(self, text: &[u8]) -> Syntax {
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
            _ if text.trim_ascii_start().starts_with(b"<") => Syntax::Xml,
            _ => Syntax::Json,
        }
    }
}

/// Reads one value from plain text, such as a header. `None` if the text is empty.
pub(crate) fn read_text<T: Wire>(text: &str) -> Result<Option<T>> {
    let mut slot = None;
    fill_from_text(text, &mut slot)?;
    Ok(slot)
}

fn fill_from_text(text: &str, slot: &mut dyn Slot) -> Result<()> {
    let (text, mut context) = (Text::plain(text), Context::default());
    let nesting = Nesting::outermost(Role::Record);
    let scope = &mut Scope::new(Input::Text(&text), &mut context, nesting);
    report(slot.fill(scope, &Node::ANY), None)
}

/// Parses a caller's text as a value named `what`, for `FromStr`.
pub fn parse<T: Wire>(text: &str, what: &str) -> Result<T> {
    let invalid =
        |cause: &dyn std::fmt::Display| Error::invalid(format!("not a valid {what}: {cause}"));
    match read_text(text) {
        Ok(Some(value)) => Ok(value),
        Ok(None) => Err(invalid(&"the text is empty")),
        Err(error) => Err(invalid(&error)),
    }
}

/// An error about a whole body, whose `cause` quotes nothing from it.
fn refusal(cause: &str) -> Error {
    Error::new(ErrorKind::Decode, cause).with_redacted(cause.to_owned())
}

/// Turns a fault into an error, with its line and column in `document` if there is one.
fn report(outcome: Read<()>, document: Option<&str>) -> Result<()> {
    let Err(Stop::Failed(fault)) = outcome else {
        return Ok(());
    };
    let mut cause = located(&fault.path.full, &fault.cause);
    if let Some(document) = document {
        let (line, column) = line_and_column(document.as_bytes(), fault.offset);
        cause = format!("{cause} (line {line}, column {column})");
    }
    let redacted = fault.redacted.as_ref().unwrap_or(&fault.cause);
    Err(Error::new(fault.kind, cause).with_redacted(located(&fault.path.redacted, redacted)))
}

/// Writes a value as the body of an XML or JSON message.
pub(crate) fn write(value: &Value<'_>, root: &'static Node, format: Format) -> Result<String> {
    match format {
        Format::Xml => write::xml::write(value, root),
        _ => write::json::write_document(value, root),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use jiff::civil::Date;

    use super::super::decoder::Decoder;
    use super::*;

    /// A page whose items are maps of dates, with a property that the schema fixes.
    struct Page;

    impl Wire for Page {
        const FIELDS: Option<&'static [Node]> = Some(&[
            Node::element("rows")
                .wraps(&Node::element("row"))
                .page_items(),
            Node::element("kind").tags(&["page"]),
        ]);

        fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
            let (mut rows, mut kind) = (None::<Vec<BTreeMap<String, Date>>>, None::<String>);
            decoder.object(Self::FIELDS, &mut [&mut rows, &mut kind])?;
            Ok(Self)
        }

        fn value(&self) -> Value<'_> {
            Value::Absent
        }
    }

    fn warnings(body: &str) -> Result<Vec<Warning>> {
        let body = Body::new(body.as_bytes(), Format::Xml, Limits::DEFAULT).negotiated(None);
        body.read::<Page>(&Node::ANY).map(|page| page.warnings)
    }

    #[test]
    fn a_fault_in_a_part_has_its_path_but_no_line() {
        let body = Body::new(br#"{"due":"soon"}"#, Format::Json, Limits::DEFAULT);
        let error = body.read_part::<BTreeMap<String, Date>>().unwrap_err();
        assert_eq!(error.to_string(), "due: expected a date (YYYY-MM-DD)");
    }

    #[test]
    fn a_redacted_fault_has_names_and_kinds_but_no_value_or_key_of_a_map() {
        for (body, expected) in [
            (
                "<p><rows><row/><row><kate>17</kate></row></rows></p>",
                "p/rows/row[2]/*: expected a date (YYYY-MM-DD), found a whole number",
            ),
            (
                r#"{"rows":[{"kate":"Smith"}]}"#,
                "rows[1]/*: expected a date (YYYY-MM-DD), found text",
            ),
            (
                r#"{"kind":"page","kate@example.com":1}"#,
                "expected the items in `rows`, found `*`",
            ),
            (
                "<p><kind>&Smith;</kind></p>",
                "p/kind: the body is cut short or is not well-formed XML",
            ),
        ] {
            assert_eq!(warnings(body).unwrap_err().redacted(), Some(expected));
        }
    }

    #[test]
    fn a_redacted_warning_has_names_and_kinds_but_no_value_or_key_of_a_map() {
        let body =
            r#"{"rows":[{"kate":"0000-00-00"}],"kind":"Smith","born":"1990-01-02","a@b":[1]}"#;
        assert_eq!(
            Vec::from_iter(warnings(body).unwrap().iter().map(Warning::redacted)),
            [
                "rows[1]/*: `*` is all zeros, and is taken as absent",
                "kind: unknown value (text) of `kind` kept",
                "born: unknown key `born` skipped; it holds a date",
                "*: unknown key `*` skipped; it holds a list or an object",
            ]
        );
    }

    #[test]
    fn a_name_at_the_top_level_is_not_hidden_by_the_same_name_deeper_down() {
        let body = "<p><rows><row next='1'/></rows><kind next=''>page</kind><next>a</next></p>";
        let warnings = warnings(body).unwrap();
        assert_eq!(
            Vec::from_iter(warnings.iter().map(Warning::redacted)),
            [
                "p/rows/row[1]/@next: unknown attribute `next` skipped; it holds a whole number",
                "p/next: unknown element `next` skipped; it holds text"
            ]
        );
    }
}
