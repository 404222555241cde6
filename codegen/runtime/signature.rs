//! Signs and checks the bodies of webhook deliveries.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD_NO_PAD, URL_SAFE_NO_PAD};
use hmac::{Hmac, KeyInit, Mac};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

/// The number of bytes in a SHA-256 digest.
const LENGTH: usize = 32;

/// Why a webhook delivery cannot be trusted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SignatureError {
    /// The delivery has no signature.
    Missing,
    /// The signature is not a SHA-256 digest in hex or base64.
    Malformed,
    /// The signature was made for another body, or with another secret.
    Mismatch,
    /// The secret to check with is empty, so anyone could have made the signature.
    EmptySecret,
}

impl fmt::Display for SignatureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Missing => "the delivery has no signature",
            Self::Malformed => "the signature is not a SHA-256 digest in hex or base64",
            Self::Mismatch => "the signature does not match the body and the secret",
            Self::EmptySecret => "the secret is empty, so no signature can be trusted",
        })
    }
}

impl std::error::Error for SignatureError {}

/// How a signature is made from a body and a secret.
#[derive(Debug, Clone, Copy)]
#[allow(dead_code, reason = "generated code chooses one")]
pub(crate) enum Algorithm {
    HmacSha256,
    /// SHA-256 of the body followed by the secret.
    Sha256BodySecret,
}

impl Algorithm {
    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn sign(self, body: &[u8], secret: &str) -> String {
        let digest = self.digest(body, secret);
        digest.map(|byte| format!("{byte:02x}")).concat()
    }

    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn verify(
        self,
        signature: &[u8],
        body: &[u8],
        secret: &str,
    ) -> Result<(), SignatureError> {
        // An unset variable often arrives here as an empty string.
        if secret.is_empty() {
            return Err(SignatureError::EmptySecret);
        }
        let signature = signature.trim_ascii();
        if signature.is_empty() {
            return Err(SignatureError::Missing);
        }
        // Decoding looks only at what the sender wrote, so its timing gives nothing away.
        let given = decode(signature).ok_or(SignatureError::Malformed)?;
        let matches = self.digest(body, secret).as_slice().ct_eq(&given);
        bool::from(matches)
            .then_some(())
            .ok_or(SignatureError::Mismatch)
    }

    fn digest(self, body: &[u8], secret: &str) -> [u8; LENGTH] {
        match self {
            Self::HmacSha256 => {
                let mac = Hmac::<Sha256>::new_from_slice(secret.as_bytes());
                let mac = mac.expect("HMAC takes a key of any length");
                mac.chain_update(body).finalize().into_bytes().into()
            }
            Self::Sha256BodySecret => {
                let hash = Sha256::new().chain_update(body).chain_update(secret);
                hash.finalize().into()
            }
        }
    }
}

/// Reads a digest in hex or in either alphabet of base64. Their lengths tell them apart.
fn decode(signature: &[u8]) -> Option<[u8; LENGTH]> {
    let text = match signature.split_at_checked("sha256=".len()) {
        Some((prefix, rest)) if prefix.eq_ignore_ascii_case(b"sha256=") => rest,
        _ => signature,
    };
    let bytes = if text.len() == 2 * LENGTH {
        let digit = |byte: u8| char::from(byte).to_digit(16);
        let byte = |pair: &[u8]| u8::try_from(digit(pair[0])? * 16 + digit(pair[1])?).ok();
        text.chunks(2).map(byte).collect::<Option<_>>()?
    } else {
        let text = text.strip_suffix(b"=").unwrap_or(text);
        let standard = STANDARD_NO_PAD.decode(text);
        standard.or_else(|_| URL_SAFE_NO_PAD.decode(text)).ok()?
    };
    bytes.try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hmac_agrees_with_openssl() {
        // printf 'a body' | openssl dgst -sha256 -hmac 'a secret'
        let expected = "54ade546eb7fec70dd729676385f6ff8e1dd2fa6aa7dc296ec021d71bd34e265";
        assert_eq!(Algorithm::HmacSha256.sign(b"a body", "a secret"), expected);
        let verify =
            |algorithm: Algorithm| algorithm.verify(expected.as_bytes(), b"a body", "a secret");
        assert_eq!(verify(Algorithm::HmacSha256), Ok(()));
        assert_eq!(
            verify(Algorithm::Sha256BodySecret),
            Err(SignatureError::Mismatch)
        );
    }
}
