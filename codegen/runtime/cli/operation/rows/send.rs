//! Gives the calls of a plan to the sender, and reports every row, whether it was sent or not.

use std::collections::HashSet;
use std::ops::Range;

use super::earlier::Past;
use super::faults::unsent;
use super::plan::{Call, Plan};
use super::report::{Line, Reporter};
use crate::runtime::cli::datum::Datum;
use crate::runtime::cli::failure::{Failure, Outcome, Status};
use crate::runtime::cli::load::{Ending, Sender, Sent, Tally};
use crate::runtime::cli::names::Directory;

/// What has become of the rows so far.
struct Outcomes<'r> {
    reporter: Reporter<'r>,
    /// How many of the plan's calls have been reported.
    reported: usize,
    /// It counts rows, where the sender counts calls.
    tally: Tally,
    /// The indexes of the rows whose turn never came.
    unsent: Vec<usize>,
    /// The results of the batch under way, each with the number of a row that gave it.
    results: Vec<(usize, String)>,
}

pub fn run(
    mut plan: Plan<'_>,
    mut sender: Sender<'_>,
    directory: &mut Directory<'_>,
) -> Outcome<Status> {
    let session = directory.session;
    let mut outcomes = Outcomes {
        reporter: Reporter::open(plan.table)?,
        reported: 0,
        tally: Tally::default(),
        unsent: Vec::new(),
        results: Vec::new(),
    };
    let words = match plan.due().any(|call| call.rows.len() > 1) {
        true => "calls made",
        false => "rows sent",
    };
    sender.show_progress(words, plan.due().count());
    let needed: HashSet<_> = plan.due().flat_map(|call| call.needs.clone()).collect();
    let mut next = 0;
    while next < plan.calls.len() && sender.stopped().is_none() {
        let batch = batch_from(next, &plan);
        next = batch.end;
        let is_due = |call: &Call| call.past.is_none() && missing_need(call, &plan).is_none();
        let due = Vec::from_iter(batch.filter(|at| is_due(&plan.calls[*at])));
        let writes = due.iter().map(|at| plan.write(&plan.calls[*at], directory));
        sender.send(writes, |sent| {
            outcomes.report_sent(due[sent.index], &sent, &plan)
        });
        let results = outcomes.results.drain(..);
        (plan.reader.new_records.created).extend(results.filter(|(row, _)| needed.contains(row)));
    }
    let (stop, has_journal) = (sender.stopped().cloned(), sender.journal_path().is_some());
    let closed = sender.finish().err();
    let skipped = outcomes.report_skipped(plan.calls.len(), &plan);
    let reported = skipped.and(outcomes.reporter.finish());
    let (tally, mut rest) = (outcomes.tally, outcomes.unsent);
    session.terminal.note(&tally.summary("row"));
    rest.sort_unstable();
    match stop.or(closed).or(reported.err()) {
        Some(Failure::ClosedPipe) if rest.is_empty() => Ok(tally.status()),
        Some(stop) => {
            let message = format!("{stop}{}", what_is_left(&rest, &plan, has_journal));
            Err(stop.reworded(tally.status_after(&stop), message))
        }
        None => Ok(tally.status()),
    }
}

/// The calls from `start` on that need no result of each other, and so can be under way together.
fn batch_from(start: usize, plan: &Plan<'_>) -> Range<usize> {
    let mut rows = HashSet::new();
    let is_independent = |call: &&Call| {
        let is_free = !call.needs.iter().any(|row| rows.contains(row));
        rows.extend(plan.numbers(call));
        is_free
    };
    let independent = plan.calls[start..].iter().take_while(is_independent);
    start..start + independent.count()
}

/// A row that was to create a record which this call names, and has not.
fn missing_need(call: &Call, plan: &Plan<'_>) -> Option<usize> {
    let mut needs = call.needs.iter().copied();
    needs.find(|row| !plan.reader.new_records.created.contains_key(row))
}

fn what_is_left(rows: &[usize], plan: &Plan<'_>, has_journal: bool) -> String {
    let numbers = Vec::from_iter(rows.iter().map(|at| plan.table.rows[*at].number));
    let sentence = unsent(&numbers, rows.windows(2).all(|pair| pair[0] + 1 == pair[1]));
    match has_journal && !rows.is_empty() {
        true => sentence + " To go on, run the same command with --resume.",
        false => sentence,
    }
}

impl Outcomes<'_> {
    /// Reports the call at index `at`, after any before it that were skipped.
    fn report_sent(&mut self, at: usize, sent: &Sent, plan: &Plan<'_>) -> Outcome {
        if matches!(sent.ending, Ending::NotSent) {
            return Ok(());
        }
        let skipped = self.report_skipped(at, plan);
        self.reported = at + 1;
        let cause = sent.ending.failure().or(sent.strict_warning.as_ref());
        let line = Line {
            result: sent.ending.word(),
            value: result_text(&sent.ending, plan.table.given.options.shows_secrets),
            message: cause.map(Failure::to_string).unwrap_or_default(),
        };
        let call = &plan.calls[at];
        self.tally.has_strict_warning |= sent.strict_warning.is_some();
        for number in plan.numbers(call) {
            self.tally.add(&sent.ending);
            if !line.value.is_empty() {
                self.results.push((number, line.value.clone()));
            }
        }
        skipped.and(self.reporter.report(&call.rows, &line))
    }

    /// Records the calls before index `end` that this run has not sent.
    fn report_skipped(&mut self, end: usize, plan: &Plan<'_>) -> Outcome {
        let mut outcome = Ok(());
        for call in &plan.calls[std::mem::replace(&mut self.reported, end)..end] {
            let need = missing_need(call, plan).filter(|_| call.past.is_none());
            let count = match call.past {
                Some(Past::Done(_)) => &mut self.tally.done,
                Some(Past::InDoubt) => &mut self.tally.in_doubt,
                Some(Past::Changed) | None => &mut self.tally.not_sent,
            };
            *count += call.rows.len();
            if call.past.is_none() {
                self.unsent.extend(&call.rows);
            }
            let line = skipped_line(call, need);
            outcome = outcome.and(match need {
                Some(_) => self.reporter.report(&call.rows, &line),
                None => self.reporter.record(&call.rows, &line),
            });
        }
        outcome
    }
}

/// Why this run has not sent a call. `need` is the row whose record it lacks, if any.
fn skipped_line(call: &Call, need: Option<usize>) -> Line {
    let unmet = need.map(|row| format!("it needs what row {row} was to create"));
    let (result, value, message) = match &call.past {
        Some(Past::Done(value)) => (Ending::DONE, &**value, "in an earlier run"),
        Some(Past::InDoubt) => (Ending::IN_DOUBT, "", "in an earlier run"),
        Some(Past::Changed) => (
            Ending::NOT_SENT,
            "",
            "an earlier run sent it with other values",
        ),
        None => (Ending::NOT_SENT, "", unmet.as_deref().unwrap_or_default()),
    };
    Line {
        result,
        value: value.to_owned(),
        message: message.to_owned(),
    }
}

fn result_text(ending: &Ending, shows_secrets: bool) -> String {
    let Ending::Done(model) = ending else {
        return String::new();
    };
    let mut datum = model.datum();
    if shows_secrets {
        datum.reveal();
    }
    match (&datum, datum.text()) {
        (Datum::Null, _) => String::new(),
        (_, Some(text)) => text.into_owned(),
        (_, None) => serde_json::to_string(&datum).unwrap_or_default(),
    }
}
