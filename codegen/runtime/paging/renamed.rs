//! Tells a last page from one whose token or URL has moved to a name that the schema lacks.

use std::collections::HashSet;

use serde_json::Value as Json;

use crate::runtime::location::excerpt;
use crate::runtime::raw_response::RawResponse;
use crate::runtime::values::Untyped;
use crate::runtime::warning::Warning;
use crate::runtime::wire::document::{Body, Limits};
use crate::runtime::wire::{Format, Node};

/// Parts of a name that say that its value leads to another page.
const NEXT_PAGE_WORDS: [&str; 13] = [
    "after",
    "bookmark",
    "continu",
    "cursor",
    "marker",
    "more",
    "next",
    "offset",
    "resum",
    "scroll",
    "skip",
    "token",
    "truncated",
];

/// Parts of a name that say that its value is about something else.
const UNRELATED_WORDS: [&str; 12] = [
    "access", "before", "count", "csrf", "current", "first", "prev", "request", "self", "size",
    "sync", "total",
];

/// An unknown name in a page without a token or URL, whose value may lead to more pages.
/// `fields` are those of the page's type, and `sent` the tokens that the walk has used.
pub(super) fn find(
    page: &RawResponse,
    warnings: &[Warning],
    fields: &[Node],
    sent: &HashSet<String>,
) -> Option<String> {
    if warnings.is_empty() {
        return None;
    }
    let items = fields.iter().find(|field| field.page_items)?;
    // Where the items lie deeper, the property around them may hold the token too.
    let is_outside_items = |warning: &&Warning| items.is_list() || !warning.path().contains('[');
    let last_page = LastPage {
        is_unknown: &|name| {
            let is_about = |warning: &Warning| {
                let about = warning.name().unwrap_or(warning.path());
                about.rsplit(['/', ':', '@']).next() == Some(name)
            };
            warnings.iter().filter(is_outside_items).any(is_about)
        },
        is_items: &|name| {
            let is_it =
                |node: &Node| [node.key, node.name].contains(&name) || node.aliases.contains(&name);
            items.is_list() && (is_it(items) || is_it(items.inner()))
        },
        was_sent: &|token| sent.contains(token),
    };
    // The page has been read once within the caller's limits.
    let limits = Limits {
        size: usize::MAX,
        ..Limits::DEFAULT
    };
    let body = Body::new(page.body(), Format::Xml, limits).negotiated(page.content_type());
    match body.read::<Untyped>(&Node::ANY) {
        Ok(page) => last_page.suspect(page.value.as_json()).map(excerpt),
        // The page is too deep to be searched, so the unknown names must decide without values.
        Err(_) => {
            let mut names = warnings.iter().filter_map(Warning::name);
            names
                .find(|name| names_next_page(name, &Json::Null))
                .map(excerpt)
        }
    }
}

/// What is known about a page that names no next one.
struct LastPage<'a> {
    /// Whether the decoder warned of a name.
    is_unknown: &'a dyn Fn(&str) -> bool,
    /// Whether a name is that of the page's items, which are not searched.
    is_items: &'a dyn Fn(&str) -> bool,
    /// Whether a value is a token that the walk has already sent.
    was_sent: &'a dyn Fn(&str) -> bool,
}

impl LastPage<'_> {
    /// An unknown name in the page whose value may lead to more pages.
    fn suspect<'j>(&self, page: &'j Json) -> Option<&'j str> {
        self.search(page, false)
    }

    fn search<'j>(&self, value: &'j Json, within_unknown: bool) -> Option<&'j str> {
        let members = match value {
            Json::Object(members) => members,
            Json::Array(items) => {
                return items.iter().find_map(|it| self.search(it, within_unknown));
            }
            _ => return None,
        };
        members.iter().find_map(|(key, value)| {
            let name = key.trim_start_matches('@');
            let name = name.rsplit(':').next().unwrap_or(name);
            if (self.is_items)(name) {
                return None;
            }
            let is_unknown = within_unknown || (self.is_unknown)(name);
            // As in `<link rel="next" href="…"/>`.
            let is_next_link = name == "rel" && value == "next";
            if is_unknown
                && (is_next_link || (names_next_page(name, value) && self.has_token(value)))
            {
                return Some(name);
            }
            self.search(value, is_unknown)
        })
    }

    fn has_token(&self, value: &Json) -> bool {
        match value {
            Json::Null => false,
            Json::Bool(flag) => *flag,
            Json::Number(number) => self.is_new_token(&number.to_string()),
            Json::String(text) => self.is_new_token(text),
            Json::Array(items) => items.iter().any(|item| self.has_token(item)),
            Json::Object(members) => members
                .iter()
                .any(|(key, value)| !key.ends_with("nil") && self.has_token(value)),
        }
    }

    fn is_new_token(&self, text: &str) -> bool {
        let mut nothing = ["", "0", "-1", "false", "null"].into_iter();
        !nothing.any(|word| text.trim().eq_ignore_ascii_case(word)) && !(self.was_sent)(text)
    }
}

fn names_next_page(name: &str, value: &Json) -> bool {
    let name = name.to_ascii_lowercase();
    let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    // A plain `offset` or `skip` of a number says where this page is, not where the next one is.
    let is_number = value.is_number() || value.as_str().is_some_and(|it| it.parse::<u64>().is_ok());
    let is_position = is_number && matches!(name.as_str(), "offset" | "skip");
    has(&["next", "continu"]) || (has(&NEXT_PAGE_WORDS) && !has(&UNRELATED_WORDS) && !is_position)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn suspect(page: Json) -> Option<String> {
        let last = LastPage {
            is_unknown: &|name| name != "known",
            is_items: &|name| name == "users",
            was_sent: &|token| token == "sent",
        };
        last.suspect(&page).map(str::to_owned)
    }

    #[test]
    fn a_name_that_may_lead_to_more_pages_is_found() {
        for (page, name) in [
            (json!({"nextToken": "abc"}), "nextToken"),
            (json!({"@cursor": "abc"}), "cursor"),
            (json!({"next_page": 2}), "next_page"),
            (json!({"hasMore": true}), "hasMore"),
            (json!({"meta": {"paging": {"after": "abc"}}}), "after"),
            (
                json!({"known": {"ContinuationKey": "abc"}}),
                "ContinuationKey",
            ),
            (json!({"links": [{"rel": "self"}, {"rel": "next"}]}), "rel"),
        ] {
            assert_eq!(suspect(page).as_deref(), Some(name));
        }
    }

    #[test]
    fn other_news_on_a_last_page_is_harmless() {
        for page in [
            json!({"totalCount": 7, "requestId": "abc", "pageSize": 100, "offset": "40"}),
            json!({"nextToken": "", "cursor": null, "hasMore": "false"}),
            json!({"next": {"@xsi:nil": "true"}}),
            json!({"previousPageToken": "abc", "pageToken": "sent"}),
            json!({"users": [{"nextReview": "2025-03-01"}]}),
            json!({"links": [{"rel": "self", "href": "/users"}]}),
        ] {
            assert_eq!(suspect(page.clone()), None, "{page}");
        }
    }
}
