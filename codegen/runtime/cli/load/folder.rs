//! The user's state folder, which holds journals and locks that only they can read.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::super::{files, text};
use super::write::Key;

/// How long a journal is kept after its last entry.
const KEPT_FOR: Duration = Duration::from_secs(90 * 24 * 60 * 60);

const EXTENSION: &str = "jsonl";

fn path(program: &str, name: &str) -> io::Result<PathBuf> {
    Ok(files::state_folder()?.join(program).join(name))
}

fn create(program: &str, name: &str) -> io::Result<PathBuf> {
    let path = path(program, name)?;
    match files::create_private_folder(&path) {
        Ok(()) => Ok(path),
        Err(error) => Err(io::Error::other(format!("{}: {error}", path.display()))),
    }
}

pub fn lock_file(program: &str, name: Key) -> io::Result<File> {
    let path = create(program, "locks")?.join(name.to_string());
    files::private_file().create(true).open(path)
}

/// A path for a new journal, whose name sorts by time. Journals that are too old are deleted.
pub fn new_journal(program: &str, command: &str) -> io::Result<PathBuf> {
    let folder = create(program, "journals")?;
    for old in journals(program).iter().filter(|path| has_expired(path)) {
        // One that cannot be deleted does no harm.
        let _ = fs::remove_file(old);
    }
    let time = jiff::Timestamp::now().strftime("%Y-%m-%dT%H%M%S%.3fZ");
    let (command, process) = (text::dashed(command), std::process::id());
    Ok(folder.join(format!("{time}-{command}-{process}.{EXTENSION}")))
}

/// The journals whose names have this command in them, the newest first.
pub fn journals_of(program: &str, command: &str) -> Vec<PathBuf> {
    let (mut paths, word) = (journals(program), format!("Z-{}-", text::dashed(command)));
    paths.retain(|path| path.to_string_lossy().contains(&word));
    paths
}

fn journals(program: &str) -> Vec<PathBuf> {
    let entries = path(program, "journals").and_then(fs::read_dir);
    let paths = entries.into_iter().flatten().flatten();
    let mut paths: Vec<_> = paths
        .map(|entry| entry.path())
        .filter(|path| path.extension().is_some_and(|end| end == EXTENSION))
        .collect();
    paths.sort_by(|left, right| right.cmp(left));
    paths
}

fn has_expired(path: &Path) -> bool {
    let modified = fs::metadata(path).and_then(|file| file.modified());
    modified.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > KEPT_FOR))
}
