//! What the two binary formats, xls and xlsb, share: little-endian fields and numbered styles.

use std::collections::HashMap;

use super::super::limits::Budget;
use super::number_format;
use super::worksheet::{Position, Worksheet};

pub fn u16_at(record: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*record.get(at..)?.first_chunk()?))
}

pub fn u32_at(record: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*record.get(at..)?.first_chunk()?))
}

/// The text of `length` units of UTF-16.
pub fn utf16_at(record: &[u8], at: usize, length: usize) -> Option<String> {
    let units: Option<Vec<_>> = (0..length)
        .map(|unit| u16_at(record, at + 2 * unit))
        .collect();
    String::from_utf16(&units?).ok()
}

/// Whether a row's height, in twentieths of a point, shows nothing of its text.
pub fn is_flat(height: u16) -> bool {
    height < 20
}

/// The number formats of a workbook's styles.
#[derive(Default)]
pub struct Styles {
    /// The codes of the workbook's own formats, which come before the styles that use them.
    pub custom: HashMap<u16, String>,
    /// The code for each style, in order.
    codes: Vec<String>,
}

/// The styles of a worksheet's cells, but for those with the general format.
pub struct CellStyles<'s> {
    codes: &'s [String],
    styles: HashMap<Position, u32>,
}

impl Styles {
    /// Takes the record of the next style, which has the number of its format in both kinds of file.
    pub fn add(&mut self, record: &[u8], budget: &mut Budget) -> Result<(), String> {
        let format = u16_at(record, 2).unwrap_or_default();
        let custom = self.custom.get(&format).cloned();
        let code = custom.unwrap_or_else(|| number_format::built_in(format.into()));
        budget.spend(80 + code.len())?;
        self.codes.push(code);
        Ok(())
    }
}

impl<'s> CellStyles<'s> {
    pub fn new(Styles { codes, .. }: &'s Styles) -> Self {
        let styles = HashMap::new();
        Self { codes, styles }
    }

    pub fn set(&mut self, at: Position, style: u32, sheet: &mut Worksheet) -> Result<(), String> {
        let code = self.codes.get(style as usize);
        if code.is_none_or(|code| code == "General") {
            return Ok(());
        }
        self.styles.insert(at, style);
        sheet.spend(32)
    }

    pub fn code(&self, at: Position) -> &'s str {
        let style = self.styles.get(&at);
        style.map_or("", |style| &self.codes[*style as usize])
    }
}
