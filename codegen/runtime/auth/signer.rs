//! Chooses the credentials of each attempt.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use http::header::AUTHORIZATION;
use http::{HeaderMap, HeaderName, HeaderValue};
use reqwest::Url;
use tokio::time::Instant;

use super::cache::{IssuedToken, TokenCache};
use super::credentials::{Credentials, is_token};
use super::oauth::Endpoint;
use crate::runtime::encode::body::header_value;
use crate::runtime::encode::params::escape;
use crate::runtime::error::{Error, Result};
use crate::runtime::operation::{Api, Scheme, Spec};
use crate::runtime::transport::Transport;
use crate::runtime::transport::credential::{WireCredential, secret_header};
use crate::runtime::transport::secrets::{HIDDEN, Secrets, is_secret_name};

enum CredentialSource {
    Fixed(WireCredential),
    Fetched(Arc<TokenCache>),
}

/// A client's credentials, checked and ready to be sent.
pub(crate) struct Signer {
    api: &'static Api,
    /// One for each of the API's credentials.
    sources: Vec<Option<CredentialSource>>,
    /// The caller's source of tokens, where the API describes no credential that it could replace.
    undescribed: Option<CredentialSource>,
    secrets: Secrets,
}

/// What a client has that a request for a token needs.
pub(crate) struct SignInContext<'a> {
    pub transport: &'a Arc<Transport>,
    pub base_url: &'a Url,
    pub default_headers: &'a HeaderMap,
}

/// The credentials of one attempt.
#[derive(Default)]
pub(crate) struct AttemptCredentials {
    pub values: Vec<WireCredential>,
    token: Option<(Arc<TokenCache>, Arc<IssuedToken>)>,
}

impl Signer {
    pub(crate) fn new(credentials: &Credentials, client: &SignInContext<'_>) -> Result<Self> {
        let api = credentials.api;
        let own = credentials.source.clone();
        let own = own.map(|fetch| TokenCache::new(fetch, client.transport.timeout));
        let mut secrets = Secrets::default();
        let mut sources = Vec::new();
        for (index, credential) in api.credentials.iter().enumerate() {
            let source = match &own {
                Some(own) if is_token(credential.scheme) => {
                    Some(Ok(CredentialSource::Fetched(own.clone())))
                }
                _ => credentials
                    .is_complete(index)
                    .then(|| source(credentials, index, client, &mut secrets)),
            };
            let named = |error: Error| error.within(format!("`{}`", credential.setter));
            sources.push(source.transpose().map_err(named)?);
        }
        Ok(Self {
            api,
            sources,
            undescribed: own
                .filter(|_| !credentials.takes_tokens())
                .map(CredentialSource::Fetched),
            secrets,
        })
    }

    /// The client's own secrets, and those among a request's `headers`.
    pub(crate) fn secrets(&self, headers: &HeaderMap) -> Secrets {
        let mut secrets = self.secrets.clone();
        secrets.add_headers(headers, &|name| self.is_secret_header(name));
        secrets
    }

    pub(crate) fn is_secret_header(&self, name: &str) -> bool {
        let mut schemes = self.api.credentials.iter().map(|known| known.scheme);
        is_secret_name(name)
            || schemes.any(|s| matches!(s, Scheme::Header(own) if own.eq_ignore_ascii_case(name)))
    }

    /// The first way to sign in that the caller has all of. With none, the server decides.
    fn sources_for(&self, spec: &Spec) -> impl Iterator<Item = &CredentialSource> + Send + use<'_> {
        let is_set = |index: &usize| self.sources[*index].is_some();
        let mut ways = spec.security.unwrap_or(self.api.security).iter().copied();
        let way = ways.find(|way| !way.is_empty() && way.iter().all(is_set));
        let is_public = spec.security.is_some_and(<[_]>::is_empty);
        let described = way.unwrap_or_default().iter();
        let described = described.filter_map(|&index| self.sources[index].as_ref());
        described.chain(self.undescribed.as_ref().filter(|_| !is_public))
    }

    pub(crate) async fn sign(&self, spec: &Spec) -> Result<AttemptCredentials> {
        let mut chosen = AttemptCredentials::default();
        for source in self.sources_for(spec) {
            let cache = match source {
                CredentialSource::Fixed(credential) => {
                    chosen.values.push(credential.clone());
                    continue;
                }
                CredentialSource::Fetched(cache) => cache,
            };
            let token = match cache.valid() {
                Some(token) => token,
                None => Box::pin(cache.fetched()).await.map_err(Error::in_sign_in)?,
            };
            let credential = WireCredential::Header(AUTHORIZATION, token.header.clone());
            chosen.values.push(credential);
            chosen.token = Some((Arc::clone(cache), token));
        }
        Ok(chosen)
    }

    /// The credentials of a call with their values hidden. No token is fetched.
    #[cfg(all(feature = "part-cli", feature = "cli"))]
    pub(crate) fn placeholders(&self, spec: &Spec) -> Vec<WireCredential> {
        let hidden = |pair: &str| format!("{}={HIDDEN}", pair.split('=').next().unwrap_or(""));
        let header = |name| WireCredential::Header(name, HeaderValue::from_static(HIDDEN));
        let placeholder = |source: &CredentialSource| match source {
            CredentialSource::Fixed(WireCredential::Header(name, _)) => header(name.clone()),
            CredentialSource::Fixed(WireCredential::Query(pair)) => {
                WireCredential::Query(hidden(pair))
            }
            CredentialSource::Fixed(WireCredential::Cookie(pair)) => {
                WireCredential::Cookie(hidden(pair))
            }
            CredentialSource::Fetched(_) => header(AUTHORIZATION),
        };
        self.sources_for(spec).map(placeholder).collect()
    }
}

/// Prepares the credential at `index`, and adds what is secret about it to `secrets`.
fn source(
    credentials: &Credentials,
    index: usize,
    client: &SignInContext<'_>,
    secrets: &mut Secrets,
) -> Result<CredentialSource> {
    let [first, last] = credentials.parts_of(index);
    secrets.add(last);
    let header = |name, text: &str| Ok(WireCredential::Header(name, secret_header(text)?));
    let credential = match credentials.api.credentials[index].scheme {
        Scheme::Header(name) => {
            secrets.add_header(first);
            let name = HeaderName::from_bytes(name.as_bytes());
            let name = name.map_err(|_| Error::config("the schema's header name is not valid"))?;
            header(name, first)
        }
        Scheme::Bearer => header(AUTHORIZATION, &format!("Bearer {first}")),
        Scheme::Basic if first.contains(':') => {
            Err(Error::invalid("the user name cannot hold `:`"))
        }
        Scheme::Basic => {
            let encoded = STANDARD.encode(format!("{first}:{last}"));
            // Many APIs take their key as the user name, with an empty or a dummy password.
            secrets.add(first);
            secrets.add(&encoded);
            header(AUTHORIZATION, &format!("Basic {encoded}"))
        }
        Scheme::Query(name) => Ok(WireCredential::Query(format!(
            "{}={}",
            escape(name),
            escape(first)
        ))),
        Scheme::Cookie(_) if first.contains(';') => Err(Error::invalid("a cookie cannot hold `;`")),
        Scheme::Cookie(name) => {
            let cookie = format!("{name}={first}");
            header_value(&cookie).map(|_| WireCredential::Cookie(cookie))
        }
        Scheme::ClientCredentials(default) => {
            let url = credentials.token_url(default, client.base_url)?;
            // A default header may hold a key that is meant for the API alone.
            let headers = match url.origin() == client.base_url.origin() {
                true => client.default_headers.clone(),
                false => HeaderMap::new(),
            };
            let transport = client.transport;
            let endpoint =
                Endpoint::new(transport, url, headers, [first, last], &credentials.oauth)?;
            let limit = transport.retry.longest_call(transport.timeout);
            return Ok(CredentialSource::Fetched(TokenCache::new(
                Arc::new(endpoint),
                limit,
            )));
        }
    };
    credential.map(CredentialSource::Fixed)
}

impl AttemptCredentials {
    /// The fetched token, if there is one.
    pub(crate) fn token(&self) -> Option<&str> {
        self.token.as_ref().map(|(_, token)| token.text.expose())
    }

    pub(crate) fn has_expired(&self) -> bool {
        matches!(&self.token, Some((_, token)) if token.expires_at <= Instant::now())
    }

    /// Forgets a token that the server refused. Returns whether a new one can be fetched.
    pub(crate) fn discard(&self) -> bool {
        let token = self.token.as_ref();
        token
            .inspect(|(cache, token)| cache.discard(token))
            .is_some()
    }
}
