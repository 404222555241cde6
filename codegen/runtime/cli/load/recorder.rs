//! Appends to a journal. The file is locked while it is open, and is created for its first entry.

use std::fs::{File, TryLockError};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::super::failure::{Failure, Outcome};
use super::super::files;
use super::super::session::Session;
use super::account::Account;
use super::folder;
use super::journal::{Entry, FORMAT, Journal, Start, unusable};
use super::options::SenderOptions;

pub struct Recorder {
    /// The load's first entry, until it is written.
    start: Option<Start>,
    path: Option<PathBuf>,
    /// It is `None` if no journal is kept, and after a failure, which may have left half a line.
    file: Option<OpenJournal>,
}

struct OpenJournal {
    file: File,
    /// The length of its whole entries when it was opened. A device has none.
    length: Option<u64>,
}

impl Recorder {
    /// Checks the journal that the options name, if any, and changes nothing.
    pub fn open(session: &Session, options: &SenderOptions) -> Outcome<Self> {
        let account = Account::of(session)?;
        let mut file = None;
        match &options.journal {
            Some(path) if path.exists() => {
                let opened = OpenJournal::open(path, &account);
                file = Some(opened.map_err(|cause| unusable(path, cause))?);
            }
            Some(path) if !has_folder(path) => {
                return Err(unusable(path, "its folder does not exist"));
            }
            _ => {}
        }
        let source = options.source.as_deref().map(files::full_path);
        let is_kept = options.journal.is_some() || !account.is_mock();
        let start = Start {
            format: FORMAT,
            time: jiff::Timestamp::now(),
            account,
            command: options.command.clone(),
            source: source.map(|path| path.to_string_lossy().into_owned()),
            resumes: false,
        };
        Ok(Self {
            start: is_kept.then_some(start),
            path: options.journal.clone(),
            file,
        })
    }

    /// Marks the load as going on from the open journal, which was read when it had this length.
    pub fn resume(&mut self, path: &Path, length: u64) -> Outcome {
        self.start.iter_mut().for_each(|start| start.resumes = true);
        if self.file.as_ref().and_then(|journal| journal.length) != Some(length) {
            return Err(unusable(path, "another run has changed it meanwhile"));
        }
        Ok(())
    }

    /// Where this load is recorded, once it has begun.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref().filter(|_| self.start.is_none())
    }

    /// Writes the load's first entry, unless that is done.
    pub fn begin(&mut self, session: &Session) -> Outcome {
        let Some(mut start) = self.start.take() else {
            return Ok(());
        };
        start.time = jiff::Timestamp::now();
        let path = match self.path.take() {
            Some(path) => Ok(path),
            None => folder::new_journal(session.program.name, &start.command),
        };
        let path = match path {
            Ok(path) => path,
            // A scheduled task may have no folders of its own, and must still run.
            Err(error) => {
                session.terminal.note(&format!(
                    "note: no journal is kept, so this load cannot be resumed; name a file with --journal ({error})"
                ));
                return Ok(());
            }
        };
        let opened = match self.file.take() {
            Some(file) => Ok(file),
            None => OpenJournal::open(&path, &start.account),
        };
        let mut opened = opened.map_err(|cause| unusable(&path, cause))?;
        opened.prepare().map_err(|error| unusable(&path, error))?;
        let line = format!("Journal: {}", path.display());
        session.terminal.note(&line);
        (self.path, self.file) = (Some(path), Some(opened));
        self.append(&Entry::Start(start))
    }

    /// Appends an entry, if the load has begun.
    pub fn append(&mut self, entry: &Entry) -> Outcome {
        self.with_file(|journal| {
            let mut line = serde_json::to_vec(entry)?;
            line.push(b'\n');
            journal.file.write_all(&line)
        })
    }

    /// Waits until the entries are on the disk, where even a loss of power leaves them.
    pub fn sync(&mut self) -> Outcome {
        self.with_file(|journal| journal.length.map_or(Ok(()), |_| journal.file.sync_data()))
    }

    fn with_file(&mut self, act: impl FnOnce(&mut OpenJournal) -> io::Result<()>) -> Outcome {
        let (None, Some(path), Some(file)) = (&self.start, &self.path, &mut self.file) else {
            return Ok(());
        };
        act(file).map_err(|error| {
            self.file = None;
            Failure::failed(format!(
                "stopped, because the journal {} cannot be written: {error}",
                path.display()
            ))
        })
    }
}

impl OpenJournal {
    fn open(path: &Path, account: &Account) -> Result<Self, String> {
        let opened = files::private_file().create(true).open(path);
        let file = opened.map_err(|error| error.to_string())?;
        if !path.is_file() {
            return Ok(Self { file, length: None });
        }
        // Some network drives have no locks, and a journal there is better than none.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err("another run is still writing it".to_owned());
        }
        let journal = Journal::parse(&file, account)?;
        Ok(Self {
            file,
            length: Some(journal.length),
        })
    }

    /// Makes it private, drops a line that was cut short, and moves to the start of the next line.
    fn prepare(&mut self) -> io::Result<()> {
        let Some(length) = self.length else {
            return Ok(());
        };
        // Some drives have no permissions to set.
        #[cfg(unix)]
        let _ = (self.file).set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600));
        self.file.set_len(length)?;
        self.file.seek(SeekFrom::Start(length.saturating_sub(1)))?;
        let mut last = [b'\n'];
        if self.file.read(&mut last)? == 1 && last != [b'\n'] {
            self.file.write_all(b"\n")?;
        }
        Ok(())
    }
}

fn has_folder(path: &Path) -> bool {
    std::path::absolute(path).is_ok_and(|path| path.parent().is_some_and(Path::is_dir))
}
