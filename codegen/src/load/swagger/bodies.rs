//! Converts `body` and `formData` parameters and responses, under `consumes` and `produces`.

use indexmap::IndexMap;

use super::new_node::{NewNode, entries_except};
use super::{keywords, texts};
use crate::load::tree::Node;
use crate::load::{Fix, Remark};

const JSON: &str = "application/json";
const BYTES: &str = "application/octet-stream";
const FORM: &str = "application/x-www-form-urlencoded";
const MULTIPART: &str = "multipart/form-data";

pub(super) struct MediaTypes<'d> {
    consumes: Vec<&'d str>,
    produces: Vec<&'d str>,
    /// What the document as a whole produces.
    usual: Vec<&'d str>,
}

impl<'d> MediaTypes<'d> {
    pub(super) fn of_document(root: Node<'d>) -> Self {
        let produces = texts(root, "produces").unwrap_or_default();
        Self {
            consumes: texts(root, "consumes").unwrap_or_default(),
            usual: produces.clone(),
            produces,
        }
    }

    /// An operation's own list replaces the document's, even if it is empty.
    pub(super) fn of_operation(&self, operation: Node<'d>) -> Self {
        Self {
            consumes: texts(operation, "consumes").unwrap_or_else(|| self.consumes.clone()),
            produces: texts(operation, "produces").unwrap_or_else(|| self.produces.clone()),
            usual: self.usual.clone(),
        }
    }
}

fn is_located(parameter: Node<'_>, location: &str) -> bool {
    let stated = parameter.text_at("in");
    stated.is_some_and(|stated| stated.eq_ignore_ascii_case(location))
}

pub(super) fn is_in_body(parameter: Node<'_>) -> bool {
    is_located(parameter, "body") || is_located(parameter, "formData")
}

fn has_type(schema: Node<'_>, wanted: &str) -> bool {
    let stated = schema.resolved().and_then(|schema| schema.text_at("type"));
    stated.is_some_and(|stated| stated.eq_ignore_ascii_case(wanted))
}

/// Whether a schema is a file, or a list of them.
fn is_file(schema: Node<'_>) -> bool {
    let items = schema.resolved().and_then(|schema| schema.get("items"));
    [schema].into_iter().chain(items).any(|schema| {
        let format = schema.resolved().and_then(|it| it.text_at("format"));
        has_type(schema, "file") || matches!(format, Some("binary" | "file"))
    })
}

fn is_essence(media_type: &str, wanted: &str) -> bool {
    let essence = media_type.split(';').next().unwrap_or_default();
    essence.trim().eq_ignore_ascii_case(wanted)
}

/// The `requestBody` of an operation that has the parameters `own`, on a path that has `shared`.
pub(super) fn request<'d>(
    operation: Node<'d>,
    shared: &[Node<'d>],
    own: &[Node<'d>],
    media_types: &MediaTypes<'d>,
) -> Option<NewNode> {
    let located = |list: &[Node<'d>], location| -> Vec<_> {
        let is_there = |it: &Node<'d>| it.resolved().is_some_and(|it| is_located(it, location));
        list.iter().copied().filter(is_there).collect()
    };
    let mut bodies = located(own, "body");
    if bodies.is_empty() {
        bodies = located(shared, "body");
    }
    let fields = [located(shared, "formData"), located(own, "formData")].concat();
    let (extra, message) = match (&bodies[..], &fields[..]) {
        ([], []) => return None,
        ([], fields) => return Some(form(operation, fields, &media_types.consumes)),
        ([only], []) => return Some(body(operation, only.resolved()?, &media_types.consumes)),
        ([only], _) => (
            *only,
            "an operation cannot have both a `body` and `formData`",
        ),
        ([_, second, ..], _) => (*second, "an operation can have only one `body` parameter"),
    };
    let error = Remark::error(message, "a request has one body, so remove one of them");
    let shown = extra.get("in").or(extra.get("$ref")).unwrap_or(extra);
    shown.report(error.fix(Fix::Remove(extra)));
    None
}

fn body(operation: Node<'_>, parameter: Node<'_>, consumes: &[&str]) -> NewNode {
    // Some documents give a body its type as other parameters have it.
    let schema = parameter.get("schema");
    let schema = schema.or(parameter.has("type").then_some(parameter));
    let mut media_types = consumes.to_vec();
    // A document's `consumes` may list what only its forms use.
    let is_form = |media_type: &&str| {
        [FORM, MULTIPART]
            .iter()
            .any(|it| is_essence(media_type, it))
    };
    if !media_types.iter().all(is_form) {
        media_types.retain(|media_type| !is_form(media_type));
    }
    let content = content(operation, parameter, schema, &media_types);
    let kept = ["description", "required"].into_iter();
    let kept = kept.filter_map(|key| Some((key, NewNode::Shared(parameter.get(key)?.id))));
    NewNode::mapping(kept.chain([("content", content)])).standing_for(parameter)
}

fn form<'d>(operation: Node<'d>, parameters: &[Node<'d>], consumes: &[&str]) -> NewNode {
    let mut fields = IndexMap::new();
    for parameter in parameters.iter().filter_map(|it| it.resolved()) {
        match parameter.text_at("name") {
            Some(name) => _ = fields.insert(name, parameter),
            None => parameter.warn(
                "this parameter has no name, and is left out",
                "give it a `name`",
            ),
        }
    }
    let schema_of = |parameter: Node<'d>| parameter.get("schema").unwrap_or(parameter);
    let stated = |wanted| consumes.iter().copied().find(|it| is_essence(it, wanted));
    let media_type = match fields.values().any(|&field| is_file(schema_of(field))) {
        true => stated(MULTIPART).unwrap_or(MULTIPART),
        false => stated(FORM).or(stated(MULTIPART)).unwrap_or(FORM),
    };

    let (mut properties, mut required, mut encoding) = (Vec::new(), Vec::new(), Vec::new());
    for (name, field) in fields {
        let schema = schema_of(field);
        properties.push((name, NewNode::taken_from(operation, schema)));
        required.extend(field.flag("required").then(|| NewNode::from(name)));
        let (style, explode) = keywords::style(field);
        if has_type(schema, "array") && !is_file(schema) && !explode {
            let style = [("style", style.into()), ("explode", false.into())];
            encoding.push((name, NewNode::mapping(style)));
        }
    }
    let is_required = !required.is_empty();
    let schema = NewNode::mapping([
        ("type", "object".into()),
        ("required", NewNode::Sequence(required)),
        ("properties", NewNode::mapping(properties)),
    ]);
    let media = NewNode::mapping([("schema", schema), ("encoding", NewNode::mapping(encoding))]);
    let content = NewNode::mapping([(media_type, media)]);
    NewNode::mapping([("required", is_required.into()), ("content", content)])
}

pub(super) fn response<'d>(
    operation: Node<'d>,
    status: &str,
    written: Node<'d>,
    media_types: &MediaTypes<'d>,
) -> NewNode {
    let response = written.resolved().filter(|response| response.is_mapping());
    let Some(response) = response.filter(|_| !status.starts_with("x-")) else {
        return NewNode::Shared(written.id);
    };
    let mut entries = entries_except(response, &["schema", "examples", "headers"]);
    let headers = response.get("headers");
    entries.extend(headers.map(|all| ("headers", NewNode::taken_from(operation, all))));
    let schema = response.get("schema").filter(|schema| schema.is_mapping());
    if schema.is_some() && !response.has("content") {
        // `produces` of a download says nothing about its errors.
        let is_data = |it: &&str| ["xml", "json", "*"].iter().any(|word| it.contains(word));
        let is_download = !media_types.produces.iter().any(is_data);
        let is_error = !status.starts_with('2') && operation.entries_at("responses").count() > 1;
        let produces = match is_download && is_error && !schema.is_some_and(is_file) {
            true => &media_types.usual,
            false => &media_types.produces,
        };
        entries.push(("content", content(operation, response, schema, produces)));
    }
    NewNode::mapping(entries).standing_for(response)
}

/// The same schema under each media type, with any example that `holder` has for that type.
fn content(
    operation: Node<'_>,
    holder: Node<'_>,
    schema: Option<Node<'_>>,
    media_types: &[&str],
) -> NewNode {
    let default = [if schema.is_some_and(is_file) {
        BYTES
    } else {
        JSON
    }];
    let media_types = if media_types.is_empty() {
        &default
    } else {
        media_types
    };
    let media = |media_type: &str| {
        let schema = schema.map(|schema| ("schema", NewNode::taken_from(operation, schema)));
        let example = holder.get("examples").and_then(|all| all.get(media_type));
        let example = example.map(|example| ("example", NewNode::Shared(example.id)));
        NewNode::mapping(schema.into_iter().chain(example)).standing_for(holder)
    };
    NewNode::mapping(media_types.iter().map(|&it| (it, media(it))))
}
