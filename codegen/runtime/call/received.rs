//! The response to a call, and how it becomes a result with its warnings.

use reqwest::Url;

use super::Call;
use super::outcome::{self, Judge, Verdict};
use super::session::Delivered;
use crate::runtime::error::{Error, ErrorKind, Report, Result};
use crate::runtime::operation::{Effect, Media, Spec};
use crate::runtime::raw_response::RawResponse;
use crate::runtime::transport::receive::{BodyReader, check_decoded};
use crate::runtime::transport::secrets::Secrets;
use crate::runtime::transport::time_limit::TimeLimit;
use crate::runtime::warning::{Warning, WarningKind, log};
use crate::runtime::wire::document::Body;
use crate::runtime::wire::{Format, Node};

/// Reads a body that has the given root into the caller's own place, and returns its warnings.
pub(crate) type ReadResult<'r> = &'r mut dyn FnMut(Body<'_>, &'static Node) -> Result<Vec<Warning>>;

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
    pub(crate) fn decode(mut self, read: ReadResult<'_>) -> Result<(RawResponse, Vec<Warning>)> {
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

    fn read(&self, read: ReadResult<'_>) -> Result<Vec<Warning>> {
        let secrets = || self.secrets();
        let judge = self.judge(&secrets);
        let verdict = judge.before_decoding()?;
        let mut body = judge.body;
        let described = self.call.spec.outcome.root_properties();
        body.confirmed_by = (verdict == Verdict::Success).then_some(&described);
        let decoded = read(body, judge.media.root);
        self.check_encoding(judge.media.format)?;
        let doubt = judge.after_decoding(&verdict, decoded.as_deref().ok())?;
        let first = self.check_unread_part()?.or(doubt);
        let mut warnings = self.readable(decoded)?;
        if let Some(first) = first {
            warnings.insert(0, first);
        }
        Ok(warnings)
    }

    fn judge<'a>(&'a self, secrets: &'a dyn Fn() -> Secrets) -> Judge<'a> {
        let Call { session, spec, .. } = &self.call;
        let reply = reply_index(spec, &self.raw);
        let media = &spec.replies[reply].1;
        let body = Body::new(&self.raw.body, media.format, session.transport.limits);
        let body = body.negotiated(self.raw.content_type());
        Judge {
            api: session.api,
            spec,
            raw: &self.raw,
            body: Body { reply, ..body },
            media,
            secrets,
        }
    }

    fn secrets(&self) -> Secrets {
        let call = &self.call;
        call.session.secrets_sent(&call.outgoing, &self.delivered)
    }

    /// Refuses text or bytes that are still compressed, which no parser would notice.
    fn check_encoding(&self, format: Format) -> Result<()> {
        if matches!(format, Format::Binary | Format::Text) && !self.raw.body.is_empty() {
            self.readable(check_decoded(&self.raw.headers))?;
        }
        Ok(())
    }

    fn readable<T>(&self, outcome: Result<T>) -> Result<T> {
        let context = || format!("the response ({}) cannot be read", self.raw.status);
        outcome.map_err(|error| error.within(context()))
    }

    /// Where errors may come with a status of success, a body that broke off may have been one.
    fn check_unread_part(&self) -> Result<Option<Warning>> {
        let Call { session, spec, .. } = &self.call;
        let is_reported = outcome::is_always_reported(session.api, spec);
        let error = self.delivered.exchange.body_error.as_ref();
        let Some(error) = error.filter(|_| is_reported || spec.may_change()) else {
            return Ok(None);
        };
        let is_in_doubt = match error.kind() {
            _ if !is_reported => false,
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

    /// Completes an error that came after the server reported success.
    pub(crate) fn failed(&self, error: Error) -> Error {
        let is_refused = error.report() == Some(Report::Refused);
        let is_in_doubt = self.call.spec.effect == Effect::Write && !is_refused;
        let error = error.possibly_applied(is_in_doubt);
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
        outcome::is_described(self.call.session.api, self.call.spec)
    }

    /// Checks the start of a stream, which the caller has put in `raw`.
    pub(crate) fn check_start(&self) -> Result<()> {
        let secrets = || self.secrets();
        let judge = self.judge(&secrets);
        let verdict = judge.before_decoding()?;
        judge.after_decoding(&verdict, None).map(drop)
    }
}

/// Which of the operation's successful responses this is. Any 2xx counts, declared or not.
fn reply_index(spec: &Spec, raw: &RawResponse) -> usize {
    let find = |is_it: &dyn Fn(&(u16, Media)) -> bool| spec.replies.iter().position(is_it);
    let is_empty = raw.body.trim_ascii().is_empty();
    find(&|(status, _)| raw.status == *status)
        .or_else(|| find(&|(status, _)| *status == 0))
        .or_else(|| find(&|(_, media)| (media.format == Format::Empty) == is_empty))
        .unwrap_or_default()
}
