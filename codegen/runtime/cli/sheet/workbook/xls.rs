//! Reads an xls workbook of Excel 97 or later. MS-XLS describes its records.

use std::fmt::Display;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Reader, Xls, XlsError, XlsOptions};

use super::super::limits::Budget;
use super::binary::{self, CellStyles, Styles, u16_at, u32_at};
use super::worksheet::Worksheet;
use super::{MISSING_SHEET, Tab, Workbook, tabs_of};

const BEGIN: u16 = 0x0809;
const END: u16 = 0x000a;
const FORMAT: u16 = 0x041e;
const STYLE: u16 = 0x00e0;
const SHEET: u16 = 0x0085;
const ROW: u16 = 0x0208;
const UNCALCULATED: u16 = 0x005e;
const FORMULA: u16 = 0x0006;
const SEVERAL_NUMBERS: u16 = 0x00bd;
/// Two kinds of number and two kinds of text, which begin as a formula does.
const VALUES: [u16; 4] = [0x0203, 0x027e, 0x0204, 0x00fd];
const HIDDEN_ROW: u16 = 0x20;
const CALCULATE_ON_LOAD: u16 = 0x02;

/// calamine keeps the whole rectangle around the cells of each sheet, and gives copies of it.
const MAX_AREA: usize = 2_000_000;

pub struct XlsFile<'b> {
    values: Xls<Cursor<&'b [u8]>>,
    stream: Vec<u8>,
    styles: Styles,
    /// Where each sheet begins in the stream.
    offsets: Vec<usize>,
}

fn damaged(cause: impl Display) -> String {
    super::damaged("an .xls", cause)
}

impl<'b> XlsFile<'b> {
    pub fn open(bytes: &'b [u8], budget: &mut Budget) -> Result<Self, String> {
        // The stream is held twice, beside calamine's cells.
        budget.spend(8 * bytes.len())?;
        let stream = workbook_stream(bytes)?;
        let mut options = XlsOptions::default();
        options.max_cells = MAX_AREA;
        let values = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => format!("its sheets span more than the limit of {MAX_AREA} cells for an .xls workbook; save it as .xlsx"),
            error => damaged(error),
        })?;
        let (mut styles, mut offsets) = (Styles::default(), Vec::new());
        for (kind, record) in records(&stream) {
            match kind {
                FORMAT => styles.custom.extend(format(record)),
                STYLE => styles.add(record, budget)?,
                SHEET => offsets.push(u32_at(record, 0).unwrap_or_default() as usize),
                _ => {}
            }
        }
        Ok(Self {
            values,
            stream,
            styles,
            offsets,
        })
    }
}

impl Workbook for XlsFile<'_> {
    fn tabs(&self) -> Vec<Tab> {
        tabs_of(self.values.sheets_metadata())
    }

    fn read(&mut self, tab: &Tab, sheet: &mut Worksheet) -> Result<(), String> {
        let (offset, file) = (self.offsets.get(tab.index), &mut self.values);
        let stream = offset.and_then(|offset| self.stream.get(*offset..));
        let mut styles = CellStyles::new(&self.styles);
        read_layout(
            stream.ok_or_else(|| damaged(MISSING_SHEET))?,
            &mut styles,
            sheet,
        )?;
        sheet.merged = file.merge_cells_by_sheet_name(&tab.name).map_err(damaged)?;
        let formulas = file.worksheet_formula(&tab.name).map_err(damaged)?;
        let (top, left) = formulas.start().unwrap_or_default();
        for (row, column, formula) in formulas.used_cells() {
            sheet.add_formula((top + row as u32, left + column as u32), formula)?;
        }
        let values = file.worksheet_range(&tab.name).map_err(damaged)?;
        let (top, left) = values.start().unwrap_or_default();
        let mut cells = values.used_cells().filter(|(.., value)| **value != "");
        while sheet.needs_more()
            && let Some((row, column, value)) = cells.next()
        {
            let at = (top + row as u32, left + column as u32);
            sheet.add_value(at, &as_data_ref(value), styles.code(at))?;
        }
        Ok(())
    }
}

/// Finds the cells' styles and the hidden rows in the sheet that `stream` begins with.
fn read_layout(
    stream: &[u8],
    styles: &mut CellStyles<'_>,
    sheet: &mut Worksheet,
) -> Result<(), String> {
    for (kind, record) in records(stream) {
        let field = |at| u16_at(record, at).unwrap_or_default();
        let (row, column) = (u32::from(field(0)), u32::from(field(2)));
        let count = match kind {
            SEVERAL_NUMBERS => (record.len() / 6).saturating_sub(1),
            _ => usize::from(kind == FORMULA || VALUES.contains(&kind)),
        };
        for at in 0..count {
            styles.set((row, column + at as u32), field(4 + 6 * at).into(), sheet)?;
        }
        match kind {
            ROW if field(12) & HIDDEN_ROW != 0 || binary::is_flat(field(6)) => sheet.hide(row),
            UNCALCULATED => sheet.awaits_calculation = true,
            FORMULA if field(14) & CALCULATE_ON_LOAD != 0 => sheet.awaits_calculation = true,
            _ => {}
        }
    }
    Ok(())
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, String> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.is_stream("EncryptedPackage") {
        return Err("the workbook has a password; save a copy that has none".to_owned());
    }
    let stream = file
        .open_stream("Workbook")
        .map_err(|_| damaged("it is older than Excel 97, or another kind of document"))?;
    let mut content = Vec::new();
    stream
        .take(bytes.len() as u64)
        .read_to_end(&mut content)
        .map_err(damaged)?;
    Ok(content)
}

/// The kind and content of each record of the part that `stream` begins with, without those of its charts.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let mut depth = 0;
    let all = std::iter::from_fn(move || {
        let (kind, length) = (u16_at(stream, 0)?, u16_at(stream, 2)?);
        let (record, rest) = stream[4..].split_at_checked(length.into())?;
        stream = rest;
        depth += i32::from(kind == BEGIN) - i32::from(kind == END);
        (depth > 0).then_some((depth, kind, record))
    });
    all.filter(|(depth, ..)| *depth == 1)
        .map(|(_, kind, record)| (kind, record))
}

/// A format's number and its code, which is in UTF-16 or in the low bytes of that.
fn format(record: &[u8]) -> Option<(u16, String)> {
    let length = usize::from(u16_at(record, 2)?);
    let code = match record.get(4)? & 1 {
        0 => encoding_rs::mem::decode_latin1(record.get(5..5 + length)?).into_owned(),
        _ => binary::utf16_at(record, 5, length)?,
    };
    Some((u16_at(record, 0)?, code))
}

fn as_data_ref(value: &Data) -> DataRef<'_> {
    match value {
        Data::Empty => DataRef::Empty,
        Data::Int(whole) => DataRef::Int(*whole),
        Data::Float(float) => DataRef::Float(*float),
        Data::Bool(flag) => DataRef::Bool(*flag),
        Data::DateTime(time) => DataRef::DateTime(*time),
        Data::Error(error) => DataRef::Error(error.clone()),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => {
            DataRef::String(text.clone())
        }
    }
}
