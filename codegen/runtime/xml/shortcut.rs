//! The fast way to read the commonest XML: a tag after indentation, and text with no markup.
//!
//! An event from quick-xml copies each name, checks each token as UTF-8 again and normalises each
//! text, which is most of the cost of decoding a typical response. These functions only find
//! offsets. Each gives `None` for anything that it is not sure of, and the reader then asks
//! `events`. The reader's tests check that the two ways agree.

use quick_xml::parser::{ElementParser, Parser};

use super::scan::{after_space, begins_name, is_same, name_length, plain_length};

/// A tag, by its offsets in the document.
pub(super) enum Tag {
    /// A start tag or an empty-element tag, from its `<` to just after its `>`.
    Start {
        start: usize,
        name_end: usize,
        end: usize,
    },
    /// The end tag of the open element, which ends here.
    End { end: usize },
}

/// The tag at `offset`, or after white space there if `skips_space`. `open` is the name of the
/// open element, and is empty outside the root.
#[inline(always)]
pub(super) fn tag(text: &[u8], offset: usize, open: &[u8], skips_space: bool) -> Option<Tag> {
    let rest = text.get(offset..)?;
    let rest = if skips_space { after_space(rest) } else { rest };
    let start = text.len() - rest.len();
    match rest {
        [b'<', b'/', ..] => end_tag(rest, open).map(|length| Tag::End {
            end: start + length,
        }),
        [b'<', inside @ ..] if begins_name(inside) => {
            let name = name_length(inside);
            let length = match inside.get(name) {
                Some(b'>') => name,
                _ => ElementParser::Outside.feed(inside)?,
            };
            Some(Tag::Start {
                start,
                name_end: start + "<".len() + name,
                end: start + length + "<>".len(),
            })
        }
        _ => None,
    }
}

/// If the element `open` holds only plain text from `offset` on: where that text ends, and where
/// the end tag ends.
#[inline(always)]
pub(super) fn plain_text(text: &[u8], offset: usize, open: &[u8]) -> Option<(usize, usize)> {
    let rest = text.get(offset..)?;
    let length = plain_length(rest)?;
    let tag_length = end_tag(rest.get(length..)?, open)?;
    Some((offset + length, offset + length + tag_length))
}

/// The length of `</open>`, if `rest` begins with exactly that.
#[inline(always)]
fn end_tag(rest: &[u8], open: &[u8]) -> Option<usize> {
    let (name, after) = rest.strip_prefix(b"</")?.split_at_checked(open.len())?;
    let is_end = !open.is_empty() && after.first() == Some(&b'>') && is_same(name, open);
    is_end.then_some(open.len() + "</>".len())
}
