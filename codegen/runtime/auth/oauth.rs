//! OAuth's client credentials grant (RFC 6749, section 4.4).

use std::sync::Arc;
use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use bytes::Bytes;
use http::header::{ACCEPT, AUTHORIZATION, CONTENT_TYPE, WWW_AUTHENTICATE};
use http::{HeaderMap, HeaderValue, Method};
use reqwest::Url;
use serde_json::Value as Json;

use super::token::{Fetch, Fetching, Token};
use crate::runtime::encode::outgoing::Outgoing;
use crate::runtime::encode::params::escape;
use crate::runtime::encode::payload::Payload;
use crate::runtime::error::{Error, ErrorKind, Result};
use crate::runtime::location::excerpt;
use crate::runtime::operation::Effect;
use crate::runtime::raw_response::RawResponse;
use crate::runtime::transport::credential::secret_header;
use crate::runtime::transport::retry::Retries;
use crate::runtime::transport::secrets::{Secrets, is_secret_name};
use crate::runtime::transport::status_error::{Expected, message_of, status_error};
use crate::runtime::transport::{AttemptPlan, Exchange, Reading, Transport, sniff};

/// Where the client's ID and secret go in a request for a token.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClientAuth {
    /// In the form, as `client_id` and `client_secret`.
    #[default]
    Body,
    /// In `Authorization`, by HTTP Basic.
    Basic,
}

/// The caller's choices for requests for tokens.
#[derive(Default)]
pub(crate) struct Options {
    pub client_auth: ClientAuth,
    pub scopes: Vec<String>,
}

/// One client's request for a token.
pub(super) struct Endpoint {
    transport: Arc<Transport>,
    request: Outgoing,
    secrets: Secrets,
}

impl Fetch for Endpoint {
    fn fetch(self: Arc<Self>) -> Fetching {
        Box::pin(async move { self.request_token().await })
    }
}

impl Endpoint {
    /// `headers` are those of the client's default headers that may go to `url`.
    pub(super) fn new(
        transport: &Arc<Transport>,
        url: Url,
        mut headers: HeaderMap,
        [id, secret]: [&str; 2],
        options: &Options,
    ) -> Result<Self> {
        let mut secrets = Secrets::default();
        secrets.add(secret);
        let (id, secret) = (escape(id), escape(secret));
        let mut form = "grant_type=client_credentials".to_owned();
        match options.client_auth {
            ClientAuth::Body => {
                headers.remove(AUTHORIZATION);
                form = format!("client_id={id}&client_secret={secret}&{form}");
            }
            // Section 2.3.1 has both parts escaped before they are joined.
            ClientAuth::Basic => {
                let pair = STANDARD.encode(format!("{id}:{secret}"));
                headers.insert(AUTHORIZATION, secret_header(&format!("Basic {pair}"))?);
            }
        }
        for (index, scope) in options.scopes.join(" ").split_whitespace().enumerate() {
            form.extend([if index == 0 { "&scope=" } else { "%20" }, &escape(scope)]);
        }
        let form_type = HeaderValue::from_static("application/x-www-form-urlencoded");
        headers.insert(CONTENT_TYPE, form_type);
        headers.insert(ACCEPT, HeaderValue::from_static("application/json"));
        secrets.add_headers(&headers, &is_secret_name);
        Ok(Self {
            transport: Arc::clone(transport),
            request: Outgoing {
                method: Method::POST,
                url,
                headers,
                body: Payload::Bytes(form.into()),
                effect: Effect::Read,
                secrets: Vec::new(),
                is_retried: true,
            },
            secrets,
        })
    }

    async fn request_token(&self) -> Result<Token> {
        let mut retries = Retries::new(self.transport.retry, Effect::Read);
        let outcome = loop {
            let plan = AttemptPlan {
                spec: None,
                number: retries.made,
                credentials: &[],
                reading: Reading::Result,
                call_limit: None,
            };
            let outcome = self.transport.attempt(&self.request, plan).await;
            match Exchange::failure(&outcome) {
                Some(failure) if retries.again(failure).await => {}
                _ => break outcome,
            }
        };
        let exchange = outcome.map_err(|fault| retries.given_up(fault.error))?;
        let (raw, mut secrets) = (exchange.raw, exchange.hook_secrets);
        secrets.add_all(&self.secrets);
        if !exchange.is_success {
            return Err(retries.given_up(self.refused(raw, &secrets)));
        }
        read_token(&raw, &secrets).map_err(|error| {
            // The error is given no body, which may hold the token.
            let body = Bytes::new();
            error.with_response(RawResponse { body, ..raw })
        })
    }

    fn refused(&self, raw: RawResponse, secrets: &Secrets) -> Error {
        let mut challenges = raw.headers.get_all(WWW_AUTHENTICATE).iter();
        let wants_basic = !self.request.headers.contains_key(AUTHORIZATION)
            && challenges.any(|value| value.as_bytes().to_ascii_lowercase().starts_with(b"basic"));
        let mut error = status_error(raw, Expected::default(), secrets);
        if wants_basic {
            error =
                error.within("the endpoint offers HTTP Basic, which `oauth_client_auth` selects");
        }
        let kind = match error.kind() {
            // OAuth refuses a client with 400 as often as with 401.
            ErrorKind::BadRequest | ErrorKind::PermissionDenied => ErrorKind::Unauthorized,
            // A caller would take these to be about the record that the call names.
            ErrorKind::NotFound | ErrorKind::Conflict => ErrorKind::UnexpectedStatus,
            kind => kind,
        };
        error.with_kind(kind)
    }
}

/// Reads the endpoint's response, which is JSON or, from some servers, XML.
fn read_token(raw: &RawResponse, secrets: &Secrets) -> Result<Token> {
    let undecodable = |cause: &str| Error::new(ErrorKind::Decode, cause);
    let Some(grant @ Json::Object(_)) = sniff::view(raw) else {
        return Err(undecodable("the response is not a JSON or XML object"));
    };
    let text = |name: &str| match &grant[name] {
        Json::String(text) => Some(text.trim().to_owned()).filter(|text| !text.is_empty()),
        Json::Number(number) => Some(number.to_string()),
        _ => None,
    };
    let Some(token) = text("access_token").map(Token::new) else {
        // Some endpoints refuse a client with status 200.
        return Err(match text("error").and(message_of(&grant, secrets)) {
            Some(message) => Error::new(
                ErrorKind::Unauthorized,
                format!("the server refused the client: {message}"),
            )
            .with_message(Some(message)),
            None => undecodable("the response has no `access_token`"),
        });
    };
    if let Some(kind) = text("token_type").filter(|kind| !kind.eq_ignore_ascii_case("bearer")) {
        let kind = excerpt(&kind);
        return Err(undecodable(&format!(
            "its `token_type` is `{kind}`, and the client can send only a bearer token"
        )));
    }
    token.header()?;
    let seconds = text("expires_in")
        .map(|seconds| seconds.parse())
        .transpose();
    let seconds = seconds.map_err(|_| undecodable("`expires_in` is not a number"))?;
    let life = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    Ok(token.expires_in(life.unwrap_or(Duration::MAX)))
}
