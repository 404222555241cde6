//! Reads one worksheet of an xlsx, xlsb, xls or ods workbook, with memory that follows its filled cells.
//!
//! calamine gives values, but neither hidden rows nor, outside xlsx, formats. Each format's module
//! finds those in the file itself.

mod binary;
mod merged;
mod number_format;
mod ods;
mod package;
mod worksheet;
mod xls;
mod xlsb;
mod xlsx;

use std::fmt::Display;

use calamine::{SheetType, SheetVisible};

use super::super::{panics, text};
use super::limits::Budget;
use super::row::{self, IsHeader, Row};
use package::Package;
use worksheet::{Extent, Worksheet};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

const MISSING_SHEET: &str = "a sheet is missing";

trait Workbook {
    fn tabs(&self) -> Vec<Tab>;

    /// Gives `sheet` the cells of a worksheet, and what else the file says about them.
    fn read(&mut self, tab: &Tab, sheet: &mut Worksheet) -> Result<(), String>;

    fn rows(&mut self, tab: &Tab, extent: Extent, budget: Budget) -> Result<Vec<Row>, String> {
        let mut sheet = Worksheet::new(extent, budget);
        self.read(tab, &mut sheet)?;
        sheet.into_rows()
    }
}

/// A worksheet, as the bar below the cells lists it.
#[derive(Clone)]
struct Tab {
    /// Its position among all the workbook's sheets.
    index: usize,
    name: String,
    is_visible: bool,
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// The rows of the worksheet `wanted`, or else of the first visible one that has a known header.
/// Where others have content too, a sentence says which was taken.
pub fn read(
    bytes: &[u8],
    wanted: Option<&str>,
    is_header: IsHeader<'_>,
) -> Result<(Vec<Row>, Option<String>), String> {
    let read = || {
        let mut budget = Budget::for_file(bytes);
        let mut workbook = open(bytes, &mut budget)?;
        let tabs = workbook.tabs();
        let (tab, remark) = match wanted {
            Some(wanted) => (Some(named(&tabs, wanted)?), None),
            None => choose(&mut *workbook, &tabs, budget, is_header)?,
        };
        let rows = tab.map(|tab| workbook.rows(tab, Extent::Whole, budget));
        Ok((rows.transpose()?.unwrap_or_default(), remark))
    };
    panics::caught(read).unwrap_or_else(|_| Err(damaged("a", "it is damaged")))
}

fn open<'b>(bytes: &'b [u8], budget: &mut Budget) -> Result<Box<dyn Workbook + 'b>, String> {
    if bytes.starts_with(COMPOUND_FILE) {
        return Ok(Box::new(xls::XlsFile::open(bytes, budget)?));
    }
    let package = Package::open(bytes, budget)?;
    Ok(if package.has(ods::CONTENT) {
        Box::new(ods::OdsFile::open(package)?)
    } else if package.has(xlsb::WORKBOOK) {
        Box::new(xlsb::XlsbFile::open(bytes, package, budget)?)
    } else {
        Box::new(xlsx::XlsxFile::open(bytes, package)?)
    })
}

fn named<'t>(tabs: &'t [Tab], wanted: &str) -> Result<&'t Tab, String> {
    let found = tabs
        .iter()
        .find(|tab| text::same(tab.name.trim(), wanted.trim()));
    found.ok_or_else(|| {
        let names = Vec::from_iter(tabs.iter().map(|tab| text::quoted(&tab.name)));
        let (wanted, names) = (text::quoted(wanted), names.join(", "));
        format!("--sheet: there is no sheet {wanted}, only {names}")
    })
}

fn choose<'t>(
    workbook: &mut dyn Workbook,
    tabs: &'t [Tab],
    budget: Budget,
    is_header: IsHeader<'_>,
) -> Result<(Option<&'t Tab>, Option<String>), String> {
    let mut filled = Vec::new();
    for tab in tabs.iter().filter(|tab| tab.is_visible) {
        let top = workbook.rows(tab, Extent::Top, budget)?;
        filled.extend(row::find_header(&top, is_header).map(|(_, known)| (tab, known)));
    }
    let with_header = filled.iter().find(|(_, known)| *known > 0);
    let chosen = with_header.or(filled.first()).map(|(tab, _)| *tab);
    let remark = chosen.filter(|_| filled.len() > 1).map(|tab| {
        let (name, count) = (text::quoted(&tab.name), filled.len());
        format!("reading only the sheet {name} of {count}; --sheet picks another")
    });
    Ok((chosen, remark))
}

/// The worksheets among the sheets that calamine lists.
fn tabs_of(sheets: &[calamine::Sheet]) -> Vec<Tab> {
    let worksheets = sheets
        .iter()
        .enumerate()
        .filter(|(_, sheet)| sheet.typ == SheetType::WorkSheet);
    let tab = |(index, sheet): (usize, &calamine::Sheet)| Tab {
        index,
        name: sheet.name.clone(),
        is_visible: sheet.visible == SheetVisible::Visible,
    };
    worksheets.map(tab).collect()
}

/// `kind` has its article: `an xlsx`.
fn damaged(kind: &str, cause: impl Display) -> String {
    format!(
        "it cannot be read as {kind} workbook ({cause}); save it as .xlsx or CSV, with no password"
    )
}
