//! What a number format such as `"EMP"00000` shows.
//!
//! ssfmt parses the format and lays out the digits. It gets signs, rounding, `General` and `@` wrong
//! in places, so those are done here, and it is given only the forms that it renders rightly.

use std::collections::HashMap;

use ssfmt::ast::{DigitPlaceholder, FormatPart, NumberFormat, Section};

use super::super::super::panics;

/// As long as a spreadsheet allows a format to be.
const MAX_LENGTH: usize = 255;
/// ssfmt writes zeros for any further ones.
const MAX_DECIMALS: usize = 10;

/// Stands in quotes for the word `General`, which ssfmt drops where other text is beside it.
const GENERAL: &str = "\u{e000}";
/// Stands for a slash that is only text, which ssfmt takes for that of a fraction.
const SLASH: &str = "\u{e001}";

const ZERO: FormatPart = FormatPart::Digit(DigitPlaceholder::Zero);

/// The formats that have been met, each parsed unless that failed.
#[derive(Default)]
pub struct Formats(HashMap<String, Option<NumberFormat>>);

impl Formats {
    fn parsed(&mut self, code: &str) -> Option<&NumberFormat> {
        if !self.0.contains_key(code) {
            self.0.insert(code.to_owned(), parse(code));
        }
        self.0.get(code)?.as_ref()
    }

    /// What a number shows as, unless that is not known.
    pub fn number(&mut self, code: &str, value: f64) -> Option<String> {
        if is_general(code) {
            return Some(value.to_string());
        }
        let sections = self.parsed(code)?.sections();
        let (section, has_sign) = section_for(sections, value)?;
        let has = |test: fn(&FormatPart) -> bool| section.parts.iter().any(test);
        let show = |size: f64| match has(is_digit) {
            true => digits(section, size),
            false => literals(&section.parts, &size.to_string()),
        };
        // `4.48E+11` is nobody's phone number, but what it stands for may be.
        if has(|part| matches!(part, FormatPart::Scientific { .. })) {
            return Some(value.to_string());
        }
        // Spreadsheets disagree on what a format for text adds to a number.
        let shown = show(value.abs())
            .filter(|_| !section.has_text_placeholder())?
            .replace(SLASH, "/");
        let is_negative = has_sign && value < 0.0 && show(value.abs()) != show(0.0);
        Some(if is_negative {
            format!("-{}", shown.trim_start())
        } else {
            shown
        })
    }

    /// What text shows as, if its format adds more than space to it, as `@"@example.com"` does.
    pub fn text(&mut self, code: &str, stored: &str) -> Option<String> {
        if !code.contains('@') || is_general(code) || stored.trim().is_empty() {
            return None;
        }
        let last = self.parsed(code)?.sections().last();
        let section = last.filter(|last| last.has_text_placeholder())?;
        Some(literals(&section.parts, stored)?.replace(SLASH, "/"))
            .filter(|shown| shown.trim() != stored.trim())
    }
}

/// The code of one of the formats that a workbook refers to by number alone. Those that depend on
/// the reader's country get one that cannot be rendered.
pub fn built_in(id: u32) -> String {
    ssfmt::format_code_from_id(id).map_or_else(|| format!("[built-in {id}]"), str::to_owned)
}

/// Whether a format has places for a number's digits, though a letter in it makes it pass for a date's.
pub fn has_digits(code: &str) -> bool {
    unquoted(code)
        .flat_map(|part| part.split(['[', ']']).step_by(2))
        .flat_map(|part| part.split('.').next())
        .any(|part| part.contains("000") || part.contains('#'))
}

pub fn to_15_digits(value: f64) -> f64 {
    // Adding zero makes a negative zero positive.
    format!("{value:.14e}").parse().unwrap_or(value) + 0.0
}

fn is_general(code: &str) -> bool {
    matches!(code, "" | "@") || code.eq_ignore_ascii_case("general")
}

fn parse(code: &str) -> Option<NumberFormat> {
    let quotes = code.replace("\\\"", "").matches('"').count();
    if code.chars().count() > MAX_LENGTH || quotes % 2 == 1 || !has_only_known_brackets(code) {
        return None;
    }
    let parsed = panics::caught(|| NumberFormat::parse(&with_stand_ins(code)));
    parsed.ok()?.ok()
}

/// The parts of a code that are outside quotes.
fn unquoted(code: &str) -> impl Iterator<Item = &str> {
    code.split('"').step_by(2)
}

fn with_stand_ins(code: &str) -> String {
    let mark = format!("\"{GENERAL}\"");
    let parts = code.split('"').enumerate().map(|(at, part)| match at % 2 {
        0 => ["General", "GENERAL", "general"].iter().fold(
            part.replace("\\/", &format!("\"{SLASH}\"")),
            |part, word| part.replace(word, &mark),
        ),
        _ => part.replace('/', SLASH),
    });
    Vec::from_iter(parts).join("\"")
}

/// ssfmt skips what it does not know between brackets, such as `[DBNum1]` for other digits.
fn has_only_known_brackets(code: &str) -> bool {
    const COLOURS: [&str; 9] = [
        "black", "blue", "cyan", "green", "magenta", "red", "white", "yellow", "color",
    ];
    let mut brackets = unquoted(code).flat_map(|part| part.split('[').skip(1));
    brackets.all(|inside| {
        let is_colour = |colour| inside.to_lowercase().starts_with(colour);
        inside.starts_with(['<', '>', '=', '$']) || COLOURS.iter().any(is_colour)
    })
}

/// The section that applies to a number, and whether a minus goes before it.
fn section_for(sections: &[Section], value: f64) -> Option<(&Section, bool)> {
    let sections = match sections {
        [others @ .., last] if last.has_text_placeholder() && !others.is_empty() => others,
        all => all,
    };
    if sections.iter().any(|section| section.condition.is_some()) {
        // Spreadsheets disagree on the sign under a condition, and on a second section that has none.
        let (_, earlier) = sections.split_last()?;
        if value < 0.0 || earlier.iter().any(|section| section.condition.is_none()) {
            return None;
        }
        let applies = |it: &&Section| it.condition.is_none_or(|test| test.evaluate(value));
        return Some((sections.iter().find(applies)?, false));
    }
    match sections {
        [_, negative, ..] if value < 0.0 => Some((negative, false)),
        [_, _, zero, ..] if value == 0.0 => Some((zero, false)),
        _ => Some((sections.first()?, true)),
    }
}

/// Parts with no places for digits, in which `General` and `@` stand for `content`.
fn literals(parts: &[FormatPart], content: &str) -> Option<String> {
    let parts = parts.iter().map(|part| match part {
        FormatPart::Literal(text) if text == GENERAL => Some(content),
        FormatPart::Literal(text) | FormatPart::EscapedLiteral(text) => Some(text.as_str()),
        FormatPart::TextPlaceholder => Some(content),
        // The high bits of a locale choose other digits.
        FormatPart::Locale(locale) if locale.lcid.is_none_or(|id| id <= 0xffff) => {
            Some(locale.currency.as_deref().unwrap_or_default())
        }
        FormatPart::Percent => Some("%"),
        FormatPart::Skip(_) => Some(" "),
        FormatPart::Fill(' ') => Some(""),
        _ => None,
    });
    parts.collect()
}

fn is_digit(part: &FormatPart) -> bool {
    matches!(part, FormatPart::Digit(_))
}

/// A section with places for the digits of a number that is not negative. ssfmt gets only the
/// part from the first place to the last, since it may put the text around them out of order.
fn digits(section: &Section, value: f64) -> Option<String> {
    let parts = &section.parts[..];
    let first = parts
        .iter()
        .position(|part| is_digit(part) || *part == FormatPart::DecimalPoint)?;
    let (before, rest) = parts.split_at(first);
    let (places, after) = rest.split_at(rest.iter().rposition(is_digit)? + 1);
    let percents = parts
        .iter()
        .filter(|part| **part == FormatPart::Percent)
        .count();
    let value = rounded(value * 100_f64.powi(percents as i32), places)
        .filter(|value| is_rendered_rightly(places, *value))?;
    let format = NumberFormat::from_sections(vec![Section {
        condition: None,
        parts: places.to_vec(),
        ..section.clone()
    }]);
    let shown = panics::caught(|| format.try_format(value, &Default::default()));
    Some(literals(before, "")? + &shown.ok()?.ok()? + &literals(after, "")?)
}

/// A spreadsheet rounds the decimal digits, so 1.005 goes up although its float is below the half.
fn rounded(value: f64, places: &[FormatPart]) -> Option<f64> {
    let decimals = places
        .iter()
        .skip_while(|part| **part != FormatPart::DecimalPoint)
        .skip(1)
        .count();
    let scale = 10_f64.powi(decimals as i32);
    match to_15_digits(value * scale).round() {
        _ if decimals > MAX_DECIMALS || value >= 1e15 => None,
        _ if value.fract() == 0.0 => Some(value),
        scaled => (scaled < 1e15).then(|| scaled / scale),
    }
}

/// Whether the places are those of a plain number, or of a whole one with text among its digits.
fn is_rendered_rightly(places: &[FormatPart], value: f64) -> bool {
    let is_text =
        |part: &FormatPart| matches!(part, FormatPart::Literal(_) | FormatPart::EscapedLiteral(_));
    let mut sides = places.splitn(2, |part| *part == FormatPart::DecimalPoint);
    let (whole, fraction) = (sides.next().unwrap_or_default(), sides.next());
    let is_plain = whole
        .iter()
        .all(|part| is_digit(part) || *part == FormatPart::ThousandsSeparator)
        && whole.last().is_none_or(is_digit)
        && fraction.unwrap_or_default().iter().all(is_digit);
    // ssfmt writes a zero where `0#` has its `#`.
    let has_stray_zero = value < 1.0 && whole.contains(&ZERO) && whole.last() != Some(&ZERO);
    (is_plain || places.iter().all(|part| is_digit(part) || is_text(part))) && !has_stray_zero
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_shown_as_a_spreadsheet_shows_it() {
        for (code, value, shown) in [
            (r#""EMP"00000"#, 42.0, "EMP00042"),
            (r#""EMP"General"#, 42.0, "EMP42"),
            (r"\+0", 447_700_900_123.0, "+447700900123"),
            (r"00000\-0000", 21_341_234.0, "02134-1234"),
            (
                r"[<=9999999]###\-####;\(###\)\ ###\-####",
                2_025_550_123.0,
                "(202) 555-0123",
            ),
            (
                r"[<=9999999]###\-####;\(###\)\ ###\-####",
                5_550_123.0,
                "555-0123",
            ),
            (r"000\.000\.000\-00", 1_234_567_890.0, "012.345.678-90"),
            (r"000000\/0000", 503_041_234.0, "050304/1234"),
            ("0.00", 1.005, "1.01"),
            ("0.0%", 0.1235, "12.4%"),
            ("#,##0", -1_234_567.0, "-1,234,567"),
            ("0;(0)", -5.0, "(5)"),
            (r#""yes";"yes";"no""#, 0.0, "no"),
            (r"#,##0.00\ [$€-407]", 1250.5, "1,250.50 €"),
        ] {
            assert_eq!(
                Formats::default().number(code, value).as_deref(),
                Some(shown),
                "{code}"
            );
        }
    }

    #[test]
    fn a_format_that_might_be_rendered_wrongly_is_not_rendered() {
        for code in [
            "[DBNum1]0",
            "0,\"K\"",
            "# ?/?",
            "[$-2000000]0",
            "0*-",
            "\"open",
            "0.000000000000",
            &built_in(5),
        ] {
            assert_eq!(Formats::default().number(code, 1999.5), None, "{code}");
        }
    }

    #[test]
    fn text_gets_only_what_its_format_visibly_adds() {
        assert_eq!(
            Formats::default()
                .text(r#"@"@example.com""#, "ana")
                .as_deref(),
            Some("ana@example.com")
        );
        assert_eq!(Formats::default().text("0;0;0;_(@_)", "ana"), None);
    }
}
