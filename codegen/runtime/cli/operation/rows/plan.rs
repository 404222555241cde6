//! The calls that the rows of a sheet make, in the order in which they can be sent.
//!
//! Invariant: a [`Plan`] exists only if each of its calls can be sent, and no two are at odds.

use std::collections::{HashMap, HashSet};

use super::cells::RowReader;
use super::conflicts::{Conflicts, SoundRow};
use super::earlier::{Earlier, Note, Past};
use super::faults::Faults;
use super::identity;
use super::new_records::NewRecords;
use super::table::Table;
use crate::runtime::cli::bridge::Prepared;
use crate::runtime::cli::failure::{Failure, Outcome};
use crate::runtime::cli::input::{KeptValues, Values};
use crate::runtime::cli::load::Write;
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::terminal::Terminal;
use crate::runtime::cli::text;

pub struct Plan<'t> {
    pub table: &'t Table<'t>,
    pub calls: Vec<Call>,
    pub reader: RowReader<'t>,
    earlier: Earlier,
    kept: Option<KeptValues<'t>>,
}

/// It holds no request. That is built again when it is sent, so that a large load needs little memory.
#[derive(Default)]
pub struct Call {
    /// The indexes of its rows.
    pub rows: Vec<usize>,
    /// The numbers of the rows that create the records which it names.
    pub needs: Vec<usize>,
    /// Why it is not to be sent, if it is not.
    pub past: Option<Past>,
}

impl<'t> Plan<'t> {
    /// Checks the rows, alone and together. It may look up records, and sends no write.
    pub fn new(
        table: &'t Table<'t>,
        earlier: Earlier,
        kept: Option<KeptValues<'t>>,
        directory: &mut Directory<'_>,
    ) -> Outcome<Self> {
        let new_records = NewRecords::of(table, |at| !earlier.has_sent(at));
        let mut plan = Self {
            table,
            calls: Vec::new(),
            reader: RowReader { table, new_records },
            earlier,
            kept,
        };
        let (mut faults, mut to_read) = (Faults::default(), Vec::new());
        let repeats = plan.add_rows(&mut faults, &mut to_read, directory)?;
        faults.add(plan.put_in_order());
        faults.refuse(&table.name)?;
        if let [(row, first), others @ ..] = &repeats[..] {
            let others = match others.len() {
                0 => String::new(),
                count => format!(", as {count} more do with others"),
            };
            let line = format!("note: row {row} repeats row {first}{others}; each is sent");
            directory.session.terminal.note(&line);
        }
        plan.match_earlier_runs(directory)?;
        (plan.kept.iter()).for_each(|kept| kept.fetch(&to_read, directory));
        Ok(plan)
    }

    /// Puts each row into a call. It gives the harmless repeats, and the IDs of records `to_read`.
    fn add_rows(
        &mut self,
        faults: &mut Faults,
        to_read: &mut Vec<String>,
        directory: &mut Directory<'_>,
    ) -> Outcome<Vec<(usize, usize)>> {
        let (table, terminal) = (self.table, &directory.session.terminal);
        let progress = terminal.progress("rows checked", Some(table.rows.len()));
        let (mut conflicts, mut gathered) = (Conflicts::default(), HashMap::new());
        for (at, row) in table.rows.iter().enumerate() {
            progress.advance(1);
            let values = match self.reader.checked(row, directory)? {
                Ok(values) => values,
                Err(own) => {
                    let past = self.earlier.by_faulty_row(at);
                    faults.add(if past.is_some() { Vec::new() } else { own });
                    let (rows, needs) = (vec![at], Vec::new());
                    self.calls.push(Call { rows, needs, past });
                    continue;
                }
            };
            to_read.extend(self.kept.as_ref().and_then(|kept| kept.needed_by(&values)));
            let (group, next) = (identity::group(&values), self.calls.len());
            faults.add(conflicts.add(table, &SoundRow { row, values, group }));
            let place = group.map_or(next, |key| *gathered.entry(key).or_insert(next));
            self.calls.extend((place == next).then(Call::default));
            self.calls[place].rows.push(at);
            (self.calls[place].needs).extend(self.reader.new_records.needed_by(table, row));
        }
        Ok(conflicts.repeats)
    }

    /// Moves each call behind those that it needs, and gives a fault for each that cannot be.
    fn put_in_order(&mut self) -> Vec<String> {
        let (mut placed, mut waiting) = (HashSet::new(), HashMap::<usize, Vec<Call>>::new());
        let mut ready = std::mem::take(&mut self.calls);
        ready.reverse();
        while let Some(call) = ready.pop() {
            if let Some(row) = call.needs.iter().find(|row| !placed.contains(*row)) {
                waiting.entry(*row).or_default().push(call);
                continue;
            }
            for number in self.numbers(&call) {
                placed.insert(number);
                ready.extend(waiting.remove(&number).into_iter().flatten().rev());
            }
            self.calls.push(call);
        }
        let mut stuck = Vec::new();
        for (needed, calls) in waiting {
            stuck.extend(calls.iter().map(|call| (self.numbers(call)[0], needed)));
        }
        stuck.sort_unstable();
        let fault = |(row, needed)| {
            format!(
                "row {row}: it needs what row {needed} creates, and these rows name each other in a circle"
            )
        };
        stuck.into_iter().map(fault).collect()
    }

    /// Rows that are as they were come first, so that a changed row cannot take the write of one.
    fn match_earlier_runs(&mut self, directory: &mut Directory<'_>) -> Outcome {
        if self.earlier.is_empty() {
            return Ok(());
        }
        for call in self.calls.iter_mut().filter(|call| call.past.is_none()) {
            call.past = self.earlier.by_rows(&call.rows);
        }
        for at in 0..self.calls.len() {
            if self.calls[at].past.is_none() {
                let values = self.values(&self.calls[at], directory)?;
                let call = &mut self.calls[at];
                call.past = self.earlier.by_values(&call.rows, &values);
            }
        }
        Ok(())
    }

    /// Counts the rows that are done, and lists those that need a person's attention.
    pub fn tell_what_is_skipped(&self, terminal: &Terminal) {
        let (mut done, mut lines) = (0, Vec::new());
        for call in &self.calls {
            let why = match &call.past {
                None => continue,
                Some(Past::Done(_)) => {
                    done += call.rows.len();
                    continue;
                }
                Some(Past::InDoubt) => "may have been applied by an earlier run, so check it",
                Some(Past::Changed) => "was sent by an earlier run with other values",
            };
            lines.push(format!(
                "note: row {} ({}) {why}; it is not sent again",
                self.numbers(call)[0],
                text::one_line(&self.subject(call))
            ));
        }
        if done > 0 {
            let rows = text::counted(done, "row");
            terminal.note(&format!(
                "note: skipped {rows} that an earlier run has done"
            ));
        }
        lines.iter().for_each(|line| terminal.note(line));
    }

    /// The calls that are to be sent.
    pub fn due(&self) -> impl Iterator<Item = &Call> {
        self.calls.iter().filter(|call| call.past.is_none())
    }

    pub fn numbers(&self, call: &Call) -> Vec<usize> {
        let rows = call.rows.iter();
        rows.map(|at| self.table.rows[*at].number).collect()
    }

    pub fn subject(&self, call: &Call) -> String {
        let first = self.table.subject(&self.table.rows[call.rows[0]]);
        match call.rows.len() - 1 {
            0 => first.to_owned(),
            more => format!("{first}, with {}", text::counted(more, "more row")),
        }
    }

    pub fn values(&self, call: &Call, directory: &mut Directory<'_>) -> Outcome<Values<'t>> {
        let mut of = |at: usize| self.reader.values(&self.table.rows[at], directory);
        let first = of(call.rows[0])?;
        let others = call.rows[1..].iter().map(|at| of(*at));
        Ok(first.join(others.collect::<Outcome<_>>()?))
    }

    pub fn request(&self, mut values: Values<'_>, directory: &Directory<'_>) -> Outcome<Prepared> {
        (self.kept.iter()).for_each(|kept| kept.fill(&mut values, directory));
        values.request().map_err(|it| Failure::failed(it.cause))
    }

    /// A call with all that a later run needs to know it again.
    pub fn write(&self, call: &Call, directory: &mut Directory<'_>) -> Outcome<Write> {
        let values = self.values(call, directory)?;
        let keys = Vec::from_iter(call.rows.iter().map(|at| self.earlier.row_keys[*at]));
        let (key, records) = (identity::of_rows(&keys), identity::touched(&values));
        let note = Note {
            rows: self.numbers(call),
            row_keys: if keys.len() > 1 { keys } else { Vec::new() },
            values: identity::of_values(&values),
        };
        let write = Write::new(self.request(values, directory)?, self.subject(call))
            .with_key(key)
            .with_note(serde_json::to_value(note).unwrap_or_default());
        Ok((records.iter()).fold(write, |write, record| write.touching(record.key)))
    }
}
