//! Keeps rows on disk until the last page has shown which columns there are.

use std::io::{self, BufReader, BufWriter, Read, Seek, Write};
use std::path::Path;

use tempfile::SpooledTempFile;

use super::super::failure::Outcome;
use super::super::{interrupt, text};
use super::cells::{Cells, Kind};

/// A result below this size never touches the disk.
const IN_MEMORY: usize = 1 << 20;

/// The file has no name, so nothing is left of it however the process ends. A row is its length and
/// then its filled cells, each as its node, its kind, the length of its text, and that text.
pub struct Spool {
    file: BufWriter<SpooledTempFile>,
    row: Vec<u8>,
    pub rows: usize,
    /// The width of each node's widest cell, or 0 if all are empty or widths are not measured.
    widths: Vec<usize>,
    measures: bool,
}

fn encoded(number: usize) -> io::Result<[u8; 4]> {
    u32::try_from(number)
        .map(u32::to_le_bytes)
        .map_err(io::Error::other)
}

/// A cell at the start of `row`, and the rest.
fn decoded(row: &[u8]) -> Option<(usize, Kind, &str, &[u8])> {
    let (&[a, b, c, d, kind, e, f, g, h], rest) = row.split_first_chunk()?;
    let (text, rest) = rest.split_at_checked(u32::from_le_bytes([e, f, g, h]) as usize)?;
    let node = u32::from_le_bytes([a, b, c, d]) as usize;
    let kind = *Kind::ALL.get(usize::from(kind))?;
    Some((node, kind, str::from_utf8(text).ok()?, rest))
}

impl Spool {
    pub fn new(folder: &Path, measures: bool) -> Self {
        let file = BufWriter::with_capacity(1 << 16, SpooledTempFile::new_in(IN_MEMORY, folder));
        Self {
            file,
            row: Vec::new(),
            rows: 0,
            widths: Vec::new(),
            measures,
        }
    }

    pub fn push(&mut self, cells: &Cells) -> io::Result<()> {
        self.row.clear();
        for (node, cell) in cells.filled() {
            self.row.extend(encoded(node)?);
            self.row.push(cell.kind as u8);
            self.row.extend(encoded(cell.text.len())?);
            self.row.extend_from_slice(cell.text.as_bytes());
            if self.measures {
                self.widths.resize(self.widths.len().max(node + 1), 0);
                let width = if cell.text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
                    cell.text.len()
                } else {
                    console::measure_text_width(&text::one_line(&cell.text))
                };
                self.widths[node] = self.widths[node].max(width).max(1);
            }
        }
        self.rows += 1;
        self.file.write_all(&encoded(self.row.len())?)?;
        self.file.write_all(&self.row)
    }

    pub fn width(&self, node: usize) -> usize {
        self.widths.get(node).copied().unwrap_or_default()
    }

    /// Gives each row to `visit`, in order.
    pub fn replay(&mut self, mut visit: impl FnMut(&Cells) -> Outcome) -> Outcome {
        self.file.rewind()?;
        let mut file = BufReader::with_capacity(1 << 16, self.file.get_mut());
        let (mut cells, mut length) = (Cells::default(), [0; 4]);
        for _ in 0..self.rows {
            interrupt::check()?;
            file.read_exact(&mut length)?;
            self.row.resize(u32::from_le_bytes(length) as usize, 0);
            file.read_exact(&mut self.row)?;
            cells.clear();
            let mut rest = &self.row[..];
            while !rest.is_empty() {
                let (node, kind, text, after) =
                    decoded(rest).ok_or(io::Error::from(io::ErrorKind::InvalidData))?;
                cells.put(node, kind, text, None);
                rest = after;
            }
            visit(&cells)?;
        }
        Ok(())
    }
}
