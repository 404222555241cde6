//! `doctor`: calls every operation that only reads, and says whether the responses fit the schema.
//!
//! Invariants: no write is sent, and the report holds nothing that came from a response but the
//! names of its elements and keys.

mod diagnosis;
mod finding;
mod outline;
mod plan;
mod report;

use std::ops::ControlFlow;

use super::bridge::{self, ErrorKind};
use super::failure::{Failure, Outcome, Status};
use super::interrupt;
use super::job::{Context, Job};
use super::session::Session;
use diagnosis::{diagnosis, is_hopeless, is_misfit};
use finding::{Finding, Verdict};
use plan::{Pool, Probe};
use report::Report;

pub use diagnosis::{Trial, try_credentials};

const UNCHECKED: &str = ", so nothing was checked";

/// How many IDs are tried for one operation. A listed group, say, need not be of the kind that it takes.
const ATTEMPTS: usize = 4;

/// After this many failures with no response from the API, the address is taken to be wrong.
const MAX_EARLY_FAILURES: usize = 5;

/// Checks that this program understands your account. It only reads.
///
/// It signs in and calls each operation that changes nothing, for one small page, at a gentle rate.
/// It says of each whether the response fits what this program expects, and exits with 1 if one
/// does not.
///
/// With --out FILE it also writes the report to a file that is safe to attach to a public issue.
/// The report holds names, shapes and kinds of values, and never a value, an ID, a host or a
/// server's message.
#[derive(clap::Args)]
pub struct Doctor {
    /// A value that no response gives, for the operations that need it. May be repeated.
    #[arg(long, value_name = "NAME=VALUE")]
    with: Vec<String>,
}

impl Job for Doctor {
    const RATE: Option<u32> = Some(5);

    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        if cx.options.is_dry_run {
            return Err(Failure::usage(
                "--dry-run does not apply to doctor, which changes nothing",
            ));
        }
        let mut survey = Survey {
            session: cx.session,
            pool: Pool::default(),
            is_reached: false,
            early_failures: Vec::new(),
        };
        for pair in &self.with {
            let (name, value) = pair
                .split_once('=')
                .ok_or_else(|| Failure::usage("--with: write it as NAME=VALUE"))?;
            survey.pool.give(name, value);
        }
        interrupt::watch();
        let report = Report::open(cx)?;
        cx.session.connection()?;
        let findings = survey.run()?;
        report.write(cx, &findings)?;
        status(&findings, cx.options.is_strict)
    }
}

fn status(findings: &[Finding], is_strict: bool) -> Outcome<Status> {
    let any = |verdict| findings.iter().any(|finding| finding.verdict == verdict);
    if any(Verdict::DoesNotFit) || (is_strict && any(Verdict::UnknownNames)) {
        Ok(Status::Failed)
    } else if any(Verdict::Fits) || any(Verdict::UnknownNames) {
        Ok(Status::Done)
    } else if any(Verdict::NotPermitted) {
        let message = format!("the credentials are accepted, but may read nothing{UNCHECKED}");
        Err(Failure::Message(Status::Denied, message))
    } else {
        let message = format!("no operation could be tried{UNCHECKED}");
        Err(Failure::failed(message))
    }
}

/// The calls so far.
struct Survey<'s> {
    session: &'s Session,
    pool: Pool,
    /// Whether any response has fitted, which shows that the address and the credentials are right.
    is_reached: bool,
    /// The failures before that.
    early_failures: Vec<Failure>,
}

impl Survey<'_> {
    /// Calls each read as soon as earlier responses have given what it needs.
    fn run(&mut self) -> Outcome<Vec<Finding>> {
        let (program, terminal) = (self.session.program, &self.session.terminal);
        let reads = program.commands().filter(|(_, it)| !it.may_change());
        let mut findings = Vec::from_iter(reads.map(|(area, it)| Finding::not_tried(area, it)));
        let mut waiting = Vec::from_iter(&mut findings);
        waiting.sort_by_key(|finding| plan::rank(finding.command));
        let progress = terminal.progress("operations checked", Some(waiting.len()));
        while let Some(next) = waiting
            .iter()
            .position(|it| self.pool.probe(it.command, 0).is_ok())
        {
            self.examine(waiting.remove(next))?;
            progress.advance(1);
        }
        if let (false, Some(failure)) = (self.is_reached, self.early_failures.first()) {
            return Err(diagnosis(self.session, failure, UNCHECKED));
        }
        for finding in waiting {
            finding
                .details
                .extend(self.pool.probe(finding.command, 0).err());
        }
        Ok(findings)
    }

    fn examine(&mut self, finding: &mut Finding) -> Outcome {
        let (program, command) = (self.session.program, finding.command);
        for attempt in 0..ATTEMPTS {
            let Ok(Probe { request, is_guess }) = self.pool.probe(command, attempt) else {
                break;
            };
            let sent = self.session.each_page(&request, |page| {
                self.pool.learn(program, command, page.model.datum());
                self.is_reached = true;
                finding.read(page);
                Ok(ControlFlow::Break(()))
            });
            let Err(Failure::Call(error)) = sent else {
                return sent;
            };
            let is_refused = is_guess
                && matches!(
                    error.kind(),
                    ErrorKind::BadRequest | ErrorKind::NotFound | ErrorKind::Conflict
                );
            finding.failed(&error, is_refused);
            if !self.is_reached {
                self.judge_early_failure(error)?;
            }
            if !is_refused {
                break;
            }
        }
        Ok(())
    }

    /// Judges a failure that comes before any success, and fails if there is no use in going on.
    fn judge_early_failure(&mut self, error: bridge::Error) -> Outcome {
        let is_from_the_api = match error.kind() {
            ErrorKind::PermissionDenied | ErrorKind::BadRequest => !bridge::is_web_page(&error),
            _ => is_misfit(&error),
        };
        let is_hopeless = is_hopeless(&error);
        self.is_reached = is_from_the_api && !is_hopeless;
        let failure = Failure::Call(error);
        if is_hopeless || (!self.is_reached && self.early_failures.len() + 1 == MAX_EARLY_FAILURES)
        {
            return Err(diagnosis(self.session, &failure, UNCHECKED));
        }
        self.early_failures.push(failure);
        Ok(())
    }
}
