//! The one error type. Its text never holds a secret, and the only part of a body that it holds is
//! the server's message and code.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::time::Duration;

use http::{HeaderMap, StatusCode};

use super::http_date;
use super::raw_response::RawResponse;

/// An error from the caller's own code, such as a hook or a source of tokens.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// The result of everything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The broad cause of an [`Error`], for deciding what to do about it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Status 400 or 422: the server refused a value in the request.
    BadRequest,
    /// Status 401, or the token endpoint refused the client credentials.
    Unauthorized,
    /// Status 403: the credentials are good but do not allow this.
    PermissionDenied,
    /// Status 404, to the call itself and not to its request for a token.
    NotFound,
    /// Status 409, to the call itself and not to its request for a token.
    Conflict,
    /// Status 429, after any retries.
    RateLimited,
    /// A 5xx status, after any retries.
    Server,
    /// Any other status that is not a success, such as a redirect that was not followed.
    UnexpectedStatus,
    /// The connection could not be made, or broke.
    Transport,
    /// A time limit passed.
    Timeout,
    /// A body passed the limit on its size or its nesting.
    TooLarge,
    /// A body is not what the schema describes. That includes an error body or a web page that
    /// came with a status of success.
    Decode,
    /// A value cannot be sent as given. No request was made.
    InvalidInput,
    /// The client's settings are missing or wrong.
    Config,
    /// A hook refused the request, which was therefore not sent.
    Hook,
    /// The file or stream that a body comes from, or is saved to, failed.
    Io,
}

impl ErrorKind {
    pub(crate) fn of_status(status: StatusCode) -> Self {
        match status.as_u16() {
            400 | 422 => Self::BadRequest,
            401 => Self::Unauthorized,
            403 => Self::PermissionDenied,
            404 => Self::NotFound,
            409 => Self::Conflict,
            429 => Self::RateLimited,
            500..=599 => Self::Server,
            _ => Self::UnexpectedStatus,
        }
    }
}

/// How much a body that reports a failure says about the call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Report {
    /// It was not carried out.
    Refused,
    /// It failed, perhaps after changing something.
    Failed,
}

/// Why a call, or the reading or writing of a value, failed.
#[derive(Clone)]
pub struct Error(Box<Details>);

/// `Error` is unwind safe, and stays so because its source is only ever read.
type SharedError = Arc<AssertUnwindSafe<BoxError>>;

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    cause: String,
    redacted: Option<String>,
    operation: Option<&'static str>,
    message: Option<String>,
    code: Option<String>,
    response: Option<RawResponse>,
    source: Option<SharedError>,
    may_have_been_applied: bool,
    report: Option<Report>,
    is_from_sign_in: bool,
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The name of the client method that failed, if the error came from one.
    pub fn operation(&self) -> Option<&'static str> {
        self.0.operation
    }

    /// The status of the response, if one came.
    pub fn status(&self) -> Option<StatusCode> {
        self.0.response.as_ref().map(RawResponse::status)
    }

    /// The headers of the response, if one came.
    pub fn headers(&self) -> Option<&HeaderMap> {
        self.0.response.as_ref().map(RawResponse::headers)
    }

    /// The server's own explanation, from an error body in XML, JSON or plain text.
    pub fn message(&self) -> Option<&str> {
        self.0.message.as_deref()
    }

    /// The server's own code for the error, such as `notFound` or `2019166`, if its body has one.
    pub fn code(&self) -> Option<&str> {
        self.0.code.as_deref()
    }

    /// The body of the response, decompressed. It may hold personal data.
    pub fn body(&self) -> Option<&[u8]> {
        self.0.response.as_ref().map(RawResponse::body)
    }

    /// How long the server asked the caller to wait.
    pub fn retry_after(&self) -> Option<Duration> {
        self.headers().and_then(http_date::retry_after)
    }

    /// Whether this is a write that the server may have carried out all the same.
    /// Check its effect before sending it again.
    pub fn may_have_been_applied(&self) -> bool {
        self.0.may_have_been_applied
    }

    pub(crate) fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            cause: cause.into(),
            redacted: None,
            operation: None,
            message: None,
            code: None,
            response: None,
            source: None,
            may_have_been_applied: false,
            report: None,
            is_from_sign_in: false,
        }))
    }

    pub(crate) fn config(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Config, cause)
    }

    pub(crate) fn invalid(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, cause)
    }

    /// For a body that could not be read: its path and the kinds of value that were expected and
    /// found, with no value from the body. It is safe to publish.
    pub(crate) fn redacted(&self) -> Option<&str> {
        self.0.redacted.as_deref()
    }

    pub(crate) fn with_redacted(mut self, redacted: String) -> Self {
        self.0.redacted = Some(redacted);
        self
    }

    pub(crate) fn response(&self) -> Option<&RawResponse> {
        self.0.response.as_ref()
    }

    pub(crate) fn with_source(mut self, source: impl Into<BoxError>) -> Self {
        self.0.source = Some(Arc::new(AssertUnwindSafe(source.into())));
        self
    }

    pub(crate) fn with_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    pub(crate) fn with_operation(mut self, operation: &'static str) -> Self {
        self.0.operation = Some(operation);
        self
    }

    pub(crate) fn with_response(mut self, response: RawResponse) -> Self {
        self.0.response = Some(response);
        self
    }

    pub(crate) fn with_message(mut self, message: Option<String>) -> Self {
        self.0.message = message;
        self
    }

    pub(crate) fn with_code(mut self, code: Option<String>) -> Self {
        self.0.code = code;
        self
    }

    /// What a body said of the call, if it reported a failure under a status of success.
    pub(crate) fn report(&self) -> Option<Report> {
        self.0.report
    }

    pub(crate) fn with_report(mut self, report: Report) -> Self {
        self.0.report = Some(report);
        self
    }

    /// Puts what was being done before the cause.
    pub(crate) fn within(mut self, context: impl fmt::Display) -> Self {
        self.0.cause = format!("{context}: {}", self.0.cause);
        self
    }

    /// Whether the call was not sent because no token could be fetched.
    pub(crate) fn is_from_sign_in(&self) -> bool {
        self.0.is_from_sign_in
    }

    pub(crate) fn in_sign_in(mut self) -> Self {
        self.0.is_from_sign_in = true;
        self.within("no access token could be had")
    }

    pub(crate) fn possibly_applied(mut self, applied: bool) -> Self {
        self.0.may_have_been_applied = applied;
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(operation) = self.0.operation {
            write!(f, "{operation}: ")?;
        }
        f.write_str(&self.0.cause)?;
        if self.0.may_have_been_applied {
            f.write_str("; the change may have been applied, so check before sending it again")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.0.kind)
            .field("operation", &self.0.operation)
            .field("status", &self.status())
            .field("cause", &self.0.cause)
            .field("may_have_been_applied", &self.0.may_have_been_applied)
            .finish_non_exhaustive()
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        let source: &BoxError = self.0.source.as_ref()?;
        Some(&**source)
    }
}
