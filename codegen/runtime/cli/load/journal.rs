//! The format of a journal, and its reader. Each line is a JSON object, whose `event` names its kind.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::super::failure::{Failure, Outcome};
use super::super::session::Session;
use super::account::Account;
use super::write::{Ending, Key, Write};

/// It changes only if a reader of this format would misread the next. New keys and events are skipped.
pub(super) const FORMAT: u32 = 1;

/// How every journal begins.
const OPENING: &[u8] = br#"{"event":"start""#;

#[derive(Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "snake_case")]
pub(super) enum Entry {
    Start(Start),
    /// A write is about to be sent. `id` counts from 1 in each load.
    Send {
        id: usize,
        #[serde(flatten)]
        write: Recorded,
    },
    Done {
        id: usize,
        #[serde(default, skip_serializing_if = "Json::is_null")]
        result: Json,
    },
    Failed {
        id: usize,
        message: String,
    },
    MayHaveBeenApplied {
        id: usize,
        message: String,
    },
    /// The server did not take it, and it waits to be sent again.
    Postponed {
        id: usize,
    },
    /// Every write of the load had its turn.
    Finish,
    Stop {
        message: String,
    },
    #[serde(other)]
    Unknown,
}

impl Entry {
    pub(super) fn of_sending(id: usize, key: Key, write: &Write) -> Self {
        let write = Recorded {
            key,
            subject: write.subject.clone(),
            records: write.records.clone(),
            note: write.note.clone(),
            state: State::default(),
        };
        Self::Send { id, write }
    }

    /// The entry that ends a write. One that was not sent needs none.
    pub(super) fn of_ending(id: usize, ending: &Ending) -> Option<Self> {
        let message = ending.failure().map(Failure::to_string).unwrap_or_default();
        Some(match ending {
            Ending::Done(model) => Self::Done {
                id,
                result: serde_json::to_value(model.datum()).unwrap_or_default(),
            },
            Ending::Failed(_) => Self::Failed { id, message },
            Ending::MayHaveBeenApplied(_) => Self::MayHaveBeenApplied { id, message },
            Ending::NotSent => return None,
        })
    }
}

/// The first entry of a load.
#[derive(Serialize, Deserialize)]
pub(super) struct Start {
    pub format: u32,
    pub time: Timestamp,
    pub account: Account,
    pub command: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    #[serde(default)]
    pub resumes: bool,
}

/// What a journal says.
#[derive(Default)]
pub struct Journal {
    /// The runs that wrote to it, the oldest first.
    pub loads: Vec<Load>,
    /// The length in bytes of its whole entries. Whatever follows them was cut short.
    pub(super) length: u64,
}

/// The writes of one run.
pub struct Load {
    /// The command that sent them, such as `users add`.
    pub command: String,
    /// The file that they came from.
    pub source: Option<PathBuf>,
    /// When the first was sent.
    pub started: Timestamp,
    /// Whether it went on from an earlier load.
    pub is_resumed: bool,
    /// Whether every write had its turn.
    pub is_finished: bool,
    /// In the order in which they were first sent.
    pub writes: Vec<Recorded>,
}

/// What a journal knows of a write.
#[derive(Serialize, Deserialize)]
pub struct Recorded {
    /// What a later run knows it by.
    pub key: Key,
    /// What a person knows it by.
    pub subject: String,
    /// The records that it changes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub records: Vec<String>,
    /// The note that came with it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<Json>,
    /// What became of it, which later entries say.
    #[serde(skip)]
    pub state: State,
}

/// What became of a write, by the journal.
#[derive(Debug, Clone, Default, PartialEq)]
pub enum State {
    /// It was applied. This is its result, with secrets hidden.
    Done(Json),
    /// It is known not to have been applied.
    Failed,
    /// It was sent, and no clear response was recorded.
    #[default]
    MayHaveBeenApplied,
    /// The server put it off, and the load stopped before its next turn.
    NotSent,
}

impl Journal {
    /// Reads a journal of the session's account. One of another account is refused.
    pub(crate) fn read(session: &Session, path: &Path) -> Outcome<Self> {
        let file = File::open(path).map_err(|error| unusable(path, error))?;
        Self::parse(file, &Account::of(session)?).map_err(|cause| unusable(path, cause))
    }

    pub(super) fn parse(file: impl Read, account: &Account) -> Result<Self, String> {
        let mut reader = BufReader::new(file);
        let first = reader.fill_buf().map_err(|error| error.to_string())?;
        if !first.iter().zip(OPENING).all(|(own, due)| own == due) {
            return Err("it is not a journal".to_owned());
        }
        let (mut journal, mut places, mut line) = (Self::default(), HashMap::new(), Vec::new());
        for number in 1.. {
            line.clear();
            let read = reader.read_until(b'\n', &mut line);
            let length = read.map_err(|error| error.to_string())?;
            match serde_json::from_slice(&line) {
                Ok(entry) => journal.add(entry, &mut places, account)?,
                Err(_) if !line.ends_with(b"\n") => break,
                Err(_) if line.trim_ascii().is_empty() => {}
                Err(_) => return Err(unreadable(&line, number)),
            }
            journal.length += length as u64;
        }
        Ok(journal)
    }

    /// `places` gives the index of each ID among the writes of the last load.
    fn add(
        &mut self,
        entry: Entry,
        places: &mut HashMap<usize, usize>,
        account: &Account,
    ) -> Result<(), String> {
        if let Entry::Start(start) = entry {
            places.clear();
            self.loads.push(Load::new(start, account)?);
            return Ok(());
        }
        let load = self.loads.last_mut().ok_or("it is not a journal")?;
        let (id, state) = match entry {
            Entry::Send { id, write } => {
                places.entry(id).or_insert_with(|| {
                    load.writes.push(write);
                    load.writes.len() - 1
                });
                (id, State::MayHaveBeenApplied)
            }
            Entry::Done { id, result } => (id, State::Done(result)),
            Entry::Failed { id, .. } => (id, State::Failed),
            Entry::MayHaveBeenApplied { id, .. } => (id, State::MayHaveBeenApplied),
            Entry::Postponed { id } => (id, State::NotSent),
            other => {
                load.is_finished |= matches!(other, Entry::Finish);
                return Ok(());
            }
        };
        let place = places.get(&id);
        let place = place.ok_or_else(|| format!("it lacks the line that sends write {id}"))?;
        load.writes[*place].state = state;
        Ok(())
    }
}

impl Load {
    fn new(start: Start, account: &Account) -> Result<Self, String> {
        if start.format != FORMAT {
            return Err(other_format(start.format.into()));
        }
        if !start.account.may_be(account) {
            let contrast = start.account.contrast(account);
            return Err(format!("it belongs to another account: {contrast}"));
        }
        Ok(Self {
            command: start.command,
            source: start.source.map(PathBuf::from),
            started: start.time,
            is_resumed: start.resumes,
            is_finished: false,
            writes: Vec::new(),
        })
    }
}

fn unreadable(line: &[u8], number: usize) -> String {
    let object: Json = serde_json::from_slice(line).unwrap_or_default();
    match object["format"].as_u64() {
        Some(format) if format != u64::from(FORMAT) => other_format(format),
        _ => format!("line {number} is damaged, so it no longer says what was sent"),
    }
}

fn other_format(format: u64) -> String {
    format!("it has format {format}, and this version of the command reads format {FORMAT}")
}

pub(super) fn unusable(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::usage(format!(
        "cannot use the journal {}: {cause}",
        path.display()
    ))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    const TEXT: &str = r#"{"event":"start","format":1,"time":"2026-01-02T03:04:05Z","account":{"url":"https://a.example","client":"0a"},"command":"users add"}
{"event":"send","id":1,"key":"01","subject":"Zoë","note":{"was":1}}
{"event":"send","id":2,"key":"02","subject":"Li","colour":"of a later release"}
{"event":"postponed","id":2}
{"event":"done","id":1,"result":"u-1"}
{"event":"of_a_later_release"}
{"event":"send","id":2,"key":"02","subject":"Li"}
{"event":"failed","id":2,"message":"no"}
{"event":"send","id":3,"key":"03","subject":"Kim"}
"#;

    fn parse(text: impl AsRef<[u8]>, account: Json) -> Result<Journal, String> {
        Journal::parse(text.as_ref(), &serde_json::from_value(account).unwrap())
    }

    fn own() -> Json {
        json!({ "url": "https://a.example", "client": "0a" })
    }

    #[test]
    fn a_write_has_the_state_of_its_last_entry() {
        let load = parse(TEXT, own()).unwrap().loads.remove(0);
        let states = Vec::from_iter(load.writes.iter().map(|write| write.state.clone()));
        let done = State::Done(json!("u-1"));
        assert_eq!(states, [done, State::Failed, State::MayHaveBeenApplied]);
        assert_eq!(load.writes[0].note, Some(json!({ "was": 1 })));
        assert!(!load.is_finished);
    }

    #[test]
    fn a_journal_that_is_cut_anywhere_keeps_its_whole_entries() {
        for length in 0..TEXT.len() {
            let text = &TEXT.as_bytes()[..length];
            let whole = match TEXT.as_bytes()[length] {
                b'\n' => length,
                _ => memchr::memrchr(b'\n', text).map_or(0, |at| at + 1),
            };
            assert_eq!(parse(text, own()).unwrap().length, whole as u64);
        }
    }

    #[test]
    fn what_cannot_be_trusted_is_refused() {
        let other_client = json!({ "url": "https://a.example", "client": "0b" });
        for (text, account, cause) in [
            (TEXT.to_owned(), other_client, "another client ID"),
            (TEXT.replace("a.example", "b.example"), own(), "b.example"),
            (TEXT.replace(r#"mat":1"#, r#"mat":2"#), own(), "format 2"),
            (TEXT.replace(r#""Zoë""#, "Zoë"), own(), "line 2 is damaged"),
            ("Login,Email".to_owned(), own(), "not a journal"),
        ] {
            let refusal = parse(text, account).err().unwrap();
            assert!(refusal.contains(cause), "{refusal}");
        }
    }
}
