//! Reads a document's descriptions, which may be Markdown, HTML or plain text, as blocks of words
//! that are safe in rustdoc.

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
    if !text.contains('<') {
        return text.to_owned();
    }
    let closings = text.split("</").skip(1);
    let mut closed: Vec<_> = closings
        .filter_map(|rest| Some(rest.split_once('>')?.0))
        .collect();
    closed.retain(|name| {
        BLOCKS.contains(name) || INLINE.contains(name) || matches!(*name, "li" | "code")
    });
    closed.sort_unstable();
    closed.dedup();
    let mut parts = text.split('<');
    let mut out = parts.next().unwrap_or_default().to_owned();
    let mut is_html = false;
    for part in parts {
        let (tag, rest) = part.split_once('>').unwrap_or(("", part));
        let name = tag
            .trim_matches('/')
            .split([' ', '\n'])
            .next()
            .unwrap_or_default();
        let is_code = out.ends_with('`') && rest.starts_with('`');
        let layout = match name {
            "br" | "p" if !is_code && (name == "br" || tag.ends_with('/')) => "\n\n",
            _ if is_code || !closed.contains(&name) => {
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
    let entities = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&nbsp;", " "),
        ("&amp;", "&"),
    ];
    entities
        .iter()
        .filter(|_| is_html)
        .fold(out, |out, (entity, plain)| out.replace(entity, plain))
}

pub(super) fn blocks(text: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut lines = text.lines().map(str::trim_end).peekable();
    let mut continues = false;
    while let Some(line) = lines.next() {
        let start = line.trim_start();
        let fence = ["```", "~~~"].into_iter().find(|fence| {
            start.starts_with(fence) && !start[3..].trim_start_matches('`').contains('`')
        });
        let item = ["- ", "* ", "+ "]
            .iter()
            .find_map(|marker| start.strip_prefix(marker));
        let is_numbered = start
            .split_once(". ")
            .is_some_and(|(number, _)| number.len() < 3 && number.parse::<u8>().is_ok());
        let heading = start
            .trim_start_matches('#')
            .strip_prefix(' ')
            .filter(|_| start.starts_with('#'));
        match (blocks.last_mut(), fence, item, heading) {
            _ if start.is_empty() => {}
            (_, Some(fence), ..) => {
                let code = lines
                    .by_ref()
                    .take_while(|line| !line.trim_start().starts_with(fence));
                blocks.push(Block::Verbatim(code.map(str::to_owned).collect()));
            }
            _ if start.starts_with('|') => {
                let rows =
                    std::iter::from_fn(|| lines.next_if(|line| line.trim_start().starts_with('|')));
                blocks.push(Block::Verbatim(
                    [line].into_iter().chain(rows).map(str::to_owned).collect(),
                ));
            }
            (_, _, Some(item), _) => blocks.push(Block::Item(item.to_owned())),
            (.., Some(heading)) => blocks.push(Block::Paragraph(heading.to_owned())),
            (Some(Block::Paragraph(text) | Block::Item(text)), ..) if continues && !is_numbered => {
                text.extend([" ", start])
            }
            _ => blocks.push(Block::Paragraph(start.to_owned())),
        }
        continues = !start.is_empty() && heading.is_none();
    }
    blocks
}

/// The length of the code span or the URL that `text` begins with, which is kept as it is.
fn atom(text: &str) -> Option<usize> {
    if let Some(inside) = text.strip_prefix('`') {
        let length = inside.find('`')?;
        let is_span = !inside[..length].trim().is_empty() && !inside[length + 1..].starts_with('`');
        return is_span.then_some(length + 2);
    }
    let host = text
        .strip_prefix("https://")
        .or(text.strip_prefix("http://"))?;
    let length = host
        .find(|c: char| c.is_whitespace() || "<>\"`".contains(c))
        .unwrap_or(host.len());
    Some(
        text.len() - host.len()
            + host[..length]
                .trim_end_matches(['.', ',', ';', ':', ')', ']', '\''])
                .len(),
    )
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
    let is_link = depth == 0 && (url.starts_with("https://") || url.starts_with("http://"));
    is_link.then_some((label, url, text.len() - target.len() + end + 1))
}

/// Turns `[the guide](https://example.com)` into `the guide (https://example.com)`. As plain words,
/// a label can be wrapped and escaped like any other text.
fn with_plain_links(mut rest: &str) -> String {
    let mut out = String::new();
    while let Some(start) = rest.find(['[', '`']) {
        out.push_str(&rest[..start]);
        rest = &rest[start..];
        let Some((label, url, length)) = link(rest) else {
            let length = atom(rest).unwrap_or(1);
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
    split(
        markdown,
        |word, rest| {
            word.extend(rest.chars().next());
        },
        false,
    )
}

pub(super) fn escaped_words(text: &str) -> Vec<String> {
    let escape = |word: &mut String, rest: &str| {
        let mut characters = rest.chars();
        let (character, next) = (
            characters.next().unwrap_or(' '),
            characters.next().unwrap_or(' '),
        );
        let is_markup = match character {
            '_' => !(word.ends_with(char::is_alphanumeric) && next.is_alphanumeric()),
            '&' => next.is_alphanumeric() || next == '#',
            _ => "\\`[]<>*~|#".contains(character),
        };
        word.extend(is_markup.then_some('\\').into_iter().chain([character]));
    };
    split(&with_plain_links(text), escape, true)
}

fn split(mut rest: &str, push_next: impl Fn(&mut String, &str), links_urls: bool) -> Vec<String> {
    let (mut words, mut word) = (Vec::new(), String::new());
    while let Some(character) = rest.chars().next() {
        // Most of a text is letters, among which only a URL is special.
        let letters = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        if letters > 0 && !rest[letters..].starts_with(':') {
            word.push_str(&rest[..letters]);
            rest = &rest[letters..];
            continue;
        }
        // A code span directly after an escaped backtick would merge with it, and never close.
        let kept = atom(rest).filter(|_| {
            if character == '`' {
                !word.ends_with('`')
            } else {
                links_urls
            }
        });
        match kept {
            Some(length) if character == '`' => word.push_str(&rest[..length].replace('\n', " ")),
            Some(length) => word.extend(["<", &rest[..length], ">"]),
            None if character.is_whitespace() => {
                words.extend((!word.is_empty()).then(|| std::mem::take(&mut word)))
            }
            None => push_next(&mut word, rest),
        }
        rest = &rest[kept.unwrap_or(character.len_utf8())..];
    }
    words.extend((!word.is_empty()).then_some(word));
    words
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
