//! Writes archives that hold neither the builder's name nor the time.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;
use zip::write::{SimpleFileOptions, ZipWriter};

/// The first day of 2000. Some programs warn of a file from 1970.
const MODIFIED: u64 = 946_684_800;

pub struct Entry {
    path: String,
    mode: u32,
    bytes: Vec<u8>,
}

impl Entry {
    pub fn program(path: String, bytes: Vec<u8>) -> Self {
        Self {
            path,
            mode: 0o755,
            bytes,
        }
    }

    pub fn text(path: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            path: path.into(),
            mode: 0o644,
            bytes: text.into().into_bytes(),
        }
    }
}

/// The entries are at the top, since Windows unpacks into a new folder of its own.
pub fn zip(path: &Path, entries: &[Entry]) -> Result<()> {
    let mut archive = ZipWriter::new(File::create(path)?);
    for entry in entries {
        let options = SimpleFileOptions::DEFAULT.unix_permissions(entry.mode);
        archive.start_file(&entry.path, options)?;
        archive.write_all(&entry.bytes)?;
    }
    archive.finish()?;
    Ok(())
}

pub fn tar_gz(path: &Path, folder: &str, entries: &[Entry]) -> Result<()> {
    let mut archive = tar::Builder::new(GzEncoder::new(File::create(path)?, Compression::best()));
    for entry in entries {
        let mut header = tar::Header::new_gnu();
        header.set_size(entry.bytes.len() as u64);
        header.set_mode(entry.mode);
        header.set_mtime(MODIFIED);
        header.set_uid(0);
        header.set_gid(0);
        let path = format!("{folder}/{}", entry.path);
        archive.append_data(&mut header, path, &*entry.bytes)?;
    }
    archive.into_inner()?.finish()?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_zip_has_its_entries_at_the_top() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.zip");
        zip(&path, &[Entry::text("completions/a", "complete")]).unwrap();
        let mut archive = zip::ZipArchive::new(File::open(path).unwrap()).unwrap();
        let entry = archive.by_name("completions/a").unwrap();
        assert_eq!(std::io::read_to_string(entry).unwrap(), "complete");
    }
}
