//! The schema's examples, which are what the mock server sends until a test says otherwise.

use http::StatusCode;
use wiremock::ResponseTemplate;

use super::recorded::RecordedRequest;
use super::responses::{self, empty_reply};
use crate::runtime::call::outcome::{Verdict, verdict};
use crate::runtime::operation::{Operation, Spec};
use crate::runtime::wire::Format;
use crate::runtime::wire::document::{Body, Limits};

/// An operation and the schema's examples of its response.
#[derive(Debug)]
pub struct Canned {
    pub(super) spec: &'static Spec,
    examples: &'static [Example],
}

/// One example of a successful response.
#[derive(Debug)]
pub struct Example {
    /// The index of the operation's response that it is an example of.
    reply: usize,
    media_type: &'static str,
    body: &'static str,
    /// The path and query parameters that select it, with their values.
    when: &'static [(&'static str, &'static str)],
}

impl Example {
    /// An example of the operation's response at index `reply`.
    pub const fn new(reply: usize, media_type: &'static str, body: &'static str) -> Self {
        Self {
            reply,
            media_type,
            body,
            when: &[],
        }
    }

    /// Makes it the response to requests whose parameters have these values.
    pub const fn when(mut self, when: &'static [(&'static str, &'static str)]) -> Self {
        self.when = when;
        self
    }

    fn is_selected_by(&self, request: &RecordedRequest) -> bool {
        let holds = |&(name, value): &(&str, &str)| request.has_parameter(name, value);
        !self.when.is_empty() && self.when.iter().all(holds)
    }
}

impl Canned {
    /// An operation with its examples. The first is sent unless the request selects another.
    pub const fn of<O: Operation>(examples: &'static [Example]) -> Self {
        Self {
            spec: O::SPEC,
            examples,
        }
    }

    pub(super) fn has_example(&self) -> bool {
        self.default_example().is_some()
    }

    /// The first example of a success. In some APIs a failure is an example of status 200 too.
    fn default_example(&self) -> Option<&Example> {
        self.examples.iter().find(|example| {
            let body = Body::new(example.body.as_bytes(), Format::Xml, Limits::DEFAULT);
            let verdict = verdict(&self.spec.outcome, body);
            !matches!(verdict, Verdict::Failure { .. } | Verdict::Missing { .. })
        })
    }

    pub(super) fn respond(&self, request: &RecordedRequest) -> ResponseTemplate {
        let mut examples = self.examples.iter();
        let selected = examples.find(|example| example.is_selected_by(request));
        let example = selected.or_else(|| self.default_example());
        match (example, empty_reply(self.spec)) {
            (Some(example), _) => responses::success(self.spec, example.reply)
                .set_body_raw(example.body, example.media_type),
            (None, Some(reply)) => responses::success(self.spec, reply),
            (None, None) => responses::error(
                StatusCode::NOT_IMPLEMENTED,
                "the schema has no example of this response; give one with `MockServer::on`",
            ),
        }
    }
}
