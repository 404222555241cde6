//! Finds positions in Rust source, for the edits that must keep its comments and its layout.
//!
//! `syn` decides what an item is and where it ends. Its spans would slow down all the code that
//! the emitters build, and would show neither comments nor anything in a damaged file. So comments
//! and literals are masked here, and an end is found by counting the `;`, `,` and `{}` consumed.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};

/// What every byte of a comment is in [`RustSource::code`]. Rust has no use for this character.
pub(crate) const COMMENT: char = '~';

/// A range of a text, and what takes its place.
pub(crate) type Edit = (Range<usize>, String);

pub(crate) struct RustSource<'t> {
    pub text: &'t str,
    /// The text with the same offsets, in which comments are [`COMMENT`] and literals are all `"`.
    pub code: String,
}

impl<'t> RustSource<'t> {
    pub(crate) fn new(text: &'t str) -> Self {
        let mut code = String::with_capacity(text.len());
        while let Some(plain) = memchr::memchr3(b'/', b'"', b'\'', &text.as_bytes()[code.len()..]) {
            let (before, rest) = text.split_at(code.len() + plain);
            code.push_str(&before[code.len()..]);
            let (filler, length) = match rest.as_bytes() {
                [b'/', b'/', ..] => (COMMENT, rest.find('\n').unwrap_or(rest.len())),
                [b'/', b'*', ..] => (COMMENT, block_comment_length(rest)),
                [b'/', ..] => ('/', 1),
                [b'"', ..] => ('"', string_length(before, rest)),
                _ => character_length(rest).map_or(('\'', 1), |length| ('"', length)),
            };
            code.push_str(&filler.to_string().repeat(length));
        }
        code.push_str(&text[code.len()..]);
        Self { text, code }
    }

    /// Where `word` stands in code, and not as the end of a longer one.
    pub(crate) fn find<'a>(&'a self, word: &'a str) -> impl Iterator<Item = usize> {
        let all = memchr::memmem::find_iter(self.code.as_bytes(), word);
        all.filter(|&at| !self.code[..at].ends_with(is_word))
    }

    /// Where the brackets that are open at `start` close, or else the end of the text.
    pub(crate) fn closing(&self, start: usize) -> usize {
        let mut depth = 0;
        let length = self.code[start..].bytes().position(|byte| {
            depth += nesting(byte);
            depth < 0
        });
        length.map_or(self.code.len(), |length| start + length)
    }

    /// The `T` that begins at `start`, and where it ends. Whatever it has in braces is left empty.
    pub(crate) fn parse_at<T: Parse>(&self, start: usize) -> Option<(T, usize)> {
        self.parse_with(start, T::parse)
    }

    /// The end of the item, statement, field, variant or arm at `start`, with its comma.
    pub(crate) fn element_end(&self, start: usize) -> Option<usize> {
        let parsers: [fn(ParseStream<'_>) -> syn::Result<()>; 7] = [
            |input| input.parse::<syn::Stmt>().map(drop),
            |input| input.parse::<syn::TraitItem>().map(drop),
            |input| input.parse::<syn::Arm>().map(drop),
            |input| listed(input, syn::Field::parse_named),
            |input| listed(input, syn::FieldValue::parse),
            |input| listed(input, syn::Variant::parse),
            |input| listed(input, syn::Expr::parse),
        ];
        let ends = parsers
            .into_iter()
            .filter_map(|it| self.parse_with(start, it));
        ends.map(|((), end)| end).max()
    }

    fn parse_with<T>(
        &self,
        start: usize,
        parse: fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<(T, usize)> {
        let (outline, ends) = self.outline(start);
        let with_rest = |input: ParseStream<'_>| Ok((parse(input)?, input.parse::<TokenStream>()?));
        let (parsed, rest) = with_rest.parse_str(&outline).ok()?;
        let is_end = |token: &TokenTree| match token {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            TokenTree::Punct(punct) => matches!(punct.as_char(), ';' | ','),
            _ => false,
        };
        let is_all = rest.is_empty();
        let consumed = ends.len() - 1 - rest.into_iter().filter(is_end).count();
        let last = if is_all {
            consumed
        } else {
            consumed.checked_sub(1)?
        };
        Some((parsed, ends[last]))
    }

    /// The code from `start` until one element has surely ended, without the content of braces.
    /// With it come the offsets after each outermost `;`, `,` and `}`, and after its last token.
    fn outline(&self, start: usize) -> (String, Vec<usize>) {
        let (mut outline, mut ends) = (Vec::new(), Vec::new());
        let (mut at, mut end, mut depth) = (start, start, 0);
        while let Some(&byte) = self.code.as_bytes().get(at) {
            depth += nesting(byte);
            match byte {
                _ if depth < 0 => break,
                b'{' => {
                    outline.extend(b"{}");
                    (at, depth) = (self.closing(at + 1).min(self.code.len() - 1), depth - 1);
                }
                _ if byte == COMMENT as u8 => outline.push(b' '),
                _ => outline.push(self.text.as_bytes()[at]),
            }
            at += 1;
            if !is_blank(byte.into()) {
                end = at;
            }
            if depth == 0 && matches!(byte, b';' | b',' | b'{') {
                ends.push(at);
                let next = self.code.get(at..).unwrap_or_default();
                let next = next.trim_start_matches(is_blank);
                let begins_item = ["#", "pub ", "fn ", "impl"].map(|it| next.starts_with(it));
                if byte == b';' || (byte == b'{' && begins_item.contains(&true)) {
                    break;
                }
            }
        }
        ends.push(end);
        (String::from_utf8_lossy(&outline).into_owned(), ends)
    }

    /// `range` with the attributes before it and the comments directly above it, as whole lines.
    pub(crate) fn with_preamble(&self, range: Range<usize>) -> Range<usize> {
        let mut start = range.start;
        loop {
            let before = self.code[..start].trim_end_matches([' ', '\t']);
            let before = before.strip_suffix('\n').unwrap_or(before);
            let line = before.rfind('\n').map_or(0, |end| end + 1);
            let is_comment = before[line..].chars().all(is_blank)
                && before.ends_with(COMMENT)
                && !self.text[line..].trim_start().starts_with("//!");
            let attribute = before.rfind("#[").filter(|_| before.ends_with(']'));
            start = match attribute.filter(|at| self.closing(at + 2) + 1 == before.len()) {
                Some(attribute) => attribute,
                None if is_comment => line,
                None => return self.whole_lines(start..range.end),
            };
        }
    }

    /// The lines of `range` if they hold no other code, and else `range`.
    pub(crate) fn whole_lines(&self, range: Range<usize>) -> Range<usize> {
        let before = self.code[..range.start].trim_end_matches([' ', '\t']);
        let after = self.code[range.end..].trim_start_matches([' ', '\t', COMMENT]);
        let begins_line = before.is_empty() || before.ends_with('\n');
        match after.strip_prefix('\n').or(after.is_empty().then_some("")) {
            Some(rest) if begins_line => before.len()..self.code.len() - rest.len(),
            _ => range,
        }
    }
}

/// One of a list, which ends with a comma or with the list.
fn listed<T>(
    input: ParseStream<'_>,
    parse: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<()> {
    parse(input)?;
    match input.is_empty() {
        true => Ok(()),
        false => input.parse::<syn::Token![,]>().map(drop),
    }
}

pub(crate) fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn is_blank(c: char) -> bool {
    c.is_ascii_whitespace() || c == COMMENT
}

fn nesting(byte: u8) -> i32 {
    i32::from(matches!(byte, b'(' | b'[' | b'{')) - i32::from(matches!(byte, b')' | b']' | b'}'))
}

fn block_comment_length(rest: &str) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < rest.len() {
        (at, depth) = match rest.as_bytes()[at..] {
            [b'/', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    at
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
pub(crate) fn edited(text: &str, mut edits: Vec<Edit>) -> String {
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
    use super::RustSource;

    #[test]
    fn comments_and_literals_are_hidden() {
        let text = "f::<'a>('\"', '\\'', \"é\\\"\", r#\"\"\n\"#) / 2 // it's\n/* /* \" */ } */x";
        let code =
            "f::<'a>(\"\"\", \"\"\"\", \"\"\"\"\"\", r#\"\"\"\"\") / 2 ~~~~~~~\n~~~~~~~~~~~~~~~x";
        assert_eq!(RustSource::new(text).code, code);
    }

    #[test]
    fn an_element_ends_where_its_syntax_does_in_any_layout() {
        for (element, rest) in [
            (
                "fn a<T, U>() where T: X, { /* } */ b(\"}\"); }",
                " fn c() {}",
            ),
            ("const A: B = B { c: 1 }\n.d();", " const E: u8 = 1;"),
            ("use a::{b, c};", "\n"),
            ("if a { b } else if c { d }\nelse { e }", " if f {}"),
            ("a: Map<B, C>,", " d: E }"),
            ("a: B { c }.d(|e, f| { g }),", " h, }"),
            ("A { b } | C if d => { e }", " F => g, }"),
            ("A(b) => c,", " D => {} }"),
            ("A { b: C },", " D }"),
            ("last: u8", " // why\n}"),
            ("fn a(&self);", " type B; }"),
        ] {
            let text = format!("{element}{rest}");
            let end = RustSource::new(&text).element_end(0);
            assert_eq!(end, Some(element.len()), "{element}");
        }
    }
}
