//! What one operation's response has shown, in words that are safe to publish.

use super::super::bridge::{self, Error, ErrorKind, Page};
use super::super::catalog::{Area, Command};
use super::outline::Outline;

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
    area: &'static Area,
    pub command: &'static Command,
    pub verdict: Verdict,
    pub details: Vec<String>,
    /// Each path in a response that is not as expected, with the kinds of its values.
    pub outline: Vec<String>,
}

impl Finding {
    pub fn not_tried(area: &'static Area, command: &'static Command) -> Self {
        Self {
            area,
            command,
            verdict: Verdict::NotTried,
            details: Vec::new(),
            outline: Vec::new(),
        }
    }

    /// The words that run the operation.
    pub fn command_line(&self) -> String {
        format!("{} {}", self.area.name, self.command.name)
    }

    /// Records a response that could be read.
    pub fn read(&mut self, page: &Page) {
        if !page.warnings.is_empty() {
            self.verdict = Verdict::UnknownNames;
            return self.describe(page.body(), page.warnings.iter().map(|it| it.redacted()));
        }
        (self.verdict, self.details) = (Verdict::Fits, Vec::new());
        let records = page.model.datum().into_records(self.command.records_key());
        if self.command.returns_list() && records.is_empty() {
            let detail = "the list was empty, so no record was checked";
            self.details.push(detail.to_owned());
        }
    }

    /// Records a failure. `is_refused` says that the server may only have disliked a guessed value.
    pub fn failed(&mut self, error: &Error, is_refused: bool) {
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
                let cause = error.redacted().unwrap_or(
                    "the response reports an error, or is not the document that was expected",
                );
                self.verdict = Verdict::DoesNotFit;
                return self.describe(error.body().unwrap_or_default(), [cause.to_owned()]);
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
        let detail = match error.status() {
            Some(status) => format!("{cause} (status {})", status.as_u16()),
            None => cause.to_owned(),
        };
        (self.verdict, self.details) = (verdict, vec![detail]);
    }

    fn describe(&mut self, body: &[u8], lines: impl IntoIterator<Item = String>) {
        let document = bridge::read_untyped(body).unwrap_or_default();
        let is_xml = body.iter().find(|byte| b"<[{".contains(byte)) == Some(&b'<');
        let outline = Outline::of(&document, is_xml, self.command.output);
        self.details = lines.into_iter().map(|it| outline.masked(&it)).collect();
        self.details.dedup();
        self.outline = outline.lines();
    }
}
