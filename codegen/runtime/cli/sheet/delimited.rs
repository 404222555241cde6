//! Reads text whose cells are separated by commas, semicolons or tabs.
//!
//! The crate `csv` is not used here because it accepts any input: after a stray quote it takes all
//! the following rows as one cell, and their people would be dropped in silence.

use std::borrow::Cow;

use super::super::{formula, text};
use super::cell::Cell;
use super::limits::{self, Budget, MAX_COLUMNS};
use super::row::{self, HEADER_SEARCH, IsHeader, Row, RowCollector};

/// From the least usual to the most.
const SEPARATORS: [char; 4] = ['|', '\t', ';', ','];

/// How many bytes are tried with each separator.
const SAMPLE: usize = 1 << 20;

pub fn read(content: &str, budget: Budget, is_header: IsHeader<'_>) -> Result<Vec<Row>, String> {
    if let Some((before, _)) = content.split_once('\0') {
        let line = before.lines().count().max(1);
        return Err(format!(
            "line {line} has a NUL character, so this is a damaged file, or neither CSV nor a workbook"
        ));
    }
    let (separators, content) = match stated_separator(content) {
        Some((separator, rest)) => (vec![separator], rest),
        None => (SEPARATORS.to_vec(), content),
    };
    let mut reader = Reader::new(content, ',');
    // The last of equals is taken.
    let tried = separators
        .into_iter()
        .map(|separator| (separator, fit(content, separator, budget, is_header)));
    if let Some((separator, fit)) = tried.max_by_key(|(_, fit)| *fit) {
        reader.separator = separator;
        reader.is_padded = fit.is_some_and(|fit| fit.is_padded);
    }
    let mut collector = RowCollector::new(budget);
    while !reader.rest.is_empty() {
        reader.read_line(&mut collector)?;
    }
    collector.into_rows()
}

/// The separator that a first line such as `sep=;` names, and the text below that line.
fn stated_separator(content: &str) -> Option<(char, &str)> {
    let content = content.trim_start();
    let (line, rest) = content.split_at(memchr::memchr2(b'\r', b'\n', content.as_bytes())?);
    let (word, separator) = line.trim_start_matches('"').split_at_checked(4)?;
    let separator = separator
        .chars()
        .next()
        .filter(|_| word.eq_ignore_ascii_case("sep="))?;
    Some((separator, after_line_end(rest)))
}

/// How well a separator splits the header. The first property counts most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    known_headers: usize,
    cells: usize,
    leaves_no_separator: bool,
    /// Whether a space follows each separator.
    is_padded: bool,
}

fn fit(content: &str, separator: char, budget: Budget, is_header: IsHeader<'_>) -> Option<Fit> {
    let sample = (SAMPLE..content.len()).find_map(|end| content.get(..end));
    let mut reader = Reader::new(sample.unwrap_or(content), separator);
    let mut collector = RowCollector::new(budget);
    while collector.row_count() < HEADER_SEARCH
        && !reader.rest.is_empty()
        && reader.read_line(&mut collector).is_ok()
    {}
    let rows = collector.into_rows().ok()?;
    let (at, known_headers) = row::find_header(&rows, is_header)?;
    let header = &rows[at];
    // To another separator, an empty row of `,,,` looks like one cell.
    if header
        .texts()
        .all(|(_, text)| text.trim_matches(SEPARATORS).is_empty())
    {
        return None;
    }
    let is_padded = |cell: &Cell| {
        cell.secret()
            .is_ok_and(|stored| stored.starts_with(char::is_whitespace))
    };
    Some(Fit {
        known_headers,
        cells: header.cells.len(),
        leaves_no_separator: !header.texts().any(|(_, text)| text.contains(SEPARATORS)),
        is_padded: header.cells.len() > 1
            && header.cells[1..].iter().all(|(_, cell)| is_padded(cell)),
    })
}

fn after_line_end(text: &str) -> &str {
    match text.as_bytes() {
        [b'\r', b'\r', b'\n', ..] => &text[3..],
        [b'\r', b'\n', ..] => &text[2..],
        [b'\r' | b'\n', ..] => &text[1..],
        _ => text,
    }
}

struct Reader<'t> {
    rest: &'t str,
    separator: char,
    /// Whether spaces outside quotes are the file's layout, and so no part even of a password.
    is_padded: bool,
    /// The number of the line that was last begun.
    number: usize,
}

impl<'t> Reader<'t> {
    fn new(rest: &'t str, separator: char) -> Self {
        Self {
            rest,
            separator,
            is_padded: false,
            number: 0,
        }
    }

    fn read_line(&mut self, collector: &mut RowCollector) -> Result<(), String> {
        self.number += 1;
        let (number, mut column) = (self.number, 0);
        loop {
            while let Some(rest) = self.rest.strip_prefix(self.separator) {
                (self.rest, column) = (rest, column + 1);
                if column >= MAX_COLUMNS {
                    return Err(format!("row {number}: {}", limits::too_many_columns()));
                }
            }
            if matches!(self.rest.as_bytes(), [] | [b'\r' | b'\n', ..]) {
                break;
            }
            let stored = self
                .field()
                .map_err(|cause| format!("{}: {cause}", row::place(number, column)))?;
            if let Some(cell) = cell(&stored) {
                collector.put(number, column, cell)?;
            }
        }
        if let Some(row) = collector.current(number) {
            row.width = Some(column + 1);
        }
        self.rest = after_line_end(self.rest);
        Ok(())
    }

    /// Reads up to the next separator or line end.
    fn field(&mut self) -> Result<Cow<'t, str>, String> {
        let separator = self.separator;
        let is_end = move |c: char| c == separator || c == '\r' || c == '\n';
        let is_space = |c: char| c.is_whitespace() && !is_end(c);
        if let Some(inside) = self.rest.trim_start_matches(is_space).strip_prefix('"') {
            let (value, after) = quoted(inside).ok_or("a quote opens here and is never closed")?;
            let after = after.trim_start_matches(is_space);
            if after.is_empty() || after.starts_with(is_end) {
                limits::check_length(value)?;
                self.rest = after;
                let value = value.replace("\"\"", "\"");
                return Ok(value.replace("\r\n", "\n").replace('\r', "\n").into());
            }
            if value.contains(is_end) {
                return Err("a quote opens here and does not close at the end of a cell".to_owned());
            }
        }
        let mut within_limit = self.rest.char_indices().take(limits::MAX_CHARACTERS + 1);
        let end = within_limit
            .find(|(_, c)| is_end(*c))
            .map_or(self.rest.len(), |(at, _)| at);
        let (value, rest) = self.rest.split_at(end);
        limits::check_length(value)?;
        self.rest = rest;
        Ok(if self.is_padded { value.trim() } else { value }.into())
    }
}

/// The text up to the closing quote, with its quotes still doubled, and what follows that.
fn quoted(inside: &str) -> Option<(&str, &str)> {
    let mut end = 0;
    loop {
        end += inside[end..].find('"')?;
        if !inside[end + 1..].starts_with('"') {
            return Some((&inside[..end], &inside[end + 1..]));
        }
        end += 2;
    }
}

/// Undoes the two ways of keeping a spreadsheet from changing a value: `="007"` and `'+1 202`.
/// A password keeps its `'`, which a spreadsheet shows too.
fn cell(stored: &str) -> Option<Cell> {
    let trimmed = text::trimmed(stored);
    let literal = trimmed
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'));
    match literal.filter(|text| !text.contains('"')) {
        Some(literal) => Cell::of_text(literal),
        None => Cell::of_escaped(formula::unguarded(trimmed), stored),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(content: &str) -> Result<Vec<String>, String> {
        let rows = read(content, Budget::for_file(&[]), &|text| {
            matches!(text, "a" | "b")
        })?;
        let line = |row: &Row| format!("{} {:?}", row.number, Vec::from_iter(row.texts()));
        Ok(rows.iter().map(line).collect())
    }

    #[test]
    fn every_separator_and_line_end_gives_the_same_cells() {
        let expected = [
            r#"1 [(0, "a"), (1, "b")]"#,
            r#"3 [(0, "007"), (1, "x, \"y\"")]"#,
        ];
        for content in [
            "a,b\n\n007,\"x, \"\"y\"\"\"\n",
            "a ; b\r\n;\r\n=\"007\";x, \"y\"",
            "sep=|\ra|b\r\r \"007\" |x, \"y\"\r",
            "a\tb\t\n\t\t\n007\tx, \"y\"\t\n",
        ] {
            assert_eq!(cells(content).unwrap(), expected, "{content:?}");
        }
    }

    #[test]
    fn a_stray_quote_does_not_swallow_rows() {
        assert_eq!(
            cells("a,b\n1,\"x\n2,y\n").unwrap_err(),
            "row 2, column B: a quote opens here and is never closed"
        );
        assert!(
            cells("a,b\n1,\"x\n2,\"y\"\n")
                .unwrap_err()
                .starts_with("row 2, column B")
        );
    }
}
