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
        let out = cx.options.out.as_deref();
        let mut written = match self {
            Self::Text(mut file) if out.is_some() => {
                let (name, version) = (program.name, program.version);
                writeln!(file, "{name} {version} doctor\n{summary}\n")?;
                lines(file, findings, true)
            }
            Self::Text(screen) => lines(screen, findings, false),
            Self::Records(rows) => rows.write(findings.iter().map(row)),
        };
        if written.is_ok() && out.is_some() {
            written = lines(Destination::open(None)?, findings, false);
        }
        // The exit status says whether the account fits, even if nobody reads the report.
        if !matches!(written, Err(Failure::ClosedPipe)) {
            written?;
        }
        cx.terminal.note(&format!("\n{summary}"));
        let is_misfit =
            |it: &Finding| matches!(it.verdict, Verdict::DoesNotFit | Verdict::UnknownNames);
        if let Some(path) = out {
            cx.terminal.note(&format!(
                "Wrote the report to {}. It holds no value, ID or host.",
                path.display()
            ));
        } else if findings.iter().any(is_misfit) {
            cx.terminal.note(&format!(
                "For a report that is safe to share with the maintainers, run `{} doctor --out report.txt`.",
                program.name
            ));
        }
        Ok(())
    }
}

fn summary(findings: &[Finding]) -> String {
    let counts = Verdict::ALL.into_iter().filter_map(|verdict| {
        let plural = verdict.words().replace("fits", "fit").replace("does", "do");
        match findings.iter().filter(|it| it.verdict == verdict).count() {
            0 => None,
            1 => Some(format!("1 {}", verdict.words())),
            count => Some(format!("{count} {plural}")),
        }
    });
    let total = text::counted(findings.len(), "operation");
    format!("{total}: {}.", Vec::from_iter(counts).join(", "))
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
            write!(out, "{:<13}  {}", verdict.words(), finding.command_line())?;
            if is_full {
                write!(out, "  ({})", finding.command.endpoint.route())?;
            }
            writeln!(out)?;
            for detail in &finding.details {
                writeln!(out, "{:17}{}", "", text::one_line(detail))?;
            }
            if is_full && !finding.outline.is_empty() {
                writeln!(out, "{:17}The response has this shape:", "")?;
                for line in &finding.outline {
                    writeln!(out, "{:19}{line}", "")?;
                }
            }
        }
    }
    out.commit()
}

fn row(finding: &Finding) -> [Datum<'_>; 6] {
    let list = |lines: &[String]| Datum::List(lines.iter().cloned().map(Datum::from).collect());
    [
        finding.command_line().into(),
        finding.command.endpoint.method_name().into(),
        finding.command.endpoint.route().into(),
        finding.verdict.words().into(),
        list(&finding.details),
        list(&finding.outline),
    ]
}
