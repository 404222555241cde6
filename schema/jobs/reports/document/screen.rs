//! A document on a terminal: the totals with bars, and then who needs attention.

use std::io::{self, IsTerminal, Write};

use console::{Alignment, Style, measure_text_width};
use ispring_learn::command::job::{Outcome, text};
use ispring_learn::jiff::civil::Date;

use super::{Cell, Document, colours};
use crate::jobs::reports::rows::DEPARTMENT;
use crate::jobs::reports::totals::{Line, Totals};
use crate::jobs::training::State;
use crate::jobs::words::{number, wrap, wrap_parts};

const BAR: usize = 20;
const GAP: usize = 2;
/// No column is cut to less than this, which holds a date or a state.
const NARROWEST: usize = 12;
/// How many people a terminal lists under the totals, unless `--state` chose them.
const MOST_LISTED: usize = 25;
/// With more departments than this, a terminal leaves out the deepest levels.
const MOST_DEPARTMENTS: usize = 40;

#[derive(Clone, Copy)]
pub struct Screen {
    width: Option<usize>,
    is_terminal: bool,
    /// Elsewhere, remarks go to standard error.
    has_remarks: bool,
}

impl Screen {
    pub const FILE: Self = Self {
        width: None,
        is_terminal: false,
        has_remarks: true,
    };

    pub fn standard_output(width: Option<usize>) -> Self {
        Self {
            width,
            is_terminal: io::stdout().is_terminal(),
            has_remarks: false,
        }
    }

    fn paint(self, style: Style, text: &str) -> String {
        let has_colours = self.is_terminal && console::colors_enabled();
        style.force_styling(has_colours).apply_to(text).to_string()
    }

    fn bold(self, text: &str) -> String {
        self.paint(Style::new().bold(), text)
    }

    /// Lines up the columns, and cuts the widest of the first `flexible` until the rows fit.
    /// `paths` is the column of departments.
    fn grid(
        self,
        out: &mut dyn Write,
        rows: &[Vec<String>],
        flexible: usize,
        paths: Option<usize>,
    ) -> io::Result<()> {
        let width_of = |at: usize| rows.iter().map(|row| measure_text_width(&row[at])).max();
        let mut widths = Vec::from_iter((0..rows.first().map_or(0, Vec::len)).filter_map(width_of));
        let is_too_wide = |widths: &[usize]| {
            self.width.is_some_and(|limit| {
                widths.iter().map(|each| each + GAP).sum::<usize>() > limit + GAP
            })
        };
        while is_too_wide(&widths)
            && let Some(widest) = widths[..flexible]
                .iter_mut()
                .max()
                .filter(|widest| **widest > NARROWEST)
        {
            *widest -= 1;
        }
        for row in rows {
            let cell = |(at, width): (usize, &usize)| match Some(at) == paths {
                true => fit(&end_of_path(&row[at], *width), *width),
                false => fit(&row[at], *width),
            };
            let line = Vec::from_iter(widths.iter().enumerate().map(cell)).join(&" ".repeat(GAP));
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

/// A path that is too long loses its start, which says least.
fn end_of_path(path: &str, width: usize) -> String {
    let ends = path
        .match_indices('/')
        .map(|(at, _)| format!("…{}", &path[at..]));
    let mut choices = std::iter::once(path.to_owned()).chain(ends);
    let last = || path.rsplit('/').next().unwrap_or(path).to_owned();
    choices
        .find(|choice| measure_text_width(choice) <= width)
        .unwrap_or_else(last)
}

fn fit(cell: &str, width: usize) -> String {
    let cut = (measure_text_width(cell) > width).then_some("…");
    console::pad_str(cell, width, Alignment::Left, cut).into_owned()
}

/// The depth down to which a large tree is short enough to read.
fn readable_depth(lines: &[Line]) -> usize {
    let mut depths = Vec::from_iter(lines.iter().map(|line| line.depth));
    depths.sort_unstable();
    depths
        .get(MOST_DEPARTMENTS)
        .map_or(usize::MAX, |depth| depth.saturating_sub(1).max(1))
}

pub fn write(out: &mut dyn Write, document: Document<'_>, screen: Screen) -> Outcome {
    let title = text::one_line(&document.title);
    writeln!(out, "{}, {}", screen.bold(&title), document.date())?;
    let labels = document.scope.iter().map(|(label, _)| label.len());
    let widest = labels.max().unwrap_or(0);
    for (label, value) in &document.scope {
        let start = format!("{label:widest$}  ");
        write!(out, "{}", wrap(&start, value, screen.width))?;
    }
    for remark in document.remarks.iter().filter(|_| screen.has_remarks) {
        writeln!(out, "Note: {}", text::one_line(remark.text()))?;
    }
    if let Some(totals) = &document.totals
        && totals.all.total() > 0
    {
        write_totals(out, totals, screen)?;
    }
    write_rows(out, document, screen)
}

fn write_totals(out: &mut dyn Write, totals: &Totals, screen: Screen) -> io::Result<()> {
    let bar = screen.width.map_or(BAR, |width| BAR.min(width / 4));
    let row = |line: &Line| {
        let done = line.counts.rate(bar);
        let (done, rest) = ("█".repeat(done), "░".repeat(bar - done));
        vec![
            format!("{}{}", "  ".repeat(line.depth), text::one_line(&line.name)),
            screen.paint(Style::new().green(), &done) + &screen.paint(Style::new().dim(), &rest),
            format!("{:3}%", line.counts.rate(100)),
            line.counts.fraction(),
        ]
    };
    let depth = if screen.is_terminal {
        readable_depth(&totals.by_department)
    } else {
        usize::MAX
    };
    let mut rows = Vec::new();
    for (_, lines) in totals.tables() {
        rows.push(vec![String::new(); 4]);
        rows.extend(lines.iter().filter(|line| line.depth <= depth).map(row));
    }
    screen.grid(out, &rows, 1, None)?;
    if totals.by_department.iter().any(|line| line.depth > depth) {
        writeln!(
            out,
            "Deeper departments are counted in these. To see them, use --department."
        )?;
    }
    writeln!(out)?;
    let open = State::ALL
        .into_iter()
        .filter(|state| *state != State::Compliant && totals.all.of(*state) > 0);
    let mut phrases = vec![screen.bold(&totals.headline())];
    for (at, state) in open.enumerate() {
        phrases[at].push(if at == 0 { '.' } else { ',' });
        let label = state.label().to_lowercase();
        let count = format!("{} {label}", number(totals.all.of(state)));
        phrases.push(screen.paint(colours::on_terminal(state), &count));
    }
    write!(out, "{}", wrap_parts("", " ", phrases, screen.width))
}

fn write_rows(out: &mut dyn Write, document: Document<'_>, screen: Screen) -> Outcome {
    let columns = document.layout.pick(document.layout.on_screen)?;
    // The compliant come last, and are left out unless the user has asked for them.
    let totals = document.totals.filter(|_| !document.is_filtered);
    let pressing = totals.map(|totals| totals.all.total() - totals.all.of(State::Compliant));
    let most = match pressing {
        Some(pressing) if screen.is_terminal => pressing.min(MOST_LISTED),
        _ => pressing.unwrap_or(usize::MAX),
    };
    let headings = columns.iter().map(|it| it.heading).chain(["Due or ends"]);
    let mut rows = vec![Vec::from_iter(headings.map(|heading| screen.bold(heading)))];
    rows.extend(document.rows.take(most).map(|row| {
        let cells = columns.iter().map(|column| match &row[column.at] {
            Cell::State(state, _) => screen.paint(colours::on_terminal(*state), state.label()),
            cell => cell.shown(),
        });
        let day = Cell::from(row.iter().find_map(day));
        cells.chain([day.shown()]).collect()
    }));
    writeln!(out)?;
    match (rows.len(), pressing) {
        (1, Some(_)) => writeln!(out, "Nobody needs attention.")?,
        (1, None) => writeln!(out, "There is nothing to list.")?,
        _ => {
            let paths = columns.iter().position(|it| it.key == DEPARTMENT.key);
            screen.grid(out, &rows, columns.len(), paths)?;
        }
    }
    if let Some(pressing) = pressing.filter(|pressing| *pressing > most) {
        let more = number(pressing - most);
        writeln!(
            out,
            "… and {more} more. For all, use --state or --out FILE.xlsx."
        )?;
    }
    Ok(())
}

fn day(cell: &Cell<'_>) -> Option<Date> {
    match cell {
        Cell::State(_, day) => *day,
        _ => None,
    }
}
