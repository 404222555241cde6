//! Gathers the licences of the crates that the program is built from.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::{FEATURES, PACKAGE, PROGRAM};
use crate::workspace::{self, succeed};

/// How the names of files with notices begin.
const NAMES: [&str; 6] = [
    "licen",
    "unlicen",
    "copying",
    "copyright",
    "notice",
    "authors",
];

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    license: Option<String>,
    authors: Vec<String>,
    repository: Option<String>,
    manifest_path: PathBuf,
}

/// The notices of the program's dependencies on a platform.
pub fn collect(platform: &str) -> Result<String> {
    let cargo = |subcommand| workspace::cargo(subcommand, &workspace::root());
    // The metadata has the features of the whole workspace, so it lists too much.
    let tree = succeed(
        cargo("tree")
            .args(["--locked", "--package", PACKAGE, "--features", FEATURES])
            .args(["--target", platform, "--prefix", "none"])
            .args(["--edges", "normal,no-proc-macro"]),
    )?;
    let metadata = succeed(
        cargo("metadata")
            .args(["--locked", "--all-features", "--format-version", "1"])
            .args(["--filter-platform", platform]),
    )?;
    let all = serde_json::from_str::<Metadata>(&metadata)?.packages;
    let used = tree.lines().filter_map(|line| {
        let (name, rest) = line.split_once(" v")?;
        Some((name, rest.split(' ').next()?)).filter(|_| name != PACKAGE)
    });
    let find = |(name, version)| {
        let mut all = all.iter();
        all.find(|package| package.name == name && package.version == version)
            .with_context(|| format!("Cargo does not describe {name} {version}"))
    };
    let packages = BTreeSet::from_iter(used).into_iter().map(find);
    render(&packages.collect::<Result<Vec<_>>>()?)
}

/// A list of the packages, and then each distinct text once.
fn render(packages: &[&Package]) -> Result<String> {
    let mut page = format!(
        "{PROGRAM} contains Rust's standard library (MIT OR Apache-2.0, by the Rust Project \
         Developers)\nand these libraries. Their licences and notices follow the list.\n\n"
    );
    let mut texts: BTreeMap<String, BTreeSet<&str>> = BTreeMap::new();
    for package in packages {
        let Package { name, version, .. } = package;
        let found = notices_in(&package.manifest_path.with_file_name(""))?;
        ensure!(
            package.license.is_some() || !found.is_empty(),
            "{name} {version} states no licence"
        );
        let licence = package.license.as_deref().unwrap_or("see below");
        writeln!(page, "{name} {version} ({licence})")?;
        if let Some(repository) = &package.repository {
            writeln!(page, "    {repository}")?;
        }
        if found.is_empty() && !package.authors.is_empty() {
            writeln!(page, "    By {}", package.authors.join(", "))?;
        }
        for text in found {
            texts.entry(text).or_default().insert(name);
        }
    }
    let rule = "=".repeat(80);
    for (text, names) in texts {
        let names = Vec::from_iter(names).join(", ");
        writeln!(page, "\n{rule}\n{names}\n{rule}\n\n{text}")?;
    }
    Ok(page)
}

/// It looks in every subfolder, since a crate may carry a C library with a licence of its own.
fn notices_in(folder: &Path) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if entry.file_type()?.is_dir() {
            texts.extend(notices_in(&entry.path())?);
        } else if NAMES.iter().any(|start| name.starts_with(start)) && !name.ends_with(".rs") {
            let text = String::from_utf8_lossy(&fs::read(entry.path())?).replace("\r\n", "\n");
            texts.push(text.trim_end().to_owned());
        }
    }
    Ok(texts)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn package(folder: &Path, name: &str, files: &[(&str, &str)]) -> Package {
        fs::create_dir_all(folder.join(name).join("vendor")).unwrap();
        for (file, text) in files {
            fs::write(folder.join(name).join(file), text).unwrap();
        }
        Package {
            name: name.to_owned(),
            version: "1.0.0".to_owned(),
            license: None,
            authors: Vec::new(),
            repository: None,
            manifest_path: folder.join(name).join("Cargo.toml"),
        }
    }

    #[test]
    fn each_text_stands_once_and_a_vendored_one_is_found() {
        let folder = tempfile::tempdir().unwrap();
        let files = [("LICENSE-MIT", "Shared"), ("vendor/COPYING", "Vendored")];
        let first = package(folder.path(), "first", &files);
        let second = package(folder.path(), "second", &[("LICENCE.md", "Shared\r\n")]);
        let page = render(&[&first, &second]).unwrap();
        assert_eq!(page.matches("Shared").count(), 1, "{page}");
        assert!(page.contains("\nfirst, second\n") && page.contains("Vendored"));
    }

    #[test]
    fn a_crate_with_no_licence_stops_the_build() {
        let folder = tempfile::tempdir().unwrap();
        let error = render(&[&package(folder.path(), "bare", &[])]).unwrap_err();
        assert_eq!(error.to_string(), "bare 1.0.0 states no licence");
    }
}
