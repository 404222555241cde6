//! `ispring undo`: reads a journal, and runs the plan that takes its changes back.

use std::path::PathBuf;

use ispring_learn::command::job::{Context, Failure, Job, Load, Outcome, State, Status, text};

use super::reverse::{self, Written};
use super::run::{self, Run};
use super::wording::Wording;
use crate::jobs::account::Account;
use crate::jobs::sending::{self, SendingFlags};
use crate::jobs::words::wrap;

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
    #[command(flatten)]
    sending: SendingFlags,
}

impl Job for Undo {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        run::keep_apart(&[
            ("the journal", Some(&self.source)),
            ("--journal", self.sending.journal.as_deref()),
            ("--out", cx.options.out.as_deref()),
        ])?;
        let _lock = sending::lock(cx)?;
        let all = cx.journal(&self.source)?.loads;
        let (earlier, loads) = match self.all_runs {
            true => all.split_at(0),
            false => all.split_at(all.len().saturating_sub(1)),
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
        let mut heading = Vec::from_iter(loads.iter().map(described));
        if !earlier.is_empty() {
            let earlier = text::counted(earlier.len(), "earlier run");
            heading.push(format!(
                "The journal also has {earlier}, which --all-runs takes back too."
            ));
        }
        let heading = String::from_iter(heading.iter().map(|it| wrap("", it, cx.width())));
        run.show(&wording, &heading)?;
        let options = self.sending.options("undo", Some(self.source));
        run.apply(&wording, options, "Nothing to take back.")
    }
}

fn described(load: &Load) -> String {
    let time = load.started.to_zoned_datetime(jiff::tz::TimeZone::system());
    let source = load.source.as_ref().and_then(|path| path.file_name());
    let source = source.map_or(String::new(), |name| format!(" of {}", name.display()));
    let time = time.strftime("%Y-%m-%d at %H:%M");
    format!("Taking back the {}{source} on {time}.", load.command)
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
        let note = serde_json::from_value(write.note.clone().unwrap_or_default());
        let note = note.map_err(|cause| {
            let subject = text::quoted(&write.subject);
            format!("the entry for {subject} is damaged, or of a later release: {cause}")
        })?;
        writes.push(Written {
            subject: write.subject.clone(),
            note,
            created,
        });
    }
    Ok(writes)
}
