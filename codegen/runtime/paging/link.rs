//! Finds the next page in a `Link` header (RFC 8288).

use http::HeaderMap;
use http::header::LINK;

/// A `Link` header that cannot be read, and so may hide a next page.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Malformed;

/// The target of the first link whose relation is `next`.
pub(super) fn next(headers: &HeaderMap) -> Result<Option<String>, Malformed> {
    for value in headers.get_all(LINK) {
        let mut rest = str::from_utf8(value.as_bytes()).map_err(|_| Malformed)?;
        loop {
            rest = rest.trim_start_matches([',', ' ', '\t']);
            if rest.is_empty() {
                break;
            }
            let opened = rest.strip_prefix('<').ok_or(Malformed)?;
            let (target, after) = opened.split_once('>').ok_or(Malformed)?;
            let (parameters, after) = split_unquoted(after, ',')?;
            if is_next(parameters)? {
                return Ok(Some(target.trim().to_owned()));
            }
            rest = after;
        }
    }
    Ok(None)
}

fn is_next(mut parameters: &str) -> Result<bool, Malformed> {
    while !parameters.is_empty() {
        let (parameter, rest) = split_unquoted(parameters, ';')?;
        let (name, value) = parameter.split_once('=').unwrap_or((parameter, ""));
        if name.trim().eq_ignore_ascii_case("rel") {
            let mut relations = value.split([' ', '\t', '"', '\'']);
            return Ok(relations.any(|relation| relation.eq_ignore_ascii_case("next")));
        }
        parameters = rest;
    }
    Ok(false)
}

/// Splits at the first `separator` that is outside quotes, or else at the end.
fn split_unquoted(text: &str, separator: char) -> Result<(&str, &str), Malformed> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    for (at, character) in text.char_indices() {
        match character {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = is_quoted,
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            // A second link with no comma before it.
            '<' => return Err(Malformed),
            _ if character == separator => return Ok((&text[..at], &text[at + 1..])),
            _ => {}
        }
    }
    if is_quoted {
        Err(Malformed)
    } else {
        Ok((text, ""))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn next_in(values: &[&'static str]) -> Result<Option<String>, Malformed> {
        let header = |value: &&'static str| (LINK, http::HeaderValue::from_static(value));
        next(&values.iter().map(header).collect())
    }

    #[test]
    fn the_next_link_is_found_in_every_spelling() {
        for values in [
            &[r#"</b?ids=1,2;3>; rel="next""#][..],
            &["</a>; rel=prev,</b?ids=1,2;3>;REL = Next"],
            &[r#"</a>; rel="first""#, r#"</b?ids=1,2;3>; rel="last next""#],
            &[r#"</a>; title="x\", </c>; rel=next"; rel=self, , </b?ids=1,2;3>; rel='next'"#],
        ] {
            assert_eq!(
                next_in(values),
                Ok(Some("/b?ids=1,2;3".into())),
                "{values:?}"
            );
        }
    }

    #[test]
    fn other_links_are_not_the_next_page() {
        for value in ["", "</a>", r#"</next>; rel="next-archive"; title=next"#] {
            assert_eq!(next_in(&[value]), Ok(None), "{value}");
        }
    }

    #[test]
    fn a_header_that_cannot_be_read_is_not_the_end() {
        for value in [
            "/b; rel=next",
            "</b; rel=next",
            r#"</a>; title="x, </b>; rel=next"#,
            "</a>; rel=prev </b>; rel=next",
        ] {
            assert_eq!(next_in(&[value]), Err(Malformed), "{value}");
        }
    }
}
