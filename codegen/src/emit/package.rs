//! The files that make a crate of the code: its manifest, its README and its module roots.

use std::fmt::Write;

use super::docs::Docs;
use super::readme::{self, Page};
use super::render::inner_docs;
use super::scope::ident;
use crate::model::Api;
use crate::runtime::{conditions, manifest, parts};

const PACKAGE: &str = "\
categories = [\"api-bindings\"]
edition = \"2024\"
rust-version = \"1.89\"
";
const PARTIAL_LINKS: &str = "\
// A description may link to an operation of an area that is turned off.
#![cfg_attr(not(feature = \"all-areas\"), allow(rustdoc::broken_intra_doc_links))]
";
const LIB: &str = include_str!("templates/lib.rs.txt");

/// JSON's strings are TOML's too.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

pub(super) fn manifest(api: &Api) -> String {
    let package = &api.package;
    let mut text = String::from("[package]\n");
    let fields = [
        ("name", Some(&package.name)),
        ("version", Some(&package.version)),
        ("description", Some(&package.description)),
        ("license", package.license.as_ref()),
        ("repository", package.repository.as_ref()),
    ];
    for (key, value) in fields {
        text.extend(value.map(|value| format!("{key} = {}\n", quoted(value))));
    }
    if !package.keywords.is_empty() {
        let keywords: Vec<_> = package.keywords.iter().map(|it| quoted(it)).collect();
        let _ = writeln!(text, "keywords = [{}]", keywords.join(", "));
    }
    let documented: Vec<_> = manifest::features(api)
        .filter(|feature| feature.adds_items())
        .map(|feature| feature.name)
        .collect();
    let _ = writeln!(text, "{PACKAGE}");
    let _ = writeln!(
        text,
        "[package.metadata.docs.rs]\nfeatures = {documented:?}\n"
    );
    text.push_str("[lib]\npath = \"src/lib.rs\"\n\n");
    text.extend(api.cli.as_ref().map(super::command::target));
    text + &manifest::sections(api)
}

pub(super) fn lib(api: &Api) -> String {
    // Rustdoc gives the page its title.
    let readme = readme::text(api, Page::Rustdoc);
    let docs = match readme.starts_with("# ") {
        true => readme.split_once('\n').unwrap_or_default().1,
        false => &readme,
    };
    let mut text = inner_docs(docs.trim_start()) + "\n";
    if !api.features().is_empty() {
        text += PARTIAL_LINKS;
    }
    let (code, known) = (LIB.replace("\r\n", "\n"), parts::conditions(api));
    text + &conditions::resolve(&code, &known, &mut Vec::new())
}

/// A module that only gathers others, each behind any feature that it has.
pub(super) fn index<'a>(
    about: &str,
    modules: impl Iterator<Item = (&'a str, Option<&'a str>)>,
    may_be_empty: impl Fn(&str) -> bool,
) -> String {
    let mut modules: Vec<_> = modules.collect();
    modules.sort_unstable();
    let (mut declarations, mut exports) = (String::new(), String::new());
    for (module, feature) in modules {
        let module = ident(module);
        let gate = feature
            .map(|feature| format!("#[cfg(feature = \"{feature}\")]\n"))
            .unwrap_or_default();
        let _ = writeln!(declarations, "{gate}mod {module};");
        let allow = if may_be_empty(&module.to_string()) {
            "#[allow(unused_imports, reason = \"it may be empty with few features\")]\n"
        } else {
            ""
        };
        let _ = writeln!(exports, "{gate}{allow}pub use self::{module}::*;");
    }
    let docs = inner_docs(&Docs::new(about).into_markdown());
    if declarations.is_empty() {
        docs
    } else {
        format!("{docs}\n{declarations}\n{exports}")
    }
}
