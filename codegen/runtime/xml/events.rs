//! The plain way to read XML: quick-xml finds each token. Nothing is kept between tokens, so the
//! reader can go on from any offset. An error is a sentence that quotes no text of the body.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::errors::{Error, IllFormedError};
use quick_xml::escape::{EscapeError, resolve_xml_entity};
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesRef, Event};

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub(super) enum Token<'t> {
    /// A start tag or an empty-element tag.
    Start,
    /// An end tag, with its name.
    End(&'t str),
    /// Character data, CDATA or a reference.
    Text(Cow<'t, str>),
    /// An XML declaration or a DOCTYPE, which may only stand outside the root.
    Prolog,
    /// A comment or a processing instruction.
    Ignored,
    EndOfInput,
}

pub(crate) struct Attribute<'t> {
    /// The name as written, with its prefix.
    pub name: &'t str,
    pub value: Cow<'t, str>,
    /// A number that no other attribute or element of the document has.
    pub id: usize,
}

/// The token with which `rest` begins, and its length in bytes.
pub(super) fn next_token(rest: &str) -> Result<(Token<'_>, usize), String> {
    // quick-xml would drop this character, since it takes `rest` for the start of a document.
    if rest.starts_with(BYTE_ORDER_MARK) {
        return Ok((Token::Text(BYTE_ORDER_MARK.into()), BYTE_ORDER_MARK.len()));
    }
    let mut tokenizer = quick_xml::Reader::from_str(rest);
    // It has not seen the start tags, so the reader matches the end tags instead.
    tokenizer.config_mut().allow_unmatched_ends = true;
    let event = tokenizer.read_event().map_err(|error| describe(&error))?;
    let length = rest.len() - tokenizer.get_ref().len();
    let token = match event {
        Event::Start(_) | Event::Empty(_) => Token::Start,
        Event::End(tag) => Token::End(&rest["</".len()..][..tag.name().0.len()]),
        Event::Text(text) => Token::Text(text.xml10_content()),
        Event::CData(text) => Token::Text(text.xml10_content()),
        Event::GeneralRef(name) => Token::Text(reference(&name)?),
        Event::Decl(_) | Event::DocType(_) => Token::Prolog,
        Event::Comment(_) | Event::PI(_) => Token::Ignored,
        Event::Eof => Token::EndOfInput,
    };
    Ok((token, length))
}

/// Parses what follows the name in the start tag at `offset`.
pub(super) fn attributes(text: &str, offset: usize) -> Result<Vec<Attribute<'_>>, String> {
    let mut all = Vec::new();
    for attribute in Attributes::new(text, 0) {
        let attribute = attribute.map_err(|error| describe(&error.into()))?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0);
        all.push(Attribute {
            name: attribute.key.0,
            value: value.map_err(|error| describe(&error))?,
            // A tag has more bytes than attributes, so this is an offset inside the tag.
            id: offset + 1 + all.len(),
        });
    }
    Ok(all)
}

/// The local name of the first element, however malformed the rest is.
pub(crate) fn root_name(text: &str) -> Option<String> {
    let mut tokenizer = quick_xml::Reader::from_str(text);
    loop {
        match tokenizer.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return tag.name().0.rsplit(':').next().map(str::to_owned);
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

fn reference(name: &BytesRef<'_>) -> Result<Cow<'static, str>, String> {
    match name.resolve_char_ref() {
        Ok(Some(character)) => Ok(Cow::Owned(character.to_string())),
        Ok(None) => resolve_xml_entity(name)
            .map(Cow::Borrowed)
            .ok_or_else(|| unknown_entity(name)),
        Err(error) => Err(describe(&error)),
    }
}

fn unknown_entity(name: &str) -> String {
    // What follows a stray `&` is the body's text and not a name, so it is not quoted.
    let is_name = name.len() <= 32 && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let entity = if is_name {
        format!("the entity `&{name};`")
    } else {
        "an entity".into()
    };
    format!("{entity} is not one of XML's own, and those of a DOCTYPE are never expanded")
}

fn describe(error: &Error) -> String {
    match error {
        Error::Syntax(error) => format!("the body is cut short or is not XML: {error}"),
        Error::Escape(EscapeError::UnrecognizedEntity(_, name)) => unknown_entity(name),
        Error::Escape(EscapeError::UnterminatedEntity(_))
        | Error::IllFormed(IllFormedError::UnclosedReference) => {
            "expected `&amp;` or another reference, found a bare `&`".into()
        }
        error => format!("the XML is malformed: {error}"),
    }
}
