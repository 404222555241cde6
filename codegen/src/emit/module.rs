//! Turns the files of a crate into those of a module, which a build script writes and any crate
//! mounts with `include!`. The module assumes neither its place nor its host's Cargo features.

use std::collections::BTreeMap;

use crate::model::Api;
use crate::runtime::conditions::{self, Atom};
use crate::runtime::source::{edited, is_word, masked};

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
    let (code, mut edits) = (masked(text), Vec::new());
    let (mut start, mut inline_modules, mut fence) = (0, Vec::new(), None);
    for line in code.split_inclusive('\n') {
        let (written, words) = (&text[start..start + line.len()], line.trim());
        let indent = line.len() - line.trim_start().len();
        let is_comment = words.starts_with("//");
        if words.ends_with('{') && words.split(' ').rev().nth(2) == Some("mod") {
            inline_modules.push(indent);
        } else if words == "}" {
            inline_modules.pop_if(|opened| *opened == indent);
        }
        let root = match depth + inline_modules.len() {
            0 => "self::".to_owned(),
            depth => "super::".repeat(depth),
        };
        let searched = if is_comment { written } else { line };
        for (at, found) in searched.match_indices("crate::") {
            let before = &searched[..at];
            let is_link = ["](", "[`", "]: "].iter().any(|end| before.ends_with(end));
            if !before.ends_with(is_word) && (is_link || !is_comment) {
                edits.push((start + at..start + at + found.len(), root.clone()));
            }
        }
        for (at, _) in line.match_indices("env!(") {
            let package = &api.package;
            for (variable, value) in [("NAME", &package.name), ("VERSION", &package.version)] {
                let call = format!("env!(\"CARGO_PKG_{variable}\")");
                if written[at..].starts_with(&call) {
                    edits.push((start + at..start + at + call.len(), format!("{value:?}")));
                }
            }
        }
        // An example names the crate, so it would fail as a doctest of the host.
        let comment = written.trim().trim_start_matches(['/', '!']).trim_start();
        let label = comment.trim_start_matches('`');
        let ticks = comment.len() - label.len();
        if is_comment && ticks >= fence.unwrap_or(3) && fence.take().is_none() {
            let end = start + written.trim_end().len();
            edits.push((end - label.len()..end, "text".to_owned()));
            fence = Some(ticks);
        }
        start += line.len();
    }
    edited(text, edits)
}
