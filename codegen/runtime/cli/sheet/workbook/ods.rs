//! Reads an OpenDocument spreadsheet, which stores beside each value the text that it shows.
//!
//! calamine is not used here: it drops that text and the hidden rows, and gives memory to every
//! repeat of an empty cell.

use std::collections::HashSet;
use std::ops::{ControlFlow, Range};

use calamine::Dimensions;

use super::super::cell::Cell;
use super::super::limits::{self, MAX_CHARACTERS};
use super::package::{Attributes, GO_ON, Item, Package, Visited};
use super::worksheet::{self, UNCALCULATED, Worksheet};
use super::{Tab, Workbook};

pub const CONTENT: &str = "content.xml";

pub struct OdsFile<'b> {
    package: Package<'b>,
    tabs: Vec<Tab>,
}

impl<'b> OdsFile<'b> {
    pub fn open(mut package: Package<'b>) -> Result<Self, String> {
        let (mut tabs, mut hiding_styles, mut style) = (Vec::new(), HashSet::new(), None);
        package.scan(CONTENT, |item| {
            match item {
                Item::Open("style", attributes) => style = attributes.get("name"),
                Item::Open("table-properties", attributes) if is_undisplayed(&attributes) => {
                    hiding_styles.extend(style.take())
                }
                Item::Open("table", attributes) => {
                    let style = attributes.get("style-name");
                    tabs.push(Tab {
                        index: tabs.len(),
                        name: attributes.get("name").unwrap_or_default(),
                        is_visible: style.is_none_or(|style| !hiding_styles.contains(&style)),
                    });
                }
                _ => {}
            }
            GO_ON
        })?;
        Ok(Self { package, tabs })
    }
}

impl Workbook for OdsFile<'_> {
    fn tabs(&self) -> Vec<Tab> {
        self.tabs.clone()
    }

    fn read(&mut self, tab: &Tab, sheet: &mut Worksheet) -> Result<(), String> {
        let mut table = Table {
            sheet,
            groups: Vec::new(),
            row: RowElement::default(),
            cell: None,
        };
        let mut begun = 0;
        self.package.scan(CONTENT, |item| {
            begun += usize::from(matches!(item, Item::Open("table", _)));
            match begun > tab.index {
                true => table.visit(item),
                false => GO_ON,
            }
        })
    }
}

fn is_undisplayed(attributes: &Attributes<'_>) -> bool {
    attributes.get("display").as_deref() == Some("false")
}

/// A sheet that is being read.
struct Table<'s> {
    sheet: &'s mut Worksheet,
    /// For each open group of rows, whether it is collapsed.
    groups: Vec<bool>,
    row: RowElement,
    cell: Option<CellElement>,
}

/// A row element, which may stand for many equal rows.
#[derive(Default)]
struct RowElement {
    first_row: u32,
    repeats: u32,
    is_hidden: bool,
    next_column: u32,
    cells: Vec<(Range<u32>, Cell)>,
}

/// A cell element, which may stand for many equal cells.
struct CellElement {
    kind: Option<String>,
    value: Option<String>,
    formula: Option<String>,
    repeats: u32,
    rows_spanned: u32,
    /// Whether a merged cell hides it.
    is_covered: bool,
    shown: String,
    paragraphs: usize,
    /// How many elements are open in it, and whether the outermost is a paragraph and not a comment or a drawing.
    depth: usize,
    is_in_paragraph: bool,
}

impl Table<'_> {
    fn visit(&mut self, item: Item<'_>) -> Visited {
        match (self.cell.as_mut(), item) {
            (Some(cell), Item::Close(_)) if cell.depth == 0 => self.end_cell()?,
            (Some(cell), item) => cell.visit(item)?,
            (None, Item::Open(name @ ("table-cell" | "covered-table-cell"), attributes)) => {
                self.cell = Some(CellElement::new(&attributes, name != "table-cell"))
            }
            (None, Item::Open("table-row", attributes)) => {
                self.row.repeats = attributes.number("number-rows-repeated").unwrap_or(1);
                let is_hidden = attributes
                    .get("visibility")
                    .is_some_and(|it| it != "visible");
                self.row.is_hidden = is_hidden || self.groups.contains(&true);
            }
            (None, Item::Close("table-row")) => return self.end_row(),
            (None, Item::Open("table-row-group", attributes)) => {
                self.groups.push(is_undisplayed(&attributes))
            }
            (None, Item::Close("table-row-group")) => drop(self.groups.pop()),
            (None, Item::Close("table")) => return Ok(ControlFlow::Break(())),
            _ => {}
        }
        GO_ON
    }

    fn end_cell(&mut self) -> Result<(), String> {
        let Some(stored) = self.cell.take() else {
            return Ok(());
        };
        let at @ (row, column) = (self.row.first_row, self.row.next_column);
        self.row.next_column = column.saturating_add(stored.repeats);
        worksheet::check_length(at, &stored.shown)?;
        let Some(cell) = stored.cell() else {
            return Ok(());
        };
        if self.row.next_column as usize > limits::MAX_COLUMNS {
            return Err(limits::too_many_columns());
        }
        if let Some(formula) = &stored.formula {
            self.sheet.add_formula(at, formula)?;
        }
        if stored.rows_spanned > 1 {
            let last_row = row.saturating_add(stored.rows_spanned - 1);
            self.sheet.merge(Dimensions::new(at, (last_row, column)))?;
        }
        self.row.cells.push((column..self.row.next_column, cell));
        Ok(())
    }

    fn end_row(&mut self) -> Visited {
        let line = std::mem::take(&mut self.row);
        self.row.first_row = line.first_row.saturating_add(line.repeats);
        if line.cells.is_empty() {
            return GO_ON;
        }
        for row in line.first_row..self.row.first_row {
            if line.is_hidden {
                self.sheet.hide(row);
            }
            for (columns, cell) in &line.cells {
                for column in columns.clone() {
                    self.sheet.add_cell((row, column), cell.clone())?;
                }
            }
            if !self.sheet.needs_more() {
                return Ok(ControlFlow::Break(()));
            }
        }
        GO_ON
    }
}

impl CellElement {
    fn new(attributes: &Attributes<'_>, is_covered: bool) -> Self {
        let values = [
            "value",
            "date-value",
            "time-value",
            "boolean-value",
            "string-value",
        ];
        Self {
            // LibreOffice marks an error in a second attribute of this name.
            kind: attributes.all("value-type").last(),
            value: values.iter().find_map(|name| attributes.get(name)),
            formula: attributes.get("formula"),
            repeats: attributes.number("number-columns-repeated").unwrap_or(1),
            rows_spanned: attributes.number("number-rows-spanned").unwrap_or(1),
            is_covered,
            shown: String::new(),
            paragraphs: 0,
            depth: 0,
            is_in_paragraph: false,
        }
    }

    fn visit(&mut self, item: Item<'_>) -> Result<(), String> {
        match item {
            Item::Open(name, _) if self.depth == 0 => {
                (self.depth, self.is_in_paragraph) = (1, name == "p");
                self.paragraphs += usize::from(self.is_in_paragraph);
                self.add(if self.paragraphs > 1 { "\n" } else { "" })
            }
            Item::Open(name, attributes) => {
                self.depth += 1;
                match name {
                    "s" => self.add(
                        &" ".repeat(attributes.number("c").unwrap_or(1).min(MAX_CHARACTERS + 1)),
                    ),
                    "tab" => self.add("\t"),
                    "line-break" => self.add("\n"),
                    _ => Ok(()),
                }
            }
            Item::Close(_) => {
                self.depth -= 1;
                self.is_in_paragraph &= self.depth > 0;
                Ok(())
            }
            Item::Text(text) => self.add(text),
        }
    }

    fn add(&mut self, text: &str) -> Result<(), String> {
        if self.is_in_paragraph {
            self.shown.push_str(text);
        }
        // No character takes more than four bytes.
        if self.shown.len() > 4 * MAX_CHARACTERS {
            return Err(limits::too_long());
        }
        Ok(())
    }

    fn cell(&self) -> Option<Cell> {
        let shown = &self.shown;
        match (self.kind.as_deref(), self.value.as_deref()) {
            _ if self.is_covered => None,
            (Some("error"), _) => Some(Cell::faulty(format!("the cell shows the error {shown}"))),
            (Some("float" | "percentage" | "currency"), Some(value)) => {
                // A program may store no text, and a long number is shown with an exponent.
                let is_plain =
                    self.paragraphs == 0 || shown.contains("E+") || shown.contains("E-0");
                let show = |value: f64| match is_plain {
                    true => Some(value.to_string()),
                    false => Some(shown.clone()),
                };
                worksheet::number(value.parse().unwrap_or(f64::NAN), "of this cell", show)
            }
            (Some("date"), Some(value)) => Some(worksheet::iso_date(value)),
            (Some("time"), Some(value)) => Some(Cell::converted(
                &value.trim_matches(['P', 'T', 'S']).replace(['H', 'M'], ":"),
            )),
            (Some("boolean"), Some(value)) => Some(Cell::converted(value)),
            (None, _) if self.formula.is_some() && self.paragraphs == 0 => {
                Some(Cell::faulty(UNCALCULATED))
            }
            (_, Some(value)) if self.paragraphs == 0 => Cell::of_text(value),
            _ => Cell::of_text(shown),
        }
    }
}
