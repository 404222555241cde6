//! `ispring sync`: reads the settings, the file and the account, and runs the plan.

use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use ispring_learn::command::job::{
    Context, Destination, Failure, Job, Outcome, Source, Status, text,
};

use super::file::{self, Columns, Fault, Staff};
use super::guards;
use super::planner::{self, Rules};
use super::run::{self, Run};
use super::settings::{Mapping, Settings};
use super::wording::Wording;
use crate::jobs::account::Account;
use crate::jobs::sending::{self, SendingFlags};
use crate::jobs::words::{number, people, wrap, wrap_parts};

/// Makes the account match a file of staff from HR
///
/// It shows a plan, asks, and then creates, changes and deactivates people. Nobody is deleted.
/// A leaver is someone who is not in the file, or is past their end date.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ispring sync staff.xlsx --dry-run
  ispring sync staff.xlsx --key \"Emp #\" --map \"Emp #=Personnel no\" \\
    --save-settings hr.toml
  ispring sync staff.xlsx --settings hr.toml --yes")]
pub struct SyncStaff {
    /// A workbook or CSV file with a row for each person
    file: PathBuf,
    /// Read flags from a TOML file. Those typed win
    #[arg(long = "settings", value_name = "FILE")]
    saved_settings: Option<PathBuf>,
    /// Write the flags to a TOML file, for --settings
    #[arg(long, value_name = "FILE")]
    save_settings: Option<PathBuf>,
    /// Record the writes here, not in your state folder
    #[arg(long, value_name = "FILE")]
    journal: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

impl Job for SyncStaff {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        self.keep_files_apart(cx)?;
        let settings = self.all_settings()?;
        let _lock = sending::lock(cx)?;
        let fields = cx.read(cx.client()?.get_user_profile_fields())?;
        let mut sheet = file::open(&self.file, &settings, &fields, cx.terminal)?;
        let name = sheet.source.name.clone();
        let staff = Staff::read(&mut sheet, &settings, &fields)?;

        let account = Account::read(cx)?;
        let today = jiff::ZonedDateTime::now().date();
        let key = staff.columns.key_field();
        let rules = Rules::new(&settings, &fields, key, &account, today).map_err(Failure::usage)?;
        if let Some(path) = &self.save_settings {
            save(path, &settings, &staff.columns, cx)?;
        }
        let planner = |account: &Account| {
            planner::plan(&staff, account, &rules)
                .map_err(|faults| refusal(&name, &faults, &settings))
        };
        let plan = planner(&account)?;
        let run = Run {
            cx,
            fields: &fields,
            planner: &planner,
            invitation: settings.invitation(),
        };
        let wording = Wording::new(&fields, &account, &plan);
        run.show(&wording, &heading(cx, &name, &staff, &account)?)?;
        if !plan.faults.is_empty() {
            let (rows, list) = (faulty_rows(&plan.faults), file::list_faults(&plan.faults));
            cx.terminal
                .note(&format!("Skipping {rows} of {name}:\n{list}"));
        }
        let objections = guards::objections(&wording, &staff, &settings);
        if !objections.is_empty() {
            return Err(Failure::usage(format!(
                "a guard stops this plan, so nothing was sent\n{}",
                objections.join("\n")
            )));
        }
        let sending = SendingFlags {
            parallel: settings.parallel.unwrap_or(sending::PARALLEL),
            journal: self.journal,
        };
        let options = sending.options("sync", Some(self.file));
        let status = run.apply(&wording, options, "Nothing to change.")?;
        Ok(match plan.faults.is_empty() {
            true => status,
            false => run::not_done(status),
        })
    }
}

impl SyncStaff {
    fn keep_files_apart(&self, cx: &Context<'_>) -> Outcome {
        let file = ("the file of staff", Some(&*self.file));
        let out = ("--out", cx.options.out.as_deref());
        let journal = ("--journal", self.journal.as_deref());
        // The settings may be saved over those that were read.
        let read = ("--settings", self.saved_settings.as_deref());
        let saved = ("--save-settings", self.save_settings.as_deref());
        run::keep_apart(&[file, read, journal, out])?;
        run::keep_apart(&[file, journal, out, saved])
    }

    fn all_settings(&self) -> Outcome<Settings> {
        let Some(path) = &self.saved_settings else {
            return Ok(self.settings.clone());
        };
        let content = Source::read("--settings", path, None)?;
        let saved = Settings::from_toml(&content.text()?).map_err(|cause| content.fault(cause))?;
        Ok(self.settings.clone().over(saved))
    }
}

/// The key is always saved, so that a file which loses its logins is not matched by email instead.
/// So are the columns that say who is at work, or a file that lost one would bring every leaver back.
fn save(path: &Path, settings: &Settings, columns: &Columns<'_>, cx: &Context<'_>) -> Outcome {
    let mut settings = settings.clone();
    settings.key = settings.key.or(Some(columns.key_column().header.clone()));
    for (column, target) in columns.of_employment() {
        let is_mapped = |it: &Mapping| text::key(&it.from) == text::key(&column.header);
        if !settings.map.iter().any(is_mapped) {
            let (from, to) = (column.header.clone(), target.to_owned());
            settings.map.push(Mapping { from, to });
        }
    }
    let renamed =
        |cause: Failure| Failure::usage(cause.to_string().replacen("--out", "--save-settings", 1));
    let mut destination = Destination::open(Some(path)).map_err(renamed)?;
    destination.write_all(settings.to_toml().as_bytes())?;
    destination.commit()?;
    cx.terminal
        .note(&format!("note: saved the settings in {}", path.display()));
    Ok(())
}

fn faulty_rows(faults: &[Fault]) -> String {
    let rows: HashSet<_> = faults.iter().map(|fault| fault.row).collect();
    text::counted(rows.len(), "faulty row")
}

fn refusal(name: &str, faults: &[Fault], settings: &Settings) -> Failure {
    let advice = match settings.skip_faulty_rows {
        Some(true) => "Too little of the file is sound to go on with.",
        _ => "Correct the file, or add --skip-faulty-rows to go ahead with the other rows.",
    };
    let (rows, list) = (faulty_rows(faults), file::list_faults(faults));
    Failure::usage(format!(
        "{name} has {rows}, so nothing was sent\n{list}\n{advice}"
    ))
}

fn heading(cx: &Context<'_>, name: &str, staff: &Staff<'_>, account: &Account) -> Outcome<String> {
    let (host, width) = (cx.account()?, cx.width());
    let listed = people(staff.records.len());
    let known = number(account.people.iter().len());
    let sizes = format!("{name} has {listed}. The account at {host} has {known}.");
    let mut heading = wrap("", &sizes, width);
    let Columns { unused, hints, .. } = &staff.columns;
    if !unused.is_empty() {
        let headers = Vec::from_iter(unused.iter().map(|column| &*column.header));
        heading += &wrap("", &format!("Not used: {}.", headers.join(", ")), width);
    }
    if !hints.is_empty() {
        heading += &wrap_parts("To use more, try: ", " ", hints, width);
    }
    Ok(heading)
}
