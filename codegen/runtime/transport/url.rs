//! Base and token URLs. No error repeats a URL that may hold a password.

use std::fmt::Display;
use std::net::IpAddr;

use reqwest::Url;

use crate::runtime::error::{Error, Result};
use crate::runtime::operation::Api;

/// The base URL: the caller's, or the schema's with its variables filled in.
pub(crate) fn base(api: &Api, given: Option<&str>, variables: &[(String, String)]) -> Result<Url> {
    let mut server = api.server.to_owned();
    for (name, default) in api.variables {
        let chosen = variables.iter().rev().find(|(set, _)| set == name);
        let (placeholder, value) = (format!("{{{name}}}"), chosen.map_or(*default, |(_, v)| v));
        if value.is_empty() && given.is_none() && is_host_label(&server, &placeholder) {
            return Err(Error::config(format!(
                "the server's host needs a value for its variable `{name}`: set that, or call \
                 `base_url`"
            )));
        }
        server = server.replace(&placeholder, value);
    }
    let is_relative = !server.contains("://");
    match given {
        Some(given) => {
            let mut url = parse(given, "the base URL")?;
            if is_relative && url.path() == "/" {
                url.set_path(&server);
            }
            Ok(url)
        }
        None if is_relative => Err(Error::config(format!(
            "the schema names no host: call `base_url` or set {}",
            api.base_url_variable
        ))),
        None => parse(&server, "the schema's server URL"),
    }
}

fn is_host_label(server: &str, placeholder: &str) -> bool {
    let authority = server
        .split_once("://")
        .and_then(|(_, rest)| rest.split(['/', ':']).next());
    authority.is_some_and(|host| host.split('.').any(|label| label == placeholder))
}

/// The URL of an operation's own server.
pub(crate) fn own_server(server: &str) -> Result<Url> {
    parse(server, "the operation's server URL")
}

/// The token URL. A relative one is resolved against the origin of the base URL.
pub(crate) fn token(base: &Url, token_url: &str) -> Result<Url> {
    let (origin, token_url) = (base.origin().ascii_serialization(), token_url.trim());
    let absolute = if token_url.contains("://") {
        token_url.to_owned()
    } else {
        format!("{origin}/{}", token_url.trim_start_matches('/'))
    };
    without_login(&absolute, "the token URL")
}

fn invalid(what: &str, cause: impl Display) -> Error {
    Error::config(format!("{what} is not valid: {cause}"))
}

fn without_login(text: &str, what: &str) -> Result<Url> {
    let url = Url::parse(text).map_err(|error| invalid(what, error))?;
    if !url.username().is_empty() || url.password().is_some() {
        let cause = "it holds a user name or a password; use the builder's credentials";
        return Err(invalid(what, cause));
    }
    Ok(url)
}

fn parse(text: &str, what: &str) -> Result<Url> {
    let text = text.trim();
    let scheme = if text.contains("://") { "" } else { "https://" };
    // The parser would make a host of the first segment of a path, or of a mistyped scheme.
    let is_mistyped =
        !scheme.is_empty() && (text.contains(":/") || text.trim_end_matches('/').contains("//"));
    if text.starts_with('/') || is_mistyped {
        let cause = "it must begin with a host, or with `https://` and a host";
        return Err(invalid(what, cause));
    }
    let url = without_login(&format!("{scheme}{text}"), what)?;
    if url.query().is_some() || url.fragment().is_some() {
        return Err(invalid(what, "it has a query or a fragment"));
    }
    Ok(url)
}

pub(crate) fn is_loopback(url: &Url) -> bool {
    let host = url.host_str().unwrap_or_default().trim_matches(['[', ']']);
    host == "localhost"
        || host
            .parse()
            .is_ok_and(|address: IpAddr| address.to_canonical().is_loopback())
}

pub(crate) fn check_scheme(url: &Url, allow_http: bool) -> Result<()> {
    let host = url.host_str().unwrap_or_default();
    match url.scheme() {
        "https" if cfg!(any(feature = "rustls", feature = "native-tls")) => Ok(()),
        "https" => Err(Error::config(format!(
            "https://{host} needs TLS: turn on this crate's feature `rustls` or `native-tls`"
        ))),
        "http" if allow_http || is_loopback(url) => Ok(()),
        "http" => Err(Error::config(format!(
            "plain http would show the credentials to anyone on the way to {host}: \
             use https, or call `allow_insecure_http(true)`"
        ))),
        other => Err(Error::config(format!(
            "the scheme `{other}` is not supported: use https"
        ))),
    }
}
