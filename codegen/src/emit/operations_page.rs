//! The Markdown page that lists every operation.

use std::fmt::Write;

use super::docs::{code, one_line};
use crate::model::{Api, Evidence, Format, Media, Operation};

const HEAD: &str = "| Method | Path | Rust name | Request | Response | Evidence | Notes |\n|---|---|---|---|---|---|---|\n";

pub(super) fn text(api: &Api) -> String {
    let (count, name) = (api.operations.len(), &api.package.name);
    let mut page = format!(
        "# Operations\n\nThe {count} operations of `{name}`. *Request* and *Response* are the formats of the bodies.\n"
    );
    if api.operations.iter().any(|each| each.evidence.is_some()) {
        page.push_str("*Evidence* is what an operation's shape rests on:\n\n");
        for evidence in Evidence::ALL {
            let _ = writeln!(page, "- `{}`: {}", evidence.keyword(), evidence.meaning());
        }
    }
    for (at, area) in api.areas.iter().enumerate() {
        let _ = write!(page, "\n## {}\n\n", one_line(&area.tag));
        if let Some(feature) = &area.feature {
            let _ = write!(page, "Feature `{feature}`.\n\n");
        }
        page.push_str(HEAD);
        page.extend(api.operations.iter().filter(|it| it.area.0 == at).map(row));
    }
    page
}

fn row(operation: &Operation) -> String {
    let is_read_by_post = operation.is_read && operation.method == "POST";
    let notes = [
        operation.paging.is_some().then_some("paged"),
        is_read_by_post.then_some("retried as a read"),
        operation.deprecated.then_some("deprecated"),
    ];
    format!(
        "| {} | {} | `{}` | {} | {} | {} | {} |\n",
        operation.method,
        code(&operation.path).replace('|', "\\|"),
        operation.name,
        format_name(operation.body()),
        format_name(operation.replies.iter().find_map(|it| it.media.as_ref())),
        operation.evidence.map_or("", Evidence::keyword),
        Vec::from_iter(notes.into_iter().flatten()).join(", "),
    )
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
