//! The user's own folders, and files that nobody else can read. On Windows those folders are
//! private already, and what is created in them is so too.

use std::fs::{DirBuilder, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use etcetera::{BaseStrategy, choose_base_strategy};

/// The folder for the user's settings, unless they have no home folder.
pub fn config_folder() -> Option<PathBuf> {
    folder_in("XDG_CONFIG_HOME").or_else(|| Some(choose_base_strategy().ok()?.config_dir()))
}

/// The folder for what programs remember between runs.
pub fn state_folder() -> io::Result<PathBuf> {
    if let Some(folder) = folder_in("XDG_STATE_HOME") {
        return Ok(folder);
    }
    let folders = choose_base_strategy().map_err(io::Error::other)?;
    // Windows has no folder for state, and this one there is `%LOCALAPPDATA%`.
    Ok(folders.state_dir().unwrap_or_else(|| folders.cache_dir()))
}

/// The variable counts on Windows too, where etcetera ignores it.
fn folder_in(variable: &str) -> Option<PathBuf> {
    let folder = PathBuf::from(std::env::var_os(variable)?);
    folder.is_absolute().then_some(folder)
}

/// Creates a folder and any that are missing above it, each for its owner alone.
pub fn create_private_folder(path: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}

/// Options to read and write a file that, if it is created, is its owner's alone.
pub fn private_file() -> OpenOptions {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.read(true).write(true);
    options
}

/// The one path by which a file is known, whatever folder or link it is named through. The path of
/// a file that does not exist stays as it is.
pub fn full_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
