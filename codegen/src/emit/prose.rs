//! Reads a document's descriptions, which may be Markdown, HTML or plain text, as blocks of words
//! that are safe in rustdoc.

use std::collections::HashSet;
use std::iter::{from_fn, once};

pub(super) enum Block {
    Paragraph(String),
    Item(String),
    Verbatim(Vec<String>),
}

/// Without what a doc comment cannot hold, such as the marks that reverse the direction of text.
pub(super) fn printable(text: &str) -> String {
    let is_hidden = |c: char| matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{200B}' | '\u{AD}' | '\u{2060}' | '\u{FEFF}');
    let plain = |c: char| {
        if c != '\n' && (c.is_control() || c.is_whitespace()) {
            ' '
        } else {
            c
        }
    };
    if text.bytes().all(|byte| matches!(byte, b'\n' | b' '..=b'~')) {
        return text.to_owned();
    }
    text.chars().filter(|c| !is_hidden(*c)).map(plain).collect()
}

/// Turns the usual HTML tags into plain layout. A tag that is never closed may be the name of an
/// XML element, and stays.
pub(super) fn without_html(text: &str) -> String {
    const BLOCKS: [&str; 16] = [
        "p",
        "div",
        "ul",
        "ol",
        "dl",
        "dt",
        "dd",
        "h1",
        "h2",
        "h3",
        "h4",
        "pre",
        "table",
        "tr",
        "note",
        "important",
    ];
    const INLINE: [&str; 9] = ["a", "b", "i", "em", "strong", "span", "td", "th", "tbody"];
    const ENTITIES: [(&str, &str); 5] = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&nbsp;", " "),
        ("&amp;", "&"),
    ];
    if !text.contains('<') {
        return text.to_owned();
    }
    let is_html_name = |name: &&str| {
        BLOCKS.contains(name) || INLINE.contains(name) || matches!(*name, "li" | "code")
    };
    let closings = text.split("</").skip(1);
    let closed = closings.filter_map(|rest| Some(rest.split_once('>')?.0));
    let closed: HashSet<_> = closed.filter(is_html_name).collect();
    let mut parts = text.split('<');
    let mut out = parts.next().unwrap_or_default().to_owned();
    let mut is_html = false;
    for part in parts {
        let (tag, rest) = part.split_once('>').unwrap_or(("", part));
        let name = tag.trim_matches('/').split([' ', '\n']).next();
        let name = name.unwrap_or_default();
        let is_code = out.ends_with('`') && rest.starts_with('`');
        let layout = match name {
            "br" | "p" if !is_code && (name == "br" || tag.ends_with('/')) => "\n\n",
            _ if is_code || !closed.contains(name) => {
                out.extend(["<", part]);
                continue;
            }
            "code" => "`",
            "li" if !tag.starts_with('/') => "\n\n- ",
            "p" if out.trim_end().ends_with("\n-") => "",
            "td" | "th" => " ",
            _ if INLINE.contains(&name) => "",
            _ => "\n\n",
        };
        is_html = true;
        out.extend([layout, rest]);
    }
    if is_html {
        for (entity, plain) in ENTITIES {
            out = out.replace(entity, plain);
        }
    }
    out
}

pub(super) fn blocks(text: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut lines = text.lines().map(str::trim_end).peekable();
    let mut continues = false;
    while let Some(line) = lines.next() {
        let start = line.trim_start();
        let is_fence = (start.starts_with("```") || start.starts_with("~~~"))
            && !start[3..].trim_start_matches('`').contains('`');
        let is_number = |text: &str| text.len() < 3 && text.parse::<u8>().is_ok();
        let is_numbered = start.split_once(". ").is_some_and(|it| is_number(it.0));
        let (marker, after) = start.split_once(' ').unwrap_or_default();
        let is_heading = !marker.is_empty() && marker.chars().all(|c| c == '#');
        match blocks.last_mut() {
            _ if start.is_empty() => {}
            _ if is_fence => {
                let is_code = |line: &&str| !line.trim_start().starts_with(&start[..3]);
                let code = lines.by_ref().take_while(is_code);
                blocks.push(Block::Verbatim(code.map(str::to_owned).collect()));
            }
            _ if start.starts_with('|') => {
                let rows = from_fn(|| lines.next_if(|line| line.trim_start().starts_with('|')));
                let rows = once(line).chain(rows).map(str::to_owned);
                blocks.push(Block::Verbatim(rows.collect()));
            }
            _ if matches!(marker, "-" | "*" | "+") => blocks.push(Block::Item(after.to_owned())),
            _ if is_heading => blocks.push(Block::Paragraph(after.to_owned())),
            Some(Block::Paragraph(text) | Block::Item(text)) if continues && !is_numbered => {
                text.extend([" ", start]);
            }
            _ => blocks.push(Block::Paragraph(start.to_owned())),
        }
        continues = !start.is_empty() && !is_heading;
    }
    blocks
}

/// The code span that `text` begins with.
fn code_span(text: &str) -> Option<&str> {
    let (inside, after) = text.strip_prefix('`')?.split_once('`')?;
    let is_span = !inside.trim().is_empty() && !after.starts_with('`');
    is_span.then(|| &text[..inside.len() + 2])
}

fn is_url(text: &str) -> bool {
    text.starts_with("https://") || text.starts_with("http://")
}

/// The URL that `text` begins with, without the punctuation that follows it.
fn url(text: &str) -> Option<&str> {
    let mut parts = text.split(|c: char| c.is_whitespace() || "<>\"`".contains(c));
    let url = is_url(text).then(|| parts.next())??;
    Some(url.trim_end_matches(['.', ',', ';', ':', ')', ']', '\'']))
}

/// The label, the URL and the length of the link to the web that `text` begins with.
fn link(text: &str) -> Option<(&str, &str, usize)> {
    let inside = text.strip_prefix('[')?;
    let (label, after) = inside.split_at(inside.find(['[', ']'])?);
    let target = after.strip_prefix("](")?;
    // A URL may have brackets of its own, in pairs.
    let mut depth = 1;
    let end = target.find(|character: char| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 || character.is_whitespace() || character == '['
    })?;
    let url = &target[..end];
    (depth == 0 && is_url(url)).then_some((label, url, text.len() - target.len() + end + 1))
}

/// Turns `[the guide](https://example.com)` into `the guide (https://example.com)`. As plain words,
/// a label can be wrapped and escaped like any other text.
fn with_plain_links(mut rest: &str) -> String {
    let mut out = String::new();
    while let Some(start) = rest.find(['[', '`']) {
        out.push_str(&rest[..start]);
        rest = &rest[start..];
        let Some((label, url, length)) = link(rest) else {
            let length = code_span(rest).map_or(1, str::len);
            out.push_str(&rest[..length]);
            rest = &rest[length..];
            continue;
        };
        match label.trim() {
            label if label.is_empty() || label == url => out.push_str(url),
            label => out.extend([label, " (", url, ")"]),
        }
        rest = &rest[length..];
    }
    out + rest
}

/// Splits Markdown at its spaces, but not within a code span.
pub(super) fn words(markdown: &str) -> Vec<String> {
    split(markdown, false)
}

/// The same for any text, which becomes Markdown that shows it. Only code spans and URLs are markup.
pub(super) fn escaped_words(text: &str) -> Vec<String> {
    split(&with_plain_links(text), true)
}

fn split(mut rest: &str, escapes: bool) -> Vec<String> {
    let (mut words, mut word) = (Vec::new(), String::new());
    while let Some(character) = rest.chars().next() {
        let letters = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        let mut length = character.len_utf8();
        if letters > 0 && !rest[letters..].starts_with(':') {
            // Most of a text is letters, among which only a URL is special.
            length = letters;
            word.push_str(&rest[..letters]);
        } else if let Some(span) = code_span(rest).filter(|_| !word.ends_with('`')) {
            // Directly after an escaped backtick, it would merge with that and never close.
            length = span.len();
            word.push_str(&span.replace('\n', " "));
        } else if escapes && let Some(url) = url(rest) {
            length = url.len();
            word.extend(["<", url, ">"]);
        } else if character.is_whitespace() {
            words.extend((!word.is_empty()).then(|| std::mem::take(&mut word)));
        } else {
            let is_escaped = escapes && is_markup(&word, character, &rest[length..]);
            word.extend(is_escaped.then_some('\\').into_iter().chain([character]));
        }
        rest = &rest[length..];
    }
    words.extend((!word.is_empty()).then_some(word));
    words
}

fn is_markup(before: &str, character: char, after: &str) -> bool {
    match character {
        '_' => {
            !(before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric))
        }
        '&' => after.starts_with(|c: char| c.is_alphanumeric() || c == '#'),
        _ => "\\`[]<>*~|#".contains(character),
    }
}

/// Escapes a word that would begin a list or underline a heading at the start of a line.
pub(super) fn at_line_start(word: &str) -> String {
    let after_digits = word.trim_start_matches(|c: char| c.is_ascii_digit());
    match after_digits {
        "." | ")" if after_digits != word => format!("{}\\{after_digits}", &word[..word.len() - 1]),
        _ if word.starts_with(['-', '+', '=', ':']) => format!("\\{word}"),
        _ => word.to_owned(),
    }
}
