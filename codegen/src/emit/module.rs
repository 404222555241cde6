//! Turns the files of a crate into those of a module, which a build script writes and any crate
//! mounts with `include!`. The module assumes neither its place nor its host's Cargo features.

use std::collections::BTreeMap;

use crate::model::Api;
use crate::runtime::conditions::{self, Atom};
use crate::rust_source::{COMMENT, Edit, RustSource, edited};

const CRATE: &str = "crate::";

/// An included file cannot have inner attributes, so the crate's root becomes a module below it.
const ROOT: &str = "\
#[allow(
    dead_code,
    unreachable_pub,
    unused_imports,
    clippy::all,
    clippy::nursery,
    clippy::pedantic,
    clippy::restriction,
    reason = \"the host uses a part of the client, and its lints are for its own code\"
)]
#[rustfmt::skip]
mod generated;

#[allow(unreachable_pub, unused_imports, reason = \"the host uses a part of the client\")]
pub use self::generated::*;
";

/// The module's files, with `mod.rs` as the one to include. `features` and all areas are on.
pub(super) fn from_crate(
    mut files: BTreeMap<String, String>,
    api: &Api,
    features: &[&str],
) -> BTreeMap<String, String> {
    let areas = api.features();
    let known = |atom: Atom<'_>| match atom {
        Atom::Test => Some(false),
        Atom::Feature(name) => Some(features.contains(&name) || areas.contains(&name)),
    };
    files.retain(|path, _| path.ends_with(".rs") && !is_program(path));
    let mut module = BTreeMap::from([("mod.rs".to_owned(), ROOT.to_owned())]);
    for (path, text) in conditions::resolve_all(files, &known) {
        let Some(path) = path.strip_prefix("src/") else {
            continue;
        };
        let path = if path == "lib.rs" { "mod.rs" } else { path };
        let is_index = path.rsplit('/').next() == Some("mod.rs");
        let depth = path.split('/').count() - usize::from(is_index);
        module.insert(format!("generated/{path}"), mounted(&text, depth, api));
    }
    module
}

fn is_program(path: &str) -> bool {
    path == "src/main.rs" || path.starts_with("src/bin/")
}

/// One file, `depth` modules below the root, without what ties it to a crate of its own.
fn mounted(text: &str, depth: usize, api: &Api) -> String {
    let source = RustSource::new(text);
    let inline_module = |start| Some(start..source.parse_at::<syn::ItemMod>(start)?.1);
    let inline_modules: Vec<_> = source.find("mod ").filter_map(inline_module).collect();
    let links = ["](crate::", "[`crate::", "]: crate::"].map(|link| text.match_indices(link));
    let links = (links.into_iter().flatten())
        .map(|(at, link)| at + link.len() - CRATE.len())
        .filter(|&at| source.code[at..].starts_with(COMMENT));
    let mut edits = fences_as_text(&source);
    for at in source.find(CRATE).chain(links) {
        let root = match depth + inline_modules.iter().filter(|it| it.contains(&at)).count() {
            0 => "self::".to_owned(),
            depth => "super::".repeat(depth),
        };
        edits.push((at..at + CRATE.len(), root));
    }
    for (variable, value) in [
        ("NAME", &api.package.name),
        ("VERSION", &api.package.version),
    ] {
        let call = format!("env!(\"CARGO_PKG_{variable}\")");
        let calls = source
            .find("env!(")
            .filter(|&at| text[at..].starts_with(&call));
        edits.extend(calls.map(|at| (at..at + call.len(), format!("{value:?}"))));
    }
    edited(text, edits)
}

/// Marks each example in the docs as text. It names the crate, so it would fail as a doctest of
/// the host.
fn fences_as_text(source: &RustSource<'_>) -> Vec<Edit> {
    let (mut edits, mut start, mut fence) = (Vec::new(), 0, None);
    for line in source.code.split_inclusive('\n') {
        let written = source.text[start..start + line.len()].trim_end();
        let comment = written.trim().trim_start_matches(['/', '!']).trim_start();
        let label = comment.trim_start_matches('`');
        let ticks = comment.len() - label.len();
        let is_comment = line.trim_start().starts_with(COMMENT);
        if is_comment && ticks >= fence.unwrap_or(3) && fence.take().is_none() {
            let end = start + written.len();
            edits.push((end - label.len()..end, "text".to_owned()));
            fence = Some(ticks);
        }
        start += line.len();
    }
    edits
}
