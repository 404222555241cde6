//! Loads: how close calls side by side come to the floor, and how checking a sheet scales.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Result, ensure};

use super::{ispring_at, peak_memory};
use crate::measure::{self, Target, medians, quietly, row, time};
use crate::server::Server;

const ROUNDS: usize = 3;

const ID: &str = "00000000-0003-4c1e-9a57-5d0c7be31f42";
const LATENCY: Duration = Duration::from_millis(100);

pub fn run(ispring: &Path) -> Result<()> {
    let folder = measure::scratch("loads")?;
    let server = Server::start(|request| {
        if request.starts_with("GET") {
            let sales = format!("<name>Sales</name><departmentId>{ID}</departmentId>");
            return format!(
                "<response><departments><department>{sales}</department></departments></response>"
            );
        }
        thread::sleep(LATENCY);
        format!("<response>{ID}</response>")
    })?;
    let add = |sheet: &Path| {
        let mut command = ispring_at(ispring, &server);
        command.args(["users", "add", "--rows"]).arg(sheet);
        command.env("XDG_STATE_HOME", &folder).stdout(Stdio::null());
        command
    };
    side_by_side(&folder, &add)?;
    dry_run(&folder, &add)?;
    Ok(fs::remove_dir_all(&folder)?)
}

fn side_by_side(folder: &Path, add: &dyn Fn(&Path) -> Command) -> Result<()> {
    const ROWS: usize = 1000;
    let (mut command, journal) = (add(&hires(folder, ROWS)?), folder.join("journal.jsonl"));
    command
        .args(["--yes", "--parallel", "8", "--journal"])
        .arg(&journal);
    fs::write(&journal, "")?;
    let seconds = time(|| quietly(&mut command))?;
    let done = fs::read_to_string(&journal)?
        .matches(r#""event":"done""#)
        .count();
    ensure!(done == ROWS, "the journal has {done} writes");
    let floor = LATENCY.as_secs_f64() * ROWS as f64 / 8.0;
    row(
        "1,000 rows with `--parallel 8` and a journal, at 100 ms a call",
        "The calls alone",
        &format!("{seconds:.2} against {floor:.2} s"),
        seconds / floor,
        Target::AtMost(1.15),
    );
    Ok(())
}

fn dry_run(folder: &Path, add: &dyn Fn(&Path) -> Command) -> Result<()> {
    let (long, short) = (hires(folder, 100_000)?, hires(folder, 10_000)?);
    let check = |sheet: &Path| {
        let mut command = add(sheet);
        command.arg("--dry-run");
        command
    };
    let seconds = |sheet| time(|| quietly(&mut check(sheet)));
    let times = medians(ROUNDS, [&mut || seconds(&long), &mut || seconds(&short)])?;
    let peaks = [peak_memory(check(&long))?, peak_memory(check(&short))?];
    for (what, [long, short], unit) in [("Time", times, "s"), ("Peak memory", peaks, "MiB")] {
        row(
            &format!("{what} of `--rows` with 100,000 rows under `--dry-run`"),
            "10,000 rows",
            &format!("{long:.2} against {short:.2} {unit}"),
            long / short,
            Target::AtMost(12.0),
        );
    }
    Ok(())
}

fn hires(folder: &Path, rows: usize) -> Result<PathBuf> {
    let mut sheet = String::from("Login,First name,Last name,Email,Department,Role\n");
    for number in 0..rows {
        writeln!(
            sheet,
            "user.{number},Tomás,Larsen,user.{number}@example.com,Sales,learner"
        )?;
    }
    let path = folder.join(format!("hires-{rows}.csv"));
    fs::write(&path, sheet)?;
    Ok(path)
}
