//! Timing, peak memory, and the rows of the table.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::Probe;

/// The bound that a ratio should keep.
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

pub fn row(what: &str, baseline: &str, measured: &str, ratio: f64, target: Target) {
    let (target, is_met) = match target {
        Target::AtLeast(bound) => (format!("≥ {bound}"), ratio >= bound),
        Target::AtMost(bound) => (format!("≤ {bound}"), ratio <= bound),
    };
    println!(
        "| {what} | {baseline} | {measured} | {ratio:.2} | {target} | {} |",
        if is_met { "yes" } else { "no" }
    );
}

pub type Work<'a> = &'a mut dyn FnMut() -> Result<f64>;

/// The median seconds of each piece of work. They take turns, so that a busy spell slows them alike.
pub fn medians<const N: usize>(rounds: usize, mut works: [Work<'_>; N]) -> Result<[f64; N]> {
    let mut samples = [const { Vec::new() }; N];
    // The first round warms the caches, and is not counted.
    for round in 0..=rounds {
        for (work, samples) in works.iter_mut().zip(&mut samples) {
            samples.extend(Some(work()?).filter(|_| round > 0));
        }
    }
    Ok(samples.map(|mut samples| {
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / 2]
    }))
}

/// The seconds that `work` takes, without those for dropping its result.
pub fn time<T>(work: impl FnOnce() -> Result<T>) -> Result<f64> {
    let start = Instant::now();
    let result = std::hint::black_box(work()?);
    let seconds = start.elapsed().as_secs_f64();
    drop(result);
    // glibc puts off merging freed blocks until a large one is asked for, which would bill the next
    // piece of work for this one's drop.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(1 << 16)));
    Ok(seconds)
}

/// The most MiB that this process has had resident.
pub fn peak_memory() -> Result<f64> {
    let status = fs::read_to_string("/proc/self/status")
        .context("peak memory is read from Linux's /proc")?;
    peak_in(&status)
}

/// The peak MiB in the text of a process's `/proc/PID/status`.
pub fn peak_in(status: &str) -> Result<f64> {
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))
        .context("/proc gives no peak")?;
    Ok(line.trim().trim_end_matches(" kB").parse::<f64>()? / 1024.0)
}

/// The figure that a probe reports from a fresh process.
pub fn probe(probe: Probe, size: usize, url: &str) -> Result<f64> {
    let value = probe.to_possible_value().context("the probe has no name")?;
    let name = value.get_name();
    let arguments = ["--probe", name, "--size", &size.to_string(), "--url", url];
    let output = Command::new(env::current_exe()?)
        .args(arguments)
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "the probe `{name}` failed");
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

/// Runs a command, and shows its output only if it fails.
pub fn quietly(command: &mut Command) -> Result<()> {
    let output = command
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(())
}

pub fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

pub fn workspace() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

/// A folder for this program's files, beside the folder that it runs from.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = env::current_exe()?
        .with_file_name("../benchmarks")
        .join(name);
    fs::create_dir_all(&folder)?;
    Ok(folder.canonicalize()?)
}
