//! Finds the rows that sum up the others.
//!
//! Invariant: neither a word nor a formula alone makes a total of a row that has other content, since
//! a person may be named Total and a record may hold a sum. A row that could be either is refused.

use std::collections::HashMap;

use super::cell::Cell;
use super::row::{Row, TableTotals};

/// The words that label a total, in the languages that spreadsheets most often have.
const LABELS: &str = "total totals subtotal subtotals sum count headcount average gesamt summe \
    gesamtsumme gesamtergebnis ergebnis anzahl totaal totale totales totaux totalt somme suma soma razem \
    итого итог всего 合計 総計 合计 总计 합계";

/// Those of the labels that people have as names.
const NAMES: [&str; 4] = ["sum", "suma", "soma", "count"];

/// The words that a label may have besides.
const QUALIFIERS: [&str; 5] = ["grand", "sub", "général", "general", "общий"];

/// The functions with which a spreadsheet sums up a column.
const AGGREGATES: [&str; 9] = [
    "SUM",
    "SUBTOTAL",
    "AGGREGATE",
    "COUNT",
    "COUNTA",
    "COUNTIF",
    "SUMIF",
    "AVERAGE",
    "ROWS",
];

const MOVE_UP: &str = "move it to the top of the list";

enum Verdict {
    Record,
    Total,
    /// It holds the way to show that the row is a record.
    Unclear(&'static str),
}

/// Removes the totals from `rows`, and gives their numbers.
pub fn remove(rows: &mut Vec<Row>) -> Result<Vec<usize>, String> {
    let is_suspect = |row: &Row| {
        row.table_totals.is_some() || !row.aggregates.is_empty() || label_of(row).is_some()
    };
    if !rows.iter().any(is_suspect) {
        return Ok(Vec::new());
    }
    let end = rows
        .iter()
        .rposition(|row| !is_suspect(row))
        .map_or(0, |last| last + 1);
    let (mut totals, mut all, mut group) = (Vec::new(), Sums::default(), Sums::default());
    for (at, row) in rows.iter().enumerate() {
        let verdict = match row.table_totals {
            Some(TableTotals::Alone) => Verdict::Total,
            Some(TableTotals::BesideOtherCells) => {
                Verdict::Unclear("move the table whose totals it has to another sheet")
            }
            None if !row.aggregates.is_empty() => by_formulas(rows, at),
            None => by_label(row, at >= end, &all, &group),
        };
        match verdict {
            Verdict::Record => {
                all.add(row);
                group.add(row);
            }
            Verdict::Total => {
                totals.push(row.number);
                group = Sums::default();
            }
            Verdict::Unclear(advice) => {
                return Err(format!(
                    "row {} may be a total of the other rows, so nothing was sent; delete it if it is, or else {advice}",
                    row.number
                ));
            }
        }
    }
    rows.retain(|row| totals.binary_search(&row.number).is_err());
    Ok(totals)
}

/// Whether a formula in the row with this number sums up or counts other rows.
pub fn is_aggregate(formula: &str, number: usize) -> bool {
    let code = Vec::from_iter(formula.split('"').step_by(2))
        .join("\"")
        .replace('$', "")
        .to_uppercase();
    let tokens = || code.split(|c: char| !c.is_alphanumeric());
    let is_own_row = |token: &str| {
        let digits = token.trim_start_matches(char::is_alphabetic);
        digits.len() < token.len() && digits.parse() == Ok(number)
    };
    // `COUNTA(A1:A9)+1` numbers a record.
    code.trim_end().ends_with([')', '"'])
        && tokens().any(|token| AGGREGATES.contains(&token))
        && !tokens().any(is_own_row)
        && !code.contains('@')
        && !code.contains("#THIS ROW")
}

fn by_formulas(rows: &[Row], at: usize) -> Verdict {
    let row = &rows[at];
    let is_label = |(_, cell): &(_, Cell)| cell.shown().and_then(label).is_some();
    let is_figure = |cell: &Cell| cell.value().is_err() || figure(cell).is_some();
    let texts = row.cells.iter().filter(|(_, cell)| !is_figure(cell));
    if let Some(label_at) = row.cells.iter().position(is_label)
        && texts.count() <= 1
    {
        // A number that is typed before the label may be a record, with a summary beside it.
        let mut before = row.cells[..label_at].iter();
        return match before.all(|(column, _)| row.aggregates.contains(column)) {
            true => Verdict::Total,
            false => Verdict::Unclear("move its label and its formula to another sheet"),
        };
    }
    // A formula that is filled down a column belongs to the records.
    let neighbours = [at.wrapping_sub(1), at + 1].map(|at| rows.get(at));
    let is_filled_down = neighbours
        .into_iter()
        .flatten()
        .any(|other| other.aggregates == row.aggregates && label_of(other).is_none());
    let others = row
        .cells
        .iter()
        .filter(|(column, cell)| !(row.aggregates.contains(column) && is_figure(cell)));
    match others.count() {
        _ if is_filled_down => Verdict::Record,
        0 => Verdict::Total,
        1 => Verdict::Unclear("replace its formula with the value"),
        _ => Verdict::Record,
    }
}

/// Judges a row with no formula, such as `Total,,2`, by the sums of `all` the records above it, and
/// of the `group` of those since the last total.
fn by_label(row: &Row, is_at_end: bool, all: &Sums, group: &Sums) -> Verdict {
    let Some(label) = label_of(row).filter(|_| all.rows > 0) else {
        return Verdict::Record;
    };
    let figures = row.cells[1..]
        .iter()
        .map(|(column, cell)| Some((*column, figure(cell)?)));
    let Some(figures) = figures.collect::<Option<Vec<_>>>() else {
        return Verdict::Record;
    };
    let fits =
        |&(column, figure): &(usize, f64)| all.fit(column, figure) || group.fit(column, figure);
    let has_several_columns = all.cells > all.rows;
    let all_fit = !figures.is_empty() && figures.iter().all(fits);
    match label {
        // Suma may get the same points as the person above her.
        Label::NameLike | Label::InName if all_fit && (!is_at_end || all.rows == 1) => {
            Verdict::Unclear(MOVE_UP)
        }
        _ if all_fit => Verdict::Total,
        Label::WithFigure(figure)
            if [all, group]
                .iter()
                .any(|sums| sums.fit_in_any_column(figure)) =>
        {
            Verdict::Total
        }
        Label::Sure
            if is_at_end
                && (figures.iter().any(fits) || figures.is_empty() && has_several_columns) =>
        {
            Verdict::Total
        }
        Label::Sure | Label::NameLike | Label::WithFigure(_) if is_at_end => {
            Verdict::Unclear(MOVE_UP)
        }
        _ => Verdict::Record,
    }
}

#[derive(Clone, Copy)]
enum Label {
    /// `Total`, `Grand total:`.
    Sure,
    /// `total` could be a login, and `Suma` a first name.
    NameLike,
    /// `Total: 12`, `Total (12 people)`.
    WithFigure(f64),
    /// `Sales Total`, but also `Total Rewards`.
    InPhrase,
    /// `Sales Sum`, but also `Suma Rao`.
    InName,
}

fn label_of(row: &Row) -> Option<Label> {
    label(row.cells.first()?.1.shown()?)
}

fn label(text: &str) -> Option<Label> {
    let lower = text.to_lowercase();
    // A login such as `total.ana` or `sum42` is one word.
    let words = lower
        .split([' ', ':', '(', ')', '='])
        .filter(|word| !word.is_empty() && !QUALIFIERS.contains(word));
    let words = Vec::from_iter(words);
    let is_label =
        |word: &str| LABELS.contains(word) && LABELS.split(' ').any(|label| label == word);
    let figure = words
        .iter()
        .find_map(|word| amount(word))
        .filter(|_| text.contains([':', '(', '=']));
    if let Some(figure) = figure.filter(|_| is_label(words[0])) {
        return Some(Label::WithFigure(figure));
    }
    let is_name_like = text.chars().all(char::is_lowercase) || NAMES.contains(&&*lower);
    match words[..] {
        [only] if is_label(only) && is_name_like => Some(Label::NameLike),
        [only] if is_label(only) => Some(Label::Sure),
        [first, .., last] if NAMES.contains(&first) || NAMES.contains(&last) => Some(Label::InName),
        [first, .., last] if is_label(first) || is_label(last) => Some(Label::InPhrase),
        _ => None,
    }
}

/// The number in a cell such as `1,250.50`, `€ 80` or `12 people`.
fn figure(cell: &Cell) -> Option<f64> {
    let value = cell.value().ok()?;
    let digits = match value.rsplit_once(' ') {
        Some((digits, unit)) if unit.chars().all(char::is_alphabetic) => digits,
        _ => value,
    };
    amount(digits)
}

/// What a total of some rows could show.
#[derive(Default)]
struct Sums {
    rows: usize,
    cells: usize,
    /// For each column, how many cells are filled and what they add up to.
    columns: HashMap<usize, (usize, f64)>,
}

impl Sums {
    fn add(&mut self, row: &Row) {
        self.rows += 1;
        self.cells += row.cells.len();
        for (column, cell) in &row.cells {
            let (count, sum) = self.columns.entry(*column).or_default();
            *count += 1;
            *sum += figure(cell).unwrap_or_default();
        }
    }

    fn fit_in_any_column(&self, figure: f64) -> bool {
        self.columns.keys().any(|column| self.fit(*column, figure))
    }

    /// Whether the figure is a count of the rows, or the sum of the column.
    fn fit(&self, column: usize, figure: f64) -> bool {
        let (count, sum) = self.columns.get(&column).copied().unwrap_or_default();
        let results = [self.rows as f64, count as f64, sum];
        figure != 0.0 && results.iter().any(|result| (result - figure).abs() < 0.02)
    }
}

/// Reads an amount with any currency sign and separators. A mark before three digits groups thousands.
fn amount(text: &str) -> Option<f64> {
    let mut digits = text.to_owned();
    digits.retain(|c| !c.is_whitespace() && !"$€£¥₽%'".contains(c));
    if !digits.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
        return None;
    }
    let (whole, fraction) = match digits.rsplit_once(['.', ',']) {
        Some((whole, fraction)) if fraction.len() != 3 => (whole, fraction),
        _ => (&*digits, "0"),
    };
    format!("{}.{fraction}", whole.replace(['.', ','], ""))
        .parse()
        .ok()
}

#[cfg(test)]
mod tests {
    use super::super::delimited;
    use super::super::limits::Budget;
    use super::*;

    /// A cell that ends with `=` stands for the result of a formula that sums up.
    fn totals_in(content: &str) -> Result<Vec<usize>, String> {
        let mut rows = delimited::read(
            &format!("sep=;\n{}", content.replace('=', "\u{200b}")),
            Budget::for_file(&[]),
            &|_| false,
        )?;
        for row in &mut rows {
            let is_marked = |cell: &Cell| {
                cell.secret()
                    .is_ok_and(|stored| stored.ends_with('\u{200b}'))
            };
            row.aggregates = row
                .cells
                .iter()
                .filter(|(_, cell)| is_marked(cell))
                .map(|(column, _)| *column)
                .collect();
        }
        remove(&mut rows)
    }

    #[test]
    fn rows_that_sum_up_are_found() {
        for (content, expected) in [
            ("ana;Ana;5\nli;Li;7\nTotal;;12", &[3][..]),
            ("ana;Ana;1,200.50\nli;Li;7\n;Grand total:;$1,207.50", &[3]),
            ("ana;Ana\nli;Li\nTotal", &[3]),
            ("ana;Ana\nli;Li\nИтого;2 человека", &[3]),
            ("ana\nli\nTotal: 2", &[3]),
            (
                "a;5\nb;7\nSales Total;12\nc;4\nIT Total;4\nGrand Total;16",
                &[3, 5, 6],
            ),
            ("ana;5\nli;7\n;12=", &[3]),
            ("ana;5\nli;7\nSuma;12", &[3]),
            ("ana;5\nli;7\nSum;12=\nAverage;6=", &[3, 4]),
        ] {
            assert_eq!(totals_in(content).unwrap(), expected, "{content}");
        }
    }

    #[test]
    fn a_record_is_never_taken_for_a_total() {
        for content in [
            "ana;Ana;5\nli;Li;7\ntotal;Tom;12",
            "ana;Ruiz\nt.total;Total",
            "1;Ruiz\n2;Wei\n3;Total",
            "Mentors\nTotal Rewards",
            "Total\nana\nli",
            "ana;5\ntotal;5551234\nli;7",
            "ana;1=\nli;2=\ntom;3=",
            "ana;Ana;5\nli;Li;7\nboss;Bo;12=",
        ] {
            assert_eq!(totals_in(content).unwrap(), [0; 0], "{content}");
        }
    }

    #[test]
    fn a_row_that_could_be_either_is_refused() {
        for content in [
            "ana\nli\nTotal",
            "ana;Ana\nli;Li\nSuma",
            "ana;Ana\nli;Li\ntotal",
            "Mentors\nNight\nTotal (2026)",
            "ana;5\nli;7\ntotal;5551234",
            "ana;5\nli;7\nboss;12=",
            "1001\n1002\n1003;;Total;4=\n1004",
            "ana;5\nli;5\nsuma;10\ntom;5",
            "Ana Ruiz;5\nLi Wei;5\nSuma Rao;10\nTom Berg;5",
        ] {
            assert!(
                totals_in(content)
                    .unwrap_err()
                    .starts_with("row 3 may be a total"),
                "{content}"
            );
        }
    }

    #[test]
    fn a_name_below_a_single_equal_row_is_no_total() {
        let refusal = totals_in("ana;10\nsuma;10").unwrap_err();
        assert!(refusal.starts_with("row 2 may be a total"), "{refusal}");
    }

    #[test]
    fn only_a_formula_over_other_rows_sums_up() {
        for formula in [
            "SUM(C2:C3)",
            "SUBTOTAL(103,[Phone])",
            "\"People: \"&COUNTA(A:A)",
            "of:=SUM([.C2:.C3])",
        ] {
            assert!(is_aggregate(formula, 4), "{formula}");
        }
        for formula in [
            "SUM(C4:E4)",
            "SUBTOTAL(103,B$2:B4)",
            "COUNTA(A2:A3)+1",
            "LOWER(\"sum\")",
            "SUM(T[[#This Row],[a]:[b]])",
        ] {
            assert!(!is_aggregate(formula, 4), "{formula}");
        }
    }
}
