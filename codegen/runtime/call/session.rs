//! What a client's calls share, and the attempts of one call.
//!
//! A write that may have been applied is never sent again.

use std::sync::Arc;

use http::HeaderMap;
use reqwest::Url;
use tracing::Span;

use super::outcome;
use crate::runtime::auth::signer::{AttemptCredentials, Signer};
use crate::runtime::encode::outgoing::Outgoing;
use crate::runtime::error::Result;
use crate::runtime::operation::{Api, Effect, Spec};
use crate::runtime::transport::retry::{Failure, Retries};
use crate::runtime::transport::secrets::Secrets;
use crate::runtime::transport::status_error::{Expected, status_error};
use crate::runtime::transport::time_limit::{TimeLimit, sleep_until};
use crate::runtime::transport::{AttemptPlan, Exchange, Reading, Transport, url};

/// How often a call is resent because its token ran out on the way, as it can when the caller
/// leaves the call's future unpolled. Any other 401 is answered with one renewal.
const MOST_EXPIRIES: u32 = 4;

/// The state that a client and its clones share.
pub(crate) struct Session {
    pub api: &'static Api,
    pub transport: Arc<Transport>,
    pub signer: Signer,
    pub base_url: Url,
    /// Whether the caller set the base URL, which then holds for every operation.
    pub base_url_is_set: bool,
    pub default_headers: HeaderMap,
    pub is_strict: bool,
    /// Whether every call that may change something is refused.
    pub is_read_only: bool,
}

/// A response that the caller is to be given.
pub(super) struct Delivered {
    pub exchange: Exchange,
    pub credentials: AttemptCredentials,
}

impl Session {
    /// The operation's own server, if it is to be used in place of the base URL.
    pub(super) fn own_server(&self, spec: &Spec) -> Result<Option<Url>> {
        let Some(server) = spec.server.filter(|_| !self.base_url_is_set) else {
            return Ok(None);
        };
        let server = url::own_server(server)?;
        url::check_scheme(&server, self.transport.allow_http)?;
        Ok(Some(server))
    }

    /// The secrets that a request carries before it is signed, and the client's own.
    pub(super) fn secrets(&self, outgoing: &Outgoing) -> Secrets {
        let mut secrets = self.signer.secrets(&outgoing.headers);
        outgoing.secrets.iter().for_each(|text| secrets.add(text));
        secrets
    }

    /// Every secret that the server may repeat in a response.
    pub(super) fn secrets_sent(&self, outgoing: &Outgoing, delivered: &Delivered) -> Secrets {
        let mut secrets = self.secrets(outgoing);
        secrets.add_all(&delivered.exchange.hook_secrets);
        secrets.add(delivered.credentials.token().unwrap_or_default());
        secrets
    }

    /// Waits until the client's pace lets a request begin, and gives its credentials.
    async fn turn(&self, spec: &Spec) -> Result<AttemptCredentials> {
        let pace = &self.transport.pace;
        let mut entry = pace.join_queue();
        loop {
            pace.resumed().await?;
            // The token comes first. Otherwise all who waited for it would begin together.
            let credentials = self.signer.sign(spec).await?;
            match entry.try_enter()? {
                Some(later) => sleep_until(later).await,
                None => return Ok(credentials),
            }
        }
    }

    /// Sends a request until it succeeds or must be given up.
    pub(super) async fn send(
        &self,
        spec: &'static Spec,
        outgoing: &Outgoing,
        reading: Reading,
        call_limit: Option<TimeLimit>,
        span: &Span,
    ) -> Result<Delivered> {
        let mut retries = Retries::new(self.transport.retry, outgoing.effect).within(call_limit);
        let (mut renewals, mut expiries) = (0, 0);
        let (outcome, credentials) = loop {
            let credentials = match call_limit {
                Some(limit) => {
                    let turn = Box::pin(self.turn(spec));
                    limit.run("the request could not be sent", turn).await??
                }
                None => self.turn(spec).await?,
            };
            let plan = AttemptPlan {
                spec: Some(spec),
                number: retries.made + renewals + expiries,
                credentials: &credentials.values,
                reading,
                call_limit,
            };
            span.record("attempts", plan.number);
            let outcome = self.transport.attempt(outgoing, plan).await;
            let failure = Exchange::failure(&outcome);
            let can_renew =
                matches!(failure, Some(Failure::Status(401, _))) && credentials.discard();
            match failure {
                Some(failure) if !outgoing.body.can_be_resent(failure.may_have_arrived()) => {}
                Some(_) if can_renew && credentials.has_expired() && expiries < MOST_EXPIRIES => {
                    expiries += 1;
                    continue;
                }
                Some(_) if can_renew && renewals == 0 => {
                    renewals += 1;
                    continue;
                }
                Some(failure) if outgoing.is_retried && retries.again(failure).await => continue,
                _ => {}
            }
            break (outcome, credentials);
        };
        let is_write = outgoing.effect == Effect::Write;
        let exchange = outcome.map_err(|fault| {
            let is_in_doubt = is_write && fault.failure.may_have_arrived();
            retries.given_up(fault.error.possibly_applied(is_in_doubt))
        })?;
        let status = exchange.raw.status.as_u16();
        span.record("status", status);
        let is_wanted =
            exchange.is_success || (reading == Reading::Raw && exchange.body_error.is_none());
        let delivered = Delivered {
            exchange,
            credentials,
        };
        if is_wanted {
            return Ok(delivered);
        }
        let expected = Expected {
            permission: spec.permission,
            has_error_body: self.api.error_body.is_some(),
            reason: outcome::stated_reason(&spec.outcome, &delivered.exchange.raw),
        };
        let secrets = self.secrets_sent(outgoing, &delivered);
        let error = status_error(delivered.exchange.raw, expected, &secrets);
        let is_in_doubt = is_write && matches!(status, 301..=303 | 408 | 500..);
        Err(retries.given_up(error.possibly_applied(is_in_doubt)))
    }
}
