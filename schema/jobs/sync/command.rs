//! `ispring sync`: reads the settings, the file and the account, and runs the plan.

use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use ispring_learn::command::job::{
    Context, Destination, Failure, Job, Outcome, Purpose, Row, Sheet, Source, Status,
    column_letters, text,
};
use jiff::civil::Date;

use super::fields::Field;
use super::file::{self, Column, Columns, Fault, Line, Staff, Table};
use super::guards;
use super::planner::{self, Rules};
use super::run::{self, Run};
use super::settings::Settings;
use super::show::Page;
use super::wording::Wording;
use crate::jobs::account::Account;
use crate::jobs::remark::{number, people};

/// Makes the account match a file of staff from HR
///
/// It shows a plan, asks, and then creates, changes and deactivates people. Nobody is deleted.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ispring sync staff.xlsx --dry-run
  ispring sync staff.xlsx --key \"Emp #\" --map \"Emp #=Personnel no\" --save-settings hr.toml
  ispring sync staff.xlsx --settings hr.toml --yes")]
pub struct SyncStaff {
    /// A workbook or CSV file with a row for each person
    file: PathBuf,
    /// Read flags from this TOML file. Those on the command line win
    #[arg(long = "settings", value_name = "FILE")]
    saved_settings: Option<PathBuf>,
    /// Write the flags to this TOML file, for --settings
    #[arg(long, value_name = "FILE")]
    save_settings: Option<PathBuf>,
    /// Record the writes in this file, in place of a new one in your state folder
    #[arg(long, value_name = "FILE")]
    journal: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

impl Job for SyncStaff {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        self.keep_files_apart(cx)?;
        let settings = self.all_settings()?;
        let is_dry_run = cx.options.is_dry_run;
        let _lock = (!is_dry_run).then(|| cx.lock()).transpose()?;
        let fields = cx.read(cx.client()?.get_user_profile_fields())?;
        let is_header = |cell: &str| file::is_header(cell, &settings, &fields);
        let mut sheet = Sheet::read(
            "FILE",
            &self.file,
            &settings.sheet,
            Purpose::Destructive,
            &is_header,
            cx.terminal,
        )?;
        let name = sheet.source.name.clone();
        let staff = read_staff(&mut sheet, &settings, &fields)?;

        let account = Account::read(cx)?;
        let today = jiff::ZonedDateTime::now().date();
        let rules = Rules::new(
            &settings,
            &fields,
            staff.columns.key_field(),
            &account,
            today,
        )
        .map_err(Failure::usage)?;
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
        let host = cx.account()?;
        run.show(&wording, |page| {
            heading(page, &name, &staff, &host.to_string(), &account)
        })?;
        if !plan.faults.is_empty() {
            let rows = faulty_rows(&plan.faults);
            cx.terminal.note(&format!(
                "Skipping {rows} of {name}:\n{}",
                file::list_faults(&plan.faults)
            ));
        }
        let objections = guards::objections(&wording, &staff, &settings);
        if !objections.is_empty() {
            return Err(Failure::usage(format!(
                "a guard stops this plan, so nothing was sent\n{}",
                objections.join("\n")
            )));
        }
        let status = if plan.is_empty() || is_dry_run {
            cx.terminal.note(if plan.is_empty() {
                "Nothing to change."
            } else {
                "This was a dry run, so nothing was sent."
            });
            Status::Done
        } else {
            let options =
                run::sender_options("sync", &self.file, self.journal.clone(), settings.parallel);
            run.apply(&wording, cx.sender(options)?)?
        };
        Ok(if status == Status::Done && !plan.faults.is_empty() {
            Status::Failed
        } else {
            status
        })
    }
}

impl SyncStaff {
    fn keep_files_apart(&self, cx: &Context<'_>) -> Outcome {
        let file = ("the file of staff", Some(&*self.file));
        let (out, journal) = (
            ("--out", cx.options.out.as_deref()),
            ("--journal", self.journal.as_deref()),
        );
        run::keep_apart(&[
            file,
            ("--settings", self.saved_settings.as_deref()),
            journal,
            out,
        ])?;
        run::keep_apart(&[
            file,
            journal,
            out,
            ("--save-settings", self.save_settings.as_deref()),
        ])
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
fn save(path: &Path, settings: &Settings, columns: &Columns<'_>, cx: &Context<'_>) -> Outcome {
    let key = settings
        .key
        .clone()
        .or_else(|| Some(columns.key_column().header.clone()));
    let content = Settings {
        key,
        ..settings.clone()
    }
    .to_toml();
    let renamed =
        |cause: Failure| Failure::usage(cause.to_string().replacen("--out", "--save-settings", 1));
    let mut destination = Destination::open(Some(path)).map_err(renamed)?;
    destination.write_all(content.as_bytes())?;
    destination.commit()?;
    cx.terminal
        .note(&format!("note: saved the settings in {}", path.display()));
    Ok(())
}

impl Line for Row {
    fn number(&self) -> usize {
        self.number
    }

    fn text(&self, column: usize) -> Result<&str, String> {
        self.cell(column).map_or(Ok(""), |cell| cell.text())
    }

    fn date(&self, column: usize) -> Result<Option<Date>, String> {
        self.cell(column).map(|cell| cell.date()).transpose()
    }

    fn filled(&self) -> usize {
        self.cells.last().map_or(0, |(column, _)| column + 1)
    }

    fn width(&self) -> Option<usize> {
        self.width
    }
}

fn read_staff<'a>(
    sheet: &'a mut Sheet,
    settings: &Settings,
    fields: &'a [Field],
) -> Outcome<Staff<'a>> {
    let header = sheet.header.cells.iter().map(|(index, cell)| Column {
        index: *index,
        header: cell
            .text()
            .map_or_else(|_| column_letters(*index), str::to_owned),
    });
    let header = Vec::from_iter(header);
    let columns =
        Columns::bind(&header, settings, fields).map_err(|cause| sheet.source.fault(cause))?;
    for column in columns.dates() {
        sheet.read_dates(column)?;
    }
    let table = Table {
        headed: sheet.header.filled(),
        above: &sheet.above,
        rows: &sheet.rows,
        skipped: &sheet.skipped,
        ends_abruptly: sheet.lacks_last_line_end,
    };
    Staff::read(&table, columns, settings).map_err(|cause| sheet.source.fault(cause))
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

fn heading(page: &mut Page, name: &str, staff: &Staff<'_>, host: &str, account: &Account) {
    let (listed, known) = (
        people(staff.records.len()),
        number(account.people.iter().len()),
    );
    page.paragraph(&format!(
        "{name} has {listed}. The account at {host} has {known}."
    ));
    let Columns { unused, hints, .. } = &staff.columns;
    if !unused.is_empty() {
        let headers = Vec::from_iter(unused.iter().map(|column| &*column.header));
        page.paragraph(&format!("Not used: {}.", headers.join(", ")));
    }
    if !hints.is_empty() {
        page.flow("To use more, try: ", " ", hints);
    }
}
