//! Reads `x-signature`, which says how the server signs the deliveries of its webhooks.

use super::read::{description, header_name, key_of};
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
        return ignore(key_of(value), &cause, help);
    }
    let Some(header) = header_name(node) else {
        let at = node.get("header").unwrap_or(node);
        let help = "write it as `header: X-Signature`".to_owned();
        return ignore(at, "it needs the name of a header", help);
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
        docs: description(node),
    })
}
