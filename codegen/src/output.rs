//! Compares generated files with those on disk, and writes the ones that differ.
//!
//! Invariant: a handwritten file is never changed or removed.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::diagnostic::Error;
use crate::emit::{Files, MARKER};
use crate::listing;

/// A file on disk that is not as the schema gives it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Difference {
    path: PathBuf,
    kind: DifferenceKind,
    text: String,
}

/// How a file differs from what the schema gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DifferenceKind {
    /// Its text is another.
    Stale,
    /// It does not exist.
    Missing,
    /// It was generated, and no longer is.
    Orphaned,
}

impl Difference {
    /// The file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// How it differs.
    pub fn kind(&self) -> DifferenceKind {
        self.kind
    }
}

fn failure(action: &str, path: &Path, error: &io::Error) -> Error {
    Error::plain(
        format!("cannot {action} {}: {error}", path.display()),
        "check the path and its permissions",
    )
}

/// A file's text with `\n` for line ends, since a checkout may have changed them.
pub(crate) fn read(path: &Path) -> Result<Option<String>, Error> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(String::from_utf8_lossy(&bytes).replace("\r\n", "\n"))),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(failure("read", path, &error)),
    }
}

pub(crate) fn is_generated(text: &str) -> bool {
    text.lines()
        .next()
        .is_some_and(|line| line.contains(MARKER))
}

/// Whose a file without the marker is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unmarked {
    /// Ours, and damaged.
    Overwrite,
    /// The user's, and it serves as well as ours.
    Keep,
    Refuse,
}

pub(crate) fn compare_file(
    path: PathBuf,
    text: String,
    unmarked: Unmarked,
) -> Result<Option<Difference>, Error> {
    let kind = match read(&path)? {
        None => DifferenceKind::Missing,
        Some(old) if old == text => return Ok(None),
        Some(old)
            if is_generated(&old) || old.trim().is_empty() || unmarked == Unmarked::Overwrite =>
        {
            DifferenceKind::Stale
        }
        Some(_) if unmarked == Unmarked::Keep => return Ok(None),
        Some(_) => {
            let message = format!(
                "{} was not generated, and would be overwritten",
                path.display()
            );
            return Err(Error::plain(
                message,
                "choose an empty folder, or move that file away",
            ));
        }
    };
    Ok(Some(Difference { path, kind, text }))
}

pub(crate) fn compare(out: &Path, files: Files) -> Result<Vec<Difference>, Error> {
    let mut is_ours = false;
    for witness in [listing::FILE, "Cargo.toml"] {
        is_ours |= read(&out.join(witness))?.is_some_and(|text| is_generated(&text));
    }
    let mut orphans = Vec::new();
    for path in sources(&out.join("src"))? {
        let relative = path
            .strip_prefix(out)
            .unwrap_or(&path)
            .to_string_lossy()
            .replace('\\', "/");
        if !files.contains_key(&relative) && read(&path)?.is_some_and(|text| is_generated(&text)) {
            orphans.push(Difference {
                path,
                kind: DifferenceKind::Orphaned,
                text: String::new(),
            });
        }
    }
    let mut differences = Vec::new();
    for (relative, text) in files {
        let unmarked = match relative.as_str() {
            "README.md" => Unmarked::Keep,
            _ if is_ours && relative.starts_with("src/") => Unmarked::Overwrite,
            _ => Unmarked::Refuse,
        };
        differences.extend(compare_file(out.join(relative), text, unmarked)?);
    }
    differences.extend(orphans);
    Ok(differences)
}

/// The Rust files below a folder, in order. Links are not followed.
fn sources(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        let entries = match fs::read_dir(&folder) {
            Err(error) if error.kind() == ErrorKind::NotFound => continue,
            entries => entries
                .and_then(Iterator::collect::<io::Result<Vec<_>>>)
                .map_err(|error| failure("read", &folder, &error))?,
        };
        for entry in entries {
            match entry.file_type() {
                Ok(kind) if kind.is_dir() => folders.push(entry.path()),
                Ok(kind)
                    if kind.is_file()
                        && entry
                            .path()
                            .extension()
                            .is_some_and(|ending| ending == "rs") =>
                {
                    files.push(entry.path())
                }
                _ => {}
            }
        }
    }
    files.sort();
    Ok(files)
}

/// Writes every new text beside its place first, so that a full disk changes nothing.
pub(crate) fn write(differences: &[Difference]) -> Result<(), Error> {
    let (orphans, written): (Vec<_>, Vec<_>) = differences
        .iter()
        .partition(|d| d.kind == DifferenceKind::Orphaned);
    let draft = |difference: &Difference| {
        let mut name = difference.path.clone().into_os_string();
        name.push(".generating");
        PathBuf::from(name)
    };
    let drafted = written.iter().try_for_each(|difference| {
        let folder = difference.path.parent().map_or(Ok(()), fs::create_dir_all);
        folder
            .and_then(|()| fs::write(draft(difference), &difference.text))
            .map_err(|error| failure("write", &difference.path, &error))
    });
    let moved = drafted.and_then(|()| {
        written.iter().try_for_each(|d| {
            fs::rename(draft(d), &d.path).map_err(|error| failure("write", &d.path, &error))
        })
    });
    if moved.is_err() {
        written
            .iter()
            .for_each(|difference| drop(fs::remove_file(draft(difference))));
    }
    moved?;
    orphans.iter().try_for_each(|orphan| {
        fs::remove_file(&orphan.path).map_err(|error| failure("remove", &orphan.path, &error))
    })
}
