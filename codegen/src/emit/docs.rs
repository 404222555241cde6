//! Rustdoc from a document's descriptions. Whatever they hold stays text: it can make no HTML, no
//! doctest and no link, except that a mention of an operation links to its method. Paragraphs,
//! lists, code spans and the layout of code blocks are kept.

use std::sync::Arc;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::links::Links;
pub(super) use super::prose::printable;
use super::prose::{Block, at_line_start, blocks, escaped_words, without_html, words};

const WIDTH: usize = 92;

/// Stands between the lines of a doc comment until it is printed. One attribute for the whole
/// comment goes through syn much faster than one for each line. No text holds a control character.
pub(super) const LINE_BREAK: &str = "\u{1}";

/// The lines of one doc comment, as Markdown.
#[derive(Default)]
pub(super) struct Docs {
    lines: Vec<String>,
    in_list: bool,
    links: Option<Arc<Links>>,
}

/// Any text on one line.
pub(super) fn one_line(text: &str) -> String {
    let text = printable(text);
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Any text as a code span.
pub(super) fn code(text: &str) -> String {
    let text = printable(text).replace(['`', '\n'], "'");
    if text.trim().is_empty() {
        format!("`\"{text}\"`")
    } else {
        format!("`{text}`")
    }
}

impl Docs {
    /// A comment that begins with a paragraph of our own.
    pub(super) fn new(markdown: &str) -> Self {
        Self::default().markdown(markdown)
    }

    /// An empty comment whose descriptions will link to the operations that they mention.
    pub(super) fn linking(links: Option<Arc<Links>>) -> Self {
        Self {
            links,
            ..Self::default()
        }
    }

    /// Adds a paragraph of our own if the comment says nothing yet.
    pub(super) fn or(self, otherwise: impl FnOnce() -> String) -> Self {
        if self.lines.is_empty() {
            self.markdown(&otherwise())
        } else {
            self
        }
    }

    /// Adds a document's description.
    pub(super) fn text(mut self, text: &str) -> Self {
        for block in blocks(&without_html(&printable(text))) {
            match block {
                Block::Paragraph(text) => self.wrap(false, &self.linked_words(&text)),
                Block::Item(text) => self.wrap(true, &self.linked_words(&text)),
                Block::Verbatim(lines) => {
                    let ticks = lines.iter().map(|line| line.matches('`').count());
                    let fence = "`".repeat(ticks.fold(2, usize::max) + 1);
                    self.separate(false);
                    self.lines.push(format!("{fence}text"));
                    self.lines.extend(lines);
                    self.lines.push(fence);
                }
            }
        }
        self
    }

    /// Adds a paragraph of our own.
    pub(super) fn markdown(mut self, markdown: &str) -> Self {
        self.wrap(false, &words(markdown));
        self
    }

    /// Adds a list item: a label of our own, then a document's description on one line.
    pub(super) fn item(mut self, label: &str, text: &str) -> Self {
        let text = self.linked_words(&without_html(&printable(text)));
        let label = if text.is_empty() {
            label.to_owned()
        } else {
            format!("{label}:")
        };
        self.wrap(true, &[words(&label), text].concat());
        self
    }

    /// Adds a paragraph of our own and a list, as [`item`](Self::item) does, unless the list is empty.
    pub(super) fn list<'t>(
        mut self,
        heading: &str,
        items: impl Iterator<Item = (String, &'t str)>,
    ) -> Self {
        for (at, (label, text)) in items.enumerate() {
            if at == 0 {
                self = self.markdown(heading);
            }
            self = self.item(&label, text);
        }
        self
    }

    /// Puts a sentence of our own at the start of the first paragraph, which indexes show.
    pub(super) fn headed(mut self, markdown: &str) -> Self {
        let is_fence = |line: &String| line.starts_with("```");
        if self.lines.first().is_some_and(is_fence) {
            self.lines.insert(0, String::new());
        }
        self.lines.insert(0, markdown.to_owned());
        self
    }

    /// Adds an example, which is compiled as a doctest and not run.
    pub(super) fn rust(mut self, source: &str) -> Self {
        self.separate(false);
        let lines = ["```rust,no_run"].into_iter().chain(source.lines());
        self.lines.extend(lines.chain(["```"]).map(str::to_owned));
        self
    }

    fn linked_words(&self, text: &str) -> Vec<String> {
        let link = |word: &str| self.links.as_ref()?.link(word);
        let words = escaped_words(text).into_iter();
        words.map(|word| link(&word).unwrap_or(word)).collect()
    }

    fn separate(&mut self, is_item: bool) {
        if !(self.lines.is_empty() || is_item && self.in_list) {
            self.lines.push(String::new());
        }
        self.in_list = is_item;
    }

    fn wrap(&mut self, is_item: bool, words: &[String]) {
        let Some((first, rest)) = words.split_first() else {
            return;
        };
        self.separate(is_item);
        let (marker, indent) = if is_item { ("- ", "  ") } else { ("", "") };
        let mut line = format!("{marker}{}", at_line_start(first));
        for word in rest {
            if line.len() + word.len() < WIDTH {
                line.extend([" ", word]);
            } else {
                self.lines.push(line);
                line = format!("{indent}{}", at_line_start(word));
            }
        }
        self.lines.push(line);
    }

    pub(super) fn into_markdown(self) -> String {
        self.lines.join("\n") + "\n"
    }
}

impl ToTokens for Docs {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if !self.lines.is_empty() {
            let text = literal(&self.lines.join(LINE_BREAK));
            tokens.extend(quote! { #[doc = #text] });
        }
    }
}

/// A comment's text with the space that follows `///`. A raw string is made and parsed several
/// times as fast as one with escapes.
fn literal(text: &str) -> Literal {
    let raw = (!text.contains("\"##")).then(|| ["r##\" ", text, "\"##"].concat());
    raw.and_then(|raw| raw.parse().ok())
        .unwrap_or_else(|| Literal::string(&format!(" {text}")))
}

#[cfg(test)]
mod tests {
    use super::Docs;

    fn rendered(text: &str) -> String {
        Docs::default().text(text).into_markdown()
    }

    #[test]
    fn markup_stays_text() {
        assert_eq!(
            rendered("See [Foo] and <bar>, *now*."),
            "See \\[Foo\\] and \\<bar\\>, \\*now\\*.\n"
        );
        assert_eq!(
            rendered("Keep `a[0]` and snake_case."),
            "Keep `a[0]` and snake_case.\n"
        );
        assert_eq!(
            rendered("At https://example.com/a_(b."),
            "At <https://example.com/a_(b>.\n"
        );
    }

    #[test]
    fn a_link_to_the_web_keeps_its_label_and_its_url() {
        for (text, expected) in [
            (
                "[A *guide*](https://a.example/b).",
                "A \\*guide\\* (<https://a.example/b>).",
            ),
            (
                "[https://a.example](https://a.example)",
                "<https://a.example>",
            ),
            (
                "[`id`](http://a.example/b_(c)_d)",
                "`id` (<http://a.example/b_(c)_d>)",
            ),
            ("`[a](https://a.example)`", "`[a](https://a.example)`"),
            ("[a](#b)", "\\[a\\](\\#b)"),
        ] {
            assert_eq!(rendered(text).trim_end(), expected);
        }
    }

    #[test]
    fn code_never_becomes_a_doctest() {
        assert_eq!(rendered("Run:\n\n    panic!()"), "Run:\n\npanic!()\n");
        assert_eq!(rendered("```rust\npanic!()"), "```text\npanic!()\n```\n");
    }

    #[test]
    fn html_becomes_plain_layout() {
        let html = "<p>Has <code>a &lt; b</code>.</p><ul> <li> <p>One</p> </li> <li>Two</li></ul>";
        assert_eq!(rendered(html), "Has `a < b`.\n\n- One\n- Two\n");
    }
}
