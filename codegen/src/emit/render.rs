//! Tokens to text, through syn and prettyplease, with the blank lines that they leave out.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::docs::{Docs, LINE_BREAK};
use super::scope::{PRINTED, Scope, TABLE};
use super::table;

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
    text + &scope.imports() + &self::items(items, scope)
}

pub(super) fn inner_docs(markdown: &str) -> String {
    markdown
        .lines()
        .map(|line| format!("//! {line}").trim_end().to_owned() + "\n")
        .collect()
}

/// Items, each after a blank line.
fn items(items: Vec<TokenStream>, scope: &Scope<'_>) -> String {
    let mut text = String::new();
    for tokens in items {
        let mut file: syn::File =
            syn::parse2(tokens).expect("the emitters write valid Rust for every model");
        for mut item in std::mem::take(&mut file.items) {
            let is_impl = matches!(item, syn::Item::Impl(_));
            let rows = match &mut item {
                syn::Item::Macro(call) if call.semi_token.is_none() => {
                    Some(table::rows(std::mem::take(&mut call.mac.tokens)))
                }
                _ => None,
            };
            file.items = vec![item];
            let printed = prettyplease::unparse(&file);
            text.push('\n');
            match rows {
                Some(rows) => text.extend([printed.trim_end_matches(['}', '\n']), &rows, "\n}\n"]),
                None if is_impl => space_members(&printed, scope, &mut text),
                None if printed.contains(LINE_BREAK) => {
                    for line in printed.lines() {
                        push_line(line, scope, &mut text);
                    }
                }
                None => text.push_str(&printed),
            }
        }
    }
    text
}

/// Prints a member of an `impl` now, and returns a placeholder for it.
pub(super) fn printed_member(member: TokenStream, scope: &Scope<'_>) -> TokenStream {
    let whole = items(vec![quote! { impl Self { #member } }], scope);
    let lines = whole
        .strip_prefix("\nimpl Self {\n")
        .and_then(|rest| rest.strip_suffix("}\n"));
    scope.printed(
        lines
            .expect("an `impl` has lines of its own around its members")
            .to_owned(),
    )
}

/// Adds a printed line, and expands any placeholder in it for a doc comment, a table or a member.
fn push_line(line: &str, scope: &Scope<'_>, out: &mut String) {
    let indent = line.len() - line.trim_start().len();
    let table = || {
        // It is the value of a constant, or the whole body of a function.
        let (value, end) = line.strip_suffix(';').map_or((line, ""), |it| (it, ";"));
        let name = value.trim_end_matches(|character: char| character.is_ascii_digit());
        let head = name.strip_suffix(TABLE)?;
        let index = value[name.len()..].parse().ok()?;
        Some((head, scope.take_table(index)?, end))
    };
    let member = || {
        let index = line[indent..].strip_prefix(PRINTED)?.strip_suffix("!();")?;
        index.parse().ok()
    };
    if line[indent..].starts_with("/// ") {
        let (start, comment) = line.split_at(indent + "///".len());
        for text in comment[1..].split(LINE_BREAK).map(str::trim_end) {
            out.extend([start, if text.is_empty() { "" } else { " " }, text, "\n"]);
        }
    } else if let Some((head, value, end)) = table() {
        let value = table::expression(value, indent, head.len());
        out.extend([head, &value, end, "\n"]);
    } else if let Some(index) = member() {
        scope.push_printed(index, out);
    } else {
        out.extend([line, "\n"]);
    }
}

/// Puts a blank line between the members of an `impl`, except between one-line types.
fn space_members(printed: &str, scope: &Scope<'_>, out: &mut String) {
    let is_member = |line: &str| {
        line.strip_prefix("    ")
            .is_some_and(|rest| !rest.starts_with(' '))
    };
    let mut previous = "";
    for line in printed.lines() {
        let has_ended = (is_member(previous) && previous.ends_with(['}', ';']))
            || (previous.ends_with(';') && !line.starts_with("    }"));
        let is_comment = previous.starts_with("    //");
        let are_types = previous.starts_with("    type ") && line.starts_with("    type ");
        if has_ended && is_member(line) && !is_comment && !are_types {
            out.push('\n');
        }
        push_line(line, scope, out);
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
