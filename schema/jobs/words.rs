//! Counts in words, and text that fits a screen.

use console::measure_text_width;
use ispring_learn::command::job::text;

/// `12,500`.
pub fn number(count: usize) -> String {
    indicatif::HumanCount(count as u64).to_string()
}

/// `1 person`, `12,500 people`.
pub fn people(count: usize) -> String {
    let noun = if count == 1 { "person" } else { "people" };
    format!("{} {noun}", number(count))
}

/// `start` and then `parts`, with `gap` between them. When a line is full, the next part goes below
/// the first. It ends with a line break.
pub fn wrap_parts(
    start: &str,
    gap: &str,
    parts: impl IntoIterator<Item = impl AsRef<str>>,
    width: Option<usize>,
) -> String {
    let indent = measure_text_width(start);
    let (mut lines, mut used) = (start.to_owned(), indent);
    for part in parts {
        let needed = measure_text_width(part.as_ref());
        if used > indent && width.is_some_and(|width| used + gap.len() + needed > width) {
            lines += &format!("\n{:indent$}", "");
            used = indent;
        } else if used > indent {
            lines += gap;
            used += gap.len();
        }
        lines += part.as_ref();
        used += needed;
    }
    lines + "\n"
}

/// As [`wrap_parts`], for the words of a sentence that may hold what users wrote.
pub fn wrap(start: &str, sentence: &str, width: Option<usize>) -> String {
    wrap_parts(start, " ", text::one_line(sentence).split(' '), width)
}
