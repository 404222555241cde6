//! Reads text whose cells are separated by commas, semicolons or tabs.
//!
//! The crate `csv` is not used here because it accepts any input: after a stray quote it takes all
//! the following rows as one cell, and their people would be dropped in silence.

use super::super::{formula, text};
use super::row::{self, Cell, HEADER_SEARCH, IsHeader, MAX_ROWS, Row};

pub fn read(content: &str, is_header: IsHeader<'_>) -> Result<Vec<Row>, String> {
    if let Some((before, _)) = content.split_once('\0') {
        let line = before.lines().count().max(1);
        return Err(format!(
            "line {line} has a NUL character, so this is a damaged file, or neither CSV nor xlsx"
        ));
    }
    let (separator, content) =
        stated_separator(content).unwrap_or_else(|| (guess_separator(content, is_header), content));
    let rows = Rows {
        rest: content,
        separator,
        number: 0,
    }
    .take(MAX_ROWS + 1)
    .collect::<Result<Vec<_>, _>>()?;
    if rows.len() > MAX_ROWS {
        Err(row::too_many_rows())
    } else {
        Ok(rows)
    }
}

/// The separator that a first line such as `sep=;` names, and the text below that line.
fn stated_separator(content: &str) -> Option<(char, &str)> {
    let content = content.trim_start();
    let (line, rest) = content.split_at(content.find(['\r', '\n'])?);
    let (word, separator) = line.trim_start_matches('"').split_once('=')?;
    let separator = separator
        .chars()
        .next()
        .filter(|_| word.eq_ignore_ascii_case("sep"))?;
    Some((separator, after_line_end(rest)))
}

/// The separator that gives the most known headers, and then the most cells.
fn guess_separator(content: &str, is_header: IsHeader<'_>) -> char {
    let score = |separator: &char| {
        let reader = Rows {
            rest: content,
            separator: *separator,
            number: 0,
        };
        let rows: Vec<_> = reader.take(HEADER_SEARCH).map_while(Result::ok).collect();
        let (at, known) = row::find_header(&rows, is_header)?;
        let is_split = !rows[at]
            .texts()
            .any(|(_, text)| text.contains([',', ';', '|', '\t']));
        Some((known, rows[at].cells.len(), is_split))
    };
    // The last of equals is taken.
    ['|', '\t', ';', ',']
        .into_iter()
        .max_by_key(score)
        .unwrap_or(',')
}

fn after_line_end(text: &str) -> &str {
    ["\r\r\n", "\r\n", "\r", "\n"]
        .iter()
        .find_map(|end| text.strip_prefix(end))
        .unwrap_or(text)
}

/// The rows that are not empty.
struct Rows<'t> {
    rest: &'t str,
    separator: char,
    number: usize,
}

impl Iterator for Rows<'_> {
    type Item = Result<Row, String>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            self.number += 1;
            match self.cells() {
                Ok(cells) if cells.is_empty() => {}
                other => {
                    return Some(other.map(|cells| Row {
                        number: self.number,
                        cells,
                    }));
                }
            }
        }
        None
    }
}

impl Rows<'_> {
    fn cells(&mut self) -> Result<Vec<(usize, Cell)>, String> {
        let mut cells = Vec::new();
        for column in 0.. {
            let place = |number| format!("row {number}, column {}", row::column_letters(column));
            let cell = self
                .cell()
                .map_err(|cause| format!("{}: {cause}", place(self.number)))?;
            let value = text::trimmed(plain(text::trimmed(&cell)));
            cells.extend((!value.is_empty()).then(|| (column, Cell::Text(value.to_owned()))));
            match self.rest.strip_prefix(self.separator) {
                Some(rest) => self.rest = rest,
                None => break,
            }
        }
        self.rest = after_line_end(self.rest);
        Ok(cells)
    }

    /// Reads up to the next separator or line end.
    fn cell(&mut self) -> Result<String, &'static str> {
        let separator = self.separator;
        let is_end = move |c: char| c == separator || c == '\r' || c == '\n';
        let is_space = |c: char| c.is_whitespace() && !is_end(c);
        if let Some(inside) = self.rest.trim_start_matches(is_space).strip_prefix('"') {
            let (value, after) = quoted(inside).ok_or("a quote opens here and is never closed")?;
            let after = after.trim_start_matches(is_space);
            if after.is_empty() || after.starts_with(is_end) {
                self.rest = after;
                return Ok(value.replace("\r\n", "\n").replace('\r', "\n"));
            }
            if value.contains(is_end) {
                return Err("a quote opens here and does not close at the end of a cell");
            }
        }
        let (value, rest) = self
            .rest
            .split_at(self.rest.find(is_end).unwrap_or(self.rest.len()));
        self.rest = rest;
        Ok(value.to_owned())
    }
}

/// The text up to the closing quote, and what follows that.
fn quoted(mut rest: &str) -> Option<(String, &str)> {
    let mut value = String::new();
    loop {
        let (part, after) = rest.split_once('"')?;
        value.push_str(part);
        let Some(more) = after.strip_prefix('"') else {
            return Some((value, after));
        };
        value.push('"');
        rest = more;
    }
}

/// Undoes the two ways of keeping a spreadsheet from changing a value: `'+1 202` and `="007"`.
fn plain(cell: &str) -> &str {
    let literal = cell
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'));
    literal
        .filter(|text| !text.contains('"'))
        .unwrap_or_else(|| formula::unguarded(cell))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(content: &str) -> Result<Vec<String>, String> {
        let rows = read(content, &|text| matches!(text, "a" | "b"))?;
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
