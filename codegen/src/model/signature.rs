//! How the server signs the deliveries of its webhooks.

pub(crate) struct Signature {
    /// The header that holds the signature.
    pub header: String,
    pub algorithm: SignatureAlgorithm,
    pub docs: String,
}

/// Named as in the runtime.
#[derive(Debug, Clone, Copy)]
pub(crate) enum SignatureAlgorithm {
    HmacSha256,
    /// SHA-256 of the body followed by the secret.
    Sha256BodySecret,
}
