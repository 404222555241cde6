//! Sign-in: which credentials the caller gave, which of them an operation takes, and the tokens
//! that have to be fetched.

mod cache;
pub(crate) mod credentials;
pub(crate) mod oauth;
pub(crate) mod signer;
pub(crate) mod token;
