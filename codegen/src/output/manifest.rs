//! Keeps what the user has added to `Cargo.toml`.
//!
//! The file ends with a checksum of each generated entry. An entry that has none of these is the
//! user's, which makes this a three-way merge with no second file to keep.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value as Json;
use toml_edit::{Array, ArrayOfTables, DocumentMut, InlineTable, Item, Table, Value};

use super::{Merged, checksum, is_generated, read};
use crate::diagnostic::Error;
use crate::load::SourceFile;

const CAPTION: &str =
    "# Entries that you add are kept. These checksums tell the generated ones from them.";
const ROW: &str = "# generated: ";

/// The version of a crate whose document states none.
const DEFAULT_VERSION: &str = "0.1.0";

/// The dependencies that count as generated in a manifest that has no checksums. Such manifests
/// were written with these, so the list never changes.
const FIRST_DEPENDENCIES: &str = "base64 bytes encoding_rs flate2 futures-core http jiff memchr \
    percent-encoding quick-xml reqwest serde serde_json tokio tracing uuid wiremock";

/// The generated manifest with its checksums.
pub(super) fn stamped(text: &str) -> String {
    let mut sums = Vec::new();
    if let Ok(manifest) = text.parse::<DocumentMut>() {
        collect_checksums(&manifest, "", &mut sums);
    }
    let rows = sums
        .chunks(10)
        .map(|row| format!("{ROW}{}\n", row.join(" ")));
    checksum::stamped(&format!("{text}\n{CAPTION}\n{}", String::from_iter(rows)))
}

fn collect_checksums(table: &Table, prefix: &str, sums: &mut Vec<String>) {
    for (key, item) in table {
        let path = format!("{prefix}{key}");
        match item {
            Item::Table(table) => collect_checksums(table, &format!("{path}."), sums),
            Item::ArrayOfTables(all) => sums.extend(all.iter().map(|it| table_sum(&path, it))),
            _ => sums.push(sum(&path, item)),
        }
    }
}

fn sum(path: &str, item: &Item) -> String {
    checksum::of(&format!("{path}={}", content(item)))
}

fn table_sum(path: &str, table: &Table) -> String {
    sum(path, &Item::Table(table.clone()))
}

/// An item's content, without its layout and comments.
fn content(item: &Item) -> Json {
    if let Some(table) = item.as_table_like() {
        let mut entries = Vec::from_iter(table.iter());
        entries.sort_by_key(|(key, _)| *key);
        return Json::from_iter(entries.into_iter().map(|(key, item)| (key, content(item))));
    }
    match item.as_value() {
        Some(Value::String(text)) => text.value().as_str().into(),
        Some(Value::Array(items)) => items.iter().map(|it| content(&it.into())).collect(),
        Some(other) => other.clone().decorated("", "").to_string().into(),
        None => Json::Null,
    }
}

/// A manifest's first line, entries and checksums.
struct Parts<'t> {
    header: &'t str,
    manifest: DocumentMut,
    sums: BTreeSet<&'t str>,
}

fn is_about_checksums(line: &str) -> bool {
    line == CAPTION || line.starts_with(ROW)
}

fn parts(text: &str) -> Option<Parts<'_>> {
    let (header, body) = checksum::split(text);
    let entries: Vec<_> = body
        .lines()
        .filter(|line| !is_about_checksums(line))
        .collect();
    let rows = body.lines().filter_map(|line| line.strip_prefix(ROW));
    Some(Parts {
        header,
        manifest: (entries.join("\n") + "\n").parse().ok()?,
        sums: rows.flat_map(str::split_whitespace).collect(),
    })
}

/// Refuses a generated manifest that is no longer TOML, since its owner's entries would be lost.
pub(super) fn check(path: &Path) -> Result<(), Error> {
    let text = read(path)?.filter(|text| is_generated(text));
    let file = SourceFile::new(path, text.unwrap_or_default());
    file.text.parse::<DocumentMut>().map(drop).map_err(|error| {
        Error::at(
            file.position(error.span().unwrap_or_default()),
            format!("the manifest is not valid TOML: {}", error.message()),
            "correct it; or delete it, and lose the entries that you added",
        )
    })
}

/// The old manifest, with the changes that the generator has made since it was written.
pub(super) fn merge(old_text: &str, new_text: String) -> Merged {
    if checksum::is_intact(old_text) {
        return Merged::replacing(old_text, new_text);
    }
    let (Some(mut old), Some(new)) = (parts(old_text), parts(&new_text)) else {
        return Merged {
            text: new_text,
            loses_an_edit: true,
        };
    };
    let before = old.manifest.to_string();
    let mut merger = Merger {
        generated: &old.sums,
        keeps_an_edit: false,
        loses_an_edit: false,
    };
    merger.table(&mut old.manifest, &new.manifest, "");
    let after = old.manifest.to_string();
    let text = if old.sums.is_empty() && !merger.keeps_an_edit {
        new_text.clone()
    } else if after == before && old.header == new.header && old.sums == new.sums {
        old_text.to_owned()
    } else {
        let checksums: Vec<_> = new_text
            .lines()
            .filter(|line| is_about_checksums(line))
            .collect();
        format!(
            "{}\n{}\n\n{}\n",
            new.header,
            after.trim_end(),
            checksums.join("\n")
        )
    };
    Merged {
        text,
        loses_an_edit: merger.loses_an_edit,
    }
}

struct Merger<'a> {
    /// The checksums of the entries as they were last generated. An old manifest has none.
    generated: &'a BTreeSet<&'a str>,
    keeps_an_edit: bool,
    loses_an_edit: bool,
}

impl Merger<'_> {
    fn was_generated(&self, path: &str, item: &Item) -> bool {
        self.generated.contains(&*sum(path, item))
    }

    fn table(&mut self, old: &mut Table, new: &Table, prefix: &str) {
        old.retain(|key, item| {
            new.contains_key(key) || self.stays(&format!("{prefix}{key}"), item)
        });
        for (key, wanted) in new {
            let path = format!("{prefix}{key}");
            match (old.get_mut(key), wanted) {
                (Some(Item::Table(old)), Item::Table(new)) => {
                    self.table(old, new, &format!("{path}."));
                }
                (Some(Item::ArrayOfTables(old)), Item::ArrayOfTables(new)) => {
                    self.targets(old, new, &path);
                }
                (Some(item), _) => self.entry(item, wanted, &path),
                (None, _) => {
                    self.loses_an_edit |= self.was_generated(&path, wanted);
                    old.insert(key, wanted.clone());
                }
            }
        }
    }

    /// Whether an item that the generator no longer writes, or never did, has anything of the user's.
    fn stays(&mut self, path: &str, item: &mut Item) -> bool {
        let stays = match item {
            Item::Table(table) if !table.is_empty() => {
                self.table(table, &Table::new(), &format!("{path}."));
                !table.is_empty()
            }
            Item::ArrayOfTables(all) => {
                self.targets(all, &ArrayOfTables::new(), path);
                !all.is_empty()
            }
            _ if self.generated.is_empty() => {
                let dependency = path.strip_prefix("dependencies.");
                FIRST_DEPENDENCIES
                    .split(' ')
                    .all(|name| dependency != Some(name))
            }
            _ => !self.was_generated(path, item),
        };
        self.keeps_an_edit |= stays;
        stays
    }

    /// Merges a list such as `[[bin]]`, whose tables are known by their names.
    fn targets(&mut self, old: &mut ArrayOfTables, new: &ArrayOfTables, path: &str) {
        let name = |table: &Table| table.get("name").map(content);
        let has = |all: &ArrayOfTables, table: &Table| {
            all.iter()
                .any(|it| table_sum(path, it) == table_sum(path, table))
        };
        old.retain(|table| {
            let is_own = !has(new, table) && !self.generated.contains(&*table_sum(path, table));
            let is_replaced = new.iter().any(|wanted| name(wanted) == name(table));
            self.keeps_an_edit |= is_own && !is_replaced;
            self.loses_an_edit |= is_own && is_replaced;
            has(new, table) || (is_own && !is_replaced)
        });
        let missing: Vec<_> = new.iter().filter(|it| !has(old, it)).cloned().collect();
        old.extend(missing);
    }

    /// Merges an entry that both manifests have.
    fn entry(&mut self, old: &mut Item, new: &Item, path: &str) {
        if content(old) == content(new) {
            return;
        }
        if self.was_generated(path, old) {
            *old = new.clone();
            return;
        }
        // Only these entries may be edited, since the generated code depends on the others.
        let is_editable = path == "features.default"
            || (path.starts_with("package.")
                && !["package.name", "package.edition"].contains(&path));
        let is_unchanged = match self.generated.is_empty() {
            true => path == "package.version" && new.as_str() == Some(DEFAULT_VERSION),
            false => self.was_generated(path, new),
        };
        let merged = match path.starts_with("dependencies.") {
            true => with_features_of(old, new),
            false if is_editable && is_unchanged => old.clone(),
            false => new.clone(),
        };
        self.keeps_an_edit |= content(&merged) != content(new);
        if content(&merged) != content(old) {
            // Without checksums, a difference more likely comes from another generator version than
            // from an edit.
            let is_described = ["version", "description", "license", "repository"]
                .iter()
                .any(|key| path.strip_prefix("package.") == Some(key));
            self.loses_an_edit |= !self.generated.is_empty() || is_described;
            *old = merged;
        }
    }
}

/// The generated dependency `new`, with the features that `old` has as well.
fn with_features_of(old: &Item, new: &Item) -> Item {
    fn features(item: &Item) -> impl Iterator<Item = &str> {
        let list = item.get("features").and_then(Item::as_array);
        list.into_iter().flatten().filter_map(Value::as_str)
    }
    let mut all: Vec<_> = features(old).collect();
    if all.iter().all(|own| features(new).any(|it| it == *own)) {
        return new.clone();
    }
    all.extend(features(new).filter(|it| features(old).all(|own| own != *it)));
    let mut merged = new
        .as_inline_table()
        .cloned()
        .unwrap_or_else(InlineTable::new);
    merged.extend(new.as_str().map(|version| ("version", version)));
    merged.insert("features", Array::from_iter(all).into());
    merged.fmt();
    toml_edit::value(merged)
}
