//! A named pipe as the output. It is opened at the first write, since that waits for a reader, and
//! closing it again would tell the reader that nothing comes.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::super::interrupt;

pub struct NamedPipe {
    path: PathBuf,
    file: Option<File>,
}

impl NamedPipe {
    pub fn new(path: PathBuf) -> Self {
        Self { path, file: None }
    }

    fn file(&mut self) -> io::Result<&mut File> {
        let file = match self.file.take() {
            Some(file) => file,
            None => self.wait_for_reader()?,
        };
        Ok(self.file.insert(file))
    }

    /// A signal that is caught does not end the wait, so another thread does the waiting.
    fn wait_for_reader(&self) -> io::Result<File> {
        let ((sender, opened), path) = (mpsc::channel(), self.path.clone());
        thread::Builder::new()
            .spawn(move || sender.send(File::options().write(true).open(path)))?;
        loop {
            match opened.recv_timeout(Duration::from_millis(50)) {
                Ok(file) => return file,
                Err(RecvTimeoutError::Timeout) if !interrupt::is_requested() => {}
                Err(_) => {
                    return Err(io::Error::other(
                        "interrupted while nothing was reading the pipe",
                    ));
                }
            }
        }
    }
}

impl Write for NamedPipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file()?.write(bytes)
    }

    /// Opens the pipe even for empty output, whose reader would otherwise wait for ever.
    fn flush(&mut self) -> io::Result<()> {
        self.file()?.flush()
    }
}
