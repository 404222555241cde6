//! The words of the status column.

use std::collections::HashMap;

use ispring_learn::command::job::text;
use ispring_learn::models::UserStatusV2::{self, Active, EmploymentEnded, Inactive};

use super::super::settings::Mapping;
use super::columns::Column;

/// The vendor's words, and the sync's own.
const PLAIN: [(&str, UserStatusV2); 6] = [
    ("active", Active),
    ("inactive", Inactive),
    ("deactivated", Inactive),
    ("employmentended", EmploymentEnded),
    ("ended", EmploymentEnded),
    ("terminated", EmploymentEnded),
];

/// These count only under the header `Status`, as in the command's exports.
const CODES: [(&str, UserStatusV2); 3] = [("1", Active), ("3", Inactive), ("5", EmploymentEnded)];

/// These count only under the header `Active`. Under `Has left` they would mean the opposite.
const ANSWERS: [(&str, UserStatusV2); 9] = [
    ("yes", Active),
    ("y", Active),
    ("true", Active),
    ("1", Active),
    // As Access writes it.
    ("-1", Active),
    ("no", Inactive),
    ("n", Inactive),
    ("false", Inactive),
    ("0", Inactive),
];

pub struct StatusWords(HashMap<String, UserStatusV2>);

/// What spellings of a word share. Signs count, so `-1` is not `1`, and `A-` is not `A+`.
fn spelling(word: &str) -> String {
    let is_signed = word.starts_with(['+', '-']) || word.ends_with(['+', '-']);
    match word.contains(char::is_alphabetic) && !is_signed {
        true => text::key(word),
        false => text::folded(word),
    }
}

impl StatusWords {
    pub fn new(column: Option<&Column>, mapped: &[Mapping]) -> Result<Self, String> {
        let by_header: &[_] = match column.map(|it| text::key(&it.header)).as_deref() {
            Some("status") => &CODES,
            Some("active" | "isactive") => &ANSWERS,
            _ => &[],
        };
        let known = PLAIN.iter().chain(by_header);
        let mut words = HashMap::from_iter(known.map(|(word, is)| ((*word).to_owned(), *is)));
        for Mapping { from, to } in mapped {
            let meaning = PLAIN.iter().find(|(word, _)| *word == text::key(to));
            let (_, status) = meaning.ok_or_else(|| {
                let to = text::quoted(to);
                format!("--map-status: {to} is no status; give active, inactive or terminated")
            })?;
            words.insert(spelling(from), *status);
        }
        if column.is_none() && !mapped.is_empty() {
            return Err(
                "--map-status needs a column of statuses; add --map \"HEADER=status\"".into(),
            );
        }
        Ok(Self(words))
    }

    pub fn read(&self, word: &str) -> Result<UserStatusV2, String> {
        self.0.get(&spelling(word)).copied().ok_or_else(|| {
            let short: String = text::one_line(word).chars().take(80).collect();
            format!(
                "{} is no known status; add --map-status \"{short}=active\", or =inactive or =terminated",
                text::quoted(word)
            )
        })
    }
}
