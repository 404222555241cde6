//! Checks the document's defaults and examples against the finished types.

mod bodies;
mod conditions;
mod fit;
mod fit_xml;
mod infer;
mod misfit;
mod samples;
mod scalars;

pub(super) use bodies::{ExampleSource, collect};
pub(super) use samples::check_samples;
