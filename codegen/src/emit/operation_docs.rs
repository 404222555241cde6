//! What is written about operations: each method's rustdoc, and the table of them all.

use std::fmt::Write;

use super::docs::{Docs, code, one_line};
use super::sample::{self, Start};
use super::scope::{Home, Scope, ident};
use super::{links, table};
use crate::model::{Api, Carrier, Evidence, Format, Input, Media, Operation, OtherBody, Type};

const DESTRUCTIVE: &str = "**Destructive:** it removes or overwrites data.";

pub(super) fn method(operation: &Operation, scope: &Scope<'_>) -> Docs {
    let route = code(&format!("{} {}", operation.method, operation.path));
    // The route is said once: in place of a summary, or else before the rule on retries.
    let mut lead = format!("{route}. ");
    let mut docs = scope.docs(&operation.summary).or(|| {
        lead.clear();
        format!("Calls {route}.")
    });
    if operation.destructive {
        docs = docs.headed(DESTRUCTIVE);
    }
    if operation.description.trim() != operation.summary.trim() {
        docs = docs.text(&operation.description);
    }
    let retried = match operation.is_read {
        true => "It only reads, so it is retried after a transient error.",
        false => "It is sent again only when the server is known not to have applied it.",
    };
    docs = docs.markdown(&format!("{lead}{retried}"));
    if operation.paging.is_some() {
        docs = docs.markdown(
            "`send` gives one page. [`items`](crate::Request::items) and [`pages`](crate::Request::pages) walk them all.",
        );
    }
    for body in &operation.other_bodies {
        let way = match operation.requires_body() {
            true => links::method(&body.name),
            false => format!("the setter {}", code(&body.name)),
        };
        docs = docs.markdown(&format!(
            "To send the body as {}, use {way}.",
            code(&body.media.media_type)
        ));
    }
    if let Some(evidence) = operation.evidence {
        docs = docs.markdown(&format!(
            "Evidence for its shape: {} (`{}`).",
            evidence.meaning(),
            evidence.keyword()
        ));
    }
    let api = scope.api;
    docs = failures(
        setters(arguments(docs, operation, api), operation, api),
        operation,
        api,
    );
    docs.markdown("# Example")
        .rust(&sample::source(operation, api, Start::Argument))
}

/// The docs of the method or the setter that sends a body in another media type.
pub(super) fn other_body(operation: &Operation, body: &OtherBody) -> Docs {
    let media_type = code(&body.media.media_type);
    let docs = Docs::default().markdown(&match operation.requires_body() {
        true => format!(
            "As {}, with a body that is sent as {media_type}.",
            links::method(&operation.name)
        ),
        false => format!("Sets a body that is sent as {media_type}, in place of any other."),
    });
    match operation.destructive {
        true => docs.headed(DESTRUCTIVE),
        false => docs,
    }
}

/// A link to the model that a type is made of, if there is one.
fn model_link(ty: &Type, api: &Api) -> Option<String> {
    let name = &api.def(ty.named_leaf()?).name;
    Some(format!("[`{name}`](crate::models::{name})"))
}

/// Lists the arguments about which there is more to say than the signature does.
fn arguments(mut docs: Docs, operation: &Operation, api: &Api) -> Docs {
    let description = |input: &'_ Input| match (first_paragraph(&input.docs), &input.carrier) {
        ("", Carrier::Body(_)) => {
            let model = input.ty.named_leaf().map(|id| api.def(id));
            model
                .map_or("", |def| first_paragraph(&def.docs))
                .to_owned()
        }
        (text, _) => text.to_owned(),
    };
    let required = operation.inputs.iter().filter(|input| input.required);
    let described = required.map(|input| (input, description(input)));
    for (at, (input, text)) in described.filter(|(_, text)| !text.is_empty()).enumerate() {
        if at == 0 {
            docs = docs.markdown("# Arguments");
        }
        docs = docs.item(&code(&input.name), &text);
    }
    docs
}

/// Lists the setters with their types, since the page of `Request` mixes those of all operations.
fn setters(mut docs: Docs, operation: &Operation, api: &Api) -> Docs {
    // What a description names is not imported into the file.
    let scope = Scope::new(api, Home::Elsewhere, []);
    let optional = operation.inputs.iter().filter(|input| !input.required);
    for (at, input) in optional.enumerate() {
        if at == 0 {
            docs = docs.markdown("# Setters");
        }
        let ty = table::flat(scope.ty(&input.ty)).replace("models::", "");
        let call = code(&format!(".{}({ty})", ident(&input.name)));
        let label = match input.ty.named_leaf() {
            Some(id) => format!("[{call}](crate::models::{})", api.def(id).name),
            None => call,
        };
        docs = docs.item(&label, first_paragraph(&input.docs));
    }
    docs
}

fn failures(mut docs: Docs, operation: &Operation, api: &Api) -> Docs {
    if !operation.failures.is_empty() {
        docs = docs.markdown("# Errors");
    }
    for failure in &operation.failures {
        let body = failure.ty.as_ref().and_then(|ty| model_link(ty, api));
        let body = body.map(|link| format!(" ({link})")).unwrap_or_default();
        docs = docs.item(
            &format!("{}{body}", code(&failure.status)),
            first_paragraph(&failure.docs),
        );
    }
    docs
}

fn first_paragraph(text: &str) -> &str {
    let text = text.trim();
    let end = text
        .find("</p>")
        .map(|at| at + "</p>".len())
        .or(text.find("\n\n"));
    &text[..end.unwrap_or(text.len())]
}

fn format_name(media: Option<&Media>) -> &'static str {
    media.map_or("none", |media| match media.format {
        Format::Xml => "XML",
        Format::Json => "JSON",
        Format::Form => "form",
        Format::Multipart => "multipart",
        Format::Text => "text",
        Format::Binary => "bytes",
    })
}

/// A Markdown page that lists every operation.
pub(super) fn table(api: &Api) -> String {
    let cell = |text: &str| code(text).replace('|', "\\|");
    let mut page = format!(
        "# Operations\n\nThe {} operations of `{}`. *Request* and *Response* are the formats of the bodies.\n",
        api.operations.len(),
        api.package.name
    );
    if api
        .operations
        .iter()
        .any(|operation| operation.evidence.is_some())
    {
        page.push_str("*Evidence* is what an operation's shape rests on:\n\n");
        for evidence in Evidence::ALL {
            let _ = writeln!(page, "- `{}`: {}", evidence.keyword(), evidence.meaning());
        }
    }
    for (at, area) in api.areas.iter().enumerate() {
        let feature = area
            .feature
            .as_ref()
            .map(|feature| format!("Feature `{feature}`.\n\n"))
            .unwrap_or_default();
        let _ = write!(page, "\n## {}\n\n{feature}", one_line(&area.tag));
        page.push_str("| Method | Path | Rust name | Request | Response | Evidence | Notes |\n|---|---|---|---|---|---|---|\n");
        for operation in api
            .operations
            .iter()
            .filter(|operation| operation.area.0 == at)
        {
            let response = operation
                .replies
                .iter()
                .find_map(|reply| reply.media.as_ref());
            let notes = [
                (operation.paging.is_some(), "paged"),
                (
                    operation.is_read && operation.method == "POST",
                    "retried as a read",
                ),
                (operation.deprecated, "deprecated"),
            ];
            let notes: Vec<_> = notes
                .into_iter()
                .filter(|(applies, _)| *applies)
                .map(|(_, note)| note)
                .collect();
            let _ = writeln!(
                page,
                "| {} | {} | `{}` | {} | {} | {} | {} |",
                operation.method,
                cell(&operation.path),
                operation.name,
                format_name(operation.body()),
                format_name(response),
                operation.evidence.map_or("", Evidence::keyword),
                notes.join(", "),
            );
        }
    }
    page
}
