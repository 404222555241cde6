//! The text of a file as the YAML parser needs it, and hints for text that it refuses.

use std::borrow::Cow;
use std::ops::Range;

/// With this before it, an opening `{` cannot begin a key. The parser would otherwise hold on to
/// the tokens of a JSON file in case it did, which doubles the memory of loading.
const DOCUMENT_START: &str = "--- ";

/// What the parser is given in place of a file's text.
pub(super) struct Prepared<'t> {
    pub text: Cow<'t, str>,
    /// Whether it has stand-ins for some characters.
    pub is_masked: bool,
    /// How many bytes were put before the file's own.
    shift: usize,
}

impl<'t> Prepared<'t> {
    pub(super) fn new(original: &'t str) -> Self {
        let is_masked = needs_mask(original);
        let text: Cow<'_, str> = match is_masked {
            true => original.chars().map(|c| stand_in(c).unwrap_or(c)).collect(),
            false => original.into(),
        };
        let (text, shift) = match text.starts_with('{') {
            true => (
                [DOCUMENT_START, &text].concat().into(),
                DOCUMENT_START.len(),
            ),
            false => (text, 0),
        };
        Self {
            text,
            is_masked,
            shift,
        }
    }

    /// Where an offset that the parser reports is in the file.
    pub(super) fn offset(&self, reported: usize) -> usize {
        reported.saturating_sub(self.shift)
    }

    pub(super) fn span(&self, reported: Range<usize>) -> Range<usize> {
        self.offset(reported.start)..self.offset(reported.end)
    }
}

/// A stand-in of the same length for a character that JSON's strings allow and the parser does not.
fn stand_in(character: char) -> Option<char> {
    match character {
        '\u{7F}' => Some('_'),
        '\u{80}'..='\u{84}' | '\u{86}'..='\u{9F}' => Some('\u{BF}'),
        '\u{FFFE}' | '\u{FFFF}' => Some('\u{FFFD}'),
        _ => None,
    }
}

pub(super) fn needs_mask(text: &str) -> bool {
    text.contains(|c| stand_in(c).is_some())
}

/// A hint for a syntax error. It looks for what pasting often leaves on that line or just above.
pub(super) fn hint(text: &str, at: usize) -> &'static str {
    let line_start = text
        .get(..at)
        .and_then(|before| before.rfind('\n'))
        .map_or(0, |end| end + 1);
    let (above, rest) = text.split_at(line_start);
    let mut lines = rest.lines().take(1).chain(above.lines().rev().take(2));
    let hint = lines.find_map(|line| match line.trim_start_matches([' ', '\t']) {
        code if code.starts_with("```") => Some("remove the Markdown fence around the document"),
        code if code.starts_with("//") || code.starts_with("/*") => {
            Some("remove the comment: JSON has none, and YAML's begin with `#`")
        }
        code if code.starts_with('\u{A0}') || code.contains(":\u{A0}") => {
            Some("replace the no-break space (U+00A0) here or just above with a plain one")
        }
        _ => None,
    });
    let is_json = text.trim_start().starts_with('{');
    hint.unwrap_or(
        match rest.trim_start_matches(' ').starts_with('\t') && !is_json {
            true => "indent YAML with spaces, not tabs",
            false => "check the indentation, quotes and brackets here and on the lines above",
        },
    )
}
