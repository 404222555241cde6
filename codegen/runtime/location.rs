//! Says where in a body something is, in words that are safe for a log or a public report.

use std::fmt::Write;

/// What stands in a report for a name that may be data.
const HIDDEN: &str = "*";

/// One step from a value to a value inside it.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Step<'n> {
    /// The element, attribute or key. It is empty for an item of a JSON list.
    pub name: &'n str,
    pub is_attribute: bool,
    /// Whether the name is the key of a map, and so is data and not part of the schema.
    pub is_map_key: bool,
    /// The value's position in its list, from 1. It is 0 for a value that is not a list item.
    pub item: usize,
}

impl<'n> Step<'n> {
    pub(crate) fn named(name: &'n str) -> Self {
        Self {
            name,
            ..Self::default()
        }
    }

    /// The name as a public report may show it.
    pub(crate) fn redacted_name(&self) -> &'n str {
        if self.is_map_key {
            HIDDEN
        } else {
            redact(self.name)
        }
    }
}

/// The way from the root to a value, such as `parcels/parcel[617]/weight`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Path {
    pub full: String,
    /// The same without map keys or other names that may be data.
    pub redacted: String,
}

impl Path {
    /// Joins steps, leaving out the middle of a very deep path.
    pub(crate) fn new(steps: &[Step<'_>]) -> Self {
        const KEPT: usize = 8;
        let mut path = Self::default();
        for (index, step) in steps.iter().enumerate() {
            if index < KEPT || index + KEPT >= steps.len() {
                path.push(*step);
            } else if index == KEPT {
                path.full.push_str("/…");
                path.redacted.push_str("/…");
            }
        }
        path
    }

    pub(crate) fn push(&mut self, step: Step<'_>) {
        let full = excerpt(step.name);
        for (text, name) in [
            (&mut self.full, full.as_str()),
            (&mut self.redacted, step.redacted_name()),
        ] {
            if !text.is_empty() && !name.is_empty() {
                text.push('/');
            }
            if step.is_attribute {
                text.push('@');
            }
            text.push_str(name);
            if step.item > 0 {
                let _ = write!(text, "[{}]", step.item);
            }
        }
    }
}

/// Puts a path, unless it is empty, before a message.
pub(crate) fn located(path: &str, message: &str) -> String {
    if path.is_empty() {
        message.to_owned()
    } else {
        format!("{path}: {message}")
    }
}

/// A name from a body, made short and safe for one line of a log.
pub(crate) fn excerpt(name: &str) -> String {
    const LONGEST: usize = 64;
    let mut short = String::new();
    for (index, character) in name.chars().enumerate() {
        if index == LONGEST {
            return short + "…";
        }
        short.push(if character.is_control() {
            ' '
        } else {
            character
        });
    }
    short
}

/// A name from a body if it looks like one that a programmer chose, and otherwise `*`. Servers
/// also use IDs, addresses and dates as keys.
pub(crate) fn redact(name: &str) -> &str {
    let digits = name.bytes().filter(u8::is_ascii_digit).count();
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-';
    let is_identifier = name.len() <= 64
        && digits <= 2
        && !name.starts_with(|c: char| c.is_ascii_digit())
        && name.bytes().all(is_word);
    if is_identifier { name } else { HIDDEN }
}

/// The line and the column of `offset`, both from 1, whichever line ends the UTF-8 text has.
/// Columns count characters.
pub(crate) fn line_and_column(text: &[u8], offset: usize) -> (usize, usize) {
    let before = &text[..offset.min(text.len())];
    let (mut line, mut line_start) = (1, 0);
    for at in memchr::memchr2_iter(b'\n', b'\r', before) {
        if text[at] == b'\n' || text.get(at + 1) != Some(&b'\n') {
            (line, line_start) = (line + 1, at + 1);
        }
    }
    let begins_character = |byte: &&u8| **byte & 0xC0 != 0x80;
    let column = 1 + before[line_start..].iter().filter(begins_character).count();
    (line, column)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_redacted_path_keeps_names_and_hides_what_may_be_data() {
        let item = |name, item| Step {
            item,
            ..Step::named(name)
        };
        let key = Step {
            is_map_key: true,
            ..Step::named("kate")
        };
        let steps = [
            item("users", 0),
            item("", 617),
            key,
            item("kate@example.com", 0),
            item("3d7e1028", 0),
            item("address2", 1),
        ];
        let path = Path::new(&steps);
        assert_eq!(
            path.full,
            "users[617]/kate/kate@example.com/3d7e1028/address2[1]"
        );
        assert_eq!(path.redacted, "users[617]/*/*/*/address2[1]");
    }

    #[test]
    fn columns_count_characters_after_any_line_end() {
        for end in ["\n", "\r\n", "\r"] {
            let text = format!("a{end}{end}Zoë!");
            assert_eq!(line_and_column(text.as_bytes(), text.len() - 1), (3, 4));
        }
    }
}
