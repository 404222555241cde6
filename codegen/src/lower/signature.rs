//! Reads `x-signature`, which says how the server signs the deliveries of its webhooks.

use crate::diagnostic::suggest;
use crate::load::Node;
use crate::model::{Signature, SignatureAlgorithm};

const KEYS: [&str; 3] = ["header", "algorithm", "description"];

const ALGORITHMS: [(&str, SignatureAlgorithm); 2] = [
    ("hmac-sha256", SignatureAlgorithm::HmacSha256),
    ("sha256-body-secret", SignatureAlgorithm::Sha256BodySecret),
];

/// A mistake is only a note, because a document may use this name for another purpose. The crate
/// then has no `signature` module, so code that relies on the check does not compile.
pub(super) fn signature(root: Node<'_>) -> Option<Signature> {
    let node = root.get("x-signature")?;
    let ignore = |at: Node<'_>, cause: &str, help: String| {
        at.note(format!("`x-signature` is ignored: {cause}"), help);
        None
    };
    if let Some((key, value)) = node.entries().find(|(key, _)| !KEYS.contains(key)) {
        let help = suggest(key, KEYS, &format!("the keys are {}", KEYS.join(", ")));
        let cause = format!("it has the unknown key `{key}`");
        return ignore(value.key().unwrap_or(value), &cause, help);
    }
    let Some(header) = node.text_at("header").filter(|name| is_header_name(name)) else {
        let (at, help) = (node.get("header"), "write it as `header: X-Signature`");
        return ignore(
            at.unwrap_or(node),
            "it needs the name of a header",
            help.to_owned(),
        );
    };
    let name = node.text_at("algorithm").unwrap_or_default();
    let Some(&(_, algorithm)) = ALGORITHMS.iter().find(|(known, _)| *known == name) else {
        let help = format!("use {}", ALGORITHMS.map(|(name, _)| name).join(" or "));
        let at = node.get("algorithm").unwrap_or(node);
        return ignore(at, "it needs a known `algorithm`", help);
    };
    Some(Signature {
        header: header.to_owned(),
        algorithm,
        docs: node.text_at("description").unwrap_or_default().to_owned(),
    })
}

fn is_header_name(name: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
    !name.is_empty() && name.chars().all(is_allowed)
}
