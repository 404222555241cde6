//! Writes a [`Value`](super::Value) as XML or JSON.

pub(crate) mod json;
pub(crate) mod xml;
