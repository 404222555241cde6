//! The files that make a crate of the code: its manifest, its README and its module roots.

use std::fmt::Write;

use super::docs::{Docs, printable};
use super::render::inner_docs;
use super::scope::ident;
use crate::model::Api;
use crate::runtime::{conditions, manifest, methods, parts};

const PACKAGE: &str = "\
categories = [\"api-bindings\"]
edition = \"2024\"
rust-version = \"1.89\"
";
const LIB: &str = include_str!("templates/lib.rs.txt");

pub(super) fn one_line(text: &str) -> String {
    printable(text)
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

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
        let keywords: Vec<_> = package
            .keywords
            .iter()
            .map(|keyword| quoted(keyword))
            .collect();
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
    text + &manifest::sections(api)
}

pub(super) fn readme(api: &Api) -> String {
    let package = &api.package;
    package.readme.clone().unwrap_or_else(|| {
        let start = "Build a `Client` with `Client::builder()` or `Client::from_env()`. Each operation is one of its \
                     methods, and `send` gives the typed result. The types are in `models`.";
        let docs = Docs::default().markdown(&format!("# {}", package.name)).text(&package.description).markdown(start);
        let docs = methods::renames(api).iter().fold(docs, |docs, rename| docs.markdown(&rename.explanation()));
        let features = manifest::features(api).filter(|feature| !feature.about.is_empty());
        let docs = features.fold(docs.markdown("## Features"), |docs, feature| docs.item(&format!("`{}`", feature.name), feature.about));
        match package.about.trim() {
            "" => docs.into_markdown(),
            about => docs.markdown("## About the API").text(about).into_markdown(),
        }
    })
}

pub(super) fn lib(api: &Api) -> String {
    // Rustdoc gives the page its title.
    let readme = readme(api);
    let docs = if readme.starts_with("# ") {
        readme.split_once('\n').unwrap_or_default().1
    } else {
        &readme
    };
    let (code, known) = (LIB.replace("\r\n", "\n"), parts::conditions(api));
    inner_docs(docs.trim_start()) + "\n" + &conditions::resolve(&code, &known, &mut Vec::new())
}

/// A module that only gathers others, each behind any feature that it has.
pub(super) fn index<'a>(
    about: &str,
    modules: impl Iterator<Item = (&'a str, Option<&'a str>)>,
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
        let allow = if module == "shared" {
            "#[allow(unused_imports, reason = \"it may be empty with few features\")]\n"
        } else {
            ""
        };
        let _ = writeln!(exports, "{gate}{allow}pub use self::{module}::*;");
    }
    let docs = inner_docs(&Docs::default().markdown(about).into_markdown());
    if declarations.is_empty() {
        docs
    } else {
        format!("{docs}\n{declarations}\n{exports}")
    }
}
