//! Brings an account in line with a CSV file of staff from HR.
//!
//! `cargo run --example sync_staff -- [FILE] [--apply]` prints a plan, and carries it out only with
//! `--apply`. With no `ISPRING_*` variable set, it runs against a mock account, and FILE defaults
//! to the `staff.csv` beside this file.
//!
//! Each run plans from the account as it is now. So a second run changes nothing, and a run that
//! was cut off is completed by the next. Users who are not in the file are left alone.

mod account;
mod mock_account;
mod plan;
mod staff;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use ispring_learn::{Client, ClientBuilder, Error, ErrorKind};

use account::Account;
use mock_account::MockAccount;

const SAMPLE: &[u8] = include_bytes!("staff.csv");

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let (flags, files): (Vec<_>, Vec<_>) = env::args().skip(1).partition(|arg| arg == "--apply");
    let has_account =
        env::vars_os().any(|(name, _)| name.to_string_lossy().starts_with("ISPRING_"));
    let csv = match &files[..] {
        [file] if !file.starts_with('-') => {
            fs::read(file).with_context(|| format!("cannot read {file}"))?
        }
        [] if !has_account => SAMPLE.to_vec(),
        _ => bail!("usage: sync_staff FILE [--apply]"),
    };
    // The mock server stops when it is dropped, so it has to outlive this `if`.
    let mock;
    let settings = if has_account {
        Client::builder().load_env()
    } else {
        eprintln!("No credentials are set, so this runs against a mock account.");
        mock = MockAccount::start().await?;
        mock.server.client_builder()
    };
    sync(settings, &csv, !flags.is_empty(), &mut io::stdout()).await
}

async fn sync(
    settings: ClientBuilder,
    csv: &[u8],
    apply: bool,
    out: &mut impl Write,
) -> Result<()> {
    let staff = staff::read(csv)?;
    // In strict mode a response that is not fully understood is an error, not a warning.
    let client = settings.strict(true).build()?;
    // A user who is missing from a partial list would be created again, so any error ends the run.
    let mut account = Account::read(&client)
        .await
        .context("cannot read the account, so nothing was changed")?;

    let steps = plan::make(&staff, &account)?;
    for step in &steps {
        writeln!(out, "{step}")?;
    }
    if steps.is_empty() {
        return Ok(writeln!(out, "Nothing to change.")?);
    } else if !apply {
        return Ok(writeln!(out, "Run again with --apply to do this.")?);
    }

    let mut failures = 0;
    for step in &steps {
        let Err(error) = account.apply(&client, step).await else {
            continue;
        };
        match error.downcast_ref::<Error>() {
            Some(cause) if cause.may_have_been_applied() => {
                let doubt = format!("`{step}` may have been applied; run again to finish");
                return Err(error.context(doubt));
            }
            Some(cause) if !matches!(cause.kind(), ErrorKind::BadRequest | ErrorKind::Conflict) => {
                return Err(error.context(format!("stopped at `{step}`; run again to finish")));
            }
            // One refused record must not hold up the others, least of all the leavers.
            _ => writeln!(out, "FAILED {step}: {error}")?,
        }
        failures += 1;
    }
    ensure!(failures == 0, "{failures} of {} steps failed", steps.len());
    Ok(writeln!(out, "Done.")?)
}
