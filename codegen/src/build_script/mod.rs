//! Generation from a build script: what Cargo tells it, and what it tells Cargo.

mod host;

use std::path::{Path, PathBuf};
use std::{env, fs};

pub(crate) use host::Host;

use crate::diagnostic::{Diagnostic, Error, suggest};
use crate::emit::Files;
use crate::grouping;
use crate::model::Api;
use crate::output::failure;
use crate::runtime::manifest;

/// The file beside the module that has every warning and note in full.
const REPORT: &str = "warnings.txt";

/// A folder that Cargo names to a build script.
pub(crate) fn folder(variable: &str) -> Result<PathBuf, Error> {
    env::var_os(variable).map(PathBuf::from).ok_or_else(|| {
        Error::plain(
            format!("{variable} is not set, so this is not a build script"),
            "call `build_module` from build.rs; elsewhere, `plan` generates a crate",
        )
    })
}

/// The features that the module gets: those asked for, and the host's TLS.
pub(crate) fn features<'f>(
    api: &Api,
    asked: &[&'f str],
    host: &Host,
) -> Result<Vec<&'f str>, Error> {
    let known = manifest::features(api).filter(|feature| feature.adds_items());
    // A program cannot be part of a module.
    let known: Vec<_> = known.map(|it| it.name).filter(|it| *it != "cli").collect();
    if let Some(unknown) = asked.iter().find(|feature| !known.contains(feature)) {
        let listed = format!(
            "it has {}. Every area is on, and TLS follows the features of `reqwest` in Cargo.toml",
            known.join(", ")
        );
        return Err(Error::plain(
            format!("a module has no feature `{unknown}`"),
            suggest(unknown, known, &listed),
        ));
    }
    Ok(asked.iter().copied().chain(host.tls()).collect())
}

/// Has the script run again when one of these files changes, and only then.
pub(crate) fn watch<'p>(files: impl IntoIterator<Item = &'p PathBuf>) {
    // Cargo takes a missing file as changed, and would run the script in every build.
    for file in files.into_iter().filter(|file| file.exists()) {
        println!("cargo::rerun-if-changed={}", file.display());
    }
}

pub(crate) fn warn(message: &str) {
    println!("cargo::warning={}", message.replace(['\n', '\r'], " "));
}

/// Makes `folder` hold these files and no others.
pub(crate) fn write(folder: &Path, files: &Files) -> Result<(), Error> {
    if folder.exists() {
        fs::remove_dir_all(folder).map_err(|error| failure("clear", folder, &error))?;
    }
    files.iter().try_for_each(|(relative, text)| {
        let path = folder.join(relative);
        fs::create_dir_all(path.with_file_name(""))
            .and_then(|()| fs::write(&path, text))
            .map_err(|error| failure("write", &path, &error))
    })
}

/// Gives Cargo a line for each kind of warning. It repeats them in every build, so the details and
/// the notes go to a file in `folder`.
pub(crate) fn report(
    folder: &Path,
    warnings: &[Diagnostic],
    notes: &[Diagnostic],
) -> Result<(), Error> {
    let path = folder.join(REPORT);
    let texts = warnings.iter().chain(notes).map(|it| format!("{it}\n\n"));
    fs::write(&path, String::from_iter(texts)).map_err(|error| failure("write", &path, &error))?;
    for group in grouping::groups(warnings) {
        warn(&group.one_line());
    }
    if !warnings.is_empty() {
        warn(&format!("each, with its hint, is in {}", path.display()));
    }
    Ok(())
}
