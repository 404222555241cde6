//! Compares generated files with those on disk, and writes the ones that differ.
//!
//! Invariant: a handwritten file is never changed or removed, and a generated one that has been
//! edited by hand is never replaced without being named.

mod checksum;
mod lock;
mod manifest;
mod modules;

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

pub(crate) use lock::FolderLock;

use crate::diagnostic::Error;
use crate::emit::{Files, MARKER};
use crate::listing;

const MANIFEST: &str = "Cargo.toml";
const ROOT: &str = "src/lib.rs";

/// What is added to a file's name while it is being written.
const TEMPORARY: &str = ".generating";

/// A file on disk that is not as the schema gives it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Difference {
    path: PathBuf,
    kind: DifferenceKind,
    is_edited: bool,
    text: String,
}

/// How a file differs from what the schema gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DifferenceKind {
    /// Its text is different.
    Stale,
    /// It does not exist.
    Missing,
    /// It was generated and no longer is, or a run that was killed left it.
    Orphaned,
}

impl Difference {
    fn orphan(path: PathBuf, is_edited: bool) -> Self {
        Self {
            path,
            kind: DifferenceKind::Orphaned,
            is_edited,
            text: String::new(),
        }
    }

    /// The file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// How it differs.
    pub fn kind(&self) -> DifferenceKind {
        self.kind
    }

    /// Whether it has handwritten changes that writing would overwrite or remove.
    pub fn is_edited(&self) -> bool {
        self.is_edited
    }
}

pub(crate) fn failure(action: &str, path: &Path, error: &io::Error) -> Error {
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

/// What to do with a file that has the name of a generated one but lacks the marker.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unmarked {
    /// It is a generated file that was damaged.
    Overwrite,
    /// It is the user's, and serves as well as the generated one.
    Keep,
    Refuse,
}

/// The text that a file is to have, with what is kept of the one on disk.
struct Merged {
    text: String,
    loses_an_edit: bool,
}

impl Merged {
    /// Nothing is kept.
    fn replacing(old: &str, new: String) -> Self {
        Self {
            text: new,
            loses_an_edit: checksum::is_edited(old),
        }
    }
}

/// Compares a generated file that stands outside the crate.
pub(crate) fn compare_page(path: PathBuf, text: &str) -> Result<Vec<Difference>, Error> {
    let (text, temporary) = (checksum::stamped(text), temporary(&path));
    let page = compare_file(path, text, Unmarked::Refuse, Merged::replacing)?;
    let leftover = temporary
        .is_file()
        .then(|| Difference::orphan(temporary, false));
    Ok(page.into_iter().chain(leftover).collect())
}

fn temporary(path: &Path) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(TEMPORARY);
    name.into()
}

fn compare_file(
    path: PathBuf,
    new: String,
    unmarked: Unmarked,
    merge: impl FnOnce(&str, String) -> Merged,
) -> Result<Option<Difference>, Error> {
    let (kind, text, is_edited) = match read(&path)? {
        None => (DifferenceKind::Missing, new, false),
        Some(old) if old == new => return Ok(None),
        Some(old) if old.trim().is_empty() => (DifferenceKind::Stale, new, false),
        Some(old) if is_generated(&old) || unmarked == Unmarked::Overwrite => {
            match merge(&old, new) {
                Merged { text, .. } if text == old => return Ok(None),
                merged => (DifferenceKind::Stale, merged.text, merged.loses_an_edit),
            }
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
    Ok(Some(Difference {
        path,
        kind,
        is_edited,
        text,
    }))
}

/// Compares the files of a crate with the folder `out`.
pub(crate) fn compare(out: &Path, files: Files) -> Result<Vec<Difference>, Error> {
    manifest::check(&out.join(MANIFEST))?;
    let mut is_ours = false;
    for name in [listing::FILE, MANIFEST] {
        is_ours |= read(&out.join(name))?.is_some_and(|text| is_generated(&text));
    }
    let orphans = orphans(out, &files)?;
    let old_root = read(&out.join(ROOT))?.unwrap_or_default();
    let new_root = files.get(ROOT).map_or("", String::as_str);
    let handwritten = modules::handwritten(&out.join("src"), &old_root, new_root)?;
    // An unmarked executable, or an unmarked module that the user declared, is handwritten.
    let may_be_damaged = |relative: &str| {
        let module = relative
            .strip_prefix("src/")
            .and_then(|path| path.split(['/', '.']).next());
        module.is_some_and(|name| {
            !["main", "bin"].contains(&name) && !handwritten.iter().any(|own| own == name)
        })
    };
    let mut differences = Vec::new();
    for (relative, text) in files {
        let unmarked = match relative.as_str() {
            "README.md" => Unmarked::Keep,
            _ if is_ours && may_be_damaged(&relative) => Unmarked::Overwrite,
            _ => Unmarked::Refuse,
        };
        let path = out.join(&relative);
        differences.extend(match relative.as_str() {
            // Its lines are merged by version control, which a checksum would always stop.
            listing::FILE => compare_file(path, text, unmarked, Merged::replacing),
            MANIFEST => compare_file(path, manifest::stamped(&text), unmarked, manifest::merge),
            ROOT => compare_file(path, checksum::stamped(&text), unmarked, |old, new| {
                modules::merge(old, new, &handwritten)
            }),
            _ => compare_file(path, checksum::stamped(&text), unmarked, Merged::replacing),
        }?);
    }
    differences.extend(orphans);
    Ok(differences)
}

/// The generated sources in `out` that are not among `files`, and what a killed run left.
fn orphans(out: &Path, files: &Files) -> Result<Vec<Difference>, Error> {
    let at_top = files.keys().filter(|name| !name.contains('/'));
    let temporaries = at_top.map(|name| temporary(&out.join(name)));
    let mut orphans = Vec::new();
    for path in temporaries
        .filter(|it| it.is_file())
        .chain(sources(&out.join("src"))?)
    {
        let relative = path.strip_prefix(out).unwrap_or(&path).to_string_lossy();
        let relative = relative.replace('\\', "/");
        if files.contains_key(&relative) {
            continue;
        }
        let text = read(&path)?.unwrap_or_default();
        match relative.strip_suffix(TEMPORARY) {
            Some(name) if files.contains_key(name) || text.is_empty() || is_generated(&text) => {
                orphans.push(Difference::orphan(path, false));
            }
            _ if is_generated(&text) => {
                orphans.push(Difference::orphan(path, checksum::is_edited(&text)));
            }
            _ => {}
        }
    }
    Ok(orphans)
}

/// The Rust files below a folder, with temporary ones, in order. Links are not followed.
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
            let name = entry.file_name().to_string_lossy().into_owned();
            let is_rust = name.trim_end_matches(TEMPORARY).ends_with(".rs");
            match entry.file_type() {
                Ok(kind) if kind.is_dir() => folders.push(entry.path()),
                Ok(kind) if kind.is_file() && is_rust => files.push(entry.path()),
                _ => {}
            }
        }
    }
    files.sort();
    Ok(files)
}

/// Writes every new text beside its place first, so that a full disk changes nothing.
pub(crate) fn write(differences: &[Difference], _: &FolderLock) -> Result<(), Error> {
    let is_orphan = |it: &&Difference| it.kind == DifferenceKind::Orphaned;
    let (orphans, written): (Vec<_>, Vec<_>) = differences.iter().partition(is_orphan);
    let for_each = |step: fn(&Difference) -> io::Result<()>| {
        (written.iter()).try_for_each(|it| step(it).map_err(|e| failure("write", &it.path, &e)))
    };
    let moved = for_each(|it| {
        it.path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(temporary(&it.path), &it.text)
    })
    .and_then(|()| for_each(|it| fs::rename(temporary(&it.path), &it.path)));
    if moved.is_err() {
        (written.iter()).for_each(|it| drop(fs::remove_file(temporary(&it.path))));
    }
    moved?;
    (orphans.iter()).try_for_each(|orphan| match fs::remove_file(&orphan.path) {
        // An old temporary file is gone if a new one had its name.
        Err(error) if error.kind() != ErrorKind::NotFound => {
            Err(failure("remove", &orphan.path, &error))
        }
        _ => Ok(()),
    })
}
