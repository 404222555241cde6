//! Reads a folder of Rust that a document names.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::source::{SourceFile, local_path};
use super::{MAX_DEPTH, MAX_SIZE, Node};

/// The folder that `node` names, and its Rust files by their paths within it. The error is a
/// message that names the path.
pub(crate) fn rust_files(node: Node<'_>) -> Result<(PathBuf, BTreeMap<String, String>), String> {
    let named = node.text().filter(|text| !text.is_empty());
    let folder = named.and_then(|text| local_path(node.home(), text));
    let folder = folder.ok_or("this is not the path of a local folder")?;
    let (mut files, mut budget) = (BTreeMap::new(), MAX_SIZE);
    collect(&folder, "", &mut files, &mut budget)?;
    Ok((folder, files))
}

fn collect(
    folder: &Path,
    prefix: &str,
    files: &mut BTreeMap<String, String>,
    budget: &mut u64,
) -> Result<(), String> {
    let unreadable = |error| format!("cannot read the folder {}: {error}", folder.display());
    if prefix.matches('/').count() > MAX_DEPTH {
        return Err(unreadable(std::io::Error::other("it is nested too deeply")));
    }
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let (path, name) = (entry.path(), entry.file_name());
        let name = name.to_string_lossy();
        // Editors keep their locks and backups under such names.
        if name.starts_with('.') {
            continue;
        }
        if path.is_dir() {
            collect(&path, &format!("{prefix}{name}/"), files, budget)?;
        } else if name.ends_with(".rs") {
            let source = SourceFile::read(&path, budget).map_err(|failure| failure.message)?;
            files.insert(format!("{prefix}{name}"), source.text);
        }
    }
    Ok(())
}
