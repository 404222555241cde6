//! Runs a generator as a command does, for the binary and for this workspace's `regen`.

use std::fmt::Write as _;
use std::io::{ErrorKind, Write as _};
use std::path::Path;
use std::process::ExitCode;

use crate::output::FolderLock;
use crate::{Diagnostic, Difference, DifferenceKind, Error, Generator, Plan, grouping};

/// How many diagnostics of one kind are printed.
#[derive(Clone, Copy)]
pub enum Detail {
    /// All of them.
    All,
    /// Where there are many, the first with a count.
    Grouped,
}

impl Detail {
    fn show(self, diagnostics: &[Diagnostic]) -> Vec<String> {
        match self {
            Self::All => diagnostics.iter().map(Diagnostic::to_string).collect(),
            Self::Grouped => {
                let groups = grouping::groups(diagnostics).into_iter();
                let hint = "`--all-warnings` shows each";
                groups.map(|group| group.render(hint)).collect()
            }
        }
    }
}

/// Generates into `out`, or with `check` only compares. `repair` is the command that writes.
pub fn run(generator: &Generator, out: &Path, check: bool, repair: &str) -> ExitCode {
    generate(generator, out, check, repair, Detail::All)
}

/// The same, with a choice of detail.
pub fn generate(
    generator: &Generator,
    out: &Path,
    check: bool,
    repair: &str,
    detail: Detail,
) -> ExitCode {
    let (mut news, mut problems) = (String::new(), String::new());
    let say = || {
        _ = writeln!(
            std::io::stderr(),
            "waiting for another run that is writing {}",
            out.display()
        )
    };
    // The lock covers the comparison too, so that it sees all that the other run wrote.
    let lock = (!check).then(|| FolderLock::acquire(out, say));
    if check {
        FolderLock::wait(out, say);
    }
    let outcome = generator.plan(out).and_then(|plan| {
        for text in [plan.warnings(), plan.notes()]
            .map(|all| detail.show(all))
            .concat()
        {
            let _ = writeln!(problems, "{text}\n");
        }
        for change in plan.changes() {
            let (report, label) = if change.is_breaking() {
                (&mut problems, "breaking")
            } else {
                (&mut news, "compatible")
            };
            let _ = writeln!(report, "{label}: {change}");
        }
        let summary = match &lock {
            None => checked(&plan, out, repair, &mut problems),
            Some(lock) => (plan.write_under(lock)).map(|()| written(&plan, out, &mut problems)),
        };
        summary.map(|summary| _ = writeln!(news, "{summary}"))
    });
    drop(lock);
    finish(outcome, &news, problems, detail)
}

/// Prints the first file of the document after its overlays.
pub fn bundle(generator: &Generator, detail: Detail) -> ExitCode {
    match generator.bundle() {
        Ok(bundle) => {
            let texts = [&bundle.warnings, &bundle.notes].map(|all| detail.show(all));
            let problems = texts
                .into_iter()
                .flatten()
                .map(|text| text + "\n\n")
                .collect();
            finish(Ok(()), bundle.json(), problems, detail)
        }
        Err(error) => finish(Err(error), "", String::new(), detail),
    }
}

/// Prints a text that was made and the notes on it, or else why it was not.
pub fn text(made: Result<(String, Vec<Diagnostic>), Error>) -> ExitCode {
    match made {
        Ok((text, notes)) => {
            let notes = notes.iter().map(|note| format!("{note}\n\n"));
            finish(Ok(()), &text, notes.collect(), Detail::All)
        }
        Err(error) => finish(Err(error), "", String::new(), Detail::All),
    }
}

fn finish(
    outcome: Result<(), Error>,
    news: &str,
    mut problems: String,
    detail: Detail,
) -> ExitCode {
    if let Err(error) = &outcome {
        let _ = writeln!(
            problems,
            "{}",
            detail.show(error.diagnostics()).join("\n\n")
        );
    }
    let _ = std::io::stderr().write_all(problems.as_bytes());
    let mut stdout = std::io::stdout();
    match stdout
        .write_all(news.as_bytes())
        .and_then(|()| stdout.flush())
    {
        // A reader that has gone away, as `head` does, is no reason to fail. A full disk is.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let _ = writeln!(std::io::stderr(), "error: cannot write the output: {error}");
            ExitCode::FAILURE
        }
        _ if outcome.is_ok() => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}

/// Names each file whose handwritten changes are lost. `tense` is `would be` or `was`.
fn name_edited_files(plan: &Plan, tense: &str, problems: &mut String) {
    let differences = plan.differences().iter();
    let edited: Vec<_> = differences.filter(|each| each.is_edited()).collect();
    for difference in &edited {
        let fate = match difference.kind() {
            DifferenceKind::Orphaned => "removed",
            _ => "overwritten",
        };
        let path = difference.path().display();
        let _ = writeln!(
            problems,
            "warning: {path} has an edit by hand that {tense} {fate}"
        );
    }
    if !edited.is_empty() {
        problems.push_str(
            "  = help: your own modules that src/lib.rs declares are kept, as are your own entries in \
             Cargo.toml; change the rest with an overlay\n",
        );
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
    name_edited_files(plan, "would be", problems);
    match plan.differences().len() {
        0 => Ok(up_to_date(plan, out)),
        count => Err(Error::plain(
            format!("{} not as the schema gives", counted(count, "file")),
            format!("run `{repair}`"),
        )),
    }
}

fn written(plan: &Plan, out: &Path, problems: &mut String) -> String {
    name_edited_files(plan, "was", problems);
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
