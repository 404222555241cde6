//! The README of a crate whose schema brings none. It is the crate's front page in rustdoc too.

use super::docs::{Docs, code};
use super::snippet::{self, Start};
use crate::model::{Api, Operation};
use crate::runtime::{manifest, methods};

/// Where the text is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Page {
    Readme,
    Rustdoc,
}

pub(super) fn text(api: &Api, page: Page) -> String {
    let package = &api.package;
    if let Some(readme) = &package.readme {
        return readme.clone();
    }
    let mut docs = Docs::new(&format!("# {}", package.name))
        .text(&package.description)
        .markdown(
            "Each operation is a method of `Client`. Required inputs are its arguments, optional \
             ones are setters, and `send` gives the typed result. The types are in `models`. Calls \
             need a Tokio runtime, unless you use the feature `blocking`.",
        );
    if let Some(operation) = simplest(api) {
        let mut source = snippet::source(operation, api, Start::Environment);
        // As a doctest it must also pass without the operation's feature.
        if let (Page::Rustdoc, Some(feature)) = (page, api.feature_of(operation.area)) {
            source = format!("# #[cfg(feature = \"{feature}\")]\n# mod example {{\n{source}# }}\n");
        }
        docs = docs.markdown("## Example").rust(&source);
    }
    docs = features(settings(docs, api), api);
    let renames = methods::renames(api);
    if !renames.is_empty() {
        docs = docs.markdown("## Renamed methods");
    }
    for rename in renames {
        docs = docs.markdown(&rename.explanation());
    }
    if !package.about.trim().is_empty() {
        docs = docs.markdown("## About the API").text(package.about.trim());
    }
    docs.into_markdown()
}

/// The operation that is easiest to try: one that changes nothing, has a result and needs little.
fn simplest(api: &Api) -> Option<&Operation> {
    api.operations.iter().min_by_key(|it| {
        let has_result = it.replies.iter().any(|reply| reply.media.is_some());
        let arguments = it.arguments().count();
        (!it.is_read, it.deprecated, !has_result, arguments)
    })
}

fn settings(docs: Docs, api: &Api) -> Docs {
    let (server, mut docs) = (&api.server, docs.markdown("## Settings"));
    let base_url = match server.listed.first() {
        Some(_) if server.url.contains("://") || server.url.starts_with('{') => {
            format!("The default base URL is {}.", code(&server.url))
        }
        _ => "The schema names no host, so you must set the base URL.".to_owned(),
    };
    docs = docs.markdown(&base_url);
    for variable in &server.variables {
        let [name, setter, default] =
            [&variable.name, &variable.setter, &variable.default].map(|it| code(it));
        let label = format!("The variable {name} is {default} unless {setter} sets it");
        docs = docs.item(&label, &variable.docs);
    }
    let intro = "`Client::from_env()` reads these environment variables. `Client::builder()` has \
                 a method for each, and for timeouts, retries and limits.";
    variables(docs.markdown(intro), api)
}

pub(super) fn base_url_variable(api: &Api) -> String {
    format!("{}_BASE_URL", api.package.env_prefix)
}

/// Adds the list of the environment variables that a client reads.
pub(super) fn variables(docs: Docs, api: &Api) -> Docs {
    let docs = docs.item(&code(&base_url_variable(api)), "as `base_url`");
    api.credentials.iter().fold(docs, |docs, credential| {
        let names: Vec<_> = credential.variables.iter().map(|name| code(name)).collect();
        docs.item(&names.join(" and "), &format!("as `{}`", credential.setter))
    })
}

fn features(docs: Docs, api: &Api) -> Docs {
    let public = manifest::features(api).filter(|feature| !feature.about.is_empty());
    let docs = public.fold(docs.markdown("## Features"), |docs, feature| {
        docs.item(&code(feature.name), feature.about)
    });
    let areas: Vec<_> = api.features().into_iter().map(code).collect();
    if areas.is_empty() {
        return docs;
    }
    let about =
        "one area's methods and models each. `all-areas`, which is on by default, has them all.";
    docs.item(&areas.join(", "), about)
}
