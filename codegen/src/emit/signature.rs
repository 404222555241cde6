//! The module `signature`, which checks webhook deliveries in the way that `x-signature` describes.

use quote::quote;

use super::docs::{Docs, code};
use super::render;
use super::scope::{Scope, ident};
use crate::model::{Api, Signature, SignatureAlgorithm};

pub(super) fn file(api: &Api, signature: &Signature) -> String {
    let algorithm = ident(&format!("{:?}", signature.algorithm));
    let meaning = match signature.algorithm {
        SignatureAlgorithm::HmacSha256 => {
            "the HMAC-SHA-256 of the body, with the secret as its key"
        }
        SignatureAlgorithm::Sha256BodySecret => "the SHA-256 of the body followed by the secret",
    };
    let header = &signature.header;
    let about = format!(
        "Checks that a webhook delivery was signed with your secret. The header {} must hold \
         {meaning}, in hex or base64, with or without the prefix `sha256=`.",
        code(header)
    );
    let items = vec![quote! {
        use crate::runtime::signature::Algorithm;
        pub use crate::runtime::signature::SignatureError;

        /// The header that holds a delivery's signature.
        pub const HEADER: &str = #header;

        const ALGORITHM: Algorithm = Algorithm::#algorithm;

        /// Checks the signature in a delivery's headers, in constant time.
        ///
        /// `body` must be the bytes as they arrived. A body that was parsed and written again may
        /// differ from the one that was signed.
        pub fn verify(headers: &http::HeaderMap, body: &[u8], secret: &str) -> Result<(), SignatureError> {
            let value = headers.get(HEADER).ok_or(SignatureError::Missing)?;
            verify_value(value, body, secret)
        }

        /// As [`verify`], given the value of [`HEADER`]. It suits a server that has another type
        /// for headers.
        pub fn verify_value(value: impl AsRef<[u8]>, body: &[u8], secret: &str) -> Result<(), SignatureError> {
            ALGORITHM.verify(value.as_ref(), body, secret)
        }

        /// The signature of a body, in hex, for testing a receiver.
        pub fn sign(body: &[u8], secret: &str) -> String {
            ALGORITHM.sign(body, secret)
        }
    }];
    let docs = Docs::new(&about).text(&signature.docs);
    render::file(docs, &Scope::new(api), "", items)
}
