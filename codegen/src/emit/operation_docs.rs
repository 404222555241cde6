//! The rustdoc of operations' methods.

use std::fmt::Write;

use super::docs::{Docs, code};

use super::scope::{Scope, ident};
use super::snippet::{self, Start};
use super::{links, table};
use crate::model::{Api, Failure, Input, Operation, OtherBody, Type};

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
        let media_type = code(&body.media.media_type);
        docs = docs.markdown(&format!("To send the body as {media_type}, use {way}."));
    }
    if let Some(evidence) = operation.evidence {
        let (meaning, keyword) = (evidence.meaning(), evidence.keyword());
        docs = docs.markdown(&format!("Evidence for its shape: {meaning} (`{keyword}`)."));
    }
    let api = scope.api;
    // A type that only the docs name must not be imported into the file.
    let unimported = Scope::new(api);
    docs.list(
        "# Arguments",
        operation.arguments().filter_map(|it| argument(it, api)),
    )
    .list(
        "# Setters",
        operation.options().map(|it| setter(it, &unimported)),
    )
    .list(
        "# Errors",
        operation.failures.iter().map(|it| failure(it, api)),
    )
    .markdown("# Example")
    .rust(&snippet::source(operation, api, Start::Argument))
}

/// The docs of the method or the setter that sends a body in another media type.
pub(super) fn other_body(operation: &Operation, body: &OtherBody) -> Docs {
    let media_type = code(&body.media.media_type);
    let docs = Docs::new(&match operation.requires_body() {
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

/// The list item for an argument, if there is more to say about it than the signature does.
fn argument<'a>(input: &'a Input, api: &'a Api) -> Option<(String, &'a str)> {
    let text = match (first_paragraph(&input.docs), input.param()) {
        ("", None) => first_paragraph(&api.def(input.ty.named_leaf()?).docs),
        (text, _) => text,
    };
    (!text.is_empty()).then(|| (code(&input.name), text))
}

/// The list item for a setter. It has the type, since the page of `Request` mixes the setters of all
/// operations.
fn setter<'a>(input: &'a Input, scope: &Scope<'_>) -> (String, &'a str) {
    let ty = table::flat(scope.ty(&input.ty)).replace("models::", "");
    let call = code(&format!(".{}({ty})", ident(&input.name)));
    let label = match input.ty.named_leaf() {
        Some(id) => format!("[{call}](crate::models::{})", scope.api.def(id).name),
        None => call,
    };
    (label, first_paragraph(&input.docs))
}

fn failure<'a>(failure: &'a Failure, api: &Api) -> (String, &'a str) {
    let mut label = code(&failure.status);
    if let Some(id) = failure.ty.as_ref().and_then(Type::named_leaf) {
        let name = &api.def(id).name;
        let _ = write!(label, " ([`{name}`](crate::models::{name}))");
    }
    (label, first_paragraph(&failure.docs))
}

fn first_paragraph(text: &str) -> &str {
    let text = text.trim();
    let end = text.find("</p>").map(|at| at + "</p>".len());
    &text[..end.or(text.find("\n\n")).unwrap_or(text.len())]
}
