//! Credentials in the form in which they go on a request.

use http::header::COOKIE;
use http::{HeaderMap, HeaderName, HeaderValue};
use reqwest::Url;

use crate::runtime::encode::body::header_value;
use crate::runtime::error::Result;

/// One credential, ready to be sent.
#[derive(Clone)]
pub(crate) enum WireCredential {
    Header(HeaderName, HeaderValue),
    /// An escaped `name=value`.
    Query(String),
    /// A `name=value`.
    Cookie(String),
}

/// A header's value that `Debug` does not show.
pub(crate) fn secret_header(text: &str) -> Result<HeaderValue> {
    let mut value = header_value(text)?;
    value.set_sensitive(true);
    Ok(value)
}

impl WireCredential {
    /// Adds the credential. A header that the caller set on the request is left as it is.
    pub(crate) fn apply(&self, url: &mut Url, headers: &mut HeaderMap) {
        match self {
            Self::Header(name, value) => {
                headers.entry(name).or_insert_with(|| value.clone());
            }
            Self::Query(pair) => {
                // A redirect or a next URL may already carry it.
                let mut query = String::new();
                for other in url.query().unwrap_or_default().split('&') {
                    if !other.is_empty() && other != pair {
                        query.extend([other, "&"]);
                    }
                }
                url.set_query(Some(&(query + pair)));
            }
            Self::Cookie(cookie) => {
                let others = headers.get(COOKIE).and_then(|value| value.to_str().ok());
                let cookies =
                    others.map_or_else(|| cookie.clone(), |others| format!("{others}; {cookie}"));
                if let Ok(value) = secret_header(&cookies) {
                    headers.insert(COOKIE, value);
                }
            }
        }
    }
}
