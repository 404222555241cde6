//! Names in their several spellings, and text that is safe for a terminal.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

/// The words of a name in any case convention. `invitationSMSMessage` has three.
fn words(name: &str) -> Vec<String> {
    let mut words = Vec::new();
    for part in name.split(|c: char| !c.is_alphanumeric()) {
        let letters: Vec<char> = part.chars().collect();
        let mut start = 0;
        for at in 1..letters.len() {
            // The `s` of `IDs` does not begin a word.
            let continues =
                letters.get(at + 1).is_some_and(|c| c.is_lowercase()) && letters[at + 1..] != ['s'];
            if letters[at].is_uppercase() && (!letters[at - 1].is_uppercase() || continues) {
                words.push(String::from_iter(&letters[start..at]).to_lowercase());
                start = at;
            }
        }
        words.extend(
            (!part.is_empty()).then(|| String::from_iter(&letters[start..]).to_lowercase()),
        );
    }
    words
}

/// A name as a flag spells it: `user-ids`.
pub fn dashed(name: &str) -> String {
    words(name).join("-")
}

/// A name as people write it: `Employment ended`, `User ID`.
pub fn in_words(name: &str) -> String {
    let spelt = words(name).into_iter().map(|word| match &*word {
        "id" | "url" | "sms" => word.to_uppercase(),
        "ids" => "IDs".to_owned(),
        _ => word,
    });
    let sentence = spelt.collect::<Vec<_>>().join(" ");
    let mut letters = sentence.chars();
    letters.next().map_or_else(
        || name.to_owned(),
        |first| first.to_uppercase().chain(letters).collect(),
    )
}

pub fn lower_first(name: &str) -> String {
    let mut letters = name.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_lowercase)
        .chain(letters)
        .collect()
}

/// What an ID's name refers to: `department` for `departmentId`, `users` for `userIds`.
pub fn without_id(name: &str) -> Option<String> {
    let name = dashed(name);
    let plural = name.strip_suffix("-ids").map(|stem| format!("{stem}s"));
    plural.or_else(|| name.strip_suffix("-id").map(str::to_owned))
}

/// Text in lower case and in one Unicode form, so that `è` as one character equals `e` with an accent.
fn comparable(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    // Greek has two small letters for one capital.
    let lower = visible(text).to_lowercase().replace('ς', "σ");
    lower.nfc().collect()
}

/// What all spellings of a name share, so that `First name` finds `first_name`.
pub fn key(name: &str) -> String {
    let mut key = comparable(name);
    key.retain(char::is_alphanumeric);
    key
}

/// A record's name without its letter case, its Unicode form, and the kind and length of its spaces.
pub fn folded(name: &str) -> String {
    Vec::from_iter(comparable(name).split_whitespace()).join(" ")
}

/// Whether two texts differ only in letter case and Unicode form.
pub fn same(left: &str, right: &str) -> bool {
    if left.is_ascii() && right.is_ascii() {
        return left.eq_ignore_ascii_case(right);
    }
    comparable(left) == comparable(right)
}

/// Whether this is one of the marks that come with text copied from a web page or an address book:
/// a space of no width, a soft hyphen or a sign of direction.
fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}'
    )
}

/// Drops invisible marks. A joiner stays after a character that it can change, as in Persian, in
/// the scripts of India and in emoji.
pub fn visible(text: &str) -> Cow<'_, str> {
    let is_joiner = |c| matches!(c, '\u{200c}' | '\u{200d}');
    if text.is_ascii() || !text.contains(|c| is_invisible(c) || is_joiner(c)) {
        return Cow::Borrowed(text);
    }
    let can_join = |c| matches!(c, '\u{590}'..='\u{1cff}' | '\u{2190}'..='\u{2bff}' | '\u{a800}'..='\u{abff}' | '\u{fb1d}'..);
    let mut kept = String::with_capacity(text.len());
    for c in text.chars().filter(|c| !is_invisible(*c)) {
        if !is_joiner(c) || kept.ends_with(can_join) {
            kept.push(c);
        }
    }
    Cow::Owned(kept)
}

/// Takes white space and invisible marks off both ends.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || is_invisible(c))
}

/// How alike two names are, from 0 to 1, if one may be meant for the other.
pub fn likeness(typed: &str, name: &str) -> Option<f64> {
    // The work grows with the product of the lengths, and nobody types a longer name.
    const LONGEST: usize = 300;
    if typed.len().max(name.len()) > LONGEST {
        return None;
    }
    let score = strsim::normalized_damerau_levenshtein(typed, name);
    let is_part = typed.chars().count() >= 3 && name.contains(typed);
    (is_part || score >= 0.6).then_some(score)
}

/// The candidate that `typed` is most likely a misspelling of.
pub fn nearest<'c>(typed: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let typed = key(typed);
    let scored = candidates.into_iter().filter_map(|candidate| {
        let last = candidate.rsplit('.').next().unwrap_or(candidate);
        let scores = [candidate, last].map(|name| likeness(&typed, &key(name)));
        Some((scores.into_iter().flatten().reduce(f64::max)?, candidate))
    });
    scored
        .min_by(|left, right| right.0.total_cmp(&left.0))
        .map(|(_, candidate)| candidate)
}

/// The end of a message that names the [`nearest`] candidate, or nothing if none is near.
pub fn did_you_mean<'c>(typed: &str, candidates: impl IntoIterator<Item = &'c str>) -> String {
    let hint = nearest(typed, candidates).map(|meant| format!("; did you mean {}?", quoted(meant)));
    hint.unwrap_or_default()
}

/// Whether a terminal would act on this character, or reorder the text around it.
fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Escapes control characters as JSON does, except for line feeds and tabs.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| is_control(c) && !matches!(c, '\n' | '\t');
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len() + 8);
    for c in text.replace("\r\n", "\n").chars() {
        if is_unsafe(c) {
            let _ = write!(safe, "\\u{:04x}", u32::from(c));
        } else {
            safe.push(c);
        }
    }
    Cow::Owned(safe)
}

/// Printable text with no line breaks, so that a value cannot pose as another row.
pub fn one_line(text: &str) -> String {
    printable(text).replace(['\n', '\t'], " ")
}

/// A value as a message repeats it.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 80;
    let short: String = text.chars().take(LONGEST).collect();
    let more = if short.len() < text.len() { "…" } else { "" };
    format!("`{}{more}`", one_line(&short))
}

/// The plural of a regular noun: `rows`, `branches`, `categories`.
pub fn plural(noun: &str) -> String {
    match noun.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if ["s", "x", "ch", "sh"].iter().any(|end| noun.ends_with(end)) => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}

/// `1 row`, `12,500 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    let noun = if count == 1 {
        noun.to_owned()
    } else {
        plural(noun)
    };
    format!("{} {noun}", indicatif::HumanCount(count as u64))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_split_into_words_in_every_convention() {
        for (name, flag, label) in [
            (
                "invitationSMSMessage",
                "invitation-sms-message",
                "Invitation SMS message",
            ),
            ("userIds[]", "user-ids", "User IDs"),
            ("userIDs", "user-ids", "User IDs"),
            ("FIRST_NAME", "first-name", "First name"),
            ("X-Target-Locale", "x-target-locale", "X target locale"),
            ("$", "", "$"),
        ] {
            assert_eq!((&*dashed(name), &*in_words(name)), (flag, label));
        }
    }

    #[test]
    fn names_are_compared_in_one_unicode_form() {
        assert_eq!(
            folded(" INE\u{300}S\u{a0} Moreau\u{200e}"),
            "in\u{e8}s moreau"
        );
        assert_eq!(key("Pre\u{301}-nom"), "pr\u{e9}nom");
        assert!(same("\u{1112}\u{1161}\u{11ab}", "\u{d55c}") && same("ΝΙΚΟΣ", "νικοσ"));
        assert!(!same("Ines", "In\u{e8}s"));
    }

    #[test]
    fn only_joiners_that_a_script_needs_stay() {
        assert_eq!(
            visible("\u{202a}a\u{200d}n\u{ad}a\u{200c}@x\u{202c}"),
            "ana@x"
        );
        for needed in ["علی\u{200c}رضا", "അവന്\u{200d}", "👩\u{200d}💻"] {
            assert_eq!(visible(needed), needed);
        }
    }

    #[test]
    fn control_characters_are_escaped() {
        assert_eq!(
            printable("a\u{1b}[2J\u{9b}\u{202e}\r\nb\r"),
            "a\\u001b[2J\\u009b\\u202e\nb\\u000d"
        );
    }
}
