//! Lays out the runtime's tables as rustfmt would. prettyplease leaves a macro's arguments as a run
//! of tokens, and breaks a chain of calls over more lines than it needs.
//!
//! A table holds only paths, calls, `?`, references, lists and literals, with `=>` and `as` in a
//! macro.

use std::fmt::Write;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

const WIDTH: usize = 100;

/// The tokens between two commas.
type Element = Vec<Piece>;

enum Piece {
    Text(String),
    /// The dot before a method, where a chain may be broken.
    Dot,
    Group(Delimiter, Vec<Element>),
}

/// An expression that begins at `column`, on a line that is indented by `indent`.
pub(super) fn expression(tokens: TokenStream, indent: usize, column: usize) -> String {
    let mut out = String::new();
    for element in elements(tokens) {
        write_pieces(&element, indent, column, &mut out);
    }
    out
}

/// A type or an expression on one line.
pub(super) fn flat(tokens: TokenStream) -> String {
    let mut out = String::new();
    for element in elements(tokens) {
        write_flat(&element, &mut out);
    }
    out
}

/// The rows of a macro, each on a line of its own.
pub(super) fn rows(tokens: TokenStream) -> String {
    let mut out = String::new();
    write_rows(&elements(tokens), 4, &mut out);
    out
}

fn elements(tokens: TokenStream) -> Vec<Element> {
    let (mut elements, mut pieces) = (Vec::new(), Vec::new());
    let (mut text, mut is_after_word, mut is_joined) = (String::new(), false, false);
    let flush = |text: &mut String, pieces: &mut Vec<Piece>| {
        pieces.extend((!text.is_empty()).then(|| Piece::Text(std::mem::take(text))));
    };
    for token in tokens {
        let is_word = matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
        let ends_operand = !matches!(token, TokenTree::Punct(_));
        match token {
            TokenTree::Group(group) => {
                flush(&mut text, &mut pieces);
                let inside = self::elements(group.stream());
                pieces.push(Piece::Group(group.delimiter(), inside));
            }
            TokenTree::Punct(punct) => {
                match punct.as_char() {
                    ',' if text.matches('<').count() > text.matches('>').count()
                        && !text.contains('"') =>
                    {
                        text.push_str(", ");
                    }
                    ',' => {
                        flush(&mut text, &mut pieces);
                        elements.push(std::mem::take(&mut pieces));
                    }
                    '.' => {
                        flush(&mut text, &mut pieces);
                        pieces.push(Piece::Dot);
                    }
                    '=' => text.push_str(" ="),
                    '>' if text.ends_with('=') => text.push_str("> "),
                    ':' if !is_joined && punct.spacing() == Spacing::Alone => text.push_str(": "),
                    other => text.push(other),
                }
                is_joined = punct.spacing() == Spacing::Joint;
            }
            word => {
                let space = if is_after_word && is_word { " " } else { "" };
                let _ = write!(text, "{space}{word}");
            }
        }
        is_after_word = ends_operand;
    }
    flush(&mut text, &mut pieces);
    elements.extend((!pieces.is_empty()).then_some(pieces));
    elements
}

fn brackets(delimiter: Delimiter) -> (&'static str, &'static str) {
    match delimiter {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::Brace => (" { ", " }"),
        Delimiter::None => ("", ""),
    }
}

fn write_flat(pieces: &[Piece], out: &mut String) {
    for piece in pieces {
        match piece {
            Piece::Text(text) => out.push_str(text),
            Piece::Dot => out.push('.'),
            Piece::Group(delimiter, elements) => {
                let (open, close) = brackets(*delimiter);
                out.push_str(open);
                for (at, element) in elements.iter().enumerate() {
                    out.push_str(if at > 0 { ", " } else { "" });
                    write_flat(element, out);
                }
                out.push_str(close);
            }
        }
    }
}

fn new_line(indent: usize, out: &mut String) {
    out.push('\n');
    out.extend(std::iter::repeat_n(' ', indent));
}

fn write_rows(elements: &[Element], indent: usize, out: &mut String) {
    for element in elements {
        new_line(indent, out);
        write_pieces(element, indent, indent, out);
        out.push(',');
    }
}

/// On one line if that fits; else with a line for each call of a chain; else with a line for each
/// element of the last group.
fn write_pieces(pieces: &[Piece], indent: usize, column: usize, out: &mut String) {
    let start = out.len();
    write_flat(pieces, out);
    if column + out.len() - start < WIDTH {
        return;
    }
    let is_dot = |piece: &Piece| matches!(piece, Piece::Dot);
    if pieces.iter().skip(1).any(is_dot) {
        out.truncate(start);
        let mut calls = pieces.chunk_by(|_, next| !is_dot(next));
        write_pieces(calls.next().unwrap_or_default(), indent, column, out);
        for call in calls {
            new_line(indent + 4, out);
            write_pieces(call, indent + 4, indent + 4, out);
        }
    } else if let [call @ .., Piece::Text(mark)] = pieces
        && mark == "?"
    {
        out.truncate(start);
        write_pieces(call, indent, column + mark.len(), out);
        out.push_str(mark);
    } else if let [head @ .., Piece::Group(delimiter, elements)] = pieces {
        let (open, close) = brackets(*delimiter);
        let only = match &elements[..] {
            [only] if *delimiter == Delimiter::Parenthesis => Some(&only[..]),
            _ => None,
        };
        // Nothing is gained by moving a long text to a line of its own.
        if matches!(only, Some([Piece::Text(_)])) {
            return;
        }
        out.truncate(start);
        write_flat(head, out);
        out.push_str(open.trim_end());
        match only.filter(|only| !only.iter().any(is_dot)) {
            Some(only) => write_pieces(only, indent, column + out.len() - start, out),
            None => {
                write_rows(elements, indent + 4, out);
                new_line(indent, out);
            }
        }
        out.push_str(close.trim_start());
    }
}

#[cfg(test)]
mod tests {
    use quote::quote;

    #[test]
    fn a_long_chain_has_a_line_for_each_call() {
        let spec = quote! {
            &Spec::write("order", "POST", "/orders").security(&[&[0], &[1, 2]]).replies(&[
                (201, Media::xml(&Node::element("crate"))),
                (202, Media::new(Format::Text, "text/plain", &Node::ANY)),
                (204, Media { empty: -1 })
            ])
        };
        let expected = r#"&Spec::write("order", "POST", "/orders")
        .security(&[&[0], &[1, 2]])
        .replies(&[
            (201, Media::xml(&Node::element("crate"))),
            (202, Media::new(Format::Text, "text/plain", &Node::ANY)),
            (204, Media { empty: -1 }),
        ])"#;
        assert_eq!(super::expression(spec, 4, 32), expected);
    }

    #[test]
    fn a_long_call_is_broken_before_its_question_mark() {
        let value = quote! {
            Ok(Results {
                due: request.optional(Param::query("completionDate").style(Style::DeepObject, true), Shape::Object)?,
                r#type: request.body()?
            })
        };
        let expected = r#"Ok(Results {
            due: request
                .optional(
                    Param::query("completionDate").style(Style::DeepObject, true),
                    Shape::Object,
                )?,
            r#type: request.body()?,
        })"#;
        assert_eq!(super::expression(value, 8, 8), expected);
    }

    #[test]
    fn a_comma_among_generic_arguments_ends_no_row() {
        let rows = quote! { A[BTreeMap<String, f64>] as JsonForm => Node::ANY, B => ("<", "b") };
        let expected =
            "\n    A[BTreeMap<String, f64>] as JsonForm => Node::ANY,\n    B => (\"<\", \"b\"),";
        assert_eq!(super::rows(rows), expected);
    }
}
