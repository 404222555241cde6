//! A walk's requests and responses, apart from the operation's types, so that it is compiled once.

use std::collections::HashSet;
use std::sync::Arc;

use reqwest::Url;

use super::after_page::{AfterPage, Target};
use super::chained::Chained;
use super::counted::{Counted, Unit};
use super::style::{Cursor, PageStyle, Paging, Progress, text_of};
use super::{link, renamed};
use crate::runtime::call::{Call, Session, Want};
use crate::runtime::encode::Inputs;
use crate::runtime::error::{Error, ErrorKind, Result};
use crate::runtime::operation::Spec;
use crate::runtime::raw_response::RawResponse;
use crate::runtime::warning::{Warning, WarningKind};
use crate::runtime::wire::{Node, Value};

/// Bounds the memory that a long walk's warnings can take.
const MAX_WARNINGS: usize = 1000;

/// A page that has been decoded.
pub(crate) struct Fetched<'a> {
    pub progress: Progress,
    /// The properties of the page's type.
    pub fields: Option<&'static [Node]>,
    pub raw: &'a RawResponse,
    /// Where it came from.
    pub url: &'a Url,
    pub warnings: &'a [Warning],
}

/// What a fetched page is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It is the next page of the walk.
    Caller,
    /// It was fetched only to check the walk, and is dropped.
    Check,
}

enum Checks {
    Chained(Chained),
    Counted(Counted),
}

enum Next {
    Fetch(Target),
    Fail(Error),
    End,
}

pub(crate) struct Walk {
    spec: &'static Spec,
    paging: Paging,
    checks: Checks,
    next: Next,
    purpose: Purpose,
    /// The warnings of all pages so far, each once.
    pub(super) warnings: Vec<Warning>,
    /// The text of each without its path, which differs from page to page.
    messages: HashSet<String>,
}

impl Walk {
    /// A walk from the page that the request with these `inputs` and this `body` names.
    pub(crate) fn new(
        spec: &'static Spec,
        paging: Paging,
        inputs: &Inputs,
        mut body: Value<'_>,
    ) -> Self {
        let mut given = |cursor: Option<Cursor>| match cursor? {
            Cursor::Param(param) => inputs.plain(&param).map(str::to_owned),
            Cursor::Body(path) => text_of(member(&mut body, path)?),
        };
        let (start, size) = (given(paging.cursor()), given(paging.size));
        let counted = |unit, first| {
            let start = start.as_ref().and_then(|start| start.parse().ok());
            let size = size.and_then(|size| size.parse().ok());
            let counted = Counted::new(unit, first, start, size);
            (counted.target(), Checks::Counted(counted))
        };
        let (target, checks) = match paging.style {
            PageStyle::Number { first, .. } => counted(Unit::Pages, first),
            PageStyle::Offset { first, .. } => counted(Unit::Items, first),
            PageStyle::Token(_) | PageStyle::Url | PageStyle::Link => {
                (Target::AsGiven, Checks::Chained(Chained::new(start)))
            }
        };
        Self {
            spec,
            paging,
            checks,
            next: Next::Fetch(target),
            purpose: Purpose::Caller,
            warnings: Vec::new(),
            messages: HashSet::new(),
        }
    }

    /// The call for the next page, or `None` at the end. The walk ends after that call unless
    /// [`advance`](Self::advance) is given its page.
    pub(crate) fn next_call(
        &mut self,
        session: &Arc<Session>,
        inputs: &mut Inputs,
        mut body: Value<'_>,
    ) -> Option<Result<Call>> {
        let target = match std::mem::replace(&mut self.next, Next::End) {
            Next::Fetch(target) => target,
            Next::Fail(error) => return Some(Err(error)),
            Next::End => return None,
        };
        let (mark, url) = match target {
            Target::AsGiven => (None, None),
            Target::Token(token) => (Some(Value::Text(token.into())), None),
            Target::Position(position) => (Some(Value::Integer(position.into())), None),
            Target::Url(url) => (None, Some(url)),
        };
        match self.paging.cursor().zip(mark) {
            Some((Cursor::Param(param), mark)) => inputs.set(param, &mark),
            Some((Cursor::Body(path), mark)) => {
                if let Some(value) = member(&mut body, path) {
                    *value = mark;
                }
            }
            None => {}
        }
        let call = Call::new(session, self.spec, inputs, &body, Want::Result);
        Some(match url {
            Some(url) => call.and_then(|call| call.at_url(&url)),
            None => call,
        })
    }

    /// Decides what follows a page. An error means that the page is not the one that was asked for.
    pub(crate) fn advance(&mut self, mut page: Fetched<'_>) -> Result<Purpose> {
        for warning in page.warnings {
            let message = warning.to_string().replace(warning.path(), "");
            if self.warnings.len() < MAX_WARNINGS && self.messages.insert(message) {
                self.warnings.push(warning.clone());
            }
        }
        let header = |name: Option<&str>| {
            let value = page.raw.headers().get(name?)?.as_bytes().trim_ascii();
            (!value.is_empty()).then(|| String::from_utf8_lossy(value).into_owned())
        };
        let total = header(self.paging.total_header).and_then(|total| total.parse().ok());
        page.progress.mark = header(self.paging.mark_header).or(page.progress.mark.take());
        page.progress.total = total.or(page.progress.total);

        let purpose = self.purpose;
        let after = match (&mut self.checks, purpose) {
            (Checks::Chained(chained), _) => follow(chained, self.paging.style, page),
            (Checks::Counted(counted), Purpose::Caller) => counted.advance(page.progress),
            (Checks::Counted(counted), Purpose::Check) => {
                counted.conclude(page.progress.count as u64)
            }
        };
        self.next = match after {
            AfterPage::Continue(target) => Next::Fetch(target),
            AfterPage::Measure(target) => {
                self.purpose = Purpose::Check;
                Next::Fetch(target)
            }
            AfterPage::Complete => Next::End,
            AfterPage::Incomplete(cause) => Next::Fail(self.error(&cause)),
            AfterPage::WrongPage(cause) => return Err(self.error(&cause)),
        };
        Ok(purpose)
    }

    fn error(&self, cause: &str) -> Error {
        Error::new(ErrorKind::Decode, format!("paging cannot go on: {cause}"))
            .with_operation(self.spec.name)
    }
}

fn follow(chained: &mut Chained, style: PageStyle, page: Fetched<'_>) -> AfterPage {
    chained.count(page.progress.count, page.progress.total);
    let next = match style {
        PageStyle::Link => match link::next(page.raw.headers()) {
            Ok(next) => next,
            Err(link::Malformed) => {
                return AfterPage::Incomplete("the `Link` header cannot be read".into());
            }
        },
        _ => page
            .progress
            .mark
            .filter(|mark| !was_a_boolean(mark, page.warnings)),
    };
    match (next, style) {
        (Some(token), PageStyle::Token(_)) => chained.follow_token(token),
        (Some(url), _) => chained.follow_url(page.url, &url),
        (None, _) => {
            let fields = page.fields.unwrap_or_default();
            match renamed::find(page.raw, page.warnings, fields, &chained.sent) {
                Some(name) => AfterPage::Incomplete(format!(
                    "the page names no next one, but it has `{name}`, which the schema does not \
                     describe in that form and which may lead to more pages"
                )),
                None => chained.conclude(),
            }
        }
    }
}

/// Whether a mark is a JSON boolean that the decoder kept as text. It names no page.
fn was_a_boolean(mark: &str, warnings: &[Warning]) -> bool {
    let mut kinds = warnings.iter().map(Warning::kind);
    matches!(mark, "true" | "false") && kinds.any(|kind| kind == WarningKind::AdjustedValue)
}

fn member<'v, 'a>(body: &'v mut Value<'a>, path: &[&str]) -> Option<&'v mut Value<'a>> {
    path.iter().try_fold(body, |object, key| {
        let Value::Object(members) = object else {
            return None;
        };
        let member = members.iter_mut().find(|member| member.key == *key)?;
        Some(&mut member.value)
    })
}
