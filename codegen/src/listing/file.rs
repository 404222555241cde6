//! The text of `api.txt`: a sorted line of four columns for each item.

use std::borrow::Cow;
use std::fmt;

use percent_encoding::{percent_decode_str, percent_encode_byte};

use super::id::{Key, Kind};
use super::item::{Item, Listing, Path};
use super::signature::Signature;

/// The listing's name within the generated crate.
pub(crate) const FILE: &str = "api.txt";

const FORMAT: &str = "format 1";

impl Listing {
    /// Reads a listing, or gives the number of the line that is wrong and why.
    pub(crate) fn parse(text: &str) -> Result<Self, (usize, &'static str)> {
        let lines = text.trim_start_matches('\u{FEFF}').lines().zip(1..);
        if let Some((line, number)) = lines
            .clone()
            .find(|(line, _)| line.starts_with("# format "))
            && line[2..].split(':').next() != Some(FORMAT)
        {
            return Err((
                number,
                "it is in a format that this version of the generator does not know",
            ));
        }
        let items = lines
            .filter(|(line, _)| !line.starts_with('#') && !line.trim().is_empty())
            .map(|(line, number)| parse_item(line).map_err(|cause| (number, cause)));
        Ok(Self {
            items: items.collect::<Result<_, _>>()?,
        })
    }
}

fn parse_item(line: &str) -> Result<Item, &'static str> {
    let columns: Vec<_> = line
        .split('|')
        .map(|column| unescape(column.trim()))
        .collect();
    let [path, kind, signature, subject] = columns
        .try_into()
        .map_err(|_| "a line must have four columns")?;
    let kind = Kind::from_word(&kind).ok_or("the kind is unknown")?;
    Ok(Item {
        path: Path::parse(&path),
        key: Key { kind, subject },
        signature: Signature::parse(kind, signature)
            .ok_or("the signature does not suit the kind")?,
    })
}

/// Percent-encodes what would break a line or a column, or be trimmed from it.
fn escape(text: &str) -> Cow<'_, str> {
    let is_special = |(at, character): (usize, char)| {
        let is_outer = at == 0 || at + character.len_utf8() == text.len();
        matches!(character, '%' | '|')
            || character.is_control()
            || (is_outer && character.is_whitespace())
    };
    if !text.char_indices().any(is_special) {
        return text.into();
    }
    let mut escaped = String::new();
    for (at, character) in text.char_indices() {
        if is_special((at, character)) {
            escaped.extend(character.to_string().bytes().map(percent_encode_byte));
        } else {
            escaped.push(character);
        }
    }
    escaped.into()
}

fn unescape(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn line(
    Item {
        path,
        key,
        signature,
    }: &Item,
) -> String {
    let (kind, signature) = (key.kind.word(), signature.to_string());
    format!(
        "{path} | {kind} | {} | {}",
        escape(&signature),
        escape(&key.subject)
    )
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "# Keep this file in version control: it pins the names below when the schema changes."
        )?;
        writeln!(
            f,
            "# {FORMAT}: Rust item | kind | signature | what it stands for in the schema"
        )?;
        let mut lines: Vec<_> = self.items.iter().map(line).collect();
        lines.sort_unstable();
        lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}
