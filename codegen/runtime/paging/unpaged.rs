//! Takes the place of `walk` in a crate that has no paged operation. Such a crate still exports
//! `Pages` and `Items`, but no value of them can be made, so it need not compile their guards.

use std::sync::Arc;

pub(crate) use super::fetched::{Fetched, Purpose};
use super::style::Paging;
use crate::runtime::call::{Call, Session};
use crate::runtime::encode::Inputs;
use crate::runtime::error::{Error, Result};
use crate::runtime::operation::Spec;
use crate::runtime::wire::Value;

pub(crate) struct Walk;

impl Walk {
    pub(crate) fn new(_: &'static Spec, _: Paging, _: &Inputs, _: Value<'_>) -> Self {
        Self
    }

    pub(crate) fn next_call(
        &mut self,
        _: &Arc<Session>,
        _: &mut Inputs,
        _: Value<'_>,
    ) -> Option<Result<Call>> {
        Some(Err(unpaged()))
    }

    pub(crate) fn advance(&mut self, _: Fetched<'_>) -> Result<Purpose> {
        Err(unpaged())
    }

    pub(crate) fn total(&self) -> Option<u64> {
        None
    }
}

fn unpaged() -> Error {
    Error::config("this API has no paged operation")
}
