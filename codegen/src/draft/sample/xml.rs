//! Parses a sample in XML.

use roxmltree::{Attribute, Document, Error, Node, ParsingOptions};

use super::{Content, Fault, MAX_DEPTH, Name, Value, line_start};

pub(super) const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

pub(super) fn parse(body: &str) -> Result<Value, Fault> {
    let entity = body.find("<!ENTITY");
    if let Some(at) = entity.filter(|&at| body[..at].contains("<!DOCTYPE")) {
        let message = "the sample declares an entity, and a client expands none";
        let help = "remove the declaration, and write out the entity where it is used";
        return Err(Fault::new(at, message, help));
    }
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    let document = Document::parse_with_options(body, options);
    let document = document.map_err(|error| malformed(body, &error))?;
    element(document.root_element(), 1)
}

fn malformed(body: &str, error: &Error) -> Fault {
    let position = error.pos();
    let offset = match error {
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode => body.len(),
        _ => {
            let start = line_start(body, position.row as usize);
            let before = body[start..]
                .chars()
                .take((position.col as usize).saturating_sub(1));
            start + before.map(char::len_utf8).sum::<usize>()
        }
    };
    let help = match error {
        Error::UnknownNamespace(..) => "declare the prefix with `xmlns:`, as the server does",
        _ => "a sample is one whole body, with nothing cut out and no placeholders",
    };
    // The parser counts lines from the body, and not from the start of the file.
    let cause = error.to_string().replace(&format!(" at {position}"), "");
    let message = format!("the sample is not well-formed XML: {cause}");
    Fault::new(offset, message, help)
}

fn element(node: Node<'_, '_>, depth: usize) -> Result<Value, Fault> {
    let start = node.range().start;
    if depth > MAX_DEPTH {
        return Err(Fault::too_deep(start));
    }
    let tag = node.tag_name();
    Ok(Value {
        name: name(tag.name(), tag.namespace(), false),
        prefix: prefix(node, start + 1),
        offset: start,
        content: content(node, depth)?,
    })
}

fn content(node: Node<'_, '_>, depth: usize) -> Result<Content, Fault> {
    if matches!(
        node.attribute((XSI, "nil")).map(str::trim),
        Some("true" | "1")
    ) {
        return Ok(Content::Null);
    }
    // A client skips the other attributes of `xsi`, which speak to validators.
    let has_children = node.children().any(|child| child.is_element());
    let is_data = |attribute: &Attribute<'_, '_>| {
        attribute.namespace() != Some(XSI) || (has_children && attribute.name() == "type")
    };
    let attributes = node.attributes().filter(is_data).map(|attribute| Value {
        name: name(attribute.name(), attribute.namespace(), true),
        prefix: prefix(node, attribute.range().start),
        offset: attribute.range().start,
        content: Content::Text(attribute.value().to_owned()),
    });
    let (mut members, mut text) = (Vec::from_iter(attributes), String::new());
    for child in node.children() {
        if child.is_element() {
            members.push(element(child, depth + 1)?);
        } else if child.is_text() {
            text.extend(child.text());
        }
    }
    Ok(match members.is_empty() {
        true => Content::Text(text),
        false => Content::Object { members, text },
    })
}

fn name(local: &str, namespace: Option<&str>, is_attribute: bool) -> Name {
    Name {
        local: local.to_owned(),
        namespace: namespace.filter(|uri| !uri.is_empty()).map(str::to_owned),
        is_attribute,
    }
}

/// The prefix of the name that is written at `start`.
fn prefix(node: Node<'_, '_>, start: usize) -> Option<String> {
    let rest = node.document().input_text().get(start..)?;
    let end = rest.find([':', ' ', '\t', '\n', '=', '/', '>'])?;
    rest[end..].starts_with(':').then(|| rest[..end].to_owned())
}
