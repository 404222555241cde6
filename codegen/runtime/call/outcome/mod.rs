//! Decides whether a response with a status of success is one.
//!
//! What the schema declares comes first: `declared` reads the fields of the operation's
//! `OutcomeRule`. Only where those say nothing does `guess` go by the words in the body.

mod declared;
mod guess;

pub(super) use declared::stated_reason;
pub(crate) use declared::{Verdict, verdict};
use guess::{Finding, Guess};

use crate::runtime::error::{Error, ErrorKind, Report, Result};
use crate::runtime::location::excerpt;
use crate::runtime::operation::{Api, Media, Spec};
use crate::runtime::raw_response::RawResponse;
use crate::runtime::transport::secrets::Secrets;
use crate::runtime::transport::sniff;
use crate::runtime::transport::status_error::{Reason, status_line};
use crate::runtime::warning::{Warning, WarningKind};
use crate::runtime::wire::document::Body;
use crate::runtime::wire::signal::{Claim, is_confirmation};
use crate::runtime::wire::{Format, Found};

/// Whether the schema says enough about an operation's errors to tell one from a file.
pub(super) fn is_described(api: &Api, spec: &Spec) -> bool {
    is_always_reported(api, spec) || !spec.errors.is_empty()
}

/// Whether the schema says that every failure shows in the body. Such a body is waited for even
/// where there is no result, and a web page is never the API's.
pub(super) fn is_always_reported(api: &Api, spec: &Spec) -> bool {
    api.error_body.is_some() || spec.outcome.is_declared()
}

/// One response, and all that is known of its operation.
pub(super) struct Judge<'a> {
    pub api: &'a Api,
    pub spec: &'a Spec,
    pub raw: &'a RawResponse,
    pub body: Body<'a>,
    /// What the schema says that the body is.
    pub media: &'a Media,
    pub secrets: &'a dyn Fn() -> Secrets,
}

impl Judge<'_> {
    /// What the schema's own rule makes of the body. A failure is given as its error.
    pub(super) fn before_decoding(&self) -> Result<Verdict> {
        // A file may hold anything, so only its label can show that it is a report.
        let is_file = matches!(self.media.format, Format::Binary | Format::Text)
            && !self.raw.is_labelled("xml")
            && !self.raw.is_labelled("json");
        if is_file {
            return Ok(Verdict::Silent);
        }
        match verdict(&self.spec.outcome, self.body) {
            Verdict::Failure { is_partial } => Err(self.declared_failure(is_partial)),
            verdict => Ok(verdict),
        }
    }

    /// Fails if the body is not the result after all. `warnings` are those of decoding it, if that
    /// worked.
    pub(super) fn after_decoding(
        &self,
        verdict: &Verdict,
        warnings: Option<&[Warning]>,
    ) -> Result<Option<Warning>> {
        let has_result = self.media.format != Format::Empty;
        let finding = match verdict {
            Verdict::Success => return Ok(None),
            // Where there is a result, its decoder has warned of the value.
            Verdict::Unknown { name, value } if !has_result && !names_a_failure(name, value) => {
                return Ok((!is_confirmation(value)).then(|| unknown_value(name, value)));
            }
            _ => self.guess().finding(self.media, warnings),
        };
        match (finding, verdict) {
            (Some(Finding::Page), _) => {
                Err(self.error("an HTML page, perhaps from a proxy or during maintenance"))
            }
            (Some(Finding::Failure), _) => Err(self.failure(self.reason(), Report::Failed)),
            (_, Verdict::Missing { name }) if self.media.is_structured() && warnings.is_some() => {
                Err(self.error(&format!("no `{name}`, which says how the call went")))
            }
            (None, _) | (Some(Finding::Unexplained), Verdict::NoFailure) => Ok(None),
            (Some(Finding::Text), _) => {
                let message = "expected no result, and skipped a body of plain text";
                Ok(Some(Warning::new(WarningKind::SkippedContent, message)))
            }
            (Some(Finding::Unexplained), _) => {
                let message = "expected no result, and got a body that does not say whether the \
                               call succeeded";
                Ok(Some(Warning::new(WarningKind::UnexpectedBody, message)))
            }
        }
    }

    fn guess(&self) -> Guess<'_> {
        Guess {
            raw: self.raw,
            common_error: self.api.error_body.as_ref(),
            declared: self.spec.errors,
            refuses_pages: is_always_reported(self.api, self.spec),
            is_write: self.spec.may_change(),
        }
    }

    fn error(&self, what: &str) -> Error {
        let cause = format!("{}, but with {what}", status_line(self.raw.status));
        Error::new(ErrorKind::Decode, cause)
    }

    fn reason(&self) -> Reason {
        let stated = stated_reason(&self.spec.outcome, self.raw);
        stated.completed(sniff::view(self.raw).as_ref(), &(self.secrets)())
    }

    /// The server has said, in the way that the schema describes, that it refused the call. That is
    /// as certain as a 400, unless it carried out a part or gives the code of a server error.
    fn declared_failure(&self, is_partial: bool) -> Error {
        let reason = self.reason();
        let number = reason.code.as_ref().and_then(|code| code.parse().ok());
        match is_partial || matches!(number, Some(500..=599)) {
            true => self.failure(reason, Report::Failed),
            false => self.failure(reason, Report::Refused),
        }
    }

    fn failure(&self, reason: Reason, report: Report) -> Error {
        let error = self.error(&format!("an error{reason}"));
        reason.attach_to(error).with_report(report)
    }
}

/// Whether a property such as `error` means failure with any value, even one that is not listed.
fn names_a_failure(name: &str, value: &str) -> bool {
    Claim::of(name, Found::Text(value)) == Claim::Failed
}

fn unknown_value(name: &str, value: &str) -> Warning {
    let message =
        |value| format!("expected no result, and got an unknown value{value} of `{name}`");
    Warning::new(
        WarningKind::UnknownValue,
        message(format!(" `{}`", excerpt(value))),
    )
    .with_redacted(message(String::new()))
}
