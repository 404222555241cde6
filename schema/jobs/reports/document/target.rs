//! Where a document goes, and in which format.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use ispring_learn::command::job::{Context, Datum, Format, Outcome, guard_workbook};

use super::screen::{self, Screen};
use super::{Column, Document, Layout, page, workbook};
use crate::jobs::remark::Remark;

pub struct Target {
    format: Format,
    /// Standard output, if there is none.
    path: Option<PathBuf>,
    /// What a workbook or a page shows.
    columns: Vec<Column>,
}

impl Target {
    /// What `--out`, `--output` and `--columns` ask for.
    pub fn of_options(cx: &Context<'_>, layout: &Layout) -> Outcome<Self> {
        Self::new(cx, layout, cx.format_or_page()?, cx.options.out.as_deref())
    }

    /// Checks the columns and the file, so that a mistake does not wait for a long read.
    pub fn new(
        cx: &Context<'_>,
        layout: &Layout,
        format: Format,
        path: Option<&Path>,
    ) -> Outcome<Self> {
        let mut columns = layout.pick(&cx.options.columns)?;
        if columns.is_empty() {
            columns = layout.pick(layout.on_page)?;
            let others = layout
                .all()
                .filter(|each| !layout.on_page.contains(&each.key));
            columns.extend(others.filter(|_| format == Format::Xlsx));
        }
        // A pipe cannot be opened twice, since its reader would stop at the first end.
        let file = path.filter(|path| !path.exists() || path.is_file() || path.is_dir());
        match format {
            Format::Xlsx | Format::Html => drop(cx.file(file)?),
            _ => drop(cx.rows(layout.columns, format, file)?),
        }
        Ok(Self {
            format,
            path: path.map(Path::to_owned),
            columns,
        })
    }

    /// Writes the document, and says on standard error what it could not see.
    pub fn deliver(&self, cx: &Context<'_>, document: Document<'_>) -> Outcome {
        let remarks = document.remarks.clone();
        let headline = document.totals.as_ref().map(|totals| totals.headline());
        with_remarks(cx, &remarks, || {
            self.write(cx, document)?;
            if let Some((path, headline)) = self.path.as_ref().zip(headline) {
                cx.terminal
                    .note(&format!("Wrote {}. {headline}.", path.display()));
            }
            Ok(())
        })
    }

    pub fn write(&self, cx: &Context<'_>, document: Document<'_>) -> Outcome {
        let path = self.path.as_deref();
        let is_view = self.format == Format::Table && cx.options.columns.is_empty();
        if is_view && path.is_none() {
            // The view escapes what users wrote itself, since its colours must get through.
            let mut out = io::BufWriter::new(io::stdout().lock());
            screen::write(&mut out, document, Screen::standard_output(cx.width()))?;
            return Ok(out.flush()?);
        }
        if !is_view && !matches!(self.format, Format::Xlsx | Format::Html) {
            let table = cx.rows(document.layout.columns, self.format, path)?;
            return table.write(document.rows.map(|row| row.into_iter().map(Datum::from)));
        }
        let mut out = cx.file(path)?;
        match self.format {
            Format::Xlsx => guard_workbook(&mut out, |out| {
                workbook::write(out, document, &self.columns)
            })?,
            Format::Html => page::write(&mut out, document, &self.columns)?,
            _ => screen::write(&mut out, document, Screen::FILE)?,
        }
        out.commit()
    }
}

/// Remarks come last, where they are seen, unless `--strict` must stop the writing.
pub fn with_remarks(
    cx: &Context<'_>,
    remarks: &[Remark],
    write: impl FnOnce() -> Outcome,
) -> Outcome {
    let tell = || {
        remarks
            .iter()
            .try_for_each(|remark| remark.tell(cx.terminal))
    };
    if cx.options.is_strict {
        tell()?;
        return write();
    }
    let written = write();
    tell()?;
    written
}
