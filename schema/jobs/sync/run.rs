//! What `sync` and `undo` share once they have a plan: show it, ask, apply it and check.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use ispring_learn::command::job::{
    Context, Datum, Failure, Format, Outcome, Sender, SenderOptions, Status, text,
};

use super::apply;
use super::fields::Field;
use super::live::Live;
use super::plan::{Action, Plan};
use super::show::{self, Page, Screen};
use super::wording::Wording;
use crate::jobs::account::Account;
use crate::jobs::remark::people;

/// How many of the things that went wrong are listed after a run.
const MOST_LISTED: usize = 50;

pub struct Run<'a, 's> {
    pub cx: &'a Context<'s>,
    pub fields: &'a [Field],
    /// Makes the plan for an account.
    pub planner: &'a dyn Fn(&Account) -> Outcome<Plan>,
    pub invitation: Option<&'a str>,
}

pub fn sender_options(
    command: &str,
    source: &Path,
    journal: Option<PathBuf>,
    parallel: Option<u8>,
) -> SenderOptions {
    SenderOptions {
        command: command.to_owned(),
        source: Some(source.to_owned()),
        journal,
        parallel: parallel.map_or(4, usize::from),
    }
}

/// Refuses to write one of a run's files over another.
pub fn keep_apart(files: &[(&str, Option<&Path>)]) -> Outcome {
    let whole = |path: &Path| {
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .ok()
    };
    let files = Vec::from_iter(
        files
            .iter()
            .filter_map(|(name, path)| Some((name, whole((*path)?)?))),
    );
    for (at, (name, path)) in files.iter().enumerate() {
        if let Some((other, _)) = files[..at].iter().find(|(_, other)| other == path) {
            return Err(Failure::usage(format!(
                "{name} would overwrite {other}; give it another name"
            )));
        }
    }
    Ok(())
}

impl<'s> Run<'_, 's> {
    /// Prints the plan below what `heading` writes, and gives its rows to `--out` or to a pipe.
    pub fn show(&self, wording: &Wording<'_>, heading: impl FnOnce(&mut Page)) -> Outcome {
        let (format, out) = (self.cx.format()?, self.cx.options.out.as_deref());
        let has_rows = out.is_some() || format != Format::Table;
        let is_on_stdout = out.is_some() || !has_rows;
        let is_terminal = is_on_stdout && io::stdout().is_terminal();
        let mut page = Page::new(Screen {
            width: self.cx.width(),
            is_brief: is_terminal && (out.is_some() || self.cx.options.format.is_none()),
            has_colours: is_terminal && console::colors_enabled(),
        });
        heading(&mut page);
        page.plan(wording);
        let page = page.into_text();
        let printed = if is_on_stdout {
            writeln!(io::stdout(), "{page}")
        } else {
            writeln!(io::stderr(), "{page}")
        };
        let shown = printed.map_err(Failure::from).and_then(|()| {
            if !has_rows {
                return Ok(());
            }
            let rows = show::rows(wording).map(|row| row.map(|cell| Datum::Text(cell.into())));
            self.cx.rows(&show::COLUMNS, format, out)?.write(rows)
        });
        // A closed pipe is a success for a command that only prints.
        shown.map_err(|failure| match failure {
            Failure::ClosedPipe if !self.cx.options.is_dry_run => {
                Failure::failed("the output was closed, so nothing was sent")
            }
            other => other,
        })
    }

    /// Asks, applies the plan, and reads the account again to see what came of it.
    pub fn apply(&self, wording: &Wording<'_>, sender: Sender<'s>) -> Outcome<Status> {
        self.cx.confirm(&self.question(wording.plan)?)?;
        if self.cx.options.is_confirmed {
            return self.send(wording, sender);
        }
        // An update repeats the whole profile, which may have been edited while the question stood.
        let account = Account::read(self.cx)?;
        if !(self.planner)(&account)?.does_the_same_as(wording.plan) {
            return Err(Failure::failed(
                "the account has changed since the plan was made, so nothing was sent; run this again",
            ));
        }
        self.send(&Wording::new(self.fields, &account, wording.plan), sender)
    }

    fn question(&self, plan: &Plan) -> Outcome<String> {
        let counts = Action::ALL.map(|action| (action, plan.count(action)));
        let parts = counts
            .iter()
            .filter(|(_, count)| *count > 0)
            .map(|(action, count)| {
                let is_invited = *action == Action::Create && self.invitation.is_some();
                format!(
                    "{}{} {}",
                    action.word(),
                    if is_invited { " and invite" } else { "" },
                    people(*count)
                )
            });
        let mut parts = Vec::from_iter(parts);
        for (count, noun) in [
            (plan.departments.len(), "department"),
            (plan.groups.len(), "group"),
        ] {
            parts.extend((count > 0).then(|| format!("add {}", text::counted(count, noun))));
        }
        let mut page = Page::new(Screen {
            width: self.cx.width(),
            ..Screen::default()
        });
        page.paragraph(&format!(
            "On {}, this will {}.",
            self.cx.account()?,
            parts.join(", ")
        ));
        Ok(page.into_text().trim_end().to_owned())
    }

    fn send(&self, wording: &Wording<'_>, mut sender: Sender<'s>) -> Outcome<Status> {
        let terminal = self.cx.terminal;
        sender.show_progress("writes", apply::count_writes(wording.plan));
        let mut live = Live {
            cx: self.cx,
            client: self.cx.client()?,
            sender,
        };
        let applied = apply::apply(wording, &mut live, self.invitation);
        let mut sender = live.sender;
        let ledger = applied.map_err(|cause| sender.stop(cause)).ok();
        let mut tally = sender.tally().clone();
        tally.not_sent = apply::count_writes(wording.plan)
            .saturating_sub(tally.done + tally.failed + tally.in_doubt);
        let journal = sender.journal_path().map(Path::to_owned);
        let finished = sender.finish();
        terminal.note(&tally.summary("write"));
        if let Some(journal) = journal.filter(|_| tally.done + tally.in_doubt > 0) {
            terminal.note(&format!(
                "To take them back: ispring undo \"{}\"",
                journal.display()
            ));
        }
        let status = finished?;
        let checked = Account::read(self.cx).and_then(|now| {
            let surprises = ledger.map(|ledger| ledger.all_surprises(&now));
            self.check(&now, &surprises.unwrap_or_default())
        });
        // Status 2 would say that nothing was sent.
        let unchecked = |cause: Failure| {
            let status = if status == Status::Done {
                Status::Failed
            } else {
                status
            };
            cause.reworded(
                status,
                format!("the writes were sent, but their result could not be checked: {cause}"),
            )
        };
        Ok(match (checked.map_err(unchecked)?, status) {
            (true, _) => Status::Done,
            (false, Status::Done) => Status::Failed,
            (false, status) => status,
        })
    }

    /// Says what still differs, and gives whether nothing does.
    fn check(&self, now: &Account, surprises: &[String]) -> Outcome<bool> {
        let terminal = self.cx.terminal;
        if !surprises.is_empty() {
            terminal.note("These are not as they were written, or changed without being asked to:");
            for line in surprises.iter().take(MOST_LISTED) {
                terminal.note(&format!("  {}", text::one_line(line)));
            }
            if surprises.len() > MOST_LISTED {
                terminal.note(&format!(
                    "  and {}",
                    text::counted(surprises.len() - MOST_LISTED, "other")
                ));
            }
        }
        let rest = (self.planner)(now)?;
        if !rest.is_empty() {
            let rest = Plan {
                remarks: Vec::new(),
                kept: 0,
                ..rest
            };
            let mut page = Page::new(Screen {
                width: self.cx.width(),
                is_brief: true,
                has_colours: false,
            });
            page.paragraph("The account was read again, and this still differs. Another run will try it again.");
            page.plan(&Wording::new(self.fields, now, &rest));
            terminal.note(page.into_text().trim_end());
            return Ok(false);
        }
        if surprises.is_empty() {
            terminal.note("The account was read again, and everything in the plan has been done.");
        }
        Ok(surprises.is_empty())
    }
}
