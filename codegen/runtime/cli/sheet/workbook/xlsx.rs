//! Reads an xlsx workbook.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::Cursor;

use calamine::{Dimensions, Reader, Style, Xlsx, XlsxFormulaMetadata};

use super::package::{Attributes, GO_ON, Item, Package};
use super::worksheet::{Extent, Position, Worksheet};
use super::{MISSING_SHEET, Tab, Workbook, number_format, tabs_of};

pub struct XlsxFile<'b> {
    values: Xlsx<Cursor<&'b [u8]>>,
    package: Package<'b>,
    /// The path of each sheet, in order.
    paths: Vec<Option<String>>,
    awaits_calculation: bool,
}

fn damaged(cause: impl Display) -> String {
    super::damaged("an xlsx", cause)
}

impl<'b> XlsxFile<'b> {
    pub fn open(bytes: &'b [u8], mut package: Package<'b>) -> Result<Self, String> {
        let values = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let top = package.relationships("")?;
        let main = top.paths_of_kind("/officeDocument").last().unwrap_or("");
        let parts = package.relationships(main)?;
        let (mut paths, mut awaits_calculation) = (Vec::new(), false);
        package.scan(main, |item| {
            match item {
                Item::Open("sheet", attributes) => {
                    paths.push(attributes.get("id").and_then(|id| parts.path_of(&id)))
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
                    let is_flat = attributes.number("ht").is_some_and(|it: f64| it < 1.0);
                    if is_flat || attributes.is_true("hidden") {
                        sheet.hide(number.saturating_sub(1));
                    }
                }
                Item::Open("f", _) => has_formulas = true,
                Item::Open("mergeCell", attributes) => {
                    area(&attributes).map_or(Ok(()), |area| sheet.merge(area))?
                }
                _ => {}
            }
            GO_ON
        })?;
        Ok(has_formulas)
    }

    fn read_tables(&mut self, path: &str, sheet: &mut Worksheet) -> Result<(), String> {
        for table in self.package.relationships(path)?.paths_of_kind("/table") {
            self.package.scan(table, |item| {
                if let Item::Open("table", attributes) = item
                    && attributes.is_true("totalsRowCount")
                    && let Some(area) = area(&attributes)
                {
                    sheet.tables_with_totals.insert(area.end.0, area);
                }
                GO_ON
            })?;
        }
        Ok(())
    }

    fn read_formulas(&mut self, name: &str, sheet: &mut Worksheet) -> Result<(), String> {
        let mut cells = self.values.worksheet_cells_reader(name).map_err(damaged)?;
        let mut shared = HashMap::new();
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let index = cell.formula.as_ref().and_then(|it| it.shared_index());
            match cell.formula {
                None => {}
                Some(
                    XlsxFormulaMetadata::Normal { formula }
                    | XlsxFormulaMetadata::Shared { formula, .. },
                ) => {
                    let is_aggregate = sheet.add_formula(cell.pos, &formula)?;
                    shared.extend(index.map(|index| (index, is_aggregate)));
                }
                // It is a copy of a shared one.
                Some(_) => {
                    let is_aggregate = index.and_then(|index| shared.get(&index));
                    sheet.mark_formula(cell.pos, is_aggregate == Some(&true))?;
                }
            }
        }
        Ok(())
    }
}

impl Workbook for XlsxFile<'_> {
    fn tabs(&self) -> Vec<Tab> {
        tabs_of(self.values.sheets_metadata())
    }

    fn read(&mut self, Tab { index, name, .. }: &Tab, sheet: &mut Worksheet) -> Result<(), String> {
        sheet.awaits_calculation = self.awaits_calculation;
        if sheet.extent == Extent::Whole {
            let path = self.paths.get(*index).cloned().flatten();
            let path = path.filter(|path| self.package.has(path));
            let path = path.ok_or_else(|| damaged(MISSING_SHEET))?;
            if self.read_layout(&path, sheet)? {
                self.read_formulas(name, sheet)?;
            }
            self.read_tables(&path, sheet)?;
        }
        let mut cells = self.values.worksheet_cells_reader(name).map_err(damaged)?;
        let codes = Vec::from_iter(cells.styles().iter().map(format_code));
        while sheet.needs_more()
            && let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)?
        {
            let code = codes.get(style).map_or("", String::as_str);
            sheet.add_value(cell.get_position(), cell.get_value(), code)?;
        }
        Ok(())
    }
}

fn format_code(style: &Style) -> String {
    match &style.number_format {
        // calamine calls a built-in format that it does not know `General`.
        Some(format) if format.format_code == "General" => {
            number_format::built_in(format.format_id.filter(|id| *id < 82).unwrap_or(0))
        }
        Some(format) => format.format_code.clone(),
        None => String::new(),
    }
}

/// Reads the attribute `ref="A1:C4"`.
fn area(attributes: &Attributes<'_>) -> Option<Dimensions> {
    let name = attributes.get("ref")?;
    let (start, end) = name.split_once(':')?;
    Some(Dimensions::new(position(start)?, position(end)?))
}

fn position(name: &str) -> Option<Position> {
    let name = name.replace('$', "");
    let (letters, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let add = |sum: u32, letter: char| sum.checked_mul(26)?.checked_add(letter.to_digit(36)? - 9);
    let (row, column) = (
        digits.parse::<u32>().ok()?,
        letters.chars().try_fold(0, add)?,
    );
    Some((row.checked_sub(1)?, column.checked_sub(1)?))
}
