//! Reads an xlsb workbook. MS-XLSB describes its records.

use std::fmt::Display;
use std::io::{BufRead, Cursor, Read};

use calamine::{Reader, Xlsb};

use super::super::limits::{self, Budget};
use super::binary::{self, CellStyles, Styles, u16_at, u32_at};
use super::package::Package;
use super::worksheet::{Extent, Worksheet};
use super::{MISSING_SHEET, Tab, Workbook, tabs_of};

pub const WORKBOOK: &str = "xl/workbook.bin";

const ROW: u32 = 0;
/// Cells that state their column, and those that follow the one before.
const CELLS: std::ops::RangeInclusive<u32> = 1..=11;
const SHORT_CELLS: std::ops::RangeInclusive<u32> = 12..=18;
const FORMAT: u32 = 0x2c;
const STYLE: u32 = 0x2f;
const SHEET: u32 = 0x9c;
const BEGIN_CELL_STYLES: u32 = 0x269;
const HIDDEN_ROW: u16 = 0x1000;

const MAX_RECORD: u32 = 1 << 20;

pub struct XlsbFile<'b> {
    values: Xlsb<Cursor<&'b [u8]>>,
    package: Package<'b>,
    styles: Styles,
    /// The path of each sheet, in order.
    paths: Vec<Option<String>>,
}

fn damaged(cause: impl Display) -> String {
    super::damaged("an xlsb", cause)
}

impl<'b> XlsbFile<'b> {
    pub fn open(
        bytes: &'b [u8],
        mut package: Package<'b>,
        budget: &mut Budget,
    ) -> Result<Self, String> {
        each_record(package.part("xl/sharedStrings.bin")?, |_, record| {
            budget.spend(80 + 2 * record.len())
        })?;
        let (mut styles, mut is_for_cells) = (Styles::default(), false);
        each_record(package.part("xl/styles.bin")?, |kind, record| {
            match kind {
                FORMAT => styles.custom.extend(format(record)),
                BEGIN_CELL_STYLES => is_for_cells = true,
                STYLE if is_for_cells => styles.add(record, budget)?,
                _ => {}
            }
            Ok(())
        })?;
        let (parts, mut paths) = (package.relationships(WORKBOOK)?, Vec::new());
        each_record(package.part(WORKBOOK)?, |kind, record| {
            if let Some(id) = text_at(record, 8).filter(|_| kind == SHEET) {
                paths.push(parts.path_of(&id));
            }
            Ok(())
        })?;
        let values = Xlsb::new(Cursor::new(bytes)).map_err(damaged)?;
        Ok(Self {
            values,
            package,
            styles,
            paths,
        })
    }
}

impl Workbook for XlsbFile<'_> {
    fn tabs(&self) -> Vec<Tab> {
        tabs_of(self.values.sheets_metadata())
    }

    fn read(&mut self, tab: &Tab, sheet: &mut Worksheet) -> Result<(), String> {
        let Some(Some(path)) = self.paths.get(tab.index) else {
            return Err(damaged(MISSING_SHEET));
        };
        let (mut styles, file) = (CellStyles::new(&self.styles), &mut self.values);
        read_layout(self.package.part(path)?, &mut styles, sheet)?;
        if sheet.extent == Extent::Whole {
            sheet.merged = file.merge_cells_by_sheet_name(&tab.name).map_err(damaged)?;
            let mut cells = file.worksheet_cells_reader(&tab.name).map_err(damaged)?;
            while let Some(cell) = cells.next_formula().map_err(damaged)? {
                sheet.add_formula(cell.get_position(), cell.get_value())?;
            }
        }
        let mut cells = file.worksheet_cells_reader(&tab.name).map_err(damaged)?;
        while sheet.needs_more()
            && let Some(cell) = cells.next_cell().map_err(damaged)?
        {
            let at = cell.get_position();
            sheet.add_value(at, cell.get_value(), styles.code(at))?;
        }
        Ok(())
    }
}

/// Finds the cells' styles and the hidden rows in the part of a sheet.
fn read_layout(
    part: impl BufRead,
    styles: &mut CellStyles<'_>,
    sheet: &mut Worksheet,
) -> Result<(), String> {
    let (mut row, mut next_column) = (0, 0);
    each_record(part, |kind, record| {
        let field = |at| u32_at(record, at).unwrap_or_default();
        let (column, style) = match kind {
            ROW => {
                (row, next_column) = (field(0), 0);
                if u16_at(record, 10).is_some_and(|flags| flags & HIDDEN_ROW != 0)
                    || u16_at(record, 8).is_some_and(binary::is_flat)
                {
                    sheet.hide(row);
                }
                return Ok(());
            }
            _ if CELLS.contains(&kind) => (field(0), field(4)),
            _ if SHORT_CELLS.contains(&kind) => (next_column, field(0)),
            _ => return Ok(()),
        };
        next_column = column.saturating_add(1);
        styles.set((row, column), style & 0xff_ffff, sheet)
    })
}

/// Gives the kind and the content of each record to `visit`.
fn each_record(
    mut part: impl BufRead,
    mut visit: impl FnMut(u32, &[u8]) -> Result<(), String>,
) -> Result<(), String> {
    let mut record = Vec::new();
    while let Some((kind, length)) = varying_number(&mut part).zip(varying_number(&mut part)) {
        if length > MAX_RECORD {
            return Err(limits::too_long());
        }
        record.resize(length as usize, 0);
        part.read_exact(&mut record).map_err(damaged)?;
        visit(kind, &record)?;
    }
    Ok(())
}

/// A number with seven bits in each byte, whose eighth says that another follows.
fn varying_number(part: &mut impl BufRead) -> Option<u32> {
    let mut number = 0;
    for (byte, shift) in part.bytes().take(4).zip([0, 7, 14, 21]) {
        let byte = byte.ok()?;
        number |= u32::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(number);
        }
    }
    None
}

/// A format's number and its code.
fn format(record: &[u8]) -> Option<(u16, String)> {
    u16_at(record, 0).zip(text_at(record, 2))
}

fn text_at(record: &[u8], at: usize) -> Option<String> {
    binary::utf16_at(record, at + 4, u32_at(record, at)? as usize)
}
