//! Programs that use generated crates. `tests/generated/compiled.rs` builds and runs them.

#![deny(warnings)]

mod access;
mod cases;
mod closures;
mod drafts;
mod envelopes;
mod operations;
mod outcomes;
mod paging;
mod probes;
mod rules;
mod spellings;
mod streaming;
mod swagger;

mod versions {
    mod first {
        use shop_1 as shop;
        include!("shopper.rs");
    }

    mod second {
        use shop_2 as shop;
        include!("shopper.rs");
    }
}
