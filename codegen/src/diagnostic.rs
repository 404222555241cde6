//! Errors, warnings and notes about a document, with their positions.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

/// An error, a warning or a note about a document. `Display` shows the source line and a hint.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Diagnostic {
    // The order of these fields is the order of a report.
    pub(crate) position: Option<Position>,
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) help: String,
    /// What it shares with the diagnostics that are printed together with it, where their messages
    /// differ in more than the words in backticks.
    pub(crate) group: Option<String>,
    /// An overlay action that would fix it, as text to paste.
    pub(crate) action: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Severity {
    Error,
    Warning,
    /// A warning that a value is left untyped.
    Fallback,
    /// Advice, which `--strict` does not refuse.
    Note,
}

/// A place in a file, with as much of its line as is shown.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    file: String,
    line: usize,
    column: usize,
    excerpt: String,
    start: usize,
    end: usize,
}

impl Position {
    /// `line` is the text of line `number`, and `span` a range of bytes within it that begins at
    /// character `column`.
    pub(crate) fn new(
        file: &str,
        number: usize,
        column: usize,
        line: &str,
        span: Range<usize>,
    ) -> Self {
        // A minified document is one line.
        const CONTEXT: usize = 200;
        let floor = |at: usize| {
            (0..=at.min(line.len()))
                .rfind(|&at| line.is_char_boundary(at))
                .unwrap_or(0)
        };
        let start = floor(span.start);
        let (from, to) = (floor(start.saturating_sub(CONTEXT)), floor(start + CONTEXT));
        Self {
            file: file.to_owned(),
            line: number,
            column,
            excerpt: line[from..to].to_owned(),
            start: start - from,
            end: floor(span.end).clamp(start, to) - from,
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl Diagnostic {
    pub(crate) fn new(
        severity: Severity,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        Self {
            position: None,
            severity,
            message: message.into(),
            help: help.into(),
            group: None,
            action: None,
        }
    }

    pub(crate) fn note(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Note, message, help)
    }

    pub(crate) fn error(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Error, message, help)
    }

    pub(crate) fn at(mut self, position: Position) -> Self {
        self.position = Some(position);
        self
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file and the line, from 1, if it has a place.
    pub fn location(&self) -> Option<(&str, usize)> {
        self.position
            .as_ref()
            .map(|position| (position.file.as_str(), position.line))
    }

    /// Whether this says that a value could not be typed, and is left as raw XML, JSON or bytes.
    pub fn is_fallback(&self) -> bool {
        self.severity == Severity::Fallback
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning | Severity::Fallback => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(at) = &self.position {
            let mut snippet = Snippet::source(&at.excerpt).line_start(at.line);
            // The renderer counts columns from the start of what it is given.
            if at.excerpt[..at.start].chars().count() + 1 == at.column {
                snippet = snippet.path(&at.file);
            } else {
                group = group.element(Origin::path(&at.file).line(at.line).char_column(at.column));
            }
            let marked = AnnotationKind::Primary.span(at.start..at.end);
            group = group.element(snippet.annotation(marked));
        }
        if !self.help.is_empty() {
            group = group.element(Level::HELP.message(&self.help));
        }
        if let Some(action) = &self.action {
            group = group.element(Level::HELP.message(action));
        }
        f.write_str(&Renderer::plain().render(&[group]))
    }
}

/// Why nothing was generated. `Display` shows every diagnostic.
pub struct Error {
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(crate) fn new(diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics }
    }

    pub(crate) fn plain(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(vec![Diagnostic::error(message, help)])
    }

    pub(crate) fn at(position: Position, message: impl Into<String>, help: &str) -> Self {
        Self::new(vec![Diagnostic::error(message, help).at(position)])
    }

    /// The errors, in the order of their files and lines.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts: Vec<_> = self.diagnostics.iter().map(Diagnostic::to_string).collect();
        f.write_str(&texts.join("\n\n"))
    }
}

/// The same as `Display`, since this is what `unwrap` and a failed `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}

/// The candidate that `name` is most likely a misspelling of.
pub(crate) fn nearest<'c>(
    name: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<&'c str> {
    let most = (name.len() / 4).clamp(1, 4);
    let name = name.to_lowercase();
    let distance = |candidate: &str| strsim::osa_distance(&name, &candidate.to_lowercase());
    let close = (candidates.into_iter()).filter(|it| it.len().abs_diff(name.len()) <= most);
    let (least, nearest) = close.map(|it| (distance(it), it)).min()?;
    (least <= most).then_some(nearest)
}

/// A hint that names the nearest candidate, or else `otherwise`.
pub(crate) fn suggest<'c>(
    name: &str,
    candidates: impl IntoIterator<Item = &'c str>,
    otherwise: &str,
) -> String {
    nearest(name, candidates).map_or_else(
        || otherwise.to_owned(),
        |near| format!("did you mean `{near}`?"),
    )
}
