//! Credentials: which the caller gave, which an operation takes, and how they are sent.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use http::header::{AUTHORIZATION, COOKIE};
use http::{HeaderMap, HeaderName, HeaderValue};
use reqwest::Url;

use super::super::error::{Error, Result};
use super::super::operation::{Api, Scheme, Spec};
use super::super::values::Secret;
use super::body::header_value;
use super::params::escape;
use super::token::{Token, TokenSource};
use super::transport::Transport;

/// What the caller has set: the parts of each of the API's credentials.
pub(crate) struct Credentials {
    api: &'static Api,
    parts: Vec<Vec<Secret>>,
}

fn uses_authorization(scheme: Scheme) -> bool {
    match scheme {
        Scheme::Header(name) => name.eq_ignore_ascii_case(AUTHORIZATION.as_str()),
        Scheme::Query(_) | Scheme::Cookie(_) => false,
        Scheme::Bearer | Scheme::Basic | Scheme::ClientCredentials(_) => true,
    }
}

impl Credentials {
    pub(crate) fn new(api: &'static Api) -> Self {
        Self {
            api,
            parts: vec![Vec::new(); api.credentials.len()],
        }
    }

    pub(crate) fn set(&mut self, index: usize, parts: Vec<Secret>) {
        // A fixed token and client credentials are two sources of one header: the later one wins.
        let is_token = |scheme| uses_authorization(scheme) && scheme != Scheme::Basic;
        if is_token(self.api.credentials[index].scheme) {
            let others = self.parts.iter_mut().zip(self.api.credentials);
            others
                .filter(|(_, other)| is_token(other.scheme))
                .for_each(|(parts, _)| parts.clear());
        }
        self.parts[index] = parts;
    }

    /// Reads every credential's variables. Of rivals, the one that the schema lists first wins.
    pub(crate) fn load(&mut self, read: &mut dyn FnMut(&str) -> Option<String>) {
        for (index, credential) in self.api.credentials.iter().enumerate().rev() {
            let parts: Vec<_> = credential.variables.iter().map(|name| read(name)).collect();
            let (any, all) = (
                parts.iter().any(Option::is_some),
                parts.iter().all(Option::is_some),
            );
            let parts = parts
                .into_iter()
                .map(|part| part.unwrap_or_default().into())
                .collect();
            if all {
                self.set(index, parts);
            } else if any {
                self.parts[index] = parts;
            }
        }
    }

    fn has_part(&self, index: usize, part: usize) -> bool {
        // Some APIs take a key as the user name, with no password.
        let may_be_empty = part == 1 && self.api.credentials[index].scheme == Scheme::Basic;
        self.parts[index]
            .get(part)
            .is_some_and(|part| may_be_empty || !part.expose().is_empty())
    }

    fn is_complete(&self, index: usize) -> bool {
        (0..self.api.credentials[index].variables.len()).all(|part| self.has_part(index, part))
    }

    /// Refuses a sign-in that was begun and not finished, or a missing one that the API needs.
    pub(crate) fn check(&self, name_variables: bool) -> Result<()> {
        let ways = || self.api.security.iter().copied();
        if ways().any(|way| !way.is_empty() && way.iter().all(|&index| self.is_complete(index))) {
            return Ok(());
        }
        let lacking = |way: &[usize]| {
            let mut names = Vec::new();
            for &index in way.iter().filter(|&&index| !self.is_complete(index)) {
                let credential = &self.api.credentials[index];
                if name_variables {
                    let unset = credential.variables.iter().enumerate();
                    let unset = unset.filter(|(part, _)| !self.has_part(index, *part));
                    names.extend(unset.map(|(_, name)| (*name).to_owned()));
                } else {
                    names.push(format!("`{}`", credential.setter));
                }
            }
            names.join(" and ")
        };
        let is_begun = |index: &usize| !self.parts[*index].is_empty();
        let halfway =
            (0..self.parts.len()).find(|index| is_begun(index) && !self.is_complete(*index));
        let lacks = match (ways().find(|way| way.iter().any(is_begun)), halfway) {
            (Some(way), _) => lacking(way),
            (None, Some(index)) => lacking(&[index]),
            (None, None) if self.api.requires_credentials => {
                let ways = ways().map(lacking).collect::<Vec<_>>().join(", or ");
                return Err(Error::config(format!("no credentials: set {ways}")));
            }
            (None, None) => return Ok(()),
        };
        Err(Error::config(format!(
            "the credentials are incomplete or empty: set {lacks}"
        )))
    }
}

/// One credential, ready to be sent.
#[derive(Clone)]
enum Stamp {
    Header(HeaderName, HeaderValue),
    Query(String),
    Cookie(String),
}

enum Source {
    Fixed(Stamp),
    Fetched(Box<TokenSource>),
}

pub(crate) struct Auth {
    api: &'static Api,
    sources: Vec<Option<Source>>,
    secrets: Vec<String>,
}

/// The credentials of one attempt.
#[derive(Default)]
pub(crate) struct Signature {
    stamps: Vec<Stamp>,
    token: Option<(usize, Arc<Token>)>,
}

pub(crate) fn secret_header(text: &str) -> Result<HeaderValue> {
    let mut value = header_value(text)?;
    value.set_sensitive(true);
    Ok(value)
}

/// A server that repeats a token may leave out the word before it.
fn bare_token(header: &str) -> Option<&str> {
    header.trim().split_once(' ').map(|(_, token)| token)
}

impl Auth {
    pub(crate) fn new(
        credentials: Credentials,
        base_url: &Url,
        token_url: Option<&str>,
    ) -> Result<Self> {
        let api = credentials.api;
        let mut auth = Self {
            api,
            sources: Vec::new(),
            secrets: Vec::new(),
        };
        for (index, credential) in api.credentials.iter().enumerate() {
            let parts: Vec<_> = credentials.parts[index]
                .iter()
                .map(Secret::expose)
                .collect();
            let source = credentials.is_complete(index).then(|| {
                auth.source(credential.scheme, &parts, base_url, token_url)
                    .map_err(|error| error.within(format!("`{}`", credential.setter)))
            });
            auth.sources.push(source.transpose()?);
        }
        Ok(auth)
    }

    fn source(
        &mut self,
        scheme: Scheme,
        parts: &[&str],
        base_url: &Url,
        token_url: Option<&str>,
    ) -> Result<Source> {
        let (first, last) = (parts.first().unwrap_or(&""), parts.last().unwrap_or(&""));
        self.secrets.push((*last).to_owned());
        let header =
            |name, text: &str| Ok(Source::Fixed(Stamp::Header(name, secret_header(text)?)));
        match scheme {
            Scheme::Header(name) => {
                self.secrets.extend(bare_token(first).map(str::to_owned));
                let name = HeaderName::from_bytes(name.as_bytes());
                header(
                    name.map_err(|_| Error::config("the schema's header name is not valid"))?,
                    first,
                )
            }
            Scheme::Bearer => header(AUTHORIZATION, &format!("Bearer {first}")),
            Scheme::Basic if first.contains(':') => {
                Err(Error::invalid("the user name cannot hold `:`"))
            }
            Scheme::Basic => {
                let encoded = STANDARD.encode(format!("{first}:{last}"));
                self.secrets.push(encoded.clone());
                header(AUTHORIZATION, &format!("Basic {encoded}"))
            }
            Scheme::Query(name) => Ok(Source::Fixed(Stamp::Query(format!(
                "{}={}",
                escape(name),
                escape(first)
            )))),
            Scheme::Cookie(_) if first.contains(';') => {
                Err(Error::invalid("a cookie cannot hold `;`"))
            }
            Scheme::Cookie(name) => {
                let cookie = format!("{name}={first}");
                header_value(&cookie).map(|_| Source::Fixed(Stamp::Cookie(cookie)))
            }
            Scheme::ClientCredentials(default) => {
                let url = super::url::token(base_url, token_url.unwrap_or(default))?;
                Ok(Source::Fetched(Box::new(TokenSource::new(
                    url, first, last,
                ))))
            }
        }
    }

    pub(crate) fn token_urls(&self) -> impl Iterator<Item = &Url> {
        self.sources.iter().filter_map(|source| match source {
            Some(Source::Fetched(source)) => Some(source.url()),
            _ => None,
        })
    }

    /// The client's secrets, and any that a call's own `headers` send in their place.
    pub(crate) fn secrets<'a>(&'a self, headers: &'a HeaderMap) -> impl Iterator<Item = &'a str> {
        let own = headers
            .iter()
            .filter(|(name, _)| self.carries_credentials(name))
            .filter_map(|(_, value)| str::from_utf8(value.as_bytes()).ok())
            .flat_map(|value| bare_token(value).into_iter().chain([value]));
        self.secrets.iter().map(String::as_str).chain(own)
    }

    fn carries_credentials(&self, header: &HeaderName) -> bool {
        let mut schemes = self.api.credentials.iter().map(|known| known.scheme);
        header == AUTHORIZATION
            || schemes.any(|scheme| matches!(scheme, Scheme::Header(name) if header == name))
    }

    /// The first way to sign in that the caller has all of. With none, the server decides.
    pub(crate) async fn sign(&self, transport: &Transport, spec: &Spec) -> Result<Signature> {
        let is_set = |index: &usize| self.sources[*index].is_some();
        let mut ways = spec.security.unwrap_or(self.api.security).iter().copied();
        let way = ways.find(|way| !way.is_empty() && way.iter().all(is_set));
        let mut signature = Signature::default();
        for &index in way.unwrap_or_default() {
            match &self.sources[index] {
                Some(Source::Fixed(stamp)) => signature.stamps.push(stamp.clone()),
                Some(Source::Fetched(source)) => {
                    let token = source.token(transport).await?;
                    signature
                        .stamps
                        .push(Stamp::Header(AUTHORIZATION, token.header.clone()));
                    signature.token = Some((index, token));
                }
                None => {}
            }
        }
        Ok(signature)
    }

    /// Forgets a token that the server refused. Returns whether a new one can be had.
    pub(crate) async fn discard(&self, signature: &Signature) -> bool {
        if let Some((index, token)) = &signature.token
            && let Some(Source::Fetched(source)) = &self.sources[*index]
        {
            source.discard(token).await;
            return true;
        }
        false
    }
}

impl Signature {
    pub(crate) fn secrets(&self) -> impl Iterator<Item = &str> {
        self.token.iter().map(|(_, token)| token.text.expose())
    }

    pub(crate) fn apply(&self, request: &mut reqwest::Request) {
        for stamp in &self.stamps {
            match stamp {
                Stamp::Header(name, value) => {
                    request
                        .headers_mut()
                        .entry(name)
                        .or_insert_with(|| value.clone());
                }
                Stamp::Query(pair) => {
                    // A redirect may already have carried it along.
                    let pairs = request.url().query().unwrap_or_default().split('&');
                    let pairs: Vec<_> = pairs
                        .filter(|p| !p.is_empty() && p != pair)
                        .chain([&**pair])
                        .collect();
                    let query = pairs.join("&");
                    request.url_mut().set_query(Some(&query));
                }
                Stamp::Cookie(cookie) => {
                    let others = request
                        .headers()
                        .get(COOKIE)
                        .and_then(|value| value.to_str().ok());
                    let cookies = others
                        .map_or_else(|| cookie.clone(), |others| format!("{others}; {cookie}"));
                    if let Ok(value) = secret_header(&cookies) {
                        request.headers_mut().insert(COOKIE, value);
                    }
                }
            }
        }
    }
}
