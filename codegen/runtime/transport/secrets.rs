//! Keeps secrets out of text that people read, even when a server repeats them.

use http::HeaderMap;
use quick_xml::escape::partial_escape;
use serde_json::Value as Json;

use crate::runtime::encode::params::escape;

pub(crate) const HIDDEN: &str = "[hidden]";

/// Whether the name of a header or a parameter suggests that it carries a credential.
pub(crate) fn is_secret_name(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let is_secret = |word: &str| {
        let endings = ["key", "password", "secret", "signature", "token"];
        matches!(word, "auth" | "authorization" | "cookie" | "sig")
            || endings.iter().any(|ending| word.ends_with(ending))
    };
    name.split(['-', '_', '.']).any(is_secret)
}

/// The secrets that one request carried.
#[derive(Clone, Default)]
pub(crate) struct Secrets(Vec<String>);

impl Secrets {
    pub(crate) fn add(&mut self, secret: &str) {
        // A server drops the spaces around a header's value.
        self.0.push(secret.trim().to_owned());
    }

    /// Adds a header's value, and the token in it: a server may repeat that without `Bearer`.
    pub(crate) fn add_header(&mut self, value: &str) {
        self.add(value);
        if let Some((_, token)) = value.trim().split_once(' ') {
            self.add(token);
        }
    }

    /// Adds the values of those `headers` whose names pass `is_secret`.
    pub(crate) fn add_headers(&mut self, headers: &HeaderMap, is_secret: &dyn Fn(&str) -> bool) {
        for (_, value) in headers.iter().filter(|(name, _)| is_secret(name.as_str())) {
            self.add_header(&String::from_utf8_lossy(value.as_bytes()));
        }
    }

    pub(crate) fn add_all(&mut self, others: &Self) {
        self.0.extend_from_slice(&others.0);
    }

    /// The text with every secret replaced.
    pub(crate) fn hide(&self, text: &str) -> String {
        // A short secret may be part of a longer one, which must go first.
        let mut longest_first = Vec::<String>::new();
        for secret in &self.0 {
            for spelling in spellings(secret) {
                if !spelling.is_empty() && !longest_first.contains(&spelling) {
                    let at = longest_first.partition_point(|other| other.len() >= spelling.len());
                    longest_first.insert(at, spelling);
                }
            }
        }
        let mut text = text.to_owned();
        for secret in &longest_first {
            text = replace_secret(&text, secret);
        }
        text
    }
}

/// A secret as it was given, and as a form, an XML or a JSON request writes it.
fn spellings(secret: &str) -> [String; 5] {
    let (xml, json) = (partial_escape(secret), Json::from(secret).to_string());
    [
        secret.to_owned(),
        escape(secret).into_owned(),
        xml.replace('"', "&quot;"),
        xml.into_owned(),
        json[1..json.len() - 1].to_owned(),
    ]
}

/// Replaces a secret. One of a few letters counts only as a whole word, or every message would be
/// full of replacements.
fn replace_secret(message: &str, secret: &str) -> String {
    let mut out = String::new();
    let mut copied = 0;
    for (start, _) in message.match_indices(secret) {
        let end = start + secret.len();
        let is_within_word = message[..start].ends_with(char::is_alphanumeric)
            || message[end..].starts_with(char::is_alphanumeric);
        if secret.len() >= 6 || !is_within_word {
            out.extend([&message[copied..start], HIDDEN]);
            copied = end;
        }
    }
    out + &message[copied..]
}
