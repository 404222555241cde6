//! Writes YAML as a person would: short values on one line, and comments where they apply.

use std::fmt::Write;

const WIDTH: usize = 110;

#[derive(Clone, PartialEq)]
pub(in crate::draft) enum Yaml {
    Text(String),
    /// A number, a boolean or null.
    Bare(String),
    List(Vec<Yaml>),
    Map(Map),
}

#[derive(Clone, Default, PartialEq)]
pub(in crate::draft) struct Map {
    entries: Vec<(String, Yaml)>,
    /// It is written beside the key or the dash that the map stands under.
    comments: Vec<&'static str>,
    layout: Layout,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Layout {
    /// On one line if it fits.
    #[default]
    Flow,
    Block,
    /// With a blank line between its entries.
    Spaced,
}

impl Map {
    /// A map that is on one line if it fits.
    pub(in crate::draft) fn flow() -> Self {
        Self::default()
    }

    pub(in crate::draft) fn block() -> Self {
        Self {
            layout: Layout::Block,
            ..Self::flow()
        }
    }

    pub(in crate::draft) fn spaced() -> Self {
        Self {
            layout: Layout::Spaced,
            ..Self::flow()
        }
    }

    pub(in crate::draft) fn with(mut self, key: &str, value: impl Into<Yaml>) -> Self {
        self.entries.push((key.to_owned(), value.into()));
        self
    }

    pub(in crate::draft) fn with_some(self, key: &str, value: Option<impl Into<Yaml>>) -> Self {
        match value {
            Some(value) => self.with(key, value),
            None => self,
        }
    }

    /// Adds a map unless it is empty.
    pub(in crate::draft) fn with_filled(self, key: &str, map: Self) -> Self {
        self.with_some(key, Some(map).filter(|map| !map.entries.is_empty()))
    }

    /// Adds a map, whose comments become this one's so that both fit on one line.
    pub(in crate::draft) fn with_inner(mut self, key: &str, mut inner: Self) -> Self {
        self.comments.append(&mut inner.comments);
        self.with(key, inner)
    }

    pub(in crate::draft) fn comment(mut self, comment: impl Into<Option<&'static str>>) -> Self {
        self.comments.extend(comment.into());
        self
    }

    /// Adds the entries of `other`. Two maps under one key are merged, and of other values the
    /// later one stays.
    pub(in crate::draft) fn merge(&mut self, mut other: Self) {
        self.comments.append(&mut other.comments);
        for (key, new) in other.entries {
            match (self.entries.iter_mut().find(|(own, _)| *own == key), new) {
                (Some((_, Yaml::Map(old))), Yaml::Map(new)) => old.merge(new),
                (Some((_, old)), new) => *old = new,
                (None, new) => self.entries.push((key, new)),
            }
        }
    }

    /// Takes out the entries that have these keys.
    pub(in crate::draft) fn take(&mut self, keys: &[&str]) -> Self {
        let taken = self
            .entries
            .extract_if(.., |(key, _)| keys.contains(&key.as_str()));
        let entries = taken.collect();
        Self {
            entries,
            ..Self::flow()
        }
    }

    /// Takes `inner` out of the map under `outer`, and that too if it is then empty.
    pub(in crate::draft) fn remove_within(&mut self, outer: &str, inner: &str) {
        self.entries.retain_mut(|(key, value)| match value {
            Yaml::Map(map) if key == outer => {
                map.take(&[inner]);
                !map.entries.is_empty()
            }
            _ => true,
        });
    }

    /// The map as a whole document.
    pub(in crate::draft) fn to_yaml(&self) -> String {
        let mut out = String::new();
        self.write_entries(0, &mut out);
        out
    }

    fn write_entries(&self, indent: usize, out: &mut String) {
        for (at, (key, value)) in self.entries.iter().enumerate() {
            if at > 0 && self.layout == Layout::Spaced {
                out.push('\n');
            }
            value.write(&format!("{}:", scalar(key, Layout::Block)), indent, out);
        }
    }
}

impl Yaml {
    fn comments(&self) -> &[&'static str] {
        match self {
            Self::Map(map) => &map.comments,
            _ => &[],
        }
    }

    /// The value on one line, unless something in it asks for lines of its own.
    fn flow(&self) -> Option<String> {
        let inner = |value: &Self| value.flow().filter(|_| value.comments().is_empty());
        Some(match self {
            Self::Text(text) => scalar(text, Layout::Flow),
            Self::Bare(word) => word.clone(),
            Self::List(items) => {
                let items: Option<Vec<_>> = items.iter().map(inner).collect();
                format!("[{}]", items?.join(", "))
            }
            Self::Map(map) if map.layout != Layout::Flow && !map.entries.is_empty() => return None,
            Self::Map(map) => {
                let entry = |(key, value): &(String, _)| {
                    Some(format!("{}: {}", scalar(key, Layout::Flow), inner(value)?))
                };
                let entries: Option<Vec<_>> = map.entries.iter().map(entry).collect();
                format!("{{{}}}", entries?.join(", "))
            }
        })
    }

    /// The value as it stands after a lead that ends at `column`, if one line will do.
    fn line(&self, column: usize) -> Option<String> {
        match self {
            Self::Text(text) => Some(scalar(text, Layout::Block)),
            Self::List(items) if items.iter().any(|item| matches!(item, Self::Map(_))) => None,
            _ => (self.flow()).filter(|line| line.len() <= 2 || column + line.len() < WIDTH),
        }
    }

    /// Writes the value after `lead`, which is its key with a colon, or a dash.
    fn write(&self, lead: &str, indent: usize, out: &mut String) {
        let margin = " ".repeat(indent);
        let line = self.line(indent + lead.len());
        let mut beside = String::new();
        for comment in self.comments() {
            let used = line.as_ref().map(|line| indent + lead.len() + line.len());
            match used.is_some_and(|used| used + comment.len() + 5 <= WIDTH) {
                true if self.comments().len() == 1 => beside = format!("  # {comment}"),
                _ => _ = writeln!(out, "{margin}# {comment}"),
            }
        }
        match (line, self) {
            (Some(line), _) => _ = writeln!(out, "{margin}{lead} {line}{beside}"),
            (None, Self::Map(map)) if lead == "-" => {
                let mut entries = String::new();
                map.write_entries(indent + 2, &mut entries);
                let _ = write!(out, "{margin}- {}", entries.trim_start());
            }
            (None, Self::Map(map)) => {
                let _ = writeln!(out, "{margin}{lead}");
                map.write_entries(indent + 2, out);
            }
            (None, Self::List(items)) => {
                let _ = writeln!(out, "{margin}{lead}");
                items
                    .iter()
                    .for_each(|item| item.write("-", indent + 2, out));
            }
            (None, _) => _ = writeln!(out, "{margin}{lead} {}", self.flow().unwrap_or_default()),
        }
    }
}

/// A text with quotes if any reader of YAML could take it for something else.
fn scalar(text: &str, layout: Layout) -> String {
    const LITERALS: [&str; 9] = ["true", "false", "null", "yes", "no", "on", "off", "y", "n"];
    let symbols = match layout {
        Layout::Flow => " _-./$",
        _ => " _-./$:?&=,'{}[]()@*+",
    };
    let is_plain = text.starts_with(|c: char| c.is_alphabetic() || "/$".contains(c))
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || symbols.contains(c))
        && !text.ends_with([' ', ':'])
        && !text.contains(": ")
        && !LITERALS.contains(&text.to_ascii_lowercase().as_str());
    if is_plain {
        return text.to_owned();
    }
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}' => unicode_escape(c),
        c if c.is_control() => unicode_escape(c),
        c => c.to_string(),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escape)))
}

fn unicode_escape(character: char) -> String {
    format!("\\u{:04X}", u32::from(character))
}

impl From<Map> for Yaml {
    fn from(map: Map) -> Self {
        Self::Map(map)
    }
}

impl From<&str> for Yaml {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Yaml {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<bool> for Yaml {
    fn from(flag: bool) -> Self {
        Self::Bare(flag.to_string())
    }
}

impl<T: Into<Yaml>> From<Vec<T>> for Yaml {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
