//! The files that make a crate of the code: its manifest, its README and its module roots.

use std::fmt::Write;

use super::docs::{Docs, printable};
use super::render::inner_docs;
use super::scope::ident;
use crate::model::{Api, Type};

const MANIFEST: &str = include_str!("templates/manifest.toml");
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
    let features = api.features();
    let mut areas = String::new();
    if features.is_empty() {
        areas.push_str("default = [\"rustls\"]\n");
    } else {
        areas.push_str("default = [\"rustls\", \"all-areas\"]\nall-areas = [\n");
        areas.extend(
            features
                .iter()
                .map(|feature| format!("    \"{feature}\",\n")),
        );
        areas.push_str("]\n");
        areas.extend(features.iter().map(|feature| format!("{feature} = []\n")));
    }
    text + &MANIFEST.replace("\r\n", "\n").replace("{areas}\n", &areas)
}

pub(super) fn readme(api: &Api) -> String {
    let package = &api.package;
    package.readme.clone().unwrap_or_else(|| {
        let start = "Build a `Client` with `Client::builder()` or `Client::from_env()`. Each operation is one of its \
                     methods, and `send` gives the typed result. The types are in `models`.";
        let docs = Docs::default().markdown(&format!("# {}", package.name)).text(&package.description).markdown(start);
        let features = [
            ("rustls", "TLS, on by default."),
            ("native-tls", "the platform's TLS instead."),
            ("blocking", "`blocking::Client`, for code that is not async."),
            ("mock", "`mock::MockServer`, for tests."),
            ("reqwest-0-13", "a caller's own reqwest settings."),
        ];
        let docs = features.iter().fold(docs.markdown("## Features"), |docs, (name, about)| docs.item(&format!("`{name}`"), about));
        match package.about.trim() {
            "" => docs.into_markdown(),
            about => docs.markdown("## About the API").text(about).into_markdown(),
        }
    })
}

pub(super) fn lib(api: &Api) -> String {
    let parts = api.types.iter().flat_map(|def| def.kind.parts()).chain(
        api.operations
            .iter()
            .flat_map(|operation| operation.types()),
    );
    let has_files = parts.into_iter().any(|ty| *ty.leaf() == Type::File);
    let values = if has_files {
        "FilePart, Secret, Untyped"
    } else {
        "Secret, Untyped"
    };
    // Rustdoc gives the page its title.
    let readme = readme(api);
    let docs = if readme.starts_with("# ") {
        readme.split_once('\n').unwrap_or_default().1
    } else {
        &readme
    };
    inner_docs(docs.trim_start())
        + "\n"
        + &LIB
            .replace("\r\n", "\n")
            .replace("{values}", &format!("{{{values}}}"))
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
