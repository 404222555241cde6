//! Writes the findings, as text for people or as records.

use std::io::Write;

use super::super::job::{
    Context, Datum, Destination, Failure, Format, Outcome, Property, Rows, Shape, text,
};
use super::finding::{Finding, Verdict};

static FINDING: Shape = Shape::Object(&[
    Property::required("command", &Shape::Text),
    Property::required("operation", &Shape::Text),
    Property::required("route", &Shape::Text),
    Property::required("result", &Shape::Text),
    Property::required("details", &Shape::List(&Shape::Any)),
    Property::required("shape", &Shape::List(&Shape::Any)),
]);

pub enum Report<'s> {
    Text(Destination),
    Records(Box<Rows<'s>>),
}

impl<'s> Report<'s> {
    pub fn open(cx: &Context<'s>) -> Outcome<Self> {
        let out = cx.options.out.as_deref();
        Ok(match cx.format()? {
            Format::Table => Self::Text(Destination::open(out)?),
            format => Self::Records(Box::new(cx.rows(&FINDING, format, out)?)),
        })
    }

    pub fn write(self, cx: &Context<'_>, findings: &[Finding]) -> Outcome {
        let (program, summary) = (cx.session.program, summary(findings));
        let is_file = cx.options.out.is_some();
        let written = match self {
            Self::Text(mut out) if is_file => {
                writeln!(
                    out,
                    "{} {} doctor\n{summary}\n",
                    program.name, program.version
                )?;
                lines(out, findings, true)
            }
            Self::Text(out) => lines(out, findings, false),
            Self::Records(rows) => rows.write(findings.iter().map(row)),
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
        cx.terminal.note(&format!("\n{summary}"));
        if let Some(path) = &cx.options.out {
            cx.terminal.note(&format!(
                "Wrote the report to {}. It holds no value, ID or host.",
                path.display()
            ));
        } else if findings
            .iter()
            .any(|finding| matches!(finding.verdict, Verdict::DoesNotFit | Verdict::UnknownNames))
        {
            cx.terminal.note(&format!("For a report that is safe to share with the maintainers, run `{} doctor --out report.txt`.", program.name));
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

fn row(finding: &Finding) -> [Datum<'_>; 6] {
    let list = |lines: &[String]| Datum::List(lines.iter().cloned().map(Datum::from).collect());
    [
        finding.command.as_str().into(),
        finding.operation.into(),
        finding.route.as_str().into(),
        finding.verdict.words().into(),
        list(&finding.details),
        list(&finding.outline),
    ]
}
