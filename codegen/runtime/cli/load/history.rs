//! Finds the earlier runs of a load, so that a later one need not send their writes again.

use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, Read, Seek};
use std::path::{Path, PathBuf};

use super::super::failure::Outcome;
use super::super::files::full_path;
use super::super::session::Session;
use super::account::Account;
use super::folder;
use super::journal::{Entry, Journal, Load, Recorded, unusable};
use super::options::SenderOptions;

/// How many journals of other files are searched, in case the file has been renamed.
const OTHER_FILES: usize = 10;

/// The latest run of a load, and those that it went on from.
#[derive(Default)]
pub struct History {
    /// The newest first.
    pub loads: Vec<Load>,
    /// The journal of the latest run.
    pub journal: PathBuf,
    /// Whether that run has not ended yet.
    pub is_running: bool,
    /// The length of that journal when it was read.
    pub(super) length: u64,
}

/// What the journals are searched for.
pub struct Search<'a> {
    pub options: &'a SenderOptions,
    /// Whether a write is one of the load's own.
    pub has: &'a dyn Fn(&Recorded) -> bool,
}

impl Search<'_> {
    /// Reads the journal that the options name.
    pub fn in_journal(&self, session: &Session, path: &Path) -> Outcome<History> {
        let file = File::open(path).map_err(|error| unusable(path, error))?;
        let mut journal = Journal::read(session, path)?;
        let mut history = History::of(path, &journal, is_locked(&file));
        journal
            .loads
            .retain(|it| it.command == self.options.command);
        history.add(journal);
        Ok(history)
    }

    /// Searches the user's state folder.
    pub fn in_state_folder(&self, session: &Session) -> Outcome<Option<History>> {
        let (account, mut others) = (Account::of(session)?, 0);
        let mut found: Option<History> = None;
        for path in folder::journals_of(session.program.name, &self.options.command) {
            let Ok(mut file) = File::open(&path) else {
                continue;
            };
            let is_running = is_locked(&file);
            let is_same_file = match self.is_of_same_file(&mut file, &account) {
                Ok(Some(is_same_file)) => is_same_file,
                // On Windows a lock also keeps readers out.
                Err(_) if is_running => {
                    return Err(unusable(&path, "another run is still writing it"));
                }
                Ok(None) | Err(_) => continue,
            };
            others += usize::from(!is_same_file);
            if !is_same_file && others > OTHER_FILES {
                continue;
            }
            let journal = match Journal::parse(file, &account) {
                Ok(journal) => journal,
                Err(cause) if is_same_file => return Err(unusable(&path, cause)),
                Err(_) => continue,
            };
            if !is_same_file && !journal.loads.iter().any(|load| self.has_most_of(load)) {
                continue;
            }
            let history = found.get_or_insert_with(|| History::of(&path, &journal, is_running));
            if !history.add(journal) {
                break;
            }
        }
        Ok(found)
    }

    /// If a journal is of this command and account, whether it is of this file too.
    fn is_of_same_file(&self, file: &mut File, account: &Account) -> std::io::Result<Option<bool>> {
        let mut line = Vec::new();
        BufReader::new(Read::take(&*file, 1 << 16)).read_until(b'\n', &mut line)?;
        file.rewind()?;
        let Ok(Entry::Start(start)) = serde_json::from_slice(&line) else {
            return Ok(None);
        };
        let own = self.options.source.as_deref().map(full_path);
        let is_same_file = own.is_some() && own == start.source.map(PathBuf::from);
        let is_ours = start.command == self.options.command && start.account.may_be(account);
        Ok(is_ours.then_some(is_same_file))
    }

    /// Two loads may share a write by chance, but not half of them.
    fn has_most_of(&self, load: &Load) -> bool {
        let shared = load.writes.iter().filter(|write| (self.has)(write)).count();
        shared > 0 && shared * 2 >= load.writes.len()
    }
}

impl History {
    fn of(path: &Path, journal: &Journal, is_running: bool) -> Self {
        Self {
            loads: Vec::new(),
            journal: path.to_owned(),
            is_running,
            length: journal.length,
        }
    }

    /// Takes the loads of the next older journal, up to one that was over before the later ones
    /// began. Returns whether it took them all, so that older journals may matter too.
    fn add(&mut self, journal: Journal) -> bool {
        for load in journal.loads.into_iter().rev() {
            if load.is_finished && self.loads.last().is_some_and(|later| !later.is_resumed) {
                return false;
            }
            self.loads.push(load);
        }
        true
    }
}

fn is_locked(file: &File) -> bool {
    // An empty one may be about to be locked by the run that has created it.
    if file.metadata().is_ok_and(|file| file.len() == 0) {
        return false;
    }
    match file.try_lock_shared() {
        Ok(()) => file.unlock().is_err(),
        Err(error) => matches!(error, TryLockError::WouldBlock),
    }
}
