//! What one operation's response has shown, in words that are safe to publish.

use super::super::bridge::{self, Error, ErrorKind, Page};
use super::super::catalog::{Area, Command};
use super::super::shape::Shape;
use super::outline;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Fits,
    UnknownNames,
    DoesNotFit,
    NotPermitted,
    NotTried,
}

impl Verdict {
    pub const ALL: [Self; 5] = [
        Self::Fits,
        Self::UnknownNames,
        Self::DoesNotFit,
        Self::NotPermitted,
        Self::NotTried,
    ];

    pub fn words(self) -> &'static str {
        match self {
            Self::Fits => "fits",
            Self::UnknownNames => "fits with unknown names",
            Self::DoesNotFit => "does not fit",
            Self::NotPermitted => "not permitted",
            Self::NotTried => "not tried",
        }
    }
}

pub struct Finding {
    /// The shape that the schema gives the response.
    expected: &'static Shape,
    pub command: String,
    pub operation: &'static str,
    /// The method and the path's template.
    pub route: String,
    pub verdict: Verdict,
    pub details: Vec<String>,
    /// Each path in a response that is not as expected, with the kinds of its values.
    pub outline: Vec<String>,
}

impl Finding {
    pub fn new(area: &Area, command: &Command, verdict: Verdict) -> Self {
        Self {
            expected: command.output,
            command: format!("{} {}", area.name, command.name),
            operation: command.endpoint.method_name(),
            route: command.endpoint.route(),
            verdict,
            details: Vec::new(),
            outline: Vec::new(),
        }
    }

    pub fn because(self, reason: String) -> Self {
        Self {
            details: vec![reason],
            ..self
        }
    }

    /// Records a response that could be read.
    pub fn read(&mut self, command: &Command, page: &Page) {
        if page.warnings.is_empty() {
            let is_empty = command.returns_list()
                && page
                    .model
                    .datum()
                    .into_records(command.records_key())
                    .is_empty();
            self.verdict = Verdict::Fits;
            self.details = Vec::from_iter(
                is_empty.then(|| "the list was empty, so no record was checked".to_owned()),
            );
        } else {
            self.verdict = Verdict::UnknownNames;
            self.describe(
                page.body(),
                page.warnings.iter().map(bridge::redacted_warning),
            );
        }
    }

    /// Records a failure. `is_refused` says that the server may only have disliked a guessed value.
    pub fn failed(&mut self, error: &Error, is_refused: bool) {
        let status = error
            .status()
            .map(|status| format!(" (status {})", status.as_u16()))
            .unwrap_or_default();
        let (verdict, cause) = match error.kind() {
            _ if is_refused => (
                Verdict::NotTried,
                "the server refused each ID that earlier responses gave",
            ),
            _ if bridge::is_failed_sign_in(error) && error.kind() != ErrorKind::Unauthorized => {
                (Verdict::NotTried, "the sign-in failed")
            }
            ErrorKind::Unauthorized | ErrorKind::PermissionDenied => (
                Verdict::NotPermitted,
                "the role or the plan does not allow it",
            ),
            ErrorKind::Decode if bridge::is_web_page(error) => {
                (Verdict::DoesNotFit, "the response is a web page")
            }
            ErrorKind::Decode => {
                let cause = bridge::redacted(error).unwrap_or(
                    "the response reports an error, or is not the document that was expected",
                );
                self.verdict = Verdict::DoesNotFit;
                return self.describe(
                    error.body().unwrap_or_default(),
                    [cause.to_owned()].into_iter(),
                );
            }
            ErrorKind::BadRequest => (Verdict::DoesNotFit, "the server refused the request"),
            ErrorKind::NotFound | ErrorKind::UnexpectedStatus | ErrorKind::Conflict => (
                Verdict::DoesNotFit,
                "the server does not offer it at this path",
            ),
            ErrorKind::Server | ErrorKind::RateLimited => (
                Verdict::NotTried,
                "the server failed or was busy, so try again later",
            ),
            ErrorKind::Transport | ErrorKind::Timeout => {
                (Verdict::NotTried, "no whole response came")
            }
            ErrorKind::TooLarge => (Verdict::NotTried, "the response is too large to read"),
            _ => (Verdict::NotTried, "the request could not be made"),
        };
        (self.verdict, self.details) = (verdict, vec![format!("{cause}{status}")]);
    }

    fn describe(&mut self, body: &[u8], lines: impl Iterator<Item = String>) {
        let document = bridge::read_untyped(body).unwrap_or_default();
        let is_xml = body.iter().find(|byte| b"<[{".contains(byte)) == Some(&b'<');
        let outline = outline::Outline::of(&document, is_xml, self.expected);
        self.details = lines.map(|line| outline.masked(&line)).collect();
        self.details.dedup();
        self.outline = outline.lines();
    }
}
