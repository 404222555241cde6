//! The runtime's source text, and a view of Rust source in which only code can be found.

use std::ops::Range;
use std::sync::LazyLock;

/// Every file of `runtime/` with its text, as `build.rs` lists them.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/runtime_files.rs"));

/// Each file's path below `runtime/`, and its text without the unit tests that end it.
pub(super) fn files() -> impl Iterator<Item = (&'static str, &'static str)> {
    static TEXTS: LazyLock<Vec<String>> = LazyLock::new(|| {
        let without_tests = |(_, text): &(&str, &str)| {
            let mut text = match text.contains('\r') {
                true => text.replace("\r\n", "\n"),
                false => (*text).to_owned(),
            };
            let tests = memchr::memmem::find(text.as_bytes(), b"\n#[cfg(test)]\nmod tests {");
            text.truncate(tests.unwrap_or(text.len()));
            text
        };
        FILES.iter().map(without_tests).collect()
    });
    let paths = FILES.iter().map(|(path, _)| *path);
    paths.zip(TEXTS.iter().map(String::as_str))
}

pub(crate) fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// A copy of `text` with the same offsets, in which a comment is all `/` and a string or character
/// literal is all `"`. A literal of several lines becomes one line.
pub(crate) fn masked(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    while let Some(skipped) = memchr::memchr3(b'/', b'"', b'\'', &text.as_bytes()[out.len()..]) {
        let at = out.len() + skipped;
        out.push_str(&text[out.len()..at]);
        let rest = &text[at..];
        let (filler, length) = match rest.as_bytes() {
            [b'/', b'/', ..] => ("/", rest.find('\n').unwrap_or(rest.len())),
            [b'/', ..] => ("/", 1),
            [b'"', ..] => ("\"", string_length(&text[..at], rest)),
            _ => character_length(rest).map_or(("'", 1), |length| ("\"", length)),
        };
        out.push_str(&filler.repeat(length));
    }
    out.push_str(&text[out.len()..]);
    out
}

/// The length of the string literal at the start of `rest`, from its opening quote.
fn string_length(before: &str, rest: &str) -> usize {
    let prefix = before.trim_end_matches('#');
    if prefix.ends_with('r') {
        let end = format!("\"{}", &before[prefix.len()..]);
        return rest[1..]
            .find(&end)
            .map_or(rest.len(), |at| 1 + at + end.len());
    }
    let mut bytes = rest.bytes().enumerate().skip(1);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => return at + 1,
            b'\\' => drop(bytes.next()),
            _ => {}
        }
    }
    rest.len()
}

/// The length of the character literal at the start of `rest`, or `None` for a lifetime.
fn character_length(rest: &str) -> Option<usize> {
    let first = rest[1..].chars().next()?;
    if first == '\\' {
        return Some(4 + rest.get(3..)?.find('\'')?);
    }
    let end = 1 + first.len_utf8();
    rest[end..].starts_with('\'').then_some(end + 1)
}

/// `text` with some ranges replaced. Of two that overlap, the one that starts first is applied.
pub(crate) fn edited(text: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(range, _)| (range.start, std::cmp::Reverse(range.end)));
    let (mut out, mut done) = (String::with_capacity(text.len()), 0);
    for (range, replacement) in edits {
        if range.start >= done {
            out.extend([&text[done..range.start], &replacement]);
            done = range.end;
        }
    }
    out + &text[done..]
}

#[cfg(test)]
mod tests {
    use super::masked;

    #[test]
    fn comments_and_literals_are_hidden() {
        let text = "f::<'a>('\"', '\\'', \"é\\\"\", r#\"\"\n\"#) / 2 // it's\nx";
        let hidden = "f::<'a>(\"\"\", \"\"\"\", \"\"\"\"\"\", r#\"\"\"\"\") / 2 ///////\nx";
        assert_eq!(masked(text), hidden);
    }
}
