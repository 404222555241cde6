//! Collects the examples of a body. One that fits becomes a test and the mock's response; one that
//! does not is reported.

use super::conditions::conditions;
use super::fit::Findings;
use super::fit_xml;
use super::misfit::Misfit;
use crate::load::{Node, Scalar};
use crate::lower::context::Context;
use crate::lower::read::to_json;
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
    let mut all = Vec::from_iter(object.get("example").map(|it| ("example", it, inline(it))));
    for (name, example) in object.entries_at("examples") {
        let Some(example) = example.resolved() else {
            continue;
        };
        let file = example.get("externalValue");
        let serialized = example.get("serializedValue");
        if let Some(file) = file
            && let Some(text) = file.attachment()
        {
            all.push((name, file, Given::Text(text)));
        } else if let Some(value) = serialized
            && let Some(text) = value.text()
        {
            all.push((name, value, Given::Text(text)));
        } else if let Some(value) = example.get("value").or(example.get("dataValue")) {
            all.push((name, value, inline(value)));
        }
    }
    all
}

/// The examples that fit the body. `parameters` are the names by which `x-when` may select one.
pub(in crate::lower) fn collect<'d>(
    cx: &Context<'d>,
    media: &Media,
    sources: &[ExampleSource<'d>],
    parameters: &[&str],
    types: &[TypeDef],
) -> Vec<Example> {
    let mut examples = Vec::new();
    for source in sources {
        let ExampleSource { format, object, .. } = *source;
        let mut all = given(object, format);
        // A schema's own example is checked where it stands, so a misfit is not reported again.
        let is_borrowed = all.is_empty();
        if is_borrowed
            && let Some(schema) = object.get("schema").and_then(Node::resolved)
            && let Some(value) = schema.get("example").or(schema.items_at("examples").next())
        {
            all.push(("example", value, Given::Data(value)));
        }

        for (name, at, given) in all {
            let mut findings = Findings::new(types);
            let body = as_body(&mut findings, &given, source, media);
            let misfits = findings.into_misfits();
            if let Some((media_type, body)) = body.filter(|_| misfits.is_empty()) {
                examples.push(Example {
                    name: name.to_owned(),
                    media_type: media_type.to_owned(),
                    body,
                    when: (at.parent().filter(|_| object.has("examples")))
                        .map(|example| conditions(example, parameters))
                        .unwrap_or_default(),
                });
            }
            for misfit in misfits.into_iter().filter(|_| !is_borrowed) {
                misfit.report(cx, at, "example", object.get("schema"));
            }
        }
    }
    examples
}

/// Checks an example, and gives its media type and text unless it is of no use as a body.
fn as_body<'t, 'd>(
    findings: &mut Findings<'t>,
    given: &Given<'_>,
    source: &ExampleSource<'d>,
    media: &'t Media,
) -> Option<(&'d str, String)> {
    const JSON: &str = "application/json";
    let format = source.format;
    let text = match (given, format) {
        (_, Format::Binary | Format::Multipart) | (Given::Data(_), Format::Text) => return None,
        // Documents write this for "nothing", which is not a body to decode.
        (Given::Data(value), _) if value.scalar() == Some(Scalar::Null) => return None,
        (&Given::Data(value), _) => {
            let json = to_json(value);
            findings.document(&json, media);
            return Some((JSON, format!("{json:#}")));
        }
        (&Given::Text(text), _) => text,
    };
    let media_type = match (text.trim_start().chars().next(), format) {
        (_, Format::Text) => {
            let misfit = findings.text(text, &media.ty);
            misfit.into_iter().for_each(|it| findings.add(it));
            source.media_type
        }
        (Some('<'), _) => {
            fit_xml::check(findings, text, &media.ty, &media.root);
            match format {
                Format::Xml => source.media_type,
                _ => "application/xml",
            }
        }
        (first, Format::Form) if first != Some('{') => source.media_type,
        _ => {
            match serde_json::from_str(text) {
                Ok(json) => findings.document(&json, media),
                Err(error) => {
                    findings.add(Misfit::new(format!("it is not valid JSON: {error}"), None))
                }
            }
            JSON
        }
    };
    Some((media_type, text.to_owned()))
}
