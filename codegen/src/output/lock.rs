//! Lets one run at a time write into a folder.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

const NAME: &str = ".codegen.lock";

/// An exclusive lock on a folder. Dropping it removes the lock file.
pub(crate) struct FolderLock {
    path: PathBuf,
    /// `None` where the folder cannot be written, or its file system has no locks.
    file: Option<File>,
    /// The folders that were made for it, innermost first.
    made: Vec<PathBuf>,
}

impl FolderLock {
    /// `on_wait` is called first if another run holds the lock.
    pub(crate) fn acquire(folder: &Path, on_wait: impl FnOnce()) -> Self {
        let (path, mut on_wait, mut made) = (folder.join(NAME), Some(on_wait), Vec::new());
        loop {
            let missing = folder.ancestors().take_while(|it| !it.exists());
            made.extend(missing.map(Path::to_owned));
            match locked(folder, &path, &mut on_wait) {
                // The run before this one removed the file, or the folder that it had made.
                Ok(None) => {}
                outcome => {
                    let file = outcome.ok().flatten();
                    return Self { path, file, made };
                }
            }
        }
    }

    /// Waits for a run that is writing, without writing anything.
    pub(crate) fn wait(folder: &Path, on_wait: impl FnOnce()) {
        if let Ok(file) = File::open(folder.join(NAME))
            && let Err(TryLockError::WouldBlock) = file.try_lock_shared()
        {
            on_wait();
            drop(file.lock_shared());
        }
    }
}

fn locked(
    folder: &Path,
    path: &Path,
    on_wait: &mut Option<impl FnOnce()>,
) -> io::Result<Option<File>> {
    fs::create_dir_all(folder)?;
    let file = match File::create(path) {
        Err(error) if error.kind() == ErrorKind::NotFound && !folder.exists() => return Ok(None),
        file => file?,
    };
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        on_wait.take().into_iter().for_each(|say| say());
        file.lock()?;
    }
    Ok((file.metadata()?.len() == 0).then_some(file))
}

impl Drop for FolderLock {
    fn drop(&mut self) {
        // A length above zero tells a run that waits on this file that it was removed.
        if let Some(file) = &self.file
            && fs::remove_file(&self.path).is_ok()
        {
            drop(file.set_len(1));
        }
        // Only an empty folder goes.
        self.made.iter().for_each(|it| drop(fs::remove_dir(it)));
    }
}
