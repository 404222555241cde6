//! The response to a call, and how it becomes a result with its warnings.

use reqwest::Url;

use super::false_success::{Finding, Guard};
use super::session::Delivered;
use super::{Call, log};
use crate::runtime::error::{Error, ErrorKind, Result};
use crate::runtime::operation::{Effect, Media, Spec};
use crate::runtime::raw_response::RawResponse;
use crate::runtime::transport::receive::{BodyReader, check_decoded};
use crate::runtime::transport::status_error::{message_of, status_line};
use crate::runtime::transport::time_limit::TimeLimit;
use crate::runtime::warning::{Warning, WarningKind};
use crate::runtime::wire::document::Body;
use crate::runtime::wire::{Format, Node};

/// Reads a body that has the given root into the caller's own place, and returns its warnings.
pub(crate) type Reader<'r> = &'r mut dyn FnMut(Body<'_>, &'static Node) -> Result<Vec<Warning>>;

/// The response to a call, not yet decoded.
pub(crate) struct Received {
    pub raw: RawResponse,
    /// Where the response came from, after any redirects.
    pub url: Url,
    call: Call,
    delivered: Delivered,
    call_limit: Option<TimeLimit>,
}

impl Received {
    pub(super) fn new(call: Call, mut delivered: Delivered, call_limit: Option<TimeLimit>) -> Self {
        let exchange = &mut delivered.exchange;
        Self {
            raw: RawResponse {
                status: exchange.raw.status,
                headers: std::mem::take(&mut exchange.raw.headers),
                body: std::mem::take(&mut exchange.raw.body),
            },
            url: (exchange.redirected_to.take()).unwrap_or_else(|| call.outgoing.url.clone()),
            call,
            delivered,
            call_limit,
        }
    }

    /// Reads the result with `read`, and gives the response with all of the call's warnings, which
    /// are logged too. It fails if the body is really an error, and in strict mode on any warning.
    pub(crate) fn decode(mut self, read: Reader<'_>) -> Result<(RawResponse, Vec<Warning>)> {
        let span = self.call.span.clone();
        let _entered = span.enter();
        let found = self.read(read).map_err(|error| self.failed(error))?;
        log(&found);
        if let (true, Some(first)) = (self.call.session.is_strict, found.first()) {
            let more = match found.len() - 1 {
                0 => String::new(),
                more => format!(" (and {more} more)"),
            };
            let cause = format!("strict mode refuses a response with a warning: {first}{more}");
            return Err(self.failed(Error::new(ErrorKind::Decode, cause)));
        }
        self.call.warnings.extend(found);
        Ok((self.raw, self.call.warnings))
    }

    fn read(&self, read: Reader<'_>) -> Result<Vec<Warning>> {
        let reply = reply_index(self.call.spec, &self.raw);
        let media = &self.call.spec.replies[reply].1;
        let limits = self.call.session.transport.limits;
        let body = Body::new(&self.raw.body, media.format, limits);
        let body = body.negotiated(self.raw.content_type());
        let outcome = read(Body { reply, ..body }, media.root);
        let finding = match media.format {
            Format::Empty => self.guard().without_result(),
            Format::Xml | Format::Json => self.guard().with_model(media, outcome.as_deref().ok()),
            _ => return self.check_opaque(media).and(self.readable(outcome)),
        };
        let mut warnings = match finding {
            Some(Finding::Text) => vec![Warning::new(
                WarningKind::SkippedContent,
                "expected no result, and skipped a body of plain text",
            )],
            Some(finding) => return Err(self.false_success(finding)),
            None => Vec::new(),
        };
        warnings.extend(self.check_unread_part()?);
        warnings.extend(self.readable(outcome)?);
        Ok(warnings)
    }

    fn guard(&self) -> Guard<'_> {
        Guard {
            raw: &self.raw,
            promised: self.call.session.api.error_body.as_ref(),
            declared: self.call.spec.errors,
        }
    }

    fn readable<T>(&self, outcome: Result<T>) -> Result<T> {
        let context = || format!("the response ({}) cannot be read", self.raw.status);
        outcome.map_err(|error| error.within(context()))
    }

    /// Checks a body that no parser will look at.
    fn check_opaque(&self, media: &Media) -> Result<()> {
        if !self.raw.body.is_empty() {
            self.readable(check_decoded(&self.raw.headers))?;
        }
        let finding = self.guard().with_bytes(media);
        finding.map_or(Ok(()), |finding| Err(self.false_success(finding)))
    }

    /// Where errors may come with a status of success, a body that broke off may have been one.
    fn check_unread_part(&self) -> Result<Option<Warning>> {
        let error = self.delivered.exchange.body_error.as_ref();
        let Some(error) = error.filter(|_| self.call.session.api.error_body.is_some()) else {
            return Ok(None);
        };
        let is_in_doubt = match error.kind() {
            // No error body is that large.
            ErrorKind::TooLarge => false,
            ErrorKind::Timeout => true,
            _ => !self.raw.body.is_empty(),
        };
        if is_in_doubt {
            return self.readable(Err(error.clone()));
        }
        let message = format!("only the status shows that the call succeeded: {error}");
        Ok(Some(Warning::new(WarningKind::SkippedContent, message)))
    }

    fn false_success(&self, finding: Finding) -> Error {
        let status = status_line(self.raw.status);
        let Finding::ErrorBody(view) = finding else {
            let cause = format!(
                "{status} with an HTML page in place of the API's response, perhaps from a proxy \
                 or during maintenance"
            );
            return Error::new(ErrorKind::Decode, cause);
        };
        let Call {
            session, outgoing, ..
        } = &self.call;
        let message = message_of(&view, &session.secrets_sent(outgoing, &self.delivered));
        let cause = match &message {
            Some(message) => format!("{status}, but with an error: {message}"),
            None => format!("{status}, but with an error body"),
        };
        Error::new(ErrorKind::Decode, cause).with_message(message)
    }

    /// Completes an error that came after the server reported success.
    pub(crate) fn failed(&self, error: Error) -> Error {
        let error = error.possibly_applied(self.call.spec.effect == Effect::Write);
        self.call.failed(error.with_response(self.raw.clone()))
    }

    /// The body of a call that wanted a stream.
    pub(crate) fn take_unread(&mut self) -> Option<Box<BodyReader>> {
        self.delivered.exchange.unread.take()
    }

    /// The time for the next piece of a stream.
    pub(crate) fn piece_limit(&self) -> TimeLimit {
        let stall = TimeLimit::of_attempt(self.call.session.transport.timeout);
        let sooner = |limit: &TimeLimit| limit.remaining() < stall.remaining();
        self.call_limit.filter(sooner).unwrap_or(stall)
    }

    /// Whether the schema gives a way to tell an error from the start of a stream.
    pub(crate) fn knows_errors(&self) -> bool {
        self.call.session.api.error_body.is_some() || !self.call.spec.errors.is_empty()
    }

    /// Checks the start of a stream, which the caller has put in `raw`.
    pub(crate) fn check_start(&self) -> Result<()> {
        let media = &self.call.spec.replies[reply_index(self.call.spec, &self.raw)].1;
        let finding = match media.format {
            Format::Empty => self.guard().without_result(),
            Format::Xml | Format::Json => self.guard().with_model(media, None),
            _ => return self.check_opaque(media),
        };
        match finding {
            None | Some(Finding::Text) => Ok(()),
            Some(finding) => Err(self.false_success(finding)),
        }
    }
}

/// Which of the operation's successful responses this is. Any 2xx counts, declared or not.
fn reply_index(spec: &Spec, raw: &RawResponse) -> usize {
    let mut statuses = spec.replies.iter().map(|(status, _)| *status);
    let is_empty = raw.body.trim_ascii().is_empty();
    let alike = || {
        let mut formats = spec.replies.iter().map(|(_, media)| media.format);
        formats.position(|format| (format == Format::Empty) == is_empty)
    };
    let exact = statuses.clone().position(|status| raw.status == status);
    exact
        .or_else(|| statuses.position(|status| status == 0))
        .or_else(alike)
        .unwrap_or_default()
}
