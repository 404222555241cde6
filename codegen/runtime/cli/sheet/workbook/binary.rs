//! What the two binary formats, xls and xlsb, share: little-endian fields and numbered styles.

use std::collections::HashMap;

use super::super::limits::Budget;
use super::number_format;
use super::worksheet::Position;

pub fn u16_at(record: &[u8], at: usize) -> Option<u16> {
    record
        .get(at..)?
        .first_chunk()
        .copied()
        .map(u16::from_le_bytes)
}

pub fn u32_at(record: &[u8], at: usize) -> Option<u32> {
    record
        .get(at..)?
        .first_chunk()
        .copied()
        .map(u32::from_le_bytes)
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
    custom: HashMap<u16, String>,
    /// The code for each style, in order.
    codes: Vec<String>,
}

/// The styles of a worksheet's cells, but for those with the general format.
#[derive(Default)]
pub struct CellStyles(HashMap<Position, u32>);

impl Styles {
    /// Formats come before the styles that use them.
    pub fn add_format(&mut self, id: u16, code: String) {
        self.custom.insert(id, code);
    }

    pub fn add_style(&mut self, format: u16, budget: &mut Budget) -> Result<(), String> {
        let code = self
            .custom
            .get(&format)
            .cloned()
            .unwrap_or_else(|| number_format::built_in(format.into()));
        budget.spend(80 + code.len())?;
        self.codes.push(code);
        Ok(())
    }

    fn code(&self, style: u32) -> &str {
        self.codes
            .get(style as usize)
            .map_or("General", String::as_str)
    }
}

impl CellStyles {
    pub fn set(
        &mut self,
        at: Position,
        style: u32,
        styles: &Styles,
        budget: &mut Budget,
    ) -> Result<(), String> {
        if styles.code(style) == "General" {
            return Ok(());
        }
        self.0.insert(at, style);
        budget.spend(32)
    }

    pub fn code<'s>(&self, at: Position, styles: &'s Styles) -> &'s str {
        self.0.get(&at).map_or("", |style| styles.code(*style))
    }
}
