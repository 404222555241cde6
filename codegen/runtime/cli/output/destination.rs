//! Where output goes: standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::super::failure::{Failure, Outcome};
use super::super::text;

pub struct Destination {
    writer: BufWriter<Box<dyn Write>>,
    /// The file that is being written, and the one that it will replace. Dropping it deletes it.
    staged: Option<(NamedTempFile, PathBuf)>,
    pub is_terminal: bool,
}

impl Destination {
    /// Opens `--out`, or else standard output. A path that cannot be written fails here, before any call.
    pub fn open(out: Option<&Path>) -> Outcome<Self> {
        let Some(path) = out else {
            return Ok(Self::new(io::stdout(), io::stdout().is_terminal()));
        };
        Self::file(path).map_err(|error| {
            Failure::usage(format!("--out: cannot write {}: {error}", path.display()))
        })
    }

    fn new(stream: impl Write + 'static, is_terminal: bool) -> Self {
        let stream: Box<dyn Write> = if is_terminal {
            Box::new(Printable {
                stream,
                pending: Vec::new(),
            })
        } else {
            Box::new(stream)
        };
        Self {
            writer: BufWriter::with_capacity(1 << 16, stream),
            staged: None,
            is_terminal,
        }
    }

    fn file(path: &Path) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        if let Some(old) = &old {
            // This also refuses a folder, a file that is read-only, and one that Excel has open.
            let file = File::options().append(true).open(path)?;
            // A device or a pipe cannot be replaced.
            if !old.is_file() {
                let is_terminal = file.is_terminal();
                return Ok(Self::new(file, is_terminal));
            }
        }
        // A link is followed, and stays a link.
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target
            .parent()
            .filter(|folder| folder.is_dir() && !path.to_string_lossy().ends_with('/'));
        let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
        // Unlike the default for temporary files, this gives the permissions of any new file.
        let staged = tempfile::Builder::new()
            .suffix(".part")
            .make_in(folder, |path| File::create_new(path))?;
        if let Some(old) = old {
            staged.as_file().set_permissions(old.permissions())?;
        }
        let writer = Self::new(staged.as_file().try_clone()?, false);
        Ok(Self {
            staged: Some((staged, target)),
            ..writer
        })
    }

    /// Whether it is a file, of which nothing shows before the end.
    pub fn is_file(&self) -> bool {
        self.staged.is_some()
    }

    /// The folder for temporary files. That of the result has room for them, and the system's may be in memory.
    pub fn scratch_folder(&self) -> PathBuf {
        let folder = self.staged.as_ref().and_then(|(_, target)| target.parent());
        folder.map_or_else(std::env::temp_dir, Path::to_owned)
    }

    /// Puts the finished file in its place.
    pub fn commit(mut self) -> Outcome {
        self.writer.flush()?;
        drop(self.writer);
        if let Some((staged, target)) = self.staged {
            staged.as_file().sync_all()?;
            staged.persist(target).map_err(|failed| failed.error)?;
        }
        Ok(())
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Escapes control characters. It holds back an unfinished line, which may end within a character.
struct Printable<W> {
    stream: W,
    pending: Vec<u8>,
}

impl<W: Write> Printable<W> {
    fn release(&mut self, length: usize) -> io::Result<()> {
        let lines = String::from_utf8_lossy(&self.pending[..length]);
        self.stream.write_all(text::printable(&lines).as_bytes())?;
        self.pending.drain(..length);
        Ok(())
    }
}

impl<W: Write> Write for Printable<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pending.extend(bytes);
        self.release(memchr::memrchr(b'\n', &self.pending).map_or(0, |at| at + 1))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.release(self.pending.len())?;
        self.stream.flush()
    }
}
