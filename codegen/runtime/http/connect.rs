//! The reqwest client. It is left no decisions: redirects and retries are made a level up.

use std::error::Error as _;
use std::time::Duration;

use reqwest::{Url, redirect, retry};

use super::super::error::{Error, Result};
use super::url::is_loopback;

/// Where the reqwest client comes from.
pub(crate) enum Source {
    Own,
    Builder(Box<reqwest::ClientBuilder>),
    Client(reqwest::Client),
}

pub(crate) fn client(source: Source, hosts: &[&Url], timeout: Duration) -> Result<reqwest::Client> {
    let builder = match source {
        Source::Client(client) => return Ok(client),
        Source::Builder(builder) => *builder,
        Source::Own => own(hosts),
    };
    builder
        .redirect(redirect::Policy::none())
        .retry(retry::never())
        .connect_timeout(timeout)
        .build()
        .map_err(|error| {
            Error::config(format!("the HTTP client cannot start: {}", describe(error)))
        })
}

fn own(hosts: &[&Url]) -> reqwest::ClientBuilder {
    let builder = reqwest::Client::builder();
    // `rustls` is on by default, so whoever turns this on as well wants it.
    #[cfg(feature = "native-tls")]
    let builder = builder.tls_backend_native();
    if !hosts.iter().all(|url| is_loopback(url)) {
        return builder;
    }
    // A test against loopback should not need the system's certificates, nor wait for them.
    #[cfg(any(feature = "rustls", feature = "native-tls"))]
    let builder = match hosts.iter().all(|url| url.scheme() == "http") {
        true => builder.tls_certs_only([]),
        false => builder,
    };
    // Through a proxy, what is meant for loopback would leave the machine.
    builder.no_proxy()
}

/// The causes of an error, without the URL, whose query may hold a key.
pub(crate) fn describe(error: reqwest::Error) -> String {
    let error = error.without_url();
    let causes = std::iter::successors(error.source(), |&cause| cause.source());
    let mut causes: Vec<_> = causes.map(ToString::to_string).collect();
    causes.dedup();
    if causes.is_empty() {
        error.to_string()
    } else {
        causes.join(": ")
    }
}
