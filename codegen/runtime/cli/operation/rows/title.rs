//! Finds the rows above a header that may be records and not a title. A list that is sorted together
//! with its header has such rows, and skipping them would drop their people in silence.

use crate::runtime::cli::input;
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::sheet::Row;

/// A column of the sheet that gives a value, by its index.
pub type Column = (usize, &'static Shape);

/// The rows of `above` that resemble those of `below`. It looks up no name.
pub fn possible_records<'r>(above: &'r [Row], below: &[Row], columns: &[Column]) -> Vec<&'r Row> {
    // Where the records have only IDs, other text is not worth a search among the names.
    let fits = |&((column, shape), text): &(Column, &str)| {
        let mut texts = below.iter().filter_map(|row| row.text_at(column));
        input::is_literal(shape, text) || texts.any(|text| !input::is_literal(shape, text))
    };
    let is_possible = |row: &&Row| {
        let own = Vec::from_iter(values(row, columns));
        let is_no_fuller = |record| values(record, columns).count() <= own.len();
        // A title may show any one of these signs of a record, but seldom two.
        let signs = [
            own.len() > 1,
            own.iter().any(|((_, shape), _)| refuses_prose(shape)),
            below.iter().any(is_no_fuller),
        ];
        signs.iter().filter(|sign| **sign).count() > 1 && own.iter().all(fits)
    };
    above.iter().filter(is_possible).collect()
}

fn values<'r>(row: &'r Row, columns: &[Column]) -> impl Iterator<Item = (Column, &'r str)> {
    columns
        .iter()
        .filter_map(|column| Some((*column, row.text_at(column.0)?)))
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
