//! Tokens to text, through syn and prettyplease, with the blank lines that they leave out.

use proc_macro2::{Literal, TokenStream};

use super::docs::Docs;
use super::scope::Scope;

/// One Rust file below its header.
pub(super) fn file(
    docs: Docs,
    scope: &Scope<'_>,
    attributes: &str,
    items: Vec<TokenStream>,
) -> String {
    let mut text = inner_docs(&docs.into_markdown());
    if !attributes.is_empty() {
        text.extend(["\n", attributes, "\n"]);
    }
    text + &scope.imports() + &self::items(items)
}

pub(super) fn inner_docs(markdown: &str) -> String {
    markdown
        .lines()
        .map(|line| format!("//! {line}").trim_end().to_owned() + "\n")
        .collect()
}

/// Items, each after a blank line.
pub(super) fn items(items: Vec<TokenStream>) -> String {
    let mut text = String::new();
    for tokens in items {
        let mut file: syn::File =
            syn::parse2(tokens).expect("the emitters write valid Rust for every model");
        for item in std::mem::take(&mut file.items) {
            let is_impl = matches!(item, syn::Item::Impl(_));
            file.items = vec![item];
            let printed = prettyplease::unparse(&file);
            text.push('\n');
            if is_impl {
                space_members(&printed, &mut text)
            } else {
                text.push_str(&printed)
            }
        }
    }
    text
}

/// Puts a blank line between the members of an `impl`, except between one-line types.
fn space_members(printed: &str, out: &mut String) {
    let is_member = |line: &str| {
        line.strip_prefix("    ")
            .is_some_and(|rest| !rest.starts_with(' '))
    };
    let mut previous = "";
    for line in printed.lines() {
        let ended = is_member(previous)
            && previous.ends_with(['}', ';'])
            && !previous.starts_with("    //");
        let ended = ended
            || (previous.ends_with(';')
                && is_member(line)
                && !line.starts_with("    }")
                && !previous.starts_with("    //"));
        let are_types = previous.starts_with("    type ") && line.starts_with("    type ");
        if ended && is_member(line) && !are_types {
            out.push('\n');
        }
        out.extend([line, "\n"]);
        previous = line;
    }
}

pub(super) fn index(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A long text as a raw string, so that it reads as it would in a file.
pub(super) fn text_literal(text: &str) -> Literal {
    let is_plain = super::docs::printable(text) == text && !text.contains("\"##");
    let raw = is_plain.then(
        || match (text.contains(['"', '\\']), text.contains("\"#")) {
            (false, _) => format!("\"{text}\""),
            (true, false) => format!("r#\"{text}\"#"),
            (true, true) => format!("r##\"{text}\"##"),
        },
    );
    raw.and_then(|raw| raw.parse().ok())
        .unwrap_or_else(|| Literal::string(text))
}
