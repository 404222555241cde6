//! Finds the rows above a header that may be records and not a title. A list that is sorted together
//! with its header has such rows, and skipping them would drop their people in silence.

use super::cells::RowReader;
use super::table::Table;
use crate::runtime::cli::failure::{Failure, Outcome};
use crate::runtime::cli::input;
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::sheet::Row;

/// Fails if a row above the header would be sent, were it below.
pub fn refuse_records_above_header(
    reader: &RowReader<'_>,
    directory: &mut Directory<'_>,
) -> Outcome {
    let table = reader.table;
    for row in &table.above {
        if resembles_records(table, row) && reader.convert(row, directory)?.is_ok() {
            return Err(Failure::usage(format!(
                "{}: row {} is above the header but looks like a record, so nothing was sent\n\
                 Move the header to the top, or delete the row if it is a title.",
                table.name, row.number
            )));
        }
    }
    Ok(())
}

/// Whether a row is like those below the header. It looks up no name.
fn resembles_records(table: &Table<'_>, row: &Row) -> bool {
    let count = table.texts(row).count();
    // A title may show any one of these signs of a record, but seldom two.
    let signs = [
        count > 1,
        table
            .texts(row)
            .any(|(_, target, _)| refuses_prose(target.field.shape.item())),
        table.rows.iter().any(|it| table.texts(it).count() <= count),
    ];
    // Where the records have only IDs, other text is not worth a search among the names.
    let fits = table.texts(row).all(|(column, target, text)| {
        let is_literal = |text| input::parse(target.field.shape.item(), text).is_ok();
        let mut below = table.rows.iter().filter_map(|it| it.text_at(column.index));
        is_literal(text) || !below.all(is_literal)
    });
    fits && signs.iter().filter(|sign| **sign).count() > 1
}

/// Whether a title could not pass for a value of this shape, as it could for any text.
fn refuses_prose(shape: &Shape) -> bool {
    match shape {
        Shape::Id(_, scalar) => refuses_prose(scalar),
        Shape::Bool | Shape::Integer(..) | Shape::Number | Shape::Uuid | Shape::Enum(_) => true,
        Shape::Date | Shape::Timestamp | Shape::LocalTime => true,
        _ => false,
    }
}
