//! Where output goes: standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Component, Path, PathBuf, Prefix};

use super::super::failure::{Failure, Outcome};
use super::super::options::Options;
use super::super::{source, terminal, text};
use super::pipe::NamedPipe;
use super::staged::Staged;

pub struct Destination {
    writer: BufWriter<Box<dyn Write>>,
    staged: Option<Staged>,
    pub is_terminal: bool,
}

impl Destination {
    /// Opens `--out`, or else standard output. A path that cannot be written fails here, before any call.
    pub fn open(out: Option<&Path>) -> Outcome<Self> {
        let Some(path) = out else {
            return Ok(Self::new(io::stdout(), io::stdout().is_terminal()));
        };
        Self::file(path).map_err(|error| {
            let (path, cause) = (path.display(), source::explained(&error));
            Failure::usage(format!("--out: cannot write {path}: {cause}"))
        })
    }

    /// Opens the output for the result of a call. Only its owner can read a file that may hold secrets.
    pub fn for_result(options: &Options) -> Outcome<Self> {
        let mut destination = Self::open(options.out.as_deref())?;
        if options.shows_secrets
            && let Some(staged) = &mut destination.staged
        {
            staged.keep_private();
        }
        Ok(destination)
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
        if is_named_pipe(path) {
            return Ok(Self::new(NamedPipe::new(path.to_owned()), false));
        }
        let old = fs::metadata(path).ok();
        if old.is_some() || is_device(path) {
            // This also refuses a folder, a file that is read-only, and one that Excel has open.
            let file = File::options().append(true).open(path)?;
            if is_device(path) || old.as_ref().is_some_and(|old| !old.is_file()) {
                let is_terminal = file.is_terminal();
                return Ok(Self::new(file, is_terminal));
            }
        }
        let staged = Staged::create(path, old.as_ref())?;
        let writer = Self::new(staged.handle()?, false);
        Ok(Self {
            staged: Some(staged),
            ..writer
        })
    }

    /// The width that a table must fit, if there is one.
    pub fn width(&self) -> Option<usize> {
        terminal::width().filter(|_| self.staged.is_none())
    }

    /// The folder for temporary files. That of the result has room for them, and the system's may be in memory.
    pub fn scratch_folder(&self) -> PathBuf {
        let folder = self.staged.as_ref().and_then(|it| it.target().parent());
        folder.map_or_else(std::env::temp_dir, Path::to_owned)
    }

    /// Puts the finished file in its place.
    pub fn commit(mut self) -> Outcome {
        self.writer.flush()?;
        drop(self.writer);
        let Some(staged) = self.staged else {
            return Ok(());
        };
        let name = staged.target().display().to_string();
        staged.commit().map_err(|error| {
            // Windows denies access to a file that was opened in the meantime.
            let cause = match error.kind() {
                io::ErrorKind::PermissionDenied if cfg!(windows) => source::IN_USE.to_owned(),
                _ => source::explained(&error),
            };
            Failure::failed(format!("--out: cannot write {name}: {cause}"))
        })
    }
}

/// Whether the path stands for a stream, such as `NUL` or `/dev/stdout`, whatever is behind it.
fn is_device(path: &Path) -> bool {
    let path = std::path::absolute(path).unwrap_or_default();
    match path.components().next() {
        Some(Component::Prefix(prefix)) => matches!(prefix.kind(), Prefix::DeviceNS(_)),
        _ => ["/dev/stdout", "/dev/stderr", "/dev/fd"]
            .iter()
            .any(|stream| path.starts_with(stream)),
    }
}

#[cfg(unix)]
fn is_named_pipe(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    fs::metadata(path).is_ok_and(|metadata| metadata.file_type().is_fifo())
}

#[cfg(not(unix))]
fn is_named_pipe(path: &Path) -> bool {
    path.to_string_lossy()
        .to_lowercase()
        .starts_with(r"\\.\pipe\")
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
