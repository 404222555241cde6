//! A client's settings, checked all at once when it is built.

use std::env::{self, VarError};
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;
use std::time::Duration;

use http::HeaderValue;

use super::client::{Async, Client};
use super::error::{Error, Result};
use super::http::auth::{Auth, Credentials};
use super::http::connect::{self, Source};
use super::http::retry::Policy;
use super::http::transport::Transport;
use super::http::url;
use super::operation::Api;
use super::values::Secret;
use super::wire::document::Limits;

/// The settings of a client that is yet to be built.
#[must_use = "a builder does nothing until `build` is called"]
pub struct ClientBuilder<M = Async> {
    settings: Settings,
    mode: PhantomData<M>,
}

struct Settings {
    api: &'static Api,
    base_url: Option<String>,
    variables: Vec<(String, String)>,
    token_url: Option<String>,
    credentials: Credentials,
    user_agent: Option<String>,
    timeout: Duration,
    connect_timeout: Duration,
    retry: Policy,
    limits: Limits,
    allow_http: bool,
    source: Source,
    read_environment: bool,
    /// A fault in the environment, kept until `build` can report it.
    fault: Option<Error>,
}

impl<M> ClientBuilder<M> {
    pub(crate) fn new(api: &'static Api) -> Self {
        let settings = Settings {
            api,
            base_url: None,
            variables: Vec::new(),
            token_url: None,
            credentials: Credentials::new(api),
            user_agent: None,
            timeout: Duration::from_secs(120),
            connect_timeout: Duration::from_secs(10),
            retry: Policy::DEFAULT,
            limits: Limits::DEFAULT,
            allow_http: false,
            source: Source::Own,
            read_environment: false,
            fault: None,
        };
        Self {
            settings,
            mode: PhantomData,
        }
    }

    /// Sets where the API is. The URL may have a path; without a scheme it is taken as `https`.
    pub fn base_url(mut self, url: impl Into<String>) -> Self {
        self.settings.base_url = Some(url.into());
        self
    }

    pub(crate) fn variable(mut self, name: &str, value: String) -> Self {
        self.settings.variables.push((name.to_owned(), value));
        self
    }

    pub(crate) fn credential(mut self, index: usize, parts: Vec<Secret>) -> Self {
        self.settings.credentials.set(index, parts);
        self
    }

    pub(crate) fn token_endpoint(mut self, url: String) -> Self {
        self.settings.token_url = Some(url);
        self
    }

    /// Takes the base URL and credentials from the variables that `Client::from_env` reads.
    /// One that is unset or empty changes nothing.
    pub fn load_env(mut self) -> Self {
        self.settings.load_env();
        self
    }

    /// Sets the time for one attempt, its body included. The default is 120 s.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.settings.timeout = timeout;
        self
    }

    /// Sets the time for making a connection. The default is 10 s.
    pub fn connect_timeout(mut self, timeout: Duration) -> Self {
        self.settings.connect_timeout = timeout;
        self
    }

    /// Sets how often a call is tried, the first time included. The default is 3; 1 means no retries.
    pub fn max_attempts(mut self, attempts: u32) -> Self {
        self.settings.retry.attempts = attempts;
        self
    }

    /// Sets the longest wait before the first retry, which doubles for each later one up to 20 s.
    /// A wait is between half of that and all of it. The default is 500 ms.
    pub fn initial_backoff(mut self, wait: Duration) -> Self {
        self.settings.retry.backoff = wait;
        self
    }

    /// Sets the longest `Retry-After` that is waited for; a longer one is returned as the error.
    /// The default is 60 s.
    pub fn max_retry_after(mut self, wait: Duration) -> Self {
        self.settings.retry.longest_hint = wait;
        self
    }

    /// Sets the most bytes that an answer may have, after decompression. The default is 256 MiB.
    pub fn max_body_size(mut self, bytes: usize) -> Self {
        self.settings.limits.size = bytes;
        self
    }

    /// Sets how deeply an answer may nest. The default is 128.
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.settings.limits.depth = levels;
        self
    }

    /// Allows plain `http` to a host other than loopback, where anyone on the way can read the
    /// credentials.
    pub fn allow_insecure_http(mut self, allow: bool) -> Self {
        self.settings.allow_http = allow;
        self
    }

    /// Replaces the `User-Agent`, which is the crate's name and version by default.
    pub fn user_agent(mut self, user_agent: impl Into<String>) -> Self {
        self.settings.user_agent = Some(user_agent.into());
        self
    }

    /// Starts from the caller's reqwest settings, for proxies, roots and client certificates.
    ///
    /// Every guard stays in force: its redirect policy, its retries and its connect timeout are
    /// replaced by this client's. So is its `User-Agent`, which `user_agent` sets.
    #[cfg(feature = "reqwest-0-13")]
    pub fn reqwest_builder(mut self, builder: reqwest::ClientBuilder) -> Self {
        self.settings.source = Source::Builder(Box::new(builder));
        self
    }

    /// Sends through the caller's reqwest client, to share its connection pool.
    ///
    /// Three guards become the caller's. Build it with `redirect(Policy::none())`, or it may carry
    /// credentials to another origin; with `retry(retry::never())`, or it may repeat a write; and
    /// with a `connect_timeout`. The other limits still hold.
    #[cfg(feature = "reqwest-0-13")]
    pub fn reqwest_client(mut self, client: reqwest::Client) -> Self {
        self.settings.source = Source::Client(client);
        self
    }

    pub(crate) fn build_with(self, mode: M) -> Result<Client<M>> {
        Ok(Client {
            transport: Arc::new(self.settings.build()?),
            mode,
        })
    }
}

impl ClientBuilder<Async> {
    /// Checks the settings and builds the client. It makes no request.
    pub fn build(self) -> Result<Client> {
        self.build_with(Async(()))
    }
}

impl Settings {
    fn load_env(&mut self) {
        self.read_environment = true;
        let mut read = |name: &str| match env::var(name) {
            // A file of variables often leaves its line ends in them.
            Ok(value) => Some(value.trim_end_matches(['\r', '\n']).to_owned()),
            Err(VarError::NotPresent) => None,
            Err(VarError::NotUnicode(_)) => {
                self.fault = Some(Error::config(format!("{name} is not valid Unicode")));
                None
            }
        };
        let mut read = |name: &str| read(name).filter(|value| !value.trim().is_empty());
        if let Some(url) = read(self.api.base_url_variable) {
            self.base_url = Some(url);
        }
        self.credentials.load(&mut read);
    }

    fn build(self) -> Result<Transport> {
        if let Some(fault) = self.fault {
            return Err(fault);
        }
        for (setting, is_zero) in [
            ("max_attempts", self.retry.attempts == 0),
            ("timeout", self.timeout.is_zero()),
            ("connect_timeout", self.connect_timeout.is_zero()),
            ("max_body_size", self.limits.size == 0),
            ("max_depth", self.limits.depth == 0),
        ] {
            if is_zero {
                return Err(Error::config(format!("`{setting}` must be more than zero")));
            }
        }
        self.credentials.check(self.read_environment)?;
        let base_url = url::base(self.api, self.base_url.as_deref(), &self.variables)?;
        let auth = Auth::new(self.credentials, &base_url, self.token_url.as_deref())?;
        let hosts: Vec<_> = auth.token_urls().chain([&base_url]).collect();
        hosts
            .iter()
            .try_for_each(|url| url::check_scheme(url, self.allow_http))?;
        let user_agent = self.user_agent.as_deref().unwrap_or(self.api.user_agent);
        Ok(Transport {
            http: connect::client(self.source, &hosts, self.connect_timeout)?,
            user_agent: HeaderValue::from_str(user_agent).map_err(|_| {
                Error::config("`user_agent` holds a character that a header cannot")
            })?,
            base_url,
            auth,
            timeout: self.timeout,
            retry: self.retry,
            limits: self.limits,
        })
    }
}

impl<M> fmt::Debug for ClientBuilder<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Until it is checked, even the base URL may hold a password.
        f.debug_struct("ClientBuilder")
            .field("timeout", &self.settings.timeout)
            .field("max_attempts", &self.settings.retry.attempts)
            .finish_non_exhaustive()
    }
}
