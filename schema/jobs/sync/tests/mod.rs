//! Tests of the pure parts, and of applying a plan to an account in memory.

mod cases;
mod files;
mod leavers;
mod plans;
mod properties;
mod server;
mod settings;
mod writes;

use ispring_learn::command::job::{Outcome, Terminal};
use jiff::civil::{Date, date};

use super::apply::apply;
use super::file::{self, Staff, list_faults};
use super::plan::Plan;
use super::planner::{self, Rules};
use super::settings::Settings;
use super::wording::Wording;
use super::{guards, reverse, show};
use server::Fake;

const TODAY: Date = date(2026, 6, 15);
const BY_NO: &str = "key = 'No'";
const LEAVERS: &str = "key = 'No'\nleavers = 'deactivate'";

/// Ana, Bo and Cy Ruiz, with the keys 001 to 003.
fn three() -> Fake {
    let mut fake = Fake::new();
    for (login, key) in [("ana", "001"), ("bo", "002"), ("cy", "003")] {
        fake.add(login, key);
    }
    fake
}

/// A CSV file from lines whose cells are separated by commas. `~` stands for a comma within a cell.
/// Lines that end in `…` give a file with no last line end.
fn csv(lines: &str) -> tempfile::NamedTempFile {
    let cell = |cell: &str| match cell.contains(['~', ';']) {
        true => format!("\"{}\"", cell.replace('~', ",")),
        false => cell.to_owned(),
    };
    let line = |line: &str| Vec::from_iter(line.split(',').map(cell)).join(",") + "\n";
    let content = String::from_iter(lines.lines().map(line));
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content.trim_end_matches("…\n")).unwrap();
    file
}

/// A plan, with its rows, its remarks and what the guards say of it.
#[derive(Debug)]
struct Planned {
    plan: Plan,
    rows: Vec<String>,
    remarks: Vec<String>,
    objections: Vec<String>,
}

impl Planned {
    fn new(plan: Plan, fake: &Fake) -> Self {
        let account = fake.account();
        let wording = Wording::new(&fake.fields, &account, &plan);
        let rows = show::rows(&wording).map(|row| row.join("|")).collect();
        let remarks = plan
            .notices
            .iter()
            .map(|it| format!("{}: {}", it.subject, it.text))
            .collect();
        Self {
            plan,
            rows,
            remarks,
            objections: Vec::new(),
        }
    }
}

impl Fake {
    /// Plans a file under settings in TOML. An error is the message that a user would see.
    fn try_plan(&self, file: &str, settings: &str) -> Result<Planned, String> {
        let settings = Settings::from_toml(&format!("parallel = 1\n{settings}"))?;
        let (file, terminal) = (csv(file), Terminal::new(false));
        let sheet = file::open(file.path(), &settings, &self.fields, &terminal);
        let mut sheet = sheet.map_err(|failure| failure.to_string())?;
        let staff = Staff::read(&mut sheet, &settings, &self.fields);
        let staff = staff.map_err(|failure| failure.to_string())?;
        let account = self.account();
        let rules = Rules::new(
            &settings,
            &self.fields,
            staff.columns.key_field(),
            &account,
            TODAY,
        )?;
        let plan =
            planner::plan(&staff, &account, &rules).map_err(|faults| list_faults(&faults))?;
        let objections = guards::objections(
            &Wording::new(&self.fields, &account, &plan),
            &staff,
            &settings,
        );
        Ok(Planned {
            objections,
            ..Planned::new(plan, self)
        })
    }

    #[track_caller]
    fn plan(&self, file: &str, settings: &str) -> Planned {
        self.try_plan(file, settings)
            .unwrap_or_else(|cause| panic!("{cause}\n{file}"))
    }

    /// Asserts that a file is refused with each of these texts.
    #[track_caller]
    fn refuses(&self, file: &str, settings: &str, texts: &[&str]) {
        let message = self.try_plan(file, settings).unwrap_err();
        for text in texts {
            assert!(message.contains(text), "no {text:?} in:\n{message}");
        }
    }

    /// Applies a plan with a new journal, and gives what the last reading finds amiss.
    fn apply(&mut self, plan: &Plan) -> Outcome<Vec<String>> {
        let (account, fields) = (self.account(), self.fields.clone());
        let wording = Wording::new(&fields, &account, plan);
        self.journal.clear();
        self.batches.clear();
        Ok(apply(&wording, self, None)?.all_mismatches(&self.account()))
    }

    /// Syncs a file, and asserts that all went well and that nothing is left to do.
    #[track_caller]
    fn sync(&mut self, file: &str, settings: &str) -> Planned {
        let planned = self.plan(file, settings);
        assert_eq!(self.apply(&planned.plan).unwrap(), [""; 0]);
        assert_eq!(self.refusals, [""; 0]);
        assert_eq!(self.plan(file, settings).rows, [""; 0]);
        planned
    }

    fn plan_undo(&self) -> Planned {
        Planned::new(
            reverse::plan(&self.journal, &self.account(), &self.fields),
            self,
        )
    }
}
