//! A file that is written under a temporary name, and then takes the place of another.
//!
//! Invariant: until then only its owner can read it, and the old file is untouched. It is locked
//! while it is written, which tells it from one that a killed process has left behind.

use std::fs::{self, File, Metadata, Permissions};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::super::files;

const PREFIX: &str = ".unfinished-output-";
const SUFFIX: &str = ".part";

/// As many as the system follows.
const MAX_LINKS: usize = 40;

/// Dropping it deletes the file.
pub struct Staged {
    file: NamedTempFile,
    target: PathBuf,
    /// What the finished file gets, or `None` if it stays private.
    permissions: Option<Permissions>,
}

impl Staged {
    /// `old` describes the file that is to be replaced, if there is one.
    pub fn create(path: &Path, old: Option<&Metadata>) -> io::Result<Self> {
        let target = behind_links(path)?;
        let is_file_name = !path.to_string_lossy().ends_with(std::path::is_separator);
        let folder = target
            .parent()
            .filter(|folder| folder.is_dir() && is_file_name);
        let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
        remove_leftovers(folder);
        let file = locked_in(folder)?;
        let permissions = match old {
            Some(old) => inherit(file.as_file(), old)?,
            // An empty file shows what the user's settings give to any new one.
            None => builder()
                .make_in(folder, |path| File::create_new(path))?
                .as_file()
                .metadata()?
                .permissions(),
        };
        Ok(Self {
            file,
            target,
            permissions: Some(permissions),
        })
    }

    pub fn keep_private(&mut self) {
        self.permissions = None;
    }

    pub fn handle(&self) -> io::Result<File> {
        self.file.as_file().try_clone()
    }

    pub fn target(&self) -> &Path {
        &self.target
    }

    pub fn commit(self) -> io::Result<()> {
        self.file.as_file().sync_all()?;
        if let Some(permissions) = self.permissions {
            // Some file systems have no permissions to set.
            let _ = self.file.as_file().set_permissions(permissions);
        }
        self.file
            .persist(self.target)
            .map(drop)
            .map_err(|failed| failed.error)
    }
}

/// Where a path leads, even if nothing is there yet, so that a link stays a link.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else {
            return Ok(path);
        };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("its links form a circle"))
}

fn builder() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX).suffix(SUFFIX);
    builder
}

fn locked_in(folder: &Path) -> io::Result<NamedTempFile> {
    let create = |path: &Path| files::private_file().create_new(true).open(path);
    loop {
        let file = builder().make_in(folder, create)?;
        // Another process may have taken it for a leftover just before it was locked.
        if file.as_file().lock().is_err() || file.path().exists() {
            return Ok(file);
        }
    }
}

/// Deletes the temporary files that no running process is writing.
fn remove_leftovers(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let is_ours = entry
            .file_name()
            .to_str()
            .is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX));
        if is_ours
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = File::options().write(true).open(entry.path())
            && file.try_lock().is_ok()
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Gives the new file the owner and group of the old, and returns the permissions that it is to get.
#[cfg(unix)]
fn inherit(new: &File, old: &Metadata) -> io::Result<Permissions> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

    let own = new.metadata()?;
    if own.uid() != old.uid() && fchown(new, Some(old.uid()), None).is_err() {
        return Err(io::Error::other(
            "it belongs to another user, who would lose it; name another file, or delete it first",
        ));
    }
    // What one group was allowed does not pass to another.
    let keeps_group = own.gid() == old.gid() || fchown(new, None, Some(old.gid())).is_ok();
    Ok(Permissions::from_mode(
        old.mode() & if keeps_group { 0o777 } else { 0o707 },
    ))
}

#[cfg(not(unix))]
fn inherit(_: &File, old: &Metadata) -> io::Result<Permissions> {
    Ok(old.permissions())
}
