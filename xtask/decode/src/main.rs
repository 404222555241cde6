//! Runs the generated client's own decoder on a captured body.

use std::fs;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;
use ispring_learn::inspect::{Inspector, OPERATIONS};

/// Decodes a captured body as the client would, and prints the result as JSON.
#[derive(Parser)]
#[command(bin_name = "cargo xtask decode")]
struct Arguments {
    /// Read a request's body, and print it as the client would send it.
    #[arg(long)]
    request: bool,
    /// The HTTP method.
    method: String,
    /// A real path or URL, or a template such as /user/{userId}.
    path: String,
    /// The body, or `-` for standard input.
    file: PathBuf,
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(
    Arguments {
        request,
        method,
        path,
        file,
    }: &Arguments,
) -> Result<()> {
    let operation = find(method, path).with_context(|| {
        format!("no operation is {method} {path}; docs/operations.md lists them")
    })?;
    let mut body = Vec::new();
    if file.as_os_str() == "-" {
        io::stdin()
            .read_to_end(&mut body)
            .context("cannot read standard input")?;
    } else {
        body = fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
    }
    let inspection = if *request {
        operation.request(&body)
    } else {
        operation.response(&body)
    }?;
    for warning in &inspection.warnings {
        eprintln!("warning: {warning}");
    }
    match writeln!(io::stdout(), "{}", inspection.output) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => Ok(written?),
    }
}

/// A path copied from a log may have the host, and the prefix of an account's own host.
fn find(method: &str, path: &str) -> Option<&'static Inspector> {
    let path = match path.split_once("://") {
        Some((_, rest)) => &rest[rest.find('/')?..],
        None => path,
    };
    let unprefixed = || {
        ["/api/v2/", "/api/v3/"]
            .iter()
            .find_map(|prefix| path.split_once(prefix))
    };
    Inspector::find(OPERATIONS, method, path)
        .or_else(|| Inspector::find(OPERATIONS, method, unprefixed()?.1))
}
