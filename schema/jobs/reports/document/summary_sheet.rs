//! The first sheet of a workbook: its scope and date, what it could not see, totals and a chart.

use rust_xlsxwriter::{
    Chart, ChartDataLabel, ChartFormat, ChartLine, ChartPoint, ChartSolidFill, Color,
    ConditionalFormatDataBar, ConditionalFormatType, Format, FormatAlign, FormatBorder, Worksheet,
    XlsxError,
};

use super::{Document, colours};
use crate::jobs::reports::totals::{Counts, Line, Totals};
use crate::jobs::training::State;

const NAME: &str = "Summary";
/// A table's columns are a name, the rate, the total and then the states.
const RATE: u16 = 1;
const FIRST_STATE: u16 = 3;
const LAST: u16 = FIRST_STATE + State::ALL.len() as u16 - 1;
/// About how many characters fit across the sheet.
const LINE_LENGTH: usize = 150;
const CHART_ROWS: u32 = 10;

type Written = Result<(), XlsxError>;

pub fn header_format() -> Format {
    let format = Format::new().set_bold().set_font_color(Color::White);
    format.set_background_color(Color::RGB(colours::INK))
}

pub fn set_up_printing(sheet: &mut Worksheet) {
    sheet.set_landscape().set_print_fit_to_pages(1, 0);
    sheet
        .set_margins(0.5, 0.5, 0.65, 0.7, 0.3, 0.3)
        .set_footer("&L&A&RPage &P of &N");
}

pub fn write(sheet: &mut Worksheet, document: &Document<'_>) -> Written {
    sheet.set_name(NAME)?.set_screen_gridlines(false);
    sheet.set_column_width(0, 34)?.set_column_width(RATE, 20)?;
    sheet.set_column_range_width(RATE + 1, LAST, 12)?;
    set_up_printing(sheet);
    let large = |size: u8| {
        Format::new()
            .set_bold()
            .set_font_size(size)
            .set_font_color(Color::RGB(colours::INK))
    };
    let quiet = Format::new().set_font_color(Color::RGB(colours::GREY));
    let marked = Format::new().set_background_color(Color::RGB(colours::of(State::Expiring).fill));
    let mut cursor = Cursor { sheet, row: 0 };
    cursor.heading(&document.title, &large(20))?;
    cursor.paragraph(&document.date(), &quiet)?;
    cursor.row += 1;
    for (label, value) in &document.scope {
        cursor.paragraph(&format!("{label}: {value}"), &Format::new())?;
    }
    for remark in &document.remarks {
        cursor.paragraph(remark.text(), &marked)?;
    }
    cursor.row += 1;
    match &document.totals {
        Some(totals) => {
            cursor.heading(&totals.headline(), &large(15))?;
            cursor.paragraph(&document.definition(), &quiet)?;
            cursor.totals(totals)
        }
        None => cursor.paragraph(
            &format!("The list is on the sheet {}.", document.layout.noun),
            &quiet,
        ),
    }
}

/// Writes down the sheet.
struct Cursor<'s> {
    sheet: &'s mut Worksheet,
    row: u32,
}

impl Cursor<'_> {
    fn heading(&mut self, text: &str, format: &Format) -> Written {
        self.sheet
            .write_string_with_format(self.row, 0, text, format)?
            .set_row_height(self.row, 27)?;
        self.row += 1;
        Ok(())
    }

    /// A spreadsheet does not fit a merged row's height to its text, so it is estimated.
    fn paragraph(&mut self, text: &str, format: &Format) -> Written {
        let format = format.clone().set_text_wrap().set_align(FormatAlign::Top);
        let lines = text.chars().count().div_ceil(LINE_LENGTH).clamp(1, 20);
        self.sheet
            .merge_range(self.row, 0, self.row, LAST, text, &format)?;
        self.sheet.set_row_height(self.row, 15.0 * lines as f64)?;
        self.row += 1;
        Ok(())
    }

    fn totals(&mut self, totals: &Totals) -> Written {
        if totals.all.total() == 0 {
            return Ok(());
        }
        let chart_row = self.row;
        self.row += CHART_ROWS;
        let chart = chart(self.row);
        self.sheet.insert_chart(chart_row, 0, &chart)?;
        let everyone = Line {
            counts: totals.all,
            ..Line::new("Everyone".to_owned(), 0)
        };
        self.table("Overall", &[everyone])?;
        totals
            .tables()
            .try_for_each(|(heading, lines)| self.table(heading, lines))
    }

    fn table(&mut self, heading: &str, lines: &[Line]) -> Written {
        let left = header_format();
        let right = header_format().set_align(FormatAlign::Right);
        self.sheet
            .write_string_with_format(self.row, 0, heading, &left)?;
        let headings = ["Rate", "Total"]
            .into_iter()
            .chain(states().map(State::label));
        self.sheet
            .write_row_with_format(self.row, RATE, headings, &right)?;
        let (first, is_tree) = (self.row + 1, lines.iter().any(|line| line.depth > 0));
        for line in lines {
            self.row += 1;
            let format = Format::new().set_border_bottom(FormatBorder::Thin);
            let format = format.set_border_bottom_color(Color::RGB(0xe2e5e9));
            let format = if is_tree && line.depth == 0 {
                format.set_bold()
            } else {
                format
            };
            let indented = format.clone().set_indent(line.depth.min(8) as u8);
            self.sheet
                .write_string_with_format(self.row, 0, &line.name, &indented)?;
            self.counts(&line.counts, format)?;
        }
        let bars = ConditionalFormatDataBar::new()
            .set_minimum(ConditionalFormatType::Number, 0)
            .set_maximum(ConditionalFormatType::Number, 1)
            .set_solid_fill(true)
            .set_fill_color(Color::RGB(0x9ad3ae));
        self.sheet
            .add_conditional_format(first, RATE, self.row, RATE, &bars)?;
        self.row += 2;
        Ok(())
    }

    fn counts(&mut self, counts: &Counts, format: Format) -> Written {
        let rate = counts.rate(100) as f64 / 100.0;
        let percent = format.clone().set_num_format("0%");
        self.sheet
            .write_number_with_format(self.row, RATE, rate, &percent)?;
        let numbers = [counts.total()]
            .into_iter()
            .chain(states().map(|state| counts.of(state)));
        let format = format
            .set_num_format("#,##0;;\"–\"")
            .set_align(FormatAlign::Right);
        self.sheet.write_row_with_format(
            self.row,
            RATE + 1,
            numbers.map(|count| count as f64),
            &format,
        )?;
        Ok(())
    }
}

/// The best first.
fn states() -> impl Iterator<Item = State> {
    State::ALL.into_iter().rev()
}

/// A column for each state, from the table whose header is in `row`.
fn chart(row: u32) -> Chart {
    let point = |state| {
        let mut fill = ChartSolidFill::new();
        fill.set_color(Color::RGB(colours::of(state).solid));
        ChartPoint::new().set_format(ChartFormat::new().set_solid_fill(&fill))
    };
    let mut chart = Chart::new_column();
    chart
        .add_series()
        .set_categories((NAME, row, FIRST_STATE, row, LAST))
        .set_values((NAME, row + 1, FIRST_STATE, row + 1, LAST))
        .set_points(&Vec::from_iter(states().map(point)))
        .set_data_label(ChartDataLabel::new().show_value())
        .set_gap(60);
    chart.legend().set_hidden();
    chart.title().set_hidden();
    chart.y_axis().set_hidden(true).set_major_gridlines(false);
    chart
        .chart_area()
        .set_format(ChartFormat::new().set_border(ChartLine::new().set_hidden(true)));
    chart.set_width(1180).set_height(CHART_ROWS * 20 - 10);
    chart.set_alt_text("The number of rows in each state");
    chart
}
