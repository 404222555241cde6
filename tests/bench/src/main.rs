//! Measures the client and the generator, each beside its baseline in the same run.

mod build;
mod calls;
mod command;
mod decode;
mod derived;
mod draft;
mod generate;
mod measure;
mod release;
mod reports;
mod server;
mod sync;
mod transfer;
mod users;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, ValueEnum};

/// Prints a Markdown table of ratios.
#[derive(Parser)]
#[command(bin_name = "cargo benchmarks")]
struct Arguments {
    /// The groups to run. With none, all are run.
    groups: Vec<Group>,
    /// The one-file OpenAPI document that the generator is timed on.
    #[arg(long, value_name = "FILE")]
    document: Option<PathBuf>,
    /// A one-file document of 1,000 operations or more, on which the generator is timed too.
    #[arg(long, value_name = "FILE")]
    large_document: Option<PathBuf>,
    /// Does one piece of work and prints its seconds or MiB. It is run in a process of its own.
    #[arg(long, hide = true, requires = "size")]
    probe: Option<Probe>,
    #[arg(long, hide = true)]
    size: Option<usize>,
    #[arg(long, hide = true, default_value = "")]
    url: String,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Group {
    Decode,
    Stream,
    Calls,
    Transfer,
    Generate,
    Draft,
    Build,
    Command,
    Sync,
    Reports,
}

#[derive(Clone, Copy, ValueEnum)]
enum Probe {
    DecodeTime,
    DecodeMemory,
    StreamMemory,
    DraftMemory,
}

fn main() -> Result<()> {
    let Arguments {
        groups,
        document,
        large_document,
        probe,
        size,
        url,
    } = Arguments::parse();
    if let Some((probe, size)) = probe.zip(size) {
        let figure = match probe {
            Probe::DecodeTime => decode::probe_time(size)?,
            Probe::DecodeMemory => decode::probe_memory(size)?,
            Probe::DraftMemory => draft::probe_memory(size)?,
            Probe::StreamMemory => calls::probe(&url, size)?,
        };
        println!("{figure}");
        return Ok(());
    }
    println!("| What | Baseline | Measured | Ratio | Target | Met |\n|---|---|---|---|---|---|");
    for group in Group::value_variants()
        .iter()
        .filter(|group| groups.is_empty() || groups.contains(group))
    {
        match (group, &document) {
            (Group::Decode, _) => decode::run()?,
            (Group::Stream, _) => calls::stream()?,
            (Group::Calls, _) => calls::run()?,
            (Group::Transfer, _) => transfer::run()?,
            (Group::Generate, Some(document)) => {
                generate::run(document, large_document.as_deref())?
            }
            (Group::Generate, None) => eprintln!("the generator is timed only with --document"),
            (Group::Draft, _) => draft::run()?,
            (Group::Command, _) => command::run()?,
            (Group::Sync, _) => sync::run()?,
            (Group::Reports, _) => reports::run()?,
            (Group::Build, _) => build::run()?,
        }
    }
    Ok(())
}
