//! The listing of a generated crate's public API: a sorted line for each item. The last one pins
//! names and types for the next generation, and is compared with it to tell what changed.

mod changes;
mod describe;

use std::collections::HashMap;
use std::fmt;

use crate::runtime::methods::Owner;

pub use changes::Change;
pub(crate) use changes::compare;
pub(crate) use describe::describe;

/// The listing's name within the generated crate.
pub(crate) const FILE: &str = "api.txt";

const FORMAT: &str = "format 1";

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Kind {
    Model,
    Operation,
    Accessor,
    /// The order of a constructor's or a method's arguments.
    Arguments,
    Credential,
    Feature,
    /// The features that turn an item on.
    Gate,
    Header,
    Method,
    Paging,
    Parameter,
    Property,
    Setting,
    Value,
    Variant,
}

impl Kind {
    const WORDS: [(Self, &str); 15] = [
        (Self::Model, "model"),
        (Self::Operation, "operation"),
        (Self::Accessor, "accessor"),
        (Self::Arguments, "arguments"),
        (Self::Credential, "credential"),
        (Self::Feature, "feature"),
        (Self::Gate, "gate"),
        (Self::Header, "header"),
        (Self::Method, "method"),
        (Self::Paging, "paging"),
        (Self::Parameter, "parameter"),
        (Self::Property, "property"),
        (Self::Setting, "setting"),
        (Self::Value, "value"),
        (Self::Variant, "variant"),
    ];

    fn word(self) -> &'static str {
        Self::WORDS[self as usize].1
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Item {
    /// What a caller writes, with a dot before the name of a member.
    pub path: String,
    pub kind: Kind,
    pub signature: String,
    /// What it stands for in the schema.
    pub id: String,
}

impl Item {
    /// The last part of its path.
    pub(crate) fn name(&self) -> &str {
        self.path.rsplit(['.', ':']).next().unwrap_or_default()
    }
}

#[derive(Default)]
pub(crate) struct Listing {
    items: Vec<Item>,
    by_id: HashMap<(Kind, String), usize>,
}

impl Listing {
    fn new(mut items: Vec<Item>) -> Self {
        items.sort_by_cached_key(Item::to_string);
        let by_id = items
            .iter()
            .enumerate()
            .map(|(at, item)| ((item.kind, item.id.clone()), at))
            .collect();
        Self { items, by_id }
    }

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
        let item = |(line, number): (&str, usize)| {
            let columns: Vec<_> = line
                .split('|')
                .map(|column| unescape(column.trim()))
                .collect();
            let [path, kind, signature, id] = columns
                .try_into()
                .map_err(|_| (number, "a line must have four columns"))?;
            let (kind, _) = Kind::WORDS
                .into_iter()
                .find(|(_, word)| *word == kind)
                .ok_or((number, "the kind is unknown"))?;
            Ok(Item {
                path,
                kind,
                signature,
                id,
            })
        };
        let lines = lines.filter(|(line, _)| !line.starts_with('#') && !line.trim().is_empty());
        lines.map(item).collect::<Result<_, _>>().map(Self::new)
    }

    /// What the last generation made of something in the schema.
    pub(crate) fn pinned(&self, kind: Kind, id: &str) -> Option<&Item> {
        self.by_id
            .get(&(kind, id.to_owned()))
            .map(|&at| &self.items[at])
    }

    /// Whether callers of the last generation may know `name` as a method of the runtime, so that a
    /// new item of this kind must not take it.
    pub(crate) fn left_to_runtime(&self, kind: Kind, name: &str) -> bool {
        let owner = match kind {
            Kind::Method => Owner::Client,
            Kind::Credential => Owner::ClientBuilder,
            Kind::Parameter => Owner::Request,
            Kind::Header => Owner::Response,
            _ => return false,
        };
        let has_name = |item: &Item| {
            let is_argument = kind == Kind::Parameter && item.signature.starts_with("required");
            item.kind == kind && item.name() == name && !is_argument
        };
        !self.items.is_empty()
            && owner.methods().any(|method| method == name)
            && !self.items.iter().any(has_name)
    }

    /// Where the last generation put an argument among those of `id`.
    pub(crate) fn argument_position(&self, id: &str, name: &str) -> Option<usize> {
        self.pinned(Kind::Arguments, id)?
            .signature
            .split(", ")
            .position(|pinned| pinned == name)
    }
}

/// Percent-encodes what would break a line or a column, or be trimmed from it.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        let is_outer = at == 0 || at + character.len_utf8() == text.len();
        if matches!(character, '%' | '|')
            || character.is_control()
            || (is_outer && character.is_whitespace())
        {
            escaped.extend(
                character
                    .to_string()
                    .bytes()
                    .map(percent_encoding::percent_encode_byte),
            );
        } else {
            escaped.push(character);
        }
    }
    escaped
}

fn unescape(text: &str) -> String {
    percent_encoding::percent_decode_str(text)
        .decode_utf8_lossy()
        .into_owned()
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} | {} | {} | {}",
            self.path,
            self.kind.word(),
            escape(&self.signature),
            escape(&self.id)
        )
    }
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
        self.items.iter().try_for_each(|item| writeln!(f, "{item}"))
    }
}
