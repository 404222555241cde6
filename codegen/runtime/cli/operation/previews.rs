//! Prints the requests of a dry run.

use std::io::Write;

use serde_json::json;

use super::super::bridge::Preview;
use super::super::failure::Outcome;
use super::super::options::{Format, Options};
use super::super::output::Destination;
use super::super::terminal::Terminal;
use super::super::text;

/// It writes to standard output even with `--out`, since a dry run changes no file either.
pub struct Previews {
    out: Destination,
    format: Option<Format>,
    count: usize,
}

impl Previews {
    pub fn open(options: &Options) -> Outcome<Self> {
        Ok(Self {
            out: Destination::open(None)?,
            format: options.format,
            count: 0,
        })
    }

    /// Prints a request, with the number of the row that it comes from.
    pub fn print(&mut self, row: Option<usize>, preview: &Preview) -> Outcome {
        let object = || {
            let headers: serde_json::Map<_, _> = preview
                .headers
                .iter()
                .map(|(name, value)| (name.clone(), json!(value)))
                .collect();
            json!({ "row": row, "method": preview.method.as_str(), "url": preview.url, "headers": headers, "body": String::from_utf8_lossy(&preview.body) })
        };
        let is_first = self.count == 0;
        self.count += 1;
        match self.format {
            Some(Format::Json) => write!(
                self.out,
                "{}\n  {}",
                if is_first { '[' } else { ',' },
                object()
            )?,
            Some(Format::JsonLines) => writeln!(self.out, "{}", object())?,
            _ => {
                let heading = row.map(|row| format!("# Row {row}\n")).unwrap_or_default();
                writeln!(
                    self.out,
                    "{}{heading}{}",
                    if is_first { "" } else { "\n" },
                    preview.to_string().trim_end()
                )?;
            }
        }
        Ok(())
    }

    pub fn finish(mut self, terminal: &Terminal) -> Outcome {
        if self.format == Some(Format::Json) {
            writeln!(self.out, "\n]")?;
        }
        self.out.commit()?;
        terminal.note(&format!(
            "Dry run: {} checked and not sent.",
            text::counted(self.count, "request")
        ));
        Ok(())
    }
}
