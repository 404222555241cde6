//! What earlier runs have made of a sheet's rows, by a journal or because the sheet is their results.
//!
//! A row is known by what it says and never by its place, so the file may be sorted or corrected.

use std::collections::{HashMap, HashSet, VecDeque};

use serde::{Deserialize, Serialize};

use super::headers::{RESULT_COLUMN, VALUE_COLUMN};
use super::identity;
use super::table::Table;
use crate::runtime::cli::failure::{Failure, Outcome};
use crate::runtime::cli::input::{Values, text_of};
use crate::runtime::cli::load::{
    Account, Ending, History, Key, Recorded, Search, SenderOptions, State,
};
use crate::runtime::cli::session::Session;
use crate::runtime::cli::text;

/// What the journal keeps of a call, besides the key of its rows.
#[derive(Serialize, Deserialize)]
pub struct Note {
    /// Their numbers, for a person who reads the journal.
    pub rows: Vec<usize>,
    /// The key of each, if there are several.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub row_keys: Vec<Key>,
    /// The key of what the call says, with IDs in place of names.
    pub values: Key,
}

/// Why a row is not sent again.
#[derive(Clone)]
pub enum Past {
    /// With its result.
    Done(String),
    InDoubt,
    /// What it creates has been sent with other values.
    Changed,
}

#[derive(Default)]
pub struct Earlier {
    /// The key of each row.
    pub row_keys: Vec<Key>,
    /// What a file of results says of its rows, by their indexes.
    marked: HashMap<usize, Past>,
    /// The writes of the journal that were or may have been applied. The maps have their indexes.
    writes: Vec<Past>,
    by_row: HashMap<Key, usize>,
    by_call: HashMap<Key, VecDeque<usize>>,
    records: HashSet<String>,
    /// The writes that a call has been matched with. Two equal rows need two writes.
    claimed: HashSet<usize>,
    /// The writes with a row that no longer reads, as when it names a record that is now deleted.
    incomplete: HashSet<usize>,
}

impl Earlier {
    /// With `--resume`, it also gives the history to go on from.
    pub fn find(table: &Table<'_>, sending: &SenderOptions) -> Outcome<(Self, Option<History>)> {
        let (session, is_resumed) = (table.given.session, table.given.options.is_resumed);
        let mut earlier = Self {
            row_keys: table.rows.iter().map(|row| table.key(row)).collect(),
            marked: marked(table),
            ..Self::default()
        };
        let history = earlier.history(session, sending, is_resumed);
        if !is_resumed {
            if let Ok(Some(history)) = history {
                earlier.warn_of(&history, session, &table.name)?;
            }
            return Ok((earlier, None));
        }
        let Some(mut history) = history? else {
            return Err(Failure::usage(format!(
                "--resume: no journal shows a load of {} to {}, so nothing was sent\n\
                 If that load had --journal, add it again. If it sent nothing, leave out --resume.",
                table.name,
                Account::of(session)?
            )));
        };
        for load in history.loads.drain(..) {
            load.writes.into_iter().for_each(|write| earlier.add(write));
        }
        Ok((earlier, Some(history)))
    }

    fn history(
        &self,
        session: &Session,
        options: &SenderOptions,
        is_resumed: bool,
    ) -> Outcome<Option<History>> {
        let own = HashSet::<_>::from_iter(&self.row_keys);
        let has = &|write: &Recorded| row_keys(write).iter().any(|key| own.contains(key));
        let search = Search { options, has };
        match &options.journal {
            Some(path) if is_resumed || path.is_file() => {
                search.in_journal(session, path).map(Some)
            }
            _ => search.in_state_folder(session),
        }
    }

    /// Says so if a load without `--resume` is about to send rows again.
    fn warn_of(&self, history: &History, session: &Session, name: &str) -> Outcome {
        let writes = history.loads.iter().flat_map(|load| &load.writes);
        let sent: HashSet<_> = writes
            .filter(|write| past(write).is_some())
            .flat_map(row_keys)
            .collect();
        let is_again =
            |at: &usize| !self.marked.contains_key(at) && sent.contains(&self.row_keys[*at]);
        let again = (0..self.row_keys.len()).filter(is_again).count();
        let Some(last) = history.loads.first().filter(|_| again > 0) else {
            return Ok(());
        };
        let (rows, journal) = (text::counted(again, "row"), history.journal.display());
        let time = last.started.strftime("%Y-%m-%d %H:%M UTC");
        let advice = format!("so {rows} would be sent again; add --resume to send only the rest");
        if history.is_running {
            Err(Failure::usage(format!(
                "another run is still loading {name}, so nothing was sent; its journal is {journal}"
            )))
        } else if last.is_finished {
            let line = format!("note: {name} was loaded at {time}, {advice}");
            session.terminal.note(&line);
            Ok(())
        } else {
            session.terminal.warn(&format!(
                "the load of {name} at {time} was cut short, {advice}. Its journal is {journal}"
            ))
        }
    }

    fn add(&mut self, write: Recorded) {
        let Some(past) = past(&write) else {
            return;
        };
        let at = self.writes.len();
        self.writes.push(past);
        for key in row_keys(&write) {
            self.by_row.entry(key).or_insert(at);
        }
        let values = note(&write).map(|note| note.values);
        for key in [write.key].into_iter().chain(values) {
            self.by_call.entry(key).or_default().push_back(at);
        }
        self.records.extend(write.records);
    }

    pub fn is_empty(&self) -> bool {
        self.marked.is_empty() && self.writes.is_empty()
    }

    /// Whether a row that says what this one does was or may have been applied.
    pub fn has_sent(&self, row: usize) -> bool {
        self.marked.contains_key(&row) || self.by_row.contains_key(&self.row_keys[row])
    }

    /// What became of a row that has a fault now, which does not matter if it has been sent.
    pub fn by_faulty_row(&mut self, row: usize) -> Option<Past> {
        if let Some(past) = self.marked.get(&row) {
            return Some(past.clone());
        }
        let write = *self.by_row.get(&self.row_keys[row])?;
        self.incomplete.insert(write);
        Some(self.writes[write].clone())
    }

    /// What became of the call of these rows, if they are as they were then.
    pub fn by_rows(&mut self, rows: &[usize]) -> Option<Past> {
        if rows.iter().all(|row| self.marked.contains_key(row)) {
            return self.marked.get(rows.first()?).cloned();
        }
        let keys = Vec::from_iter(rows.iter().map(|row| self.row_keys[*row]));
        self.claim(identity::of_rows(&keys)).or_else(|| {
            let write = self.by_row.get(keys.first()?)?;
            let is_rest_of_it = keys.iter().all(|key| self.by_row.get(key) == Some(write));
            (is_rest_of_it && self.incomplete.contains(write)).then(|| self.writes[*write].clone())
        })
    }

    /// The same for rows that have been changed: by what the call says, or by what it creates.
    pub fn by_values(&mut self, rows: &[usize], values: &Values<'_>) -> Option<Past> {
        self.claim(identity::of_values(values)).or_else(|| {
            let records = identity::unrepeatable(values);
            let is_marked = rows.iter().any(|row| self.marked.contains_key(row));
            let mut keys = records.iter().map(|record| record.key.to_string());
            keys.any(|key| is_marked || self.records.contains(&key))
                .then_some(Past::Changed)
        })
    }

    fn claim(&mut self, key: Key) -> Option<Past> {
        let writes = self.by_call.get_mut(&key)?;
        let write =
            std::iter::from_fn(|| writes.pop_front()).find(|at| self.claimed.insert(*at))?;
        Some(self.writes[write].clone())
    }
}

fn marked(table: &Table<'_>) -> HashMap<usize, Past> {
    let rows = table.rows.iter().enumerate();
    let marks = rows.filter(|_| table.is_results).filter_map(|(at, row)| {
        let value = row.text_at(VALUE_COLUMN).unwrap_or_default();
        match &*text::folded(row.text_at(RESULT_COLUMN)?) {
            Ending::DONE => Some((at, Past::Done(value.to_owned()))),
            Ending::IN_DOUBT => Some((at, Past::InDoubt)),
            _ => None,
        }
    });
    marks.collect()
}

fn past(write: &Recorded) -> Option<Past> {
    match &write.state {
        State::Done(result) => Some(Past::Done(text_of(result).unwrap_or_default())),
        State::MayHaveBeenApplied => Some(Past::InDoubt),
        State::Failed | State::NotSent => None,
    }
}

fn note(write: &Recorded) -> Option<Note> {
    Note::deserialize(write.note.as_ref()?).ok()
}

fn row_keys(write: &Recorded) -> Vec<Key> {
    let several = note(write).map(|note| note.row_keys);
    (several.filter(|keys| !keys.is_empty())).unwrap_or_else(|| vec![write.key])
}
