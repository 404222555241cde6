//! Writes a list as a table that fits the terminal, and the lines of a single record.

use std::io::{self, Write};

use comfy_table::{ColumnConstraint, ContentArrangement, Table, Width, presets};

use super::super::failure::Outcome;
use super::super::shape::Shape;
use super::super::text;
use super::columns::Columns;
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
pub fn write_lines(
    out: &mut dyn Write,
    lines: &[(String, String)],
    limit: Option<usize>,
) -> io::Result<()> {
    let mut table = plain_table();
    table.add_rows(lines.iter().map(|(label, value)| {
        [
            text::one_line(label),
            text::printable(value).replace('\t', " "),
        ]
    }));
    if let Some(limit) = limit {
        let longest = lines
            .iter()
            .map(|(label, _)| console::measure_text_width(label))
            .max();
        let labels = (longest.unwrap_or_default() + GAP).min(limit * 3 / 5);
        table
            .set_content_arrangement(ContentArrangement::Dynamic)
            .set_width(limit as u16);
        table.set_constraints([ColumnConstraint::Absolute(Width::Fixed(labels as u16))]);
    }
    print(out, table)
}

/// Writes each row as a block of lines.
pub fn write_blocks(
    out: &mut dyn Write,
    columns: &Columns,
    spool: &mut Spool,
    limit: Option<usize>,
) -> Outcome {
    let (order, mut before) = (columns.order(), "");
    spool.replay(|cells| {
        let line = |node: &usize| {
            (
                columns.nodes[*node].heading().to_owned(),
                cells.get(*node).1.to_owned(),
            )
        };
        out.write_all(std::mem::replace(&mut before, "\n").as_bytes())?;
        Ok(write_lines(
            out,
            &Vec::from_iter(order.iter().map(line)),
            limit,
        )?)
    })
}

/// Writes the table, and returns hints on how to see what it leaves out. `preferred` holds
/// the columns to show within a `limit` when none were picked.
pub fn write(
    out: &mut dyn Write,
    columns: &Columns,
    spool: &mut Spool,
    preferred: &[usize],
    limit: Option<usize>,
) -> Outcome<Vec<String>> {
    let natural = |node: &usize| {
        spool
            .width(*node)
            .max(console::measure_text_width(columns.nodes[*node].heading()))
    };
    let mut order = columns.order();
    order.retain(|node| columns.is_picked() || spool.width(*node) > 0);
    let available = order.len();
    if let Some(limit) = limit.filter(|_| !columns.is_picked()) {
        let mut wanted = columns.expand(preferred);
        wanted.retain(|node| spool.width(*node) > 0);
        order = fitting(
            columns,
            if wanted.is_empty() { order } else { wanted },
            natural,
            limit,
        );
    }
    let mut widths: Vec<_> = order
        .iter()
        .map(|node| natural(node).min(usize::from(u16::MAX) - GAP))
        .collect();
    while limit
        .is_some_and(|limit| widths.iter().map(|width| width + GAP).sum::<usize>() > limit + GAP)
    {
        // An ID that is broken over two lines cannot be copied.
        let widest = order
            .iter()
            .zip(&mut widths)
            .filter(|(_, width)| **width > NARROWEST);
        match widest
            .max_by_key(|(node, width)| (!is_id(columns, **node) || **width > COMFORTABLE, **width))
        {
            Some((_, width)) => *width -= 1,
            None => return write_blocks(out, columns, spool, limit).map(|()| Vec::new()),
        }
    }
    let mut flush = |table: &mut Table| {
        let padded = widths
            .iter()
            .enumerate()
            .map(|(at, width)| width + if at + 1 == widths.len() { 0 } else { GAP });
        table.set_constraints(
            padded.map(|width| ColumnConstraint::Absolute(Width::Fixed(width as u16))),
        );
        print(out, std::mem::replace(table, plain_table()))
    };
    let mut table = plain_table();
    table.add_row(
        order
            .iter()
            .map(|node| text::one_line(columns.nodes[*node].heading()))
            .collect::<Vec<_>>(),
    );
    table.add_row(
        widths
            .iter()
            .map(|width| "─".repeat(*width))
            .collect::<Vec<_>>(),
    );
    spool.replay(|cells| {
        if table.row_count() == CHUNK {
            flush(&mut table)?;
        }
        table.add_row(
            order
                .iter()
                .map(|node| text::one_line(cells.get(*node).1))
                .collect::<Vec<_>>(),
        );
        Ok(())
    })?;
    flush(&mut table)?;
    let mut hints = Vec::new();
    if available > order.len() {
        let more = text::counted(available - order.len(), "more column");
        hints.push(format!("For {more}, use --columns or --out FILE.xlsx."));
    }
    if limit.is_some()
        && !columns.is_picked()
        && order.iter().any(|node| columns.lacks_names(*node))
    {
        hints.push("For names in place of IDs, add --names.".to_owned());
    }
    Ok(hints)
}

fn is_id(columns: &Columns, node: usize) -> bool {
    matches!(
        columns.nodes[node].shape.item(),
        Shape::Id(..) | Shape::Uuid
    )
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
        let has_names = columns.nodes[*node]
            .names
            .is_some_and(|names| wanted.contains(&names));
        (
            has_names,
            is_id(columns, *node) && wanted.first() != Some(node),
        )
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
