//! Reads files and folders, with errors that name them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub fn unreadable(path: &Path) -> String {
    format!("cannot read {}", path.display())
}

/// A file in UTF-8, or in UTF-16 with a byte order mark.
pub fn text(path: &Path) -> Result<String> {
    let bytes = fs::read(path).with_context(|| unreadable(path))?;
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into_owned())
}

/// The files and folders in a folder, in order.
pub fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).with_context(|| unreadable(folder))?;
    let paths = entries.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// A file's name without its ending, in lower case, with `_` for all but letters and digits.
pub fn stem(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    (stem.to_ascii_lowercase()).replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}

/// Makes `folder` exist and be empty.
pub fn clear(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder).with_context(|| format!("cannot clear {}", folder.display()))?;
    }
    Ok(fs::create_dir_all(folder)?)
}
