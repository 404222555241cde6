//! Runs a generator as a command does, for the binary and for this workspace's `regen`.

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::Path;
use std::process::ExitCode;

use crate::{Difference, DifferenceKind, Error, Generator, Plan};

/// Generates into `out`, or with `check` only compares. `repair` is the command that writes.
pub fn run(generator: &Generator, out: &Path, check: bool, repair: &str) -> ExitCode {
    let (mut news, mut problems) = (String::new(), String::new());
    let outcome = generator.plan(out).and_then(|plan| {
        plan.warnings()
            .iter()
            .chain(plan.notes())
            .for_each(|warning| _ = writeln!(problems, "{warning}\n"));
        for change in plan.changes() {
            let (report, label) = if change.is_breaking() {
                (&mut problems, "breaking")
            } else {
                (&mut news, "compatible")
            };
            let _ = writeln!(report, "{label}: {change}");
        }
        let summary = if check {
            checked(&plan, out, repair, &mut problems)
        } else {
            plan.write().map(|()| written(&plan, out))
        };
        summary.map(|summary| _ = writeln!(news, "{summary}"))
    });
    if let Err(error) = &outcome {
        let _ = writeln!(problems, "{error}");
    }
    // A reader that has gone away, as `head` does, is no reason to fail.
    let _ = std::io::stderr().write_all(problems.as_bytes());
    let _ = std::io::stdout().write_all(news.as_bytes());
    if outcome.is_ok() {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn up_to_date(plan: &Plan, out: &Path) -> String {
    format!(
        "{} is up to date: {}",
        out.display(),
        counted(plan.operations().len(), "operation")
    )
}

fn checked(plan: &Plan, out: &Path, repair: &str, problems: &mut String) -> Result<String, Error> {
    for difference in plan.differences() {
        let label = match difference.kind() {
            DifferenceKind::Stale => "stale",
            DifferenceKind::Missing => "missing",
            DifferenceKind::Orphaned => "orphaned",
        };
        let _ = writeln!(problems, "{label}: {}", difference.path().display());
    }
    match plan.differences().len() {
        0 => Ok(up_to_date(plan, out)),
        count => Err(Error::plain(
            format!("{} not as the schema gives", counted(count, "file")),
            format!("run `{repair}`"),
        )),
    }
}

fn written(plan: &Plan, out: &Path) -> String {
    let is_removal = |difference: &&Difference| difference.kind() == DifferenceKind::Orphaned;
    let (all, removed) = (
        plan.differences().len(),
        plan.differences().iter().filter(is_removal).count(),
    );
    if all == 0 {
        return up_to_date(plan, out);
    }
    let mut summary = format!(
        "{}: {}; wrote {}",
        out.display(),
        counted(plan.operations().len(), "operation"),
        counted(all - removed, "file")
    );
    if removed > 0 {
        let _ = write!(summary, ", removed {removed}");
    }
    if !plan.warnings().is_empty() {
        let _ = write!(summary, "; {}", counted(plan.warnings().len(), "warning"));
    }
    summary
}
