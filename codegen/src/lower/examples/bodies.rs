//! Collects the examples of a body. One that fits becomes a test and the mock's response; one that
//! does not is reported.

use super::conditions::conditions;
use super::fit::{Checker, Misfit, check};
use crate::load::{Node, Scalar};
use crate::lower::json::to_json;
use crate::model::{Example, Format, Media, TypeDef};

/// An entry of `content` that may have examples.
pub(in crate::lower) struct ExampleSource<'d> {
    pub format: Format,
    pub media_type: &'d str,
    pub object: Node<'d>,
}

/// An example as the document gives it.
enum Given<'d> {
    /// The body itself.
    Text(&'d str),
    /// Its JSON form.
    Data(Node<'d>),
}

/// Each example of a media type object: its name, where it is written, and its content.
fn given(object: Node<'_>, format: Format) -> Vec<(&str, Node<'_>, Given<'_>)> {
    let inline = |value| match Node::text(value).filter(|_| value.scalar() == Some(Scalar::String))
    {
        Some(text) if format == Format::Text || text.trim_start().starts_with(['<', '{', '[']) => {
            Given::Text(text)
        }
        _ => Given::Data(value),
    };
    let mut all: Vec<_> = object
        .get("example")
        .map(|value| ("example", value, inline(value)))
        .into_iter()
        .collect();
    for (name, example) in object.entries_at("examples") {
        let Some(example) = example.resolved() else {
            continue;
        };
        let file = example
            .get("externalValue")
            .and_then(|file| Some((name, file, Given::Text(file.attachment()?))));
        let serialized = example
            .get("serializedValue")
            .and_then(|value| Some((name, value, Given::Text(value.text()?))));
        let value = example
            .get("value")
            .or(example.get("dataValue"))
            .map(|value| (name, value, inline(value)));
        all.extend(file.or(serialized).or(value));
    }
    all
}

/// The examples that fit the body. `parameters` are the names by which `x-when` may select one.
pub(in crate::lower) fn collect(
    media: &Media,
    sources: &[ExampleSource<'_>],
    parameters: &[String],
    types: &[TypeDef],
) -> Vec<Example> {
    let mut examples = Vec::new();
    for source in sources {
        let ExampleSource { format, object, .. } = *source;
        let mut all = given(object, format);
        // A schema's own example is checked where it stands, so a misfit is not reported again.
        let of_schema = object
            .get("schema")
            .and_then(Node::resolved)
            .and_then(|schema| schema.get("example").or(schema.items_at("examples").next()));
        let is_borrowed = all.is_empty();
        all.extend(
            of_schema
                .filter(|_| is_borrowed)
                .map(|value| ("example", value, Given::Data(value))),
        );

        for (name, at, given) in all {
            match check(types, |checker| as_body(checker, &given, source, media)) {
                Ok(None) => {}
                Ok(Some((media_type, body))) => examples.push(Example {
                    name: name.to_owned(),
                    media_type: media_type.to_owned(),
                    body,
                    when: (at.parent().filter(|_| object.has("examples")))
                        .map(|example| conditions(example, parameters))
                        .unwrap_or_default(),
                }),
                Err(_) if is_borrowed => {}
                Err(misfit) => misfit.report(at, "example"),
            }
        }
    }
    examples
}

/// The media type and the text of an example that fits, or `None` if it is of no use as a body.
fn as_body<'t, 'd>(
    checker: &Checker<'t>,
    given: &Given<'_>,
    source: &ExampleSource<'d>,
    media: &'t Media,
) -> Result<Option<(&'d str, String)>, Misfit> {
    let ExampleSource {
        format, media_type, ..
    } = *source;
    let (media_type, text) = match (given, format) {
        (_, Format::Binary | Format::Multipart) | (Given::Data(_), Format::Text) => {
            return Ok(None);
        }
        // Documents write this for "nothing", which is not a body to decode.
        (Given::Data(value), _) if value.scalar() == Some(Scalar::Null) => return Ok(None),
        (&Given::Data(value), _) => {
            let json = to_json(value);
            checker.document(&json, media)?;
            return Ok(Some(("application/json", format!("{json:#}"))));
        }
        (&Given::Text(text), Format::Text) => {
            checker.text(text, &media.ty)?;
            (media_type, text)
        }
        (&Given::Text(text), _) if text.trim_start().starts_with('<') => {
            checker.xml(text, &media.ty, &media.root)?;
            (
                if format == Format::Xml {
                    media_type
                } else {
                    "application/xml"
                },
                text,
            )
        }
        (&Given::Text(text), Format::Form) if !text.trim_start().starts_with('{') => {
            (media_type, text)
        }
        (&Given::Text(text), _) => {
            let json = serde_json::from_str(text)
                .map_err(|error| format!("it is not valid JSON: {error}"))?;
            checker.document(&json, media)?;
            ("application/json", text)
        }
    };
    Ok(Some((media_type, text.to_owned())))
}
