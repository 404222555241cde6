//! What is written about operations: each method's rustdoc, and the table of them all.

use std::fmt::Write;

use super::docs::{Docs, code};
use crate::model::{Api, Evidence, Format, Media, Operation};

/// A link to a method, which shows its name alone.
pub(super) fn link(owner: &str, name: &str) -> String {
    format!("[`{name}`]({owner}{name}())")
}

pub(super) fn method(operation: &Operation, api: &Api) -> Docs {
    let route = code(&format!("{} {}", operation.method, operation.path));
    // The route is said once: in place of a summary, or else before the rule on retries.
    let mut lead = format!("{route}. ");
    let mut docs = Docs::of(&operation.summary, || {
        lead.clear();
        format!("Calls {route}.")
    });
    if operation.description.trim() != operation.summary.trim() {
        docs = docs.text(&operation.description);
    }
    let retried = match operation.is_read {
        true => "It only reads, so it is retried after a passing fault.",
        false => "It is sent again only when the server is known not to have applied it.",
    };
    docs = docs.markdown(&format!("{lead}{retried}"));
    if operation.paging.is_some() {
        docs = docs.markdown(
            "`send` gives one page. [`items`](crate::Request::items) and [`pages`](crate::Request::pages) walk them all.",
        );
    }
    if let Some(evidence) = operation.evidence {
        docs = docs.markdown(&format!(
            "Evidence for its shape: {} (`{}`).",
            evidence.meaning(),
            evidence.keyword()
        ));
    }
    for (heading, required) in [("# Arguments", true), ("# Setters", false)] {
        let mut inputs = operation
            .inputs
            .iter()
            .filter(|input| input.required == required)
            .peekable();
        if inputs.peek().is_some() {
            docs = inputs.fold(docs.markdown(heading), |docs, input| {
                docs.item(&code(&input.name), first_paragraph(&input.docs))
            });
        }
    }
    if !operation.failures.is_empty() {
        docs = docs.markdown("# Errors");
    }
    for failure in &operation.failures {
        let model = failure
            .ty
            .as_ref()
            .and_then(|ty| Some(&api.def(ty.named_leaf()?).name));
        let body = model
            .map(|name| format!(" ([`{name}`](crate::models::{name}))"))
            .unwrap_or_default();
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
        "# Operations\n\nThe {} operations of `{}`. *Request* and *Answer* are the formats of the bodies.\n",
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
        let _ = write!(
            page,
            "\n## {}\n\n{feature}",
            super::package::one_line(&area.tag)
        );
        page.push_str("| Method | Path | Rust name | Request | Answer | Evidence | Notes |\n|---|---|---|---|---|---|---|\n");
        for operation in api
            .operations
            .iter()
            .filter(|operation| operation.area.0 == at)
        {
            let answer = operation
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
                format_name(answer),
                operation.evidence.map_or("", Evidence::keyword),
                notes.join(", "),
            );
        }
    }
    page
}
