//! Flattens a record into one cell for each column.
//!
//! A list's items share a cell, separated by `;`. In a list of objects each item keeps its place
//! in every column even where it has no value, and a list within an item is separated by `,`.

use super::super::datum::Datum;
use super::super::shape::Shape;
use super::super::text;
use super::columns::Columns;

/// What a cell holds, for the formats whose cells are typed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Empty,
    Text,
    Number,
    Bool,
    Date,
    Time,
}

impl Kind {
    pub const ALL: [Self; 6] = [
        Self::Empty,
        Self::Text,
        Self::Number,
        Self::Bool,
        Self::Date,
        Self::Time,
    ];
}

#[derive(Default)]
pub struct Cell {
    pub kind: Kind,
    pub text: String,
    /// The index of the last list item that has written here.
    item: usize,
}

/// The cells of one record, by the index of their column's node. It is reused from row to row.
#[derive(Default)]
pub struct Cells {
    cells: Vec<Cell>,
    /// The nodes whose cells are not empty, in the order in which they were filled.
    filled: Vec<usize>,
    /// Whether enums are written for reading, as `Employment ended`.
    pub in_words: bool,
}

impl Cells {
    pub fn get(&self, node: usize) -> (Kind, &str) {
        self.cells
            .get(node)
            .map_or((Kind::Empty, ""), |cell| (cell.kind, &cell.text))
    }

    pub fn filled(&self) -> impl Iterator<Item = (usize, &Cell)> {
        self.filled.iter().map(|node| (*node, &self.cells[*node]))
    }

    pub fn clear(&mut self) {
        for node in self.filled.drain(..) {
            self.cells[node].kind = Kind::Empty;
            self.cells[node].text.clear();
        }
    }

    /// Replaces the cells with those of `record`.
    pub fn flatten(&mut self, columns: &mut Columns, record: &Datum<'_>) {
        self.clear();
        self.visit(columns, 0, record, None);
    }

    /// `item` is the index in the outermost list, if the value is in one.
    fn visit(
        &mut self,
        columns: &mut Columns,
        node: usize,
        datum: &Datum<'_>,
        item: Option<usize>,
    ) {
        let (shape, mut cursor) = (columns.nodes[node].shape, 0);
        match (datum, shape) {
            (Datum::Null, _) => {}
            (Datum::List(_), Shape::Pairs(pairs)) => {
                for (name, value) in datum.pairs(pairs) {
                    let child = columns.child(node, &name, &mut cursor);
                    self.visit(columns, child, value, item);
                }
            }
            (Datum::Object(members), _) => {
                for (key, value) in members {
                    let child = columns.child(node, key, &mut cursor);
                    self.visit(columns, child, value, item);
                }
            }
            // Separators within the items would make the list read back as another.
            (Datum::List(items), Shape::List(Shape::Text))
                if item.is_none() && items.iter().any(has_separator) =>
            {
                let json = serde_json::to_string(datum).unwrap_or_default();
                self.put(node, Kind::Text, &json, None);
            }
            (Datum::List(items), _) => {
                let first_filled = self.filled.len();
                for (at, value) in items.iter().enumerate() {
                    self.visit(columns, node, value, item.or(Some(at)));
                }
                if item.is_none() && items.len() > 1 {
                    for node in &self.filled[first_filled..] {
                        self.cells[*node].skip_to(items.len() - 1);
                    }
                }
            }
            (scalar, _) => {
                columns.nodes[node].is_column = true;
                self.scalar(node, shape.item(), scalar, item);
            }
        }
    }

    fn scalar(&mut self, node: usize, shape: &Shape, datum: &Datum<'_>, item: Option<usize>) {
        let text = datum.text().unwrap_or_default();
        let kind = match (datum, shape) {
            (Datum::Number(_), Shape::Id(..) | Shape::Enum(_)) => Kind::Text,
            (Datum::Number(_), _) => Kind::Number,
            (Datum::Bool(_), _) => Kind::Bool,
            (_, Shape::Date) => Kind::Date,
            (_, Shape::Timestamp | Shape::LocalTime) => Kind::Time,
            _ => Kind::Text,
        };
        match shape.name_of(&text) {
            Some(name) if self.in_words => self.put(node, kind, &text::in_words(name), item),
            name => self.put(node, kind, name.unwrap_or(&text), item),
        }
    }

    pub fn put(&mut self, node: usize, kind: Kind, text: &str, item: Option<usize>) {
        if text.is_empty() {
            return;
        }
        if node >= self.cells.len() {
            self.cells.resize_with(node + 1, Cell::default);
        }
        let cell = &mut self.cells[node];
        if cell.kind == Kind::Empty {
            (cell.kind, cell.item) = (kind, 0);
            self.filled.push(node);
        } else if item.is_none_or(|item| item == cell.item) {
            cell.kind = Kind::Text;
            cell.text.push(if item.is_some() { ',' } else { ';' });
        }
        cell.skip_to(item.unwrap_or_default());
        if !cell.text.is_empty() {
            cell.text.push(' ');
        }
        cell.text.push_str(text);
    }
}

impl Cell {
    fn skip_to(&mut self, item: usize) {
        while self.item < item {
            (self.kind, self.item) = (Kind::Text, self.item + 1);
            self.text.push(';');
        }
    }
}

fn has_separator(item: &Datum<'_>) -> bool {
    item.text()
        .is_some_and(|text| text.contains([',', ';', '\n']))
}
