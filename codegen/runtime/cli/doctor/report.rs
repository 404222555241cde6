//! Writes the findings, as text for people or as records.

use std::io::Write;

use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome};
use super::super::names::Directory;
use super::super::options::{Format, Options};
use super::super::output::{self, Destination, Layout, Output};
use super::super::session::Session;
use super::super::shape::{Property, Shape};
use super::super::text;
use super::finding::{Finding, Verdict};

static FINDING: Shape = Shape::Object(&[
    Property::required("command", &Shape::Text),
    Property::required("operation", &Shape::Text),
    Property::required("route", &Shape::Text),
    Property::required("result", &Shape::Text),
    Property::required("details", &Shape::List(&Shape::Any)),
    Property::required("shape", &Shape::List(&Shape::Any)),
]);

pub struct Report<'o> {
    options: &'o Options,
    writer: Writer,
}

enum Writer {
    Text(Destination),
    Records(Box<Output>),
}

impl<'o> Report<'o> {
    pub fn open(session: &Session, options: &'o Options) -> Outcome<Self> {
        let writer = match output::format(options)? {
            Format::Raw => {
                return Err(Failure::usage(
                    "--output raw does not apply to doctor, which shows no response",
                ));
            }
            Format::Table => Writer::Text(Destination::open(options.out.as_deref())?),
            format => {
                let layout = Layout {
                    record: &FINDING,
                    is_list: true,
                    preferred: &[],
                };
                Writer::Records(Box::new(Output::open(session, options, format, &layout)?))
            }
        };
        Ok(Self { options, writer })
    }

    pub fn write(self, session: &Session, findings: &[Finding]) -> Outcome {
        let (program, summary) = (session.program, summary(findings));
        let is_file = self.options.out.is_some();
        let written = match self.writer {
            Writer::Text(mut out) if is_file => {
                writeln!(
                    out,
                    "{} {} doctor\n{summary}\n",
                    program.name, program.version
                )?;
                lines(out, findings, true)
            }
            Writer::Text(out) => lines(out, findings, false),
            Writer::Records(mut output) => output
                .write(
                    findings.iter().map(record).collect(),
                    &mut Directory::new(session),
                )
                .and_then(|()| output.finish(&session.terminal)),
        };
        // The exit status says whether the account fits, even if nobody reads the report.
        let shown = written.and_then(|()| {
            if is_file {
                lines(Destination::open(None)?, findings, false)
            } else {
                Ok(())
            }
        });
        shown.or_else(|failure| {
            if matches!(failure, Failure::ClosedPipe) {
                Ok(())
            } else {
                Err(failure)
            }
        })?;
        session.terminal.note(&format!("\n{summary}"));
        if let Some(path) = &self.options.out {
            session.terminal.note(&format!(
                "Wrote the report to {}. It holds no value, ID or host.",
                path.display()
            ));
        } else if findings
            .iter()
            .any(|finding| matches!(finding.verdict, Verdict::DoesNotFit | Verdict::UnknownNames))
        {
            session.terminal.note(&format!("For a report that is safe to share with the maintainers, run `{} doctor --out report.txt`.", program.name));
        }
        Ok(())
    }
}

fn summary(findings: &[Finding]) -> String {
    let count = |verdict: Verdict| {
        let count = findings
            .iter()
            .filter(|finding| finding.verdict == verdict)
            .count();
        let words = if count == 1 {
            verdict.words().to_owned()
        } else {
            verdict.words().replace("fits", "fit").replace("does", "do")
        };
        (count > 0).then(|| format!("{count} {words}"))
    };
    format!(
        "{}: {}.",
        text::counted(findings.len(), "operation"),
        Vec::from_iter(Verdict::ALL.into_iter().filter_map(count)).join(", ")
    )
}

/// What needs attention comes last, where a terminal leaves it in view.
fn lines(mut out: Destination, findings: &[Finding], is_full: bool) -> Outcome {
    for verdict in [
        Verdict::Fits,
        Verdict::NotTried,
        Verdict::NotPermitted,
        Verdict::UnknownNames,
        Verdict::DoesNotFit,
    ] {
        for finding in findings.iter().filter(|finding| finding.verdict == verdict) {
            let route = if is_full {
                format!("  ({})", finding.route)
            } else {
                String::new()
            };
            writeln!(out, "{:<13}  {}{route}", verdict.words(), finding.command)?;
            finding
                .details
                .iter()
                .try_for_each(|detail| writeln!(out, "{:17}{}", "", text::one_line(detail)))?;
            if is_full && !finding.outline.is_empty() {
                writeln!(out, "{:17}The response has this shape:", "")?;
                finding
                    .outline
                    .iter()
                    .try_for_each(|line| writeln!(out, "{:19}{line}", ""))?;
            }
        }
    }
    out.commit()
}

fn record(finding: &Finding) -> Datum<'_> {
    let texts = [
        ("command", &*finding.command),
        ("operation", finding.operation),
        ("route", &finding.route),
        ("result", finding.verdict.words()),
    ];
    let lists = [("details", &finding.details), ("shape", &finding.outline)];
    let texts = texts.map(|(key, text)| (key.into(), Datum::Text(text.into())));
    let lists = lists.map(|(key, lines)| {
        (
            key.into(),
            Datum::List(lines.iter().map(|line| Datum::Text(line.into())).collect()),
        )
    });
    Datum::Object(texts.into_iter().chain(lists).collect())
}
