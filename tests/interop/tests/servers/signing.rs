//! AWS Signature Version 4 and Azure's Shared Key, for the clients' request hooks.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use hmac::{Hmac, KeyInit, Mac};
use http::Request;
use jiff::Timestamp;
use percent_encoding::percent_decode_str;
use sha2::{Digest, Sha256};

pub type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

/// A name and its secret.
#[derive(Clone)]
pub struct Key {
    pub name: String,
    pub secret: String,
}

impl Key {
    /// From a setting of the form `NAME:SECRET`.
    pub fn from_setting(setting: &str) -> Self {
        let text = crate::setting(setting);
        let (name, secret) = text.split_once(':').expect("it has a name and a secret");
        Self {
            name: name.to_owned(),
            secret: secret.to_owned(),
        }
    }
}

fn hmac(key: &[u8], text: &str) -> Vec<u8> {
    let mut mac = Hmac::<Sha256>::new_from_slice(key).expect("a key may have any length");
    mac.update(text.as_bytes());
    mac.finalize().into_bytes().to_vec()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The digest of a body that is in memory, or else streamed from a file.
pub fn digest(bytes: Option<&[u8]>, file: Option<&Path>) -> Outcome<String> {
    Ok(match (bytes, file) {
        (Some(bytes), _) => hex(&Sha256::digest(bytes)),
        (None, Some(file)) => hex(&Sha256::digest(std::fs::read(file)?)),
        (None, None) => "UNSIGNED-PAYLOAD".to_owned(),
    })
}

/// A hook's error stops the request, so no test can reach a host that a document names.
fn require_loopback<B>(request: &Request<B>) -> Outcome<()> {
    match request.uri().host() {
        Some("127.0.0.1") => Ok(()),
        other => Err(format!("{other:?} is not the test's own server").into()),
    }
}

/// The query's names and values as they are sent, sorted.
fn query<B>(request: &Request<B>) -> BTreeMap<&str, &str> {
    let pairs = request
        .uri()
        .query()
        .unwrap_or_default()
        .split_terminator('&');
    pairs
        .map(|pair| pair.split_once('=').unwrap_or((pair, "")))
        .collect()
}

/// The headers that `is_signed` picks, sorted.
fn headers<B>(request: &Request<B>, is_signed: fn(&str) -> bool) -> Outcome<BTreeMap<&str, &str>> {
    let signed = request
        .headers()
        .iter()
        .filter(|(name, _)| is_signed(name.as_str()));
    signed
        .map(|(name, value)| Ok((name.as_str(), value.to_str()?.trim())))
        .collect()
}

pub fn aws<B>(
    mut request: Request<B>,
    digest: &str,
    service: &str,
    key: &Key,
) -> Outcome<Request<B>> {
    require_loopback(&request)?;
    let time = Timestamp::now().strftime("%Y%m%dT%H%M%SZ").to_string();
    request.headers_mut().insert("x-amz-date", time.parse()?);
    request
        .headers_mut()
        .insert("x-amz-content-sha256", digest.parse()?);

    let signed = headers(&request, |name| {
        name == "host" || name.starts_with("x-amz-")
    })?;
    let names = Vec::from_iter(signed.keys().copied()).join(";");
    let lines = signed
        .iter()
        .map(|(name, value)| format!("{name}:{value}\n"));
    let pairs = query(&request)
        .into_iter()
        .map(|(name, value)| format!("{name}={value}"));
    let canonical = format!(
        "{}\n{}\n{}\n{}\n{names}\n{digest}",
        request.method(),
        request.uri().path(),
        Vec::from_iter(pairs).join("&"),
        String::from_iter(lines),
    );
    let scope = format!("{}/us-east-1/{service}/aws4_request", &time[..8]);
    let secret = format!("AWS4{}", key.secret).into_bytes();
    let secret = scope
        .split('/')
        .fold(secret, |secret, part| hmac(&secret, part));
    let text = format!(
        "AWS4-HMAC-SHA256\n{time}\n{scope}\n{}",
        hex(&Sha256::digest(canonical))
    );
    let authorization = format!(
        "AWS4-HMAC-SHA256 Credential={}/{scope}, SignedHeaders={names}, Signature={}",
        key.name,
        hex(&hmac(&secret, &text))
    );
    request
        .headers_mut()
        .insert("authorization", authorization.parse()?);
    Ok(request)
}

pub fn azure<B>(mut request: Request<B>, key: &Key) -> Outcome<Request<B>> {
    const STANDARD_HEADERS: &str = "content-encoding content-language content-length content-md5 \
        content-type date if-modified-since if-match if-none-match if-unmodified-since range";
    require_loopback(&request)?;
    let time = Timestamp::now().strftime("%a, %d %b %Y %H:%M:%S GMT");
    request
        .headers_mut()
        .insert("x-ms-date", time.to_string().parse()?);

    let all = headers(&request, |_| true)?;
    let mut text = format!("{}\n", request.method());
    for name in STANDARD_HEADERS.split(' ') {
        // A length of zero is signed as none.
        text.extend(all.get(name).copied().filter(|value| *value != "0"));
        text.push('\n');
    }
    let own = all.iter().filter(|(name, _)| name.starts_with("x-ms-"));
    text.extend(own.map(|(name, value)| format!("{name}:{value}\n")));
    text += &format!("/{}{}", key.name, request.uri().path());
    for (name, value) in query(&request) {
        text += &format!("\n{name}:{}", percent_decode_str(value).decode_utf8()?);
    }
    let signature = BASE64.encode(hmac(&BASE64.decode(&key.secret)?, &text));
    let authorization = format!("SharedKey {}:{signature}", key.name);
    request
        .headers_mut()
        .insert("authorization", authorization.parse()?);
    Ok(request)
}
