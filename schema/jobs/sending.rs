//! What the jobs that write have in common: flags, lock, plan, question and summary.

use std::path::PathBuf;

use ispring_learn::command::job::{
    Context, Datum, Ending, Failure, Format, Lock, Model, Outcome, Sender, SenderOptions, Shape,
    Status, Write, text,
};

use crate::jobs::words::number;

/// A terminal lists more rows of a plan than this only under `--dry-run`.
const MOST_LISTED: usize = 25;

/// The default of `--parallel`.
pub const PARALLEL: u8 = 4;

#[derive(clap::Args)]
pub struct SendingFlags {
    /// Make this many calls at a time
    #[arg(long, value_name = "CALLS", default_value_t = PARALLEL, value_parser = clap::value_parser!(u8).range(1..=64))]
    pub parallel: u8,
    /// Record the calls in this file, in place of one in your state folder
    #[arg(long, value_name = "FILE")]
    pub journal: Option<PathBuf>,
}

impl SendingFlags {
    pub fn options(&self, command: &str, source: Option<PathBuf>) -> SenderOptions {
        SenderOptions {
            command: command.to_owned(),
            source,
            journal: self.journal.clone(),
            parallel: self.parallel.into(),
        }
    }
}

/// Keeps other runs off the account, unless this one is a dry run.
pub fn lock(cx: &Context<'_>) -> Outcome<Option<Lock>> {
    (!cx.options.is_dry_run).then(|| cx.lock()).transpose()
}

/// Lists what is to be done, in `--out` or on standard output.
pub fn list_plan<const N: usize>(
    cx: &Context<'_>,
    columns: &'static Shape,
    rows: impl Iterator<Item = [String; N]> + Clone,
) -> Outcome {
    let (format, count) = (cx.format()?, rows.clone().count());
    let is_on_screen = format == Format::Table && cx.options.out.is_none();
    if is_on_screen && count == 0 {
        return Ok(());
    }
    let most = if is_on_screen && !cx.options.is_dry_run {
        MOST_LISTED
    } else {
        count
    };
    let table = cx.rows(columns, format, cx.options.out.as_deref())?;
    match table.write(rows.take(most).map(|row| row.map(Datum::from))) {
        // Stopping here would end with the status 0, as if all had been sent.
        Err(Failure::ClosedPipe) => {}
        written => written?,
    }
    if count > most {
        cx.terminal.note(&format!(
            "… and {} more, which --dry-run lists.",
            number(count - most)
        ));
    }
    Ok(())
}

/// Says what would happen, and gives whether to go on: not under `--dry-run`. A no is a failure.
pub fn agree(cx: &Context<'_>, action: &str) -> Outcome<bool> {
    let account = cx.account()?;
    if cx.options.is_dry_run {
        cx.terminal.note(&format!(
            "On {account}, this would {action}.\nNothing was sent, because of --dry-run."
        ));
        return Ok(false);
    }
    cx.confirm(&format!("On {account}, this will {action}."))?;
    Ok(true)
}

/// Sends writes, and names each that fails. It gives the result of each that was done.
pub fn send(
    cx: &Context<'_>,
    sender: &mut Sender<'_>,
    writes: impl ExactSizeIterator<Item = Outcome<Write>>,
) -> Vec<Option<Model>> {
    let mut results = Vec::from_iter((0..writes.len()).map(|_| None));
    sender.send(writes, |sent| {
        if let Some(failure) = sent.ending.failure() {
            let line = format!("{}: {}: {failure}", sent.subject, sent.ending.word());
            cx.terminal.note(&text::one_line(&line));
        } else if let Ending::Done(result) = sent.ending {
            results[sent.index] = Some(result);
        }
        Ok(())
    });
    results
}

/// Closes the journal after `summary`. A run that left something undone says how to go on.
pub fn finish(cx: &Context<'_>, sender: Sender<'_>, summary: &str) -> Outcome<Status> {
    cx.terminal.note(summary);
    let status = sender.finish()?;
    if status != Status::Done {
        cx.terminal
            .note("Run the command again to send only what is still missing.");
    }
    Ok(status)
}
