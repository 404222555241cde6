//! Reads an xlsx workbook.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Dimensions, Reader, Xlsx, XlsxError, XlsxFormulaMetadata};

use super::super::limits::Budget;
use super::super::row::Row;
use super::package::{GO_ON, Item, Package};
use super::worksheet::{Position, Worksheet};
use super::{Extent, Tab, Workbook, number_format, tabs_of};

pub struct XlsxFile<'b> {
    values: Xlsx<Cursor<&'b [u8]>>,
    package: Package<'b>,
    /// The path of each sheet, in order.
    paths: Vec<Option<String>>,
    awaits_calculation: bool,
}

fn damaged(error: XlsxError) -> String {
    super::damaged("an xlsx", error)
}

impl<'b> XlsxFile<'b> {
    pub fn open(bytes: &'b [u8], mut package: Package<'b>) -> Result<Self, String> {
        let values = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let main = package
            .relationships("")?
            .into_iter()
            .rfind(|each| each.kind.ends_with("/officeDocument"));
        let main = main.map(|main| main.path).unwrap_or_default();
        let parts = package.relationships(&main)?;
        let (mut paths, mut awaits_calculation) = (Vec::new(), false);
        package.scan(&main, |item| {
            match item {
                Item::Open("sheet", attributes) => {
                    let id = attributes.get("id");
                    paths.push(
                        parts
                            .iter()
                            .find(|part| Some(&part.id) == id.as_ref())
                            .map(|part| part.path.clone()),
                    );
                }
                Item::Open("calcPr", attributes) => {
                    awaits_calculation = attributes.is_true("fullCalcOnLoad")
                }
                _ => {}
            }
            GO_ON
        })?;
        Ok(Self {
            values,
            package,
            paths,
            awaits_calculation,
        })
    }

    /// Finds the hidden rows and the merged cells. Returns whether there is any formula.
    fn read_layout(&mut self, path: &str, sheet: &mut Worksheet) -> Result<bool, String> {
        let (mut number, mut has_formulas) = (0_u32, false);
        self.package.scan(path, |item| {
            match item {
                Item::Open("row", attributes) => {
                    number = attributes.number("r").unwrap_or(number.saturating_add(1));
                    // A row below one point high shows nothing of its text.
                    if attributes.is_true("hidden")
                        || attributes
                            .number("ht")
                            .is_some_and(|height: f64| height < 1.0)
                    {
                        sheet.hide(number.saturating_sub(1));
                    }
                }
                Item::Open("f", _) => has_formulas = true,
                Item::Open("mergeCell", attributes) => {
                    attributes
                        .get("ref")
                        .and_then(|name| area(&name))
                        .map(|area| sheet.merge(area))
                        .transpose()?;
                }
                _ => {}
            }
            GO_ON
        })?;
        Ok(has_formulas)
    }

    fn read_tables(&mut self, path: &str, sheet: &mut Worksheet) -> Result<(), String> {
        let parts = self.package.relationships(path)?;
        for table in parts.iter().filter(|part| part.kind.ends_with("/table")) {
            self.package.scan(&table.path, |item| {
                if let Item::Open("table", attributes) = item
                    && attributes.is_true("totalsRowCount")
                {
                    sheet.table_totals.extend(
                        attributes
                            .get("ref")
                            .and_then(|name| Some(area(&name)?.end.0)),
                    );
                }
                GO_ON
            })?;
        }
        Ok(())
    }

    fn read_formulas(&mut self, tab: &Tab, sheet: &mut Worksheet) -> Result<(), String> {
        let mut cells = self
            .values
            .worksheet_cells_reader(&tab.name)
            .map_err(damaged)?;
        let mut shared = HashMap::new();
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            match cell.formula {
                None => {}
                Some(XlsxFormulaMetadata::Normal { formula }) => {
                    sheet.add_formula(cell.pos, &formula)?;
                }
                Some(XlsxFormulaMetadata::Shared {
                    shared_index,
                    formula,
                    ..
                }) => {
                    shared.insert(shared_index, sheet.add_formula(cell.pos, &formula)?);
                }
                Some(derived) => {
                    let is_aggregate = derived.shared_index().and_then(|index| shared.get(&index));
                    sheet.mark_formula(cell.pos, is_aggregate == Some(&true))?;
                }
            }
        }
        Ok(())
    }

    fn read_values(
        &mut self,
        tab: &Tab,
        extent: Extent,
        sheet: &mut Worksheet,
    ) -> Result<(), String> {
        let mut cells = self
            .values
            .worksheet_cells_reader(&tab.name)
            .map_err(damaged)?;
        let codes = cells
            .styles()
            .iter()
            .map(|style| match &style.number_format {
                // calamine calls a built-in format that it does not know `General`.
                Some(format) if format.format_code == "General" => {
                    number_format::built_in(format.format_id.filter(|id| *id < 82).unwrap_or(0))
                }
                Some(format) => format.format_code.clone(),
                None => String::new(),
            });
        let codes = Vec::from_iter(codes);
        while !extent.is_reached(sheet.collector.row_count())
            && let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)?
        {
            sheet.add_value(
                cell.get_position(),
                cell.get_value(),
                codes.get(style).map_or("", String::as_str),
            )?;
        }
        Ok(())
    }
}

impl Workbook for XlsxFile<'_> {
    fn tabs(&self) -> Vec<Tab> {
        tabs_of(self.values.sheets_metadata())
    }

    fn rows(&mut self, tab: &Tab, extent: Extent, budget: Budget) -> Result<Vec<Row>, String> {
        let mut sheet = Worksheet::new(budget);
        sheet.awaits_calculation = self.awaits_calculation;
        if extent == Extent::Whole {
            let path = self
                .paths
                .get(tab.index)
                .cloned()
                .flatten()
                .filter(|path| self.package.has(path));
            let path = path.ok_or_else(|| super::damaged("an xlsx", "a sheet is missing"))?;
            if self.read_layout(&path, &mut sheet)? {
                self.read_formulas(tab, &mut sheet)?;
            }
            self.read_tables(&path, &mut sheet)?;
        }
        self.read_values(tab, extent, &mut sheet)?;
        sheet.into_rows()
    }
}

/// Reads `A1:C4`.
fn area(name: &str) -> Option<Dimensions> {
    let (start, end) = name.split_once(':')?;
    Some(Dimensions::new(position(start)?, position(end)?))
}

fn position(name: &str) -> Option<Position> {
    let name = name.replace('$', "");
    let (letters, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let column = letters.chars().try_fold(0_u32, |column, letter| {
        column
            .checked_mul(26)?
            .checked_add(letter.to_digit(36)? - 9)
    })?;
    Some((
        digits.parse::<u32>().ok()?.checked_sub(1)?,
        column.checked_sub(1)?,
    ))
}
