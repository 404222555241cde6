//! `ispring undo`: reads a journal, and runs the plan that takes its changes back.

use std::path::PathBuf;

use ispring_learn::command::job::{Context, Failure, Job, Load, Outcome, State, Status, text};

use super::reverse::{self, Written};
use super::run::{self, Run};
use super::wording::Wording;
use crate::jobs::account::Account;

/// Takes back the changes of a sync
///
/// It shows a plan and asks. People who were created are deactivated, and a value that has changed
/// since is left as it is.
#[derive(clap::Args)]
pub struct Undo {
    /// The journal whose path the sync printed
    #[arg(value_name = "JOURNAL")]
    source: PathBuf,
    /// Take back every run in the journal, and not only the last
    #[arg(long)]
    all_runs: bool,
    /// Record these writes in this file, in place of a new one in your state folder
    #[arg(long, value_name = "FILE")]
    journal: Option<PathBuf>,
    /// Make this many calls at a time. By default 4
    #[arg(long, value_name = "CALLS", value_parser = clap::value_parser!(u8).range(1..=64))]
    parallel: Option<u8>,
}

impl Job for Undo {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        let (source, out) = (
            ("the journal", Some(&*self.source)),
            ("--out", cx.options.out.as_deref()),
        );
        run::keep_apart(&[source, ("--journal", self.journal.as_deref()), out])?;
        let is_dry_run = cx.options.is_dry_run;
        let _lock = (!is_dry_run).then(|| cx.lock()).transpose()?;
        let all = cx.journal(&self.source)?.loads;
        let loads = if self.all_runs {
            &all[..]
        } else {
            &all[all.len().saturating_sub(1)..]
        };
        let mut writes = Vec::new();
        for load in loads {
            let read = written(load)
                .map_err(|cause| Failure::usage(format!("{}: {cause}", self.source.display())));
            writes.extend(read?);
        }

        let fields = cx.read(cx.client()?.get_user_profile_fields())?;
        let account = Account::read(cx)?;
        let planner = |account: &Account| Ok(reverse::plan(&writes, account, &fields));
        let plan = planner(&account)?;
        let run = Run {
            cx,
            fields: &fields,
            planner: &planner,
            invitation: None,
        };
        let wording = Wording::new(&fields, &account, &plan);
        run.show(&wording, |page| {
            loads
                .iter()
                .for_each(|load| page.paragraph(&described(load)));
            if loads.len() < all.len() {
                let earlier = text::counted(all.len() - loads.len(), "earlier run");
                page.paragraph(&format!(
                    "The journal also has {earlier}, which --all-runs takes back too."
                ));
            }
        })?;
        if plan.is_empty() || is_dry_run {
            cx.terminal.note(if plan.is_empty() {
                "Nothing to take back."
            } else {
                "This was a dry run, so nothing was sent."
            });
            return Ok(Status::Done);
        }
        let options =
            run::sender_options("undo", &self.source, self.journal.clone(), self.parallel);
        run.apply(&wording, cx.sender(options)?)
    }
}

fn described(load: &Load) -> String {
    let time = load.started.to_zoned_datetime(jiff::tz::TimeZone::system());
    let source = load.source.as_ref().and_then(|path| path.file_name());
    let source = source
        .map(|name| format!(" of {}", name.display()))
        .unwrap_or_default();
    format!(
        "Taking back the {}{source} on {}.",
        load.command,
        time.strftime("%Y-%m-%d at %H:%M")
    )
}

/// The writes of a run that were applied, or may have been.
fn written(load: &Load) -> Result<Vec<Written>, String> {
    if !matches!(&*load.command, "sync" | "undo") {
        let command = text::quoted(&load.command);
        return Err(format!(
            "this is a journal of {command}; only that of a sync says what was there before"
        ));
    }
    let mut writes = Vec::new();
    for write in &load.writes {
        let created = match &write.state {
            State::Done(result) => result.as_str().and_then(|id| id.parse().ok()),
            State::MayHaveBeenApplied => None,
            State::Failed | State::NotSent => continue,
        };
        let note =
            serde_json::from_value(write.note.clone().unwrap_or_default()).map_err(|cause| {
                format!(
                    "the entry for {} is damaged, or of a later release: {cause}",
                    text::quoted(&write.subject)
                )
            })?;
        writes.push(Written {
            subject: write.subject.clone(),
            note,
            created,
        });
    }
    Ok(writes)
}
