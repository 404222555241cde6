//! The credentials that the caller has set, before the client is built.

use std::sync::Arc;

use http::header::AUTHORIZATION;
use reqwest::Url;

use super::oauth;
use super::token::Fetch;
use crate::runtime::error::{Error, Result};
use crate::runtime::operation::{Api, Scheme};
use crate::runtime::transport::url;
use crate::runtime::values::Secret;

pub(crate) struct Credentials {
    pub(super) api: &'static Api,
    /// The parts of each of the API's credentials.
    parts: Vec<Vec<Secret>>,
    /// The caller's own source of tokens.
    pub(super) source: Option<Arc<dyn Fetch>>,
    pub token_url: Option<String>,
    pub oauth: oauth::Options,
}

/// Whether a credential is a token in `Authorization`. A client has only one of those: of a fixed
/// token, client credentials and the caller's own source, the one that was set last is used.
pub(super) fn is_token(scheme: Scheme) -> bool {
    match scheme {
        Scheme::Header(name) => AUTHORIZATION == name,
        Scheme::Query(_) | Scheme::Cookie(_) | Scheme::Basic => false,
        Scheme::Bearer | Scheme::ClientCredentials(_) => true,
    }
}

fn is_basic_password(scheme: Scheme, part: usize) -> bool {
    scheme == Scheme::Basic && part == 1
}

/// Removes the white space that comes with a value from a file or the clipboard. A password that
/// a person chose may begin or end with a space, so it loses only its line end.
fn trimmed(scheme: Scheme, part: usize, text: &str) -> Secret {
    match is_basic_password(scheme, part) {
        true => text.trim_end_matches(['\r', '\n']).into(),
        false => text.trim().into(),
    }
}

impl Credentials {
    pub(crate) fn new(api: &'static Api) -> Self {
        Self {
            api,
            parts: vec![Vec::new(); api.credentials.len()],
            source: None,
            token_url: None,
            oauth: oauth::Options::default(),
        }
    }

    pub(crate) fn set(&mut self, index: usize, parts: &[Secret]) {
        let scheme = self.api.credentials[index].scheme;
        if is_token(scheme) {
            self.clear_tokens();
        }
        self.parts[index].clear();
        for (part, text) in parts.iter().enumerate() {
            self.parts[index].push(trimmed(scheme, part, text.expose()));
        }
    }

    pub(crate) fn set_source(&mut self, source: impl Fetch) {
        self.clear_tokens();
        self.source = Some(Arc::new(source));
    }

    fn clear_tokens(&mut self) {
        self.source = None;
        for (parts, credential) in self.parts.iter_mut().zip(self.api.credentials) {
            if is_token(credential.scheme) {
                parts.clear();
            }
        }
    }

    /// Reads every credential's variables. A part whose variable is not set keeps its value. Of two
    /// tokens, the one that the schema lists first wins.
    pub(crate) fn load(&mut self, read: &mut dyn FnMut(&str) -> Option<String>) {
        for (index, credential) in self.api.credentials.iter().enumerate().rev() {
            let (mut parts, mut found) = (Vec::new(), 0);
            for (part, name) in credential.variables.iter().enumerate() {
                let text = read(name);
                found += usize::from(text.is_some());
                parts.push(match (text, self.parts[index].get(part)) {
                    (Some(text), _) => trimmed(credential.scheme, part, &text),
                    (None, Some(kept)) => kept.clone(),
                    (None, None) => "".into(),
                });
            }
            if found == parts.len() {
                self.set(index, &parts);
            } else if found > 0 {
                self.parts[index] = parts;
            }
        }
    }

    /// The first and the last part of a credential, which are the same if it has only one.
    pub(super) fn parts_of(&self, index: usize) -> [&str; 2] {
        let parts = &self.parts[index];
        [parts.first(), parts.last()].map(|part| part.map_or("", Secret::expose))
    }

    pub(super) fn takes_tokens(&self) -> bool {
        let mut all = self.api.credentials.iter();
        all.any(|credential| is_token(credential.scheme))
    }

    pub(super) fn token_url(&self, default: &str, base_url: &Url) -> Result<Url> {
        url::token(base_url, self.token_url.as_deref().unwrap_or(default))
    }

    /// Where the client will fetch tokens.
    pub(crate) fn token_urls(&self, base_url: &Url) -> Result<Vec<Url>> {
        let mut urls = Vec::new();
        for (index, credential) in self.api.credentials.iter().enumerate() {
            if let Scheme::ClientCredentials(default) = credential.scheme
                && !self.parts[index].is_empty()
            {
                urls.push(self.token_url(default, base_url)?);
            }
        }
        Ok(urls)
    }

    fn has_part(&self, index: usize, part: usize) -> bool {
        // Some APIs take a key as the user name, with no password.
        let may_be_empty = is_basic_password(self.api.credentials[index].scheme, part);
        self.parts[index]
            .get(part)
            .is_some_and(|part| may_be_empty || !part.expose().is_empty())
    }

    pub(super) fn is_complete(&self, index: usize) -> bool {
        let credential = &self.api.credentials[index];
        (self.source.is_some() && is_token(credential.scheme))
            || (0..credential.variables.len()).all(|part| self.has_part(index, part))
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
                    for (part, name) in credential.variables.iter().enumerate() {
                        if !self.has_part(index, part) {
                            names.push((*name).to_owned());
                        }
                    }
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
            (None, None) if self.api.requires_credentials && self.source.is_none() => {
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
