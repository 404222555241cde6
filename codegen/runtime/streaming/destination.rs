//! A file that is written beside its final path, and moved there once it is whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use bytes::Bytes;

use crate::runtime::encode::random;
use crate::runtime::error::{Error, ErrorKind, Result};
use crate::runtime::transport::background;

pub(super) struct Destination {
    file: File,
    path: PathBuf,
    /// `None` for a device or a pipe, which is written in place.
    temporary: Option<Temporary>,
}

/// Removes its file when it is dropped, as it is when the caller drops the call.
struct Temporary(PathBuf);

impl Drop for Temporary {
    fn drop(&mut self) {
        drop(fs::remove_file(&self.0));
    }
}

/// Does file work off the caller's runtime.
async fn blocking<T: Send + 'static>(
    path: PathBuf,
    work: impl FnOnce() -> io::Result<T> + Send + 'static,
) -> Result<T> {
    let runtime = background::shared()?;
    let outcome = runtime.spawn_blocking(work).await;
    outcome
        .map_err(io::Error::other)
        .flatten()
        .map_err(|error| {
            let cause = format!("{} cannot be written: {error}", path.display());
            Error::new(ErrorKind::Io, cause).with_source(error)
        })
}

impl Destination {
    pub(super) async fn create(path: PathBuf) -> Result<Self> {
        blocking(path.clone(), move || Self::open(&path)).await
    }

    fn open(path: &Path) -> io::Result<Self> {
        // A link is kept, and the file that it points to is replaced.
        let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let old = fs::metadata(&path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Ok(Self {
                file: File::options().write(true).open(&path)?,
                path,
                temporary: None,
            });
        }
        let temporary = path.with_file_name(format!(".{:016x}.part", random()));
        let file = File::create_new(&temporary)?;
        let temporary = Some(Temporary(temporary));
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        Ok(Self {
            file,
            path,
            temporary,
        })
    }

    pub(super) async fn write(mut self, piece: Bytes) -> Result<Self> {
        blocking(self.path.clone(), move || {
            self.file.write_all(&piece).map(|()| self)
        })
        .await
    }

    pub(super) async fn finish(self) -> Result<()> {
        blocking(self.path.clone(), move || {
            let Some(temporary) = self.temporary else {
                return Ok(());
            };
            self.file.sync_all()?;
            drop(self.file);
            fs::rename(&temporary.0, &self.path)
        })
        .await
    }
}
