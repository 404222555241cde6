//! Runs a generator as a command does, for the binary and for this workspace's `regen`.

use std::io::{ErrorKind, Write, stderr, stdout};
use std::path::Path;
use std::process::ExitCode;

use crate::output::FolderLock;
use crate::plan::{Advice, counted};
use crate::{Diagnostic, DifferenceKind, Error, Generator, Plan, grouping};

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

    fn advise(self, Advice { warnings, notes }: &Advice) {
        for text in [self.show(warnings), self.show(notes)].concat() {
            complain(&format!("{text}\n"));
        }
    }
}

/// Generates into `out`, or with `check` only compares. `repair` is the command that writes.
pub fn generate(
    generator: &Generator,
    out: &Path,
    check: bool,
    repair: &str,
    detail: Detail,
) -> ExitCode {
    let waiting = format!("waiting for another run that is writing {}", out.display());
    // The lock covers the comparison too, so that it sees all that the other run wrote.
    let lock = (!check).then(|| FolderLock::acquire(out, || complain(&waiting)));
    if check {
        FolderLock::wait(out, || complain(&waiting));
    }
    let planned = generator.plan(out).map(|plan| {
        let writing = lock.as_ref().map(|lock| plan.write_under(lock));
        (plan, writing)
    });
    // A pager that holds up the report must not hold up other runs.
    drop(lock);
    let mut news = String::new();
    let outcome = planned.and_then(|(plan, writing)| {
        detail.advise(&plan.advice);
        for change in plan.changes() {
            match change.is_breaking() {
                true => complain(&format!("breaking: {change}")),
                false => news += &format!("compatible: {change}\n"),
            }
        }
        let summary = match writing {
            None => checked(&plan, repair)?,
            Some(writing) => writing.map(|()| written(&plan))?,
        };
        news += &format!("{summary}\n");
        Ok(())
    });
    finish(outcome, &news, detail)
}

/// Prints the first file of the document after its overlays.
pub fn bundle(generator: &Generator, detail: Detail) -> ExitCode {
    let made = generator.bundle();
    print(made.map(|bundle| (bundle.json, bundle.advice)), detail)
}

/// Prints a draft and the notes on it, or else why there is none.
pub fn draft(made: Result<(String, Vec<Diagnostic>), Error>) -> ExitCode {
    let warnings = Vec::new();
    let made = made.map(|(text, notes)| (text, Advice { warnings, notes }));
    print(made, Detail::All)
}

fn print(made: Result<(String, Advice), Error>, detail: Detail) -> ExitCode {
    match made {
        Ok((text, advice)) => {
            detail.advise(&advice);
            finish(Ok(()), &text, detail)
        }
        Err(error) => finish(Err(error), "", detail),
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
fn complain(line: &str) {
    let _ = writeln!(stderr(), "{line}");
}

fn finish(outcome: Result<(), Error>, news: &str, detail: Detail) -> ExitCode {
    if let Err(error) = &outcome {
        complain(&detail.show(error.diagnostics()).join("\n\n"));
    }
    let printed = stdout().write_all(news.as_bytes());
    match printed.and_then(|()| stdout().flush()) {
        // A reader that has gone away, as `head` does, is no reason to fail. A full disk is.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            complain(&format!("error: cannot write the output: {error}"));
            ExitCode::FAILURE
        }
        _ if outcome.is_ok() => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}

/// Names each file whose handwritten changes are lost. `tense` is `would be` or `was`.
fn name_edited_files(plan: &Plan, tense: &str) {
    let edited = Vec::from_iter(plan.differences().iter().filter(|it| it.is_edited()));
    for difference in &edited {
        let fate = match difference.kind() {
            DifferenceKind::Orphaned => "removed",
            _ => "overwritten",
        };
        let path = difference.path().display();
        complain(&format!(
            "warning: {path} has an edit by hand that {tense} {fate}"
        ));
    }
    if !edited.is_empty() {
        complain(
            "  = help: your own modules that src/lib.rs declares are kept, as are your own entries in \
             Cargo.toml; change the rest with an overlay",
        );
    }
}

fn up_to_date(plan: &Plan) -> String {
    let operations = counted(plan.operations().len(), "operation");
    format!("{} is up to date: {operations}", plan.out.display())
}

fn checked(plan: &Plan, repair: &str) -> Result<String, Error> {
    for difference in plan.differences() {
        let label = match difference.kind() {
            DifferenceKind::Stale => "stale",
            DifferenceKind::Missing => "missing",
            DifferenceKind::Orphaned => "orphaned",
        };
        complain(&format!("{label}: {}", difference.path().display()));
    }
    name_edited_files(plan, "would be");
    match plan.differences().len() {
        0 => Ok(up_to_date(plan)),
        count => Err(Error::plain(
            format!("{} not as the schema gives", counted(count, "file")),
            format!("run `{repair}`"),
        )),
    }
}

fn written(plan: &Plan) -> String {
    name_edited_files(plan, "was");
    let all = plan.differences();
    if all.is_empty() {
        return up_to_date(plan);
    }
    let orphans = all
        .iter()
        .filter(|it| it.kind() == DifferenceKind::Orphaned);
    let removed = orphans.count();
    let operations = counted(plan.operations().len(), "operation");
    let files = counted(all.len() - removed, "file");
    let mut summary = format!("{}: {operations}; wrote {files}", plan.out.display());
    if removed > 0 {
        summary += &format!(", removed {removed}");
    }
    if !plan.warnings().is_empty() {
        summary += &format!("; {}", counted(plan.warnings().len(), "warning"));
    }
    summary
}
