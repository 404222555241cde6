//! The text of `api.txt`: a sorted line of four columns for each item, and for each fact about
//! an item's behaviour.

use std::borrow::Cow;
use std::fmt;

use percent_encoding::{percent_decode_str, percent_encode_byte};

use super::behaviour::{Aspect, Value};
use super::id::{Key, Kind};
use super::item::{Fact, Item, Listing, Path};
use super::signature::Signature;

/// The listing's name within the generated crate.
pub(crate) const FILE: &str = "api.txt";

const FORMAT: &str = "format 2";

/// The same, without the lines about behaviour.
const FIRST_FORMAT: &str = "format 1";

const ADVICE: &str =
    "Keep this file in version control: it pins the names below when the schema changes.";
const COLUMNS: &str =
    "Rust item | kind | signature or behaviour | what it stands for in the schema";

impl Listing {
    /// Reads a listing, or gives the number of the line that is wrong and why.
    pub(crate) fn parse(text: &str) -> Result<Self, (usize, &'static str)> {
        let lines = text.trim_start_matches('\u{FEFF}').lines().zip(1..);
        let header = lines
            .clone()
            .find(|(line, _)| line.starts_with("# format "));
        let format = header.map(|(line, number)| (line[2..].split(':').next(), number));
        let behaviour = match format {
            Some((Some(FORMAT), _)) => Some(Vec::new()),
            Some((Some(FIRST_FORMAT), _)) | None => None,
            Some((_, number)) => {
                return Err((
                    number,
                    "it is in a format that this version of the generator does not know",
                ));
            }
        };
        let mut listing = Self {
            items: Vec::new(),
            behaviour,
        };
        for (line, number) in
            lines.filter(|(line, _)| !line.starts_with('#') && !line.trim().is_empty())
        {
            add_line(&mut listing, line).map_err(|cause| (number, cause))?;
        }
        Ok(listing)
    }
}

fn add_line(listing: &mut Listing, line: &str) -> Result<(), &'static str> {
    let columns: Vec<_> = line
        .split('|')
        .map(|column| unescape(column.trim()))
        .collect();
    let [path, kind, text, subject] = columns
        .try_into()
        .map_err(|_| "a line must have four columns")?;
    let path = Path::parse(&path);
    if let Some(aspect) = Aspect::from_word(&kind) {
        let facts = listing
            .behaviour
            .as_mut()
            .ok_or("format 1 has no line of this kind")?;
        let value = Value::parse(aspect, text);
        facts.push(Fact {
            path,
            aspect,
            value,
            subject,
        });
        return Ok(());
    }
    let kind = Kind::from_word(&kind).ok_or("the kind is unknown")?;
    listing.items.push(Item {
        path,
        key: Key { kind, subject },
        signature: Signature::parse(kind, text).ok_or("the signature does not suit the kind")?,
        is_for_other_body: false,
    });
    Ok(())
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

fn line(path: &Path, kind: &str, text: &impl fmt::Display, subject: &str) -> String {
    format!(
        "{path} | {kind} | {} | {}",
        escape(&text.to_string()),
        escape(subject)
    )
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# {ADVICE}\n# {FORMAT}: {COLUMNS}")?;
        let of_item =
            |it: &Item| line(&it.path, it.key.kind.word(), &it.signature, &it.key.subject);
        let of_fact =
            |fact: &Fact| line(&fact.path, fact.aspect.word(), &fact.value, &fact.subject);
        let facts = self.behaviour.iter().flatten().map(of_fact);
        let mut lines: Vec<_> = self.items.iter().map(of_item).chain(facts).collect();
        lines.sort_unstable();
        lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}
