//! A client's settings, which are checked all at once when it is built.

use std::env::{self, VarError};
use std::sync::Arc;
use std::time::Duration;

use http::{HeaderMap, HeaderValue};

use super::auth::credentials::Credentials;
use super::auth::signer::{SignInContext, Signer};
use super::call::Session;
use super::encode::inputs::add_extra_headers;
use super::error::{Error, ErrorKind, Result};
use super::operation::Api;
use super::transport::hooks::Hooks;
use super::transport::pace::Pace;
use super::transport::pools::{ClientSource, Pools};
use super::transport::rate::Rate;
use super::transport::retry::Policy;
use super::transport::{Transport, url};
use super::wire::document::Limits;

pub(super) struct Settings {
    api: &'static Api,
    pub base_url: Option<String>,
    pub variables: Vec<(String, String)>,
    pub credentials: Credentials,
    pub user_agent: Option<String>,
    pub default_headers: Vec<(String, String)>,
    pub timeout: Duration,
    pub connect_timeout: Duration,
    pub retry: Policy,
    pub rate: Option<Rate>,
    pub limits: Limits,
    pub hooks: Hooks,
    pub is_strict: bool,
    pub is_read_only: bool,
    pub allow_http: bool,
    pub source: ClientSource,
    read_environment: bool,
    /// What was wrong with the environment, kept until `build` can report it.
    environment_error: Option<Error>,
}

impl Settings {
    pub(super) fn new(api: &'static Api) -> Self {
        Self {
            api,
            base_url: None,
            variables: Vec::new(),
            credentials: Credentials::new(api),
            user_agent: None,
            default_headers: Vec::new(),
            timeout: Duration::from_secs(120),
            connect_timeout: Duration::from_secs(10),
            retry: Policy::DEFAULT,
            rate: None,
            limits: Limits::DEFAULT,
            hooks: Hooks::default(),
            is_strict: false,
            is_read_only: false,
            allow_http: false,
            source: ClientSource::Own,
            read_environment: false,
            environment_error: None,
        }
    }

    pub(super) fn load_env(&mut self) {
        self.read_environment = true;
        let mut read = |name: &str| match env::var(name) {
            Ok(value) => Some(value).filter(|value| !value.trim().is_empty()),
            Err(VarError::NotPresent) => None,
            Err(VarError::NotUnicode(_)) => {
                let cause = format!("{name} is not valid Unicode");
                self.environment_error = Some(Error::config(cause));
                None
            }
        };
        if let Some(url) = read(self.api.base_url_variable) {
            self.base_url = Some(url);
        }
        self.credentials.load(&mut read);
    }

    fn check(&self) -> Result<()> {
        if let Some(error) = &self.environment_error {
            return Err(error.clone());
        }
        let is_still = self.rate.is_some_and(Rate::is_zero);
        for (setting, is_zero) in [
            ("max_attempts", self.retry.attempts == 0),
            ("timeout", self.timeout.is_zero()),
            ("connect_timeout", self.connect_timeout.is_zero()),
            ("max_body_size", self.limits.size == 0),
            ("max_depth", self.limits.depth == 0),
            ("rate_limit", is_still),
        ] {
            if is_zero {
                return Err(Error::config(format!("`{setting}` must be more than zero")));
            }
        }
        self.credentials.check(self.read_environment)
    }

    pub(super) fn build(self) -> Result<Session> {
        self.check()?;
        let base_url = url::base(self.api, self.base_url.as_deref(), &self.variables)?;
        let token_urls = self.credentials.token_urls(&base_url)?;
        for url in token_urls.iter().chain([&base_url]) {
            url::check_scheme(url, self.allow_http)?;
        }
        let mut default_headers = HeaderMap::new();
        add_extra_headers(&mut default_headers, &self.default_headers).map_err(|error| {
            error
                .within("`default_header`")
                .with_kind(ErrorKind::Config)
        })?;
        let user_agent = self.user_agent.as_deref().unwrap_or(self.api.user_agent);
        let transport = Arc::new(Transport {
            pools: Pools::new(self.source, &base_url, &token_urls, self.connect_timeout)?,
            pace: Pace::new(self.rate, self.retry.longest_hint),
            hooks: self.hooks,
            user_agent: HeaderValue::from_str(user_agent).map_err(|_| {
                Error::config("`user_agent` holds a character that a header cannot")
            })?,
            timeout: self.timeout,
            retry: self.retry,
            limits: self.limits,
            allow_http: self.allow_http,
        });
        let surroundings = SignInContext {
            transport: &transport,
            base_url: &base_url,
            default_headers: &default_headers,
        };
        Ok(Session {
            api: self.api,
            signer: Signer::new(&self.credentials, &surroundings)?,
            transport,
            base_url,
            base_url_is_set: self.base_url.is_some(),
            default_headers,
            is_strict: self.is_strict,
            is_read_only: self.is_read_only,
        })
    }
}
