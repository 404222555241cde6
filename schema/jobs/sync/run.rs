//! What `sync` and `undo` share once they have a plan: show it, ask, apply it and check.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use ispring_learn::command::job::{
    Context, Datum, Failure, Format, Outcome, Sender, SenderOptions, Status, text,
};

use super::apply;
use super::fields::Field;
use super::live::Live;
use super::plan::{Action, Plan};
use super::show::{self, Screen};
use super::wording::Wording;
use crate::jobs::account::Account;
use crate::jobs::words::{people, wrap};

/// How many of the things that went wrong are listed after a run.
const MOST_LISTED: usize = 50;

pub struct Run<'a, 's> {
    pub cx: &'a Context<'s>,
    pub fields: &'a [Field],
    /// Makes the plan for an account.
    pub planner: &'a dyn Fn(&Account) -> Outcome<Plan>,
    pub invitation: Option<&'a str>,
}

/// Refuses to write one of a run's files over another.
pub fn keep_apart(files: &[(&str, Option<&Path>)]) -> Outcome {
    let mut seen = Vec::new();
    for (name, path) in files {
        let whole = path.map(|path| path.canonicalize().or_else(|_| std::path::absolute(path)));
        let Some(Ok(path)) = whole else { continue };
        if let Some((other, _)) = seen.iter().find(|(_, other)| *other == path) {
            let cause = format!("{name} would overwrite {other}; give it another name");
            return Err(Failure::usage(cause));
        }
        seen.push((name, path));
    }
    Ok(())
}

/// The status of a run that has left something undone.
pub fn not_done(status: Status) -> Status {
    match status {
        Status::Done => Status::Failed,
        other => other,
    }
}

impl<'s> Run<'_, 's> {
    /// Prints the plan below the lines of `heading`, and gives its rows to `--out` or to a pipe.
    pub fn show(&self, wording: &Wording<'_>, heading: &str) -> Outcome {
        let (format, out) = (self.cx.format()?, self.cx.options.out.as_deref());
        let has_rows = out.is_some() || format != Format::Table;
        let is_on_stdout = out.is_some() || !has_rows;
        let is_terminal = is_on_stdout && io::stdout().is_terminal();
        let screen = Screen {
            width: self.cx.width(),
            is_brief: is_terminal && (out.is_some() || self.cx.options.format.is_none()),
            has_colours: is_terminal && console::colors_enabled(),
        };
        let page = show::lines(wording, screen);
        let printed = if is_on_stdout {
            writeln!(io::stdout(), "{heading}{page}")
        } else {
            writeln!(io::stderr(), "{heading}{page}")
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

    /// Asks, applies the plan, and reads the account again to see what came of it. `if_empty` is
    /// what to say of a plan that does nothing.
    pub fn apply(
        &self,
        wording: &Wording<'_>,
        options: SenderOptions,
        if_empty: &str,
    ) -> Outcome<Status> {
        if wording.plan.is_empty() || self.cx.options.is_dry_run {
            self.cx.terminal.note(match wording.plan.is_empty() {
                true => if_empty,
                false => "This was a dry run, so nothing was sent.",
            });
            return Ok(Status::Done);
        }
        let sender = self.cx.sender(options)?;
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
        let actions = plan.by_action().map(|(action, entries)| {
            let is_invited = action == Action::Create && self.invitation.is_some();
            let invite = if is_invited { " and invite" } else { "" };
            format!("{}{invite} {}", action.word(), people(entries.len()))
        });
        let additions = plan.additions().map(|what| format!("add {what}"));
        let all = Vec::from_iter(actions.chain(additions)).join(", ");
        let question = format!("On {}, this will {all}.", self.cx.account()?);
        Ok(wrap("", &question, self.cx.width()).trim_end().to_owned())
    }

    fn send(&self, wording: &Wording<'_>, mut sender: Sender<'s>) -> Outcome<Status> {
        let (terminal, planned) = (self.cx.terminal, apply::count_writes(wording.plan));
        sender.show_progress("writes", planned);
        let mut live = Live {
            cx: self.cx,
            client: self.cx.client()?,
            sender,
        };
        let applied = apply::apply(wording, &mut live, self.invitation);
        let mut sender = live.sender;
        let expected = applied.map_err(|cause| sender.stop(cause)).ok();
        let mut tally = sender.tally().clone();
        tally.not_sent = planned.saturating_sub(tally.done + tally.failed + tally.in_doubt);
        let journal = sender.journal_path().map(Path::to_owned);
        let finished = sender.finish();
        terminal.note(&tally.summary("write"));
        if let Some(journal) = journal.filter(|_| tally.done + tally.in_doubt > 0) {
            let journal = journal.display();
            terminal.note(&format!("To take them back: ispring undo \"{journal}\""));
        }
        let status = finished?;
        let checked = Account::read(self.cx).and_then(|now| {
            let mismatches = expected.map(|expected| expected.all_mismatches(&now));
            self.check(&now, &mismatches.unwrap_or_default())
        });
        match checked {
            Ok(true) => Ok(Status::Done),
            Ok(false) => Ok(not_done(status)),
            // The cause's own status may be 2, which would say that nothing was sent.
            Err(cause) => Err(cause.reworded(
                not_done(status),
                format!("the writes were sent, but their result could not be checked: {cause}"),
            )),
        }
    }

    /// Says what still differs, and gives whether nothing does.
    fn check(&self, now: &Account, mismatches: &[String]) -> Outcome<bool> {
        let terminal = self.cx.terminal;
        if !mismatches.is_empty() {
            terminal.note("These are not as they were written, or changed without being asked to:");
            for line in mismatches.iter().take(MOST_LISTED) {
                terminal.note(&format!("  {}", text::one_line(line)));
            }
            if mismatches.len() > MOST_LISTED {
                let others = text::counted(mismatches.len() - MOST_LISTED, "other");
                terminal.note(&format!("  and {others}"));
            }
        }
        let mut rest = (self.planner)(now)?;
        if !rest.is_empty() {
            (rest.notices, rest.kept) = (Vec::new(), 0);
            let screen = Screen {
                width: self.cx.width(),
                is_brief: true,
                has_colours: false,
            };
            let heading = "The account was read again, and this still differs. Another run will try it again.";
            let page = show::lines(&Wording::new(self.fields, now, &rest), screen);
            terminal.note((wrap("", heading, screen.width) + &page).trim_end());
            return Ok(false);
        }
        if mismatches.is_empty() {
            terminal.note("The account was read again, and everything in the plan has been done.");
        }
        Ok(mismatches.is_empty())
    }
}
