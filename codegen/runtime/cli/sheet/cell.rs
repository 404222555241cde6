//! One cell, which reads differently as text, as a number or date, and as a password.
//!
//! Invariant: a cell whose value cannot be trusted gives a fault, and only when it is asked, so a
//! column that nobody uses can hold anything.

use jiff::civil::Date;

use super::super::shape::Shape;
use super::super::text;
use super::dates;

/// What spreadsheets show, and save in CSV, for a formula that failed. Several languages have their own.
const ERRORS: &str = "#N/A #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! \
    #NV #BEZUG! #WERT! #ZAHL! #VALEUR! #NOM? #N/D #¡REF! #¡VALOR! #¿NOMBRE? #VALOR! #RIF! #VALORE! \
    #NOME? #N/B #WAARDE! #Н/Д #ССЫЛКА! #ЗНАЧ! #ИМЯ? #ДЕЛ/0!";

#[derive(Clone)]
pub struct Cell {
    /// What the cell shows, without invisible characters and the space around it.
    shown: Box<str>,
    /// Boxed, since most cells have none and a sheet may have millions.
    detail: Option<Box<Detail>>,
}

#[derive(Clone)]
enum Detail {
    /// The text as it is stored.
    Exact(String),
    /// The number or date that the text stands for.
    Value(String),
    /// The cell is a number in this format, which cannot be rendered.
    UnknownFormat(String),
    /// The spreadsheet stores a date or a truth value, and not what was typed.
    Converted,
    /// Why the cell has no value at all.
    Fault(String),
}

impl Cell {
    fn new(shown: &str, detail: Option<Detail>) -> Self {
        Self {
            shown: shown.into(),
            detail: detail.map(Box::new),
        }
    }

    /// A cell of text, unless it has nothing to see.
    pub(super) fn of_text(stored: &str) -> Option<Self> {
        Self::of_escaped(stored, stored)
    }

    /// A cell that is stored as `stored` and means `meant`.
    pub(super) fn of_escaped(meant: &str, stored: &str) -> Option<Self> {
        let visible = text::visible(meant);
        let shown = visible.trim();
        let exact = (shown != stored).then(|| Detail::Exact(stored.to_owned()));
        (!shown.is_empty()).then(|| Self::new(shown, exact))
    }

    /// A number that its format shows as `shown`.
    pub(super) fn of_number(plain: &str, shown: &str) -> Self {
        let visible = text::visible(shown);
        let shown = visible.trim();
        Self::new(
            shown,
            (shown != plain).then(|| Detail::Value(plain.to_owned())),
        )
    }

    pub(super) fn in_unknown_format(plain: &str, format: &str) -> Self {
        Self::new(plain, Some(Detail::UnknownFormat(format.to_owned())))
    }

    /// A date, a time or a truth value, in its standard spelling.
    pub(super) fn converted(spelling: &str) -> Self {
        Self::new(spelling, Some(Detail::Converted))
    }

    pub(super) fn faulty(cause: impl Into<String>) -> Self {
        Self::new("", Some(Detail::Fault(cause.into())))
    }

    pub(super) fn set_value(&mut self, value: String) {
        self.detail = Some(Box::new(Detail::Value(value)));
    }

    pub(super) fn is_converted(&self) -> bool {
        matches!(self.detail.as_deref(), Some(Detail::Converted))
    }

    /// The text for a header or a message. A faulty cell may have none.
    pub(super) fn shown(&self) -> Option<&str> {
        Some(&*self.shown).filter(|shown| !shown.is_empty())
    }

    /// Roughly how many bytes of memory the cell takes.
    pub(super) fn size(&self) -> usize {
        let detail = match self.detail.as_deref() {
            None => 0,
            Some(Detail::Converted) => 48,
            Some(
                Detail::Exact(text)
                | Detail::Value(text)
                | Detail::UnknownFormat(text)
                | Detail::Fault(text),
            ) => 80 + text.len(),
        };
        60 + self.shown.len() + detail
    }

    /// The cell as it is shown, such as `EMP00042` for 42. A date is given with the year first.
    pub fn text(&self) -> Result<&str, String> {
        self.refuse_rounded(self.value()?)?;
        match self.detail.as_deref() {
            Some(Detail::UnknownFormat(format)) => Err(format!(
                "it is not known what the number format {} shows; format the cell as text and type it again",
                text::quoted(format)
            )),
            _ => Ok(&self.shown),
        }
    }

    /// The cell without its format: a plain number, a date with the year first, or its text.
    pub fn value(&self) -> Result<&str, String> {
        match self.detail.as_deref() {
            Some(Detail::Fault(cause)) => Err(cause.clone()),
            Some(Detail::Value(value)) => Ok(value),
            _ if is_error(&self.shown) => Err(format!("the cell shows the error {}", self.shown)),
            _ => Ok(&self.shown),
        }
    }

    /// The cell with all its spaces and characters, for a password. A fault repeats none of it.
    pub fn secret(&self) -> Result<&str, String> {
        let damage = match self.detail.as_deref() {
            _ if is_error(&self.shown) => "the cell shows a spreadsheet's error",
            _ if is_rounded(&self.shown) => {
                "it is a long number whose digits a spreadsheet has dropped"
            }
            Some(Detail::Converted) => "the spreadsheet has made a date or a truth value of it",
            Some(Detail::Exact(exact)) => return Ok(exact),
            _ => return self.text(),
        };
        Err(format!(
            "{damage}; format the column as text and type it again"
        ))
    }

    /// The day in the cell. [`Sheet::read_dates`](super::Sheet::read_dates) must have read its column.
    pub fn date(&self) -> Result<Date, String> {
        let value = self.value()?;
        let time = dates::moment(value).map(|(time, _)| time);
        time.or_else(|| dates::serial(value))
            .map(|time| time.date())
            .ok_or_else(|| format!("{} is not a date such as 2026-03-31", text::quoted(value)))
    }

    /// The reading that suits a value of this shape, or a list of such values.
    pub fn for_shape(&self, shape: &'static Shape) -> Result<&str, String> {
        // `1,250` is the number 1250, but `EMP01250` is a name.
        let has_no_letters = || !self.shown.contains(char::is_alphabetic);
        match shape.item() {
            Shape::Secret | Shape::Id(_, Shape::Secret) => self.secret(),
            Shape::Number | Shape::Bool | Shape::Date | Shape::Timestamp | Shape::LocalTime => {
                self.value()
            }
            Shape::Integer(..) | Shape::Exact(_) => self.refuse_rounded(self.value()?),
            Shape::Id(_, Shape::Integer(..)) if has_no_letters() => {
                self.refuse_rounded(self.value()?)
            }
            Shape::Enum(choices) if choices.iter().all(|choice| *choice.value != *self.shown) => {
                self.value()
            }
            _ => self.text(),
        }
    }

    fn refuse_rounded<'t>(&self, reading: &'t str) -> Result<&'t str, String> {
        if is_rounded(&self.shown) {
            return Err(format!(
                "{} is a long number whose digits a spreadsheet has dropped; format the column as text and type it again",
                text::quoted(&self.shown)
            ));
        }
        Ok(reading)
    }
}

fn is_error(text: &str) -> bool {
    text.starts_with('#') && ERRORS.split(' ').any(|error| error == text)
}

/// Whether the text is such as `1.23457E+11`, which is what a spreadsheet saves of a long number.
fn is_rounded(text: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    text.split_once("E+").is_some_and(|(mantissa, exponent)| {
        // Shorter numbers are saved in full.
        is_digits(exponent)
            && exponent
                .parse()
                .is_ok_and(|exponent: u16| (11..100).contains(&exponent))
            && is_digits(&mantissa.replacen(['.', ','], "", 1))
    })
}
