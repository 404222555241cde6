//! Writes a list as a table that fits the terminal, and the lines of a single record.

use std::io::{self, Write};

use comfy_table::{ColumnConstraint, ContentArrangement, Table, Width, presets};
use console::measure_text_width;

use super::super::failure::Outcome;
use super::super::shape::Shape;
use super::super::text;
use super::columns::Columns;
use super::destination::Destination;
use super::spool::Spool;

const GAP: usize = 2;
/// A wider column is wrapped before another is left out.
const COMFORTABLE: usize = 36;
/// Below this, wrapped text is harder to read than a block of lines for each record.
const NARROWEST: usize = 10;
/// How many rows are laid out at a time.
const CHUNK: usize = 200;

fn plain_table() -> Table {
    let mut table = Table::new();
    table.load_style(presets::NOTHING);
    table
}

fn print(out: &mut dyn Write, mut table: Table) -> io::Result<()> {
    let last = table.column_count().saturating_sub(1);
    for (at, column) in table.column_iter_mut().enumerate() {
        column.set_padding((0, if at == last { 0 } else { GAP as u16 }));
    }
    table
        .lines()
        .try_for_each(|line| writeln!(out, "{}", line.trim_end()))
}

/// Writes a label and a value on each line, with long values wrapped.
pub fn write_lines(out: &mut Destination, lines: &[(String, String)]) -> io::Result<()> {
    let mut table = plain_table();
    for (label, value) in lines {
        let value = text::printable(value).replace('\t', " ");
        table.add_row([text::one_line(label), value]);
    }
    if let Some(limit) = out.width() {
        let labels = lines.iter().map(|(label, _)| measure_text_width(label));
        let labels = (labels.max().unwrap_or_default() + GAP).min(limit * 3 / 5);
        table.set_content_arrangement(ContentArrangement::Dynamic);
        table.set_width(limit as u16);
        table.set_constraints([fixed(labels)]);
    }
    print(out, table)
}

/// Writes each row as a block of lines.
pub fn write_blocks(out: &mut Destination, columns: &Columns, spool: &mut Spool) -> Outcome {
    let (order, mut before) = (columns.order(), "");
    spool.replay(|cells| {
        let line = |&node: &usize| (columns.heading(node).into(), cells.get(node).1.into());
        out.write_all(std::mem::replace(&mut before, "\n").as_bytes())?;
        Ok(write_lines(out, &Vec::from_iter(order.iter().map(line)))?)
    })
}

/// Writes the table, and returns hints on how to see what it leaves out. `preferred` holds
/// the columns to show when none were picked and the width is limited.
pub fn write(
    out: &mut Destination,
    columns: &Columns,
    spool: &mut Spool,
    preferred: &[usize],
) -> Outcome<Vec<String>> {
    let natural = |&node: &usize| measure_text_width(columns.heading(node)).max(spool.width(node));
    let mut order = columns.order();
    order.retain(|node| columns.is_picked() || spool.width(*node) > 0);
    let (limit, mut hints) = (out.width(), Vec::new());
    if let Some(limit) = limit.filter(|_| !columns.is_picked()) {
        let available = order.len();
        let mut wanted = columns.expand(preferred);
        wanted.retain(|node| spool.width(*node) > 0);
        let wanted = if wanted.is_empty() { order } else { wanted };
        order = fitting(columns, wanted, natural, limit);
        if available > order.len() {
            let more = text::counted(available - order.len(), "more column");
            hints.push(format!("For {more}, use --columns or --out FILE.xlsx."));
        }
        if order.iter().any(|node| columns.lacks_names(*node)) {
            hints.push("For names in place of IDs, add --names.".to_owned());
        }
    }
    let widths = order.iter().map(natural);
    let mut widths = Vec::from_iter(widths.map(|width| width.min(usize::from(u16::MAX) - GAP)));
    while limit.is_some_and(|limit| widths.iter().map(|it| it + GAP).sum::<usize>() > limit + GAP) {
        let widest = (0..order.len())
            .filter(|&at| widths[at] > NARROWEST)
            // An ID that is broken over two lines cannot be copied.
            .max_by_key(|&at| {
                (
                    !is_id(columns, order[at]) || widths[at] > COMFORTABLE,
                    widths[at],
                )
            });
        match widest {
            Some(at) => widths[at] -= 1,
            None => return write_blocks(out, columns, spool).map(|()| Vec::new()),
        }
    }
    write_rows(out, columns, spool, &order, &widths)?;
    Ok(hints)
}

fn write_rows(
    out: &mut Destination,
    columns: &Columns,
    spool: &mut Spool,
    order: &[usize],
    widths: &[usize],
) -> Outcome {
    let mut flush = |table: &mut Table| {
        let gap = |at| if at + 1 == widths.len() { 0 } else { GAP };
        table.set_constraints((0..widths.len()).map(|at| fixed(widths[at] + gap(at))));
        print(out, std::mem::replace(table, plain_table()))
    };
    let mut table = plain_table();
    table.add_row(order.iter().map(|&it| text::one_line(columns.heading(it))));
    table.add_row(widths.iter().map(|width| "─".repeat(*width)));
    spool.replay(|cells| {
        if table.row_count() == CHUNK {
            flush(&mut table)?;
        }
        table.add_row(order.iter().map(|&node| text::one_line(cells.get(node).1)));
        Ok(())
    })?;
    Ok(flush(&mut table)?)
}

fn fixed(width: usize) -> ColumnConstraint {
    ColumnConstraint::Absolute(Width::Fixed(width as u16))
}

fn is_id(columns: &Columns, node: usize) -> bool {
    let shape = columns.nodes[node].shape.item();
    matches!(shape, Shape::Id(..) | Shape::Uuid)
}

/// As many of `wanted` as fit, in their order. An ID is left out before what people can read,
/// unless it comes first and has no name beside it, for then it is how the record is referred to.
fn fitting(
    columns: &Columns,
    mut wanted: Vec<usize>,
    natural: impl Fn(&usize) -> usize,
    limit: usize,
) -> Vec<usize> {
    let mut ranked = wanted.clone();
    ranked.sort_by_key(|node| {
        let names = columns.nodes[*node].names;
        let has_names = names.is_some_and(|names| wanted.contains(&names));
        let is_later_id = is_id(columns, *node) && wanted.first() != Some(node);
        (has_names, is_later_id)
    });
    let (mut used, mut kept) = (0, Vec::new());
    for node in ranked {
        let width = natural(&node).min(COMFORTABLE);
        if used + width <= limit || kept.is_empty() {
            used += width + GAP;
            kept.push(node);
        }
    }
    wanted.retain(|node| kept.contains(node));
    wanted
}
