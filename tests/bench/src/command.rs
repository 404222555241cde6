//! The command `ispring`: the memory and the speed of an export, and then loads.

mod loads;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, thread};

use anyhow::{Context, Result, ensure};

use crate::measure::{self, Target, medians, quietly, row, time};
use crate::server::Server;
use crate::users;

const USERS: usize = 100_000;
const ROUNDS: usize = 3;

pub fn run() -> Result<()> {
    let (ispring, folder) = (build()?, measure::scratch("command")?);
    let export = |server: &Server| {
        let mut command = ispring_at(&ispring, server);
        command
            .args(["users", "list", "--out"])
            .arg(folder.join("ours.csv"));
        command
    };

    let (long, server) = (peak_memory(export(&account(10 * USERS)?))?, account(USERS)?);
    let short = peak_memory(export(&server))?;
    let measured = format!("{long:.1} against {short:.1} MiB");
    row(
        "Peak memory to export 1,000,000 users to CSV",
        "100,000 users",
        &measured,
        long / short,
        Target::AtMost(1.2),
    );

    let mut python = Command::new("python3");
    python
        .args(["-c", include_str!("export.py"), &server.url])
        .arg(folder.join("python.csv"));
    let [ours, theirs] = medians(
        ROUNDS,
        [&mut || time(|| quietly(&mut export(&server))), &mut || {
            time(|| quietly(&mut python))
        }],
    )?;
    ensure!(
        fs::read(folder.join("ours.csv"))? == fs::read(folder.join("python.csv"))?,
        "the two exports differ"
    );
    let measured = format!("{ours:.2} against {theirs:.2} s");
    row(
        "Exporting 100,000 users to CSV",
        "Python's standard library",
        &measured,
        theirs / ours,
        Target::AtLeast(5.0),
    );
    fs::remove_dir_all(folder)?;
    loads::run(&ispring)
}

/// Builds the command in the profile that this program was built in, and so into the same folder.
pub fn build() -> Result<PathBuf> {
    let profile = if cfg!(debug_assertions) {
        "dev"
    } else {
        "bench"
    };
    let mut cargo = measure::cargo();
    cargo.args([
        "build",
        "--profile",
        profile,
        "--package",
        "ispring-learn",
        "--no-default-features",
        "--features",
        "cli",
    ]);
    quietly(cargo.current_dir(measure::workspace()))?;
    Ok(env::current_exe()?.with_file_name(format!("ispring{}", env::consts::EXE_SUFFIX)))
}

pub fn ispring_at(ispring: &Path, server: &Server) -> Command {
    let mut command = Command::new(ispring);
    command
        .env_clear()
        .env("ISPRING_BASE_URL", &server.url)
        .env("ISPRING_ACCESS_TOKEN", "benchmark");
    command
}

/// A server with `count` users.
fn account(count: usize) -> Result<Server> {
    Ok(Server::start(users::pages(count))?)
}

/// The most MiB that a command has had resident, as Linux last reported it before the command ended.
pub fn peak_memory(mut command: Command) -> Result<f64> {
    let mut child = command.stderr(Stdio::null()).spawn()?;
    let mut peak = None;
    loop {
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "{command:?} failed");
            return peak.context("peak memory is read from Linux's /proc");
        }
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
        let kib = line.and_then(|line| line.trim().trim_end_matches(" kB").parse::<f64>().ok());
        peak = kib.map(|kib| kib / 1024.0).or(peak);
        thread::sleep(Duration::from_millis(2));
    }
}
