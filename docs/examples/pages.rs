//! Compiles the Rust in the manual's pages, and runs what can be run, as documentation tests.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../client.md")]
struct ClientGuide;

#[cfg(doctest)]
#[doc = include_str!("../testing.md")]
struct Testing;

#[cfg(doctest)]
#[doc = include_str!("../webhooks.md")]
struct Webhooks;

#[cfg(doctest)]
#[doc = include_str!("../sign-in.md")]
struct SignIn;

#[cfg(doctest)]
#[doc = include_str!("../errors.md")]
struct Errors;

#[cfg(doctest)]
#[doc = include_str!("../hooks.md")]
struct Hooks;

#[cfg(doctest)]
#[doc = include_str!("../paging.md")]
struct Paging;

#[cfg(doctest)]
#[doc = include_str!("../architecture.md")]
struct Architecture;
